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
from seismo.action.records import SelectedRecord, prepared_records, repeated_records
from seismo.action.site import scaling_target_at
from seismo.action.spectral_fit import CODE_DAMPING, SpectralFit, fit_period_range, required_target
from seismo.case.model import Case
from seismo.case.selection import MOST_RECORDS, SelectionTable
from seismo.codes import CODES
from seismo.codes.spectrum import Spectrum
from seismo.errors import InputError
from seismo.messages import Message, joined, phrase, prefixed
from seismo.studies.case_errors import errors_naming_file

if TYPE_CHECKING:
    import xarray as xr

SPECTRUM_PERIODS = np.append(
    0.0, np.geomspace(0.02, 4, 200)
)  # s: the periods of `SelectResult.spectra`
_USED_KEYS = ("code", "site.", "seismic.limit_state", "records.periods", "selection.")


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
    """The record, already scaled."""


@dataclass(frozen=True, kw_only=True)
class SelectResult:
    """The result of `select`.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    limit_state : str
        The limit state of the target spectrum, such as "SLV".
    passed : bool
        Whether the set's mean spectrum and mean PGA fit the site's.
    amax : float
        The peak acceleration at the site, g.
    candidates : int
        How many records were within the limits of `[selection]`.
    records : tuple of Chosen
        The chosen records, with their scale factors. If no set fits, they are the nearest set.
    spectral_fit : SpectralFit
        How their mean spectrum compares with the target.
    target : Spectrum
        The site's horizontal spectrum.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    """

    title: str | None
    code: str
    limit_state: str
    passed: bool
    amax: float
    candidates: int
    records: tuple[Chosen, ...]
    spectral_fit: SpectralFit
    target: Spectrum
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)

    @property
    def motions(self) -> list[Record]:
        """The scaled records. Given as `motions` to another study, they keep this scale."""
        return [chosen.motion for chosen in self.records]

    @property
    def spectra(self) -> xr.Dataset:
        """Each record's `pseudo` spectrum, their `mean` and the `target`, in g along `period`."""
        periods = SPECTRUM_PERIODS
        spectra = response_spectrum(self.motions, periods, self.case.site.damping)[["pseudo"]]
        spectra["mean"] = spectra["pseudo"].mean("record").assign_attrs(units="g")
        spectra["target"] = ("period", [self.target(T) for T in periods], {"units": "g"})
        return spectra


def select(case: Case, *, motions: Iterable[Record] | None = None) -> SelectResult:
    """Choose records, and their scale factors, whose mean spectrum fits the site's.

    Parameters
    ----------
    case : Case
        A case whose site has a spectrum. `[selection]` gives the number of records and the limits
        on them. The candidates are all those of `[records]`, whatever `records.names` says.
    motions : iterable of records.Record, optional
        Candidates that take the place of the case's own.

    Returns
    -------
    SelectResult
        The chosen set. If no set fits, it is the nearest one, and `passed` is False.

    Raises
    ------
    InputError
        If the site has no spectrum, or if too few or too many records are within the limits.

    Notes
    -----
    A set fits if its mean spectrum is no more than 10 % below the site's, and no more than 30 %
    above it, over `records.periods`. Raw and repeated records are never chosen.

    Examples
    --------
    The seven simulated records of this example are all the candidates, so only their scale
    factors are chosen. For a design, use real records: `source = "library"`, or your own files.

    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> result = seismo.select(seismo.load(EXAMPLES["gravity"]))
    >>> result.candidates, len(result.motions), result.spectra["mean"].dims
    (7, 7, ('period',))
    """
    with errors_naming_file(case, "select"):
        site, limits = case.site.resolved(case.folder), case.selection
        ground_motion = scaling_target_at(case, site, case.seismic.limit_state)
        target = required_target(case, ground_motion, phrase("selection"))
        all_records = case.records.model_copy(update={"names": None})
        offered = prepared_records(case.model_copy(update={"records": all_records}), motions)
        if offered is None:
            raise InputError(
                Message(
                    "selection_needs_records",
                    '[records] is missing. Give files, or source = "library", to choose from',
                )
            )
        candidates, excluded = _candidates(offered, limits)
        if not limits.count <= len(candidates) <= MOST_RECORDS:
            raise InputError(_count_error(limits.count, len(candidates), len(offered), excluded))
        low, high = (np.full(len(candidates), limit) for limit in limits.scale)
        groups = _groups_by_event(candidates, limits.per_event)
        try:
            ratios, peaks = target.ratios(candidates), target.peaks(candidates)
            choice = choose(ratios, peaks, limits.count, low, high, groups)
        except RecordError as error:
            raise InputError(prefixed("selection.per_event", error)) from None

    chosen = tuple(
        _scaled(candidates[index], scale)
        for index, scale in zip(choice.chosen, choice.scales, strict=True)
    )
    scaled_motions = [record.motion for record in chosen]
    fit = target.fit(scaled_motions)
    peak_ratio = float(target.peaks(scaled_motions).mean())
    warnings = [
        *site.warnings,
        *ground_motion.warnings,
        *offered.only([record.name for record in chosen]).warnings,
        *left_out_notes(excluded),
        *_set_warnings(chosen, fit, peak_ratio, choice.proven, CODES[case.code].least_records),
    ]
    start, end = fit_period_range(case)
    if (start, end) != fit.periods or case.site.damping != CODE_DAMPING:
        warnings.append(
            Message(
                "selection_on_other_terms",
                "a check judges the fit from {start:g} to {end:g} s at 5 % damping, but this set "
                "was chosen for other periods or another damping. Remove records.periods and "
                "site.damping to choose it on the same terms",
                start=start,
                end=end,
            )
        )
    assert ground_motion.horizontal is not None
    defaults = {key: value for key, value in case.defaults() if key.startswith(_USED_KEYS)}
    return SelectResult(
        title=case.title,
        code=case.code,
        limit_state=ground_motion.limit_state,
        passed=fit.fits and peak_ratio >= BAND[0],
        amax=target.amax,
        candidates=len(candidates),
        records=chosen,
        spectral_fit=fit,
        target=ground_motion.horizontal,
        warnings=tuple(warnings),
        defaults=defaults | dict(ground_motion.defaults),
        case=case,
    )


