"""`seismo dynamic`: its result beside `check`, its refusals, its outputs and its threads."""

import csv
import json
import threading
from dataclasses import replace

import numpy as np
import pytest
import xarray as xr

import seismo
from records import G, Record
from seismo.examples import EXAMPLES
from seismo.report.document import rendered
from seismo.studies.dynamic.warnings import run_warnings

TIME = np.arange(100) * 0.01
# It is much stronger in its positive samples.
PULSE = Record(
    name="pulse",
    dt=0.01,
    acceleration=G * np.sin(4 * np.pi * TIME) * np.where(np.sin(4 * np.pi * TIME) > 0, 0.45, 0.1),
)
COLUMN = {
    "column": {
        "bedrock": {"unit_weight": 22, "vs": 800},
        "layers": [
            {"thickness": 4, "unit_weight": 18, "vs": 180, "damping": 0.05},
            {"thickness": 4, "unit_weight": 20, "vs": 250, "damping": 0.05},
        ],
    },
    "foundation.cohesion": 20,
    "dynamic.base": None,
    "dynamic.vs": None,
}
FILL = {"unit_weight": 18, "phi": 33}
WEAK_SEAM = {"layers": [FILL, {"unit_weight": 18, "phi": 12, "top": 1.2}, {**FILL, "top": 1}]}
SOFT_SEAM = [
    {"thickness": thickness, "unit_weight": 19, "vs": vs, "damping": 0.05}
    for thickness, vs in ((6, 200), (0.2, 40), (2, 250))
]
ROCKING = {"backfill.cohesion": 40, "wall.base": 1, "foundation.base_friction": 38, "site.ag": 0.6}
EMBEDDED = {"type": "embedded", "height": 3, "embedment": 4, "thickness": 0.5, "unit_weight": 25}


def case(changes=None):
    quick = {
        "wall": {"type": "gravity", "height": 4, "top": 1, "base": 2.2, "unit_weight": 24},
        "records": None,
        "foundation.phi": 45,
        "assumptions.global_stability": False,
        "dynamic.extent": 20,
    }
    example = seismo.changed(seismo.load(EXAMPLES["dynamic"]), quick)
    return seismo.changed(example, changes or {})


def analysed(changes=None, motions=(PULSE,), **options):
    return seismo.dynamic(case(changes), motions=motions, **options)


def codes(result):
    return [warning.code for warning in result.warnings]


@pytest.fixture(scope="module")
def result():
    return analysed(motions=[PULSE, replace(PULSE, name="short", dt=0.008)])


def test_newmark_and_the_scaling_are_those_of_check(result):
    checked = seismo.check(case(), motions=[PULSE]).displacement
    normal, inverse = result.displacement.records[:2]
    assert (normal.polarity, inverse.polarity) == ("normal", "inverse")
    assert (normal.newmark, inverse.newmark) == (checked.runs[0].normal, checked.runs[0].inverse)
    assert normal.scale == checked.runs[0].scale != 1
    assert normal.motion.acceleration.max() == pytest.approx(checked.runs[0].pga)
    assert result.newmark_kc == checked.kc == pytest.approx(result.kc, rel=0.08)


def test_a_positive_sample_drives_the_wall_out(result):
    normal, inverse = result.displacement.records[:2]
    assert normal.top > 5 * abs(inverse.top)


def test_the_design_value_is_a_statistic_of_each_records_larger_top(result):
    tops = [run.top for run in result.displacement.records[::2]]
    assert (result.displacement.statistic, result.displacement.design) == ("max", max(tops))
    mean = analysed({"displacement.statistic": "mean"}, [PULSE, replace(PULSE, name="s", dt=0.008)])
    assert mean.displacement.design == pytest.approx(np.mean(tops), rel=1e-12)


def test_the_scatter_is_always_stated_and_the_defaults_are_listed(result):
    assert codes(result)[0] == "dynamic_scatter"
    assert result.defaults["dynamic.poisson"] == 0.3
    assert "dynamic.vs" not in result.defaults
    assert "dynamic.porosity" not in result.defaults


