"""A wall with its stages and supports, and the excavation as it stands in each stage."""

from dataclasses import dataclass, replace
from functools import lru_cache
from math import cos, inf, radians

from walls.embedded.floor import overdig_under, with_floor_lowered, with_floor_moved
from walls.embedded.model import EmbeddedWall
from walls.messages import phrase
from walls.model import Anchor, GroundLoad
from walls.variable_loads import Psi, backfill_at

PILE_WIDTHS = 3.0  # diameters: the width of ground that acts on a pile under the floor
NO_SURCHARGE = GroundLoad(phrase("surcharge"), 0.0)


@dataclass(frozen=True)
class Support:
    """One row of anchors or props, which acts as a spring that cannot push the wall outwards.

    Parameters
    ----------
    anchor : walls.model.Anchor
        Its depth, inclination and spacing.
    stiffness : float
        The axial stiffness of one, in kN/m, above 0.
    preload : float, default 0
        The force along one when it is installed, in kN, from 0 to `capacity`.
    capacity : float, optional
        The force along one at which it yields, in kN. By default it never does.

    Examples
    --------
    >>> round(Support(Anchor(1.5, inclination=60, spacing=2), 9000).horizontal_share, 2)
    0.25
    """

    anchor: Anchor
    stiffness: float
    preload: float = 0.0
    capacity: float = inf

    @property
    def horizontal_share(self) -> float:
        """The horizontal force on a metre of wall for 1 kN along one: cos(i) / spacing."""
        return cos(radians(self.anchor.inclination)) / self.anchor.spacing


@dataclass(frozen=True)
class Stage:
    """One step of the works. What it leaves out stays as it was.

    Parameters
    ----------
    name : str
        What the results call it.
    depth : float, optional
        Its floor, in m below the top.
    install, remove : tuple of int
        Indices into the wall's supports, from 0.
    surcharge : float, optional
        The uniform variable surcharge, in kPa.
    water_behind, water_front : float, optional
        The water levels, in m above the final floor.

    Examples
    --------
    >>> Stage("first cut", depth=2.0).install
    ()
    """

    name: str
    depth: float | None = None
    install: tuple[int, ...] = ()
    remove: tuple[int, ...] = ()
    surcharge: float | None = None
    water_behind: float | None = None
    water_front: float | None = None


@dataclass(frozen=True)
class StagedWall:
    """An embedded wall on springs, with the stages in which it is built.

    Parameters
    ----------
    wall : walls.embedded.EmbeddedWall
        The finished excavation, with no anchor and without the load `surcharge`.
    EI : float
        The bending stiffness, in kNm2/m, above 0.
    subgrade, K0 : tuple of float
        For each layer: the springs' constant on each face in kN/m3, and the coefficient at rest.
    stages : tuple of Stage
        In the order of the works. The last floor is at the wall's `height`.
    supports : tuple of Support
        The rows of anchors and props.
    surcharge : walls.model.GroundLoad, optional
        The uniform surcharge, whose intensity a stage may change.
    pile_spacing : float, optional
        For spaced piles, the distance between their axes in m. The thickness is their diameter.
    node_spacing : float, default 0.05
        The largest distance between two springs, in m. It is halved under the final floor.

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> wall = EmbeddedWall(4, 5, Backfill((BackfillLayer(18, 30),)), thickness=0.6)
    >>> StagedWall(wall, 1e5, (2e4,), (0.5,), (Stage("floor", 4),), pile_spacing=3.6).width_share
    0.5
    """

    wall: EmbeddedWall
    EI: float
    subgrade: tuple[float, ...]
    K0: tuple[float, ...]
    stages: tuple[Stage, ...]
    supports: tuple[Support, ...] = ()
    surcharge: GroundLoad = NO_SURCHARGE
    pile_spacing: float | None = None
    node_spacing: float = 0.05

    @property
    def width_share(self) -> float:
        """The share of the pressures under the floor that the wall takes: min(1, 3 D / s)."""
        if self.pile_spacing is None:
            return 1.0
        return min(1.0, self.wall.thickness / self.pile_spacing * PILE_WIDTHS)

    @property
    def overdig(self) -> float:
        """The depth by which the static combinations lower the final floor, in m."""
        lowest_support = max((support.anchor.depth for support in self.supports), default=0.0)
        return overdig_under(self.wall, lowest_support)


@dataclass(frozen=True)
class Excavation:
    """The works at the end of one stage."""

    name: str
    wall: EmbeddedWall
    """The wall with that stage's floor, water and surcharge. Its levels are from that floor."""
    in_place: tuple[int, ...]
    """The supports that were installed in an earlier stage, and are still there."""
    installed: tuple[int, ...]
    """The supports that this stage installs."""
    overdig: float = 0.0


@lru_cache(maxsize=64)
def excavations(staged: StagedWall, with_overdig: bool = False) -> tuple[Excavation, ...]:
    """Return the works at the end of each stage. The over-dig lowers the final floor only.

    Unless a stage has given it, the water in front follows the floor down, as far under it as it
    is under the final one. It is at most the water behind, and at least its own final level.
    """
    final, water = staged.wall, staged.wall.water
    depth, surcharge, behind, given_front = 0.0, staged.surcharge, water.behind, None
    present: tuple[int, ...] = ()
    states = []
    for stage in staged.stages:
        if stage.depth is not None:
            depth = stage.depth
        if stage.surcharge is not None:
            surcharge = replace(surcharge, intensity=stage.surcharge)
        if stage.water_behind is not None:
            behind = stage.water_behind
        if stage.water_front is not None:
            given_front = stage.water_front
        floor = final.height - depth
        front = given_front
        if front is None:
            front = max(min(floor + min(water.front, 0.0), behind), water.front)
        loads = final.backfill.loads
        if surcharge.intensity:
            loads = (*loads, surcharge)
        wall = replace(
            final,
            backfill=replace(final.backfill, loads=loads),
            water=replace(water, behind=behind, front=front),
            overdig=False,
        )
        overdig = staged.overdig if with_overdig and floor == 0 else 0.0
        wall = with_floor_lowered(wall, overdig) if overdig else with_floor_moved(wall, -floor)
        in_place = tuple(index for index in present if index not in stage.remove)
        states.append(Excavation(stage.name, wall, in_place, stage.install, overdig))
        present = (*in_place, *stage.install)
    return tuple(states)


def with_variable_loads_at(staged: StagedWall, psi: Psi) -> StagedWall:
    """Return the wall with the variable loads of every stage times their `psi`."""
    wall = replace(staged.wall, backfill=backfill_at(staged.wall.backfill, psi))
    return _with_surcharges_times(replace(staged, wall=wall), getattr(staged.surcharge, psi))


def without_variable_loads(staged: StagedWall) -> StagedWall:
    """Return the wall with only its permanent loads, in every stage."""
    fill = staged.wall.backfill
    permanent = tuple(load for load in fill.loads if load.category != "Q")
    wall = replace(staged.wall, backfill=replace(fill, loads=permanent))
    return _with_surcharges_times(replace(staged, wall=wall), 0.0)


def _with_surcharges_times(staged: StagedWall, share: float) -> StagedWall:
    stages = tuple(
        replace(stage, surcharge=share * stage.surcharge) if stage.surcharge else stage
        for stage in staged.stages
    )
    surcharge = replace(staged.surcharge, intensity=share * staged.surcharge.intensity)
    return replace(staged, stages=stages, surcharge=surcharge)
