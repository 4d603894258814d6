import math
import sys
from dataclasses import replace

import numpy as np
import pytest

from records import G, Record, RecordError, site_solver
from records.column import Bedrock, Column, ColumnLayer, Curves, Darendeli, Linear
from records.curve_units import key_in_percent
from records.site_response import site_response
from tests.made import shaking

BURST = shaking(1)[0]
ROCK = Bedrock(unit_weight=22, vs=900, damping=0)


def uniform(soil, thickness=30, **keys):
    layer = ColumnLayer(thickness=thickness, unit_weight=18, vs=200, soil=soil)
    return Column(layers=(layer,), bedrock=ROCK, **keys)


def closed_form(motion, damping, applied_as, shape):
    """A damped layer on elastic rock (Kramer 1996, 7.2.1). `shape` is a function of k*."""
    size = 2**16
    vs = 200 * np.sqrt(math.sqrt(1 - 4 * damping**2) + 2j * damping)
    omega = 2 * np.pi * np.maximum(np.fft.rfftfreq(size, motion.dt), 1e-12)
    k, impedance = omega / vs, 18 * vs / (22 * 900) * (applied_as == "outcrop")
    transfer = shape(k, omega) / (np.cos(30 * k) + 1j * impedance * np.sin(30 * k))
    return np.fft.irfft(np.fft.rfft(motion.acceleration, size) * transfer)


@pytest.mark.parametrize(
    ("applied_as", "damping"), [("outcrop", 0.05), ("outcrop", 0), ("within", 0.01)]
)
def test_a_uniform_linear_layer(applied_as, damping):
    motion = Record(BURST.acceleration[:600] * np.minimum(np.arange(600)[::-1] / 20, 1), 0.01)
    response = site_response(
        motion, uniform(Linear(damping=damping)), height=12, applied_as=applied_as
    )

    def exact(shape):
        return closed_form(motion, damping, applied_as, shape)

    def peaks(shape, depths):
        return [abs(exact(lambda k, w, z=z: shape(k, w, z))).max() for z in depths]

    count, surface = response.surface.npts, exact(lambda k, w: 1)
    tolerance = 1e-3 * abs(surface).max()
    assert response.surface.acceleration == pytest.approx(surface[:count], abs=tolerance)
    assert abs(surface[count:30_000]).max() < 3 * tolerance
    mean = exact(lambda k, w: np.sin(12 * k) / (12 * k))
    assert response.averaged.acceleration == pytest.approx(mean[:count], abs=tolerance)
    accelerations = peaks(lambda k, w, z: np.cos(k * z) / G, response.depth)
    assert response.peak_acceleration == pytest.approx(accelerations, rel=1e-3)
    strains = peaks(lambda k, w, z: k * np.sin(k * z) / w**2, response.middle)
    assert response.peak_strain == pytest.approx(strains, rel=1e-3)
    slices = peaks(lambda k, w, z: np.cos(k * z) / G, np.arange(0.25, 12, 0.5))
    assert response.mean_peak(12) == pytest.approx(np.mean(slices), rel=5e-3)
    assert response.amplification == pytest.approx(abs(surface).max() / G / motion.pga, rel=1e-3)
    assert (response.converged, response.modulus.min(), response.damping.max()) == (
        True,
        1,
        damping,
    )


def test_darendelis_modulus_follows_the_effective_stress():
    soil = Darendeli(plasticity_index=20, ocr=2, k0=0.7)
    response = site_response(BURST.scaled(0.5), uniform(soil, 10, water_depth=2))
    z = np.array([1.25, 3.75, 6.25, 8.75])  # a quarter wave at 20 Hz is 2.5 m
    atmospheres = (18 * z - 9.81 * np.maximum(z - 2, 0)) * 0.8 / 101.325
    reference = (0.0352 + 0.001 * 20 * 2**0.3246) * atmospheres**0.3483 / 100
    ratio = 1 / (1 + (0.65 * response.peak_strain / reference) ** 0.919)
    assert response.profiles()["modulus"].sel(middle=z).values == pytest.approx(ratio, rel=3e-3)
    assert (response.converged, response.warnings) == (True, ())
    assert response.surface.history[-1] == "site response, at the surface"


def test_doubtful_results_warn(monkeypatch):
    short = Curves(strain=(1e-6, 1e-3), modulus=(1, 0.3), damping=(0.01, 0.1))
    large, beyond = site_response(BURST.scaled(10), uniform(short, 10)).warnings
    assert large.code == "site_response_strain_too_large"
    assert beyond.code == "site_response_strain_beyond_curves"
    monkeypatch.setattr(site_solver, "MOST_ITERATIONS", 1)
    stopped = site_response(replace(BURST, ground="C"), uniform(Darendeli(), 10))
    assert not stopped.converged
    assert stopped.warnings[0].code == "site_response_not_converged"
    assert stopped.warnings[1].code == "site_response_input_not_on_rock"


