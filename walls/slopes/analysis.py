"""From a slope and a question to a result: on a given surface, over a grid, or by the search."""

from dataclasses import replace
from math import inf, isfinite, isnan

import numpy as np

from walls.errors import WallError
from walls.slopes import banks, circles, cracks, forces, given, grid, polylines, tables
from walls.slopes.cautions import bent, searched
from walls.slopes.errors import NoMassError, UnsolvedError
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
from walls.slopes.section import CompiledSection, section
from walls.slopes.tables import NEAR, Array
from walls.slopes.trials import SHAPED, SIMPLIFIED, Question, Surfaces, Trials
from walls.slopes.validation import check_request, check_situation, check_slope, need

Wanted = Circle | Polyline | Grid | Search | Found

WORTH_SAYING = 0.005  # an allowance under this rounds to nothing

NO_MASS = {
    tables.IN_AIR: "the surface leaves the ground between its ends. Check its points",
    tables.IN_BODY: "the surface must pass under the whole wall. Deepen or widen it",
    tables.IN_CRACK: "the surface is nowhere deeper than the tension crack. Deepen it",
    tables.IN_ROCK: "the surface crosses ground that lies under the floor. Lower the floor",
    tables.SLIVER: "the surface cuts off no soil. Check its points",
}


def analyse(slope: Slope, wanted: Wanted, question: Question) -> Result:
    _check(slope, wanted, question)
    if slope.crack is None:
        return _analyse(slope, wanted, question)
    if isinstance(wanted, Circle | Polyline) and wanted.crack_depth is not None:
        return _given(cracks.with_depth(slope, wanted.crack_depth), wanted, question)
    return cracks.worst(
        slope,
        lambda cracked: _analyse(cracked, wanted, question),
        lambda cracked, result: _again(cracked, result, question),
        lambda result: result.factor if question.kv_ratio is None else result.kh,
    )


def _analyse(slope: Slope, wanted: Wanted, question: Question) -> Result:
    if isinstance(wanted, Found):
        return _again(slope, wanted.result, question)
    if isinstance(wanted, Search):
        return _search(slope, wanted, question)
    if isinstance(wanted, Grid):
        return _grid(slope, wanted, question)
    return _given(slope, wanted, question)


def analyse_critical(slope: Slope, wanted: Wanted, question: Question) -> Result | None:
    ratio = question.kv_ratio
    need(ratio is not None and isfinite(ratio), "the ratio of kv to kh must be a number")
    question = replace(question, situation=replace(question.situation, kh=0.0, kv=0.0))
    try:
        result = analyse(slope, wanted, question)
    except UnsolvedError:
        if analyse(slope, wanted, replace(question, kv_ratio=None)).factor < 1:
            return None
        if not isinstance(wanted, Circle | Polyline) or question.method in SIMPLIFIED:
            raise
        result = _critical_by_forces(slope, wanted, question)
        if result.kh < 0:
            raise
    need(abs(result.kv) < 1, "kv reaches 1 g before the slope yields. Lessen the ratio of kv to kh")
    return result if result.kh >= 0 else None


def _critical_by_forces(slope: Slope, wanted: Circle | Polyline, question: Question) -> Result:
    """kc of a given surface that stands, but on which the moments find no balance at F = 1."""
    result = analyse(slope, wanted, replace(question, method="janbu"))
    note = (
        f"The {question.method} method finds no balance of moments at a factor of 1, so kc is by "
        "Janbu's balance of forces. That is exact on a plane in one soil."
    )
    return replace(result, warnings=(*result.warnings, note))


def mapped(slope: Slope, centres: Grid | Result, question: Question) -> FactorMap:
    wanted = grid.around(centres) if isinstance(centres, Result) else centres
    _check(slope, wanted, question)
    bank = isinstance(centres, Result) and centres.bank
    sections = _sections(slope, question.situation, getattr(centres, "towards", None), bank)
    return _over(slope, wanted, [Trials(s, question, wanted.least_depth) for s in sections])[0]


def _check(slope: Slope, wanted: Wanted, question: Question) -> None:
    check_slope(slope)
    check_situation(question.situation)
    if isinstance(wanted, Found):
        wanted = wanted.result.surface
    check_request(slope, wanted, question.method, question.slices, question.side_function)


def _sections(
    slope: Slope, situation: Situation, towards: Side | None = None, bank: bool = False
) -> list[CompiledSection]:
    """One for each way in which a mass may move. A mass in a `bank` need not pass the body."""
    only = slope.body.front if slope.body and not bank else towards
    sides: tuple[Side, ...] = (only,) if only else ("left", "right")
    return [section(slope, side, situation, bank) for side in sides]


