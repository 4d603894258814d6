"""The structured mesh of the ground around a wall."""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import radians, tan

import numpy as np

from walls.dynamic import spacing
from walls.dynamic.bank import Bank, bank, cut_at
from walls.dynamic.elements import Elements, grid_cells
from walls.dynamic.errors import DynamicError
from walls.dynamic.ground import Ground
from walls.dynamic.storage import Flags, Floats, Indices
from walls.messages import Message
from walls.model import Wall

MOST_ELEMENTS = 60_000
SIDE_THICKNESS = 1000.0  # of a free-field column, so that the wall does not disturb it
TOE_INSET = 0.25  # of an element: on soil, a contact node at the very toe would widen the footing
SLOPE_LENGTH = 4.0  # of H: the fill's last slope ends after this distance, and is then level
FINE_BEHIND, FINE_IN_FRONT, FINE_BELOW = 1.5, 0.75, 1.0  # of H: where elements keep their size
LARGEST_ELEMENT = 0.25  # of H
LOWEST_ROW, NEGLIGIBLE_ROW = 0.5, 0.002  # of an element
ELEMENTS_PER_WAVE = 8
GRADED_FREQUENCY = 25.0  # Hz: deep rows grow no taller than will carry it


@dataclass(frozen=True)
class Mesh:
    """The nodes and elements, and the nodes of each boundary in their order."""

    points: Floats
    elements: Elements
    is_fill: Flags
    base: Indices
    """The model's bottom, from the front."""
    under_wall: Indices
    """From the toe to the heel."""
    back: Indices
    """The fill's nodes on the wall, from the heel up. The first is not the foundation's."""
    front: Indices
    """Likewise from the toe up. There are none without embedment."""
    surface_behind: Indices
    """From the wall outwards."""
    surface_in_front: Indices
    """From the wall outwards."""


def fill_surface(wall: Wall, extent: float) -> tuple[Floats, Floats]:
    """Return x and y of the corners of the fill's surface. Beyond the last it is level."""
    corners = list(wall.ground[:-1])
    if wall.backfill.slope:
        x, y = corners[-1]
        end = min(x + SLOPE_LENGTH * wall.section.crest[1], wall.section.heel[0] + 0.8 * extent)
        if end > x:
            corners.append((end, y + (end - x) * tan(radians(wall.backfill.slope))))
    return np.array([x for x, _ in corners]), np.array([y for _, y in corners])


def _refuse_size(count: float) -> None:
    if count > MOST_ELEMENTS:
        raise DynamicError(
            Message(
                "dynamic_mesh_too_large",
                "the mesh would have {count:.0f} elements or more, and the limit is {most}. "
                "Raise dynamic.element_size, or reduce dynamic.extent or the depth of [column]",
                count=count,
                most=MOST_ELEMENTS,
            )
        )


def _foundation_levels(wall: Wall, ground: Ground) -> Floats:
    """Return the levels of the rows under the wall, from the base up to 0."""
    size, height = ground.element_size, wall.section.crest[1]
    wanted = [*(-stratum.bottom for stratum in ground.strata), -wall.water.behind]
    depths = [np.zeros(1)]
    for top, bottom in pairwise(spacing.breaks([0.0, ground.depth], wanted, size)):
        wave = ground.vs_at(-(top + bottom) / 2) / GRADED_FREQUENCY
        largest = min(LARGEST_ELEMENT * height, wave / ELEMENTS_PER_WAVE)
        depths.append(spacing.graded(top, bottom, size, FINE_BELOW * height, largest)[1:])
    return -np.concatenate(depths)[::-1]


def _fill(wall: Wall, ground: Ground, offsets: Floats) -> Bank:
    """Return the fill's grid, with its upper rows stretched to reach the ground's surface."""
    height = wall.section.crest[1]
    levels = [wall.water.behind, *(layer.top for layer in wall.backfill.layers)]
    levels += [stratum.bottom for stratum in ground.strata]
    grid = bank(wall.section.back, offsets, levels, ground.element_size)
    surface = np.interp(grid.x[:, -1], *fill_surface(wall, ground.extent))
    start = max([grid.highest_ledge, *(y for y in levels if y <= 0.6 * surface.min())])
    stretch = (surface - start) / (height - start)
    if stretch.min() < 0.2:
        raise DynamicError(
            Message(
                "dynamic_fill_falls",
                "the fill falls to {level:.2f} m above the toe, which is too low to mesh. "
                "Give backfill.surface, with level ground beyond it, in place of a falling "
                "backfill.slope",
                level=surface.min(),
            )
        )
    stretched = start + (grid.y - start) * stretch[:, None]
    return replace(grid, y=np.where(grid.y > start, stretched, grid.y))


