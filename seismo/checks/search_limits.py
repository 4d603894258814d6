"""The provisos on global stability: what keeps a search from a worse slip surface."""

from collections.abc import Iterator, Sequence

from seismo.action.provisos import Proviso
from seismo.case.model import Case
from seismo.case.slope import SlopeTable
from seismo.checks.base import Check
from seismo.checks.global_stability import reaches_hard_stratum
from seismo.checks.weak_layers import is_layered
from seismo.codes.base import GLOBAL
from seismo.messages import Message, phrase

ONLY_GIVEN_SURFACE = Message("only_given_surface_tried", "only the given slip surface is tried")
ONLY_CIRCLES = Message("only_circles_tried", "only circles are tried, which can miss a weak layer")
ONLY_GIVEN_CENTRES = Message(
    "only_given_centres_tried", "only circles about the given centres are tried"
)
ONLY_ONE_DIRECTION = Message("only_one_direction_tried", "only slips in one direction are tried")
NO_CIRCLE_ALONG_FLOOR = Message(
    "no_circle_follows_floor", "no circle may follow the floor, along which a slip can be weaker"
)
ONLY_TANGENT_CIRCLES = Message(
    "only_tangent_circles_tried", "only circles that touch the level of slope.tangent are tried"
)
ONLY_GIVEN_ENTRY = Message(
    "only_given_entry_tried", "only slips whose upper end is within slope.entry are tried"
)
ONLY_GIVEN_EXIT = Message(
    "only_given_exit_tried", "only slips whose lower end is within slope.exit are tried"
)
NO_PULL_OUT = Message(
    "support_has_no_bond_limit",
    "a support has no bond or interaction, so it is taken never to pull out",
)
NO_RUPTURE = Message(
    "support_has_no_tensile_limit", "a support has no tensile, so it is taken never to break"
)
NO_HEAD_FAILURE = Message(
    "support_has_no_plate_limit",
    "a support has no plate, so its head is taken to hold any force: give 0 for a loose sheet",
)
PILES_CARRY_SOIL_PRESSURE = Message(
    "piles_take_full_soil_pressure",
    "the piles take the whole pressure of Ito and Matsui: show that their sections, and the "
    "ground under the slip surface, can carry it",
)
GIVEN_SECTION = Message(
    "global_stability_on_given_section",
    "global stability takes the section in [slope]: show that it agrees with the wall's",
)
GIVEN_WATER = Message(
    "global_stability_on_given_water",
    "global stability takes slope.water in place of [water]: show that the two agree",
)
AT_EDGE_OF_SEARCH = Message(
    "pass_rests_on_search_extent",
    "the critical surface is at the edge of the search: a larger one may be worse",
)
STOPPED_BY_HARD_STRATUM = Message(
    "hard_stratum_stops_surface",
    "a hard stratum stops the critical surface: show that slope.floor is its true level",
)
LOAD_WITHOUT_INERTIA = Message(
    "slope_load_has_no_inertia",
    "a load on the slope has no inertia in the earthquake: set its inertia = true",
)


def search_provisos(case: Case, checks: Sequence[Check]) -> Iterator[Proviso]:
    """Yield a proviso for each key of `[slope]` that keeps the search from some surfaces."""
    if not any(check.name == GLOBAL for check in checks):
        return
    table = case.slope
    if table.circle:
        yield Proviso("slope.circle", ONLY_GIVEN_SURFACE)
    if table.polyline:
        yield Proviso("slope.polyline", ONLY_GIVEN_SURFACE)
    sections = [check.surface.section for check in checks if check.surface]
    if table.search == "circle" and any(is_layered(section) for section in sections):
        yield Proviso("slope.search", ONLY_CIRCLES)
    if table.centres:
        yield Proviso("slope.centres", ONLY_GIVEN_CENTRES)
    if table.towards:
        yield Proviso("slope.towards", ONLY_ONE_DIRECTION)
    if not table.follow_floor and any(section.floor is not None for section in sections):
        yield Proviso("slope.follow_floor", NO_CIRCLE_ALONG_FLOOR)
    if table.tangent is not None:
        yield Proviso("slope.tangent", ONLY_TANGENT_CIRCLES)
    if table.entry:
        yield Proviso("slope.entry", ONLY_GIVEN_ENTRY)
    if table.exit:
        yield Proviso("slope.exit", ONLY_GIVEN_EXIT)
    yield from _support_provisos(table)
    yield from _section_provisos(case, checks)
    if table.least_depth > type(table).model_fields["least_depth"].default:
        text = Message(
            "shallow_slips_not_tried",
            "slips shallower than {depth:g} m are not tried",
            depth=table.least_depth,
        )
        yield Proviso("slope.least_depth", text)


def _support_provisos(table: SlopeTable) -> Iterator[Proviso]:
    """Yield a proviso for each way of failing that the supports and piles are taken not to have."""
    if any(support.bond is None and support.interaction is None for support in table.supports):
        yield Proviso("slope.supports", NO_PULL_OUT)
    if any(support.tensile is None for support in table.supports):
        yield Proviso("slope.supports", NO_RUPTURE)
    if any(support.plate is None for support in table.supports):
        yield Proviso("slope.supports", NO_HEAD_FAILURE)
    if any(pile.diameter for pile in table.piles):
        yield Proviso("slope.piles", PILES_CARRY_SOIL_PRESSURE)


def _section_provisos(case: Case, checks: Sequence[Check]) -> Iterator[Proviso]:
    """Yield a proviso wherever the section may be more favourable than the real ground."""
    table = case.slope
    surfaces = [check.surface for check in checks if check.surface]
    if case.wall and table.ground:
        yield Proviso("slope.ground", GIVEN_SECTION)
    if case.wall and case.water and table.water:
        yield Proviso("slope.water", GIVEN_WATER)
    if any(surface.on_edge and not surface.bank for surface in surfaces):
        yield Proviso(phrase("extent of the search"), AT_EDGE_OF_SEARCH)
    if case.wall and any(reaches_hard_stratum(surface) for surface in surfaces):
        yield Proviso("slope.floor", STOPPED_BY_HARD_STRATUM)
    has_earthquake = any(check.surface and check.kh for check in checks)
    if has_earthquake and any(not load.inertia and load.psi2 != 0 for load in table.loads):
        yield Proviso("slope.loads", LOAD_WITHOUT_INERTIA)
