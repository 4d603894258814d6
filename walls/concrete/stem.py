"""The forces in a cantilever wall's stem: at each station, the loads on the part above it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product

import numpy as np

from walls import force_names
from walls.concrete.cases import Choice, arrangements, signs, sums
from walls.concrete.members import Member
from walls.concrete.resistance import Array
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Force, Load
from walls.geometry.polygons import TOUCHING, Point, between, moments
from walls.geometry.sections import WallSection
from walls.messages import Message, phrase
from walls.model import Wall
from walls.shallow.bodies import with_design_strengths, with_section
from walls.shallow.loads import loads, mass_forces

STATIONS = 21
ANCHOR_OFFSET = 1e-6  # m: a station lies this far on each side of an anchor's head
HYDRODYNAMIC_FORCES = (force_names.WESTERGAARD_IN_FRONT, force_names.HYDRODYNAMIC_BEHIND)


@dataclass(frozen=True, eq=False)
class Stem:
    """The characteristic loads on a stem for one sign of kv, placed from the wall's toe."""

    levels: Array
    front: Array
    back: Array
    root: tuple[Load, ...]
    """The loads on the whole stem."""
    effects: dict[str, Array]
    """For each cause, the `sums` about the middle of each station."""
    causes: tuple[Load, ...]
    """One load of each cause that reaches any station."""
    warnings: tuple[str, ...]

    def under(self, choice: Choice) -> Array:
        """Return the design `sums` at each station, for one partial factor on each cause."""
        parts = [factor_on(cause, choice) * effect for cause, effect in self.effects.items()]
        total: Array = np.sum(parts, axis=0)
        return total

    def member(
        self, rows: Sequence[Array], cases: Sequence[str], all_warnings: Sequence[str]
    ) -> Member:
        """Return the stem as a Member, from the result of `under` for each load case."""
        V, N, M = np.moveaxis(np.array(rows), 2, 0)
        place = self.levels[0] - self.levels, self.back - self.front
        warnings = tuple(dict.fromkeys(all_warnings))
        return Member(
            phrase("stem"),
            (phrase("back"), phrase("front")),
            *place,
            N,
            V,
            M,
            tuple(cases),
            warnings,
        )


def factor_on(cause: str, choice: Choice) -> float:
    """Return a load's partial factor. A surcharge pushes the stem, on the heel or behind it."""
    return max(choice[cause], choice.get(f"{cause} on heel", 0.0))


def with_active_thrust(case: str) -> Message:
    """Return the name of a load case in which a restrained wall takes the active thrust."""
    return phrase("{case}, with the active thrust", case=case)


def stem_forces(
    wall: Wall, quake: Earthquake | None = None, factors: Factors = CHARACTERISTIC
) -> Member:
    """Return the design forces in the stem of a cantilever wall.

    The stem needs no equilibrium of the base, so this serves at any kh. The thrust acts on the
    stem's own back. A restrained wall takes both the thrust at rest and the active thrust.

    Parameters
    ----------
    wall : walls.model.Wall
        One straight stem on a slab with a level top, with characteristic strengths.
    quake : walls.forces.Earthquake, optional
        The seismic coefficients, in g. Both signs of kv are tried. Omit it for a static
        combination.
    factors : walls.forces.Factors, optional
        The partial factors. The default is characteristic values.

    Returns
    -------
    Member
        The forces at 21 stations, and on each side of each anchor head, in every load case.

    Raises
    ------
    WallError
        If the wall is not a cantilever, the water in front is above the backfill, or more than 12
        loads have two partial factors.

    Examples
    --------
    The moment at the joint is Ka gamma H^3 / 6:

    >>> from walls.geometry.sections import cantilever
    >>> from walls.model import Backfill, BackfillLayer, Foundation
    >>> section = cantilever(4, 0.4, 0.4, toe=0.8, heel=2, base_thickness=0.5)
    >>> wall = Wall(section, 25, Backfill((BackfillLayer(18, 30),)), Foundation(19, 32, 30))
    >>> lowest, highest = stem_forces(wall).envelope.moment
    >>> round(float(highest[-1]), 1)
    64.0
    """
    wall = with_design_strengths(wall, factors)
    rows, cases = [], []
    warnings: list[str] = []
    models = [wall]
    if wall.restrained:
        models.append(replace(wall, restrained=False))
    for model, signed in product(models, signs(quake)):
        stem = loaded_stem(model, signed, factors)
        warnings += stem.warnings
        for case, choice in arrangements(stem.causes, signed, factors):
            rows.append(stem.under(choice))
            cases.append(case if model is wall else with_active_thrust(case))
    return stem.member(rows, cases, warnings)


def loaded_stem(wall: Wall, earthquake: Earthquake | None, factors: Factors) -> Stem:
    """Return the loads on the stem of a wall that already has its design strengths.

    The thrust acts on the stem's own back.
    """
    slab = _require_cantilever(wall).front[2][1]
    return _loaded_stem(_SameStem(_stem_above(wall, slab), wall), earthquake, factors)


@dataclass(frozen=True)
class _SameStem:
    """A wall that is equal to any other with the same stem in the same place, whatever its heel."""

    body: Wall
    wall: Wall = field(compare=False)


