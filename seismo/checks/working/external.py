"""The working of the earth thrust, of sliding and of overturning."""

# ruff: noqa: RUF001
from collections.abc import Iterator, Mapping
from math import atan2, degrees

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step, summed
from walls import Force, force_names
from walls.model import Wall
from walls.pressure.at_rest import AT_REST
from walls.shallow.bodies import with_design_strengths


def _earth_forces(check: Check) -> list[Force]:
    """Return the static earth thrust and its seismic increment."""
    names = (force_names.EARTH_THRUST, force_names.EARTH_INCREMENT)
    return [force for force in check.forces if force.name in names]


def active_thrust_steps(check: Check, body: Wall) -> Iterator[Step]:
    """Yield Mononobe-Okabe's coefficient K and the horizontal thrust Ph, with design strengths.

    A thrust by trial wedges has no short formula, and so no steps.
    """
    earth_forces = _earth_forces(check)
    if body.batter:
        yield quoted("b", body.batter, "°")
    if check.thrust_method != "Mononobe-Okabe" or not earth_forces:
        return
    soil, kh, kv = body.strata[0][0], check.kh or 0.0, check.kv or 0.0
    values = {
        "φ": soil.phi,
        "δ": soil.delta,
        "γ": soil.unit_weight,
        "i": body.backfill.slope,
        "b": body.batter,
        "kh": kh,
        "kv": kv,
        "θ": degrees(atan2(kh, 1 - kv)),
        "H": body.thrust_height,
        "K": check.terms["K"] or 0.0,
        "γG": earth_forces[0].partial_factor,
    }
    numerator = "cos({φ}° - {b}° - {θ}°)²"
    denominator = "cos({θ}°) * cos({b}°)² * cos({δ}° + {b}° + {θ}°)"
    if soil.phi > values["i"] + values["θ"]:  # on a steeper backfill the square root is left out
        denominator += (
            " * (1 + √(sin({φ}° + {δ}°) * sin({φ}° - {i}° - {θ}°)"
            " / (cos({δ}° + {b}° + {θ}°) * cos({i}° - {b}°))))²"
        )
    coefficient = _without_zero_terms(f"{numerator} / ({denominator})", values)
    thrust = _without_zero_terms(
        "{γG} * 0.5 * {γ} * {H}² * (1 - {kv}) * {K} * cos({δ}° + {b}°)", values
    )
    if kh:
        yield step("θ", "atan({kh} / (1 - {kv}))", values, values["θ"], "°")
    yield step("K", coefficient, values, values["K"])
    yield step("Ph", thrust, values, sum(force.horizontal for force in earth_forces), "kN/m")


# The parts of Mononobe-Okabe's formulas that have no effect when a value is zero.
_PARTS_BY_SYMBOL = {
    "b": (" - {b}°", " + {b}°", " * cos({b}°)²"),
    "kh": (" - {θ}°", " + {θ}°", "cos({θ}°) * "),
    "kv": (" * (1 - {kv})",),
}


def _without_zero_terms(formula: str, values: Mapping[str, float]) -> str:
    """Return a formula shortened for a vertical back, and for a zero kh or kv."""
    for symbol, parts in _PARTS_BY_SYMBOL.items():
        if values[symbol] == 0:
            for part in parts:
                formula = formula.replace(part, "")
    return formula


def thrust_at_rest_steps(check: Check, body: Wall) -> Iterator[Step]:
    """Yield K0 and the horizontal thrust Ph at rest, for a backfill of one soil.

    Ph is only quoted if that soil is wet, or if the active thrust is the larger one.
    """
    earth_forces = _earth_forces(check)
    K0, soil = check.terms["K"], body.strata[0][0]
    if K0 is None or not earth_forces:
        return
    values = {
        "φ": soil.phi,
        "γ": soil.unit_weight,
        "i": check.terms.get("i") or 0.0,
        "K0": K0,
        "H": body.thrust_height,
        "kh": check.kh or 0.0,
        "γG": earth_forces[0].partial_factor,
    }
    on_level_ground = f"{body.backfill.K0:g}" if body.backfill.K0 else "(1 - sin({φ}°))"
    yield step("K0", on_level_ground + " * (1 + sin({i}°))", values, K0)
    Ph = sum(force.horizontal for force in earth_forces)
    if check.thrust_method != AT_REST or body.water.behind > body.section.heel[1]:
        yield quoted("Ph", Ph, "kN/m")
    elif check.kh:
        yield step("Ph", "{γG} * {γ} * {H}² * (0.5 * {K0} * cos({i}°) + {kh})", values, Ph, "kN/m")
    else:
        yield step("Ph", "{γG} * {γ} * {H}² * 0.5 * {K0} * cos({i}°)", values, Ph, "kN/m")


