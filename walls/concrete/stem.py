"""The forces in a cantilever wall's stem: at each station, the loads on the part above it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from walls.concrete.cases import Choice, arrangements, signs, sums
from walls.concrete.members import Member
from walls.concrete.resistance import Array
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Force, Load
from walls.geometry.polygons import TOUCHING, Point, between, moments
from walls.geometry.sections import WallSection
from walls.model import Wall
from walls.shallow.bodies import standing, with_design_strengths
from walls.shallow.loads import loads, mass_forces

STATIONS = 21
BESIDE = 1e-6  # m: a station lies this far on each side of an anchor's head
ACTIVE = ", with the active thrust"  # ends the name of such a case, on a wall that cannot move
SHAKEN_WATER = ("Westergaard in front", "hydrodynamic behind")


@dataclass(frozen=True, eq=False)
class Stem:
    """A stem's characteristic loads for one sign of kv, placed from the wall's toe."""

    levels: Array
    front: Array
    back: Array
    root: tuple[Load, ...]
    """The loads on the whole stem."""
    effects: dict[str, Array]
    """For each cause, `sums` about the middle of each station."""
    causes: tuple[Load, ...]
    """One load of each cause that reaches any station."""
    warnings: tuple[str, ...]

    def under(self, choice: Choice) -> Array:
        """The design `sums` at each station."""
        parts = [factor_on(cause, choice) * effect for cause, effect in self.effects.items()]
        found: Array = np.sum(parts, axis=0)
        return found

    def member(self, rows: Sequence[Array], cases: Sequence[str], doubts: Sequence[str]) -> Member:
        """From what `under` gave for each case."""
        V, N, M = np.moveaxis(np.array(rows), 2, 0)
        place = self.levels[0] - self.levels, self.back - self.front
        warnings = tuple(dict.fromkeys(doubts))
        return Member("stem", ("back", "front"), *place, N, V, M, tuple(cases), warnings)


def factor_on(cause: str, choice: Choice) -> float:
    """A load on the ground pushes the stem, whether it stands on the heel or behind it."""
    return max(choice[cause], choice.get(f"{cause} on heel", 0.0))


def stem_forces(
    wall: Wall, quake: Earthquake | None = None, factors: Factors = CHARACTERISTIC
) -> Member:
    """The stem alone. It needs no equilibrium of the base, and so serves at any kh."""
    wall = with_design_strengths(wall, factors)
    rows, cases = [], []
    warnings: list[str] = []
    models = {"": wall}
    if wall.restrained:
        models[ACTIVE] = replace(wall, restrained=False)
    for (label, model), signed in product(models.items(), signs(quake)):
        stem = loaded_stem(model, signed, factors)
        warnings += stem.warnings
        for case, choice in arrangements(stem.causes, signed, factors):
            rows.append(stem.under(choice))
            cases.append(case + label)
    return stem.member(rows, cases, warnings)


def loaded_stem(wall: Wall, quake: Earthquake | None, factors: Factors) -> Stem:
    """The thrust acts on the stem's own back. The wall has its design strengths already."""
    section = _require_cantilever(wall)
    slab, top = section.front[2][1], section.top[1]
    heads = [top - one.depth + side for one in wall.anchors for side in (-BESIDE, BESIDE)]
    inside = [y for y in heads if slab < y < top]
    levels = np.union1d(np.linspace(slab, top, STATIONS), inside)[::-1]
    front, back = (_x(face[2], face[3], levels) for face in (section.front, section.back))

    body = _above(wall, slab)
    found, thrust = loads(body, quake, factors)
    root = _placed(found, body)
    spread = bool(quake and (quake.increment_height is not None or wall.restrained))

    def whole(load: Load, force: Force) -> bool:
        """Whether the force is found once, on the whole stem, and not anew for each part."""
        if load.cause.startswith(("top", "anchor")) or force.name in SHAKEN_WATER:
            return True
        return spread and force.kind == "thrust" and force.name.endswith(" increment")

    effects: dict[str, Array] = {}
    causes = {load.cause: load for load in root}
    for n, y in enumerate(levels.tolist()):
        own = root if y == slab else _part(wall, y, quake, factors)
        causes = {load.cause: load for load in own} | causes
        acting = [(load, f) for load in own for f in load.forces if not whole(load, f)]
        for load in root:
            for force in (force for force in load.forces if whole(load, force)):
                acting += [(load, part) for part in _share(body, load, force, y)]
        for load, force in acting:
            effect = effects.setdefault(load.cause, np.zeros((len(levels), 3)))
            effect[n] += sums([force], ((front[n] + back[n]) / 2, y))
    return Stem(levels, front, back, root, effects, tuple(causes.values()), thrust.warnings)


