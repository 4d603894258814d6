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
SupportMode = Literal["active", "passive"]
Consolidation = Literal["anisotropic", "isotropic"]

METHODS: tuple[Method, ...] = get_args(Method)
CIRCLE_METHODS: tuple[Method, ...] = ("fellenius", "bishop")
SIDE_FUNCTIONS: tuple[SideFunction, ...] = get_args(SideFunction)
SUPPORT_MODES: tuple[SupportMode, ...] = get_args(SupportMode)
CONSOLIDATIONS: tuple[Consolidation, ...] = get_args(Consolidation)


@dataclass(frozen=True)
class UndrainedEnvelope:
    """The strength in isotropically consolidated undrained tests: tau = d + s' tan(psi).

    s' is the effective normal stress at consolidation.

    Parameters
    ----------
    d : float
        The intercept, in kPa, zero or more.
    psi : float
        The angle, in degrees, from 0 to under 90.
    """

    d: float
    psi: float


@dataclass(frozen=True)
class PowerEnvelope:
    """A curved envelope of drained strength: tau = a (s' + d)^b, with tau and s' in kPa.

    Parameters
    ----------
    a : float
        The coefficient, above zero.
    b : float
        The exponent, above 0 and up to 1.
    d : float, default 0.0
        The shift of the effective normal stress, in kPa, zero or more.
    """

    a: float
    b: float
    d: float = 0.0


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
    cu_gradient : float, default 0.0
        The growth of `cu` with depth under `cu_level`, in kPa/m. If it is positive, `cu` may be 0.
        If it is negative, as in a crust, the layer must end before its strength does.
    cu_level : float | None, default None
        The level at which `cu` holds, in m. With None it is the top of the layer on each vertical.
    undrained : UndrainedEnvelope | None, default None
        Beside phi: the strength in an earthquake or a rapid drawdown, which follows from the
        stresses before it.
    power : PowerEnvelope | None, default None
        A curved envelope, in place of phi and cohesion.
    water : Line, default ()
        The layer's own piezometric line, in place of the water table. It must span the ground.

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
    cu_gradient: float = 0.0
    cu_level: float | None = None
    undrained: UndrainedEnvelope | None = None
    power: PowerEnvelope | None = None
    water: Line = ()


@dataclass(frozen=True)
class Zone:
    """A polygon of soil. It replaces the layers and the earlier zones within it.

    It is clipped to the ground. Unlike a `Body`, it may be cut by a slip surface.

    Parameters
    ----------
    outline : Line
        The (x, y) corners in order, in m.
    soil : SlopeLayer
        The soil, with no `top`.
    """

    outline: Line
    soil: SlopeLayer


@dataclass(frozen=True)
class Support:
    """A row of anchors or nails, or a sheet. It pulls along itself where a surface crosses it.

    Give at least one of `tensile`, `bond` and `interaction`. The resistances are design values:
    no partial factor of a `Situation` divides them, except that on tan(phi) in `interaction`.

    Parameters
    ----------
    head, end : Point
        The (x, y) of the end at the face and of the end in the ground, in m. The head may be in
        a `Body`.
    mode : SupportMode
        "active": the force T is known. "passive": the force is T / F, as for the soil's strength.
    spacing : float, default 1.0
        The distance between two supports along the slope, in m. It is 1 for a sheet.
    tensile : float | None, default None
        The tensile strength of one support, in kN, or of a sheet, in kN/m. None is no limit.
    plate : float | None, default None
        The force that the head can hold, in kN. It is 0 for a loose sheet. None is no limit.
    bond : float | None, default None
        The pull-out resistance per metre of one support, in kN/m. None is no limit.
    bonded : float | None, default None
        The length that has bond, from `end`, in m. None is the whole length.
    interaction : float | None, default None
        For a sheet, in place of `bond`: bond = 2 interaction tan(phi) sigma_v'. The vertical
        effective stress sigma_v' leaves out the loads on the ground, and kv.
    name : str, default ''
        The name of the support in messages.

    Notes
    -----
    The force per metre run is

        T = min(tensile, bond behind the surface, plate + bond in front of it) / spacing

    It is 0 if the surface misses the support, if only the tension crack cuts it, or if the
    movement of the mass would compress it. `Result.supports` gives T and what limits it.

    Examples
    --------
    >>> nail = Support((0, 5), (4.6, 3.3), "passive", spacing=1.5, tensile=118, plate=86, bond=15)
    >>> grid = Support((0, 1), (6, 1), "active", tensile=40, plate=0, interaction=0.8)
    """

    head: Point
    end: Point
    mode: SupportMode
    spacing: float = 1.0
    tensile: float | None = None
    plate: float | None = None
    bond: float | None = None
    bonded: float | None = None
    interaction: float | None = None
    name: str = ""


