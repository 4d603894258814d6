"""A whole case."""

import glob
import os
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, PrivateAttr, StrictStr, model_validator

from seismo.case.assumptions import AssumptionsTable, FactorsTable
from seismo.case.block import BlockTable
from seismo.case.column import ColumnTable
from seismo.case.concrete import ConcreteTable
from seismo.case.displacement import DisplacementTable, SeismicTable
from seismo.case.records import RecordsTable, SelectionTable
from seismo.case.risk import RiskTable
from seismo.case.site import SiteTable
from seismo.case.sizing import SizingTable
from seismo.case.slope import SlopeTable
from seismo.case.soils import BackfillTable, FoundationTable, WaterTable
from seismo.case.table import KeyProblemError, Table
from seismo.case.values import numbered, one_of
from seismo.case.wall import AnyWallTable
from seismo.codes import CODES

FORMAT = 1


def _format(value: object) -> int:
    if str(value) != str(FORMAT):
        raise ValueError(f"this version reads format {FORMAT}. A later one needs a later program")
    return FORMAT


class Case(Table):
    """A validated case file, with every number in m, s, kN, kPa, degrees or g."""

    format: Annotated[int, BeforeValidator(_format)] = FORMAT
    title: StrictStr | None = None
    code: Annotated[str, one_of(CODES)] = "ntc2018"
    approach: Annotated[int, numbered(3, prefix="DA")] | None = None
    site: SiteTable = SiteTable.model_construct()
    column: ColumnTable | None = None
    seismic: SeismicTable = SeismicTable.model_construct()
    factors: FactorsTable = FactorsTable.model_construct()
    wall: AnyWallTable | None = None
    concrete: ConcreteTable | None = None
    backfill: BackfillTable | None = None
    foundation: FoundationTable | None = None
    water: WaterTable | None = None
    slope: SlopeTable = SlopeTable.model_construct()
    assumptions: AssumptionsTable = AssumptionsTable.model_construct()
    records: RecordsTable = RecordsTable.model_construct()
    selection: SelectionTable = SelectionTable.model_construct()
    displacement: DisplacementTable = DisplacementTable.model_construct()
    block: BlockTable = BlockTable.model_construct()
    sizing: SizingTable = SizingTable.model_construct()
    risk: RiskTable = RiskTable.model_construct()

    _path: Path | None = PrivateAttr(None)

    def model_post_init(self, context: Any) -> None:
        self._path = context

    @property
    def path(self) -> Path | None:
        """The file that the case came from."""
        return self._path

    @property
    def folder(self) -> Path:
        """Where the case's other files are looked for."""
        return self._path.parent if self._path else Path()

    def record_patterns(self) -> list[Path]:
        """`records.files`, from the case's folder, whose own name is no pattern."""
        return [
            self.folder / name
            if os.path.exists(self.folder / name)
            else Path(glob.escape(str(self.folder)), name)
            for name in map(os.path.expanduser, self.records.files or ())
        ]

    def inputs(self) -> list[Path]:
        """The files that exist and that a study of this case may read."""
        others = (self.folder / name for name in (self.records.set, self.records.inventory) if name)
        named = [self._path, self.site.grid_file(self.folder), *others, *self.record_patterns()]
        named += [Path(glob.escape(str(one)), "**") for one in named if one and os.path.isdir(one)]
        matched = (name for one in named if one for name in glob.glob(str(one), recursive=True))
        return [Path(name) for name in (*named, *matched) if name and os.path.exists(name)]

    @model_validator(mode="after")
    def _records_named(self) -> Self:
        origins = self.records.files or self.records.source or self.records.set
        if self.records.model_fields_set - {"periods"} and not origins:
            raise KeyProblemError("records.files", "is missing. Add it, or remove [records]")
        return self

    @model_validator(mode="after")
    def _has_members(self) -> Self:
        if self.concrete and not (self.wall and self.wall.HAS_CONCRETE_SECTIONS):
            raise KeyProblemError("concrete", "is for a cantilever or an embedded wall. Remove it")
        return self

    @model_validator(mode="after")
    def _approach_exists(self) -> Self:
        code = CODES[self.code]
        if self.approach is not None and self.approach not in code.approaches:
            offered = " or ".join(map(str, sorted(filter(None, code.approaches))))
            cure = f"Choose {offered}" if offered else "It has no approaches: remove the key"
            raise KeyProblemError("approach", f"= {self.approach} is not in {code.name}. {cure}")
        return self
