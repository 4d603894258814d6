"""The working of the checks on the floor of an excavation."""

# ruff: noqa: RUF001
from collections.abc import Iterator, Mapping

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, step


def piping_steps(check: Check, terms: Mapping[str, float]) -> Iterator[Step]:
    """Yield the critical hydraulic gradient R, and the mean gradient E along the wall."""
    weights = {"γsat": terms["saturated_unit_weight"], "γw": terms["water_unit_weight"]}
    yield step("R", "({γsat} - {γw}) / {γw}", weights, check.resistance)
    yield step("E", "{Δh} / {l}", {"Δh": terms["head"], "l": terms["path"]}, check.demand)


def heave_steps(check: Check, terms: Mapping[str, float]) -> Iterator[Step]:
    """Yield the undrained bearing capacity R of the floor, and the net stress E on it, in kPa."""
    assert check.factors is not None
    values = {**terms, "γcu": check.factors.cu, "σv": terms["sigma_v"], "pw": terms["free_water"]}
    if "L" in values:
        bearing_factor = "5 * (1 + 0.2 * {B} / {L}) * (1 + 0.2 * min({H} / {B}; 2.5))"
    else:
        bearing_factor = "5 * (1 + 0.2 * min({H} / {B}; 2.5))"
    yield step("Nc", bearing_factor, values, values["Nc"])
    yield step("R", "{Nc} * {cu} / {γcu}", values, check.resistance, check.unit)
    yield step("E", "{σv} + {q} - {pw}", values, check.demand, check.unit)


def uplift_steps(check: Check, terms: Mapping[str, float]) -> Iterator[Step]:
    """Yield the design weight R of the undrained layer, and the water pressure E under it."""
    assert check.factors is not None
    values = {
        "γG,stb": check.factors.G1_favourable,
        "γG,dst": check.factors.G1,
        "σv": terms["sigma_v"],
        "γw": terms["water_unit_weight"],
        "hw": terms["head"],
    }
    yield step("R", "{γG,stb} * {σv}", values, check.resistance, check.unit)
    yield step("E", "{γG,dst} * {γw} * {hw}", values, check.demand, check.unit)