@dataclass(frozen=True)
class Pile:
    """A row of piles. It acts horizontally, against the movement, where a surface crosses it.

    Give either `shear` or `diameter`.

    Parameters
    ----------
    head, end : Point
        The (x, y) of the top and of the tip, in m.
    mode : SupportMode
        "active": the force is known. "passive": F divides it, as it does the soil's strength.
    spacing : float, default 1.0
        The distance between the centres of two piles, in m.
    shear : float | None, default None
        The design shear force that one pile can give, in kN.
    diameter : float | None, default None
        The diameter, in m, under `spacing`. The force is then the pressure of Ito and Matsui
        (1975), summed from the head to the surface.
    name : str, default ''
        The name of the row in messages.
    """

    head: Point
    end: Point
    mode: SupportMode
    spacing: float = 1.0
    shear: float | None = None
    diameter: float | None = None
    name: str = ""


@dataclass(frozen=True)
class SearchLimits:
    """Limits on the surfaces of a `Search` or a `Grid`. The search of a bank has none.

    Parameters
    ----------
    follow_floor : bool, default True
        If False, a circle may touch the floor but not be cut by it. This holds for a given
        circle too.
    tangent : float | None, default None
        The level of the lowest point of every circle, in m. Polylines cannot then be searched.
    entry, exit : tuple[float, float] | None, default None
        The ranges of x, in m, in which the upper and the lower end of a surface meet the ground.
        The upper end is that of the surface before a tension crack cuts it short.
    """

    follow_floor: bool = True
    tangent: float | None = None
    entry: tuple[float, float] | None = None
    exit: tuple[float, float] | None = None


@dataclass(frozen=True)
class StripLoad:
    """A downward pressure on the ground, uniform or linear.

    Parameters
    ----------
    start, end : float
        The x of the two ends, in m, the smaller first.
    pressure : float
        The pressure per horizontal area, in kPa, zero or more.
    inertia : bool, default False
        Whether kh and kv act on the load.
    end_pressure : float | None, default None
        The pressure at `end`, in kPa, if it differs from `pressure`, which is then that at `start`.
    """

    start: float
    end: float
    pressure: float
    inertia: bool = False
    end_pressure: float | None = None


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
    supports : tuple[Support, ...], default ()
        The anchors, nails and sheets.
    piles : tuple[Pile, ...], default ()
        The rows of piles.
    zones : tuple[Zone, ...], default ()
        The polygons of soil that replace the layers.
    water_before : Line, default ()
        The water table before a rapid drawdown to `water`. It needs a soil with `undrained`.
    water_flows : bool, default False
        If True, the pore pressure under a piezometric line is multiplied by cos^2 of its slope.
    consolidation : Consolidation, default 'anisotropic'
        How a soil's `undrained` envelope gives its strength: with the shear stress at
        consolidation, or, if "isotropic", as it is.
    limits : SearchLimits, optional
        The limits on the searches. By default there are none.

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
    supports: tuple[Support, ...] = ()
    piles: tuple[Pile, ...] = ()
    zones: tuple[Zone, ...] = ()
    water_before: Line = ()
    water_flows: bool = False
    consolidation: Consolidation = "anisotropic"
    limits: SearchLimits = SearchLimits()

    @property
    def soils(self) -> tuple[SlopeLayer, ...]:
        """The layers and then the soils of the zones. `Slice.layer` is an index into these."""
        return (*self.layers, *(zone.soil for zone in self.zones))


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
