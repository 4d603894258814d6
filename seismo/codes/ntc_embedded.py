"""Embedded walls and concrete in the NTC of 2008 and 2018."""

from math import log

from seismo.codes.base import ROTATION, Approach, Combination, EmbeddedWallTraits, Rule
from walls.concrete.materials import Rules
from walls.forces import Factors

CONCRETE = Rules(alpha_cc=0.85)
CLAUSES = {"anchors": "7.11.6.4", "concrete": "4.1.2"}
DEFAULTS = {"wall.overdig": True}  # 6.5.2.2
LARGEST_US = 0.005  # of the wall's whole length
LEAST_SHARE = 0.2  # alpha beta
_CLAUSE = "7.11.6.3.1"


def rule(sheet: EmbeddedWallTraits, amax: float | None = None) -> Rule:
    """kh = alpha beta amax; beta = ln(1.8 m / us) / 7.4, up to 1; alpha = 1 in front; kv = 0.

    beta is 1 for a wall that does not yield below amax: no ductile mechanism forms (C7.11.6.3).
    """
    us, warnings = sheet.us, []
    if us and amax and sheet.kc is not None and sheet.kc >= amax:
        us = 0.0
        warnings.append(
            f"beta is 1, whatever wall.us is: kc = {sheet.kc:.3f} is not below amax = {amax:.3f}, "
            "so the wall does not yield and feels all of the earthquake"
        )
    if sheet.length and us > (most := LARGEST_US * sheet.length) * (1 + 1e-9):
        us = most
        warnings.append(
            f"wall.us is taken as {100 * us:.2f} cm: 0.005 of the wall's length at most"
        )
    beta = min(1.0, log(1.8 / us) / 7.4) if us else 1.0
    if sheet.alpha * beta < LEAST_SHARE:
        warnings.append(f"alpha beta is raised from {sheet.alpha * beta:.3f} to {LEAST_SHARE:g}")
    return Rule(
        f"{_CLAUSE}: alpha = {sheet.alpha:g}, beta = {beta:.3f}",
        0.0,
        max(sheet.alpha * beta, LEAST_SHARE),
        passive_beta=max(beta, LEAST_SHARE),
        us=us if beta < 1 else None,
        warnings=tuple(warnings),
    )


def approach(
    static: dict[str, Factors], seismic: dict[str, Factors], *overall: Combination
) -> Approach:
    """Rotation under each named set of factors; then global stability, static and seismic."""
    return Approach(
        *(
            (*(Combination(name, (ROTATION,), on, clause) for name, on in sets.items()), ground)
            for sets, clause, ground in zip(
                (static, seismic), ("6.5.3.1.2", "7.11.6.3.2"), overall, strict=True
            )
        )
    )
