"""Random cases, valid and not, at every command: a finite result or our own error."""

import json
import os
import tomllib

import numpy as np
import pytest

from seismo.codes import CODES
from seismo.examples import EXAMPLES
from tests.made import case_file, esm, shaking

SEEDS = int(os.environ.get("SEISMO_SEEDS", 8))  # for each command; raise it for a longer hunt
WALLS = ["cantilever", "gravity", "stepped", "embedded", "anchored", "concrete"]
COMMANDS = {
    "check": [*WALLS, "column"],
    "calibrate": ["cantilever", "gravity", "slope"],
    "size": ["cantilever", "gravity", "embedded", "anchored"],
    "compare": ["gravity", "stepped", "embedded"],
    "slope": ["slope", "gravity", "embedded"],
    "site": ["site", "risk", "slope", "embedded"],
    "risk": ["risk"],
    "select": ["cantilever"],
    "report": [*WALLS, "slope", "site"],
    "batch": WALLS,
}
NONSENSE = [
    0,
    -1,
    1e-9,
    1e9,
    float("inf"),
    float("nan"),
    "",
    "x",
    "3 kg",
    True,
    [],
    [[1]],
    {},
    None,
]
EXTRAS = [
    {"water": {"behind": 1.5, "front": 0.5, "fill": "pervious"}},
    {"seismic": {"kh": 0.6}},
    {"seismic": {"r": "calibrated"}},
    {"seismic": {"limit_state": "SLD", "kv": 0.3}},
    {"site": {"zone": 1, "category": 4}},
    {"block": {"model": "tilting"}},
    {"block": {"model": "coupled", "vs": 150, "vs_base": 500, "height": 6}},
    {"block": {"two_way": True, "inclination": 10}},
    {"displacement": {"law": "jibson_ratio", "allowable": 0.02}},
    {"displacement": {"statistic": 84, "allowable": 0.1}},
    {"assumptions": {"critical_kv_ratio": 0.5}},
    {"assumptions": {"checks_at_critical": True, "passive_share": 0.5, "toe_soil": True}},
    {"backfill": {"slope": 25, "surcharge": 40}},
    {"foundation": {"cu": 30}},
    {"wall": {"restrained": True}},
    {"wall": {"key_depth": 0.6, "key_width": 0.4, "base_tilt": 5}},
    {"slope": {"crack_depth": 1.5, "crack_water": True, "pore_rise": 30}},
    {"records": None},
    {"site": None},
]


def places(value):
    items = value.items() if isinstance(value, dict) else enumerate(value)
    for key, item in items:
        yield value, key
        if isinstance(item, dict | list):
            yield from places(item)


def random_case(rng, kinds):
    case = tomllib.loads(EXAMPLES[rng.choice(kinds)].read_text("utf-8"))
    case["records"] = {"files": ["*.ASC"]}
    case["selection"], case["sizing"] = {"count": 2}, {"step": 0.25}
    case.get("risk", {}).update(samples=20)
    if rng.random() < 0.4:
        case["code"] = str(rng.choice(list(CODES)))
        case["site"] |= {"zone": 2, "category": 2}
    for index in rng.integers(len(EXTRAS), size=rng.integers(3)):
        for name, keys in EXTRAS[index].items():
            case[name] = keys and (case.get(name) or {}) | keys
    slots = list(places(case))
    numbers = [(table, key) for table, key in slots if type(table[key]) in (int, float)]
    for index in rng.integers(len(numbers), size=rng.integers(5)):
        table, key = numbers[index]
        whole = key in ("format", "zone", "category", "count", "samples")
        table[key] *= 1 if whole else float(np.exp(rng.normal(0, 0.5)))
    if rng.random() < 0.25:
        table, key = slots[rng.integers(len(slots))]
        table[key] = NONSENSE[rng.integers(len(NONSENSE))]
    return case


def refuse(constant):
    raise AssertionError(f"{constant} in the JSON")


def assert_sound(status, out, err):
    assert status in (0, 1, 2), err
    if status == 2:
        assert (out, err.startswith(("error: ", "errore: ")), err.count("\n")) == ("", True, 1), err
    else:
        json.loads(out, parse_constant=refuse)


@pytest.fixture
def folder(tmp_path):
    for number, motion in enumerate(shaking(3)):
        (tmp_path / f"{number}.ASC").write_text(esm(100 * motion.acceleration))
    return tmp_path


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_that_takes_a_case(run, folder, command, seed):
    rng = np.random.default_rng([seed, *command.encode()])
    file = case_file(folder, {}, **random_case(rng, COMMANDS[command]))
    options = {
        "report": ["-o", folder / "a.html", "--lang", "it"],
        "batch": ["-o", folder / "a.csv", "--sweep", "wall.unit_weight=20:24:4"],
    }.get(command, [])
    status, out, err = run(command, file, *options, "--json")
    assert_sound(status, out, err)
    assert "no translation" not in err
    if status != 2 and not options and seed % 3 == 0:
        shown = run(command, file, "--details", "--plot", folder / "a.svg")
        assert shown[0] in (status, 2), shown[2]
        assert "nan" not in shown[1].split()


OPTIONS = {
    "record": ["--scale", "--pga", "--resample", "--damping", "--azimuth", "--dt"],
    "newmark": ["--kc", "--pga", "--inclination", "--residual", "--magnitude", "--allowable"],
    "newmark --model coupled --height 9 --vs 200 --vs-base 600": ["--height", "--vs", "--damping"],
    "simulate --magnitude 6 --distance 10": [
        "--magnitude",
        "--distance",
        "--kappa",
        "--stress-drop",
    ],
}


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("command", OPTIONS)
def test_a_command_that_takes_numbers(run, folder, command, seed):
    rng = np.random.default_rng([seed, *command.encode()])
    words = command.split() + [folder / "0.ASC"] * ("simulate" not in command)
    words += ["--kc", 0.1] * ("newmark" in command)
    for option in rng.choice(OPTIONS[command], 2):
        odd = rng.choice(["0", "-1", "nan", "inf", "1e-300", "1e300"])
        words.append(f"{option}={odd if rng.random() < 0.3 else np.exp(rng.normal(-0.5, 2))}")
    assert_sound(*run(*words, "--json"))
