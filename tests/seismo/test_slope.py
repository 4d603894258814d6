"""Slopes and a wall's global stability, from the case file."""

import csv
import json
from math import atan, cos, degrees, pi, radians, sin, sqrt, tan

import pytest

import seismo
from tests.made import BLOCK, by_name, case_file, checked, shaking

# A plane through the toe cuts off a triangle, whose factor has a closed form.
PLANE = {
    "code": "ntc2018",
    "site": BLOCK["site"] | {"zone": 2, "category": 2},
    "slope": {
        "ground": [[-20, 0], [0, 0], [5, 10], [50, 10]],
        "polyline": [[0, 0], [20, 10]],
        "layers": [{"unit_weight": 20, "phi": 30, "cohesion": 12}],
    },
}
W, L, A = 20 * 75, sqrt(500), atan(0.5)
AMAX = 1.15 * 0.25
WITH_GLOBAL = {"assumptions": {"global_stability": True}}


def wedge(kh=0.0, kv=0.0, m=1.0, load=0.0):
    def signed(kv):
        V, H = (1 - kv) * W + load, kh * W
        N, T = V * cos(A) - H * sin(A), V * sin(A) + H * cos(A)
        return (12 * L + N * tan(radians(30))) / m / T

    return min(signed(kv), signed(-kv))


def sloped(folder, base=PLANE, motions=None, **changes):
    return seismo.slope(seismo.load(case_file(folder, base, **changes)), motions=motions)


@pytest.mark.parametrize(
    ("code", "kind", "kh", "kv", "strengths", "required"),
    [
        ("ntc2018", "natural", 0.28 * AMAX, 0.5, (1, 1), (1, 1)),
        ("ntc2018", "cut", 0.38 * AMAX, 0.5, (1.25, 1), (1.1, 1.2)),
        ("ntc2008", "cut", 0.28 * AMAX, 0.5, (1.25, 1.25), (1.1, 1.1)),
        ("ec8", "natural", 0.5 * 1.2 * 0.25, 0.5, (1.25, 1.25), (1, 1)),
        ("opcm3274", "cut", 0.5 * 1.25 * 0.25, 0.5, (1, 1), (1.3, 1.3)),
        ("dm1988", "natural", 0.07, 0, (1, 1), (1.3, 1.3)),
    ],
)
def test_each_codes_coefficients_and_factors(tmp_path, code, kind, kh, kv, strengths, required):
    checks = sloped(tmp_path, code=code, slope={"type": kind}).checks
    factors = wedge(m=strengths[0]), wedge(kh, kv * kh, strengths[1])
    assert [check.factor for check in checks] == pytest.approx(factors, rel=1e-6)
    assert tuple(check.required for check in checks) == required


def test_kc_takes_characteristic_strengths(tmp_path):
    t = tan(radians(30))
    kc = (12 * L + W * (t * cos(A) - sin(A))) / (W * (cos(A) + t * sin(A)))
    assert sloped(tmp_path, code="ec8").kc == pytest.approx(kc, rel=1e-6)


def test_a_variable_load_takes_its_factor_and_then_its_psi2(tmp_path):
    load = {"x": [12, 18], "pressure": 30, "category": "Q", "psi2": 0.5}
    static, seismic = sloped(tmp_path, slope={"type": "cut", "loads": [load]}).checks
    assert static.factor == pytest.approx(wedge(m=1.25, load=1.3 * 180), rel=1e-6)
    kh = 0.38 * AMAX
    assert seismic.factor == pytest.approx(wedge(kh, kh / 2, load=90), rel=1e-6)


def test_a_variable_load_that_helps_is_left_out(tmp_path):
    circle = {"polyline": None, "circle": [0, 20, 24], "type": "cut"}
    toe = {"x": [-12, -4], "pressure": 50}
    bare = sloped(tmp_path, slope=circle).factor
    assert sloped(tmp_path, slope=circle | {"loads": [toe]}).factor > 1.05 * bare
    variable = sloped(tmp_path, slope=circle | {"loads": [toe | {"category": "Q"}]})
    assert variable.factor == pytest.approx(bare, rel=1e-3)


def test_the_pore_pressure_rises_only_in_the_earthquake(tmp_path):
    calm, risen = (sloped(tmp_path, slope={"ru": 0.2, "pore_rise": rise}) for rise in (0, 50))
    wetter = sloped(tmp_path, slope={"ru": 0.3})
    assert risen.checks[0].factor == pytest.approx(calm.checks[0].factor)
    assert risen.checks[1].factor == pytest.approx(wetter.checks[1].factor)
    assert risen.kc == pytest.approx(wetter.kc)


