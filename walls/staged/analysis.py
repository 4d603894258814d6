"""A wall through its stages and its earthquake, and its critical coefficient."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from walls.embedded import ground
from walls.embedded.design import INSIDE
from walls.embedded.floor import with_floor_moved
from walls.embedded.model import EmbeddedWall, with_design_soil
from walls.embedded.profile import surcharge
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors
from walls.messages import Message, message_of, phrase
from walls.shallow.critical import Yield, first_yield
from walls.staged.model import Excavation, StagedWall, excavations
from walls.staged.pressures import Pressures, cells, pressures
from walls.staged.springs import State, WallOnSprings
from walls.staged.validation import require_covered

ROUNDING = 1e-9  # on F
SEISMIC = phrase("seismic")


@dataclass(frozen=True, eq=False)
class StageResult:
    """The outcome of one stage. Its forces are solved when they are first asked for.

    Parameters
    ----------
    excavation : walls.staged.model.Excavation
        The stage's name, floor, water and supports.
    factor : float
        F, the largest divisor of the passive limits that leaves an equilibrium, at most 10.
    reason : str or None
        Why this stage has no equilibrium, if it has none.
    pressures : walls.staged.pressures.Pressures or None
        The limit pressures. None where the ground cannot stand.
    model : walls.staged.springs.WallOnSprings
        The beam and its springs.
    before : StageResult or walls.staged.springs.State
        The stage before, or the wall at rest.

    See Also
    --------
    run_stages : Has the equations and an example.
    """

    excavation: Excavation
    factor: float
    reason: str | None
    pressures: Pressures | None
    model: WallOnSprings
    before: "StageResult | State"

    @cached_property
    def state(self) -> State | None:
        """The displacements and forces. None if this or an earlier stage has no equilibrium."""
        before = self.before.state if isinstance(self.before, StageResult) else self.before
        if self.reason or self.pressures is None or before is None:
            return None
        return self.model.step(before, self.pressures, self.excavation)

    @property
    def first_reason(self) -> str | None:
        """Why the first stage with no equilibrium, up to this one, has none."""
        earlier = self.before.first_reason if isinstance(self.before, StageResult) else None
        return earlier or self.reason


def run_stages(
    staged: StagedWall, factors: Factors = CHARACTERISTIC, with_overdig: bool = False
) -> tuple[StageResult, ...]:
    """Take a wall through its static stages.

    Parameters
    ----------
    staged : StagedWall
        The wall, with characteristic strengths.
    factors : walls.forces.Factors, optional
        The strengths are divided by theirs. Each load is times its factor over that of the soil's
        weight, by which the caller must multiply the forces.
    with_overdig : bool, default False
        Whether the final floor is lowered by the over-dig.

    Returns
    -------
    tuple of StageResult
        One for each stage. A stage with no equilibrium has a `reason`, and raises no error.

    Raises
    ------
    WallError
        If a value is out of range, or the stages cannot be built in that order.

    Notes
    -----
    Each stage is one step, with u towards the pit and the upper sign behind the wall::

        p = clip(p_before + K0 (change in sigma'v) -+ k (change in u), active, passive)
        T = clip(preload + stiffness cos(i) (u - u at installation), 0, capacity)

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> from walls.staged import Stage
    >>> wall = EmbeddedWall(4, 5, Backfill((BackfillLayer(18, 30),)))
    >>> (floor,) = run_stages(StagedWall(wall, 1e5, (2e4,), (0.5,), (Stage("floor", 4),)))
    >>> floor.factor > 1, round(float(floor.state.moment.max()))
    (True, 144)
    """
    return _run_stages(staged, factors, with_overdig)


@lru_cache(maxsize=16)  # however its caller wrote the arguments
def _run_stages(
    staged: StagedWall, factors: Factors, with_overdig: bool
) -> tuple[StageResult, ...]:
    require_covered(staged)
    stages = excavations(staged, with_overdig)
    undug = _before_the_works(staged.wall)
    support_depths = [support.anchor.depth for support in staged.supports]
    depth = cells([undug, *(stage.wall for stage in stages)], support_depths, staged.node_spacing)
    model = WallOnSprings(staged, depth)
    before: StageResult | State = model.at_rest(
        pressures(with_design_soil(undug, factors), depth, factors)
    )
    results = []
    for stage in stages:
        before = _result(model, before, stage, factors)
        results.append(before)
    return tuple(results)


@lru_cache(maxsize=64)
def seismic_step(
    staged: StagedWall,
    earthquake: Earthquake,
    passive_kh: float | None = None,
    factors: Factors = CHARACTERISTIC,
) -> StageResult:
    """Return the earthquake as one more step from the last characteristic stage.

    Parameters
    ----------
    staged : StagedWall
        The wall, with characteristic strengths.
    earthquake : walls.forces.Earthquake
        Its kh, in g, is that behind the wall. It has no kv and no `increment_height`.
    passive_kh : float, optional
        The kh of the soil in front, in g. The default is that behind.
    factors : walls.forces.Factors, optional
        The partial factors of this step alone.

    Returns
    -------
    StageResult
        The step, whose displacements count from before the first stage.

    Raises
    ------
    WallError
        If the wall or the earthquake is not covered.

    Notes
    -----
    The variable loads are times psi2. Behind, the active limit becomes the seismic one, and its
    rise is also added to the pressure. In front, only the passive limit changes.

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> from walls.staged import Stage
    >>> wall = EmbeddedWall(4, 5, Backfill((BackfillLayer(18, 30),)))
    >>> staged = StagedWall(wall, 1e5, (2e4,), (0.5,), (Stage("floor", 4),))
    >>> seismic_step(staged, Earthquake(0.1)).factor < run_stages(staged)[-1].factor
    True
    """
    if earthquake.kv or earthquake.increment_height is not None or not earthquake.kh >= 0:
        raise WallError(
            Message(
                "staged_earthquake_not_covered",
                "a wall with stages takes a kh of 0 or more, with no kv and no increment_height",
            )
        )
    last = run_stages(staged)[-1]
    works = last.excavation
    stage = Excavation(SEISMIC, works.wall, (*works.in_place, *works.installed), ())
    front_kh = earthquake.kh if passive_kh is None else passive_kh
    return _result(last.model, last, stage, factors, earthquake, front_kh)


@lru_cache(maxsize=16)
def critical_coefficient(staged: StagedWall) -> Yield:
    """Return kc: the kh, on both sides of the wall, at which the seismic step has F = 1.

    Parameters
    ----------
    staged : StagedWall
        The wall, with characteristic strengths.

    Returns
    -------
    walls.shallow.critical.Yield
        `kc` in g, or None if a static stage has no equilibrium. `limited` is true if the ground
        slides by itself first.

    Raises
    ------
    WallError
        If the wall is not covered.

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> from walls.staged import Stage
    >>> wall = EmbeddedWall(4, 5, Backfill((BackfillLayer(18, 30),)))
    >>> staged = StagedWall(wall, 1e5, (2e4,), (0.5,), (Stage("floor", 4),))
    >>> 0.05 < critical_coefficient(staged).kc < 0.2
    True
    """
    last = run_stages(staged)[-1]
    if last.first_reason:
        return Yield(None)
    wall = last.excavation.wall
    behind, front = ground.sides(wall, ground.seepage_gradient(wall)[0])
    limit = min(behind.limit(surcharge(wall, True, CHARACTERISTIC), 0.0), front.limit(0.0, 0.0))
    return first_yield(lambda kh: seismic_step(staged, Earthquake(kh)).factor, INSIDE * limit)


def _before_the_works(wall: EmbeddedWall) -> EmbeddedWall:
    """Return the wall with level, unloaded ground up to its top, and still water."""
    friction_angles = [layer.phi for layer in wall.backfill.layers if layer.phi]
    undug = replace(
        wall,
        backfill=replace(wall.backfill, loads=(), surface=(), slope=0.0),
        water=replace(wall.water, front=wall.water.behind),
        passive_delta=min([wall.passive_delta, *friction_angles]),  # for layers that are dug away
    )
    return with_floor_moved(undug, -wall.height)


def _result(
    model: WallOnSprings,
    before: StageResult | State,
    stage: Excavation,
    factors: Factors,
    earthquake: Earthquake | None = None,
    passive_kh: float = 0.0,
) -> StageResult:
    """Return a step with its F, which says whether it has an equilibrium."""
    try:
        if stage.wall.embedment <= 0:
            raise WallError(
                Message(
                    "overdig_leaves_no_embedment",
                    "the over-dig of {overdig:.2f} m leaves the wall no embedment",
                    overdig=stage.overdig,
                )
            )
        limits = pressures(
            with_design_soil(stage.wall, factors), model.depth, factors, earthquake, passive_kh
        )
    except WallError as error:
        return StageResult(
            stage, 0.0, _no_equilibrium(stage, message_of(error)), None, model, before
        )
    factor, cause = model.factor(limits, stage), None
    if factor < 1 - ROUNDING:
        cause = phrase("the soil and the supports cannot hold the wall (F = {F:.3f})", F=factor)
    elif stage.installed:
        at_preload = model.factor(limits, stage, at_preload=True)
        if at_preload < 1 - ROUNDING:
            factor = at_preload
            cause = phrase("the soil cannot balance that stage's preload (F = {F:.3f})", F=factor)
    reason = _no_equilibrium(stage, cause) if cause else None
    return StageResult(stage, factor, reason, limits, model, before)


def _no_equilibrium(stage: Excavation, cause: str) -> Message:
    return Message(
        "stage_has_no_equilibrium",
        'the stage "{stage}" has no equilibrium: {cause}',
        stage=stage.name,
        cause=cause,
    )
