"""The rules of docs/architecture.md that import-linter cannot hold."""

import ast
import inspect
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import records
import seismo
import walls
from seismo.case.wall import WALL_TABLES
from seismo.structures import STRUCTURES

ROOT = Path(__file__).parents[1]
TREES = {
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
        file.read_text("utf-8")
    )
    for package in ("records", "walls", "seismo")
    for file in (ROOT / package).rglob("*.py")
}


def imports_of(tree):
    """Yield our modules that a module imports, also within functions and for type checkers."""
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module in TREES:
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                yield submodule if submodule in TREES else node.module


def test_no_modules_import_each_other_in_a_circle():
    graph = {name: set(imports_of(tree)) - {name} for name, tree in TREES.items()}
    assert len(list(TopologicalSorter(graph).static_order())) == len(TREES)


def test_only_a_structure_asks_what_type_a_wall_is():
    classes = [*WALL_TABLES.values(), *STRUCTURES.values()]
    class_names = "|".join(["Wall", "EmbeddedWall", *(kind.__name__ for kind in classes)])
    type_names = "|".join(STRUCTURES)
    question = re.compile(rf"isinstance\(.*\b({class_names})\b|(==|!=|in) [(\[{{]?'({type_names})'")
    asking = [
        f"{name}:{node.lineno}"
        for name, tree in TREES.items()
        if name.startswith("seismo.") and not name.startswith("seismo.structures")
        for node in ast.walk(tree)
        if isinstance(node, ast.Call | ast.Compare) and question.search(ast.unparse(node))
    ]
    assert not asking


def test_every_wall_table_has_its_structure():
    assert STRUCTURES.keys() == {*WALL_TABLES, "staged"}  # an embedded wall with stages


PUBLIC_FUNCTIONS = [
    getattr(package, name)
    for package in (seismo, records, walls)
    for name in package.__all__
    if inspect.isfunction(getattr(package, name))
]


@pytest.mark.parametrize("function", PUBLIC_FUNCTIONS, ids=lambda function: function.__name__)
def test_a_public_function_lists_its_parameters_and_has_an_example(function):
    text = inspect.getdoc(function)
    assert "Examples\n--------\n" in text
    listed = re.findall(r"(?m)^([\w, ]+) : ", text.partition("Parameters\n----------\n")[2])
    assert set(inspect.signature(function).parameters) <= set(", ".join(listed).split(", "))
