"""The beam on springs, against closed forms, statics and published walls."""

from dataclasses import replace
from math import cos, cosh, inf, pi, radians, sin, sinh, sqrt, tan

import numpy as np
import pytest
from scipy.optimize import brentq, linprog

from walls.concrete import Concrete, Rules
from walls.concrete.circular import CircularSection
from walls.embedded import EmbeddedWall
from walls.forces import Earthquake
from walls.model import Anchor, Backfill, BackfillLayer, GroundLoad, Water
from walls.staged import (
    ConvergenceError,
    Stage,
    StagedWall,
    Support,
    beam,
    critical_coefficient,
    run_stages,
    seismic_step,
)
from walls.staged.collapse import Rotations

SAND = Backfill((BackfillLayer(18, 30),))
TWO_SOILS = Backfill(
    (BackfillLayer(18, 31, 18, 3, inf, 20), BackfillLayer(19, 35, 20, 0, 1.0, 20.5))
)
ANCHORED = StagedWall(
    EmbeddedWall(9, 6, TWO_SOILS, Water(4.2, 0), passive_delta=15, weight=12),
    EI=3e5,
    subgrade=(15e3, 35e3),
    K0=(0.48, 0.43),
    stages=(
        Stage("first cut", 2.5),
        Stage("upper", install=(0,)),
        Stage("second cut", 6),
        Stage("lower", install=(1,)),
        Stage("floor", 9),
    ),
    supports=(
        Support(Anchor(2, 15, 2), 7000, 250, 450),
        Support(Anchor(5.5, 20, 2), 12000, 300, 600),
    ),
    surcharge=GroundLoad("surcharge", 12, psi2=0.3),
)


def peak(values):
    return float(np.abs(values).max())


def dug_at_once(wall, EI=1e5, k=3e4, **more):
    return StagedWall(wall, EI, (k,), (0.5,), (Stage("floor", wall.height),), **more)


@pytest.mark.parametrize("length", [3.0, 20.0])
def test_hetenyis_free_beam_with_a_load_at_its_end(length):
    EI, k, P = 5e4, 2e4, 100.0
    z = np.linspace(0, length, round(length / 0.02) + 1)
    widths = np.gradient(z) * np.where((z == 0) | (z == length), 0.5, 1.0)
    endless = np.full_like(z, inf)
    model = beam.Beam(EI, length, round(length / 0.2), z)
    springs = beam.Springs(P * (z == 0), k * widths, -endless, endless)
    found = model.at_points(model.equilibrium(springs, np.zeros(model.size)))

    a = (k / (4 * EI)) ** 0.25
    L = a * length
    expected = [
        2
        * P
        * a
        / k
        * (sinh(L) * cos(x) * cosh(L - x) - sin(L) * cosh(x) * cos(L - x))
        / (sinh(L) ** 2 - sin(L) ** 2)
        for x in a * z
    ]
    assert found == pytest.approx(expected, abs=2e-4 * expected[0])


def test_every_stage_is_in_equilibrium_and_within_its_limits():
    for step in (*run_stages(ANCHORED), seismic_step(ANCHORED, Earthquake(0.1))):
        state, limits = step.state, step.pressures
        z, net = state.depth.ravel(), state.net.ravel()
        pulls = [
            T * row.horizontal_share
            for T, row in zip(state.supports, ANCHORED.supports, strict=True)
        ]
        assert np.trapezoid(net, z) == pytest.approx(sum(pulls), abs=1e-3)
        assert np.trapezoid(net * z, z) == pytest.approx(2 * pulls[0] + 5.5 * pulls[1], abs=1e-2)
        assert abs(state.moment[-1, 1]) < 1e-2
        for pressure, face in ((state.behind, limits.behind), (state.front, limits.front)):
            assert np.all((face.active <= pressure) & (pressure <= face.passive))


def test_the_moment_is_EI_times_the_curvature():
    state = run_stages(ANCHORED)[-1].state
    z = np.arange(6.4, 14, 0.2)
    u = np.interp(z, state.depth[:, 0], state.displacement[:, 0])
    moment = np.interp(z[1:-1], state.depth[:, 0], state.moment[:, 0])
    assert 3e5 * np.diff(u, 2) / 0.2**2 == pytest.approx(moment, abs=0.005 * peak(moment))


def test_halving_the_node_spacing_moves_no_result_by_one_percent():
    def results(staged):
        kc = critical_coefficient(staged).kc
        steps = (
            *run_stages(staged),
            *(seismic_step(staged, Earthquake(s * kc)) for s in (0.5, 0.99)),
        )
        values = [kc]
        for step in steps:
            state = step.state
            values += [step.factor, *state.supports]
            values += map(peak, (state.displacement, state.moment, state.shear))
        return values

    for staged in (ANCHORED, dug_at_once(EmbeddedWall(4, 5, SAND))):
        assert results(replace(staged, node_spacing=0.025)) == pytest.approx(
            results(staged), rel=0.01
        )


