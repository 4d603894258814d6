"""A heading or a labelled line is strong evidence. A word in a free title is weak."""

import numpy as np
import pytest
from obspy import Trace

import records
from records import G, RecordError
from seismo.errors import InputError
from seismo.sliding.motions import horizontal
from tests.records import made_files as made
from tests.records.made_tables import DT, TIME, A, B, C, cells, table


@pytest.fixture
def read(tmp_path):
    return made.reader(tmp_path)


def is_the_record(record):
    same_step = record.dt == pytest.approx(DT, rel=1e-5)
    return same_step and np.allclose(record.acceleration, A * G, rtol=0, atol=2e-5)


def directions(motions):
    return "".join(record.orientation[0] for record in motions)


def warns(record, words):
    return any(words in warning for warning in record.warnings)


@pytest.mark.parametrize(
    "title",
    [
        *("Asse Y verticale", "Componenti: X orizzontale, Y verticale", "Y axis is vertical"),
        *("Y = vertical axis", "Vertical axis: Y", "Y positivo verso l'alto", "y-up"),
        *("Vertical Y, X horizontal", "X = NS; Y = UD", "X, Y: horizontal, vertical"),
    ],
)
def test_a_header_says_which_axis_is_vertical(read, title):
    assert directions(read(table(f"{title}\nt(s) ax(g) ay(g)", TIME, A, B))) == "hv"
    assert directions(read(table(f"{title}\nt X Y Z", TIME, A, B, C), units="g")) == "hvh"


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("Horizontal components X Y and Z\nt X Y Z", "hhv"),
        ("Accelerazione lungo x e verticale\nt ax ay az", "hhv"),
        ("Muro verticale, sisma X\nt X Y Z", "hhv"),
        ("Components: X, Y, UP", "hhv"),
        ("Components: Z, NS, EW", "vhh"),
        ("t 000(g) 090(g) a3(g)", "hhu"),
    ],
)
def test_other_mentions_of_an_axis_do_not_turn_it(read, header, expected):
    assert directions(read(table(header, TIME, A, B, C), units="g")) == expected


def test_y_may_be_the_vertical_that_a_title_mentions(read):
    text = table("Horizontal and vertical motion\nt ax ay", TIME, A, B)
    assert directions(read(text, units="g")) == "hu"


def test_columns_named_by_azimuth(read):
    motions = read(table("t(s) 140(g) 230(g)", TIME, A, B))
    assert (directions(motions), [record.azimuth for record in motions]) == ("hh", [140, 230])
    assert directions(read(table("t(s) 001(g) 002(g)", TIME, A, B))) == "uu"


@pytest.mark.parametrize(
    "header",
    [
        *("t;agv (g)", "t;kv (g)", "t;üz (g)", "Tolmezzo (V)", "Componente: zenitale"),
        *("Tolmezzo verticale", "Muro A, sisma verticale", "Gemona (UD), componente verticale"),
        *("Kobe 1995 (UD)", "Accelerazione (UD)", "Vertical motion, horizontal distance 3 m"),
    ],
)
def test_a_vertical(read, header):
    assert directions(read(table(header, TIME, A, mark=";"), units="g")) == "v"


@pytest.mark.parametrize("name", ["AQVUD.txt", "acc_z1.txt", "000055za.txt", "muro_V.txt"])
def test_a_labelled_line_overrules_the_files_name(read, name):
    with pytest.raises(InputError, match=r"by its file's name.*Component: NS"):
        horizontal(read(table("", TIME, A), name, units="g"))
    assert directions(read(table("Componente: NS", TIME, A), name, units="g")) == "h"


@pytest.mark.parametrize("name", ["LATOSUD.txt", "000055xa.txt", "x_z0.txt", "Gemona (UD).txt"])
def test_other_names_of_files(read, name):
    (record,) = read(table("", TIME, A), name, units="g")
    assert record.orientation == "horizontal"
    assert warns(record, "Udine") == name.startswith("Gemona")


