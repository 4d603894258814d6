"""Rotation of an embedded wall: about its prop, or about a point O near a cantilever's foot.

    F = moment of the passive pressure / moment of the active pressure and the net water

With no partial factors this is Cascone's F. With them it is resistance over demand.
"""

from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

import numpy as np

from walls.embedded.diagram import Diagram, diagram
from walls.embedded.ground import water_states
from walls.embedded.model import EmbeddedWall, require_covered, weakened
from walls.embedded.profile import Profile, profile
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Load
from walls.resistance import ResistanceAndDemand, factor_of

ROUNDING = 1e-9  # a wall sized to its factor must not fail on the last bits of a float
SHALLOWEST = 1e-4  # of the embedment: the highest that O is sought


@dataclass(frozen=True)
class Equilibrium:
    """The check of rotation in one combination, for the worse sign of kv."""

    embedment: float
    balance: ResistanceAndDemand
    """The moments, with every warning. Its resistance is before the resistance factor."""
    required: float
    kv: float = 0.0
    d0: float | None = None
    """A cantilever's point of rotation, below the floor."""
    diagrams: tuple[Diagram, ...] = ()
    """The worst first: one for each sign of kv and, where water seeps, as many for still water.

    A wall that has no equilibrium has none.
    """
    reason: str | None = None
    """Why it has none."""

    @property
    def factor(self) -> float:
        """F. It is zero where the ground cannot stand, or the method does not apply."""
        return self.balance.factor

    @property
    def passed(self) -> bool:
        """Whether the factor reaches the required one."""
        return self.factor >= self.required * (1 - ROUNDING)

    @property
    def prop_force(self) -> float | None:
        """The largest of the diagrams': horizontal, kN/m."""
        return max((one.prop_force for one in self.diagrams), default=None)

    @property
    def peak_moment(self) -> float | None:
        """The largest of either sign, kNm/m."""
        return max((float(np.abs(one.moment).max()) for one in self.diagrams), default=None)

    @property
    def peak_shear(self) -> float | None:
        """The largest of either sign, kN/m."""
        return max((float(np.abs(one.shear).max()) for one in self.diagrams), default=None)


class Rotation(NamedTuple):
    """The design pressures that take part, and their moments."""

    pressures: Profile
    resistance: float
    demand: float


def analyse(
    wall: EmbeddedWall,
    quake: Earthquake | None = None,
    factors: Factors = CHARACTERISTIC,
    passive_kh: float | None = None,
) -> Equilibrium:
    """F for the wall's embedment. `factors.passive` is the F, or resistance factor, to reach.

    The soil in front takes `passive_kh`, if that is given. Only bad input raises WallError.

    >>> from walls.model import Backfill, Layer
    >>> found = analyse(EmbeddedWall(4, 4.8, Backfill((Layer(18, 30),))))
    >>> round(found.d0, 3), round(found.factor, 3)
    (4.0, 1.125)
    """
    require_covered(wall, quake, passive_kh)
    design = weakened(wall, factors)
    if passive_kh is None:
        passive_kh = quake.kh if quake else 0.0
    signs = [quake, replace(quake, kv=-quake.kv)] if quake and quake.kv else [quake]
    cases = (_signed(one, s, factors, passive_kh) for one in water_states(design) for s in signs)
    found = sorted(cases, key=lambda one: one.factor)
    reason = found[0].reason
    warnings = [reason] if reason else []
    warnings += [warning for one in found for warning in one.balance.warnings]
    return replace(
        found[0],
        balance=replace(found[0].balance, warnings=tuple(dict.fromkeys(warnings))),
        diagrams=() if reason else tuple(each for one in found for each in one.diagrams),
    )


def _signed(
    wall: EmbeddedWall, quake: Earthquake | None, factors: Factors, passive_kh: float
) -> Equilibrium:
    kv, share = (quake.kv, quake.increment_height) if quake else (0.0, None)
    method = "free earth support" if wall.anchor else "rotation near the foot"
    try:
        limits, warnings = profile(wall, quake, factors, passive_kh)
        if wall.anchor:
            turn, d0 = _about_prop(wall, limits, share, factors), None
        else:
            turn, d0 = _about_pivot(wall, limits, share, factors)
    except WallError as error:
        nothing = ResistanceAndDemand(0.0, inf, "kNm/m", method)
        return Equilibrium(wall.embedment, nothing, factors.passive, kv, reason=str(error))
    if wall.anchor and wall.anchor.depth > wall.height / 2:
        warnings += (
            f"{wall.anchor.name} lies below half the retained height, where free earth support "
            "understates the pressure above it. The top may also tip outwards",
        )
    terms = {"d": wall.embedment, "passive_kh": passive_kh} | ({} if d0 is None else {"d0": d0})
    balance = ResistanceAndDemand(turn.resistance, turn.demand, "kNm/m", method, terms, warnings)
    found = Equilibrium(wall.embedment, balance, factors.passive, kv, d0)
    if balance.factor < min(factors.passive, 1.0) * (1 - ROUNDING):
        short = f"the soil in front gives only {balance.factor:.3f} of the moment for equilibrium"
        return replace(found, reason=short)
    if wall.anchor and _reaction(turn) > ROUNDING:
        alone = _signed(replace(wall, anchor=None), quake, factors, passive_kh)
        return _slack(wall.anchor.name, found, alone)
    return replace(found, diagrams=(diagram(wall, turn.pressures, 1 / balance.factor, kv),))


