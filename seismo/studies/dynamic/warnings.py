"""What qualifies the result of a dynamic analysis."""

from collections.abc import Iterator, Sequence
from math import inf, radians

import numpy as np

from seismo.case.dynamic import DynamicTable
from seismo.checks.critical import SAME_KC, Critical
from seismo.messages import Message, phrase
from seismo.studies.dynamic.result import DynamicRun
from walls.dynamic.mesh import fill_surface
from walls.dynamic.motion import share_above
from walls.dynamic.wall_model import MOST_KH, WallModel

COARSEST = 8  # elements in the wall's height
ENOUGH_EXTENT = {"rigid": 5, "column": 10}  # of H
ENOUGH_ARIAS = 0.95
MOST_LOST_INTENSITY = 0.05
LARGE_STRAIN = 0.1
LARGE_MOVEMENT, LARGE_ROTATION = 0.05, 2.0  # of H, at the top; and degrees
MOST_ENERGY_ERROR = 0.01
NEGLIGIBLE = 0.001  # m
MOST_RESIDUAL_MOTION = 0.2  # of the permanent displacement
LARGE_PEAK = 2.0  # of the permanent displacement
VISIBLE_PEAK = 0.005  # of H
ROUNDING = 1e-9

SCATTER = Message(
    "dynamic_scatter",
    "the displacement has a scatter of ±20 % from the numerics, and of a factor of two from the "
    "soil model. The analysis is verified, not validated, and it replaces no failed check",
)


def not_checked(built: WallModel) -> Iterator[str]:
    """Yield what the model leaves out."""
    yield phrase("the code's checks")
    yield phrase("vertical shaking")
    yield phrase("bending of the wall")
    if not built.ground.depth:
        yield phrase("yield of the ground under the wall")
    if built.wall.section.joints:
        yield phrase("joint sliding")
    if built.model.water is not None:
        yield phrase("liquefaction")


def model_warnings(built: WallModel, settings: DynamicTable) -> Iterator[Message]:
    """Yield the warnings that are known before the runs."""
    wall, ground, height = built.wall, built.ground, built.wall.section.crest[1]
    if ground.element_size > height / COARSEST + ROUNDING:
        yield Message(
            "dynamic_mesh_coarse",
            "dynamic.element_size ({size:g} m) is above H/8 = {most:.3g} m, so the displacement "
            "may be much too small. Reduce it",
            size=ground.element_size,
            most=height / COARSEST,
        )
    enough = ENOUGH_EXTENT[str(settings.base)] * height
    if ground.extent < enough - ROUNDING:
        yield Message(
            "dynamic_sides_near",
            "dynamic.extent ({extent:g} m) is below {enough:g} m, so the model's sides may reduce "
            "the displacement. Increase it",
            extent=ground.extent,
            enough=enough,
        )
    share = settings.arias_range[1] - settings.arias_range[0]
    if share < ENOUGH_ARIAS - ROUNDING:
        yield Message(
            "dynamic_records_cut",
            "dynamic.arias_range runs only {percent:.0f} % of each record's Arias intensity, so "
            "the displacement may be too small. Widen it",
            percent=100 * share,
        )
    if ground.soil == "elastic":
        yield Message(
            "dynamic_soil_elastic",
            'with dynamic.soil = "elastic" no wedge can form and the ground cannot fail, so kc '
            "and the displacement are not for a design",
        )
    if wall.backfill.slope:
        yield Message(
            "dynamic_slope_ends",
            "in the model, backfill.slope ends {distance:.1f} m behind the wall, and the ground "
            "beyond is level. For a longer slope, give backfill.surface",
            distance=fill_surface(wall, ground.extent)[0][-1] - wall.section.crest[0],
        )
    edge = wall.section.heel[0] + ground.extent
    surface_x, surface_y = np.array(wall.ground[:-1]).T
    level_at_edge = np.interp(edge, surface_x, surface_y)
    if (np.abs(surface_y[surface_x > edge] - level_at_edge) > NEGLIGIBLE).any():
        yield Message(
            "dynamic_surface_cut",
            "backfill.surface goes on beyond the model, which takes the ground as level from "
            "{distance:.1f} m behind the wall. Increase dynamic.extent",
            distance=edge - wall.section.crest[0],
        )
    if len(built.mesh.front) and wall.assumptions.passive_share < 1:
        yield Message(
            "dynamic_front_soil_resists",
            "the soil in front resists with all its strength here, but not in Newmark's "
            "displacement. If it may be dug away, set foundation.embedment to 0",
        )
    if built.model.water is not None:
        yield Message(
            "dynamic_no_liquefaction",
            "the excess pore pressure comes from changes of total stress alone. The soil does not "
            "compact under cycles, so the analysis says nothing of liquefaction, and kc is drained",
        )


