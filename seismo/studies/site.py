"""`site`: the hazard, its amplification, the spectra and the code's coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from records import Record
from seismo.action.ground_motion import ground_of, shaking_at
from seismo.action.record_set import RecordSet, SoilResponse
from seismo.action.records import gathered
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.base import Code, GroundMotionParameters, Site, StructureTraits
from seismo.codes.hazard import BeyondRowsError
from seismo.codes.spectrum import Spectrum
from seismo.errors import InputError
from seismo.structures import structure_class
from seismo.studies.case_errors import reading

if TYPE_CHECKING:
    import xarray as xr

PERIODS = np.linspace(0, 4, 201)  # s: the codes' spectra end at 4
DIRECTIONS = ("horizontal", "vertical")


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
        """SLO, SLD, SLV or SLC."""
        return self.limit_state


@dataclass(frozen=True, kw_only=True)
class SiteResult:
    """All that `site` found. The coefficients are the code's own, whatever `[seismic]` says."""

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
        return next(one for one in self.limit_states if one.name == self.case.seismic.limit_state)

    @property
    def spectra(self) -> xr.Dataset:
        """`horizontal` and `vertical` (g), by `limit_state` and `period`, corners included."""
        import xarray as xr

        states = [state for state in self.limit_states if state.horizontal]
        curves: dict[str, list[Spectrum]] = {
            name: [getattr(state, name) for state in states] for name in DIRECTIONS
        }
        corners = [T for one in curves.values() for s in one for T in (s.TB, s.TC, s.TD)]
        periods = np.union1d(PERIODS.round(9), [round(T, 9) for T in corners if PERIODS[-1] > T])
        dims, shape = ("limit_state", "period"), (len(states), periods.size)
        return xr.Dataset(
            {
                name: (
                    dims,
                    np.reshape([s(T) for s in one for T in periods], shape),
                    {"units": "g"},
                )
                for name, one in curves.items()
            },
            coords={
                "limit_state": [state.name for state in states],
                "period": ("period", periods, {"units": "s"}),
            },
        )


def site(case: Case, *, motions: Iterable[Record] | None = None) -> SiteResult:
    """The seismic action at each limit state. Only `[column]` needs records, or `motions`."""
    with reading(case, "site"):
        code, place = CODES[case.code], case.site.resolved(case.folder)
        allowable = case.displacement.allowable
        first = allowable[0] if isinstance(allowable, tuple) else allowable
        structure = structure_class(case).traits_with_kc(case, first)
        design = case.seismic.limit_state
        several = place.hazard and design in code.limit_states
        states, warnings = [], list(place.warnings)
        read = gathered(case, motions) if case.column else None
        for name in code.limit_states if several else (design,):
            try:
                own, suite = place, RecordSet()
                if case.column:
                    own, _, suite = ground_of(case, place, name, read)
                states.append(_limit_state(code, own, structure, name, name == design, suite))
            except BeyondRowsError as error:
                if name == design:
                    raise
                warnings.append(f"{name} is left out: {error}")
    warnings += [warning for state in states for warning in state.warnings]
    if any(state.amax and not state.horizontal for state in states) and "spectrum" in code.clauses:
        warnings.append("there is no spectrum: it needs site.ground and, under NTC, F0 and Tc_star")
    tables = ("code", "site.", *(("column.", "records.") if case.column else ()))
    defaults = {key: value for key, value in case.defaults() if key.startswith(tables)}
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
    code: Code, place: Site, structure: StructureTraits, name: str, design: bool, suite: RecordSet
) -> LimitState:
    shaking = shaking_at(code, place, name)
    rules = {
        "wall": code.wall(place, shaking, structure),
        "slope": code.slope(place, shaking, False),
        "cut": code.slope(place, shaking, True),
    }
    felt = dict.fromkeys(rules, shaking.mean_peak or shaking.amax) | {"slope": shaking.amax}
    kh = {work: rule.coefficient(felt[work]) for work, rule in rules.items()}
    if design and all(value is None for value in kh.values()):
        raise InputError(rules["wall"].lacking)
    # That a code has nothing for walls at SLO is no news, but that its table has ended is.
    doubts = [
        f"no kh for a {work}: {rule.lacking}"
        for work, rule in rules.items()
        if kh[work] is None and not rule.lacking.startswith("seismic.limit_state")
    ]
    if suite.soil:
        doubts += suite.warnings if design else (f"{name}: {t}" for t in suite.soil.warnings)
    return LimitState(
        **{**vars(shaking), "warnings": (*shaking.warnings, *rules["wall"].warnings, *doubts)},
        beta={work: rule.beta for work, rule in rules.items()},
        kh=kh,
        kv={work: (value := kh[work]) and rule.kv_ratio * value for work, rule in rules.items()},
        clause={work: rule.clause for work, rule in rules.items()},
        column=suite.soil,
    )
