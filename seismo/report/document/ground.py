"""The working of the checks on the ground itself: the fill, and an excavation's floor."""

# ruff: noqa: RUF001
from collections.abc import Iterator

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step

SYMBOLS: dict[tuple[str, ...], str] = {
    ("backfill",): (
        "The fill must stand by itself. For endless ground at the slope i, R and E are the shear "
        "strength and the shear stress on a plane parallel to it, over the weight above that "
        "plane. For a bank that ends, they are summed along its weakest slip surface."
    ),
    ("piping",): (
        "For piping, R is the critical gradient and E the mean one: the head Δh is lost along the "
        "length l, down one face of the wall and up the other."
    ),
    ("heave",): (
        "For heave, B and L are the pit's width and length, and H its depth. σv is the weight of "
        "the soil behind, q the design surcharge, and pw the free water on the floor."
    ),
    ("uplift",): (
        "For uplift, σv is the total vertical stress at the base of the undrained layer, and hw "
        "the water's head above that base."
    ),
}


def ground_steps(check: Check) -> Iterator[Step]:
    """Down to R and E. There are none for a check of another kind."""
    known = {key: value for key, value in check.terms.items() if value is not None}
    if check.name == "piping":
        yield from _piping(check, known)
    elif check.name == "heave":
        yield from _heave(check, known)
    elif check.name == "uplift":
        yield from _uplift(check, known)
    elif check.name == "backfill" and check.method == "infinite slope":
        for symbol, key in (("i", "slope"), ("φ", "phi"), ("θ", "theta")):
            yield quoted(symbol, known[key], "°")


def _piping(check: Check, known: dict[str, float]) -> Iterator[Step]:
    weights = {"γsat": known["saturated_unit_weight"], "γw": known["water_unit_weight"]}
    yield step("R", "({γsat} - {γw}) / {γw}", weights, check.resistance)
    yield step("E", "{Δh} / {l}", {"Δh": known["head"], "l": known["path"]}, check.demand)


def _heave(check: Check, known: dict[str, float]) -> Iterator[Step]:
    assert check.factors is not None
    known = known | {"γcu": check.factors.cu, "σv": known["sigma_v"], "pw": known["free_water"]}
    shape = " * (1 + 0.2 * {B} / {L})" if "L" in known else ""
    yield step("Nc", "5" + shape + " * (1 + 0.2 * min({H} / {B}; 2.5))", known, known["Nc"])
    yield step("R", "{Nc} * {cu} / {γcu}", known, check.resistance, check.unit)
    yield step("E", "{σv} + {q} - {pw}", known, check.demand, check.unit)


def _uplift(check: Check, known: dict[str, float]) -> Iterator[Step]:
    assert check.factors is not None
    holding = {"γG,stb": check.factors.G1_favourable, "σv": known["sigma_v"]}
    lifting = {"γG,dst": check.factors.G1, "γw": known["water_unit_weight"], "hw": known["head"]}
    yield step("R", "{γG,stb} * {σv}", holding, check.resistance, check.unit)
    yield step("E", "{γG,dst} * {γw} * {hw}", lifting, check.demand, check.unit)
