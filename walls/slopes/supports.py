"""Supports and piles as tables: their lines, and the bond or soil pressure summed along each."""

from collections.abc import Sequence
from math import dist, inf
from typing import NamedTuple

import numpy as np

from walls.slopes.frame import Frame
from walls.slopes.model import Pile, Situation, Slope, SlopeLayer, Support
from walls.slopes.tables import NEAR, SUPPORT, Array, Indices, Table
from walls.slopes.validation import strength

CELLS = 1024  # along a support whose resistance depends on the soil
NO_BOND_LIMIT = 1e12  # kN/m for each metre: a finite number, so that sums can be subtracted
FACE = 1e-3  # m: the soil this far above a sheet, and this far below it, grips its two faces
LEAST_FRICTION = 1e-7  # tan(phi): Ito and Matsui's formula reaches its limit for clay


class SupportTables(NamedTuple):
    """The supports of a section, and then its piles."""

    rows: Table
    sums: Array
    """For each, the bond or the soil's force from the head to evenly spaced points, in kN/m."""
    names: tuple[str, ...]


class _Ground(NamedTuple):
    """The soil at some points. Outside the soil all three are 0."""

    stress: Array
    """The vertical effective stress without the loads, in kPa."""
    cohesion: Array
    friction: Array


def support_tables(
    slope: Slope, situation: Situation, frame: Frame, columns: Table, bands: Table
) -> SupportTables:
    """Return the tables of a slope's supports and piles, in the frame of its section."""
    members: list[Support | Pile] = [*slope.supports, *slope.piles]
    rows = np.zeros(len(members), SUPPORT)
    cells = CELLS if any(map(_depends_on_soil, members)) else 1
    sums = np.zeros((len(members), cells + 1))
    for n, member in enumerate(members):
        (x, y), (end_x, end_y) = frame.inward(*member.head), frame.inward(*member.end)
        length = dist(member.head, member.end)
        cos, sin = (end_x - x) / length, (end_y - y) / length
        limits: tuple[float | None, float | None]
        if isinstance(member, Pile):
            limits, free = (member.shear, None), 0.0
        else:
            limits = member.tensile, member.plate
            free = 0.0 if member.bonded is None else max(length - member.bonded, 0.0)
        per_metre = [inf if limit is None else limit / member.spacing for limit in limits]
        is_passive, is_pile = member.mode == "passive", isinstance(member, Pile)
        rows[n] = (x, y, cos, sin, length, *per_metre, free, is_passive, is_pile)

        step = (length - free) / cells
        distances = free + step * (np.arange(cells) + 0.5)
        xs, ys = x + distances * cos, y + distances * sin
        resistance = np.zeros(cells)  # per metre of one member
        if isinstance(member, Pile):
            if member.diameter is not None:
                ground = _ground_at(slope.soils, situation, columns, bands, xs, ys)
                resistance += ito_matsui(*ground, member.spacing, member.diameter) * abs(sin)
        elif member.interaction is not None:
            for offset in (FACE, -FACE):
                ground = _ground_at(slope.soils, situation, columns, bands, xs, ys + offset)
                resistance += member.interaction * ground.friction * ground.stress
        else:
            resistance += NO_BOND_LIMIT if member.bond is None else member.bond
        sums[n, 1:] = np.cumsum(resistance) * step / member.spacing
    return SupportTables(rows, sums, tuple(member.name for member in members))


def _depends_on_soil(member: Support | Pile) -> bool:
    return (member.diameter if isinstance(member, Pile) else member.interaction) is not None


