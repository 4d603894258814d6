"""The working of each check. Every result on the right is the study's own."""

# ruff: noqa: RUF001
from collections.abc import Iterator
from math import atan2, degrees, isfinite

from seismo.action.displacement import Displacement
from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step, summed
from seismo.codes.action import Action
from seismo.report.document import ground
from seismo.report.document.bearing import bearing_steps
from seismo.studies.check.study import CheckResult
from walls.model import Wall
from walls.pressure.at_rest import AT_REST
from walls.shallow.bodies import with_design_strengths

# For each kind of check, what its symbols mean.
SYMBOLS: dict[tuple[str, ...], str] = {
    ("sliding", "overturning", "bearing"): (
        "In the formulas, angles and strengths are design values. H is the height of the thrust "
        "plane, b its batter, i the ground's slope, and γG the factor on the thrust, whose "
        "horizontal and vertical parts are Ph and Pv. α is the base's tilt, φb its friction, A its "
        "adhesion, and Rp the share of the passive resistance. q is the pressure beside the base. "
        "The factors s, d, i, b, g and z are for shape, depth, the load's inclination, tilt, slope "
        "and the soil's inertia."
    ),
    ("rotation",): (
        "Pp is the passive force at its limit, and z its arm. For a support, A is its force per "
        "metre, s its spacing and ψ its inclination."
    ),
    ("anchor_length",): (
        "Ls and Lc clear the static and the seismic wedge, and Le is Ls lengthened."
    ),
    ("bending", "shear"): (
        "For a section, h is the thickness, d the effective depth and x that of the neutral axis, "
        "in m. As is in cm²/m, fck in MPa, and fcd and fyd in kPa. C and T are the forces in the "
        "concrete and in the steel."
    ),
    ("tilt",): "The top moves by d1 as the wall tilts, and by d2 as it slides.",
    **ground.SYMBOLS,
}
KEY_SYMBOLS = (
    "With a key, Pk is the passive force on its face, η the share of it that counts, and Rk its "
    "effect along the base. On a plane through the key's tip, soil slides on soil over the share "
    "Ls/L of the length."
)


def action_steps(action: Action) -> Iterator[Step]:
    """From ag to kh and kv."""
    known = {key: value for key, value in vars(action).items() if isinstance(value, float)}
    if action.amax and action.ag and action.SS and action.ST:
        yield step("amax", "{SS} * {ST} * {ag}", known, action.amax, "g")
    if action.amax and action.beta and action.source != "kh":
        yield step("kh", "{β} * {amax}", known | {"β": action.beta}, action.kh)
    else:
        yield quoted("kh", action.kh)
    ratio = action.kv_ratio
    yield step("kv", f"{ratio:g} * {{kh}}", known, action.kv) if ratio else quoted("kv", action.kv)


def check_steps(check: Check, found: Displacement | None, result: object) -> Iterator[Step]:
    """Down to its factor. `found` is the displacement that a check of one is for."""
    name, steps = check.name.removeprefix("joint_"), list[Step]()
    if check.body and isfinite(check.demand):
        steps += (_at_rest if check.body.restrained else _thrust)(check, check.body)
        if name == "sliding" and isinstance(result, CheckResult) and isinstance(result.wall, Wall):
            steps += _friction(check, check.body, result.wall)
        own = {"sliding": _sliding, "overturning": _overturning}.get(name, bearing_steps)
        steps += own(check, check.body)
    elif check.name == "tilt":
        steps += _tilt(check)
    elif found:
        steps += _displacement(found)
    elif isfinite(check.demand) and isinstance(result, CheckResult):
        steps += _structure(check, result)
        steps += ground.ground_steps(check)
    yield from steps
    known, worked = {"R": check.resistance, "E": check.demand}, {one.symbol for one in steps}
    yield from (quoted(key, value, check.unit) for key, value in known.items() if key not in worked)
    if check.demand > 0 and isfinite(check.demand):
        yield step("F", "{R} / {E}", known, check.factor)


def _thrust(check: Check, body: Wall) -> Iterator[Step]:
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


def _at_rest(check: Check, body: Wall) -> Iterator[Step]:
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


def _friction(check: Check, body: Wall, wall: Wall) -> Iterator[Step]:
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


def _sliding(check: Check, body: Wall) -> Iterator[Step]:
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


def _overturning(check: Check, body: Wall) -> Iterator[Step]:
    pivot, forces = check.pivot or (0.0, 0.0), check.forces
    if check.method == "split":
        resists = "Σ Fv * x", [force.vertical * (force.x - pivot[0]) for force in forces]
        drives = "Σ Fh * y", [force.horizontal * (force.y - pivot[1]) for force in forces]
    else:
        resists = "Σ W * x", [-force.moment(pivot) for force in forces if force.kind == "weight"]
        drives = "ΣM", [force.moment(pivot) for force in forces if force.kind != "weight"]
    yield summed("R", *resists, check.resistance, check.unit)
    yield summed("E", *drives, check.demand, check.unit)


