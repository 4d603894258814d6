"""From a critical coefficient to the design displacement."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

import numpy as np

from records import Record
from records.measures import Array
from seismo.action.empirical_laws import LawRow, chosen_law, law_row, laws_of, measures_of
from seismo.action.record_set import RecordSet
from seismo.case import displacement as shaking
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
from seismo.sliding.block import Response, Slip, levels_of
from seismo.sliding.empirical import LAWS, Estimate, estimate
from seismo.sliding.motions import named_once
from seismo.sliding.rigid import newmark_history, unit_slips

if TYPE_CHECKING:
    import xarray as xr

MEAN_FROM = 7  # records: with fewer, the default statistic is the largest value
CURVE_POINTS = 60
_PERCENTILES = {"median": 50.0, "max": 100.0}
_UNITS = {"scale": "1", "pga": "g", "pgv": "m/s", "destructiveness": "1e-4 g s3"}


@dataclass(frozen=True, kw_only=True)
class Run(Estimate):
    """One scaled record. `newmark` is the larger of `normal` and `inverse`."""

    name: str
    simulated: bool
    scale: float
    newmark: float
    normal: float
    inverse: float
    permanent: float | None
    """Sliding both ways: where the block comes to rest, in the larger polarity."""
    rotation: float | None
    """Tilting: in degrees."""
    response: Response | None
    """Of a flexible block."""
    citation: str
    motion: Record = field(repr=False, metadata={"json": False})


@dataclass(frozen=True, kw_only=True)
class Displacement:
    """The design displacement (m), and what it comes from. It is None where there is none."""

    design: float | None = None
    allowable: float | None = None
    kc: float | None = None
    mechanism: str | None = None
    """The one whose kc this is, if it is not the wall's own sliding or rotation."""
    method: str | None = None
    """`newmark` or the empirical law: the case's or, with no records, that which gives the most."""
    model: str | None = None
    """The block that slides on the records."""
    rotation: float | None = None
    """Tilting: the design value, in degrees."""
    statistic: str | float | None = None
    site: Estimate | None = None
    """The laws on the site's amax and vg, where there are no records."""
    runs: tuple[Run, ...] = field(default=(), repr=False, metadata={"json": "records"})
    warnings: tuple[str, ...] = field(default=(), metadata={"json": False})
    basis: tuple[RecordSet, GroundMotionParameters | None, shaking.DisplacementTable] | None = (
        field(default=None, repr=False, compare=False, metadata={"json": False})
    )

    JSON_PROPERTIES = ("laws",)

    @cached_property
    def laws(self) -> tuple[LawRow, ...]:
        """Every empirical law, on the same records or on the site's values."""
        if self.basis is None or self.kc is None or self.rotation is not None:
            return ()
        measures, summary = measures_of(*self.basis), partial(summarise, statistic=self.statistic)
        return tuple(
            law_row(law, self.kc, measures, summary, self.allowable)
            for law in laws_of(self.basis[2])
        )

    @property
    def records(self) -> xr.Dataset:
        """Each record's scale, measures and displacements, along `record`."""
        import xarray as xr

        units = _UNITS | dict.fromkeys(("newmark", "normal", "inverse", *LAWS), "m")
        return xr.Dataset(
            {
                name: ("record", [getattr(run, name) for run in self.runs], {"units": unit})
                for name, unit in units.items()
            },
            coords={"record": [run.name for run in self.runs]},
        )

    @property
    def curve(self) -> xr.Dataset | None:
        """Along `kc`: the displacement under `each` record, and its `design` statistic."""
        import xarray as xr

        if self.basis is None or self.statistic is None:
            return None
        kc = self.basis[0].threshold() * np.linspace(0.05, 1, CURVE_POINTS)
        each, metres = self.basis[0].each(kc), {"units": "m"}
        return xr.Dataset(
            {
                "each": (("record", "kc"), each, metres),
                "design": ("kc", across(each, self.statistic), metres),
            },
            coords={"record": [run.name for run in self.runs], "kc": ("kc", kc, {"units": "g"})},
        )

    @property
    def history(self) -> xr.Dataset | None:
        """The time histories of the record that slides the most, if there is one."""
        if self.kc is None or not self.runs or self.basis is None:
            return None
        suite = self.basis[0]
        motion, up = suite.pairs[int(np.argmax([run.newmark for run in self.runs]))]
        return newmark_history(motion, self.kc, model=suite.block, vertical=up)


