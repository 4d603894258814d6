"""How numbers and verdicts are worded, in text and in figures alike.

Each function returns a `Message`, so that `translated` gives it the reader's language and decimal
mark. Put one into a sentence as a value of a `phrase`: an f-string would lose the translation.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from seismo.action.provisos import subjects_of
from seismo.messages import Message, counted, joined, phrase

if TYPE_CHECKING:
    from seismo.action.spectral_fit import SpectralFit
    from seismo.checks.base import Check
    from seismo.checks.slip_surfaces import Surface
    from seismo.studies.check.study import CheckResult
    from seismo.studies.slope.study import SlopeResult

METHODS: dict[str, str] = {
    "newmark": "Newmark",
    "richards_elms": "Richards-Elms",
    "whitman_liao": "Whitman-Liao",
    "crespellani": "Crespellani",
    "fellenius": "Fellenius",
    "bishop": "Bishop",
    "janbu": "Janbu",
    "bell": "Bell",
    "sarma": "Sarma",
    "spencer": "Spencer",
    "janbu-corrected": phrase("Janbu, corrected"),
    "morgenstern-price": "Morgenstern-Price",
}
PASS = phrase("PASS")
FAIL = phrase("FAIL")
SHORT_VERDICTS = {True: Message("cell_pass", "PASS"), False: Message("cell_fail", "FAIL")}
"""The same two words for a table's narrow column, where their translations are shorter."""
DASH = joined(["-"])
"""It stands for a number that does not exist."""
RIGID_BLOCK = "rigid block"
"""The `model` of a displacement, in results and in the JSON, when the block has no options."""

_CHECK_NAMES = {
    "sliding": phrase("sliding"),
    "overturning": phrase("overturning"),
    "bearing": phrase("bearing"),
    "global": phrase("global"),
    "backfill": phrase("backfill"),
    "rotation": phrase("rotation"),
    "piping": phrase("piping"),
    "heave": phrase("heave"),
    "uplift": phrase("uplift"),
    "rotation_unloaded": phrase("rotation, unloaded"),
    "rotation_unreduced": phrase("rotation, beta = 1"),
    "vertical": phrase("vertical equilibrium"),
    "anchor_bond": phrase("anchor bond"),
    "anchor_bond_at_kc": phrase("anchor bond"),
    "bending_at_kc": phrase("steel bending"),
    "shear_at_kc": phrase("steel shear"),
    "displacement": phrase("displacement"),
    "tilt": phrase("tilt"),
    "joint": phrase("joint"),
    "joint_sliding": phrase("joint sliding"),
    "joint_overturning": phrase("joint overturning"),
    "joint_crushing": phrase("joint crushing"),
    "compound": phrase("compound"),
    "layer_sliding": phrase("layer sliding"),
    "reinforcement_rupture": phrase("rupture"),
    "reinforcement_pullout": phrase("pull-out"),
    "reinforcement_head": phrase("head"),
    "piles": phrase("piles"),
    "pile_compression": phrase("pile compression"),
    "pile_tension": phrase("pile tension"),
    "pile_lateral": phrase("pile lateral load"),
    "pile_bending": phrase("pile bending"),
    "settlement": phrase("settlement"),
    "liquefaction": phrase("liquefaction"),
    "anchor_force": phrase("anchor force"),
    "anchor_length": phrase("anchor length"),
    "bending": phrase("bending"),
    "shear": phrase("shear"),
    "minimum_steel": phrase("minimum steel"),
}
_STATISTICS = {"mean": phrase("mean"), "median": phrase("median"), "max": phrase("max")}


def number(value: float, specification: str = "g") -> Message:
    """Return a number as `format` writes it.

    >>> number(0.25), number(0.00123, ".1e")
    ('0.25', '1.2e-03')
    """
    return phrase("{value:{specification}}", value=value, specification=specification)


def fixed(value: float | None, digits: int = 2) -> Message:
    """Return a number with so many decimals, or a dash for one that does not exist."""
    if value is None:
        return DASH
    return number(value, f"z.{digits}f" if abs(value) < 1e5 else ".1e")


def cm(metres: float | None) -> Message:
    """Return a displacement in centimetres, without the unit."""
    return fixed(None if metres is None else 100 * metres)


def percent(margin: float) -> Message:
    """Return a margin as a percentage, with a decimal where it is small.

    >>> percent(0.337), percent(-0.0004), percent(20.0)
    ('+34 %', '-0.0 %', '>999 %')
    """
    if margin > 9.99 or math.isinf(margin):
        return joined([">999 %"])
    specification = "+.1f" if abs(margin) < 0.0995 else "+.0f"
    return joined([number(100 * margin, specification), "%"], " ")


