"""The working of the checks of a pile."""

# ruff: noqa: RUF001
from collections.abc import Iterator
from math import cos, pi, radians

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step, summed
from walls.forces import Resultant
from walls.ground.soils import profile_of
from walls.piles.cap import cap_movement, head_movement
from walls.piles.model import Piles

MILLI = 1000.0  # movements are shown in mm and mrad, to keep their figures


def _values(check: Check, piles: Piles) -> dict[str, float]:
    """Return the check's terms and the pile's data, by their symbols."""
    terms = check.known_terms
    return terms | {
        "D": piles.diameter,
        "L": piles.length,
        "EA": piles.EA,
        "EI": piles.EI,
        "k": piles.subgrade,
        "My": piles.yield_moment,
        "λ": piles.elastic_length,
        "Np": terms["head_axial"],
        "Tp": terms["head_shear"],
        "Mp": terms["head_moment"],
    }


def head_steps(check: Check, piles: Piles, row_index: int, total: Resultant) -> Iterator[Step]:
    """Yield the movement of the base, that of a row's heads, and the forces on one head."""
    row, values = piles.rows[row_index], _values(check, piles)
    of_cap = cap_movement(piles, total.horizontal, total.vertical, total.moment)
    movements = [*of_cap, *head_movement(row, of_cap)[:2]]
    for symbol, movement in zip(("u", "w", "ω", "a", "t"), movements, strict=True):
        values[symbol] = MILLI * movement
    values |= {"x": row.x, "r": row.rake}
    yield step("λ", "(4 * {EI} / ({k} * {D}))^0.25", values, values["λ"], "m")
    yield quoted("u", values["u"], "mm")
    yield quoted("w", values["w"], "mm")
    yield quoted("ω", values["ω"], "mrad")
    if row.rake:
        along = "{u} * sin({r}°) + ({w} - {ω} * {x}) * cos({r}°)"
        across = "{u} * cos({r}°) - ({w} - {ω} * {x}) * sin({r}°)"
    else:
        along, across = "{w} - {ω} * {x}", "{u}"
    yield step("a", along, values, values["a"], "mm")
    yield step("t", across, values, values["t"], "mm")
    yield step("Np", "{EA} * {a} / {L} / 1000", values, values["Np"], "kN")
    shear = "{EI} * (4 * {t} / {λ}^3 - 2 * {ω} / {λ}^2) / 1000"
    yield step("Tp", shear, values, values["Tp"], "kN")
    moment = "{EI} * (2 * {ω} / {λ} - 2 * {t} / {λ}^2) / 1000"
    yield step("Mp", moment, values, values["Mp"], "kNm")


def _shaft_steps(check: Check, piles: Piles, row_index: int) -> Iterator[Step]:
    """Yield the shaft's resistance in each layer and in all, and the pile's weight."""
    assert check.body is not None
    row, values = piles.rows[row_index], _values(check, piles)
    shafts = []
    for index, top, bottom in profile_of(check.body).parts_between(0.0, piles.tip(row)[1]):
        shafts.append(values[f"shaft{index}"])
        values["l"] = (top - bottom) / cos(radians(row.rake))
        values["τ"] = shafts[-1] / (pi * piles.diameter * values["l"])
        yield step(f"Qs{index}", "π * {D} * {l} * {τ}", values, shafts[-1], "kN")
    yield summed("Qs", "ΣQsi", shafts, values["shaft"], "kN")
    yield quoted("Wp", values["pile_weight"], "kN")


def _axial_values(check: Check, piles: Piles) -> dict[str, float]:
    values = _values(check, piles)
    return values | {"Qs": values["shaft"], "ξ": values["xi"], "Wp": values["pile_weight"]}


