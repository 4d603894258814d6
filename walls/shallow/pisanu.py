"""Pisanu's closed forms for a gravity wall with a smooth vertical back, under Rankine's thrust.

M. Pisanu, Studi Sassaresi III, 28 (1980-81). h is the height, l the base and l2 the top, in m.
g = 1 + l2 / l runs from a triangle (1) to a rectangle (2). m = u / l, where u is the distance
from the toe to the resultant on the base.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf, radians, sqrt, tan

from walls.errors import WallError
from walls.messages import Message

Range = tuple[float, float]
"""The least and the largest g."""
EVERY_G: Range = (1.0, 2.0)
ROUNDING = 1e-12  # ranges that miss each other by less than this still touch


@dataclass(frozen=True, kw_only=True)
class Parameters:
    """The static and geometric parameters of one wall. Lengths are in m, and the area in m2."""

    m: float
    overturning: float
    """The factor n: the moment of the weight about the toe over that of the thrust."""
    stress: float
    """The peak pressure on the base, in kPa. It is infinite if the resultant is outside it."""
    sliding: float
    """The ratio S / R of the thrust to the weight."""
    base: float
    top: float
    front_slope: float
    """The horizontal run of the front face over the height."""
    area: float


def coefficients(phi: float, gamma_t: float, gamma_m: float, t: float) -> tuple[float, float]:
    """Return Pisanu's coefficients M and N.

    `phi` is in degrees. `gamma_t` and `gamma_m` are the unit weights of the backfill and the wall,
    in any one unit. t = q / (gamma_t h) stands for the surcharge q::

        Ka = tan^2(45 - phi / 2)
        M = sqrt(Ka (1 + 3 t) gamma_t / gamma_m)        N = M gamma_m / (gamma_t Ka (1 + 2 t))

    >>> [round(value, 3) for value in coefficients(30, 1700, 2200, 0.5)]
    [0.802, 1.558]
    """
    Ka = tan(radians(45 - phi / 2)) ** 2
    M = sqrt(Ka * (1 + 3 * t) * gamma_t / gamma_m)
    return M, M * gamma_m / (gamma_t * Ka * (1 + 2 * t))


def stress_coefficient(m: float, gamma_m: float) -> float:
    """Return C (kPa/m), such that the peak pressure on the base is g h C.

    With `gamma_m` in kN/m3, C = gamma_m / (3 m) up to m = 1/3, and gamma_m (2 - 3 m) up to m = 1/2.
    Beyond that the peak is at the heel, and C = gamma_m (3 m - 1).
    """
    if m <= 0:
        return inf
    return gamma_m / (3 * m) if m <= 1 / 3 else gamma_m * max(2 - 3 * m, 3 * m - 1)


def direct(h: float, gamma_m: float, M: float, N: float, base: float, top: float) -> Parameters:
    """Return the parameters by the direct verification, which starts from the sizes (m).

    `gamma_m` is in kN/m3, and M and N are those of `coefficients`::

        n = (3 l^2 - (l - l2)^2) / (M h)^2        m = (M h)^2 (n - 1) / (3 l (l + l2))
        S / R = M h / (N (l + l2))
    """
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
    """Return the parameters by the indirect verification, which uses the design formulas.

    The arguments are those of `direct`. B = ((M h / l)^2 + g^2 + 1) / g, and m = (4 - B) / 3.
    """
    g = 1 + top / base
    B = ((M * h / base) ** 2 + g**2 + 1) / g
    return Family(h, gamma_m, M, N, (4 - B) / 3).at(g)


@dataclass(frozen=True)
class Family:
    """The walls that have one height and one m. There is one wall for each g.

    Each `g_for_` method returns the range of g that meets one condition, or None. These methods
    need 0 < m < 1/2.
    """

    h: float
    gamma_m: float
    M: float
    N: float
    m: float

    @property
    def A(self) -> float:
        """Pisanu's A = 3 m."""
        return 3 * self.m

    @property
    def B(self) -> float:
        """Pisanu's B = 4 - A."""
        return 4 - self.A

    @property
    def C(self) -> float:
        """The `stress_coefficient` of these walls, in kPa/m."""
        return stress_coefficient(self.m, self.gamma_m)

    @property
    def regular(self) -> bool:
        """Whether every g has a wall that stands."""
        return 0 < self.m < 0.5

    def D(self, g: float) -> float:
        """Return D = g B - g^2 - 1, which equals (h M / l)^2."""
        return g * self.B - g**2 - 1

    def at(self, g: float) -> Parameters:
        """Return the parameters of the wall that has this g."""
        D = self.D(g)
        if D <= 0:
            raise WallError(
                Message(
                    "pisanu_no_wall_for_g",
                    "no wall with g = {g:g} has its resultant at m = {m:g}",
                    g=g,
                    m=self.m,
                )
            )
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
        """Return the g for which n >= n0, that is g + 1 / g >= B - A / (n0 - 1). n grows with g."""
        k = self.B - self.A / (n0 - 1) if n0 > 1 else 0.0
        return self._within(_larger_root(1, k, 1) if k > 2 else 1, 2)

    def g_for_stress(self, sigma0: float) -> Range | None:
        """Return the g for which the peak pressure g h C is at most `sigma0` (kPa)."""
        return self._within(1, sigma0 / (self.h * self.C))

    def g_for_sliding(self, f: float) -> Range | None:
        """Return the g for which S / R <= f, that is D <= (f N g)^2. S / R falls as g grows."""
        return self._within(_larger_root(1 + (f * self.N) ** 2, self.B, 1), 2)

    def g_for_base(self, l0: float) -> Range | None:
        """Return the g for which the base is at most `l0` (m), that is D >= (h M / l0)^2.

        The base is narrowest at g = B / 2.
        """
        high = _larger_root(1, self.B, 1 + (self.h * self.M / l0) ** 2)
        return self._within(self.B - high, high)

    def g_for_top(self, l0: float) -> Range | None:
        """Return the g for which the top is at least `l0` (m). The top grows with g.

        The condition is (g - 1)^2 >= k D with k = (l0 / (h M))^2, and it is solved for g - 1.
        """
        k = (l0 / (self.h * self.M)) ** 2
        return self._within(1 + _larger_root(1 + k, k * (self.B - 2), -k * (self.B - 2)), 2)

    def g_for_front_slope(self, s: float) -> Range | None:
        """Return the one g, if there is any, for which l - l2 = s h.

        The condition is (2 - g)^2 = k D with k = (s / M)^2, and it is solved for 2 - g.
        """
        k = (s / self.M) ** 2
        g = 2 - _larger_root(1 + k, k * self.A, -k * (2 * self.B - 5))
        return self._within(g, g)

    def g_for_area(self, V0: float) -> Range | None:
        """Return the g with an area V of at most `V0` (m2), that is D >= (h^2 M g / 2 V0)^2.

        V = h^2 M / (2 sqrt(D / g^2)), and D / g^2 has the slope (2 - g B) / g^3. That is negative,
        since B > 2, so the lightest wall of any range is the one of least g.
        """
        return self._within(1, _larger_root(1 + (self.h**2 * self.M / (2 * V0)) ** 2, self.B, 1))

    def _within(self, low: float, high: float) -> Range | None:
        if not self.regular:
            raise WallError(
                Message(
                    "pisanu_ranges_need_regular_m",
                    "the ranges of g need m between 0 and 1/2, and it is {m:g}",
                    m=self.m,
                )
            )
        return common([(low, high)])


def common(ranges: Iterable[Range | None]) -> Range | None:
    """Return the g from 1 to 2 that lie in every range, or None if there are none."""
    low, high = EVERY_G
    for g_range in ranges:
        if g_range is None:
            return None
        low, high = max(low, g_range[0]), min(high, g_range[1])
    if low > high + ROUNDING:
        return None
    low = min(low, EVERY_G[1])
    return low, max(low, high)


def _larger_root(a: float, b: float, c: float) -> float:
    """Return the larger root of a x^2 - b x + c = 0, or minus infinity if it has no real root."""
    discriminant = b**2 - 4 * a * c
    return -inf if discriminant < -ROUNDING else (b + sqrt(max(discriminant, 0))) / (2 * a)
