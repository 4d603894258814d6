"""A wall with its variable loads at their frequent or their quasi-permanent values."""

from dataclasses import replace
from typing import Literal

from walls.model import Backfill, GroundLoad, TopLoad, Wall

Psi = Literal["psi1", "psi2"]


def _share(load: GroundLoad | TopLoad, psi: Psi) -> float:
    return float(getattr(load, psi)) if load.category == "Q" else 1.0


def backfill_at(backfill: Backfill, psi: Psi) -> Backfill:
    """Return the backfill with each variable load times its `psi`. One that vanishes is dropped."""
    loads = (
        replace(load, intensity=_share(load, psi) * load.intensity)
        for load in backfill.loads
        if _share(load, psi)
    )
    return replace(backfill, loads=tuple(loads))


def wall_at(wall: Wall, psi: Psi) -> Wall:
    """Return the wall with each variable load, on its fill and on its top, times its `psi`."""
    top_loads = []
    for load in wall.loads:
        share = _share(load, psi)
        top_loads.append(
            replace(load, vertical=share * load.vertical, horizontal=share * load.horizontal)
        )
    return replace(wall, backfill=backfill_at(wall.backfill, psi), loads=tuple(top_loads))
