"""Every text of the page's own."""

import ast
from pathlib import Path

import seismo.web
from seismo.web import bench, checks, findings, folder, outline, results, structure, toolbar
from seismo.web.fields import Field, FormSection, Rows
from seismo.web.form import is_worded


def _of_the_form(part):
    if isinstance(part, Field):
        yield part.label
        yield from filter(is_worded, part.choices.values())
    elif isinstance(part, Rows):
        yield from (part.label, part.add, *_of_the_form(part.fields))
    elif isinstance(part, FormSection):
        yield from (part.title, *_of_the_form(part.parts), *_of_the_form(part.more))
    elif isinstance(part, tuple | dict):
        for inner in part.values() if isinstance(part, dict) else part:
            yield from _of_the_form(inner)


def _in_calls():
    for file in sorted(Path(seismo.web.__file__).parent.glob("*.py")):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
                name = getattr(node.func, "attr", getattr(node.func, "id", ""))
                if name in ("t", "fill", "Section"):
                    yield node.args[0].value


def labels():
    tables = (results.TABS, results.PURPOSES, toolbar.STARTS, checks.KC_LABELS)
    return list(
        dict.fromkeys(
            [
                *_of_the_form((*vars(outline).values(), *vars(structure).values())),
                *_in_calls(),
                *(text for table in tables for text in table.values()),
                *(folder.OUTSIDE, folder.LINKED, folder.FULL),
                *(bench.TOO_LARGE, bench.NO_CASE, findings.OUR_FAULT),
            ]
        )
    )
