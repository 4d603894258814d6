"""The rule kh = amax / r, which OPCM 3274 took from EN 1998-5."""

from seismo.codes.base import GroundMotionParameters, Rule, StructureTraits, no_wall_coefficient
from seismo.messages import Message, phrase, prefixed

TALLEST = 10.0  # m: a taller wall should take its kh from a site response analysis


def rule_by_r(
    motion: GroundMotionParameters,
    structure: StructureTraits,
    r: float,
    description: str,
    clause: str,
    kv_ratio: float,
) -> Rule:
    """Return the rule kh = amax / r, with the seismic increment at H / 2.

    `r` and `description` are those of the wall if it is free to move. r is 1 instead if the wall
    is restrained or anchored, or if its backfill is saturated.
    """
    if motion.limit_state != "SLV" and motion.amax is not None:
        reason = no_wall_coefficient(motion.limit_state)
        return Rule(clause, kv_ratio, lacking=reason, increment_height=0.5)
    warnings = []
    if structure.restrained:
        r, description = 1.0, phrase("a wall that cannot move")
    elif structure.embedded and structure.embedded.anchored:
        r, description = 1.0, phrase("an anchored wall")
    elif structure.saturated and r > 1:
        r, description = 1.0, phrase("saturated fill")
        warnings.append(
            Message(
                "r_is_one_for_saturated_fill",
                "r = 1, as for saturated cohesionless soil, because fill lies under water. If its "
                "pore pressure cannot rise, set seismic.r to use another value",
            )
        )
    if (structure.height or 0) > TALLEST and motion.mean_peak is None:
        warnings.append(
            Message(
                "tall_wall_needs_site_response",
                "for a wall above {height:g} m the code takes kh from the mean peak acceleration "
                "of a site response analysis: give [column]. The kh used here is that of a lower "
                "wall",
                height=TALLEST,
            )
        )
    return Rule(
        prefixed(clause, description),
        kv_ratio,
        1 / r,
        increment_height=0.5,
        warnings=tuple(warnings),
    )