def test_the_histories_end_at_the_permanent_values(result):
    short = result.dataset.sel(record="short", polarity="normal").dropna("sample", subset=["top"])
    assert np.diff(short["time"]) == pytest.approx(0.008)
    assert short["top"][-1] == pytest.approx(result.displacement.records[2].top, rel=0.05)


def test_the_table_changes_no_other_study():
    documents = []
    for changes in ({}, {"dynamic": None}):
        document = json.loads(seismo.to_json(seismo.check(case(changes), motions=[PULSE])))
        document["case"].pop("dynamic", None)
        documents.append(document)
    assert documents[0] == documents[1]


def test_under_a_column_the_rocks_motion_shakes_the_base():
    changes = {**COLUMN, "dynamic.element_size": 1, "dynamic.extent": 8, "column.water_depth": 4}
    result = analysed(changes)
    assert result.motions[0].pga == pytest.approx(0.25)  # ag, with no SS
    assert result.largest.excess_pore_pressure > 1
    assert result.defaults["dynamic.base"] == "column"
    assert "liquefaction" in result.not_checked
    assert {"dynamic_mesh_coarse", "dynamic_sides_near", "dynamic_no_liquefaction"} <= set(
        codes(result)
    )


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"dynamic.vs": 20, "dynamic.element_size": 1}, "dynamic_mesh_filters_record"),
        ({"dynamic.soil": "elastic"}, "dynamic_soil_elastic"),
        ({"dynamic.arias_range": [0.05, 0.95]}, "dynamic_records_cut"),
        ({"displacement.allowable": "1 mm"}, "dynamic_exceeds_allowable"),
        ({"wall.base": 1.5, "foundation.base_friction": 38}, "dynamic_tilt_governs"),
        ({"site.ag": 0.95}, "dynamic_large_strain"),
        ({"site.ag": 0.95, "foundation.base_friction": 17}, "dynamic_wall_may_collapse"),
        ({"backfill.slope": 5}, "dynamic_slope_ends"),
        ({"foundation.embedment": 0.5}, "dynamic_front_soil_resists"),
        ({"foundation.embedment": 2}, "dynamic_below_newmark"),
        ({"backfill.surface": [[21, 0], [40, 9]]}, "dynamic_surface_cut"),
        ({"foundation.phi": 26}, "dynamic_fails_outside_model"),
        ({"foundation.phi": 35}, "dynamic_yields_outside_model"),
        (ROCKING, "dynamic_wall_rocks"),
    ],
)
def test_warnings(result, changes, code):
    assert code not in codes(result)
    assert code in codes(analysed(changes))


def test_a_large_rotation_warns_even_if_the_wall_comes_back(result):
    response = result.largest.response
    rotation = response.histories["rotation"].copy()
    rotation[10] = 15
    response = replace(response, histories={**response.histories, "rotation": rotation})
    run = replace(result.largest, response=response)
    assert "dynamic_wall_may_collapse" in [w.code for w in run_warnings(result.model, [run])]


def test_an_energy_balance_that_does_not_close_warns(result):
    run = replace(result.largest, energy_error=0.02)
    assert "dynamic_energy_not_balanced" in [w.code for w in run_warnings(result.model, [run])]
    assert "dynamic_energy_not_balanced" not in codes(result)