@pytest.mark.parametrize(
    ("title", "is_named"),
    [
        ("Muro a paramento verticale", False),
        ("Vertical wall, H = 5 m", False),
        ("Verticale sismica V1", False),
        ("Componente orizzontale (la verticale è in un altro file)", False),
        ("Tolmezzo (UD), 6 maggio 1976", True),
        ("Provincia di UD", True),
        ("Muro tipo V", True),
        ("Ponte sul Po, campata V", True),
        ("Componente: principale", True),
    ],
)
def test_a_title_of_the_works_or_the_place_is_no_vertical(read, title, is_named):
    (record,) = read(table(f"{title}\nt(s) acc(g)", TIME, A))
    assert record.orientation == "horizontal"
    assert warns(record, f"line 1, {title!r}") == is_named


@pytest.mark.parametrize(
    "header", ["Tolmezzo V", "Analisi RSL, verticale 3", "Vertical wall acceleration", "t;a3"]
)
def test_a_possible_vertical_names_its_line_and_a_remedy_that_works(read, header):
    with pytest.raises(InputError, match=r"may be the vertical, by line 1, .*Component: NS"):
        horizontal(read(table(header, TIME, A, mark=";"), units="g"))
    labelled = read(table(f"Componente: NS\n{header}", TIME, A, mark=";"), units="g")
    assert directions(labelled) == "h"


@pytest.mark.parametrize(
    "title",
    [
        *("Verifica a scorrimento", "# Verifica allo scorrimento del muro", "Air Force Base"),
        *("Galleria, analisi tensioni", "Diga, analisi delle deformazioni"),
        *("Condotta in pressione", "Stazione di Forza d'Agrò", "Effective strain ratio 0.65 used"),
    ],
)
def test_a_quantity_that_a_title_only_mentions_warns(read, title):
    (record,) = read(table(title, TIME, A), units="g")
    assert is_the_record(record)
    assert made.values_of(record, "title_mentions_other_quantity")
    assert len(read(table(title, TIME, A, B), units="g")) == 2


@pytest.mark.parametrize(
    "title",
    [
        *("Time history of velocity", "Friuli velocity NS", "Componente NS della velocità"),
        *("Friuli in velocità", "Shear strain layer 3", "Deformazioni a taglio", "Type: VEL"),
        *("Verifica a scorrimento: spostamenti", "Andamento nel tempo della pressione"),
        *("Calcolo della velocità (cm/s)", "Top of wall displacement", "Valori di velocità"),
    ],
)
def test_a_title_that_is_about_another_quantity_is_refused(read, title):
    with pytest.raises(RecordError, match=r"not an acceleration.*if line 1 does not"):
        read(table(title, A), units="g", dt=DT)
    assert is_the_record(read(table(f"{title}\nAcc (g)", A), dt=DT)[0])


@pytest.mark.parametrize("name", ["Momento", "Drift"])
def test_a_heading_of_a_structures_response_is_refused(read, name):
    with pytest.raises(RecordError, match="not an acceleration"):
        read(table(f"t;{name}", TIME, A, mark=";"), units="g")


@pytest.mark.parametrize("name", ["Portata", "a (cg)"])
def test_a_heading_that_is_not_understood_is_named(read, name):
    for text in (table(f"t;{name}", TIME, A, mark=";"), table(name, A)):
        assert warns(read(text, units="g", dt=DT)[0], f"heading {name!r} on line 1")


@pytest.mark.parametrize(
    "title",
    [
        *(
            "Sensitivity 2.5 V/g",
            "Sensor: 419430 counts/(m/s2)",
            "Moltiplicare per 9.81 per avere m/s2",
        ),
        *("Multiply by 981 to get cm/s2", "Gal Power Station", "Raw Hide Road"),
    ],
)
def test_a_title_does_not_overrule_the_unit_given(read, title):
    (record,) = read(table(title, TIME, A * G * 1000), units="mm/s2")
    assert is_the_record(record)
    assert not record.raw


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        ("t;AccGal", 100 * G),
        ("t;a (% di g)", 100),
        ("t;a (µg)", 1e6),
        ("Multiplied by 981 to get cm/s2", 100 * G),
    ],
)
def test_more_spellings_of_a_unit(read, header, factor):
    assert is_the_record(read(table(header, TIME, A * factor, mark=";"), units="g")[0])


def test_a_unit_in_a_dos_code_page(read):
    assert is_the_record(read(table("t a(m/s²)", TIME, A * G).encode("cp850"), units="g")[0])


