"""The working of the checks of displacement."""

from collections.abc import Iterator

from seismo.action.displacement import Displacement
from seismo.checks.base import Check
from seismo.checks.working.steps import Step, step, summed


def tilt_steps(check: Check) -> Iterator[Step]:
    """Yield the displacement of the wall's top: d1 from tilting, plus d2 from sliding."""
    tilting, sliding = check.terms["tilting"], check.terms["sliding"]
    if tilting is not None and sliding is not None:
        yield step("E", "{d1} + {d2}", {"d1": tilting, "d2": sliding}, check.demand, check.unit)


def displacement_steps(displacement: Displacement) -> Iterator[Step]:
    """Yield the design displacement in m, if it is a mean of records or by Richards and Elms."""
    design, site, kc = displacement.design, displacement.site, displacement.kc
    if design is None:
        return
    by_record = [run.newmark for run in displacement.runs]
    nonzero = [metres for metres in by_record if metres]
    if displacement.method == "newmark" and displacement.statistic == "mean" and len(nonzero) > 1:
        mean = summed("E", "Σd / n", by_record, design, "m")
        if mean.numbers:
            mean = mean._replace(numbers=f"({mean.numbers}) / {len(by_record)}")
        yield mean
    elif displacement.method == "richards_elms" and site and kc and design:
        values = {"vg": site.pgv, "amax": site.pga, "kc": kc}
        law = "0.087 * {vg}² / (9.80665 * {amax}) * ({amax} / {kc})^4"
        yield step("E", law, values, design, "m")
