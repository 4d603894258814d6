"""The floor of the excavation: its over-dig, and the checks of piping, heave and uplift."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import inf

import numpy as np

from walls.embedded.ground import seepage_gradient
from walls.embedded.model import EmbeddedWall, design_share, is_uniform
from walls.embedded.profile import surcharge
from walls.forces import Factors
from walls.messages import Message, phrase
from walls.model import FAR, BackfillLayer
from walls.resistance import ResistanceAndDemand
from walls.transition import fading

OVERDIG_SHARE = 0.1  # of the height below the support
LARGEST_OVERDIG = 0.5  # m
HEAVE_DEPTH = 0.7  # of the pit's width: how deep under the floor the soil fails
TRIAL_WIDTHS = np.geomspace(0.4, 100, 50)  # of the pit's depth, where the width is not given

_MEAN_GRADIENT = phrase("mean gradient")
_BJERRUM_AND_EIDE = phrase("Bjerrum and Eide")
_NO_PIT_WIDTH = Message(
    "pit_width_not_given",
    "wall.pit_width is not given, so the worst width of the pit counts. Give the real one",
)


def overdig_depth(wall: EmbeddedWall) -> float:
    """Return how far the floor is lowered for unplanned digging, in m (NTC 6.5.2.2).

    It is 10 % of the height below the support, or below a cantilever's top, and at most 0.5 m.
    """
    return overdig_under(wall, wall.anchor.depth if wall.anchor else 0.0)


def overdig_under(wall: EmbeddedWall, support_depth: float) -> float:
    """Return the over-dig (m) of a wall whose lowest support is at this depth (m)."""
    if not wall.overdig:
        return 0.0
    return min(OVERDIG_SHARE * (wall.height - support_depth), LARGEST_OVERDIG)


def lowered_water(level: float, overdig: float) -> float:
    """Return the water level in front after the over-dig, from the planned floor.

    Water between the two floors falls to the lower one. Shallow free water falls by less, and
    water deeper than the over-dig stays, so that the result has no jump.

    >>> [lowered_water(level, 0.5) for level in (-1.0, -0.2, 0.0, 0.25, 1.0)]
    [-1.0, -0.5, -0.5, 0.0, 1.0]
    """
    if not -overdig < level < overdig:
        return level
    return -overdig + 2 * max(level, 0.0)


def with_overdig(wall: EmbeddedWall) -> EmbeddedWall:
    """Return the same wall with its floor lowered. Its levels are measured from that floor."""
    depth = overdig_depth(wall)
    return with_floor_lowered(wall, depth) if depth else wall


def with_floor_lowered(wall: EmbeddedWall, overdig: float) -> EmbeddedWall:
    """Return the same wall after an over-dig (m), which also lowers the water on the floor."""
    water = replace(wall.water, front=lowered_water(wall.water.front, overdig))
    return with_floor_moved(replace(wall, water=water), overdig)


def with_floor_moved(wall: EmbeddedWall, depth: float) -> EmbeddedWall:
    """Return the same wall, soil and water, with levels from a floor that is `depth` m lower."""
    layers = tuple(replace(layer, top=layer.top + depth) for layer in wall.backfill.layers)
    water = replace(
        wall.water,
        behind=wall.water.behind + depth,
        front=wall.water.front + depth,
    )
    return replace(
        wall,
        height=wall.height + depth,
        embedment=wall.embedment - depth,
        backfill=replace(wall.backfill, layers=layers),
        water=water,
        artesian=None if wall.artesian is None else wall.artesian + depth,
        overdig=False,
    )


def is_drained_below_foot(wall: EmbeddedWall) -> bool:
    """Return whether the water stands above the wall's foot behind it, but not in front."""
    return wall.seepage and wall.water.front <= -wall.embedment < wall.water.behind


def piping(wall: EmbeddedWall) -> ResistanceAndDemand | None:
    """Return the critical gradient, gamma' / gamma_w, against the mean one (NTC 6.2.4.2).

    The critical gradient is the mean over the submerged soil in front, down to the foot. Where
    the water in front is given below the foot, it is taken to rise to the floor. The result is
    None where no water seeps into the pit.
    """
    if is_drained_below_foot(wall):
        wall = replace(wall, water=replace(wall.water, front=0.0))
    gradient = seepage_gradient(wall)[0]
    if gradient <= 0:
        return None
    top, foot = min(wall.water.front, 0.0), -wall.embedment
    saturated_weight = _soil_weight(wall, foot, top, water_level=top) / (top - foot)
    gamma_w = wall.water.unit_weight
    terms = {
        "saturated_unit_weight": saturated_weight,
        "water_unit_weight": gamma_w,
        "head": wall.water.behind - wall.water.front,
        "path": (wall.water.behind - foot) + (top - foot),
    }
    return ResistanceAndDemand(saturated_weight / gamma_w - 1, gradient, "", _MEAN_GRADIENT, terms)


def heave(wall: EmbeddedWall, factors: Factors) -> ResistanceAndDemand | None:
    """Check the undrained failure of the floor, after Bjerrum and Eide, in kPa.

        resistance = Nc cu / gamma_cu,  Nc = 5 (1 + 0.2 B / L) (1 + 0.2 min(H / B, 2.5))
        demand     = the weight of the soil behind at depth H + q - the free water on the floor

    cu is the mean of the undrained soil within 0.7 B under the floor. Where the pit's width B is
    not given, the worst width counts. The result is None where there is no such soil.
    """
    trials = (_heave_at_width(wall, width, factors) for width in _pit_widths(wall))
    balances = [balance for balance in trials if balance]
    if not balances:
        return None
    worst = min(balances, key=lambda balance: balance.resistance)
    if wall.pit_width is not None:
        return worst
    return replace(worst, warnings=(_NO_PIT_WIDTH,))


