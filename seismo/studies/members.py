"""The forces in a concrete wall's members, in one combination."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from seismo.checks.critical import moving_kc
from seismo.checks.rotation import equilibrium
from seismo.codes.action import DesignSituation
from seismo.structures.shallow.model import AnyWall
from walls.concrete import Member, stem_forces, wall_forces
from walls.embedded import EmbeddedWall
from walls.forces import Earthquake
from walls.geometry.polygons import TOUCHING
from walls.model import Wall
from walls.shallow.critical import at_coefficient, critical_coefficient

STILL_STANDS = 1 - 1e-6  # of kc
APART = 1e-9  # m: the two sides of a jump


def names_of(wall: AnyWall) -> tuple[str, ...]:
    """The members that are checked."""
    if not isinstance(wall, Wall):
        return ("stem",)
    section = wall.section
    reach = {"toe": section.front[2][0], "heel": section.heel[0] - section.back[2][0]}
    slabs = (name for name, length in reach.items() if length > TOUCHING)
    return ("stem", *slabs, *["key"] * bool(section.key))


@lru_cache(maxsize=32)
def at_critical(
    wall: AnyWall, design: DesignSituation, kv_ratio: float, slab: bool = False
) -> DesignSituation:
    """At the lesser of amax and kc: all that the wall feels before it gives way.

    For the `slab`, kc is that of the first mechanism: beyond it, the base has no pressure.
    """
    quake = design.quake
    assert quake is not None
    found = [moving_kc(wall, quake, kv_ratio)]
    if slab and isinstance(wall, Wall):
        found += [critical_coefficient(wall, name, quake).kc for name in ("overturning", "bearing")]
    felt = felt_below(min(one or 0.0 for one in found), quake, kv_ratio)
    return replace(design, quake=felt, passive_kh=None)


def felt_below(kc: float, quake: Earthquake, kv_ratio: float) -> Earthquake:
    """The lesser of the earthquake's amax and just under kc."""
    kc *= STILL_STANDS
    return at_coefficient(quake, min(quake.amax or kc, kc), kv_ratio)


@lru_cache(maxsize=32)
def members(
    wall: AnyWall, design: DesignSituation, whole: bool
) -> tuple[dict[str, Member], str | None]:
    """By name, with the reason for any that is missing. `whole` adds the slab's to the stem."""
    factors = design.combination.factors
    if isinstance(wall, EmbeddedWall):
        return _sheet(wall, design)
    if not whole:
        return {"stem": stem_forces(wall, design.quake, factors)}, None
    found = wall_forces(wall, design.quake, factors)
    return {one.name: one for one in found.members}, found.reason


def _sheet(wall: EmbeddedWall, design: DesignSituation) -> tuple[dict[str, Member], str | None]:
    diagrams = equilibrium(wall, design).diagrams
    if not diagrams:
        return {}, "the wall has no equilibrium, and so no forces"
    depths = [np.minimum(d.depth + APART * np.arange(d.depth.size), wall.length) for d in diagrams]
    at = np.unique(np.concatenate(depths))
    N, V, M = (
        np.array([np.interp(at, z, getattr(d, key)) for z, d in zip(depths, diagrams, strict=True)])
        for key in ("axial", "shear", "moment")
    )
    cases = tuple(f"kv {one.kv:+.3g}" + ", seeping" * bool(one.gradient) for one in diagrams)
    h = np.full_like(at, wall.thickness)
    return {"stem": Member("stem", ("back", "front"), at, h, N, V, M, cases)}, None
