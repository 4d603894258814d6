"""The sections that `[sizing]` allows: which sizes vary, over what range, and in what steps."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import radians, tan

from seismo.case.sizing import SizingTable
from seismo.case.table import KeyProblemError
from seismo.case.wall import LARGEST, CantileverTable, GravityTable
from seismo.errors import InputError
from seismo.structures.sizing_grid import Cost, Node, SizingGrid, multiples
from walls.geometry.polygons import TOUCHING

LEAST_TOP = 0.3  # m
WIDEST = 4.0  # heights
SLABS = (0.1, 0.3)  # of the height: the range of a stem's foot and a base slab, by rule of thumb
# The first of these that varies is the one along which a wall only gets safer.
ORDER = ("heel", "base", "toe", "base_thickness", "stem_base", "top", "stem_top")


Sizable = GravityTable | CantileverTable


@dataclass(frozen=True)
class SectionGrid(SizingGrid):
    """The sections of a wall whose stem is a trapezoid, with or without a base slab."""

    table: Sizable
    axes: Mapping[str, tuple[float, ...]]
    follower: str | None
    """The size that a fixed front slope decides."""
    height: float
    ends: tuple[str, str]
    """The widths at the top and at the foot of the sloping front."""
    min_top: float
    max_base: float
    front_slope: float | None
    max_front_slope: float | None
    defaults: Mapping[str, object]

    def _sizes(self, node: Node) -> dict[str, float]:
        sizes = {key: getattr(self.table, key) for key in self.table.SIZES}
        sizes |= {key: values[n] for (key, values), n in zip(self.axes.items(), node, strict=True)}
        if self.follower and self.front_slope is not None:
            top, foot = self.ends
            run = self.height * (self.front_slope + tan(radians(self.table.back_batter)))
            found = sizes[foot] - run if self.follower == top else sizes[top] + run
            sizes[self.follower] = round(found, 4)
        return sizes

    def wall(self, node: Node) -> Sizable | None:
        """None for sizes that make no wall, or that break a limit on its front."""
        sizes = self._sizes(node)
        top, foot = (sizes[key] for key in self.ends)
        slope = (foot - top) / self.height - tan(radians(self.table.back_batter))
        steep_enough = self.max_front_slope is None or slope <= self.max_front_slope + TOUCHING
        if top < self.min_top - TOUCHING or not steep_enough:
            return None
        found = self.table.model_copy(update=sizes)
        try:
            found.section()
        except KeyProblemError:
            return None
        return found

    def cost(self, node: Node) -> Cost | None:
        """The area, and to break a tie the width. None for a base that is too wide."""
        s = self._sizes(node)
        area = self.height * (s[self.ends[0]] + s[self.ends[1]]) / 2
        width = s[self.ends[1]] + s.get("toe", 0.0) + s.get("heel", 0.0)
        area += width * s.get("base_thickness", 0.0)
        area += width**2 * tan(radians(self.table.base_tilt)) / 2
        return None if width > self.max_base + TOUCHING else (round(area, 9), round(width, 9))


@dataclass(frozen=True)
class Trapezoid:
    """The part of a wall that tapers: the whole of a gravity wall, or a cantilever's stem."""

    height: float
    top_key: str
    foot_key: str
    stands_on_slab: bool


def section_grid(table: Sizable, given: SizingTable, trapezoid: Trapezoid) -> SectionGrid:
    """Return the grid in which the sizes that are left out vary, with those in `sizing.vary`.

    If the case names none, the widths of the base vary.
    """
    gravity, height = not trapezoid.stands_on_slab, trapezoid.height
    top, foot = ends = trapezoid.top_key, trapezoid.foot_key
    ranges = {key: value for key, value in given.limits if value is not None}
    for key in (*(given.vary or ()), *ranges):
        if key not in table.SIZES:
            raise InputError(f"[sizing] names {key}, which a {table.type} wall has not. Remove it")
    free = {*(given.vary or ()), *table.missing_sizes()} or set(
        ends if gravity else ("toe", "heel")
    )
    used: dict[str, object] = {}
    if given.vary is None:
        used["sizing.vary"] = [key for key in table.SIZES if key in free]
    for key in ranges.keys() - free:
        raise InputError(f"sizing.limits.{key} is given, but {key} is fixed. Add it to sizing.vary")

    max_base = given.max_base or used.setdefault(
        "sizing.max_base", min(round(WIDEST * height, 2), LARGEST)
    )
    min_top = given.min_top
    if min_top is None:
        min_top = LEAST_TOP if top in free and top not in ranges else 0.0
        used |= {"sizing.min_top": min_top} if min_top else {}
    assert isinstance(max_base, float)
    follower = None
    if given.front_slope is not None:
        follower = next((key for key in (ends if gravity else (foot, top)) if key in free), None)
        if follower is None or free == {follower} or follower in ranges:
            raise InputError(
                f"sizing.front_slope ties {top} to {foot}. Let both vary, or one of them with "
                "another size, and give no limits for the one that follows"
            )

    slab = max(SLABS[0] * height, LEAST_TOP), max(SLABS[1] * height, 2 * LEAST_TOP)
    batter = height * max(tan(radians(table.back_batter)), 0.0)
    room = getattr(table, foot) - batter if foot not in free else max_base if gravity else slab[1]
    widest = {
        "toe": (0.0, max_base),
        "heel": (0.0, max_base),
        "base": (0.0, max_base),
        top: (0.0, room),
    }
    axes = {}
    for key in (key for key in ORDER if key in free and key != follower):
        low, high = ranges.get(key) or widest.get(key, slab)
        if key not in ranges and key not in widest:
            used[f"sizing.limits.{key}"] = [round(low, 3), round(high, 3)]
        low = max(low, min_top if key == top else 0.0, 0.01 * (key not in ("toe", "heel", "top")))
        axes[key] = multiples(key, low, high, given.step)
    limits = min_top, max_base, given.front_slope, given.max_front_slope
    return SectionGrid(table, axes, follower, height, ends, *limits, used)
