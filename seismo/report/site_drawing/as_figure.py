"""A sheet as a Matplotlib figure of the paper's size, for PDF and SVG."""

import io

from matplotlib import patches, rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismo.report.site_drawing.layout import sheet_of
from seismo.report.site_drawing.sheet import (
    LAYERS,
    Circle,
    Dimension,
    Entity,
    Polyline,
    Sheet,
    Text,
)
from seismo.studies.draw import DrawResult

INCH = 25.4  # mm
POINT = INCH / 72  # mm
CAPITAL_HEIGHT = 0.73  # of the font's size


def draw_figure(result: DrawResult) -> Figure:
    """Return the drawing for the site, in the language in use."""
    return figure_of_sheet(sheet_of(result))


def figure_of_sheet(sheet: Sheet) -> Figure:
    """Return a figure that is to scale when it is printed at its own size."""
    width, height = sheet.size
    figure = Figure(figsize=(width / INCH, height / INCH))
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_axis_off()
    left, bottom, right, top = sheet.edges
    axes.set(xlim=(left, right), ylim=(bottom, top))
    for entity in sheet.entities:
        _add(axes, entity, sheet.mm)
    return figure


def written(sheet: Sheet, file_format: str) -> bytes:
    """Return the content of a "pdf" or an "svg" file. Its texts can be searched."""
    file = io.BytesIO()
    with rc_context({"pdf.fonttype": 42, "svg.fonttype": "none", "savefig.bbox": "standard"}):
        figure_of_sheet(sheet).savefig(file, format=file_format, metadata={"Title": sheet.title})
    return file.getvalue()


def _add(axes: Axes, entity: Entity, mm: float) -> None:
    pen = LAYERS[entity.layer]
    match entity:
        case Polyline():
            line = patches.Polygon(entity.points, closed=entity.is_closed, fill=False)
            line.set(color=pen.colour, linewidth=pen.weight / POINT, joinstyle="round")
            line.set_linestyle("--" if pen.is_dashed else "-")
            axes.add_artist(line)
        case Circle():
            circle = patches.Circle(entity.centre, entity.radius, fill=entity.mark is not None)
            circle.set(color=pen.colour, linewidth=pen.weight / POINT)
            axes.add_artist(circle)
        case Text():
            axes.text(
                *entity.at,
                entity.text,
                color=pen.colour,
                family="DejaVu Sans",
                size=entity.height / mm / POINT / CAPITAL_HEIGHT,
                weight="bold" if entity.is_bold else "normal",
                ha=entity.align,
                va="center_baseline",
                rotation=entity.angle,
                rotation_mode="anchor",
                parse_math=False,
            )
        case Dimension():
            for part in entity.parts(mm):
                _add(axes, part, mm)
