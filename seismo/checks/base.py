"""The pseudo-static checks of a wall and of its joints."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from seismo.checks.slip_surfaces import Surface
from seismo.codes.action import DesignSituation
from seismo.codes.base import Situation
from seismo.errors import InputError
from seismo.structures.shallow.model import AnyWall
from walls import Contact, Force, WallError
from walls.embedded import Diagram
from walls.forces import Factors
from walls.geometry.polygons import Point
from walls.model import Wall
from walls.resistance import ResistanceAndDemand, factor_of
from walls.shallow.bodies import above_joint
from walls.shallow.checks import Outcome, worst

# A wall sized to its required factor must not fail on the last bits of a float.
ROUNDING = 1e-9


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
    """Of that member."""
    resistance: float
    """Before the resistance factor."""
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
    """For global stability."""
    diagram: Diagram | None = field(default=None, repr=False)
    """For an embedded wall."""
    warnings: tuple[str, ...] = ()
    body: Wall | None = field(default=None, repr=False, metadata={"json": False})
    has_no_bars: bool = field(default=False, repr=False, metadata={"json": False})
    """True for a member with no bars given: it passes only with the steel that it needs."""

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
        """Its situation and name, in words."""
        state = self.limit_state if self.limit_state in ("SLD", "SLO") else self.situation
        name = self.name.replace("_", " ")
        if self.part:
            name = f"{self.part} {name.removeprefix('anchor ')}"
        if self.mechanism:
            name = f"{self.mechanism} {name}"
        if (self.name, state) == ("displacement", "seismic"):
            return name
        return f"{state} {name}"


@dataclass(frozen=True)
class Verification:
    """One mechanism of one body in one combination."""

    design: DesignSituation
    mechanism: str
    body: AnyWall
    joint: float | None = None

    @property
    def name(self) -> str:
        """The check's."""
        return self.mechanism if self.joint is None else f"joint_{self.mechanism}"

    @property
    def required(self) -> float:
        """The resistance factor. A joint's strength is a design value already."""
        return float(getattr(self.design.combination.factors, self.mechanism, 1.0))

    def outcome(self) -> Outcome:
        """Raises WallError where no thrust can be found."""
        assert isinstance(self.body, Wall)
        return worst(self.body, self.mechanism, self.design.quake, self.design.combination.factors)

    def ratio(self) -> float:
        """The factor over the required one; zero where no thrust can be found."""
        try:
            return self.outcome().balance.factor / self.required
        except WallError:
            return 0.0

    def run(self) -> Check:
        """A check with all that went into it."""
        try:
            outcome = self.outcome()
        except WallError as error:
            quake = self.design.quake
            shaking = f" for kh = {quake.kh:.3g}, kv = {quake.kv:.3g}" if quake else ""
            raise InputError(
                f"no thrust can be found{shaking}: {error}. "
                "Check [site], [seismic] and backfill.delta"
            ) from None
        return self.balanced(
            outcome.balance,
            kv=outcome.quake.kv if outcome.quake else 0.0,
            thrust_method=outcome.thrust.method,
            terms={**outcome.thrust.terms, **outcome.balance.terms},
            forces=outcome.forces,
            pivot=outcome.body.origin,
            base=None if self.mechanism == "overturning" else outcome.base,
            warnings=outcome.warnings,
            body=outcome.body,
        )

    def balanced(self, balance: ResistanceAndDemand, **more: Any) -> Check:
        """This task's check, from its balance and any further fields."""
        design, quake = self.design, self.design.quake
        own: dict[str, Any] = {
            "kv": quake.kv if quake else 0.0,
            "terms": balance.terms,
            "warnings": balance.warnings,
        }
        return Check(
            name=self.name,
            situation=design.situation,
            combination=design.name,
            limit_state=design.limit_state,
            joint=self.joint,
            resistance=balance.resistance,
            demand=balance.demand,
            unit=balance.unit,
            required=self.required,
            clause=design.combination.clause,
            kh=quake.kh if quake else 0.0,
            method=balance.method or None,
            factors=design.combination.factors,
            **own | more,
        )


def at_joints(wall: Wall) -> dict[str, str]:
    """For each check of the base, that of the joints, if the wall has the data for it."""
    data = {"sliding": wall.joint_friction, "overturning": True, "bearing": wall.joint_strength}
    return {name: name.replace("bearing", "crushing") for name, given in data.items() if given}


def tasks(wall: Wall, design: DesignSituation) -> Iterator[Verification]:
    """The checks of the base and the joints that one combination asks for."""
    for name in design.combination.checks:
        yield Verification(design, name, wall)
        if wall.section.joints and (own := at_joints(wall).get(name)):
            of_joints = design.beside_sliding()
            yield from (
                Verification(of_joints, own, above_joint(wall, y), y) for y in wall.section.joints
            )
