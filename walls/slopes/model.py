"""The input of a slope analysis, in m, kN, kPa and degrees, per metre run. y points up."""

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
    """A soil layer. It starts at the lower of its `top` and every line above it.

    Parameters
    ----------
    unit_weight : float
        The unit weight, in kN/m3, above zero.
    phi : float, default 0.0
        The friction angle, in degrees, from 0 to under 90.
    cohesion : float, default 0.0
        The cohesion, in kPa, zero or more.
    top : Line, default ()
        The (x, y) points of the upper boundary, in m. It must span the ground. It is empty for the
        first layer only.
    saturated_unit_weight : float | None, default None
        The unit weight under the water table, in kN/m3. With None it is `unit_weight`.
    cu : float | None, default None
        The undrained strength, in kPa, above zero. If it is given, phi, cohesion and pore pressure
        are not used.
    ru : float | None, default None
        The pore pressure ratio, from 0 to under 1. u is ru times the weight of the soil above, or
        the pressure of the water table if that is more.
    name : str, default ''
        The name of the layer in messages.

    Examples
    --------
    >>> sand = SlopeLayer(19, phi=34)
    >>> clay = SlopeLayer(18, cu=60, top=((0, -2), (50, -2)))
    """

    unit_weight: float
    phi: float = 0.0
    cohesion: float = 0.0
    top: Line = ()
    saturated_unit_weight: float | None = None
    cu: float | None = None
    ru: float | None = None
    name: str = ""


@dataclass(frozen=True)
class StripLoad:
    """A uniform downward pressure on the ground.

    Parameters
    ----------
    start, end : float
        The x of the two ends, in m, the smaller first.
    pressure : float
        The pressure per horizontal area, in kPa, zero or more.
    inertia : bool, default False
        Whether kh and kv act on the load.
    """

    start: float
    end: float
    pressure: float
    inertia: bool = False


@dataclass(frozen=True)
class LineLoad:
    """A line load on the ground or on the body. At a step it acts on the upper side.

    Parameters
    ----------
    x : float
        The position, in m, within the ground.
    vertical : float, default 0.0
        The downward force, in kN/m.
    horizontal : float, default 0.0
        The force towards +x, in kN/m.
    inertia : bool, default False
        Whether kh and kv act on the vertical force, which must then be zero or more.
    height : float, default 0.0
        The height of the load above the ground or the body, in m.
    """

    x: float
    vertical: float = 0.0
    horizontal: float = 0.0
    inertia: bool = False
    height: float = 0.0


@dataclass(frozen=True)
class Crack:
    """A vertical tension crack that ends the slip surface at its rear.

    Parameters
    ----------
    depth : float
        The greatest depth of the crack, in m, above zero. A search takes the worst depth up to it.
    filled : float, default 0.0
        The fraction of the depth that holds water, from 0 to 1. The water in the crack is never
        below the water table.
    """

    depth: float
    filled: float = 0.0


@dataclass(frozen=True)
class Body:
    """A wall. It replaces the soil or air within its outline, and surfaces pass under all of it.

    Draw the ground through it, with a vertical step anywhere inside the stem.

    Parameters
    ----------
    outline : Line
        The (x, y) corners in order, in m.
    unit_weight : float
        The unit weight, in kN/m3, above zero.
    front : Side, default 'left'
        The side towards which the wall moves: "left" or "right".
    """

    outline: Line
    unit_weight: float
    front: Side = "left"


