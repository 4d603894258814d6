"""Forces, the loads that group them, and the numbers that make a design situation."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from walls.geometry.polygons import Point

Kind = Literal["weight", "inertia", "thrust", "water", "applied", "passive"]
Category = Literal["G1", "G2", "Q"]
"""Permanent structural, permanent non-structural, and variable."""


@dataclass(frozen=True)
class Force:
    """A force per metre run (kN/m) that acts at `x`, `y` (m)."""

    name: str
    kind: Kind
    horizontal: float
    """Positive outwards, away from the fill."""
    vertical: float
    """Positive downwards."""
    x: float
    y: float
    partial_factor: float = 1.0
    """Already included in `horizontal` and `vertical`."""

    def moment(self, pivot: Point = (0.0, 0.0)) -> float:
        """About the toe or another point, positive when it overturns, kNm/m."""
        return self.horizontal * (self.y - pivot[1]) - self.vertical * (self.x - pivot[0])

    def design(self, factor: float, origin: Point) -> "Force":
        """The same force under a partial factor, on a body whose toe lies at `origin`."""
        parts = factor * self.horizontal, factor * self.vertical
        return Force(self.name, self.kind, *parts, self.x + origin[0], self.y + origin[1], factor)


class Resultant(NamedTuple):
    """The sums over a list of forces that the checks need. Moments are about the toe."""

    horizontal: float
    vertical: float
    moment: float
    """Positive when it overturns."""
    thrust_vertical: float
    weights_moment: float
    """Of the weights alone, positive when it steadies."""
    verticals_moment: float
    """Of every vertical part, positive when it steadies."""


def resultant(forces: Iterable[Force]) -> Resultant:
    """The sums over `forces`."""
    H = V = tipping = Pv = weights = verticals = 0.0
    for force in forces:
        H += force.horizontal
        V += force.vertical
        tipping += force.horizontal * force.y
        verticals += force.vertical * force.x
        if force.kind == "weight":
            weights += force.vertical * force.x
        elif force.kind == "thrust":
            Pv += force.vertical
    return Resultant(H, V, tipping - verticals, Pv, weights, verticals)


@dataclass(frozen=True)
class Load:
    """Forces with one cause, which take one partial factor."""

    category: Category
    forces: tuple[Force, ...]
    from_ground: bool = True
    """True if soil or water brings it to the wall."""
    cause: str = ""
    """Tells the loads of one wall apart, and is the same on every part cut from that wall."""


@dataclass(frozen=True)
class Earthquake:
    """Pseudo-static coefficients: kh > 0 pushes the wall outwards, and kv > 0 lightens it."""

    kh: float
    kv: float = 0.0
    increment_height: float | None = None
    """Where the thrust's seismic increment acts, as a share of H. None: with the static thrust."""
    water_kh: float | None = None
    """For free water in front. This and the two below are kh itself where they are None."""
    ag: float | None = None
    amax: float | None = None
    smooth_passive: bool = False
    """True if the passive resistance may count on no friction at the wall."""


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
    """With `Q_ground`, in place of the above on unfavourable loads that come from the ground."""
    Q_ground: float | None = None
    tan_phi: float = 1.0
    cohesion: float = 1.0
    cu: float = 1.0
    sliding: float = 1.0
    overturning: float = 1.0
    bearing: float = 1.0
    passive: float = 1.0

    def on(self, load: Load) -> tuple[float, float]:
        """A load's factor when it is favourable, and when it is not."""
        own = self.Q_ground if load.category == "Q" else self.G_ground
        if own is None or not load.from_ground:
            own = getattr(self, load.category)
        return getattr(self, load.category + "_favourable"), own


CHARACTERISTIC = Factors()
