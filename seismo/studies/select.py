"""`select`: records and scale factors that fit the site's spectrum."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from records import Record, RecordError, response_spectrum
from records.record import left_out_notes
from records.selection import BAND, choose
from seismo.action.ground_motion import input_shaking
from seismo.action.records import SelectedRecord, gathered, twins
from seismo.action.spectral_fit import CODE_DAMPING, SpectralFit, judged_periods, required_target
from seismo.case.model import Case
from seismo.case.records import MOST_RECORDS, SelectionTable
from seismo.codes import CODES
from seismo.codes.spectrum import Spectrum
from seismo.errors import InputError
from seismo.studies.case_errors import reading

if TYPE_CHECKING:
    import xarray as xr

SHOWN = np.append(0.0, np.geomspace(0.02, 4, 200))  # s


@dataclass(frozen=True, kw_only=True)
class Chosen:
    """One record of the set. `pga` (g) is after scaling."""

    name: str
    scale: float
    pga: float
    event: str
    station: str
    magnitude: float | None
    distance_km: float | None
    ground: str
    citation: str
    motion: Record = field(repr=False, metadata={"json": False})
    """Already scaled."""


@dataclass(frozen=True, kw_only=True)
class SelectResult:
    """All that `select` found. If no set fits, `records` is the nearest."""

    title: str | None
    code: str
    limit_state: str
    passed: bool
    amax: float
    candidates: int
    """How many records were within the limits."""
    records: tuple[Chosen, ...]
    spectral_fit: SpectralFit
    target: Spectrum
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)

    @property
    def motions(self) -> list[Record]:
        """The scaled records. Given as `motions` to another study, they keep this scale."""
        return [one.motion for one in self.records]

    @property
    def spectra(self) -> xr.Dataset:
        """Along `period`, in g: each record's `pseudo`, their `mean`, and the site's `target`."""
        found = response_spectrum(self.motions, SHOWN, self.case.site.damping)[["pseudo"]]
        found["mean"] = found["pseudo"].mean("record").assign_attrs(units="g")
        found["target"] = ("period", [self.target(T) for T in SHOWN], {"units": "g"})
        return found


def select(case: Case, *, motions: Iterable[Record] | None = None) -> SelectResult:
    """Choose among all of the case's records or, if they are given, among `motions`."""
    with reading(case, "select"):
        site, limits = case.site.resolved(case.folder), case.selection
        shaking = input_shaking(case, site, case.seismic.limit_state)
        target = required_target(case, shaking, "selection")
        whole = case.records.model_copy(update={"names": None})
        if (offered := gathered(case.model_copy(update={"records": whole}), motions)) is None:
            raise InputError(
                '[records] is missing. Give files, or source = "library", to choose from'
            )
        pool, notes = _within(offered, limits)
        if not limits.count <= len(pool) <= MOST_RECORDS:
            raise InputError(
                f"selection.count is {limits.count}, and {len(pool)} of the {len(offered)} "
                f"records are within the limits. There must be from {limits.count} "
                f"to {MOST_RECORDS}" + "".join(f"; {note.partition(':')[0]}" for note in notes)
            )
        events = {
            one.event: [n for n, other in enumerate(pool) if other.event == one.event]
            for one in pool
        }
        groups = [(members, limits.per_event) for members in events.values() if limits.per_event]
        low, high = (np.full(len(pool), limit) for limit in limits.scale)
        try:
            choice = choose(
                target.ratios(pool), target.peaks(pool), limits.count, low, high, groups
            )
        except RecordError as error:
            raise InputError(f"selection.per_event: {error}") from None

    chosen = tuple(
        _chosen(pool[n], scale) for n, scale in zip(choice.chosen, choice.scales, strict=True)
    )
    scaled = [one.motion for one in chosen]
    fit, peak = target.fit(scaled), float(target.peaks(scaled).mean())
    warnings = (
        *site.warnings,
        *shaking.warnings,
        *offered.only([one.name for one in chosen]).warnings,
        *notes,
        *_doubts(chosen, fit, peak, choice.proven, CODES[case.code].least_records),
    )
    start, end = judged_periods(case)
    if (start, end) != fit.periods or case.site.damping != CODE_DAMPING:
        warnings += (
            f"a check judges the fit from {start:g} to {end:g} s at 5 % damping, and this set was "
            "chosen on other terms. Remove records.periods and site.damping to be sure of it",
        )
    assert shaking.horizontal is not None
    used = {key: value for key, value in case.defaults() if key.startswith(_TABLES)}
    return SelectResult(
        title=case.title,
        code=case.code,
        limit_state=shaking.limit_state,
        passed=fit.fits and peak >= BAND[0],
        amax=target.amax,
        candidates=len(pool),
        records=chosen,
        spectral_fit=fit,
        target=shaking.horizontal,
        warnings=warnings,
        defaults=used | dict(shaking.defaults),
        case=case,
    )


_TABLES = ("code", "site.", "seismic.limit_state", "records.periods", "selection.")


def _within(offered: Sequence[Record], limits: SelectionTable) -> tuple[list[Record], list[str]]:
    """The records that may be chosen, and a note on those that could not even be judged."""
    kept, unfit = [], []
    for one in offered:
        needs = {
            "magnitude": limits.magnitude,
            "distance_km": limits.distance_km,
            "ground": limits.ground,
            "event": limits.per_event,
        }
        lacking = [key for key, limit in needs.items() if limit and getattr(one, key) in (None, "")]
        if one.raw or lacking:
            why = (
                'it is raw (records.process = "raw" corrects it)'
                if one.raw
                else f"it gives no {lacking[0]}"
            )
            unfit.append((one.name, why))
        elif (not limits.ground or one.ground in limits.ground) and all(
            span[0] <= getattr(one, key) <= span[1]
            for key in ("magnitude", "distance_km")
            if (span := getattr(limits, key))
        ):
            kept.append(one)
    repeats = dict(twins(kept))
    unfit += [(kept[n].name, "it repeats another") for n in repeats]
    return [one for n, one in enumerate(kept) if n not in repeats], left_out_notes(unfit)


def _chosen(motion: Record, scale: float) -> Chosen:
    keys = ("name", "event", "station", "magnitude", "distance_km", "ground", "citation")
    scaled = SelectedRecord.of(motion, scale)
    return Chosen(
        **{key: getattr(motion, key) for key in keys}, scale=scale, pga=scaled.pga, motion=scaled
    )


def _doubts(
    chosen: Sequence[Chosen], fit: SpectralFit, peak: float, proven: bool, least: int
) -> Iterator[str]:
    if not fit.fits:
        yield f"the nearest set's mean spectrum is {fit}. Widen [selection], or offer more records"
    if peak < BAND[0]:
        yield f"the nearest set's mean PGA is only {100 * peak:.0f} % of amax"
    if not proven and not (fit.fits and peak >= BAND[0]):
        yield "the search was cut short, so a nearer set may exist"
    if len(chosen) < least:
        yield f"a displacement check needs at least {least} records"
    if any(one.motion.simulated for one in chosen):
        yield "the records are simulated: use real ones in a design"
    event, count = Counter(one.event for one in chosen).most_common(1)[0]
    if event and count > max(len(chosen) / 2, 2):
        yield f"{count} of the records are of one earthquake, {event}: see selection.per_event"