def test_rigid_rotations_agree_with_linear_programming():
    rng, outcomes = np.random.default_rng(1), set()
    for _ in range(60):
        z = rng.uniform(0, 10, 8)
        least = rng.uniform(-2, 1.2, 8)
        most = least + rng.uniform(0, 2, 8)
        if rng.random() < 0.4:
            least[0], most[0] = -inf, 0
        program = linprog(
            0 * z, A_eq=[z**0, z], b_eq=[0, 0], bounds=list(zip(least, most, strict=True))
        )
        assert (Rotations(z).largest_work(least, most) <= 0) == program.success
        outcomes.add(program.success)
    assert outcomes == {True, False}


def test_a_wall_propped_at_its_top_has_the_factor_of_free_earth_support():
    stages = Stage("prop", install=(0,)), Stage("floor", 4)
    staged = StagedWall(
        EmbeddedWall(4, 3, SAND), 1e5, (3e4,), (0.5,), stages, (Support(Anchor(0), 1e5),)
    )
    assert run_stages(staged)[-1].factor == pytest.approx(3 * 4.5 * 6 / (7**3 / 9), rel=1e-3)


def test_das_14_2_on_springs_and_at_its_limit():
    soil = Backfill((BackfillLayer(15.9, 32),))
    (floor,) = run_stages(dug_at_once(EmbeddedWall(5, 6.11, soil)))
    assert peak(floor.state.moment) == pytest.approx(212.1, rel=0.05)
    # Das takes the reversal at the foot as linear, and finds 4.53 m. With the whole of the limit
    # pressure on both sides of the pivot, at the depth x, the statics are these.
    Ka, Kp = tan(radians(29)) ** 2, tan(radians(61)) ** 2

    def moment_about_pivot(d):
        z = np.linspace(0, 5 + d, 20001)
        above, below = Ka * z - Kp * np.maximum(z - 5, 0), Kp * z - Ka * (z - 5)
        force = np.cumsum(above) + below.sum() - np.cumsum(below)
        x = z[np.argmax(force < 0)]
        return np.sum(np.where(z <= x, above, below) * (x - z))

    least = brentq(moment_about_pivot, 4.2, 5)
    assert least == pytest.approx(4.53, rel=0.03)
    assert run_stages(dug_at_once(EmbeddedWall(5, least, soil)))[0].factor == pytest.approx(
        1, abs=2e-3
    )


def dublin_7():
    tops = np.arange(8.5, -2.65, -0.5)
    layers = tuple(BackfillLayer(18, 35, 23.333, 0, top, 20) for top in tops)
    wall = EmbeddedWall(8.5, 2.65, Backfill(layers), Water(3.8, 3.5, 10), passive_delta=23.333)
    return StagedWall(
        wall,
        EI=1e5,
        subgrade=tuple(1e4 + 2e3 * (8.75 - top) for top in tops),
        K0=(1 - sin(radians(35)),) * len(tops),
        stages=(Stage("cut", 2), Stage("anchor", install=(0,)), Stage("floor", 8.5)),
        supports=(Support(Anchor(1.5), 1e4),),
        surcharge=GroundLoad("surcharge", 11),
    )


def test_dublin_example_7():
    state = run_stages(dublin_7())[-1].state
    # 218.9 is the moment at the least embedment, 0.5 m less. Here the passive pressure is at its
    # limit under the floor but not at the foot, so it acts higher and the span is a little less.
    assert 0.975 * 218.9 < peak(state.moment) < 218.9
    buried = state.depth[:, 0] > 8.5
    mobilised = state.front[buried, 0] / state.pressures.front.passive[buried, 0]
    assert (mobilised[0], mobilised[-1] < 0.5) == (1, True)
    assert state.supports[0] == pytest.approx(92.15, rel=0.10)
    assert peak(state.displacement) == pytest.approx(0.0248, rel=0.10)


def test_caltrans_7_1b_differs_by_the_width_of_its_active_pressure():
    Ka, Kp = tan(radians(27.5)) ** 2, tan(radians(62.5)) ** 2

    def by_hand(active_width, surcharge_below):
        """The largest moment in a pile, kip ft, with the limit pressures down to it."""
        y = np.linspace(0, 12, 1201)
        above = 8 * (Ka * 125 * 15**2 / 2 * (5 + y) + 72 * 15 * (7.5 + y))
        active = active_width * ((Ka * 125 * 15 + surcharge_below) * y**2 / 2 + Ka * 125 * y**3 / 6)
        return (above + active - 5.6 * Kp * 125 * y**3 / 6).max() / 1000

    assert by_hand(2.0, 0) == pytest.approx(379.7, rel=1e-3)  # Caltrans: on the hole's width alone
    ft, kip = 0.3048, 4.44822
    soil = Backfill((BackfillLayer(0.125 * kip / ft**3, 35),))
    wall = EmbeddedWall(15 * ft, 16 * ft, soil, thickness=5.6 * ft / 3)
    load = GroundLoad("surcharge", 0.072 / Ka * kip / ft**2)
    (floor,) = run_stages(dug_at_once(wall, k=1e5, surcharge=load, pile_spacing=8 * ft))
    assert peak(floor.state.moment) * 8 / kip == pytest.approx(by_hand(5.6, 72), rel=0.005)


