"""`[[wall.anchors]]`: rows of anchors or props."""

from collections.abc import Iterable
from typing import Annotated, Self

from pydantic import StrictBool, model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import Distance, both_given, unit_example
from seismo.case.stages import one_or_more
from seismo.case.table import Table
from seismo.case.values import ANGLE, FORCE, LENGTH, POINT_FORCE, PRESSURE, measure
from seismo.messages import Message, phrase
from walls.anchors import STEEPEST

AnchorForce = Annotated[
    float, measure(POINT_FORCE, 1, 20_000, remedy=phrase("It is for one anchor"))
]
BOND_KEYS = ("bond_length", "bond_diameter", "bond_stress")
SPRING_KEYS = ("EA", "stiffness", "preload", "capacity", *BOND_KEYS, "permanent")
"""The keys that only a support of a wall with stages has."""


class AnchorTable(Table):
    """One row of `[[wall.anchors]]`."""

    depth: Annotated[Distance, Label(phrase("Depth below the top"))]
    inclination: Annotated[
        float,
        measure(ANGLE, 0, STEEPEST, remedy=phrase("It is the angle below the horizontal")),
        Label(phrase("Inclination")),
    ] = 0.0
    spacing: Annotated[float, measure(LENGTH, 0.2, 20), Label(phrase("Spacing"))] = 1.0
    free_length: (
        Annotated[float, measure(LENGTH, 0.5, 200), Label(phrase("Free length"))] | None
    ) = None
    resistance: Annotated[AnchorForce | None, Label(phrase("Design resistance"))] = None
    force: Annotated[AnchorForce | None, Label(phrase("Long-term anchor force"))] = None
    prop: Annotated[StrictBool, Label(phrase("It is a prop"))] = False
    EA: (
        Annotated[
            float,
            measure({**POINT_FORCE, "MN": 1000.0}, 100, 1e9),
            Label(phrase("Axial stiffness EA"), form="more"),
        ]
        | None
    ) = None
    stiffness: (
        Annotated[
            float,
            measure({**FORCE, "MN/m": 1000.0, "kN/mm": 1000.0}, 10, 1e9),
            Label(phrase("Spring stiffness"), form="more"),
        ]
        | None
    ) = None
    preload: (
        Annotated[float, measure(POINT_FORCE, 0, 20_000), Label(phrase("Preload"), form="more")]
        | None
    ) = None
    capacity: Annotated[AnchorForce | None, Label(phrase("Yield force"), form="more")] = None
    bond_length: (
        Annotated[float, measure(LENGTH, 0.5, 50), Label(phrase("Bond length"), form="more")] | None
    ) = None
    bond_diameter: (
        Annotated[
            float,
            measure(LENGTH, 0.03, 1, remedy=unit_example("18 cm")),
            Label(phrase("Diameter of the bond"), form="more"),
        ]
        | None
    ) = None
    bond_stress: (
        Annotated[
            tuple[float, ...],
            one_or_more(measure(PRESSURE, 5, 5000, remedy=unit_example("0.2 MPa"))),
            Label(phrase("Bond stress in each soil profile"), hint="170; 200", form="more"),
        ]
        | None
    ) = None
    permanent: Annotated[StrictBool | None, Label(phrase("It is permanent"), form="more")] = None

    @model_validator(mode="after")
    def _spring_keys_agree(self) -> Self:
        if self.EA and self.stiffness:
            raise KeyProblemError(both_given("EA", "stiffness"))
        if self.EA and not self.free_length:
            raise KeyProblemError(
                Message(
                    "axial_stiffness_needs_length",
                    "{key} is missing. The stiffness is EA over that length: give it, or give "
                    "stiffness in place of EA",
                    key="free_length",
                )
            )
        missing = [key for key in BOND_KEYS if getattr(self, key) is None]
        if 0 < len(missing) < len(BOND_KEYS) and not self.prop:
            raise KeyProblemError(
                Message(
                    "bond_incomplete",
                    "{key} is missing. A bond needs bond_length, bond_diameter and bond_stress",
                    key=missing[0],
                )
            )
        return self

    @model_validator(mode="after")
    def _a_prop_is_level(self) -> Self:
        anchor_keys = ["inclination", *BOND_KEYS]
        if not self.EA:  # with EA, it is the length over which the prop shortens
            anchor_keys.insert(0, "free_length")
        for key in anchor_keys:
            if self.prop and getattr(self, key):
                raise KeyProblemError(
                    Message(
                        "anchor_key_on_a_prop",
                        "{key} is for an anchor, and this is a prop. Keep one",
                        key=key,
                    )
                )
        return self

    def unused_keys(self) -> Iterable[str]:
        """Return `prop`, which only names the kind of support, and a prop's inclination."""
        return ("prop", "inclination") if self.prop else ("prop",)
