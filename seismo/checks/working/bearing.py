"""The working of a check of bearing, or of a joint's crushing."""

# ruff: noqa: RUF001
from collections.abc import Iterator
from math import radians, tan

from seismo.checks.base import Check
from seismo.checks.working.steps import Step, quoted, step, summed
from walls.model import Wall

_NGAMMA = {
    "hansen": "1.5 * ({Nq} - 1) * tan({φ}°)",
    "vesic": "2 * ({Nq} + 1) * tan({φ}°)",
    "en1997": "2 * ({Nq} - 1) * tan({φ}°)",
}


def bearing_steps(check: Check, body: Wall) -> Iterator[Step]:
    """The resultant on the base, and what the soil can bear."""
    base, pivot = check.base, check.pivot or (0.0, 0.0)
    if base is None or base.normal <= 0:
        return
    known = {key.replace("gamma", "γ"): v for key, v in check.terms.items() if v is not None}
    moments = [force.moment(pivot) for force in check.forces]
    known |= {"N": base.normal, "T": abs(base.shear), "M": sum(moments), "B": body.section.width}
    known |= {"e": base.eccentricity, "|e|": abs(base.eccentricity), "B′": base.effective_width}
    if body.section.tilt:
        yield from (quoted("N", base.normal, "kN/m"), quoted("T", base.shear, "kN/m"))
    else:
        yield summed("N", "ΣFv", (force.vertical for force in check.forces), base.normal, "kN/m")
        yield summed("T", "ΣFh", (force.horizontal for force in check.forces), base.shear, "kN/m")
    yield summed("M", "ΣM", moments, known["M"], "kNm/m")
    yield step("e", "{B} / 2 + {M} / {N}", known, base.eccentricity, "m")
    if not base.effective_width:
        return
    yield step("B′", "{B} - 2 * {|e|}", known, base.effective_width, "m")
    if "load_factor" in known:
        yield step("R", "{λ} * {N}", known | {"λ": known["load_factor"]}, check.resistance, "kN/m")
    elif "q_lim" in known:
        yield from (_drained if "Nq" in known else _undrained)(check, body, known)
    if check.unit == "kPa":
        whole = base.compressed_width == body.section.width
        peak = "{N} / {B} * (1 + 6 * {|e|} / {B})" if whole else "4 * {N} / (3 * {B′})"
        yield step("E", peak, known, check.demand, "kPa")
    elif "q_lim" in known:
        yield step("R", "{qlim} * {B′}", known | {"qlim": known["q_lim"]}, check.resistance, "kN/m")


def _method(body: Wall) -> str:
    return body.assumptions.bearing.replace("en1998", "en1997")


def _drained(check: Check, body: Wall, known: dict[str, float]) -> Iterator[Step]:
    soil, method = body.foundation, _method(body)
    assert soil.phi is not None
    known |= {"φ": soil.phi, "c": soil.cohesion, "α": max(body.section.tilt, 0.0)}
    known["w"] = known["T"] / (known["N"] + known["B′"] * soil.cohesion / tan(radians(soil.phi)))
    known["m"] = (2 + (r := min(known["B′"] / body.length, 1.0))) / (1 + r)
    yield step("Nq", "exp(π * tan({φ}°)) * tan(45° + {φ}° / 2)²", known, known["Nq"])
    yield step("Nγ", _NGAMMA[method], known, known["Nγ"])
    if soil.cohesion:
        yield step("Nc", "({Nq} - 1) / tan({φ}°)", known, known["Nc"])
    load = "({N} + {B′} * {c} / tan({φ}°))" if soil.cohesion else "{N}"
    yield step("w", "{T} / " + load, known, known["w"])
    iq, ig = "(1 - {w})^{m}", "(1 - {w})^({m} + 1)"
    if method == "hansen":
        iq = "(1 - 0.5 * {w})^5"
        ig = "(1 - (0.7 - {α} / 450) * {w})^5" if known["α"] else "(1 - 0.7 * {w})^5"
    for symbol, formula in (("iq", iq), ("iγ", ig)):
        yield step(symbol, formula, known, known[symbol]) if known[symbol] else quoted(symbol, 0)
    if known.get("zq") and body.water.behind == body.water.front < -body.section.width:
        own = known | {"kh": check.kh or 0.0}
        yield step("zq = zγ", "(1 - {kh} / tan({φ}°))^0.35", own, known["zq"])
    terms = {"c": "{c} * {Nc}", "q": "{q} * {Nq}", "γ": "0.5 * {γ} * {B′} * {Nγ}"}
    parts = (
        head + "".join(f" * {{{letter}{term}}}" for letter in "sdibgz" if letter + term in known)
        for term, head in terms.items()
        if known[term]
    )
    yield step("qlim", " + ".join(parts), known, known["q_lim"], "kPa")


def _undrained(check: Check, body: Wall, known: dict[str, float]) -> Iterator[Step]:
    soil = body.foundation
    names = [f"{{{name}}}" for name in ("sc", "dc", "ic", "bc", "gc") if name in known]
    factors = "".join(f" * {name}" for name in names)
    if _method(body) == "hansen" and len(names) > 1:
        factors = f" * ({' + '.join(names)} - {len(names) - 1})"
    if not known["q_lim"] or (soil.slope and _method(body) != "hansen"):
        yield quoted("qlim", known["q_lim"], "kPa")
        return
    formula = "(π + 2) * {cu}" + factors + " * {zc}" * ("zc" in known) + " + {q}"
    yield step("qlim", formula, known | {"cu": soil.cu or 0.0}, known["q_lim"], "kPa")
