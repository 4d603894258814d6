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
from walls.embedded.model import EmbeddedWall, require_covered, with_design_soil
from walls.embedded.profile import Profile, profile
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Load
from walls.messages import Message, message_of, phrase
from walls.resistance import ResistanceAndDemand, factor_of

ROUNDING = 1e-9  # a wall sized to its factor must not fail on the last bits of a float
SHALLOWEST = 1e-4  # of the embedment: the highest that O is sought

_FREE_EARTH_SUPPORT = phrase("free earth support")
_ROTATION_NEAR_FOOT = phrase("rotation near the foot")


@dataclass(frozen=True)
class Equilibrium:
    """The check of rotation of an embedded wall in one combination, for the worse sign of kv.

    Parameters
    ----------
    embedment : float
        The depth of the foot below the floor, in m.
    balance : walls.resistance.ResistanceAndDemand
        The moments in kNm/m, with every warning. The resistance is before the resistance factor.
    required : float
        The factor that the wall must reach.
    kv : float
        The governing vertical seismic coefficient, in g.
    d0 : float or None
        The depth of a cantilever's point of rotation below the floor, in m.
    diagrams : tuple of Diagram
        One for each sign of kv and, where water seeps, as many for still water. The worst is first.
        A wall that has no equilibrium has none.
    reason : str or None
        Why the wall has no equilibrium.

    See Also
    --------
    analyse : Has the equation and an example.
    """

    embedment: float
    balance: ResistanceAndDemand
    required: float
    kv: float = 0.0
    d0: float | None = None
    diagrams: tuple[Diagram, ...] = ()
    reason: str | None = None

    @property
    def factor(self) -> float:
        """The factor F. It is zero where the ground cannot stand, or the method does not apply."""
        return self.balance.factor

    @property
    def passed(self) -> bool:
        """Whether the factor reaches the required one."""
        return self.factor >= self.required * (1 - ROUNDING)

    @property
    def prop_force(self) -> float | None:
        """The largest horizontal force in the prop over all the diagrams, in kN/m."""
        return max((case.prop_force for case in self.diagrams), default=None)

    @property
    def peak_moment(self) -> float | None:
        """The largest bending moment of either sign, in kNm/m."""
        return max((float(np.abs(case.moment).max()) for case in self.diagrams), default=None)

    @property
    def peak_shear(self) -> float | None:
        """The largest shear of either sign, in kN/m."""
        return max((float(np.abs(case.shear).max()) for case in self.diagrams), default=None)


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
    """Check an embedded wall against rotation, by limit equilibrium.

    Parameters
    ----------
    wall : EmbeddedWall
        The wall, with characteristic strengths.
    quake : walls.forces.Earthquake, optional
        The seismic coefficients, in g. Both signs of kv are tried. Omit it for a static
        combination.
    factors : walls.forces.Factors, optional
        The partial factors. `factors.passive` is the F, or the resistance factor, to reach.
    passive_kh : float, optional
        The kh of the soil in front, in g, 0 or more. The default is that of `quake`.

    Returns
    -------
    Equilibrium
        F and the diagrams. A wall that has no equilibrium has a `reason` instead of diagrams.

    Raises
    ------
    WallError
        Only for input that is out of range, or that the method does not cover.

    Notes
    -----
    F is the moment of the passive pressure over that of the active pressure, the inertia and the
    net water. A wall with a prop turns about it (free earth support). A cantilever turns about a
    point at d0 = embedment / (1 + extension), or higher if the soil below cannot give the reaction.
    With no partial factors this is Cascone's F.

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> result = analyse(EmbeddedWall(4, 4.8, Backfill((BackfillLayer(18, 30),))))
    >>> round(result.d0, 3), round(result.factor, 3)
    (4.0, 1.125)
    """
    require_covered(wall, quake, passive_kh)
    design = with_design_soil(wall, factors)
    if passive_kh is None:
        passive_kh = quake.kh if quake else 0.0
    signs = [quake, replace(quake, kv=-quake.kv)] if quake and quake.kv else [quake]
    cases = (
        _equilibrium(state, signed, factors, passive_kh)
        for state in water_states(design)
        for signed in signs
    )
    results = sorted(cases, key=lambda result: result.factor)
    reason = results[0].reason
    warnings = [reason] if reason else []
    warnings += [warning for result in results for warning in result.balance.warnings]
    return replace(
        results[0],
        balance=replace(results[0].balance, warnings=tuple(dict.fromkeys(warnings))),
        diagrams=() if reason else tuple(drawn for result in results for drawn in result.diagrams),
    )


