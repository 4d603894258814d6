"""The least factor of a mechanism: over the signs of kv, the loads and the planes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from operator import mul

from walls.forces import Earthquake, Factors, Force, Load, Resultant, resultant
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
from walls.shallow.mechanisms import MECHANISMS

STABILITY = ("sliding", "overturning", "bearing")
MOST_ARRANGEMENTS = 8  # loads of two factors each, up to which every arrangement is tried

Choice = tuple[float, ...]
"""A partial factor for each load."""


@dataclass(frozen=True)
class Outcome:
    """A mechanism's balance, with the body, the earthquake and the loads that gave it."""

    balance: ResistanceAndDemand
    body: Wall
    quake: Earthquake | None
    thrust: Thrust
    loads: Sequence[Load]
    choice: Choice
    total: Resultant
    warnings: tuple[str, ...] = ()

    @property
    def forces(self) -> tuple[Force, ...]:
        """The design forces, placed from the whole wall's toe."""
        x, y = origin = self.body.origin
        pairs = zip(self.loads, self.choice, strict=True)
        return (
            *(
                force.design(factor, origin)
                for load, factor in pairs
                if factor
                for force in load.forces
            ),
            *(replace(force, x=force.x + x, y=force.y + y) for force in self.balance.passive),
        )

    @property
    def base(self) -> Contact:
        """The resultant on the body's base."""
        return contact(self.total, self.body.section)


def worst(wall: Wall, mechanism: str, quake: Earthquake | None, factors: Factors) -> Outcome:
    """The least factor, with design strengths, over the admissible models of the thrust."""
    wall = with_design_strengths(wall, factors)
    outcomes = [
        _sliding(model, quake, factors)
        if mechanism == "sliding"
        else _worst(model, mechanism, quake, factors)
        for model in (wall, *wall.alternatives)
    ]
    return min(outcomes, key=_factor)


def _sliding(wall: Wall, quake: Earthquake | None, factors: Factors) -> Outcome:
    """On the worst of the admissible planes.

    A tilted base may slide on itself, or on a level plane through its heel. A key may plough
    through the soil in front of it, or carry that soil along on a level or an inclined plane.
    The soil that resists on those planes is there without a key too, so a key never weakens.
    """

    def on(body: Wall) -> Outcome:
        return _worst(body, "sliding", quake, factors)

    plain = on(without_key(wall) if wall.section.key else wall)
    if wall.section.tilt > 0:
        plain = min(plain, on(deepened(wall, with_key=False)), key=_factor)
    if not wall.section.key:
        return plain
    level = on(deepened(wall, with_key=True))
    terms = {**level.balance.terms, "soil_share": soil_share(wall)}
    level = replace(level, balance=replace(level.balance, terms=terms))
    keyed = min(on(wall), level, on(on_inclined_plane(wall)), key=_factor)
    if _factor(keyed) > _factor(plain):
        return keyed
    if keyed.body.section.key:  # the soil in front of the key resists nothing, and it says why
        return keyed if _factor(keyed) == _factor(plain) else plain
    idle = (
        "the key adds nothing: a plane through its tip takes more thrust than it gains in "
        "friction and in assumptions.passive_share"
    )
    return replace(plain, warnings=(*plain.warnings, idle))


def _factor(outcome: Outcome) -> float:
    return outcome.balance.factor


def _worst(body: Wall, mechanism: str, quake: Earthquake | None, factors: Factors) -> Outcome:
    if not (quake and quake.kv):
        return _arranged(body, mechanism, quake, factors)
    signs = quake, replace(quake, kv=-quake.kv)
    outcomes = [_arranged(body, mechanism, signed, factors) for signed in signs]
    found = min(outcomes, key=_factor)
    # The sign of kv that takes the fill past its limit need not be the one that governs.
    beyond = found.thrust.warnings or max(outcome.thrust.warnings for outcome in outcomes)
    warnings = (*beyond, *found.balance.warnings)
    return replace(found, warnings=warnings) if warnings else found


@lru_cache(maxsize=64)
def _situation(
    body: Wall, quake: Earthquake | None, factors: Factors
) -> tuple[Sequence[Load], Thrust, Sequence[Resultant], Sequence[Choice]]:
    """The loads and the thrust; then each load's sums and factors. The mechanisms share them."""
    found, thrust = loads(body, quake, factors)
    sums = [resultant(load.forces) for load in found]
    options = [pair[:1] if pair[0] == pair[1] else pair for pair in map(factors.on, found)]
    return tuple(found), thrust, sums, options


def _arranged(body: Wall, mechanism: str, quake: Earthquake | None, factors: Factors) -> Outcome:
    """The worst way of taking each load as favourable or not."""
    found, thrust, sums, options = _situation(body, quake, factors)
    columns, balance_of = list(zip(*sums, strict=True)), MECHANISMS[mechanism]
    tried: dict[Choice, tuple[ResistanceAndDemand, Resultant]] = {}

    def factor(choice: Choice) -> float:
        if (known := tried.get(choice)) is None:
            total = Resultant._make([sum(map(mul, choice, column)) for column in columns])
            known = tried[choice] = balance_of(body, total, quake, factors), total
        return known[0].factor

    if sum(map(len, options)) - len(options) <= MOST_ARRANGEMENTS:
        choice = min(product(*options), key=factor)
    else:
        tips = [one.moment > 0 for one in sums]
        pushes = [one.horizontal > 0.5 * one.vertical for one in sums]
        starts = ([True] * len(sums), tips, pushes, [not tip for tip in tips])
        choices = (
            tuple(pair[-1] if high else pair[0] for pair, high in zip(options, start, strict=True))
            for start in starts
        )
        choice = min((_descend(one, options, factor) for one in choices), key=factor)
    balance, total = tried[choice]
    warnings = (*thrust.warnings, *balance.warnings)
    return Outcome(balance, body, quake, thrust, found, choice, total, warnings)


def _descend(
    choice: Choice, options: Sequence[Choice], factor: Callable[[Choice], float]
) -> Choice:
    """Change one load's factor at a time, for as long as that lowers the check's."""
    while True:
        near = (
            (*choice[:index], other, *choice[index + 1 :])
            for index, pair in enumerate(options)
            for other in pair
        )
        better = min(near, key=factor)
        if factor(better) >= factor(choice):
            return choice
        choice = better
