"""A damaged cache of compiled code is rebuilt."""

import runpy

import pytest

LOOP = """
from {package}.compiling import compiled

@compiled()
def twice(x):
    return 2 * x
"""


def changed_bytes(data):
    """The machine code's own bytes, which no pickle checks."""
    at = max(data.find(b"ELF") + 200, len(data) // 4)
    return data[:at] + bytes(byte ^ 0xFF for byte in data[at : at + 40]) + data[at + 40 :]


DAMAGE = {
    "emptied": lambda data: b"",
    "cut short": lambda data: data[: len(data) // 2],
    "zeroed": lambda data: bytes(len(data)),
    "changed": changed_bytes,
}


@pytest.fixture(params=["records", "walls"])
def new_run(request, tmp_path, monkeypatch):
    """Gives the function as a new process would find it."""
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    file = tmp_path / "loop.py"
    file.write_text(LOOP.format(package=request.param))
    return lambda: runpy.run_path(str(file), run_name="__main__")["twice"]


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_file_is_replaced(new_run, tmp_path, suffix, damage):
    assert new_run()(3) == 6
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(DAMAGE[damage](file.read_bytes()))
    rebuilt, cached = new_run(), new_run()
    assert (rebuilt(3), len(rebuilt.stats.cache_hits)) == (6, 0)
    assert (cached(3), len(cached.stats.cache_hits)) == (6, 1)


def test_the_code_for_other_arguments_is_never_run(new_run, tmp_path):
    first = new_run()
    assert (first(3), first(1.25)) == (6, 2.5)
    whole, decimal = sorted(tmp_path.rglob("*.nbc"))
    decimal.write_bytes(whole.read_bytes())
    assert new_run()(1.25) == 2.5


def test_a_cache_that_cannot_be_written_stops_nothing(new_run, tmp_path):
    new_run()(3)
    (index,) = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert new_run()(3) == 6
