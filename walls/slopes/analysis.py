"""The analysis of a slope: on a given surface, over a grid, or by the automatic search."""

from dataclasses import replace
from math import inf, isfinite, isnan
from typing import Any, NamedTuple

import numpy as np

from walls.errors import WallError
from walls.messages import Message
from walls.slopes import banks, circles, cracks, forces, given, grid, polylines, seams, tables
from walls.slopes.errors import NoMassError, UnsolvedError
from walls.slopes.limits import check_limits, no_surface_within
from walls.slopes.model import (
    CIRCLE_METHODS,
    Circle,
    Grid,
    Polyline,
    Search,
    Side,
    Situation,
    Slope,
)
from walls.slopes.results import FactorMap, Found, Result
from walls.slopes.search_warnings import polyline_warnings, with_search_warnings
from walls.slopes.section import CompiledSection, section
from walls.slopes.support_validation import check_supports
from walls.slopes.tables import NEAR, Array, Table
from walls.slopes.trials import ASSUMED_SHAPE_METHODS, SIMPLIFIED, Request, Surfaces, Trials
from walls.slopes.validation import SURVEY_TOLERANCE, check_request, check_situation, check_slope

Target = Circle | Polyline | Grid | Search | Found

SMALLEST_REPORTED_ALLOWANCE = 0.005  # a smaller allowance is printed as 0.00

NOT_DRIVEN = Message(
    "slip_surface_not_driven",
    "nothing drives the mass along this surface. Check the surface and loads",
)
HELD_BY_SUPPORTS = Message(
    "slip_surface_held_by_supports",
    "the active supports outweigh all that drives the mass along this surface, so it has no "
    'factor of safety. Search for another surface, or set their mode to "passive"',
)
CIRCLE_CUT_BY_FLOOR = Message(
    "slip_circle_cut_by_floor",
    "the circle passes under the floor, which follow_floor = false forbids. Take a smaller "
    "circle, or remove follow_floor",
)
POLYLINE_UNDER_FLOOR = Message(
    "polyline_under_floor",
    "the polyline passes under the floor, so it was made to follow the floor",
)
NO_MASS_ERRORS = {
    tables.IN_AIR: Message(
        "slip_surface_leaves_ground",
        "the surface leaves the ground between its ends. Check its points",
    ),
    tables.IN_BODY: Message(
        "slip_surface_cuts_wall", "the surface must pass under the whole wall. Deepen or widen it"
    ),
    tables.IN_CRACK: Message(
        "slip_surface_within_crack",
        "the surface is nowhere deeper than the tension crack. Deepen it",
    ),
    tables.IN_ROCK: Message(
        "slip_surface_in_rock",
        "the surface crosses ground that lies under the floor. Lower the floor",
    ),
    tables.SLIVER: Message(
        "slip_surface_cuts_no_soil", "the surface cuts off no soil. Check its points"
    ),
}


def analyse(slope: Slope, target: Target, request: Request) -> Result:
    """Return the result of the request. With a tension crack, its worst depth is taken."""
    _check(slope, target, request)
    if slope.crack is None:
        return _analyse(slope, target, request)
    if isinstance(target, Circle | Polyline) and target.crack_depth is not None:
        return _solve_given(cracks.with_depth(slope, target.crack_depth), target, request)
    return cracks.worst(
        slope,
        lambda cracked: _analyse(cracked, target, request),
        lambda cracked, result: _solve_again(cracked, result, request),
        lambda result: result.factor if request.kv_ratio is None else result.kh,
    )


def _analyse(slope: Slope, target: Target, request: Request) -> Result:
    if isinstance(target, Found):
        return _solve_again(slope, target.result, request)
    if isinstance(target, Search):
        return _search(slope, target, request)
    if isinstance(target, Grid):
        return _grid(slope, target, request)
    return _solve_given(slope, target, request)


def analyse_critical(slope: Slope, target: Target, request: Request) -> Result | None:
    """Return the result at a factor of 1, or None if the slope fails at kh = 0."""
    ratio = request.kv_ratio
    if not (ratio is not None and isfinite(ratio)):
        raise WallError(Message("slope_kv_ratio_invalid", "the ratio of kv to kh must be a number"))
    request = replace(request, situation=replace(request.situation, kh=0.0, kv=0.0))
    try:
        result = analyse(slope, target, request)
    except UnsolvedError:
        if analyse(slope, target, replace(request, kv_ratio=None)).factor < 1:
            return None
        if not isinstance(target, Circle | Polyline) or request.method in SIMPLIFIED:
            raise
        result = _critical_by_forces(slope, target, request)
        if result.kh < 0:
            raise
    if not abs(result.kv) < 1:
        raise WallError(
            Message(
                "slope_kv_reaches_gravity",
                "kv reaches 1 g before the slope yields. Reduce the ratio of kv to kh",
            )
        )
    return result if result.kh >= 0 else None


