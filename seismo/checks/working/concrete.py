"""The working of the checks of a concrete section."""

from collections.abc import Iterator

import numpy as np

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, step
from walls.impact import Impact

# ruff: noqa: RUF001


def impact_steps(check: Check, impact: Impact) -> Iterator[Step]:
    """Yield the part of a stem's shear and moment that is due to an impact."""
    depth = check.known_terms["position"]
    s, b = impact.height + depth, float(impact.spread(np.array(depth)))
    values = {"P": impact.force, "b0": impact.width, "L": impact.length, "s": s, "b": b}
    spread = "min({L}; {b0} + {s})" if impact.at_end else "min({L}; {b0} + 2 * {s})"
    yield step("b", spread, values, b, "m")
    if check.name == "shear":
        yield step("VP", "{P} / {b}", values, impact.force / b, "kN/m")
    else:
        yield step("MP", "{P} * {s} / {b}", values, impact.force * s / b, "kNm/m")


def shear_steps(check: Check, gamma_c: float) -> Iterator[Step]:
    """Yield the shear resistance of a section with no links (NTC 4.1.2.3.5.1)."""
    terms = check.known_terms
    size_factor = min(1 + (0.2 / terms["d"]) ** 0.5, 2)
    steel_percent = 100 * min(terms["As"] / terms["d"], 0.02)
    values = terms | {"k": size_factor, "100ρ": steel_percent}
    values |= {"As": 1e4 * terms["As"], "fck": terms["fck"] / 1000}  # in cm2/m and MPa
    yield step("k", "min(1 + √(0.2 / {d}); 2)", values, size_factor)
    yield step("100ρ", "100 * min({As} / 10000 / {d}; 0.02)", values, steel_percent)
    stress = (
        f"max({0.18 / gamma_c:g}" + " * {k} * ({100ρ} * {fck})^(1/3); 0.035 * {k}^1.5 * √({fck}))"
    )
    resistance = "max((1000 * " + stress + " + 0.15 * min({N} / {h}; 0.2 * {fcd})) * {d}; 0)"
    yield step("R", resistance, values, check.resistance, check.unit)


def bending_steps(check: Check) -> Iterator[Step]:
    """Yield the resisting moment of given bars, where they yield and so a short formula holds."""
    values = check.known_terms
    if check.method != "given bars" or not check.resistance:
        return
    if not 0 < values["x"] < 0.5 * values["d"]:
        return
    values |= {"C": 0.8 * values["x"] * values["fcd"], "T": values["As"] * values["fyd"]}
    yield step("C", "0.8 * {x} * {fcd}", values, values["C"], "kN/m")
    yield step(
        "T", "{As} / 10000 * {fyd}", values | {"As": 1e4 * values["As"]}, values["T"], "kN/m"
    )
    moment = "{C} * ({h} - 0.8 * {x}) / 2 + (2 * {T} + {N} - {C}) * ({d} - {h} / 2)"
    yield step("R", moment, values, check.resistance, check.unit)
