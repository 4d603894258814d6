"""What every check has: `Verification` is a check to be run, and `Check` is its result."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from math import isfinite
from typing import Any, ClassVar

from seismo.action.rounding import ROUNDING
from seismo.checks.slip_surfaces import Surface
from seismo.checks.working.steps import Step, quoted, step
from seismo.codes.action import DesignSituation
from seismo.codes.base import Situation
from seismo.messages import Message, joined, phrase, prefixed
from walls import Contact, Force
from walls.embedded import Diagram
from walls.forces import Factors
from walls.geometry.polygons import Point
from walls.model import Wall
from walls.resistance import ResistanceAndDemand, factor_of

RESISTANCE_FACTORS = ("sliding", "overturning", "bearing", "passive")  # fields of `Factors`


@dataclass(frozen=True, kw_only=True)
class Check:
    """One check in one combination, for the worse sign of kv and the worst set of loads."""

    name: str
    mechanism: str | None = None
    """For a displacement: what moves, if it is not the wall's own sliding or rotation."""
    situation: Situation
    combination: str
    limit_state: str | None = None
    joint: float | None = None
    """The level of the joint that it is for."""
    part: str | None = None
    """The anchor, or the concrete member, that it is for."""
    face: str | None = None
    """The face of that member."""
    resistance: float
    """The resistance, before it is divided by the resistance factor `required`."""
    demand: float
    unit: str
    required: float
    clause: str
    replaced_by: str | None = None
    """The check that decides in this one's place."""
    kh: float | None = None
    kv: float | None = None
    method: str | None = None
    thrust_method: str | None = None
    """How the earth thrust was found."""
    factors: Factors | None = field(default=None, repr=False)
    terms: Mapping[str, float | None] = field(default_factory=dict, repr=False)
    forces: tuple[Force, ...] = field(default=(), repr=False)
    pivot: Point | None = field(default=None, repr=False)
    """The toe of the body that is checked."""
    base: Contact | None = field(default=None, repr=False)
    surface: Surface | None = field(default=None, repr=False)
    """The critical slip surface, for global stability."""
    diagram: Diagram | None = field(default=None, repr=False)
    """The pressures, shear and moment along an embedded wall."""
    warnings: tuple[str, ...] = ()
    body: Wall | None = field(default=None, repr=False, metadata={"json": False})
    has_no_bars: bool = field(default=False, repr=False, metadata={"json": False})
    """True for a member with no bars given: it passes only with the steel that it needs."""
    verification: Verification = field(repr=False, compare=False, metadata={"json": False})
    """What was run. It gives the label and the working."""

    JSON_PROPERTIES = ("factor", "margin", "passed")

    @property
    def factor(self) -> float:
        """Resistance over demand; infinite where nothing drives."""
        return factor_of(self.resistance, self.demand)

    @property
    def margin(self) -> float:
        """factor / required - 1: 0.07 is 7 % to spare."""
        return self.factor / self.required - 1

    @property
    def passed(self) -> bool:
        """Whether the factor reaches the required one."""
        return self.margin >= -ROUNDING

    @property
    def label(self) -> str:
        """Its situation and what it checks, in words, as in "seismic stem bending"."""
        subject = self.verification.label
        if self.limit_state in ("SLD", "SLO"):
            return phrase("{limit_state} {check}", limit_state=self.limit_state, check=subject)
        if self.situation == "static":
            return phrase("static {check}", check=subject)
        if self.situation == "accidental":
            return phrase("impact {check}", check=subject)
        if self.situation == "service" or self.verification.is_always_seismic:
            return subject
        return phrase("seismic {check}", check=subject)

    @property
    def known_terms(self) -> dict[str, float]:
        """The `terms` that have a value."""
        return {symbol: value for symbol, value in self.terms.items() if value is not None}

    def working(self) -> list[Step]:
        """Return its formulas with their numbers, down to its factor F = R / E."""
        steps = list(self.verification.working(self)) if isfinite(self.demand) else []
        worked_symbols = {line.symbol for line in steps}
        sides = {"R": self.resistance, "E": self.demand}
        for symbol, value in sides.items():
            if symbol not in worked_symbols:
                steps.append(quoted(symbol, value, self.unit))
        if self.demand > 0 and isfinite(self.demand):
            steps.append(step("F", "{R} / {E}", sides, self.factor))
        return steps


