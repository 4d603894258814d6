"""Notes, totals, units and marks in a batch's table, as people write them."""

import json

import pytest

import seismo
from seismo.errors import InputError
from seismo.studies.batch.inventory import inventory_of
from tests.made import case_file
from tests.seismo.test_batch_tables import read, workbook

TWO_WALLS = "id;wall.height;wall.base\nM1;3;1,8\nM2;4;2\n"


def lines(inventory):
    return [entry.line for entry in inventory.entries if entry.error is None]


@pytest.mark.parametrize(
    "row",
    [
        *("Rilievo da completare;;", "Rilievo da completare", "Tratto 2;;", ";;;vedi foto", "2;;"),
        *("Nota: altezza minima;2;", "N.B. quote in m;1;1", "Fonte: ANAS;2023;", "* stimato;3;"),
        *("Totale;7;3,8", "TOTALE;;", "Tot.;7;", "Totali;7,0;3,80", "Totale muri;2;", "Σ;7;3,8"),
        *("Totale complessivo;9;9", "Somma;7;3,8", "Subtotale;7;3,8", "Total;7 m;3,8 m"),
        *("Media;3,5;1,9", "Valore medio;3,50;1,90", "Max;4;2", "minimo;3;1,8", "Totale;-;-"),
        *("Lotto A Totale;7;3,8", ";7;3,8", "Sviluppo;7;", "id;wall.height;wall.base", "--;--;--"),
        *(";-;-", "N. muri;2;", "Numero di muri;2;", "Conteggio;2;2", "Mediana;3,5;1,9", "Hmax;4;"),
        *("Dev. st.;0,71;0,14", "Std dev;0,5;0,1", "Aggiornato al;12/03/2024;"),
    ],
)
def test_a_note_or_a_total_is_no_wall_and_is_named(tmp_path, row):
    text = TWO_WALLS.replace("M1", "1").replace("M2", "2") if row == "2;;" else TWO_WALLS
    inventory = read(tmp_path, text + row)
    assert [entry.line for entry in inventory.entries] == [2, 3]
    (warning,) = inventory.warnings
    assert warning.startswith("line 4, ")
    assert "is not checked as a wall" in warning


@pytest.mark.parametrize(
    "row",
    [
        *("M3;7;3,8", "M3;;", "base;;", "Somma Vesuviana;5;3", "Fonte Nuova;5;3", "#3;5;3"),
        *("Notaresco;5;3", "Totaro;5;3", "NB2;5;3", ";5;3", "Ponte;3,5;1,9", "max;6;3"),
    ],
)
def test_a_wall_is_not_taken_for_one(tmp_path, row):
    assert lines(read(tmp_path, TWO_WALLS + row)) == [2, 3, 4]


@pytest.mark.parametrize(
    "text",
    [
        "wall.height;wall.base;id\n3;1,8;M1\n4;2;M2\n7;3,8;Totale",
        "wall.height;wall.base;id\n3;1,8;M1\n4;2;M2\n3,5;1,9;Media",
        "N.;Località;wall.height\n1;Forlì;3\n2;Cantù;4\n3;Totale;7",
    ],
)
def test_a_total_that_is_named_in_another_column(tmp_path, text):
    assert [entry.line for entry in read(tmp_path, text).entries] == [2, 3]


def test_statistics_under_unknown_names_warn_below_numbered_walls(tmp_path):
    inventory = read(tmp_path, TWO_WALLS + "Opere censite;2;\nPiù alto;4;\nPonte;5;3")
    assert lines(inventory) == [2, 3, 4, 5, 6]
    assert [(warning.code, warning.values["line"]) for warning in inventory.warnings] == [
        ("batch_wall_may_be_total", 4),
        ("batch_wall_may_be_total", 5),
    ]


def test_a_date_in_a_walls_row_does_not_make_it_a_note(tmp_path):
    inventory = read(tmp_path, TWO_WALLS + "M3;12/03/2024;")
    assert ([entry.line for entry in inventory.entries], inventory.warnings) == ([2, 3, 4], ())


