"""`compare`: one wall and one site under each code, and the wall that each code would build."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from math import nan
from typing import TYPE_CHECKING, Any

from records import Record
from seismo.action.calibration import Curve, design_curve
from seismo.action.displacement import statistic_of
from seismo.action.ground_motion import Ground, fit_at, ground_of, input_shaking
from seismo.action.record_set import RecordSet
from seismo.action.records import Gathered, are_selected, gathered
from seismo.action.situations import SERVICE, DesignBasis
from seismo.action.spectral_fit import SpectralFit
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.codes import CODES
from seismo.codes.action import Action, earthquake
from seismo.errors import InputError
from seismo.structures import design_basis_of, required_sizing_grid, wall_class, wall_structure
from seismo.structures import not_checked as unchecked
from seismo.structures.base import WallStructure
from seismo.structures.sizing_grid import SizingGrid
from seismo.studies.case_errors import reading
from seismo.studies.cases_by_code import cases_by_code
from seismo.studies.check.study import check_structure
from seismo.studies.size.minimum_section import minimum_section

if TYPE_CHECKING:
    import xarray as xr


@dataclass(frozen=True, kw_only=True)
class CodeWall:
    """The least wall that a code's pseudo-static checks allow, and how it would perform."""

    wall: Mapping[str, Any] | None
    """None where no wall within the limits passes; `governing` then blocks the `nearest`."""
    area: float | None = None
    base: float | None = None
    kc: float | None = None
    displacement: float | None = None
    nearest: Mapping[str, Any] | None = None
    governing: Check | None


@dataclass(frozen=True, kw_only=True)
class CodeResult:
    """One code's column. With an `error` it could not apply, and has nothing else."""

    code: str
    action: Action | None = None
    thrust: float | None = None
    """The earth's, with its loads, in the earthquake and with no partial factors, kN/m."""
    checks: tuple[Check, ...] = ()
    passed: bool | None = None
    """None where the wall was not checked."""
    provisos: tuple[str, ...] = ()
    sized: CodeWall | None = None
    error: str | None = None
    warnings: tuple[str, ...] = ()

    @property
    def tightest(self) -> dict[str, Check]:
        """Each check, by its label, in the combination of least margin."""
        found: dict[str, Check] = {}
        for check in self.checks:
            found[check.label] = min(found.get(check.label, check), check, key=lambda c: c.margin)
        return found


@dataclass(frozen=True, kw_only=True)
class CompareResult:
    """All that `compare` found."""

    title: str | None
    codes: tuple[CodeResult, ...]
    amax: float | None
    """That of the one earthquake under which every sized wall slides."""
    statistic: str | float | None
    records: tuple[str, ...]
    spectral_fit: SpectralFit | None
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    motions: tuple[Record, ...] = field(repr=False, metadata={"json": False})
    """Already scaled, by `scales`."""
    scales: tuple[float, ...] = field(repr=False, metadata={"json": False})
    scaled_to_each_code: bool = field(default=False, metadata={"json": False})
    """False where the records have factors of their own, which hold under every code."""

    @property
    def dataset(self) -> xr.Dataset:
        """The numbers by `code`, and `margins` by `check` too. What does not exist is NaN."""
        import xarray as xr

        def column(part: str | None, key: str, units: str) -> tuple[str, list[float], object]:
            owners = (getattr(one, part) if part else one for one in self.codes)
            values = (getattr(owner, key, None) for owner in owners)
            return "code", [nan if v is None else float(v) for v in values], {"units": units}

        rows = [one.tightest for one in self.codes]
        labels = list(dict.fromkeys(label for row in rows[::-1] for label in row))
        margins = [[row[key].margin if key in row else nan for key in labels] for row in rows]
        return xr.Dataset(
            {
                **{key: column("action", key, unit) for key, unit in _ACTION.items()},
                "thrust": column(None, "thrust", "kN/m"),
                "margins": (("code", "check"), margins, {"units": "1"}),
                "passed": column(None, "passed", "1"),
                **{key: column("sized", key, unit) for key, unit in _SIZED.items()},
            },
            coords={"code": [one.code for one in self.codes], "check": labels},
        )


_ACTION = {"amax": "g", "r": "1", "kh": "g", "kv": "g"}
_SIZED = {"area": "m2", "base": "m", "kc": "g", "displacement": "m"}


