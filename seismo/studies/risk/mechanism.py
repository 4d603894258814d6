"""What moves in a study of risk: a sliding wall, a tilting wall or a slope."""

from collections.abc import Callable
from typing import NamedTuple

from seismo.action.provisos import texts_of
from seismo.action.record_set import RecordSet
from seismo.action.situations import action_at
from seismo.case.model import Case
from seismo.checks.critical import with_global_stability
from seismo.checks.displacement import displacement_situation
from seismo.checks.search_limits import search_provisos
from seismo.checks.tilt import tilting_record_set
from seismo.codes import CODES
from seismo.codes.action import Choices, earthquake
from seismo.codes.base import GLOBAL, Site
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.structures import wall_or_slope, wall_structure
from seismo.structures.base import WallStructure
from seismo.studies.slope.analysis import critical_surface
from walls.forces import Earthquake
from walls.shallow.critical import critical_coefficient

FAILS_WITHOUT_EARTHQUAKE = Message(
    "risk_structure_fails_statically",
    "the wall or slope fails with no earthquake, and so has no displacement. Strengthen it",
)
_MECHANISM_NAMES = {
    "bearing": phrase("bearing"),
    "overturning": phrase("overturning"),
    GLOBAL: phrase("global stability"),
    "joint": phrase("a joint"),
}


class Mechanism(NamedTuple):
    """How the structure moves."""

    record_set: RecordSet
    """The records, with the block that slides or tilts."""
    kc_of: Callable[[Case], float | None] | None = None
    """Finds the kc of the case, or of a sample of it. None with no structure, or a given kc."""
    warnings: tuple[str, ...] = ()


def mechanism_of(case: Case, site: Site, record_set: RecordSet) -> Mechanism:
    """Return the mechanism whose displacement is studied. Refuse a wall that has none."""
    tilts = case.block.model == "tilting"
    if not tilts:
        if case.risk.kc or not (case.wall or case.slope.ground):
            return Mechanism(record_set)
        if case.wall is None:
            return Mechanism(record_set, _kc_of_slope, _slope_warnings(case))
    structure, code = wall_structure(case), CODES[case.code]
    traits = structure.traits(case, None)
    if traits.restrained:
        raise InputError(
            Message("risk_of_restrained_wall", "the wall cannot move, so it has no displacement")
        )
    action = action_at(code, site, traits, case.seismic.limit_state, Choices(kh=0.0))
    rules = earthquake(code, action)
    if tilts:
        return _tilting_wall(structure, rules, record_set)
    return _sliding_wall(structure, rules, record_set)


def _slope_warnings(case: Case) -> tuple[str, ...]:
    """Return the warnings on the slope's kc, and the provisos that `slope` gives for its search."""
    slope = wall_or_slope(case)
    terrain = slope.ground_model()
    surface = critical_surface(case, terrain)
    if surface is None:
        return ()
    situation = displacement_situation(case.seismic.limit_state, Earthquake(surface.result.kh))
    check = slope.global_verification(situation).check_on(terrain, surface)
    return *check.warnings, *texts_of(search_provisos(case, [check]))


def _kc_of_slope(case: Case) -> float | None:
    surface = critical_surface(case, wall_or_slope(case).ground_model())
    return surface.result.kh if surface else None


def _tilting_wall(structure: WallStructure, rules: Earthquake, record_set: RecordSet) -> Mechanism:
    record_set = tilting_record_set(structure.tilting_wall(), rules, record_set)[0]
    critical = structure.critical_coefficients(rules)
    if not critical.stands:
        raise InputError(FAILS_WITHOUT_EARTHQUAKE)
    warning = Message(
        "risk_of_tilting_alone",
        "this is the risk of tilting alone. The wall also slides, from kc = {kc:.3f}: for that "
        "risk, remove [block]",
        kc=critical.sliding,
    )

    def kc_of(sample: Case) -> float | None:
        return critical_coefficient(wall_structure(sample).tilting_wall(), "overturning", rules).kc

    return Mechanism(record_set, kc_of, (warning,))


def _sliding_wall(structure: WallStructure, rules: Earthquake, record_set: RecordSet) -> Mechanism:
    """Return the wall's sliding or, if another mechanism yields first, that one."""
    assumptions = structure.case.assumptions
    kv_ratio = assumptions.critical_kv_ratio
    critical = structure.critical_coefficients(rules)
    if not critical.stands:
        raise InputError(FAILS_WITHOUT_EARTHQUAKE)
    if assumptions.global_stability:
        critical = with_global_stability(critical, structure.ground_model(), kv_ratio)
        if not critical.global_stability:
            raise InputError(FAILS_WITHOUT_EARTHQUAKE)
    first, warnings = critical.first, list(critical.warnings)
    if first:
        warnings.append(
            Message(
                "risk_at_first_mechanism",
                "the risk is found at the kc of {mechanism}, which yields first",
                mechanism=_MECHANISM_NAMES[first.mechanism],
            )
        )
    warnings += structure.DISPLACEMENT_WARNINGS
    # A search for each sample is slow, and is made only if global stability yields first.
    needs_search = first is not None and first.mechanism == GLOBAL

    def kc_of(sample: Case) -> float | None:
        sampled_wall = wall_structure(sample)
        coefficients = sampled_wall.critical_coefficients(rules, every=False)
        if needs_search:
            coefficients = with_global_stability(
                coefficients, sampled_wall.ground_model(), kv_ratio
            )
        if not coefficients.stands or (needs_search and not coefficients.global_stability):
            return None
        return coefficients.first.kc if coefficients.first else coefficients.moving

    return Mechanism(record_set, kc_of, tuple(warnings))