def _crack(slope: Slope) -> float:
    return float(slope.crack.depth) if slope.crack else 0.0


def _again(slope: Slope, earlier: Result, question: Question) -> Result:
    """The surface of an earlier result, moving the same way."""
    (view,) = _sections(slope, question.situation, earlier.towards, earlier.bank)
    if earlier.least_depth == banks.THINNEST:
        view = banks.unloaded(view)
    surface = given.as_found(view, earlier.surface)
    trials = Trials(view, question, earlier.least_depth, surface.xs.size, earlier.bank)
    if trials.values(surface)[0] == inf:
        raise NoMassError("nothing drives the mass along this surface. Check the surface and loads")
    result = _result(trials, surface, [trials])
    return replace(result, tried=earlier.tried, unsolved=earlier.unsolved)


def _given(slope: Slope, wanted: Circle | Polyline, question: Question) -> Result:
    """The mass moves the way in which it is weaker."""
    ways, faults = [], []
    for view in _sections(slope, question.situation):
        try:
            if isinstance(wanted, Circle):
                surface, warnings = given.circle(view, wanted, _crack(slope))
            else:
                surface, warnings = given.polyline(view, wanted, _crack(slope))
        except WallError as fault:  # an end at the foot of the crack can only be the rear
            faults.append(fault)
            continue
        trials = Trials(view, question, corners=surface.xs.size)
        trial, slices = trials.alone(surface)
        need(trial.state == tables.CUT, NO_MASS.get(trial.state, ""))
        if view.body.size:
            front, back = view.body[0].min() + 3 * NEAR, view.body[0].max() - 3 * NEAR
            need(surface.xs[0, 0] < front and surface.xs[0, -1] > back, NO_MASS[tables.IN_BODY])
        if surface.circles is None and surface.ys.min() < view.floor - NEAR:
            warnings.append("The polyline passes under the floor. It was made to follow it.")
        pull = (slices["mass"] + slices["load"]) * slices["sin"] + slices["push"] * slices["cos"]
        ways.append((float(pull.sum()), trials, surface, trial, slices, warnings))
    if faults and all(way[0] < 0 for way in ways):
        raise faults[0]
    driven = [way for way in ways if way[3].value != inf]
    if not driven:
        raise WallError("nothing drives the mass along this surface. Check the surface and loads")
    # A way that is unsolved may be the weaker, unless the weights pull the other way.
    driven = [way for way in driven if not isnan(way[3].value) or way[0] >= 0] or driven
    if any(isnan(way[3].value) for way in driven):
        if question.method in CIRCLE_METHODS and driven[0][1].has_low_centre(driven[0][3]):
            raise UnsolvedError(
                "the circle follows the floor and its centre lies below the top of the mass, so "
                "moments about the centre mean nothing. Raise the centre, or use spencer"
            )
        plane = np.ptp(driven[0][4]["sin"]) < NEAR and question.method not in SIMPLIFIED
        cure = "Try a tension crack, a flatter toe, or another method"
        if plane:
            cure = "Use janbu: on a plane in one soil the forces alone settle the factor"
        raise UnsolvedError(
            f"the {question.method} method does not converge on this surface: it finds no "
            f"equilibrium with a positive m_alpha. {cure}"
        )
    _, trials, surface, trial, slices, warnings = min(driven, key=lambda way: way[3].value)
    result = forces.result(trials, surface, trial, slices)
    return replace(result, warnings=(*warnings, *result.warnings))


def _search(slope: Slope, wanted: Search, question: Question) -> Result:
    sections = _sections(slope, question.situation, wanted.towards, wanted.bank)
    if wanted.bank:
        sections = [side for view in sections for side in banks.sides(view)]
    ways = [Trials(view, question, wanted.least_depth, bank=wanted.bank) for view in sections]
    scans = [circles.scan(trials) for trials in ways]
    lowest = min((values.min(initial=inf) for _, values in scans), default=inf)
    found: list[tuple[float, Trials, Surfaces]] = []
    for trials, (seeds, values) in zip(ways, scans, strict=True):
        arcs, least = circles.search(trials, seeds, values, lowest)
        if len(arcs):
            found.append((least[0], trials, circles.Family(trials.section).surfaces(arcs[:1])))
        if wanted.shape == "polyline" and (bowl := _bowl(trials, arcs)):
            found.append((trials.values(bowl)[0], trials, bowl))
    if wanted.bank:
        found += [_thinnest(view, question) for view in sections]
    result = _best(found, ways)
    if wanted.shape == "polyline":
        circle = min((value for value, _, surface in found if surface.circles), default=inf)
        return replace(result, warnings=(*result.warnings, *bent(result, question, circle)))
    return result


