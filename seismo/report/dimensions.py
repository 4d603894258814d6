"""Dimension lines, on a drawing that is to scale."""

from itertools import pairwise

from matplotlib.axes import Axes

from walls.geometry.polygons import Point
from walls.geometry.sections import WallSection

MOST_MARKS = 6  # along one side: an outline with more corners has its overall size alone
CRAMPED = 0.14  # of the wall's size: a shorter length has no room for its figure


def dimension(axes: Axes, start: Point, end: Point, side: int = 1) -> None:
    """A level or an upright line, with its length in metres; on its other `side` for -1."""
    (x0, y0), (x1, y1) = start, end
    upright = x0 == x1
    axes.plot([x0, x1], [y0, y1], color="0.15", linewidth=0.5, marker=(2, 0, 135), markersize=6)
    axes.annotate(
        f"{abs(x1 - x0) + abs(y1 - y0):.2f}",
        ((x0 + x1) / 2, (y0 + y1) / 2),
        (-2 * side, 0) if upright else (0, 2 * side),
        textcoords="offset points",
        rotation=90 * upright,
        ha=("right" if side > 0 else "left") if upright else "center",
        va="center" if upright else "bottom" if side > 0 else "top",
        size=8,
    )


def draw_dimensions(axes: Axes, section: WallSection, size: float) -> None:
    """The heights in front of the wall, the widths under it, and its top's over it."""
    corners = section.outline
    top = max(y for _, y in corners)
    crown = [x for x, y in corners if y == top]
    xs = sorted({round(x, 3) for x, y in corners if y < top or len(corners) < 4})
    ys = sorted({round(y, 3) for _, y in corners})
    low, left = min(y for _, y in (*corners, *section.key)), min(x for x, _ in corners)
    for marks, upright in ((xs, False), (ys, True)):
        chains = [marks] * (2 < len(marks) <= MOST_MARKS) + [[marks[0], marks[-1]]]
        for number, chain in enumerate(chains, 1):
            away = (left if upright else low) - (0.13 * number - 0.04) * size
            for index, (a, b) in enumerate(pairwise(chain)):
                ends = ((away, a), (away, b)) if upright else ((a, away), (b, away))
                dimension(axes, *ends, -1 if index % 2 and b - a < CRAMPED * size else 1)
    if max(crown) > min(crown):
        dimension(axes, (min(crown), top + 0.03 * size), (max(crown), top + 0.03 * size))
    axes.set_ylim(top=max(axes.get_ylim()[1], top + 0.12 * size))
