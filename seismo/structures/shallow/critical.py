"""The critical coefficients of a wall on a base."""

from collections.abc import Iterator, Mapping
from math import inf

from seismo.checks.critical import Critical
from seismo.checks.external import LABELS, joint_mechanisms
from seismo.messages import Message, listed_with_and, phrase
from walls.forces import Earthquake
from walls.ground.layer_bearing import LayerBearing, is_within_reach
from walls.ground.soils import layers_under
from walls.model import Wall
from walls.shallow.bodies import above_joint
from walls.shallow.checks import STABILITY
from walls.shallow.critical import Yield, backfill_limit, critical_coefficient, kc_is_above
from walls.shallow.mechanisms import Mechanism


def critical_coefficients(wall: Wall, rules: Earthquake, every: bool) -> Critical:
    """Return each mechanism's kc, with a warning wherever sliding is not the first to yield.

    Without `every`, a mechanism that outlasts sliding is not solved for, and has an infinite kc.
    """
    sliding = critical_coefficient(wall, "sliding", rules)
    yields = {"sliding": sliding}

    def yield_of(mechanism: str | Mechanism) -> Yield:
        if not every and sliding.kc and kc_is_above(wall, mechanism, rules, sliding.kc):
            return Yield(inf)
        return critical_coefficient(wall, mechanism, rules)

    yields["overturning"] = yield_of("overturning")
    in_bearing = [yield_of("bearing")]
    for index, layer in enumerate(layers_under(wall.foundation)):
        if is_within_reach(wall, layer):
            in_bearing.append(yield_of(LayerBearing(index)))
    yields["bearing"] = min(in_bearing, key=lambda point: point.kc or -1)
    kc_by_joint: dict[str, float | None] = {}
    for level in wall.section.joints:
        label = phrase("the joint at {level:g} m", level=level)
        kc_by_joint[label] = joint_kc(wall, level, rules)
    kc_by_label = {LABELS[name]: point.kc for name, point in yields.items()} | kc_by_joint
    fill_limit = backfill_limit(wall)
    return Critical(
        sliding=sliding.kc,
        overturning=yields["overturning"].kc,
        bearing=yields["bearing"].kc,
        joints=tuple(kc_by_joint.values()),
        backfill=fill_limit,
        limited=tuple(name for name, point in yields.items() if point.limited),
        warnings=tuple(_warnings(wall, kc_by_label, sliding, fill_limit)),
    )


def joint_kc(wall: Wall, level: float, rules: Earthquake) -> float | None:
    """Return the lesser kc of sliding and overturning on a joint; None if it fails at kh = 0."""
    upper_part = above_joint(wall, level)
    mechanisms = [name for name in joint_mechanisms(wall).values() if name in STABILITY]
    coefficients = [critical_coefficient(upper_part, name, rules).kc for name in mechanisms]
    return min(coefficients, key=lambda kc: kc or -1)


def _warnings(
    wall: Wall, kc_by_label: Mapping[str, float | None], sliding: Yield, fill_limit: float
) -> Iterator[str]:
    failing = [label for label, kc in kc_by_label.items() if kc is None]
    if failing:
        yield Message(
            "wall_fails_statically",
            "the wall fails statically, in {mechanisms}, even with no partial factors: it has no "
            "displacement",
            mechanisms=listed_with_and(failing),
        )
        return
    if fill_limit == 0:
        yield Message(
            "fill_at_limit_statically",
            "the fill stands at its limit with no earthquake: there is no displacement",
        )
        return
    if sliding.limited:
        yield Message(
            "fill_limit_governs_kc",
            "the fill reaches its own limit (slope = phi - theta) at kh = {limit:.3f}, before the "
            "wall slides: that limit governs, and is taken as kc",
            limit=fill_limit,
        )
    if wall.restrained:
        return
    sliding_kc = sliding.kc or 0.0
    for label, kc in kc_by_label.items():
        if kc and kc < sliding_kc:
            yield Message(
                "mechanism_yields_before_sliding",
                "{mechanism} yields at kh = {kc:.3f}, before sliding at {sliding_kc:.3f}: the wall "
                "may tilt",
                mechanism=label,
                kc=kc,
                sliding_kc=sliding_kc,
            )
