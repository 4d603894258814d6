"""What the pass of a wall with stages may rest on, and what it leaves unchecked."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis, relies_on_yielding
from seismo.case.embedded_wall import EmbeddedTable
from seismo.case.model import Case
from seismo.checks.base import Check
from seismo.checks.staged_forces import PUSHOVER, StagedForces, peak
from seismo.messages import Message, code_of, phrase
from seismo.structures import not_checked
from seismo.structures.embedded.provisos import (
    DUCTILITY,
    SUPPORT_NOT_SHOWN_DUCTILE,
    ductility_provisos,
    excavation_provisos,
)
from walls.forces import Earthquake
from walls.staged import StagedWall, critical_coefficient, run_stages, seismic_step
from walls.staged.model import Excavation, excavations
from walls.staged.resistances import SteelSection

NO_EQUILIBRIUM = "stage_has_no_equilibrium"
LATE_SUPPORT = Message(
    "overdig_from_late_support",
    "the over-dig is measured under the lowest support, which is installed only after the floor "
    "is reached: the digging must be controlled to that depth",
)
OPEN_WALL = Message(
    "spaced_piles_taken_as_watertight",
    "the piles have gaps, but the water is taken to pass only under their foot: seal the gaps, or "
    "show that no soil is washed through them",
)


def staged_provisos(
    case: Case, basis: DesignBasis, staged: StagedWall, checks: Sequence[Check]
) -> Iterator[Proviso]:
    """Yield the favourable assumptions of any stage, each once."""
    stages = excavations(staged, with_overdig=True)
    provisos: list[Proviso] = []
    for stage in stages:
        if stage.wall.embedment > 0:
            provisos += excavation_provisos(case, basis, stage.wall, staged.wall.overdig)
    provisos += ductility_provisos(case, basis, staged.wall, checks)
    lacks_resistance = any(not support.anchor.resistance for support in staged.supports)
    if lacks_resistance and relies_on_yielding(basis.action):
        provisos.append(Proviso(DUCTILITY, SUPPORT_NOT_SHOWN_DUCTILE))
    if any(_could_be_dug_deeper(staged, stage) for stage in excavations(staged)):
        provisos.append(Proviso("wall.stages", LATE_SUPPORT))
    has_gaps = staged.pile_spacing and staged.pile_spacing > staged.wall.thickness
    if has_gaps and any(_holds_back_water(stage) for stage in stages):
        provisos.append(Proviso("wall.pile_spacing", OPEN_WALL))
    provisos += _held_value_provisos(staged)
    yield from dict.fromkeys(provisos)


def _could_be_dug_deeper(staged: StagedWall, stage: Excavation) -> bool:
    """Return whether the over-dig under the supports so far would pass the lowered final floor."""
    so_far = [staged.supports[index] for index in (*stage.in_place, *stage.installed)]
    deepest_depth = max((support.anchor.depth for support in staged.supports), default=0.0)
    if any(support.anchor.depth == deepest_depth for support in so_far):
        return False
    overdig = replace(staged, supports=tuple(so_far)).overdig
    return stage.wall.height + overdig > staged.wall.height + staged.overdig


def _holds_back_water(stage: Excavation) -> bool:
    water = stage.wall.water
    return water.behind > max(water.front, -stage.wall.embedment)


def _held_value_provisos(staged: StagedWall) -> Iterator[Proviso]:
    """Yield each value of a stage that lasts to the end, and is more favourable than the case's."""
    water = staged.wall.water
    for key, case_key, of_case, harmful_sign in (
        ("surcharge", "backfill.surcharge", staged.surcharge.intensity, 1),
        ("water_behind", "water.behind", water.behind, 1),
        ("water_front", "water.front", water.front, -1),
    ):
        values = [getattr(stage, key) for stage in staged.stages]
        last = next((value for value in reversed(values) if value is not None), of_case)
        if harmful_sign * last < harmful_sign * of_case:
            text = Message(
                "stage_value_held_to_the_end",
                "a stage's {key} = {value:g} still holds for the finished wall and its earthquake, "
                "in place of {case_key}. If it is temporary, change it back in a later stage",
                key=key,
                value=last,
                case_key=case_key,
            )
            yield Proviso("wall.stages", text, is_warning=True)


def movement_provisos(staged: StagedWall, earthquake: StagedForces, us: float) -> Iterator[Proviso]:
    """Yield a proviso if the seismic step alone moves the wall more than us, in m."""
    static = run_stages(staged)[-1].state if earthquake.solved else None
    if static is None:
        return
    movement = peak(earthquake.solved[-1][1].displacement - static.displacement)
    if movement > us:
        text = Message(
            "springs_move_more_than_us",
            "on its springs the wall moves {movement:.1f} cm in the earthquake, and us is "
            "{us:.1f} cm. The check of displacement counts only a rigid block's sliding: show that "
            "this movement is acceptable",
            movement=100 * movement,
            us=100 * us,
        )
        yield Proviso("wall.us", text)


def early_failure_warnings(staged: StagedWall, steel: SteelSection | None) -> Iterator[Message]:
    """Yield a warning for the first support or steel section that fails in the pushover."""
    kc = critical_coefficient(staged).kc
    if not kc:
        return
    for share in PUSHOVER:
        state = seismic_step(staged, Earthquake(share * kc)).state
        if state is None:
            return
        failed = [
            support.anchor.name
            for support, force in zip(staged.supports, state.supports, strict=True)
            if support.anchor.resistance and force > support.anchor.resistance
        ]
        if steel and peak(state.moment) > steel.section_modulus * steel.fyd:
            failed.append(phrase("steel bending"))
        if failed:
            yield Message(
                "staged_member_fails_before_kc",
                "{name}: the design resistance is passed by kh = {kh:.3f}, below kc = {kc:.3f}. A "
                "displacement or a risk that is found from kc leaves that failure out",
                name=failed[0],
                kh=share * kc,
                kc=kc,
            )
            return


def staged_not_checked(table: EmbeddedTable, checks: Sequence[Check]) -> Iterator[str]:
    """Yield what is not checked of the wall, its supports and its stages."""
    names = {check.name for check in checks}
    if any(
        code_of(warning) == NO_EQUILIBRIUM
        for check in checks
        if check.situation != "seismic"
        for warning in check.warnings
    ):
        yield phrase("the forces where a stage has no equilibrium")
    has_own_section = bool(table.steel or table.pile_bars)
    answered = {phrase("wall sections")} if has_own_section else set()
    if all(anchor.prop or anchor.bond_length for anchor in table.anchors):
        answered.add(phrase("anchor bond"))
    yield from (text for text in not_checked.of_the_members(table, checks) if text not in answered)
    if table.steel:
        yield phrase("axial force and buckling of the steel")
        if "shear" not in names:
            yield phrase("steel shear")
    if table.pile_bars:
        yield phrase("cracking")
    if table.pile_spacing and table.pile_spacing > table.thickness:
        yield phrase("the soil between the piles")
    if table.anchors:
        yield phrase("walings")
    if "vertical" not in names:
        yield phrase("vertical equilibrium")
    if "deflection" not in names:
        yield phrase("displacement in service")
    if "global" in names and len(table.stages) > 1:
        yield phrase("global stability before the last stage")
