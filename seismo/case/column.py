"""`[column]`: the soil between the bedrock and the surface."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import model_validator

from records import RecordError, column
from seismo.case.descriptions import Label, ValueReader
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import FRACTION_NOT_PERCENT, UnitWeight
from seismo.case.table import Table, list_of_tables
from seismo.case.values import FREQUENCY, LENGTH, PURE, SPEED, convert, measure, one_of
from seismo.messages import Message, message_of, phrase

MOST_STRAINS = 100
DARENDELI_KEYS = ("plasticity_index", "ocr", "K0")
_APPLIED_AS = {"outcrop": phrase("Outcrop motion"), "within": phrase("Motion within the profile")}


def _fractions(value: object) -> tuple[float, ...]:
    if not isinstance(value, list | tuple) or not 2 <= len(value) <= MOST_STRAINS:
        raise ValueError(
            Message(
                "value_not_a_list_of_fractions",
                "it must list from 2 to {most} fractions, as [1e-6, 1e-4, 0.01]",
                most=MOST_STRAINS,
            )
        )
    return tuple(convert(part, PURE) for part in value)


def _damping(value: object) -> float | tuple[float, ...]:
    return _fractions(value) if isinstance(value, list | tuple) else convert(value, PURE)


Velocity = Annotated[float, measure(SPEED, 20, 5000), Label(phrase("Shear-wave velocity"))]
Fractions = Annotated[tuple[float, ...], ValueReader(_fractions, kind="numbers")]


class ColumnLayerTable(Table):
    """One of `[[column.layers]]`: with Darendeli's curves, with its own curves, or linear."""

    thickness: Annotated[float, measure(LENGTH, 0.05, 1000), Label(phrase("Thickness"))]
    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    vs: Velocity
    plasticity_index: Annotated[
        float,
        measure(PURE, 0, 200, remedy=phrase("It is in percent")),
        Label(phrase("Plasticity index"), unit="%"),
    ] = 0.0
    ocr: Annotated[float, measure(PURE, 1, 50), Label(phrase("Overconsolidation ratio"))] = 1.0
    K0: Annotated[float, measure(PURE, 0.1, 3), Label(phrase("At-rest coefficient K0"))] = 0.5
    strain: Annotated[Fractions | None, Label(phrase("Shear strains"))] = None
    modulus: Annotated[Fractions | None, Label(phrase("Modulus ratio G / G0"))] = None
    damping: (
        Annotated[
            float | tuple[float, ...],
            ValueReader(_damping, kind="numbers"),
            Label(phrase("Damping ratio")),
        ]
        | None
    ) = None
    damping_strain: Annotated[Fractions | None, Label(phrase("Strains of the damping curve"))] = (
        None
    )

    @model_validator(mode="after")
    def _has_one_soil_model(self) -> Self:
        tabulated = (self.strain, self.modulus, isinstance(self.damping, tuple))
        if any((*tabulated, self.damping_strain)) and not all(tabulated):
            raise KeyProblemError(
                Message(
                    "soil_curves_incomplete",
                    "{key} needs lists of modulus and damping. Give all three",
                    key="strain",
                )
            )
        darendeli_keys = self.model_fields_set.intersection(self.unused_keys())
        if darendeli_keys:
            raise KeyProblemError(
                Message(
                    "darendeli_key_beside_damping",
                    "{key} is for Darendeli's curves, and damping is given. Keep one",
                    key=min(darendeli_keys),
                )
            )
        try:
            self.layer()
        except RecordError as error:
            raise ValueError(message_of(error)) from None
        return self

    def layer(self) -> column.ColumnLayer:
        """Return the layer as the site-response solver takes it."""
        soil: column.Darendeli | column.Curves | column.Linear
        if self.damping is None:
            soil = column.Darendeli(
                plasticity_index=self.plasticity_index, ocr=self.ocr, k0=self.K0
            )
        elif isinstance(self.damping, tuple):
            keys = {"strain", "modulus", "damping", "damping_strain"}
            soil = column.Curves(**self.model_dump(include=keys))
        else:
            soil = column.Linear(damping=self.damping)
        return column.ColumnLayer(
            thickness=self.thickness, unit_weight=self.unit_weight, vs=self.vs, soil=soil
        )

    def unused_keys(self) -> Iterable[str]:
        """Return the keys of Darendeli's curves, where those curves are not used."""
        return () if self.damping is None else DARENDELI_KEYS


class BedrockTable(Table):
    """The table `column.bedrock`."""

    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    vs: Velocity
    damping: Annotated[
        float, measure(PURE, 0, 0.2, remedy=FRACTION_NOT_PERCENT), Label(phrase("Damping ratio"))
    ] = 0.01


class ColumnTable(Table):
    """The table `[column]`."""

    layers: Annotated[
        tuple[ColumnLayerTable, ...],
        list_of_tables(100, least=1),
        Label(phrase("Soil layers"), entry=phrase("Layer")),
    ]
    bedrock: Annotated[BedrockTable, Label(phrase("Bedrock"))]
    water_depth: (
        Annotated[float, measure(LENGTH, 0, 1000), Label(phrase("Depth of the water table"))] | None
    ) = None
    applied_as: Annotated[
        Literal["outcrop", "within"], one_of(_APPLIED_AS), Label(phrase("Input motion"))
    ] = "outcrop"
    strain_ratio: Annotated[
        float, measure(PURE, 0.2, 1), Label(phrase("Effective strain / peak strain"))
    ] = 0.65
    max_frequency: Annotated[
        float, measure(FREQUENCY, 1, 100), Label(phrase("Highest frequency"))
    ] = 20.0

    def column(self) -> column.Column:
        """Return the column as the site-response solver takes it."""
        return column.Column(
            layers=tuple(table.layer() for table in self.layers),
            bedrock=column.Bedrock(**dict(self.bedrock)),
            water_depth=self.water_depth,
        )