def base_friction_steps(check: Check, body: Wall, wall: Wall) -> Iterator[Step]:
    """Yield the coefficient of friction μ on the sliding plane.

    It is that of the base, or that of the soil. On the level plane through the tip of a shear key,
    each counts by its share of the length.
    """
    mu, soil_share = check.terms["tan_base_friction"], check.terms.get("soil_share", 1.0)
    if not mu or soil_share is None or check.factors is None:
        return
    if not body.section.plug:
        yield step("μ", "tan({φb}°)", {"φb": body.foundation.base_friction or 0.0}, mu)
        return
    soil = with_design_strengths(wall, check.factors).foundation
    values = {"φ": soil.phi or 0.0, "φb": soil.base_friction or 0.0, "Ls/L": soil_share}
    if soil_share == 1:
        yield step("μ", "tan({φ}°)", values, mu)
    else:
        yield step("μ", "{Ls/L} * tan({φ}°) + (1 - {Ls/L}) * tan({φb}°)", values, mu)


def _shear_key_steps(check: Check, values: Mapping[str, float]) -> Iterator[Step]:
    """Yield Rk: the share η of the passive force Pk on a shear key, resolved along the base."""
    for force in check.forces:
        if force.name != force_names.PASSIVE_ON_KEY:
            continue
        on_key = {"Pk": -force.horizontal / force.partial_factor, "η": force.partial_factor}
        formula = "{η} * {Pk}"
        if values["α"]:
            formula += " * (cos({α}°) - {μ} * sin({α}°))"
        Kp = check.terms["Kp_key"]
        if Kp:
            yield quoted("Kp", Kp)
        yield step("Rk", formula, {**values, **on_key}, values["Rk"], "kN/m")


def sliding_steps(check: Check, body: Wall) -> Iterator[Step]:
    """Yield the sums T and V of the forces, then the resistance and the demand along the base."""
    forces = [force for force in check.forces if force.kind != "passive"]
    horizontal = [force.horizontal for force in forces]
    vertical = [force.vertical for force in forces]
    vertical_thrusts = [force.vertical for force in forces if force.kind == "thrust"]
    values = {
        "T": sum(horizontal),
        "V": sum(vertical),
        "Pv": sum(vertical_thrusts),
        "α": body.section.tilt,
        "μ": check.terms["tan_base_friction"] or 0.0,
        "A": check.terms.get("adhesion") or 0.0,
        "Rp": check.terms.get("passive") or 0.0,
        "Rk": check.terms.get("key") or 0.0,
    }
    is_net = body.assumptions.thrust_vertical == "net"  # Pv reduces E, and does not add to R
    yield summed("T", "ΣFh", horizontal, values["T"], "kN/m")
    yield summed("V", "ΣFv", vertical, values["V"], "kN/m")
    if is_net:
        yield summed("Pv", "ΣPv", vertical_thrusts, values["Pv"], "kN/m")
    yield from _shear_key_steps(check, values)

    if body.section.tilt:
        resistance = "({V} * cos({α}°) + {T} * sin({α}°)) * {μ} + {V} * sin({α}°)"
        demand = "{T} * cos({α}°)"
        part_of_thrust = "{Pv} * ({μ} * cos({α}°) + sin({α}°))"
    else:
        resistance = "{V} * {μ}"
        demand = "{T}"
        part_of_thrust = "{Pv} * {μ}"
    for symbol in ("A", "Rp", "Rk"):
        if values[symbol]:
            resistance += f" + {{{symbol}}}"
    if is_net:
        resistance += f" - {part_of_thrust}"
        demand += f" - {part_of_thrust}"
    if check.base and check.base.normal > 0:
        yield step("R", resistance, values, check.resistance, check.unit)
        yield step("E", demand, values, check.demand, check.unit)


def overturning_steps(check: Check, body: Wall) -> Iterator[Step]:
    """Yield the sums of the resisting and of the overturning moments about the toe."""
    pivot, forces = check.pivot or (0.0, 0.0), check.forces
    if check.method == "split":
        resisting = [force.vertical * (force.x - pivot[0]) for force in forces]
        overturning = [force.horizontal * (force.y - pivot[1]) for force in forces]
        yield summed("R", "Σ Fv * x", resisting, check.resistance, check.unit)
        yield summed("E", "Σ Fh * y", overturning, check.demand, check.unit)
    else:
        resisting = [-force.moment(pivot) for force in forces if force.kind == "weight"]
        overturning = [force.moment(pivot) for force in forces if force.kind != "weight"]
        yield summed("R", "Σ W * x", resisting, check.resistance, check.unit)
        yield summed("E", "ΣM", overturning, check.demand, check.unit)