def test_a_class_of_walls_is_no_mean_or_total(tmp_path):
    for text in (
        "priorità;wall.height\nalta;3\nbassa;4\nmedia;4\nalta;2",
        "id;danno;wall.height\nM1;lieve;3\nM2;medio;3\nM3;medio;3\nM4;totale;4",
    ):
        assert lines(read(tmp_path, text)) == [2, 3, 4, 5]


def test_sections_with_their_titles_and_subtotals(tmp_path):
    inventory = read(
        tmp_path,
        "N.;wall.height\nLotto A;\n1;3\n2;4\nTotale A;7\nLotto B;\n3;2\n4;2,5\nParziale;4,5\n"
        "Totale;11,5\nMedia;2,88",
    )
    assert [entry.carried["N."] for entry in inventory.entries] == list("1234")
    assert len(inventory.warnings) == 6


@pytest.mark.parametrize(
    "text",
    [
        "wall.height;wall.base\n3;1,8\n4;2\nRilievo da completare;",
        "wall.height;wall.base\n3;1,8\n4;2\nTotale;3,8",
        "title;wall.height\nPrimo;3\nSecondo;4\nRilievo da completare;",
        "wall.type;wall.height\ngravity;3\ngravity;4\nRilievo da completare;",
        "id,wall.height\nM1,3\nM2,4\nNota: altezza minima 2,5",
    ],
)
def test_a_note_that_falls_under_a_key(tmp_path, text):
    assert [entry.line for entry in read(tmp_path, text).entries] == [2, 3]


def test_what_may_be_either_is_never_passed_in_silence(tmp_path):
    middle = read(tmp_path, "danno;wall.height\nlieve;3\ntotale;5\nlieve;4")
    assert middle.entries[1].error.code == "batch_row_seems_total"
    sums = read(tmp_path, "wall.height;wall.base\n3;1,8\n4;2\n2;1\n9;4,8")
    assert sums.entries[3].error.code == "batch_row_seems_total"
    unnamed = read(tmp_path, "wall.height;wall.base\n3;1,8\n4;2\n7;3,8")
    stale = read(tmp_path, TWO_WALLS + "Media;3,2;1,7")
    for inventory in (unnamed, stale):
        assert lines(inventory) == [2, 3, 4]
        warning = inventory.warnings[0]
        assert (warning.code, warning.values) == ("batch_wall_may_be_total", {"line": 4})
    cases = read(tmp_path, "caso;wall.height\nmin;2\nmedio;3\nmax;4")
    assert (lines(cases), cases.warnings) == ([2, 3, 4], ())
    missing = read(tmp_path, TWO_WALLS + "M3;da rilevare;")
    assert list(missing.entries[2].values.values()) == ["da rilevare"]


def test_a_workbook_shows_its_totals_by_their_formulas(tmp_path):
    rows = [["wall.height", "wall.base"], [3, 2], [4, 2], ["=SUM(A2:A3)", "=AVERAGE(B$2:B3)"]]
    inventory = workbook(tmp_path, [*rows, [5, "=MAX(A2:A3)"]])
    assert [entry.line for entry in inventory.entries] == [2, 3, 5]
    assert inventory.warnings[0].code == "batch_row_is_total"


def test_many_notes_make_few_warnings(tmp_path):
    inventory = read(tmp_path, TWO_WALLS + "da fare;;\n" * 12)
    assert len(inventory.warnings) == 11
    assert inventory.warnings[-1].endswith("14, 15")


def used(tmp_path, inventory):
    """The first row's values, in base units."""
    (entry, *_) = inventory.entries
    assert entry.error is None
    names = {seismo.case.keys.spelled(path): value for path, value in entry.values.items()}
    case = seismo.changed(seismo.load(case_file(tmp_path)), names)
    return [seismo.case.keys.value_at(case, path) for path in entry.values]


