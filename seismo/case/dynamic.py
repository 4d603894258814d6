"""`[dynamic]`: the finite-element model of `seismo dynamic`."""

from collections.abc import Iterable
from typing import Annotated, Literal

from seismo.case.descriptions import Label
from seismo.case.quantities import FRACTION_NOT_PERCENT
from seismo.case.table import Table
from seismo.case.values import LENGTH, PURE, SPEED, measure, one_of, rising_pair
from seismo.messages import phrase

BASES = {"column": phrase("Soil column on bedrock"), "rigid": phrase("Rigid base")}
SOIL_MODELS = {
    "hysteretic": phrase("Hysteretic soil"),
    "mohr-coulomb": phrase("Mohr-Coulomb soil"),
    "elastic": phrase("Elastic soil"),
}


class DynamicTable(Table):
    """The table `[dynamic]`. A key that is None has a default that depends on the case."""

    base: (
        Annotated[Literal["column", "rigid"], one_of(BASES), Label(phrase("Base of the model"))]
        | None
    ) = None
    vs: (
        Annotated[float, measure(SPEED, 20, 5000), Label(phrase("Shear-wave velocity of the fill"))]
        | None
    ) = None
    soil: Annotated[
        Literal["hysteretic", "mohr-coulomb", "elastic"],
        one_of(SOIL_MODELS),
        Label(phrase("Soil model")),
    ] = "hysteretic"
    poisson: Annotated[float, measure(PURE, 0, 0.49), Label(phrase("Poisson's ratio"))] = 0.3
    element_size: (
        Annotated[float, measure(LENGTH, 0.001, 20), Label(phrase("Element size near the wall"))]
        | None
    ) = None
    extent: (
        Annotated[float, measure(LENGTH, 1, 5000), Label(phrase("Extent of the ground each side"))]
        | None
    ) = None
    arias_range: Annotated[
        tuple[float, float],
        rising_pair(PURE, 0, 1, "[0.001, 0.99]"),
        Label(phrase("Range of Arias intensity that is run")),
    ] = (0.001, 0.99)
    porosity: (
        Annotated[
            float, measure(PURE, 0.1, 0.8, remedy=FRACTION_NOT_PERCENT), Label(phrase("Porosity"))
        ]
        | None
    ) = None
    permeability: (
        Annotated[float, measure(SPEED, 0, 0.01), Label(phrase("Hydraulic conductivity"))] | None
    ) = None

    def unused_keys(self) -> Iterable[str]:
        """Return every key. No other study uses them, and `dynamic` lists its own defaults."""
        return type(self).model_fields