def test_a_support_follows_its_stiffness_and_keeps_its_yield():
    def pull_and_movement(steps, number):
        state = steps[number].state
        return state.supports[0], np.interp(2, state.depth[:, 0], state.displacement[:, 0])

    steps = run_stages(ANCHORED)
    (T0, u0), (T1, u1) = pull_and_movement(steps, 1), pull_and_movement(steps, 4)
    assert pytest.approx((250, 250 + 7000 * cos(radians(15)) * (u1 - u0))) == (T0, T1)

    weak = replace(ANCHORED.supports[0], capacity=270)
    loading = Stage("load", surcharge=60), Stage("unload", surcharge=0)
    steps = run_stages(
        replace(ANCHORED, supports=(weak, ANCHORED.supports[1]), stages=ANCHORED.stages + loading)
    )
    (T0, u0), (T1, u1) = pull_and_movement(steps, 5), pull_and_movement(steps, 6)
    assert u1 < u0
    assert pytest.approx((270, 270 + 7000 * cos(radians(15)) * (u1 - u0))) == (T0, T1)


def test_a_removed_support_has_no_force():
    *_, before, after = run_stages(
        replace(ANCHORED, stages=(*ANCHORED.stages, Stage("out", remove=(0,))))
    )
    assert after.state.supports[0] == 0
    assert after.state.supports[1] > before.state.supports[1]


def test_kc_depends_on_no_stiffness_or_preload():
    supports = tuple(replace(row, stiffness=1e5, preload=0) for row in ANCHORED.supports)
    other = replace(ANCHORED, EI=4e4, subgrade=(5e4, 9e4), supports=supports)
    assert critical_coefficient(other).kc == pytest.approx(critical_coefficient(ANCHORED).kc)


def test_a_collapse_and_a_failure_to_converge_are_told_apart(monkeypatch):
    (short,) = run_stages(dug_at_once(EmbeddedWall(4, 3, SAND)))
    assert (short.state, short.reason.code) == (None, "stage_has_no_equilibrium")
    monkeypatch.setattr(beam, "MOST_ITERATIONS", 1)
    (deep,) = run_stages(dug_at_once(EmbeddedWall(4, 5.123, SAND)))
    assert deep.factor > 1
    with pytest.raises(ConvergenceError):
        assert deep.state


def test_a_preload_that_the_soil_cannot_take_has_no_equilibrium():
    rows = replace(ANCHORED.supports[0], preload=19000, capacity=inf), ANCHORED.supports[1]
    steps = run_stages(replace(ANCHORED, supports=rows))
    assert [step.state is None for step in steps] == [False, True, True, True, True]
    assert steps[1].factor < 1


PILE = CircularSection(0.8, 16, 0.02, 0.01, 0.2, Concrete(25e3, 450e3, 0.07, Rules(0.85)))


@pytest.mark.parametrize("N", [0.0, 1500.0])
def test_a_pile_in_bending_against_fibres_on_a_parabola(N):
    fcd, fyd = PILE.concrete.fcd, PILE.concrete.fyd
    y = np.linspace(-0.4, 0.4, 4001)
    areas = 2 * np.sqrt(np.maximum(0.16 - y**2, 0)) * (y[1] - y[0])
    bars = 0.33 * np.cos(np.arange(16) * pi / 8)

    def forces(x):
        strain = np.clip(0.0035 * (y - 0.4 + x) / x, 0, 0.002)
        concrete = areas * fcd * (1 - (1 - strain / 0.002) ** 2)
        steel = pi * 1e-4 * np.clip(200e6 * 0.0035 * (bars - 0.4 + x) / x, -fyd, fyd)
        return concrete.sum() + steel.sum(), concrete @ y + steel @ bars

    by_fibres = forces(brentq(lambda x: forces(x)[0] - N, 0.01, 0.8))[1]
    assert 0.94 * by_fibres < PILE.moment_resistance(N) < by_fibres
    assert PILE.moment_resistance(1e4) == 0


def test_a_pile_in_shear_by_hand():
    d = 0.4 + 2 * 0.33 / pi
    hoops = 0.9 * d * pi / 4 * 157.08e-6 / 0.2 * 391304 * 2.5
    assert PILE.shear_resistance() == pytest.approx(hoops, rel=1e-4)
    y = np.linspace(0.4 - d, 0.4, 2001)
    area = np.trapezoid([2 * sqrt(max(0.16 - level**2, 0)) for level in y], y)
    crushing = replace(PILE, hoop_diameter=0.03, hoop_spacing=0.04).shear_resistance()
    assert crushing == pytest.approx(0.9 * area * 0.5 * 14166.7 / 2, rel=1e-3)
