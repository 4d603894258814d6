"""The sections that `[sizing]` allows: which sizes vary, over what range, and in what steps."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from math import radians, tan

from seismo.case.problems import KeyProblemError
from seismo.case.sizing import SizingTable
from seismo.case.wall import LARGEST, CantileverTable, GravityTable
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures.sizing_grid import Cost, Node, SizingGrid, multiples
from walls.geometry.polygons import TOUCHING

LEAST_TOP = 0.3  # m
LEAST_SIZE = 0.01  # m, for a size that cannot be zero
WIDEST_BASE = 4.0  # heights
SLAB_RANGE = (0.1, 0.3)  # of the height: a stem's foot and a base slab, by rule of thumb
# The first of these that varies is the one along which a wall only gets safer.
AXIS_ORDER = ("heel", "base", "toe", "base_thickness", "stem_base", "top", "stem_top")
MAY_BE_ZERO = ("toe", "heel", "top")

Sizable = GravityTable | CantileverTable
Range = tuple[float, float]


@dataclass(frozen=True)
class Trapezoid:
    """The part of a wall that tapers: the whole of a gravity wall, or a cantilever's stem."""

    height: float
    top_key: str
    foot_key: str
    stands_on_slab: bool


@dataclass(frozen=True)
class SectionGrid(SizingGrid):
    """The sections of a wall whose stem is a trapezoid, with or without a base slab."""

    table: Sizable
    axes: Mapping[str, tuple[float, ...]]
    trapezoid: Trapezoid
    dependent_key: str | None
    """The size that follows from the others and a fixed front slope."""
    min_top: float
    max_base: float
    front_slope: float | None
    max_front_slope: float | None
    defaults: Mapping[str, object]

    def _sizes(self, node: Node) -> dict[str, float]:
        sizes = {key: getattr(self.table, key) for key in self.table.SIZES}
        for (key, values), index in zip(self.axes.items(), node, strict=True):
            sizes[key] = values[index]
        if self.dependent_key and self.front_slope is not None:
            top_key, foot_key = self.trapezoid.top_key, self.trapezoid.foot_key
            back_slope = tan(radians(self.table.back_batter))
            taper = self.trapezoid.height * (self.front_slope + back_slope)
            if self.dependent_key == top_key:
                sizes[top_key] = round(sizes[foot_key] - taper, 4)
            else:
                sizes[foot_key] = round(sizes[top_key] + taper, 4)
        return sizes

    def stem_sizes(self, node: Node) -> Node:
        """Return the node without the lengths of the toe and the heel."""
        pairs = zip(self.axes, node, strict=True)
        return tuple(index for key, index in pairs if key not in ("toe", "heel"))

    def with_thickest_stem(self, node: Node) -> Node | None:
        if not self.trapezoid.stands_on_slab:
            return None
        stem_keys = self.trapezoid.top_key, self.trapezoid.foot_key
        choices = [
            range(len(values) - 1, -1, -1) if key in stem_keys else (index,)
            for (key, values), index in zip(self.axes.items(), node, strict=True)
        ]
        return next(filter(self.wall, product(*choices)), None)

    def wall(self, node: Node) -> Sizable | None:
        """Return `[wall]`, or None if the sizes make no wall or break a limit on its front."""
        sizes = self._sizes(node)
        top, foot = sizes[self.trapezoid.top_key], sizes[self.trapezoid.foot_key]
        if top < self.min_top - TOUCHING:
            return None
        front_slope = (foot - top) / self.trapezoid.height - tan(radians(self.table.back_batter))
        if self.max_front_slope is not None and front_slope > self.max_front_slope + TOUCHING:
            return None
        table = self.table.model_copy(update=sizes)
        try:
            table.section()
        except KeyProblemError:
            return None
        return table

    def cost(self, node: Node) -> Cost | None:
        """Return the area (m2) and, to break a tie, the width (m). None if the base is too wide."""
        sizes = self._sizes(node)
        top, foot = sizes[self.trapezoid.top_key], sizes[self.trapezoid.foot_key]
        width = foot + sizes.get("toe", 0.0) + sizes.get("heel", 0.0)
        if width > self.max_base + TOUCHING:
            return None
        area = self.trapezoid.height * (top + foot) / 2
        area += width * sizes.get("base_thickness", 0.0)
        area += width**2 * tan(radians(self.table.base_tilt)) / 2
        return round(area, 9), round(width, 9)


