"""`[foundation]`: the soil under the base and in front of it."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from seismo.case.descriptions import Label
from seismo.case.ground_layers import (
    BearingResistance,
    CompressionIndex,
    FoundationLayerTable,
    Modulus,
    Overconsolidation,
    RecompressionIndex,
    ShaftFriction,
    VoidRatio,
    require_one_compressibility,
    require_strength,
)
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    Distance,
    Fraction,
    Friction,
    Phi,
    Pressure,
    UndrainedStrength,
    UnitWeight,
    missing_key,
    require_at_most,
)
from seismo.case.table import Table, list_of_tables
from seismo.case.values import ANGLE, PURE, measure
from seismo.messages import Message, phrase


class FoundationTable(Table):
    """The table `[foundation]`."""

    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    saturated_unit_weight: Annotated[
        UnitWeight | None, Label(phrase("Saturated unit weight"), form="more")
    ] = None
    phi: Annotated[Phi | None, Label(phrase("Friction angle φ'"))] = None
    cohesion: Annotated[Pressure, Label(phrase("Cohesion c'"))] = 0.0
    base_friction: (
        Annotated[
            float,
            measure(ANGLE, 5, 60, remedy=phrase("It is an angle, not its tangent")),
            Label(phrase("Friction angle under the base")),
        ]
        | None
    ) = None
    adhesion: Annotated[Pressure, Label(phrase("Adhesion of the base"), form="more")] = 0.0
    cu: Annotated[UndrainedStrength | None, Label(phrase("Undrained strength cu"))] = None
    adhesion_factor: Annotated[Fraction, Label(phrase("Undrained adhesion / cu"), form="more")] = (
        0.5
    )
    embedment: Annotated[Distance, Label(phrase("Depth of the base"))] = 0.0
    slope: Annotated[
        float,
        measure(ANGLE, 0, 44, remedy=phrase("It is the downward slope away from the wall")),
        Label(phrase("Downward slope of the ground in front"), form="more"),
    ] = 0.0
    passive_delta: Annotated[Friction, Label(phrase("Wall friction in front"), form="more")] = 0.0
    gamma_Rd: (
        Annotated[float, measure(PURE, 1, 2), Label(phrase("Model factor of Annex F"), form="more")]
        | None
    ) = None
    bearing_resistance: BearingResistance = None
    shaft_friction: ShaftFriction = None
    modulus: Modulus = None
    Cc: CompressionIndex = None
    e0: VoidRatio = None
    ocr: Overconsolidation = 1.0
    Cr: RecompressionIndex = 0.0
    layers: Annotated[
        tuple[FoundationLayerTable, ...],
        list_of_tables(20),
        Label(
            phrase("Layers under this soil"), entry=phrase("Layer"), add=phrase("Add a layer below")
        ),
    ] = ()

    @model_validator(mode="before")
    @classmethod
    def _drop_zero_friction(cls, data: object) -> object:
        """Accept phi = 0 beside cu, which is the usual way to write an undrained soil."""
        if isinstance(data, dict) and "cu" in map(str.lower, data):
            angles = ("phi", "base_friction")
            return {key: value for key, value in data.items() if key.lower() not in angles or value}
        return data

    @model_validator(mode="after")
    def _has_strength(self) -> Self:
        require_strength(self, ("base_friction", "cohesion", "adhesion", "passive_delta"))
        if self.phi is not None and self.base_friction is None:
            raise KeyProblemError(missing_key("base_friction", "foundation"))
        for key in ("base_friction", "passive_delta", "slope"):
            require_at_most(self, key, "phi")
        require_at_most(self, "adhesion", "cohesion")
        require_at_most(self, "unit_weight", "saturated_unit_weight")
        require_one_compressibility(self)
        return self

    @model_validator(mode="after")
    def _layers_are_in_order(self) -> Self:
        for number, (above, layer) in enumerate(pairwise(self.layers), 2):
            if layer.top >= above.top:
                place = f"layers[{number}].top"
                raise KeyProblemError(
                    Message(
                        "foundation_layers_out_of_order",
                        "{key} ({top:g} m) is not below the top of the layer before it "
                        "({top_above:g} m). List the layers from the top down",
                        key=place,
                        top=layer.top,
                        top_above=above.top,
                    )
                )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Yield the keys of the condition, drained or undrained, that is not checked."""
        if not self.cu:
            yield "adhesion_factor"
        if not self.phi:
            yield from ("cohesion", "adhesion", "passive_delta")
        if self.Cc is None:
            yield from ("ocr", "Cr")
