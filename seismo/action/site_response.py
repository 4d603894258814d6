"""The case's records at the ground surface: as they are scaled, or through a column of soil."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np

from records import Record, RecordError
from records.site_response import SiteResponse, site_response
from seismo.action.record_set import RecordSet, SoilResponse, SoilRun
from seismo.action.records import record_set_of
from seismo.action.site import (
    SiteMotionAndRecords,
    class_factor,
    ground_motion_at,
    scaling_target_at,
)
from seismo.case.column import ColumnTable
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.base import GroundMotionParameters, Site
from seismo.codes.reduction import TALLEST
from seismo.errors import InputError
from seismo.messages import Message, prefixed
from seismo.sliding.motions import named_once

NEAR_AG = (0.8, 1.5)  # the records' mean PGA over ag, within which their SS is the site's
UNRELIABLE_RESPONSE = Message(
    "site_response_not_fit_for_design",
    "the site response is not fit for a design, and SS and kh rest on it",
)


def motion_and_records_at(
    case: Case, site: Site, limit_state: str, motions: Iterable[Record] | None
) -> SiteMotionAndRecords:
    """Return the site's motion and the case's records at one limit state.

    The records are first scaled at the case's own limit state. `motions`, if given, take the
    place of its records.
    """
    scaled_to = scaling_target_at(case, site, case.seismic.limit_state)
    record_set = record_set_of(case, scaled_to, CODES[case.code].least_records, motions)
    return motion_and_records_from_set(case, site, limit_state, record_set, scaled_to)


def motion_and_records_from_set(
    case: Case,
    site: Site,
    limit_state: str,
    record_set: RecordSet,
    scaled_to: GroundMotionParameters,
) -> SiteMotionAndRecords:
    """Return the same from records that are already `scaled_to` some motion.

    If the motion at this limit state is another, they are scaled again in proportion.
    """
    input_motion = scaling_target_at(case, site, limit_state)
    if input_motion.amax and scaled_to.amax and input_motion.amax != scaled_to.amax:
        record_set = record_set.times(input_motion.amax / scaled_to.amax)
    if case.column is None:
        return SiteMotionAndRecords(site, input_motion, record_set)
    if input_motion.ag is None:
        raise InputError(
            Message(
                "column_needs_rock_ag",
                "[column] needs the motion on rock. Give site.ag, or the site's hazard",
            )
        )
    if not record_set.motions:
        raise InputError(
            Message(
                "column_needs_records",
                "[column] needs rock motions to send through it. Add [records]",
            )
        )
    return _through_column(case, site, limit_state, record_set, input_motion.ag)


def column_ss_below_code(column_SS: float, code_SS: float) -> Message:
    """Return the warning that a column amplifies less than the code's ground class."""
    return Message(
        "column_ss_below_code",
        "the column's SS, {column_SS:.3f}, is below the code's {code_SS:.3f}",
        column_SS=column_SS,
        code_SS=code_SS,
    )