def mechanism_warnings(built: WallModel, critical: Critical, kc: float | None) -> Iterator[Message]:
    """Yield a warning for each mechanism that yields first in `check`, and is not in the model."""
    left_out = [(phrase("joint sliding"), joint) for joint in critical.joints]
    if not built.ground.depth:
        left_out.append((phrase("yield of the ground under the wall"), critical.bearing))
    first = min(kc or inf, critical.moving or inf) - SAME_KC
    for mechanism in dict(left_out):
        least = min(value or 0.0 for name, value in left_out if name == mechanism)
        if not least:
            yield Message(
                "dynamic_fails_outside_model",
                "`seismo check` finds a failure with no earthquake that this model cannot show: "
                "{mechanism}. So kc and the displacement are not for a design. Strengthen the wall",
                mechanism=mechanism,
            )
        elif least < first:
            yield Message(
                "dynamic_yields_outside_model",
                "`seismo check` finds an earlier failure, at kh = {kh:.3f}, that this model "
                "cannot show: {mechanism}. So kc is too large, and the displacement may be much "
                "too small",
                kh=least,
                mechanism=mechanism,
            )


def kc_warnings(kc: float | None) -> Iterator[Message]:
    """Yield a warning if no kc was found."""
    if kc is None:
        yield Message(
            "dynamic_no_kc",
            "the model is still in equilibrium at kh = {kh:g}, so it has no kc",
            kh=MOST_KH,
        )


def run_warnings(built: WallModel, runs: Sequence[DynamicRun]) -> Iterator[Message]:
    """Yield each kind of warning once, for the record in which it is worst."""
    height, frequency = built.wall.section.top[1], built.highest_frequency

    def lost_intensity(run: DynamicRun) -> float:
        return share_above(run.motion.acceleration, run.motion.interval, frequency)

    run = max(runs, key=lost_intensity)
    if lost_intensity(run) > MOST_LOST_INTENSITY:
        yield Message(
            "dynamic_mesh_filters_record",
            "{name}: {percent:.0f} % of its Arias intensity is above {frequency:.1f} Hz, the "
            "highest frequency that the mesh carries. Reduce dynamic.element_size",
            name=run.name,
            percent=100 * lost_intensity(run),
            frequency=frequency,
        )
    run = max(runs, key=lambda run: abs(_peak(run, "top")))
    top, rotation = _peak(run, "top"), _peak(run, "rotation")
    if abs(top) > LARGE_MOVEMENT * height or abs(rotation) > LARGE_ROTATION:
        yield Message(
            "dynamic_wall_may_collapse",
            "{name}: the top moves {top:.2f} m and the wall turns {rotation:.1f} degrees. The "
            "model keeps its first geometry and cannot topple, so the wall may move more, or "
            "collapse",
            name=run.name,
            top=top,
            rotation=rotation,
        )
    run = max(runs, key=lambda run: abs(run.top))
    rocking = max(runs, key=lambda run: abs(_peak(run, "rotation")))
    swing = radians(abs(_peak(rocking, "rotation"))) * height
    if swing > max(VISIBLE_PEAK * height, LARGE_PEAK * abs(run.top)):
        yield Message(
            "dynamic_wall_rocks",
            "{name}: the wall rocks, so that its top swings by {swing:.1f} cm and comes back. "
            "The permanent displacement does not show it. Check overturning and bearing",
            name=rocking.name,
            swing=100 * swing,
        )
    tilt = radians(run.rotation) * height
    if abs(run.top) > NEGLIGIBLE and tilt / run.top > 0.5:
        yield Message(
            "dynamic_tilt_governs",
            "{name}: tilt gives {percent:.0f} % of the top's displacement. A sliding block does "
            "not show it, and it depends on the mesh under the toe: try half of "
            "dynamic.element_size",
            name=run.name,
            percent=100 * tilt / run.top,
        )
    run = max(runs, key=lambda run: run.shear_strain)
    if run.shear_strain > LARGE_STRAIN:
        yield Message(
            "dynamic_large_strain",
            "{name}: the shear strain reaches {percent:.0f} %, and the elements are for small "
            "strains. The strains, and the settlement next to the wall, are only indicative",
            name=run.name,
            percent=100 * run.shear_strain,
        )
    run = max(runs, key=lambda run: run.energy_error)
    if run.energy_error > MOST_ENERGY_ERROR:
        yield Message(
            "dynamic_energy_not_balanced",
            "{name}: the energy balance is out by {percent:.1f} %, so the run is not reliable. "
            "Try a smaller dynamic.element_size",
            name=run.name,
            percent=100 * run.energy_error,
        )
    run = max(runs, key=_residual_motion)
    if _residual_motion(run) > max(NEGLIGIBLE, MOST_RESIDUAL_MOTION * abs(run.top)):
        yield Message(
            "dynamic_wall_still_moving",
            "{name}: the top still moves by {millimetres:.0f} mm at the end of the run, so its "
            "permanent displacement is uncertain. Widen dynamic.arias_range",
            name=run.name,
            millimetres=1000 * _residual_motion(run),
        )


def _peak(run: DynamicRun, name: str) -> float:
    """Return the value of a history that is furthest from zero, with its sign."""
    history = run.response.histories[name]
    return float(history[np.abs(history).argmax()])


def _residual_motion(run: DynamicRun) -> float:
    return float(np.ptp(run.response.at_end("top")))