def _critical_by_forces(slope: Slope, target: Circle | Polyline, request: Request) -> Result:
    """Return kc by Janbu's method, for a stable surface with no balance of moments at F = 1."""
    result = analyse(slope, target, replace(request, method="janbu"))
    warning = Message(
        "slope_kc_by_force_balance",
        "the {method} method finds no balance of moments at a factor of 1, so kc is by Janbu's "
        "balance of forces. That is exact on a plane in one soil",
        method=request.method,
    )
    return replace(result, warnings=(*result.warnings, warning))


def analyse_map(slope: Slope, centres: Grid | Result, request: Request) -> FactorMap:
    """Return the lowest factor at each centre of a grid, or of a grid around a result."""
    target = grid.around(centres) if isinstance(centres, Result) else centres
    _check(slope, target, request)
    bank = isinstance(centres, Result) and centres.bank
    sections = _sections(slope, request.situation, getattr(centres, "towards", None), bank)
    directions = [Trials(compiled, request, target.least_depth) for compiled in sections]
    factors, _ = _scan_grid(slope, target, directions)
    return factors


def _check(slope: Slope, target: Target, request: Request) -> None:
    check_slope(slope)
    check_supports(slope)
    check_situation(request.situation)
    if isinstance(target, Found):
        target = target.result.surface
    check_request(slope, target, request.method, request.slices, request.side_function)
    if isinstance(target, Grid) or (isinstance(target, Search) and not target.bank):
        check_limits(slope, target)


def _sections(
    slope: Slope, situation: Situation, towards: Side | None = None, bank: bool = False
) -> list[CompiledSection]:
    """Return a section for each direction of movement. A `bank` need not pass under the body."""
    only_side = slope.body.front if slope.body and not bank else towards
    sides: tuple[Side, ...] = (only_side,) if only_side else ("left", "right")
    return [section(slope, side, situation, bank) for side in sides]


def _crack_depth(slope: Slope) -> float:
    return float(slope.crack.depth) if slope.crack else 0.0


def _solve_again(slope: Slope, earlier: Result, request: Request) -> Result:
    """Return the result on the surface of an earlier result, moving in the same direction."""
    (compiled,) = _sections(slope, request.situation, earlier.towards, earlier.bank)
    if earlier.least_depth == banks.THINNEST:
        compiled = banks.unloaded(compiled)
    surface = given.as_found(compiled, earlier.surface)
    trials = Trials(compiled, request, earlier.least_depth, surface.xs.size, earlier.bank)
    if trials.values(surface)[0] == inf:
        raise NoMassError(_no_equilibrium(request.method) if trials.unsolved else NOT_DRIVEN)
    result = _result(trials, surface, [trials])
    return replace(result, tried=earlier.tried, unsolved=earlier.unsolved)


class _Direction(NamedTuple):
    """A given surface, solved for one direction of movement."""

    driving_force: float
    """The sum of the static forces along the bases, in kN/m."""
    trials: Trials
    surface: Surfaces
    trial: Any
    slices: Table
    warnings: list[str]


def _solve_given(slope: Slope, target: Circle | Polyline, request: Request) -> Result:
    """Return the result on a given surface, for the direction in which the mass is weaker."""
    directions, errors = [], []
    for compiled in _sections(slope, request.situation):
        try:
            if isinstance(target, Circle):
                surface, warnings = given.circle(compiled, target, _crack_depth(slope))
            else:
                surface, warnings = given.polyline(compiled, target, _crack_depth(slope))
        except WallError as error:  # an end at the foot of the crack can only be the rear
            errors.append(error)
            continue
        directions.append(_solve_direction(compiled, surface, request, warnings))
    if errors and all(direction.driving_force < 0 for direction in directions):
        raise errors[0]
    driven = [direction for direction in directions if direction.trial.value != inf]
    if not driven:
        is_held = any(direction.trials.pulls["engaged"].any() for direction in directions)
        modes = [support.mode for support in slope.supports] + [row.mode for row in slope.piles]
        raise WallError(HELD_BY_SUPPORTS if is_held and "active" in modes else NOT_DRIVEN)
    # An unsolved direction may be the weaker one, unless the weights pull the other way.
    possible = [
        direction
        for direction in driven
        if not isnan(direction.trial.value) or direction.driving_force >= 0
    ]
    if possible:
        driven = possible
    if any(isnan(direction.trial.value) for direction in driven):
        raise UnsolvedError(_reason_unsolved(driven[0], request.method))
    weakest = min(driven, key=lambda direction: direction.trial.value)
    result = forces.result(weakest.trials, weakest.surface, weakest.trial, weakest.slices)
    return replace(result, warnings=(*weakest.warnings, *result.warnings))