def uplift(wall: EmbeddedWall, factors: Factors) -> ResistanceAndDemand | None:
    """Return the total stress under an undrained layer against the water pressure, in kPa.

    Each undrained layer under the floor that lies on drained soil is tried (NTC 6.2.4.2), and the
    worst counts. The result is None where no water presses on the base of such a layer.
    """
    water, bases = wall.water, confining_bases(wall)
    balances = []
    for base in bases:
        head = water.behind
        if wall.artesian is not None and base == bases[-1]:
            head = wall.artesian
        if head <= base:
            continue
        stress = _soil_weight(wall, base, 0.0, water.front) + _free_water_weight(wall)
        pressure = water.unit_weight * (head - base)
        terms = {"sigma_v": stress, "water_unit_weight": water.unit_weight, "head": head - base}
        balances.append(
            ResistanceAndDemand(
                factors.G1_favourable * stress, factors.G1 * pressure, "kPa", terms=terms
            )
        )
    return min(balances, key=lambda balance: balance.factor, default=None)


def confining_bases(wall: EmbeddedWall) -> list[float]:
    """Return the levels under the floor where undrained soil lies on drained soil, top first."""
    return [
        lower.top
        for upper, lower in pairwise(wall.backfill.layers)
        if upper.phi == 0 and lower.phi > 0 and lower.top < 0
    ]


def _pit_widths(wall: EmbeddedWall) -> list[float]:
    """Return the pit's given width, or those to try: a range, and each that reaches a layer."""
    if wall.pit_width is not None:
        return [wall.pit_width]
    layer_depths = [-layer.top for layer in wall.backfill.layers if layer.top < 0]
    widths = [(depth + side) / HEAVE_DEPTH for depth in layer_depths for side in (0.0, 1e-6)]
    widths += (wall.height * TRIAL_WIDTHS).tolist()
    return [min(width, wall.pit_length) for width in widths]


def _heave_at_width(
    wall: EmbeddedWall, width: float, factors: Factors
) -> ResistanceAndDemand | None:
    shorter, longer = sorted((width, wall.pit_length))
    undrained = [
        (layer.cohesion, top - bottom)
        for layer, bottom, top in _layers_between(wall, -HEAVE_DEPTH * shorter, 0.0)
        if layer.phi == 0
    ]
    if not undrained:
        return None
    mean_cu = sum(cu * thickness for cu, thickness in undrained) / sum(t for _, t in undrained)
    Nc = 5 * (1 + 0.2 * shorter / longer) * (1 + 0.2 * min(wall.height / shorter, 2.5))
    weight = _soil_weight(wall, 0.0, wall.height, wall.water.behind)
    q = surcharge(wall, False, factors) + _mean_local_load(wall, HEAVE_DEPTH * shorter, factors)
    free_water = _free_water_weight(wall)
    terms = {
        "B": shorter,
        "L": None if longer == inf else longer,
        "H": wall.height,
        "Nc": Nc,
        "cu": mean_cu,
        "sigma_v": weight,
        "q": q,
        "free_water": free_water,
    }
    resistance = Nc * mean_cu / factors.cu
    return ResistanceAndDemand(resistance, weight + q - free_water, "kPa", _BJERRUM_AND_EIDE, terms)


def _mean_local_load(wall: EmbeddedWall, reach: float, factors: Factors) -> float:
    """Return the strips and line loads within `reach` m of the wall, spread over it, in kPa.

    A line load fades out over a further tenth of that distance, so that the result has no jump.
    """
    total = 0.0
    for load in wall.backfill.loads:
        if is_uniform(load):
            continue
        if load.start == load.end:
            extent = fading(load.start, reach, 1.1 * reach)
        else:
            extent = max(min(load.end, reach) - load.start, 0.0)
        total += design_share(load, False, factors) * load.intensity * extent
    return total / reach


def _free_water_weight(wall: EmbeddedWall) -> float:
    return wall.water.unit_weight * max(wall.water.front, 0.0)


def _layers_between(
    wall: EmbeddedWall, low: float, high: float
) -> Iterator[tuple[BackfillLayer, float, float]]:
    """Yield each layer that lies between two levels, with its bottom and its top there."""
    layers = wall.backfill.layers
    bottoms = [*(layer.top for layer in layers[1:]), -FAR]
    for layer, bottom in zip(layers, bottoms, strict=True):
        if min(layer.top, high) > max(bottom, low):
            yield layer, max(bottom, low), min(layer.top, high)


def _soil_weight(wall: EmbeddedWall, low: float, high: float, water_level: float) -> float:
    """Return the total weight of the soil between two levels, in kPa."""
    weight = 0.0
    for layer, bottom, top in _layers_between(wall, low, high):
        submerged = min(max(water_level, bottom), top) - bottom
        weight += submerged * (layer.saturated_unit_weight or layer.unit_weight)
        weight += (top - bottom - submerged) * layer.unit_weight
    return weight