def section_grid(table: Sizable, sizing: SizingTable, trapezoid: Trapezoid) -> SectionGrid:
    """Return the grid in which the sizes that are left out vary, with those in `sizing.vary`.

    If the case names none, the widths of the base vary.
    """
    limits = {key: value for key, value in sizing.limits if value is not None}
    varying = _varying_keys(table, sizing, trapezoid, limits)
    defaults: dict[str, object] = {}
    if sizing.vary is None:
        defaults["sizing.vary"] = [key for key in table.SIZES if key in varying]
    max_base = sizing.max_base
    if not max_base:
        max_base = min(round(WIDEST_BASE * trapezoid.height, 2), LARGEST)
        defaults["sizing.max_base"] = max_base
    min_top = sizing.min_top
    if min_top is None:
        min_top = 0.0
        if trapezoid.top_key in varying and trapezoid.top_key not in limits:
            min_top = defaults["sizing.min_top"] = LEAST_TOP
    dependent_key = None
    if sizing.front_slope is not None:
        dependent_key = _dependent_key(trapezoid, varying, limits)

    width_ranges = {
        "toe": (0.0, max_base),
        "heel": (0.0, max_base),
        "base": (0.0, max_base),
        trapezoid.top_key: (0.0, _widest_top(table, trapezoid, varying, max_base)),
    }
    axes = {}
    for key in AXIS_ORDER:
        if key not in varying or key == dependent_key:
            continue
        if key in limits:
            low, high = limits[key]
        elif key in width_ranges:
            low, high = width_ranges[key]
        else:
            low, high = _slab_range(trapezoid.height)
            defaults[f"sizing.limits.{key}"] = [round(low, 3), round(high, 3)]
        if key == trapezoid.top_key:
            low = max(low, min_top)
        low = max(low, 0.0 if key in MAY_BE_ZERO else LEAST_SIZE)
        axes[key] = multiples(key, low, high, sizing.step)
    return SectionGrid(
        table=table,
        axes=axes,
        trapezoid=trapezoid,
        dependent_key=dependent_key,
        min_top=min_top,
        max_base=max_base,
        front_slope=sizing.front_slope,
        max_front_slope=sizing.max_front_slope,
        defaults=defaults,
    )


def _varying_keys(
    table: Sizable, sizing: SizingTable, trapezoid: Trapezoid, limits: Mapping[str, Range]
) -> set[str]:
    """Return the sizes that vary. Refuse a size that the wall lacks, or limits on a fixed one."""
    listed = sizing.vary or ()
    for key in (*listed, *limits):
        if key not in table.SIZES:
            raise InputError(
                Message(
                    "sizing_names_unknown_size",
                    "[sizing] names {key}, which a {type} wall does not have. Remove it",
                    key=key,
                    type=table.type,
                )
            )
    varying = {*listed, *table.missing_sizes()}
    if not varying and trapezoid.stands_on_slab:
        varying = {"toe", "heel"}
    elif not varying:
        varying = {trapezoid.top_key, trapezoid.foot_key}
    for key in limits:
        if key not in varying:
            raise InputError(
                Message(
                    "sizing_limits_on_fixed_size",
                    "sizing.limits.{key} is given, but {key} is fixed. Add it to sizing.vary",
                    key=key,
                )
            )
    return varying


def _dependent_key(trapezoid: Trapezoid, varying: set[str], limits: Mapping[str, Range]) -> str:
    """Return the width that a fixed front slope decides: a stem's foot, or a gravity wall's top.

    If that one is fixed, it is the other.
    """
    top_key, foot_key = trapezoid.top_key, trapezoid.foot_key
    candidates = (foot_key, top_key) if trapezoid.stands_on_slab else (top_key, foot_key)
    dependent_key = next((key for key in candidates if key in varying), None)
    if dependent_key is None or varying == {dependent_key} or dependent_key in limits:
        raise InputError(
            Message(
                "front_slope_ties_widths",
                "sizing.front_slope ties {top} to {foot}. Let both vary, or one of them with "
                "another size, and give no limits for the one that follows",
                top=top_key,
                foot=foot_key,
            )
        )
    return dependent_key


def _slab_range(height: float) -> Range:
    """Return the default range of a base slab's thickness and of a stem's foot, in m."""
    return max(SLAB_RANGE[0] * height, LEAST_TOP), max(SLAB_RANGE[1] * height, 2 * LEAST_TOP)


def _widest_top(table: Sizable, trapezoid: Trapezoid, varying: set[str], max_base: float) -> float:
    """Return the widest top (m) for which the trapezoid's foot leaves room."""
    if trapezoid.foot_key not in varying:
        foot: float = getattr(table, trapezoid.foot_key)
        return foot - trapezoid.height * max(tan(radians(table.back_batter)), 0.0)
    if trapezoid.stands_on_slab:
        return _slab_range(trapezoid.height)[1]
    return max_base