@lru_cache(maxsize=128)  # sizing tries many heels under one stem
def _loaded_stem(same_stem: _SameStem, earthquake: Earthquake | None, factors: Factors) -> Stem:
    wall, body = same_stem.wall, same_stem.body
    section = wall.section
    slab, top = section.front[2][1], section.top[1]
    heads = [
        top - anchor.depth + side
        for anchor in wall.anchors
        for side in (-ANCHOR_OFFSET, ANCHOR_OFFSET)
    ]
    inside = [y for y in heads if slab < y < top]
    levels = np.union1d(np.linspace(slab, top, STATIONS), inside)[::-1]
    front, back = (_x_on_face(face[2], face[3], levels) for face in (section.front, section.back))

    stem_loads, thrust = loads(body, earthquake, factors)
    root = _from_wall_toe(stem_loads, body)
    increment_is_placed = bool(
        earthquake and (earthquake.increment_height is not None or wall.restrained)
    )

    def is_for_whole_stem(load: Load, force: Force) -> bool:
        """Return whether the force is found once, on the whole stem, and not anew for each part."""
        if load.cause.startswith(("top", "anchor")) or force.name in HYDRODYNAMIC_FORCES:
            return True
        return (
            increment_is_placed and force.kind == "thrust" and force_names.is_increment(force.name)
        )

    effects: dict[str, Array] = {}
    causes = {load.cause: load for load in root}
    for n, y in enumerate(levels.tolist()):
        loads_above = root if y == slab else _loads_above(wall, y, earthquake, factors)
        causes = {load.cause: load for load in loads_above} | causes
        acting = [
            (load, f) for load in loads_above for f in load.forces if not is_for_whole_stem(load, f)
        ]
        for load in root:
            for force in (force for force in load.forces if is_for_whole_stem(load, force)):
                acting += [(load, part) for part in _part_above(body, load, force, y)]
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
            Message(
                "sections_need_cantilever",
                "sections are checked for a cantilever wall only: one straight stem on a slab with "
                "a level top, and fill above that slab. Give the wall as a cantilever",
            )
        )
    if wall.water.front > section.crest[1]:
        raise WallError(
            Message(
                "sections_water_above_fill",
                "sections are not checked for water in front above the fill. Lower the water level",
            )
        )
    return section


def _x_on_face(low: Point, high: Point, y: Array) -> Array:
    return low[0] + (high[0] - low[0]) * (y - low[1]) / (high[1] - low[1])


def _stem_above(wall: Wall, y: float) -> Wall:
    """Return the stem above a level, as a wall of its own."""
    faces = wall.section.front, wall.section.back
    front, back = (((float(_x_on_face(f[2], f[3], np.array(y))), y), *f[3:]) for f in faces)
    return with_section(replace(wall, counterforts=None), WallSection(front, back))


def _from_wall_toe(body_loads: Sequence[Load], body: Wall) -> tuple[Load, ...]:
    """Return the loads placed from the whole wall's toe, without uplift: no water enters a cut."""
    placed = []
    for load in body_loads:
        kept = (f for f in load.forces if (f.kind, f.name) != ("water", force_names.UPLIFT))
        forces = tuple(force.design(1.0, body.origin) for force in kept)
        if forces:
            placed.append(replace(load, forces=forces))
    return tuple(placed)


def _loads_above(
    wall: Wall, y: float, earthquake: Earthquake | None, factors: Factors
) -> tuple[Load, ...]:
    """Return the loads on the stem above a level. Above the backfill there is only its weight."""
    if y < wall.section.crest[1] - ANCHOR_OFFSET / 2:
        body = _stem_above(wall, y)
        return _from_wall_toe(loads(body, earthquake, factors)[0], body)
    area, ax, ay = moments(between(wall.section.outline, y, np.inf))
    if area < TOUCHING:
        return ()
    weight = mass_forces(
        force_names.WALL, wall.unit_weight * area, (ax / area, ay / area), earthquake
    )
    return (Load("G1", weight, from_ground=False, cause="weights"),)


def _part_above(body: Wall, load: Load, force: Force, y: float) -> Iterator[Force]:
    """Yield the part above the level `y` of a force that was found on the whole stem."""

    def part(share: float, at: Point) -> Force:
        return replace(force.design(share, (0.0, 0.0)), x=at[0], y=at[1])

    x0, y0 = body.origin
    if load.cause.startswith(("top", "anchor")):
        if load.cause.startswith("top") or force.y > y - TOUCHING:
            yield force
    elif force.name in HYDRODYNAMIC_FORCES:  # the pressure grows as the root of the depth
        behind = min(body.water.behind, body.plane_top[1])
        surface = y0 + (body.water.front if force.name == HYDRODYNAMIC_FORCES[0] else behind)
        h = (surface - force.y) / 0.6
        z = min(surface - y, h)
        if z > 0:
            yield part((z / h) ** 1.5, (force.x, surface - 0.6 * z))
    else:  # a trapezoid of pressure that has the force's own centre
        H = body.thrust_height
        z = y0 + H - y
        if z <= 0:
            return
        centre = (force.y - y0) / H
        even, growing = (6 * centre - 2) * z / H, (3 - 6 * centre) * (z / H) ** 2
        for share, depth in ((even, z / 2), (growing, 2 * z / 3)):
            x, level = body.on_plane(H - depth)
            yield part(share, (x0 + x, y0 + level))
