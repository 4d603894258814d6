"""`[site]`, and from it the site that the codes take."""

import os
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Self

from pydantic import model_validator

from seismo.case.records import File
from seismo.case.table import KeyProblemError, Table, several
from seismo.case.values import ANGLE, IN_G, PURE, TIME, YEARS, coordinate, measure, numbered, one_of
from seismo.codes import base
from seismo.errors import InputError

GRID_VARIABLE = "SEISMO_GRID"
_IN_G = 'A bare number is in g: write 0.25, or with its unit, as "2.5 m/s2"'
_WAYS = (("ag", "F0", "Tc_star", "TR"), ("hazard",), ("latitude", "longitude", "grid"))
_SOURCES = {key for keys in _WAYS for key in keys}
Ag = Annotated[float, measure(IN_G, 0.001, 1, cure=_IN_G)]
Amplification = Annotated[float, measure(PURE, 1.5, 4)]
Corner = Annotated[float, measure(TIME, 0.05, 2)]
Period = Annotated[float, measure(YEARS, 1, 100_000)]
Life = Annotated[float, measure(YEARS, 1, 1000)]


class HazardRowTable(Table):
    """One of `site.hazard`."""

    TR: Period
    ag: Ag
    F0: Amplification
    Tc_star: Corner


class SiteTable(Table):
    """`[site]`."""

    ag: Ag | None = None
    F0: Amplification | None = None
    Tc_star: Corner | None = None
    TR: Period | None = None
    hazard: Annotated[tuple[HazardRowTable, ...], several(50)] = ()
    latitude: Annotated[float, measure(ANGLE, -90, 90), coordinate("latitude")] | None = None
    longitude: Annotated[float, measure(ANGLE, -180, 180), coordinate("longitude")] | None = None
    grid: File | None = None
    ground: Annotated[str, one_of("ABCDE")] | None = None
    SS: Annotated[float, measure(PURE, 0.5, 4)] | None = None
    topography: Annotated[str, one_of(("T1", "T2", "T3", "T4"))] | None = None
    ST: Annotated[float, measure(PURE, 1, 2)] | None = None
    nominal_life: Life | None = None
    use_class: Annotated[str, numbered(4, roman=True)] | None = None
    VR: Life | None = None
    zone: Annotated[int, numbered(4)] | None = None
    category: Annotated[int, numbered(4)] | None = None
    spectrum_type: Annotated[int, numbered(2)] | None = None
    damping: Annotated[float, measure(PURE, 0, 0.5, cure="It is a fraction: 0.05 is 5 %")] = 0.05

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        given = [[key for key in keys if key in self.model_fields_set] for keys in _WAYS]
        firsts = [keys[0] for keys in given if keys]
        if len(firsts) > 1:
            raise KeyProblemError(
                firsts[1], f"and {firsts[0]} are two ways to give the hazard. Keep one of them"
            )
        for key in ("latitude", "longitude") if given[2] else ():
            if key not in given[2]:
                raise KeyProblemError(key, "is missing. Give it in decimal degrees")
        for first, second in pairwise(sorted(self.hazard, key=lambda row: row.TR)):
            if first.TR == second.TR or first.ag > second.ag:
                raise KeyProblemError(
                    "hazard",
                    f"has ag = {first.ag:.4g} g at TR = {first.TR:g} and {second.ag:.4g} g at "
                    f"{second.TR:g}. Give each period once, with ag growing with it",
                )
        return self

    def resolved(self, folder: Path) -> base.Site:
        """The site, with its hazard read from the grid if it is given by its coordinates."""
        rows = [base.Hazard(**dict(row)) for row in sorted(self.hazard, key=lambda row: row.TR)]
        warnings: tuple[str, ...] = ()
        if self.latitude is not None and self.longitude is not None:
            from seismo.case.grid_site import hazard_at

            if (file := self.grid_file(folder)) is None:
                raise InputError(
                    "site.grid is missing. Name your copy of NTC's Allegato B, Table 1, there or "
                    f"in the variable {GRID_VARIABLE}; or give site.hazard in place of coordinates"
                )
            found = hazard_at(file, self.latitude, self.longitude)
            rows, warnings = [base.Hazard(*row) for row in found.rows], found.warnings
        given = None if self.ag is None else base.Hazard(self.TR, self.ag, self.F0, self.Tc_star)
        shared = {key: value for key, value in self if key not in _SOURCES}
        return base.Site(given, tuple(rows), **shared, warnings=warnings)

    def grid_file(self, folder: Path) -> Path | None:
        """The user's copy of the grid, if the case or the environment names one."""
        if self.grid:
            return folder / os.path.expanduser(self.grid)
        name = os.environ.get(GRID_VARIABLE)
        return Path(os.path.expanduser(name)) if name else None
