import math
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

import records
from records import Record, RecordError
from tests.made import shaking

T = np.arange(8001) * 0.005


def wave(f):
    return np.sin(2 * np.pi * f * T)


def test_a_polynomial_baseline_is_removed_whole():
    result = records.correct_baseline(Record(0.3 - 0.02 * T + 0.001 * T**2, 0.005), 2)
    assert abs(result.acceleration).max() < 1e-12
    assert result.history == ("baseline of order 2 removed",)


@pytest.mark.parametrize(("f", "gain"), [(1.0, 0.5), (10.0, 0.5), (math.sqrt(10), 1.0)])
def test_the_band_pass_halves_its_corners_and_shifts_no_phase(f, gain):
    result = records.bandpass(Record(wave(f), 0.005), 1, 10)
    pad = (result.npts - T.size) // 2
    assert result.acceleration[pad + 2000 : pad + 6000] == pytest.approx(
        gain * wave(f)[2000:6000], abs=1e-4
    )


def test_the_taper_is_half_a_cosine():
    result = records.taper(Record(np.ones(101), 0.01), 0.1).acceleration
    assert result[[0, 5, 10, 50, 95, 100]] == pytest.approx([0, 0.5, 1, 1, 0.5, 0])


def test_trimming_keeps_its_fraction_of_the_energy_and_moves_the_start():
    start = datetime(2020, 1, 2, tzinfo=UTC)
    result = records.trim(Record(np.ones(1001), 0.01, start=start), 0.1005, 0.7995)
    assert (result.npts, result.start) == (701, start + timedelta(seconds=1))


def test_resampling_keeps_what_the_new_step_holds_and_folds_nothing_back():
    result = records.resample(Record(wave(3) + wave(45), 0.005), 0.02)
    assert result.dt == 0.02
    assert result.acceleration[100:-100] == pytest.approx(wave(3)[::4][100:-100], abs=1e-3)


def test_processing_brings_a_drifting_record_back():
    (clean,) = shaking(1)
    raw = Record(clean.acceleration + 0.05 + 0.004 * clean.time, clean.dt, raw=True)
    result = records.process(raw)
    assert raw.pgv > 2 * clean.pgv
    assert (result.pga, result.pgv) == pytest.approx((clean.pga, clean.pgv), rel=0.01)
    assert (raw.raw, result.raw, len(result.history)) == (True, False, 3)


def test_a_band_that_cuts_the_peak_warns():
    assert records.process(shaking(1)[0], 0.1, 1.5).warnings[0].code == "processing_lowered_peak"


@pytest.mark.parametrize(
    ("step", "arguments", "message"),
    [
        (records.bandpass, (0.1, 60), "below 50 Hz"),
        (records.resample, (0.0,), "round step"),
        (records.resample, (0.0100005,), "round step"),
        (records.trim, (0.9, 0.1), "rising"),
        (records.taper, (5,), "at most 0.5"),
        (records.correct_baseline, (9,), "0 to 6"),
    ],
)
def test_bad_steps_are_refused(step, arguments, message):
    with pytest.raises(RecordError, match=message):
        step(shaking(1)[0], *arguments)


def station(bearing, azimuths=(0, 90), name="A"):
    """The components of a motion that is all along `bearing`."""
    (motion,) = shaking(1)
    return motion, [
        replace(motion.scaled(math.cos(math.radians(bearing - angle))), station=name, azimuth=angle)
        for angle in azimuths
    ]


@pytest.mark.parametrize("azimuths", [(0, 90), (90, 0), (315, 225), (180, 90)])
def test_rotation_finds_a_motion_along_its_bearing_and_none_across(azimuths):
    motion, pair = station(30, azimuths)
    vertical = replace(pair[0], orientation="vertical", azimuth=None)
    for azimuth, cosine in ((30, 1), (210, -1), (120, 0)):
        (result,) = records.rotate([*pair, vertical], azimuth)
        assert result.acceleration == pytest.approx(cosine * motion.acceleration, abs=1e-12)


def test_components_are_aligned_by_their_start():
    motion, (north, east) = station(45)
    start = datetime(2020, 1, 2, tzinfo=UTC)
    late = replace(east, acceleration=east.acceleration[100:], start=start + timedelta(seconds=1))
    (result,) = records.rotate([late, replace(north, start=start)], 45)
    assert result.acceleration[100:] == pytest.approx(motion.acceleration[100:])


def test_stations_are_grouped_and_a_bad_pair_is_refused():
    a, b = station(30)[1], station(30, (0, 60), "B")[1]
    assert {key: len(group) for key, group in records.by_station(a + b).items()} == {"A": 2, "B": 2}
    for motions, message in (
        (b, "right angles"),
        (a[:1], "two horizontal"),
        ([a[0], replace(a[1], azimuth=None)], "which way"),
        (shaking(2), "no station"),
    ):
        with pytest.raises(RecordError, match=message):
            records.rotate(motions, 10)
