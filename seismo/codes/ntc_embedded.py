"""Embedded walls and concrete in the NTC of 2008 and 2018."""

from math import log

from seismo.codes.base import ROTATION, Approach, Combination, EmbeddedWallTraits, Rule
from seismo.messages import Message, phrase
from walls.concrete.materials import Rules
from walls.forces import Factors

CONCRETE = Rules(alpha_cc=0.85)
CLAUSES = {"anchors": "7.11.6.4", "concrete": "4.1.2"}
DEFAULTS = {"wall.overdig": True}  # 6.5.2.2
LARGEST_US = 0.005  # as a fraction of the wall's total length
LEAST_ALPHA_BETA = 0.2
_CLAUSE = "7.11.6.3.1"


def rule(wall: EmbeddedWallTraits, amax: float | None = None) -> Rule:
    """Return the rule for an embedded wall (7.11.6.3.1), with amax in g and us in m.

        kh = alpha beta amax, at least 0.2 amax
        beta = ln(1.8 / us) / 7.4, at most 1

    The soil in front has alpha = 1, and kv = 0. beta is 1 for a wall that does not yield below
    amax, because no ductile mechanism forms (C7.11.6.3).
    """
    us, warnings = wall.us, []
    if us and amax and wall.kc is not None and wall.kc >= amax:
        us = 0.0
        warnings.append(
            Message(
                "embedded_wall_does_not_yield",
                "beta is 1, whatever wall.us is: kc = {kc:.3f} is not below amax = {amax:.3f}, so "
                "the wall does not yield and takes the full acceleration",
                kc=wall.kc,
                amax=amax,
            )
        )
    if wall.length and us > LARGEST_US * wall.length * (1 + 1e-9):
        us = LARGEST_US * wall.length
        warnings.append(
            Message(
                "us_limited_by_wall_length",
                "wall.us is taken as {us_cm:.2f} cm, because it may be at most 0.005 of the "
                "wall's length",
                us_cm=100 * us,
            )
        )
    beta = min(1.0, log(1.8 / us) / 7.4) if us else 1.0
    if wall.alpha * beta < LEAST_ALPHA_BETA:
        warnings.append(
            Message(
                "alpha_beta_raised_to_minimum",
                "alpha beta is raised from {product:.3f} to {minimum:g}, the code's minimum",
                product=wall.alpha * beta,
                minimum=LEAST_ALPHA_BETA,
            )
        )
    return Rule(
        phrase(
            "{clause}: alpha = {alpha:g}, beta = {beta:.3f}",
            clause=_CLAUSE,
            alpha=wall.alpha,
            beta=beta,
        ),
        kv_ratio=0.0,
        beta=max(wall.alpha * beta, LEAST_ALPHA_BETA),
        passive_beta=max(beta, LEAST_ALPHA_BETA),
        us=us if beta < 1 else None,
        warnings=tuple(warnings),
    )


def approach(
    static: dict[str, Factors],
    seismic: dict[str, Factors],
    static_global: Combination,
    seismic_global: Combination,
) -> Approach:
    """Return the approach that checks rotation under each set of factors, and global stability."""
    return Approach(
        static=(*_rotation_combinations(static, "6.5.3.1.2"), static_global),
        seismic=(*_rotation_combinations(seismic, "7.11.6.3.2"), seismic_global),
    )


def _rotation_combinations(factor_sets: dict[str, Factors], clause: str) -> list[Combination]:
    return [
        Combination(name, (ROTATION,), factors, clause) for name, factors in factor_sets.items()
    ]
