"""The automatic search over circles.

A circle is three numbers: the distances along the skyline of its toe and of its rear end, and its
bulge. A bulge of 0 is the flattest arc that clears the body; one of 1 ends vertically, or
touches the level under which no circle may pass.
"""

from itertools import pairwise

import numpy as np

from walls.slopes import tangents
from walls.slopes.evolution import distinct_best, refine
from walls.slopes.limits import along_skyline, lowest_level
from walls.slopes.section import CompiledSection
from walls.slopes.tables import NEAR, Array
from walls.slopes.trials import Surfaces, Trials

STATIONS = 16  # ends tried along the whole skyline
FEATURES = 8  # the faces, and the loads, that get a family of circles of their own size
BULGES = (0.1, 0.25, 0.4, 0.55, 0.7, 0.85, 1.0)
TOE_OFFSETS = (-0.3, 0.0, 0.3, 1.0)  # toes: in sizes of a feature, in front of it
REAR_OFFSETS = (-0.3, 0.0, 0.15, 0.4, 0.8, 1.5)  # rear ends, behind it
BODY_OFFSETS = (0.0, 0.15, 0.4, 0.7, 1.1, 1.7, 2.6, 4.0)  # both ends, in sizes of the body, from it
FLATTEST = 0.01  # rad, half the arc's angle: as good as a plane
CLEARANCE = 1e-4  # m, kept from the body's corners so that rounding cannot cut them
POPULATION, GENERATIONS, PATIENCE = 18, 60, 10
STARTS, STARTS_AT_BODY = 6, 3
DISCARD_MARGIN = 0.5  # a start whose value exceeds the best by this times 1 + |best| is dropped
UPHILL = 0.1  # a mass whose toe is higher than its rear by more than this slope is not tried
BENDS = (0.02, 0.3)  # rad: faces end where the skyline turns by this much, seen near and from afar
LEAST_LOAD = 2.0  # m: the size of the circles tried under a narrower load
RANGE_STATIONS = 7  # ends tried within each range that the user has set
HEADS = 24  # the supports that get circles of their own
HEAD_STARTS = 3  # the heads whose best circle is refined with its toe kept there
HEAD_SPANS = (0.2, 0.45, 0.8, 1.3)  # rear ends, in lengths of a support, from its head
ABOVE_HEAD = 1e-3  # m along the skyline: a surface that leaves the ground here misses the support
TANGENT_STEP = 0.02  # of the span: the first steps of the circles that touch a layer's bottom
BOUNDS_PENALTY = (
    0.1  # on the square of a step beyond the bounds, to draw the search back within them
)


def limits(section: CompiledSection) -> tuple[float, float]:
    """Return the toe's greatest distance along the skyline, and the rear end's least."""
    x, _, along = section.skyline
    if not section.body.size:
        return along[-1], 0.0
    front, back = section.body[0].min() - 3 * NEAR, section.body[0].max() + 3 * NEAR
    return np.interp(front, x, along), np.interp(back, x, along)


def end_bounds(section: CompiledSection) -> tuple[Array, Array]:
    """Return the least distances along the skyline of the toe and the rear, and the greatest."""
    toe, rear = limits(section)
    exit_low, exit_high = along_skyline(section, section.limits.exit)
    entry_low, entry_high = along_skyline(section, section.limits.entry)
    return np.array([exit_low, max(rear, entry_low)]), np.array([min(toe, exit_high), entry_high])


class Family:
    """The circles of one section."""

    def __init__(self, section: CompiledSection) -> None:
        self.section = section
        toe, rear = limits(section)
        low, high = end_bounds(section)
        self.low, self.high = np.append(low, 0), np.append(high, 1)
        self.extent = np.array([toe, section.skyline[2, -1] - rear, 1])
        """The range of each coordinate, without the user's limits."""

    def bounded(self, points: Array) -> Array:
        return np.asarray(np.minimum(np.maximum(points, self.low), self.high))

    def _angles(self, xs: Array, ys: Array) -> tuple[Array, Array]:
        """Return half the angle of the arcs between these ends, at bulges of 0 and of 1."""
        run, rise = np.maximum(xs[:, 1] - xs[:, 0], NEAR), ys[:, 1] - ys[:, 0]
        most, least = np.arctan2(run, abs(rise)), np.full(len(run), FLATTEST)
        if self.section.body.size:
            # An arc through a corner spans twice the angle by which its two chords turn there.
            x, y = self.section.body[:, :, None]
            y = y - CLEARANCE
            turns = np.arctan2(ys[:, 1] - y, xs[:, 1] - x) - np.arctan2(y - ys[:, 0], x - xs[:, 0])
            least = np.maximum(turns.max(axis=0), least)
        level = lowest_level(self.section)
        if level is not None:
            # An end that lies on the level must not fall under it by rounding.
            touching = tangents.half_angle(xs, ys, np.array([[level - NEAR / 1000, 0.0]]))
            most = np.minimum(most, touching)
            if self.section.limits.tangent is not None:
                least = np.maximum(least, touching)
        return least, most

    def touching(self, points: Array) -> Array:
        """Return the circles for rows of two ends and a line, which they touch if their bulge
        allows.
        """
        ends = np.minimum(np.maximum(points[:, :2], self.low[:2]), self.high[:2])
        xs, ys = self.section.at(ends)
        least, most = self._angles(xs, ys)
        half = tangents.half_angle(xs, ys, points[:, 2:])
        return np.column_stack([points[:, :2], (half - least) / np.maximum(most - least, NEAR)])

    def surfaces(self, points: Array) -> Surfaces:
        points = self.bounded(points)
        xs, ys = self.section.at(points[:, :2])
        least, most = self._angles(xs, ys)
        xs[least > most] = 0
        return between(xs, ys, least + points[:, 2] * (most - least))


