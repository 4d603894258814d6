"""`[[foundation.layers]]`, and the keys that such a layer shares with `[foundation]`."""

from collections.abc import Iterator
from typing import Annotated, Any, Self

from pydantic import model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    Phi,
    Pressure,
    UndrainedStrength,
    UnitWeight,
    both_given,
    require_at_most,
    unit_example,
)
from seismo.case.table import Table
from seismo.case.values import LENGTH, PRESSURE, PURE, measure
from seismo.messages import Message, phrase

BearingResistance = Annotated[
    Annotated[float, measure(PRESSURE, 10, 20_000, remedy=unit_example("2.5 kg/cm2"))] | None,
    Label(phrase("Given design bearing pressure"), form="more"),
]
ShaftFriction = Annotated[
    Annotated[float, measure(PRESSURE, 0, 2000, remedy=unit_example("0.15 MPa"))] | None,
    Label(phrase("Friction on a pile's shaft"), form="more"),
]
Modulus = Annotated[
    Annotated[float, measure(PRESSURE, 250, 1e8, remedy=unit_example("30 MPa"))] | None,
    Label(phrase("Oedometric modulus"), form="more"),
]
CompressionIndex = Annotated[
    Annotated[float, measure(PURE, 0, 10, above=True)] | None,
    Label(phrase("Compression index Cc"), form="more"),
]
VoidRatio = Annotated[
    Annotated[float, measure(PURE, 0.1, 15)] | None,
    Label(phrase("Initial void ratio e0"), form="more"),
]
Overconsolidation = Annotated[
    float, measure(PURE, 1, 50), Label(phrase("Overconsolidation ratio"), form="more")
]
RecompressionIndex = Annotated[
    float, measure(PURE, 0, 10), Label(phrase("Recompression index Cr"), form="more")
]


class FoundationLayerTable(Table):
    """One of `[[foundation.layers]]`."""

    top: Annotated[
        float,
        measure(
            LENGTH, -200, -0.01, remedy=phrase("It is a level, and so negative under the base")
        ),
        Label(phrase("Level of the layer's top")),
    ]
    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    saturated_unit_weight: Annotated[
        UnitWeight | None, Label(phrase("Saturated unit weight"), form="more")
    ] = None
    phi: Annotated[Phi | None, Label(phrase("Friction angle φ'"))] = None
    cohesion: Annotated[Pressure, Label(phrase("Cohesion c'"))] = 0.0
    cu: Annotated[UndrainedStrength | None, Label(phrase("Undrained strength cu"))] = None
    bearing_resistance: BearingResistance = None
    shaft_friction: ShaftFriction = None
    modulus: Modulus = None
    Cc: CompressionIndex = None
    e0: VoidRatio = None
    ocr: Overconsolidation = 1.0
    Cr: RecompressionIndex = 0.0

    @model_validator(mode="before")
    @classmethod
    def _drop_zero_friction(cls, data: object) -> object:
        """Accept phi = 0 beside cu, which is the usual way to write an undrained soil."""
        if isinstance(data, dict) and "cu" in map(str.lower, data):
            return {key: value for key, value in data.items() if key.lower() != "phi" or value}
        return data

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        require_strength(self, ("cohesion",))
        require_at_most(self, "unit_weight", "saturated_unit_weight")
        require_one_compressibility(self)
        return self

    def unused_keys(self) -> Iterator[str]:
        """Yield the keys of a drained soil and of a compression curve, if the layer has none."""
        if not self.phi:
            yield "cohesion"
        if self.Cc is None:
            yield from ("ocr", "Cr")


def require_strength(soil: Any, drained_keys: tuple[str, ...]) -> None:
    """Refuse a soil with neither phi nor cu, or with any of `drained_keys` but no phi."""
    if soil.phi is not None:
        return
    if soil.cu is None:
        raise KeyProblemError(
            Message(
                "foundation_has_no_strength",
                "{key} is missing. Give it, or cu for undrained soil, or both",
                key="phi",
            )
        )
    for key in drained_keys:
        if getattr(soil, key):
            raise KeyProblemError(
                Message(
                    "drained_key_without_phi",
                    "{key} is for drained soil. Give phi with it, or remove it",
                    key=key,
                )
            )


def require_one_compressibility(soil: Any) -> None:
    """Refuse a soil that has both a modulus and a compression curve, or only part of a curve."""
    is_given = {
        "Cc": soil.Cc is not None,
        "e0": soil.e0 is not None,
        "ocr": soil.ocr != 1,
        "Cr": soil.Cr != 0,
    }
    curve_keys = [key for key, given in is_given.items() if given]
    if not curve_keys:
        return
    if soil.modulus is not None:
        raise KeyProblemError(both_given("modulus", curve_keys[0]))
    for key in ("Cc", "e0"):
        if not is_given[key]:
            raise KeyProblemError(
                Message(
                    "compression_curve_incomplete",
                    "{key} is missing, and {other} needs it. Give both Cc and e0, or only modulus",
                    key=key,
                    other=curve_keys[0],
                )
            )
    require_at_most(soil, "Cr", "Cc")
