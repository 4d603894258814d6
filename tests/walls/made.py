"""A block whose numbers are easy, and random walls of every kind."""

from dataclasses import replace

from hypothesis import strategies as st

from walls.forces import CHARACTERISTIC, Earthquake
from walls.geometry import sections as geometry
from walls.model import (
    Assumptions,
    Backfill,
    BackfillLayer,
    Foundation,
    GroundLoad,
    TopLoad,
    Wall,
    Water,
)
from walls.shallow.checks import worst
from walls.shallow.loads import loads


def fill(unit_weight, phi, delta=0, slope=0, surcharge=0, psi2=1, cohesion=0, **others):
    spread = (GroundLoad("surcharge", surcharge, psi2=psi2),) if surcharge else ()
    others["loads"] = spread + tuple(others.get("loads", ()))
    return Backfill((BackfillLayer(unit_weight, phi, delta, cohesion),), slope, **others)


SAND = Foundation(20, 36, 30, embedment=1)
# 3 m by 2 m, 150 kN/m. Ka = 1/3 gives a thrust of 30 kN/m.
BLOCK = Wall(geometry.gravity(3, 2, 2), 25, fill(20, 30), SAND)


def block(**changes):
    return replace(BLOCK, **changes)


def quake(kh, kv=0):
    return None if kh is None else Earthquake(kh, kv)


def balance(wall, mechanism, kh=None, kv=0, factors=CHARACTERISTIC):
    return worst(wall, mechanism, quake(kh, kv), factors).balance


def forces(wall, kh=None, kv=0):
    return {f.name: f for load in loads(wall, quake(kh, kv))[0] for f in load.forces}


def cantilevers(heel=None):
    return st.builds(
        geometry.cantilever,
        *(st.floats(2.5, 6), st.just(0.3), st.floats(0.3, 0.7)),
        *(st.floats(0, 1.5), heel or st.floats(2, 5), st.floats(0.3, 0.8)),
    )


def layer(top):
    return st.builds(
        BackfillLayer,
        *(st.floats(16, 20), st.floats(28, 42), st.floats(0, 18), st.sampled_from([0, 0, 4]), top),
        st.just(21.0),
    )


LOADS = st.lists(
    st.sampled_from(
        [
            GroundLoad("surcharge", 10, psi2=0.3),
            GroundLoad("strip", 25, 1, 7, "G2"),
            GroundLoad("line", 30, 6.5, 6.5),
        ]
    ),
    unique=True,
    max_size=2,
).map(tuple)
FILLS = st.builds(
    Backfill,
    st.tuples(layer(st.just(float("inf"))))
    | st.tuples(layer(st.just(float("inf"))), layer(st.floats(0.5, 2.5))),
    st.floats(-3, 10),
    LOADS,
    st.sampled_from([(), (), ((1, 0), (6, 2))]),
)
WALLS = st.builds(
    Wall,
    cantilevers()
    | st.builds(geometry.gravity, st.floats(3, 4), st.just(1), st.floats(3, 4), st.floats(-10, 20))
    | st.builds(geometry.tilted, cantilevers(), st.floats(1, 10))
    | st.builds(geometry.keyed, cantilevers(), st.just(1.5), st.just(0.4), st.floats(0.2, 0.8)),
    st.just(25),
    FILLS,
    st.sampled_from([SAND, replace(SAND, cu=150)]),
    st.builds(
        Assumptions,
        st.sampled_from(["resist", "net", "ignore"]),
        st.sampled_from(["net", "split"]),
        st.booleans(),
        st.sampled_from([0, 0.5]),
        st.sampled_from([0, 0.5]),
        st.booleans(),
        bearing=st.sampled_from(["hansen", "vesic", "en1997"]),
    ),
    st.sampled_from([Water(), Water(), Water(1.0, 0.4), Water(1.5, 1.5, fill="pervious")]),
    st.sampled_from([(), (TopLoad("rail", 5, 3, height=1),)]),
)
