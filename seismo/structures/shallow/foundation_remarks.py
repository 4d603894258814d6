"""The provisos and warnings of layers, piles, settlement and liquefaction."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.codes.base import GLOBAL
from seismo.codes.liquefaction import USUAL_REQUIRED
from seismo.messages import Message, phrase
from seismo.structures.shallow.foundation_errors import soil_place
from walls.forces import CHARACTERISTIC
from walls.geometry.polygons import TOUCHING
from walls.ground.soils import SoilLayer, SoilProfile, profile_of
from walls.model import Wall
from walls.piles.axial import axial_resistance
from walls.piles.cap import HeadForces
from walls.piles.mechanisms import Lateral, PileFactors
from walls.piles.model import PileRow, Piles, piles_of

LONG_PILE = 3.0  # times lambda: a shorter pile is not a long beam
UNDER_TIP = 3.0  # diameters: the depth of soil that carries the base of a pile
AT_A_TOP = 0.001  # m: the distance from a layer's top at which its two sides are compared
MUCH_STRONGER = 1.25  # the ratio of two base resistances that counts as a step
NO_GROUP_EFFECT = 3.0  # diameters between two piles
# In kPa: My / D^3 of a concrete pile stays below this, even with 4 % of steel and an axial load.
STRONGEST_CONCRETE_PILE = 6000.0

PILES_NOT_CHECKED = (
    phrase("pile section in shear and axial force"),
    phrase("punching by the piles"),
    phrase("failure of the pile group"),
)
KINEMATIC_BENDING = phrase("kinematic bending of the piles")
_RAKED = Message(
    "raked_piles_need_study", "raked piles need a seismic study of their own (NTC 7.2.5)"
)
_SLOPING_GROUND = Message(
    "piles_in_sloping_ground",
    "the piles' lateral resistance is that for level ground, but the ground in front falls away",
)
_LOOSE_CAP = Message(
    "piles_under_loose_courses",
    "the piles' heads are taken as fixed in a rigid cap, and a course of blocks or gabions is not "
    "one. Make the lowest course a reinforced slab",
)
_GLOBAL_WITHOUT_PILES = Message(
    "global_stability_ignores_piles", "global stability fails, and counts no help from the piles"
)
_OWN_SECTION = Message(
    "slope_section_replaces_layers",
    "global stability takes the soils of slope.layers, and not those of foundation.layers",
)


def foundation_provisos(case: Case, basis: DesignBasis, wall: Wall) -> Iterator[Proviso]:
    """Yield the favourable assumptions about what lies under the wall."""
    for index, layer in enumerate(profile_of(wall).layers):
        if layer.bearing_resistance is not None:
            key = f"{soil_place(index)}.bearing_resistance"
            text = Message(
                "bearing_resistance_given",
                "{key} is taken as a design value in every combination: show that it allows for "
                "the inclined load and for the earthquake",
                key=key,
            )
            yield Proviso(key, text)
    if case.liquefaction and case.liquefaction.required < USUAL_REQUIRED:
        text = Message(
            "liquefaction_margin_below_usual",
            "liquefaction.required is below the usual {usual:g}",
            usual=USUAL_REQUIRED,
        )
        yield Proviso("liquefaction.required", text)
    piles = piles_of(wall)
    if piles:
        yield from _pile_provisos(case, basis, wall, piles)


def _pile_provisos(case: Case, basis: DesignBasis, wall: Wall, piles: Piles) -> Iterator[Proviso]:
    if basis.code.clauses and case.code != "ntc2018":
        text = Message(
            "pile_factors_of_another_code",
            "the piles take the resistance factors of NTC 2018, and not those of {code}",
            code=basis.code.name,
        )
        yield Proviso(phrase("pile factors"), text, is_warning=True)
    bending_length = LONG_PILE * piles.elastic_length
    if piles.length < bending_length:
        text = Message(
            "pile_shorter_than_long_beam",
            "piles.length is below 3 lambda ({length:.1f} m), so the forces of a long pile are "
            "only approximate",
            length=bending_length,
        )
        yield Proviso("piles.length", text, is_warning=True)
    if wall.foundation.slope:
        yield Proviso("foundation.slope", _SLOPING_GROUND, is_warning=True)
    if piles.group == 1 and _least_distance(piles) < NO_GROUP_EFFECT * piles.diameter - 1e-9:
        text = Message(
            "close_piles_without_group_factor",
            "the piles are less than {count:g} diameters apart, but piles.group is 1",
            count=NO_GROUP_EFFECT,
        )
        yield Proviso("piles.group", text, is_warning=True)
    # Above this, Broms's 3 Kp on each pile would be more than Kp on a continuous wall.
    most_group = min(row.spacing for row in piles.rows) / (NO_GROUP_EFFECT * piles.diameter)
    if most_group + 1e-9 < piles.group < 1:
        text = Message(
            "group_factor_above_spacing",
            "piles.group is above {limit:.2f}, the spacing over {count:g} diameters. Piles so "
            "close cannot each take that share of Broms's load",
            limit=most_group,
            count=NO_GROUP_EFFECT,
        )
        yield Proviso("piles.group", text, is_warning=True)
    if wall.section.joints:
        yield Proviso(phrase("pile cap"), _LOOSE_CAP, is_warning=True)
    most_moment = STRONGEST_CONCRETE_PILE * piles.diameter**3
    if case.piles and case.piles.EI is None and piles.yield_moment > most_moment:
        text = Message(
            "yield_moment_above_concrete_pile",
            "piles.yield_moment is above {limit:.0f} kNm, which no concrete pile of this diameter "
            "resists. Check its unit, or give EA and EI for a steel pile",
            limit=most_moment,
        )
        yield Proviso("piles.yield_moment", text, is_warning=True)
    profile = profile_of(wall)
    yield from _socket_provisos(piles, profile)
    yield from _tip_provisos(piles, profile)
    own_resistance = _lateral_resistance(piles, profile, profile.layers[0])
    for index, _, _ in profile.parts_between(0.0, -min(bending_length, piles.length)):
        if _lateral_resistance(piles, profile, profile.layers[index]) < own_resistance:
            text = Message(
                "weaker_layer_beside_pile",
                "the piles' lateral resistance is that of the soil of [foundation], but {place} is "
                "weaker and lies where they bend",
                place=soil_place(index),
            )
            yield Proviso(soil_place(index), text, is_warning=True)


def _base_resistance(piles: Piles, row: PileRow, profile: SoilProfile, level: float) -> float:
    """Return the resistance of a pile's base if its tip were at a level, in kN."""
    pile = replace(piles, length=piles.length * level / piles.tip(row)[1])
    return min(axial_resistance(pile, row, profile, drained).base for drained in (True, False))