def between(xs: Array, ys: Array, half: Array) -> Surfaces:
    """Return the arcs between rows of two ends, each of which spans twice the angle `half`."""
    run, rise = np.maximum(xs[:, 1] - xs[:, 0], NEAR), ys[:, 1] - ys[:, 0]
    offset = 0.5 / np.tan(half)
    xc, yc = xs[:, 0] + run / 2 - rise * offset, ys[:, 0] + rise / 2 + run * offset
    return Surfaces(xs, ys, (xc, yc, np.hypot(run, rise) / (2 * np.sin(half))))


def seed_ends(section: CompiledSection) -> Array:
    """Return the pairs of ends that the searches start from, within the user's limits."""
    ends = np.concatenate([_natural_ends(section), _ends_at_supports(section)])
    if section.limits.entry is None and section.limits.exit is None:
        return ends
    low, high = end_bounds(section)
    toes, rears = np.linspace(low, high, RANGE_STATIONS).T
    ends = np.unique(np.clip(np.concatenate([ends, _pairs(toes, rears)]), low, high), axis=0)
    return np.asarray(ends[(ends[:, 1] > ends[:, 0] + NEAR) & (low <= high).all()])


def _ends_at_supports(section: CompiledSection) -> Array:
    """Return ends for surfaces that leave the ground just above a head, or pass behind a support.

    The factor jumps where a surface starts to cross a support, so its least value is often there.
    """
    x, y, along = section.skyline
    rows, sums, _ = section.supports
    if not len(rows):
        return np.empty((0, 2))
    has_given_shear = (rows["pile"] == 1) & (rows["strength"] < np.inf)
    rows = rows[(rows["strength"] > 0) & ((sums[:, -1] > 0) | has_given_shear)]
    if not len(rows):
        return np.empty((0, 2))
    rows = rows[np.unique(np.linspace(0, len(rows) - 1, HEADS).round().astype(int))]
    run, rise = np.diff(x), np.diff(y)
    dx, dy = rows["x"][:, None] - x[:-1], rows["y"][:, None] - y[:-1]
    shares = np.clip((dx * run + dy * rise) / (run**2 + rise**2), 0, 1)
    sides = np.hypot(dx - shares * run, dy - shares * rise).argmin(axis=1)
    heads = along[sides] + shares[np.arange(len(rows)), sides] * np.diff(along)[sides]
    behind = np.interp(rows["x"] + rows["length"] * rows["cos"], x, along)
    rears = [heads + span * rows["length"] for span in HEAD_SPANS]
    rears += [behind, behind + rows["length"] / 2]
    pairs = np.column_stack([np.tile(heads + ABOVE_HEAD, len(rears)), np.concatenate(rears)])
    pairs = np.clip(pairs, 0, along[-1])
    return np.asarray(pairs[pairs[:, 1] > pairs[:, 0] + NEAR])


def _natural_ends(section: CompiledSection) -> Array:
    """Return pairs of ends at the scale of the whole section, and at that of each face and load."""
    _, y, along = section.skyline
    if section.body.size:
        (toe, rear), size = limits(section), np.ptp(section.body, axis=1).max()
        toes, rears = toe - size * np.array(BODY_OFFSETS), rear + size * np.array(BODY_OFFSETS)
        toes = np.unique(np.maximum([*toes, toe / 2, 0], 0))
        rears = np.unique(np.minimum([*rears, (rear + along[-1]) / 2, along[-1]], along[-1]))
        return _pairs(toes, rears)
    # Half the stations go by length, and half by rise and fall.
    climb = np.concatenate([[0], np.cumsum(abs(np.diff(y)))])
    measure = along / along[-1] + climb / max(climb[-1], NEAR)
    stations = np.interp(np.linspace(0, measure[-1], STATIONS), measure, along)
    pairs = [_pairs(stations, stations)]
    for front, back, size in _features(section):
        pairs.append(
            _pairs(front - size * np.array(TOE_OFFSETS), back + size * np.array(REAR_OFFSETS))
        )
    ends = np.clip(np.concatenate(pairs), 0, along[-1])
    levels = section.at(ends)[1]
    downhill = levels[:, 1] > levels[:, 0] - (ends[:, 1] - ends[:, 0]) * UPHILL
    return np.asarray(ends[(ends[:, 1] > ends[:, 0] + NEAR) & downhill])


