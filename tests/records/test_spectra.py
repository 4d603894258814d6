import math

import numpy as np
import pytest
from scipy.signal import lsim

from records import G, Record, RecordError, fourier_spectrum, response_spectrum
from tests.made import shaking


def sine(f, seconds=20.0, dt=0.001, peak=2.0):
    return Record(peak * np.sin(2 * np.pi * f * np.arange(0, seconds + dt / 2, dt)), dt)


@pytest.mark.parametrize("damping", [0, 0.05, 0.3])
def test_a_step_overshoots_by_its_closed_form(damping):
    step = Record(np.full(2001, 0.2 * G), 0.001)
    spectrum = response_spectrum(step, [0.5, 1.0], damping)["pseudo"].values[0]
    overshoot = math.exp(-math.pi * damping / math.sqrt(1 - damping**2))
    assert spectrum == pytest.approx(0.2 * (1 + overshoot), rel=1e-5)


def test_resonance_gives_the_steady_amplitudes():
    spectrum = response_spectrum(sine(2, 40), 0.5).isel(record=0, period=0)
    assert spectrum["pseudo"] * G == pytest.approx(2 / (2 * 0.05), rel=1e-3)
    assert spectrum["absolute"] * G == pytest.approx(2 * math.hypot(1, 0.1) / 0.1, rel=1e-3)
    assert spectrum["displacement"] == pytest.approx(20 / (4 * math.pi) ** 2, rel=1e-3)


@pytest.mark.parametrize("period", [0.013, 0.04, 0.2, 3.0])
def test_a_coarse_record_matches_a_finely_stepped_state_space_solution(period):
    motion = Record(np.pad(np.random.default_rng(3).normal(size=100), (1, 200)), 0.02)
    t = np.arange(0, motion.time[-1], 0.0002)
    w = 2 * math.pi / period
    _, u, _ = lsim(([-1], [1, 0.1 * w, w * w]), np.interp(t, motion.time, motion.acceleration), t)
    spectrum = response_spectrum(motion, period)["displacement"].item()
    assert spectrum == pytest.approx(abs(u).max(), rel=0.01)


def test_the_oscillator_swings_on_after_a_short_pulse():
    spectrum = response_spectrum(Record([0, 1, 0], 0.01), [0, 5], damping=0)["pseudo"].values[0]
    assert spectrum * G == pytest.approx([1, 0.01 * 2 * math.pi / 5], rel=1e-3)


def test_the_further_measures_of_a_sine():
    A, f, T = 2.0, 2.0, 20.0
    motion, w = sine(f), 2 * math.pi * f
    assert motion.cav == pytest.approx(2 / math.pi * A * T, rel=1e-4)
    assert motion.pgd == pytest.approx(A * T / w, rel=1e-4)
    assert motion.mean_period == pytest.approx(1 / f, rel=1e-3)
    amplitude = fourier_spectrum(motion)
    assert amplitude.idxmax().item() == pytest.approx(f, abs=0.01)
    assert amplitude.max().item() == pytest.approx(A * T / 2, rel=1e-3)


def test_housners_intensity_of_an_impulse():
    xi = 0.05  # an impulse v gives the same pseudo-velocity at every period
    pseudo_velocity = 0.001 * math.exp(-xi * math.acos(xi) / math.sqrt(1 - xi**2))
    assert Record([0, 1, 0], 0.001).housner == pytest.approx(2.4 * pseudo_velocity, rel=1e-3)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"periods": [-1]}, "periods"), ({"periods": ["a"]}, "periods"), ({"damping": 5}, "0.05 is")],
)
def test_bad_options_are_refused(options, message):
    with pytest.raises(RecordError, match=message):
        response_spectrum(shaking(1), **options)


def test_a_scaled_copy_gives_its_own_spectrum_after_any_other():
    motion = Record(np.sin(np.arange(600) / 7), 0.01)
    for periods, damping, factor in (
        ([0.2, 0.5], 0.05, 1),
        ([0.2, 0.5], 0.05, -3),
        ([1.0], 0.1, 2),
    ):
        copy = motion.scaled(factor)
        expected = response_spectrum([copy], periods, damping)["pseudo"].values[0]
        assert copy.pseudo_acceleration(np.array(periods), damping) / G == pytest.approx(expected)
