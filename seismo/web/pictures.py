"""Figures as images. An image runs nothing, whatever names it holds."""

import base64
import io
from collections.abc import Callable
from threading import Lock

from matplotlib.figure import Figure

from seismo.language import in_language
from seismo.report.renderer import draw
from seismo.report.terrain import draw_terrain
from seismo.report.tick_labels import with_local_ticks
from seismo.structures.base import WallStructure
from seismo.studies.slope.study import SlopeResult
from seismo.web.findings import Findings

MATPLOTLIB = Lock()  # it draws in one thread at a time
_MEDIA_TYPES = {"svg": "image/svg+xml", "png": "image/png"}


def encoded(make_figure: Callable[[], Figure], language: str, form: str = "svg") -> str:
    """Return the source of an `img`, in a language such as "it". Long records are lighter as "png".

    The language is an argument because the figure is drawn in a thread of its own.
    """
    image = io.BytesIO()
    with MATPLOTLIB, in_language(language):
        with_local_ticks(make_figure()).savefig(image, format=form, dpi=150)
    return f"data:{_MEDIA_TYPES[form]};base64,{base64.b64encode(image.getvalue()).decode()}"


def drawing(findings: Findings) -> Figure:
    """Return the drawing that follows each edit of the form."""
    if findings.quick is None:
        return _slope_figure(findings)
    return _wall_figure(findings.quick.structure)


def _wall_figure(structure: WallStructure) -> Figure:
    """Return the wall with no axes and in a fixed layout, which makes it quick to draw."""
    figure = Figure()
    axes = figure.add_axes((0.02, 0.02, 0.96, 0.96))
    draw(axes, structure.drawing())
    axes.set_axis_off()
    height_over_width = axes.get_data_ratio()
    if height_over_width > 0.7:
        width = min(3.8, 4.4 / height_over_width)
    else:  # long ground takes the page's whole width, so that the wall's dimensions stay legible
        width = min(3.9 / height_over_width, 9)
    figure.set_size_inches(width, width * height_over_width)
    return figure


def _slope_figure(findings: Findings) -> Figure:
    """Return the surface of least margin and, once it is known, that of least kc."""
    with_surfaces = [check for check in findings.checks if check.surface]
    surface = min(with_surfaces, key=lambda check: check.margin).surface
    assert surface is not None
    kc_surface = findings.result.kc_surface if isinstance(findings.result, SlopeResult) else None
    figure = Figure(layout="constrained")
    axes = figure.subplots()
    draw_terrain(axes, surface, kc_surface, None)
    figure.legend(loc="outside lower center", ncols=3, fontsize=8, frameon=False)
    figure.set_size_inches(9, min(8.3 * axes.get_data_ratio(), 4) + 1.3)
    return figure
