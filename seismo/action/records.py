"""The records of a case: read or simulated, corrected, sifted, and scaled to the site."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from difflib import get_close_matches
from functools import cached_property
from typing import Any, Self

import numpy as np

import records
from records import Record, RecordError, RecordList
from records.record import listed
from records.selection import BAND
from seismo.action.block import block_of, slides_back
from seismo.action.record_set import RecordSet
from seismo.action.spectral_fit import required_target
from seismo.case.model import Case
from seismo.codes.base import GroundMotionParameters
from seismo.errors import InputError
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
SLIDES_ONE_WAY = (
    "block.two_way is not used: a wall cannot slide back into its fill, nor a slope uphill"
)


@dataclass(frozen=True, eq=False, kw_only=True)
class SelectedRecord(Record):
    """A record that `select` has prepared and scaled. No study prepares or scales it again."""

    selected_scale: float = 1.0
    """The factor that is already in its samples."""

    @classmethod
    def of(cls, motion: Record, scale: float) -> Self:
        """The record, times its factor in the set."""
        return cls(**_fields_of(motion.scaled(scale)), selected_scale=scale)

    def scaled(self, factor: float) -> Record:  # type: ignore[override]
        """A plain record: at another scale, it is no longer part of the set."""
        return Record(**_fields_of(self)).scaled(factor)


def _fields_of(motion: Record) -> dict[str, Any]:
    return {one.name: getattr(motion, one.name) for one in fields(Record)}


def are_selected(motions: Sequence[Record]) -> bool:
    """Whether the records are a set from `select`."""
    selected = [isinstance(motion, SelectedRecord) for motion in motions]
    if any(selected) and not all(selected):
        raise InputError(
            "some of the motions come from select, already scaled, and others do not. Give one "
            "kind, or let select choose among all of them"
        )
    return any(selected)


class Gathered(RecordList):
    """Horizontal records on which all of `[records]` has been done, short of scaling."""

    verticals: Mapping[str, Record]
    """By the name of the horizontal, where the block needs them."""

    @classmethod
    def of(cls, motions: Iterable[Record], block: Block | None) -> "Gathered":
        """The horizontal ones among `motions`."""
        kept, ups = paired(motions, block)
        found = cls(kept, kept.warnings)
        found.verticals = {one.name: up for one, up in zip(kept, ups, strict=True) if up}
        return found

    @cached_property
    def repeats(self) -> list[tuple[int, int]]:
        """Its `twins`, which no scaling changes."""
        return list(twins(self))

    def only(self, names: Sequence[str]) -> "Gathered":
        """Those of these names, without what is said of the others."""
        known = {motion.name: motion for motion in self}
        for name in names:
            if name not in known:
                near = "".join(
                    f". Did you mean {one}?" for one in get_close_matches(name, known, 1)
                )
                raise InputError(f'records.names: no horizontal record is named "{name}"{near}')
        others = tuple(f"{name}: " for name in known.keys() - set(names))
        notes = (text for text in self.warnings if not text.startswith(others))
        found = Gathered(map(known.__getitem__, names), notes)
        found.verticals = self.verticals
        return found


def suite_of(
    case: Case, shaking: GroundMotionParameters, least: int, given: Iterable[Record] | None
) -> RecordSet:
    """The case's records, or the `given` ones in their place. `least` is the code's fewest."""
    block = block_of(case)
    if (kept := gathered(case, given)) is None:
        if (block or case.block.flexible) and not case.displacement.law:
            raise InputError("[block] needs records to slide on. Add [records], or remove it")
        return RecordSet(block=block)
    scale, amax = case.records.scale, shaking.amax
    if are_selected(kept):
        scale = (1.0,) * len(kept)
    elif scale == "pga":
        if amax is None:
            raise InputError('records.scale = "pga" needs site.ag. Give it, or set scale = "none"')
        scale = tuple(amax / motion.pga for motion in kept)
    elif scale == "spectrum":
        scale = required_target(case, shaking, 'records.scale = "spectrum"').scales(kept)
    elif scale == "none":
        scale = (1.0,) * len(kept)
    suite = scaled(kept, scale, block)
    shortcomings = tuple(_shortcomings(suite.motions, kept.repeats, amax, least))
    warnings = suite.warnings + shortcomings
    if slides_back(case):
        warnings += (SLIDES_ONE_WAY,)
    return replace(suite, warnings=warnings, shortcomings=shortcomings)


def scaled(motions: Gathered, scales: Sequence[float], block: Block | None = None) -> RecordSet:
    """Each record times its factor."""
    pairs = list(zip(motions, scales, strict=True))
    scales = [
        scale * motion.selected_scale if isinstance(motion, SelectedRecord) else scale
        for motion, scale in pairs
    ]
    low, high = SCALE_RANGE
    doubts = [
        f"{motion.name}: its scale factor, {scale:.4g}, is outside {low:g}-{high:g}"
        for motion, scale in zip(motions, scales, strict=True)
        if not low <= scale <= high
    ]
    if len(doubts) > MOST_NAMED:
        doubts = [
            f"{len(doubts)} of the scale factors, from {min(scales):.3g} to {max(scales):.3g}, "
            f"are outside {low:g}-{high:g}"
        ]
    found = tuple(motion if scale == 1 else motion.scaled(scale) for motion, scale in pairs)
    ups = tuple(motions.verticals[one.name].scaled(k) for one, k in pairs if motions.verticals)
    return RecordSet(found, tuple(scales), (*motions.warnings, *doubts), block=block, verticals=ups)


def gathered(case: Case, given: Iterable[Record] | None) -> Gathered | None:
    """The `given` records or the case's; None if there are none."""
    table = case.records
    if isinstance(given, Gathered):
        return given
    block = block_of(case)
    try:
        if (found := read_records(case) if given is None else given) is None:
            return None
        if not isinstance(found, RecordList):
            found = listed(found)
        if are_selected(found):
            return Gathered.of(found, block)
        kept = Gathered.of(prepared(found, table.process, table.band, table.azimuth), block)
    except (RecordError, InputError) as error:
        raise InputError(f"records: {error}") from None
    for motion in kept:
        if motion.pga == 0:
            raise InputError(f"records: every sample of {motion.name} is zero. Leave it out")
        _ = motion.pgv, motion.destructiveness  # once, for every scaled copy
    return kept.only(table.names) if table.names else kept


