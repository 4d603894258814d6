"""`[wall]` for reinforced soil and for a nailed wall."""

from itertools import pairwise
from math import cos, radians
from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from seismo.case.descriptions import Label
from seismo.case.problems import KeyProblemError
from seismo.case.quantities import Phi, Size, UnitWeight
from seismo.case.table import Table, list_of_tables
from seismo.case.values import ANGLE, FORCE, LENGTH, POINT_FORCE, PURE, measure, one_of
from seismo.case.wall import WallTable
from seismo.messages import Message, phrase
from walls.geometry.sections import WallSection
from walls.reinforced.model import Kind, block_section

MOST_ROWS = 60
LEAST_GAP = 0.05  # m: between two rows, and from a row to either end of the face
_KINDS = {
    "geosynthetic": phrase("Geogrids or geotextiles"),
    "steel_strips": phrase("Steel strips"),
    "steel_grids": phrase("Steel bar mats or welded grids"),
}
_TENSILE = phrase("Design tensile strength")
_CONNECTION = phrase("Design strength of the connection")
_PLATE = phrase("Design strength of the head")
_INTERACTION = phrase("Interaction coefficient")
_BOND = phrase("Bond per metre")
_AS_THE_WALL = phrase("if not the wall's")

_Length = Annotated[float, measure(LENGTH, 0.5, 50)]
_LayerForce = Annotated[float, measure(FORCE, 0.1, 1e5)]
_NailForce = Annotated[float, measure(POINT_FORCE, 0.1, 1e5)]
_Bond = Annotated[
    float,
    measure(FORCE, 0.1, 1e5, remedy=phrase("It is the bond stress times the hole's perimeter")),
]
_Interaction = Annotated[float, measure(PURE, 0.1, 4)]


class RowTable(Table):
    """The keys that a layer and a row of nails share."""

    depth: Annotated[Size, Label(phrase("Depth below the top of the face"))]
    length: Annotated[_Length | None, Label(phrase("Length"), hint=_AS_THE_WALL)] = None


class ReinforcementLayerTable(RowTable):
    """One of `wall.layers`. A key that is left out is the wall's."""

    tensile: Annotated[_LayerForce | None, Label(_TENSILE, hint=_AS_THE_WALL)] = None
    plate: Annotated[_LayerForce | None, Label(_CONNECTION, hint=_AS_THE_WALL)] = None
    interaction: Annotated[_Interaction | None, Label(_INTERACTION, hint=_AS_THE_WALL)] = None


class NailRowTable(RowTable):
    """One of `wall.nails`. A key that is left out is the wall's."""

    tensile: Annotated[_NailForce | None, Label(_TENSILE, hint=_AS_THE_WALL)] = None
    plate: Annotated[_NailForce | None, Label(_PLATE, hint=_AS_THE_WALL)] = None
    bond: Annotated[_Bond | None, Label(_BOND, hint=_AS_THE_WALL)] = None


class ReinforcedBlockTable(WallTable):
    """The keys that reinforced soil and nailed walls share."""

    height: Annotated[Size, Label(phrase("Height"), start=3.5)]
    face_batter: Annotated[float, measure(ANGLE, 0, 20), Label(phrase("Batter of the face"))] = 0.0
    reinforcement_length: Annotated[
        _Length | None, Label(phrase("Length of the reinforcement"), start=4.0)
    ] = None
    pullout_factor: Annotated[
        float, measure(PURE, 1, 5), Label(phrase("Resistance factor for pull-out"), start=1.5)
    ]

    SIZES = ("reinforcement_length",)
    REFUSED_KEYS: ClassVar[tuple[str, ...]] = ("restrained", "length", "loads", "anchors")
    ROWS_KEY: ClassVar[str]
    """The key of the list of rows."""

    @property
    def rows(self) -> tuple[RowTable, ...]:
        """The layers, or the rows of nails, from the top down."""
        return tuple(getattr(self, self.ROWS_KEY))

    def length_of(self, row: RowTable) -> float:
        """Return a row's own length, or else the wall's, in m."""
        length = row.length or self.reinforcement_length
        assert length is not None
        return length

    def block_width(self) -> float:
        """Return the width of the block that every row crosses, in m."""
        return min(map(self.length_of, self.rows))

    def section(self) -> WallSection:
        """Return the block."""
        return block_section(self.height, self.block_width(), self.face_batter)

    def retained_height(self) -> float:
        """Return the height, which is known before the wall is sized."""
        return self.height

    def has_vertical_thrust_plane(self) -> bool:
        """Return whether the block's back, which is parallel to its face, is vertical."""
        return not self.face_batter

    def unused_keys(self) -> tuple[str, ...]:
        """Return `restrained`, which this type refuses."""
        return ("restrained",)

    def _refusal(self, key: str) -> Message:
        if key == "length":
            return Message(
                "plan_length_on_reinforced_wall",
                "{key} is the length of a wall in plan, which this type does not take. For the "
                "layers or nails, give reinforcement_length",
                key=key,
            )
        if key == "loads":
            return Message(
                "top_loads_on_reinforced_wall",
                "{key} is not for this type of wall. Give a load on the block under "
                "[[backfill.loads]], with its distance from the top of the face",
                key=key,
            )
        return super()._refusal(key)

    @model_validator(mode="after")
    def _rows_are_in_order(self) -> Self:
        depths = [0.0, *(row.depth for row in self.rows)]
        for number, (above, depth) in enumerate(pairwise(depths), 1):
            if min(round(depth - above, 6), round(self.height - depth, 6)) < LEAST_GAP:
                key = f"{self.ROWS_KEY}[{number}].depth"
                raise KeyProblemError(
                    Message(
                        "reinforcement_rows_out_of_order",
                        "{key} ({depth:g} m) must be at least {gap:g} m deeper than {above:g} m, "
                        "and as far above the base at {height:g} m. List the rows from the top "
                        "down, by their depth below the top of the face",
                        key=key,
                        depth=depth,
                        gap=LEAST_GAP,
                        above=above,
                        height=self.height,
                    )
                )
        return self


