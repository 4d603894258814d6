"""The weakest plane or two-part wedge that leaves the face of a reinforced block.

Circles fit the slides through such a block badly, and a free search finds only the soil that
falls out between two rows, which the facing holds. So these surfaces start at the toe, just above
a row, or at the bottom of a weaker soil, and have at least one row above them. They are solved by
the balance of forces, with no shear between the two parts: that is Janbu's simplified method.
"""

from dataclasses import replace
from itertools import pairwise, product
from math import atan, degrees, inf

import numpy as np

from walls import slopes
from walls.errors import WallError
from walls.messages import Message
from walls.reinforced.model import ReinforcedBlock
from walls.slopes.search_warnings import MANY_UNSOLVED
from walls.slopes.section import section as compile_section
from walls.slopes.tables import Array
from walls.slopes.trials import Request, Surfaces, Trials

METHOD: slopes.Method = "janbu"
SLICES = 20
CLEARANCE = 2e-3  # m: a surface starts this far above the base, or above a row's head
FLATTEST, STEEPEST = 5.0, 80.0  # degrees, of the rear part. The face's batter lowers the second
KNEE_REACH = 1.2  # of the longest row: how far behind the face the two parts may meet
FIRST_GRID = (6, 11, 8)  # the front part's angle, the knee's distance and the rear part's angle
REFINED = 12  # the best wedges of the first grid that are refined, beside the best of each start
REFINEMENTS = 22
FULL_REFINEMENTS = 5  # after so many, only the `FINALISTS` go on
FINALISTS = 4
SHRINKING = 0.78  # of the step, at each refinement
_MOVES = np.array(list(product((0, -1, 1), repeat=3)), float)


class _Wedges:
    """The wedges of a section. Each has a level on the face, and three numbers from 0 to 1."""

    def __init__(self, block: ReinforcedBlock, section: slopes.Slope, request: Request) -> None:
        self.block = block
        self.steepest = STEEPEST - degrees(atan(block.face_batter))
        self.reach = KNEE_REACH * max(row.length for row in block.rows)
        crest = block.wall.section.crest
        behind = [crest, *(point for point in section.ground if point[0] > crest[0])]
        self.ground_x, self.ground_y = np.array(behind).T
        compiled = compile_section(section, "left", request.situation, False)
        self.trials = Trials(compiled, request, corners=3)

    def corners(self, levels: Array, shapes: Array) -> tuple[Array, Array]:
        """Return the x and y of each start, knee and end. The end is NaN if there is no wedge."""
        rear = np.radians(FLATTEST + shapes[:, 2] * (self.steepest - FLATTEST))
        front = shapes[:, 0] * rear
        run = self.reach * (0.01 + 0.99 * shapes[:, 1])
        start_x = levels * self.block.face_batter
        knee_x, knee_y = start_x + run, levels + run * np.tan(front)

        # The rear part ends on the first stretch of ground that it rises above.
        rise = np.tan(rear)[:, None]
        above = knee_y[:, None] + rise * (self.ground_x - knee_x[:, None]) - self.ground_y
        is_out = (above >= 0) & (self.ground_x > knee_x[:, None])
        after, rows = np.maximum(is_out.argmax(axis=1), 1), np.arange(len(levels))
        low, high = above[rows, after - 1], above[rows, after]
        is_buried = knee_y < np.interp(knee_x, self.ground_x, self.ground_y) - CLEARANCE
        is_valid = is_buried & is_out.any(axis=1) & (low < 0)
        share = np.divide(low, low - high, out=np.full(len(low), np.nan), where=is_valid)
        end_x = self.ground_x[after - 1] + share * np.diff(self.ground_x)[after - 1]
        end_y = knee_y + rise[:, 0] * (end_x - knee_x)
        return np.column_stack((start_x, knee_x, end_x)), np.column_stack((levels, knee_y, end_y))

    def values(self, levels: Array, shapes: Array) -> Array:
        """Return F or kc of each wedge. It is infinite where there is none."""
        xs, ys = self.corners(levels, shapes)
        is_valid = ~np.isnan(xs[:, 2])
        origin_x, origin_y = self.trials.section.frame.inward(0.0, 0.0)
        values = np.full(len(levels), inf)
        surfaces = Surfaces(xs[is_valid] + origin_x, ys[is_valid] + origin_y)
        values[is_valid] = self.trials.values(surfaces)
        return values


