"""Which numbers of a plain file or a sheet are the samples."""

import numpy as np
import pandas as pd
import pytest

from records import G, RecordError
from tests.records import made_files as made
from tests.records.made_tables import (
    COUNT,
    DT,
    PERIODS,
    SPECTRUM,
    TIME,
    VELOCITY,
    A,
    B,
    C,
    cells,
    shaking,
    table,
    with_line,
    wrapped,
)

ROWS = np.arange(1, COUNT + 1)
SEVEN = [shaking(seed, 0.2) for seed in range(7)]
ARIAS = np.cumsum(A**2)
FRAME = pd.DataFrame({"time": TIME, "acc": A})
CLOCK = pd.Timestamp("2020-01-02 03:04:59.5") + pd.to_timedelta(5 * ROWS, unit="ms")
PAIRS = np.column_stack([TIME, A]).ravel()


@pytest.fixture
def read(tmp_path):
    return made.reader(tmp_path)


def assert_records(motions, expected, tolerance=2e-5):
    assert [record.dt for record in motions] == pytest.approx([DT] * len(expected))
    for record, values in zip(motions, expected, strict=True):
        assert record.acceleration == pytest.approx(values * G, abs=tolerance)


def with_cards(values, across):
    rows = wrapped("", values, across, "9.6f").splitlines()
    return "".join(f"{row:72}{number:7d}\n" for number, row in enumerate(rows, 1))


def with_first_times(across):
    return table("", TIME[::across], *A.reshape(-1, across).T)


