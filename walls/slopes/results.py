"""The results of an analysis, in the slope's own coordinates."""

from dataclasses import dataclass
from typing import Literal, get_args

from walls.geometry.polygons import Point
from walls.slopes.model import Circle, Line, Method, Polyline, Side

SupportLimit = Literal["missed", "compression", "tensile", "bond", "plate", "shear", "soil"]
SUPPORT_LIMITS: tuple[SupportLimit, ...] = get_args(SupportLimit)


@dataclass(frozen=True)
class Plane:
    """The result of a closed form: `culmann` or `infinite_slope`.

    Attributes
    ----------
    factor : float
        The factor of safety.
    angle : float
        The angle of the plane with the lowest factor, in degrees.
    kc : float | None
        The lowest critical coefficient over the planes, with kv = 0. None if the slope fails at kh
        = 0.
    """

    factor: float
    angle: float
    kc: float | None


@dataclass(frozen=True)
class Slice:
    """One slice of a result. Forces are in kN/m. "Forwards" is the way the mass moves.

    Attributes
    ----------
    left, right : float
        The x of the two sides, in m.
    base : float
        The y of the middle of the base, in m. `normal` and `shear` act there.
    alpha : float
        The inclination of the base, in degrees, positive where it falls forwards.
    length : float
        The length of the base, in m.
    layer : int
        The index of the soil at the base, in `Slope.soils`: the layers and then the zones.
    cohesion, phi : float
        The design strength at the base, in kPa and degrees. For a curved envelope it is the
        tangent.
    pore_pressure : float
        The pore pressure at the base, in kPa.
    weight : float
        The weight of soil and body, without kv.
    load : float
        The downward force of strips, line loads and free water, without kv.
    vertical : float
        The total downward force, with kv and the supports. It acts through the middle of the base.
    horizontal : float
        The total forward force: inertia, line loads, free water, water in the crack, supports and
        piles.
    moment : float
        The moment of `horizontal` about the middle of the base, in kNm/m, positive when it tips the
        slice forwards. It includes the moment of the supports.
    normal : float
        The total normal force on the base. The effective force is this less `pore_pressure` times
        `length`.
    shear : float
        The mobilised shear force on the base.
    side_normal : float | None
        The total interslice normal force E on the rear side, positive in compression. None for
        Fellenius and Bishop.
    side_shear : float | None
        The interslice shear force X on the rear side, positive downwards on this slice.
    """

    left: float
    right: float
    base: float
    alpha: float
    length: float
    layer: int
    cohesion: float
    phi: float
    pore_pressure: float
    weight: float
    load: float
    vertical: float
    horizontal: float
    moment: float
    normal: float
    shear: float
    side_normal: float | None
    side_shear: float | None


@dataclass(frozen=True)
class SupportForce:
    """The force of one support, or of one row of piles, on a slip surface.

    Attributes
    ----------
    name : str
        Its name, which may be empty.
    force : float
        The force T that it can give on this surface, in kN per metre run.
    mobilised : float
        The force in the equilibrium, in kN/m: T if it is active, and T / F if it is passive.
    limit : SupportLimit
        What sets T. "tensile": its strength. "bond": the bond on the side of its `end`. "plate":
        the head, with the bond on that side. "shear": a pile's given shear. "soil": the pressure
        of Ito and Matsui. T is 0 if the surface has "missed" it, or if it is in "compression".
    crossing : Point | None
        The (x, y) at which the surface crosses it, in m. None if it is missed.
    """

    name: str
    force: float
    mobilised: float
    limit: SupportLimit
    crossing: Point | None


@dataclass(frozen=True)
class FactorMap:
    """The lowest factor of safety of the circles about each centre of a grid.

    Attributes
    ----------
    x, y : tuple[float, ...]
        The coordinates of the centres, in m.
    values : tuple[tuple[float | None, ...], ...]
        `values[row][column]` belongs to the centre (x[column], y[row]). It is None if no circle
        solved there.
    """

    x: tuple[float, ...]
    y: tuple[float, ...]
    values: tuple[tuple[float | None, ...], ...]


@dataclass(frozen=True)
class Result:
    """One slip surface in limit equilibrium.

    Attributes
    ----------
    method : Method
        The method of slices.
    factor : float
        The factor of safety. It is 1 in a result of `critical`.
    kh, kv : float
        The seismic coefficients. In a result of `critical`, `kh` is kc.
    surface : Circle | Polyline
        The slip surface. Passed back to `factor`, it gives this result again.
    points : Line
        The surface as it was sliced, left to right, with its run along the floor and its crack.
    towards : Side
        The direction in which the mass moves.
    slices : tuple[Slice, ...]
        The slices, from the toe to the rear.
    scale : float | None
        The lambda of Spencer (tan theta), Morgenstern-Price and Sarma.
    correction : float | None
        Janbu's correction factor f0. The forces on the slices are those before the correction.
    tried : int
        The number of surfaces that cut off a mass with a net driving force.
    unsolved : int
        The number of those on which the method found no admissible equilibrium.
    on_edge : bool
        Whether the surface lies on an edge of the search. A warning says which.
    admissible : bool
        False if a warning reports inadmissible forces.
    map : FactorMap | None
        The factor at each centre, if a `Grid` was searched.
    warnings : tuple[str, ...]
        The warnings about the surface, its forces and the search.
    bank : bool
        True if the surface comes from the search of a bank, and so does not pass under the body.
    least_depth : float | None
        The least depth of the search that found the surface, in m. None for a given surface.
    supports, piles : tuple[SupportForce, ...]
        The force of each of the slope's supports, and of each of its rows of piles, in their order.
    """

    method: Method
    factor: float
    kh: float
    kv: float
    surface: Circle | Polyline
    points: Line
    towards: Side
    slices: tuple[Slice, ...]
    scale: float | None = None
    correction: float | None = None
    tried: int = 1
    unsolved: int = 0
    on_edge: bool = False
    admissible: bool = True
    map: FactorMap | None = None
    warnings: tuple[str, ...] = ()
    bank: bool = False
    least_depth: float | None = None
    supports: tuple[SupportForce, ...] = ()
    piles: tuple[SupportForce, ...] = ()


@dataclass(frozen=True)
class Found:
    """The surface of an earlier result, to be solved again under the rules of a search.

    The mass moves the same way, and only a root that a search would admit counts.

    Parameters
    ----------
    result : Result
        The earlier result.
    """

    result: Result
