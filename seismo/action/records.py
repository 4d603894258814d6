"""The records of a case: read or simulated, processed, sorted out, and scaled to the site."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from difflib import get_close_matches
from functools import cached_property
from typing import Any, Self

import numpy as np

import records
from records import Record, RecordError, RecordList
from records.record import as_record_list
from records.selection import BAND
from seismo.action.block import block_of, slides_back
from seismo.action.record_set import RecordSet
from seismo.action.spectral_fit import required_target
from seismo.case.model import Case
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
from seismo.messages import Message, prefixed
from seismo.sliding.block import Block
from seismo.sliding.rigid import paired

SCALE_RANGE = (0.5, 2.0)
MOST_NAMED = 3  # records whose scale factors are warned of one by one
SAME_MOTION = 0.999  # correlation around the peak, above which two records are one
AROUND_PEAK = 200  # samples each side

# The simulated sources. Stored cases rely on these values: a change alters their results.
SCENARIO = {"magnitude": 6.9, "distance_km": 8.0, "stress_drop_mpa": 10.0, "kappa": 0.04}
SEEDS = {
    "simulated": range(1, 8),
    # Scaled to amax, these fit the spectra of the bundled examples.
    "example": (34, 132, 134, 152, 165, 191, 245),
}
SLIDES_ONE_WAY = Message(
    "two_way_block_not_used",
    "block.two_way is not used: a wall cannot slide back into its fill, nor a slope uphill",
)


@dataclass(frozen=True, eq=False, kw_only=True)
class SelectedRecord(Record):
    """A record that `select` has prepared and scaled. No study prepares or scales it again."""

    selected_scale: float = 1.0
    """The factor that is already in its samples."""

    @classmethod
    def of(cls, motion: Record, scale: float) -> Self:
        """Return the record, times its factor in the set."""
        return cls(**_fields_of(motion.scaled(scale)), selected_scale=scale)

    def scaled(self, factor: float) -> Record:  # type: ignore[override]
        """Return a plain record: at another scale, it is no longer part of the set."""
        return Record(**_fields_of(self)).scaled(factor)


def _fields_of(motion: Record) -> dict[str, Any]:
    return {item.name: getattr(motion, item.name) for item in fields(Record)}


def are_selected(motions: Sequence[Record]) -> bool:
    """Return whether the records are a set from `select`. Refuse a mixture."""
    selected = [isinstance(motion, SelectedRecord) for motion in motions]
    if any(selected) and not all(selected):
        raise InputError(
            Message(
                "selected_and_other_records_mixed",
                "some of the motions come from select, already scaled, and others do not. Give one "
                "kind, or let select choose among all of them",
            )
        )
    return any(selected)


class PreparedRecords(RecordList):
    """Horizontal records on which all of `[records]` has been done, short of scaling."""

    verticals: Mapping[str, Record]
    """The vertical components by the name of the horizontal, where the block needs them."""

    @classmethod
    def of(cls, motions: Iterable[Record], block: Block | None) -> "PreparedRecords":
        """Return the horizontal records among `motions`."""
        horizontals, verticals = paired(motions, block)
        result = cls(horizontals, horizontals.warnings)
        result.verticals = {
            horizontal.name: vertical
            for horizontal, vertical in zip(horizontals, verticals, strict=True)
            if vertical
        }
        return result

    @cached_property
    def repeats(self) -> list[tuple[int, int]]:
        """The index of each record that repeats an earlier one, and that of the earlier one."""
        return list(repeated_records(self))

    def only(self, names: Sequence[str]) -> "PreparedRecords":
        """Return the records of these names, without the warnings about the others."""
        by_name = {motion.name: motion for motion in self}
        for name in names:
            if name not in by_name:
                raise InputError(_unknown_record(name, list(by_name)))
        other_prefixes = tuple(f"{name}: " for name in by_name.keys() - set(names))
        warnings = [warning for warning in self.warnings if not warning.startswith(other_prefixes)]
        result = PreparedRecords([by_name[name] for name in names], warnings)
        result.verticals = self.verticals
        return result


def _unknown_record(name: str, known_names: list[str]) -> Message:
    similar_names = get_close_matches(name, known_names, 1)
    if similar_names:
        return Message(
            "record_name_misspelt",
            'records.names: no horizontal record is named "{name}". Did you mean {suggestion}?',
            name=name,
            suggestion=similar_names[0],
        )
    return Message(
        "record_name_unknown", 'records.names: no horizontal record is named "{name}"', name=name
    )


def record_set_of(
    case: Case,
    site_motion: GroundMotionParameters,
    least_records: int,
    motions: Iterable[Record] | None,
) -> RecordSet:
    """Return the case's records, or `motions` in their place, scaled to the site.

    `least_records` is the number that the code asks for.
    """
    block = block_of(case)
    horizontals = prepared_records(case, motions)
    if horizontals is None:
        if (block or case.block.flexible) and not case.displacement.law:
            raise InputError(
                Message(
                    "block_needs_records",
                    "[block] needs records to slide on. Add [records], or remove it",
                )
            )
        return RecordSet(block=block)
    record_set = scaled_record_set(
        horizontals, _scale_factors(case, site_motion, horizontals), block
    )
    shortcomings = tuple(
        _shortcomings(record_set.motions, horizontals.repeats, site_motion.amax, least_records)
    )
    warnings = record_set.warnings + shortcomings
    if slides_back(case):
        warnings += (SLIDES_ONE_WAY,)
    return replace(record_set, warnings=warnings, shortcomings=shortcomings)


def _scale_factors(
    case: Case, site_motion: GroundMotionParameters, motions: Sequence[Record]
) -> tuple[float, ...]:
    """Return the factor on each record, as `records.scale` asks."""
    scale = case.records.scale
    if are_selected(motions) or scale == "none":
        return (1.0,) * len(motions)
    if scale == "spectrum":
        return required_target(case, site_motion, 'records.scale = "spectrum"').scales(motions)
    if scale == "pga":
        if site_motion.amax is None:
            raise InputError(
                Message(
                    "pga_scaling_needs_ag",
                    'records.scale = "pga" needs site.ag. Give it, or set scale = "none"',
                )
            )
        return tuple(site_motion.amax / motion.pga for motion in motions)
    return scale


def scaled_record_set(
    motions: PreparedRecords, scales: Sequence[float], block: Block | None = None
) -> RecordSet:
    """Return the set in which each record, and its vertical, is multiplied by its factor."""
    horizontals, verticals, total_scales = [], [], []
    for motion, scale in zip(motions, scales, strict=True):
        horizontals.append(motion if scale == 1 else motion.scaled(scale))
        if motions.verticals:
            verticals.append(motions.verticals[motion.name].scaled(scale))
        earlier_scale = motion.selected_scale if isinstance(motion, SelectedRecord) else 1
        total_scales.append(scale * earlier_scale)
    return RecordSet(
        tuple(horizontals),
        tuple(total_scales),
        (*motions.warnings, *_scale_warnings(motions, total_scales)),
        block=block,
        verticals=tuple(verticals),
    )


def _scale_warnings(motions: Sequence[Record], scales: Sequence[float]) -> Iterator[str]:
    low, high = SCALE_RANGE
    outside = [
        (motion.name, scale)
        for motion, scale in zip(motions, scales, strict=True)
        if not low <= scale <= high
    ]
    if len(outside) > MOST_NAMED:
        yield Message(
            "many_scale_factors_outside_range",
            "{count} of the scale factors, from {least:.3g} to {largest:.3g}, are outside "
            "{low:g}-{high:g}",
            count=len(outside),
            least=min(scales),
            largest=max(scales),
            low=low,
            high=high,
        )
        return
    for name, scale in outside:
        warning = Message(
            "scale_factor_outside_range",
            "its scale factor, {scale:.4g}, is outside {low:g}-{high:g}",
            scale=scale,
            low=low,
            high=high,
        )
        yield prefixed(name, warning)


def prepared_records(case: Case, motions: Iterable[Record] | None) -> PreparedRecords | None:
    """Return `motions` or else the case's records, prepared but not scaled. None if it has none."""
    table = case.records
    if isinstance(motions, PreparedRecords):
        return motions
    block = block_of(case)
    try:
        if motions is None:
            motions = read_records(case)
        if motions is None:
            return None
        if not isinstance(motions, RecordList):
            motions = as_record_list(motions)
        if are_selected(motions):
            return PreparedRecords.of(motions, block)
        horizontals = PreparedRecords.of(
            processed_and_rotated(motions, table.process, table.band, table.azimuth), block
        )
    except (RecordError, InputError) as error:
        raise InputError(prefixed("records", error)) from None
    for motion in horizontals:
        if motion.pga == 0:
            raise InputError(
                Message(
                    "case_record_is_all_zero",
                    "records: every sample of {name} is zero. Leave it out",
                    name=motion.name,
                )
            )
        _ = motion.pgv, motion.destructiveness  # computed once, for every scaled copy
    return horizontals.only(table.names) if table.names else horizontals


