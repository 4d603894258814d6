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
    """Yield the searches in each section, and then those in any bank beside a wall."""
    asked = terrain.surface
    for section in terrain.sections:
        yield from _searches_in_section(terrain, section, asked)
    if isinstance(asked, slopes.Search | slopes.Grid):
        shape = asked.shape if isinstance(asked, slopes.Search) else "circle"
        bank = slopes.Search(shape, None, asked.least_depth, bank=True)
        for section in terrain.banks:
            yield from _searches_in_section(terrain, section, bank)


def only_circles(terrain: Terrain) -> bool:
    """Return whether every surface that is tried is a circle of a search or of a grid."""
    return all(
        isinstance(search.shape, slopes.Grid)
        or (isinstance(search.shape, slopes.Search) and search.shape.shape == "circle")
        for search in searches_of(terrain)
    )


def _searches_in_section(
    terrain: Terrain, section: slopes.Slope, asked: Shape
) -> Iterator[SurfaceSearch]:
    """Yield the search that the case asks for; and polylines, if it leaves the choice open."""
    method = terrain.method
    is_open = "slope.search" in terrain.defaults and terrain.table.tangent is None
    if not is_open or not isinstance(asked, slopes.Search):
        yield SurfaceSearch(section, asked, method)
        return
    polylines = replace(asked, shape="polyline")
    if method not in slopes.CIRCLE_METHODS:
        yield SurfaceSearch(section, polylines, method)  # which tries the circles too
        return
    yield SurfaceSearch(section, asked, method)
    if terrain.layered:
        yield SurfaceSearch(section, polylines, "spencer")
