"""The forces in an embedded wall, as those of a concrete member."""

from functools import lru_cache

import numpy as np

from records.measures import Array
from seismo.checks.rotation import equilibrium
from seismo.codes.action import DesignSituation
from seismo.messages import phrase
from walls.concrete import Member
from walls.embedded import Diagram, EmbeddedWall

JUMP_GAP = 1e-9  # m: it keeps the two sides of a jump in a diagram at different depths


@lru_cache(maxsize=32)
def stem_of(wall: EmbeddedWall, situation: DesignSituation) -> Member | None:
    """Return the wall's forces from its top down, or None if it has no equilibrium."""
    diagrams = equilibrium(wall, situation).diagrams
    if not diagrams:
        return None
    depths = [
        np.minimum(diagram.depth + JUMP_GAP * np.arange(diagram.depth.size), wall.length)
        for diagram in diagrams
    ]
    stations = np.unique(np.concatenate(depths))

    def at_stations(effect: str) -> Array:
        pairs = zip(depths, diagrams, strict=True)
        return np.array([np.interp(stations, z, getattr(diagram, effect)) for z, diagram in pairs])

    return Member(
        "stem",
        ("back", "front"),
        stations,
        np.full_like(stations, wall.thickness),
        at_stations("axial"),
        at_stations("shear"),
        at_stations("moment"),
        tuple(_load_case(diagram) for diagram in diagrams),
    )


def _load_case(diagram: Diagram) -> str:
    if diagram.gradient:
        return phrase("kv {kv:+.3g}, seeping", kv=diagram.kv)
    return phrase("kv {kv:+.3g}", kv=diagram.kv)