ONE_RECORD = {
    "pandas": FRAME.to_csv(),
    "pandas, no names": pd.DataFrame(FRAME.to_numpy()).to_csv(),
    "pandas, no names or index": pd.DataFrame(FRAME.to_numpy()).to_csv(index=False),
    "pandas, a series": pd.Series(A).to_csv(),
    "pandas, a series with no index": table("0", A),
    "numbered pairs": wrapped("", np.column_stack([ROWS, TIME, A]).ravel(), 6),
    "date and time in two cells": "Data;Ora;Acc (g)\n"
    + "".join(
        f"06/04/2009;03:32:{t:06.3f};{a:.6f}\n".replace(".", ",")
        for t, a in zip(TIME, A, strict=True)
    ),
    "pandas, Italian": FRAME.to_csv(sep=";", decimal=","),
    "pandas, quoted commas": FRAME.to_csv(decimal=",", index=False),
    "pandas, dates": pd.DataFrame({"acc": A}, index=CLOCK).to_csv(index_label="time"),
    "pandas, printed": FRAME.to_string(),
    "MATLAB": table("", TIME, A, form="16.7e"),
    "MATLAB, one row": wrapped("", A, COUNT, ".6g", ","),
    "MATLAB, two rows": wrapped("", np.append(TIME, A), COUNT, ".6g", ","),
    "MATLAB, semicolons": table("", TIME, A).replace("\n", ";\n"),
    "PLAXIS": table("Point\tStep\tDynamic time [s]\ta_x [g]", ROWS, ROWS + 14, TIME, A, mark="\t"),
    "SeismoSignal": table(
        "Time [sec]\tAcceleration [g]\tTime [sec]\tVelocity [cm/sec]",
        *(TIME, A, TIME, VELOCITY),
        mark="\t",
    ),
    "DEEPSOIL": table(
        "Time (s),Acceleration (g),Strain (%),Stress Ratio,Arias (m/s),,Period (s),PSA (g)",
        *(TIME, A, B, C, ARIAS, np.array([]), PERIODS, SPECTRUM),
        mark=",",
    ),
    "symbols": table("t a v d", TIME, A, VELOCITY, B),
    "quantities in the title": table("Acceleration, velocity and displacement", TIME, A, B, C),
    "no time, but a velocity": table("Acc Vel", A, VELOCITY),
    "time last": table("", A, TIME),
    "time in ms": table("", 5 * ROWS, A),
    "a counter last": table("", A, ROWS),
    "a counter after time": table("", TIME, ROWS, A),
    "an Arias intensity": table("", TIME, A, ARIAS),
    "a column of zeros": table("", TIME, A, 0 * A),
    "card numbers": with_cards(A, 8),
    "card numbers, short last row": with_cards(A, 7),
    "row numbers": table("", ROWS[:48], *A.reshape(-1, 5).T),
    "first sample's number": table("", ROWS[::5], *A.reshape(-1, 5).T),
    "first sample's time": with_first_times(5),
    "first sample's time, then three": with_first_times(3),
    "pairs": wrapped("", PAIRS, 8),
    "pairs, short last row": wrapped("", PAIRS, 14),
    "pairs, headed": wrapped("t a t a t a", PAIRS, 6),
    "pairs, counted": wrapped("240 0.005", PAIRS, 4),
    "pairs, down the page": table("t1 a1 t2 a2", TIME[:120], A[:120], TIME[120:], A[120:]),
    "zeros after the count": wrapped("No. of points: 240", np.append(A, np.zeros(8)), 8),
    "MATLAB, an array": "acc = [\n" + table("", A) + "];\n",
    "pairs, commas": wrapped("", PAIRS, 10, ".6f", ","),
    "three a row": wrapped("", A, 3),
    "five words above five a row": wrapped("Friuli earthquake at Tolmezzo dam", A, 5),
    "touching": wrapped("", A, 5, "14.7E"),
    "touching, no exponent": wrapped("", A, 7, "9.6f"),
    "touching, commas": wrapped("", A, 8, "9.6f").replace(".", ","),
    "touching, D": wrapped("", A, 5, "14.7E").replace("E", "D"),
    "touching time": table("", TIME, A, mark="", form="9.6f"),
    "double spacing": table("", A).replace("\n", "\r\r\n"),
    "tabs that align": table("", TIME, A, mark="\t").replace("\t0", "\t\t0"),
    "lines in quotes": "".join(f'"{row}"\n' for row in table("", TIME, A, mark=",").split()),
    "a closing line": wrapped("", A, 8) + "End of record, layer 1\n",
    "a closing peak": table("t;a", TIME, A, mark=";") + "max;0.25\n",
    "a comment, with time": with_line(table("", TIME, A), 90, "# strong phase"),
    "an empty line, with time": with_line(table("", TIME, A), 90, ""),
    "an empty line, with a count": with_line(table("npts = 240", A), 90, ""),
    "then a velocity": table("# Acceleration (g)", A) + table("# Velocity (m/s)", VELOCITY),
    "after a velocity": wrapped("VELOCITY", VELOCITY, 8) + wrapped("ACCELERATION", A, 8),
    "then a displacement": table("t a", TIME, A) + "\n" + table("Spostamenti\nt s", TIME, B),
    "then a spectrum": table("t a", TIME, A) + table("Period Sa", PERIODS, SPECTRUM),
}


@pytest.mark.parametrize("name", ONE_RECORD)
def test_one_record(read, name):
    motions = read(ONE_RECORD[name], units="g", dt=DT)
    assert_records(motions, [A])
    assert motions[0].orientation == "horizontal"


@pytest.mark.parametrize("name", [name for name in ONE_RECORD if "pairs" in name or "'s t" in name])
def test_times_along_the_rows_give_the_step(read, name):
    assert_records(read(ONE_RECORD[name], units="g"), [A])


SEVERAL = {
    "numbered": (table("\t".join(f"Acc{n} (g)" for n in range(7)), *SEVEN, mark="\t"), SEVEN),
    "named": (table("Friuli;Kobe;Irpinia;Duzce;Norcia", *SEVEN[:5], mark=";"), SEVEN[:5]),
    "counted": (table("npts = 240", *SEVEN), SEVEN),
    "pandas": (pd.DataFrame(np.column_stack(SEVEN)).to_csv(index=False), SEVEN),
    "of two lengths": (table("a1,a2,a3", A[:200], B, C[:220], mark=","), [A[:200], B, C[:220]]),
    "each with its time": (table("", TIME, A, TIME, B), [A, B]),
    "own times and lengths": (table("", TIME[:99], A[:99], TIME, B, mark=";"), [A[:99], B]),
    "under merged cells": (
        table(";Acceleration;;Velocity;\nTime;NS;EW;NS;EW", TIME, A, B, C, C, mark=";"),
        [A, B],
    ),
    "in threes": (wrapped("", np.column_stack([TIME, A, B]).ravel(), 6), [A, B]),
    "under a row of steps": (table("a1;a2\n0.005;0.005", A, B, mark=";"), [A, B]),
    "in blocks": (table("Component NS", A) + table("Component EW", B), [A, B]),
}


