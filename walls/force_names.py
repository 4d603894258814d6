"""The names of the forces on a wall.

The English name identifies a force, in the results and in this package, so it does not change.
Names that hold another name are cached, because each check of each wall asks for them again.
"""

from functools import lru_cache

from walls.messages import Message, phrase

WALL = phrase("wall")
SOIL_ON_HEEL = phrase("soil on heel")
SOIL_ON_TOE = phrase("soil on toe")
SOIL_UNDER_BASE = phrase("soil under base")
SOIL_DISPLACED_BY_WALL = phrase("soil displaced by wall")
COUNTERFORTS = phrase("counterforts")
SOIL_DISPLACED_BY_COUNTERFORTS = phrase("soil displaced by counterforts")

EARTH = "earth"
"""Stands for the backfill itself in `thrust_of` and `increment_of`."""
EARTH_THRUST = phrase("earth thrust")
EARTH_INCREMENT = phrase("earth increment")
THRUST_UNDER_BASE = phrase("thrust under the base")
PASSIVE_IN_FRONT = phrase("passive in front")
PASSIVE_ON_KEY = phrase("passive on key")
TOE_REACTION = phrase("toe reaction")

WATER_BEHIND = phrase("water behind")
WATER_IN_FRONT = phrase("water in front")
WATER_IN_CRACK = phrase("water in the crack")
NET_WATER = phrase("net water")
UPLIFT = phrase("uplift")
BUOYANCY_ON_TOE = phrase("buoyancy of soil on toe")
WESTERGAARD_IN_FRONT = phrase("Westergaard in front")
HYDRODYNAMIC_BEHIND = phrase("hydrodynamic behind")


@lru_cache(maxsize=256, typed=True)
def inertia_of(name: str) -> Message:
    """Return the name of the inertia force of a weight."""
    return phrase("{name} inertia", name=name)


@lru_cache(maxsize=256, typed=True)
def thrust_of(name: str) -> Message:
    """Return the name of the static thrust of the backfill, or of a load on it."""
    return EARTH_THRUST if name == EARTH else phrase("{name} thrust", name=name)


@lru_cache(maxsize=256, typed=True)
def increment_of(name: str) -> Message:
    """Return the name of the seismic increment of the thrust of the backfill, or of a load."""
    return EARTH_INCREMENT if name == EARTH else phrase("{name} increment", name=name)


def is_increment(thrust_name: str) -> bool:
    """Return whether the name of a thrust is one that `increment_of` gives."""
    return thrust_name.endswith(" increment")


@lru_cache(maxsize=256, typed=True)
def part_on_heel(name: str) -> Message:
    """Return the name of the part of a surcharge that stands above the heel."""
    return phrase("{name} on heel", name=name)


@lru_cache(maxsize=256, typed=True)
def push_of(name: str) -> Message:
    """Return the name of the horizontal and upward parts of a load on the top of the wall."""
    return phrase("{name} push", name=name)
