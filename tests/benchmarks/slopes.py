"""Time slope stability beside pyslope and xslope, in CPU time on one core.

    pip install pyslope xslope
    python -m tests.benchmarks.slopes

All run one slope, 10 m high at 1 in 2, of three level layers, with 40 slices. The time a circle
starts from its centre and radius, so it includes finding its ends and slicing it. Compiling is
timed in a process of its own, with an empty cache.
"""

import contextlib
import io
import os
import platform
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pyslope
from xslope import fileio, search, seismic, solve
from xslope.slice import generate_slices

from walls import slopes
from walls.slopes import given, section, trials

SLICES = 40
SOILS = ((19, 32, 5, 35), (19.5, 24, 12, 31), (20, 22, 18, 26))  # gamma, phi, c, top
FLOOR = 10
GROUND = ((0, 25), (40, 25), (60, 35), (100, 35))
SLOPE = slopes.Slope(
    GROUND,
    tuple(
        slopes.SlopeLayer(gamma, phi, c, top=((0, top), (100, top)) if n else ())
        for n, (gamma, phi, c, top) in enumerate(SOILS)
    ),
    floor=FLOOR,
)
NAILED = replace(
    SLOPE,
    supports=tuple(
        slopes.Support((41 + 2 * n, 25.5 + n), (53 + 2 * n, 22.5 + n), "passive", 1.5, 100, 60, 12)
        for n in range(10)
    ),
)
COLD = """
import time
from walls import slopes
slope = slopes.Slope(((0, 0), (10, 0), (20, 5), (30, 5)), (slopes.SlopeLayer(20, 30, 5),))
start = time.process_time()
for name, surface, method in (
    ("Bishop search", slopes.Search(), "bishop"),
    ("and Spencer", slopes.Search(), "spencer"),
    ("and Bell, Sarma, given circles", slopes.Circle(12, 12, 13), "bell"),
):
    slopes.factor(slope, surface, method)
    print(f"compiling, {name}: {time.process_time() - start:.1f} s")
"""