@dataclass(frozen=True)
class Slope:
    """A cross-section. Its lines may be listed from either end, and may have vertical steps.

    Parameters
    ----------
    ground : Line
        The (x, y) points of the ground surface, in m.
    layers : tuple[SlopeLayer, ...]
        The soil layers, from the top down.
    floor : float | None, default None
        The level of a hard stratum, in m. A surface that meets it follows it.
    water : Line, default ()
        The water table, which must span the ground. Above the ground it is free water.
    water_unit_weight : float, default 9.81
        The unit weight of water, in kN/m3.
    strips : tuple[StripLoad, ...], default ()
        The strip loads.
    lines : tuple[LineLoad, ...], default ()
        The line loads.
    crack : Crack | None, default None
        The tension crack, if there is one.
    body : Body | None, default None
        The wall, if there is one.

    Examples
    --------
    >>> ground = ((0, 0), (10, 0), (30, 10), (50, 10))
    >>> slope = Slope(ground, (SlopeLayer(20, phi=30, cohesion=5),), floor=-5)
    """

    ground: Line
    layers: tuple[SlopeLayer, ...]
    floor: float | None = None
    water: Line = ()
    water_unit_weight: float = 9.81
    strips: tuple[StripLoad, ...] = ()
    lines: tuple[LineLoad, ...] = ()
    crack: Crack | None = None
    body: Body | None = None


@dataclass(frozen=True)
class Situation:
    """The earthquake, and the partial factors on strength. Loads must be factored already.

    Parameters
    ----------
    kh : float, default 0.0
        The horizontal seismic coefficient, zero or more. It acts the way the mass moves.
    kv : float, default 0.0
        The vertical seismic coefficient, between -1 and 1. Weights are multiplied by 1 - kv. One
        analysis takes one sign.
    tan_phi, cohesion, cu : float, default 1.0
        The partial factors that divide each strength, above zero.
    pore_rise : float, default 0.0
        The rise of pore pressure, in percent, zero or more. It applies to the pore pressure less
        the pressure of any free water on the ground above.
    """

    kh: float = 0.0
    kv: float = 0.0
    tan_phi: float = 1.0
    cohesion: float = 1.0
    cu: float = 1.0
    pore_rise: float = 0.0


@dataclass(frozen=True)
class Circle:
    """A circular slip surface: the lower half of a circle.

    Parameters
    ----------
    x, y : float
        The centre, in m.
    radius : float
        The radius, in m, above zero.
    ends : tuple[float, float] | None, default None
        The x of the two ends of the mass, in m, as a search sets them. With None, the mass with the
        largest driving force is taken.
    crack_depth : float | None, default None
        The depth of the crack, in m. A result sets it if the worst crack is shallower than the
        slope's own.
    """

    x: float
    y: float
    radius: float
    ends: tuple[float, float] | None = None
    crack_depth: float | None = None


@dataclass(frozen=True)
class Polyline:
    """A slip surface of straight segments.

    Parameters
    ----------
    points : Line
        The (x, y) corners from either end, in m. Any part above the ground is left out.
    crack_depth : float | None, default None
        The depth of the crack, in m. A result sets it if the worst crack is shallower than the
        slope's own.
    """

    points: Line
    crack_depth: float | None = None


@dataclass(frozen=True)
class Grid:
    """A search over a grid of centres. At each one, the radius is scanned and then refined.

    Parameters
    ----------
    x, y : tuple[float, float]
        The limits of the centres, in m.
    columns, rows : int, default 11
        The number of centres along x and y: two or more, or one if the two limits are equal.
    least_depth : float, default 0.5
        The least depth and width of a mass, in m, above zero. Smaller masses are left out.
    """

    x: tuple[float, float]
    y: tuple[float, float]
    columns: int = 11
    rows: int = 11
    least_depth: float = 0.5


@dataclass(frozen=True)
class Search:
    """The automatic search. It needs no set-up, and always gives the same answer.

    Parameters
    ----------
    shape : Literal['circle', 'polyline'], default 'circle'
        The shape of the surfaces.
    towards : Side | None, default None
        The direction in which the mass moves. With None both are tried, or only that of the body's
        front.
    least_depth : float, default 0.5
        The least depth and width of a mass, in m, above zero. Smaller masses are left out.
    bank : bool, default False
        If True, the ground on each side of the body is searched by itself, with thin masses too.
    """

    shape: Literal["circle", "polyline"] = "circle"
    towards: Side | None = None
    least_depth: float = 0.5
    bank: bool = False