@pytest.mark.parametrize(
    ("heading", "cell", "expected"),
    [
        *(("wall.height (m)", "3,5", 3.5), ("wall.height [cm]", "350", 3.5)),
        *(("wall.height(cm)", "350", 3.5), ('"wall.height\n(mm)"', "3 500", 3.5)),
        *(("wall.height, cm", "350", 3.5), ("wall.height in cm", "350", 3.5)),
        *(("wall.height cm", "350", 3.5), ("wall.height_cm", "350", 3.5)),
        *(("wall.height / cm", "350", 3.5), ("WALL.HEIGHT (in metri)", "3,5", 3.5)),
        *(("wall.height (cm)", "3,5 m", 3.5), ("wall.height (m)", "3,125", 3.125)),
        *(("backfill.phi (°)", "32", 32), ("backfill.phi [gradi]", "32°30'", 32.5)),
        ("backfill.unit_weight (kN/mc)", "18,5", 18.5),
        ("backfill.unit_weight daN/m³", "1.850,0", 18.5),
        ("backfill.surcharge [daN/mq]", "1'000", 10),
        *(("site.ag (g)", "0,21", 0.21), ("site.ag [m/s²]", "1,96133", 0.2)),
        *(("site.F0 [-]", "2,4", 2.4), ("site.F0 (adim.)", "2,4", 2.4)),
        *(("seismic.kh (g)", "0,1", 0.1), ("site.ground (A-E)", "c", "C")),
        ("displacement.allowable (cm)", "5", 0.05),
        ("displacement.allowable (cm)", "[2, 5.125]", (0.02, 0.05125)),
    ],
)
def test_a_unit_in_a_heading(tmp_path, heading, cell, expected):
    inventory = read(tmp_path, f"id;{heading}\nM1;{cell}")
    assert (used(tmp_path, inventory), inventory.warnings) == ([pytest.approx(expected)], ())


@pytest.mark.parametrize(
    "head",
    [
        "id;wall.top;site.F0\n;cm;-",
        "id;wall.top;site.F0\nu.m.;[cm];[-]",
        "id;wall.top (cm);site.F0\n;(cm);",
        ";cm;\nid;wall.top;site.F0",
        "Muro;Spessore in testa (cm);Amplificazione\nid;wall.top;site.F0",
        "id;wall.top;site.F0\nMuro;Spessore in testa;Amplificazione\n;cm;",
    ],
)
def test_a_row_of_units_beside_the_header(tmp_path, head):
    inventory = read(tmp_path, f"{head}\nM1;40;2,4")
    assert (len(inventory.entries), used(tmp_path, inventory)) == (1, [0.4, 2.4])


def test_a_title_or_a_row_of_symbols_gives_no_unit(tmp_path):
    for above in ("Rilievo (cm);", "t;H"):
        inventory = read(tmp_path, f"{above}\nwall.top;wall.height\n1;3")
        assert used(tmp_path, inventory) == [1, 3]


def test_a_workbooks_numbers_take_the_headings_unit(tmp_path):
    inventory = workbook(tmp_path, [["wall.top (cm)", "wall.base (mm)"], [40.125, 2000]])
    assert used(tmp_path, inventory) == [0.40125, 2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("wall.height (piedi)\n3", 'line 1, column 1: "piedi" is not a unit'),
        ("id;backfill.slope (%)\nA;10", "not read in percent"),
        ("id;site.ground (m)\nA;B", "takes no unit"),
        ("id;wall.heigth (m)\nA;3", "Did you mean height"),
        ("id;wal.height;wall.top\nA;3;1", "Did you mean wall"),
        ("id;wall.height ft;wall.top\nA;3;1", "Put a unit in brackets"),
        ("id;wall.top (m);wall.top (cm)\nA;1;100", "heads two columns"),
        ("id;wall.top (m)\n;cm\nA;1", "line 2, column 2: the column has two units, m and cm"),
        ("id;wall.top;wall.base\n;cm;dm\nA;40;20", 'line 2, column 3: "dm" is not a unit'),
        ("id;wall.top\nTotale;0", "no row under the header on line 1 is a wall"),
    ],
)
def test_a_doubtful_heading_is_refused(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


def test_an_abbreviation_heads_a_column_of_text(tmp_path):
    names = ("N.", "N. muro", "Prog. km", "Cod.", "Rif.to", "S.P. 4", "Loc. (fraz.)", "Sito.")
    inventory = read(tmp_path, ";".join([*names, "wall.base"]) + "\n" + "x;" * len(names) + "1,8")
    assert (inventory.carried, inventory.warnings) == (names, ())
    (warning,) = read(tmp_path, "muro.altezza;wall.base\n3;2").warnings
    assert warning.code == "batch_column_has_foreign_key"


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("id,site.TR\nA,2.475", "Write 2475, or 2.4750"),
        ("id;site.TR;wall.top\nA;2,475;0,5", "Write 2475, or 2,4750"),
        ("id;backfill.surcharge (kg/mq)\nA;1.000", "Write 1000, or 1.0000"),
        ("id,backfill.surcharge (kg/mq)\nA,1.000", "Write 1000, or 1.0000"),
        ('id,backfill.surcharge (kg/mq)\nA,"1,000"', "Write 1000, or 1,0000"),
    ],
)
def test_a_mark_that_may_be_for_thousands_names_both_readings(tmp_path, text, readings):
    (tmp_path / "walls.csv").write_text(text)
    (row,) = seismo.batch(seismo.load(case_file(tmp_path)), tmp_path / "walls.csv").rows
    assert readings in row.error


