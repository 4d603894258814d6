"""The forces of supports and piles on the slices of each surface.

A force is shared between the two slices whose middles lie on either side of the crossing, by the
lever rule, and each part keeps the support's own line of action. So no result jumps when the
crossing passes from one slice to the next.
"""

import math
from typing import Any

from walls.slopes.compiled import inner, kernel
from walls.slopes.tables import Array, Table

MISSED, COMPRESSION, TENSILE, BOND, PLATE, SHEAR, SOIL = range(7)  # as in `SUPPORT_LIMITS`


@inner
def _summed(support: Any, sums: Array, distance: float) -> float:
    """Return the bond, or the soil's force on a pile, from the head to this distance along it."""
    cells = len(sums) - 1
    if distance <= support.free:
        return 0.0
    position = (distance - support.free) / (support.length - support.free) * cells
    cell = min(int(position), cells - 1)
    return float(sums[cell] + (position - cell) * (sums[cell + 1] - sums[cell]))


@inner
def _force(support: Any, sums: Array, distance: float, other: float) -> tuple[float, int]:
    """Return T, in kN/m, and what limits it, for a crossing at this distance from the head.

    `other` is the distance of a second crossing, or NaN. The bond and the plate beyond that one
    are in other ground, and do not count.
    """
    to_crossing = _summed(support, sums, distance)
    if support.pile:
        if support.strength < math.inf:
            return support.strength, SHEAR
        return to_crossing - (_summed(support, sums, other) if other < distance else 0.0), SOIL
    head_side, end_side = support.plate + to_crossing, sums[len(sums) - 1] - to_crossing
    if other < distance:
        head_side = to_crossing - _summed(support, sums, other)
    elif other > distance:
        end_side = _summed(support, sums, other) - to_crossing
    if support.strength <= min(head_side, end_side):
        return support.strength, TENSILE
    if end_side <= head_side:
        return max(end_side, 0.0), BOND
    return head_side, PLATE


@inner
def _crossings(support: Any, corners: Array) -> tuple[int, float, int, float]:
    """Return the slice and the distance at which a support leaves the mass, and enters it.

    Both are as seen from the head. Where there is no such crossing, they are -1 and NaN.
    `corners` has the x and y of each end of the slices' bases.
    """
    leaves, leaves_at, enters, enters_at = -1, math.nan, -1, math.nan
    cos, sin = support.cos, support.sin
    offset, reach = support.y * cos - support.x * sin, support.x + max(support.length * cos, 0.0)
    above0 = corners[0, 1] * cos - corners[0, 0] * sin - offset
    for i in range(len(corners) - 1):
        if corners[i, 0] > reach:
            break
        above1 = corners[i + 1, 1] * cos - corners[i + 1, 0] * sin - offset
        if (above0 > 0) != (above1 > 0):
            part = above0 / (above0 - above1)
            x = corners[i, 0] + part * (corners[i + 1, 0] - corners[i, 0])
            y = corners[i, 1] + part * (corners[i + 1, 1] - corners[i, 1])
            distance = (x - support.x) * cos + (y - support.y) * sin
            if 0 <= distance <= support.length:
                if above1 > 0:
                    leaves, leaves_at = i, distance
                else:
                    enters, enters_at = i, distance
        above0 = above1
    return leaves, leaves_at, enters, enters_at


@kernel
def cross(
    trials: Table, rows: Table, supports: Table, sums: Array, pulls: Table, corners: Array
) -> None:
    """Fill in `pulls[trial, support]`, the two parts of each force. They must be zero at first."""
    for number in range(len(trials)):
        trial = trials[number]
        slices = rows[trial.first : trial.stop]
        if len(slices) == 0:
            continue
        s = slices[0]
        corners[0, 0], corners[0, 1] = s.x - s.width / 2, s.y - s.length * s.sin / 2
        for i in range(len(slices)):
            s = slices[i]
            s.passive_load = s.passive_horizontal = s.passive_moment = 0.0
            corners[i + 1, 0], corners[i + 1, 1] = s.x + s.width / 2, s.y + s.length * s.sin / 2
        for n in range(len(supports)):
            support = supports[n]
            i, distance, enters, other = _crossings(support, corners[: len(slices) + 1])
            cos, sin = support.cos, support.sin  # the pull is from the mass to the ground outside
            if enters >= 0 and (i < 0 or (cos < 0 and not support.pile)):
                i, distance, other, cos, sin = enters, other, distance, -cos, -sin
            if i < 0:
                continue
            if support.pile:
                cos, sin = 1.0, 0.0
            force, limit = _force(support, sums[n], distance, other)
            x, y = support.x + distance * support.cos, support.y + distance * support.sin
            beside = min(i + 1, len(slices) - 1) if x > slices[i].x else max(i - 1, 0)
            share = 0.0 if beside == i else (x - slices[i].x) / (slices[beside].x - slices[i].x)
            for part in range(2):
                pull, row = pulls[number, n, part], beside if part else i
                pull.x, pull.y, pull.row, pull.limit = x, y, trial.first + row, limit
                pull.force = force * (share if part else 1 - share)
                pull.load, pull.horizontal = -pull.force * sin, -pull.force * cos
                pull.moment = pull.force * ((x - slices[row].x) * sin - (y - slices[row].y) * cos)


@kernel
def engage(
    trials: Table, rows: Table, supports: Table, pulls: Table, mobilised: Array, changed: Table
) -> bool:
    """Put on the slices the forces of the supports in tension, and take off the others.

    Return whether another F could change which supports are in tension.

    mobilised: 1 / F of each trial; NaN leaves it as it is.
    changed:   is set for each trial whose forces change.

    In limit equilibrium a slice moves away from its base at the mobilised friction angle. A
    support is in tension if that movement stretches it, which is also when its force helps:

        T_along + T_normal tan(phi) / F > 0
    """
    depends_on_factor = False
    for number in range(len(trials)):
        if math.isnan(mobilised[number]):
            continue
        for n in range(len(supports)):
            for part in range(2):
                pull = pulls[number, n, part]
                if pull.force == 0:
                    continue
                s = rows[pull.row]
                along = -pull.horizontal * s.cos - pull.load * s.sin
                normal = pull.load * s.cos - pull.horizontal * s.sin
                in_tension = along + normal * s.friction * mobilised[number] > 0
                if along * normal < 0 and not supports[n].pile:
                    depends_on_factor = True
                sign = int(in_tension or supports[n].pile > 0) - pull.engaged
                if sign == 0:
                    continue
                pull.engaged += sign
                changed[number] = True
                if supports[n].passive:
                    s.passive_load += sign * pull.load
                    s.passive_horizontal += sign * pull.horizontal
                    s.passive_moment += sign * pull.moment
                else:
                    s.load += sign * pull.load
                    s.horizontal += sign * pull.horizontal
                    s.load_moment += sign * pull.moment
    return depends_on_factor
