"""The longer verifications of the dynamic solver, whose figures docs/dynamic.md gives.

    python -m tests.benchmarks.dynamic_verification [table] [stiff] [halving]

`table` takes some seconds, `stiff` under a minute, and `halving` about seven minutes. The last two
need the reference data.
"""

import sys
from math import atan, degrees, radians, sin

import seismo
from seismo.structures import design_basis_of, wall_structure
from seismo.studies.dynamic.runs import motions_to_run
from seismo.studies.dynamic.setup import model_inputs
from tests.reference import REFERENCE
from tests.walls.dynamic import problems
from walls.dynamic.response import shake
from walls.dynamic.wall_model import wall_model

CASES = REFERENCE / "cases" / "dynamic"
GILROY = "data/records/peer/RSN763_LOMAP_GIL067.AT2"


def table():
    wall, ground = problems.plain_wall(), problems.rigid_base(0.25)
    for name, references, values in (
        ("column on rock", [4.889], [problems.column_amplification(160)]),
        ("Wood", [0.961, 0.552], problems.wood(32)),
        ("Prandtl", [5.14, 14.83], [problems.prandtl(0), problems.prandtl(20)]),
        ("Rankine", [0.333, 3], problems.rankine(16)),
        ("block", [0.1471], [problems.sliding_block()]),
        ("kc of a wall", [0.222], [problems.critical_coefficient(wall, ground)]),
        ("Griffiths and Lane", [1.38], [problems.griffiths_lane(20)]),
        ("Terzaghi", [0.5003, 0.9], problems.terzaghi([0.197, 0.848])),
    ):
        for reference, value in zip(references, values, strict=True):
            print(f"{name:20} {reference:8g} {value:8.4f} {100 * (value / reference - 1):+6.1f} %")


def moved(case, polarity, name="top"):
    """Return a permanent movement under the case's one record, mm."""
    wall, ground, settings = model_inputs(case, wall_structure(case).plain_wall)
    record_set = design_basis_of(case, None).record_set
    motion = motions_to_run(record_set.rock or record_set.motions, settings.arias_range)[polarity]
    built = wall_model(wall, ground)
    response = shake(built, built.under_gravity(), motion.acceleration, motion.interval)
    return 1000 * response.permanent(name)


def newmark(case):
    case = seismo.changed(case, {"assumptions.global_stability": False})
    return 1000 * seismo.check(case).displacement.runs[0].normal


def stiff():
    mirandola = seismo.load(CASES / "stiff.toml")
    gilroy = seismo.changed(mirandola, {"records.files": [str(REFERENCE / GILROY)]})
    reduced = {"backfill.phi": degrees(atan(sin(radians(mirandola.backfill.phi))))}
    for name, case in (("Mirandola", mirandola), ("Gilroy", gilroy)):
        slip, at_reduced = moved(case, 0, "sliding"), newmark(seismo.changed(case, reduced))
        print(
            f"{name}: slip {slip:.1f} mm, Newmark {newmark(case):.1f}, at phi* {at_reduced:.1f}, "
            f"ratio {slip / at_reduced:.2f} (0.8 to 1.05 is expected)",
            flush=True,
        )


def halving():
    for name in ("stiff", "soft"):
        case = seismo.load(CASES / f"{name}.toml")
        tops = [moved(case, polarity) for polarity in (0, 1)]
        polarity = tops.index(max(tops))
        coarse, fine = (
            moved(seismo.changed(case, {"dynamic.element_size": size}), polarity)
            for size in (0.5, 0.125)
        )
        print(
            f"{name}: top {coarse:.1f}, {max(tops):.1f} and {fine:.1f} mm at H/8, H/16 and H/32; "
            f"the last halving changes it by {100 * (fine / max(tops) - 1):+.1f} %",
            flush=True,
        )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (table, stiff, halving)}
    for name in sys.argv[1:] or parts:
        parts[name]()
