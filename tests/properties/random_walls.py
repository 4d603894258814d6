"""Seeded random cases of every type of wall on a base, and the factors that `check` gives them."""

import os
from copy import deepcopy
from math import radians, tan

import numpy as np

import seismo
from tests.made import case_file

SEEDS = int(os.environ.get("SEISMO_SEEDS", 1))  # raise it for a longer hunt
TYPES = ("gravity", "cantilever", "stepped", "polygon")
CODES = ("ntc2018", "ntc2008", "ec8", "opcm3274", "dm1988", "none")
BARS = {
    "stem": {"back": 0.002, "front": 0.001},
    "toe": {"bottom": 0.002, "top": 0.002},
    "heel": {"top": 0.002, "bottom": 0.002},
    "key": {"front": 0.002, "back": 0.002},
}


def generator(*words):
    return np.random.default_rng(list(" ".join(map(str, words)).encode()))


def between(rng, low, high):
    return round(float(rng.uniform(low, high)), 2)


def outline(wall):
    """The corners of a wall that is given by its sizes, anticlockwise from the toe."""
    lean = tan(radians(wall.get("back_batter", 0)))
    if wall["type"] == "gravity":
        height, width = wall["height"], wall["base"]
        crest = width - height * lean
        above = [[crest, height], [crest - wall["top"], height]]
    elif wall["type"] == "cantilever":
        slab, back = wall["base_thickness"], wall["toe"] + wall["stem_base"]
        width, height = back + wall["heel"], slab + wall["stem_height"]
        crest, lean = back - wall["stem_height"] * lean, 0
        above = [[width, slab], [back, slab], [crest, height], [crest - wall["stem_top"], height]]
        above += [[wall["toe"], slab], [0, slab]]
    else:
        width, x, y, front, rear = wall["steps"][0]["width"], 0, 0, [], []
        for step in wall["steps"]:
            x += step["setback"]
            front += [[x, y], [x, y + step["height"]]]
            rear += [[x + step["width"], y], [x + step["width"], y + step["height"]]]
            y += step["height"]
        above = rear[1:] + front[:0:-1]
    dip = tan(radians(wall.get("base_tilt", 0)))
    heel = width / (1 - lean * dip)
    key = []
    if "key_depth" in wall:
        start = wall["key_from_toe"]
        end = start + wall["key_width"]
        tip = -end * dip - wall["key_depth"]
        key = [[start, -start * dip], [start, tip], [end, tip], [end, -end * dip]]
    return [[0, 0], *key, [heel, -heel * dip], *above]


def as_polygon(wall):
    shared = ("unit_weight", "restrained", "length", "loads", "anchors")
    drawn = {"type": "polygon", "points": outline(wall), "flexural": wall["type"] == "cantilever"}
    return drawn | {key: wall[key] for key in shared if key in wall}


def _wall(rng, kind):
    if kind == "polygon":
        return as_polygon(_wall(rng, rng.choice(TYPES[:3])))
    height = between(rng, 3, 5)
    width = round(height * between(rng, 0.7, 0.95), 2)
    if kind == "gravity":
        batter = rng.choice([0, 0, -8, 10, 20, 24])
        sizes = {"height": height, "top": 0.6, "base": width, "back_batter": int(batter)}
    elif kind == "cantilever":
        sizes = {"stem_height": height, "stem_top": 0.3, "stem_base": 0.6, "base_thickness": 0.6}
        sizes |= {"toe": 0.8, "heel": round(width - 1.2, 2), "back_batter": int(rng.choice([0, 2]))}
    else:
        setback = float(rng.choice([0, 0.3, 0.6]))
        steps = [
            {"height": height / 3, "width": width - 0.7 * n, "setback": setback if n else 0}
            for n in range(3)
        ]
        sizes = {"steps": steps, "joint_friction": 35, "joint_strength": 900}
    wall = {"type": str(kind), "unit_weight": 24, **sizes}
    if rng.random() < 0.3:
        wall["base_tilt"] = between(rng, 1, 10)
    if rng.random() < 0.3:
        wall |= {"key_depth": between(rng, 0.2, 0.7), "key_width": 0.5}
        wall["key_from_toe"] = between(rng, 0.3, 0.9)
    if rng.random() < 0.25 and wall.get("back_batter", 0) >= 0:
        wall["restrained"] = True
    if rng.random() < 0.2:
        wall["loads"] = [{"vertical": 10, "horizontal": 3, "height": 0.5}]
    return wall