def weakest_wedge(
    block: ReinforcedBlock,
    section: slopes.Slope,
    situation: slopes.Situation,
    kv_ratio: float | None = None,
) -> slopes.Result | None:
    """Return the wedge of least factor or, if `kv_ratio` is given, that of least kc.

    `section` holds the block as soil, with its rows and design loads, and has no soil in front of
    the face. None stands for a wedge that has no kc, because it fails at kh = 0.
    """
    wedges = _Wedges(block, section, Request(METHOD, situation, SLICES, "constant", kv_ratio))
    levels, shapes = _first_wedges(wedges)
    steps = 1 / (np.array(FIRST_GRID) - 1)
    generator = np.random.default_rng(0)  # so the search always gives the same answer
    for number in range(1, REFINEMENTS + 1):
        # The axes turn at each step, so that a wedge can follow the end of a row.
        axes = np.linalg.qr(generator.normal(size=(3, 3)))[0] if number % 3 != 1 else np.eye(3)
        steps = steps * SHRINKING
        moved = np.clip(shapes[:, None] + _MOVES @ axes * steps, 0, 1)
        values = wedges.values(np.repeat(levels, len(_MOVES)), moved.reshape(-1, 3))
        values = values.reshape(len(levels), -1)
        shapes = moved[np.arange(len(levels)), values.argmin(axis=1)]
        order = np.argsort(values.min(axis=1), kind="stable")
        if number >= FULL_REFINEMENTS:
            order = order[:FINALISTS]
        levels, shapes = levels[order], shapes[order]
    xs, ys = wedges.corners(levels[:1], shapes[:1])
    surface = slopes.Polyline(tuple(zip(xs[0].tolist(), ys[0].tolist(), strict=True)))
    result = solved_wedge(section, surface, situation, kv_ratio)
    if result is None:
        return None
    tried, unsolved, warnings = wedges.trials.tried, wedges.trials.unsolved, result.warnings
    if unsolved > MANY_UNSOLVED * tried:
        warnings += (
            Message(
                "many_wedges_unsolved",
                "{unsolved} of the {tried} wedges tried did not solve, and one of them may be "
                "weaker",
                unsolved=unsolved,
                tried=tried,
            ),
        )
    return replace(result, tried=tried, unsolved=unsolved, warnings=warnings)


def solved_wedge(
    section: slopes.Slope,
    surface: slopes.Polyline | slopes.Found,
    situation: slopes.Situation,
    kv_ratio: float | None = None,
) -> slopes.Result | None:
    """Return the factor of one wedge or, if `kv_ratio` is given, its kc."""
    if kv_ratio is None:
        return slopes.factor(section, surface, METHOD, situation, slices=SLICES)
    return slopes.critical(section, surface, METHOD, situation, kv_ratio=kv_ratio, slices=SLICES)


def _start_levels(block: ReinforcedBlock) -> list[float]:
    """Return the levels at which the wedges leave the face. The facing holds the soil above them.

    A soil that is weaker than the one under it can slide along its bottom, between two rows.
    """
    first, *others = (block.head(row)[1] for row in block.rows)
    levels = [level + CLEARANCE for level in (0.0, *others)]
    for (soil, bottom), (under, _) in pairwise(block.wall.strata):
        level = bottom + min(CLEARANCE, (soil.top - bottom) / 2)
        if level < first and (soil.phi < under.phi or soil.cohesion < under.cohesion):
            levels.append(level)
    return levels


def _first_wedges(wedges: _Wedges) -> tuple[Array, Array]:
    """Return the levels and the shapes of the wedges of a coarse grid that are worth refining."""
    starts = np.array(_start_levels(wedges.block))
    grid = np.array(list(product(*(np.linspace(0, 1, count) for count in FIRST_GRID))))
    levels, shapes = np.repeat(starts, len(grid)), np.tile(grid, (len(starts), 1))
    values = wedges.values(levels, shapes)
    best_of_each = values.reshape(len(starts), -1).argmin(axis=1)
    best_of_each += len(grid) * np.arange(len(starts))
    chosen = np.union1d(best_of_each, np.argsort(values, kind="stable")[:REFINED])
    chosen = chosen[values[chosen] < inf]
    if not len(chosen):
        raise WallError(
            Message(
                "no_wedge_through_block",
                "no wedge through the reinforced block reaches the ground and can be solved. "
                "Flatten the ground above the wall",
            )
        )
    return levels[chosen], shapes[chosen]
