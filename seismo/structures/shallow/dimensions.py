"""The dimension lines of a wall on a base."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from seismo.structures.drawing import DimensionLine
from walls.geometry.sections import WallSection

MOST_MARKS = 6  # along one side: an outline with more corners has its overall size alone
CRAMPED = 0.14  # of the wall's size: a shorter length has no room for its number


def dimension_lines(section: WallSection, wall_size: float) -> Iterator[DimensionLine]:
    """Yield the widths under the wall, the heights in front of it, and the width of its top."""
    corners = section.outline
    top = max(y for _, y in corners)
    is_triangle = len(corners) < 4

    xs = sorted({round(x, 3) for x, y in corners if y < top or is_triangle})
    lowest = min(y for _, y in (*corners, *section.key))
    for start, end, gap, is_flipped in _chains(xs, wall_size):
        yield DimensionLine((start, lowest - gap), (end, lowest - gap), is_flipped=is_flipped)

    ys = sorted({round(y, 3) for _, y in corners})
    front = min(x for x, _ in corners)
    for start, end, gap, is_flipped in _chains(ys, wall_size):
        yield DimensionLine((front - gap, start), (front - gap, end), is_flipped=is_flipped)

    top_xs = [x for x, y in corners if y == top]
    if max(top_xs) > min(top_xs):
        level = top + 0.03 * wall_size
        yield DimensionLine((min(top_xs), level), (max(top_xs), level))


def _chains(marks: Sequence[float], wall_size: float) -> Iterator[tuple[float, float, float, bool]]:
    """Yield the lengths between the marks and then, further from the wall, the overall length.

    Each has its start, its end, its gap from the wall, and whether its number changes side.
    """
    chains: list[Sequence[float]] = [(marks[0], marks[-1])]
    if 2 < len(marks) <= MOST_MARKS:
        chains.insert(0, marks)
    for row, chain in enumerate(chains, 1):
        gap = (0.13 * row - 0.04) * wall_size
        for index, (start, end) in enumerate(pairwise(chain)):
            is_flipped = index % 2 == 1 and end - start < CRAMPED * wall_size
            yield start, end, gap, is_flipped