def read_records(case: Case) -> Iterable[Record] | None:
    """Return the case's own records, as their files hold them."""
    table = case.records
    if table.source in SEEDS:
        return [records.simulate(**SCENARIO, seed=seed) for seed in SEEDS[table.source]]
    if table.source == "library":
        return records.library()
    if table.files is None:
        return None
    inventory = case.folder / table.inventory if table.inventory else None
    return records.read(
        case.record_patterns(),
        units=table.units,
        dt=table.dt,
        layout=table.layout,
        inventory=inventory,
    )


def processed_and_rotated(
    motions: Iterable[Record], process: str, band: tuple[float, float] | None, azimuth: float | None
) -> RecordList:
    """Return the records processed, and then with the horizontals rotated to `azimuth` (degrees).

    `process` says which are processed: "none", the "raw" ones, or "all". `band` is in Hz.
    """

    def processed(motion: Record) -> Record:
        if process == "none" or (process == "raw" and not motion.raw):
            return motion
        try:
            return records.process(motion, *(band or ()))
        except RecordError as error:
            raise RecordError(prefixed(motion.name, error)) from None

    warnings = motions.warnings if isinstance(motions, RecordList) else ()
    result = RecordList([processed(motion) for motion in as_record_list(motions)], warnings)
    if azimuth is None:
        return result
    verticals = [motion for motion in result if motion.orientation == "vertical"]
    return RecordList([*records.rotate(result, azimuth), *verticals], warnings)


