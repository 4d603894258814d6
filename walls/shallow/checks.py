"""The lowest factor of a mechanism, over the signs of kv, the load factors and the planes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from operator import mul

from walls.forces import Earthquake, Factors, Force, Load, Resultant, resultant
from walls.messages import Message
from walls.model import Wall
from walls.pressure.thrust import Thrust
from walls.resistance import ResistanceAndDemand
from walls.shallow.bodies import (
    deepened,
    on_inclined_plane,
    soil_share,
    with_design_strengths,
    without_key,
)
from walls.shallow.contact import Contact, contact
from walls.shallow.loads import loads
from walls.shallow.mechanisms import MECHANISMS, Mechanism

STABILITY = ("sliding", "overturning", "bearing")
MOST_ARRANGEMENTS = 8  # every arrangement is tried for up to this many loads with two factors

_KEY_ADDS_NOTHING = Message(
    "shear_key_ineffective",
    "the key adds nothing to the sliding resistance: on a plane through its tip, the extra thrust "
    "is larger than the gain in friction and in passive resistance (assumptions.passive_share)",
)

LoadFactors = tuple[float, ...]
"""A partial factor for each load."""


@dataclass(frozen=True)
class Outcome:
    """The result of one mechanism, with the body, the earthquake and the loads that govern it."""

    balance: ResistanceAndDemand
    body: Wall
    quake: Earthquake | None
    thrust: Thrust
    loads: Sequence[Load]
    choice: LoadFactors
    total: Resultant
    warnings: tuple[str, ...] = ()

    @property
    def forces(self) -> tuple[Force, ...]:
        """The design forces, with their positions measured from the toe of the whole wall."""
        x, y = origin = self.body.origin
        forces = []
        for load, factor in zip(self.loads, self.choice, strict=True):
            if factor:
                forces += [force.design(factor, origin) for force in load.forces]
        forces += [replace(force, x=force.x + x, y=force.y + y) for force in self.balance.passive]
        return tuple(forces)

    @property
    def base(self) -> Contact:
        """The resultant on the body's base."""
        return contact(self.total, self.body.section)


def worst(
    wall: Wall, mechanism: str | Mechanism, earthquake: Earthquake | None, factors: Factors
) -> Outcome:
    """Return the lowest factor, with design strengths, over the admissible models of the thrust.

    `mechanism` is a key of `MECHANISMS`, or a function like those.
    """
    wall = with_design_strengths(wall, factors)
    models = (wall, *wall.alternatives)
    if mechanism == "sliding":
        outcomes = [_worst_sliding_plane(model, earthquake, factors) for model in models]
    else:
        formula = MECHANISMS[mechanism] if isinstance(mechanism, str) else mechanism
        outcomes = [_worse_sign_of_kv(model, formula, earthquake, factors) for model in models]
    return min(outcomes, key=_factor)


def _worst_sliding_plane(wall: Wall, earthquake: Earthquake | None, factors: Factors) -> Outcome:
    """Return the outcome of sliding on the worst of the admissible planes.

    A tilted base may slide along itself, or on a level plane through its heel. A key may push
    through the soil in front of it, or carry that soil with it on a level or an inclined plane. The
    soil on those planes is also there without a key, so a key never lowers the factor.
    """

    def sliding_of(body: Wall) -> Outcome:
        return _worse_sign_of_kv(body, MECHANISMS["sliding"], earthquake, factors)

    no_key = sliding_of(without_key(wall) if wall.section.key else wall)
    if wall.section.tilt > 0 and not wall.stands_on_joint:
        no_key = min(no_key, sliding_of(deepened(wall, with_key=False)), key=_factor)
    if not wall.section.key:
        return no_key
    level_plane = sliding_of(deepened(wall, with_key=True))
    terms = {**level_plane.balance.terms, "soil_share": soil_share(wall)}
    level_plane = replace(level_plane, balance=replace(level_plane.balance, terms=terms))
    keyed = min(sliding_of(wall), level_plane, sliding_of(on_inclined_plane(wall)), key=_factor)
    if _factor(keyed) > _factor(no_key):
        return keyed
    if keyed.body.section.key:  # the soil in front of the key resists nothing; a warning says why
        return keyed if _factor(keyed) == _factor(no_key) else no_key
    return replace(no_key, warnings=(*no_key.warnings, _KEY_ADDS_NOTHING))