def _socket_provisos(piles: Piles, profile: SoilProfile) -> Iterator[Proviso]:
    """Yield a proviso if the tips have only just entered a soil that bears more."""
    for row in piles.rows:
        tip_level = piles.tip(row)[1]
        *above, (index, top, _) = profile.parts_between(0.0, tip_level)
        if not above or top - tip_level >= UNDER_TIP * piles.diameter - TOUCHING:
            continue
        before, after = (
            _base_resistance(piles, row, profile, top + offset) for offset in (AT_A_TOP, -AT_A_TOP)
        )
        if after > MUCH_STRONGER * before:
            text = Message(
                "pile_tip_barely_in_layer",
                "the piles' tips take the whole resistance of {place}, but enter it by only "
                "{depth:.2f} m, which is less than {count:g} diameters",
                place=soil_place(index),
                depth=top - tip_level,
                count=UNDER_TIP,
            )
            yield Proviso("piles.length", text, is_warning=True)
            return


def _tip_provisos(piles: Piles, profile: SoilProfile) -> Iterator[Proviso]:
    """Yield a proviso if the tips stand just above a soil that would bear less."""
    for row in piles.rows:
        tip_level = piles.tip(row)[1]
        under_tip = profile.parts_between(tip_level, tip_level - UNDER_TIP * piles.diameter)
        for index, top, bottom in under_tip:
            in_layer = _base_resistance(piles, row, profile, (top + bottom) / 2)
            if in_layer < _base_resistance(piles, row, profile, tip_level):
                text = Message(
                    "weaker_layer_under_pile",
                    "{place} lies within {count:g} diameters under the piles' tips, and bears less "
                    "than the soil at the tips",
                    place=soil_place(index),
                    count=UNDER_TIP,
                )
                yield Proviso(soil_place(index), text, is_warning=True)
                return


def _least_distance(piles: Piles) -> float:
    """Return the least distance between two piles, along a row or between two rows, in m."""
    xs = sorted(row.x for row in piles.rows)
    between_rows = [behind - in_front for in_front, behind in pairwise(xs)]
    return min([row.spacing for row in piles.rows] + between_rows)


def _lateral_resistance(piles: Piles, profile: SoilProfile, soil: SoilLayer) -> float:
    """Return the lateral resistance that a pile would have if it lay wholly in one soil, in kN."""
    uniform = replace(profile, layers=(soil,))
    mechanism = Lateral(piles, 0, PileFactors())
    return mechanism.sides(HeadForces(0.0, 0.0, 0.0), uniform, CHARACTERISTIC).resistance


def foundation_warnings(case: Case, basis: DesignBasis, wall: Wall) -> Iterator[str]:
    """Yield the limits of the methods, and each key of a soil that has no effect."""
    piles, layers = piles_of(wall), profile_of(wall).layers
    if piles and basis.action.shakes and any(row.rake for row in piles.rows):
        yield _RAKED
    if len(layers) > 1 and case.slope.ground and case.assumptions.global_stability:
        yield _OWN_SECTION
    for index, layer in enumerate(layers):
        unused = []
        if layer.shaft_friction is not None and piles is None:
            unused.append(("shaft_friction", "[piles]"))
        if layer.compressibility and case.settlement is None:
            unused.append(("modulus" if layer.compressibility.modulus else "Cc", "[settlement]"))
        for key, table in unused:
            place = f"{soil_place(index)}.{key}"
            yield Message(
                "wall_key_not_used",
                "{key} is not used: it needs {condition}",
                key=place,
                condition=table,
            )


def global_stability_without_piles(checks: Sequence[Check]) -> Iterator[str]:
    """Warn, for a wall on piles, if global stability fails."""
    if any(check.name == GLOBAL and not check.passed for check in checks):
        yield _GLOBAL_WITHOUT_PILES
