"""`[sizing]`: how `seismo size` searches for the minimum section."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import model_validator

from seismo.case.descriptions import Label, ValueReader, described_keys
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import Distance, Size, both_given, unit_example
from seismo.case.table import Table
from seismo.case.values import AREA, LENGTH, PRESSURE, PURE, convert, measure, one_of
from seismo.messages import Message, joined, phrase

PISANU_ONLY = ("m", "g", "min_overturning", "max_stress", "friction", "max_area")
SEARCH_ONLY = ("vary", "step", "limits", "max_front_slope")
_METHODS = {
    "checks": phrase("The code's checks"),
    "displacement": phrase("The allowable displacement"),
    "pisanu": "Pisanu",
}
FrontSlope = Annotated[
    float, measure(PURE, 0, 3, remedy=phrase("It is the run over the height: 0.1 is 1 in 10"))
]


def _size_range(value: object) -> tuple[float, float]:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError(
            Message(
                "value_not_a_size_range", "it must be the least and the largest size, as [0.5, 2]"
            )
        )
    low, high = (convert(part, LENGTH) for part in value)
    if not 0 <= low <= high <= 50:
        raise ValueError(
            Message(
                "size_range_not_rising",
                "it must rise from the least size to the largest, within 0 to 50 m",
            )
        )
    return low, high


SizeRange = Annotated[tuple[float, float], ValueReader(_size_range, "m", "numbers")]


class LimitsTable(Table):
    """The table `sizing.limits`, which gives a range for any size that may vary."""

    top: Annotated[SizeRange | None, Label(phrase("Width at the top"))] = None
    base: Annotated[SizeRange | None, Label(phrase("Width at the base"))] = None
    stem_top: Annotated[SizeRange | None, Label(phrase("Stem thickness at the top"))] = None
    stem_base: Annotated[SizeRange | None, Label(phrase("Stem thickness at the base"))] = None
    base_thickness: Annotated[SizeRange | None, Label(phrase("Slab thickness"))] = None
    toe: Annotated[SizeRange | None, Label(phrase("Toe length"))] = None
    heel: Annotated[SizeRange | None, Label(phrase("Heel length"))] = None
    embedment: Annotated[SizeRange | None, Label(phrase("Embedded depth"))] = None


_SIZE_LABELS = {name: key.label.text for name, key in described_keys(LimitsTable).items()}


def _size_names(value: object) -> tuple[str, ...]:
    words = value if isinstance(value, list | tuple) else [value]
    names = tuple(dict.fromkeys(str(word).strip().lower() for word in words))
    if not names or not set(names) <= set(_SIZE_LABELS):
        raise ValueError(
            Message(
                "value_not_size_names",
                "it must list sizes among {sizes}",
                sizes=joined(_SIZE_LABELS),
            )
        )
    return names


class SizingTable(Table):
    """The table `[sizing]`."""

    method: Annotated[str, one_of(_METHODS), Label(phrase("Sizing criterion"))] = "checks"
    min_top: Annotated[Distance | None, Label(phrase("Minimum width at the top"))] = None
    max_base: Annotated[Size | None, Label(phrase("Maximum width at the base"))] = None
    front_slope: Annotated[
        FrontSlope | None, Label(phrase("Slope of the front face"), form="hidden")
    ] = None

    vary: (
        Annotated[
            tuple[str, ...],
            ValueReader(_size_names, kind="lines", choices=_SIZE_LABELS),
            Label(phrase("Sizes that vary"), form="hidden"),
        ]
        | None
    ) = None
    step: Annotated[
        float,
        measure(LENGTH, 0.001, 0.5, remedy=unit_example("5 cm")),
        Label(phrase("Step of the sizes")),
    ] = 0.05
    limits: Annotated[LimitsTable, Label(phrase("Limits of the search"), form="hidden")] = (
        LimitsTable.model_construct()
    )
    max_front_slope: Annotated[
        FrontSlope | None, Label(phrase("Maximum slope of the front face"), form="hidden")
    ] = None

    m: (
        Annotated[
            float,
            measure(PURE, 0, 0.499, above=True, remedy=phrase("It is u / base")),
            Label(phrase("Position of the resultant, u / base"), form="hidden"),
        ]
        | None
    ) = None
    g: (
        Annotated[
            float,
            measure(PURE, 1, 2, remedy=phrase("It is 1 + top / base")),
            Label(phrase("Shape parameter"), form="hidden"),
        ]
        | None
    ) = None
    min_overturning: (
        Annotated[
            float,
            measure(PURE, 1, 100),
            Label(phrase("Minimum safety factor for overturning"), form="hidden"),
        ]
        | None
    ) = None
    max_stress: (
        Annotated[
            float,
            measure(PRESSURE, 20, 1e5, remedy=unit_example("5 kg/cm2")),
            Label(phrase("Maximum stress"), form="hidden"),
        ]
        | None
    ) = None
    friction: (
        Annotated[
            float,
            measure(PURE, 0.05, 2, remedy=phrase("It is a coefficient, not an angle")),
            Label(phrase("Coefficient of friction"), form="hidden"),
        ]
        | None
    ) = None
    max_area: (
        Annotated[
            float,
            measure(AREA, 0, 2500, above=True),
            Label(phrase("Maximum area of the section"), form="hidden"),
        ]
        | None
    ) = None

    @model_validator(mode="after")
    def _keys_fit_the_method(self) -> Self:
        for key in self.unused_keys():
            if key in self.model_fields_set:
                raise KeyProblemError(
                    Message(
                        "key_not_for_sizing_method",
                        '{key} is not for method = "{method}". Remove it, or change the method',
                        key=key,
                        method=self.method,
                    )
                )
        if self.front_slope is not None and self.max_front_slope is not None:
            raise KeyProblemError(both_given("max_front_slope", "front_slope"))
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return the keys of the other method."""
        return SEARCH_ONLY if self.method == "pisanu" else PISANU_ONLY
