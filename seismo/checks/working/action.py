"""The working of the seismic coefficients."""

from collections.abc import Iterator

from seismo.checks.working.steps import Step, quoted, step
from seismo.codes.action import Action


def action_steps(action: Action) -> Iterator[Step]:
    """Yield amax = SS ST ag, then kh = β amax, then kv as a multiple of kh. All are in g."""
    if action.amax and action.ag and action.SS and action.ST:
        site = {"SS": action.SS, "ST": action.ST, "ag": action.ag}
        yield step("amax", "{SS} * {ST} * {ag}", site, action.amax, "g")
    if action.amax and action.beta and action.source != "kh":
        yield step("kh", "{β} * {amax}", {"β": action.beta, "amax": action.amax}, action.kh)
    else:
        yield quoted("kh", action.kh)
    if action.kv_ratio:
        yield step("kv", f"{action.kv_ratio:g} * {{kh}}", {"kh": action.kh}, action.kv)
    else:
        yield quoted("kv", action.kv)