def test_without_pystrata_the_hint_is_one_line(monkeypatch):
    monkeypatch.setitem(sys.modules, "pystrata", None)
    with pytest.raises(RecordError, match=r'^.*pip install "seismo-walls\[site\]"$'):
        site_response(BURST, uniform(Darendeli()))


SAND = uniform(Darendeli(), 5)
BUOYANT = replace(SAND, layers=(replace(SAND.layers[0], unit_weight=9),), water_depth=0)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Linear(damping=5), "0.05 is 5 %"),
        (lambda: Darendeli(plasticity_index=0.2), "in percent"),
        (lambda: Curves(strain=(0.1, 1), modulus=(1, 0.5), damping=(0, 0.1)), "0.001 is 0.1 %"),
        (lambda: Curves(strain=(0.1, 0.01), modulus=(1, 0.5), damping=(0, 0.1)), "rising order"),
        (lambda: Curves(strain=(0.01, 0.1), modulus=(1,), damping=(0, 0.1)), "1 values for 2"),
        (lambda: Bedrock(unit_weight=2200, vs=900), "kN/m3"),
        (lambda: Column(layers=(), bedrock=ROCK), "no layer"),
        (lambda: site_response(BURST, uniform(Darendeli(), 3000)), "sub-layers"),
        (lambda: site_response(BURST, SAND, height=6), "5 m deep"),
        (lambda: site_response(BURST, SAND, strain_ratio=65), "fraction"),
        (lambda: site_response(BURST, SAND, applied_as="rock"), "'outcrop' or 'within'"),
        (lambda: site_response(replace(BURST, component="HNZ"), SAND), "horizontal"),
        (lambda: site_response(BURST, BUOYANT), "total unit weight"),
        (
            lambda: site_response(BURST, uniform(Linear(damping=0), 10), applied_as="within"),
            "still vibrates",
        ),
    ],
)
def test_bad_input_is_refused(attempt, words):
    with pytest.raises(RecordError, match=words):
        attempt()


def test_the_iteration_goes_on_while_the_soil_stiffens():
    """A thin, stiff layer strains less than the first estimate, so each change has one sign."""
    strain, modulus = (1e-6, 1e-4, 1e-3, 1e-2), (1, 0.75, 0.3, 0.06)
    soil = Curves(strain=strain, modulus=modulus, damping=(0.05,) * 4)
    response = site_response(BURST, uniform(soil, 2.5))
    on_curve = np.interp(np.log(0.65 * response.peak_strain), np.log(strain), modulus)
    assert response.modulus == pytest.approx(on_curve, rel=2e-3)
    assert (response.converged, response.fit_for_design, response.warnings) == (True, True, ())


def hyperbola(reference, percents, factor):
    """Curves whose G / G0 is one half at `reference` percent, with strains times `factor`."""
    modulus = tuple(1 / (1 + (percent / reference) ** 0.92) for percent in percents)
    damping = tuple(0.01 + 0.2 * (1 - ratio) for ratio in modulus)
    return Curves(strain=tuple(factor * p for p in percents), modulus=modulus, damping=damping)


@pytest.mark.parametrize("reference", [0.012, 0.03, 0.1, 0.3, 0.9], ids="{} %".format)
@pytest.mark.parametrize("percents", [(1e-4, 1e-3, 0.01, 0.1, 0.3), (1e-3, 3e-3, 0.01, 0.03, 0.1)])
def test_strains_in_percent_are_told_from_fractions(reference, percents):
    assert key_in_percent(hyperbola(reference, percents, 1)) == "strain"
    assert key_in_percent(hyperbola(reference, percents, 0.01)) is None
    assert key_in_percent(hyperbola(reference, (0.01, 0.1, 1, 10), 0.01)) is None


def test_curves_in_percent_warn_and_are_not_fit_for_a_design():
    percents = (1e-4, 1e-3, 0.01, 0.1)
    response = site_response(BURST.scaled(0.5), uniform(hyperbola(0.04, percents, 1), 10))
    assert response.warnings[0].code == "soil_curves_in_percent"
    assert response.warnings[0].values == {"layer": 1, "key": "strain"}
    assert (response.converged, response.fit_for_design) == (True, False)
    mixed = replace(hyperbola(0.04, percents, 0.01), damping_strain=percents)
    assert key_in_percent(mixed) == "damping_strain"
    assert key_in_percent(Curves(strain=(1e-4, 0.1), modulus=(1, 1), damping=(0.01, 0.01))) is None
