"""From a case to the wall and the ground that the finite-element solver takes."""

from dataclasses import replace
from itertools import accumulate

from seismo.case.column import ColumnTable
from seismo.case.dynamic import DynamicTable
from seismo.case.model import Case
from seismo.errors import InputError
from seismo.messages import Message
from walls.dynamic.ground import Ground, Stratum
from walls.dynamic.storage import GRAVITY
from walls.model import Wall, Water

ELEMENTS_IN_HEIGHT, FEWEST_ELEMENTS_IN_HEIGHT = 16, 2
EXTENT, LEAST_EXTENT = 10, 2  # of H
POROSITY = 0.4
PERMEABILITY = {"impervious": 1e-5, "pervious": 1e-3}  # m/s, by water.fill


def model_inputs(case: Case, wall: Wall) -> tuple[Wall, Ground, DynamicTable]:
    """Return the wall with its water table, its ground, and `[dynamic]` with every default."""
    table = case.dynamic or DynamicTable()
    height = wall.section.crest[1]
    base = table.base or ("column" if case.column else "rigid")
    size = table.element_size or height / ELEMENTS_IN_HEIGHT
    extent = table.extent or EXTENT * height
    _require_sizes(size, extent, height)
    if base == "column":
        column = _required_column(case, table)
        strata, impedance = _strata(column, height, size), _rock_impedance(column)
    else:
        strata, impedance = (Stratum(0.0, _required_vs(table)),), None
    if case.column:
        wall = _with_water_of(case.column, case, wall)
    ground = Ground(strata, size, extent, impedance, table.soil, table.poisson)
    filled = table.model_copy(update={"base": base, "element_size": size, "extent": extent})

    if max(wall.water.behind, wall.water.front) <= -ground.depth:
        _refuse_keys_of_water(table)
        return replace(wall, water=Water()), ground, filled
    _require_level_water(wall)
    permeability = table.permeability
    if permeability is None:
        permeability = PERMEABILITY[wall.water.fill]
    water = {"porosity": table.porosity or POROSITY, "permeability": permeability}
    ground = replace(ground, porosity=water["porosity"], permeability=permeability)
    return wall, ground, filled.model_copy(update=water)


def _require_sizes(size: float, extent: float, height: float) -> None:
    if size > height / FEWEST_ELEMENTS_IN_HEIGHT:
        raise InputError(
            Message(
                "dynamic_element_too_large",
                "dynamic.element_size ({size:g} m) is over half of the wall's height. Give "
                "H/8 = {most:.3g} m or less",
                size=size,
                most=height / 8,
            )
        )
    if extent < LEAST_EXTENT * height:
        raise InputError(
            Message(
                "dynamic_extent_too_small",
                "dynamic.extent ({extent:g} m) leaves no room for the soil to fail. Give at least "
                "2 H = {least:g} m, or remove it for 10 H",
                extent=extent,
                least=LEAST_EXTENT * height,
            )
        )


def _required_vs(table: DynamicTable) -> float:
    if table.vs is None:
        raise InputError(
            Message(
                "dynamic_vs_missing",
                "dynamic.vs is missing. On a rigid base, give the fill's shear-wave velocity "
                "under [dynamic]. For a wall on soil, give [column]",
            )
        )
    return table.vs


def _required_column(case: Case, table: DynamicTable) -> ColumnTable:
    if case.column is None:
        raise InputError(
            Message(
                "dynamic_column_missing",
                'dynamic.base = "column" needs [column]. Add it, or choose "rigid"',
            )
        )
    if table.vs is not None:
        raise InputError(
            Message(
                "dynamic_vs_beside_column",
                "dynamic.vs is given, but [column] gives each layer's vs. Remove it, or set "
                'dynamic.base = "rigid"',
            )
        )
    return case.column


def _strata(column: ColumnTable, height: float, size: float) -> tuple[Stratum, ...]:
    """Return the column's layers, which start at the top of the fill."""
    depths = list(accumulate(layer.thickness for layer in column.layers))
    if depths[-1] < height + size / 2:
        raise InputError(
            Message(
                "dynamic_column_too_short",
                "column.layers are {depth:g} m thick from the top of the fill, and leave no soil "
                "under a wall that retains {height:g} m. Add the layers below it. For a wall on "
                'rock, set dynamic.base = "rigid"',
                depth=depths[-1],
                height=height,
            )
        )
    pairs = zip(depths, column.layers, strict=True)
    return tuple(Stratum(height - depth, layer.vs) for depth, layer in pairs)


def _rock_impedance(column: ColumnTable) -> float | None:
    """Return rho Vs of the rock. A motion within the profile is that of the base itself."""
    if column.applied_as == "within":
        return None
    return column.bedrock.unit_weight / GRAVITY * column.bedrock.vs


def _with_water_of(column: ColumnTable, case: Case, wall: Wall) -> Wall:
    """Return the wall with the column's water table, unless `[water]` gives it one."""
    if case.water or column.water_depth is None:
        return wall
    level = wall.section.crest[1] - column.water_depth
    if level > wall.foundation.embedment:
        raise InputError(
            Message(
                "dynamic_column_water_high",
                "column.water_depth puts the water above the ground in front of the wall. Give "
                "its level on both sides in [water]",
            )
        )
    return replace(wall, water=Water(level, level))


def _refuse_keys_of_water(table: DynamicTable) -> None:
    for key in ("porosity", "permeability"):
        if getattr(table, key) is not None:
            raise InputError(
                Message(
                    "dynamic_key_needs_water",
                    "dynamic.{key} is for saturated soil, and the model has none. Give [water], "
                    "or remove it",
                    key=key,
                )
            )


def _require_level_water(wall: Wall) -> None:
    if wall.water.behind != wall.water.front:
        raise InputError(
            Message(
                "dynamic_seepage_not_modelled",
                "water.behind and water.front differ, and steady seepage is not modelled in the "
                "dynamic analysis. Give one level on both sides, or use `seismo check`",
            )
        )
