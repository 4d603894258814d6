import gc
import os

import pytest
from hypothesis import settings

from seismo.cli import main
from seismo.cli.output import COMPILING
from tests.reference import REFERENCE

os.environ.pop("SEISMO_LANG", None)  # the tests expect English unless they ask for Italian
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

collect_ignore = ["seismo/crib_wall.py"]  # importing it adds a type of wall


def pytest_collection_finish():
    """Spare the garbage collector the libraries and the thousands of tests, which all stay."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_runtest_setup(item):
    if item.get_closest_marker("reference") and not (REFERENCE / "data").is_dir():
        reason = f"no reference data in {REFERENCE}; set SEISMO_REFERENCE"
        if os.environ.get("SEISMO_REQUIRE_REFERENCE"):
            pytest.fail(reason, pytrace=False)
        pytest.skip(reason)


@pytest.fixture
def run(capsys, monkeypatch):
    """Run the command, and give its exit status, stdout and stderr."""
    monkeypatch.setenv("COLUMNS", "80")

    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return stop.value.code, out, err.replace(f"{COMPILING}\n", "")

    return command
