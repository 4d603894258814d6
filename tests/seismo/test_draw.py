"""`seismo draw`: the DXF against the schedule, and the schedule against the checks."""

import csv
import json
from collections import defaultdict
from itertools import pairwise
from math import dist, pi
from xml.etree import ElementTree

import ezdxf
import ezdxf.math
import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

import seismo
from seismo.case.wall import WALL_TABLES
from seismo.examples import EXAMPLES
from seismo.structures.detailing import detailing_of
from seismo.structures.shallow.base import ShallowStructure
from tests.made import BLOCK, case_file

CONCRETE = {"fck": "C25/30", "fyk": "B450C", "axis_distance": 0.05}
BARS = {
    "stem": {"back": "5Ø20", "front": "5Ø14"},
    "toe": {"bottom": "5Ø16", "top": "5Ø14"},
    "heel": {"top": "5Ø20", "bottom": "5Ø14"},
}
KEY = {"wall.key_depth": 0.5, "wall.key_width": 0.5, "wall.base_tilt": 5}
KEY_BARS = {"key": {"front": "5Ø16", "back": "5Ø14"}}
RIBS = {"wall.counterforts": {"spacing": 3, "thickness": 0.4}}


def example(name, keys=None):
    return seismo.load(EXAMPLES[name]).changed(
        {"assumptions.global_stability": False} | (keys or {})
    )


def cantilever(keys=None, bars=BARS):
    return example("concrete", {"concrete": CONCRETE | {"bars": bars}} | (keys or {}))


REINFORCED = {
    "given": cantilever,
    "chosen": lambda: example("road"),
    "keyed": lambda: cantilever(KEY, BARS | KEY_BARS),
    "counterforts": lambda: cantilever(RIBS),
    "embedded": lambda: example(
        "embedded", {"wall.embedment": 7, "concrete": CONCRETE | {"bars": {"stem": BARS["stem"]}}}
    ),
}


def dxf_of(result, folder, lang="en"):
    seismo.write_drawing(result, folder / "wall.dxf", lang=lang)
    document = ezdxf.readfile(folder / "wall.dxf")
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return document


def texts_in(document, layer=None):
    texts = document.modelspace().query(f'TEXT[layer=="{layer}"]' if layer else "TEXT")
    return " ".join(text.dxf.text for text in texts)


def by_mark(document, query):
    entities = defaultdict(list)
    for entity in document.modelspace().query(query):
        entities[entity.get_xdata("SEISMO")[0].value].append(entity)
    return entities


def corners(polyline):
    return [tuple(point) for point in polyline.get_points("xy")]


def schedule_of(result, folder):
    seismo.write_drawing(result, folder / "bars.csv")
    with (folder / "bars.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module", params=REINFORCED)