@pytest.mark.parametrize("name", SEVERAL)
def test_several_records(read, name):
    text, expected = SEVERAL[name]
    assert_records(read(text, units="g", dt=DT), expected)


def test_blocks_keep_their_directions_and_share_the_header(read):
    text = table("dt = 0.005\nunits: g\nNS", A) + table("UD", B) + table("EW", C)
    motions = read(text)
    assert_records(motions, [A, B, C])
    assert [record.orientation[0] for record in motions] == ["h", "v", "h"]


def test_a_unit_in_one_heading_applies_to_the_components_beside_it(read):
    assert_records(read(table("t,NS (g),EW", TIME, A, B, mark=","), units="m/s2"), [A, B])


def test_a_column_that_is_not_understood_is_named(read):
    (record,) = read(table("t,Acc (g),Temperature", TIME, A, B, mark=","))
    assert made.values_of(record, "unrecognised_column_left_out") == [{"name": "Temperature"}]


NOISE = np.random.default_rng(0).normal(0, 0.05, 240)


def test_layout_decides_how_bare_columns_are_read(read):
    assert_records(read(table("", *SEVEN), units="g", dt=DT, layout="columns"), SEVEN)
    assert_records(read(wrapped("", NOISE, 8), units="g", dt=DT, layout="rows"), [NOISE])


REFUSED = {
    "side by side": (table("", *SEVEN), "7 records of 240 samples .* one record of 1680 .* layout"),
    "side by side, cut": (table("", *SEVEN)[:-20] + "\n", "7 records of 240"),
    "scaled copies": (table("", *(A * (1 + n / 50) for n in range(6))), "6 records of 240"),
    "a record a row": (wrapped("", np.append(A, B), COUNT), "Give layout"),
    "noise": (wrapped("", NOISE, 8), "Give layout"),
    "a wrong count": (table("250", A), "line 1: 250 is far from"),
    "a wrong count and a step": (table("250\n0.005", A), "line 1: 250 is far from"),
    "a year": (table("1976", 1000 * A), "line 1: 1976 is far from"),
    "a count last": (table("", 1000 * A) + "240\n", "line 241: 240 is far from"),
    "a mark for the end": (table("", A) + "-999\n", "line 241: -999 is far from"),
    "a mark for no value": (with_line(table("", A), 90, "-9999.0"), "line 90: -9999 is far"),
    "three numbers first": (table("240 0.005 9.81", A), "line 1: 9.81 is not the count"),
    "an emptied row": (with_line(table("Acc", A), 90, "", replacing=True), "line 90 is empty"),
    "an emptied cell": (with_line(table("", A), 90, '""', replacing=True), "line 90 is empty"),
    "an emptied row, counted": (
        with_line(table("npts = 240", A), 90, "", replacing=True),
        "says 240 samples and the file holds 239",
    ),
    "a block after a gap": (table("", A) + "\n" + table("", VELOCITY), "line 241 is empty"),
    "a block after a comment": (table("", A) + table("# part 2", B), "line 241: .* another series"),
    "a repeated heading": (table("Acc NS", A) + table("Acc NS", B), "line 242: .* another series"),
    "time again": (table("", TIME, A) + table("", TIME, B), "line 241: time starts again"),
    "row numbers again": (table("", ROWS, A) + table("", ROWS, B), "line 241: the row numbers"),
    "a word for a sample": (with_line(table("", A), 90, "lost"), "line 90: 'lost' is not a number"),
    "a word for the last": (table("", A) + "lost\n", "line 241: 'lost' is not a number"),
    "a stray comma": (
        with_line(table("", TIME, A, mark=","), 90, "0.445,0,12", replacing=True),
        "line 90 has 3 values",
    ),
    "a lost value": (
        with_line(table("", TIME, A, B, mark="\t"), 90, "0.445\t\t0.1", replacing=True),
        "line 90: an empty field",
    ),
    "commas for both": (table("", TIME, A, mark=",").replace(".", ","), "line 1: its commas may"),
    "a step for each": (table("a1;a2\ndt = 0.005;dt = 0.01", A, B, mark=";"), "its own time step"),
    "a short last row": (table("", TIME, A, B) + "1.2 0.1\n", "line 241 has 2 values"),
    "no first value": (with_line(table("t;a", TIME, A, mark=";"), 2, "0,00;"), "line 2: 0 is not"),
    "an endless step": (table("dt = 1e305", A), "the time step comes to 1e.305 s"),
    "a short row": (with_line(wrapped("", A, 8), 9, "0.1 0.2"), "line 9 has 2 values"),
    "time runs on": (table("", TIME, A[:-5], mark=";"), "line 236 has 1 values"),
    "names that do not fit": (
        table("acceleration with velocity at the top", TIME, A, B),
        "several quantities",
    ),
    "a label on each row": (
        table("", A).replace("\n", ",NS\n") + table("", C).replace("\n", ",UD\n"),
        "column 2 holds text such as 'NS'",
    ),
}


