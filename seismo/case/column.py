"""`[column]`: the soil between the bedrock and the surface."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from records import RecordError, column
from seismo.case.quantities import Weight
from seismo.case.table import KeyProblemError, Table, several
from seismo.case.values import LENGTH, PURE, SPEED, convert, measure, one_of

MOST_STRAINS = 100
DARENDELI = ("plasticity_index", "ocr", "K0")
Velocity = Annotated[float, measure(SPEED, 20, 5000)]


def _numbers(value: object) -> tuple[float, ...]:
    if not isinstance(value, list | tuple) or not 2 <= len(value) <= MOST_STRAINS:
        raise ValueError(f"it must list from 2 to {MOST_STRAINS} fractions, as [1e-6, 1e-4, 0.01]")
    return tuple(convert(part, PURE) for part in value)


def _damping(value: object) -> float | tuple[float, ...]:
    return _numbers(value) if isinstance(value, list | tuple) else convert(value, PURE)


Numbers = Annotated[tuple[float, ...], BeforeValidator(_numbers)]


class ColumnLayerTable(Table):
    """`[[column.layers]]`: Darendeli's curves, its own table, or one damping if it is linear."""

    thickness: Annotated[float, measure(LENGTH, 0.05, 1000)]
    unit_weight: Weight
    vs: Velocity
    plasticity_index: Annotated[float, measure(PURE, 0, 200, cure="It is in percent")] = 0.0
    ocr: Annotated[float, measure(PURE, 1, 50)] = 1.0
    K0: Annotated[float, measure(PURE, 0.1, 3)] = 0.5
    strain: Numbers | None = None
    modulus: Numbers | None = None
    damping: Annotated[float | tuple[float, ...], BeforeValidator(_damping)] | None = None
    damping_strain: Numbers | None = None

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        tabulated = (self.strain, self.modulus, isinstance(self.damping, tuple))
        if any((*tabulated, self.damping_strain)) and not all(tabulated):
            raise KeyProblemError("strain", "needs lists of modulus and damping. Give all three")
        for key in sorted(self.model_fields_set.intersection(self.idle())):
            raise KeyProblemError(key, "is for Darendeli's curves, and damping is given. Keep one")
        try:
            self.layer()
        except RecordError as error:
            raise ValueError(str(error)) from None
        return self

    def layer(self) -> column.ColumnLayer:
        """As the solver takes it."""
        soil: column.Darendeli | column.Curves | column.Linear
        if self.damping is None:
            index = self.plasticity_index
            soil = column.Darendeli(plasticity_index=index, ocr=self.ocr, k0=self.K0)
        elif isinstance(self.damping, tuple):
            keys = {"strain", "modulus", "damping", "damping_strain"}
            soil = column.Curves(**self.model_dump(include=keys))
        else:
            soil = column.Linear(damping=self.damping)
        return column.ColumnLayer(
            thickness=self.thickness, unit_weight=self.unit_weight, vs=self.vs, soil=soil
        )

    def idle(self) -> Iterable[str]:
        """Darendeli's keys, where its curves are not used."""
        return () if self.damping is None else DARENDELI


class BedrockTable(Table):
    """`column.bedrock`."""

    unit_weight: Weight
    vs: Velocity
    damping: Annotated[float, measure(PURE, 0, 0.2, cure="It is a fraction")] = 0.01


class ColumnTable(Table):
    """`[column]`."""

    layers: Annotated[tuple[ColumnLayerTable, ...], several(100, least=1)]
    bedrock: BedrockTable
    water_depth: Annotated[float, measure(LENGTH, 0, 1000)] | None = None
    applied_as: Annotated[Literal["outcrop", "within"], one_of(("outcrop", "within"))] = "outcrop"
    strain_ratio: Annotated[float, measure(PURE, 0.2, 1)] = 0.65
    max_frequency: Annotated[float, measure({"Hz": 1.0}, 1, 100)] = 20.0

    def column(self) -> column.Column:
        """As the solver takes it."""
        return column.Column(
            layers=tuple(one.layer() for one in self.layers),
            bedrock=column.Bedrock(**dict(self.bedrock)),
            water_depth=self.water_depth,
        )
