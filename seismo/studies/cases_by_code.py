"""One case under each of the design codes."""

from collections.abc import Iterator

from seismo.case.factors import FactorsTable
from seismo.case.model import Case
from seismo.case.seismic import SeismicTable
from seismo.codes import CODES
from seismo.codes.hazard import BeyondRowsError, reference, zone_of
from seismo.messages import Message, joined

COMPARED_CODES = tuple(
    sorted((key for key in CODES if CODES[key].rank), key=lambda key: CODES[key].rank)
)
NON_SEISMIC_ZONE = 4


def cases_by_code(case: Case) -> tuple[dict[str, Case], tuple[str, ...]]:
    """Return a copy of the case for each code, with that code's own coefficients and factors.

    The second item holds a warning for each input that was ignored or derived.
    """
    warnings = list(_ignored_override_warnings(case))
    zone, category = case.site.zone, case.site.category
    if zone is None:
        try:
            rock = reference(case.site.resolved(case.folder))[0]
        except BeyondRowsError:
            rock = None  # each code that needs it gives its own error
        if rock is not None:
            zone = zone_of(rock.ag)
            warnings.append(
                Message(
                    "zone_taken_from_ag",
                    "site.zone is taken as {zone}, from ag = {ag:.3f} g",
                    zone=zone,
                    ag=rock.ag,
                )
            )
    if category is None and zone is not None:
        category = zone
        warnings.append(_category_warning(zone))
    shared_tables = {
        "site": case.site.model_copy(update={"zone": zone, "category": category}),
        "seismic": SeismicTable.model_validate(
            case.seismic.model_dump(include={"limit_state"}, exclude_unset=True)
        ),
        "factors": FactorsTable(),
        "sizing": case.sizing.model_copy(update={"method": "checks"}),
    }
    cases: dict[str, Case] = {}
    for code in COMPARED_CODES:
        approach = case.approach if code == case.code else None
        cases[code] = case.model_copy(update={**shared_tables, "code": code, "approach": approach})
    return cases, tuple(warnings)


def _category_warning(zone: int) -> Message:
    if zone == NON_SEISMIC_ZONE:
        return Message(
            "category_taken_from_non_seismic_zone",
            "site.category is taken as the zone's number, {zone}, which is not seismic",
            zone=zone,
        )
    return Message(
        "category_taken_from_zone", "site.category is taken as the zone's number, {zone}", zone=zone
    )


def _ignored_override_warnings(case: Case) -> Iterator[str]:
    keys = [f"seismic.{key}" for key in sorted(case.seismic.model_fields_set - {"limit_state"})]
    if case.factors.model_fields_set:
        keys.append("[factors]")
    if keys:
        yield Message(
            "overrides_ignored_in_comparison",
            "each code is shown with its own values, and not with {keys}",
            keys=joined(keys),
        )