def compression_steps(check: Check, piles: Piles, row_index: int) -> Iterator[Step]:
    """Yield the resistances of the shaft and of the base, and the design resistance, in kN."""
    assert check.factors is not None
    values = _axial_values(check, piles)
    values |= {"σ′v": values["tip_stress"], "Qb": values["base"], "Nq": piles.Nq}
    values |= {"γb": values["gamma_b"], "γs": values["gamma_s"], "γG1": check.factors.G1}
    yield from _shaft_steps(check, piles, row_index)
    if "tip_cu" in values:
        values["cu"] = values["tip_cu"]
        yield step("Qb", "π * {D}² / 4 * (9 * {cu} + {σ′v})", values, values["Qb"], "kN")
    else:
        yield step("Qb", "π * {D}² / 4 * {Nq} * {σ′v}", values, values["Qb"], "kN")
    resistance = "({Qb} / {γb} + {Qs} / {γs}) / {ξ} - {γG1} * {Wp}"
    yield step("R", resistance, values, check.resistance, "kN")
    yield step("E", "{Np}", values, check.demand, "kN")


def tension_steps(check: Check, piles: Piles, row_index: int) -> Iterator[Step]:
    """Yield the resistance of the shaft, and the design resistance to pulling, in kN."""
    values = _axial_values(check, piles)
    values["γst"] = values["gamma_st"]
    yield from _shaft_steps(check, piles, row_index)
    yield step("R", "{Qs} / ({γst} * {ξ}) + {Wp}", values, check.resistance, "kN")
    yield step("E", "-{Np}", values, check.demand, "kN")


def lateral_steps(check: Check, piles: Piles, row_index: int) -> Iterator[Step]:
    """Yield Broms's loads H1, H2 and H3 of a short, an intermediate and a long pile, in kN."""
    values = _values(check, piles)
    values |= {"H1": values["short"], "H2": values["intermediate"], "H3": values["long"]}
    values |= {"ξ": values["xi"], "η": piles.group, "|Tp|": abs(values["Tp"])}
    if "soil_phi" in values:
        values |= {"φ": values["soil_phi"], "γ": values["soil_weight"]}
        yield step("Kp", "tan(45° + {φ}° / 2)²", values, values["Kp"])
        formulas = {
            "H1": "1.5 * {Kp} * {γ} * {D} * {L}²",
            "H2": "0.5 * {Kp} * {γ} * {D} * {L}² + {My} / {L}",
            "H3": "{Kp} * {γ} * {D}^3 * (3.676 * {My} / ({Kp} * {γ} * {D}^4))^(2 / 3)",
        }
    else:
        values["m"] = piles.yield_moment / (values["cu"] * piles.diameter**3)
        values["n"] = piles.length / piles.diameter
        yield step("m", "{My} / ({cu} * {D}^3)", values, values["m"])
        yield step("n", "{L} / {D}", values, values["n"])
        formulas = {
            "H1": "9 * {cu} * {D}² * max({n} - 1.5; 0)",
            "H2": "9 * {cu} * {D}² * ((2 * {n}² + 4 * {m} / 9 + 4.5)^0.5 - {n} - 1.5)",
            "H3": "{cu} * {D}² * ((182.25 + 36 * {m})^0.5 - 13.5)",
        }
    for symbol, formula in formulas.items():
        yield step(symbol, formula, values, values[symbol], "kN")
    yield step("R", "{η} * min({H1}; {H2}; {H3}) / {ξ}", values, check.resistance, "kN")
    yield step("E", "{|Tp|}", values, check.demand, "kN")


def bending_steps(check: Check, piles: Piles, row_index: int) -> Iterator[Step]:
    """Yield the largest moment in kNm, which is at the head or s times lambda below it."""
    values = _values(check, piles)
    values |= {"s": values["peak_depth"] / values["λ"], "|Mp|": abs(values["Mp"])}
    yield step("R", "{My}", values, check.resistance, "kNm")
    if not values["s"]:
        yield step("E", "{|Mp|}", values, check.demand, "kNm")
        return
    yield quoted("s", values["s"], "rad")
    moment = "abs(exp(-{s}) * ({Mp} * cos({s}) + ({Mp} + {Tp} * {λ}) * sin({s})))"
    yield step("E", moment, values, check.demand, "kNm")