def displacement_at(
    kc: float, suite: RecordSet, action: GroundMotionParameters, table: shaking.DisplacementTable
) -> Displacement:
    """By the case's law, on its records, or by the largest law on the site's values."""
    if suite.motions:
        found = on_records(kc, suite, table)
    elif table.law:
        found = Displacement(allowable=table.limit(), kc=kc, basis=(suite, action, table))
    else:
        found = on_site(kc, action, table)
    if table.law is None:
        return found
    law = chosen_law(table, suite, measures_of(suite, action, table))
    row = next(one for one in found.laws if one.name == law.name)
    notes = [f"the displacement is that of {law.reference}, and not of a time history"]
    notes += [f"{law.reference} is outside its range, {row.range}"] * bool(row.outside)
    return replace(
        found, design=row.displacement, method=law.name, warnings=(*notes, *found.warnings)
    )


def on_levels(
    kc: Sequence[float], suite: RecordSet, table: shaking.DisplacementTable
) -> tuple[list[Displacement], list[str]]:
    """`on_records` at several kc, with the block's own warnings."""
    slips = suite.slips(levels := levels_of(kc))
    found = [on_records(level, suite, table, (slips, n)) for n, level in enumerate(kc)]
    doubts = list(named_once(suite.motions, [slip.warnings for slip in slips]))
    if not any(slip.displacement.any() for slip in slips):
        doubts += unit_slips(suite.motions, levels)
    return found, doubts


def on_records(
    kc: float,
    suite: RecordSet,
    table: shaking.DisplacementTable,
    known: tuple[list[Slip], int] | None = None,
) -> Displacement:
    """The block on each record, with the empirical laws beside it.

    `known` is the records' slips, with the column that is for this kc.
    """
    runs = []
    slips, column = known or (suite.slips(np.array([kc])), 0)
    doubts = []
    for motion, scale, slip in zip(suite.motions, suite.scales, slips, strict=True):
        normal, inverse = slip.displacement[:, column].tolist()
        larger = int(inverse > normal), column
        laws, warnings = estimate(
            kc, motion.pga, motion.pgv, motion.destructiveness, table.crespellani
        )
        doubts.append([*slip.warnings, *(warnings if slip.rotation is None else ())])
        runs.append(
            Run(
                **vars(laws),
                name=motion.name,
                simulated=motion.simulated,
                scale=scale,
                newmark=max(normal, inverse),
                normal=normal,
                inverse=inverse,
                permanent=None if slip.permanent is None else float(slip.permanent[larger]),
                rotation=None if slip.rotation is None else float(slip.rotation[larger]),
                response=slip.response,
                citation=motion.citation,
                motion=motion,
            )
        )
    statistic = statistic_of(table, len(runs))
    turns = [run.rotation for run in runs if run.rotation is not None]
    return Displacement(
        design=summarise([run.newmark for run in runs], statistic),
        allowable=table.limit(),
        kc=kc,
        method="newmark",
        model=suite.model,
        rotation=summarise(turns, statistic) if turns else None,
        statistic=statistic,
        runs=tuple(runs),
        warnings=tuple(named_once(suite.motions, doubts)),
        basis=(suite, None, table),
    )


def on_site(
    kc: float,
    action: GroundMotionParameters,
    table: shaking.DisplacementTable,
    required: bool = False,
) -> Displacement:
    """The empirical laws on the site's amax and vg. The design value is the largest."""
    pgv = action.vg if table.pgv is None else table.pgv
    if action.amax is None or pgv is None:
        if table.allowable is None and not required:
            return Displacement()
        lacking = "site.ag" if action.amax is None else "a peak velocity"
        raise InputError(
            f"displacement.allowable cannot be checked with no records and without {lacking}. "
            "Add [records], or give site.ag with displacement.pgv; under NTC, site.Tc_star with "
            "site.ground also gives the velocity"
        )
    laws, warnings = estimate(kc, action.amax, pgv, table.destructiveness, table.crespellani)
    found = {name: value for name in LAWS if (value := getattr(laws, name)) is not None}
    method = max(found, key=found.__getitem__)
    note = "with no records, the displacement is the largest that the empirical laws give"
    return Displacement(
        design=found[method],
        allowable=None if required else table.limit(),
        kc=kc,
        method=method,
        site=laws,
        warnings=(note, *warnings),
        basis=(RecordSet(), action, table),
    )


def statistic_of(table: shaking.DisplacementTable, count: int) -> str | float:
    """The case's, or the default for so many records."""
    return table.statistic or ("mean" if count >= MEAN_FROM else "max")


def across(values: Array, statistic: str | float) -> Array:
    """The mean, median, max or percentile down the first axis; the last linear between ranks."""
    if statistic == "mean":
        return np.asarray(values.mean(axis=0))
    rank = _PERCENTILES[statistic] if isinstance(statistic, str) else statistic
    return np.asarray(np.percentile(values, rank, axis=0))


def summarise(values: list[float], statistic: str | float | None) -> float:
    """`across`, for one value a record; or the site's one value."""
    return float(across(np.array(values), statistic or "max"))
