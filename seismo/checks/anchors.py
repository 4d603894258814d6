"""The force in an anchor or a prop, and the free length of an anchor."""

# ruff: noqa: RUF001

from abc import abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from seismo.checks.base import Check, Verification
from seismo.checks.rotation import equilibrium, situation_at_yield
from seismo.checks.working.steps import Step, step
from seismo.codes.action import DesignSituation
from seismo.codes.base import CHARACTERISTIC_NAME, LIMIT_STATE, Combination
from seismo.errors import InputError
from seismo.messages import Message, phrase, prefixed
from walls import WallError, anchors, embedded
from walls.embedded import EmbeddedWall
from walls.forces import CHARACTERISTIC, Earthquake
from walls.model import Anchor
from walls.resistance import ResistanceAndDemand

LENGTH_SYMBOLS = phrase(
    "Ls and Lc are the free lengths that clear the static and the seismic wedge. Le is Ls "
    "lengthened for the earthquake."
)
NOT_DUCTILE = Message(
    "support_yields_before_soil",
    "the support gives way before the soil does, so no ductile mechanism forms to reduce kh",
)


@dataclass(frozen=True)
class AnchorVerification(Verification):
    """What the checks of one row of anchors or props have in common."""

    anchor: Anchor

    required = 1.0  # the resistance is given as a design value

    @abstractmethod
    def sides(self) -> ResistanceAndDemand:
        """Return the resistance and the demand."""

    def run(self) -> Check:
        try:
            return self.check_from(self.sides(), part=self.anchor.name)
        except WallError as error:
            raise InputError(prefixed("wall.anchors", error)) from None


@dataclass(frozen=True)
class AnchorForce(AnchorVerification):
    """The given pull of an anchor on a wall with a base, against its resistance."""

    name = "anchor_force"

    @property
    def label(self) -> str:
        return phrase("{anchor} force", anchor=self.anchor.name)

    def sides(self) -> ResistanceAndDemand:
        return anchors.check_force(self.anchor, self.situation.combination.factors)

    def working(self, check: Check) -> Iterator[Step]:
        known = {"γG": check.demand / self.anchor.force, "T": self.anchor.force}
        yield step("E", "{γG} * {T}", known, check.demand, check.unit)


@dataclass(frozen=True)
class SupportForce(AnchorForce):
    """The force that an embedded wall's equilibrium needs, against the support's resistance."""

    wall: EmbeddedWall

    def sides(self) -> ResistanceAndDemand:
        state = equilibrium(self.wall, self.situation)
        sides = embedded.anchor_force(self.wall, state)
        return replace(sides, terms={**sides.terms, "support_force": state.prop_force})

    def working(self, check: Check) -> Iterator[Step]:
        known = {
            "A": check.known_terms["support_force"],
            "s": self.anchor.spacing,
            "ψ": self.anchor.inclination,
        }
        yield step("E", "{A} * {s} / cos({ψ}°)", known, check.demand, check.unit)


@dataclass(frozen=True)
class SupportForceAtYield(SupportForce):
    """The same force at the lesser of amax and kc: the soil must yield before the support."""

    kv_ratio: float

    def run(self) -> Check:
        situation = situation_at_yield(self.wall, self.situation, self.kv_ratio)
        check = SupportForce(situation, self.anchor, self.wall).run()
        if check.passed:
            return check
        return replace(check, warnings=(*check.warnings, NOT_DUCTILE))


@dataclass(frozen=True)
class AnchorLength(AnchorVerification):
    """The free length of an anchor, against that which clears the active wedge."""

    solve: Callable[[Earthquake | None, float | None], ResistanceAndDemand]
    """The check of this anchor on its wall, as a function of the earthquake and of its amax."""

    name = "anchor_length"
    symbol_notes = (LENGTH_SYMBOLS,)

    @property
    def label(self) -> str:
        return phrase("{anchor} length", anchor=self.anchor.name)

    def sides(self) -> ResistanceAndDemand:
        earthquake = self.situation.quake
        return self.solve(earthquake, earthquake.amax if earthquake else None)

    def working(self, check: Check) -> Iterator[Step]:
        known = check.known_terms
        if "Le" not in known:
            return
        known |= {"amax": (known["Le"] / known["Ls"] - 1) / 1.5, "Lc": known["L_seismic"]}
        yield step("Le", "{Ls} * (1 + 1.5 * {amax})", known, known["Le"], "m")
        yield step("E", "max({Le}; {Lc})", known, check.demand, "m")


def with_no_factors(situation: DesignSituation, clause: str) -> DesignSituation:
    """Return the same situation with characteristic values, as an anchor's length takes it."""
    name = LIMIT_STATE if situation.quake else CHARACTERISTIC_NAME
    return replace(situation, combination=Combination(name, (), CHARACTERISTIC, clause))