def test_the_displacement_replaces_a_slopes_seismic_check(tmp_path):
    changes = {
        "seismic": {"kh": 0.285},
        "displacement": {"allowable": "5 cm", "accept_unfit": True},
    }
    assert not sloped(tmp_path, slope={"ru": 0.2}, **changes).passed
    result = sloped(tmp_path, motions=shaking(), slope={"ru": 0.2}, **changes)
    assert [(check.passed, check.replaced_by) for check in result.checks[:2]] == [
        (True, None),
        (False, "displacement"),
    ]
    assert result.passed


def test_a_slope_that_fails_at_rest_has_no_displacement(tmp_path):
    result = sloped(tmp_path, motions=shaking(), slope={"ru": 0.9})
    assert (result.passed, result.kc, result.displacement.design) == (False, None, None)


def test_a_circle_under_a_wall_in_clay_by_hand(tmp_path):
    """Around the top of a block that weighs as the soil does, with one strength all along."""
    clay = [{"unit_weight": 25, "cu": 40}]
    section = {"ground": [[-20, 0], [0, 0], [0, 3], [20, 3]], "layers": clay, "circle": [0, 3, 5]}
    changes = {"code": "none", "site": None, "foundation": {"embedment": 0}}
    checks = by_name(checked(tmp_path, slope=section | {"slices": 400}, **changes, **WITH_GLOBAL))
    arc, driving = 5 * (pi / 2 + atan(4 / 3)), 25 * (25 * 3 - 3**3 / 3) / 2
    assert checks["static global"].factor == pytest.approx(40 * arc * 5 / driving, rel=2e-3)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"wall": {"key_depth": 1.2, "key_width": 0.4}},
        {"wall": {"base_tilt": 12}},
        {"water": {"behind": 2, "front": 1.5}},
        {"foundation": {"cu": 45, "slope": 10}, "backfill": {"surcharge": 15, "slope": 10}},
    ],
)
def test_every_surface_passes_under_the_wall(tmp_path, changes):
    result = checked(tmp_path, **changes, **WITH_GLOBAL)
    corners = (*result.wall.section.outline, *result.wall.section.key)
    global_checks = [check for check in result.checks if check.name == "global"]
    assert [check.situation for check in global_checks] == ["static", "seismic"]
    assert "global stability" not in result.not_checked
    for x0, y0, radius in (check.surface.circle for check in global_checks):
        assert all(y >= y0 - sqrt(radius**2 - (x - x0) ** 2) - 1e-6 for x, y in corners)


def test_the_global_factor_at_its_kc_is_one(tmp_path):
    kc = checked(tmp_path, **WITH_GLOBAL).critical.global_stability
    result = checked(tmp_path, seismic={"kh": kc, "kv": 0}, **WITH_GLOBAL)
    assert by_name(result)["seismic global"].factor == pytest.approx(1, abs=2e-3)


def test_switched_off_it_is_listed_as_not_checked(tmp_path):
    result = checked(tmp_path)
    assert "global stability" in result.not_checked
    assert all(check.name != "global" for check in result.checks)


def test_size_and_compare_respect_it(tmp_path):
    changes = {"factors": {"static": {"global_stability": 2.6}}, "sizing": {"step": 0.25}}
    changes["wall"] = {"top": None, "base": None}
    alone = seismo.size(seismo.load(case_file(tmp_path, **changes)))
    sized = seismo.size(seismo.load(case_file(tmp_path, **changes, **WITH_GLOBAL)))
    assert (sized.passed, sized.chosen.governing.name) == (True, "global")
    assert sized.area > alone.area
    hill = {"foundation": {"slope": 34}, "sizing": {"step": 0.5, "max_base": 3}}
    codes = seismo.compare(seismo.load(case_file(tmp_path, **hill, **WITH_GLOBAL))).codes
    assert all(any(c.name == "global" and not c.passed for c in row.checks) for row in codes)
    assert all(row.sized.wall is None for row in codes)


