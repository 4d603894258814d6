"""`dynamic`: from a case to kc and the permanent displacement, by finite elements."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from records import Record
from seismo.action.displacement import displacement_on_records, statistic_of, summarise
from seismo.action.situations import DesignBasis
from seismo.case.dynamic import DynamicTable
from seismo.case.model import Case
from seismo.checks.critical import Critical
from seismo.codes.action import earthquake
from seismo.errors import InputError
from seismo.messages import Message, message_of
from seismo.structures import design_basis_of, wall_structure
from seismo.structures.base import WallStructure
from seismo.studies.batch.pool import cores
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.dynamic import warnings
from seismo.studies.dynamic.result import (
    DynamicDisplacement,
    DynamicResult,
    DynamicRun,
    MeshSummary,
)
from seismo.studies.dynamic.runs import expected_seconds, motions_to_run, run_all
from seismo.studies.dynamic.scope import require_modelled
from seismo.studies.dynamic.setup import model_inputs
from walls.dynamic.errors import DynamicError
from walls.dynamic.wall_model import wall_model

_USED_KEYS = (
    *("code", "wall.", "backfill.", "foundation.", "water.", "column.", "records.", "block."),
    "assumptions.surcharge_inertia",
)


def dynamic(
    case: Case,
    *,
    motions: Iterable[Record] | None = None,
    progress: Callable[[float], None] | None = None,
    on_estimate: Callable[[float], None] | None = None,
) -> DynamicResult:
    """Shake a finite-element model of the case's wall and ground with each of its records.

    Parameters
    ----------
    case : Case
        A wall on a level base, with its soils, and `[column]` or `dynamic.vs`.
    motions : iterable of Record, optional
        Records that take the place of the case's own. They are scaled as in `check`.
    progress : callable, optional
        It is called with the share of the shaking that is done, from 0 to 1.
    on_estimate : callable, optional
        It is called once, before the analysis starts, with the seconds that it should take.

    Returns
    -------
    DynamicResult
        kc, and each record's displacements and forces in both polarities, beside Newmark's.

    Raises
    ------
    InputError
        If the case holds something that is not modelled, if the mesh is too large, if the wall
        fails under gravity, or if a run becomes unstable.

    Notes
    -----
    The analysis is in plane strain, with a rigid wall and unfactored strengths. It is verified,
    not validated: expect ±20 % from the numerics, and a factor of two from the soil model. It has
    no verdict, and replaces no check. The runs share the cores, in threads.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> case = seismo.load(EXAMPLES["dynamic"])
    >>> result = seismo.dynamic(seismo.changed(case, {"dynamic.element_size": 1.0}))
    >>> [run.polarity for run in result.displacement.records]
    ['normal', 'inverse']
    >>> result.dataset["top"].dims
    ('record', 'polarity', 'sample')
    """
    with errors_naming_file(case, "dynamic"):
        try:
            return _analysed(case, motions, progress, on_estimate)
        except DynamicError as error:
            raise InputError(message_of(error)) from None


def _analysed(
    case: Case,
    given_motions: Iterable[Record] | None,
    progress: Callable[[float], None] | None,
    on_estimate: Callable[[float], None] | None,
) -> DynamicResult:
    structure = wall_structure(case)
    require_modelled(case, structure)
    wall, ground, settings = model_inputs(case, structure.plain_wall)
    built = wall_model(wall, ground)
    basis = design_basis_of(case, given_motions)
    records = _base_motions(basis, settings)
    critical = structure.critical_coefficients(earthquake(basis.code, basis.action), False)
    newmark_kc, newmark = _newmark(critical, case, basis)

    motions, workers = motions_to_run(records, settings.arias_range), cores()
    if on_estimate is not None:
        on_estimate(expected_seconds(built, motions, workers))
    kc, responses = run_all(built, built.under_gravity(), motions, workers, progress)

    is_wet = built.model.water is not None
    runs = tuple(
        DynamicRun.of(
            motion,
            responses[number],
            scale=basis.record_set.scales[number // 2],
            newmark=newmark[number] if newmark else None,
            is_wet=is_wet,
        )
        for number, motion in enumerate(motions)
    )
    statistic = statistic_of(case.displacement, len(records))
    displacement = DynamicDisplacement(
        design=summarise(_larger_polarity([run.top for run in runs]), statistic),
        statistic=statistic,
        newmark=summarise(_larger_polarity(newmark), statistic) if newmark else None,
        records=runs,
    )
    all_warnings = (
        warnings.SCATTER,
        *warnings.mechanism_warnings(built, critical, kc),
        *_case_warnings(case, basis, settings, displacement),
        *warnings.run_warnings(built, runs),
        *warnings.kc_warnings(kc),
        *warnings.model_warnings(built, settings),
        *basis.record_set.warnings,
    )
    return DynamicResult(
        title=case.title,
        kc=kc,
        newmark_kc=newmark_kc,
        displacement=displacement,
        mesh=MeshSummary(
            elements=len(built.mesh.elements),
            element_size=ground.element_size,
            time_step=built.model.time_step,
            highest_frequency=built.highest_frequency,
        ),
        not_checked=tuple(warnings.not_checked(built)),
        warnings=tuple(dict.fromkeys(all_warnings)),
        defaults=_defaults(structure, settings, statistic),
        case=case,
        settings=settings,
        motions=records,
        model=built,
    )


def _base_motions(basis: DesignBasis, settings: DynamicTable) -> tuple[Record, ...]:
    """Return the scaled records: on rock under a column, and else those that `check` slides on.

    `check` multiplies a column's response by the topographic factor ST. Here the rock's motion is.
    """
    record_set = basis.record_set
    if not record_set.motions:
        raise InputError(
            Message("dynamic_needs_records", "the dynamic analysis needs records. Add [records]")
        )
    if settings.base == "rigid":
        return record_set.motions
    return tuple(record.scaled(basis.action.ST or 1.0) for record in record_set.rock)


def _newmark(
    critical: Critical, case: Case, basis: DesignBasis
) -> tuple[float | None, list[float]]:
    """Return the kc of `check`, and its displacement for each record and polarity, if any."""
    if not critical.stands or critical.moving is None:
        return None, []
    runs = displacement_on_records(critical.moving, basis.record_set, case.displacement).runs
    return critical.moving, [value for run in runs for value in (run.normal, run.inverse)]


def _larger_polarity(values: Sequence[float]) -> list[float]:
    return [max(pair) for pair in zip(values[::2], values[1::2], strict=True)]


def _case_warnings(
    case: Case, basis: DesignBasis, settings: DynamicTable, displacement: DynamicDisplacement
) -> Iterator[Message]:
    allowable = case.displacement.limit()
    if allowable and displacement.design > allowable:
        yield Message(
            "dynamic_exceeds_allowable",
            "the top moves {design:.1f} cm, which is above displacement.allowable, "
            "{allowable:g} cm",
            design=100 * displacement.design,
            allowable=100 * allowable,
        )
    if displacement.newmark is None:
        yield Message(
            "dynamic_no_newmark",
            "there is no Newmark displacement to compare with, because `seismo check` finds no "
            "kc for this wall. Run it to see why",
        )
    elif displacement.newmark > max(displacement.design, 0.0) + warnings.NEGLIGIBLE:
        yield Message(
            "dynamic_below_newmark",
            "the top moves less than Newmark's block, which slides {newmark:.1f} cm. Do not "
            "design for the smaller value",
            newmark=100 * displacement.newmark,
        )
    if case.column and settings.base == "rigid":
        yield Message(
            "dynamic_rigid_base_on_column",
            "the rigid base moves with the response of [column], as Newmark's block does. The "
            "ground under the wall cannot yield",
        )
    if settings.base == "column" and (basis.action.ST or 1.0) != 1:
        yield Message(
            "dynamic_records_times_st",
            "the records on rock are multiplied by the topographic factor ST = {ST:g}",
            ST=basis.action.ST,
        )


def _defaults(
    structure: WallStructure, settings: DynamicTable, statistic: str | float
) -> dict[str, object]:
    case = structure.case
    of_case = {**dict(case.defaults()), **structure.defaults}
    defaults = {key: value for key, value in of_case.items() if key.startswith(_USED_KEYS)}
    if case.displacement.statistic is None:
        defaults["displacement.statistic"] = statistic
    given = case.dynamic.model_fields_set if case.dynamic else set()
    for key, value in settings:
        if key not in given and value is not None:
            defaults[f"dynamic.{key}"] = value
    return defaults