def _slack(name: str, propped: Equilibrium, alone: Equilibrium) -> Equilibrium:
    """A support cannot push the wall outwards: the lesser F, with the cantilever's diagram."""
    warnings = (
        f"{name} is slack at equilibrium, so the wall is also checked as a cantilever, which gives "
        "its shear and moment. A prestress, or a stiff prop, still draws a force",
        *propped.balance.warnings,
        *alone.balance.warnings,
    )
    worse = min(propped, alone, key=lambda one: one.factor)
    balance = replace(worse.balance, warnings=warnings)
    return replace(worse, balance=balance, diagrams=alone.diagrams)


def _rotation(p: Profile, about: float, sense: int, share: float | None, on: Factors) -> Rotation:
    """`sense` is 1 where the wall moves outwards below the centre, and -1 where above it."""
    if share is not None:  # what the earthquake adds, as a trapezoid with its centre at that height
        L = p.depth[-1, 1]
        shape = 6 * share - 2 + (6 - 12 * share) * p.depth / L
        relief = np.minimum(p.increment, 0.0)  # stays where there is a pressure to relieve
        p = p._replace(increment=relief + p.force(p.increment - relief) / L * shape)
    helps, drives = on.on(Load("G1", ()))
    p = p._replace(water=p.water * (drives if sense * p.moment(p.water, about) > 0 else helps))
    demand = sense * p.moment(p.active + p.increment + p.inertia + p.water, about)
    return Rotation(p, sense * p.moment(p.passive, about), demand + 0.0)


def _about_prop(wall: EmbeddedWall, p: Profile, share: float | None, factors: Factors) -> Rotation:
    assert wall.anchor is not None
    turn = _rotation(p, wall.anchor.depth, 1, share, factors)
    if turn.demand < 0:
        raise WallError(
            f"the pressures turn the foot back into the retained soil, which free earth support "
            f"does not cover. Raise {wall.anchor.name}"
        )
    return turn


def _about_pivot(
    wall: EmbeddedWall, p: Profile, share: float | None, factors: Factors
) -> tuple[Rotation, float]:
    """O lies at d / (1 + extension), or higher if the soil below it cannot give the reaction."""

    def about(d0: float) -> Rotation:
        return _rotation(p.down_to(wall.height + d0), wall.height + d0, -1, share, factors)

    def spare(turn: Rotation) -> float:
        if turn.demand <= 0:
            return 1.0
        above, mobilised = turn.pressures, turn.demand / turn.resistance
        whole = p.force(mobilised * p.reverse + p.reverse_rest)
        supply = whole - above.force(mobilised * above.reverse + above.reverse_rest)
        return max(supply, 0.0) - _reaction(turn)

    d0 = wall.embedment / (1 + wall.extension)
    turn = about(d0)
    if turn.demand < 0:
        raise WallError(
            "the water pushes the wall towards the retained soil, which is not covered. Check it "
            "with the lowest water in front"
        )
    if spare(turn) >= 0:
        return turn, d0
    from scipy.optimize import brentq

    if spare(about(SHALLOWEST * d0)) < 0:
        raise WallError("the soil behind the foot cannot hold it, wherever the wall rotates")
    higher = float(brentq(lambda d: spare(about(d)), SHALLOWEST * d0, d0, xtol=1e-12))
    both = (turn, d0), (about(higher), higher)
    return min(both, key=lambda one: factor_of(one[0].resistance, one[0].demand))


def _reaction(turn: Rotation) -> float:
    """The outward force that closes the horizontal equilibrium."""
    p = turn.pressures
    passive = turn.demand / turn.resistance * p.passive
    return p.force(passive - p.active - p.increment - p.inertia - p.water)
