"""The reference data's own cases run unchanged, and give what their restatements here give."""

import json

import pytest

import seismo
from tests.reference import REFERENCE
from tests.verification.comparison import CASES

pytestmark = pytest.mark.reference
ORIGINALS = REFERENCE / "cases"


def test_each_original_loads_as_the_same_case():
    paths = [*ORIGINALS.glob("*.toml"), *ORIGINALS.glob("slopes/*.toml")]
    assert len(paths) == 19
    for path in paths:
        theirs, ours = (
            seismo.load(one).model_dump(exclude={"records": {"files"}})
            for one in (path, CASES / path.name)
        )
        assert theirs == ours, path.name


@pytest.mark.parametrize(
    ("command", "name"),
    [
        *(("check", f"cascone-{code}") for code in ("dm", "opcm", "opcm-wide")),
        ("check", "laquila-wall"),
        ("site", "basilicata-site"),
        ("size", "pisanu-design"),
        ("slope", "slopes/acads-3b"),  # test_slopes.py runs nine more, by Bell and Sarma
    ],
)
def test_an_original_gives_the_same_result(run, with_records, command, name):
    path = ORIGINALS / f"{name}.toml"
    restated = with_records(name) if name == "laquila-wall" else CASES / path.name
    theirs, ours = (json.loads(run(command, one, "--json")[1]) for one in (path, restated))
    assert theirs | {"case": None} == ours | {"case": None}
