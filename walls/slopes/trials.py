"""Slices and solves batches of surfaces by one method, and counts those that do not solve."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from walls.slopes import banks, bell_sarma, simplified, slicer, spencer
from walls.slopes.model import SIDE_FUNCTIONS, Method, SideFunction, Situation
from walls.slopes.section import CompiledSection
from walls.slopes.tables import PIECE, SLICE, TRIAL, Array, Table
from walls.slopes.validation import SURVEY_TOLERANCE

LEAST_M_ALPHA = 0.2  # Whitman and Bailey (1967): under it a slice's normal force is not credible
ROWS = 4096  # slices cut before they are solved: few enough to stay in the processor's cache
SAME_ROOT = 1e-3  # a factor this near to 1 confirms a kc
MOST_CORNERS = 64  # of a searched polyline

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
        self._slices = np.empty(ROWS + most_slices, SLICE)
        self._terms, self._f, self._sums = (
            np.empty((most_slices, 4)),
            np.empty(most_slices),
            np.empty((3, 3)),
        )

    def values(self, surfaces: Surfaces) -> Array:
        """Return F or kc of each surface; infinite where there is none."""
        trials = self.run(surfaces)
        allowance = banks.allowance(surfaces.ys) if self.bank else np.zeros(len(trials))
        values = np.where(allowance < np.inf, trials["value"] + allowance, np.inf)
        failed = np.isnan(values)
        self.tried += int(np.count_nonzero(values != np.inf))
        self.unsolved += int(np.count_nonzero(failed))
        if surfaces.circles is not None:
            lowest = np.fmin.reduce(
                trials["estimate"][failed] + allowance[failed], initial=self.lowest_unsolved
            )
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
        trials["shaking"] = 1.0
        if surfaces.circles is not None:
            trials["xc"], trials["yc"], trials["radius"] = surfaces.circles
        xs, ys = np.ascontiguousarray(surfaces.xs), np.ascontiguousarray(surfaces.ys)
        done = 0
        while done < len(trials):
            count = slicer.cut(
                self.section.columns,
                self.section.bands,
                trials[done:],
                xs[done:],
                ys[done:],
                int(self.request.slices),
                float(self.least_depth or 0),
                solve,
                self._pieces,
                self._slices,
            )
            if solve:
                self._solve(trials[done : done + count], surfaces.circles is not None)
            done += count
        return trials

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
        simplified.solve(trials, rows, bands, first_method, *action, self._terms)
        if first_method in (simplified.FELLENIUS, simplified.BISHOP):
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
