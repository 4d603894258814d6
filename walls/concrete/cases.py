"""The cases of one combination: both signs of kv, and each load as favourable and as not."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from walls.concrete.resistance import Array
from walls.errors import WallError
from walls.forces import Earthquake, Factors, Force, Load
from walls.geometry.polygons import Point

MOST_LOADS = 12  # that have two factors: each doubles the cases

Choice = Mapping[str, float]
"""A partial factor for each cause."""


def signs(quake: Earthquake | None) -> list[Earthquake | None]:
    """The earthquake with kv upwards and downwards."""
    return [quake, replace(quake, kv=-quake.kv)] if quake and quake.kv else [quake]


def arrangements(
    loads: Iterable[Load], quake: Earthquake | None, factors: Factors
) -> Iterator[tuple[str, Choice]]:
    """Every arrangement, with its description."""
    by_cause = {load.cause: load for load in loads}
    options = {cause: tuple(dict.fromkeys(factors.on(load))) for cause, load in by_cause.items()}
    varied = [cause for cause, pair in options.items() if len(pair) > 1]
    if len(varied) > MOST_LOADS:
        raise WallError(f"the sections take {MOST_LOADS} factored loads at most. Merge some")
    for values in product(*options.values()):
        choice = dict(zip(options, values, strict=True))
        words = [f"kv {quake.kv:+.3g}"] if quake and quake.kv else []
        words += [f"{choice[cause]:g} x {by_cause[cause].forces[0].name}" for cause in varied]
        yield ", ".join(words) or "all loads", choice


def sums(forces: Iterable[Force], about: Point) -> Array:
    """The outward force, the downward force, and the moment that overturns."""
    parts = [(force.horizontal, force.vertical, force.moment(about)) for force in forces]
    total: Array = np.array(parts, dtype=float).reshape(-1, 3).sum(axis=0)
    return total
