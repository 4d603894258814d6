"""`[wall]` of an embedded wall, with or without stages."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import (
    StrictBool,
    model_validator,
)

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    Friction,
    Size,
    both_given,
    unit_example,
)
from seismo.case.stages import (
    BENDING_STIFFNESS,
    MODULUS,
    PileBarsTable,
    StageTable,
    SteelTable,
)
from seismo.case.table import list_of_tables
from seismo.case.values import LENGTH, PRESSURE, PURE, UNIT_WEIGHT, measure, one_of
from seismo.case.wall import PlanLength, WallTable, needs_stages
from seismo.messages import Message, phrase
from walls.geometry import sections as geometry
from walls.geometry.sections import WallSection

_STIFFNESS_KEYS = ("modulus", "steel", "EI")
_STAGED_KEYS = (
    *_STIFFNESS_KEYS,
    "pile_spacing",
    "pile_bars",
    "base_resistance",
    "allowable_deflection",
)


class EmbeddedTable(WallTable):
    """The table of an embedded wall. Without `stages`, it has at most one row of anchors."""

    type: Literal["embedded"]
    unit_weight: Annotated[float, measure(UNIT_WEIGHT, 3, 80)]
    height: Annotated[Size, Label(phrase("Retained height"), start=4.0)]
    embedment: Annotated[Size | None, Label(phrase("Embedded depth"), start=6.0)] = None
    thickness: Annotated[float, measure(LENGTH, 0.005, 5), Label(phrase("Thickness"), start=0.5)]
    passive_delta: Annotated[Friction, Label(phrase("Wall friction in front"))] = 0.0
    passive: (
        Annotated[
            str,
            one_of({"lancellotta": "Lancellotta", "cascone": "Cascone"}),
            Label(phrase("Method for the seismic passive pressure"), form="more"),
        ]
        | None
    ) = None
    seepage: Annotated[StrictBool, Label(phrase("Seepage under the wall"), form="more")] = True
    extension: Annotated[
        float,
        measure(PURE, 0.05, 1, remedy=phrase("It is a fraction of d0")),
        Label(phrase("Length below the pivot / d0"), form="more"),
    ] = 0.2
    alpha: Annotated[
        float, measure(PURE, 0.2, 1), Label(phrase("Deformability coefficient"), form="more")
    ] = 1.0
    us: Annotated[
        float,
        measure(LENGTH, 0, 0.5, remedy=unit_example("2 cm")),
        Label(phrase("Accepted displacement us")),
    ] = 0.0
    overdig: Annotated[
        StrictBool | None, Label(phrase("Allow for over-excavation"), form="more")
    ] = None
    pit_width: Annotated[
        PlanLength | None, Label(phrase("Width of the excavation"), form="more")
    ] = None
    pit_length: Annotated[
        PlanLength | None, Label(phrase("Length of the excavation"), form="more")
    ] = None
    stages: Annotated[
        tuple[StageTable, ...],
        list_of_tables(100),
        Label(
            phrase("Construction stages"),
            section=phrase("Construction stages"),
            entry=phrase("Stage"),
            add=phrase("Add a stage"),
        ),
    ] = ()
    modulus: (
        Annotated[
            float,
            measure(MODULUS, 1e5, 3e8, remedy=unit_example("30000 MPa")),
            Label(phrase("Elastic modulus of the wall"), form="more"),
        ]
        | None
    ) = None
    steel: Annotated[SteelTable | None, Label(phrase("Steel section"), form="more")] = None
    EI: (
        Annotated[
            float,
            measure(BENDING_STIFFNESS, 100, 1e9),
            Label(phrase("Bending stiffness EI"), form="more"),
        ]
        | None
    ) = None
    pile_spacing: (
        Annotated[
            float, measure(LENGTH, 0.05, 10), Label(phrase("Spacing of the piles"), form="more")
        ]
        | None
    ) = None
    pile_bars: Annotated[
        PileBarsTable | None, Label(phrase("Reinforcement of a pile"), form="more")
    ] = None
    base_resistance: (
        Annotated[
            float,
            measure(PRESSURE, 0, 1e5, remedy=unit_example("2 MPa")),
            Label(phrase("Design bearing resistance under the foot"), form="more"),
        ]
        | None
    ) = None
    allowable_deflection: (
        Annotated[
            float,
            measure(LENGTH, 0.001, 0.5, remedy=unit_example("3 cm")),
            Label(phrase("Allowable displacement in service"), form="more"),
        ]
        | None
    ) = None

    LABEL = phrase("Embedded wall")
    SIZES = ("embedment",)
    NEEDS_FOUNDATION = False
    HAS_CONCRETE_SECTIONS = True
    REFUSED_KEYS = ("restrained", "length", "loads")

    def _refusal(self, key: str) -> Message:
        return Message(
            "wall_key_not_for_embedded_wall",
            "{key} is not for an embedded wall. Remove it",
            key=key,
        )

    @model_validator(mode="after")
    def _has_at_most_one_row_of_anchors(self) -> Self:
        if len(self.anchors) > 1 and not self.stages:
            raise KeyProblemError(
                Message(
                    "several_anchor_rows_on_embedded_wall",
                    "{key} has several rows. Free earth support takes one. For more, give stages",
                    key="anchors",
                )
            )
        return self

    @model_validator(mode="after")
    def _has_stiffness_only_with_stages(self) -> Self:
        given = [key for key in _STAGED_KEYS if getattr(self, key) is not None]
        if not self.stages:
            if given:
                raise KeyProblemError(needs_stages(given[0]))
            return self
        stiffnesses = [key for key in given if key in _STIFFNESS_KEYS]
        if len(stiffnesses) > 1:
            raise KeyProblemError(both_given(stiffnesses[0], stiffnesses[1]))
        if not stiffnesses:
            raise KeyProblemError(
                Message(
                    "wall_stiffness_missing",
                    "{key} is missing. A wall with stages needs its stiffness: give modulus, "
                    "steel or EI",
                    key="modulus",
                )
            )
        for number, anchor in enumerate(self.anchors, 1):
            if not (anchor.EA or anchor.stiffness):
                full_key = f"anchors[{number}].EA"
                raise KeyProblemError(
                    Message(
                        "support_stiffness_missing",
                        "{key} is missing. A wall with stages needs the stiffness of each "
                        "support: give EA or stiffness",
                        key=full_key,
                    )
                )
        return self

    @property
    def has_stages(self) -> bool:
        """Whether the wall is analysed on springs, stage by stage."""
        return bool(self.stages)

    @property
    def structure_name(self) -> str:
        """The name "staged" for a wall with stages, and otherwise the type."""
        return "staged" if self.stages else self.type

    @property
    def is_restrained(self) -> bool:
        """False, even with an anchor: the wall rotates about it."""
        return False

    def section(self) -> WallSection:
        """Return the outline, measured from the foot of the wall."""
        assert self.embedment is not None
        return geometry.gravity(self.height + self.embedment, self.thickness, self.thickness, 0.0)

    def retained_height(self) -> float:
        """Return the height above the excavation floor, in m."""
        return self.height

    def is_flexural(self) -> bool:
        """Return True: an embedded wall works in bending."""
        return True

    def unused_keys(self) -> Iterable[str]:
        """Return `restrained` and, unless it is a cantilever with no stages, `extension`."""
        return ("restrained", "extension") if self.anchors or self.stages else ("restrained",)
