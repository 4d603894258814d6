"""Pisanu's five tables and his curves against g, from the closed forms."""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from seismo.case.values import KGF, PRESSURE
from walls.shallow.pisanu import Family, coefficients, stress_coefficient

if TYPE_CHECKING:
    import xarray as xr

KG_CM2 = PRESSURE["kg/cm2"]  # kPa
UNITS = {
    "overturning": "1",
    "stress": "kPa",
    "sliding": "1",
    "base": "m",
    "top": "m",
    "front_slope": "1",
    "area": "m2",
}
M_ROWS = (0.46, 0.44, 0.42, 0.4, 0.38, 0.36, 0.34, 1 / 3, 0.32, 0.3, 0.28, 0.26, 0.24, 0.22)
T_ROWS = (
    *(tenths / 10 for tenths in range(11)),
    *(1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10),
)
WEIGHTS = {"gamma_t": (1600, 1700), "gamma_m": (2200, 2300, 2400)}  # kg/m3
PHI = {3: 30.0, 4: 35.0, 5: 40.0}  # by table


def curves(family: Family, marked: list[float]) -> xr.Dataset:
    """Return each parameter along g, with the `marked` g. NaN where no wall has that g and m."""
    import xarray as xr

    g = np.union1d(np.linspace(1, 2, 201).round(9), marked)
    walls = [family.at(shape) if family.D(shape) > 0 else None for shape in g]
    return xr.Dataset(
        {
            name: ("g", [getattr(wall, name, np.nan) for wall in walls], {"units": unit})
            for name, unit in UNITS.items()
        },
        coords={"g": ("g", g, {"units": "1"})},
        attrs={"m": family.m},
    )


def tables() -> dict[int, xr.Dataset]:
    """Return the five tables, by their numbers in the paper."""
    return {1: _extremes(), 2: _by_m(), **{number: _by_soil(phi) for number, phi in PHI.items()}}


def _unit_weight_coordinates(name: str) -> dict[str, tuple[str, list[float], dict[str, str]]]:
    return {
        name: (name, [round(KGF * kg, 9) for kg in WEIGHTS[name]], {"units": "kN/m3"}),
        f"{name}_kg_m3": (name, list(WEIGHTS[name]), {"units": "kg/m3"}),
    }


def _extremes() -> xr.Dataset:
    """Return table 1. With h, gamma_m, M and N all 1, each parameter is its own ratio."""
    import xarray as xr

    families = [Family(1, 1, 1, 1, m) for m in M_ROWS]
    walls = [[family.at(g) for g in (1, family.B / 2, 2)] for family in families]
    ratios = {
        "overturning": "n",
        "stress": "sigma / (gamma_m h)",
        "sliding": "N S / R",
        "base": "l / (h M)",
        "area": "V / (h^2 M)",
    }
    return xr.Dataset(
        {
            name: (
                ("m", "g"),
                [[getattr(wall, name) for wall in row] for row in walls],
                {"units": "1", "long_name": ratio},
            )
            for name, ratio in ratios.items()
        },
        coords={"m": ("m", list(M_ROWS), {"units": "1"}), "g": ["1", "B/2", "2"]},
    )


def _by_m() -> xr.Dataset:
    """Return table 2: the coefficients A, B and C against m."""
    import xarray as xr

    families = [Family(1, 1, 1, 1, m) for m in M_ROWS]
    C = np.array([[stress_coefficient(m, KGF * kg) for kg in WEIGHTS["gamma_m"]] for m in M_ROWS])
    return xr.Dataset(
        {
            "A": ("m", [family.A for family in families], {"units": "1"}),
            "B": ("m", [family.B for family in families], {"units": "1"}),
            "C": (("m", "gamma_m"), C, {"units": "kPa/m"}),
            "C_kg_cm2": (("m", "gamma_m"), C / KG_CM2, {"units": "kg/cm2/m"}),
        },
        coords={"m": ("m", list(M_ROWS), {"units": "1"}), **_unit_weight_coordinates("gamma_m")},
    )


def _by_soil(phi: float) -> xr.Dataset:
    """Return one of tables 3 to 5: M and N for a friction angle `phi`, in degrees."""
    import xarray as xr

    axes = {"t": T_ROWS, **WEIGHTS}
    cells = [coefficients(phi, soil, wall, t) for t, soil, wall in product(*axes.values())]
    values = np.reshape(cells, (*map(len, axes.values()), 2))
    return xr.Dataset(
        {name: (tuple(axes), values[..., i], {"units": "1"}) for i, name in enumerate("MN")},
        coords={
            "phi": ((), phi, {"units": "deg"}),
            "t": ("t", list(T_ROWS), {"units": "1"}),
            **_unit_weight_coordinates("gamma_t"),
            **_unit_weight_coordinates("gamma_m"),
        },
    )
