"""Forces, the loads that group them, and the coefficients and factors of a design situation."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from walls.geometry.polygons import Point

Kind = Literal["weight", "inertia", "thrust", "water", "applied", "passive"]
Category = Literal["G1", "G2", "Q"]
"""The category of a load: permanent structural, permanent non-structural or variable."""


@dataclass(frozen=True)
class Force:
    """A force on a wall, per metre run.

    The origin is the lower corner of the toe. x runs towards the backfill, and y upwards.

    Parameters
    ----------
    name : str
        What the force is, such as "earth thrust".
    kind : {"weight", "inertia", "thrust", "water", "applied", "passive"}
        The group to which the force belongs.
    horizontal : float
        The horizontal component, in kN/m. It is positive outwards, away from the backfill.
    vertical : float
        The vertical component, in kN/m. It is positive downwards.
    x, y : float
        The point of application, in m.
    partial_factor : float, default 1
        The partial factor, which `horizontal` and `vertical` already include.

    Examples
    --------
    >>> thrust = Force("earth thrust", "thrust", horizontal=60.0, vertical=20.0, x=2.0, y=1.5)
    >>> thrust.moment()
    50.0
    """

    name: str
    kind: Kind
    horizontal: float
    vertical: float
    x: float
    y: float
    partial_factor: float = 1.0

    def moment(self, pivot: Point = (0.0, 0.0)) -> float:
        """Return the overturning moment about the toe, or about another point, in kNm/m."""
        return self.horizontal * (self.y - pivot[1]) - self.vertical * (self.x - pivot[0])

    def design(self, factor: float, origin: Point) -> "Force":
        """Return the force times a partial factor, moved with a body whose toe is at `origin`."""
        components = factor * self.horizontal, factor * self.vertical
        return Force(
            self.name, self.kind, *components, self.x + origin[0], self.y + origin[1], factor
        )


class Resultant(NamedTuple):
    """The sums of forces (kN/m) and of their moments about the toe (kNm/m) that the checks need."""

    horizontal: float
    vertical: float
    moment: float
    """The moment of all the forces, positive when it overturns."""
    thrust_vertical: float
    weights_moment: float
    """The moment of the weights alone, positive when it stabilises."""
    verticals_moment: float
    """The moment of all the vertical components, positive when it stabilises."""


def resultant(forces: Iterable[Force]) -> Resultant:
    """Return the sums of the forces and of their moments about the toe."""
    H = V = horizontals_moment = Pv = weights_moment = verticals_moment = 0.0
    for force in forces:
        H += force.horizontal
        V += force.vertical
        horizontals_moment += force.horizontal * force.y
        verticals_moment += force.vertical * force.x
        if force.kind == "weight":
            weights_moment += force.vertical * force.x
        elif force.kind == "thrust":
            Pv += force.vertical
    return Resultant(
        H, V, horizontals_moment - verticals_moment, Pv, weights_moment, verticals_moment
    )


@dataclass(frozen=True)
class Load:
    """A group of forces that have one cause, and so take one partial factor."""

    category: Category
    forces: tuple[Force, ...]
    from_ground: bool = True
    """True if the load reaches the wall through soil or water."""
    cause: str = ""
    """The identifier of the load within one wall. It is the same on every part of that wall."""


@dataclass(frozen=True)
class Earthquake:
    """Pseudo-static coefficients, in g. kh > 0 pushes the wall outwards, and kv > 0 lightens it."""

    kh: float
    kv: float = 0.0
    increment_height: float | None = None
    """The height of the thrust's seismic increment over H. None puts it with the static thrust."""
    water_kh: float | None = None
    """The coefficient for free water in front. Where it, `ag` or `amax` is None, kh is used."""
    ag: float | None = None
    amax: float | None = None
    smooth_passive: bool = False
    """True if the passive resistance is to be computed without wall friction."""


@dataclass(frozen=True)
class Factors:
    """Partial factors on loads, strengths and resistances. The defaults are characteristic."""

    G1: float = 1.0
    G1_favourable: float = 1.0
    G2: float = 1.0
    G2_favourable: float = 1.0
    Q: float = 1.0
    Q_favourable: float = 0.0
    G_ground: float | None = None
    """If given, this and `Q_ground` are the factors on unfavourable loads from the ground."""
    Q_ground: float | None = None
    tan_phi: float = 1.0
    cohesion: float = 1.0
    cu: float = 1.0
    sliding: float = 1.0
    overturning: float = 1.0
    bearing: float = 1.0
    passive: float = 1.0

    def on(self, load: Load) -> tuple[float, float]:
        """Return the partial factors of a load: when it is favourable, and when it is not."""
        unfavourable = self.Q_ground if load.category == "Q" else self.G_ground
        if unfavourable is None or not load.from_ground:
            unfavourable = getattr(self, load.category)
        return getattr(self, load.category + "_favourable"), unfavourable


CHARACTERISTIC = Factors()
