"""The strongest earthquake under which a wall still passes the pseudo-static checks."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from math import inf

from seismo.action.situations import DesignBasis, action_at
from seismo.codes.action import Action
from seismo.codes.base import GLOBAL
from seismo.errors import InputError
from seismo.structures.base import WallStructure
from walls.shallow.critical import first_yield

STRONGEST = 0.99  # g: the search ends at this ag or, where there is none, at this kh
WEAKEST = 1e-9  # of the site's earthquake: it stands for none at all
STEP = 0.02  # g: kh does not always grow with ag, so an earlier peak is sought in such steps
HALVINGS = 30

Scaled = Callable[[float], Action]
"""The action under so many times the site's earthquake."""


@dataclass(frozen=True)
class Capacity:
    """Where the first seismic check reaches its required factor, with the code's factors."""

    kh: float
    ag: float | None
    """None where kh does not come from an ag."""
    ratio: float
    """That ag over the site's or, where there is none, that kh over the case's."""
    check: str
    limited: bool
    """True if the search or the code's table ends first, so that the wall takes more."""


def capacity(wall: WallStructure, plan: DesignBasis) -> Capacity | None:
    """F0, Tc* and the ground class stay the site's, while SS and beta follow ag."""
    action = plan.action
    if not action.kh or action.source == "calibrated":  # whose r would change with ag
        return None
    fixed = action.source == "code" and plan.code.wall(plan.site, action, plan.traits).kh
    ag = None if fixed or action.source == "kh" else action.ag
    on_site = cache(partial(_on_site, plan))
    if ag is None or on_site(0.5).kh == action.kh:  # a category, a given kh, or a zone
        scaled: Scaled = partial(_in_proportion, action)
        times, name, limited = _first(wall, plan, scaled, STRONGEST / (ag or action.kh))
    else:
        scaled = on_site
        times, name, limited = _first(wall, plan, scaled, _end(plan, scaled, STRONGEST / ag))
        earlier = (step * STEP / ag for step in range(1, int(times * ag / STEP) + 1))
        peak = max(earlier, key=lambda one: scaled(one).kh, default=times)
        if (
            scaled(peak).kh > scaled(times).kh
            and not (again := _first(wall, plan, scaled, peak))[2]
        ):
            times, name, limited = again
    return Capacity(scaled(times).kh if times else 0.0, ag and times * ag, times, name, limited)


def _in_proportion(action: Action, times: float) -> Action:
    return action.at(max(times, WEAKEST) * action.kh)


def _on_site(plan: DesignBasis, times: float) -> Action:
    site, times = plan.site, max(times, WEAKEST)
    site = replace(
        site,
        given=site.given and replace(site.given, ag=times * site.given.ag),
        hazard=tuple(replace(row, ag=times * row.ag) for row in site.hazard),
    )
    structure = plan.traits
    if (
        sheet := structure.embedded
    ):  # its beta stays the site's, and so do the checks that go with it
        structure = replace(structure, embedded=sheet._replace(us=plan.action.us or 0.0, kc=None))
    return action_at(plan.code, site, structure, plan.action.limit_state, plan.choices)


def _end(plan: DesignBasis, scaled: Scaled, most: float) -> float:
    """`most`, or the multiple at which the code's table ends."""
    low, high, middle = min(1.0, most), most, most
    for _ in range(HALVINGS):
        try:
            plan.seismic(scaled(middle))  # global stability has a table of its own
        except InputError:
            high = middle
        else:
            low = middle
        if low == high:
            break
        middle = (low + high) / 2
    return low


def _first(
    wall: WallStructure, plan: DesignBasis, scaled: Scaled, most: float
) -> tuple[float, str, bool]:
    """Each check, tightest first and global last, is solved only if it fails at the least yet."""
    at_site = list(wall.verifications(plan, plan.seismic(plan.action)))

    def ratio(index: int, times: float) -> float:
        return list(wall.verifications(plan, plan.seismic(scaled(times))))[index].ratio()

    order = sorted(
        range(len(at_site)), key=lambda n: inf if at_site[n].name == GLOBAL else at_site[n].ratio()
    )
    times, name, limited = most, at_site[order[0]].name, True
    for index in order:
        if times > 0 and ratio(index, times) < 1:
            times = first_yield(partial(ratio, index), times).kc or 0.0
            name, limited = at_site[index].name, False
    return times, name, limited
