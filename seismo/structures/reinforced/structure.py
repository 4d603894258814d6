"""A wall of reinforced soil, or a nailed wall."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace

from seismo.action.provisos import Proviso
from seismo.action.rounding import ROUNDING
from seismo.action.situations import DesignBasis
from seismo.case.model import Case
from seismo.case.reinforced_wall import NailedTable, ReinforcedBlockTable
from seismo.checks.base import Check, Verification
from seismo.checks.compound import CompoundStability
from seismo.checks.reinforced_rows import RowStrength, internal_verifications, row_mechanisms
from seismo.checks.terrain import Terrain
from seismo.codes.action import DesignSituation, earthquake
from seismo.codes.base import GLOBAL
from seismo.messages import Message, phrase
from seismo.structures.base import WallStructure
from seismo.structures.drawing import CheckDrawing, Drawing
from seismo.structures.reinforced import model
from seismo.structures.reinforced.critical import (
    BlockCritical,
    RowsDoNotYield,
    breaks_first,
    with_internal,
)
from seismo.structures.reinforced.drawing import block_drawing, force_shapes
from seismo.structures.reinforced.sizing import length_grid, usual_length
from seismo.structures.shallow.base import NoYield, ShallowStructure
from seismo.structures.sizing_grid import SizingGrid
from walls import slopes
from walls.forces import Earthquake, Load
from walls.model import Wall
from walls.reinforced.sliding import parts_above_layers
from walls.reinforced.supports import with_block_as_soil, with_rows

USUAL_LAYER_SAFETY, USUAL_NAIL_SAFETY = 1.5, 2.0  # FHWA's overall factors of safety on pull-out
WIDEST_LAYER_STRIP, WIDEST_NAIL_STRIP = 1.0, 2.0  # m of face for one row
NO_COMPOUND = Message(
    "compound_stability_not_checked", "the surfaces that cut the reinforcement are not checked"
)
DRY_WITHIN = Message(
    "no_crack_water_in_nailed_block",
    "backfill.crack_water acts only behind the block: no water in a crack loads the nails",
)


class ReinforcedStructure(ShallowStructure):
    """A block of soil that its rows hold together, and that stands as a gravity wall does."""

    def __init__(self, case: Case) -> None:
        model.require_consistent(case)
        super().__init__(case)
        self.block = model.block_of(_table_of(case), self.wall)
        self.wall = self.block.wall
        model.require_friction_within_block(self.block)

    @classmethod
    def sizing_grid(cls, case: Case) -> SizingGrid:
        model.require_consistent(case)
        return length_grid(_table_of(case), case.sizing)

    # ---- The slip surfaces

    def ground_model(self) -> Terrain:
        """Return the ground with the block as a rigid body, and again with the block as soil.

        In the second, a surface that is searched rises behind the block: `wedge_model` has those
        within it. A given surface is solved in the second alone.
        """
        terrain = super().ground_model()
        rigid = [with_rows(section, self.block) for section in terrain.sections]
        cut = [self._rising_behind(with_block_as_soil(section, self.block)) for section in rigid]
        if isinstance(terrain.surface, slopes.Circle | slopes.Polyline):
            return replace(terrain, sections=tuple(cut))
        return replace(terrain, sections=(*rigid, *cut))

    def _rising_behind(self, section: slopes.Slope) -> slopes.Slope:
        """Limit a search to the slides from behind the block, unless the case has limits."""
        shape, limits = self.wall.section, section.limits
        left, right = section.ground[0][0], section.ground[-1][0]
        entry = limits.entry or (shape.crest[0] + shape.heel[0], right)
        exit_range = limits.exit or (left, shape.crest[0])
        return replace(section, limits=replace(limits, entry=entry, exit=exit_range))

    def wedge_model(self) -> Terrain:
        """Return the block as soil with its rows, and with no soil in front of its face."""
        bare = copy(self)
        bare.wall = replace(self.wall, foundation=replace(self.wall.foundation, embedment=0.0))
        terrain = ShallowStructure.ground_model(bare)
        section = with_block_as_soil(with_rows(terrain.sections[0], self.block), self.block)
        return replace(terrain, sections=(section,), banks=())

    # ---- The checks

    def verifications(
        self, basis: DesignBasis, situations: Iterable[DesignSituation]
    ) -> Iterator[Verification]:
        situations = list(situations)
        yield from super().verifications(basis, situations)
        for situation in situations:
            if GLOBAL in situation.combination.checks:
                yield CompoundStability(situation, self)

    def stability_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        yield from super().stability_verifications(situation)
        if "sliding" in situation.combination.checks:
            yield from internal_verifications(self.block, situation.beside_sliding())

    def tilting_wall(self) -> Wall:
        """Refuse: the block is not rigid enough to tilt about its toe."""
        return WallStructure.tilting_wall(self)

    def critical_coefficients(self, rules: Earthquake, every: bool = True) -> BlockCritical:
        external = super().critical_coefficients(rules, every)
        return with_internal(external, self, rules, self.case.assumptions.global_stability)

    def moving_kc(self, rules: Earthquake) -> float | None:
        return self.critical_coefficients(rules, every=False).moving

    def yield_verifications(self, situation: DesignSituation) -> Iterator[Verification]:
        yield from super().yield_verifications(situation)
        for part in parts_above_layers(self.block):
            yield NoYield(situation, "sliding", part)
        for mechanism in row_mechanisms(self.block):
            yield RowsDoNotYield(situation, mechanism, self.block)
        if self.case.assumptions.global_stability:
            yield CompoundStability(situation, self)

    # ---- The drawings

    def drawing(self) -> Drawing:
        return block_drawing(super().drawing(), self.block)

    def check_drawing(self, check: Check) -> CheckDrawing:
        """Return the forces of a check on the block, and each row's tension in its situation."""
        drawing = super().check_drawing(check)
        situation = check.verification.situation.beside_sliding()
        states = RowStrength(situation, "rupture", self.block).states()
        shapes = force_shapes(self.block, states, drawing.section.wall_size)
        return replace(drawing, section=drawing.section.with_shapes(*shapes))

    # ---- What the result says beside its numbers

    @classmethod
    def members_not_checked(cls, case: Case, checks: Sequence[Check]) -> Iterator[str]:
        table = _table_of(case)
        yield phrase("facing")
        if isinstance(table, NailedTable):
            yield phrase("stages of excavation")
        elif not all(
            getattr(row, "plate", None) or getattr(table, "plate", None) for row in table.rows
        ):
            yield phrase("connections")
        yield phrase("durability")
        yield phrase("deformation in service")
        if not case.assumptions.global_stability:
            yield phrase("compound stability")
        for item in super().members_not_checked(case, checks):
            if item != "wall strength":  # which is that of the rows
                yield item

    def provisos_of_type(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[Proviso]:
        yield from super().provisos_of_type(basis, checks)
        if not self.case.assumptions.global_stability:
            yield Proviso("assumptions.global_stability", NO_COMPOUND)
        yield from self._pullout_provisos(checks)
        yield from self._layout_provisos()
        has_crack = any(layer.cohesion for layer, _ in self.wall.strata)
        if self.block.kind == "nails" and has_crack and self.wall.backfill.crack_water:
            yield Proviso("backfill.crack_water", DRY_WITHIN)
        action = basis.action
        if action.shakes:
            critical = self.critical_coefficients(earthquake(basis.code, action), every=False)
            kc = breaks_first(critical)
            if kc is not None and kc < (action.amax or action.kh):
                text = Message(
                    "reinforcement_breaks_before_block_slides",
                    "a row or its head breaks at kh = {kc:.3f}, below the peak acceleration and "
                    "before the block slides: show that it is ductile, or strengthen it",
                    kc=kc,
                )
                yield Proviso("wall.tensile", text, is_warning=True)

    def _pullout_provisos(self, checks: Sequence[Check]) -> Iterator[Proviso]:
        """Yield a proviso if the factors on pull-out and on the soil's weight are low together."""
        usual = USUAL_NAIL_SAFETY if self.block.kind == "nails" else USUAL_LAYER_SAFETY
        on_soil = [
            check.factors.on(Load("G1", ()))[1] * check.factors.tan_phi
            for check in checks
            if check.name == "reinforcement_pullout" and check.factors
        ]
        overall = self.block.pullout_factor * max(on_soil, default=1.0)
        if overall < usual * (1 - ROUNDING):
            text = Message(
                "pullout_safety_below_usual",
                "wall.pullout_factor and the code's factors give a safety of {overall:.2f} on "
                "pull-out, where {usual:g} is usual",
                overall=overall,
                usual=usual,
            )
            yield Proviso("wall.pullout_factor", text)

    def _layout_provisos(self) -> Iterator[Proviso]:
        """Yield a proviso if the rows are too short or too far apart for the method."""
        block, table = self.block, _table_of(self.case)
        shortest, usual = min(row.length for row in block.rows), usual_length(table)
        if shortest < usual * (1 - ROUNDING):
            text = Message(
                "reinforcement_shorter_than_usual",
                "the shortest row is {length:g} m long, and the method is meant for at least "
                "{usual:.2f} m at this height",
                length=shortest,
                usual=usual,
            )
            yield Proviso("wall.reinforcement_length", text, is_warning=True)
        widest = max(bottom - top for top, bottom in block.strips)
        limit = WIDEST_NAIL_STRIP if block.kind == "nails" else WIDEST_LAYER_STRIP
        if widest > limit * (1 + ROUNDING):
            text = Message(
                "reinforcement_rows_far_apart",
                "one row holds {height:.2f} m of the face, and the method is meant for at most "
                "{limit:g} m: the soil may not act as one block. Add rows",
                height=widest,
                limit=limit,
            )
            yield Proviso(f"wall.{table.ROWS_KEY}", text, is_warning=True)


def _table_of(case: Case) -> ReinforcedBlockTable:
    assert isinstance(case.wall, ReinforcedBlockTable)
    return case.wall