def _shortcomings(
    motions: Sequence[Record],
    repeats: Iterable[tuple[int, int]],
    amax: float | None,
    least_records: int,
) -> Iterator[str]:
    """Yield each reason why a design cannot rest on these scaled records."""
    if len(motions) < least_records:
        yield Message(
            "too_few_records_for_design",
            "a displacement check needs at least {least} records, and has {count}",
            least=least_records,
            count=len(motions),
        )
    for later, earlier in repeats:
        yield Message(
            "record_counts_twice",
            "{name} repeats {earlier_name}, and so counts twice: keep one",
            name=motions[later].name,
            earlier_name=motions[earlier].name,
        )
    if any(motion.simulated for motion in motions):
        yield Message(
            "set_has_simulated_records",
            "the records are simulated: use real ones, chosen for the site, in a design",
        )
    if any(motion.raw for motion in motions):
        yield Message(
            "set_has_raw_records",
            'the set holds raw records: use corrected ones, or set records.process = "raw"',
        )
    mean_pga = sum(motion.pga for motion in motions) / len(motions)
    if amax is not None and mean_pga < BAND[0] * amax:
        yield Message(
            "mean_pga_below_amax",
            "the records' mean PGA, {pga:.3f} g, is well below the site's amax, {amax:.3f} g",
            pga=mean_pga,
            amax=amax,
        )


def repeated_records(motions: Sequence[Record]) -> Iterator[tuple[int, int]]:
    """Yield the index of each record that repeats an earlier one, and that of the earlier one.

    They are compared around their peaks, so a copy is found however it is cut, scaled or rounded.
    """
    shapes = np.empty((len(motions), 2 * AROUND_PEAK + 1))
    for shape, motion in zip(shapes, motions, strict=True):
        peak = np.abs(motion.acceleration).argmax()
        shape[:] = np.pad(motion.acceleration, AROUND_PEAK)[peak : peak + shape.size]
        shape /= np.linalg.norm(shape)
    for index in range(len(motions)):
        correlations = np.abs(shapes[:index] @ shapes[index])
        matches = np.flatnonzero(correlations > SAME_MOTION)
        if matches.size:
            yield index, int(matches[0])
