"""A program that was written against a release keeps working."""

import inspect
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

import seismo

LINES = Path(__file__).with_name("signatures.txt").read_text().splitlines()
RELEASED = [line for line in LINES if not line.startswith("#")]


def parameters_in(arguments):
    scope = {}
    exec(f"def released({arguments}: pass", scope)
    return inspect.signature(scope["released"]).parameters


@pytest.mark.parametrize("line", RELEASED, ids=lambda line: line.partition("(")[0])
def test_a_released_name_takes_the_same_arguments(line):
    place, _, arguments = line.partition("(")
    module, name = place.split(":")
    target = reduce(getattr, name.split("."), import_module(module))
    if not arguments or name == "Case":  # whose arguments are the tables of a case file
        return
    then = parameters_in(arguments)
    now = {k: v for k, v in inspect.signature(target).parameters.items() if k != "self"}
    for position, (key, old) in enumerate(then.items()):
        new = now[key]
        if old.kind == old.POSITIONAL_OR_KEYWORD:
            assert (list(now).index(key), new.kind) == (position, old.kind)
        if old.default is ...:
            assert new.default is not new.empty
        elif old.default is not old.empty:
            assert new.default == old.default
    for key in now.keys() - then.keys():
        assert now[key].default is not now[key].empty, f"the new argument {key} needs a default"


def test_an_old_module_of_walls_imports_without_seismo():
    program = "from walls.contact import Contact; import sys; assert 'seismo' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_the_former_translator_still_translates_a_warning():
    from seismo.report.language import Language

    (warning,) = seismo.check(
        seismo.load(Path(seismo.__file__).parent / "examples/cantilever.toml")
    ).warnings
    italian = Language("it")
    assert "accelerogrammi" in italian.say(warning)
    assert (italian.decimals("0.25"), italian.missed) == ("0,25", [])