@dataclass(frozen=True)
class Verification(ABC):
    """One check of a structure in one design situation, before it is run.

    A new kind of check is a frozen dataclass that derives from this one. It cannot be created
    until it has a `name`, a `label`, a `required` factor, a `run` and a `working`.
    """

    situation: DesignSituation

    slow_group: ClassVar[str | None] = None
    """Slow checks name a group. Sizing runs a group only on walls that pass the other checks."""
    is_displacement: ClassVar[bool] = False
    """True if its two sides are displacements, which are shown in cm."""
    is_always_seismic: ClassVar[bool] = False
    """True if its label needs no "seismic" before it."""
    larger_can_fail: ClassVar[bool] = False
    """True if a wider wall can fail it where a narrower one passes, which sizing must know."""

    @property
    @abstractmethod
    def name(self) -> str:
        """The check's `name` in the JSON, such as "joint_sliding"."""

    @property
    @abstractmethod
    def label(self) -> str:
        """What it checks, as a `phrase` such as "joint sliding"."""

    @property
    @abstractmethod
    def required(self) -> float:
        """The resistance factor: the least value of resistance over demand that passes."""

    @abstractmethod
    def run(self) -> Check:
        """Return the result. `check_from` builds it from the resistance and the demand."""

    @abstractmethod
    def working(self, check: Check) -> Iterable[Step]:
        """Return the formulas for the report. R and E are quoted if no step gives them."""

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        """Sentences that explain the symbols of the working."""
        return ()

    def ratio(self) -> float:
        """Return the factor over the required one. Override it if there is a faster way."""
        return self.run().factor / self.required

    def sizing_ratio(self) -> float:
        """Return the best `ratio` that the wall can reach with what is still to be chosen."""
        return self.ratio()

    def check_from(self, sides: ResistanceAndDemand, **more_fields: Any) -> Check:
        """Return the `Check` with this resistance and demand, and any further fields."""
        situation, earthquake = self.situation, self.situation.quake
        fields: dict[str, Any] = {
            "kh": earthquake.kh if earthquake else 0.0,
            "kv": earthquake.kv if earthquake else 0.0,
            "terms": sides.terms,
            "warnings": sides.warnings,
            "method": sides.method or None,
            "clause": situation.combination.clause,
            "factors": situation.combination.factors,
            **more_fields,
        }
        return Check(
            name=self.name,
            situation=situation.situation,
            combination=situation.name,
            limit_state=situation.limit_state,
            resistance=sides.resistance,
            demand=sides.demand,
            unit=sides.unit,
            required=self.required,
            verification=self,
            **fields,
        )


def resistance_factor(situation: DesignSituation, name: str) -> float:
    """Return the resistance factor that the situation's combination has for a named check.

    Raises
    ------
    LookupError
        If the codes have none of that name. It is never taken as 1.
    """
    if name not in RESISTANCE_FACTORS:
        raise LookupError(
            Message(
                "unknown_resistance_factor",
                'the codes have no resistance factor named "{name}"',
                name=name,
            )
        )
    return float(getattr(situation.combination.factors, name))


def governing(checks: Iterable[Check]) -> Check:
    """Return the check of least margin, among those that decide the verdict."""
    deciding = (check for check in checks if check.replaced_by is None)
    return min(deciding, key=lambda check: check.margin)


def warnings_of_checks(checks: Iterable[Check]) -> Iterator[str]:
    """Yield each warning of the checks once, after the labels of the checks that have it."""
    labels_by_warning: dict[str, list[str]] = {}
    for check in checks:
        for warning in check.warnings:
            labels_by_warning.setdefault(warning, []).append(check.label)
    for warning, labels in labels_by_warning.items():
        yield prefixed(joined(dict.fromkeys(labels)), warning)
