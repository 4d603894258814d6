"""What a dynamic analysis returns. Lengths are in m, and outwards is positive."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Self

import numpy as np

from records import Record
from records.names import encodable
from seismo.case.dynamic import DynamicTable
from seismo.case.model import Case
from seismo.studies.dynamic.runs import POLARITIES, Motion
from walls.dynamic.response import HISTORY_UNITS, Response
from walls.dynamic.wall_model import WallModel

if TYPE_CHECKING:
    import xarray as xr

_NOT_IN_JSON = {"json": False}


@dataclass(frozen=True, kw_only=True)
class DynamicRun:
    """One record in one polarity. Movements are permanent, and forces are peaks, per metre run."""

    name: str
    polarity: str
    """`normal`, in which a positive sample drives the wall out, or `inverse`."""
    scale: float
    sliding: float
    """Of the wall's base on the soil under it."""
    rotation: float
    """In degrees."""
    top: float
    """Of the wall's top, from the model's base under the wall."""
    newmark: float | None
    """What `check` gives in this polarity, if the wall stands in its statics."""
    settlement: float
    """The greatest of the fill's surface, up to 2 H behind the heel."""
    thrust: float
    """The horizontal force on the wall's back, kN/m."""
    thrust_height: float | None
    """Above the base, at the peak of the thrust. It is None if no soil pushes."""
    stem_moment: float
    """Outwards, about the middle of the foot of the stem, kN m/m."""
    excess_pore_pressure: float | None
    """kPa. It is None if the soil is dry."""
    shear_strain: float
    """The greatest that an element is left with."""
    energy_error: float
    """The greatest gap in the balance of energy, over the greatest of its terms."""
    motion: Motion = field(repr=False, compare=False, metadata=_NOT_IN_JSON)
    response: Response = field(repr=False, compare=False, metadata=_NOT_IN_JSON)

    @classmethod
    def of(
        cls, motion: Motion, response: Response, scale: float, newmark: float | None, is_wet: bool
    ) -> Self:
        """Return the summary of a response."""
        histories = response.histories
        peak = histories["thrust"].argmax()
        height = float(histories["thrust_height"][peak])
        return cls(
            name=motion.name,
            polarity=motion.polarity,
            scale=scale,
            sliding=response.permanent("sliding"),
            rotation=response.permanent("rotation"),
            top=response.permanent("top"),
            newmark=newmark,
            settlement=response.permanent("settlement"),
            thrust=float(histories["thrust"][peak]),
            thrust_height=None if np.isnan(height) else height,
            stem_moment=float(histories["stem_moment"].max()),
            excess_pore_pressure=float(histories["excess_pore_pressure"].max()) if is_wet else None,
            shear_strain=float(response.shear_strain.max()),
            energy_error=response.energy_error,
            motion=motion,
            response=response,
        )

    @property
    def time(self) -> np.ndarray:
        """The time in the record of each value of the histories, s."""
        motion = self.motion
        return motion.start + motion.interval * np.arange(len(motion.acceleration))


@dataclass(frozen=True, kw_only=True)
class DynamicDisplacement:
    """The permanent displacement of the wall's top."""

    design: float
    """The statistic of each record's larger `top`."""
    statistic: str | float
    newmark: float | None
    """The same statistic of what `check` gives."""
    records: tuple[DynamicRun, ...] = field(repr=False)
    """Two for each record: the normal polarity, and then the inverse."""


@dataclass(frozen=True, kw_only=True)
class MeshSummary:
    """The size of the model."""

    elements: int
    element_size: float
    time_step: float
    """The longest that is stable, s."""
    highest_frequency: float
    """That the mesh carries at small strain, Hz."""


@dataclass(frozen=True, kw_only=True)
class DynamicResult:
    """All that `dynamic` found. It is a study, and has no verdict.

    Attributes
    ----------
    kc : float or None
        The least steady kh, on wall and soil, with no equilibrium. None if it is above 1.
    newmark_kc : float or None
        The kc at which the block of `check` slides.
    displacement : DynamicDisplacement
        The `design` displacement of the top in m, and each run in `records`.
    mesh : MeshSummary
        The number of elements, their size, the time step and the highest frequency.
    not_checked : tuple of str
        What the model leaves out.
    warnings : tuple of str
        The first always states the scatter of the method.
    """

    title: str | None
    kc: float | None
    newmark_kc: float | None
    displacement: DynamicDisplacement
    mesh: MeshSummary
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    settings: DynamicTable = field(repr=False, metadata=_NOT_IN_JSON)
    """`[dynamic]`, with every default filled in."""
    motions: tuple[Record, ...] = field(repr=False, compare=False, metadata=_NOT_IN_JSON)
    """The scaled records that shake the model's base."""
    model: WallModel = field(repr=False, compare=False, metadata=_NOT_IN_JSON)

    @property
    def largest(self) -> DynamicRun:
        """The run in which the top moves furthest out."""
        return max(self.displacement.records, key=lambda run: run.top)

    @property
    def dataset(self) -> xr.Dataset:
        """The histories by `record`, `polarity` and `sample`, and the mesh as each run leaves it.

        Each record has its own `time`. A history is NaN after its record's end, and
        `thrust_height` is NaN while no soil pushes on the wall.
        """
        import xarray as xr

        runs, mesh = self.displacement.records, self.model.mesh
        longest = max(len(run.time) for run in runs)

        def by_run(arrays: list[np.ndarray]) -> np.ndarray:
            return np.reshape(arrays, (-1, len(POLARITIES), *arrays[0].shape))

        def padded(history: np.ndarray) -> np.ndarray:
            return np.pad(history, (0, longest - len(history)), constant_values=np.nan)

        each, metres = ("record", "polarity"), {"units": "m"}
        variables = {}
        for name, unit in HISTORY_UNITS.items():
            histories = by_run([padded(run.response.histories[name]) for run in runs])
            variables[name] = xr.Variable((*each, "sample"), histories, {"units": unit})
        inside = ~mesh.elements.is_side
        moved = by_run([run.response.displacement for run in runs])
        strains = by_run([run.response.shear_strain[inside] for run in runs])
        variables |= {
            "node_displacement": xr.Variable((*each, "node", "axis"), moved, metres),
            "shear_strain": xr.Variable((*each, "element"), strains, {"units": "1"}),
            "node_position": xr.Variable(("node", "axis"), mesh.points, metres),
            "element_nodes": xr.Variable(("element", "corner"), mesh.elements.nodes[inside]),
        }
        normal_runs = runs[:: len(POLARITIES)]
        times = np.array([padded(run.time) for run in normal_runs])
        coordinates = {
            "record": [encodable(run.name) for run in normal_runs],
            "polarity": list(POLARITIES),
            "axis": ["x", "y"],
            "time": (("record", "sample"), times, {"units": "s"}),
        }
        return xr.Dataset(variables, coordinates)
