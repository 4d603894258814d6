"""The site's motion and the case's records: by the code's SS, or through a column of soil."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, cast

import numpy as np

from records import Record, RecordError
from records.site_response import SiteResponse, site_response
from seismo.action.record_set import RecordSet, SoilResponse, SoilRun
from seismo.action.records import suite_of
from seismo.action.spectral_fit import CODE_DAMPING, SpectralFit, fit_of
from seismo.case.column import ColumnTable
from seismo.case.model import Case
from seismo.codes import CODES
from seismo.codes.base import Code, GroundMotionParameters, Site
from seismo.codes.reduction import TALLEST
from seismo.errors import InputError
from seismo.sliding.motions import named_once

UNSOUND = "the site response is not fit for a design, and SS and kh rest on it"
NEAR_AG = (0.8, 1.5)  # the records' mean PGA over ag, within which their SS is the site's


class Ground(NamedTuple):
    """At one limit state. With a column, `site` has that column's SS."""

    site: Site
    shaking: GroundMotionParameters
    suite: RecordSet


def shaking_at(code: Code, site: Site, state: str) -> GroundMotionParameters:
    """The code's motion, with a tall wall's mean peak where a column gave one."""
    found = code.shaking(site, state)
    if site.mean_ratio is None or found.amax is None:
        return found
    return replace(found, mean_peak=site.mean_ratio * found.amax)


def input_shaking(case: Case, site: Site, state: str) -> GroundMotionParameters:
    """What the records are scaled to: the site's motion or, under a column, that of level rock."""
    if case.column:
        if case.site.SS is not None:
            raise InputError("site.SS is given, and [column] finds it. Keep one of them")
        site = replace(site, ground="A", SS=1.0, ST=1.0)
    return CODES[case.code].shaking(site, state)


def ground_of(case: Case, site: Site, state: str, given: Iterable[Record] | None) -> Ground:
    """The records are scaled at the case's limit state. `given` ones take the place of its own."""
    rock = input_shaking(case, site, case.seismic.limit_state)
    suite = suite_of(case, rock, CODES[case.code].least_records, given)
    return grounded(case, site, state, suite, rock)


def grounded(
    case: Case, site: Site, state: str, suite: RecordSet, scaled_to: GroundMotionParameters
) -> Ground:
    """From records that are `scaled_to` one motion; in proportion, if this state's is another."""
    code, rock = CODES[case.code], input_shaking(case, site, state)
    if rock.amax and scaled_to.amax and rock.amax != scaled_to.amax:
        suite = suite.times(rock.amax / scaled_to.amax)
    if case.column is None:
        return Ground(site, rock, suite)
    if rock.ag is None:
        raise InputError("[column] needs the motion on rock. Give site.ag, or the site's hazard")
    if not suite.motions:
        raise InputError("[column] needs rock motions to send through it. Add [records]")
    height, tall = _heights(case)
    found = [_response(motion, case.column, height) for motion in suite.motions]
    surface, on_rock = (
        float(np.mean([one.pga for one in motions]))
        for motions in ([one.surface for one in found], suite.motions)
    )
    try:
        mean = float(np.mean([one.mean_peak(tall) for one in found])) / surface if tall else None
    except RecordError as error:
        raise InputError(f"column: {error}") from None
    site = replace(site, SS=surface / on_rock, mean_ratio=mean)
    shaking = shaking_at(code, site, state)
    ST = shaking.ST or 1.0
    runs = tuple(
        SoilRun(
            name=motion.name,
            rock=motion.pga,
            surface=one.surface.pga,
            converged=one.converged,
            **{key: getattr(one, key) for key in _PROFILES},
            motion=one.surface,
        )
        for motion, one in zip(suite.motions, found, strict=True)
    )
    doubts = tuple(named_once(suite.motions, [one.warnings for one in found]))
    soil = SoilResponse(surface / on_rock, height, found[0].depth, found[0].middle, runs, doubts)
    notes = list(doubts)
    unsound = any(not one.fit_for_design for one in found)
    if not NEAR_AG[0] <= on_rock / rock.ag <= NEAR_AG[1]:
        unsound = True
        notes.append(
            f"the column is shaken by {on_rock:.3f} g, and ag is {rock.ag:.3f} g: scale the records"
        )
    notes += [UNSOUND] * unsound
    tabled = class_factor(code, site, state, "SS") if case.site.ground else None
    if tabled and tabled > soil.SS:
        notes.append(f"the column's SS, {soil.SS:.3f}, is below the code's {tabled:.3f}")
    if mean:
        notes.append(
            f"the wall is above {TALLEST:g} m, so kh follows the mean peak over its height, "
            f"{shaking.mean_peak:.3f} g, in place of amax"
        )
    felt = (one.averaged or one.surface for one in found)
    return Ground(
        site,
        shaking,
        replace(
            suite,
            motions=tuple(motion if ST == 1 else motion.scaled(ST) for motion in felt),
            warnings=(*suite.warnings, *notes),
            shortcomings=(*suite.shortcomings, *[UNSOUND] * unsound),
            rock=suite.motions,
            soil=soil,
        ),
    )


def fit_at(
    case: Case, site: Site, state: str, suite: RecordSet
) -> tuple[SpectralFit | None, tuple[str, ...]]:
    """How the scaled records fit the spectrum that they stand for, at the code's 5 % damping."""
    if not suite.motions:
        return None, ()
    shaking = input_shaking(case, replace(site, damping=CODE_DAMPING), state)
    return fit_of(case, shaking, suite.rock or suite.motions)


_PROFILES = ("mismatch", "peak_acceleration", "peak_strain", "modulus", "damping")


def class_factor(code: Code, site: Site, state: str, key: str) -> float | None:
    """The `SS` or `ST` of the site's class, if the code and the site give one."""
    try:
        classed = replace(site, **{key: None})  # type: ignore[arg-type]
        return cast(float | None, getattr(code.shaking(classed, state), key))
    except InputError:
        return None


def _heights(case: Case) -> tuple[float | None, float | None]:
    """That over which a decoupled block's motion is averaged; and the wall's, if it is tall."""
    own = case.wall.retained_height() if case.wall else None
    height = (case.block.height or own) if case.block.flexible else None
    if case.block.flexible and height is None:
        raise InputError("block.height is missing. Give the depth of the sliding mass")
    return height, own if own and own > TALLEST else None


class _Same:
    """A record by its name and samples, so that one that is scaled anew is still known."""

    def __init__(self, motion: Record) -> None:
        self.motion, self.key = motion, (motion.name, motion.dt, motion.acceleration.tobytes())

    def __hash__(self) -> int:
        return hash(self.key)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Same) and self.key == other.key


def _response(motion: Record, table: ColumnTable, height: float | None) -> SiteResponse:
    try:
        return _solved(_Same(motion), table, height)
    except RecordError as error:
        raise InputError(f"column: {error}") from None


@lru_cache(maxsize=128)
def _solved(same: _Same, table: ColumnTable, height: float | None) -> SiteResponse:
    options = table.model_dump(include={"applied_as", "strain_ratio", "max_frequency"})
    return site_response(same.motion, table.column(), height=height, **options)
