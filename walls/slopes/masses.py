"""Where a circle, known by its centre and radius, leaves and enters the ground."""

import math
from typing import Any

from walls.slopes.compiled import inner, kernel
from walls.slopes.tables import NEAR, Array, Indices, Table
from walls.slopes.validation import SURVEY_TOLERANCE

FOUND, MISSES, RUNS_OFF, OVERHANGS = range(4)

LEVEL = 0.02  # masses rank by area times slope; this is added to the slope, to rank level ones


@inner
def _depth_below_centre(dx: float, radius: float) -> float:
    """Return how far under its centre the arc lies, at dx from it."""
    return math.sqrt(max(radius**2 - dx**2, 0.0))


@inner
def _buried(column: Any, xc: float, level: float, radius: float) -> tuple[float, float]:
    """Return the stretch of a column in which the arc is underground, measured from the centre.

    The column's top, extended, passes `level` above the centre.
    """
    rise, low, high = column.top_rise, -radius, radius
    square = (1 + rise**2) * radius**2 - level**2
    if square > 0:
        middle, half = -rise * level / (1 + rise**2), math.sqrt(square) / (1 + rise**2)
        low = middle - half if level + rise * (middle - half) < 0 else low
        high = middle + half if level + rise * (middle + half) < 0 else high
    elif level < 0:
        return 0.0, 0.0
    return max(low, column.left - xc), min(high, column.right - xc)


@kernel
def most_driven(
    columns: Table, circles: Array, crack: float, ends: Array, states: Indices, counts: Indices
) -> None:
    """Store the ends (x) of each arc's most driven mass, its state, and the number of masses.

    circles: a row for each, of x, y and radius.
    crack:   a mass may end this far under the ground at its rear.

    Masses joined by a neck thinner than a survey's error are separate: that is a toe circle.
    """
    width = columns[len(columns) - 1].right
    for n in range(len(circles)):
        xc, yc, radius = circles[n, 0], circles[n, 1], circles[n, 2]
        slack = math.sqrt(2 * radius * NEAR)  # the arc's height within NEAR of its side
        ends[n, 0], ends[n, 1], states[n], counts[n] = 0.0, 0.0, MISSES, 0
        start = area = moment = toe = rear = previous_rise = best_rank = 0.0
        end, best_so_far = -math.inf, (0.0, 0.0, states[n])
        for index in range(len(columns)):
            column, rise = columns[index], columns[index].top_rise
            level = column.top + rise * (xc - column.left) - yc
            low, high = _buried(column, xc, level, radius)
            if high - low < NEAR:
                continue
            front, slope = (
                level + rise * low + _depth_below_centre(low, radius),
                low / _depth_below_centre(low, radius),
            )
            thinning = previous_rise < slope or rear > front + NEAR
            neck = SURVEY_TOLERANCE if thinning and (rise > slope or front > rear + NEAR) else NEAR
            if low > end + NEAR or min(front, rear) < neck:
                best_rank = max(best_rank, abs(moment) + LEVEL * radius * area)
                best_so_far = ends[n, 0], ends[n, 1], states[n]
                start, area, moment, toe, counts[n] = low, 0.0, 0.0, front, counts[n] + 1
            end, rear, previous_rise = (
                high,
                level + rise * high + _depth_below_centre(high, radius),
                rise,
            )
            x = (low + high) / 2
            middle = level + rise * x + _depth_below_centre(x, radius)
            area += (high - low) * (front + 4 * middle + rear) / 6  # Simpson's rule
            moment += (high - low) * (front * low + 4 * middle * x + rear * high) / 6
            state = FOUND
            if (toe > slack and xc + start < NEAR) or (
                rear > crack + slack and xc + end > width - NEAR
            ):
                state = RUNS_OFF
            elif (toe > slack and start < NEAR - radius) or (
                rear > crack + slack and end > radius - NEAR
            ):
                state = OVERHANGS
            ends[n, 0], ends[n, 1], states[n] = xc + start, xc + end, state
            if abs(moment) + LEVEL * radius * area <= best_rank:
                ends[n, 0], ends[n, 1], states[n] = best_so_far
