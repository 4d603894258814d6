"""The load cases of one combination: both signs of kv, and each load favourable or not."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from walls.concrete.resistance import Array
from walls.errors import WallError
from walls.forces import Earthquake, Factors, Force, Load
from walls.geometry.polygons import Point
from walls.messages import Message, joined, phrase

MOST_LOADS = 12  # loads with two partial factors: each doubles the number of cases

Choice = Mapping[str, float]
"""A partial factor for each cause."""


def signs(earthquake: Earthquake | None) -> list[Earthquake | None]:
    """Return the earthquake with kv upwards and downwards, or as it is if kv is zero."""
    return (
        [earthquake, replace(earthquake, kv=-earthquake.kv)]
        if earthquake and earthquake.kv
        else [earthquake]
    )


def arrangements(
    loads: Iterable[Load], earthquake: Earthquake | None, factors: Factors
) -> Iterator[tuple[str, Choice]]:
    """Yield every arrangement of the partial factors on the loads, with its description."""
    by_cause = {load.cause: load for load in loads}
    options = {cause: tuple(dict.fromkeys(factors.on(load))) for cause, load in by_cause.items()}
    varied = [cause for cause, pair in options.items() if len(pair) > 1]
    if len(varied) > MOST_LOADS:
        raise WallError(
            Message(
                "too_many_factored_loads",
                "the sections take {most} factored loads at most. Merge some",
                most=MOST_LOADS,
            )
        )
    for values in product(*options.values()):
        choice = dict(zip(options, values, strict=True))
        parts = []
        if earthquake and earthquake.kv:
            parts.append(phrase("kv {kv:+.3g}", kv=earthquake.kv))
        for cause in varied:
            name = by_cause[cause].forces[0].name
            parts.append(phrase("{factor:g} x {name}", factor=choice[cause], name=name))
        yield joined(parts) if parts else phrase("all loads"), choice


def sums(forces: Iterable[Force], about: Point) -> Array:
    """Return the outward force, the downward force (kN/m) and the overturning moment (kNm/m)."""
    parts = [(force.horizontal, force.vertical, force.moment(about)) for force in forces]
    total: Array = np.array(parts, dtype=float).reshape(-1, 3).sum(axis=0)
    return total
