"""Slices and solves batches of surfaces by one method, and counts those that do not solve."""

from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from walls.slopes import banks, bell_sarma, envelopes, limits, pulls, simplified, slicer, spencer
from walls.slopes.model import SIDE_FUNCTIONS, Method, SearchLimits, SideFunction, Situation
from walls.slopes.section import CompiledSection
from walls.slopes.tables import FAR, NEAR, PIECE, PULL, SLICE, TRIAL, Array, Table
from walls.slopes.validation import SURVEY_TOLERANCE

LEAST_M_ALPHA = 0.2  # Whitman and Bailey (1967): under it a slice's normal force is not credible
ROWS = 8192  # slices cut before they are solved: room for one generation of a search
SAME_ROOT = 1e-3  # a factor this near to 1 confirms a kc
MOST_CORNERS = 64  # of a searched polyline
SUPPORT_PASSES = 4  # solutions after which the supports in tension are reviewed. One is usual
TANGENT_PASSES = 40  # solutions in which the tangents to a curved envelope must settle: about five
DRAWDOWN_PASSES = 3  # in which kc, and the bases that drain under it, are fitted to each other

ASSUMED_SHAPE_METHODS = ("bell", "sarma")  # the methods that assume the shape of a force
SIMPLIFIED = {
    "fellenius": simplified.FELLENIUS,
    "bishop": simplified.BISHOP,
    "janbu": simplified.JANBU,
    "janbu-corrected": simplified.JANBU_CORRECTED,
}


@dataclass(frozen=True)
class Request:
    """What is to be computed, and by which method."""

    method: Method
    situation: Situation
    slices: int
    side_function: SideFunction
    kv_ratio: float | None = None
    """The ratio kv / kh if kc is sought. None if the factor of safety is sought."""

    @property
    def is_seismic(self) -> bool:
        return self.kv_ratio is not None or self.situation.kh != 0 or self.situation.kv != 0


@dataclass(frozen=True, eq=False)
class Surfaces:
    """Surfaces, one a row: a polyline's corners, or an arc's ends with its centre and radius."""

    xs: Array
    ys: Array
    circles: tuple[Array, Array, Array] | None = None


