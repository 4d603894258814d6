"""The ground beside a wall, searched by itself.

Two things set this search apart from that of a slope. It includes thin masses along the faces,
since in soil without cohesion the weakest mass has no depth: its factor is that of the infinite
slope. And it leaves out what is not a slide of a bank: a bump of a few centimetres, or a load that
punches into level ground.
"""

from dataclasses import replace

import numpy as np

from walls.slopes.section import CompiledSection
from walls.slopes.tables import NEAR, Array

LEAST_HEIGHT = 0.5  # m: a mass whose rear end is this far above its toe counts in full
THINNEST = 1e-4  # m: the least depth of a thin mass
THIN_ARCS = (0.002, 0.01, 0.03, 0.08, 0.16)  # rad, half the angle of each thin arc
SPANS = 24  # the most lengths of thin arc that are tried from one corner of the ground
LOAD_FIELDS = ("load", "load_rise", "mass", "mass_rise", "mass_moment", "horizontal", "load_moment")


def sides(section: CompiledSection) -> list[CompiledSection]:
    """Return a section for each side of the body on which a mass can slide down the ground."""
    columns = section.columns
    has_bands = columns["last"] >= columns["first"]
    top_band = section.bands[np.minimum(columns["first"], len(section.bands) - 1)]
    (body_columns,) = np.nonzero(has_bands & (top_band["layer"] < 0))
    stretches = [section.skyline]
    if len(body_columns):
        front_foot = _foot(section, columns["left"][body_columns[0]])
        rear_foot = _foot(section, columns["right"][body_columns[-1]])
        stretches = [section.skyline[:, : front_foot + 1], section.skyline[:, rear_foot:]]
    return [
        replace(section, skyline=np.array([x, y, along - along[0]]))
        for x, y, along in stretches
        if (y - np.minimum.accumulate(y)).max() > NEAR
    ]


def _foot(section: CompiledSection, x: float) -> int:
    """Return the index of the skyline's lowest corner at this x."""
    xs, ys, _ = section.skyline
    return int(np.where(abs(xs - x) < NEAR, ys, np.inf).argmin())


def allowance(ends_y: Array) -> Array:
    """Return what is added to F, or to kc, for masses whose ends are at these levels, toe first.

    It is (0.5 m / h)^2 - 1 for a rear end only h above the toe: 0 at half a metre, 3 at 25 cm and
    24 at 10 cm. So no result jumps as level ground grows into a bank.
    """
    height = np.maximum(ends_y[:, -1] - ends_y[:, 0], NEAR)
    added = np.maximum((LEAST_HEIGHT / height) ** 2 - 1, 0.0)
    return np.where(height > NEAR, added, np.inf)


def unloaded(section: CompiledSection) -> CompiledSection:
    """Return the section without its loads, for thin masses, which show the soil's own limit."""
    columns = section.columns.copy()
    for name in LOAD_FIELDS:
        columns[name] = 0.0
    before = unloaded(section.before) if section.before else None
    return replace(section, columns=columns, before=before)


def thin_arcs(section: CompiledSection) -> tuple[Array, Array]:
    """Return pairs of distances along the skyline, and for each half the angle of an arc between
    them.
    """
    along = section.skyline[2]
    steps = np.unique(np.geomspace(1, len(along) - 1, SPANS).round().astype(int))
    ends = np.concatenate([np.column_stack([along[:-step], along[step:]]) for step in steps])
    return np.repeat(ends, len(THIN_ARCS), axis=0), np.tile(THIN_ARCS, len(ends))
