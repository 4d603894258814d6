"""Draws a `Drawing` with Matplotlib, in the language in use. It knows no type of wall."""

from itertools import cycle

from matplotlib import patches
from matplotlib.axes import Axes

from seismo.language import translated, with_decimal_mark
from seismo.report import styles
from seismo.structures.drawing import Arrow, DimensionLine, Drawing, Label, Line, Marker, Polygon

ROOM_FOR_NUMBER = 0.09  # of the wall's size, above a dimension line


def draw(axes: Axes, drawing: Drawing) -> None:
    """Draw the shapes to scale, and set the limits of the axes to the drawing's frame."""
    soil_colours = cycle(styles.SOIL_LAYERS)
    top = drawing.top
    for shape in drawing.shapes:
        match shape:
            case Polygon():
                style = styles.POLYGON_STYLES[shape.role]
                if shape.role == "soil layer":
                    style = {**style, "color": next(soil_colours)}
                axes.add_patch(patches.Polygon(shape.corners, **style))
            case Line():
                axes.plot(*zip(*shape.points, strict=True), **styles.LINE_STYLES[shape.role])
            case Marker():
                axes.plot(*shape.at, linestyle="", **styles.MARKER_STYLES[shape.role])
            case Arrow():
                style = {**styles.ARROW_STYLE, "color": styles.FORCE_COLOURS[shape.role]}
                axes.add_patch(patches.FancyArrowPatch(shape.tail, shape.tip, **style))
            case Label():
                _draw_label(axes, shape)
            case DimensionLine():
                _draw_dimension(axes, shape)
                highest = max(y for _, y in shape.points)
                top = max(top, highest + ROOM_FOR_NUMBER * drawing.wall_size)
    axes.set(xlim=(drawing.left, drawing.right), ylim=(drawing.bottom, top), aspect="equal")
    axes.set(xlabel="x (m)", ylabel="y (m)")


def _draw_label(axes: Axes, label: Label) -> None:
    style: styles.Style = {"xytext": (0, 0), **styles.LABEL_STYLES[label.role]}
    axes.annotate(
        translated(label.text),
        label.at,
        textcoords="offset points",
        annotation_clip=False,
        ha=label.horizontal,
        va=label.vertical,
        parse_math=False,
        **style,
    )


def _draw_dimension(axes: Axes, line: DimensionLine) -> None:
    """Draw the line and its length. A size ends in oblique ticks, and a height in arrowheads."""
    (x0, y0), (x1, y1) = line.points
    if line.role == "size":
        axes.plot([x0, x1], [y0, y1], color="0.15", linewidth=0.5, marker=(2, 0, 135), markersize=6)
        gap = 2  # typographic points
    else:
        arrow = {"arrowstyle": "<->", "shrinkA": 0, "shrinkB": 0, "linewidth": 0.6}
        axes.annotate("", line.start, line.end, arrowprops=arrow)
        gap = 7

    placement: styles.Style
    if line.is_vertical and line.is_flipped:
        placement = {"xytext": (gap, 0), "rotation": 90, "ha": "left", "va": "center"}
    elif line.is_vertical:
        placement = {"xytext": (-gap, 0), "rotation": 90, "ha": "right", "va": "center"}
    elif line.is_flipped:
        placement = {"xytext": (0, -gap), "ha": "center", "va": "top"}
    else:
        placement = {"xytext": (0, gap), "ha": "center", "va": "bottom"}
    middle = (x0 + x1) / 2, (y0 + y1) / 2
    number = with_decimal_mark(f"{line.length:.2f}")
    axes.annotate(number, middle, textcoords="offset points", size=8, **placement)
