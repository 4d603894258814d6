"""A wall with stages to scale, and the diagrams of its weakest stage."""

from collections.abc import Iterator
from math import cos, radians, sin

from seismo.case.embedded_wall import EmbeddedTable
from seismo.checks.base import Check
from seismo.checks.staged_forces import staged_forces
from seismo.messages import phrase
from seismo.structures.common_shapes import support_lines
from seismo.structures.drawing import DiagramAlongWall, DiagramDrawing, Drawing, Label, Line, Shape
from seismo.structures.embedded.drawing import section_drawing
from seismo.structures.staged.results import DIAGRAMS, diagram, levels_of
from walls.embedded import EmbeddedWall
from walls.staged import StagedWall
from walls.staged.model import excavations


def staged_drawing(staged: StagedWall, finished: EmbeddedWall, table: EmbeddedTable) -> Drawing:
    """Return the finished wall with its supports, and the floor of each earlier stage.

    A support that has been removed is drawn as a hidden outline.
    """
    supports = list(_supports(staged, table))
    reach = max((x for line in supports for x, _ in line.points), default=0.0)
    section = section_drawing(finished, False, reach + 0.05 * finished.length)
    floors: list[Shape] = []
    depths = {0.0, finished.height}
    for stage in excavations(staged):
        if stage.wall.height not in depths:
            depths.add(stage.wall.height)
            level, start = finished.height - stage.wall.height, 0.7 * section.left
            floors.append(Line(((start, level), (0.0, level)), "hidden outline"))
            floors.append(Label((0.0, level), stage.name, "soil", "right", "bottom"))
    return section.with_shapes(*floors, *supports)


def _supports(staged: StagedWall, table: EmbeddedTable) -> Iterator[Line]:
    last, wall = excavations(staged)[-1], staged.wall
    for index, (support, row) in enumerate(zip(staged.supports, table.anchors, strict=True)):
        anchor = support.anchor
        lines = list(
            support_lines(anchor, row.prop, (0.0, wall.height - anchor.depth), wall.length)
        )
        if row.bond_length:
            (x, y), angle = lines[-1].points[0], radians(anchor.inclination)
            end = x + row.bond_length * cos(angle), y - row.bond_length * sin(angle)
            lines[-1] = Line(((x, y), end), "bond length")
        is_removed = index not in (*last.in_place, *last.installed)
        for line in lines:
            yield Line(line.points, "hidden outline") if is_removed else line


def stage_diagrams(section: Drawing, staged: StagedWall, check: Check) -> DiagramDrawing:
    """Return the section with the diagrams of the stage of least F, if that has an equilibrium."""
    forces = staged_forces(staged, check.verification.situation)
    stage, wall = forces.weakest, staged.wall
    overdig = stage.excavation.overdig
    if overdig:
        section = section.with_clipped_shapes(
            Line(((section.left, -overdig), (0.0, -overdig)), "over-dig"),
            Label((0.0, -overdig), phrase("over-dig"), "over-dig", "right", "top"),
        )
    diagrams = []
    if stage.state:
        for effect, label in DIAGRAMS.items():
            diagrams.append(
                DiagramAlongWall(
                    label=label,
                    levels=levels_of(staged, stage.state),
                    values=diagram(stage.state, effect, forces.effect_factor),
                    wall_ends=(-wall.embedment, wall.height),
                )
            )
    title = phrase(
        '{check}, {combination}: design values in the stage "{stage}"',
        check=check.label,
        combination=check.combination,
        stage=stage.excavation.name,
    )
    return DiagramDrawing(title=title, section=section, diagrams=tuple(diagrams))