@pytest.mark.parametrize("cell", ["2 475", "2\xa0475", "2'475", "2.475,0", "2,475.0", "2 475,00"])
def test_a_mark_that_can_only_be_for_thousands_is_read(tmp_path, cell):
    assert used(tmp_path, read(tmp_path, f"id;site.TR\nA;{cell}")) == [2475]


@pytest.mark.parametrize("cell", ["42°21'36\"", "42° 21' 36,0'' N", "42:21:36", "N 42,36"])
def test_a_coordinate_in_a_cell(tmp_path, cell):
    (entry,) = read(tmp_path, f"id;site.latitude (°)\nA;{cell}").entries
    site = seismo.case.site.SiteTable(latitude=entry.values["site", "latitude"], longitude=13)
    assert site.latitude == pytest.approx(42.36)


@pytest.mark.parametrize(
    ("sweep", "values", "warns"),
    [
        ("wall.base=1,5", [1, 5], True),
        ("wall.base=1,5,2,5", [1, 5, 2, 5], True),
        ("wall.base=1,5, 2", [1, 5, 2], True),
        ("wall.base=1,5m", [1, "5 m"], True),
        ("site.ag=0,05,10", [0, 5, 10], True),
        ("wall.base=1,5;", [1.5], False),
        ("wall.base=1;5", [1, 5], False),
        ("wall.base=1, 5", [1, 5], False),
        ("wall.base=1.5,2", [1.5, 2], False),
        ("wall.base=1,2.5", [1, 2.5], False),
        ("wall.base=1,5:2:0,5", [1.5, 2], False),
        ("backfill.phi=30,32,34", [30, 32, 34], False),
        ("site.zone=1,2", [1, 2], False),
    ],
)
def test_a_sweeps_commas_part_its_values_and_warn_if_they_may_be_decimal(sweep, values, warns):
    inventory = inventory_of(None, dict([sweep.split("=")]))
    assert [value for entry in inventory.entries for value in entry.values.values()] == values
    assert bool(inventory.warnings) == warns


def test_the_command_shows_the_warnings(tmp_path, run):
    (tmp_path / "walls.csv").write_text("N.;wall.height (cm)\n1;250\nRilievo da completare;\n")
    arguments = case_file(tmp_path), tmp_path / "walls.csv", "--sweep", "wall.base=2,5", "--json"
    _, out, err = run("batch", *arguments)
    rows = sorted(tuple(row["values"].values()) for row in json.loads(out)["rows"])
    assert rows == [(2.5, 2), (2.5, 5)]
    note, comma = err.splitlines()
    assert note.startswith('warning: line 3, "Rilievo da completare", sets no key')
    assert "write 2.5. " in comma
    assert comma.endswith('"wall.base=2;5"')
