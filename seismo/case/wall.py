"""`[wall]`: the keys of every wall, and the tables of the walls on a base.

A subclass of `WallTable` with `type: Literal["name"]` makes that `wall.type` known by being
defined, in any module. Its fields' labels and its class constants are all that the form, the
report and the batch know of it.
"""

import builtins
from collections.abc import Iterable
from itertools import pairwise
from typing import Annotated, Any, ClassVar, Literal, Self, get_args

from pydantic import (
    AfterValidator,
    BeforeValidator,
    PlainSerializer,
    SerializationInfo,
    StrictBool,
    model_validator,
)

from seismo.case.anchors import SPRING_KEYS, AnchorTable
from seismo.case.descriptions import Label, described_keys
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import (
    Distance,
    Points,
    Size,
    UnitWeight,
    require_at_most,
    unit_example,
)
from seismo.case.stages import (
    MOST_SUPPORTS,
)
from seismo.case.table import Table, list_of_tables
from seismo.case.top_loads import TopLoadTable
from seismo.case.values import ANGLE, LENGTH, PRESSURE, measure
from seismo.messages import Message, joined, phrase
from walls import WallError
from walls.geometry import sections as geometry
from walls.geometry.polygons import TOUCHING
from walls.geometry.sections import FLATTEST_BACK, STEEPEST_BASE, WallSection

WALL_TABLES: dict[str, type["WallTable"]] = {}
"""The table of each `wall.type`, in the order in which they were defined."""
LARGEST = 50.0  # m
MOST_LEAN = 20.0  # degrees, of a back that leans over its heel
GABION_WEIGHTS = (10.0, 22.0)  # kN/m3: what a basket of stones can weigh, with its voids
_ANCHORS_AND_LOADS = phrase("Anchors and top loads")

Batter = Annotated[
    float,
    measure(ANGLE, -MOST_LEAN, FLATTEST_BACK),
    Label(phrase("Batter of the back"), form="more"),
]
PlanLength = Annotated[float, measure(LENGTH, 0.5, 10_000)]


def needs_stages(key: str) -> Message:
    """Return the error for a key that only a wall with stages can use."""
    return Message(
        "key_needs_stages",
        "{key} is only for an embedded wall with stages. Give wall.stages, or remove it",
        key=key,
    )


