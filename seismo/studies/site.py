"""`site`: the hazard, its amplification, the spectra and the code's coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from records import Record
from seismo.action.record_set import RecordSet, SoilResponse
from seismo.action.records import prepared_records
from seismo.action.site import ground_motion_at
from seismo.action.site_response import motion_and_records_at
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.base import Code, GroundMotionParameters, Site, StructureTraits
from seismo.codes.hazard import BeyondRowsError
from seismo.codes.spectrum import Spectrum
from seismo.errors import InputError
from seismo.messages import Message, code_of, phrase, prefixed
from seismo.structures import structure_class
from seismo.studies.case_errors import errors_naming_file

if TYPE_CHECKING:
    import xarray as xr

PERIODS = np.linspace(0, 4, 201)  # s: the codes' spectra end at 4
DIRECTIONS = ("horizontal", "vertical")
_WORKS = {"wall": phrase("a wall"), "slope": phrase("a slope"), "cut": phrase("a cut")}
# A code that has no kh at SLO needs no warning, but one whose table has ended does.
_EXPECTED_GAPS = ("no_wall_coefficient_at_limit_state", "no_cut_coefficient_at_limit_state")


@dataclass(frozen=True, kw_only=True)
class LimitState(GroundMotionParameters):
    """One limit state. Its coefficients are by kind of work: `wall`, `slope` and `cut`."""

    beta: Mapping[str, float | None]
    kh: Mapping[str, float | None]
    kv: Mapping[str, float | None]
    clause: Mapping[str, str]
    column: SoilResponse | None

    JSON_PROPERTIES = ("name", "vg", *DIRECTIONS)  # type: ignore[assignment]

    @property
    def name(self) -> str:
        """The name of the limit state: SLO, SLD, SLV or SLC."""
        return self.limit_state


@dataclass(frozen=True, kw_only=True)
class SiteResult:
    """The result of `site`. The coefficients are the code's own, whatever `[seismic]` says.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    limit_states : tuple of LimitState
        For each limit state: `TR` (years), `ag` and `amax` (g), the spectra, and `beta`, `kh` and
        `kv` for a "wall", a "slope" and a "cut".
    clauses : mapping
        The code's clause for each subject.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    """

    title: str | None
    code: str
    limit_states: tuple[LimitState, ...]
    clauses: Mapping[str, str]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)

    @property
    def design(self) -> LimitState:
        """The case's own limit state."""
        name = self.case.seismic.limit_state
        return next(state for state in self.limit_states if state.name == name)

    @property
    def spectra(self) -> xr.Dataset:
        """The `horizontal` and `vertical` spectra (g), by `limit_state` and `period` (s).

        The periods include the corners of each spectrum.
        """
        import xarray as xr

        states = [state for state in self.limit_states if state.horizontal]
        spectra: dict[str, list[Spectrum]] = {
            direction: [getattr(state, direction) for state in states] for direction in DIRECTIONS
        }
        corners: list[float] = []
        for direction in DIRECTIONS:
            for spectrum in spectra[direction]:
                corners += (spectrum.TB, spectrum.TC, spectrum.TD)
        periods = np.union1d(PERIODS.round(9), [round(T, 9) for T in corners if PERIODS[-1] > T])
        variables = {}
        for direction in DIRECTIONS:
            ordinates = [spectrum(T) for spectrum in spectra[direction] for T in periods]
            table = np.reshape(ordinates, (len(states), periods.size))
            variables[direction] = ("limit_state", "period"), table, {"units": "g"}
        return xr.Dataset(
            variables,
            coords={
                "limit_state": [state.name for state in states],
                "period": ("period", periods, {"units": "s"}),
            },
        )


