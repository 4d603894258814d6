"""The provisos on global stability: what keeps a search from a worse slip surface."""

from collections.abc import Iterator, Sequence

from seismo.action.provisos import Proviso
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.global_stability import ON_FLOOR
from seismo.checks.slip_surfaces import Surface
from seismo.checks.weak_layers import is_layered
from seismo.codes.base import GLOBAL


def search_limits(case: Case, checks: Sequence[Check]) -> Iterator[Proviso]:
    """The keys of `[slope]` that keep a search from some surfaces."""
    if not any(check.name == GLOBAL for check in checks):
        return
    table = case.slope
    for key in ("circle", "polyline"):
        if getattr(table, key):
            yield Proviso(f"slope.{key}", "only the given slip surface is tried")
    sections = [check.surface.section for check in checks if check.surface]
    if table.search == "circle" and any(map(is_layered, sections)):
        yield Proviso("slope.search", "only circles are tried, which can miss a weak layer")
    if table.centres:
        yield Proviso("slope.centres", "only circles about the given centres are tried")
    if table.towards:
        yield Proviso("slope.towards", "only slips in one direction are tried")
    yield from _section(case, checks)
    if table.least_depth > type(table).model_fields["least_depth"].default:
        text = f"slips shallower than {table.least_depth:g} m are not tried"
        yield Proviso("slope.least_depth", text)


def _section(case: Case, checks: Sequence[Check]) -> Iterator[Proviso]:
    """Where the section of global stability may be milder than the real ground."""
    table = case.slope
    surfaces = [check.surface for check in checks if check.surface]
    if case.wall and table.ground:
        text = "global stability takes the section in [slope]: show that it agrees with the wall's"
        yield Proviso("slope.ground", text)
    if case.wall and case.water and table.water:
        text = "global stability takes slope.water in place of [water]: show that the two agree"
        yield Proviso("slope.water", text)
    if any(surface.on_edge and not surface.bank for surface in surfaces):
        text = "the critical surface is at the edge of the search: a larger one may be worse"
        yield Proviso("extent of the search", text)
    if case.wall and any(_reaches_floor(surface) for surface in surfaces):
        text = "a hard stratum stops the critical surface: show that slope.floor is its true level"
        yield Proviso("slope.floor", text)
    is_shaken = any(check.surface and check.kh for check in checks)
    if is_shaken and any(not load.inertia and load.psi2 != 0 for load in table.loads):
        text = "a load on the slope has no inertia in the earthquake: set its inertia = true"
        yield Proviso("slope.loads", text)


def _reaches_floor(surface: Surface) -> bool:
    floor = surface.section.floor
    return floor is not None and min(y for _, y in surface.points) <= floor + ON_FLOOR
