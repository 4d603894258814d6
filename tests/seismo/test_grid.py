import math
import os

import numpy as np
import pytest

from seismo.case.grid import NODES, read_grid
from seismo.case.grid_site import hazard_at
from seismo.errors import InputError
from tests.reference import REFERENCE

PERIODS = (30, 50, 72, 101, 140, 201, 475, 975, 2475)
AG = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1.0, 1.5, 2.0)  # g/10
FOLDER = REFERENCE / "data" / "ntc-grid"
LAYOUTS = pytest.mark.parametrize("name", ["AllegatoB.txt", "spettri2008.csv"])


def place(x, y, tilt=0.0):
    """Latitude and longitude, x steps east and y steps north on a made-up grid."""
    x, y = x * math.cos(tilt) - y * math.sin(tilt), x * math.sin(tilt) + y * math.cos(tilt)
    return 42 + 0.05 * y, 13 + 0.05 * x / math.cos(math.radians(42))


def node(x, y, factor=1.0, tilt=0.0):
    values = [value for ag in AG for value in (ag * factor, 2.5, 0.35)]
    return [f"{value:.9f}" for value in (*place(x, y, tilt)[::-1], *values)]


def nodes(tilt=0.0, factor=1.0):
    """Three by three, with ag doubled at (1, 1), which is the fifth."""
    return [node(x, y, factor * (1 + (x == y == 1)), tilt) for x in range(3) for y in range(3)]


def text(rows, separator=","):
    return "".join(separator.join(row) + "\n" for row in rows)


def edited(row, column, word):
    rows = nodes()
    rows[row][column] = word
    return text(rows)


