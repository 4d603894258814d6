"""Strips, line loads and broken ground behind an embedded wall."""

from dataclasses import replace
from math import inf, radians, tan

import numpy as np
import pytest

from walls.embedded import EmbeddedWall, analyse, critical_coefficient
from walls.embedded.floor import heave
from walls.embedded.profile import profile
from walls.forces import CHARACTERISTIC, Earthquake, Factors
from walls.model import Anchor, Backfill, BackfillLayer, GroundLoad, Water
from walls.staged import Stage, StagedWall, run_stages, seismic_step

SAND = BackfillLayer(18, 32, 16, 0, inf, 20)
LAYERED = SAND, BackfillLayer(19, 0, 0, 70, 1.3), BackfillLayer(19, 35, 20, 4, -1.1, 21)


def wall_with(layers=(SAND,), water=None, **fill):
    return EmbeddedWall(5, 6, Backfill(layers, **fill), water or Water(), Anchor(1), 10)


@pytest.mark.parametrize("layers", [(SAND,), LAYERED])
@pytest.mark.parametrize("quake", [None, Earthquake(0.1, 0.05)])
def test_a_very_wide_strip_is_a_uniform_surcharge(layers, quake):
    strip, uniform = (
        analyse(
            wall_with(layers, Water(2, 0), loads=(GroundLoad("q", 25, 0, end, psi2=0.6),)),
            quake,
            Factors(G1=1.3, Q=1.5),
        )
        for end in (900, inf)
    )
    assert strip.factor == pytest.approx(uniform.factor, rel=0.005)
    assert strip.peak_moment == pytest.approx(uniform.peak_moment, rel=0.01)


@pytest.mark.parametrize("slope", [15, -15])
def test_a_very_long_bank_is_a_plane_slope(slope):
    bank, plane = wall_with(surface=((900, 900 * tan(radians(slope))),)), wall_with(slope=slope)
    for quake in (None, Earthquake(0.12)):
        assert analyse(bank, quake).factor == pytest.approx(analyse(plane, quake).factor, rel=1e-3)


def test_on_springs_too():
    def results(**fill):
        wall = replace(wall_with(**fill), anchor=None, embedment=8)
        staged = StagedWall(wall, 3e5, (2e4,), (0.5,), (Stage("cut", 2), Stage("floor", 5)))
        steps = *run_stages(staged), seismic_step(staged, Earthquake(0.08))
        return [
            value for s in steps for value in (s.state.moment.max(), s.state.displacement.max())
        ]

    uniform = results(loads=(GroundLoad("q", 25),))
    assert results(loads=(GroundLoad("q", 25, 0, 900),)) == pytest.approx(uniform, rel=0.005)
    bank = results(surface=((900, 900 * tan(radians(12))),))
    assert bank == pytest.approx(results(slope=12), rel=0.01)


@pytest.mark.parametrize("load", [GroundLoad("strip", 60, 2, 4), GroundLoad("line", 90, 3, 3)])
@pytest.mark.parametrize("kh", [0.0, 0.15])
def test_the_thrust_is_that_of_culmanns_wedges(load, kh):
    phi, delta = radians(32), radians(16)
    x = np.linspace(0.01, 40, 4000)  # where the plane emerges
    z = np.linspace(0.1, 11, 110)[:, None]  # where it starts
    alpha = np.arctan2(z, x)
    on_wedge = x >= 3 if load.name == "line" else np.clip(x, 2, 4) - 2
    per_weight = (np.sin(alpha - phi) + kh * np.cos(alpha - phi)) / np.cos(alpha - phi - delta)
    unloaded = (18 * z * x / 2 * per_weight).max(axis=1)
    loaded = ((18 * z * x / 2 + load.intensity * on_wedge) * per_weight).max(axis=1)
    limits, _ = profile(wall_with(loads=(load,)), Earthquake(kh), CHARACTERISTIC, kh)
    thrust = limits.force(limits.active + limits.increment) / np.cos(delta)
    # What the load has added at any depth is not taken back further down.
    assert thrust == pytest.approx(unloaded[-1] + (loaded - unloaded).max(), rel=1e-3)
    assert loaded[-1] < thrust < 1.02 * loaded[-1]


def test_a_load_lowers_the_factor_until_no_wedge_reaches_it():
    walls = [wall_with(loads=(GroundLoad("q", 60, x, x + 2),)) for x in (0, 3, 6, 60)]
    *near, far = (analyse(wall).factor for wall in walls)
    assert max(near) < far == pytest.approx(analyse(wall_with()).factor)
    assert critical_coefficient(walls[1]).kc < critical_coefficient(wall_with()).kc


def test_heave_spreads_a_strip_over_the_width_that_sinks():
    clay = (BackfillLayer(18, 0, 0, 40),)
    wall = replace(wall_with(clay, loads=(GroundLoad("q", 35, 5, 20),)), pit_width=10)
    assert heave(wall, CHARACTERISTIC).demand == pytest.approx(18 * 5 + 35 * 2 / 7)