def _pairs(toes: Array, rears: Array) -> Array:
    return np.column_stack([np.repeat(toes, len(rears)), np.tile(rears, len(toes))])


def _features(section: CompiledSection) -> list[tuple[float, float, float]]:
    """Return the front, back and size of the most prominent faces, outcrops and loads, along the
    skyline.
    """
    x, y, along = section.skyline
    columns = section.columns
    angles = np.arctan2(np.diff(y), np.diff(x))
    faces = []
    for bend in BENDS:
        corners = [0]
        for n in range(1, len(angles)):
            if abs(angles[n] - angles[corners[-1]]) > bend:
                corners.append(n)
        for a, b in zip(corners, [*corners[1:], len(angles)], strict=True):
            if y[b] > y[a] + NEAR:
                prominence = (y[b] - y[a]) ** 3 / (along[b] - along[a]) ** 2
                faces.append((prominence, along[a], along[b], y[b] - y[a]))
    features = [face[1:] for face in sorted(set(faces), reverse=True)[: 2 * FEATURES]]

    lefts, rights = (np.interp(columns[side], x, along) for side in ("left", "right"))
    soils = np.where(columns["last"] < columns["first"], -1, columns["first"])
    soils = section.bands["layer"][soils]
    changes = [0, *(np.flatnonzero(np.diff(soils)) + 1), len(columns)]
    outcrops = [(lefts[a], rights[b - 1]) for a, b in pairwise(changes)]
    features += [(a, b, (b - a) / 3) for a, b in outcrops[:FEATURES] if len(outcrops) > 1]

    pressure = columns["load"] + columns["mass"] + abs(columns["horizontal"])
    changes = [0, *(np.flatnonzero(np.diff(pressure)) + 1), len(columns)]
    loads = [(pressure[a], lefts[a], rights[b - 1]) for a, b in pairwise(changes) if pressure[a]]
    for _, a, b in sorted(loads, reverse=True)[:FEATURES]:
        size = max(b - a, LEAST_LOAD)
        features += [(a - size, b, size), (a - size / 4, a + size / 4, size / 4)]
    return features


def scan(trials: Trials) -> tuple[Array, Array]:
    """Return the seeds, which are the circles that the search starts from, and their values."""
    ends = seed_ends(trials.section)
    bulges: tuple[float, ...] = (0.0, *BULGES[1::2]) if trials.section.body.size else BULGES
    if trials.section.limits.tangent is not None:
        bulges = (1.0,)
    seeds = np.column_stack([np.repeat(ends, len(bulges), axis=0), np.tile(bulges, len(ends))])
    return seeds, trials.values(Family(trials.section).surfaces(seeds))


def _best_at_heads(section: CompiledSection, seeds: Array, values: Array) -> list[int]:
    """Return the row of the best seed just above each of the most promising heads of supports."""
    toes = _ends_at_supports(section)[:, 0]
    if not len(toes):
        return []
    at_heads = np.where(np.isin(seeds[:, 0], toes), values, np.inf)
    same_toe = np.tile([0.0, np.inf, np.inf], (len(seeds), 1))
    return distinct_best(seeds, at_heads, same_toe, HEAD_STARTS)


def search(trials: Trials, seeds: Array, values: Array, lowest: float) -> tuple[Array, Array]:
    """Return the circles refined from the best seeds that differ, and their values, the least
    first.

    `lowest` is the least value of any seed, whichever way it moves.
    """
    family = Family(trials.section)
    span = seeds[:, 1] - seeds[:, 0]
    scales = np.column_stack([span / 4, span / 4, np.full(len(span), 0.32)])
    promising = np.where(values < lowest + DISCARD_MARGIN * (1 + abs(lowest)), values, np.inf)
    rows = distinct_best(
        seeds, promising, scales, STARTS_AT_BODY if trials.section.body.size else STARTS
    )
    if not rows:
        return seeds[:0], values[:0]
    at_heads = _best_at_heads(trials.section, seeds, promising)
    spreads = scales[rows + at_heads] / 4
    spreads[len(rows) :, 0] = 0
    rows += at_heads

    def value(points: Array) -> Array:
        beyond = abs(points - family.bounded(points)) / family.extent
        return np.asarray(
            trials.values(family.surfaces(points)) + BOUNDS_PENALTY * (beyond**2).sum(axis=1)
        )

    points, least = refine(value, seeds[rows], spreads, POPULATION, GENERATIONS, PATIENCE)
    near, lines = tangents.nearest(trials.section, family.surfaces(points))
    if near.any():
        starts = np.hstack([points[near, :2], lines])
        steps = np.outer(
            starts[:, 1] - starts[:, 0], [TANGENT_STEP, TANGENT_STEP, 0, 0]
        )  # the line stays put
        ends, lower = refine(
            lambda rows: value(family.touching(rows)),
            starts,
            steps,
            POPULATION,
            GENERATIONS,
            PATIENCE,
        )
        points, least = np.vstack([points, family.touching(ends)]), np.concatenate([least, lower])
    order = least.argsort(kind="stable")
    return family.bounded(points[order]), least[order]