def _equilibrium(
    wall: EmbeddedWall, earthquake: Earthquake | None, factors: Factors, passive_kh: float
) -> Equilibrium:
    kv, increment_height = (
        (earthquake.kv, earthquake.increment_height) if earthquake else (0.0, None)
    )
    method = _FREE_EARTH_SUPPORT if wall.anchor else _ROTATION_NEAR_FOOT
    try:
        limits, warnings = profile(wall, earthquake, factors, passive_kh)
        if wall.anchor:
            rotation, d0 = _about_prop(wall, limits, increment_height, factors), None
        else:
            rotation, d0 = _about_pivot(wall, limits, increment_height, factors)
    except WallError as error:
        nothing = ResistanceAndDemand(0.0, inf, "kNm/m", method)
        return Equilibrium(wall.embedment, nothing, factors.passive, kv, reason=message_of(error))
    if wall.anchor and wall.anchor.depth > wall.height / 2:
        warnings += (
            Message(
                "support_below_half_height",
                "{name} lies below half the retained height, where free earth support "
                "understates the pressure above it. The top may also tip outwards",
                name=wall.anchor.name,
            ),
        )
    terms = {"d": wall.embedment, "passive_kh": passive_kh}
    if d0 is not None:
        terms["d0"] = d0
    balance = ResistanceAndDemand(
        rotation.resistance, rotation.demand, "kNm/m", method, terms, warnings
    )
    result = Equilibrium(wall.embedment, balance, factors.passive, kv, d0)
    if balance.factor < min(factors.passive, 1.0) * (1 - ROUNDING):
        reason = Message(
            "passive_moment_insufficient",
            "the soil in front gives only {factor:.3f} of the moment for equilibrium",
            factor=balance.factor,
        )
        return replace(result, reason=reason)
    if wall.anchor and _reaction(rotation) > ROUNDING:
        cantilever = _equilibrium(replace(wall, anchor=None), earthquake, factors, passive_kh)
        return _slack(wall.anchor.name, result, cantilever)
    return replace(result, diagrams=(diagram(wall, rotation.pressures, 1 / balance.factor, kv),))


def _slack(name: str, propped: Equilibrium, cantilever: Equilibrium) -> Equilibrium:
    """Return the lower F, with the cantilever's diagram. A support cannot push outwards."""
    warnings = (
        Message(
            "support_slack",
            "{name} is slack at equilibrium, so the wall is also checked as a cantilever, which "
            "gives its shear and moment. A prestress, or a stiff prop, still draws a force",
            name=name,
        ),
        *propped.balance.warnings,
        *cantilever.balance.warnings,
    )
    worse = min(propped, cantilever, key=lambda result: result.factor)
    balance = replace(worse.balance, warnings=warnings)
    return replace(worse, balance=balance, diagrams=cantilever.diagrams)


def _rotation(
    p: Profile, about: float, sense: int, share: float | None, factors: Factors
) -> Rotation:
    """Return the design pressures and their moments about the depth `about` (m).

    `sense` is 1 where the wall moves outwards below that centre, and -1 where it does above it.
    """
    if share is not None:  # what the earthquake adds, as a trapezoid with its centre at that height
        L = p.depth[-1, 1]
        shape = 6 * share - 2 + (6 - 12 * share) * p.depth / L
        relief = np.minimum(p.increment, 0.0)  # stays where there is a pressure to relieve
        p = p._replace(increment=relief + p.force(p.increment - relief) / L * shape)
    favourable, unfavourable = factors.on(Load("G1", ()))
    p = p._replace(
        water=p.water * (unfavourable if sense * p.moment(p.water, about) > 0 else favourable)
    )
    demand = sense * p.moment(p.active + p.increment + p.inertia + p.water, about)
    return Rotation(p, sense * p.moment(p.passive, about), demand + 0.0)


def _about_prop(wall: EmbeddedWall, p: Profile, share: float | None, factors: Factors) -> Rotation:
    assert wall.anchor is not None
    rotation = _rotation(p, wall.anchor.depth, 1, share, factors)
    if rotation.demand < 0:
        raise WallError(
            Message(
                "foot_turns_backwards",
                "the pressures turn the foot back into the retained soil, which free earth support "
                "does not cover. Raise {name}",
                name=wall.anchor.name,
            )
        )
    return rotation


def _about_pivot(
    wall: EmbeddedWall, p: Profile, share: float | None, factors: Factors
) -> tuple[Rotation, float]:
    """Return the moments about a cantilever's point of rotation O, and its depth d0 (m).

    O lies at d / (1 + extension), or higher if the soil below it cannot give the reaction.
    """

    def about(d0: float) -> Rotation:
        return _rotation(p.down_to(wall.height + d0), wall.height + d0, -1, share, factors)

    def spare_reaction(rotation: Rotation) -> float:
        if rotation.demand <= 0:
            return 1.0
        above, mobilised = rotation.pressures, rotation.demand / rotation.resistance
        whole = p.force(mobilised * p.reverse + p.reverse_rest)
        supply = whole - above.force(mobilised * above.reverse + above.reverse_rest)
        return max(supply, 0.0) - _reaction(rotation)

    d0 = wall.embedment / (1 + wall.extension)
    rotation = about(d0)
    if rotation.demand < 0:
        raise WallError(
            Message(
                "water_pushes_wall_backwards",
                "the water pushes the wall towards the retained soil, which is not covered. "
                "Check it with the lowest water in front",
            )
        )
    if spare_reaction(rotation) >= 0:
        return rotation, d0
    from scipy.optimize import brentq

    if spare_reaction(about(SHALLOWEST * d0)) < 0:
        raise WallError(
            Message(
                "no_reaction_behind_foot",
                "the soil behind the foot cannot hold it, wherever the wall rotates",
            )
        )
    higher = float(brentq(lambda d: spare_reaction(about(d)), SHALLOWEST * d0, d0, xtol=1e-12))
    candidates = (rotation, d0), (about(higher), higher)
    return min(
        candidates, key=lambda candidate: factor_of(candidate[0].resistance, candidate[0].demand)
    )


def _reaction(rotation: Rotation) -> float:
    """Return the outward force that closes the horizontal equilibrium."""
    p = rotation.pressures
    passive = rotation.demand / rotation.resistance * p.passive
    return p.force(passive - p.active - p.increment - p.inertia - p.water)
