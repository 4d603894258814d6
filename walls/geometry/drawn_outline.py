"""The interpretation of a drawn outline: where its base lies, and where its top ends."""

from collections.abc import Sequence
from itertools import pairwise
from math import atan, atan2, degrees

from walls.geometry.polygons import TOUCHING, Point, edges
from walls.transition import fading

STEEPEST_BASE = 20.0  # degrees
ROUGHNESS = 0.02  # m: corners this near the line of the base lie on it
# A corner belongs to the top up to the first value of each pair, and to a face from the second.
TOP_DROP = (0.02, 0.06)  # its depth below the highest corner, over the height
TOP_FALL = (15.0, 30.0)  # degrees: the slope from the highest corner down to it


def base_line(corners: Sequence[Point]) -> tuple[float, float]:
    """Return the rise per metre of the base, and the fraction of the underside that follows it.

    The base is the line through the toe that most of the underside follows. The corners run
    anticlockwise.
    """
    underside = [(start, end) for start, end in edges(corners) if end[0] > start[0]]
    rises = [0.0]
    for _, (x, y) in underside:
        if x > 0 and abs(degrees(atan(y / x))) <= STEEPEST_BASE + TOUCHING:
            rises.append(y / x)

    def fit(rise: float) -> tuple[float, float]:
        """Return the length that follows the line and, to decide a tie, minus its misfit."""
        length = misfit = 0.0
        for start, end in underside:
            gaps = [abs(y - rise * x) for x, y in (start, end)]
            if max(gaps) <= ROUGHNESS:
                length += end[0] - start[0]
                misfit += sum(gaps) * (end[0] - start[0])
        return round(length, 9), -misfit

    def passes_under_heel(rise: float) -> bool:
        """Return whether the line passes under the heel, as one half of a shallow V does."""
        (x0, y0), (x1, y1) = max(underside, key=lambda side: side[1][0])
        is_flat = abs(degrees(atan2(y1 - y0, x1 - x0))) <= STEEPEST_BASE
        return is_flat and abs(y0 - rise * x0) <= ROUGHNESS < y1 - rise * x1

    rises = [rise for rise in rises if rise == 0 or not passes_under_heel(rise)]
    best = max(rises, key=fit)
    return best, fit(best)[0] / sum(end[0] - start[0] for start, end in underside)


def smoothed(corners: Sequence[Point], rise: float) -> list[Point]:
    """Return the outline with the small kinks of its underside moved onto the line of the base."""
    underside = {point for side in edges(corners) if side[1][0] > side[0][0] for point in side}
    outline = []
    for x, y in corners:
        is_small_kink = (x, y) in underside and TOUCHING < abs(y - rise * x) <= ROUGHNESS
        outline.append((x, rise * x) if is_small_kink else (x, y))
    return outline


def top_reach(highest: Point, corners: Sequence[Point], direction: int) -> float:
    """Return the horizontal extent of the top of the wall from its highest corner, in m.

    `direction` is 1 towards the backfill and -1 away from it. A surface that falls a little is all
    top. As it falls more, it gradually becomes a face.
    """
    x0, height = highest
    reach = 0.0
    for x, y in corners:
        run, drop = direction * (x - x0), height - y
        if run > 0 and drop < TOP_DROP[1] * height:
            share = fading(drop / height, *TOP_DROP) * fading(degrees(atan2(drop, run)), *TOP_FALL)
            reach = max(reach, share * run)
    return reach


def faces(corners: Sequence[Point], highest: int) -> tuple[tuple[Point, ...], tuple[Point, ...]]:
    """Return the front and the back of an outline that runs anticlockwise from its toe.

    `highest` is the index of the highest corner. The back ends at the rear of the top, where the
    backfill starts.
    """
    front, back = [corners[0], *corners[:highest:-1]], list(corners[1 : highest + 1])
    rear = corners[highest][0] + top_reach(corners[highest], back, 1)
    for (x0, y0), (x1, y1) in pairwise(back[::-1]):
        if x0 >= rear - TOUCHING:
            break
        front.append(back.pop())
        if x1 > rear + TOUCHING:
            back.append((rear, y0 + (y1 - y0) * (rear - x0) / (x1 - x0)))
            break
    return tuple(front), tuple(back)