def read_records(case: Case) -> Iterable[Record] | None:
    """The case's own, as their files hold them."""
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


def prepared(
    motions: Iterable[Record], process: str, band: tuple[float, float] | None, azimuth: float | None
) -> RecordList:
    """With `none`, the `raw` ones or `all` corrected; then the horizontals turned."""

    def corrected(motion: Record) -> Record:
        if process == "none" or (process == "raw" and not motion.raw):
            return motion
        try:
            return records.process(motion, *(band or ()))
        except RecordError as error:
            raise RecordError(f"{motion.name}: {error}") from None

    notes = motions.warnings if isinstance(motions, RecordList) else ()
    found = RecordList(map(corrected, listed(motions)), notes)
    if azimuth is None:
        return found
    ups = [one for one in found if one.orientation == "vertical"]
    return RecordList([*records.rotate(found, azimuth), *ups], notes)


def _shortcomings(
    motions: Sequence[Record], repeats: Iterable[tuple[int, int]], amax: float | None, least: int
) -> Iterable[str]:
    if len(motions) < least:
        yield f"a displacement check needs at least {least} records, and has {len(motions)}"
    for later, first in repeats:
        yield f"{motions[later].name} repeats {motions[first].name}, and so counts twice: keep one"
    if any(motion.simulated for motion in motions):
        yield "the records are simulated: use real ones, chosen for the site, in a design"
    if any(motion.raw for motion in motions):
        yield 'the set holds raw records: use corrected ones, or set records.process = "raw"'
    mean = sum(motion.pga for motion in motions) / len(motions)
    if amax is not None and mean < BAND[0] * amax:
        yield f"the records' mean PGA, {mean:.3f} g, is well below the site's amax, {amax:.3f} g"


def twins(motions: Sequence[Record]) -> Iterator[tuple[int, int]]:
    """Each record that is an earlier one again, however cut, scaled or rounded; and that one."""
    shapes = np.empty((len(motions), 2 * AROUND_PEAK + 1))
    for shape, motion in zip(shapes, motions, strict=True):
        peak = np.abs(motion.acceleration).argmax()
        shape[:] = np.pad(motion.acceleration, AROUND_PEAK)[peak : peak + shape.size]
        shape /= np.linalg.norm(shape)
    for index in range(len(motions)):
        same = np.flatnonzero(np.abs(shapes[:index] @ shapes[index]) > SAME_MOTION)
        if same.size:
            yield index, int(same[0])
