"""The figures of a dynamic analysis: the deformed mesh with its shear strain, and histories."""

from __future__ import annotations

import textwrap
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure, SubFigure

from seismo.language import translated
from seismo.messages import phrase
from seismo.report.dynamic import POLARITIES, headline
from seismo.report.styles import BLUE, CONCRETE, RED

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from seismo.studies.dynamic.result import DynamicResult, DynamicRun

IN_FRONT, BEHIND, BELOW = 1.25, 2.5, 1.0  # of H: how much of the ground is shown
DRAWN_MOVEMENT = 0.08  # of H: the greatest movement is magnified up to this
MAGNIFICATIONS = (1, 2, 5, 10, 20, 50, 100, 200, 500, 1000)
LEAST_STRAIN = 1e-4  # %: the colour scale is never shorter


def dynamic_figure(result: DynamicResult) -> Figure:
    """Return the deformed mesh and the histories of the run with the largest displacement."""
    figure = Figure(figsize=(10, 10.5), layout="constrained")
    title = textwrap.shorten(result.title or "", 100)
    figure.suptitle(f"{title}\n{translated(headline(result))}".strip(), size=11, parse_math=False)
    grid = figure.add_gridspec(2, 1, height_ratios=(2, 3))
    draw_deformed_mesh(figure.add_subfigure(grid[0]), result)
    draw_histories(figure.add_subfigure(grid[1]), result)
    return figure


def draw_deformed_mesh(figure: Figure | SubFigure, result: DynamicResult) -> None:
    """Draw the ground near the wall as the largest run leaves it, coloured by shear strain."""
    run, mesh, section = result.largest, result.model.mesh, result.model.wall.section
    response, height = run.response, section.top[1]
    left, right = -IN_FRONT * height, section.heel[0] + BEHIND * height
    x, y = mesh.elements.centres.T
    shown = ~mesh.elements.is_side & (left < x) & (x < right) & (y > -BELOW * height)
    nodes = mesh.elements.nodes[shown]
    greatest = max(np.abs(response.displacement[nodes]).max(), abs(run.top))
    factor = max(m for m in MAGNIFICATIONS if m == 1 or m * greatest <= DRAWN_MOVEMENT * height)

    axes = figure.subplots()
    strain = 100 * response.shear_strain[shown]
    elements = PolyCollection(
        list((mesh.points + factor * response.displacement)[nodes]),
        array=strain,
        cmap="YlOrRd",
        norm=Normalize(0, max(float(np.percentile(strain, 99)), LEAST_STRAIN)),
        edgecolors="0.55",
        linewidths=0.2,
    )
    axes.add_collection(elements)
    outline = np.array(section.outline)
    moved = outline + factor * response.wall_outline
    axes.fill(*moved.T, facecolor=CONCRETE, edgecolor="black", zorder=2)
    axes.fill(*outline.T, fill=False, edgecolor="black", linestyle=":", linewidth=0.8, zorder=3)
    if not result.model.ground.depth:
        axes.axhline(0, color="black", linewidth=1.5)
    axes.set(aspect="equal", xlabel="x (m)", ylabel="y (m)", xlim=(left, right))
    title = phrase(
        "{name}, {polarity}: movements times {factor}",
        name=run.name,
        polarity=POLARITIES[run.polarity],
        factor=factor,
    )
    axes.set_title(translated(title), size=9, parse_math=False)
    bar = axes.inset_axes((1.02, 0, 0.02, 1))
    figure.colorbar(elements, cax=bar, extend="max", label=translated(phrase("shear strain (%)")))
    bar.yaxis.label.set_fontsize(8)


def draw_histories(figure: Figure | SubFigure, result: DynamicResult) -> None:
    """Draw the largest run's input, movements, forces and energy against time."""
    run = result.largest
    histories = run.response.histories
    panels = figure.subplots(3, 2, sharex=True)
    (shaking, thrust), (movement, height), (energy, moment) = panels

    def draw(axes: Axes, name: str, label: str) -> None:
        axes.plot(run.time, histories[name], color=BLUE, linewidth=0.7)
        axes.set_ylabel(translated(label))

    draw(shaking, "acceleration", phrase("input (g)"))
    draw(thrust, "thrust", phrase("thrust (kN/m)"))
    draw(moment, "stem_moment", phrase("stem moment (kN m/m)"))
    if run.excess_pore_pressure is None:
        draw(height, "thrust_height", phrase("height of thrust (m)"))
        height.set_ylim(0, result.model.wall.section.crest[1])
    else:
        draw(height, "excess_pore_pressure", phrase("greatest Δu (kPa)"))
    _draw_movements(movement, run)
    _draw_energy(energy, run)
    for axes in panels.flat:
        axes.grid(linewidth=0.3)
        axes.yaxis.label.set_fontsize(9)
    for axes in panels[-1]:
        axes.set_xlabel(translated(phrase("time (s)")))


def _draw_movements(axes: Axes, run: DynamicRun) -> None:
    for name, label, colour in (
        ("top", phrase("top of the wall"), BLUE),
        ("sliding", phrase("slip of the base"), RED),
    ):
        centimetres = 100 * run.response.histories[name]
        axes.plot(run.time, centimetres, color=colour, linewidth=0.9, label=translated(label))
    if run.newmark is not None:
        axes.axhline(100 * run.newmark, color="0.3", linestyle=":", label="Newmark")
    axes.set_ylabel(translated(phrase("displacement (cm)")))
    axes.legend(fontsize=7)


def _draw_energy(axes: Axes, run: DynamicRun) -> None:
    labels = {
        "soil": phrase("in the soil"),
        "contacts": phrase("in the contacts"),
        "radiated": phrase("radiated"),
        "kinetic": phrase("kinetic"),
    }
    histories = run.response.histories
    axes.stackplot(
        run.time,
        *(histories[f"energy_{name}"] for name in labels),
        labels=[translated(label) for label in labels.values()],
        colors=("#e3d6b8", "#e59a8c", "#a6c8e4", "0.6"),
    )
    label = translated(phrase("work done"))
    axes.plot(run.time, histories["energy_input"], color="black", linewidth=0.8, label=label)
    axes.set_ylabel(translated(phrase("energy (kJ/m)")))
    axes.legend(fontsize=7, loc="lower right", ncols=2)