@pytest.mark.parametrize(
    ("changes", "code", "named"),
    [
        ({"dynamic": None}, "dynamic_vs_missing", "dynamic.vs"),
        ({"dynamic.base": "column"}, "dynamic_column_missing", "[column]"),
        ({**COLUMN, "dynamic.vs": 200}, "dynamic_vs_beside_column", "dynamic.vs"),
        ({**COLUMN, "wall.height": 8, "wall.base": 5}, "dynamic_column_too_short", "column.layers"),
        ({"dynamic.element_size": 3}, "dynamic_element_too_large", "dynamic.element_size"),
        ({"dynamic.element_size": 0.005}, "dynamic_mesh_too_large", "60000"),
        ({"dynamic.extent": 4}, "dynamic_extent_too_small", "dynamic.extent"),
        ({"dynamic.porosity": 0.3}, "dynamic_key_needs_water", "dynamic.porosity"),
        ({"wall": EMBEDDED, "foundation": None}, "dynamic_wall_type_not_modelled", "embedded"),
        ({"wall.restrained": True}, "dynamic_key_not_modelled", "wall.restrained"),
        ({"wall.base_tilt": 5}, "dynamic_key_not_modelled", "wall.base_tilt"),
        ({"foundation.slope": 10}, "dynamic_key_not_modelled", "foundation.slope"),
        ({"backfill.loads": [{"x": 2, "force": 9}]}, "dynamic_key_not_modelled", "backfill.loads"),
        ({"water": {"behind": 2, "front": 0}}, "dynamic_seepage_not_modelled", "water.behind"),
        ({"backfill": WEAK_SEAM}, "dynamic_layer_too_thin", "backfill.layers[2]"),
        ({**COLUMN, "column.layers": SOFT_SEAM}, "dynamic_layer_too_thin", "column.layers[2]"),
        (
            {"column": {**COLUMN["column"], "water_depth": 1}},
            "dynamic_column_water_high",
            "column.water_depth",
        ),
        ({"foundation.cu": 80}, "dynamic_two_strengths", "foundation.cu"),
        ({"foundation.base_friction": 8}, "dynamic_fails_under_gravity", "gravity"),
    ],
)
def test_refusals_name_their_key(changes, code, named):
    with pytest.raises(seismo.InputError) as error:
        analysed(changes)
    assert error.value.args[0].code == code
    assert named in str(error.value)


def test_a_thin_layer_that_is_not_weaker_is_accepted():
    seam = {"layers": [FILL, {**FILL, "phi": 40, "top": 1.2}, {**FILL, "top": 1}]}
    assert analysed({"backfill": seam}).kc == analysed({"backfill": FILL}).kc


def test_it_needs_records():
    with pytest.raises(seismo.InputError, match=r"\[records\]"):
        analysed(motions=None)


def test_an_interruption_leaves_no_thread():
    def interrupt(share):
        raise KeyboardInterrupt

    long = replace(PULSE, acceleration=np.tile(PULSE.acceleration, 3000))
    before, estimates = threading.active_count(), []
    with pytest.raises(KeyboardInterrupt):
        analysed(motions=[long], progress=interrupt, on_estimate=estimates.append)
    assert threading.active_count() == before
    assert len(estimates) == 1


def test_the_command_writes_json_netcdf_csv_and_a_figure(run, tmp_path):
    text = EXAMPLES["dynamic"].read_text("utf-8").replace("element_size = 0.5", "element_size = 1")
    (tmp_path / "wall.toml").write_text(text, "utf-8")
    files = ("-o", tmp_path / "a.nc", "--csv", tmp_path / "a.csv", "--plot", tmp_path / "a.svg")
    status, out, err = run("dynamic", tmp_path / "wall.toml", "--json", "--lang", "it", *files)
    runs = json.loads(out)["displacement"]["records"]
    assert status == 0
    assert "verificata, non validata" in err
    assert "spinta" in (tmp_path / "a.svg").read_text("utf-8")
    with xr.open_dataset(tmp_path / "a.nc") as saved:
        assert saved["thrust"].max("sample").values[0] == pytest.approx([r["thrust"] for r in runs])
    with (tmp_path / "a.csv").open() as file:
        tops = [float(row["top_m"]) for row in csv.DictReader(file)]
    assert tops == pytest.approx([r["top"] for r in runs])


def test_the_report_has_its_chapter(result):
    page = rendered(result, ".html").decode()
    assert "Full dynamic analysis" in page
    assert "verified, not validated" in page
    assert f"{100 * result.displacement.design:.2f}" in page
