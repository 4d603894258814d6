"""The working of the checks of displacement."""

from collections.abc import Iterator

from seismo.action.displacement import Displacement
from seismo.checks.base import Check
from seismo.checks.working.steps import Step, step, summed


def tilt_steps(check: Check) -> Iterator[Step]:
    tilting, sliding = check.terms["tilting"], check.terms["sliding"]
    if tilting is not None and sliding is not None:
        yield step("E", "{d1} + {d2}", {"d1": tilting, "d2": sliding}, check.demand, check.unit)


def displacement_steps(found: Displacement) -> Iterator[Step]:
    each = [run.newmark for run in found.runs]
    if found.design is None:
        return
    if found.method == "newmark" and found.statistic == "mean" and sum(map(bool, each)) > 1:
        total = summed("E", "Σd / n", each, found.design, "m")
        yield total._replace(numbers=total.numbers and f"({total.numbers}) / {len(each)}")
    elif found.site and found.kc and found.method == "richards_elms" and found.design:
        known = {"vg": found.site.pgv, "amax": found.site.pga, "kc": found.kc}
        law = "0.087 * {vg}² / (9.80665 * {amax}) * ({amax} / {kc})^4"
        yield step("E", law, known, found.design, "m")