class Trials:
    """The solver for one request on one section.

    `least_depth` is None for a surface that the user gave. In a `bank`, each value includes
    the allowance for a mass of little height.
    """

    def __init__(
        self,
        section: CompiledSection,
        request: Request,
        least_depth: float | None = None,
        corners: int = MOST_CORNERS,
        bank: bool = False,
    ) -> None:
        self.bank = bank
        self.section, self.request, self.least_depth = section, request, least_depth
        self.tried = self.unsolved = 0
        self.lowest_unsolved = np.inf
        """The least value, by Bishop, of the circles that the method did not solve."""
        columns = section.columns
        lines = int((columns["last"] - columns["first"]).max()) + 2
        # Each straight stretch ends a piece, and may cross each line once; an arc, twice.
        self._pieces = np.empty((len(columns) + corners) * (2 * lines + 1), PIECE)
        most_slices = len(self._pieces) + request.slices
        self._slices = np.zeros(ROWS + most_slices, SLICE)
        self._terms, self._f, self._sums = (
            np.empty((most_slices, 4)),
            np.empty(most_slices),
            np.empty((3, 3)),
        )
        self.pulls: Table = np.zeros((1, 0, 2), PULL)
        """The forces of the supports on the surfaces that were solved last."""
        self.fails_before_drawdown = False
        """Whether the first stage gave the factor of one of the surfaces that were solved last."""
        self._has_limits = least_depth is not None and section.limits != SearchLimits()
        self._corners = np.empty((most_slices + 1, 2))
        self._tension_is_open = False
        self._has_supports = len(section.supports.rows) > 0
        self._has_passive = bool(section.supports.rows["passive"].any())
        self._is_curved = bool(section.soils["a"].any())
        self._stresses = np.empty(len(self._slices) if self._is_curved else 0)
        self._first_stage: Trials | None = None
        if section.before and (section.is_drawdown or request.is_seismic):
            at_rest = replace(request, situation=Situation(), kv_ratio=None)
            self._first_stage = Trials(section.before, at_rest, least_depth, corners)

    def values(self, surfaces: Surfaces) -> Array:
        """Return F or kc of each surface; infinite where there is none."""
        if self._has_limits:
            kept = limits.are_kept(self.section, surfaces.xs, surfaces.circles)
            surfaces = replace(surfaces, xs=np.where(kept[:, None], surfaces.xs, 0.0))
        trials = self.run(surfaces)
        values, estimates = trials["value"].copy(), trials["estimate"]
        if self.bank:
            allowance = banks.allowance(surfaces.ys)
            values = np.where(allowance < np.inf, values + allowance, np.inf)
            estimates = estimates + allowance
        failed = np.isnan(values)
        failures = int(np.count_nonzero(failed))
        self.tried += int(np.count_nonzero(values != np.inf))
        self.unsolved += failures
        if not failures:
            return np.asarray(values)
        if surfaces.circles is not None:
            lowest = np.fmin.reduce(estimates[failed], initial=self.lowest_unsolved)
            self.lowest_unsolved = float(lowest)
        return np.where(failed, np.inf, values)

    def solve_one(self, surface: Surfaces) -> tuple[Any, Table]:
        """Return one surface's trial, and its slices as they were solved."""
        (trial,) = self.run(surface)
        return trial, self._slices[trial.first : trial.stop].copy()

    def under_all_water(self, surface: Surfaces) -> Table:
        """Return one surface's slices, unsolved, with the free water at its true level."""
        (trial,) = self.run(surface, solve=False)
        return self._slices[trial.first : trial.stop].copy()

    def run(self, surfaces: Surfaces, solve: bool = True) -> Table:
        """Return a row of `TRIAL` for each surface: sliced, and solved if `solve` is True."""
        trials = np.zeros(len(surfaces.xs), TRIAL)
        circular = surfaces.circles is not None
        trials["shaking"] = 1.0
        if surfaces.circles is not None:
            trials["xc"], trials["yc"], trials["radius"] = surfaces.circles
        xs, ys = np.ascontiguousarray(surfaces.xs), np.ascontiguousarray(surfaces.ys)
        done = 0
        while done < len(trials):
            count = self._cut(trials[done:], xs[done:], ys[done:], lower_water=solve)
            batch = slice(done, done + count)
            if solve and self._first_stage:
                self._solve_stages(self._first_stage, trials[batch], xs[batch], ys[batch], circular)
            elif solve:
                self._prepare(trials[batch])
                self._settle(trials[batch], circular)
            done += count
        return trials

    def _cut(self, trials: Table, xs: Array, ys: Array, lower_water: bool) -> int:
        """Slice as many of the trials as there is room for, and return that number."""
        return slicer.cut(
            self.section.columns,
            self.section.bands,
            trials,
            xs,
            ys,
            int(self.request.slices),
            float(self.least_depth or 0),
            lower_water,
            self._pieces,
            self._slices,
        )

    def _prepare(self, trials: Table) -> None:
        """Give new slices the first tangents to curved envelopes, and the supports as at F = 1."""
        if self._is_curved:
            self._take_tangents(trials, np.ones(len(trials), bool), is_first=True)
        if self._has_supports:
            rows, sums, _ = self.section.supports
            self.pulls = np.zeros((len(trials), len(rows), 2), PULL)
            pulls.cross(trials, self._slices, rows, sums, self.pulls, self._corners)
            self._tension_is_open = False
            self._engage(trials, np.ones(len(trials)))

    def _engage(self, trials: Table, mobilised: Array) -> Table:
        """Put the supports in tension on the slices. Return which trials have changed."""
        changed = np.zeros(len(trials), bool)
        rows = self.section.supports.rows
        self._tension_is_open |= pulls.engage(
            trials, self._slices, rows, self.pulls, mobilised, changed
        )
        return changed

    def _take_tangents(self, trials: Table, unsettled: Table, is_first: bool) -> None:
        bands, soils = self.section.bands, self.section.soils
        envelopes.take_tangents(
            trials, self._slices, bands, soils, self._stresses, is_first, unsettled
        )

    def _settle(self, trials: Table, circular: bool, chosen: Table | None = None) -> None:
        """Solve the trials, or those `chosen`, until tangents and supports fit the solution."""
        self._solve_chosen(trials, circular, chosen)
        if not (self._is_curved or self._tension_is_open):
            return
        unsettled = np.ones(len(trials), bool) if chosen is None else chosen
        for number in range(TANGENT_PASSES):
            mobilised = np.where(unsettled, self._mobilised(trials), np.nan)
            unsettled = np.zeros(len(trials), bool)
            if self._is_curved:
                unsettled = ~np.isnan(mobilised) & _has_forces(trials)
                self._store_normals(trials, unsettled)
                self._take_tangents(trials, unsettled, is_first=False)
            if self._tension_is_open and number < SUPPORT_PASSES:
                unsettled |= self._engage(trials, mobilised)
            if not unsettled.any():
                return
            self._solve_chosen(trials, circular, unsettled)
        trials["value"][unsettled] = np.nan

    def _solve_chosen(self, trials: Table, circular: bool, chosen: Table | None) -> None:
        if chosen is None:
            self._solve(trials, circular)
        elif chosen.any():
            some = trials[chosen]
            self._solve(some, circular)
            trials[chosen] = some

    def _mobilised(self, trials: Table) -> Array:
        """Return the share 1 / F of the strength in each trial's equilibrium; NaN if unsolved."""
        values = trials["value"]
        correction = trials["scale"] if self.request.method == "janbu-corrected" else 1.0
        if self.request.kv_ratio is None:
            return np.asarray(correction / np.maximum(values, NEAR))
        return np.where(np.isnan(values), np.nan, correction)

    def _store_normals(self, trials: Table, chosen: Table) -> None:
        """Store N on the slices of the chosen trials, where the method has not.

        A mass that nothing drives has no shear on its base, and takes N from vertical equilibrium.
        """
        request, values = self.request, trials["value"]
        if request.method not in SIMPLIFIED:
            chosen = chosen & (values == np.inf)
        if request.kv_ratio is None:
            kh, kv = (trials["shaking"] * k for k in (request.situation.kh, request.situation.kv))
        else:
            kh = np.where(chosen, values, 0.0)
            kv = kh * request.kv_ratio
        mobilised = np.where(chosen, self._mobilised(trials), np.nan)
        is_fellenius = request.method == "fellenius"
        envelopes.normal_forces(trials, self._slices, mobilised, kh, kv, is_fellenius)

    def _solve_stages(
        self, first: "Trials", trials: Table, xs: Array, ys: Array, circular: bool
    ) -> None:
        """Solve the surfaces drained and at rest, and then with the undrained strengths from that.

        A rapid drawdown has a third stage. A surface that fails in the first stage has no kc, and
        in a drawdown its factor is no higher than in that stage.
        """
        section, at_rest = self.section, trials.copy()
        first._cut(at_rest, xs, ys, lower_water=True)
        first._prepare(at_rest)
        first._settle(at_rest, circular)
        mobilised = first._mobilised(at_rest)
        first._store_normals(at_rest, ~np.isnan(mobilised))
        staged = np.zeros(len(trials), bool)
        envelopes.consolidate(
            at_rest,
            first._slices,
            self._slices,
            first.section.columns,
            section.bands,
            section.soils,
            mobilised,
            section.is_isotropic,
            float(self.request.situation.cu),
            staged,
        )
        self._prepare(trials)
        self._settle(trials, circular)
        trials["value"][staged & np.isnan(mobilised)] = np.nan
        if section.is_drawdown:
            self._solve_drained(trials, circular, staged & _has_forces(trials))
        if self.request.kv_ratio is not None:
            fails = staged & (at_rest["value"] < 1)
            trials["value"][fails] = np.fmin(trials["value"], at_rest["value"] - 1)[fails]
        elif section.is_drawdown:
            fails = staged & (at_rest["value"] < 1)
            fails &= ~(trials["value"] < at_rest["value"])
            trials["value"][fails] = at_rest["value"][fails]
            self.fails_before_drawdown = bool(fails.any())

    def _solve_drained(self, trials: Table, circular: bool, has_stages: Table) -> None:
        """Solve again with the drained strength where it is the lower. Keep the worse stage."""
        self._store_normals(trials, has_stages)
        slices = self._slices[: trials["stop"].max()]
        second, second_slices, second_pulls = trials.copy(), slices.copy(), self.pulls.copy()

        def restore_second_stage(which: Table) -> None:
            rows = np.repeat(which, trials["stop"] - trials["first"])
            trials[which], slices[rows] = second[which], second_slices[rows]
            if self._has_supports:
                self.pulls[which] = second_pulls[which]

        chosen = has_stages.copy()
        self._drain(trials, chosen)
        self._settle(trials, circular, chosen)
        if self.request.kv_ratio is not None:
            # The bases that drain depend on the second stage at the kh which is being sought.
            by_factor = copy(self)
            shaken = replace(self.request.situation, kh=1.0, kv=self.request.kv_ratio)
            by_factor.request = replace(self.request, situation=shaken, kv_ratio=None)
            for _ in range(DRAWDOWN_PASSES):
                chosen = has_stages & _has_forces(trials)
                at_kc = second.copy()
                at_kc["shaking"][chosen] = np.maximum(trials["value"][chosen], 0.0)
                restore_second_stage(chosen)
                by_factor._settle(at_kc, circular, chosen)
                by_factor._store_normals(at_kc, chosen)
                trials["value"][chosen & np.isnan(at_kc["value"])] = np.nan
                chosen &= ~np.isnan(at_kc["value"])
                self._drain(trials, chosen.copy())
                self._settle(trials, circular, chosen)
        restore_second_stage(second["value"] < trials["value"])

    def _drain(self, trials: Table, chosen: Table) -> None:
        envelopes.drain(trials, self._slices, self.section.bands, self.section.soils, chosen)

    def has_low_centre(self, trials: Any) -> Any:
        """Return whether each circle follows the floor, with its centre below the top of its mass.

        The floor's strength then has almost no arm about the centre, and the moments of Fellenius
        and Bishop give factors down to 0 for a mass that is sound.
        """
        follows_floor = trials["yc"] - trials["radius"] < self.section.floor
        return follows_floor & (trials["yc"] < trials["summit"] - SURVEY_TOLERANCE)

    def _solve(self, trials: Table, circular: bool) -> None:
        situation, kv_ratio = self.request.situation, self.request.kv_ratio
        if kv_ratio is None:
            self._balance(trials, circular, (float(situation.kh), float(situation.kv), False))
            return
        self._balance(trials, circular, (1.0, float(kv_ratio), True))
        if self.request.method not in SIMPLIFIED:
            self._drop_false_roots(trials, circular, float(kv_ratio))

    def _drop_false_roots(self, trials: Table, circular: bool, kv_ratio: float) -> None:
        """Where the equations have several roots, a kc counts only if F at that kh is 1 or less.

        The doubtful roots are those under 0, and those whose shear between slices is reversed.
        """
        values = trials["value"]
        (doubtful,) = np.nonzero((values < 0) | ((values < np.inf) & (trials["scale"] < 0)))
        if not len(doubtful):
            return
        rechecked, normals = trials[doubtful], self._slices["normal"].copy()
        rechecked["shaking"] = np.maximum(rechecked["value"], 0.0)
        self._balance(rechecked, circular, (1.0, kv_ratio, False))
        self._slices["normal"] = normals
        highest_factor = np.where(values[doubtful] < 0, 1.0, 1 + SAME_ROOT)
        values[doubtful[~(rechecked["value"] < highest_factor)]] = np.nan

    def _balance(self, trials: Table, circular: bool, action: tuple[float, float, bool]) -> None:
        """Solve the equilibrium of the sliced surfaces.

        `action` is kh, kv, and whether their multiple at F = 1 is sought in place of F.
        """
        request, rows = self.request, self._slices
        method, columns, bands = request.method, self.section.columns, self.section.bands
        first_method = SIMPLIFIED.get(method, simplified.BISHOP if circular else simplified.JANBU)
        simplified.solve(trials, rows, self._has_passive, first_method, *action, self._terms)
        has_floor = self.section.floor > -FAR
        if has_floor and first_method in (simplified.FELLENIUS, simplified.BISHOP):
            invalid = self.has_low_centre(trials) & (trials["value"] != np.inf)
            trials["value"][invalid] = trials["estimate"][invalid] = np.nan
        if method in ASSUMED_SHAPE_METHODS:
            sarma = method == "sarma"
            bell_sarma.solve(trials, rows, columns, bands, sarma, *action, self._terms, self._sums)
        elif method not in SIMPLIFIED:
            shape = "constant" if method == "spencer" else request.side_function
            # A search over polylines would seek out roots that balance but mean nothing.
            least_m_alpha = 0.0 if circular or self.least_depth is None else LEAST_M_ALPHA
            spencer.solve(
                trials, rows, SIDE_FUNCTIONS.index(shape), *action, least_m_alpha, self._f
            )


def _has_forces(trials: Table) -> Table:
    """Return which trials have been brought to equilibrium."""
    return np.asarray(np.isfinite(trials["value"]) & (trials["value"] != simplified.FAILS))