class ReinforcedSoilTable(ReinforcedBlockTable):
    """The table of a wall of compacted fill, with level layers of reinforcement."""

    type: Literal["reinforced"]
    phi: Annotated[Phi, Label(phrase("Friction angle of the reinforced fill"), start=34.0)]
    reinforcement: Annotated[
        Kind, one_of(_KINDS), Label(phrase("Kind of reinforcement"), start="geosynthetic")
    ]
    tensile: Annotated[_LayerForce, Label(_TENSILE, start=30.0)]
    plate: Annotated[_LayerForce | None, Label(_CONNECTION)] = None
    interaction: Annotated[_Interaction, Label(_INTERACTION, start=0.8)]
    coverage: Annotated[float, measure(PURE, 0.01, 1), Label(phrase("Coverage ratio"))] = 1.0
    layers: Annotated[
        tuple[ReinforcementLayerTable, ...],
        list_of_tables(MOST_ROWS, least=2),
        Label(
            phrase("Layers of reinforcement"),
            start=[{"depth": depth} for depth in (0.4, 1.0, 1.6, 2.2, 2.8, 3.3)],
            entry=phrase("Layer"),
            add=phrase("Add a layer below"),
        ),
    ]

    LABEL = phrase("Reinforced soil wall")
    ROWS_KEY = "layers"


class NailedTable(ReinforcedBlockTable):
    """The table of a nailed cut. The soil of its block is that of `[backfill]`."""

    type: Literal["nailed"]
    unit_weight: Annotated[UnitWeight | None, Label(phrase("Unit weight"))] = None  # type: ignore[assignment]
    spacing: Annotated[
        float, measure(LENGTH, 0.3, 5), Label(phrase("Spacing of the nails in a row"), start=1.2)
    ]
    inclination: Annotated[
        float, measure(ANGLE, 0, 30), Label(phrase("Inclination of the nails"), start=10.0)
    ]
    tensile: Annotated[_NailForce, Label(_TENSILE, start=150.0)]
    plate: Annotated[_NailForce, Label(_PLATE, start=100.0)]
    bond: Annotated[_Bond, Label(_BOND, start=45.0)]
    nails: Annotated[
        tuple[NailRowTable, ...],
        list_of_tables(MOST_ROWS, least=2),
        Label(
            phrase("Rows of nails"),
            start=[{"depth": depth} for depth in (0.6, 1.8, 3.0)],
            entry=phrase("Row of nails"),
            add=phrase("Add a row below"),
        ),
    ]

    LABEL = phrase("Nailed wall")
    REFUSED_KEYS = (*ReinforcedBlockTable.REFUSED_KEYS, "unit_weight")
    ROWS_KEY = "nails"

    def block_width(self) -> float:
        """Return the horizontal reach of the shortest nail, in m."""
        return super().block_width() * cos(radians(self.inclination))

    def _refusal(self, key: str) -> Message:
        if key == "unit_weight":
            return Message(
                "unit_weight_on_nailed_wall",
                "{key} is not for a nailed wall, whose soil is that of [backfill]. Remove it",
                key=key,
            )
        return super()._refusal(key)