def compare(case: Case, *, motions: Iterable[Record] | None = None) -> CompareResult:
    """Each code with its own coefficients. `motions` take the place of the case's records."""
    with reading(case, "compare"):
        if case.sizing.method == "pisanu":
            raise InputError('sizing.method = "pisanu" follows no code. Remove [sizing]')
        others, notes = cases_by_code(case)
        lattice = wall_class(case).sizing_grid(case) if case.wall else required_sizing_grid(case)
        if case.wall and not case.wall.missing_sizes():
            wall_structure(case)  # a fault in the wall is no code's own
        case.displacement.limit()
        read = gathered(case, motions)
        state, table = case.seismic.limit_state, case.displacement
        shaking, suite, curve, fit, misfit = None, RecordSet(), None, None, tuple[str, ...]()
        if common := _yardstick(case, others, read):
            site, shaking, suite = common[1]
            fit, misfit = fit_at(common[0], site, state, suite)
            if suite.motions or table.pgv or shaking.vg or table.law:
                curve = design_curve(suite, shaking, table)
        found = [_under(other, lattice, read, curve) for other in others.values()]
        if all(one.error for one in found):
            raise InputError(
                f"no code can apply. Under {CODES[found[-1].code].name}: {found[-1].error}"
            )

    warnings = [*notes, *suite.warnings, *misfit]
    if lattice is None:
        warnings.append("no wall is sized: only a gravity, cantilever or embedded wall can be")
    elif curve is None:
        warnings.append("the sized walls have no displacement: that needs records, or amax and vg")
    texts: dict[str, list[str]] = {}
    for one in found:
        for text in (f"cannot apply: {one.error}",) if one.error else one.warnings:
            texts.setdefault(text, []).append(CODES[one.code].name)
    applied = sum(one.error is None for one in found)
    for text, names in texts.items():
        if text not in warnings:
            warnings.append(text if len(names) == applied > 1 else f"{', '.join(names)}: {text}")
    used = {
        key: value
        for key, value in case.defaults()
        if key not in ("code", "site.damping") and not key.startswith(("selection.", "risk."))
    }
    run = [check for one in found for check in one.checks]
    return CompareResult(
        title=case.title,
        codes=tuple(found),
        amax=shaking.amax if shaking else None,
        statistic=statistic_of(case.displacement, len(suite.motions)) if suite.motions else None,
        records=tuple(one.name for one in suite.motions),
        spectral_fit=fit,
        not_checked=(
            *["global stability"] * (not case.assumptions.global_stability),
            *([] if any(one.limit_state in ("SLV", "SLC") for one in run) or not run else ["SLV"]),
            *[SERVICE] * all(check.limit_state != SERVICE for check in run),
            *unchecked.drainage(case),
            *wall_class(case).members_not_checked(case, run),
        ),
        warnings=tuple(warnings),
        defaults=used | dict(lattice.defaults if lattice else {}),
        case=case,
        motions=suite.motions,
        scales=suite.scales,
        scaled_to_each_code=case.records.scale in ("pga", "spectrum")
        and not are_selected(read or ()),
    )


def _yardstick(
    case: Case, others: Mapping[str, Case], read: Gathered | None
) -> tuple[Case, Ground] | None:
    """One earthquake for all: that of the case's own code or, failing it, of the newest."""
    for name in dict.fromkeys((case.code, "ntc2018", *others)):
        if name not in others:
            continue
        own, state = others[name], case.seismic.limit_state
        site = own.site.resolved(case.folder)
        try:
            shaking = input_shaking(own, site, state)
        except InputError:
            continue  # that code's column says why
        if shaking.amax is not None:
            return own, ground_of(own, site, state, read)
    return None


def _under(
    case: Case, lattice: SizingGrid | None, read: Gathered | None, curve: Curve | None
) -> CodeResult:
    found = CodeResult(code=case.code)
    try:
        if case.wall and not case.wall.missing_sizes():
            structure = wall_structure(case)
            plan = design_basis_of(case, read)
            result = check_structure(structure, plan, assess=False)
            found = replace(
                found,
                action=result.action,
                thrust=_thrust(structure, plan),
                checks=result.checks,
                passed=result.passed,
                provisos=result.provisos,
                warnings=result.warnings,
            )
        return found if lattice is None else _with_wall(found, case, lattice, read, curve)
    except InputError as error:
        fault = re.split(r"[.;] [Oo]r give seismic\.", str(error))[0]  # each code keeps its own kh
        return CodeResult(code=case.code, error=fault)


def _with_wall(
    found: CodeResult, case: Case, lattice: SizingGrid, read: Gathered | None, curve: Curve | None
) -> CodeResult:
    best = minimum_section(case, lattice, read, "code")
    governing = best.block.verification.run() if best.block else None
    found = replace(found, action=found.action or best.plan.action)
    warnings = found.warnings or best.plan.warnings
    if not best.passes:
        sized = CodeWall(wall=None, nearest=best.keys, governing=governing)
        return replace(found, sized=sized, warnings=warnings)
    critical = best.structure.critical_coefficients(earthquake(best.plan.code, best.plan.action))
    slides, kc = critical.stands and not best.plan.traits.restrained, critical.moving
    sized = CodeWall(
        wall=best.keys,
        area=best.area,
        base=best.structure.base_width(),
        kc=kc,
        displacement=curve(kc) if curve and kc and slides else None,
        governing=governing,
    )
    own = (f"its least wall: {text}" for text in critical.warnings)
    return replace(found, sized=sized, warnings=(*warnings, *own))


def _thrust(structure: WallStructure, plan: DesignBasis) -> float | None:
    if not plan.action.shakes:
        return structure.earth_thrust([None])
    quake = earthquake(plan.code, plan.action)
    return structure.earth_thrust([quake, replace(quake, kv=-quake.kv)])
