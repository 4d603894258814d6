"""More load, water or shaking, or less strength, never helps a wall on a base."""

import pytest

from tests.properties.random_walls import (
    SEEDS,
    TYPES,
    by_place,
    changed,
    checked,
    generator,
    random_case,
    usage_in,
    value_at,
)

# Each load is charged with what it adds to the others, which shifts its height a little.
NOISE = 2e-3
# A key, what is added to it, and its value if it is absent.
HARMS = {
    "backfill.surcharge": (8, 0),
    "backfill.phi": (-2, None),
    "backfill.cohesion": (-3, 4),
    "foundation.phi": (-2, None),
    "foundation.base_friction": (-2, None),
    "foundation.cu": (-20, 120),
    "foundation.slope": (5, 0),
    "water.behind": (0.6, 0.5),
    "site.ag": (0.04, None),
    "seismic.kh": (0.04, 0.08),
    "seismic.kv": (0.04, 0.02),
}


def may_be_helped(check):
    """The true exceptions, in which a larger thrust does good."""
    if check.name.endswith(("bearing", "crushing")):
        # It brings a resultant that lies behind the middle of the base nearer to that middle,
        # and one that leans towards the heel of a tilted base nearer to the normal.
        return check.base.eccentricity < 0 or check.base.shear < 0
    # Its line may pass near the toe, where its vertical part steadies as much as the rest tips.
    return check.name.endswith("overturning") and check.factor > 5


def helped(folder, before, after, ignored=()):
    first, second = checked(folder, before), checked(folder, after)
    used, now = usage_in(first), usage_in(second)
    for place, check in by_place(first).items():
        if may_be_helped(check) or check.name in ignored:
            del used[place]
    return {place: (was, now[place]) for place, was in used.items() if now[place] < was - NOISE}


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("kind", TYPES)
@pytest.mark.parametrize("key", HARMS)
def test_what_harms_never_helps(tmp_path, key, kind, seed):
    case, path = random_case(generator(key, kind, seed), kind), key.split(".")
    if key == "water.behind":
        case.setdefault("water", {"front": 0})
    step, default = HARMS[key]
    start = value_at(case, path) or default
    assert helped(tmp_path, changed(case, path, start), changed(case, path, start + step)) == {}


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("kind", TYPES)
def test_a_variable_load_never_helps(tmp_path, kind, seed):
    rng = generator("load", kind, seed)
    case = changed(random_case(rng, kind), ("backfill", "loads"), None)
    line = {"x": float(rng.uniform(0, 4)), "force": 30}
    assert helped(tmp_path, case, changed(case, ("backfill", "loads"), [line])) == {}


@pytest.mark.parametrize("seed", range(SEEDS))
@pytest.mark.parametrize("kind", TYPES[1:3])
def test_a_wall_that_cannot_move_is_no_safer_at_the_same_kh(tmp_path, kind, seed):
    case = random_case(generator("restrained", kind, seed), kind)
    case["backfill"]["surface"] = [[3, 0], [30, 14]]
    case["seismic"] = {"kh": 0.2, "increment_height": 0.5}
    free, held = (changed(case, ("wall", "restrained"), value) for value in (False, True))
    assert helped(tmp_path, free, held) == {}
