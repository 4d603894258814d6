"""Walls in their ground: the mesh, the statics at rest, and short runs."""

from dataclasses import replace
from math import atan, degrees, radians, sin, tan

import numpy as np
import pytest

from tests.walls.dynamic.problems import critical_coefficient, on_soil, plain_wall, rigid_base
from walls.dynamic.errors import DynamicError
from walls.dynamic.motion import share_above, strong_part
from walls.dynamic.response import shake, start_shaking
from walls.dynamic.storage import GRAVITY
from walls.dynamic.wall_model import wall_model
from walls.forces import Earthquake
from walls.geometry.polygons import between, moments
from walls.geometry.sections import cantilever, gravity, polygon, stepped
from walls.model import Backfill, BackfillLayer, Foundation, GroundLoad, Water
from walls.shallow.critical import critical_coefficient as statics_kc

CANTILEVER = cantilever(3.6, 0.3, 0.4, 0.6, 1.8, 0.4)
SECTIONS = {
    "trapezoid": gravity(4, 1, 3, 10),
    "leaning": gravity(4, 1, 2.5, -8),
    "cantilever": CANTILEVER,
    "no toe": cantilever(3.6, 0.3, 0.4, 0, 2.2, 0.4, 1),
    "no heel": cantilever(3.6, 0.4, 0.8, 2, 0, 0.4),
    "stepped": stepped([(1.5, 3, 0), (1.5, 2, 0.3), (1, 1, 0.3)]),
}
INTERVAL = 0.01
PULSES = 0.45 * np.sin(2 * np.pi * 2 * np.arange(150) * INTERVAL) * (np.arange(150) < 100)


def fill(**changes):
    return Backfill((BackfillLayer(18, 33, 22, saturated_unit_weight=20),), **changes)


def embedded(depth):
    return Foundation(20, 35, 25, 20, embedment=depth)


def shaken(wall, ground, acceleration=PULSES):
    built = wall_model(wall, ground)
    return shake(built, built.under_gravity(), acceleration, INTERVAL)


@pytest.mark.parametrize("section", SECTIONS.values(), ids=SECTIONS)
def test_the_mesh_and_the_wall_fill_the_ground(section):
    elements = wall_model(
        plain_wall(section=section, foundation=embedded(1)), on_soil()
    ).mesh.elements
    width = section.heel[0]
    behind = [(width + 16, 0), (width + 16, 4), *reversed(section.back)]
    in_front = between([(-16, 0), *section.front, (-16, 4)], 0, 1)
    area = 6 * (32 + width) + moments(behind)[0] + moments(in_front)[0]
    sliver = 0.125 * 0.5 / 2  # at the toe, whose corner the foundation's nodes do not have
    assert elements.volumes[~elements.is_side].sum() == pytest.approx(area, abs=sliver)


@pytest.mark.parametrize("water", [Water(), Water(2.5, 2.5)], ids=["dry", "wet"])
def test_the_contacts_carry_the_walls_weight(water):
    wall = plain_wall(section=CANTILEVER, foundation=embedded(1), water=water, backfill=fill())
    built = wall_model(wall, on_soil(1.0, 8.0))
    contacts = built.under_gravity().contacts
    contacts = contacts[contacts["pivot"] == built.model.pivot]
    upwards = -contacts["normal"] * contacts["normal_y"] - contacts["shear"] * contacts["normal_x"]
    submerged = 2.8 * 0.4 + 2.1 * (0.4 + 0.4 - 0.1 * 2.1 / 3.6) / 2 if water.front > 0 else 0
    assert upwards.sum() == pytest.approx(24 * CANTILEVER.area - 9.81 * submerged, rel=0.005)


