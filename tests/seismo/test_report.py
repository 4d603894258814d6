"""The calculation report says what the results say, in every format."""

import json
import math
import re
from dataclasses import dataclass, replace
from html.parser import HTMLParser
from io import BytesIO
from pkgutil import resolve_name

import docx
import pypdf
import pytest

import seismo
from seismo.checks.base import Verification
from seismo.checks.working.action import action_steps
from seismo.checks.working.steps import step
from seismo.examples import EXAMPLES
from seismo.messages import phrase
from seismo.report.document import SUFFIXES, encoded
from seismo.report.document.compose import composed
from seismo.report.document.contents import Contents
from seismo.report.document.model import Formulas, Paragraph, Picture, Table
from seismo.report.views import VIEWS
from tests.made import BLOCK, case_file, checked, shaking
from tests.seismo.test_concrete import TEE
from tests.seismo.test_embedded import ANCHOR, SHEET
from tests.verdicts.test_excavation import PIT
from walls.resistance import ResistanceAndDemand

HOSTILE = '<script>alert(1)</script> #box[x] $a^b$ {{ 7 * 7 }} {0} \\b & "q" *bold* @ref'


def text_of(content, suffix):
    if suffix == ".pdf":
        return " ".join(page.extract_text() for page in pypdf.PdfReader(BytesIO(content)).pages)
    if suffix == ".docx":
        body = docx.Document(BytesIO(content)).element.body
        return " ".join(
            "".join(t.text or "" for t in p.xpath(".//w:t")) for p in body.xpath(".//w:p")
        )
    parts, parser = [], HTMLParser()
    parser.handle_data = parts.append
    parser.feed(content.decode())
    return " ".join(parts)


