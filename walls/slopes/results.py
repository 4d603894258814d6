"""What an analysis gives back, in the slope's own coordinates."""

from dataclasses import dataclass

from walls.slopes.model import Circle, Line, Method, Polyline, Side


@dataclass(frozen=True)
class Slice:
    """One slice: m, degrees, kPa and kN/m. "Forwards" is the way the mass moves."""

    left: float
    right: float
    base: float
    """y of the middle of the base, where `normal` and `shear` act."""
    alpha: float
    """Positive where the base falls forwards."""
    length: float
    layer: int
    """The index of the layer at the base."""
    cohesion: float
    """The design value, as is `phi`."""
    phi: float
    pore_pressure: float
    weight: float
    """Of soil and body, without kv."""
    load: float
    """Of strips, line loads and free water, downwards, without kv."""
    vertical: float
    """All that acts downwards, with kv, through the middle of the base."""
    horizontal: float
    """All that acts forwards: inertia, line loads, free water, and water in the crack."""
    moment: float
    """Of `horizontal` about the middle of the base, kNm/m, positive when it tips forwards."""
    normal: float
    """Total. The effective force is this less `pore_pressure` times `length`."""
    shear: float
    """Mobilised."""
    side_normal: float | None
    """E on the rear side, total, compression positive. None for Fellenius and Bishop."""
    side_shear: float | None
    """X on the rear side, positive downwards on this slice."""


@dataclass(frozen=True)
class FactorMap:
    """`values[row][column]` is the least at the centre (x[column], y[row]); None if none solved."""

    x: tuple[float, ...]
    y: tuple[float, ...]
    values: tuple[tuple[float | None, ...], ...]


@dataclass(frozen=True)
class Result:
    """One surface in limit equilibrium under `kh` and `kv`. From `critical`, `kh` is kc."""

    method: Method
    factor: float
    kh: float
    kv: float
    surface: Circle | Polyline
    """Given back to `factor`, it yields this result again."""
    points: Line
    """The surface as sliced, left to right, with its run along the floor and its crack."""
    towards: Side
    slices: tuple[Slice, ...]
    """From the toe to the rear."""
    scale: float | None = None
    """Lambda of Spencer (tan theta), Morgenstern-Price and Sarma."""
    correction: float | None = None
    """Janbu's f0. The slices' forces are those before it."""
    tried: int = 1
    """Surfaces that cut off a mass which something drives."""
    unsolved: int = 0
    """Those of them on which the method found no admissible equilibrium."""
    on_edge: bool = False
    """The surface lies on the edge of the search. A warning says which."""
    admissible: bool = True
    """False if a warning tells of inadmissible forces."""
    map: FactorMap | None = None
    """Only from a `Grid`."""
    warnings: tuple[str, ...] = ()
    bank: bool = False
    """True if it comes from the search of a bank, and so does not pass under the body."""
    least_depth: float | None = None
    """That of the search that found it. None for a given surface."""


@dataclass(frozen=True)
class Found:
    """The surface of an earlier result, to be solved again under the rules of a search.

    The mass moves the same way, and only a root that a search would admit counts.
    """

    result: Result
