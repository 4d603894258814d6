"""`[wall]`: one table for each kind of outline."""

from collections.abc import Iterable
from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StrictBool, model_validator

from seismo.case.fittings import AnchorTable, TopLoadTable
from seismo.case.quantities import (
    Friction,
    Points,
    Reach,
    Size,
    Weight,
    at_most,
)
from seismo.case.table import KeyProblemError, Table, several
from seismo.case.values import ANGLE, LENGTH, PRESSURE, PURE, UNIT_WEIGHT, measure, one_of
from walls import WallError
from walls.geometry import sections as geometry
from walls.geometry.polygons import TOUCHING
from walls.geometry.sections import FLATTEST_BACK, STEEPEST_BASE, WallSection

WALL_TYPES = ("gravity", "cantilever", "stepped", "polygon", "embedded")
LARGEST = 50.0  # m
MOST_LEAN = 20.0  # degrees, of a back that leans over its heel
Batter = Annotated[float, measure(ANGLE, -MOST_LEAN, FLATTEST_BACK)]


class WallTable(Table):
    """What every kind of wall has."""

    type: str
    unit_weight: Weight
    restrained: StrictBool = False
    length: Annotated[float, measure(LENGTH, 0.5, 10_000)] | None = None
    loads: Annotated[tuple[TopLoadTable, ...], several(20)] = ()
    anchors: Annotated[tuple[AnchorTable, ...], several(8)] = ()

    SIZES: ClassVar[tuple[str, ...]] = ()
    """Those that `size` can find, and that may therefore be left out."""
    HAS_CONCRETE_SECTIONS: ClassVar[bool] = False
    """True if `[concrete]` may be given, so that the wall's sections are checked."""

    @property
    def is_restrained(self) -> bool:
        """Whether it cannot move, as an anchored wall on a base cannot."""
        return self.restrained or bool(self.anchors)

    def idle(self) -> Iterable[str]:
        """Anchors hold it, whatever `restrained` is."""
        return ("restrained",) * bool(self.anchors)

    def missing_sizes(self) -> tuple[str, ...]:
        """The sizes that are left out."""
        return tuple(key for key in self.SIZES if getattr(self, key) is None)

    def section(self) -> WallSection:
        """The outline."""
        raise NotImplementedError

    def retained_height(self) -> float:
        """The height of its top above the toe."""
        return self.section().top[1]

    def is_flexural(self) -> bool:
        """Whether it is a flexural concrete wall, for EN 1998-5."""
        return False

    def has_plain_base(self) -> bool:
        """Return whether it stands on a level base, with no shear key and no load on its top."""
        return False

    def has_vertical_thrust_plane(self) -> bool:
        """Return whether the earth thrust acts on a vertical plane."""
        return True


class ShallowFoundationTable(WallTable):
    """A wall that is given by its sizes. Its base may dip, and may have a key."""

    base_tilt: Annotated[float, measure(ANGLE, 0, STEEPEST_BASE)] = 0.0
    key_depth: Size | None = None
    key_width: Size | None = None
    key_from_toe: Reach | None = None

    def has_plain_base(self) -> bool:
        """Return whether it stands on a level base, with no shear key and no load on its top."""
        return not (self.loads or self.base_tilt or self.key_depth)

    def upright(self) -> WallSection:
        """The outline, on a level base with no key."""
        raise NotImplementedError

    def section(self) -> WallSection:
        """The outline. A key stands at the heel unless `key_from_toe` says otherwise."""
        found = self.upright()
        if found.front[-1][0] < -TOUCHING:
            raise KeyProblemError(
                "back_batter", "pushes the top out over the toe. Lessen it, or widen the base"
            )
        if self.base_tilt:
            found = geometry.tilted(found, self.base_tilt)
        if (self.key_depth, self.key_width, self.key_from_toe) == (None, None, None):
            return found
        if self.key_depth is None or self.key_width is None:
            lacking = "key_depth" if self.key_depth is None else "key_width"
            raise KeyProblemError(lacking, "is missing. A key needs a depth and a width")
        room = found.heel[0] - self.key_width
        start = room if self.key_from_toe is None else self.key_from_toe
        if not -TOUCHING <= start <= room + TOUCHING:
            raise KeyProblemError(
                "key_width", f"takes the key beyond the base, which is {found.heel[0]:g} m wide"
            )
        return geometry.keyed(found, start, self.key_width, self.key_depth)


class GravityTable(ShallowFoundationTable):
    """`type = "gravity"`."""

    type: Literal["gravity"]
    height: Size
    top: Reach | None = None
    base: Size | None = None
    back_batter: Batter = 0.0

    SIZES = ("top", "base")

    def has_vertical_thrust_plane(self) -> bool:
        """Return whether the back, on which the thrust acts, is vertical."""
        return not self.back_batter

    def upright(self) -> WallSection:
        """A trapezoid."""
        at_most(self, "top", "base")
        assert self.top is not None
        assert self.base is not None
        return geometry.gravity(self.height, self.top, self.base, self.back_batter)

    def retained_height(self) -> float:
        """Known before it is sized."""
        return self.height


