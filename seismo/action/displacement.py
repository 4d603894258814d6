"""From a critical coefficient to the design displacement."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from records import Record
from records.measures import Array
from seismo.action.empirical_laws import LawRow, chosen_law, law_row, laws_of, measures_of
from seismo.action.record_set import RecordSet
from seismo.case.displacement import DisplacementTable
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
from seismo.messages import Message, phrase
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
LARGEST_LAW = Message(
    "displacement_from_largest_law",
    "with no records, the displacement is the largest that the empirical laws give",
)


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
    """Where a block that slides both ways comes to rest, in the larger polarity, m."""
    rotation: float | None
    """The rotation of a tilting block, in degrees."""
    response: Response | None
    """The dynamic response of a flexible block."""
    citation: str
    motion: Record = field(repr=False, metadata={"json": False})


class DisplacementInputs(NamedTuple):
    """What a displacement was found from. `site_motion` serves where there are no records."""

    record_set: RecordSet
    site_motion: GroundMotionParameters | None
    table: DisplacementTable


@dataclass(frozen=True, kw_only=True)
class Displacement:
    """The design displacement (m), and what it comes from. It is None where there is none."""

    design: float | None = None
    allowable: float | None = None
    kc: float | None = None
    mechanism: str | None = None
    """The mechanism whose kc this is, if it is not the wall's own sliding or rotation."""
    method: str | None = None
    """`newmark` or the empirical law: the case's or, with no records, that which gives the most."""
    model: str | None = None
    """The block that slides on the records."""
    rotation: float | None = None
    """The design rotation of a tilting block, in degrees."""
    statistic: str | float | None = None
    site: Estimate | None = None
    """The laws on the site's amax and vg, where there are no records."""
    runs: tuple[Run, ...] = field(default=(), repr=False, metadata={"json": "records"})
    warnings: tuple[str, ...] = field(default=(), metadata={"json": False})
    basis: DisplacementInputs | None = field(
        default=None, repr=False, compare=False, metadata={"json": False}
    )

    JSON_PROPERTIES = ("laws",)

    @cached_property
    def laws(self) -> tuple[LawRow, ...]:
        """Every empirical law, on the same records or on the site's values."""
        if self.basis is None or self.kc is None or self.rotation is not None:
            return ()
        measures = measures_of(*self.basis)
        summary = partial(summarise, statistic=self.statistic)
        return tuple(
            law_row(law, self.kc, measures, summary, self.allowable)
            for law in laws_of(self.basis.table)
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
        kc = self.basis.record_set.threshold() * np.linspace(0.05, 1, CURVE_POINTS)
        by_record = self.basis.record_set.each(kc)
        metres = {"units": "m"}
        return xr.Dataset(
            {
                "each": (("record", "kc"), by_record, metres),
                "design": ("kc", statistic_across_records(by_record, self.statistic), metres),
            },
            coords={"record": [run.name for run in self.runs], "kc": ("kc", kc, {"units": "g"})},
        )

    @property
    def history(self) -> xr.Dataset | None:
        """The time histories of the record that slides the most, if there is one."""
        if self.kc is None or not self.runs or self.basis is None:
            return None
        record_set = self.basis.record_set
        largest = int(np.argmax([run.newmark for run in self.runs]))
        motion, vertical = record_set.pairs[largest]
        return newmark_history(motion, self.kc, model=record_set.block, vertical=vertical)


def displacement_at(
    kc: float, record_set: RecordSet, action: GroundMotionParameters, table: DisplacementTable
) -> Displacement:
    """Return the design displacement at a kc (g).

    It comes from the case's law, or else from its records, or else from the largest law on the
    site's values.
    """
    if record_set.motions:
        displacement = displacement_on_records(kc, record_set, table)
    elif table.law:
        inputs = DisplacementInputs(record_set, action, table)
        displacement = Displacement(allowable=table.limit(), kc=kc, basis=inputs)
    else:
        displacement = displacement_from_site(kc, action, table)
    if table.law is None:
        return displacement

    law = chosen_law(table, record_set, measures_of(record_set, action, table))
    row = next(row for row in displacement.laws if row.name == law.name)
    warnings: list[str] = [
        Message(
            "displacement_from_empirical_law",
            "the displacement is that of {law}, and not of a time history",
            law=law.reference,
        )
    ]
    if row.outside:
        warnings.append(
            Message(
                "design_law_outside_range",
                "{law} is outside its range, {range}",
                law=law.reference,
                range=row.range,
            )
        )
    warnings += displacement.warnings
    return replace(displacement, design=row.displacement, method=law.name, warnings=tuple(warnings))


def displacements_on_records(
    kc: Sequence[float], record_set: RecordSet, table: DisplacementTable
) -> tuple[list[Displacement], list[str]]:
    """Return the displacement on the records at several kc (g), and the block's own warnings."""
    levels = levels_of(kc)
    slips = record_set.slips(levels)
    displacements = [
        _from_slips(level, record_set, table, slips, index) for index, level in enumerate(kc)
    ]
    warnings = list(named_once(record_set.motions, [slip.warnings for slip in slips]))
    if not any(slip.displacement.any() for slip in slips):
        warnings += unit_slips(record_set.motions, levels)
    return displacements, warnings


def displacement_on_records(
    kc: float, record_set: RecordSet, table: DisplacementTable
) -> Displacement:
    """Return the block's displacement on each record at a kc (g), with the empirical laws."""
    return _from_slips(kc, record_set, table, record_set.slips(np.array([kc])), kc_index=0)


def _from_slips(
    kc: float, record_set: RecordSet, table: DisplacementTable, slips: list[Slip], kc_index: int
) -> Displacement:
    """Return the design displacement from each record's sliding. `kc_index` is this kc's column."""
    runs = []
    warnings_by_record = []
    for motion, scale, slip in zip(record_set.motions, record_set.scales, slips, strict=True):
        normal, inverse = slip.displacement[:, kc_index].tolist()
        larger = int(inverse > normal), kc_index
        estimates, law_warnings = estimate(
            kc, motion.pga, motion.pgv, motion.destructiveness, table.crespellani
        )
        warnings = list(slip.warnings)
        if slip.rotation is None:  # the laws are for sliding, and not for tilting
            warnings += law_warnings
        warnings_by_record.append(warnings)
        runs.append(
            Run(
                **vars(estimates),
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
    rotations = [run.rotation for run in runs if run.rotation is not None]
    return Displacement(
        design=summarise([run.newmark for run in runs], statistic),
        allowable=table.limit(),
        kc=kc,
        method="newmark",
        model=record_set.model,
        rotation=summarise(rotations, statistic) if rotations else None,
        statistic=statistic,
        runs=tuple(runs),
        warnings=tuple(named_once(record_set.motions, warnings_by_record)),
        basis=DisplacementInputs(record_set, None, table),
    )


def displacement_from_site(
    kc: float, action: GroundMotionParameters, table: DisplacementTable, required: bool = False
) -> Displacement:
    """Return the largest displacement that the empirical laws give on the site's amax and vg.

    Without those the result is empty, unless it is `required` or an allowable value is given.
    """
    pgv = action.vg if table.pgv is None else table.pgv
    if action.amax is None or pgv is None:
        if table.allowable is None and not required:
            return Displacement()
        raise InputError(
            Message(
                "allowable_needs_records_or_site",
                "displacement.allowable cannot be checked with no records and without {missing}. "
                "Add [records], or give site.ag with displacement.pgv; under NTC, site.Tc_star "
                "with site.ground also gives the velocity",
                missing="site.ag" if action.amax is None else phrase("a peak velocity"),
            )
        )
    estimates, warnings = estimate(kc, action.amax, pgv, table.destructiveness, table.crespellani)
    laws_with_value = [name for name in LAWS if getattr(estimates, name) is not None]
    largest_law = max(laws_with_value, key=lambda name: getattr(estimates, name))
    return Displacement(
        design=getattr(estimates, largest_law),
        allowable=None if required else table.limit(),
        kc=kc,
        method=largest_law,
        site=estimates,
        warnings=(LARGEST_LAW, *warnings),
        basis=DisplacementInputs(RecordSet(), action, table),
    )


def statistic_of(table: DisplacementTable, count: int) -> str | float:
    """Return the case's design statistic, or the default one for `count` records."""
    return table.statistic or ("mean" if count >= MEAN_FROM else "max")


def statistic_across_records(values: Array, statistic: str | float) -> Array:
    """Return the mean, median, max or a percentile along the first axis.

    A percentile is interpolated linearly between ranks.
    """
    if statistic == "mean":
        return np.asarray(values.mean(axis=0))
    percentile = _PERCENTILES[statistic] if isinstance(statistic, str) else statistic
    return np.asarray(np.percentile(values, percentile, axis=0))


def summarise(values: list[float], statistic: str | float | None) -> float:
    """Return the statistic of the records' values. With no statistic, return the largest."""
    return float(statistic_across_records(np.array(values), statistic or "max"))