def _solve_direction(
    compiled: CompiledSection, surface: Surfaces, request: Request, warnings: list[str]
) -> _Direction:
    """Solve a given surface in one direction. Raise WallError if it cuts off no valid mass."""
    trials = Trials(compiled, request, corners=surface.xs.size)
    trial, slices = trials.solve_one(surface)
    if trial.state != tables.CUT:
        raise WallError(NO_MASS_ERRORS[trial.state])
    if compiled.body.size:
        front, back = compiled.body[0].min() + 3 * NEAR, compiled.body[0].max() - 3 * NEAR
        if not (surface.xs[0, 0] < front and surface.xs[0, -1] > back):
            raise WallError(NO_MASS_ERRORS[tables.IN_BODY])
    is_on_floor = slices["y"] < compiled.floor + NEAR
    if surface.circles is not None and not compiled.limits.follow_floor and is_on_floor.any():
        _, yc, radius = surface.circles
        if (yc - radius)[0] < compiled.floor - SURVEY_TOLERANCE:
            raise WallError(CIRCLE_CUT_BY_FLOOR)
    if surface.circles is None and surface.ys.min() < compiled.floor - NEAR:
        warnings = [*warnings, POLYLINE_UNDER_FLOOR]
    vertical = slices["mass"] + slices["load"]
    driving = vertical * slices["sin"] + slices["horizontal"] * slices["cos"]
    return _Direction(float(driving.sum()), trials, surface, trial, slices, warnings)


def _reason_unsolved(direction: _Direction, method: str) -> Message:
    """Return why the method found no equilibrium on a given surface, with the remedy."""
    if method in CIRCLE_METHODS and direction.trials.has_low_centre(direction.trial):
        return Message(
            "slip_circle_centre_too_low",
            "the circle follows the floor and its centre lies below the top of the mass, so "
            "moments about the centre give no valid factor. Raise the centre, or use spencer",
        )
    if np.ptp(direction.slices["sin"]) < NEAR and method not in SIMPLIFIED:
        return Message(
            "slope_method_unsolved_on_plane",
            "the {method} method does not converge on this surface: it finds no equilibrium with "
            "a positive m_alpha. Use janbu: on a plane in one soil the balance of forces alone "
            "gives the factor",
            method=method,
        )
    return _no_equilibrium(method)


def _no_equilibrium(method: str) -> Message:
    return Message(
        "slope_method_unsolved_on_surface",
        "the {method} method does not converge on this surface: it finds no equilibrium with a "
        "positive m_alpha. Try a tension crack, a flatter toe, or another method",
        method=method,
    )


def _search(slope: Slope, target: Search, request: Request) -> Result:
    sections = _sections(slope, request.situation, target.towards, target.bank)
    if target.bank:
        sections = [side for compiled in sections for side in banks.sides(compiled)]
    directions = [
        Trials(compiled, request, target.least_depth, bank=target.bank) for compiled in sections
    ]
    scans = [circles.scan(trials) for trials in directions]
    lowest = min((values.min(initial=inf) for _, values in scans), default=inf)
    candidates: list[tuple[float, Trials, Surfaces]] = []
    for trials, (seeds, values) in zip(directions, scans, strict=True):
        arcs, least = circles.search(trials, seeds, values, lowest)
        if len(arcs):
            candidates.append((least[0], trials, circles.Family(trials.section).surfaces(arcs[:1])))
        if target.shape == "polyline":
            for polyline in _best_polylines(trials, arcs):
                candidates.append((trials.values(polyline)[0], trials, polyline))
    if target.bank:
        candidates += [_weakest_thin_mass(compiled, request) for compiled in sections]
    result = _lowest_result(candidates, directions)
    if target.shape == "polyline":
        best_circle = min(
            (value for value, _, surface in candidates if surface.circles), default=inf
        )
        return replace(
            result, warnings=(*result.warnings, *polyline_warnings(result, request, best_circle))
        )
    return result


def _weakest_thin_mass(
    compiled: CompiledSection, request: Request
) -> tuple[float, Trials, Surfaces]:
    """Return the weakest of the thin masses along the faces of a bank."""
    trials = Trials(banks.unloaded(compiled), request, banks.THINNEST, bank=True)
    ends, half = banks.thin_arcs(compiled)
    xs, ys = compiled.at(ends)
    overhangs = half > np.arctan2(xs[:, 1] - xs[:, 0], abs(ys[:, 1] - ys[:, 0]))
    xs[overhangs] = 0
    values = trials.values(circles.between(xs, ys, half))
    best = [int(values.argmin())]
    return float(values.min()), trials, circles.between(xs[best], ys[best], half[best])