def test_the_command(run, tmp_path):
    case = case_file(tmp_path, PLANE)
    files = "--plot", tmp_path / "s.png", "--csv", tmp_path / "s.csv"
    status, out, _ = run("slope", case, "--method", "all", *files)
    assert (status, max(map(len, out.splitlines())) <= 80) == (0, True)
    methods = json.loads(run("slope", case, "--method", "all", "--json")[1])["methods"]
    factors = {row["method"]: row["factor"] for row in methods}
    assert factors["bishop"] is None
    kh = 0.28 * AMAX
    for name in ("janbu", "spencer", "morgenstern-price"):
        assert factors[name] == pytest.approx(wedge(kh, kh / 2), rel=1e-5)
    with (tmp_path / "s.csv").open() as file:
        assert sum(float(row["weight"]) for row in csv.DictReader(file)) == pytest.approx(W)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ground": [[0, 0], [10, 10], [5, 12], [30, 12]]}, "doubles back"),
        ({"polyline": None, "circle": [0, 50, 5]}, "ground"),
        ({"method": "bishop"}, "circle"),
        ({"circle": [0, 20, 24]}, "both set the surface"),
        ({"layers": [{"unit_weight": 20}]}, r"layers\[1\].phi is missing"),
        ({"layers": None}, "layers is missing"),
        ({"crack_water": True}, "needs crack_depth"),
        ({"slices": 100_000}, "from 5 to 1000"),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        sloped(tmp_path, slope=changes)


def seam(left, right, top, soil):
    weak = {"unit_weight": 19, "phi": 8, "top": [[left, top], [right, top]]}
    return [soil, weak, soil | {"top": [[left, top - 0.1], [right, top - 0.1]]}]


OVER_A_SEAM = {
    "type": "cut",
    "polyline": None,
    "ground": [[-25, 0], [0, 0], [16, 8], [50, 8]],
    "floor": -8,
    "layers": seam(-25, 50, -1, {"unit_weight": 19, "phi": 30, "cohesion": 8}),
}


@pytest.mark.parametrize("method", [None, "bishop"])
def test_a_failing_polyline_decides_unless_the_case_keeps_to_circles(tmp_path, method):
    """A block drawn along the seam by hand shows that the slope fails."""
    block = {"polyline": [[-2, 0], [0, -1.05], [13, -1.05], [20, 8]], "method": "spencer"}
    by_hand = sloped(tmp_path, slope=OVER_A_SEAM | block)
    result = sloped(tmp_path, slope=OVER_A_SEAM | {"method": method})
    assert result.factor <= by_hand.factor < by_hand.required
    assert (result.passed, result.method) == (False, "spencer")
    assert result.kc <= by_hand.kc
    circles = sloped(tmp_path, slope=OVER_A_SEAM | {"method": method, "search": "circle"})
    assert circles.factor > 1.15 * result.factor


def test_a_seam_under_a_wall_is_searched_with_polylines(tmp_path):
    ground = [[-20, 1], [0, 1], [0, 3], [20, 3]]
    section = {"ground": ground, "layers": seam(-20, 20, -0.5, {"unit_weight": 20, "phi": 32})}
    result, circles = (
        sloped(tmp_path, BLOCK, slope=section | {"search": s}) for s in (None, "circle")
    )
    assert result.surface.circle is None
    assert min(y for _, y in result.surface.points) == pytest.approx(-0.55, abs=0.051)
    assert result.factor < 0.9 * circles.factor


@pytest.mark.parametrize(
    "changes",
    [
        {"backfill": {"surface": [[4, 2]]}},
        {"backfill": {"surface": [[60, 0], [64, 2]]}},
        {"foundation": {"phi": 30, "slope": degrees(atan(0.5))}},
    ],
    ids=["above", "far behind", "in front"],
)
def test_a_bank_beside_a_wall_is_checked_by_itself(tmp_path, changes):
    result = checked(tmp_path, **changes, **WITH_GLOBAL)
    static = by_name(result)["static global"]
    assert static.factor == pytest.approx(tan(radians(30)) / 1.25 / 0.5, rel=1e-3)
    assert (static.surface.bank, result.passed) == (True, False)
    kc = tan(radians(30) - atan(0.5))
    assert result.critical.global_stability == pytest.approx(kc, abs=1e-3)


def test_the_command_draws_a_bank(run, tmp_path):
    case = case_file(tmp_path, backfill={"surface": [[4, 2]]})
    status, out, _ = run("slope", case, "--plot", tmp_path / "bank.png", "--json")
    assert (status, json.loads(out)["surface"]["bank"]) == (1, True)
    assert (tmp_path / "bank.png").stat().st_size > 10_000
