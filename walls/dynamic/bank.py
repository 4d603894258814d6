"""The grid of the soil that lies against one face of the wall.

Here x is measured into that soil, so that the same code serves the back and the front.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from walls.dynamic import spacing
from walls.dynamic.errors import DynamicError
from walls.dynamic.storage import Floats
from walls.geometry.polygons import TOUCHING, Point
from walls.messages import Message

FLATTEST_FACE = 1.2  # horizontal over vertical: 50 degrees from the vertical
GridPlace = tuple[int, int]


@dataclass(frozen=True)
class Bank:
    """A grid [column, row] that starts at the wall. Where the wall is, x is NaN."""

    x: Floats
    y: Floats
    along_wall: list[GridPlace]
    """The nodes on the wall, from its foot up."""
    highest_ledge: float


def cut_at(face: Sequence[Point], level: float) -> list[Point]:
    """Return the part of a face up to where it first reaches `level`."""
    kept = [face[0]]
    for (x0, y0), (x1, y1) in pairwise(face):
        if y1 >= level - TOUCHING:
            return [*kept, (x0 + (x1 - x0) * (level - y0) / (y1 - y0), level)]
        kept.append((x1, y1))
    return kept


def ledge_levels(face: Sequence[Point]) -> list[float]:
    """Return the levels at which a face has a level step, as on top of a heel or a toe."""
    return [y0 for (_, y0), (_, y1) in pairwise(face) if abs(y1 - y0) < TOUCHING]


def _risers(face: Sequence[Point], size: float) -> list[list[Point]]:
    """Return the steep parts of a face, between its ledges. A very short ledge is smoothed out."""
    risers = [[face[0]]]
    for (x0, y0), (x1, y1) in pairwise(face):
        is_level = abs(y1 - y0) < TOUCHING
        if is_level and abs(x1 - x0) < size / 4 and len(risers[-1]) > 1:
            risers[-1][-1] = (x1, y0)
        elif is_level and x1 < x0 and len(risers[-1]) > 1:
            risers.append([(x1, y0)])
        elif is_level and x1 < x0:
            risers[-1] = [(x1, y0)]
        elif not is_level and abs(x1 - x0) <= FLATTEST_FACE * (y1 - y0):
            risers[-1].append((x1, y1))
        else:
            raise DynamicError(
                Message(
                    "dynamic_face_not_meshed",
                    "the wall's outline cannot be meshed at the level {level:g} m. Where soil "
                    "lies against it, each side must be a level step or be within 50 degrees of "
                    "the vertical",
                    level=y0,
                )
            )
    return risers


def bank(face: Sequence[Point], offsets: Floats, levels: Iterable[float], size: float) -> Bank:
    """Return the grid against a face, which runs from the wall's foot up to the ground.

    `offsets` are the distances of the columns from the foot. Rows follow `levels` where they can.
    """
    risers = _risers(face, size)
    feet = [riser[0][1] for riser in risers]
    kinks = [y for _, y in face]
    y = spacing.rows(spacing.breaks([*feet, face[-1][1]], [*kinks, *levels], size), size)
    lines = [np.interp(y, [p[1] for p in riser], [p[0] for p in riser]) for riser in risers]
    first_rows = [int(np.abs(y - foot).argmin()) for foot in feet]

    # The lean of the lowest riser fades with distance, so that the far side is vertical.
    foot = face[0][0]
    x = foot + offsets[:, None] + np.outer(1 - offsets / offsets[-1], lines[0] - foot)
    widths = []
    for (outer, inner), first_row in zip(pairwise(lines), first_rows[1:], strict=True):
        shares = spacing.divided(0, 1, size / (outer[first_row] - inner[first_row]))[:-1]
        on_ledge = inner + np.outer(shares, outer - inner)
        on_ledge[:, :first_row] = np.nan
        x = np.vstack([on_ledge, x])
        widths.append(len(shares))

    column, row = sum(widths), 0
    along_wall = [(column, row)]
    for last_row, width in zip([*first_rows[1:], len(y) - 1], [*widths, 0], strict=True):
        along_wall += [(column, above) for above in range(row + 1, last_row + 1)]
        along_wall += [(column - step, last_row) for step in range(1, width + 1)]
        column, row = column - width, last_row
    return Bank(x, np.tile(y, (len(x), 1)), along_wall, feet[-1])
