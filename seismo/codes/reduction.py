"""The rule kh = amax / r, which OPCM 3274 took from EN 1998-5."""

from seismo.codes.base import GroundMotionParameters, Rule, StructureTraits

TALLEST = 10.0  # m


def by_r(
    found: GroundMotionParameters,
    structure: StructureTraits,
    free: tuple[float, str],
    clause: str,
    kv_ratio: float,
) -> Rule:
    """`free` is r for a wall that can move, with its reason. The increment acts at H / 2."""
    if found.limit_state != "SLV" and found.amax is not None:
        lacking = (
            f"seismic.limit_state: the code has no coefficient for walls at {found.limit_state}"
        )
        return Rule(clause, kv_ratio, lacking=lacking, increment_height=0.5)
    (r, reason), warnings = free, []
    if structure.restrained:
        r, reason = 1.0, "a wall that cannot move"
    elif structure.embedded and structure.embedded.anchored:
        r, reason = 1.0, "an anchored wall"
    elif structure.saturated and r > 1:
        r, reason = 1.0, "saturated fill"
        warnings.append(
            "r = 1, as for saturated cohesionless soil, because fill lies under water. If its "
            "pore pressure cannot rise, seismic.r overrides that"
        )
    if (structure.height or 0) > TALLEST and found.mean_peak is None:
        warnings.append(
            f"above {TALLEST:g} m the code would have kh from the mean peak acceleration of a "
            "site response analysis: give [column]. This kh is that of a lower wall"
        )
    return Rule(
        f"{clause}: {reason}", kv_ratio, 1 / r, increment_height=0.5, warnings=tuple(warnings)
    )