@pytest.mark.parametrize("name", REFUSED)
def test_an_ambiguous_or_damaged_table_is_refused(read, name):
    text, message = REFUSED[name]
    with pytest.raises(RecordError, match=message):
        read(text, units="mm/s2", dt=DT)


def test_a_stated_count_confirms_an_outlying_first_sample(read):
    values = np.append(2.0, A)
    with pytest.raises(RecordError, match="as npts = 241"):
        read(table("", values), units="g", dt=DT)
    assert_records(read(table("npts = 241", values), units="g", dt=DT), [values])


def italian(text):
    return text.translate(str.maketrans(",.", ".,"))


@pytest.mark.parametrize("form", [",.0f", ",.2f", ".3f", "g"])
@pytest.mark.parametrize("spelling", [str, italian])
@pytest.mark.parametrize("row", ["{a}", "{t:.3f};{a}", "{t:.3f}\t{a}", '"{t:.3f}" "{a}"'])
def test_a_thousands_mark_is_no_decimal_mark(read, form, spelling, row):
    rows = [row.format(t=t, a=format(1000 * G * a, form)) for t, a in zip(TIME, A, strict=True)]
    motions = read(spelling("\n".join([*rows, ""])), units="mm/s2", dt=DT)
    assert_records(motions, [A], tolerance=6e-4)


@pytest.mark.parametrize("blank", [" ", "\N{NO-BREAK SPACE}", "\N{NARROW NO-BREAK SPACE}"])
def test_a_blank_marks_the_thousands_of_a_lone_column(read, blank):
    text = table("", 1000 * G * A, form=",.1f").replace(",", blank).replace(".", ",")
    assert_records(read(text, units="mm/s2", dt=DT), [A], tolerance=6e-5)


def test_whole_numbers_whose_signs_touch(read):
    text = wrapped("", 1000 * G * A, 16, "5.0f")
    assert any(len(row.split()) < 16 for row in text.splitlines())
    assert_records(read(text, units="mm/s2", dt=DT), [A], tolerance=6e-4)