def _tilt(check: Check) -> Iterator[Step]:
    tilting, sliding = check.terms["tilting"], check.terms["sliding"]
    if tilting is not None and sliding is not None:
        yield step("E", "{d1} + {d2}", {"d1": tilting, "d2": sliding}, check.demand, check.unit)


def _displacement(found: Displacement) -> Iterator[Step]:
    each = [run.newmark for run in found.runs]
    if found.design is None:
        return
    if found.method == "newmark" and found.statistic == "mean" and sum(map(bool, each)) > 1:
        total = summed("E", "Σd / n", each, found.design, "m")
        yield total._replace(numbers=total.numbers and f"({total.numbers}) / {len(each)}")
    elif found.site and found.kc and found.method == "richards_elms" and found.design:
        known = {"vg": found.site.pgv, "amax": found.site.pga, "kc": found.kc}
        law = "0.087 * {vg}² / (9.80665 * {amax}) * ({amax} / {kc})^4"
        yield step("E", law, known, found.design, "m")


def _structure(check: Check, result: CheckResult) -> Iterator[Step]:
    known = {key: value for key, value in check.terms.items() if value is not None}
    wall, R, E = result.wall, check.resistance, check.demand
    if (
        check.name == "rotation"
        and check.pivot
        and not ("d0" in known and known.get("prop_force") == 0)
    ):
        sense = 1 if "d0" in known else -1
        moments = {f: sense * f.moment(check.pivot) for f in check.forces if f.y != check.pivot[1]}
        drives = [M for f, M in moments.items() if f.kind in ("thrust", "inertia", "water")]
        yield from [summed("E", "ΣM", drives, E, check.unit)] * bool(drives)
        for force in (f for f in moments if f.name == "passive in front"):
            own = {"Pp": -force.horizontal * check.factor, "z": abs(force.y - check.pivot[1])}
            yield step("R", "{Pp} * {z}", own, R, check.unit)
    elif check.name == "anchor_force" and not isinstance(wall, Wall) and wall.anchor:
        own = {"A": known["support_force"], "s": wall.anchor.spacing}
        yield step(
            "E", "{A} * {s} / cos({ψ}°)", own | {"ψ": wall.anchor.inclination}, E, check.unit
        )
    elif check.name == "anchor_force" and isinstance(wall, Wall):
        pull = next(one.force for one in wall.anchors if one.name == check.part)
        yield step("E", "{γG} * {T}", {"γG": E / pull, "T": pull}, E, check.unit)
    elif check.name == "anchor_length" and "Le" in known:
        amax = (known["Le"] / known["Ls"] - 1) / 1.5
        yield step("Le", "{Ls} * (1 + 1.5 * {amax})", known | {"amax": amax}, known["Le"], "m")
        yield step("E", "max({Le}; {Lc})", known | {"Lc": known["L_seismic"]}, E, "m")
    elif check.name == "shear":
        known |= {"k": min(1 + (0.2 / known["d"]) ** 0.5, 2), "f": known["fck"] / 1000}
        known["ρ"] = min(known["As"] / known["d"], 0.02)
        yield step("k", "min(1 + √(0.2 / {d}); 2)", known, known["k"])
        yield step(
            "100ρ",
            "100 * min({As} / 10000 / {d}; 0.02)",
            known | {"As": 1e4 * known["As"]},
            100 * known["ρ"],
        )
        v = "max(0.12 * {k} * ({100ρ} * {fck})^(1/3); 0.035 * {k}^1.5 * √({fck}))"
        V = f"max((1000 * {v} + 0.15 * min({{N}} / {{h}}; 0.2 * {{fcd}})) * {{d}}; 0)"
        yield step("R", V, known | {"fck": known["f"], "100ρ": 100 * known["ρ"]}, R, check.unit)
    elif (
        check.name == "bending"
        and check.method == "given bars"
        and 0 < known["x"] < 0.5 * known["d"]
        and R
    ):
        known |= {"C": 0.8 * known["x"] * known["fcd"], "T": known["As"] * known["fyd"]}
        yield step("C", "0.8 * {x} * {fcd}", known, known["C"], "kN/m")
        yield step(
            "T", "{As} / 10000 * {fyd}", known | {"As": 1e4 * known["As"]}, known["T"], "kN/m"
        )
        M = "{C} * ({h} - 0.8 * {x}) / 2 + (2 * {T} + {N} - {C}) * ({d} - {h} / 2)"
        yield step("R", M, known, R, check.unit)
