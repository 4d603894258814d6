"""The working of the checks of a concrete section in service."""

from collections.abc import Iterator

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step
from seismo.codes.service import STEEL_STRESS_LIMIT
from seismo.messages import phrase
from walls.concrete.materials import MPA

# ruff: noqa: RUF001

SYMBOLS = phrase(
    "In service, the section is cracked and elastic, with n = 15. Its lengths are in mm, its "
    "areas in mm²/m and its stresses in MPa. a is the distance from a face to the axis of its "
    "bars, Ø their diameter, and As' the steel at the compressed face. sr is the largest spacing "
    "of the cracks, and ε the mean strain of the steel less that of the concrete."
)
# For each term: its symbol, and the factor from m and kPa to mm and MPa.
_SYMBOLS = {
    **{key: (key, 1e3) for key in ("h", "a", "x", "sr")},
    **{key: (key, 1 / MPA) for key in ("fck", "fctm")},
    "h_eff": ("heff", 1e3),
    "As": ("As", 1e6),
    "As_other": ("As'", 1e6),
    "sigma_c": ("σc", 1 / MPA),
    "sigma_s": ("σs", 1 / MPA),
    "diameter": ("Ø", 1.0),
    "alpha_e": ("αe", 1.0),
    "rho": ("ρ", 1.0),
    "strain": ("ε", 1.0),
}


def _values(check: Check) -> dict[str, float]:
    values = {}
    for key, value in check.known_terms.items():
        symbol, factor = _SYMBOLS.get(key, (key, 1.0))
        values[symbol] = factor * value
    return values


def _section_steps(values: dict[str, float], with_steel: bool) -> Iterator[Step]:
    """Yield the stresses. They have short formulas if the neutral axis is above the bars."""
    yield quoted("N", values["N"], "kN/m")
    yield quoted("M", values["M"], "kNm/m")
    if not 0 < values["x"] < values["h"] - values["a"]:
        symbol = "σs" if with_steel else "σc"
        yield quoted(symbol, values[symbol], "MPa")
        return
    yield quoted("x", values["x"], "mm")
    about_bars = "(1000000 * {M} + 1000 * {N} * ({h} / 2 - {a}))"
    concrete = "500 * {x} * ({h} - {a} - {x} / 3)"
    steel = "15 * {As'} * (1 - {a} / {x}) * ({h} - 2 * {a})"
    yield step("σc", f"{about_bars} / ({concrete} + {steel})", values, values["σc"], "MPa")
    if with_steel:
        yield step("σs", "15 * {σc} * ({h} - {a} - {x}) / {x}", values, values["σs"], "MPa")


def concrete_stress_steps(check: Check) -> Iterator[Step]:
    """Yield the largest compression and its limit (NTC 4.1.2.2.5.1)."""
    values = _values(check)
    yield from _section_steps(values, with_steel=False)
    share = check.resistance / values["fck"]
    yield step("R", f"{share:.2f} * {{fck}}", values, check.resistance, check.unit)
    yield step("E", "{σc}", values, check.demand, check.unit)


def steel_stress_steps(check: Check, fyk: float) -> Iterator[Step]:
    """Yield the largest tension in the bars and its limit (NTC 4.1.2.2.5.2). fyk is in kPa."""
    values = _values(check) | {"fyk": fyk / MPA}
    yield from _section_steps(values, with_steel=True)
    yield step("R", f"{STEEL_STRESS_LIMIT} * {{fyk}}", values, check.resistance, check.unit)
    yield step("E", "{σs}", values, check.demand, check.unit)


def crack_steps(check: Check) -> Iterator[Step]:
    """Yield the width of the widest crack (Circolare 2019, C4.1.2.2.4.5)."""
    if not check.demand:
        return
    values = _values(check)
    yield from _section_steps(values, with_steel=True)
    is_bent = values["x"] > 0
    if is_bent:
        depth = "min(2.5 * {a}; ({h} - {x}) / 3; {h} / 2)"
        yield step("heff", depth, values, values["heff"], "mm")
    else:
        yield quoted("heff", values["heff"], "mm")
    yield step("ρ", "{As} / (1000 * {heff})", values, values["ρ"])
    spacing = "3.4 * ({a} - {Ø} / 2) + 0.34 * {k2} * {Ø} / {ρ}"
    if "sr_least" in values:
        stretched = "({h} - {x})" if is_bent else "{h}"
        spacing = f"max({spacing}; 1.275 * {stretched})"
    yield step("sr", spacing, values, values["sr"], "mm")
    values["1000ε"] = 1000 * values["ε"]
    strain = "max({σs} - 0.4 * {fctm} * (1 + {αe} * {ρ}) / {ρ}; 0.6 * {σs}) / 210"
    yield step("1000ε", strain, values, values["1000ε"])
    yield step("E", "{sr} * {1000ε} / 1000", values, check.demand, check.unit)


def cover_steps(check: Check) -> Iterator[Step]:
    """Yield the cover, and the least one: the table's, with more for fck and a long life."""
    values = _values(check)
    values |= {"c0": values["c_table"], "Δc,fck": values["c_strength"], "Δc,VN": values["c_life"]}
    yield step("R", "{a} - {Ø} / 2", values, check.resistance, check.unit)
    yield step("E", "{c0} + {Δc,fck} + {Δc,VN}", values, check.demand, check.unit)