def drawn(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("drawn")
    result = seismo.draw(REINFORCED[request.param]())
    rows = [row for row in schedule_of(result, folder) if row["mark"]]
    return result, dxf_of(result, folder), rows


@pytest.fixture(scope="module")
def given():
    return seismo.draw(cantilever())


def test_the_bars_in_the_dxf_measure_what_the_schedule_says(drawn):
    result, document, rows = drawn
    in_section = by_mark(document, 'LWPOLYLINE[layer=="BARS"]')
    drawn_out = by_mark(document, 'LWPOLYLINE[layer=="BARS-DRAWN-OUT"]')
    along = by_mark(document, 'CIRCLE[layer=="BARS-ALONG"]')
    assert sorted([*in_section, *along]) == [int(row["mark"]) for row in rows]
    total = 0.0
    for row in rows:
        mark, diameter = int(row["mark"]), float(row["diameter_mm"]) / 1000
        count, length = float(row["count"]), float(row["length_m"])
        if mark in along:
            centres = [circle.dxf.center for circle in along[mark]]
            assert len(centres) == count
            assert {circle.dxf.radius for circle in along[mark]} == {diameter / 2}
            widest = max(a.distance(b) for a, b in pairwise(centres))
            assert widest <= 1 / float(row["per_metre"]) + 1e-6
            assert length == pytest.approx(12 / (12 - float(row["lap_m"])) + 0.005, abs=0.00501)
        else:
            legs = [float(leg) for leg in row["legs_m"].split("+")]
            for (line,) in (in_section[mark], drawn_out[mark]):
                assert [dist(*leg) for leg in pairwise(corners(line))] == pytest.approx(legs)
            assert sum(legs) == pytest.approx(length)
        mass = count * length * 7850 * pi * diameter**2 / 4
        assert float(row["mass_kg"]) == pytest.approx(mass, abs=0.001)
        total += mass
    assert f"{total:.1f}" in texts_in(document, "SCHEDULE")
    assert result.quantities.steel == (pytest.approx(total) if result.complete else None)


def test_the_schedule_has_the_bars_that_were_checked(drawn):
    result, _, rows = drawn
    scheduled = defaultdict(set)
    for row in rows:
        if row["role"].startswith("main"):
            area = float(row["per_metre"]) * pi * float(row["diameter_mm"]) ** 2 / 400  # cm2/m
            for member in row["member"].split(" and "):
                scheduled[member, row["face"]].add(round(area, 6))
    assert scheduled == {
        (section.name, face): {round(1e4 * bars.area, 6)}
        for section in result.check.sections
        for face, bars in section.bars.items()
    }
    steel_checks = [check for check in result.check.checks if check.name == "minimum_steel"]
    assert steel_checks
    for check in steel_checks:
        assert scheduled[check.part, check.face] == {round(check.resistance, 6)}


def test_the_dimensions_show_what_they_measure(drawn):
    _, document, _ = drawn
    dimensions = document.modelspace().query("DIMENSION")
    assert len(dimensions) >= 5
    for dimension in dimensions:
        (text,) = [part.text for part in dimension.virtual_entities() if part.dxftype() == "MTEXT"]
        length = dimension.dxf.defpoint2.distance(dimension.dxf.defpoint3)
        assert float(text.split()[-1]) == pytest.approx(100 * length, abs=0.051)


def test_the_laps_and_the_anchorages_in_the_dxf(given, tmp_path):
    """The stem is from x = 0.8 to 1.3, on a slab 0.5 thick. In C25/30, lb is 36.3 diameters."""
    lines = by_mark(dxf_of(given, tmp_path), 'LWPOLYLINE[layer=="BARS"]')
    bars = {
        (*bar.members, bar.face, bar.is_starter): corners(lines[bar.mark][0])
        for bar in given.bars
        if not bar.runs_along_wall
    }
    (top, bend, foot_end), upper = bars["stem", "back", True], bars["stem", "back", False]
    assert {round(x, 9) for x, _ in (top, bend, *upper[:2])} == {1.25}
    assert top[1] - upper[0][1] >= 1.5 * 36.3 * 0.02
    assert upper[1][1] == pytest.approx(4.45)
    assert (0.5 - bend[1]) + (bend[0] - foot_end[0]) >= 36.3 * 0.02
    assert foot_end[0] <= 0.8  # it turns under the stem, towards the toe

    _, heel_end, inner_end = bars["heel", "top", False]
    assert heel_end == pytest.approx((3.25, 0.45))
    assert 1.3 - inner_end[0] >= 36.3 / 0.7 * 0.02  # a top bar has poor bond
    _, toe_end, inner_end = bars["toe", "bottom", False]
    assert toe_end == pytest.approx((0.05, 0.05))
    assert inner_end[0] - 0.8 >= 36.3 * 0.016


def test_the_base_has_its_least_steel_along_the_wall(given):
    along = [bar for bar in given.bars if bar.runs_along_wall and "heel" in bar.members]
    assert sorted(bar.face for bar in along) == ["bottom", "top"]
    for bar in along:
        assert bar.count * pi * (bar.diameter / 1000) ** 2 / 4 >= 0.002 * 3.3 * 0.5


def test_counterforts_turn_the_main_bars_and_add_their_concrete(given):
    result = seismo.draw(cantilever(RIBS))
    along = {bar.members[0]: bar.runs_along_wall for bar in result.bars if bar.role == "main"}
    assert along == {"stem": True, "heel": True, "toe": False}
    assert result.quantities.concrete - given.quantities.concrete == pytest.approx(4 * 0.4 / 3)
    assert [text.code for text in result.missing] == ["drawing_counterfort_bars_missing"]


BLOCKS_OF_SOIL = ("reinforced", "nailed")


@pytest.mark.parametrize("wall_type", BLOCKS_OF_SOIL)
def test_a_block_of_soil_is_not_drawn_as_concrete(wall_type):
    case = seismo.load(EXAMPLES[wall_type]).changed({"assumptions.global_stability": False})
    with pytest.raises(seismo.InputError, match="no drawing for the site"):
        seismo.draw(case)


@pytest.mark.parametrize("wall_type", [name for name in WALL_TABLES if name not in BLOCKS_OF_SOIL])
def test_every_type_is_drawn_at_true_scale(wall_type, tmp_path):
    wall = {"type": wall_type, "unit_weight": 22, **WALL_TABLES[wall_type].starting_values()}
    data = BLOCK | {"wall": wall}
    if not WALL_TABLES[wall_type].NEEDS_FOUNDATION:
        del data["foundation"]
    case = seismo.Case.from_dict(data)
    result = seismo.draw(case)
    document = dxf_of(result, tmp_path)
    (outline,) = document.modelspace().query('LWPOLYLINE[layer=="CONCRETE"]')
    area = ezdxf.math.area(corners(outline))
    assert document.units == ezdxf.units.M
    assert area == pytest.approx(case.wall.section().area)
    assert area == pytest.approx(result.quantities.concrete)
    assert result.bars == ()
    assert result.complete == (not WALL_TABLES[wall_type].HAS_CONCRETE_SECTIONS)
    assert all(entity.dxf.layer != "0" for entity in document.modelspace())

    paper = document.paperspace()
    viewport = paper.viewports()[-1]
    scale = round(1000 * viewport.dxf.view_height / viewport.dxf.height)
    assert f"Scale 1:{scale} on {paper.name[:2]}" in texts_in(document, "TITLE")


def test_a_type_that_is_not_in_the_table_has_the_plain_detailing():
    class NewStructure(ShallowStructure):
        pass

    amounts = detailing_of(NewStructure(seismo.Case.from_dict(BLOCK)), ()).quantities
    assert (amounts.concrete, amounts.formwork, amounts.excavation) == pytest.approx((6, 6, 2))


def test_a_key_is_one_piece_with_the_wall(tmp_path):
    keys = {"wall.key_depth": 0.5, "wall.key_width": 0.4, "backfill.freeboard": 0.3}
    result = seismo.draw(seismo.Case.from_dict(BLOCK).changed(keys))
    (outline,) = dxf_of(result, tmp_path).modelspace().query('LWPOLYLINE[layer=="CONCRETE"]')
    assert ezdxf.math.area(corners(outline)) == pytest.approx(6.2)
    assert (result.quantities.concrete, result.quantities.excavation) == pytest.approx((6.2, 2.2))


def test_gabions_are_not_concrete(tmp_path):
    steps = [{"height": 1, "width": 2}, {"height": 1, "width": 1.5, "setback": 0.5}]
    wall = {"type": "stepped", "unit_weight": 17, "steps": steps, "gabions": True, "lean": 6}
    result = seismo.draw(seismo.Case.from_dict(BLOCK | {"wall": wall}))
    amounts = result.quantities
    assert (amounts.concrete, amounts.formwork, amounts.gabions) == (None, None, pytest.approx(3.5))
    assert "150 \N{MULTIPLICATION SIGN} 100" in texts_in(dxf_of(result, tmp_path))


def test_bars_with_no_diameter_are_named_and_not_drawn(tmp_path):
    bars = {"stem": {"back": "15.7 cm2/m", "front": "5Ø14"}, "toe": BARS["toe"]}
    result = seismo.draw(cantilever(bars=bars))
    assert [text.code for text in result.missing] == [
        "drawing_bars_have_no_diameter",
        "drawing_member_has_no_bars",
    ]
    assert {(*bar.members, bar.face) for bar in result.bars} == {
        ("stem", "front"),
        ("toe", "top"),
        ("toe", "bottom"),
    }
    assert (result.complete, result.quantities.steel) == (False, None)
    remarks = " ".join(row["remark"] for row in schedule_of(result, tmp_path))
    for text in (texts_in(dxf_of(result, tmp_path), "WARNING"), remarks):
        for words in ("INCOMPLETE", "concrete.bars.stem.back", "concrete.bars.heel", '"5Ø16"'):
            assert words in text


def test_a_wall_that_fails_says_so_in_every_file(run, tmp_path):
    file = case_file(tmp_path, cantilever({"wall.heel": 1.0}).to_dict())
    dxf, pdf, svg, table, workbook = files = [
        tmp_path / f"wall.{suffix}" for suffix in ("dxf", "pdf", "svg", "csv", "xlsx")
    ]
    status, out, _ = run("draw", file, *(word for path in files for word in ("-o", path)))
    assert status == 1
    document = ezdxf.readfile(dxf)
    for text in (
        out,
        texts_in(document, "WARNING"),
        PdfReader(pdf).pages[0].extract_text(),
        "".join(ElementTree.parse(svg).getroot().itertext()),
        table.read_text("utf-8"),
        str(list(load_workbook(workbook)["bars"].values)),
    ):
        assert "FAIL: NOT FOR CONSTRUCTION" in text
    assert "seismic sliding" in texts_in(document, "TITLE")
    assert "PASS" not in texts_in(document)
    paper = document.paperspace().dxf_layout.dxf
    assert float(PdfReader(pdf).pages[0].mediabox.width) == pytest.approx(
        paper.paper_width * 72 / 25.4
    )


def test_a_bar_with_no_room_for_its_anchorage_fails_a_wall_that_passes_its_checks():
    sizes = {"stem_height": 0.5, "stem_top": 0.3, "stem_base": 0.3, "toe": 0.3, "heel": 0.6}
    keys = {f"wall.{key}": size for key, size in sizes.items()}
    keys |= {"foundation.embedment": 0.8, "backfill.surcharge": 0, "site.ag": 0.05}
    result = seismo.draw(cantilever(keys, BARS | {"stem": {"back": "3Ø40", "front": "5Ø14"}}))
    assert (result.check.passed, result.passed) == (True, False)
    assert result.warnings[0].code == "bar_anchorage_does_not_fit"


def test_crowded_laps_and_a_bare_face_warn():
    result = seismo.draw(cantilever(bars=BARS | {"stem": {"back": "20Ø20"}}))
    assert [text.code for text in result.warnings[:2]] == [
        "bar_lap_is_crowded",
        "drawing_face_is_bare",
    ]


def test_the_workbook_the_json_and_the_report_agree(given, tmp_path):
    assert (given.passed, given.complete) == (True, True)
    seismo.write_drawing(given, tmp_path / "bars.xlsx")
    workbook = load_workbook(tmp_path / "bars.xlsx")
    header, *rows = workbook["bars"].values
    document = json.loads(seismo.to_json(given))
    lengths = [row[header.index("length_m")] for row in rows]
    assert lengths == [bar["length"] for bar in document["bars"]]
    amounts = {name: amount for name, amount, _ in list(workbook["quantities"].values)[1:]}
    assert amounts == pytest.approx({k: v for k, v in document["quantities"].items() if v})
    assert amounts["concrete"] == pytest.approx(4 * 0.4 + 3.3 * 0.5)
    seismo.write_report(given, tmp_path / "report.html")
    assert f"{amounts['steel']:.1f}" in (tmp_path / "report.html").read_text("utf-8")


def test_an_italian_drawing_has_an_english_schedule(run, tmp_path):
    file = case_file(tmp_path, cantilever().to_dict())
    dxf, table = tmp_path / "muro.dxf", tmp_path / "ferri.csv"
    status, out, _ = run("draw", file, "-o", dxf, "--csv", table, "--json", "--lang", "it")
    assert (status, json.loads(out)["passed"]) == (0, True)
    text = texts_in(ezdxf.readfile(dxf))
    assert "Distinta dei ferri" in text
    assert "3,25 m³" in text
    assert "1,stem,back,main starter" in table.read_text("utf-8")


def test_bad_outputs_are_refused(run, given, tmp_path):
    status, _, error = run("draw", "--example", "-o", tmp_path / "wall.dwg")
    assert (status, ".dxf" in error) == (2, True)
    assert run("draw", "--example", "-o", tmp_path / "a.csv", "--csv", tmp_path / "a.csv")[0] == 2
    assert run("draw", EXAMPLES["slope"], "-o", tmp_path / "wall.dxf")[0] == 2
    assert list(tmp_path.iterdir()) == []
    for result, name, code in (
        (given, "wall.png", "unknown_drawing_format"),
        (given, "none/wall.csv", "drawing_cannot_be_written"),
        (given.check, "wall.dxf", "not_a_draw_result"),
    ):
        with pytest.raises(seismo.InputError) as refusal:
            seismo.write_drawing(result, tmp_path / name)
        assert refusal.value.args[0].code == code


def test_piles_are_drawn_and_counted_but_not_their_steel(tmp_path):
    rows = [{"x": 0.5, "spacing": 1, "rake": 10}, {"x": 2.8, "spacing": 2}]
    piles = {"diameter": 0.4, "length": 9, "yield_moment": 150, "subgrade": 40000, "rows": rows}
    result = seismo.draw(cantilever({"piles": piles}))
    assert result.quantities.piles == pytest.approx(13.5)
    assert result.quantities.pile_volume == pytest.approx(13.5 * pi * 0.04)
    assert result.quantities.concrete == pytest.approx(3.25)
    assert [text.code for text in result.missing] == ["drawing_pile_bars_missing"]
    model = dxf_of(result, tmp_path).modelspace()
    areas = [ezdxf.math.area(corners(pile)) for pile in model.query('LWPOLYLINE[layer=="PILES"]')]
    assert areas == pytest.approx([3.6, 3.6])
    assert len(model.query('LWPOLYLINE[layer=="CONCRETE"]')) == 1
