"""The two layouts of a check's drawing: forces above their legend, or diagrams in a row."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure
from matplotlib.lines import Line2D

from seismo.language import translated
from seismo.messages import phrase
from seismo.report.renderer import draw
from seismo.report.styles import BLUE, FORCE_COLOURS, GROUND_LINE
from seismo.report.wrapping import translated_to_fit
from seismo.structures.drawing import DiagramAlongWall, DiagramDrawing, ForceDrawing

FORCE_SECTION_INCHES = 6.6  # the width of a section with its forces
SECTION_OVER_DIAGRAM = 3.2  # the ratio of their widths


def draw_forces(panel: Figure | SubFigure, drawing: ForceDrawing, tallest: float) -> float:
    """Draw the section above its legend, and return the height that the two need, in inches.

    The section is to scale, and at most `tallest` inches high.
    """
    section, legend = panel.subplots(2)
    draw(section, drawing.section)
    section_height = min(FORCE_SECTION_INCHES * section.get_data_ratio(), tallest)
    section_width = section_height / section.get_data_ratio()
    section.set_title(translated_to_fit(drawing.title, section_width + 0.8), size=10)

    handles = [
        Line2D([], [], linestyle="", color=FORCE_COLOURS[entry.role], label=translated(entry.text))
        for entry in drawing.legend
    ]
    legend.axis("off")
    legend.legend(
        handles=handles,
        title=translated(drawing.legend_title),
        loc="upper center",
        ncols=2,
        fontsize=8,
        title_fontsize=8,
        frameon=False,
        handlelength=0,
        labelcolor="linecolor",
    )
    legend_height = 0.3 + 0.09 * len(handles)  # it has two forces on each line
    grid = section.get_gridspec()
    assert grid is not None
    grid.set_height_ratios((section_height, legend_height))
    return section_height + legend_height


def draw_diagrams(panel: Figure | SubFigure, drawing: DiagramDrawing) -> float:
    """Draw the section beside its diagrams, and return its height over its width."""
    widths = [SECTION_OVER_DIAGRAM, *(1 for _ in drawing.diagrams)]
    grid = panel.subplots(1, len(widths), width_ratios=widths, sharey=True, squeeze=False)
    section, *others = grid[0]
    draw(section, drawing.section)
    height_over_width = float(section.get_data_ratio())
    for axes, diagram in zip(others, drawing.diagrams, strict=True):
        # This makes it as high as the section, which is to scale.
        axes.set_box_aspect(SECTION_OVER_DIAGRAM * height_over_width)
        _draw_diagram(axes, diagram)
    return height_over_width


def _draw_diagram(axes: Axes, diagram: DiagramAlongWall) -> None:
    axes.fill_betweenx(diagram.levels, diagram.values, color=BLUE, alpha=0.15, linewidth=0)
    axes.plot(diagram.values, diagram.levels, color=BLUE)
    axes.plot([0, 0], diagram.wall_ends, color="black", linewidth=1)
    axes.axhline(0, color=GROUND_LINE, linewidth=0.6)
    peak = phrase("peak {value:z.1f}", value=diagram.values[np.abs(diagram.values).argmax()])
    axes.set_xlabel(f"{translated(diagram.label)}\n{translated(peak)}")
    axes.margins(x=0.15)
    axes.grid(linewidth=0.3)
    for level, text in diagram.notes:
        axes.annotate(
            translated(text), (0, level), (0, -12), textcoords="offset points", size=8, ha="center"
        )