def _best_polylines(trials: Trials, arcs: Array) -> list[Surfaces]:
    """Return the critical polyline, if one solves, and the best slide along each zone.

    The forces that Bell and Sarma assume suit smooth surfaces. If these methods guide a search,
    they find angular surfaces with factors up to a third too low. So Spencer's method guides it.
    """
    if trials.request.method not in ASSUMED_SHAPE_METHODS:
        bowl = polylines.search(trials, arcs)
        return ([] if bowl is None else [bowl]) + seams.search(trials)
    by_spencer = replace(trials.request, method="spencer")
    guide = Trials(trials.section, by_spencer, trials.least_depth, bank=trials.bank)
    best = _best_polylines(guide, arcs)
    trials.tried, trials.unsolved = trials.tried + guide.tried, trials.unsolved + guide.unsolved
    return best


def _grid(slope: Slope, target: Grid, request: Request) -> Result:
    directions = [
        Trials(compiled, request, target.least_depth)
        for compiled in _sections(slope, request.situation)
    ]
    factors, candidates = _scan_grid(slope, target, directions)
    result = replace(_lowest_result(candidates, directions), map=factors)
    assert isinstance(result.surface, Circle)
    for coordinate, line in ((result.surface.x, factors.x), (result.surface.y, factors.y)):
        if len(line) > 1 and min(coordinate - line[0], line[-1] - coordinate) < NEAR:
            warning = Message(
                "slope_centre_on_grid_edge",
                "the best centre lies on the edge of the grid. Extend the grid on that side",
            )
            return replace(result, on_edge=True, warnings=(*result.warnings, warning))
    return result


def _scan_grid(
    slope: Slope, target: Grid, directions: list[Trials]
) -> tuple[FactorMap, list[tuple[float, Trials, Surfaces]]]:
    """Return the map of factors, and the best circle of each direction."""
    x, y = grid.centres(target)
    candidates = []
    least: Array = np.full((len(y), len(x)), inf)
    for trials in directions:
        values, surface = grid.least(trials, x, y, _crack_depth(slope))
        candidates.append((float(values.min()), trials, surface))
        least = np.minimum(least, values)
    rows = tuple(tuple(v if v < inf else None for v in row) for row in least.tolist())
    return FactorMap(tuple(x.tolist()), tuple(y.tolist()), rows), candidates


def _lowest_result(
    candidates: list[tuple[float, Trials, Surfaces]], directions: list[Trials]
) -> Result:
    candidates = [entry for entry in candidates if entry[0] < inf]
    tried = sum(trials.tried for trials in directions)
    if tried and not candidates:
        raise UnsolvedError(
            Message(
                "slope_search_all_unsolved",
                "the {method} method does not converge on any of the {tried} surfaces tried. Try "
                "a tension crack, or another method",
                method=directions[0].request.method,
                tried=tried,
            )
        )
    if not candidates and directions:
        limits_error = no_surface_within(directions[0].section.limits)
        if limits_error:
            raise WallError(limits_error)
    if not candidates:
        raise NoMassError(
            Message(
                "slope_search_found_no_mass",
                "the search found no mass that anything drives. Check that the ground slopes or "
                "is loaded, that it reaches well beyond any wall, and that the floor, crack and "
                "grid leave room",
            )
        )
    _, trials, surface = min(candidates, key=lambda entry: entry[0])
    return _result(trials, surface, directions)


def _result(trials: Trials, surface: Surfaces, directions: list[Trials]) -> Result:
    """Return the result on a surface that is known to have a value."""
    trial, slices = trials.solve_one(surface)
    result = forces.result(trials, surface, trial, slices)
    if trials.bank:
        result = _with_bank_allowance(result, trials.request, float(banks.allowance(surface.ys)[0]))
    if trials.least_depth is None:
        return result
    return with_search_warnings(result, trial, surface, trials, directions)


def _with_bank_allowance(result: Result, request: Request, allowance: float) -> Result:
    """Return the result with the allowance for a low mass, and a warning that says so."""
    result = replace(result, bank=True)
    warnings = result.warnings
    if allowance >= SMALLEST_REPORTED_ALLOWANCE:
        warnings += (
            Message(
                "bank_mass_height_allowance",
                "the mass is under {least_height:g} m high, too low to count in full: "
                "{allowance:.2f} has been added to its result",
                least_height=banks.LEAST_HEIGHT,
                allowance=allowance,
            ),
        )
    if request.kv_ratio is None:
        return replace(result, factor=result.factor + allowance, warnings=warnings)
    return replace(result, kh=result.kh + allowance, warnings=warnings)
