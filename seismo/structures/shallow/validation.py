"""The input errors of a wall on a base that show only when several tables are read together."""

from collections.abc import Iterator
from itertools import chain, pairwise

from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.structures import parts
from walls.geometry.polygons import TOUCHING, meet
from walls.model import Wall

LEAST_BUOYANT_WEIGHT = 1.0  # kN/m3
OFF_THE_CREST = 1e-6  # m


def require_consistent(case: Case, wall: Wall) -> None:
    """Raise `InputError` for the first contradiction between the wall's tables.

    A later test may assume that the earlier ones have passed.
    """
    errors = chain(
        _keys_of_embedded_walls(case, wall),
        _anchor_errors(wall),
        _geometry_errors(wall),
        _ground_surface_errors(wall),
        _water_errors(case, wall),
        _bearing_errors(case, wall),
    )
    first_error = next(errors, None)
    if first_error is not None:
        raise InputError(first_error)


def _keys_of_embedded_walls(case: Case, wall: Wall) -> Iterator[Message]:
    for number, layer in enumerate(wall.backfill.layers, 1):
        if layer.phi == 0:
            yield Message(
                "undrained_fill_needs_embedded_wall",
                "backfill.layers[{number}].cu is for an embedded wall. Give phi",
                number=number,
            )
    if case.water and case.water.artesian is not None:
        yield Message(
            "artesian_head_needs_embedded_wall",
            "water.artesian is for the floor in front of an embedded wall. Remove it",
        )


def _anchor_errors(wall: Wall) -> Iterator[Message]:
    for number, anchor in enumerate(wall.anchors, 1):
        if anchor.depth >= wall.section.top[1]:
            yield Message(
                "case_anchor_below_wall",
                "wall.anchors[{number}].depth is below the wall. Give it from the wall's top",
                number=number,
            )
        if not anchor.force:
            yield Message(
                "case_anchor_force_missing",
                "wall.anchors[{number}].force is missing. Give the long-term force in one anchor, "
                "in kN",
                number=number,
            )


def _geometry_errors(wall: Wall) -> Iterator[Message]:
    fill_height = wall.section.crest[1]
    if wall.foundation.embedment >= fill_height:
        yield Message(
            "embedment_buries_wall",
            "foundation.embedment ({embedment:g} m) buries the wall, whose fill is {height:g} m "
            "high. Give the depth of the base below the ground in front",
            embedment=wall.foundation.embedment,
            height=fill_height,
        )
    if wall.restrained and wall.section.batter < 0:
        yield Message(
            "restrained_wall_leans_on_fill",
            "wall.restrained: the pressure at rest is not known for a back that leans on the fill",
        )


def _ground_surface_errors(wall: Wall) -> Iterator[Message]:
    segments = list(pairwise(wall.ground))
    if any(wall.behind(end) - wall.behind(start) <= TOUCHING for start, end in segments):
        yield Message(
            "ground_steeper_than_wall_back",
            "{key} is steeper than the wall's back, and leaves no soil behind it. Flatten it",
            key=_ground_surface_key(wall),
        )
    # The ground always meets the wall at the crest, so its first segment starts just off it.
    (x0, y0), (x1, y1) = segments[0]
    segments[0] = (x0 + OFF_THE_CREST, y0 + OFF_THE_CREST * (y1 - y0) / (x1 - x0)), (x1, y1)
    back = list(pairwise(wall.section.back))
    if wall.thrust_height <= 0 or any(meet(ground, side) for ground in segments for side in back):
        yield Message(
            "ground_falls_below_heel",
            "{key} takes the fill below the heel. Flatten it, or shorten the heel",
            key=_ground_surface_key(wall),
        )


def _ground_surface_key(wall: Wall) -> str:
    if wall.backfill.surface:
        return "backfill.surface"
    return phrase("{key} ({value:g})", key="backfill.slope", value=wall.backfill.slope)


def _water_errors(case: Case, wall: Wall) -> Iterator[Message]:
    if not case.water:
        return
    highest_level = min(wall.section.crest[1], wall.plane_top[1])
    for side, level in (("behind", wall.water.behind), ("front", wall.water.front)):
        if level > highest_level + TOUCHING:
            yield Message(
                "water_above_wall_or_fill",
                "water.{side} ({level:g} m) is above the wall or its fill. Give the water's level "
                "above the toe's lower corner",
                side=side,
                level=level,
            )
    for place, soil in parts.soil_tables(case):
        saturated_unit_weight = soil.saturated_unit_weight or soil.unit_weight
        if saturated_unit_weight < wall.water.unit_weight + LEAST_BUOYANT_WEIGHT:
            yield Message(
                "wall_soil_would_float",
                "{place}.saturated_unit_weight: the soil would float. Give its total weight",
                place=place,
            )


def _bearing_errors(case: Case, wall: Wall) -> Iterator[Message]:
    assumptions = wall.assumptions
    if assumptions.bearing == "en1998":
        if case.foundation and not case.foundation.gamma_Rd:
            yield Message(
                "foundation_gamma_rd_missing",
                "foundation.gamma_Rd is missing, and Annex F needs it: 1 for dense sand or clay, "
                "1.15 for loose dry sand or sensitive clay, 1.5 for loose saturated sand",
            )
        if wall.foundation.slope or wall.section.tilt or assumptions.bearing_pressure == "peak":
            yield Message(
                "en1998_bearing_out_of_scope",
                'assumptions.bearing = "en1998" is for a level base on level ground, and has no '
                "peak pressure. Choose another method",
            )
    if wall.length < wall.section.width:
        yield Message(
            "wall_length_below_base_width",
            "wall.length ({length:g} m) is below the base's width. Remove it for a strip",
            length=wall.length,
        )
