"""A field says all that the report, the form and the batch know of its key."""

import pickle
import subprocess
import sys
from typing import Annotated, Literal

import pytest
from pydantic import StrictBool

import seismo
from seismo.case import keys
from seismo.case.descriptions import Label, described_keys
from seismo.case.model import Case
from seismo.case.paths import nested_tables
from seismo.case.quantities import Size
from seismo.case.table import Table
from seismo.case.wall import WALL_TABLES, CantileverTable, GravityTable, WallTable
from seismo.examples import EXAMPLES
from seismo.messages import Message, is_message
from seismo.report.document.labels import label_of
from seismo.studies.batch.variant import unit_of


def label(text, **options):
    return Label(Message("", text), **options)


@pytest.fixture
def ribbed():
    """A type of wall that is known only during one test."""

    class RibsTable(Table):
        spacing: Annotated[Size, label("Rib spacing")]

    class RibbedTable(CantileverTable):
        type: Literal["ribbed"]
        ribs: Annotated[RibsTable | None, label("Ribs", start={"spacing": 3.0})] = None
        drained: Annotated[StrictBool, label("Drained")] = False

        LABEL = "Ribbed wall"

    yield RibbedTable
    del WALL_TABLES["ribbed"]


def unlabelled(table):
    for key in described_keys(table).values():
        if not is_message(key.label.text):
            yield f"{table.__name__}.{key.name}"
        for nested in nested_tables([key]):
            yield from unlabelled(nested)


def test_every_field_and_every_type_of_wall_has_a_label():
    assert list(unlabelled(Case)) == []
    assert [name for name, table in WALL_TABLES.items() if not is_message(table.LABEL)] == []


def test_a_field_with_no_label_is_noticed():
    class Bare(Table):
        size: Size

    assert list(unlabelled(Bare)) == ["Bare.size"]


def test_a_type_of_wall_is_known_by_being_defined(ribbed):
    case = seismo.load(EXAMPLES["cantilever"])
    case = case.changed({"wall.type": "Ribbed", "wall.ribs.spacing": "250 cm"})
    assert type(case.wall) is ribbed
    assert case.to_dict()["wall"]["ribs"] == {"spacing": 2.5}
    assert Case.from_dict(case.to_dict(), case.folder) == case
    assert dict(case.defaults())["wall.drained"] is False
    assert label_of("wall.ribs.spacing", case) == ("Ribs: Rib spacing", "m")
    assert unit_of(case, keys.path_of("wall.ribs.spacing")) == "m"
    assert keys.takes_decimals(("wall", "ribs", "spacing"))
    assert "ribs" in keys.names_in("wall")
    with pytest.raises(seismo.InputError, match=r"^wall\.ribs\.spacing = 0: it must be from"):
        case.changed({"wall.ribs.spacing": 0})


def test_a_type_that_was_removed_is_not_known():
    assert not keys.takes_decimals(("wall", "ribs", "spacing"))
    with pytest.raises(seismo.InputError, match=r"wall\.type must be one of"):
        Case.from_dict({"wall": {"type": "ribbed"}})


def test_a_known_type_is_never_replaced():
    class Extended(GravityTable):
        pass

    with pytest.raises(TypeError, match="same type"):

        class Other(WallTable):
            type: Literal["gravity"]

    assert WALL_TABLES["gravity"] is GravityTable


def test_a_wall_is_serialised_in_a_process_that_has_validated_none():
    case = seismo.load(EXAMPLES["stepped"])
    script = "import pickle, sys; print(pickle.load(sys.stdin.buffer).model_dump_json())"
    command = [sys.executable, "-c", script]
    process = subprocess.run(command, input=pickle.dumps(case), capture_output=True, check=True)
    assert process.stdout.decode().strip() == case.model_dump_json()


def test_the_type_of_wall_decides_the_label_of_a_shared_key():
    embedded = seismo.load(EXAMPLES["embedded"])
    assert label_of("wall.height") == ("Height", "m")
    assert label_of("wall.height", embedded) == ("Retained height", "m")
    assert label_of("wall.unit_weight", embedded) == ("Unit weight", "kN/m³")


@pytest.mark.parametrize(
    ("key", "unit"),
    [
        ("site.ag", "g"),
        ("site.latitude", "deg"),
        ("site.TR", "years"),
        ("seismic.kh", "1"),
        ("backfill.layers[2].unit_weight", "kN/m3"),
        ("concrete.fck", "kPa"),
        ("concrete.bars.stem.back", "m2/m"),
        ("displacement.allowable", "m"),
    ],
)
def test_the_unit_of_a_bare_number(key, unit):
    assert unit_of(Case.from_dict({}), keys.path_of(key)) == unit
