"""A slope and what is asked of it, in m, kN, kPa and degrees, per metre run. y runs up."""

from dataclasses import dataclass
from typing import Literal, get_args

from walls.geometry.polygons import Point

Line = tuple[Point, ...]
Side = Literal["left", "right"]
Method = Literal[
    "fellenius",
    "bishop",
    "janbu",
    "janbu-corrected",
    "bell",
    "sarma",
    "spencer",
    "morgenstern-price",
]
SideFunction = Literal["half-sine", "constant", "clipped-sine", "trapezoid"]

METHODS: tuple[Method, ...] = get_args(Method)
CIRCLE_METHODS: tuple[Method, ...] = ("fellenius", "bishop")
SIDE_FUNCTIONS: tuple[SideFunction, ...] = get_args(SideFunction)


@dataclass(frozen=True)
class SlopeLayer:
    """A soil, from the lower of its `top` and every line above it, down to the next."""

    unit_weight: float
    phi: float = 0.0
    cohesion: float = 0.0
    top: Line = ()
    """Empty for the first layer only. It must span the ground."""
    saturated_unit_weight: float | None = None
    """Under the water table. None: `unit_weight`."""
    cu: float | None = None
    """If given, the layer is undrained: phi, cohesion and pore pressure play no part."""
    ru: float | None = None
    """u is ru times the weight of the soil above, or the water table's if that is more."""
    name: str = ""


@dataclass(frozen=True)
class StripLoad:
    """A downward pressure per horizontal m2, between two x. Only with `inertia` do kh, kv act."""

    start: float
    end: float
    pressure: float
    inertia: bool = False


@dataclass(frozen=True)
class LineLoad:
    """kN/m, `height` above the ground or the body; at a step, on its upper side."""

    x: float
    vertical: float = 0.0
    """Downwards."""
    horizontal: float = 0.0
    """Towards +x."""
    inertia: bool = False
    height: float = 0.0


@dataclass(frozen=True)
class Crack:
    """A vertical crack that ends the surface at its rear. It may be up to `depth` deep."""

    depth: float
    filled: float = 0.0
    """The share of the depth that holds water, 0 to 1. It is never under the water table."""


@dataclass(frozen=True)
class Body:
    """A wall. It replaces the soil or air within its outline, and surfaces pass under it all.

    Draw the ground through it, with a vertical step anywhere inside the stem.
    """

    outline: Line
    unit_weight: float
    front: Side = "left"


@dataclass(frozen=True)
class Slope:
    """A section. Lines may be listed from either end, and may have vertical steps."""

    ground: Line
    layers: tuple[SlopeLayer, ...]
    floor: float | None = None
    """The level of a hard stratum. A surface that meets it follows it."""
    water: Line = ()
    """The water table, which must span the ground. Above the ground it is free water."""
    water_unit_weight: float = 9.81
    strips: tuple[StripLoad, ...] = ()
    lines: tuple[LineLoad, ...] = ()
    crack: Crack | None = None
    body: Body | None = None


@dataclass(frozen=True)
class Situation:
    """The earthquake, and the partial factors that divide the strengths. Loads come factored."""

    kh: float = 0.0
    """Not negative: it acts the way the mass moves."""
    kv: float = 0.0
    """Signed: weights are times 1 - kv. One analysis takes one sign."""
    tan_phi: float = 1.0
    cohesion: float = 1.0
    cu: float = 1.0
    pore_rise: float = 0.0
    """Percent, on the pore pressure less that of any free water on the ground above."""


@dataclass(frozen=True)
class Circle:
    """The lower half of a circle."""

    x: float
    y: float
    radius: float
    ends: tuple[float, float] | None = None
    """The x of the mass's ends, as a search sets them. None: the most driven mass."""
    crack_depth: float | None = None
    """Set in a result whose worst crack is less deep than the slope's own."""


@dataclass(frozen=True)
class Polyline:
    """Corners from either end. What lies above the ground is left out."""

    points: Line
    crack_depth: float | None = None
    """Set in a result whose worst crack is less deep than the slope's own."""


@dataclass(frozen=True)
class Grid:
    """Centres between two x and two y. At each, the radius is scanned and then refined."""

    x: tuple[float, float]
    y: tuple[float, float]
    columns: int = 11
    rows: int = 11
    least_depth: float = 0.5


@dataclass(frozen=True)
class Search:
    """The automatic search, which needs no set-up and always gives the same answer."""

    shape: Literal["circle", "polyline"] = "circle"
    towards: Side | None = None
    """The way the mass moves. None: both ways, or to the body's front."""
    least_depth: float = 0.5
    """m. Shallower or narrower masses are slivers, and are left out."""
    bank: bool = False
    """True searches the ground on each side of the body by itself, with thin masses too."""
