"""Concrete and steel, with a code's constants. Strengths are in kPa, as everywhere."""

from dataclasses import astuple, dataclass
from math import inf

from walls.errors import WallError
from walls.messages import Message

MPA = 1000.0  # kPa


@dataclass(frozen=True)
class Rules:
    """A concrete code's constants. The defaults are common to NTC 2018 and EN 1992-1-1:2004.

    Parameters
    ----------
    alpha_cc : float
        The long-term coefficient on fck. It is 0.85 in NTC, and EN 1992-1-1 recommends 1.
    gamma_c, gamma_s : float
        The partial factors of concrete and of steel, above 0.
    least_steel : float
        The minimum steel, over b d.
    cracking_steel : float
        The minimum steel is also at least this times (fctm / fyk) b d.
    most_steel : float
        The maximum steel, over b h.
    shear : float
        C_Rd,c times gamma_c.
    least_shear : float
        v_min over k^1.5 sqrt(fck), with stresses in MPa.
    axial_shear : float
        k1, the coefficient of the axial stress in the shear resistance.
    Es : float
        The elastic modulus of the steel, in kPa.

    Examples
    --------
    >>> Rules(alpha_cc=0.85).gamma_c
    1.5
    """

    alpha_cc: float
    gamma_c: float = 1.5
    gamma_s: float = 1.15
    least_steel: float = 0.0013
    cracking_steel: float = 0.26
    most_steel: float = 0.04
    shear: float = 0.18
    least_shear: float = 0.035
    axial_shear: float = 0.15
    Es: float = 200e6


@dataclass(frozen=True)
class Concrete:
    """The materials of a reinforced concrete section, and the position of its bars.

    Parameters
    ----------
    fck : float
        The characteristic cylinder strength of the concrete, from 12,000 to 50,000 kPa.
    fyk : float
        The characteristic yield strength of the steel, from 200,000 to 600,000 kPa.
    axis_distance : float
        The distance from each face to the centre of its main bars, in m. It is more than the cover.
    rules : Rules
        The constants of the code.

    Examples
    --------
    >>> round(Concrete(25e3, 450e3, 0.05, Rules(alpha_cc=0.85)).fcd)
    14167
    """

    fck: float
    fyk: float
    axis_distance: float
    rules: Rules

    @property
    def fcd(self) -> float:
        """The design strength of the concrete, alpha_cc fck / gamma_c, in kPa."""
        return self.rules.alpha_cc * self.fck / self.rules.gamma_c

    @property
    def fyd(self) -> float:
        """The design yield strength of the steel, fyk / gamma_s, in kPa."""
        return self.fyk / self.rules.gamma_s

    @property
    def fctm(self) -> float:
        """The mean tensile strength in kPa, from 0.30 fck^(2/3) with stresses in MPa."""
        return float(0.30 * (self.fck / MPA) ** (2 / 3)) * MPA


def require_covered(concrete: Concrete) -> None:
    """Raise WallError outside the range of the formulas, as for a strength in the wrong unit."""
    for key, low, high in (("fck", 12, 50), ("fyk", 200, 600)):
        value = getattr(concrete, key)
        if not low * MPA <= value <= high * MPA:
            raise WallError(
                Message(
                    "material_strength_out_of_range",
                    "{key} is {value:g} kPa. Give from {low:g} to {high:g} kPa "
                    "({low_mpa} to {high_mpa} MPa)",
                    key=key,
                    value=value,
                    low=low * MPA,
                    high=high * MPA,
                    low_mpa=low,
                    high_mpa=high,
                )
            )
    if not 0 < concrete.axis_distance < inf:
        raise WallError(
            Message(
                "axis_distance_not_positive",
                "axis_distance is {value:g}. Give it in m, above 0",
                value=concrete.axis_distance,
            )
        )
    rules = concrete.rules
    positive = min(rules.alpha_cc, rules.gamma_c, rules.gamma_s, rules.most_steel, rules.Es) > 0
    if not (positive and all(0 <= value < inf for value in astuple(rules))):
        raise WallError(
            Message(
                "concrete_constants_not_positive",
                "give the concrete's partial factors and constants as positive numbers",
            )
        )
