"""A whole case."""

import glob
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import PrivateAttr, StrictStr, ValidationError, model_validator

# A type of wall is known once its table is imported.
from seismo.case import embedded_wall, paths, reinforced_wall  # noqa: F401
from seismo.case.assumptions import AssumptionsTable
from seismo.case.backfill import BackfillTable
from seismo.case.block import BlockTable
from seismo.case.column import ColumnTable
from seismo.case.concrete import ConcreteTable
from seismo.case.descriptions import Label, ValueReader
from seismo.case.displacement import DisplacementTable, written_allowable
from seismo.case.dynamic import DynamicTable
from seismo.case.factors import FactorsTable
from seismo.case.foundation import FoundationTable
from seismo.case.impact import ImpactTable
from seismo.case.liquefaction import LiquefactionTable
from seismo.case.piles import PilesTable
from seismo.case.problems import KeyProblemError
from seismo.case.records import RecordsTable
from seismo.case.risk import RiskTable
from seismo.case.seismic import SeismicTable
from seismo.case.selection import SelectionTable
from seismo.case.settlement import SettlementTable
from seismo.case.site import SiteTable
from seismo.case.sizing import SizingTable
from seismo.case.slope import SlopeTable
from seismo.case.table import Table
from seismo.case.toml_file import TOO_DEEP, read_toml
from seismo.case.validation_errors import validation_message
from seismo.case.values import numbered_class, one_of
from seismo.case.wall import WALL_TABLES, AnyWallTable
from seismo.case.water import WaterTable
from seismo.codes import CODES
from seismo.errors import InputError
from seismo.messages import Message, listed_with_or, phrase, prefixed

FORMAT = 1
TITLE = phrase("Project")
"""What the report and the form call the keys that are in no table."""


def _format(value: object) -> int:
    if str(value) != str(FORMAT):
        raise ValueError(
            Message(
                "unknown_case_format",
                "this version reads format {format}. A later format needs a later version of the "
                "program",
                format=FORMAT,
            )
        )
    return FORMAT


