"""The quadrilateral: one mean stress, and four Gauss points for the deviator (B-bar)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from walls.dynamic.storage import Flags, Floats, Indices

_XI = np.array([-1.0, 1.0, 1.0, -1.0])
_ETA = np.array([-1.0, -1.0, 1.0, 1.0])
_ALONG_XI = 1 + np.outer(_XI, _XI) / np.sqrt(3)  # [point, corner]
_ALONG_ETA = 1 + np.outer(_ETA, _ETA) / np.sqrt(3)
_SHAPE = _ALONG_XI * _ALONG_ETA / 4
_SHAPE_GRADIENT = np.stack([_XI * _ALONG_ETA, _ETA * _ALONG_XI], axis=1) / 4


@dataclass(frozen=True)
class Elements:
    """Quadrilaterals, each with its corners anticlockwise from the lower left."""

    nodes: Indices
    """[element, corner]."""
    corners: Floats
    """[element, corner, x or y]. A free-field element has one node at two of its corners."""
    thickness: Floats
    """Out of the plane. It is above 1 only for the free-field elements, which come last."""

    def __len__(self) -> int:
        return len(self.nodes)

    @cached_property
    def is_side(self) -> Flags:
        """Whether each belongs to a free-field column."""
        return self.thickness > 1

    @cached_property
    def centres(self) -> Floats:
        """[element, x or y]."""
        return np.asarray(self.corners.mean(axis=1))

    @cached_property
    def _jacobians(self) -> Floats:
        return np.asarray(np.einsum("pic,ecj->epij", _SHAPE_GRADIENT, self.corners))

    @cached_property
    def point_volumes(self) -> Floats:
        """[element, point]. They are positive unless the element is folded."""
        return np.asarray(np.linalg.det(self._jacobians) * self.thickness[:, None])

    @cached_property
    def volumes(self) -> Floats:
        """[element]."""
        return np.asarray(self.point_volumes.sum(axis=1))

    @cached_property
    def corner_volumes(self) -> Floats:
        """[element, corner]: the part whose mass is lumped at each corner."""
        return np.asarray(self.point_volumes @ _SHAPE)

    @cached_property
    def gradients(self) -> Floats:
        """The shape functions' gradients: [element, point, x or y, corner]."""
        return np.asarray(np.linalg.inv(self._jacobians) @ _SHAPE_GRADIENT)

    @cached_property
    def mean_gradients(self) -> Floats:
        """[element, x or y, corner]."""
        shares = self.point_volumes / self.volumes[:, None]
        return np.asarray(np.einsum("ep,epic->eic", shares, self.gradients))

    @cached_property
    def hourglass(self) -> Floats:
        """[element, corner]: the weights that see no linear field, only the hourglass mode."""
        mode = _XI * _ETA
        weights = mode - np.einsum("ei,eic->ec", mode @ self.corners, self.mean_gradients)
        return np.asarray(weights / np.linalg.norm(weights, axis=1, keepdims=True))

    @cached_property
    def hourglass_gradients(self) -> Floats:
        """[element, point, x or y]. Times `hourglass`, it is `gradients` less their mean."""
        departures = self.gradients - self.mean_gradients[:, None]
        return np.asarray(np.einsum("epic,ec->epi", departures, self.hourglass))

    def stiffness_bounds(self, shear_modulus: Floats, bulk_modulus: Floats) -> Floats:
        """Return omega^2 m for each [element, corner], with omega the element's top frequency.

        Springs of these stiffnesses at the corners are at least as stiff as the element.
        """
        along_x, along_y = self.gradients[:, :, 0], self.gradients[:, :, 1]
        root = np.sqrt(shear_modulus[:, None] * self.point_volumes)[..., None]
        axial = root * np.concatenate([along_x, -along_y], axis=2)
        shear = root * np.concatenate([along_y, along_x], axis=2)
        swelling = self.mean_gradients.reshape(-1, 1, 8)
        swelling = swelling * np.sqrt(bulk_modulus * self.volumes)[:, None, None]
        strains = np.concatenate([axial, shear, swelling], axis=1)
        strains /= np.sqrt(np.tile(self.corner_volumes, 2))[:, None]
        largest = np.linalg.eigvalsh(strains.transpose(0, 2, 1) @ strains)[:, -1]
        return np.asarray(largest[:, None] * self.corner_volumes)

    def shear_strains(self, displacement: Floats) -> Floats:
        """Return each element's maximum shear strain, from the nodes' [node, x or y] movement."""
        gradient = self.mean_gradients @ displacement[self.nodes]
        axial = gradient[:, 0, 0] - gradient[:, 1, 1]
        return np.asarray(np.hypot(axial, gradient[:, 0, 1] + gradient[:, 1, 0]))

    def edges(self) -> dict[tuple[int, int], list[tuple[int, int]]]:
        """Return the elements along each edge, with the corner at which the edge starts in each.

        An edge is named by its two nodes, the lower first. The tied sides of the free-field
        elements are left out.
        """
        edges: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for element, nodes in enumerate(self.nodes.tolist()):
            for corner in (0, 2) if nodes[0] == nodes[1] else range(4):
                start, end = nodes[corner], nodes[(corner + 1) % 4]
                edges.setdefault((min(start, end), max(start, end)), []).append((element, corner))
        return edges


def grid_cells(numbers: Indices) -> Indices:
    """Return the quadrilaterals of a grid of node numbers, [column, row], where -1 is no node."""
    cells = np.stack(
        [numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:]], axis=2
    ).reshape(-1, 4)
    return np.asarray(cells[(cells >= 0).all(axis=1)])