class WallTable(Table):
    """The keys that every type of wall has."""

    type: Annotated[str, Label(phrase("Wall type"))]
    unit_weight: Annotated[UnitWeight, Label(phrase("Unit weight"))]
    restrained: Annotated[StrictBool, Label(phrase("Restrained: cannot move"), form="more")] = False
    length: Annotated[PlanLength | None, Label(phrase("Length of the wall"), form="more")] = None
    loads: Annotated[
        tuple[TopLoadTable, ...],
        list_of_tables(20),
        Label(
            phrase("Top loads"),
            section=_ANCHORS_AND_LOADS,
            entry=phrase("Top load"),
            add=phrase("Add a load on the top"),
        ),
    ] = ()
    anchors: Annotated[
        tuple[AnchorTable, ...],
        list_of_tables(MOST_SUPPORTS),
        Label(
            phrase("Anchors"),
            section=_ANCHORS_AND_LOADS,
            entry=phrase("Anchor row"),
            add=phrase("Add a row of anchors"),
        ),
    ] = ()

    LABEL: ClassVar[str] = ""
    """What the form and the report call this type of wall, as a `phrase`."""
    SIZES: ClassVar[tuple[str, ...]] = ()
    """The sizes that `size` can find, and that may therefore be left out."""
    NEEDS_FOUNDATION: ClassVar[bool] = True
    """True if the wall stands on the soil of `[foundation]`."""
    HAS_CONCRETE_SECTIONS: ClassVar[bool] = False
    """True if `[concrete]` may be given, so that the wall's sections are checked."""
    REFUSED_KEYS: ClassVar[tuple[str, ...]] = ()
    """The inherited keys that do not apply to this type. The form does not offer them."""

    @classmethod
    def __pydantic_init_subclass__(cls, **options: Any) -> None:
        """Enter a subclass in `WALL_TABLES`, if it has a `type` of its own."""
        super().__pydantic_init_subclass__(**options)
        for name in get_args(cls.model_fields["type"].annotation):
            known = WALL_TABLES.get(name)
            if known and issubclass(cls, known):
                continue
            if known and (known.__module__, known.__name__) != (cls.__module__, cls.__name__):
                raise TypeError(f"{cls.__name__} and {known.__name__} have the same type")
            WALL_TABLES[name] = cls
            if "LABEL" not in vars(cls):
                cls.LABEL = name  # and not the label of the type that it extends

    @classmethod
    def variants(cls) -> Iterable[builtins.type[Table]]:
        """Return the table of each type of wall that is known now."""
        return [table for table in WALL_TABLES.values() if issubclass(table, cls)]

    @classmethod
    def starting_values(cls) -> dict[str, object]:
        """Return the keys that the form enters when a wall first becomes of this type."""
        labels = {name: key.label for name, key in described_keys(cls).items()}
        return {name: label.start for name, label in labels.items() if label.start is not None}

    @model_validator(mode="after")
    def _has_no_refused_key(self) -> Self:
        for key in self.REFUSED_KEYS:
            if getattr(self, key):
                raise KeyProblemError(self._refusal(key))
        return self

    @model_validator(mode="after")
    def _anchors_are_springs_only_with_stages(self) -> Self:
        for number, anchor in enumerate(self.anchors, 1):
            for key in SPRING_KEYS:
                if getattr(anchor, key) is not None and not self.has_stages:
                    raise KeyProblemError(needs_stages(f"anchors[{number}].{key}"))
        return self

    @property
    def has_stages(self) -> bool:
        """Whether the wall is analysed on springs, stage by stage."""
        return False

    @property
    def structure_name(self) -> str:
        """The name of the structure that analyses this wall. By default it is the type."""
        return self.type

    def _refusal(self, key: str) -> Message:
        return Message(
            "key_not_for_wall_type",
            '{key} is not for a wall of type "{type}". Remove it',
            key=key,
            type=self.type,
        )

    @property
    def is_restrained(self) -> bool:
        """Whether the wall cannot move. An anchored wall on a base cannot."""
        return self.restrained or bool(self.anchors)

    def unused_keys(self) -> Iterable[str]:
        """Return `restrained` if there are anchors, which hold the wall whatever it says."""
        return ("restrained",) if self.anchors else ()

    def missing_sizes(self) -> tuple[str, ...]:
        """Return the sizes that are left out."""
        return tuple(key for key in self.SIZES if getattr(self, key) is None)

    def section(self) -> WallSection:
        """Return the outline of the wall."""
        raise NotImplementedError

    def retained_height(self) -> float:
        """Return the height of the wall's top above the toe, in m."""
        return self.section().top[1]

    def is_flexural(self) -> bool:
        """Return whether EN 1998-5 treats it as a flexural concrete wall."""
        return False

    def has_plain_base(self) -> bool:
        """Return whether it stands on a level base, with no shear key and no load on its top."""
        return False

    def has_vertical_thrust_plane(self) -> bool:
        """Return whether the earth thrust acts on a vertical plane."""
        return True