def timed(job, repeats=1):
    """The least CPU time of a few runs, and the job's result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            result = job()
        times.append(time.process_time() - start)
    return min(times), result


def circles(count):
    """Rows of x, y and radius. Each passes under the toe and through all three layers."""
    x, y, beyond = np.random.default_rng(0).uniform((42, 42, 0.5), (52, 55, 4), (count, 3)).T
    return np.column_stack([x, y, np.hypot(x - 40, y - 25) + beyond])


def ours(rows, method):
    view = section.section(SLOPE, "left", slopes.Situation())
    question = trials.Request(method, slopes.Situation(), SLICES, "half-sine")
    arcs = given.arcs(view, rows - (view.frame.x, view.frame.y, 0), 0.0)[0]
    return trials.Trials(view, question).values(arcs)


def by_pyslope(rows):
    """Its slope faces right, and it gives only the least factor."""
    model = pyslope.Slope(height=10, angle=None, length=20)
    bottoms = [35 - soil[3] for soil in SOILS[1:]] + [35 - FLOOR]
    model.set_materials(
        *(pyslope.Material(*soil[:3], depth) for soil, depth in zip(SOILS, bottoms, strict=True))
    )
    model.update_analysis_options(slices=SLICES)
    toe_x, toe_y = model.get_bottom_coordinates()
    for x, y, radius in rows.tolist():
        model.add_single_circular_plane(toe_x - (x - 40), toe_y + y - 25, radius)
    seconds, _ = timed(model.analyse_slope)
    return seconds, model.get_min_FOS()


def xslope_model():
    data = fileio.load_slope_data(fileio.default_template_path())
    data |= {"unit_system": "si", "gamma_water": 9.81, "max_depth": FLOOR, "circular": True}
    data["materials"] = [
        {"name": f"soil {n}", "gamma": gamma, "option": "mc", "c": c, "phi": phi, "u": "none"}
        for n, (gamma, phi, c, _) in enumerate(SOILS)
    ]
    data["profile_lines"] = [
        {"mat_id": 0, "coords": [(52, 31), (60, 35), (100, 35)]},
        {"mat_id": 1, "coords": [(42, 26), (52, 31), (100, 31)]},
        {"mat_id": 2, "coords": [(0, 25), (40, 25), (42, 26), (100, 26)]},
    ]
    data["circles"] = [{"Xo": 50.0, "Yo": 45.0, "Depth": 22.6, "R": 22.4}]
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "slope.xlsx")
        fileio.save_slope_data_to_xlsx(data, path)
        return fileio.load_slope_data(path)


def by_xslope(data, rows):
    factors = []
    for x, y, radius in rows.tolist():
        circle = {"Xo": x, "Yo": y, "R": radius, "Depth": y - radius}
        _, (table, _) = generate_slices(
            data, circle, num_slices=SLICES, debug=False, check_inputs=False
        )
        factors.append(solve.spencer(table)[1]["FS"])
    return np.array(factors)


def circle_of(found):
    return slopes.Circle(found["Xo"], found["Yo"], found["Yo"] - found["Depth"])


def show(name, unit, scale, own, peer, target, values):
    print(
        f"{name:24}{own * scale:9.2f} {unit} against {peer * scale:9.0f}: {peer / own:5.0f} times "
        f"(target {target}); least {values[0]:.5f} against {values[1]:.5f}"
    )


def show_supports():
    """Time each search with ten nails and with none, in turn, so that both meet the same noise."""
    for name, job in (
        ("Bishop search", slopes.factor),
        ("Spencer search", lambda slope: slopes.factor(slope, method="spencer")),
        (
            "Spencer polylines",
            lambda slope: slopes.factor(slope, slopes.Search("polyline"), "spencer"),
        ),
        ("least kc, Spencer", lambda slope: slopes.critical(slope, method="spencer")),
    ):
        times = [[timed(partial(job, slope))[0] for slope in (SLOPE, NAILED)] for _ in range(10)]
        plain, nailed = np.min(times, axis=0) * 1e3
        print(
            f"{name:24}{plain:9.2f} ms; with ten nails {nailed:.2f} ms, {nailed / plain:.2f} times"
        )


def main():
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    names = ("numba", "pyslope", "xslope")
    print(platform.platform(), platform.python_version(), *(f"{n} {version(n)}" for n in names))
    rows, data = circles(2000), timed(xslope_model)[1]

    own, factors = timed(lambda: ours(rows, "bishop"), 10)
    peer, least = min(by_pyslope(rows) for _ in range(3))
    count = len(rows)
    show("Bishop circle, pyslope", "us", 1e6, own / count, peer / count, 100, (min(factors), least))

    own, factors = timed(lambda: ours(rows, "spencer"), 10)
    peer, theirs = timed(lambda: by_xslope(data, rows[:100]), 3)
    values = min(factors[:100]), min(theirs)
    show("Spencer circle, xslope", "us", 1e6, own / count, peer / 100, 500, values)
    print(f"{'':24}largest gap on one circle {abs(factors[:100] / theirs - 1).max():.3%}")

    own, result = timed(lambda: slopes.factor(SLOPE, method="spencer"), 5)
    peer, found = timed(lambda: search.circular_search(data, "spencer", num_slices=SLICES))
    show("Spencer search, xslope", "ms", 1e3, own, peer, 100, (result.factor, found[0][0]["FS"]))
    circle = circle_of(found[0][0])
    print(f"{'':24}its circle, solved here {slopes.factor(SLOPE, circle, 'spencer').factor:.5f}")

    own, result = timed(lambda: slopes.critical(SLOPE, method="spencer"), 5)
    peer, found = timed(lambda: seismic.yield_coefficient(data, "spencer", num_slices=SLICES))
    show("least kc, xslope", "ms", 1e3, own, peer, 100, (result.kh, found["yield"]["k_y"]))
    circle = circle_of(found["yield"]["surface"])
    print(f"{'':24}its circle, solved here {slopes.critical(SLOPE, circle, 'spencer').kh:.5f}")

    own, result = timed(lambda: slopes.factor(SLOPE, slopes.Search("polyline"), "spencer"), 3)
    print(f"Spencer polyline search {own * 1e3:9.2f} ms; least {result.factor:.4f}")
    show_supports()
    wall = slopes.Body(
        ((0, 0), (4, 0), (4, 0.6), (1.3, 0.6), (1.3, 6), (0.9, 6), (0.8, 0.6), (0, 0.6)), 25
    )
    site = slopes.Slope(
        ((-40, 1), (1, 1), (1, 6), (50, 6)), (slopes.SlopeLayer(19, 30, 2),), body=wall
    )
    print(f"Bishop around a wall    {timed(lambda: slopes.factor(site), 10)[0] * 1e3:9.2f} ms")
    sys.stdout.flush()
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        subprocess.run([sys.executable, "-c", COLD], env=environment, check=True)


if __name__ == "__main__":
    main()
