"""Tables as spreadsheets save them."""

import datetime
import re
import zipfile

import openpyxl
import pytest

from seismo.errors import InputError
from seismo.studies.batch import limits
from seismo.studies.batch.inventory import inventory_of

ITALIAN = (
    "Muri della S.S. 4;;;;\n;;;;\n"
    'Località;wall.height;wall.top ;assumptions.toe_soil;\n"Città; nord";3,5;30 cm;VERO;\n'
    ";;;;\nForlì;4,125;;falso;\n;;;;\n"
)
WALLS = [
    (4, {"Località": "Città; nord"}, [3.5, "30 cm", True], None),
    (6, {"Località": "Forlì"}, [4.125, False], None),
]


def read(folder, content):
    file = folder / "walls"
    file.write_bytes(content.encode() if isinstance(content, str) else content)
    return inventory_of(file, {})


def walls(inventory):
    return [(e.line, e.carried, list(e.values.values()), e.error) for e in inventory.entries]


def workbook(folder, rows, edit=None, swaps=()):
    """`swaps` change the XML, to what other programs than openpyxl write."""
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if edit:
        edit(book)
    book.save(folder / "made.xlsx")
    with zipfile.ZipFile(folder / "made.xlsx") as old, zipfile.ZipFile(folder / "b", "w") as new:
        for name in old.namelist():
            text = old.read(name).decode()
            for pattern, other in swaps:
                text = re.sub(pattern, other, text)
            new.writestr(name, text)
    return inventory_of(folder / "b", {})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_italian_csv(tmp_path, encoding, separator):
    text = re.sub(r";(?! )", separator, ITALIAN).replace("\n", "\r\n")
    assert walls(read(tmp_path, text.encode(encoding))) == WALLS


def test_a_workbook_gives_the_same(tmp_path):
    rows = [["Muri della S.S. 4"], [], ["Località", "wall.height", "wall.top"]]
    rows[2].append("assumptions.toe_soil")
    rows += [["Città; nord", "3,5", "30 cm", True], [], ["Forlì", 4.125, None, "FALSO"]]
    assert walls(workbook(tmp_path, rows)) == WALLS


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("id;site.VR\nA;1,250", 1.25),
        ("id,site.VR\nA,1.250", 1.25),
        ("id;site.VR\nA;1.250\nB;0.5", 1.25),
        ("id;site.VR\nA;1.250,5", 1250.5),
        ("site.VR\n1,25", 1.25),
        ("sep=;\nid;site.VR\nA;1,2E+02", 120),
        ("id;site.VR\nA;1.250", None),
        ("id;site.VR\nA;1.250 anni\nB;0,5", None),
        ("id;site.VR\nA;1.250\nB;0,5\nC;0.5", None),
        ('id,site.VR\nA,"1,250"', None),
        ("id\tsite.VR\nA\t1,250", None),
    ],
)
def test_a_mark_that_may_be_for_thousands_is_never_guessed(tmp_path, text, value):
    _, _, values, error = walls(read(tmp_path, text))[0]
    if value is None:
        assert re.search(r"may be for thousands or for decimals\. Write 1250, or 1[.,]2500", error)
    else:
        assert (values, error) == ([value], None)


def test_formulas_give_their_saved_values_or_an_error(tmp_path):
    rows = [["id", "backfill.surcharge"], ["A", "=2*5"], ["B", "=1-1"], ["C", '=""'], ["D", "=3"]]
    saved = [
        (r"2\*5</f><v ?(/|></v)>", "2*5</f><v>10</v>"),
        (r"1-1</f><v ?(/|></v)>", "1-1</f><v>0</v>"),
        ('r="B4"', 'r="B4" t="str"'),
    ]
    entries = walls(workbook(tmp_path, rows, swaps=[*saved, ('fullCalcOnLoad="1"', "")]))
    assert [entry[2:] for entry in entries[:3]] == [([10], None), ([0], None), ([], None)]
    assert entries[3][3].startswith('backfill.surcharge = "=3": the formula has no saved value')
    never_calculated = walls(workbook(tmp_path, rows, swaps=saved))
    assert never_calculated[1][3].code == "batch_formula_has_no_value"


def test_dates_formats_merged_cells_and_other_sheets(tmp_path):
    def edit(book):
        sheet = book.active
        sheet["A3"].number_format, sheet["B3"].number_format = "000", '0 "cm"'
        sheet["B4"].number_format = "0%"
        sheet.merge_cells("C2:C3")
        book.create_sheet("notes", 0).append(["see the next sheet"])
        book.create_sheet("more").append(["wall.top"])

    day = datetime.date(2024, 5, 3)
    rows = [["id", "wall.top", "site.ag"], [day, day, 0.2], [7, 30], ["C", 0.1]]
    inventory = workbook(tmp_path, rows, edit)
    dated, coded, share = walls(inventory)
    assert dated[1] == {"id": "2024-05-03"}
    assert dated[3].code == "batch_cell_is_date"
    assert coded[1:] == ({"id": "007"}, ["30 cm", 0.2], None)
    assert share[2] == ["10 %"]
    assert inventory.warnings == ('sheet "more" is not checked: only "Sheet" is read',)


def test_a_second_header_hides_no_row_above_it(tmp_path):
    inventory = read(tmp_path, "id;wall.top\nA;1\nid;wall.top;wall.base\nB;1;2")
    assert [(entry.line, bool(entry.error)) for entry in inventory.entries] == [
        (2, 0),
        (3, 1),
        (4, 1),
    ]


def test_what_may_be_a_mistake_is_warned_of(tmp_path):
    inventory = read(tmp_path, "id;wall_top;phi;;wall.height\nA;1;30;x;3\nC;;;;\nB;1")
    assert inventory.carried == ("id", "wall_top", "phi", "column 4")
    top, phi, unnamed = inventory.warnings
    assert top.endswith("head it wall.top")
    assert phi.endswith("head it wall.phi, backfill.phi or foundation.phi")
    assert unnamed.code == "batch_column_unnamed"
    whole, empty, short = (" ".join(entry.warnings) for entry in inventory.entries)
    assert (whole, empty) == ("", "the row sets no key, so its wall is the base case's")
    assert "has 2 cells, and the header 5" in short


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id;wall.heigth\nA;3", "line 1, column 2: .* Did you mean height"),
        ("muro.height;wall.top\n3;1", "If the column holds text, remove the dot"),
        ("wall.top;WALL.TOP\n1;2", "heads two columns"),
        ("id;name\nA;B", "no row names a key"),
        ("", "no row names a key"),
        ("id;wall.top\n;\n", "no row under the header"),
        ('id;wall.top\nA;1\n"B;2\nC;3\n', "line 3 cannot be read"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old .xls"),
        (b"PK\3\4\0\0", "damaged"),
        pytest.param("wall.top\n" + "1\n" * 100_001, "over 100,000 walls", id="too long"),
    ],
)
def test_a_bad_table_is_refused(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


def test_a_long_workbook_is_refused_before_its_cells_are_read(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_WALLS", 10)
    with pytest.raises(InputError, match='sheet "Sheet" lists over 10 walls'):
        workbook(tmp_path, [["wall.top"], *[[1]] * 70])