class ShallowFoundationTable(WallTable):
    """A wall that is given by its sizes. Its base may be tilted, and may have a shear key."""

    base_tilt: Annotated[
        float, measure(ANGLE, 0, STEEPEST_BASE), Label(phrase("Tilt of the base"), form="more")
    ] = 0.0
    key_depth: Annotated[Size | None, Label(phrase("Depth of the shear key"), form="more")] = None
    key_width: Annotated[Size | None, Label(phrase("Width of the shear key"), form="more")] = None
    key_from_toe: Annotated[
        Distance | None, Label(phrase("Distance of the shear key from the toe"), form="more")
    ] = None

    def has_plain_base(self) -> bool:
        """Return whether it stands on a level base, with no shear key and no load on its top."""
        return not (self.loads or self.base_tilt or self.key_depth)

    def upright(self) -> WallSection:
        """Return the outline before `base_tilt` and the shear key are added."""
        raise NotImplementedError

    def section(self) -> WallSection:
        """Return the outline. A shear key is at the heel, unless `key_from_toe` is given."""
        section = self.upright()
        if section.front[-1][0] < -TOUCHING:
            raise KeyProblemError(
                Message(
                    "wall_top_overhangs_toe",
                    "{key} pushes the top out over the toe. Reduce it, or widen the base",
                    key="back_batter",
                )
            )
        if self.base_tilt:
            section = geometry.tilted(section, self.base_tilt)
        if (self.key_depth, self.key_width, self.key_from_toe) == (None, None, None):
            return section
        if self.key_depth is None or self.key_width is None:
            raise KeyProblemError(
                Message(
                    "shear_key_incomplete",
                    "{key} is missing. A shear key needs a depth and a width",
                    key="key_depth" if self.key_depth is None else "key_width",
                )
            )
        farthest_start = section.heel[0] - self.key_width
        start = farthest_start if self.key_from_toe is None else self.key_from_toe
        if not -TOUCHING <= start <= farthest_start + TOUCHING:
            raise KeyProblemError(
                Message(
                    "shear_key_beyond_base",
                    "{key} takes the shear key beyond the base, which is {width:g} m wide. Reduce "
                    "it, or key_from_toe",
                    key="key_width",
                    width=section.heel[0],
                )
            )
        return geometry.keyed(section, start, self.key_width, self.key_depth)


class GravityTable(ShallowFoundationTable):
    """The table of a gravity wall, whose section is a trapezoid."""

    type: Literal["gravity"]
    height: Annotated[Size, Label(phrase("Height"), start=3.5)]
    top: Annotated[Distance | None, Label(phrase("Width at the top"), start=0.8)] = None
    base: Annotated[Size | None, Label(phrase("Width at the base"), start=2.2)] = None
    back_batter: Batter = 0.0

    LABEL = phrase("Gravity wall")
    SIZES = ("top", "base")

    def has_vertical_thrust_plane(self) -> bool:
        """Return whether the back, on which the thrust acts, is vertical."""
        return not self.back_batter

    def upright(self) -> WallSection:
        """Return the trapezoid."""
        require_at_most(self, "top", "base")
        assert self.top is not None
        assert self.base is not None
        return geometry.gravity(self.height, self.top, self.base, self.back_batter)

    def retained_height(self) -> float:
        """Return the height, which is known before the wall is sized."""
        return self.height


class CounterfortsTable(Table):
    """`wall.counterforts`: triangular ribs from the top of the stem to the end of the heel."""

    spacing: Annotated[
        float, measure(LENGTH, 0.5, 20), Label(phrase("Spacing of the counterforts"))
    ]
    thickness: Annotated[
        float, measure(LENGTH, 0.1, 3), Label(phrase("Thickness of the counterforts"))
    ]

    @model_validator(mode="after")
    def _leave_a_gap(self) -> Self:
        if self.thickness >= self.spacing:
            raise KeyProblemError(
                Message(
                    "counterforts_touch",
                    "{key} must be less than the spacing, which is from middle to middle",
                    key="thickness",
                )
            )
        return self