def test_a_smooth_stem_at_rest_has_the_thrust_and_moment_of_the_elastic_k0():
    """The wall is so wide and heavy that it hardly moves. Its stem's centroid is over its foot."""
    smooth = Backfill((BackfillLayer(18, 45, 0),), loads=(GroundLoad("surcharge", 10),))
    wall = plain_wall(section=cantilever(3, 4, 4, 6, 0, 1), backfill=smooth)
    coarse, fine = (
        shaken(wall, rigid_base(size, extent=8.0, poisson=0.4), np.zeros(3)).histories
        for size in (0.5, 0.25)
    )
    k0 = 0.4 / 0.6
    assert fine["stem_moment"][-1] == pytest.approx(k0 * (18 * 3**3 / 6 + 10 * 3**2 / 2), rel=0.06)
    # The contacts give way a little, and shed thrust to the base. That fades as h log h.
    thrust = k0 * (18 * 4**2 / 2 + 10 * 4)
    assert 0 < thrust - fine["thrust"][-1] < 0.75 * (thrust - coarse["thrust"][-1]) < 0.1 * thrust
    assert abs(fine["top"][-1]) < 1e-6


def test_the_stem_of_a_wall_with_no_fill_bends_under_its_inertia():
    feather = Backfill((BackfillLayer(0.01, 33, 0),))
    wall = plain_wall(section=cantilever(3, 1, 1, 2, 0, 1), backfill=feather)
    ramp = np.minimum(np.arange(60) / 40, 1) * 0.2
    response = shaken(wall, rigid_base(1.0, 5000.0, 8.0, soil="mohr-coulomb"), ramp)
    assert response.histories["stem_moment"][-15:].mean() == pytest.approx(
        0.2 * 24 * 3 * 1.5, rel=0.03
    )


@pytest.mark.parametrize(
    "backfill",
    [fill(slope=10), fill(loads=(GroundLoad("surcharge", 15),))],
    ids=["slope", "surcharge"],
)
def test_kc_follows_the_limit_equilibrium(backfill):
    wall = plain_wall(section=gravity(4, 2.4, 2.4), backfill=backfill)
    expected = statics_kc(wall, "sliding", Earthquake(0.0, 0.0)).kc
    assert critical_coefficient(wall, rigid_base()) == pytest.approx(expected, abs=0.012)


def test_a_cantilevers_kc_rises_towards_that_of_its_virtual_back():
    wall = plain_wall(26.0, CANTILEVER)
    coarse, fine = (
        critical_coefficient(wall, rigid_base(size, extent=12.0)) for size in (0.5, 0.25)
    )
    expected = statics_kc(wall, "sliding", Earthquake(0.0)).kc
    assert coarse < fine < expected < 1.08 * fine


def test_the_stiff_limit_is_newmarks_wall_and_wedge_at_the_reduced_friction():
    """One rectangular pulse, integrated by hand for the wall and its wedge (Zarrabi-Kashani)."""
    phi, delta, base = degrees(atan(sin(radians(33)))), radians(22), tan(radians(20))
    response = shaken(
        plain_wall(20.0),
        rigid_base(0.25, 1000.0, 12.0, soil="mohr-coulomb"),
        np.where(np.arange(90) < 20, 0.3, 0.0),
    )

    def wall_acceleration(kh):
        """Relative to the ground, in g: the greatest over the wedge's angle."""
        angle = np.radians(np.arange(20, 80, 0.5))
        wedge, slip = 18 * 4**2 / 2 / np.tan(angle), angle - radians(phi)
        thrust = wedge * (np.sin(slip) + kh * np.cos(slip)) / np.cos(slip - delta)
        relief = wedge * np.cos(radians(phi)) / np.cos(angle) / np.cos(slip - delta)
        push = np.cos(delta) - base * np.sin(delta)
        return ((192 * (kh - base) + thrust * push) / (192 + relief * push)).max()

    driving, braking = wall_acceleration(0.3), -wall_acceleration(0.0)
    newmark = GRAVITY * driving * 0.2**2 / 2 * (1 + driving / braking)
    assert 0.8 < response.permanent("sliding") / newmark < 1.05