def site(case: Case, *, motions: Iterable[Record] | None = None) -> SiteResult:
    """Find the seismic action at a site: the hazard, the spectra and the code's coefficients.

    Parameters
    ----------
    case : Case
        A case with `[site]`. It needs no wall. With a hazard curve or coordinates, the result has
        each of the code's limit states; otherwise, only the case's own.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own. Only `[column]` uses them.

    Returns
    -------
    SiteResult
        The action at each limit state.

    Raises
    ------
    InputError
        If the site lacks an input that the code needs, or if the code gives no kh at the case's
        own limit state.

    Notes
    -----
    Under NTC, amax = SS ST ag and kh = beta amax. Another limit state that lies outside the
    hazard curve is left out, with a warning.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.site(seismo.load(EXAMPLES["site"]))
    >>> [state.name for state in result.limit_states]
    ['SLO', 'SLD', 'SLV', 'SLC']
    >>> round(result.design.amax, 3), round(result.design.kh["wall"], 3)
    (0.335, 0.127)
    """
    with errors_naming_file(case, "site"):
        code, case_site = CODES[case.code], case.site.resolved(case.folder)
        allowable = case.displacement.allowable
        first_allowable = allowable[0] if isinstance(allowable, tuple) else allowable
        traits = structure_class(case).traits_with_kc(case, first_allowable)
        design_state = case.seismic.limit_state
        names: Iterable[str] = (design_state,)
        if case_site.hazard and design_state in code.limit_states:
            names = code.limit_states
        states, warnings = [], list(case_site.warnings)
        loaded_motions = prepared_records(case, motions) if case.column else None
        for name in names:
            is_design = name == design_state
            try:
                state_site, record_set = case_site, RecordSet()
                if case.column:
                    state_site, _, record_set = motion_and_records_at(
                        case, case_site, name, loaded_motions
                    )
                states.append(_limit_state(code, state_site, traits, name, is_design, record_set))
            except BeyondRowsError as error:
                if is_design:
                    raise
                warnings.append(
                    Message(
                        "site_limit_state_left_out",
                        "{limit_state} is left out: {reason}",
                        limit_state=name,
                        reason=error,
                    )
                )
    for state in states:
        warnings += state.warnings
    if any(state.amax and not state.horizontal for state in states) and "spectrum" in code.clauses:
        warnings.append(
            Message(
                "site_lacks_spectrum_input",
                "there is no spectrum: it needs site.ground and, under NTC, F0 and Tc_star",
            )
        )
    used_keys: tuple[str, ...] = ("code", "site.")
    if case.column:
        used_keys += ("column.", "records.")
    defaults = {key: value for key, value in case.defaults() if key.startswith(used_keys)}
    return SiteResult(
        title=case.title,
        code=case.code,
        limit_states=tuple(states),
        clauses=code.clauses,
        warnings=tuple(dict.fromkeys(warnings)),
        defaults=defaults | dict(states[0].defaults),
        case=case,
    )


def _limit_state(
    code: Code,
    state_site: Site,
    traits: StructureTraits,
    name: str,
    is_design: bool,
    record_set: RecordSet,
) -> LimitState:
    """Return the action at one limit state. `is_design` is True for the case's own."""
    ground_motion = ground_motion_at(code, state_site, name)
    rules = {
        "wall": code.wall(state_site, ground_motion, traits),
        "slope": code.slope(state_site, ground_motion, False),
        "cut": code.slope(state_site, ground_motion, True),
    }
    mean_peak = ground_motion.mean_peak or ground_motion.amax
    peaks = {"wall": mean_peak, "slope": ground_motion.amax, "cut": mean_peak}
    kh = {work: rule.coefficient(peaks[work]) for work, rule in rules.items()}
    if is_design and all(value is None for value in kh.values()):
        raise InputError(rules["wall"].lacking)

    kv = {}
    warnings = [*ground_motion.warnings, *rules["wall"].warnings]
    for work, rule in rules.items():
        work_kh = kh[work]
        kv[work] = rule.kv_ratio * work_kh if work_kh else work_kh
        if work_kh is None and code_of(rule.lacking) not in _EXPECTED_GAPS:
            warnings.append(
                Message(
                    "site_no_kh_for_work",
                    "no kh for {work}: {reason}",
                    work=_WORKS[work],
                    reason=rule.lacking,
                )
            )
    if record_set.soil:
        if is_design:
            warnings += record_set.warnings
        else:
            warnings += [prefixed(name, warning) for warning in record_set.soil.warnings]
    return LimitState(
        **{**vars(ground_motion), "warnings": tuple(warnings)},
        beta={work: rule.beta for work, rule in rules.items()},
        kh=kh,
        kv=kv,
        clause={work: rule.clause for work, rule in rules.items()},
        column=record_set.soil,
    )