def random_case(rng, kind):
    """A wall of usual proportions. Each thing that switches a model is there now and then."""
    fill = {"unit_weight": 19, "phi": between(rng, 30, 38), "delta": between(rng, 0, 20)}
    soil = {"unit_weight": 19, "phi": between(rng, 32, 38), "base_friction": between(rng, 18, 30)}
    case = {
        "code": str(rng.choice(CODES)),
        "site": {"ag": between(rng, 0.11, 0.19), "F0": 2.5, "Tc_star": 0.3, "ground": "B"},
        "wall": _wall(rng, kind),
        "backfill": fill,
        "foundation": soil | {"embedment": between(rng, 0.5, 1.2)},
        "assumptions": {"global_stability": False},
    }
    case["site"] |= {"zone": 3, "category": 2, "SS": 1.2}
    line = {"x": float(rng.choice([0, 1, 2.5])), "force": 20, "psi2": 0.5}
    strip = {"x": [between(rng, 0, 2), 5], "pressure": 15, "category": "G2"}
    for chance, table, keys in (
        (0.25, "backfill", {"slope": between(rng, -5, 12)}),
        (0.15, "backfill", {"surface": [[1, 0], [4, 1.2]]}),
        (0.3, "backfill", {"surcharge": 10, "surcharge_psi2": 0.3}),
        (0.15, "backfill", {"cohesion": 4}),
        (0.15, "backfill", {"loads": [line]}),
        (0.15, "backfill", {"loads": [strip]}),
        (0.2, "foundation", {"cu": between(rng, 90, 200)}),
        (0.15, "foundation", {"cohesion": 8, "adhesion": 3}),
        (0.3, "water", {"behind": between(rng, 0.2, 1.5), "front": between(rng, -2, 0.2)}),
        (0.35, "assumptions", {"passive_share": 0.4, "toe_soil": True}),
        (0.3, "assumptions", {"bearing": str(rng.choice(["vesic", "en1997"]))}),
        (0.2, "assumptions", {"overturning": "split"}),
    ):
        if rng.random() < chance:
            case[table] = case.get(table, {}) | keys
    return case


def with_concrete(case):
    """The same case with its members checked, under a code that has rules for them."""
    code = case["code"] if case["code"] in CODES[:3] else CODES[0]
    concrete = {"fck": 25_000, "fyk": 450_000, "bars": deepcopy(BARS)}
    return deepcopy(case) | {"code": code, "concrete": concrete}


def changed(case, path, value):
    """A copy with a new value at a path of keys and indices. None removes the key."""
    case = table = deepcopy(case)
    for key in path[:-1]:
        table = table.setdefault(key, {}) if isinstance(table, dict) else table[key]
    if value is None:
        table.pop(path[-1], None)
    else:
        table[path[-1]] = value
    return case


def value_at(case, path):
    """Return the value at a path of keys and indices, or None if it is absent."""
    for key in path:
        if case is None:
            break
        case = case.get(key) if isinstance(case, dict) else case[key]
    return case


def checked(folder, case):
    return seismo.check(seismo.load(case_file(folder, {}, **case)))


def by_place(result):
    """Each check, under a key that a change of the wall's sizes leaves as it is."""
    levels = (None, *result.wall.section.joints)
    return {
        (
            check.name,
            check.situation,
            check.combination,
            check.part,
            levels.index(check.joint),
        ): check
        for check in result.checks
    }


def usage(folder, case):
    return usage_in(checked(folder, case))


def usage_in(result):
    """How much of each check is used, from 0 to 2, with 1 at its limit; and 1 - kc of each kc.

    A factor itself grows without bound where nothing drives, and so cannot be compared there.
    """
    checks = by_place(result).items()
    usages = {place: 2 / (1 + max(check.factor, 0) / check.required) for place, check in checks}
    for name in ("sliding", "overturning", "bearing"):
        usages["kc", name] = 1 - (getattr(result.critical, name) or 0.0)
    return usages


def differences(first, second, tolerance):
    """The checks of `first` that `second` lacks, or gives another result."""
    return {
        place: (value, second.get(place))
        for place, value in first.items()
        if place not in second or abs(second[place] - value) > tolerance
    }
