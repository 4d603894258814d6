"""Which slip surfaces are tried in a terrain, and by which method."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from seismo.checks.terrain import Terrain
from walls import slopes

Shape = slopes.Circle | slopes.Polyline | slopes.Grid | slopes.Search | slopes.Found


@dataclass(frozen=True)
class SurfaceSearch:
    """One search, or one given surface, in one section."""

    section: slopes.Slope
    shape: Shape
    method: slopes.Method

    @property
    def is_bank(self) -> bool:
        """Whether its surfaces lie wholly in the ground beside a wall."""
        if isinstance(self.shape, slopes.Found):
            return self.shape.result.bank
        return isinstance(self.shape, slopes.Search) and self.shape.bank

    @property
    def may_be_empty(self) -> bool:
        """True for a bank, which may be level, and for a surface of another situation."""
        return self.is_bank or isinstance(self.shape, slopes.Found)


def searches_of(terrain: Terrain) -> Iterator[SurfaceSearch]:
    """The case's own surfaces; polylines if it leaves the choice open; and any bank by a wall."""
    wanted = terrain.surface
    for section in terrain.sections:
        yield from _by_shape(terrain, section, wanted)
    if isinstance(wanted, slopes.Search | slopes.Grid):
        shape = wanted.shape if isinstance(wanted, slopes.Search) else "circle"
        bank = slopes.Search(shape, None, wanted.least_depth, bank=True)
        for section in terrain.banks:
            yield from _by_shape(terrain, section, bank)


def only_circles(terrain: Terrain) -> bool:
    """Whether every surface that is tried is a circle of a search or of a grid."""
    return all(
        isinstance(one.shape, slopes.Grid)
        or (isinstance(one.shape, slopes.Search) and one.shape.shape == "circle")
        for one in searches_of(terrain)
    )


def _by_shape(terrain: Terrain, section: slopes.Slope, wanted: Shape) -> Iterator[SurfaceSearch]:
    method = terrain.method
    if "slope.search" not in terrain.defaults or not isinstance(wanted, slopes.Search):
        yield SurfaceSearch(section, wanted, method)
        return
    polylines = replace(wanted, shape="polyline")
    if method not in slopes.CIRCLE_METHODS:
        yield SurfaceSearch(section, polylines, method)  # which tries the circles too
        return
    yield SurfaceSearch(section, wanted, method)
    if terrain.layered:
        yield SurfaceSearch(section, polylines, "spencer")
