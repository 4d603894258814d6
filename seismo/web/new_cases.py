"""The examples that the menu "New" offers."""

from functools import cache
from pathlib import Path

import seismo
from seismo.case.model import Case
from seismo.examples import DEFAULT, EXAMPLES
from seismo.messages import phrase


@cache
def new_cases() -> tuple[tuple[str, Path], ...]:
    """Return the title and the file of one example for each kind of structure.

    Each title follows from what its case holds, so a new type of wall needs only its example.
    """
    files_by_title: dict[str, Path] = {}
    for file in (EXAMPLES[DEFAULT], *EXAMPLES.values()):  # of two alike, the first is kept
        case = seismo.load(file)
        if (case.wall or case.slope.ground) and not _needs_an_extra(case):
            files_by_title.setdefault(_title(case), file)
    return tuple(sorted(files_by_title.items()))


def _needs_an_extra(case: Case) -> bool:
    """Return whether a case needs an optional package, which may not be installed."""
    return case.column is not None or case.records.source == "library"


def _title(case: Case) -> str:
    if case.wall is None:
        return phrase("Cut or natural slope")
    wall = case.wall.LABEL
    if case.wall.anchors:
        return phrase("{wall}, with anchors", wall=wall)
    if case.concrete:
        return phrase("{wall}, with its reinforcement", wall=wall)
    return wall