def ito_matsui(
    stress: Array, cohesion: Array, friction: Array, spacing: float, diameter: float
) -> Array:
    """Return the force of soil that squeezes between piles, in kN per metre of one pile.

    `stress` is the vertical effective stress and `cohesion` is c, in kPa; `friction` is tan(phi).
    With D1 the spacing and D2 the gap, in m, Ito and Matsui (1975) give

        N = tan^2(45 + phi / 2)      e = sqrt(N) tan(phi) + N - 1      R = (D1 / D2)^e
        E = exp((D1 - D2) / D2 N tan(phi) tan(22.5 + phi / 4))
        G = (2 tan(phi) + 2 sqrt(N) + 1 / sqrt(N)) / e
        p = c (D1 R ((E - 1) / (N tan(phi)) - 2 / sqrt(N)) + D1 G (R - 1) + 2 D2 / sqrt(N))
            + stress (D1 R E - D2) / N
    """
    gap, tan_phi = spacing - diameter, np.maximum(friction, LEAST_FRICTION)
    phi = np.arctan(tan_phi)
    root = np.tan(np.pi / 4 + phi / 2)
    n = root**2
    exponent = root * tan_phi + n - 1
    with np.errstate(over="ignore", invalid="ignore"):  # piles that all but touch
        r = (spacing / gap) ** exponent
        e = np.exp(diameter / gap * n * tan_phi * np.tan(np.pi / 8 + phi / 4))
        g = (2 * tan_phi + 2 * root + 1 / root) / exponent
        of_cohesion = spacing * (r * ((e - 1) / (n * tan_phi) - 2 / root) + g * (r - 1))
        force = cohesion * (of_cohesion + 2 * gap / root) + stress * (spacing * r * e - gap) / n
    return np.asarray(np.fmin(force, NO_BOND_LIMIT))


def _ground_at(
    soils: Sequence[SlopeLayer],
    situation: Situation,
    columns: Table,
    bands: Table,
    xs: Array,
    ys: Array,
) -> _Ground:
    """Return the stress and the design strength at points. A curved envelope gives its secant."""
    column = columns[np.minimum(np.searchsorted(columns["right"], xs), len(columns) - 1)]
    dx = xs - column["left"]
    surface = column["top"] + column["top_rise"] * dx
    indices, overburden = _bands_at(column, bands, dx, ys)
    band = bands[indices]
    in_soil = (indices >= 0) & (band["layer"] >= 0) & (ys < surface)
    water_weight = column["water_weight"]
    pond = water_weight * np.maximum(column["water"] + column["water_rise"] * dx - surface, 0)
    seepage = water_weight * (band["water"] + band["water_rise"] * dx - ys) - pond
    pore = np.maximum(seepage * (1 - band["flow_loss"]), band["ru"] * overburden)
    stress = np.maximum(overburden - pore * np.maximum(band["pore_factor"], 1), 0) * in_soil

    # A partial factor under 1 must not strengthen a support.
    factors = Situation(
        tan_phi=max(situation.tan_phi, 1),
        cohesion=max(situation.cohesion, 1),
        cu=max(situation.cu, 1),
    )
    cohesion, friction = np.zeros(len(xs)), np.zeros(len(xs))
    for index in np.unique(band["layer"][in_soil]):
        soil, here = soils[index], in_soil & (band["layer"] == index)
        if soil.power:
            envelope = soil.power.a * (stress[here] + soil.power.d) ** soil.power.b
            at_no_stress = soil.power.a * soil.power.d**soil.power.b
            factor = max(factors.tan_phi, factors.cohesion)
            cohesion[here] = at_no_stress / factor
            friction[here] = (envelope - at_no_stress) / np.maximum(stress[here], NEAR) / factor
        else:
            cohesion[here], friction[here] = strength(soil, factors)
            depth = np.maximum(band["datum"] + band["datum_rise"] * dx - ys, 0)
            cohesion[here] += soil.cu_gradient / factors.cu * depth[here]
    return _Ground(stress, cohesion, friction)


def _bands_at(column: Table, bands: Table, dx: Array, ys: Array) -> tuple[Indices, Array]:
    """Return the band of each point, or -1 under the floor, and the weight above it, in kPa."""
    top = column["top"] + column["top_rise"] * dx
    indices, overburden = np.full(len(ys), -1), np.zeros(len(ys))
    for offset in range(int((column["last"] - column["first"]).max()) + 1):
        index = column["first"] + offset
        is_open = (index <= column["last"]) & (indices < 0)
        band = bands[np.minimum(index, len(bands) - 1)]
        bottom = band["bottom"] + band["rise"] * dx
        overburden += is_open * band["unit_weight"] * np.maximum(top - np.maximum(bottom, ys), 0)
        indices, top = np.where(is_open & (ys >= bottom), index, indices), bottom
    return indices, overburden
