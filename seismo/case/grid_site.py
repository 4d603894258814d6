"""The hazard at a site, from the corners of the cell of the NTC grid that holds it."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from records.measures import Array
from seismo.case.grid import (
    LATITUDES,
    LONGITUDES,
    NODES,
    RETURN_PERIODS,
    Grid,
    grid_file_error,
    read_grid,
)
from seismo.errors import InputError
from seismo.messages import Message, phrase

_STEP = 0.05  # degrees of arc between nodes, along rows and along columns
_STEP_KM = 5.56  # in one step
_MOST_SKEW = 0.15  # steps. Rows run up to 5 degrees off the parallels, which moves a node by 0.09
_TOUCHING = 1e-6  # steps, or 6 mm: a site this near to a node or an edge is on it
_ROUNDING = 0.011  # steps: how far a side moves when its nodes are rounded to 0.001 degrees
# The four cells around a node, as steps east and north of it, each anticlockwise.
_CELLS = [((x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)) for x in (0, -1) for y in (0, -1)]
# The islands of Table 2: south, north, west, east. Ischia, Procida and Capri are on the grid.
_ISLANDS = (
    (phrase("Sardinia"), 38.8, 41.32, 8.1, 9.9),
    (phrase("the Tuscan Archipelago"), 42.5, 43.5, 9.75, 10.2),
    (phrase("the Tuscan Archipelago"), 42.3, 42.89, 10.2, 10.48),
    (phrase("the Tuscan Archipelago"), 42.28, 42.42, 10.83, 10.96),
    (phrase("the Tuscan Archipelago"), 42.22, 42.28, 11.07, 11.14),
    (phrase("the Pontine Islands"), 40.75, 41.0, 12.8, 13.5),
    (phrase("the Tremiti Islands"), 42.08, 42.25, 15.45, 15.8),
    (phrase("the Aeolian Islands"), 38.35, 38.85, 14.3, 15.3),
    ("Ustica", 38.67, 38.75, 13.12, 13.23),
    (phrase("the Egadi Islands"), 37.88, 38.04, 12.0, 12.38),
    ("Pantelleria", 36.7, 36.87, 11.9, 12.08),
    (phrase("Lampedusa and Linosa"), 35.45, 35.9, 12.3, 12.9),
)


@dataclass(frozen=True)
class GridSite:
    """The hazard at a site, and the nodes that gave it.

    `rows` are (TR in years, ag in g, F0, Tc* in s); `nodes` are (latitude, longitude).
    """

    rows: tuple[tuple[float, float, float, float], ...]
    nodes: tuple[tuple[float, float], ...]
    warnings: tuple[str, ...]


def hazard_at(path: Path, latitude: float, longitude: float) -> GridSite:
    """Return the hazard at a site, whose coordinates are in decimal degrees.

    Each of ag, F0 and Tc* is p = sum(p_i / d_i) / sum(1 / d_i), over the corners of the cell,
    where d_i is the distance to a corner (NTC 2008, Allegato A).
    """
    site = phrase(
        "site.latitude, site.longitude: {latitude}, {longitude}",
        latitude=latitude,
        longitude=longitude,
    )
    _require_area_of_the_grid(site, latitude, longitude)
    grid = read_grid(path)
    east = (grid.longitude - longitude) * math.cos(math.radians(latitude))
    positions = np.array([east, grid.latitude - latitude]).T / _STEP
    nearest = int((positions**2).sum(axis=1).argmin())
    nearest_km = _distance(grid, [nearest], latitude, longitude)[0]
    on_node = nearest_km < _TOUCHING * _STEP_KM
    corners = [nearest] if on_node else _cell(positions, nearest, grid.lines, path)
    # Only in the whole table is a missing corner known to be at sea or abroad, and not cut off.
    if len(grid.lines) < NODES and len(corners) in (0, 3):
        raise InputError(
            Message(
                "site_outside_grid_extract",
                "{site} is in no cell with four corners in {file}, which holds {held} of the "
                "{total} nodes (the nearest is on line {line}). Check the coordinates; use the "
                "whole table, or give site.hazard rows",
                key="site.latitude",
                site=site,
                file=str(path),
                held=len(grid.lines),
                total=NODES,
                line=grid.lines[nearest],
            )
        )
    if not corners:
        raise InputError(
            Message(
                "site_outside_grid",
                "{site} is outside the grid in {file}, at sea or abroad: the nearest node, on "
                "line {line}, is {distance:.1f} km away. Check the coordinates (decimal degrees), "
                "or give site.hazard rows",
                key="site.latitude",
                site=site,
                file=str(path),
                line=grid.lines[nearest],
                distance=nearest_km,
            )
        )
    weights = None if on_node else 1 / _distance(grid, corners, latitude, longitude)
    mean = np.average(grid.hazard[corners], axis=0, weights=weights).tolist()
    warnings = []
    if len(corners) == 3:
        warnings.append(
            Message(
                "site_in_three_cornered_cell",
                "{site} is in a cell at the edge of the grid, which has three corners where the "
                "code asks for four. The site lies between those three, and they were used",
                site=site,
            )
        )
    elif not on_node and _margin(positions[corners]) < _ROUNDING:
        warnings.append(
            Message(
                "site_near_side_of_cell",
                "{site} is within 60 m of a side of its cell. The code's weighted mean is "
                "discontinuous there, so another program or copy of the grid may take the next "
                "cell and give other values",
                site=site,
            )
        )
    return GridSite(
        tuple((tr, ag, f0, tc) for tr, (ag, f0, tc) in zip(RETURN_PERIODS, mean, strict=True)),
        tuple((float(grid.latitude[node]), float(grid.longitude[node])) for node in corners),
        tuple(warnings),
    )


def _require_area_of_the_grid(site: Message, latitude: float, longitude: float) -> None:
    """Refuse a site that no copy of the grid can hold."""
    values = {"key": "site.latitude", "site": site}
    for name, south, north, west, east in _ISLANDS:
        if south <= latitude <= north and west <= longitude <= east:
            raise InputError(
                Message(
                    "site_on_island_off_the_grid",
                    "{site} is in the area of {islands}, which the grid does not cover. Give "
                    "site.hazard rows from Allegato B, Table 2",
                    islands=name,
                    **values,
                )
            )
    (south, north), (west, east) = LATITUDES, LONGITUDES
    if south <= latitude <= north and west <= longitude <= east:
        return
    if south <= longitude <= north and west <= latitude <= east:
        raise InputError(
            Message(
                "site_coordinates_swapped",
                "{site} seem swapped. Write latitude = {latitude} and longitude = {longitude}",
                latitude=str(longitude),
                longitude=str(latitude),
                **values,
            )
        )
    raise InputError(
        Message(
            "site_outside_italy",
            "{site} is outside Italy. Check the coordinates (decimal degrees), or give "
            "site.hazard rows",
            **values,
        )
    )


def _distance(grid: Grid, nodes: list[int], latitude: float, longitude: float) -> Array:
    """Return the great-circle distance from the site to each node, in km (haversine formula)."""
    north, east = np.radians([grid.latitude[nodes] - latitude, grid.longitude[nodes] - longitude])
    cosines = math.cos(math.radians(latitude)) * np.cos(np.radians(grid.latitude[nodes]))
    haversine = np.sin(north / 2) ** 2 + cosines * np.sin(east / 2) ** 2
    return np.asarray(np.degrees(2 * np.arcsin(np.sqrt(haversine))) / _STEP * _STEP_KM)


def _cell(positions: Array, nearest: int, lines: tuple[int, ...], path: Path) -> list[int]:
    """Return the four, three or no corners around the site.

    `positions` are those of the nodes, in steps east and north of the site.
    """
    if np.abs(positions[nearest]).max() > 1:
        return []
    offsets = positions - positions[nearest]
    neighbours: dict[tuple[int, int], int] = {}
    for node in np.flatnonzero(np.abs(offsets).max(axis=1) < 1.5).tolist():
        x, y = map(round, offsets[node].tolist())
        other = neighbours.setdefault((x, y), node)
        if other != node or np.abs(offsets[node] - (x, y)).max() > _MOST_SKEW:
            first, second = sorted((lines[nearest if other == node else other], lines[node]))
            raise grid_file_error(
                path,
                Message(
                    "grid_nodes_misplaced",
                    "lines {first} and {second} are not two nodes of the NTC grid, which are "
                    "{spacing} km apart. One is repeated or misplaced: get a fresh copy",
                    first=first,
                    second=second,
                    spacing=_STEP_KM,
                ),
            )
    cells_with_site = []
    for cell in _CELLS:
        corners = [neighbours[corner] for corner in cell if corner in neighbours]
        if len(corners) >= 3 and _margin(positions[corners]) > -_TOUCHING:
            cells_with_site.append(corners)
    return max(cells_with_site, key=len, default=[])


def _margin(corners: Array) -> float:
    """Return how far the site, at the origin, is inside an anticlockwise convex polygon."""
    (x, y), (next_x, next_y) = corners.T, np.roll(corners, -1, axis=0).T
    return float(((x * next_y - y * next_x) / np.hypot(next_x - x, next_y - y)).min())
