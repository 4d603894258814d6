"""The working of the checks on the ground itself: the fill, and an excavation's floor."""

# ruff: noqa: RUF001
from collections.abc import Iterator

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, step


def piping_steps(check: Check, known: dict[str, float]) -> Iterator[Step]:
    weights = {"γsat": known["saturated_unit_weight"], "γw": known["water_unit_weight"]}
    yield step("R", "({γsat} - {γw}) / {γw}", weights, check.resistance)
    yield step("E", "{Δh} / {l}", {"Δh": known["head"], "l": known["path"]}, check.demand)


def heave_steps(check: Check, known: dict[str, float]) -> Iterator[Step]:
    assert check.factors is not None
    known = known | {"γcu": check.factors.cu, "σv": known["sigma_v"], "pw": known["free_water"]}
    shape = " * (1 + 0.2 * {B} / {L})" if "L" in known else ""
    yield step("Nc", "5" + shape + " * (1 + 0.2 * min({H} / {B}; 2.5))", known, known["Nc"])
    yield step("R", "{Nc} * {cu} / {γcu}", known, check.resistance, check.unit)
    yield step("E", "{σv} + {q} - {pw}", known, check.demand, check.unit)


def uplift_steps(check: Check, known: dict[str, float]) -> Iterator[Step]:
    assert check.factors is not None
    holding = {"γG,stb": check.factors.G1_favourable, "σv": known["sigma_v"]}
    lifting = {"γG,dst": check.factors.G1, "γw": known["water_unit_weight"], "hw": known["head"]}
    yield step("R", "{γG,stb} * {σv}", holding, check.resistance, check.unit)
    yield step("E", "{γG,dst} * {γw} * {hw}", lifting, check.demand, check.unit)
