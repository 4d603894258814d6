"""Figures as images. An image runs nothing, whatever names it holds."""

import base64
import io
from collections.abc import Callable
from threading import Lock

from matplotlib.figure import Figure

from seismo.report.dimensions import draw_dimensions
from seismo.report.embedded import draw_pit
from seismo.report.language import Language
from seismo.report.scene import draw_scene
from seismo.report.terrain import draw_terrain
from seismo.studies.slope.study import SlopeResult
from seismo.web.findings import Findings
from walls.model import Wall

MATPLOTLIB = Lock()  # it draws in one thread at a time
_TYPES = {"svg": "image/svg+xml", "png": "image/png"}


def encoded(make: Callable[[], Figure], language: Language, form: str = "svg") -> str:
    """The source of an `img`. Long records are lighter as `png`."""
    with MATPLOTLIB:
        language.figure(make()).savefig(out := io.BytesIO(), format=form, dpi=150)
    return f"data:{_TYPES[form]};base64,{base64.b64encode(out.getvalue()).decode()}"


def drawing(found: Findings) -> Figure:
    """The live one. A wall's has no axes and a fixed layout, which makes it quick."""
    if found.quick is None:
        return _slope(found)
    figure, wall = Figure(), found.quick.wall
    axes = figure.add_axes((0.02, 0.02, 0.96, 0.96))
    if isinstance(wall, Wall):
        draw_dimensions(axes, wall.section, draw_scene(axes, wall))
    else:
        draw_pit(axes, wall)
    axes.set_axis_off()
    ratio = axes.get_data_ratio()
    # Long ground takes the page's whole width, so that the wall's dimensions stay legible.
    width = min(3.8, 4.4 / ratio) if ratio > 0.7 else min(3.9 / ratio, 9)
    figure.set_size_inches(width, width * ratio)
    return figure


def _slope(found: Findings) -> Figure:
    """The surface of least margin; and that of least kc, once it is known."""
    check = min((one for one in found.checks if one.surface), key=lambda one: one.margin)
    assert check.surface is not None
    critical = found.result.kc_surface if isinstance(found.result, SlopeResult) else None
    axes = (figure := Figure(layout="constrained")).subplots()
    draw_terrain(axes, check.surface, critical, None)
    figure.legend(loc="outside lower center", ncols=3, fontsize=8, frameon=False)
    figure.set_size_inches(9, min(8.3 * axes.get_data_ratio(), 4) + 1.3)
    return figure