class CantileverTable(ShallowFoundationTable):
    """The table of a cantilever wall: a stem on a slab."""

    type: Literal["cantilever"]
    stem_height: Annotated[Size, Label(phrase("Stem height"), start=4.0)]
    stem_top: Annotated[Size | None, Label(phrase("Stem thickness at the top"), start=0.3)] = None
    stem_base: Annotated[Size | None, Label(phrase("Stem thickness at the base"), start=0.5)] = None
    toe: Annotated[Distance | None, Label(phrase("Toe length"), start=0.8)] = None
    heel: Annotated[Distance | None, Label(phrase("Heel length"), start=2.0)] = None
    base_thickness: Annotated[Size | None, Label(phrase("Slab thickness"), start=0.5)] = None
    back_batter: Batter = 0.0
    counterforts: Annotated[
        CounterfortsTable | None, Label(phrase("Counterforts"), form="more")
    ] = None

    LABEL = phrase("Cantilever wall")
    SIZES = ("stem_top", "stem_base", "base_thickness", "toe", "heel")
    HAS_CONCRETE_SECTIONS = True

    def upright(self) -> WallSection:
        """Return the stem on its slab."""
        require_at_most(self, "stem_top", "stem_base")
        sizes = {key: getattr(self, key) for key in CantileverTable.SIZES}
        section = geometry.cantilever(self.stem_height, **sizes, back_batter=self.back_batter)
        heel_end, stem_foot, stem_top = section.back[1:]
        if self.counterforts and heel_end[0] <= max(stem_foot[0], stem_top[0]) + TOUCHING:
            raise KeyProblemError(
                Message(
                    "counterforts_need_heel",
                    "{key} stand on the heel, which must reach behind the whole stem. Lengthen it",
                    key="counterforts",
                )
            )
        return section

    def retained_height(self) -> float:
        """Return the height of stem and slab; of the stem alone, if the slab is to be sized."""
        return self.stem_height + (self.base_thickness or 0.0)

    def is_flexural(self) -> bool:
        """Return True: EN 1998-5 treats a cantilever as a flexural wall."""
        return True


class StepTable(Table):
    """One of `wall.steps`."""

    height: Annotated[Size, Label(phrase("Height"))]
    width: Annotated[Size, Label(phrase("Width"))]
    setback: Annotated[Distance, Label(phrase("Setback"))] = 0.0


class SteppedTable(ShallowFoundationTable):
    """The table of a stepped wall: blocks, listed from the bottom up."""

    type: Literal["stepped"]
    steps: Annotated[
        tuple[StepTable, ...],
        list_of_tables(20, least=2),
        Label(
            phrase("Steps of the wall"),
            start=[{"height": 1.5, "width": 2.8}, {"height": 2.0, "width": 1.6, "setback": 0.6}],
            entry=phrase("Wall step"),
            add=phrase("Add a step above"),
        ),
    ]
    joint_friction: (
        Annotated[
            float,
            measure(ANGLE, 5, 60, remedy=phrase("It is an angle, not its tangent")),
            Label(phrase("Friction angle in the joints")),
        ]
        | None
    ) = None
    joint_strength: (
        Annotated[
            float,
            measure(PRESSURE, 50, 1e5, remedy=unit_example("4 MPa")),
            Label(phrase("Strength of the joints")),
        ]
        | None
    ) = None

    joint_cohesion: Annotated[
        float, measure(PRESSURE, 0, 100), Label(phrase("Cohesion in the joints"), form="more")
    ] = 0.0
    gabions: Annotated[StrictBool, Label(phrase("Made of gabions"))] = False
    lean: Annotated[
        float, measure(ANGLE, 0, STEEPEST_BASE), Label(phrase("Lean into the backfill"))
    ] = 0.0

    LABEL = phrase("Stepped wall")

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        if self.lean and self.base_tilt:
            raise KeyProblemError(
                Message(
                    "lean_beside_base_tilt",
                    "{key} already tilts the base. Remove it, or base_tilt",
                    key="lean",
                )
            )
        if self.joint_cohesion and not (self.joint_friction or self.gabions):
            raise KeyProblemError(
                Message(
                    "joint_cohesion_without_friction",
                    "{key} is given, but the joints have no friction. Give joint_friction, or "
                    "set gabions = true",
                    key="joint_cohesion",
                )
            )
        needs_formulas = self.gabions and not (self.joint_friction and self.joint_strength)
        if needs_formulas and not GABION_WEIGHTS[0] <= self.unit_weight <= GABION_WEIGHTS[1]:
            raise KeyProblemError(
                Message(
                    "gabion_weight_out_of_range",
                    "{key} must be from {least:g} to {most:g} kN/m3 for the gabions' formulas. "
                    "Give the weight of a filled basket with its voids, or give joint_friction "
                    "and joint_strength",
                    key="unit_weight",
                    least=GABION_WEIGHTS[0],
                    most=GABION_WEIGHTS[1],
                )
            )
        return self

    def has_plain_base(self) -> bool:
        """Return whether it stands on a level base, with no shear key and no load on its top."""
        return super().has_plain_base() and not self.lean

    def upright(self) -> WallSection:
        """Return the blocks, each of which stands within the one below."""
        for number, (below, step) in enumerate(pairwise(self.steps), 2):
            if step.setback + step.width > below.width + TOUCHING:
                key = f"steps[{number}]"
                raise KeyProblemError(
                    Message(
                        "step_overhangs",
                        "{key} overhangs the step below. List the steps from the bottom up, each "
                        "with setback + width at most the width below",
                        key=key,
                    )
                )
        stack = geometry.stepped([(step.height, step.width, step.setback) for step in self.steps])
        return geometry.leaning(stack, self.lean) if self.lean else stack


