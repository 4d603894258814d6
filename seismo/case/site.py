"""`[site]`, and from it the site that the codes take."""

import os
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Self

from pydantic import model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import FRACTION_NOT_PERCENT, File
from seismo.case.table import Table, list_of_tables
from seismo.case.values import (
    ANGLE,
    IN_G,
    PURE,
    TIME,
    YEARS,
    coordinate,
    measure,
    numbered_class,
    one_of,
)
from seismo.codes import base
from seismo.errors import InputError
from seismo.messages import Message, phrase

GRID_VARIABLE = "SEISMO_GRID"
HAZARD_KEYS = {
    "values": ("ag", "F0", "Tc_star", "TR"),
    "rows": ("hazard",),
    "grid": ("latitude", "longitude", "grid"),
}
"""The three ways to give the hazard, each with its keys."""
_ALL_HAZARD_KEYS = {key for keys in HAZARD_KEYS.values() for key in keys}
_IN_G = phrase('A bare number is in g: write 0.25, or with its unit, as "2.5 m/s2"')

Ag = Annotated[
    float, measure(IN_G, 0.001, 1, remedy=_IN_G), Label(phrase("Acceleration on rock ag"))
]
Amplification = Annotated[float, measure(PURE, 1.5, 4), Label(phrase("Spectral amplification F0"))]
CornerPeriod = Annotated[float, measure(TIME, 0.05, 2), Label(phrase("Corner period Tc*"))]
ReturnPeriod = Annotated[float, measure(YEARS, 1, 100_000), Label(phrase("Return period TR"))]
Life = Annotated[float, measure(YEARS, 1, 1000)]


class HazardRowTable(Table):
    """One row of `site.hazard`."""

    TR: ReturnPeriod
    ag: Ag
    F0: Amplification
    Tc_star: CornerPeriod


class SiteTable(Table):
    """The table `[site]`."""

    ag: Ag | None = None
    F0: Amplification | None = None
    Tc_star: CornerPeriod | None = None
    TR: ReturnPeriod | None = None
    hazard: Annotated[
        tuple[HazardRowTable, ...],
        list_of_tables(50),
        Label(
            phrase("Hazard by return period"),
            entry=phrase("Return period"),
            add=phrase("Add a return period"),
        ),
    ] = ()
    latitude: (
        Annotated[float, measure(ANGLE, -90, 90), coordinate("latitude"), Label(phrase("Latitude"))]
        | None
    ) = None
    longitude: (
        Annotated[
            float, measure(ANGLE, -180, 180), coordinate("longitude"), Label(phrase("Longitude"))
        ]
        | None
    ) = None
    grid: Annotated[File | None, Label(phrase("File of the national grid"))] = None
    ground: Annotated[str, one_of("ABCDE"), Label(phrase("Ground class"))] | None = None
    SS: (
        Annotated[float, measure(PURE, 0.5, 4), Label(phrase("Soil factor Ss"), form="more")] | None
    ) = None
    topography: (
        Annotated[str, one_of(("T1", "T2", "T3", "T4")), Label(phrase("Topographic class"))] | None
    ) = None
    ST: (
        Annotated[float, measure(PURE, 1, 2), Label(phrase("Topographic factor St"), form="more")]
        | None
    ) = None
    nominal_life: Annotated[Life | None, Label(phrase("Nominal life VN"))] = None
    use_class: (
        Annotated[str, numbered_class(4, roman=True), Label(phrase("Class of use"))] | None
    ) = None
    VR: Annotated[Life | None, Label(phrase("Reference life VR"), form="more")] = None
    zone: (
        Annotated[int, numbered_class(4), Label(phrase("Zone (OPCM 3274)"), form="more")] | None
    ) = None
    category: (
        Annotated[int, numbered_class(4), Label(phrase("Category (DM 1988)"), form="more")] | None
    ) = None
    spectrum_type: (
        Annotated[int, numbered_class(2), Label(phrase("Spectrum type (EC8)"), form="more")] | None
    ) = None
    damping: Annotated[
        float,
        measure(PURE, 0, 0.5, remedy=FRACTION_NOT_PERCENT),
        Label(phrase("Damping ratio"), form="hidden"),
    ] = 0.05

    @model_validator(mode="after")
    def _hazard_is_given_once(self) -> Self:
        first_keys = []
        for keys in HAZARD_KEYS.values():
            first_keys += [key for key in keys if key in self.model_fields_set][:1]
        if len(first_keys) > 1:
            raise KeyProblemError(
                Message(
                    "hazard_given_in_two_ways",
                    "{key} and {other} are two ways to give the hazard. Keep one of them",
                    key=first_keys[1],
                    other=first_keys[0],
                )
            )
        if self.model_fields_set.intersection(HAZARD_KEYS["grid"]):
            for key in ("latitude", "longitude"):
                if key not in self.model_fields_set:
                    raise KeyProblemError(
                        Message(
                            "coordinate_missing",
                            "{key} is missing. Give it in decimal degrees",
                            key=key,
                        )
                    )
        for first, second in pairwise(sorted(self.hazard, key=lambda row: row.TR)):
            if first.TR == second.TR or first.ag > second.ag:
                raise KeyProblemError(
                    Message(
                        "hazard_rows_not_rising",
                        "{key} has ag = {first_ag:.4g} g at TR = {first_period:g} and "
                        "{second_ag:.4g} g at {second_period:g}. Give each period once, with ag "
                        "growing with it",
                        key="hazard",
                        first_ag=first.ag,
                        first_period=first.TR,
                        second_ag=second.ag,
                        second_period=second.TR,
                    )
                )
        return self

    def resolved(self, folder: Path) -> base.Site:
        """Return the site. If it is given by its coordinates, its hazard is read from the grid."""
        rows = [base.Hazard(**dict(row)) for row in sorted(self.hazard, key=lambda row: row.TR)]
        warnings: tuple[str, ...] = ()
        if self.latitude is not None and self.longitude is not None:
            from seismo.case.grid_site import hazard_at

            file = self.grid_file(folder)
            if file is None:
                raise InputError(
                    Message(
                        "grid_file_not_given",
                        "{key} is missing. Coordinates need the file of the national grid, NTC's "
                        "Allegato B, Table 1. Get a copy, then give its path in site.grid or in "
                        "the variable {variable}. Or give site.hazard in place of the coordinates",
                        key="site.grid",
                        variable=GRID_VARIABLE,
                    )
                )
            on_grid = hazard_at(file, self.latitude, self.longitude)
            rows, warnings = [base.Hazard(*row) for row in on_grid.rows], on_grid.warnings
        design_hazard = None
        if self.ag is not None:
            design_hazard = base.Hazard(self.TR, self.ag, self.F0, self.Tc_star)
        other_keys = {key: value for key, value in self if key not in _ALL_HAZARD_KEYS}
        return base.Site(design_hazard, tuple(rows), **other_keys, warnings=warnings)

    def grid_file(self, folder: Path) -> Path | None:
        """Return the user's copy of the grid, if the case or the environment names one."""
        if self.grid:
            return folder / os.path.expanduser(self.grid)
        name = os.environ.get(GRID_VARIABLE)
        return Path(os.path.expanduser(name)) if name else None