def _require_cantilever(wall: Wall) -> WallSection:
    section = wall.section
    front, back = section.front, section.back
    shaped = len(back) == 4 and len(front) in (4, 5) and not section.joints
    if not shaped or not (
        front[1][0] == 0
        and back[0][0] == back[1][0]
        and front[1][1] == front[2][1] == back[1][1] == back[2][1] < back[3][1]
    ):
        raise WallError(
            "sections are checked for a cantilever wall only: one straight stem on a slab with a "
            "level top, and fill above that slab. Give the wall as a cantilever"
        )
    if wall.water.front > section.crest[1]:
        raise WallError("sections are not checked for water in front above the fill. Lower it")
    return section


def _x(low: Point, high: Point, y: Array) -> Array:
    return low[0] + (high[0] - low[0]) * (y - low[1]) / (high[1] - low[1])


def _above(wall: Wall, y: float) -> Wall:
    """The stem above a level, as a wall of its own."""
    faces = wall.section.front, wall.section.back
    front, back = (((float(_x(f[2], f[3], np.array(y))), y), *f[3:]) for f in faces)
    return standing(wall, WallSection(front, back))


def _placed(found: Sequence[Load], body: Wall) -> tuple[Load, ...]:
    """From the whole wall's toe. No water gets into a cut, so there is no uplift."""
    placed = []
    for load in found:
        kept = (f for f in load.forces if (f.kind, f.name) != ("water", "uplift"))
        if forces := tuple(force.design(1.0, body.origin) for force in kept):
            placed.append(replace(load, forces=forces))
    return tuple(placed)


def _part(wall: Wall, y: float, quake: Earthquake | None, factors: Factors) -> tuple[Load, ...]:
    """The loads on the stem above a level. Above the fill, that is its weight alone."""
    if y < wall.section.crest[1] - BESIDE / 2:
        body = _above(wall, y)
        return _placed(loads(body, quake, factors)[0], body)
    area, ax, ay = moments(between(wall.section.outline, y, np.inf))
    if area < TOUCHING:
        return ()
    weight = mass_forces("wall", wall.unit_weight * area, (ax / area, ay / area), quake)
    return (Load("G1", weight, from_ground=False, cause="weights"),)


def _share(body: Wall, load: Load, force: Force, y: float) -> Iterator[Force]:
    """The part above a level of a force on the whole stem."""

    def part(share: float, at: Point) -> Force:
        return replace(force.design(share, (0.0, 0.0)), x=at[0], y=at[1])

    x0, y0 = body.origin
    if load.cause.startswith(("top", "anchor")):
        if load.cause.startswith("top") or force.y > y - TOUCHING:
            yield force
    elif force.name in SHAKEN_WATER:  # the pressure grows as the root of the depth
        behind = min(body.water.behind, body.plane_top[1])
        surface = y0 + (body.water.front if force.name == SHAKEN_WATER[0] else behind)
        h = (surface - force.y) / 0.6
        if (z := min(surface - y, h)) > 0:
            yield part((z / h) ** 1.5, (force.x, surface - 0.6 * z))
    elif (z := y0 + (H := body.thrust_height) - y) > 0:  # a trapezoid with the force's own centre
        centre = (force.y - y0) / H
        even, growing = (6 * centre - 2) * z / H, (3 - 6 * centre) * (z / H) ** 2
        for share, depth in ((even, z / 2), (growing, 2 * z / 3)):
            x, level = body.on_plane(H - depth)
            yield part(share, (x0 + x, y0 + level))