def _candidates(
    offered: Sequence[Record], limits: SelectionTable
) -> tuple[list[Record], list[tuple[str, str]]]:
    """Return the records that may be chosen, and the name and reason of each that is unusable.

    A record that is just outside the limits is in neither list.
    """
    limit_by_field = {
        "magnitude": limits.magnitude,
        "distance_km": limits.distance_km,
        "ground": limits.ground,
        "event": limits.per_event,
    }
    needed_fields = [name for name, limit in limit_by_field.items() if limit]
    within_limits = []
    excluded: list[tuple[str, str]] = []
    for motion in offered:
        missing = [name for name in needed_fields if getattr(motion, name) in (None, "")]
        if motion.raw:
            reason = phrase('it is raw (records.process = "raw" corrects it)')
            excluded.append((motion.name, reason))
        elif missing:
            excluded.append((motion.name, phrase("it gives no {field}", field=missing[0])))
        elif _is_within_limits(motion, limits):
            within_limits.append(motion)
    repeats = dict(repeated_records(within_limits))
    excluded += [(within_limits[index].name, phrase("it repeats another")) for index in repeats]
    distinct = [motion for index, motion in enumerate(within_limits) if index not in repeats]
    return distinct, excluded


def _is_within_limits(motion: Record, limits: SelectionTable) -> bool:
    if limits.ground and motion.ground not in limits.ground:
        return False
    for name in ("magnitude", "distance_km"):
        bounds = getattr(limits, name)
        if bounds and not bounds[0] <= getattr(motion, name) <= bounds[1]:
            return False
    return True


def _count_error(
    count: int, candidates: int, offered: int, excluded: Sequence[tuple[str, str]]
) -> Message:
    numbers = {"wanted": count, "candidates": candidates, "offered": offered, "most": MOST_RECORDS}
    if not excluded:
        return Message(
            "selection_candidate_count",
            "selection.count is {wanted}, and {candidates} of the {offered} records are within the "
            "limits. There must be from {wanted} to {most}",
            **numbers,
        )
    return Message(
        "selection_candidate_count_with_exclusions",
        "selection.count is {wanted}, and {candidates} of the {offered} records are within the "
        "limits. There must be from {wanted} to {most}. At least one record is left out, because "
        "{reasons}",
        reasons=joined(dict.fromkeys(reason for _, reason in excluded), "; "),
        **numbers,
    )


def _groups_by_event(
    candidates: Sequence[Record], per_event: int | None
) -> list[tuple[list[int], int]]:
    """Return the indices of each earthquake's records, with the most that may be chosen."""
    if not per_event:
        return []
    indices_by_event: dict[str, list[int]] = {}
    for index, motion in enumerate(candidates):
        indices_by_event.setdefault(motion.event, []).append(index)
    return [(indices, per_event) for indices in indices_by_event.values()]


def _scaled(motion: Record, scale: float) -> Chosen:
    scaled = SelectedRecord.of(motion, scale)
    return Chosen(
        name=motion.name,
        scale=scale,
        pga=scaled.pga,
        event=motion.event,
        station=motion.station,
        magnitude=motion.magnitude,
        distance_km=motion.distance_km,
        ground=motion.ground,
        citation=motion.citation,
        motion=scaled,
    )


def _set_warnings(
    chosen: Sequence[Chosen],
    fit: SpectralFit,
    peak_ratio: float,
    is_proven_nearest: bool,
    least_records: int,
) -> Iterator[str]:
    """Yield the warnings on the chosen set. `peak_ratio` is its mean PGA over amax."""
    if not fit.fits:
        yield Message(
            "selection_misses_spectrum",
            "the nearest set's mean spectrum is {misfit}. Widen [selection], or offer more records",
            misfit=fit.description,
        )
    if peak_ratio < BAND[0]:
        yield Message(
            "selection_low_pga",
            "the nearest set's mean PGA is only {percent:.0f} % of amax",
            percent=100 * peak_ratio,
        )
    if not is_proven_nearest and not (fit.fits and peak_ratio >= BAND[0]):
        yield Message("selection_cut_short", "the search was cut short, so a nearer set may exist")
    if len(chosen) < least_records:
        yield Message(
            "selection_too_few_for_check",
            "a displacement check needs at least {least} records",
            least=least_records,
        )
    if any(record.motion.simulated for record in chosen):
        yield Message("selection_simulated", "the records are simulated: use real ones in a design")
    event, count = Counter(record.event for record in chosen).most_common(1)[0]
    if event and count > max(len(chosen) / 2, 2):
        yield Message(
            "selection_mostly_one_event",
            "{number} of the records are of one earthquake, {event}: see selection.per_event",
            number=count,
            event=event,
        )
