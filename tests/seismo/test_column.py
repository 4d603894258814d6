"""A soil column in the case."""

import json

import numpy as np
import pytest

import records
import seismo
from records import G, Record
from tests.made import HAZARD, case_file, checked

# One undamped layer on rock of five times its impedance, under a slow sine of 1 Hz.
COLUMN = {
    "layers": [{"thickness": 25, "unit_weight": 20, "vs": 200, "damping": 0}],
    "bedrock": {"unit_weight": 20, "vs": 1000, "damping": 0},
}
K = 2 * np.pi / 200
SS = 1 / np.hypot(np.cos(25 * K), np.sin(25 * K) / 5)
TIME = np.arange(3000) * 0.02
SINE = Record(G * np.sin(2 * np.pi * TIME) * np.sin(np.pi * TIME / 60) ** 2, 0.02, name="sine")


def on_column(folder, **changes):
    return checked(folder, motions=[SINE], column=COLUMN, **changes)


def test_the_records_are_amplified_once(tmp_path):
    result = on_column(tmp_path, site={"topography": "T2"})
    assert result.column.records[0].rock == pytest.approx(0.25)
    assert pytest.approx(SS, rel=0.005) == result.action.SS
    assert result.action.kh == pytest.approx(0.38 * SS * 1.2 * 0.25, rel=0.005)
    assert result.displacement.runs[0].pga == pytest.approx(result.action.amax)


def test_a_decoupled_block_slides_on_the_mean_motion(tmp_path):
    result = on_column(tmp_path, block={"model": "decoupled", "height": 20})
    mean = np.sin(20 * K) / (20 * K)
    assert result.displacement.runs[0].pga == pytest.approx(0.25 * SS * mean, rel=0.005)


def test_a_tall_wall_takes_the_mean_peak_over_its_height(tmp_path):
    tall = {"wall": {"height": 15, "top": 12, "base": 12}, "code": "opcm3274", "site": {"zone": 2}}
    result = on_column(tmp_path, **tall)
    assert result.action.kh == pytest.approx(0.25 * SS * np.sin(15 * K) / (15 * K) / 2, rel=0.005)
    assert result.action.r == pytest.approx(result.action.amax / result.action.kh)
    assert not any("lower wall" in text for text in result.warnings)


def test_each_limit_state_has_its_own_response(run, tmp_path):
    records.write(SINE, tmp_path / "rock.csv")
    soft = COLUMN | {
        "layers": [{"thickness": 10, "unit_weight": 19, "vs": 250}],
        "max_frequency": 10,
    }
    case = case_file(tmp_path, site=HAZARD, column=soft, records={"files": "rock.csv"})
    options = "--json", "-o", tmp_path / "top.csv", "--plot", tmp_path / "a.png"
    weak, strong = json.loads(run("site", case, *options)[1])["limit_states"]
    assert [state["column"]["records"][0]["rock"] for state in (weak, strong)] == pytest.approx(
        [0.1, 0.25]
    )
    assert abs(weak["SS"] / strong["SS"] - 1) > 0.02
    assert records.read(tmp_path / "top.csv")[0].pga == pytest.approx(strong["amax"], rel=1e-5)
    result = seismo.check(seismo.load(case))
    assert pytest.approx((weak["SS"], strong["SS"])) == (result.action_SLD.SS, result.action.SS)
    assert run("site", case, "-o", tmp_path / "rock.csv")[0] == 2


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"site": {"SS": 1.3}}, "site.SS is given"),
        ({"block": {"model": "decoupled", "vs": 200}}, r"\[column\] gives the motion"),
        ({"block": {"model": "decoupled", "height": 30}}, "within the column"),
    ],
)
def test_bad_input(tmp_path, changes, message):
    with pytest.raises(seismo.InputError, match=message):
        on_column(tmp_path, **changes)


def test_it_needs_records_and_whole_curves(tmp_path):
    with pytest.raises(seismo.InputError, match="needs rock motions"):
        checked(tmp_path, column=COLUMN)
    layer = COLUMN["layers"][0] | {"strain": [1e-6, 1e-3]}
    with pytest.raises(seismo.InputError, match=r"layers\[1\].strain needs lists"):
        checked(tmp_path, column=COLUMN | {"layers": [layer]})


def test_a_pass_on_an_unsound_response_says_so(run, tmp_path):
    records.write(SINE.scaled(0.05), tmp_path / "rock.csv")
    case = case_file(tmp_path, column=COLUMN, records={"files": "rock.csv", "scale": "none"})
    assert run("check", case)[1].startswith("PASS with provisos (site response")