def chance(share: float | None) -> Message:
    """Return a probability as a percentage, to at least two significant figures.

    >>> chance(0.1), chance(0.00123), chance(1.0), chance(1e-9), chance(None)
    ('10 %', '0.12 %', '100 %', '<0.0001 %', '-')
    """
    if share is None:
        return DASH
    if share > 1e-6 or share == 0:
        return joined([number(100 * share, ".2g" if share < 0.0995 else ".3g"), "%"], " ")
    return joined(["<", number(0.0001), " %"], "")


def check_name(name: str) -> str:
    """Return the name of a check or a mechanism in words, where no `Check` gives its label.

    >>> check_name("joint_sliding"), check_name("some_new_check")
    ('joint sliding', 'some new check')
    """
    return _CHECK_NAMES.get(name, name.replace("_", " "))


def statistic(value: str | float | None) -> str:
    """Return the name of a statistic. A number stands for that percentile."""
    if isinstance(value, float):
        return phrase("percentile {rank:g}", rank=value)
    return _STATISTICS.get(str(value), str(value))


def records(chosen: str | float | None, names: Sequence[str]) -> Message:
    """Return which statistic of how many records gives the design displacement.

    >>> records(84.0, ["a", "b"])
    'percentile 84 of 2 records'
    """
    if all("simulated" in name for name in names):
        return counted(
            "",
            "{statistic} of {count} simulated record",
            "{statistic} of {count} simulated records",
            len(names),
            statistic=statistic(chosen),
        )
    return counted(
        "",
        "{statistic} of {count} record",
        "{statistic} of {count} records",
        len(names),
        statistic=statistic(chosen),
    )


def spectral_fit(fit: SpectralFit) -> Message:
    """Return how far the records' mean spectrum lies from the site's."""
    start, end = fit.periods
    return phrase(
        "mean spectrum {least:+.1f} to {most:+.1f} % of the site's, at {start:g}-{end:g} s",
        least=100 * (fit.least - 1),
        most=100 * (fit.most - 1),
        start=start,
        end=end,
    )


def described(surface: Surface) -> Message:
    """Return the shape of a slip surface, and where it starts and ends."""
    start, end = surface.points[0][0], surface.points[-1][0]
    if not surface.circle:
        return phrase("polyline, from x = {start:z.2f} to {end:z.2f}", start=start, end=end)
    x, y, radius = surface.circle
    return phrase(
        "circle at ({x:z.2f}, {y:z.2f}), radius {radius:.2f}, from x = {start:z.2f} to {end:z.2f}",
        x=x,
        y=y,
        radius=radius,
        start=start,
        end=end,
    )


def outcome(result: CheckResult | SlopeResult) -> Message:
    """Return the first words of the verdict. A pass names the subjects of its provisos."""
    if not result.passed:
        return FAIL
    if not result.conditions:
        return PASS
    return pass_with_provisos(subjects_of(result.conditions))


def pass_with_provisos(subjects: Sequence[str]) -> Message:
    """Return the first words of a pass that rests on provisos about these subjects."""
    return phrase("PASS with provisos ({subjects})", subjects=joined(subjects))


def verdict(result: CheckResult) -> Message:
    """Return a wall's verdict in one line: pass or fail, and the check that governs."""
    if not result.critical.stands and not result.passed:
        return phrase("FAIL: the wall or its fill fails statically, so there is no displacement")
    return verdict_by_margin(result)


def verdict_by_margin(result: CheckResult | SlopeResult) -> Message:
    """Return the outcome, the governing check with its margin, and the count of warnings."""
    check = result.governing
    return phrase(
        "{outcome}: {check} governs, with a margin of {margin}{warnings}",
        outcome=outcome(result),
        check=check.label,
        margin=percent(check.margin),
        warnings=warning_count(result.warnings),
    )


def warning_count(warnings: Sequence[str]) -> Message:
    """Return "; 2 warnings" for the end of a verdict. With no warning it is empty."""
    if not warnings:
        return joined([])
    return counted("", "; {count} warning", "; {count} warnings", len(warnings))


def amount_decimals(check: Check) -> int:
    """Return the decimals with which a table shows a check's resistance and demand."""
    if check.unit in ("m", "mm") and check.resistance < 1:  # a settlement, or a crack's width
        return 3
    return 2 if check.unit in ("m", "") else 1  # with no unit, they are two ratios
