"""The working of the seismic coefficients."""

from collections.abc import Iterator

from seismo.checks.working.steps import Step, quoted, step
from seismo.codes.action import Action


def action_steps(action: Action) -> Iterator[Step]:
    """From ag to kh and kv."""
    known = {key: value for key, value in vars(action).items() if isinstance(value, float)}
    if action.amax and action.ag and action.SS and action.ST:
        yield step("amax", "{SS} * {ST} * {ag}", known, action.amax, "g")
    if action.amax and action.beta and action.source != "kh":
        yield step("kh", "{β} * {amax}", known | {"β": action.beta}, action.kh)
    else:
        yield quoted("kh", action.kh)
    ratio = action.kv_ratio
    yield step("kv", f"{ratio:g} * {{kh}}", known, action.kv) if ratio else quoted("kv", action.kv)
