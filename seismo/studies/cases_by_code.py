"""One case under each of the five codes."""

from collections.abc import Iterator

from seismo.case.assumptions import FactorsTable
from seismo.case.displacement import SeismicTable
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.hazard import BeyondRowsError, reference, zone_of

COMPARED_CODES = tuple(
    sorted((key for key in CODES if CODES[key].rank), key=lambda key: CODES[key].rank)
)


def cases_by_code(case: Case) -> tuple[dict[str, Case], tuple[str, ...]]:
    """The case with each code's own coefficients and factors, and what was derived or set aside."""
    notes = list(_set_aside(case))
    zone, category = case.site.zone, case.site.category
    if zone is None:
        try:
            rock = reference(case.site.resolved(case.folder))[0]
        except BeyondRowsError:
            rock = None  # the codes that need it say so
        if rock is not None:
            zone = zone_of(rock.ag)
            notes.append(f"site.zone is taken as {zone}, from ag = {rock.ag:.3f} g")
    if category is None and zone is not None:
        category = zone
        seismic = ", which is not seismic" * (zone == 4)
        notes.append(f"site.category is taken as the zone's number, {zone}{seismic}")
    shared = {
        "site": case.site.model_copy(update={"zone": zone, "category": category}),
        "seismic": SeismicTable.model_validate(
            case.seismic.model_dump(include={"limit_state"}, exclude_unset=True)
        ),
        "factors": FactorsTable(),
        "sizing": case.sizing.model_copy(update={"method": "checks"}),
    }
    own = {case.code: case.approach}
    found = {
        code: case.model_copy(update={**shared, "code": code, "approach": own.get(code)})
        for code in COMPARED_CODES
    }
    return found, tuple(notes)


def _set_aside(case: Case) -> Iterator[str]:
    keys = [f"seismic.{key}" for key in sorted(case.seismic.model_fields_set - {"limit_state"})]
    if keys := keys + ["[factors]"] * bool(case.factors.model_fields_set):
        yield f"each code is shown with its own values, and not with {', '.join(keys)}"
