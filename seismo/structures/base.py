"""What every structure answers, and what all the walls have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import partial
from typing import ClassVar, Self

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.case.wall import GravityTable
from seismo.checks.backfill import backfill_verifications
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import Reinforcement, situation_named_at_kc
from seismo.checks.critical import Critical
from seismo.checks.displacement import displacement_situation
from seismo.checks.global_stability import GlobalStability
from seismo.checks.reinforcement import MemberBars
from seismo.checks.search_limits import search_provisos
from seismo.checks.terrain import Terrain
from seismo.checks.tilt import Tilt
from seismo.codes.action import DesignSituation, earthquake
from seismo.codes.base import GLOBAL, StructureTraits
from seismo.codes.service import VARIABLE_SHARES
from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.structures import not_checked
from seismo.structures.drawing import CheckDrawing, Drawing
from seismo.structures.own_results import OwnResults
from seismo.structures.provisos import (
    NO_BARS,
    NO_GLOBAL_STABILITY,
    anchor_provisos,
    displacement_model_provisos,
    fill_and_water_provisos,
)
from seismo.structures.road_provisos import road_provisos
from seismo.structures.sizing_grid import SizingGrid
from walls.embedded import EmbeddedWall
from walls.forces import Earthquake
from walls.impact import struck
from walls.model import Wall
from walls.variable_loads import backfill_at, wall_at


class Structure(ABC):
    """A wall or a slope, built from a case."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.defaults: Mapping[str, object] = {}
        """The keys that the case left out and whose default depends on other keys."""

    @classmethod
    @abstractmethod
    def traits(cls, case: Case, allowable: float | None) -> StructureTraits:
        """Return what the codes ask before they give kh. The wall may still lack some sizes.

        `allowable` is the displacement that it accepts, in m.
        """

    @classmethod
    def traits_with_kc(cls, case: Case, allowable: float | None) -> StructureTraits:
        """Return the traits with kc among them, where the code's kh depends on it."""
        return cls.traits(case, allowable)

    @abstractmethod
    def ground_model(self) -> Terrain:
        """Return the section in which slip surfaces are searched."""

    def global_verification(self, situation: DesignSituation) -> GlobalStability:
        """Return the check of global stability in one situation."""
        return GlobalStability(situation, self)