@pytest.mark.parametrize("water", [Water(), Water(0, 0)], ids=["dry", "wet"])
def test_the_energy_balances_on_soil(water):
    response = shaken(plain_wall(section=gravity(4, 1, 3), water=water), on_soil(1.0, 8.0))
    assert response.permanent("top") > 0.005
    assert response.histories["energy_radiated"][-1] > 0
    assert response.energy_error < 0.002
    assert (response.histories["excess_pore_pressure"].max() > 1) == (water.behind == 0)


def test_too_long_a_step_is_an_error_and_not_a_number():
    built = wall_model(plain_wall(), rigid_base(1.0, soil="elastic"))
    run = start_shaking(built, built.under_gravity(), 2.0)
    run.steps //= 4
    run.state.set_inertia(built.model.mass, run.interval / run.steps)
    with pytest.raises(DynamicError) as error:
        run.advance(0.1)
    assert error.value.args[0].code == "dynamic_run_unstable"


@pytest.mark.parametrize("depth", [0.001, 0.25, 0.401, 0.65])
def test_a_millimetre_of_embedment_changes_little(depth):
    """At these depths a row of elements appears in front of the wall, or gets its true height."""
    ground = rigid_base(extent=8.0)
    below, above = (
        shaken(plain_wall(section=CANTILEVER, foundation=embedded(level)), ground).permanent("top")
        for level in (max(depth - 0.0005, 0), depth + 0.0005)
    )
    assert above == pytest.approx(below, rel=0.02)


def test_two_equal_layers_are_one():
    layer = BackfillLayer(18, 33, 22)
    layered = plain_wall(backfill=Backfill((layer, replace(layer, top=2.0))))
    one, two = (shaken(wall, rigid_base(extent=8.0)) for wall in (plain_wall(), layered))
    assert two.permanent("top") == pytest.approx(one.permanent("top"), rel=1e-6)


def test_more_friction_or_a_weaker_record_moves_the_wall_less():
    ground = rigid_base(extent=8.0)
    top = shaken(plain_wall(), ground).permanent("top")
    assert 0 < shaken(plain_wall(28.0), ground).permanent("top") < top
    assert 0 < shaken(plain_wall(), ground, 0.8 * PULSES).permanent("top") < top


@pytest.mark.parametrize(
    ("wall", "ground", "code"),
    [
        (plain_wall(8.0), rigid_base(), "dynamic_fails_under_gravity"),
        (plain_wall(50.0, gravity(4, 0.6, 0.6)), rigid_base(), "dynamic_fails_under_gravity"),
        (plain_wall(), on_soil(0.001), "dynamic_mesh_too_large"),
        (plain_wall(), on_soil(0.025), "dynamic_mesh_too_large"),
        (plain_wall(backfill=fill(slope=-20)), rigid_base(), "dynamic_fill_falls"),
        (
            plain_wall(section=polygon([(0, 0), (3, 0), (3, 0.4), (1, 0.7), (1, 4), (0, 4)])),
            rigid_base(),
            "dynamic_face_not_meshed",
        ),
    ],
)
def test_refusals(wall, ground, code):
    with pytest.raises(DynamicError) as error:
        wall_model(wall, ground).under_gravity()
    assert error.value.args[0].code == code


def test_the_strong_part_is_kept_whole_between_its_tapers():
    record = np.concatenate([np.full(200, 1e-3), np.ones(100), np.full(200, 1e-3)])
    samples, start = strong_part(record, 0.01, (0.001, 0.999))
    assert start == pytest.approx(1.8)
    assert len(samples) == 20 + 100 + 20 + 50
    assert (samples[20:120] == 1).all()
    assert samples[[0, 10, 139, -1]] == pytest.approx([0, 5e-4, 0, 0])


def test_the_share_of_intensity_above_a_frequency():
    time = np.arange(1000) * 0.01
    record = 2 * np.sin(2 * np.pi * 2 * time) + np.sin(2 * np.pi * 20 * time)
    assert share_above(record, 0.01, 10) == pytest.approx(1 / 5)
