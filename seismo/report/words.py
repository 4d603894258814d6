"""How numbers and verdicts are worded, in text and in figures alike."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from seismo.action.provisos import subjects_of

if TYPE_CHECKING:
    from seismo.action.spectral_fit import SpectralFit
    from seismo.checks.slip_surfaces import Surface
    from seismo.studies.check.study import CheckResult
    from seismo.studies.slope.study import SlopeResult

METHODS = {
    "newmark": "Newmark",
    "richards_elms": "Richards-Elms",
    "whitman_liao": "Whitman-Liao",
    "crespellani": "Crespellani",
    **{name: name.title() for name in ("fellenius", "bishop", "janbu", "bell", "sarma", "spencer")},
    "janbu-corrected": "Janbu, corrected",
    "morgenstern-price": "Morgenstern-Price",
}


def fixed(value: float | None, digits: int = 2) -> str:
    """A number, or a dash for one that does not exist."""
    if value is None:
        return "-"
    return f"{value:z.{digits}f}" if abs(value) < 1e5 else f"{value:.1e}"


def cm(metres: float | None) -> str:
    """A displacement in centimetres."""
    return fixed(None if metres is None else 100 * metres)


def percent(margin: float) -> str:
    """A margin, with a decimal where it is small.

    >>> percent(0.337), percent(-0.0004), percent(20.0)
    ('+34 %', '-0.0 %', '>999 %')
    """
    if margin > 9.99 or math.isinf(margin):
        return ">999 %"
    return f"{100 * margin:+.{int(abs(margin) < 0.0995)}f} %"


def chance(share: float | None) -> str:
    """A probability, to two figures at the least.

    >>> chance(0.1), chance(0.00123), chance(1.0), chance(None)
    ('10 %', '0.12 %', '100 %', '-')
    """
    if share is None:
        return "-"
    return (
        f"{100 * share:.{2 if share < 0.0995 else 3}g} %"
        if share > 1e-6 or not share
        else "<0.0001 %"
    )


def statistic(value: str | float | None) -> str:
    """A statistic's name."""
    return f"percentile {value:g}" if isinstance(value, float) else str(value)


def records(chosen: str | float | None, names: Sequence[str]) -> str:
    """What a design displacement is taken from.

    >>> records(84.0, ["a", "b"])
    'percentile 84 of 2 records'
    """
    simulated = "simulated " * all("simulated" in name for name in names)
    return f"{statistic(chosen)} of {len(names)} {simulated}record" + "s" * (len(names) > 1)


def spectral_fit(fit: SpectralFit) -> str:
    """How far the records' mean spectrum strays from the site's."""
    least, most = (f"{100 * (ratio - 1):+.1f}" for ratio in (fit.least, fit.most))
    start, end = fit.periods
    return f"mean spectrum {least} to {most} % of the site's, at {start:g}-{end:g} s"


def described(surface: Surface) -> str:
    """A surface in a few words."""
    (x0, _), (x1, _) = surface.points[0], surface.points[-1]
    shape = "circle at ({:z.2f}, {:z.2f}), radius {:.2f}" if surface.circle else "polyline"
    return f"{shape.format(*surface.circle or ())}, from x = {x0:z.2f} to {x1:z.2f}"


def outcome(result: CheckResult | SlopeResult) -> str:
    """The verdict's first words. A pass names what it rests on."""
    if not result.passed:
        return "FAIL"
    if not result.conditions:
        return "PASS"
    return f"PASS with provisos ({', '.join(subjects_of(result.conditions))})"


def verdict(result: CheckResult) -> str:
    """One line: pass or fail, and what governs."""
    if not result.critical.stands and not result.passed:
        return "FAIL: the wall or its fill fails statically, so there is no displacement"
    check = result.governing
    margin = f"{check.label} governs, with a margin of {percent(check.margin)}"
    return f"{outcome(result)}: {margin}{counted(result.warnings)}"


def counted(warnings: Sequence[str]) -> str:
    """How many there are, for the end of a verdict."""
    return f"; {len(warnings)} warning{'s' * (len(warnings) > 1)}" if warnings else ""