class CantileverTable(ShallowFoundationTable):
    """`type = "cantilever"`."""

    type: Literal["cantilever"]
    stem_height: Size
    stem_top: Size | None = None
    stem_base: Size | None = None
    toe: Reach | None = None
    heel: Reach | None = None
    base_thickness: Size | None = None
    back_batter: Batter = 0.0

    SIZES = ("stem_top", "stem_base", "base_thickness", "toe", "heel")
    HAS_CONCRETE_SECTIONS = True

    def upright(self) -> WallSection:
        """A stem on a slab."""
        at_most(self, "stem_top", "stem_base")
        sizes = {key: getattr(self, key) for key in self.SIZES}
        return geometry.cantilever(self.stem_height, **sizes, back_batter=self.back_batter)

    def retained_height(self) -> float:
        """The stem's alone, while the slab is still to be sized."""
        return self.stem_height + (self.base_thickness or 0.0)

    def is_flexural(self) -> bool:
        """It does."""
        return True


class StepTable(Table):
    """One of `wall.steps`."""

    height: Size
    width: Size
    setback: Reach = 0.0


class SteppedTable(ShallowFoundationTable):
    """`type = "stepped"`."""

    type: Literal["stepped"]
    steps: Annotated[tuple[StepTable, ...], several(20, least=2)]
    joint_friction: Annotated[float, measure(ANGLE, 5, 60, cure="It is an angle")] | None = None
    joint_strength: Annotated[float, measure(PRESSURE, 50, 1e5, cure='"4 MPa" works')] | None = None

    def upright(self) -> WallSection:
        """Blocks, each within the one below."""
        for number, (below, step) in enumerate(zip(self.steps, self.steps[1:], strict=False), 2):
            if step.setback + step.width > below.width + TOUCHING:
                raise KeyProblemError(
                    f"steps[{number}]",
                    "overhangs the step below. List the steps from the bottom up, each with "
                    "setback + width at most the width below",
                )
        return geometry.stepped([(step.height, step.width, step.setback) for step in self.steps])


class PolygonTable(WallTable):
    """`type = "polygon"`."""

    type: Literal["polygon"]
    points: Points
    flexural: StrictBool = True

    def section(self) -> WallSection:
        """As drawn."""
        if (far := max(abs(part) for point in self.points for part in point)) > LARGEST:
            raise KeyProblemError("points", f"reach {far:g} m. Give them in m, up to {LARGEST:g}")
        try:
            return geometry.polygon(self.points)
        except WallError as error:
            raise KeyProblemError("points", str(error)) from None

    def is_flexural(self) -> bool:
        """As the case says."""
        return self.flexural


class EmbeddedTable(WallTable):
    """`type = "embedded"`."""

    type: Literal["embedded"]
    unit_weight: Annotated[float, measure(UNIT_WEIGHT, 3, 80)]
    height: Size
    embedment: Size | None = None
    thickness: Annotated[float, measure(LENGTH, 0.005, 5)]
    passive_delta: Friction = 0.0
    passive: Annotated[str, one_of(("lancellotta", "cascone"))] | None = None
    seepage: StrictBool = True
    extension: Annotated[float, measure(PURE, 0.05, 1, cure="It is a share of d0")] = 0.2
    alpha: Annotated[float, measure(PURE, 0.2, 1)] = 1.0
    us: Annotated[float, measure(LENGTH, 0, 0.5, cure='"2 cm" works too')] = 0.0
    overdig: StrictBool | None = None
    pit_width: Annotated[float, measure(LENGTH, 0.5, 10_000)] | None = None
    pit_length: Annotated[float, measure(LENGTH, 0.5, 10_000)] | None = None

    SIZES = ("embedment",)
    HAS_CONCRETE_SECTIONS = True

    @model_validator(mode="after")
    def _its_own_keys(self) -> Self:
        for key in ("restrained", "length", "loads"):
            if getattr(self, key):
                raise KeyProblemError(key, "is not for an embedded wall. Remove it")
        if len(self.anchors) > 1:
            raise KeyProblemError("anchors", "has several rows. Free earth support takes one")
        return self

    @property
    def is_restrained(self) -> bool:
        """It turns about its anchor."""
        return False

    def section(self) -> WallSection:
        """From its foot."""
        assert self.embedment is not None
        return geometry.gravity(self.height + self.embedment, self.thickness, self.thickness, 0.0)

    def retained_height(self) -> float:
        """Above the floor."""
        return self.height

    def is_flexural(self) -> bool:
        """It does."""
        return True

    def idle(self) -> Iterable[str]:
        """A cantilever's key, and the other walls'."""
        return ("restrained", "extension") if self.anchors else ("restrained",)


def _spell_type(data: object) -> object:
    """The type chooses the table's other keys, so it is read before them."""
    if not isinstance(data, dict):
        return data
    key = next((key for key in data if str(key).lower() == "type"), "type")
    kind = str(data.get(key, "")).strip().lower()
    if kind not in WALL_TYPES:
        raise KeyProblemError("type", f"must be one of {', '.join(WALL_TYPES)}")
    return {name: value for name, value in data.items() if name != key} | {"type": kind}


def _drawn(table: WallTable) -> WallTable:
    if not table.missing_sizes() and (lean := -table.section().batter) > MOST_LEAN + TOUCHING:
        raise KeyProblemError(
            "points",
            f"lean over the heel by {lean:.0f} deg, and the thrust is found for up to "
            f"{MOST_LEAN:g}. Lengthen the base, or check that the fill is on the +x side",
        )
    return table


AnyWallTable = Annotated[
    Annotated[
        GravityTable | CantileverTable | SteppedTable | PolygonTable | EmbeddedTable,
        Field(discriminator="type"),
    ],
    BeforeValidator(_spell_type),
    AfterValidator(_drawn),
]
