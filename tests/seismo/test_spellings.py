"""Units, numbers and coordinates as Italian engineers write them in a case file."""

import pytest

import seismo
from seismo.case import values
from seismo.case.site import SiteTable
from tests.made import case_file

KGF = 0.00980665  # kN
UNITS = {
    "UNIT_WEIGHT": {
        **dict.fromkeys(["18,5 kN/mc", "18.5 KN/MC", "18,5kN/m.c.", "18,5 kN/m³"], 18.5),
        **dict.fromkeys(["18,5 kN / m^3", "18,5 kN m-3", "18,5 kN·m⁻³", "18,5 kN al mc"], 18.5),
        **dict.fromkeys(["1900 Kg/mc", "1,9 t/mc", "1,9 ton/mc", "1,9 gr/cmc"], 1900 * KGF),
        **dict.fromkeys(["1,9 g/cm³", "1,9 kg/dmc", "1 900 kg/mc", "1'900 kgf/m3"], 1900 * KGF),
        **{"1.900,0 kg/mc": 1900 * KGF, "1,900.0 kg/m3": 1900 * KGF, "1850 daN/mc": 18.5},
    },
    "PRESSURE": {
        **{"10 kN/mq": 10, "1000 daN/mq": 10, "0,1 daN/cmq": 10, "25 N/mmq": 25_000},
        **{"0,1 Kg/cmq": 1000 * KGF, "1 t/mq": 1000 * KGF, "500 kg/mq.": 500 * KGF},
        **{"2 MN/mq": 2000, "1.000.000 Pa": 1000, "10 KPA": 10},
    },
    "FORCE": {"15 kN/ml": 15, "1500 daN/m.l.": 15, "1,5 t/ml": 1500 * KGF, "15 kN/metro": 15},
    "LENGTH": {"3,5 metri": 3.5, "3,5 mt": 3.5, "3,5 m.": 3.5, "3,5 ml": 3.5, "35 cm.": 0.35},
    "ANGLE": {
        **dict.fromkeys(["34º", "34 °", "34˚", "34 gradi", "34 Gradi", "34°00'"], 34),
        **{"32°30'": 32.5, "32º 30' 36''": 32.51, "-2°30'": -2.5},
    },
    "SPEED": {"250 m/sec": 250, "250 m/sec.": 250, "250 m s-1": 250, "250 metri/secondo": 250},
    "IN_G": {"9,80665 m/sq": 1, "980,6650 cm/sec²": 1, "9,80665 m s-2": 1},
    "TIME": {"0,35 sec": 0.35, "0,35 secondi": 0.35, "0,35 sec.": 0.35},
    "YEARS": {"1 anno": 1, "2 475 anni": 2475},
    "AREA": {"4 mq": 4, "4 mc/ml": 4},
}


@pytest.mark.parametrize(
    ("kind", "text", "expected"),
    [(kind, text, value) for kind, texts in UNITS.items() for text, value in texts.items()],
)
def test_a_unit_is_read_in_its_usual_spellings(kind, text, expected):
    assert values.convert(text, getattr(values, kind)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("UNIT_WEIGHT", "18 kN/mq", "not a unit"),
        ("LENGTH", "3 mq", "not a unit"),
        ("LENGTH", "3 m 50", "not a unit"),
        ("LENGTH", "3 1", "not a unit"),
        ("LENGTH", "3 m1", "not a unit"),
        ("LENGTH", "1.2.3", "must be a number"),
        ("ANGLE", "34 grad", "not a unit"),
        ("ANGLE", "10 %", "not a unit"),
        ("ANGLE", "3:2", "not a unit"),
        ("ANGLE", "32°5", "not a unit"),
        ("IN_G", "0,2 gr", "not a unit"),
        ("UNIT_WEIGHT", "1.900 kg/mc", "Write 1900, or 1.9000"),
        ("FORCE", "-1.500 kg/ml", "Write -1500, or -1.5000"),
        ("YEARS", "2.475 anni", "Write 2475, or 2.4750"),
    ],
)
def test_what_may_mean_something_else_is_refused(kind, text, message):
    with pytest.raises(ValueError, match=message):
        values.convert(text, getattr(values, kind))


@pytest.mark.parametrize(
    "text",
    [
        *("42°21\N{PRIME}36″", "42°21'36\"", "42° 21' 36''", "42º21\u201936”", "42°21'36"),
        *("42°21'36,0\"N", "N 42° 21' 36\"", "42°21'36\",0 Nord", "42°21.6'", "42°21,6' N"),
        *("42 21 36", "42 21 36 N", "42:21:36", "42d21m36s", "42d 21m 36s N", "N42.36"),
        *("42,36", "42,36° N", "42.36N", "+42°21'36\"", "42,36 gradi", "42,360"),
    ],
)
def test_a_coordinate_in_its_usual_forms(text):
    assert SiteTable(latitude=text, longitude=13).latitude == pytest.approx(42.36, abs=1e-12)


def test_south_and_west_are_negative():
    for latitude, longitude in [("0°30' S", "8°15' O"), ("-0°30'", "W 8,25"), ("0,5 sud", "8.25W")]:
        site = SiteTable(latitude=latitude, longitude=longitude)
        assert (site.latitude, site.longitude) == (-0.5, -8.25)
    assert SiteTable(latitude=42, longitude="13°24'00\" Est").longitude == 13.4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("13°24' E", "seem swapped"),
        ("42°61'", "below 60"),
        ("42°21'60\"", "below 60"),
        ("42,5°21'", "only the last"),
        ("-42°21' N", "Keep one"),
        ("92°21'", "from -90 to 90"),
        ("42.21.36", "degrees, minutes and seconds, as"),
        ("42°21' N 13°24' E", "seem swapped"),
    ],
)
def test_a_doubtful_coordinate_is_refused(text, message):
    with pytest.raises(ValueError, match=message):
        SiteTable(latitude=text, longitude=13)


def test_a_case_file_takes_them(tmp_path):
    backfill = {"unit_weight": "18,5 kN/mc", "phi": "34º"}
    case = seismo.load(case_file(tmp_path, backfill=backfill))
    assert (case.backfill.unit_weight, case.backfill.phi) == (18.5, 34)


@pytest.mark.parametrize("written", ['"42°21\'36""', "42°21'36\""])
def test_seconds_that_break_the_quotes_get_their_remedy(tmp_path, written):
    (tmp_path / "case.toml").write_text(f"[site]\nlatitude = {written}\n", "utf-8")
    with pytest.raises(seismo.InputError, match=r"line 2 .* two apostrophes for the seconds"):
        seismo.load(tmp_path / "case.toml")