HISTORY = [(0, 0, ["Time (s)", *TIME]), (0, 1, ["Acc (g)", *A])]
SHEETS = {
    "a spectrum beside": [*HISTORY, (0, 3, ["Period", *PERIODS]), (0, 4, ["PSA (g)", *SPECTRUM])],
    "a spectrum touching": [*HISTORY, (0, 2, ["Periodo", *PERIODS]), (0, 3, ["a (g)", *SPECTRUM])],
    "a spectrum lower down": [
        *HISTORY,
        (9, 2, ["Spettro", "T (s)", *PERIODS]),
        (10, 3, ["Se (g)", *SPECTRUM]),
    ],
    "a spectrum first": [
        (0, 0, ["T (s)", *PERIODS]),
        (0, 1, ["Sa (g)", *SPECTRUM]),
        (2, 3, ["Time (s)", *TIME]),
        (2, 4, ["Acc (g)", *A]),
    ],
    "each axis after its values": [
        (0, 0, ["PSA (g)", *SPECTRUM]),
        (0, 1, ["Period", *PERIODS]),
        (0, 3, ["Acc (g)", *A]),
        (0, 4, ["Time (s)", *TIME]),
    ],
    "measures beside": [
        *HISTORY,
        (1, 3, ["PGA", "PGV", "Arias"]),
        (1, 4, [0.25, 12.5, 0.3]),
        (1, 5, ["g", "cm/s", "m/s"]),
    ],
    "measures touching": [*HISTORY, (0, 2, ["PGA (g)", 0.25]), (4, 2, ["checked by hand"])],
    "measures at the left": [
        (0, 0, ["Event", "Station", "Mw"]),
        (0, 1, ["Friuli", "Tolmezzo", 6.4]),
        (0, 3, ["t", *TIME]),
        (0, 4, ["a (g)", *A]),
    ],
    "measures below": [*HISTORY, (COUNT + 2, 0, ["Max", "Min"]), (COUNT + 2, 1, [0.25, -0.2])],
    "step and unit beside": [(0, 0, ["Acc", *A]), (2, 2, ["dt", "units"]), (2, 3, [DT, "g"])],
    "step under its label": [(0, 0, ["Acc (g)", *A]), (0, 2, ["dt (s)", DT])],
    "step and unit above": [(0, 0, ["dt", "Unità", None, *A]), (0, 1, [5, "g"]), (0, 2, ["ms"])],
    "an empty column between": [HISTORY[0], (0, 2, ["Acc (g)", *A])],
    "lines pasted into one column": [(0, 0, table("t (s)  a (g)", TIME, A).splitlines())],
}


@pytest.mark.parametrize("name", SHEETS)
@pytest.mark.parametrize("mark", [None, ";", "\t", ","])
def test_other_cells_beside_the_history(read, name, mark):
    rows = cells(*SHEETS[name])
    if mark is None:
        content = made.workbook(Sheet1=rows)
    else:
        content = pd.DataFrame(rows).to_csv(sep=mark, header=False, index=False)
    motions = read(content)
    assert_records(motions, [A])
    assert motions[0].orientation == "horizontal"


def test_a_sheets_name_says_what_it_holds(read):
    bare = cells((0, 0, TIME), (0, 1, A))
    motions = read(made.workbook(NS=bare, Verticale=bare, Velocità=bare), units="g")
    assert [record.orientation for record in motions] == ["horizontal", "vertical"]


def test_a_summary_or_a_profile_on_another_sheet_is_left_out(read):
    depths = np.arange(80.0)
    book = made.workbook(
        soil=cells((0, 0, ["H", 2, 3, 5]), (0, 1, ["Vs", 180, 250, 400])),
        peaks=cells((0, 0, ["Depth (m)", *depths]), (0, 1, ["PGA (g)", *(0.3 - depths / 500)])),
        top=cells(*HISTORY),
    )
    motions = read(book)
    assert_records(motions, [A])
    assert [warning.values["title"] for warning in motions[0].warnings[:2]] == ["soil", "peaks"]


def test_an_emptied_cell_of_a_sheet_is_seen(read):
    rows = cells((0, 0, ["Acc (g)", *A]), (2, 2, ["dt"]), (2, 3, [DT]))
    rows[89][0] = None
    with pytest.raises(RecordError, match="line 90 is empty"):
        read(made.workbook(Sheet1=rows))