def _thinnest(view: CompiledSection, question: Question) -> tuple[float, Trials, Surfaces]:
    """The weakest of the thin masses along the faces of a bank."""
    trials = Trials(banks.unloaded(view), question, banks.THINNEST, bank=True)
    ends, half = banks.thin_arcs(view)
    xs, ys = view.at(ends)
    overhangs = half > np.arctan2(xs[:, 1] - xs[:, 0], abs(ys[:, 1] - ys[:, 0]))
    xs[overhangs] = 0
    values = trials.values(circles.between(xs, ys, half))
    best = [int(values.argmin())]
    return float(values.min()), trials, circles.between(xs[best], ys[best], half[best])


def _bowl(trials: Trials, arcs: Array) -> Surfaces | None:
    """Bell's and Sarma's assumed forces suit smooth surfaces. Left to steer a search, they find
    angular ones with factors up to a third too low, so Spencer's method steers for them.
    """
    if trials.question.method not in SHAPED:
        return polylines.search(trials, arcs)
    by_spencer = replace(trials.question, method="spencer")
    guide = Trials(trials.section, by_spencer, trials.least_depth, bank=trials.bank)
    bowl = polylines.search(guide, arcs)
    trials.tried, trials.unsolved = trials.tried + guide.tried, trials.unsolved + guide.unsolved
    return bowl


def _grid(slope: Slope, wanted: Grid, question: Question) -> Result:
    ways = [Trials(s, question, wanted.least_depth) for s in _sections(slope, question.situation)]
    chart, found = _over(slope, wanted, ways)
    result = replace(_best(found, ways), map=chart)
    assert isinstance(result.surface, Circle)
    for at, line in ((result.surface.x, chart.x), (result.surface.y, chart.y)):
        if len(line) > 1 and min(at - line[0], line[-1] - at) < NEAR:
            note = "The best centre lies on the edge of the grid. Extend the grid on that side."
            return replace(result, on_edge=True, warnings=(*result.warnings, note))
    return result


def _over(
    slope: Slope, wanted: Grid, ways: list[Trials]
) -> tuple[FactorMap, list[tuple[float, Trials, Surfaces]]]:
    x, y = grid.centres(wanted)
    found = []
    least: Array = np.full((len(y), len(x)), inf)
    for trials in ways:
        values, surface = grid.least(trials, x, y, _crack(slope))
        found.append((float(values.min()), trials, surface))
        least = np.minimum(least, values)
    rows = tuple(tuple(v if v < inf else None for v in row) for row in least.tolist())
    return FactorMap(tuple(x.tolist()), tuple(y.tolist()), rows), found


def _best(found: list[tuple[float, Trials, Surfaces]], ways: list[Trials]) -> Result:
    found = [entry for entry in found if entry[0] < inf]
    tried = sum(trials.tried for trials in ways)
    if tried and not found:
        raise UnsolvedError(
            f"the {ways[0].question.method} method does not converge on any of the {tried} "
            "surfaces tried. Try a tension crack, or another method"
        )
    if not found:
        raise NoMassError(
            "the search found no mass that anything drives. Check that the ground slopes or is "
            "loaded, that it reaches well beyond any wall, and that the floor, crack and grid "
            "leave room"
        )
    _, trials, surface = min(found, key=lambda entry: entry[0])
    return _result(trials, surface, ways)


def _result(trials: Trials, surface: Surfaces, ways: list[Trials]) -> Result:
    """The result on a surface that is known to have a value."""
    trial, slices = trials.alone(surface)
    result = forces.result(trials, surface, trial, slices)
    if trials.bank:
        result = _of_bank(result, trials.question, float(banks.allowance(surface.ys)[0]))
    return result if trials.least_depth is None else searched(result, trial, surface, trials, ways)


def _of_bank(result: Result, question: Question, allowance: float) -> Result:
    """The result with the allowance for a mass of little height, and a warning that says so."""
    result = replace(result, bank=True)
    if allowance < WORTH_SAYING:
        notes = result.warnings
    else:
        notes = (
            *result.warnings,
            f"The mass is under {banks.LEAST_HEIGHT:g} m high, too low to count in full: "
            f"{allowance:.2f} has been added to its result.",
        )
    if question.kv_ratio is None:
        return replace(result, factor=result.factor + allowance, warnings=notes)
    return replace(result, kh=result.kh + allowance, warnings=notes)