def evaluate(numbers):
    """What a calculator gives for a line of the report."""
    text = numbers.translate(str.maketrans("\N{MULTIPLICATION SIGN}\N{MINUS SIGN},;", "*-.,"))
    for old, new in {"°": "*pi/180", "²": "**2", "^": "**", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(old, new)
    return eval(text, vars(math) | {"atan": lambda x: math.degrees(math.atan(x))})


def assert_adds_up(symbol, numbers, result):
    printed = float(
        re.match(r"[-\d.]+", result.replace("\N{MINUS SIGN}", "-").replace(",", "."))[0]
    )
    terms = [abs(float(n.replace(",", "."))) for n in re.findall(r"\d+[.,]?\d*", numbers)]
    # Each number has five figures, and a sum may cancel most of them.
    rounding = 1e-4 * max(terms) * (symbol in ("E", "R", "M", "T")) + 2e-4 * (symbol == "e")
    assert evaluate(numbers) == pytest.approx(printed, rel=5e-4, abs=rounding + 1e-6), symbol


@pytest.fixture(scope="module")
def wall():
    case = seismo.changed(seismo.load(EXAMPLES["cantilever"]), {"title": HOSTILE})
    motions = [motion.scaled(1) for motion in shaking()]
    object.__setattr__(motions[0], "name", "<b>#a$ {{b}}.asc")
    result = seismo.check(case, motions=motions)
    return result, {lang: composed([result], lang) for lang in ("en", "it")}


@pytest.mark.parametrize("lang", ["en", "it"])
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_each_format_holds_the_jsons_figures_and_the_users_text(wall, suffix, lang):
    data = json.loads(seismo.to_json(wall[0]))
    text = "".join(text_of(content := encoded(wall[1][lang], suffix), suffix).split())
    expected = [f"{data['action'][key]:.4f}" for key in ("amax", "kh", "kv")]
    expected += [f"{data['critical'][key]:.4f}" for key in ("sliding", "bearing", "global")]
    for check in data["checks"]:
        times, digits = (100, 2) if check["name"] == "displacement" else (1, 1)
        amounts = "".join(f"{times * check[key]:.{digits}f}" for key in ("resistance", "demand"))
        expected += [amounts, f"{check['factor']:.3f}{check['required']:.2f}"]
        expected += [
            f"{f['horizontal']:z.2f}{f['vertical']:z.2f}{f['x']:.3f}" for f in check["forces"]
        ]
    for record in data["displacement"]["records"]:
        expected.append(
            "".join(f"{100 * record[key]:.2f}" for key in ("normal", "inverse", "newmark"))
        )
    assert [n for n in expected if n.replace(".", "," if lang == "it" else ".") not in text] == []
    assert "".join(HOSTILE.split()) in text
    assert "<b>#a${{b}}.asc" in text
    assert suffix != ".html" or b"<script>" not in content


def test_the_html_needs_no_other_file_and_the_docx_has_styles(wall):
    page = encoded(wall[1]["en"], ".html").decode()
    assert set(re.findall(r'(?:src|href)="(\w+)', page)) == {"data"}
    file = docx.Document(BytesIO(encoded(wall[1]["en"], ".docx")))
    assert {"Title", "Heading 1", "Caption", "Formula"} <= {p.style.name for p in file.paragraphs}
    assert len(file.tables) > sum(isinstance(block, Table) for block in wall[1]["en"].blocks)


def test_page_one_has_the_drawing_the_verdict_and_the_margins(wall):
    first = pypdf.PdfReader(BytesIO(encoded(wall[1]["en"], ".pdf"))).pages[0]
    assert len(first.images) == 1
    assert all(word in first.extract_text() for word in ("PASS", "Margin", "Not checked"))


@pytest.mark.parametrize("lang", ["en", "it"])
def test_the_printed_formulas_give_the_printed_results(wall, lang):
    lines = [line for b in wall[1][lang].blocks if isinstance(b, Formulas) for line in b.lines]
    worked = [line for line in lines if line[2]]
    assert len(worked) > 50
    for symbol, _, numbers, result in worked:
        assert_adds_up(symbol, numbers, result)


WET = {"water": {"behind": 1.5, "front": 0.5}}
BARS = {"bars": {"stem": {"back": "16 cm2/m", "front": "8 cm2/m"}, "heel": {"top": "14 cm2/m"}}}


@pytest.mark.parametrize(
    ("base", "changes"),
    [
        (BLOCK, {"assumptions": {"thrust_vertical": "net", "overturning": "split"}}),
        (BLOCK, {"wall": {"base_tilt": 8, "top": 1, "back_batter": 10}, "backfill": {"delta": 15}}),
        (BLOCK, {"wall": {"base_tilt": 5}, "assumptions": {"thrust_vertical": "net"}}),
        (
            BLOCK,
            {"wall": {"key_depth": 0.5, "key_width": 0.4}, "assumptions": {"passive_share": 0.5}},
        ),
        (BLOCK, {"foundation": {"cohesion": 10, "adhesion": 5, "slope": 8}, "wall": {"length": 9}}),
        (BLOCK, {"foundation": {"cu": 70}, "wall": {"length": 9}, **WET}),
        (BLOCK, {"code": "ec8", "foundation": {"cu": 90, "gamma_Rd": 1}, "site": {"ag": 0.1}}),
        (BLOCK, {"assumptions": {"bearing": "en1998"}, "foundation": {"gamma_Rd": 1}}),
        (
            BLOCK,
            {
                "assumptions": {
                    "bearing": "vesic",
                    "bearing_pressure": "peak",
                    "depth_factors": True,
                }
            },
        ),
        (BLOCK, {"backfill": {"slope": 28, "delta": 20}, "displacement": {"allowable": 0.05}}),
        (BLOCK, {"wall": {"anchors": [ANCHOR | {"force": 80}]}, "seismic": {"kh": 0.1}}),
        (BLOCK, {"displacement": {"allowable": 0.05}, "code": "ntc2008", "approach": 1}),
        (TEE, {"concrete": BARS}),
        (TEE, {"concrete": {"exposure": "XC2", "diameters": [14, 20]}, "impact": {"length": 9}}),
        (TEE, {"concrete": {"exposure": "XC2", "diameters": [32], "per_metre": 3}}),
        (SHEET, {"wall": {"embedment": 9, "passive_delta": 15}, **WET}),
        (PIT, {"wall": {"pit_length": 40}}),
        (SHEET, {"wall": {"embedment": 4, "anchors": [ANCHOR]}, "backfill": {"surcharge": 10}}),
    ],
)
def test_the_working_of_every_kind_of_check(tmp_path, base, changes):
    result = checked(tmp_path, base, **changes)
    steps = list(action_steps(result.action))
    for check in result.checks:
        steps += check.working()
    assert sum(line.symbol == "R" and bool(line.numbers) for line in steps) >= 2
    for line in steps:
        if line.numbers:
            assert_adds_up(line.symbol, line.numbers, line.result)


ENGLISH = re.compile(
    r"(?<![\w.\[\"])(the|of|and|is|with|not|on|at|from|wall|thrust|weight|static|seismic|sliding|"
    r"bearing|drained|mean|records?|face|steel|block)(?![\w.\]\"])",
    re.IGNORECASE,
)


def texts_in(document):
    """Yield each text of a report, apart from the keys and the names of sources."""
    for block in document.blocks:
        if isinstance(block, Table):
            yield block.caption.partition(" (")[0]
            for title, *cells in zip(block.header, *block.rows, strict=True):
                yield title
                if title not in ("Chiave", "Accelerogramma", "Autori", "Dato", "Stazione"):
                    yield from cells
        elif isinstance(block, Picture):
            yield block.caption
        elif block.kind == "bullets":
            yield from block.items
        elif block.kind in ("heading", "paragraph") and not block.text.startswith("Fonte:"):
            yield block.text


@pytest.mark.parametrize(
    ("example", "studies"),
    [
        ("concrete", ["size"]),
        ("embedded", ["check", "compare"]),
        ("stepped", ["check"]),
        ("slope", ["slope", "site"]),
        ("risk", ["risk", "calibrate"]),
        ("library", ["select"]),
    ],
)
def test_every_study_is_reported_in_italian(example, studies):
    case = seismo.load(EXAMPLES[example])
    document = composed([getattr(seismo, name)(case) for name in studies], "it")
    assert [text for text in texts_in(document) if ENGLISH.search(text)] == []
    assert isinstance(document.blocks[0], Paragraph)
    assert any(isinstance(block, Picture) for block in document.blocks)


@dataclass(frozen=True)
class Settlement(Verification):
    """A kind of check that the report has never heard of."""

    name = "settlement"
    label = phrase("settlement")
    required = 1.5
    symbol_notes = (phrase("s is the settlement of the toe."),)

    def run(self):
        return self.check_from(ResistanceAndDemand(0.06, 0.02, "m"))

    def working(self, check):
        yield step("E", "2 * {s}", {"s": 0.01}, check.demand, check.unit)


def test_a_new_kind_of_check_gets_its_row_its_section_and_its_working(tmp_path):
    result = checked(tmp_path, BLOCK)
    new_check = Settlement(result.checks[0].verification.situation).run()
    blocks = composed([replace(result, checks=(*result.checks, new_check))], "en").blocks
    rows = {row[0]: row[2:] for row in next(b for b in blocks if isinstance(b, Table)).rows}
    assert rows["static settlement"] == (
        "0.060",
        "0.020",
        "m",
        "3.000",
        "1.50",
        "+100 %",
        "satisfied",
    )
    texts = [block.text for block in blocks if block.kind in ("heading", "paragraph")]
    assert "s is the settlement of the toe." in texts
    assert any(text.endswith("  Static settlement") for text in texts)
    assert Formulas(tuple(new_check.working())) in blocks


def test_the_table_of_contents_has_every_study():
    assert all(isinstance(resolve_name(views.report), Contents) for views in VIEWS)


def test_the_command(run, tmp_path):
    case, file = case_file(tmp_path, wall={"top": 1.2, "base": 1.2}), tmp_path / "r.html"
    status, out, _ = run("report", case, "-o", file, "--lang", "IT", "--json")
    assert (status, json.loads(out)["passed"]) == (1, False)
    assert "NON SODDISFATTA" in file.read_text("utf-8")
    for options in (["-o", "r.txt"], ["-o", file, "--lang", "fr"], ["-o", file, "--study", "x"]):
        assert run("report", case, *options)[0] == 2


def page_one(*results):
    blocks = composed(results, "en").blocks
    end = next(n for n, block in enumerate(blocks) if block.kind == "heading")
    return blocks[:end]


def test_page_one_says_what_a_pass_rests_on(tmp_path):
    changes = {"displacement": {"allowable": "50 cm", "accept_unfit": True}}
    case = seismo.load(
        case_file(
            tmp_path, seismic={"r": 1.3}, wall={"base": 2.4}, foundation={"phi": 44}, **changes
        )
    )
    result = seismo.check(case, motions=shaking())
    assert any(check.replaced_by and not check.passed for check in result.checks)
    assert (result.passed, result.spectral_fit.fits) == (True, False)
    paragraphs = [
        block
        for block in page_one(result, seismo.size(case, motions=shaking()))
        if block.kind == "paragraph"
    ]
    assert paragraphs[0].text.startswith("PASS with provisos (unfit records")
    assert paragraphs[1].text.startswith(f"Proviso: {result.provisos[0]}")
    assert any("comes from seismic.r" in block.text for block in paragraphs)
    assert paragraphs[-1].text.startswith("The minimum wall, which is not the given one")
    assert [block.tone for block in paragraphs].count("pass") == 1


def test_a_member_with_no_bars_is_not_shown_as_plainly_satisfied(tmp_path):
    result = checked(tmp_path, TEE, concrete={"bars": {"stem": {"back": "20 cm2/m"}}})
    table = next(block for block in page_one(result) if block.kind == "table")
    outcomes = {row[0].partition(" ")[2]: row[-1] for row in table.rows}
    assert outcomes["stem bending"] == "satisfied"
    assert outcomes["heel bending"] == outcomes["toe shear"] == "satisfied if reinforced"
    assert "bars not given" in result.not_checked
