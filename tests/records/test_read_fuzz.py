"""Any mutation of a sound file ends in sound records or our own error, in bounded time and memory.

`SEISMO_SEEDS=300 pytest tests/records/test_read_fuzz.py` hunts for longer.
"""

import faulthandler
import os
import random
import re
import tracemalloc

import numpy as np
import pytest

from records import RecordError
from tests.records import made_files as made
from tests.records.made_agency_files import AGENCIES

SEEDS = int(os.environ.get("SEISMO_SEEDS", "1"))
MUTATIONS = 30  # of each file, for each seed
MOST_MEMORY = 30_000_000  # bytes, for a file of a few thousand
TIMEOUT = 120  # s: a reader that takes this long on such a file will never end

VALUES = np.tile(made.GAL, 3)
FILES = {name: made.content(name, VALUES) for name in (*made.TEXTS, *made.BINARIES)}
FILES |= {name: write(VALUES).encode() for name, write in AGENCIES.items()}
FILES["SMC pairs"] = made.smc(np.c_[np.arange(30) / 250, VALUES].ravel(), rate=1.7e38).encode()

NUMBER = re.compile(rb"-?\d*\.?\d+(?:E[-+]\d+)?")
EXTREMES = [
    b"0",
    b"-1",
    b"1",
    b"9999999",
    b"1000000000",
    b"9" * 400,
    b"1e308",
    b"1e-320",
    b"nan",
    b"inf",
    b"0.0000001",
    b"99999.9",
]
JUNK = [b"", b".", b",", b"-", b":", b"/", b" ", b"\t", b"\n", b"\0", b"\xff", b"*****", b"/&"]


def change_a_number(data, generator):
    """Replace a number by an extreme one.

    In half of the cases it keeps its width, so that fixed fields stay in place.
    """
    numbers = list(NUMBER.finditer(data))
    if not numbers:
        return data
    old, new = generator.choice(numbers), generator.choice(EXTREMES)
    start = old.start()
    if generator.random() < 0.5:
        new = new.rjust(len(old[0]))
        start = max(old.end() - len(new), 0)
    return data[:start] + new + data[old.end() :]


def change_bytes(data, generator):
    index = generator.randrange(len(data) + 1)
    junk = generator.choice([*JUNK, generator.randbytes(4)])
    return data[:index] + junk + data[index + generator.choice([0, 1, len(junk), 80]) :]


def change_lines(data, generator):
    lines = data.split(b"\n")
    index = generator.randrange(len(lines))
    other = generator.choice(lines)
    lines[index : index + 1] = generator.choice(
        [[], [other], [lines[index], other], [lines[index]] * 50]
    )
    return b"\n".join(lines)


def cut(data, generator):
    index = generator.randrange(len(data) + 1)
    return generator.choice([data[:index], data[index:], data[:index] + data])


def mutated(data, generator):
    for _ in range(generator.choice([1, 1, 2, 4])):
        change = generator.choice(
            [change_a_number, change_a_number, change_bytes, change_lines, cut]
        )
        data = change(data, generator)
    return data


@pytest.fixture
def outcome(tmp_path):
    """Return a function that reads bytes, and gives the records or the error, and peak memory."""
    read = made.reader(tmp_path)

    def attempt(data, **options):
        faulthandler.dump_traceback_later(TIMEOUT, exit=True, file=2)
        tracemalloc.start()
        try:
            result = read(data, units="cm/s2", **options)
        except RecordError as error:
            result = error
        finally:
            memory = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            faulthandler.cancel_dump_traceback_later()
        return result, memory

    return attempt


@pytest.mark.parametrize("name", FILES)
def test_a_mutated_file_gives_records_or_our_error(outcome, name):
    assert outcome(FILES[name])[0][0].pga == pytest.approx(0.2, rel=1e-3)  # and loads its imports
    for seed in range(SEEDS * MUTATIONS):
        generator = random.Random(f"{name} {seed}")
        result, memory = outcome(
            mutated(FILES[name], generator), dt=generator.choice([None, 0.005])
        )
        assert memory < MOST_MEMORY, seed
        if isinstance(result, RecordError):
            assert "motion.txt" in str(result), seed
        else:
            for record in result:
                assert 0 < record.pga <= 5, seed
                assert 0 < record.dt < 1, seed
                assert np.isfinite(record.velocity).all(), seed


@pytest.mark.parametrize("name", ["ESM", "PEER", "AFAD", "COSMOS", "CSMIP V2", *AGENCIES])
@pytest.mark.parametrize("claim", [b"9999999", b"1000000000"])
def test_a_header_that_claims_many_samples_allocates_none(outcome, name, claim):
    outcome(FILES[name])
    if name.startswith("GeoNet"):  # its count stands in a field of 8
        data = FILES[name].replace(b"      30", claim[:8].rjust(8))
    else:
        data = re.sub(rb"(?<![\d.])30(?![\d.])", claim, FILES[name])
    result, memory = outcome(data)
    assert isinstance(result, RecordError)
    assert memory < MOST_MEMORY
