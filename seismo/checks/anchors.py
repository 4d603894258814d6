"""An anchor's force and its free length, as checks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from seismo.checks.base import Check, Verification
from seismo.checks.concrete import AT_KC
from seismo.checks.rotation import equilibrium
from seismo.codes.action import DesignSituation
from seismo.codes.base import Combination
from seismo.errors import InputError
from seismo.structures.shallow.model import AnyWall
from seismo.studies.members import at_critical
from walls import WallError, anchors, embedded
from walls.forces import CHARACTERISTIC
from walls.model import Anchor, Wall
from walls.resistance import ResistanceAndDemand

FORCE, LENGTH = "anchor_force", "anchor_length"


def anchors_of(wall: AnyWall) -> tuple[Anchor, ...]:
    """Its rows of anchors and props."""
    if isinstance(wall, Wall):
        return wall.anchors
    return (wall.anchor,) if wall.anchor else ()


@dataclass(frozen=True, kw_only=True)
class Anchored(Verification):
    """One of the two checks, of one row."""

    anchor: Anchor

    def ratio(self) -> float:
        """No factor is required: the resistance is a design value."""
        return self.run().factor

    def run(self) -> Check:
        """The check."""
        try:
            return self.balanced(self._balance(), part=self.anchor.name)
        except WallError as error:
            raise InputError(f"wall.anchors: {error}") from None

    def _balance(self) -> ResistanceAndDemand:
        wall, design, quake = self.body, self.design, self.design.quake
        amax = quake.amax if quake else None
        if isinstance(wall, Wall):
            if self.mechanism == FORCE:
                return anchors.check_force(self.anchor, design.combination.factors)
            return anchors.check_length(wall, self.anchor, quake, amax)
        if self.mechanism == FORCE:
            found = equilibrium(wall, design)
            balance = embedded.anchor_force(wall, found)
            return replace(balance, terms={**balance.terms, "support_force": found.prop_force})
        return embedded.anchor_length(wall, quake, amax)


@dataclass(frozen=True, kw_only=True)
class AnchorAtKc(Anchored):
    """An embedded wall's support at the lesser of amax and kc: the soil must yield before it."""

    kv_ratio: float

    def run(self) -> Check:
        """The check, at that kh."""
        design = at_critical(self.body, self.design, self.kv_ratio)
        check = Anchored(design, FORCE, self.body, anchor=self.anchor).run()
        if check.passed:
            return check
        why = "it gives way before the soil does, so no ductile mechanism forms to reduce kh"
        return replace(check, warnings=(*check.warnings, why))


def anchor_at_kc(
    wall: AnyWall, design: DesignSituation, clause: str, kv_ratio: float
) -> Iterator[AnchorAtKc]:
    """For an embedded wall whose support has its resistance given."""
    if not isinstance(wall, Wall) and wall.anchor and wall.anchor.resistance:
        design = replace(design, combination=Combination(AT_KC, (), CHARACTERISTIC, clause))
        yield AnchorAtKc(design, FORCE, wall, anchor=wall.anchor, kv_ratio=kv_ratio)


def anchor_tasks(wall: AnyWall, design: DesignSituation, clause: str | None) -> Iterator[Anchored]:
    """Those that have their data. Given a `clause`, the length too, which takes no factors."""
    for anchor in anchors_of(wall):
        if anchor.resistance:
            yield Anchored(design, FORCE, wall, anchor=anchor)
        if anchor.free_length and clause is not None:
            own = Combination(
                "{}" if design.quake else "characteristic", (), CHARACTERISTIC, clause
            )
            yield Anchored(replace(design, combination=own), LENGTH, wall, anchor=anchor)
