"""A row of charts, from the curves that a structure gives as data."""

from matplotlib import colormaps
from matplotlib.figure import Figure, SubFigure

from seismo.language import translated
from seismo.report.styles import GROUND_LINE
from seismo.structures.own_results import ChartRow

ROW_INCHES = 3.6  # the height of a row
_LINE_STYLES = ("-", "--", ":", "-.")  # each for as many curves as there are colours


def draw_chart_row(panel: Figure | SubFigure, row: ChartRow) -> None:
    """Draw the charts side by side, with one legend to their right."""
    colours, lines = colormaps["tab10"], {}
    labels = list(dict.fromkeys(curve.label for chart in row.charts for curve in chart.curves))
    grid = panel.subplots(1, len(row.charts), sharey=True, squeeze=False)[0]
    for axes, chart in zip(grid, row.charts, strict=True):
        axes.axvline(0, color="black", linewidth=0.8)
        axes.axhline(0, color=GROUND_LINE, linewidth=0.6)
        for curve in chart.curves:
            turn, colour = divmod(labels.index(curve.label), colours.N)
            style = _LINE_STYLES[turn % len(_LINE_STYLES)]
            (lines[curve.label],) = axes.plot(
                curve.x, curve.y, color=colours(colour), linestyle=style, linewidth=1.2
            )
        axes.set_xlabel(translated(chart.x_label), size=9)
        axes.tick_params(labelsize=8)
        axes.grid(linewidth=0.3)
    grid[0].set_ylabel(translated(row.y_label), size=9)
    legend = grid[-1].legend(
        [lines[label] for label in labels],
        [translated(label) for label in labels],
        loc="upper left",
        bbox_to_anchor=(1.02, 1),
        fontsize=8,
        frameon=False,
    )
    for text in legend.get_texts():  # a stage's name is the user's own
        text.set_parse_math(False)
