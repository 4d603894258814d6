"""Pisanu's closed forms for a gravity wall with a smooth vertical back, under Rankine's thrust.

M. Pisanu, Studi Sassaresi III, 28 (1980-81). h is the height, l the base and l2 the top, in m.
g = 1 + l2 / l runs from a triangle (1) to a rectangle (2). m = u / l, where u is the distance
from the toe to the resultant on the base.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf, radians, sqrt, tan

from walls.errors import WallError

Range = tuple[float, float]
"""The least and the largest g."""
EVERY_G: Range = (1.0, 2.0)
LAST_BITS = 1e-12  # ranges that miss each other by less than this still touch


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """One wall's static and geometric parameters."""

    m: float
    overturning: float
    """n: the weight's moment about the toe over the thrust's."""
    stress: float
    """The peak on the base, kPa; infinite where the resultant falls outside it."""
    sliding: float
    """S / R: the thrust over the weight."""
    base: float
    top: float
    front_slope: float
    """The front face's run over the height."""
    area: float


def coefficients(phi: float, gamma_t: float, gamma_m: float, t: float) -> tuple[float, float]:
    """M and N. gamma_t is the fill's unit weight, gamma_m the wall's, and t = q / (gamma_t h).

    >>> [round(value, 3) for value in coefficients(30, 1700, 2200, 0.5)]
    [0.802, 1.558]
    """
    Ka = tan(radians(45 - phi / 2)) ** 2
    M = sqrt(Ka * (1 + 3 * t) * gamma_t / gamma_m)
    return M, M * gamma_m / (gamma_t * Ka * (1 + 2 * t))


def stress_coefficient(m: float, gamma_m: float) -> float:
    """C (kPa/m), such that the peak stress is g h C. Past m = 1/2 that peak is at the heel."""
    if m <= 0:
        return inf
    return gamma_m / (3 * m) if m <= 1 / 3 else gamma_m * max(2 - 3 * m, 3 * m - 1)


def direct(h: float, gamma_m: float, M: float, N: float, base: float, top: float) -> Parameters:
    """The direct verification: the parameters straight from the sizes."""
    n = (3 * base**2 - (base - top) ** 2) / (M * h) ** 2
    m = (M * h) ** 2 * (n - 1) / (3 * base * (base + top))
    return Parameters(
        m=m,
        overturning=n,
        stress=h * (base + top) / base * stress_coefficient(m, gamma_m),
        sliding=M * h / (N * (base + top)),
        base=base,
        top=top,
        front_slope=(base - top) / h,
        area=h * (base + top) / 2,
    )


def indirect(h: float, gamma_m: float, M: float, N: float, base: float, top: float) -> Parameters:
    """The indirect verification: g and B from the sizes, and then the design formulas."""
    g = 1 + top / base
    B = ((M * h / base) ** 2 + g**2 + 1) / g
    return Family(h, gamma_m, M, N, (4 - B) / 3).at(g)


@dataclass(frozen=True)
class Family:
    """The walls of one height and one m, a wall for each g.

    Each `g_for_` method gives the g that meet one condition, or None. They need 0 < m < 1/2.
    """

    h: float
    gamma_m: float
    M: float
    N: float
    m: float

    @property
    def A(self) -> float:
        """3 m."""
        return 3 * self.m

    @property
    def B(self) -> float:
        """4 - A."""
        return 4 - self.A

    @property
    def C(self) -> float:
        """kPa/m."""
        return stress_coefficient(self.m, self.gamma_m)

    @property
    def regular(self) -> bool:
        """Whether every g has a wall that stands."""
        return 0 < self.m < 0.5

    def D(self, g: float) -> float:
        """g B - g^2 - 1, which is (h M / l)^2."""
        return g * self.B - g**2 - 1

    def at(self, g: float) -> Parameters:
        """The wall of this g."""
        if (D := self.D(g)) <= 0:
            raise WallError(f"no wall with g = {g:g} has its resultant at m = {self.m:g}")
        base = self.h * self.M / sqrt(D)
        return Parameters(
            m=self.m,
            overturning=1 + self.A * g / D,
            stress=g * self.h * self.C,
            sliding=sqrt(D) / (g * self.N),
            base=base,
            top=(g - 1) * base,
            front_slope=(2 - g) * base / self.h,
            area=g * self.h * base / 2,
        )

    def g_for_overturning(self, n0: float) -> Range | None:
        """n >= n0, that is g + 1 / g >= B - A / (n0 - 1). n grows with g."""
        k = self.B - self.A / (n0 - 1) if n0 > 1 else 0.0
        return self._within(_larger_root(1, k, 1) if k > 2 else 1, 2)

    def g_for_stress(self, sigma0: float) -> Range | None:
        """g h C <= sigma0 (kPa)."""
        return self._within(1, sigma0 / (self.h * self.C))

    def g_for_sliding(self, f: float) -> Range | None:
        """S / R <= f, that is D <= (f N g)^2. S / R falls as g grows."""
        return self._within(_larger_root(1 + (f * self.N) ** 2, self.B, 1), 2)

    def g_for_base(self, l0: float) -> Range | None:
        """l <= l0, that is D >= (h M / l0)^2. The base is narrowest at g = B / 2."""
        high = _larger_root(1, self.B, 1 + (self.h * self.M / l0) ** 2)
        return self._within(self.B - high, high)

    def g_for_top(self, l0: float) -> Range | None:
        """l2 >= l0, that is (g - 1)^2 >= k D, solved for g - 1. The top grows with g."""
        k = (l0 / (self.h * self.M)) ** 2
        return self._within(1 + _larger_root(1 + k, k * (self.B - 2), -k * (self.B - 2)), 2)

    def g_for_front_slope(self, s: float) -> Range | None:
        """l - l2 = s h, that is (2 - g)^2 = k D, solved for 2 - g. It has one g at the most."""
        k = (s / self.M) ** 2
        g = 2 - _larger_root(1 + k, k * self.A, -k * (2 * self.B - 5))
        return self._within(g, g)

    def g_for_area(self, V0: float) -> Range | None:
        """V <= V0, that is D >= (h^2 M g / 2 V0)^2.

        V = h^2 M / (2 sqrt(D / g^2)), and D / g^2 has the slope (2 - g B) / g^3. That is negative,
        since B > 2, so the lightest wall of any range is the one of least g.
        """
        return self._within(1, _larger_root(1 + (self.h**2 * self.M / (2 * V0)) ** 2, self.B, 1))

    def _within(self, low: float, high: float) -> Range | None:
        if not self.regular:
            raise WallError(f"the ranges of g need m between 0 and 1/2, and it is {self.m:g}")
        return common([(low, high)])


def common(ranges: Iterable[Range | None]) -> Range | None:
    """The g from 1 to 2 that lie in every range, or None."""
    low, high = EVERY_G
    for one in ranges:
        if one is None:
            return None
        low, high = max(low, one[0]), min(high, one[1])
    if low > high + LAST_BITS:
        return None
    low = min(low, EVERY_G[1])
    return low, max(low, high)


def _larger_root(a: float, b: float, c: float) -> float:
    """Of a x^2 - b x + c = 0; minus infinity if it has none."""
    discriminant = b**2 - 4 * a * c
    return -inf if discriminant < -LAST_BITS else (b + sqrt(max(discriminant, 0))) / (2 * a)
