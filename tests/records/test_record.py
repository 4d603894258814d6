import dataclasses
import math

import numpy as np
import pytest

from records import G, Record, RecordError, simulate
from records.simulation import corner_frequency, fourier_amplitude


def test_measures_of_a_sine_match_their_closed_forms():
    A, f, T, dt = 2.0, 2.0, 20.0, 0.0005
    record = Record(A * np.sin(2 * np.pi * f * np.arange(0, T + dt / 2, dt)), dt)
    arias = math.pi / (2 * G) * A**2 * T / 2
    assert record.pga == pytest.approx(A / G)
    assert record.pgv == pytest.approx(A / (math.pi * f), rel=1e-5)
    assert record.arias == pytest.approx(arias, rel=1e-6)
    assert record.d5_95 == pytest.approx(0.9 * T, rel=1e-3)
    # The window opens and closes on a crossing, so its count of 72 may be one off.
    assert record.destructiveness == pytest.approx(1e4 * arias / G / (2 * f) ** 2, rel=2.1 / 72)


def test_quiet_padding_changes_no_measure():
    samples = np.pad(np.random.default_rng(1).normal(size=500), 1)
    plain, padded = Record(samples, 0.01), Record(np.pad(samples, 900), 0.01)
    for measure in ("pga", "pgv", "arias", "d5_95", "destructiveness"):
        assert getattr(padded, measure) == pytest.approx(getattr(plain, measure))


def test_a_pulse_that_never_crosses_zero_has_infinite_destructiveness():
    assert Record([0, 1, 2, 1, 0], 0.1).destructiveness == math.inf


def test_a_record_cannot_be_changed():
    source = np.array([1.0, 2.0])
    record = Record(source, 0.01)
    source[0] = 9
    doubled = record.scaled(2)
    assert record.acceleration.tolist() == [1, 2]
    assert (doubled.acceleration.tolist(), doubled.history) == ([2, 4], ("scaled by 2",))
    with pytest.raises(ValueError, match="read-only"):
        record.acceleration[0] = 5
    with pytest.raises(dataclasses.FrozenInstanceError):
        record.dt = 1


@pytest.mark.parametrize(
    ("samples", "dt", "message"),
    [
        ([0, math.nan, 1], 0.01, "sample 2 is nan"),
        ([1], 0.01, "2 or more"),
        ([[1, 2], [3, 4]], 0.01, "one row"),
        ([1, 2], 0, "dt is 0"),
        (["a", "b"], 0.01, "must be numbers"),
        (np.ma.masked_equal([1.0, 2.0, 3.0], 2), 0.01, "gaps"),
    ],
)
def test_bad_samples_are_refused(samples, dt, message):
    with pytest.raises(RecordError, match=message):
        Record(samples, dt)


def test_the_source_spectrum_matches_boores_formulas_in_his_own_units():
    # Boore (2003) works in dyne-cm, bar, km and g/cm3, with a factor of 1e-20.
    M0, f, R = 10 ** (1.5 * 6.5 + 16.05), 2.0, 20.0
    f0 = 4.906e6 * 3.5 * (100 / M0) ** (1 / 3)
    C = 0.55 * 2 * 0.70711 / (4 * math.pi * 2.8 * 3.5**3) * 1e-20
    path = math.exp(-math.pi * f * R / (180 * f**0.45 * 3.5)) / R
    cm_s = (
        C * M0 * (2 * math.pi * f) ** 2 / (1 + (f / f0) ** 2) * path * math.exp(-math.pi * 0.04 * f)
    )
    assert corner_frequency(6.5, 10_000) == pytest.approx(f0)
    amplitude = fourier_amplitude(np.array([f]), 6.5, 20_000, 10_000, 0.04)
    assert 100 * amplitude.item() == pytest.approx(cm_s, rel=1e-4)


def test_simulated_motions_carry_their_spectrums_energy_and_a_label():
    scenario = (6.5, 20_000, 10_000, 0.04)
    motions = [simulate(6.5, 20, 10, 0.04, seed) for seed in range(100)]
    f = np.linspace(0, 100, 20_001)
    parseval = 2 * np.trapezoid(fourier_amplitude(f, *scenario) ** 2, f)
    mean = np.mean([motion.arias for motion in motions])
    assert mean == pytest.approx(math.pi / (2 * G) * parseval, rel=0.05)  # 3 standard errors
    assert all(motion.simulated and "simulated" in motion.name for motion in motions)
    assert np.array_equal(simulate(6.5, 20, seed=3).acceleration, motions[3].acceleration)
