"""The stages, the envelopes and the pushover of a wall with stages, as tables and charts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import isfinite

import numpy as np

from records.measures import Array
from seismo.checks.envelopes import combination_label
from seismo.checks.staged_forces import PUSHOVER, StagedForces, errors_of_the_wall, peak
from seismo.codes.staged import StagedRules
from seismo.messages import phrase
from seismo.structures.own_results import Chart, ChartRow, Curve, Number, OwnResults, ResultTable
from walls.forces import Earthquake
from walls.staged import StagedWall, StageResult, critical_coefficient, seismic_step
from walls.staged.springs import State

Row = list[str | Number]
MM = 1000.0  # in a metre
DIAGRAMS = {
    "net": phrase("net pressure (kPa)"),
    "shear": phrase("shear (kN/m)"),
    "moment": phrase("moment (kNm/m)"),
    "displacement": phrase("displacement (mm)"),
}
_LEVEL = phrase("level above the final floor (m)")
_HIDDEN = {"json": False}


@dataclass(frozen=True)
class StageSummary:
    """The largest characteristic values along the wall. With no equilibrium they are None."""

    name: str
    displacement: float | None
    moment: float | None
    shear: float | None
    supports: tuple[float | None, ...]
    """The force along one support of each row, in kN."""


@dataclass(frozen=True)
class EnvelopeSummary:
    """The largest design values over the stages of one combination, and the least F."""

    combination: str
    moment: float | None
    shear: float | None
    supports: tuple[float | None, ...]
    rotation: float | None
    """None in A1, which is for the forces alone."""


@dataclass(frozen=True)
class PushoverPoint:
    """One seismic step from the last static stage, from which its displacement counts."""

    kh: float
    displacement: float
    moment: float
    shear: float
    supports: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class StagedResults(OwnResults):
    """What a wall with stages adds to the result of `check`."""

    stages: tuple[StageSummary, ...]
    envelopes: tuple[EnvelopeSummary, ...]
    pushover: tuple[PushoverPoint, ...]
    staged: StagedWall = field(repr=False, metadata=_HIDDEN)
    steps: tuple[StageResult, ...] = field(repr=False, metadata=_HIDDEN)
    combinations: tuple[StagedForces, ...] = field(repr=False, metadata=_HIDDEN)

    TITLE = phrase("Construction stages")
    METHOD = phrase(
        "The wall is an elastic beam on elasto-plastic springs, and is analysed stage by stage. "
        "The earthquake is one more step, by the pseudo-static method."
    )

    def paragraphs(self) -> list[str]:
        return [
            phrase(
                "The wall has EI = {EI:.0f} kNm²/m. On each face the soil starts at rest, and its "
                "pressure changes with the displacement between the active and the passive limit. "
                "A support has its preload in its own stage, and is then a spring up to its yield.",
                EI=self.staged.EI,
            ),
            phrase(
                "Each static combination runs all the stages again, with any over-dig. The factor "
                "on permanent actions multiplies the effects. Pressure and displacement are "
                "positive towards the excavation, and the moment when it stretches the back. "
                "T is the force along one support of each row."
            ),
            phrase(
                "In the pushover, each kh is one step from the last static stage. kc is the kh at "
                "which the wall has no more equilibrium."
            ),
        ]

    def tables(self) -> list[ResultTable]:
        pulls = [f"T{number} kN" for number in range(1, len(self.staged.supports) + 1)]
        forces = ["M kNm/m", "V kN/m", *pulls]
        stages: list[Row] = [
            [row.name, _mm(row.displacement), *_force_cells(row)] for row in self.stages
        ]
        envelopes: list[Row] = [
            [row.combination, Number(row.rotation, 2), *_force_cells(row)] for row in self.envelopes
        ]
        pushover: list[Row] = [
            [Number(row.kh, 3), _mm(row.displacement), *_force_cells(row)] for row in self.pushover
        ]
        tables = [
            ResultTable(
                phrase("The stages: largest characteristic values"),
                [phrase("Stage"), "u mm", *forces],
                stages,
            ),
            ResultTable(
                phrase("The envelopes: largest design values"),
                [phrase("Envelope"), "F", *forces],
                envelopes,
            ),
        ]
        if pushover:
            caption = phrase("The pushover: u counts from the last static stage")
            tables.append(ResultTable(caption, ["kh", "u mm", *forces], pushover, is_detail=True))
        return tables

    def charts(self) -> list[ChartRow]:
        rows = [
            ChartRow(
                phrase("Each stage, with characteristic values"),
                _LEVEL,
                [Chart(label, list(self._stage_curves(name))) for name, label in DIAGRAMS.items()],
            ),
            ChartRow(
                phrase("The envelope of each combination"),
                _LEVEL,
                [
                    Chart(label, list(self._envelope_curves(name)))
                    for name, label in DIAGRAMS.items()
                ],
            ),
        ]
        if self.pushover:
            rows.append(
                ChartRow(phrase("The pushover, up to 0.99 kc"), "kh", self._pushover_charts())
            )
        return [row for row in rows if row.charts[0].curves]

    def _stage_curves(self, effect: str) -> Iterator[Curve]:
        for step in self.steps:
            if step.state:
                levels = levels_of(self.staged, step.state)
                yield Curve(step.excavation.name, diagram(step.state, effect, 1.0), levels)

    def _envelope_curves(self, effect: str) -> Iterator[Curve]:
        """Yield for each combination one line: down its least values, and up its largest."""
        for forces in self.combinations:
            if forces.reason:
                continue
            values = np.array([diagram(s, effect, forces.effect_factor) for _, s in forces.solved])
            levels = levels_of(self.staged, forces.solved[0][1])
            yield Curve(
                combination_label(forces.situation),
                np.concatenate((values.min(axis=0), values.max(axis=0)[::-1])),
                np.concatenate((levels, levels[::-1])),
            )

    def _pushover_charts(self) -> list[Chart]:
        points, wall = self.pushover, phrase("wall")
        kh = np.array([point.kh for point in points])
        displacements = MM * np.array([point.displacement for point in points])
        charts = [
            Chart(DIAGRAMS["displacement"], [Curve(wall, displacements, kh)]),
            Chart(DIAGRAMS["moment"], [Curve(wall, np.array([p.moment for p in points]), kh)]),
        ]
        pulls = [
            Curve(support.anchor.name, np.array([point.supports[index] for point in points]), kh)
            for index, support in enumerate(self.staged.supports)
        ]
        if pulls:
            charts.append(Chart(phrase("force in one support (kN)"), pulls))
        return charts


def levels_of(staged: StagedWall, state: State) -> Array:
    """Return the level of each point of a diagram, in m above the final floor."""
    return staged.wall.height - state.depth.ravel()


def diagram(state: State, effect: str, effect_factor: float) -> Array:
    """Return one of `DIAGRAMS`, in the unit of its label."""
    values: Array = getattr(state, effect).ravel()
    return (MM if effect == "displacement" else effect_factor) * values


def staged_results(
    staged: StagedWall,
    steps: Sequence[StageResult],
    combinations: Sequence[StagedForces],
    rules: StagedRules,
) -> StagedResults:
    """Return the results of the characteristic steps and the combinations, with the pushover."""
    with errors_of_the_wall():
        return StagedResults(
            stages=tuple(_stage_summary(staged, step) for step in steps),
            envelopes=tuple(_envelope_summary(staged, forces, rules) for forces in combinations),
            pushover=tuple(_pushover(staged)),
            staged=staged,
            steps=tuple(steps),
            combinations=tuple(combinations),
        )


def _stage_summary(staged: StagedWall, step: StageResult) -> StageSummary:
    name, state = step.excavation.name, step.state
    if state is None:
        return StageSummary(name, None, None, None, (None,) * len(staged.supports))
    peaks = peak(state.displacement), peak(state.moment), peak(state.shear)
    return StageSummary(name, *peaks, tuple(state.supports.tolist()))


def _envelope_summary(
    staged: StagedWall, forces: StagedForces, rules: StagedRules
) -> EnvelopeSummary:
    return EnvelopeSummary(
        forces.situation.name,
        _finite(forces.largest("moment")),
        _finite(forces.largest("shear")),
        tuple(_finite(forces.pull(index)) for index in range(len(staged.supports))),
        None if forces.situation.name == rules.structural_combination else forces.weakest.factor,
    )


def _pushover(staged: StagedWall) -> Iterator[PushoverPoint]:
    kc = critical_coefficient(staged).kc
    if not kc:
        return
    for share in PUSHOVER:
        step = seismic_step(staged, Earthquake(share * kc))
        assert isinstance(step.before, StageResult)
        state, static = step.state, step.before.state
        if state and static:
            movement = peak(state.displacement - static.displacement)
            pulls = tuple(state.supports.tolist())
            yield PushoverPoint(share * kc, movement, peak(state.moment), peak(state.shear), pulls)


def _finite(value: float) -> float | None:
    return value if isfinite(value) else None


def _mm(displacement: float | None) -> Number:
    return Number(None if displacement is None else MM * displacement, 1)


def _force_cells(row: StageSummary | EnvelopeSummary | PushoverPoint) -> list[Number]:
    return [
        Number(row.moment, 1),
        Number(row.shear, 1),
        *(Number(pull, 0) for pull in row.supports),
    ]
