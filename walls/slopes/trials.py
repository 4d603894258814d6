"""Batches of surfaces through the slicer and one method, with a count of how they fared."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from walls.slopes import banks, bell_sarma, simplified, slicer, spencer
from walls.slopes.model import SIDE_FUNCTIONS, Method, SideFunction, Situation
from walls.slopes.section import CompiledSection
from walls.slopes.tables import PIECE, SLICE, TRIAL, Array, Table
from walls.slopes.validation import SURVEY

LEAST_M_ALPHA = 0.2  # Whitman and Bailey (1967): under it a slice's normal force is not credible
ROWS = 4096  # slices cut before they are solved: few enough to stay in the processor's cache
SAME_ROOT = 1e-3  # a factor this near to 1 confirms a kc
MOST_CORNERS = 64  # of a searched polyline

SHAPED = ("bell", "sarma")  # the methods that assume the shape of a force
SIMPLIFIED = {
    "fellenius": simplified.FELLENIUS,
    "bishop": simplified.BISHOP,
    "janbu": simplified.JANBU,
    "janbu-corrected": simplified.JANBU_CORRECTED,
}


@dataclass(frozen=True)
class Question:
    method: Method
    situation: Situation
    slices: int
    side_function: SideFunction
    kv_ratio: float | None = None
    """None asks for the factor; a number asks for kc."""


@dataclass(frozen=True, eq=False)
class Surfaces:
    """A row each: a polyline's corners; or an arc's ends, with its centre and radius."""

    xs: Array
    ys: Array
    circles: tuple[Array, Array, Array] | None = None


class Trials:
    """One question on one section. `least_depth` is None for a surface that the user gave.

    In a `bank`, each value includes the allowance for a mass of little height.
    """

    def __init__(
        self,
        section: CompiledSection,
        question: Question,
        least_depth: float | None = None,
        corners: int = MOST_CORNERS,
        bank: bool = False,
    ) -> None:
        self.bank = bank
        self.section, self.question, self.least_depth = section, question, least_depth
        self.tried = self.unsolved = 0
        self.lowest_unsolved = np.inf
        """The least value, by Bishop, of the circles that the method did not solve."""
        columns = section.columns
        lines = int((columns["last"] - columns["first"]).max()) + 2
        # Each straight stretch ends a piece, and may cross each line once; an arc, twice.
        self._pieces = np.empty((len(columns) + corners) * (2 * lines + 1), PIECE)
        most = len(self._pieces) + question.slices
        self._slices = np.empty(ROWS + most, SLICE)
        self._terms, self._f, self._sums = np.empty((most, 4)), np.empty(most), np.empty((3, 3))

    def values(self, surfaces: Surfaces) -> Array:
        """F or kc of each surface; infinite where there is none."""
        trials = self.run(surfaces)
        added = banks.allowance(surfaces.ys) if self.bank else np.zeros(len(trials))
        values = np.where(added < np.inf, trials["value"] + added, np.inf)
        failed = np.isnan(values)
        self.tried += int(np.count_nonzero(values != np.inf))
        self.unsolved += int(np.count_nonzero(failed))
        if surfaces.circles is not None:
            lowest = np.fmin.reduce(
                trials["estimate"][failed] + added[failed], initial=self.lowest_unsolved
            )
            self.lowest_unsolved = float(lowest)
        return np.where(failed, np.inf, values)

    def alone(self, surface: Surfaces) -> tuple[Any, Table]:
        """One surface's trial, and its slices as they were solved."""
        (trial,) = self.run(surface)
        return trial, self._slices[trial.first : trial.stop].copy()

    def under_all_water(self, surface: Surfaces) -> Table:
        """One surface's slices, unsolved, with the free water at its true level."""
        (trial,) = self.run(surface, solve=False)
        return self._slices[trial.first : trial.stop].copy()

    def run(self, surfaces: Surfaces, solve: bool = True) -> Table:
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
                int(self.question.slices),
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
        """Whether each circle follows the floor, with its centre below the top of its mass.

        The floor's strength then has almost no arm about the centre, and the moments of Fellenius
        and Bishop give factors down to 0 for a mass that is sound.
        """
        follows_floor = trials["yc"] - trials["radius"] < self.section.floor
        return follows_floor & (trials["yc"] < trials["summit"] - SURVEY)

    def _solve(self, trials: Table, circular: bool) -> None:
        situation, kv_ratio = self.question.situation, self.question.kv_ratio
        if kv_ratio is None:
            self._balance(trials, circular, (float(situation.kh), float(situation.kv), False))
            return
        self._balance(trials, circular, (1.0, float(kv_ratio), True))
        if self.question.method not in SIMPLIFIED:
            self._drop_false_roots(trials, circular, float(kv_ratio))

    def _drop_false_roots(self, trials: Table, circular: bool, kv_ratio: float) -> None:
        """Where the equations have several roots, a kc counts only if F at that kh is 1 or less.

        The doubtful roots are those under 0, and those whose shear between slices is reversed.
        """
        values = trials["value"]
        (doubtful,) = np.nonzero((values < 0) | ((values < np.inf) & (trials["scale"] < 0)))
        if not len(doubtful):
            return
        again, normals = trials[doubtful], self._slices["normal"].copy()
        again["shaking"] = np.maximum(again["value"], 0.0)
        self._balance(again, circular, (1.0, kv_ratio, False))
        self._slices["normal"] = normals
        most = np.where(values[doubtful] < 0, 1.0, 1 + SAME_ROOT)
        values[doubtful[~(again["value"] < most)]] = np.nan

    def _balance(self, trials: Table, circular: bool, action: tuple[float, float, bool]) -> None:
        """`action` is kh, kv, and whether their multiple at F = 1 is sought in place of F."""
        question, rows = self.question, self._slices
        method, columns, bands = question.method, self.section.columns, self.section.bands
        first = SIMPLIFIED.get(method, simplified.BISHOP if circular else simplified.JANBU)
        simplified.solve(trials, rows, bands, first, *action, self._terms)
        if first in (simplified.FELLENIUS, simplified.BISHOP):
            unsound = self.has_low_centre(trials) & (trials["value"] != np.inf)
            trials["value"][unsound] = trials["estimate"][unsound] = np.nan
        if method in SHAPED:
            sarma = method == "sarma"
            bell_sarma.solve(trials, rows, columns, bands, sarma, *action, self._terms, self._sums)
        elif method not in SIMPLIFIED:
            shape = "constant" if method == "spencer" else question.side_function
            # A search over polylines would seek out roots that balance but mean nothing.
            least = 0.0 if circular or self.least_depth is None else LEAST_M_ALPHA
            spencer.solve(trials, rows, SIDE_FUNCTIONS.index(shape), *action, least, self._f)