@pytest.mark.parametrize("header", ["Baseline correction: NOT APPLIED", "Raw Ground Motion"])
def test_more_ways_to_say_raw(read, header):
    assert read(table(header, TIME, A), units="g")[0].raw


@pytest.mark.parametrize("header", ["Rate: 200 S/s", "200 Sa/s", "Sample period: 5000 us"])
def test_more_spellings_of_a_step(read, header):
    assert is_the_record(read(table(header, A), units="g", dt=0.01)[0])


def test_fc_may_be_the_sampling_rate(read):
    with pytest.raises(RecordError, match=r"line 1 may give a time step of 0\.005 s"):
        read(table("Fc = 200 Hz", A), units="g", dt=0.01)


@pytest.mark.parametrize(
    "header",
    [
        *("Passo di integrazione = 0.001 s", "Analysis time step = 0.001", "Fc = 50 Hz"),
        "Spectrum period step = 0.02 s",
    ],
)
def test_the_step_of_something_else_does_not_overrule_dt(read, header):
    (record,) = read(table(header, A), units="g", dt=DT)
    assert is_the_record(record)
    (values,) = made.values_of(record, "given_time_step_overrides_title")
    assert values["line"] == 1
    with pytest.raises(RecordError, match="line 1 may give a time step"):
        read(table(header, A), units="g")


@pytest.mark.parametrize(
    ("header", "seconds"),
    [("t (min);a", 60), ("Tempo [h];a", 3600), ("time_us;a", 1e-6), ("Tempo in minuti\nt;a", 60)],
)
def test_time_in_another_unit(read, header, seconds):
    text = table(header, TIME / seconds, A, mark=";", form=".12f")
    assert is_the_record(read(text, units="g")[0])


@pytest.mark.parametrize("unit", ["cs", "1/100 s"])
def test_an_unknown_unit_of_time_needs_dt(read, unit):
    text = table(f"t ({unit});a (g)", 100 * TIME, A, mark=";")
    with pytest.raises(RecordError, match=f"line 1: '{unit}' is not a known unit of time"):
        read(text)
    assert is_the_record(read(text, dt=DT)[0])


def test_rounded_times_need_their_step(read):
    rows = [f"{t:.2f} {a:.6f}\n" for t, a in zip(TIME, A, strict=True)]
    assert is_the_record(read("".join(["dt = 0.005\nt a(g)\n", *rows]))[0])
    assert is_the_record(read("".join(["t a(g)\n", *rows]), dt=DT)[0])
    with pytest.raises(RecordError, match="too few decimals"):
        read("".join(["t a(g)\n", *rows]))
    with pytest.raises(RecordError, match="line"):
        read("".join(["dt = 0.005\nt a(g)\n", *rows[:100], *rows[102:]]))


def test_a_sheet_of_notes_describes_the_record(read):
    notes = [["Componente", "verticale"], ["Unità", "m/s2"], ["dt", DT], ["Dati non corretti"]]
    book = made.workbook(Info=notes, Dati=cells((0, 0, ["Acc", *(A * G)])))
    (record,) = read(book, units="g", dt=0.01)
    assert is_the_record(record)
    assert (record.orientation, record.raw) == ("vertical", True)
    assert made.values_of(record, "sheet_read_as_notes") == [{"title": "Info"}]


def test_results_on_another_sheet_do_not_describe_the_record(read):
    results = [["Accelerazione verticale", 1.2, "m/s2"], ["Spostamento", 3], ["Muro verticale"]]
    (record,) = read(made.workbook(Calcolo=results, Dati=cells((0, 0, TIME), (0, 1, A))), units="g")
    assert is_the_record(record)
    assert record.orientation == "horizontal"


def test_a_note_may_apply_to_one_sheet(read):
    rows = cells((0, 0, ["t", *TIME]), (0, 1, ["a (g)", *A]))
    book = made.workbook(Note=[["Foglio Due: componente verticale"]], Uno=rows, Due=rows)
    assert directions(read(book)) == "hv"


def test_a_trace_beyond_any_earthquake_warns():
    (record,) = records.from_obspy(Trace(40 * A, {"delta": DT}), units="g")
    assert record.warnings == ("the peak comes to 10 g, more than any earthquake. Check the units",)