class WallStructure(Structure):
    """A retaining wall of any type. A subclass builds its mechanical model in `__init__`.

    Raises
    ------
    InputError
        If a table or a size is missing, or if the tables contradict each other.
    """

    NEEDED_TABLES: ClassVar[tuple[str, ...]] = ("backfill",)
    THRUST_CHECK: ClassVar[str]
    """The backfill's own stability is checked in each combination that has this check."""
    MEMBER_CHECK: ClassVar[str]
    """Anchors and sections are checked in each combination that has this check."""
    NEVER_CHECKED: ClassVar[tuple[str, ...]]
    """What a full design of this type also needs."""
    UNUSED_KEYS: ClassVar[tuple[str, ...]] = ()
    """The keys that play no part for this type, and so are not listed among the defaults."""
    DISPLACEMENT_WARNINGS: ClassVar[tuple[str, ...]] = ()
    """The warnings that go with any displacement of this type."""
    CAN_BE_SIZED_BY_DISPLACEMENT: ClassVar[bool] = True

    wall: Wall | EmbeddedWall
    """The mechanical model."""

    def __init__(self, case: Case) -> None:
        super().__init__(case)
        _require_tables(case, ("wall", *self.NEEDED_TABLES))
        assert case.wall is not None
        self._bars: tuple[DesignBasis, Reinforcement] | None = None
        missing_sizes = case.wall.missing_sizes()
        if missing_sizes:
            raise InputError(
                Message(
                    "wall_size_missing",
                    "wall.{key} is missing. Add it under [wall], or let `seismo size` find it",
                    key=missing_sizes[0],
                )
            )

    # ---- What is known before the wall has all its sizes

    @classmethod
    def sizing_grid(cls, case: Case) -> SizingGrid | None:
        """Return the walls that `[sizing]` allows, or None if this type cannot be sized."""
        return None

    @classmethod
    def plain_trapezoid(cls, case: Case) -> GravityTable | None:
        """Return `[wall]` if it is a solid trapezoid, as Pisanu's closed forms need."""
        return None

    @classmethod
    def members_not_checked(cls, case: Case, checks: Sequence[Check]) -> Iterator[str]:
        """Yield what is not checked of the wall itself, given the checks that were run."""
        yield from not_checked.of_the_members(case.wall, checks)
        if case.impact:
            yield phrase("the barrier and its fixings")
        yield from cls.NEVER_CHECKED

    # ---- The checks

    def verifications(
        self, basis: DesignBasis, situations: Iterable[DesignSituation]
    ) -> Iterator[Verification]:
        """Yield every pseudo-static check that the situations ask for.

        The list must not depend on the size of kh: the search for the largest ag relies on that.
        """
        return self._verifications(basis, situations, self._reinforcement(basis))

    def _verifications(
        self, basis: DesignBasis, situations: Iterable[DesignSituation], bars: Reinforcement | None
    ) -> Iterator[Verification]:
        states_with_members: set[str | None] = set()
        for situation in situations:
            names = situation.combination.checks
            if GLOBAL in names:
                yield self.global_verification(situation)
                continue
            loaded = self.loaded_as_in(situation)
            if situation.situation == "service":
                if bars:
                    yield from loaded.section_verifications(situation, bars)
                continue
            yield from loaded.stability_verifications(situation)
            if self.THRUST_CHECK in names and situation.situation != "accidental":
                yield from backfill_verifications(self.plain_wall, situation.beside_sliding())
            if self.MEMBER_CHECK in names:
                is_first = situation.limit_state not in states_with_members
                states_with_members.add(situation.limit_state)
                yield from loaded._member_verifications(basis, situation, is_first, bars)

    def _member_verifications(
        self,
        basis: DesignBasis,
        situation: DesignSituation,
        is_first: bool,
        bars: Reinforcement | None,
    ) -> Iterator[Verification]:
        """Yield the checks of anchors and sections.

        The first combination of a limit state adds those that take no partial factors.
        """
        can_yield = situation.quake is not None and not basis.traits.restrained
        at_kc = is_first and can_yield and situation.limit_state == basis.action.limit_state
        yield from self.anchor_verifications(basis, situation, is_first, at_kc)
        if bars is None:
            return
        clause = basis.code.clauses.get("concrete", "")
        combination = replace(situation.combination, clause=clause)
        yield from self.section_verifications(replace(situation, combination=combination), bars)
        if at_kc:
            yield from self.section_verifications(situation_named_at_kc(situation, clause), bars)

    def _reinforcement(self, basis: DesignBasis) -> Reinforcement | None:
        """Return the bars of the members, or None if the sections are not checked."""
        if self.case.concrete is None or basis.code.concrete is None:
            return None
        if self._bars is None or self._bars[0] is not basis:
            at_site = partial(self._verifications, basis, basis.situations)
            self._bars = basis, MemberBars(self.case.concrete, at_site)
        return self._bars[1]

    def loaded_as_in(self, situation: DesignSituation) -> Self:
        """Return the structure under the loads of a service or an accidental combination.

        Its variable loads are times their psi, and an impact is one more load on its top. In any
        other situation it is this structure.
        """
        psi = VARIABLE_SHARES.get(situation.combination.name)
        if psi is None:
            return self
        loaded = copy(self)
        if isinstance(self.wall, Wall):
            loaded.wall = wall_at(self.wall, psi)
            if situation.situation == "accidental":
                assert self.case.impact is not None
                loaded.wall = struck(loaded.wall, self.case.impact.model())
        else:
            loaded.wall = replace(self.wall, backfill=backfill_at(self.wall.backfill, psi))
        return loaded

    @abstractmethod
    def stability_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        """Yield the checks that the situation's combination names, such as sliding."""

    @abstractmethod
    def anchor_verifications(
        self, basis: DesignBasis, situation: DesignSituation, with_length: bool, at_kc: bool
    ) -> Iterator[Verification]:
        """Yield the checks of the supports; if asked, also of their length and at kc."""

    def section_verifications(
        self, situation: DesignSituation, bars: Reinforcement
    ) -> Iterable[Verification]:
        """Return the checks of the concrete members. It is called only with `[concrete]`."""
        return ()

    def tilt_verifications(self, basis: DesignBasis) -> list[Tilt]:
        """Return one for each limit state that has a displacement, if `[block]` asks to tilt."""
        if self.case.block.model != "tilting":
            return []
        return [
            Tilt(
                displacement_situation(action.limit_state, earthquake(basis.code, action)),
                self.tilting_wall(),
                records,
                table,
            )
            for action, records, table in basis.displacements(self.case)
        ]

    def tilting_wall(self) -> Wall:
        """Return the body that tilts about its toe, or refuse if this wall cannot."""
        raise InputError(
            Message(
                "wall_cannot_tilt",
                'block.model = "tilting" is for a wall that stands free on its base',
            )
        )

    # ---- The critical coefficients

    @abstractmethod
    def critical_coefficients(self, rules: Earthquake, every: bool = True) -> Critical:
        """Return each mechanism's kc. `rules` says how the code applies an earthquake.

        Without `every`, a mechanism that yields after the wall moves may be left unsolved.
        """

    @abstractmethod
    def moving_kc(self, rules: Earthquake) -> float | None:
        """Return the kc at which the wall slides or turns. None if it does so at kh = 0."""

    @abstractmethod
    def yield_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        """Yield checks that all pass if the wall's least kc is above the situation's kh."""

    # ---- The drawings

    @abstractmethod
    def drawing(self) -> Drawing:
        """Return the wall in its ground, with its dimensions.

        A subclass adds to it with `super().drawing().with_shapes(...)`. Every figure of the wall
        then shows the new shapes.
        """

    @abstractmethod
    def check_to_draw(self, checks: Sequence[Check]) -> Check:
        """Return the check that the figure of `seismo check` shows."""

    @abstractmethod
    def check_drawing(self, check: Check) -> CheckDrawing:
        """Return `drawing` with the forces or the diagrams of one of the wall's own checks."""

    # ---- What the result says beside its numbers

    @property
    @abstractmethod
    def plain_wall(self) -> Wall:
        """The wall as an outline with its backfill and water, which every type has."""

    @property
    @abstractmethod
    def lowest_loaded_level(self) -> float:
        """The level above which water makes liquefaction and piping a concern, m."""

    def own_results(self, basis: DesignBasis) -> OwnResults | None:
        """Return what this type adds to the result of `check`, with its tables and charts."""
        return None

    def base_width(self) -> float | None:
        """Return the width of the base in m, if it has one."""
        return None

    def earth_thrust(self, earthquakes: Iterable[Earthquake | None]) -> float | None:
        """Return the largest characteristic thrust in kN/m, if one number describes it."""
        return None

    def provisos(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[Proviso]:
        """Yield the favourable assumptions on which a pass would rest."""
        case = self.case
        yield from fill_and_water_provisos(case, basis, self.plain_wall)
        yield from self.provisos_of_type(basis, checks)
        if any(check.has_no_bars for check in checks):
            yield NO_BARS
        yield from road_provisos(case, self.plain_wall)
        yield from anchor_provisos(case)
        if not case.assumptions.global_stability:
            yield NO_GLOBAL_STABILITY
        yield from search_provisos(case, checks)
        yield from displacement_model_provisos(case, basis, checks)

    @abstractmethod
    def provisos_of_type(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[Proviso]:
        """Yield the provisos that only this type of wall has."""

    @abstractmethod
    def input_warnings(self, basis: DesignBasis) -> Iterator[str]:
        """Yield a warning for each input that is allowed, but that may be a mistake."""

    def result_warnings(self, checks: Sequence[Check]) -> Iterable[str]:
        """Return a warning for each result that may surprise a reviewer."""
        return ()

    def not_checked(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[str]:
        """Yield what a full design also needs, and the verdict says nothing of."""
        wall = self.plain_wall
        names = {check.name for check in checks}
        yield from not_checked.limit_states(basis, checks)
        yield from not_checked.drainage(self.case)
        if "displacement" not in names:
            yield phrase("displacement")
        if wall.section.joints and wall.joint_friction is None:
            yield phrase("joint sliding")
        if wall.section.joints and wall.joint_strength is None:
            yield phrase("joint crushing")
        if GLOBAL not in names:
            yield phrase("global stability")
        yield from self.members_not_checked(self.case, checks)
        if max(wall.water.behind, wall.water.front) > self.lowest_loaded_level:
            yield phrase("liquefaction")
            if "piping" not in names:
                yield phrase("piping")


def _require_tables(case: Case, names: Iterable[str]) -> None:
    for name in names:
        if getattr(case, name) is not None:
            continue
        if case.wall is None and case.slope.ground:
            raise InputError(
                Message("slope_has_no_wall", "[wall] is missing. For a slope, run `seismo slope`")
            )
        raise InputError(
            Message(
                "wall_table_missing",
                "[{table}] is missing. `seismo init` prints a case to start from",
                table=name,
            )
        )
