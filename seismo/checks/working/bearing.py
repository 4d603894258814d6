"""The working of a check of bearing, or of a joint's crushing."""

# ruff: noqa: RUF001, RUF002
from collections.abc import Iterator, Mapping
from math import radians, tan

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step, summed
from walls.model import Wall

_NGAMMA = {
    "hansen": "1.5 * ({Nq} - 1) * tan({φ}°)",
    "vesic": "2 * ({Nq} + 1) * tan({φ}°)",
    "en1997": "2 * ({Nq} - 1) * tan({φ}°)",
}
_CAPACITY_TERMS = {"c": "{c} * {Nc}", "q": "{q} * {Nq}", "γ": "0.5 * {γ} * {B′} * {Nγ}"}
# For shape, depth, the load's inclination, the base's tilt, the ground's slope and its inertia.
_CORRECTIONS = ("s", "d", "i", "b", "g", "z")


def bearing_steps(check: Check, body: Wall) -> Iterator[Step]:
    """Yield the resultant on the base, its eccentricity, and the load that the soil can bear."""
    base = check.base
    if base is None or base.normal <= 0:
        return
    pivot = check.pivot or (0.0, 0.0)
    moments = [force.moment(pivot) for force in check.forces]
    values = {name.replace("gamma", "γ"): value for name, value in check.known_terms.items()}
    values |= {
        "N": base.normal,
        "T": abs(base.shear),
        "M": sum(moments),
        "B": body.section.width,
        "e": base.eccentricity,
        "|e|": abs(base.eccentricity),
        "B′": base.effective_width,
    }
    if body.section.tilt:
        yield quoted("N", base.normal, "kN/m")
        yield quoted("T", base.shear, "kN/m")
    else:
        yield summed("N", "ΣFv", (force.vertical for force in check.forces), base.normal, "kN/m")
        yield summed("T", "ΣFh", (force.horizontal for force in check.forces), base.shear, "kN/m")
    yield summed("M", "ΣM", moments, values["M"], "kNm/m")
    yield step("e", "{B} / 2 + {M} / {N}", values, base.eccentricity, "m")
    if not base.effective_width:
        return
    yield step("B′", "{B} - 2 * {|e|}", values, base.effective_width, "m")

    if "load_factor" in values:
        values["λ"] = values["load_factor"]
        yield step("R", "{λ} * {N}", values, check.resistance, "kN/m")
    elif "q_lim" in values and "Nq" in values:
        yield from _drained_capacity_steps(check, body, values)
    elif "q_lim" in values:
        yield _undrained_capacity_step(body, values)

    if check.unit == "kPa":  # the check is on the peak pressure
        if base.compressed_width == body.section.width:
            peak_pressure = "{N} / {B} * (1 + 6 * {|e|} / {B})"
        else:
            peak_pressure = "4 * {N} / (3 * {B′})"
        yield step("E", peak_pressure, values, check.demand, "kPa")
    elif "q_lim" in values:
        values["qlim"] = values["q_lim"]
        yield step("R", "{qlim} * {B′}", values, check.resistance, "kN/m")


def _static_method(body: Wall) -> str:
    """Return the method of the bearing capacity factors. EN 1998-5 takes those of EN 1997."""
    method = body.assumptions.bearing
    return "en1997" if method == "en1998" else method


def _drained_capacity_steps(
    check: Check, body: Wall, base_values: Mapping[str, float]
) -> Iterator[Step]:
    """Yield the factors, and then qlim = c Nc + q Nq + 0.5 γ B′ Nγ with its corrections, in kPa."""
    soil, method = body.foundation, _static_method(body)
    assert soil.phi is not None
    values = {**base_values, "φ": soil.phi, "c": soil.cohesion, "α": max(body.section.tilt, 0.0)}
    effective_width = values["B′"]
    cohesion_force = effective_width * soil.cohesion / tan(radians(soil.phi))
    values["w"] = values["T"] / (values["N"] + cohesion_force)
    aspect_ratio = min(effective_width / body.length, 1.0)
    values["m"] = (2 + aspect_ratio) / (1 + aspect_ratio)

    yield step("Nq", "exp(π * tan({φ}°)) * tan(45° + {φ}° / 2)²", values, values["Nq"])
    yield step("Nγ", _NGAMMA[method], values, values["Nγ"])
    if soil.cohesion:
        yield step("Nc", "({Nq} - 1) / tan({φ}°)", values, values["Nc"])
        yield step("w", "{T} / ({N} + {B′} * {c} / tan({φ}°))", values, values["w"])
    else:
        yield step("w", "{T} / {N}", values, values["w"])
    for symbol, formula in _inclination_formulas(method, values["α"]).items():
        if values[symbol]:
            yield step(symbol, formula, values, values[symbol])
        else:
            yield quoted(symbol, 0)
    is_dry = body.water.behind == body.water.front < -body.section.width
    if values.get("zq") and is_dry:
        values["kh"] = check.kh or 0.0
        yield step("zq = zγ", "(1 - {kh} / tan({φ}°))^0.35", values, values["zq"])
    yield step("qlim", _drained_capacity_formula(values), values, values["q_lim"], "kPa")


def _inclination_formulas(method: str, base_tilt: float) -> dict[str, str]:
    """Return the formulas of the factors iq and iγ, for the inclination w of the load."""
    if method != "hansen":
        return {"iq": "(1 - {w})^{m}", "iγ": "(1 - {w})^({m} + 1)"}
    if base_tilt:
        return {"iq": "(1 - 0.5 * {w})^5", "iγ": "(1 - (0.7 - {α} / 450) * {w})^5"}
    return {"iq": "(1 - 0.5 * {w})^5", "iγ": "(1 - 0.7 * {w})^5"}


def _drained_capacity_formula(values: Mapping[str, float]) -> str:
    """Return the sum of the terms that are not zero, each with the corrections that it has."""
    terms = []
    for subscript, term in _CAPACITY_TERMS.items():
        if values[subscript]:
            names = [letter + subscript for letter in _CORRECTIONS]
            corrections = [f"{{{name}}}" for name in names if name in values]
            terms.append(" * ".join([term, *corrections]))
    return " + ".join(terms)


def _undrained_capacity_step(body: Wall, values: Mapping[str, float]) -> Step:
    """Return qlim = (π + 2) cu + q with its corrections, in kPa. Brinch Hansen's are added."""
    soil = body.foundation
    is_hansen = _static_method(body) == "hansen"
    if not values["q_lim"] or (soil.slope and not is_hansen):
        return quoted("qlim", values["q_lim"], "kPa")
    corrections = [f"{{{name}}}" for name in ("sc", "dc", "ic", "bc", "gc") if name in values]
    if is_hansen and len(corrections) > 1:
        corrections = [f"({' + '.join(corrections)} - {len(corrections) - 1})"]
    if "zc" in values:
        corrections.append("{zc}")
    formula = " * ".join(["(π + 2) * {cu}", *corrections]) + " + {q}"
    return step("qlim", formula, {**values, "cu": soil.cu or 0.0}, values["q_lim"], "kPa")