def _soil_in_front(wall: Wall, ground: Ground, offsets: Floats) -> tuple[Bank | None, float]:
    """Return the grid of the soil in front, if there is any, and the thickness of its top row.

    A very thin row would need a very short time step. So it is made higher, and thinner out of
    the plane, which keeps its weight and its cohesive strength.
    """
    size, level = ground.element_size, wall.foundation.embedment
    levels = [wall.water.behind, *(stratum.bottom for stratum in ground.strata)]

    def grid_up_to(top: float) -> Bank | None:
        if top < NEGLIGIBLE_ROW * size:
            return None
        face = [(-x, y) for x, y in cut_at(wall.section.front, top)]
        grid = bank(face, offsets, levels, size)
        return replace(grid, x=-grid.x)

    grid = grid_up_to(level)
    if grid is None or level - grid.highest_ledge >= LOWEST_ROW * size:
        return grid, 1.0
    ledge = grid.highest_ledge
    if level - ledge < NEGLIGIBLE_ROW * size:
        return grid_up_to(ledge), 1.0
    return grid_up_to(ledge + LOWEST_ROW * size), (level - ledge) / (LOWEST_ROW * size)


def _number_nodes(grid: Bank, shared: Indices, points: list[tuple[float, float]]) -> Indices:
    """Add a bank's nodes to `points`, and return their numbers as [column, row].

    The lowest row is the foundation's nodes `shared`, but the corner at the wall has its own.
    """
    numbers = np.full(grid.x.shape, -1)
    numbers[-len(shared) :, 0] = shared
    is_new = (numbers < 0) & ~np.isnan(grid.x)
    numbers[is_new] = len(points) + np.arange(is_new.sum())
    points += zip(grid.x[is_new], grid.y[is_new], strict=True)
    return numbers


def _with_side_columns(
    points: Floats, cells: Indices, thickness: Floats
) -> tuple[Elements, Indices]:
    """Return the elements with a free-field column on each side, and the cell that each copies."""
    corners = points[cells]
    nodes, shapes, copied = [cells], [corners], [np.arange(len(cells))]
    for edge, (low, high), outwards in (
        (points[:, 0].min(), (0, 3), [-1, 0, 0, -1]),
        (points[:, 0].max(), (1, 2), [0, 1, 1, 0]),
    ):
        beside = np.flatnonzero(np.abs(corners[:, low, 0] - edge) < 1e-6)
        if len(beside):
            tied = cells[beside][:, [low, low, high, high]]
            shape = points[tied]
            shape[:, :, 0] += np.ptp(corners[beside[0], :2, 0]) * np.array(outwards)
            nodes.append(tied)
            shapes.append(shape)
            copied.append(beside)
    thickness = thickness[np.concatenate(copied)]
    thickness[len(cells) :] *= SIDE_THICKNESS
    elements = Elements(np.concatenate(nodes), np.concatenate(shapes), thickness)
    return elements, np.concatenate(copied)


def mesh_of(wall: Wall, ground: Ground) -> Mesh:
    """Return the mesh of the fill, of the foundation soil and of the soil in front."""
    size, (width, _), (_, height) = ground.element_size, wall.section.heel, wall.section.crest
    largest = LARGEST_ELEMENT * height
    _refuse_size(height / size * ground.extent / max(size, largest))
    _refuse_size(height / size * min(ground.extent, FINE_BEHIND * height) / size)
    behind = spacing.graded(0, ground.extent, size, FINE_BEHIND * height, largest)
    in_front = spacing.graded(0, ground.extent, size, FINE_IN_FRONT * height, largest)
    under = spacing.divided(TOE_INSET * size if ground.depth else 0, width, size, least=4)
    x = np.concatenate([-in_front[:0:-1], under, width + behind[1:]])
    y = _foundation_levels(wall, ground)
    _refuse_size((len(x) - 1) * (len(y) - 1))

    points = [(column, row) for column in x for row in y]
    foundation = np.arange(len(points)).reshape(len(x), len(y))
    toe, heel = len(in_front) - 1, len(x) - len(behind)
    fill_grid = _fill(wall, ground, behind)
    fill = _number_nodes(fill_grid, foundation[heel + 1 :, -1], points)
    cells = [grid_cells(fill), grid_cells(foundation)]

    front_grid, top_thickness = _soil_in_front(wall, ground, in_front)
    front_nodes, surface_in_front = np.zeros(0, int), foundation[toe::-1, -1]
    if front_grid is not None:
        front = _number_nodes(front_grid, foundation[toe - 1 :: -1, -1], points)
        cells.append(grid_cells(front[::-1]))
        front_nodes = np.array([front[place] for place in front_grid.along_wall])
        surface_in_front = front[:, -1]

    all_cells = np.concatenate(cells)
    thickness = np.where(np.isin(all_cells[:, 3], surface_in_front), top_thickness, 1.0)
    elements, copied = _with_side_columns(np.array(points), all_cells, thickness)
    _refuse_size(len(elements))
    if elements.point_volumes.min() <= 0:
        raise DynamicError(
            Message(
                "dynamic_mesh_folded",
                "the wall leans too far over its heel or its toe to be meshed. Reduce the lean",
            )
        )
    return Mesh(
        points=np.array(points),
        elements=elements,
        is_fill=copied < len(cells[0]),
        base=foundation[:, 0],
        under_wall=foundation[toe : heel + 1, -1],
        back=np.array([fill[place] for place in fill_grid.along_wall]),
        front=front_nodes,
        surface_behind=fill[:, -1],
        surface_in_front=surface_in_front,
    )