def _through_column(
    case: Case, site: Site, limit_state: str, rock_set: RecordSet, ag: float
) -> SiteMotionAndRecords:
    """Send the rock motions through the column. SS is the mean PGA above it over that below."""
    assert case.column is not None
    code, block_height, tall_height = CODES[case.code], _block_height(case), _tall_height(case)
    try:
        responses = [
            _response(_RecordKey.of(motion), case.column, block_height)
            for motion in rock_set.motions
        ]
        surface_pga = _mean([response.surface.pga for response in responses])
        mean_ratio = None
        if tall_height:
            mean_peak = _mean([response.mean_peak(tall_height) for response in responses])
            mean_ratio = mean_peak / surface_pga
    except RecordError as error:
        raise InputError(prefixed("column", error)) from None
    rock_pga = _mean([motion.pga for motion in rock_set.motions])
    soil = _soil_response(surface_pga / rock_pga, block_height, rock_set.motions, responses)
    site = replace(site, SS=soil.SS, mean_ratio=mean_ratio)
    site_motion = ground_motion_at(code, site, limit_state)

    warnings = [*rock_set.warnings, *soil.warnings]
    shortcomings = list(rock_set.shortcomings)
    is_near_ag = NEAR_AG[0] <= rock_pga / ag <= NEAR_AG[1]
    if not is_near_ag:
        warnings.append(
            Message(
                "column_input_far_from_ag",
                "the column is shaken by {pga:.3f} g, and ag is {ag:.3f} g: scale the records",
                pga=rock_pga,
                ag=ag,
            )
        )
    if not is_near_ag or not all(response.fit_for_design for response in responses):
        warnings.append(UNRELIABLE_RESPONSE)
        shortcomings.append(UNRELIABLE_RESPONSE)
    code_SS = class_factor(code, site, limit_state, "SS") if case.site.ground else None
    if code_SS and code_SS > soil.SS:
        warnings.append(column_ss_below_code(soil.SS, code_SS))
    if mean_ratio:
        warnings.append(
            Message(
                "tall_wall_takes_mean_peak",
                "the wall is above {height:g} m, so kh follows the mean peak over its height, "
                "{mean_peak:.3f} g, in place of amax",
                height=TALLEST,
                mean_peak=site_motion.mean_peak,
            )
        )

    ST = site_motion.ST or 1.0
    motions = [response.averaged or response.surface for response in responses]
    record_set = replace(
        rock_set,
        motions=tuple(motion if ST == 1 else motion.scaled(ST) for motion in motions),
        warnings=tuple(warnings),
        shortcomings=tuple(shortcomings),
        rock=rock_set.motions,
        soil=soil,
    )
    return SiteMotionAndRecords(site, site_motion, record_set)


def _mean(values: list[float]) -> float:
    return float(np.mean(values))


def _soil_response(
    SS: float,
    block_height: float | None,
    rock_motions: Sequence[Record],
    responses: Sequence[SiteResponse],
) -> SoilResponse:
    runs = tuple(
        SoilRun(
            name=motion.name,
            rock=motion.pga,
            surface=response.surface.pga,
            converged=response.converged,
            mismatch=response.mismatch,
            peak_acceleration=response.peak_acceleration,
            peak_strain=response.peak_strain,
            modulus=response.modulus,
            damping=response.damping,
            motion=response.surface,
        )
        for motion, response in zip(rock_motions, responses, strict=True)
    )
    warnings = tuple(named_once(rock_motions, [response.warnings for response in responses]))
    return SoilResponse(SS, block_height, responses[0].depth, responses[0].middle, runs, warnings)


def _block_height(case: Case) -> float | None:
    """Return the height (m) over which a decoupled block's motion is averaged, if there is one."""
    if not case.block.flexible:
        return None
    if case.block.height:
        return case.block.height
    if case.wall is None:
        raise InputError(
            Message(
                "column_block_height_missing",
                "block.height is missing. Give the depth of the sliding mass",
            )
        )
    return case.wall.retained_height()


def _tall_height(case: Case) -> float | None:
    """Return the wall's height (m), if it is so tall that kh follows the mean peak over it."""
    if case.wall and case.wall.retained_height() > TALLEST:
        return case.wall.retained_height()
    return None


@dataclass(frozen=True)
class _RecordKey:
    """A record as a key of the cache, so that one that is scaled anew is still known."""

    name: str
    dt: float
    samples: bytes
    motion: Record = field(compare=False)

    @classmethod
    def of(cls, motion: Record) -> "_RecordKey":
        return cls(motion.name, motion.dt, motion.acceleration.tobytes(), motion)


@lru_cache(maxsize=128)
def _response(key: _RecordKey, table: ColumnTable, height: float | None) -> SiteResponse:
    options = table.model_dump(include={"applied_as", "strain_ratio", "max_frequency"})
    return site_response(key.motion, table.column(), height=height, **options)
