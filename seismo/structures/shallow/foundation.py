"""From the tables of the layers, the piles and the penetration tests to their models."""

from dataclasses import fields

from seismo.case.foundation import FoundationTable
from seismo.case.ground_layers import FoundationLayerTable
from seismo.case.liquefaction import LiquefactionTable
from seismo.case.model import Case
from seismo.case.piles import PilesTable
from seismo.checks.liquefaction import Screening
from seismo.structures import parts
from walls.ground.liquefaction import PenetrationTest
from walls.ground.soils import Compressibility, LayeredFoundation, SoilLayer, profile_of
from walls.model import Foundation, Wall
from walls.piles.model import PiledWall, PileRow, Piles, piles_of, solid_stiffness


def foundation_of(case: Case, used_defaults: parts.UsedDefaults) -> Foundation:
    """Return the soil under the base, with any layers under it."""
    table = case.foundation
    assert table is not None
    values = parts.values_with_defaults(case, "foundation", table, used_defaults)
    plain = {field.name: values[field.name] for field in fields(Foundation) if field.name in values}
    for number, layer in enumerate(table.layers, 1):
        if case.water and layer.saturated_unit_weight is None:
            used_defaults[f"foundation.layers[{number}].saturated_unit_weight"] = layer.unit_weight
    return LayeredFoundation(
        **plain,
        layers=tuple(map(_layer, table.layers)),
        bearing_resistance=table.bearing_resistance,
        shaft_friction=table.shaft_friction,
        compressibility=_compressibility(table),
    )


def _layer(table: FoundationLayerTable) -> SoilLayer:
    values = table.model_dump(exclude={field.name for field in fields(Compressibility)})
    return SoilLayer(**values, compressibility=_compressibility(table))


def _compressibility(soil: FoundationTable | FoundationLayerTable) -> Compressibility | None:
    if soil.modulus is not None:
        return Compressibility(soil.modulus)
    if soil.Cc is None or soil.e0 is None:
        return None
    return Compressibility(None, soil.Cc, soil.e0, soil.ocr, soil.Cr)


def on_piles(wall: Wall, table: PilesTable, used_defaults: parts.UsedDefaults) -> PiledWall:
    """Return the wall on its piles. A stiffness that is left out is that of a solid circle."""
    values = table.model_dump(exclude={"rows"})
    for key, stiffness in zip(("EA", "EI"), solid_stiffness(table.diameter), strict=True):
        if values[key] is None:
            values[key] = used_defaults[f"piles.{key}"] = stiffness
    rows = tuple(PileRow(row.x, row.spacing, row.rake) for row in table.rows)
    of_wall = {field.name: getattr(wall, field.name) for field in fields(wall)}
    return PiledWall(**of_wall, piles=Piles(rows=rows, **values))


def screening_of(table: LiquefactionTable, wall: Wall) -> Screening:
    """Return the penetration tests, in the ground in front of the wall."""
    tests = []
    for test in table.tests:
        if test.N1_60 is not None:
            tests.append(PenetrationTest(test.depth, "SPT", test.N1_60, test.fines))
        else:
            assert test.qc1N is not None
            tests.append(PenetrationTest(test.depth, "CPT", test.qc1N, test.fines))
    is_level_and_shallow = not wall.foundation.slope and piles_of(wall) is None
    return Screening(
        profile_of(wall), tuple(tests), table.magnitude, table.required, is_level_and_shallow
    )
