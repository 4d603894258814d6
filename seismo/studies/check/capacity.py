"""The strongest earthquake under which a wall still passes the pseudo-static checks."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from math import inf
from typing import NamedTuple

from seismo.action.situations import DesignBasis, action_at
from seismo.codes.action import Action
from seismo.codes.base import GLOBAL
from seismo.errors import InputError
from seismo.structures.base import WallStructure
from walls.shallow.critical import TOLERANCE, first_yield

STRONGEST = 0.99  # g: the search ends at this ag or, where there is no ag, at this kh
WEAKEST = 1e-9  # the multiple of the site's earthquake that stands for no earthquake
STEP = 0.02  # g: kh does not always grow with ag, so an earlier peak is sought in such steps
HALVINGS = 30
POLYLINE_TOLERANCE = 2e-3  # of the site's earthquake: a search of polylines is no more exact

ScaledAction = Callable[[float], Action]
"""Gives the action under a multiple of the site's earthquake."""


@dataclass(frozen=True)
class Capacity:
    """The earthquake at which the first seismic check reaches the code's required factor.

    Attributes
    ----------
    kh : float
        The horizontal seismic coefficient in that earthquake.
    ag : float or None
        Its peak acceleration on rock, g. None where kh does not come from an ag.
    ratio : float
        That ag over the site's or, where there is no ag, that kh over the case's.
    check : str
        The name of the check that fails first.
    limited : bool
        True if the search or the code's table ends first, so that the wall can take more.
    """

    kh: float
    ag: float | None
    ratio: float
    check: str
    limited: bool


class _FirstFailure(NamedTuple):
    """The multiple of the site's earthquake at which a check fails, or at which the search ends."""

    multiple: float
    check: str
    search_ended: bool


def capacity(structure: WallStructure, basis: DesignBasis) -> Capacity | None:
    """Return the strongest earthquake that a wall passes, or None if there is none to scale.

    F0, Tc* and the ground class stay the site's, while SS and beta follow ag.
    """
    action = basis.action
    if not action.kh or action.source == "calibrated":  # a calibrated r would change with ag
        return None
    ag = action.ag
    if action.source == "kh":
        ag = None
    elif action.source == "code" and basis.code.wall(basis.site, action, basis.traits).kh:
        ag = None  # the code gives kh itself

    scaled: ScaledAction = cache(partial(_action_with_scaled_ag, basis))
    if ag is None or scaled(0.5).kh == action.kh:  # kh comes from a category, a zone or the case
        scaled = partial(_action_with_scaled_kh, action)
        failure = _first_failure(structure, basis, scaled, STRONGEST / (ag or action.kh))
    else:
        failure = _first_failure_along_ag(structure, basis, scaled, ag)
    multiple = failure.multiple
    return Capacity(
        kh=scaled(multiple).kh if multiple else 0.0,
        ag=multiple * ag if ag else ag,
        ratio=multiple,
        check=failure.check,
        limited=failure.search_ended,
    )


def _first_failure_along_ag(
    structure: WallStructure, basis: DesignBasis, scaled: ScaledAction, ag: float
) -> _FirstFailure:
    """Return the first failure as ag grows. It may lie before a peak of kh at a smaller ag."""
    largest = _largest_multiple_in_code(basis, scaled, STRONGEST / ag)
    failure = _first_failure(structure, basis, scaled, largest)
    step_count = int(failure.multiple * ag / STEP)
    smaller_multiples = (step * STEP / ag for step in range(1, step_count + 1))
    peak = max(smaller_multiples, key=lambda value: scaled(value).kh, default=failure.multiple)
    if scaled(peak).kh > scaled(failure.multiple).kh:
        earlier_failure = _first_failure(structure, basis, scaled, peak)
        if not earlier_failure.search_ended:
            return earlier_failure
    return failure


def _action_with_scaled_kh(action: Action, multiple: float) -> Action:
    return action.at(max(multiple, WEAKEST) * action.kh)


def _action_with_scaled_ag(basis: DesignBasis, multiple: float) -> Action:
    site, multiple = basis.site, max(multiple, WEAKEST)
    site = replace(
        site,
        given=replace(site.given, ag=multiple * site.given.ag) if site.given else None,
        hazard=tuple(replace(row, ag=multiple * row.ag) for row in site.hazard),
    )
    traits = basis.traits
    if traits.embedded:  # its beta stays the site's, and so do the checks that go with that beta
        embedded = traits.embedded._replace(us=basis.action.us or 0.0, kc=None)
        traits = replace(traits, embedded=embedded)
    return action_at(basis.code, site, traits, basis.action.limit_state, basis.choices)


def _largest_multiple_in_code(basis: DesignBasis, scaled: ScaledAction, largest: float) -> float:
    """Return `largest` or, if the code's table ends before it, the multiple at which it ends."""
    low, high, middle = min(1.0, largest), largest, largest
    for _ in range(HALVINGS):
        try:
            basis.seismic(scaled(middle))  # global stability has a table of its own
        except InputError:
            high = middle
        else:
            low = middle
        if low == high:
            break
        middle = (low + high) / 2
    return low


def _first_failure(
    structure: WallStructure, basis: DesignBasis, scaled: ScaledAction, largest: float
) -> _FirstFailure:
    """Return the least multiple, up to `largest`, at which a seismic check fails.

    The checks are taken from the tightest, with global stability last. Each is solved only if it
    fails at the least multiple found so far.
    """
    at_site = list(structure.verifications(basis, basis.seismic(basis.action)))

    def ratio(index: int, multiple: float) -> float:
        situations = basis.seismic(scaled(multiple))
        return list(structure.verifications(basis, situations))[index].ratio()

    def ratio_at_site(index: int) -> float:
        return inf if at_site[index].name == GLOBAL else at_site[index].ratio()

    order = sorted(range(len(at_site)), key=ratio_at_site)
    failure = _FirstFailure(largest, at_site[order[0]].name, search_ended=True)
    for index in order:
        if failure.multiple > 0 and ratio(index, failure.multiple) < 1:
            tolerance = TOLERANCE
            if at_site[index].name == GLOBAL and structure.ground_model().layered:
                tolerance = POLYLINE_TOLERANCE
            multiple = first_yield(partial(ratio, index), failure.multiple, tolerance).kc or 0.0
            failure = _FirstFailure(multiple, at_site[index].name, search_ended=False)
    return failure
