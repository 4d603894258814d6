"""The values and the order of works that a wall with stages must have."""

from collections.abc import Iterator
from math import inf

from walls.anchors import require_sound
from walls.embedded import model as embedded
from walls.errors import WallError
from walls.messages import Message, phrase, prefixed
from walls.staged.model import Stage, StagedWall, excavations


def require_covered(staged: StagedWall) -> None:
    """Raise WallError, with the key, for a value or an order of works that makes no sense."""
    embedded.require_covered(staged.wall)
    for support in staged.supports:
        require_sound(support.anchor)
    problem = next(_problems_of_values(staged), None) or next(_problems_of_order(staged), None)
    if problem:
        raise WallError(problem)
    for number, stage in enumerate(excavations(staged), 1):
        try:
            embedded.require_ground(stage.wall)
        except WallError as error:
            raise WallError(prefixed(f"stages[{number}]", error)) from None


def _problems_of_values(staged: StagedWall) -> Iterator[Message]:
    wall = staged.wall
    values = [("EI", staged.EI), ("node_spacing", staged.node_spacing)]
    values += [("subgrade", value) for value in staged.subgrade]
    values += [("K0", value) for value in staged.K0]
    values += [("stiffness", support.stiffness) for support in staged.supports]
    if staged.pile_spacing is not None:
        values += [("pile_spacing", staged.pile_spacing), ("thickness", wall.thickness)]
    for key, value in values:
        if not 0 < value < inf:
            yield Message(
                "embedded_size_not_positive",
                "{key} is {value:g}. Give a value above 0",
                key=key,
                value=value,
            )
    if not len(staged.subgrade) == len(staged.K0) == len(wall.backfill.layers):
        yield Message("springs_not_one_per_layer", "give subgrade and K0 for each layer")
    if wall.anchor or wall.backfill.crack_water:
        yield Message(
            "staged_wall_option_not_covered",
            "{key} is not for a wall with stages. Remove it",
            key="anchor" if wall.anchor else "backfill.crack_water",
        )
    for number, support in enumerate(staged.supports, 1):
        if not 0 <= support.preload <= support.capacity:
            full_key = f"anchors[{number}].preload"
            yield Message(
                "preload_above_yield",
                "{key} is {preload:g} kN. Give from 0 to {capacity:.0f} kN, at which the support "
                "yields or its bond slips",
                key=full_key,
                preload=support.preload,
                capacity=support.capacity,
            )


def _problems_of_order(staged: StagedWall) -> Iterator[Message]:
    floor, height = 0.0, staged.wall.height
    present: set[int] = set()
    ever_installed: set[int] = set()
    for number, stage in enumerate(staged.stages, 1):
        place = f"stages[{number}]"
        if stage.depth is not None:
            yield from _problems_of_digging(place, stage, floor, height)
            floor = stage.depth
        for key, level in (
            ("water_behind", stage.water_behind),
            ("water_front", stage.water_front),
        ):
            if level is not None and level > height:
                full_key = f"{place}.{key}"
                yield Message(
                    "stage_water_above_top",
                    "{key} is {level:g} m. Give its level from the final floor, at most "
                    "{height:g} m",
                    key=full_key,
                    level=level,
                    height=height,
                )
        for index in stage.remove:
            if index not in present:
                full_key = f"{place}.remove"
                yield Message(
                    "removed_support_not_in_place",
                    "{key} names support {number}, which is not in place. Install it in an "
                    "earlier stage, and remove it once",
                    key=full_key,
                    number=index + 1,
                )
            present.discard(index)
        for index in stage.install:
            problem = _problem_of_installing(staged, index, floor, ever_installed)
            if problem:
                full_key = f"{place}.install"
                yield Message(
                    "support_cannot_be_installed",
                    "{key} names support {number}, {problem}",
                    key=full_key,
                    number=index + 1,
                    problem=problem,
                )
            present.add(index)
            ever_installed.add(index)
    if floor != height:
        yield Message(
            "stages_end_above_floor",
            "stages end at a depth of {depth:g} m, and height is {height:g} m. Give the last "
            "floor's depth as the height",
            depth=floor,
            height=height,
        )
    for index in sorted(set(range(len(staged.supports))) - ever_installed):
        full_key = f"anchors[{index + 1}]"
        yield Message(
            "support_never_installed",
            "{key} is never installed. Add a stage with install = [{number}] to stages",
            key=full_key,
            number=index + 1,
        )


def _problems_of_digging(
    place: str, stage: Stage, floor: float, height: float
) -> Iterator[Message]:
    assert stage.depth is not None
    if stage.install:
        full_key = f"{place}.install"
        yield Message(
            "stage_digs_and_installs",
            "{key} and depth are both given. Dig in one stage, and install in the next",
            key=full_key,
        )
    if not floor <= stage.depth <= height:
        full_key = f"{place}.depth"
        yield Message(
            "stage_depth_out_of_order",
            "{key} is {depth:g} m. A stage cannot dig upwards, or below the wall's height: give "
            "from {floor:g} to {height:g} m",
            key=full_key,
            depth=stage.depth,
            floor=floor,
            height=height,
        )


def _problem_of_installing(
    staged: StagedWall, index: int, floor: float, ever_installed: set[int]
) -> Message | None:
    if not 0 <= index < len(staged.supports):
        return phrase("but anchors has {count}. Count them from 1", count=len(staged.supports))
    if index in ever_installed:
        return phrase("which is installed twice. Install each support once")
    depth = staged.supports[index].anchor.depth
    if depth > floor:
        return phrase(
            "whose depth of {depth:g} m is below that stage's floor at {floor:g} m. Dig first",
            depth=depth,
            floor=floor,
        )
    return None
