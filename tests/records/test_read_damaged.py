"""A damaged file gives a record or our own error, and a file cut short never another record."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from records import RecordError
from tests.records import made_files as made

FILES = {name: made.content(name) for name in (*made.TEXTS, *made.BINARIES)}
FILES["counts"] = made.saved(made.counts(), "MSEED", reclen=256)
XML = made.saved(made.inventory(), "STATIONXML")
WORDS = [b"", b"0", b"-", b".", b",", b";", b":", b" ", b"\n", b"\0", b"e999", b"nan", b"9" * 20]
JUNK = st.sampled_from(WORDS) | st.binary(max_size=4)


@pytest.fixture(scope="module")
def outcome(tmp_path_factory):
    """The records in some bytes; none where the error is ours and names the file."""
    folder = tmp_path_factory.mktemp("damaged")

    def read(data, xml=XML):
        (folder / "s.xml").write_bytes(xml)
        try:
            return made.reader(folder)(data, units="cm/s2")
        except RecordError as error:
            if "motion.txt" not in str(error):
                raise
            return []

    return read


def damaged(draw, data):
    for _ in range(draw(st.integers(1, 3))):
        at, junk = draw(st.integers(0, len(data))), draw(JUNK)
        data = data[:at] + junk + data[at + draw(st.sampled_from([len(junk), 0, 1, 80])) :]
    return data


def is_plausible(record):
    return 0 < record.pga <= 5 and 0 < record.dt < 1 and np.isfinite(record.arias)


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=30)
@given(st.data())
def test_a_mutated_file(outcome, name, data):
    assert all(map(is_plausible, outcome(damaged(data.draw, FILES[name]))))


@settings(max_examples=30)
@given(st.data())
def test_a_mutated_stationxml(outcome, data):
    assert all(map(is_plausible, outcome(FILES["counts"], damaged(data.draw, XML))))


@pytest.mark.parametrize("name", FILES)
@settings(max_examples=20)
@given(st.data())
def test_a_file_cut_short(outcome, name, data):
    whole = FILES[name]
    lost = data.draw(st.integers(1, 20) | st.integers(1, len(whole)))
    for record in outcome(whole[:-lost])[:1]:
        # Plain columns state no count, so whole rows may go unseen.
        expected = made.GAL[: record.npts] if name == "columns" else made.GAL
        assert record.acceleration == pytest.approx(expected / 100, abs=2e-6)