def coast(factor=1.0):
    """As many nodes as the whole table. The cell (0, 0) to (1, 1) lacks its corner (1, 1)."""
    inland = [node(-1 - n % 100, -(n // 100), 2.78 * factor) for n in range(NODES - 3)]
    rows = [node(0, 0, factor), node(1, 0, factor), node(0, 1, 2 * factor), *inland]
    for row in rows[3:]:
        row[2:20] = node(0, 0, factor)[2:20]
    return text(rows)


@pytest.fixture
def save(tmp_path):
    def write(content):
        path = tmp_path / "grid.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


def test_the_centre_of_a_cell_takes_the_mean_in_g(save):
    site = hazard_at(save(text(nodes())), *place(0.5, 0.5))
    expected = [(tr, 1.25 * ag / 10, 2.5, 0.35) for tr, ag in zip(PERIODS, AG, strict=True)]
    np.testing.assert_allclose(site.rows, expected, rtol=1e-4)
    assert site.warnings == ()


@pytest.mark.parametrize("tilt", [-0.06, 0, 0.085])
@pytest.mark.parametrize("at", [(0.3, 0.6), (0.95, 0.05), (0.5, 0), (0, 0.25)])
def test_the_corners_of_the_cell_are_weighted_by_inverse_distance(save, tilt, at):
    site = hazard_at(save(text(nodes(tilt))), *place(*at, tilt))
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    weights = [1 / math.dist(at, corner) for corner in corners]
    np.testing.assert_allclose(site.nodes, [place(*corner, tilt) for corner in corners])
    assert site.rows[6][1] == pytest.approx(0.1 * (1 + weights[2] / sum(weights)), rel=2e-4)


def test_a_site_on_a_node_takes_its_values(save):
    site = hazard_at(save(text(nodes())), *place(1, 1))
    assert site.rows[6] == (475, 0.2, 2.5, 0.35)
    assert len(site.nodes) == 1


def test_a_shared_edge_takes_one_cell_whatever_the_order_of_rows(save):
    forwards = hazard_at(save(text(nodes())), *place(1, 0.3))
    assert hazard_at(save("\n" + text(nodes()[::-1])), *place(1, 0.3)) == forwards
    assert forwards.warnings[0].code == "site_near_side_of_cell"


def test_three_corners_serve_inside_their_triangle_only(save):
    path = save(coast())
    site = hazard_at(path, *place(0.25, 0.25))
    assert site.rows[6][1] == pytest.approx(0.1 + 0.1 / (2 + math.sqrt(5)), rel=2e-4)
    assert site.warnings[0].code == "site_in_three_cornered_cell"
    with pytest.raises(InputError, match=r"outside the grid.*site\.hazard rows"):
        hazard_at(path, *place(0.6, 0.6))


def test_a_file_cut_anywhere_gives_the_same_result_or_a_refusal(save):
    whole = text([[word[:8] for word in row[:-1]] + ["0.35"] for row in nodes()[:5]])
    expected = hazard_at(save(whole), *place(0.2, 0.2))
    assert hazard_at(save(whole[:-1]), *place(0.2, 0.2)) == expected
    for size in range(len(whole) - 1):
        with pytest.raises(InputError, match=r"^site\."):
            hazard_at(save(whole[:size]), *place(0.2, 0.2))


NUMBERED = [[str(100 + n), *row] for n, row in enumerate(nodes())]
HEADING = [
    ["", "", "", *(word for tr in PERIODS for word in (f"TR={tr}", "", ""))],
    ["ID", "LON", "LAT", *["ag", "Fo", "T*C"] * 9],
]
RESAVED = {
    "official": text([["Tabella 1"], [], *HEADING, *NUMBERED, [], ["Pagina 1"]], "\t"),
    "two IDs": text([["1", *row] for row in NUMBERED]),
    "utf-16": text(nodes(), "\t").replace("\n", "\r\n").encode("utf-16"),
    "bom": text(nodes()).encode("utf-8-sig"),
    "italian": text([*HEADING, *NUMBERED, [""] * 30], ";").replace(".", ","),
    "spaces": text(nodes(), "  ").replace(".", ","),
    "quotes": text([[f'"{word}"'.replace(".", ",") for word in row] for row in nodes()]),
    "margins": text([["", *row, ""] for row in nodes()]),
    "joined": text([*HEADING, *NUMBERED[:6], *HEADING, *NUMBERED[3:]]),
}


@pytest.mark.parametrize("form", RESAVED)
def test_a_resaved_file_gives_the_same_numbers(save, form):
    expected = hazard_at(save(text(nodes())), *place(0.3, 0.6))
    assert hazard_at(save(RESAVED[form]), *place(0.3, 0.6)) == expected


FAULTS = {
    "line 1: .* in g\\.": text(nodes(factor=0.1)),
    "line 1 gives ag in m/s2": text([["LON", "LAT", *["ag [m/s2]", "F0", "Tc"] * 9], *nodes()]),
    "line 1: .*swapped": text([[row[1], row[0], *row[2:]] for row in nodes()]),
    "line 1: '#REF!' is not a number": edited(0, 0, "#REF!"),
    "line 2: F0 for TR 30 is nan": edited(1, 3, "nan"),
    "line 3: ag for TR 475 is 1267": edited(2, 20, "1267"),
    "line 4 has 28 values": edited(3, 7, ""),
    "line 2: ag does not rise": edited(1, 5, "0.2"),
    "line 1: LON is 100": text([row[:-1] for row in NUMBERED]),
    "lines 2 and 5 ": edited(4, 0, "13.09"),
    "lines 5 and 10 ": text([*nodes(), node(1, 1)]),
    "three decimals": text([[row[0][:5], row[1][:5], *row[2:]] for row in nodes()]),
    "as CSV or text": b"PK\3\4" + bytes(range(256)),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_a_faulty_file_is_refused(save, cause):
    with pytest.raises(InputError, match=rf"^site\.grid: .*grid\.csv: .*{cause}") as refusal:
        hazard_at(save(FAULTS[cause]), *place(0.3, 0.6))
    assert refusal.value.args[0].values["key"] == "site.grid"


def test_a_whole_table_in_metres_is_refused(save):
    with pytest.raises(InputError, match="m/s2"):
        read_grid(save(coast(0.981)))


def test_a_missing_file_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"^site\.grid: .*absent\.csv: .*Give the path"):
        hazard_at(tmp_path / "absent.csv", 42, 13)


@pytest.mark.parametrize(
    ("latitude", "longitude", "cause"),
    [
        (39.22, 9.12, "Sardinia.*site.hazard"),
        (42.81, 10.32, "Tuscan"),
        (38.47, 14.95, "Aeolian"),
        (37.93, 12.33, "Egadi"),
        (35.50, 12.61, "Lampedusa"),
        (13.02, 42.02, "swapped.*latitude = 42.02"),
        (48.86, 2.35, "outside Italy.*site.hazard"),
        (math.nan, 13, "outside Italy"),
        (45.46, 9.19, "holds 9 of.*site.hazard"),
    ],
)
def test_a_site_off_the_grid_is_refused(save, latitude, longitude, cause):
    with pytest.raises(InputError, match=rf"^site\.latitude, site\.longitude: .*{cause}"):
        hazard_at(save(text(nodes())), latitude, longitude)


def test_a_file_is_read_again_only_when_it_changes(save):
    path = save(text(nodes()))
    assert read_grid(path) is read_grid(path)
    later = path.stat().st_mtime + 10
    os.utime(save(text(nodes(factor=1.1))), (later, later))
    assert hazard_at(path, *place(0, 0)).rows[6][1] == pytest.approx(0.11)


# A slope stability report's figures for TR 30, 50, 475 and 975: ten times ag, F0, Tc*.
PRINTED = {
    (40.86, 16.15): [(0.39, 2.53, 0.28), (0.5, 2.52, 0.32), (1.27, 2.63, 0.45), (1.67, 2.61, 0.5)],
    (40.7, 16.2): [(0.43, 2.48, 0.28), (0.56, 2.51, 0.32), (1.47, 2.55, 0.37), (1.82, 2.6, 0.4)],
}


@pytest.mark.reference
@LAYOUTS
def test_the_known_accelerations(name):
    rows = np.array(hazard_at(FOLDER / name, 40.86, 16.15).rows)[[0, 1, 6, 7]]
    assert rows[:, 1] == pytest.approx([0.0394, 0.0501, 0.1276, 0.1667], abs=5e-5)


@pytest.mark.reference
@LAYOUTS
@pytest.mark.parametrize("site", PRINTED)
def test_the_figures_of_a_published_report(name, site):
    rows = np.array(hazard_at(FOLDER / name, *site).rows)[[0, 1, 6, 7]]
    np.testing.assert_allclose(rows[:, 1:] * (10, 1, 1), PRINTED[site], rtol=0, atol=0.01)


@pytest.mark.reference
@LAYOUTS
def test_geometry_finds_every_cell_that_the_ids_define(name):
    table = np.loadtxt(FOLDER / "spettri2008.csv", delimiter=",", skiprows=1, usecols=(1, 3, 2))
    by_id = {int(row[0]): row[1:] for row in table}
    cells = 0
    for n in range(min(by_id) - 223, max(by_id)):
        corners = [by_id[n + step] for step in (222, 223, 1, 0) if n + step in by_id]
        if len(corners) >= 3:
            cells += 1
            at = np.average(corners, axis=0, weights=np.roll([9, 3, 1, 2][: len(corners)], n))
            assert np.allclose(hazard_at(FOLDER / name, *at).nodes, corners, rtol=0, atol=6e-4)
    assert cells > 10_000
