"""The pore water: its stiffness, and the paths of Darcy flow between elements."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from walls.dynamic.elements import Elements
from walls.dynamic.storage import FLOW_PATH, Flags, Floats, Records

WATER_BULK_MODULUS = 2.2e6  # kPa
ATMOSPHERE = 101.3  # kPa


@dataclass(frozen=True)
class PoreWater:
    """The water in the elements that are saturated."""

    saturated: Flags
    hydrostatic: Floats
    """Each element's pore pressure at rest, kPa. The water cavitates an atmosphere below zero."""
    drained_edges: Collection[tuple[int, int]]
    """The edges of the ground's surface. Water also drains into every dry element."""
    porosity: float
    permeability: float
    """m/s."""
    unit_weight: float = 9.81

    @property
    def modulus(self) -> Floats:
        """Kw / n for each element, kPa, or 0 if it is dry."""
        return np.where(self.saturated, WATER_BULK_MODULUS / self.porosity, 0.0)

    def flow_paths(self, elements: Elements) -> Records:
        """Return the edges that water crosses. The conductance is k A / (gamma_w L)."""
        drained = {(min(edge), max(edge)) for edge in self.drained_edges}
        paths = []
        for edge, beside in elements.edges().items():
            wet = [(element, corner) for element, corner in beside if self.saturated[element]]
            if not wet or (len(beside) == 1 and edge not in drained):
                continue
            first, corner = wet[0]
            side = elements.corners[first, (corner + 1) % 4] - elements.corners[first, corner]
            area = float(np.hypot(*side)) * elements.thickness[first]
            distance = sum(elements.volumes[element] / area / 2 for element, _ in wet)
            conductance = self.permeability / self.unit_weight * area / distance
            paths.append((first, wet[1][0] if len(wet) == 2 else -1, conductance, 0.0))
        return np.array(paths, FLOW_PATH)

    def flow_rate(self, elements: Elements, paths: Records) -> float:
        """Return 1 / dt for the longest stable step of the flow: 4 k Kw / (h^2 n gamma_w)."""
        conductance = np.zeros(len(elements) + 1)  # the last is the drain
        np.add.at(conductance, paths["first"], paths["conductance"])
        np.add.at(conductance, paths["second"], paths["conductance"])
        return float((conductance[:-1] * self.modulus / elements.volumes).max())
