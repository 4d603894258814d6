"""Sliding, overturning and bearing of a wall on its base, and the same at its joints."""

# ruff: noqa: RUF001

from collections.abc import Iterator
from dataclasses import dataclass

from seismo.checks.base import Check, Verification, resistance_factor
from seismo.checks.working.bearing import bearing_steps
from seismo.checks.working.external import (
    active_thrust_steps,
    base_friction_steps,
    overturning_steps,
    sliding_steps,
    thrust_at_rest_steps,
)
from seismo.checks.working.steps import Step
from seismo.codes.action import DesignSituation
from seismo.errors import InputError
from seismo.messages import Message, phrase
from walls import WallError
from walls.model import Wall
from walls.shallow.bodies import above_joint
from walls.shallow.checks import Outcome, worst

SYMBOLS = phrase(
    "In the formulas, angles and strengths are design values. H is the height of the thrust "
    "plane, b its batter, i the ground's slope, and γG the factor on the thrust, whose "
    "horizontal and vertical parts are Ph and Pv. α is the base's tilt, φb its friction, A its "
    "adhesion, and Rp the share of the passive resistance. q is the pressure beside the base. "
    "The factors s, d, i, b, g and z are for shape, depth, the load's inclination, tilt, slope "
    "and the soil's inertia."
)
KEY_SYMBOLS = phrase(
    "With a key, Pk is the passive force on its face, η the share of it that counts, and Rk its "
    "effect along the base. On a plane through the key's tip, soil slides on soil over the share "
    "Ls/L of the length."
)
LABELS = {
    "sliding": phrase("sliding"),
    "overturning": phrase("overturning"),
    "bearing": phrase("bearing"),
    "joint_sliding": phrase("joint sliding"),
    "joint_overturning": phrase("joint overturning"),
    "joint_crushing": phrase("joint crushing"),
}
_STEPS_BY_MECHANISM = {
    "sliding": sliding_steps,
    "overturning": overturning_steps,
    "bearing": bearing_steps,
    "crushing": bearing_steps,
}


@dataclass(frozen=True)
class ExternalStability(Verification):
    """One mechanism of a wall on its base, or of the part of it above a joint."""

    mechanism: str
    """One of "sliding", "overturning" and "bearing"; at a joint, "crushing" for the last."""
    wall: Wall
    joint: float | None = None
    """The level of the joint, m. `wall` is then the part above it."""

    @property
    def name(self) -> str:
        return self.mechanism if self.joint is None else f"joint_{self.mechanism}"

    @property
    def label(self) -> str:
        return LABELS[self.name]

    @property
    def required(self) -> float:
        if self.mechanism == "crushing":
            return 1.0  # a joint's strength is given as a design value
        return resistance_factor(self.situation, self.mechanism)

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        return (SYMBOLS, KEY_SYMBOLS) if self.wall.section.key else (SYMBOLS,)

    def _worst_outcome(self) -> Outcome:
        factors = self.situation.combination.factors
        return worst(self.wall, self.mechanism, self.situation.quake, factors)

    def ratio(self) -> float:
        """Return the factor over the required one, or zero where no thrust can be found."""
        try:
            return self._worst_outcome().balance.factor / self.required
        except WallError:
            return 0.0

    def run(self) -> Check:
        try:
            outcome = self._worst_outcome()
        except WallError as error:
            raise InputError(self._no_thrust(error)) from None
        return self.check_from(
            outcome.balance,
            joint=self.joint,
            kv=outcome.quake.kv if outcome.quake else 0.0,
            thrust_method=outcome.thrust.method,
            terms={**outcome.thrust.terms, **outcome.balance.terms},
            forces=outcome.forces,
            pivot=outcome.body.origin,
            base=None if self.mechanism == "overturning" else outcome.base,
            warnings=outcome.warnings,
            body=outcome.body,
        )

    def _no_thrust(self, cause: WallError) -> Message:
        earthquake = self.situation.quake
        if earthquake is None:
            return Message(
                "no_static_thrust",
                "no thrust can be found: {cause}. Check [site], [seismic] and backfill.delta",
                cause=cause,
            )
        return Message(
            "no_seismic_thrust",
            "no thrust can be found for kh = {kh:.3g}, kv = {kv:.3g}: {cause}. "
            "Check [site], [seismic] and backfill.delta",
            kh=earthquake.kh,
            kv=earthquake.kv,
            cause=cause,
        )

    def working(self, check: Check) -> Iterator[Step]:
        body = check.body
        assert body is not None
        if body.restrained:
            yield from thrust_at_rest_steps(check, body)
        else:
            yield from active_thrust_steps(check, body)
        if self.mechanism == "sliding":
            yield from base_friction_steps(check, body, self.wall)
        yield from _STEPS_BY_MECHANISM[self.mechanism](check, body)


def joint_mechanisms(wall: Wall) -> dict[str, str]:
    """Return the joints' mechanism for each of the base, where the wall has the data for it."""
    mechanisms = {}
    if wall.joint_friction:
        mechanisms["sliding"] = "sliding"
    mechanisms["overturning"] = "overturning"
    if wall.joint_strength:
        mechanisms["bearing"] = "crushing"
    return mechanisms


def external_verifications(wall: Wall, situation: DesignSituation) -> Iterator[Verification]:
    """Yield the checks of the base and of the joints that the situation's combination asks for."""
    for mechanism in situation.combination.checks:
        yield ExternalStability(situation, mechanism, wall)
        if not wall.section.joints or mechanism not in joint_mechanisms(wall):
            continue
        at_joint = joint_mechanisms(wall)[mechanism]
        for level in wall.section.joints:
            upper_part = above_joint(wall, level)
            yield ExternalStability(situation.beside_sliding(), at_joint, upper_part, level)
