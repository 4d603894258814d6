"""One line of a bar schedule: equal bars, with their shape and their place in the section."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from math import ceil, dist, pi
from typing import Literal, NamedTuple

from walls.concrete.bars import MM, Bars
from walls.detailing import routes
from walls.geometry.polygons import Edge, Point

STEEL_DENSITY = 7850.0  # kg/m3
STOCK_LENGTH = 12.0  # m: the longest bar that a lorry brings
SHORTEST_PIECE = 1.0  # m, beyond a lap
_NOT_IN_JSON = {"json": False}

Role = Literal["main", "distribution"]


class Layer(NamedTuple):
    """The parallel bars at one face of a member."""

    member: str
    face: str
    role: Role
    per_metre: float
    diameter: float
    """In mm."""

    @property
    def area(self) -> float:
        """The area of the steel, in m2/m."""
        return Bars.of(self.per_metre, self.diameter).area


@dataclass(frozen=True, kw_only=True)
class BarMark:
    """Equal bars, for a metre of the wall. Lengths are in m, along the axis of the bar."""

    mark: int = 0
    members: tuple[str, ...]
    face: str
    role: Role
    """The main bars are those that were checked. The others follow from detailing rules."""
    is_starter: bool = False
    runs_along_wall: bool = False
    diameter: float
    """In mm."""
    per_metre: float
    """The number of bars in a metre, measured across them."""
    points: tuple[Point, ...]
    """The corners of the bar's axis; or the centre of each bar, if they run along the wall."""
    anchorage: float | None = None
    """The least length that the bar has beyond the section where its member is fixed."""
    anchorage_needed: float | None = None
    lap: float | None = None
    lap_ends: Edge | None = field(default=None, metadata=_NOT_IN_JSON)
    """Where the lap lies. Only one of two lapped bars has it."""
    outward: Point = field(metadata=_NOT_IN_JSON)
    """The direction from the bars out through their face."""

    JSON_PROPERTIES = ("label", "count", "legs", "length", "mass")

    @classmethod
    def of(cls, layer: Layer, points: tuple[Point, ...], outward: Point) -> "BarMark":
        """Return the bars of a layer, with this shape."""
        return cls(
            members=(layer.member,),
            face=layer.face,
            role=layer.role,
            diameter=layer.diameter,
            per_metre=layer.per_metre,
            points=points,
            outward=outward,
        )

    @property
    def label(self) -> str:
        """The bars in a metre, as "5Ø20"."""
        return f"{self.per_metre:g}Ø{self.diameter:g}"

    @property
    def count(self) -> float:
        """The number of bars in a metre of the wall."""
        return len(self.points) if self.runs_along_wall else self.per_metre

    @property
    def legs(self) -> tuple[float, ...]:
        """The length of each straight part. A bar that runs along the wall has none."""
        if self.runs_along_wall:
            return ()
        return tuple(round(length, 6) for length in routes.leg_lengths(self.points))

    @property
    def length(self) -> float:
        """The length of one bar. Along the wall, it is a metre with its share of the laps."""
        if self.runs_along_wall:
            return ceil(100 * STOCK_LENGTH / (STOCK_LENGTH - (self.lap or 0.0))) / 100
        return round(sum(self.legs), 6)

    @property
    def mass(self) -> float:
        """The mass of these bars, in kg for a metre of the wall."""
        return self.count * self.length * STEEL_DENSITY * pi * (self.diameter * MM) ** 2 / 4

    @property
    def is_anchored(self) -> bool:
        """False if the concrete has no room for the anchorage that the bar needs."""
        return (self.anchorage or 0.0) >= (self.anchorage_needed or 0.0) - routes.ROUNDING


def along_the_wall(layer: Layer, ends: Edge, outward: Point, lap: float) -> BarMark:
    """Return bars that run along the wall, evenly spread between two points of the section."""
    width = dist(*ends)
    gaps = ceil(width * layer.per_metre - routes.ROUNDING)
    centres = [ends[0], *(routes.towards(*ends, width * (n + 1) / gaps) for n in range(gaps))]
    return replace(BarMark.of(layer, tuple(centres), outward), runs_along_wall=True, lap=lap)


def in_stock_lengths(bar: BarMark, lap: float) -> Iterator[BarMark]:
    """Yield the bar; or lapped pieces of it, if it is too long. The laps are in its longest leg."""
    places = routes.corner_places(bar.points)
    longest = bar.legs.index(max(bar.legs))
    cut = min(STOCK_LENGTH, places[longest + 1] - SHORTEST_PIECE)
    if bar.length <= STOCK_LENGTH or cut - lap < places[longest] + SHORTEST_PIECE:
        yield bar
        return
    yield replace(bar, points=routes.portion(bar.points, 0.0, cut), lap=lap)
    rest = routes.portion(bar.points, cut - lap, places[-1])
    lap_ends = rest[0], routes.point_at(rest, lap)
    yield from in_stock_lengths(replace(bar, points=rest, lap=lap, lap_ends=lap_ends), lap)


def numbered(bars: Iterable[BarMark]) -> tuple[BarMark, ...]:
    """Return the bars with their marks: those in the section first, then those along the wall."""
    in_order = sorted(bars, key=lambda bar: bar.runs_along_wall)
    return tuple(replace(bar, mark=mark) for mark, bar in enumerate(in_order, 1))
