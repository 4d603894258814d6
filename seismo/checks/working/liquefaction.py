"""The working of the check of liquefaction at one test."""

# ruff: noqa: RUF001
from collections.abc import Iterator

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step
from walls.ground.liquefaction import PenetrationTest

_RD = (
    "exp(-1.012 - 1.126 * sin({z} / 11.73 + 5.133) + "
    "{Mw} * (0.106 + 0.118 * sin({z} / 11.28 + 5.142)))"
)
_MAGNITUDE = "(8.64 * exp(-{Mw} / 4) - 1.325)"
_FORMULAS = {
    "SPT": {
        "Ncs": "min({N1,60} + exp(1.63 + 9.7 / ({FC} + 0.01) - (15.7 / ({FC} + 0.01))²); 37)",
        "CRR": "exp({Ncs} / 14.1 + ({Ncs} / 126)² - ({Ncs} / 23.6)^3 + ({Ncs} / 25.4)^4 - 2.8)",
        "MSF": "1 + min(0.09 + ({Ncs} / 31.5)²; 1.2) * " + _MAGNITUDE,
        "Kσ": "min(1 - ln({σ′v} / 100) / (18.9 - 2.55 * {Ncs}^0.5); 1.1)",
    },
    "CPT": {
        "qcs": "min({qc1N} + (11.9 + {qc1N} / 14.6) * "
        "exp(1.63 - 9.7 / ({FC} + 2) - (15.7 / ({FC} + 2))²); 211)",
        "CRR": "exp({qcs} / 113 + ({qcs} / 1000)² - ({qcs} / 140)^3 + ({qcs} / 137)^4 - 2.8)",
        "MSF": "1 + min(0.09 + ({qcs} / 180)^3; 1.2) * " + _MAGNITUDE,
        "Kσ": "min(1 - ln({σ′v} / 100) / (37.3 - 8.27 * {qcs}^0.264); 1.1)",
    },
}


def liquefaction_steps(check: Check, test: PenetrationTest) -> Iterator[Step]:
    """Yield the cyclic resistance R with its factors, and the cyclic stress ratio E."""
    terms = check.known_terms
    values = terms | {"z": test.depth, "FC": test.fines, "Mw": terms["magnitude"]}
    values |= {"σv": terms["sigma_v"], "σ′v": terms["sigma_v_effective"], "Kσ": terms["K_sigma"]}
    values |= dict.fromkeys(("N1,60", "qc1N"), test.value)
    values |= dict.fromkeys(("Ncs", "qcs"), terms["clean_sand_value"])
    yield quoted("σv", values["σv"], "kPa")
    yield quoted("σ′v", values["σ′v"], "kPa")
    for symbol, formula in _FORMULAS[test.kind].items():
        yield step(symbol, formula, values, values[symbol])
    yield step("R", "{CRR} * {MSF} * {Kσ}", values, check.resistance)
    yield step("rd", _RD, values, values["rd"])
    yield step("E", "0.65 * {amax} * {rd} * {σv} / {σ′v}", values, check.demand)