def _factor(outcome: Outcome) -> float:
    return outcome.balance.factor


def _worse_sign_of_kv(
    body: Wall, mechanism: Mechanism, earthquake: Earthquake | None, factors: Factors
) -> Outcome:
    if earthquake is None or earthquake.kv == 0:
        return _worst_arrangement(body, mechanism, earthquake, factors)
    both_signs = earthquake, replace(earthquake, kv=-earthquake.kv)
    first, second = (_worst_arrangement(body, mechanism, signed, factors) for signed in both_signs)
    governing = min(first, second, key=_factor)
    # The sign of kv that takes the backfill past its limit need not be the one that governs.
    thrust_warnings = governing.thrust.warnings or first.thrust.warnings or second.thrust.warnings
    warnings = (*thrust_warnings, *governing.balance.warnings)
    return replace(governing, warnings=warnings) if warnings else governing


@lru_cache(maxsize=64)
def _loads_and_factors(
    body: Wall, earthquake: Earthquake | None, factors: Factors
) -> tuple[Sequence[Load], Thrust, Sequence[Resultant], Sequence[LoadFactors]]:
    """Return the loads, the thrust, and each load's resultant and possible partial factors.

    They are cached, because all the mechanisms share them.
    """
    all_loads, thrust = loads(body, earthquake, factors)
    resultants = [resultant(load.forces) for load in all_loads]
    options = [pair[:1] if pair[0] == pair[1] else pair for pair in map(factors.on, all_loads)]
    return tuple(all_loads), thrust, resultants, options


def _worst_arrangement(
    body: Wall, mechanism: Mechanism, earthquake: Earthquake | None, factors: Factors
) -> Outcome:
    """Return the outcome of the worst way of taking each load as favourable or unfavourable."""
    all_loads, thrust, resultants, options = _loads_and_factors(body, earthquake, factors)
    columns = list(zip(*resultants, strict=True))
    tried: dict[LoadFactors, tuple[ResistanceAndDemand, Resultant]] = {}

    def factor(choice: LoadFactors) -> float:
        known = tried.get(choice)
        if known is None:
            total = Resultant._make([sum(map(mul, choice, column)) for column in columns])
            known = tried[choice] = mechanism(body, total, earthquake, factors), total
        return known[0].factor

    if sum(map(len, options)) - len(options) <= MOST_ARRANGEMENTS:
        choice = min(product(*options), key=factor)
    else:
        ends = (
            _descend(start, options, factor) for start in _starting_choices(resultants, options)
        )
        choice = min(ends, key=factor)
    balance, total = tried[choice]
    warnings = (*thrust.warnings, *balance.warnings)
    return Outcome(balance, body, earthquake, thrust, all_loads, choice, total, warnings)


def _starting_choices(
    resultants: Sequence[Resultant], options: Sequence[LoadFactors]
) -> Iterator[LoadFactors]:
    """Yield four arrangements from which to search for the worst.

    The unfavourable loads are in turn: all, those that overturn, those that are mainly
    horizontal, and those that do not overturn.
    """
    every_load = [True] * len(resultants)
    overturning = [load.moment > 0 for load in resultants]
    horizontal = [load.horizontal > 0.5 * load.vertical for load in resultants]
    stabilising = [not overturns for overturns in overturning]
    for flags in (every_load, overturning, horizontal, stabilising):
        pairs = zip(options, flags, strict=True)
        yield tuple(option[-1] if unfavourable else option[0] for option, unfavourable in pairs)


def _descend(
    choice: LoadFactors, options: Sequence[LoadFactors], factor: Callable[[LoadFactors], float]
) -> LoadFactors:
    """Change one partial factor at a time, for as long as that lowers the factor of the check."""
    while True:
        neighbours = (
            (*choice[:index], other, *choice[index + 1 :])
            for index, pair in enumerate(options)
            for other in pair
        )
        lowest = min(neighbours, key=factor)
        if factor(lowest) >= factor(choice):
            return choice
        choice = lowest