class Case(Table):
    """A validated case, with every number in m, s, kN, kPa, degrees or g.

    Get one from `seismo.load` or `Case.from_dict`. It cannot be modified: `changed` returns a new
    one. Each table of the case file is an attribute, such as `case.wall` or `case.backfill`, and
    each key is an attribute of its table. Two cases are equal if they hold the same values and
    look for their files in the same folder.

    Examples
    --------
    >>> case = Case.from_dict({"backfill": {"unit_weight": "1.9 t/m3", "phi": 32}})
    >>> round(case.backfill.unit_weight, 2), case.code
    (18.63, 'ntc2018')
    """

    format: Annotated[
        int, ValueReader(_format), Label(phrase("Format of the case file"), form="hidden")
    ] = FORMAT
    title: Annotated[StrictStr | None, Label(phrase("Title"))] = None
    code: Annotated[
        str, one_of({key: code.name for key, code in CODES.items()}), Label(phrase("Design code"))
    ] = "ntc2018"
    approach: (
        Annotated[int, numbered_class(3, prefix="DA"), Label(phrase("Design approach"))] | None
    ) = None
    site: Annotated[SiteTable, Label(phrase("Site and hazard"))] = SiteTable.model_construct()
    column: Annotated[ColumnTable | None, Label(phrase("Soil column"))] = None
    seismic: Annotated[SeismicTable, Label(phrase("Seismic coefficients"))] = (
        SeismicTable.model_construct()
    )
    factors: Annotated[FactorsTable, Label(phrase("Partial factors"))] = (
        FactorsTable.model_construct()
    )
    wall: Annotated[AnyWallTable | None, Label(phrase("Wall geometry"))] = None
    concrete: Annotated[ConcreteTable | None, Label(phrase("Reinforced concrete"))] = None
    backfill: Annotated[BackfillTable | None, Label(phrase("Backfill"))] = None
    foundation: Annotated[FoundationTable | None, Label(phrase("Foundation soil"))] = None
    piles: Annotated[PilesTable | None, Label(phrase("Piles"))] = None
    settlement: Annotated[SettlementTable | None, Label(phrase("Settlement"))] = None
    liquefaction: Annotated[LiquefactionTable | None, Label(phrase("Liquefaction"))] = None
    impact: Annotated[ImpactTable | None, Label(phrase("Impact on the barrier"))] = None
    water: Annotated[WaterTable | None, Label(phrase("Groundwater"))] = None
    slope: Annotated[SlopeTable, Label(phrase("Ground and slip surfaces"))] = (
        SlopeTable.model_construct()
    )
    assumptions: Annotated[AssumptionsTable, Label(phrase("Assumptions"))] = (
        AssumptionsTable.model_construct()
    )
    records: Annotated[RecordsTable, Label(phrase("Accelerograms"))] = (
        RecordsTable.model_construct()
    )
    selection: Annotated[SelectionTable, Label(phrase("Selection of the records"))] = (
        SelectionTable.model_construct()
    )
    displacement: Annotated[DisplacementTable, Label(phrase("Displacement check"))] = (
        DisplacementTable.model_construct()
    )
    block: Annotated[BlockTable, Label(phrase("Sliding block"))] = BlockTable.model_construct()
    sizing: Annotated[SizingTable, Label(phrase("Sizing"))] = SizingTable.model_construct()
    risk: Annotated[RiskTable, Label(phrase("Risk"))] = RiskTable.model_construct()
    dynamic: Annotated[DynamicTable | None, Label(phrase("Full dynamic analysis"))] = None

    _path: Path | None = PrivateAttr(None)
    _folder: Path = PrivateAttr(Path())

    @classmethod
    def from_dict(
        cls, data: Mapping[str, Any], folder: str | os.PathLike[str] | None = None
    ) -> Self:
        """Return the case that a dictionary describes, validated as a case file is.

        Parameters
        ----------
        data : mapping
            The tables and keys of a case file, as nested dictionaries and lists. A value is a
            number in m, s, kN, kPa, degrees or g, or a text with its unit, such as ``"30 cm"``.
            A key whose value is None counts as left out. `data` is not modified.
        folder : str or path, optional
            Where the files that the case names are looked for. By default, the working directory.

        Returns
        -------
        Case
            The case. Its `path` is None. If it names a `records.set`, it holds the records and
            the scale factors of that set.

        Raises
        ------
        InputError
            If the case is not valid. The message is that of `seismo.load`, without a file's name.

        Examples
        --------
        >>> wall = {"type": "gravity", "height": 3, "top": "60 cm", "base": 2, "unit_weight": 23}
        >>> Case.from_dict({"wall": wall}).wall.top
        0.6
        """
        if not isinstance(data, Mapping):
            raise InputError(
                Message(
                    "case_not_a_dictionary",
                    "a case must be a dictionary of tables, not {type}. To read a file, use `load`",
                    type=type(data).__name__,
                    key="",
                )
            )
        try:
            tables = _without_none(data)
        except RecursionError:
            raise InputError(TOO_DEEP) from None
        place = Path() if folder is None else Path(folder).absolute()
        return cls._validated(tables, None, place).with_record_set()

    @classmethod
    def as_written_in(cls, path: str | os.PathLike[str]) -> Self:
        """Return the case in a file, without reading its `records.set`. `seismo.load` does both."""
        data = read_toml(path)
        file = Path(path).absolute()
        try:
            return cls._validated(data, file, file.parent)
        except InputError as error:
            raise InputError(prefixed(str(path), error)) from None

    @classmethod
    def _validated(cls, data: dict[str, Any], path: Path | None, folder: Path) -> Self:
        try:
            case = cls.model_validate(data)
        except ValidationError as error:
            raise InputError(_first_fault(cls, error)) from None
        except RecursionError:
            raise InputError(TOO_DEEP) from None
        case._path, case._folder = path, folder
        return case

    def to_dict(self) -> dict[str, Any]:
        """Return the keys that were given, as plain values that TOML and JSON can hold.

        Returns
        -------
        dict
            Nested dictionaries and lists, with no defaults. Numbers are in m, s, kN, kPa, degrees
            or g. An allowable displacement of 1 m or more is a text with its unit, because a bare
            number so large is refused. ``Case.from_dict(case.to_dict(), case.folder)`` equals the
            case.

        Notes
        -----
        A case with a `records.set` gives the name of the set. If its records are no longer those
        of that file, because either was changed, it gives its records in full and no set.

        Examples
        --------
        >>> case = Case.from_dict({"displacement": {"allowable": "5 cm"}})
        >>> case.to_dict()
        {'displacement': {'allowable': 0.05}}
        >>> Case.from_dict(case.to_dict(), case.folder) == case
        True
        """
        data = self._plain_tables(self.model_fields_set)
        if self.records.set is not None:
            data["records"] = self._records_by_their_set(data["records"])
        return data

    def _plain_tables(self, names: set[str]) -> dict[str, Any]:
        data = self.model_dump(mode="json", exclude_unset=True, exclude_none=True, include=names)
        displacement = data.get("displacement", {})
        for key in ("allowable", "allowable_SLD"):
            if key in displacement:
                displacement[key] = written_allowable(displacement[key])
        return data

    def _records_by_their_set(self, records: dict[str, Any]) -> dict[str, Any]:
        """Return the fewest keys of `[records]` that give the same records again."""
        for names in (("set",), ("set", "periods")):
            keys = {name: records[name] for name in names if name in records}
            with suppress(InputError):  # the file of the set is gone
                reread = self.from_dict({"records": keys}, self.folder)
                if reread._plain_tables({"records"})["records"] == records:
                    return keys
        return {name: value for name, value in records.items() if name != "set"}

    def changed(self, keys: Mapping[str, object]) -> Self:
        """Return the case with other values for some keys.

        Parameters
        ----------
        keys : mapping
            The new value of each key, by its path, such as ``"wall.heel"`` or
            ``"backfill.layers[2].phi"``. Entries are counted from 1. A value is what a case file
            would hold: a number in m, s, kN, kPa, degrees or g, or a text with its unit. None
            removes a key. A new ``"records.set"`` replaces all of `[records]` but its `periods`.

        Returns
        -------
        Case
            A new case, validated again. It looks for its files in the same folder.

        Raises
        ------
        InputError
            If a key is not known, or if the new case is not valid.

        Examples
        --------
        >>> case = Case.from_dict({"backfill": {"unit_weight": 19, "phi": 32, "delta": 20}})
        >>> case.changed({"backfill.phi": 35, "backfill.delta": None}).to_dict()
        {'backfill': {'unit_weight': 19.0, 'phi': 35.0}}
        """
        values = {paths.path_in(type(self), key): value for key, value in keys.items()}
        if values.get(("records", "set")) is None:
            return self.with_values(values)
        replaced_keys = self.records.model_fields_set - {"periods"}
        removed: dict[paths.Path, object] = {("records", key): None for key in replaced_keys}
        return self.with_values(removed | values).with_record_set()

    def with_values(self, values: Mapping[paths.Path, object]) -> Self:
        """Return the case with other values at some paths. A new `records.set` is not read."""
        if not values:
            return self
        data = {name: getattr(self, name) for name in self.model_fields_set}
        data |= self._plain_tables({str(path[0]) for path in values})
        for path, value in values.items():
            paths.set_value(data, path, value)
        return self._validated(data, self.path, self.folder)

    def with_record_set(self) -> Self:
        """Return the case with the records and scale factors of its `records.set`, if any."""
        name = self.records.set
        if name is None:
            return self
        keys = self.records.model_dump(exclude_unset=True)
        conflicting_keys = keys.keys() - {"set", "periods"}
        if conflicting_keys:
            key = f"records.{min(conflicting_keys)}"
            raise InputError(
                Message(
                    "key_beside_record_set",
                    "{key} is given beside set, which decides it. Keep one",
                    key=key,
                )
            )
        record_set = self._read_record_set(name)

        def from_case_folder(file: str) -> str:
            return (Path(name).parent / file).as_posix()

        if record_set.files:
            keys["files"] = tuple(map(from_case_folder, record_set.files))
        if record_set.inventory:
            keys["inventory"] = from_case_folder(record_set.inventory)
        return self.model_copy(update={"records": record_set.model_copy(update=keys)})

    def _read_record_set(self, name: str) -> RecordsTable:
        try:
            content = self.as_written_in(self.folder / os.path.expanduser(name))
        except InputError as error:
            raise InputError(
                Message(
                    "record_set_unreadable", "{key}: {problem}", key="records.set", problem=error
                )
            ) from None
        records = content.records
        has_other_tables = content.model_fields_set - {"format", "title"} != {"records"}
        if has_other_tables or not (records.files or records.source) or records.set:
            raise InputError(
                Message(
                    "file_not_a_record_set",
                    "{key}: {name} must hold [records] alone, as `select` writes it",
                    key="records.set",
                    name=name,
                )
            )
        return records

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Case):
            return NotImplemented
        return dict(self) == dict(other) and self.folder.absolute() == other.folder.absolute()

    def __hash__(self) -> int:
        return hash(tuple(self))

    @property
    def path(self) -> Path | None:
        """The file that the case came from, or None."""
        return self._path

    @property
    def folder(self) -> Path:
        """The folder in which the case's other files are looked for."""
        return self._folder

    def idle(self) -> Iterable[str]:
        """Return `unused_keys()`. This is its former name."""
        return self.unused_keys()

    def record_patterns(self) -> list[Path]:
        """Return `records.files` within the case's folder, whose own name is not a pattern."""
        patterns = []
        for name in map(os.path.expanduser, self.records.files or ()):
            if os.path.exists(self.folder / name):
                patterns.append(self.folder / name)
            else:
                patterns.append(Path(glob.escape(str(self.folder)), name))
        return patterns

    def inputs(self) -> list[Path]:
        """Return the files that exist and that a study of this case may read."""
        named = [path for path in (self.path, self.site.grid_file(self.folder)) if path]
        named += [self.folder / name for name in (self.records.set, self.records.inventory) if name]
        named += self.record_patterns()
        named += [Path(glob.escape(str(path)), "**") for path in named if os.path.isdir(path)]
        matched = [Path(name) for path in named for name in glob.glob(str(path), recursive=True)]
        return [path for path in named + matched if os.path.exists(path)]

    @model_validator(mode="after")
    def _records_are_named(self) -> Self:
        is_named = self.records.files or self.records.source or self.records.set
        if self.records.model_fields_set - {"periods"} and not is_named:
            raise KeyProblemError(
                Message(
                    "record_files_missing",
                    "{key} is missing. Add it, or remove [records]",
                    key="records.files",
                )
            )
        return self

    @model_validator(mode="after")
    def _concrete_has_sections(self) -> Self:
        if self.concrete and not (self.wall and self.wall.HAS_CONCRETE_SECTIONS):
            types = [name for name, table in WALL_TABLES.items() if table.HAS_CONCRETE_SECTIONS]
            raise KeyProblemError(
                Message(
                    "concrete_not_for_this_wall",
                    "{key} is for a {types} wall. Remove it",
                    key="concrete",
                    types=listed_with_or(types),
                )
            )
        return self

    @model_validator(mode="after")
    def _impact_has_a_wall(self) -> Self:
        if self.impact and not self.wall:
            raise KeyProblemError(
                Message("impact_without_wall", "{key} is for a wall. Remove it", key="impact")
            )
        return self

    @model_validator(mode="after")
    def _approach_exists(self) -> Self:
        code = CODES[self.code]
        if self.approach is None or self.approach in code.approaches:
            return self
        values = {"key": "approach", "approach": self.approach, "design_code": code.name}
        offered = sorted(filter(None, code.approaches))
        if offered:
            raise KeyProblemError(
                Message(
                    "approach_not_in_code",
                    "{key} = {approach} is not in {design_code}. Choose {choices}",
                    choices=listed_with_or(offered),
                    **values,
                )
            )
        raise KeyProblemError(
            Message(
                "code_has_no_approaches",
                "{key} = {approach} is not in {design_code}. It has no approaches: remove the key",
                **values,
            )
        )


def _first_fault(root: type[Table], error: ValidationError) -> Message:
    try:
        return validation_message(root, error.errors()[0])
    except (RecursionError, ValueError):  # the value cannot even be quoted
        return TOO_DEEP


def _without_none(value: Any) -> Any:
    """Return a copy of nested mappings and lists, without the keys whose value is None."""
    if isinstance(value, Mapping):
        return {str(key): _without_none(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [_without_none(item) for item in value]
    return value