class PolygonTable(WallTable):
    """The table of a wall that is given by the corners of its section."""

    type: Literal["polygon"]
    points: Annotated[
        Points,
        Label(
            phrase("Corners of the section"),
            hint="x; y",
            start=[[0, 0], [2.4, 0], [2.4, 3.5], [1.6, 3.5]],
        ),
    ]
    flexural: Annotated[StrictBool, Label(phrase("Flexural wall"), form="more")] = True

    LABEL = phrase("Polygonal wall")

    def section(self) -> WallSection:
        """Return the outline through the given points."""
        farthest = max(abs(coordinate) for point in self.points for coordinate in point)
        if farthest > LARGEST:
            raise KeyProblemError(
                Message(
                    "wall_points_too_far",
                    "{key} reach {farthest:g} m. Give them in m, up to {largest:g}",
                    key="points",
                    farthest=farthest,
                    largest=LARGEST,
                )
            )
        try:
            return geometry.polygon(self.points)
        except WallError as error:
            raise KeyProblemError(
                Message(
                    "wall_points_make_no_section", "{key} {problem}", key="points", problem=error
                )
            ) from None

    def is_flexural(self) -> bool:
        """Return the key `flexural`: the outline alone does not tell."""
        return self.flexural


def _table_of_its_type(data: object) -> object:
    """Validate `[wall]` with the table of its type, which decides its other keys."""
    if not isinstance(data, dict):
        return data
    type_key = next((key for key in data if str(key).lower() == "type"), "type")
    wall_type = str(data.get(type_key, "")).strip().lower()
    if wall_type not in WALL_TABLES:
        raise KeyProblemError(
            Message(
                "unknown_wall_type",
                "{key} must be one of {types}",
                key="type",
                types=joined(WALL_TABLES),
            )
        )
    other_keys = {key: value for key, value in data.items() if key != type_key}
    return WALL_TABLES[wall_type].model_validate(other_keys | {"type": wall_type})


def _with_valid_section(table: WallTable) -> WallTable:
    if table.missing_sizes():
        return table
    lean = -table.section().batter
    if lean > MOST_LEAN + TOUCHING:
        raise KeyProblemError(
            Message(
                "wall_leans_too_far_over_heel",
                "{key} lean over the heel by {lean:.0f} deg, and the thrust is found for up to "
                "{most:g}. Lengthen the base, or check that the fill is on the +x side",
                key="points",
                lean=lean,
                most=MOST_LEAN,
            )
        )
    return table


def _dumped(table: WallTable, options: SerializationInfo) -> Any:
    """Serialise a wall by its own class, which pydantic may not have built yet in this process."""
    selection: dict[str, Any] = {"include": options.include, "exclude": options.exclude}
    return table.model_dump(
        mode=options.mode,
        exclude_unset=options.exclude_unset,
        exclude_defaults=options.exclude_defaults,
        exclude_none=options.exclude_none,
        **selection,
    )


AnyWallTable = Annotated[
    WallTable,
    BeforeValidator(_table_of_its_type),
    AfterValidator(_with_valid_section),
    PlainSerializer(_dumped),
]
