"""The critical coefficients of a wall on a base."""

from collections.abc import Iterator
from math import inf

from seismo.checks.critical import Critical
from seismo.checks.external import joint_mechanisms
from walls.forces import Earthquake
from walls.model import Wall
from walls.shallow.bodies import above_joint
from walls.shallow.checks import STABILITY
from walls.shallow.critical import Yield, backfill_limit, critical_coefficient, outlasts


def critical_coefficients(wall: Wall, rules: Earthquake, every: bool) -> Critical:
    """Each mechanism's kc, with a warning wherever sliding is not the first to yield.

    Without `every`, a mechanism that outlasts sliding is not solved for, and has an infinite kc.
    """
    found = {"sliding": (first := critical_coefficient(wall, "sliding", rules))}
    for name in ("overturning", "bearing"):
        later = not every and first.kc and outlasts(wall, name, rules, first.kc)
        found[name] = Yield(inf) if later else critical_coefficient(wall, name, rules)
    kc = {name: point.kc for name, point in found.items()}
    joints = {}
    for level in wall.section.joints:
        names = (name for name in joint_mechanisms(wall).values() if name in STABILITY)
        own = (critical_coefficient(above_joint(wall, level), name, rules) for name in names)
        joints[f"the joint at {level:g} m"] = min(
            (point.kc for point in own), key=lambda k: k or -1
        )
    limit = backfill_limit(wall)
    limited = tuple(name for name, point in found.items() if point.limited)
    warnings = tuple(_warnings(kc | joints, limit, "sliding" in limited, not wall.restrained))
    return Critical(
        **kc, joints=tuple(joints.values()), backfill=limit, limited=limited, warnings=warnings
    )


def _warnings(
    kc: dict[str, float | None], limit: float, fill_first: bool, moves: bool
) -> Iterator[str]:
    if failing := [name for name, value in kc.items() if value is None]:
        yield (
            f"the wall fails statically, in {' and '.join(failing)}, even with no partial "
            "factors: it has no displacement"
        )
    elif limit == 0:
        yield "the fill stands at its limit with no earthquake: there is no displacement"
    else:
        if fill_first:
            yield (
                f"the fill reaches its own limit (slope = phi - theta) at kh = {limit:.3f}, "
                "before the wall slides: that limit governs, and is taken as kc"
            )
        sliding = kc["sliding"] or 0.0
        for name, value in kc.items():
            if moves and value and value < sliding:
                yield (
                    f"{name} yields at kh = {value:.3f}, before sliding at {sliding:.3f}: the "
                    "wall may tilt"
                )
