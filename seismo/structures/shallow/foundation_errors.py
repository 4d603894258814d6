"""The input errors of layers, piles and settlement that show only beside the other tables."""

from collections.abc import Iterator
from itertools import chain, combinations
from math import hypot

from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.structures.shallow.validation import LEAST_BUOYANT_WEIGHT
from walls.geometry.polygons import TOUCHING
from walls.ground.soils import layers_under, profile_of
from walls.model import Wall
from walls.piles.model import Piles, piles_of


def soil_place(index: int) -> str:
    """Return the place in the case of a soil of the profile, such as "foundation.layers[1]"."""
    return f"foundation.layers[{index}]" if index else "foundation"


def require_consistent_foundation(case: Case, wall: Wall) -> None:
    """Raise `InputError` for the first contradiction between the wall and what lies under it."""
    errors = chain(
        _layer_errors(case, wall), _pile_errors(case, wall), _settlement_errors(case, wall)
    )
    first_error = next(errors, None)
    if first_error is not None:
        raise InputError(first_error)


def require_no_movement_asked(case: Case) -> None:
    """Raise `InputError` if the case has piles, and asks for something that needs the wall to move.

    It needs no sizes, so that every study can ask it first.
    """
    if case.piles is None:
        return
    asked = {
        "displacement.allowable": case.displacement.limit(),
        "displacement.allowable_SLD": case.displacement.allowable_SLD,
        'block.model = "tilting"': case.block.model == "tilting",
        "assumptions.checks_at_critical": case.assumptions.checks_at_critical,
    }
    for key, is_asked in asked.items():
        if is_asked:
            raise InputError(
                Message(
                    "piled_wall_cannot_slide",
                    "{key} is for a wall that can slide or tilt, and a wall on [piles] cannot. "
                    "Remove one of the two",
                    key=key,
                )
            )


def require_amax(basis: DesignBasis) -> float:
    """Return the site's amax in g, or raise `InputError`, since liquefaction needs it."""
    if basis.action.amax is None or not basis.action.shakes:
        raise InputError(
            Message(
                "liquefaction_needs_amax",
                "[liquefaction] needs the site's amax. Give site.ag, under a code that takes it",
            )
        )
    return basis.action.amax


def _layer_errors(case: Case, wall: Wall) -> Iterator[Message]:
    section = wall.section
    lowest_level = min(y for _, y in (*section.outline, *section.key))
    for number, layer in enumerate(layers_under(wall.foundation), 1):
        if layer.top >= lowest_level:
            yield Message(
                "foundation_layer_cuts_wall",
                "{place}.top ({top:g} m) is not below the wall, whose base or key reaches "
                "{level:.2f} m. Give [foundation] the weaker of the two soils",
                place=soil_place(number),
                top=layer.top,
                level=lowest_level,
            )
        saturated_unit_weight = layer.saturated_unit_weight or layer.unit_weight
        if case.water and saturated_unit_weight < wall.water.unit_weight + LEAST_BUOYANT_WEIGHT:
            yield Message(
                "wall_soil_would_float",
                "{place}.saturated_unit_weight: the soil would float. Give its total weight",
                place=soil_place(number),
            )


def _settlement_errors(case: Case, wall: Wall) -> Iterator[Message]:
    if case.settlement is None:
        return
    profile = profile_of(wall)
    for index, _, _ in profile.parts_between(0.0, -case.settlement.depth):
        if profile.layers[index].compressibility is None:
            yield Message(
                "soil_has_no_compressibility",
                "{place}.modulus is missing, and this soil lies within settlement.depth. Give it, "
                "or Cc and e0",
                place=soil_place(index),
            )


def _pile_errors(case: Case, wall: Wall) -> Iterator[Message]:
    piles = piles_of(wall)
    if piles is None:
        return
    require_no_movement_asked(case)
    for key, reason in _keys_that_piles_exclude(case, wall):
        yield Message(
            "key_excluded_by_piles",
            "{key} cannot go with [piles], because {reason}. Remove one of the two",
            key=key,
            reason=reason,
        )
    yield from _row_errors(piles, wall.section.heel[0])


def _keys_that_piles_exclude(case: Case, wall: Wall) -> Iterator[tuple[str, str]]:
    """Yield each key that cannot be honoured for a wall on piles, and why."""
    if wall.section.tilt:
        key = "wall.lean" if getattr(case.wall, "lean", 0) else "wall.base_tilt"
        yield key, phrase("the piles need a level base")
    soil_carries_nothing = phrase("the piles alone carry the wall")
    if wall.section.key:
        yield (
            "wall.key_depth" if getattr(case.wall, "key_depth", 0) else "wall.points",
            soil_carries_nothing,
        )
    if wall.assumptions.passive_share:
        yield "assumptions.passive_share", soil_carries_nothing
    for index, layer in enumerate(profile_of(wall).layers):
        if layer.bearing_resistance is not None:
            yield f"{soil_place(index)}.bearing_resistance", soil_carries_nothing
    if case.settlement is not None:
        yield "[settlement]", phrase("the settlement of piles is not computed")
    if case.concrete and getattr(case.wall, "counterforts", None):
        reason = phrase("[concrete] cannot check a heel that has both counterforts and piles")
        yield "wall.counterforts", reason


def _row_errors(piles: Piles, base_width: float) -> Iterator[Message]:
    for number, row in enumerate(piles.rows, 1):
        (front, _), *_, (back, _) = piles.outline(row)
        if front < -TOUCHING or back > base_width + TOUCHING:
            yield Message(
                "pile_outside_base",
                "piles.rows[{number}].x ({x:g} m) puts a pile {diameter:g} m across outside the "
                "base, which is {width:g} m wide. Move the row, or widen the base",
                number=number,
                x=row.x,
                diameter=piles.diameter,
                width=base_width,
            )
    for (first, row), (second, other) in combinations(enumerate(piles.rows, 1), 2):
        stagger = min(row.spacing, other.spacing) / 2
        if hypot(row.x - other.x, stagger) < piles.diameter - TOUCHING:
            yield Message(
                "pile_rows_overlap",
                "piles.rows[{first}] and piles.rows[{second}] overlap, even if they are staggered. "
                "Move them apart",
                first=first,
                second=second,
            )
