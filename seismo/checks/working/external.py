"""The working of the earth thrust, of sliding and of overturning."""

from collections.abc import Iterator
from math import atan2, degrees

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step, summed
from walls.model import Wall
from walls.pressure.at_rest import AT_REST
from walls.shallow.bodies import with_design_strengths

# ruff: noqa: RUF001


def active_thrust_steps(check: Check, body: Wall) -> Iterator[Step]:
    """Mononobe-Okabe's, with design strengths. No short formula gives a trial wedge's."""
    earth = [force for force in check.forces if force.name in ("earth thrust", "earth increment")]
    if body.batter:
        yield quoted("b", body.batter, "°")
    if check.thrust_method != "Mononobe-Okabe" or not earth:
        return
    soil, kh, kv = body.strata[0][0], check.kh or 0.0, check.kv or 0.0
    known = {
        **{"φ": soil.phi, "δ": soil.delta, "γ": soil.unit_weight, "i": body.backfill.slope},
        **{"b": body.batter, "kh": kh, "kv": kv, "θ": degrees(atan2(kh, 1 - kv))},
        **{"H": body.thrust_height, "K": check.terms["K"] or 0.0, "γG": earth[0].partial_factor},
    }
    above, below = "sin({φ}° + {δ}°) * sin({φ}° - {i}° - {θ}°)", "cos({δ}° + {b}° + {θ}°)"
    bracket = f" * (1 + √({above} / ({below} * cos({{i}}° - {{b}}°))))²" * (
        soil.phi > known["i"] + known["θ"]
    )
    K = (
        "cos({φ}° - {b}° - {θ}°)² / (cos({θ}°) * cos({b}°)² * cos({δ}° + {b}° + {θ}°)"
        + bracket
        + ")"
    )
    P = "{γG} * 0.5 * {γ} * {H}² * (1 - {kv}) * {K} * cos({δ}° + {b}°)"
    idle = [" - {b}°", " + {b}°", " * cos({b}°)²"] * (not body.batter)
    idle += [" - {θ}°", " + {θ}°", "cos({θ}°) * "] * (not kh) + [" * (1 - {kv})"] * (not kv)
    for part in idle:
        K, P = K.replace(part, ""), P.replace(part, "")
    if kh:
        yield step("θ", "atan({kh} / (1 - {kv}))", known, known["θ"], "°")
    yield step("K", K, known, known["K"])
    yield step("Ph", P, known, sum(force.horizontal for force in earth), "kN/m")


def thrust_at_rest_steps(check: Check, body: Wall) -> Iterator[Step]:
    """For one soil. The thrust itself is worked if that soil is dry and the active one is less."""
    earth = [force for force in check.forces if force.name in ("earth thrust", "earth increment")]
    K0, soil = check.terms["K"], body.strata[0][0]
    if K0 is None or not earth:
        return
    known = {"φ": soil.phi, "γ": soil.unit_weight, "i": check.terms.get("i") or 0.0, "K0": K0}
    known |= {"H": body.thrust_height, "kh": check.kh or 0.0, "γG": earth[0].partial_factor}
    level = f"{body.backfill.K0:g}" if body.backfill.K0 else "(1 - sin({φ}°))"
    yield step("K0", level + " * (1 + sin({i}°))", known, K0)
    Ph = sum(force.horizontal for force in earth)
    if check.thrust_method != AT_REST or body.water.behind > body.section.heel[1]:
        yield quoted("Ph", Ph, "kN/m")
    elif check.kh:
        yield step("Ph", "{γG} * {γ} * {H}² * (0.5 * {K0} * cos({i}°) + {kh})", known, Ph, "kN/m")
    else:
        yield step("Ph", "{γG} * {γ} * {H}² * 0.5 * {K0} * cos({i}°)", known, Ph, "kN/m")


def base_friction_steps(check: Check, body: Wall, wall: Wall) -> Iterator[Step]:
    """The base's, the soil's or, on the level plane through a key's tip, each by its share."""
    mu, share = check.terms["tan_base_friction"], check.terms.get("soil_share", 1.0)
    if not mu or share is None or check.factors is None:
        return
    if not body.section.plug:
        yield step("μ", "tan({φb}°)", {"φb": body.foundation.base_friction or 0.0}, mu)
        return
    soil = with_design_strengths(wall, check.factors).foundation
    known = {"φ": soil.phi or 0.0, "φb": soil.base_friction or 0.0, "Ls/L": share}
    if share == 1:
        yield step("μ", "tan({φ}°)", known, mu)
    else:
        yield step("μ", "{Ls/L} * tan({φ}°) + (1 - {Ls/L}) * tan({φb}°)", known, mu)


def _on_key(check: Check, known: dict[str, float]) -> Iterator[Step]:
    """The part of the passive force on a key that counts, resolved along the base."""
    for force in check.forces:
        if force.name == "passive on key":
            own = {"Pk": -force.horizontal / force.partial_factor, "η": force.partial_factor}
            along = " * (cos({α}°) - {μ} * sin({α}°))" if known["α"] else ""
            if Kp := check.terms["Kp_key"]:
                yield quoted("Kp", Kp)
            yield step("Rk", "{η} * {Pk}" + along, known | own, known["Rk"], "kN/m")


def sliding_steps(check: Check, body: Wall) -> Iterator[Step]:
    forces = [force for force in check.forces if force.kind != "passive"]
    terms, net = check.terms, body.assumptions.thrust_vertical == "net"
    parts = {
        "T": ("ΣFh", [force.horizontal for force in forces]),
        "V": ("ΣFv", [force.vertical for force in forces]),
        "Pv": ("ΣPv", [force.vertical for force in forces if force.kind == "thrust"]),
    }
    known = {"α": body.section.tilt, "μ": terms["tan_base_friction"] or 0.0}
    known |= {"A": terms.get("adhesion") or 0.0, "Rp": terms.get("passive") or 0.0}
    for symbol, (formula, values) in list(parts.items())[: 2 + net]:
        known[symbol] = sum(values)
        yield summed(symbol, formula, values, known[symbol], "kN/m")
    known["Rk"] = terms.get("key") or 0.0
    yield from _on_key(check, known)
    R, E, helps = "{V} * {μ}", "{T}", " - {Pv} * {μ}"
    if body.section.tilt:
        R = "({V} * cos({α}°) + {T} * sin({α}°)) * {μ} + {V} * sin({α}°)"
        E, helps = "{T} * cos({α}°)", " - {Pv} * ({μ} * cos({α}°) + sin({α}°))"
    R += "".join(f" + {{{symbol}}}" for symbol in ("A", "Rp", "Rk") if known[symbol])
    if check.base and check.base.normal > 0:
        yield step("R", R + helps * net, known, check.resistance, check.unit)
        yield step("E", E + helps * net, known, check.demand, check.unit)


def overturning_steps(check: Check, body: Wall) -> Iterator[Step]:
    pivot, forces = check.pivot or (0.0, 0.0), check.forces
    if check.method == "split":
        resists = "Σ Fv * x", [force.vertical * (force.x - pivot[0]) for force in forces]
        drives = "Σ Fh * y", [force.horizontal * (force.y - pivot[1]) for force in forces]
    else:
        resists = "Σ W * x", [-force.moment(pivot) for force in forces if force.kind == "weight"]
        drives = "ΣM", [force.moment(pivot) for force in forces if force.kind != "weight"]
    yield summed("R", *resists, check.resistance, check.unit)
    yield summed("E", *drives, check.demand, check.unit)
