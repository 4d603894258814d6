"""From a case to a wall with stages, its bonds and its section."""

from collections.abc import Iterator
from dataclasses import replace
from math import inf, pi, radians, sin

from seismo.case.anchors import AnchorTable
from seismo.case.backfill import BackfillLayerTable, BackfillTable
from seismo.case.embedded_wall import EmbeddedTable
from seismo.case.model import Case
from seismo.case.quantities import both_given
from seismo.codes.staged import STAGED_RULES
from seismo.errors import InputError
from seismo.messages import Message, listed_with_or, phrase, prefixed
from seismo.structures import parts
from seismo.structures.embedded.provisos import USUAL_EXTENSION
from walls import WallError
from walls.embedded import EmbeddedWall
from walls.model import GroundLoad
from walls.staged import Stage, StagedWall, Support
from walls.staged.resistances import STEEL_MODULUS, Bond, SteelSection
from walls.staged.validation import require_covered


def staged_of(
    case: Case, table: EmbeddedTable, wall: EmbeddedWall, defaults: parts.UsedDefaults
) -> StagedWall:
    """Return the wall on springs. The defaults that it takes are added to `defaults`."""
    fill = case.backfill
    assert fill is not None
    problem = next(_problems(case, table), None)
    if problem:
        raise InputError(problem)
    local_loads = tuple(load for load in wall.backfill.loads if load.name != parts.SURCHARGE)
    wall = replace(wall, anchor=None, backfill=replace(wall.backfill, loads=local_loads))
    if table.pile_spacing:
        pile_weight = table.unit_weight * pi * table.thickness**2 / 4
        wall = replace(wall, weight=pile_weight / table.pile_spacing)
    psi1 = 1.0 if fill.surcharge_psi1 is None else fill.surcharge_psi1
    if (
        any(stage.surcharge for stage in table.stages)
        and "surcharge_psi2" not in fill.model_fields_set
    ):
        defaults["backfill.surcharge_psi2"] = fill.surcharge_psi2
    soils = list(parts.soil_tables(case))
    staged = StagedWall(
        wall,
        _bending_stiffness(table),
        tuple(_subgrade(place, soil, fill) for place, soil in soils),
        tuple(_at_rest(place, soil, fill, defaults) for place, soil in soils),
        tuple(_stages(table)),
        tuple(_supports(table, defaults)),
        GroundLoad(parts.SURCHARGE, fill.surcharge, psi2=fill.surcharge_psi2, psi1=psi1),
        table.pile_spacing,
    )
    try:
        require_covered(staged)
    except WallError as error:
        raise InputError(_under_wall(error)) from None
    return staged


def _under_wall(error: WallError) -> Message:
    """Return the error with its key in full, as in "wall.stages[2].depth"."""
    message: Message = error.args[0]
    key = message.values.get("key", "")
    if not key.startswith(("stages", "anchors")):
        return prefixed("wall", error)
    values = {**message.values, "key": f"wall.{key}"}
    return type(message)(message.code, message.template, **values)


def require_code_covered(case: Case) -> None:
    """Refuse a code whose rules for a wall with stages are not known here."""
    if case.code not in STAGED_RULES:
        codes = listed_with_or([f'"{name}"' for name in STAGED_RULES])
        raise InputError(
            Message(
                "code_not_for_staged_wall",
                'wall.stages is not covered under code = "{code}". Use {codes}',
                code=case.code,
                codes=codes,
            )
        )


def bond_of(table: AnchorTable) -> Bond | None:
    """Return the anchor's bond, if it is given."""
    if table.bond_length and table.bond_diameter and table.bond_stress:
        return Bond(table.bond_length, table.bond_diameter, table.bond_stress)
    return None


def steel_of(case: Case, table: EmbeddedTable) -> SteelSection | None:
    """Return the section of a metre of steel wall, if it is given."""
    steel, spacing = table.steel, table.pile_spacing or 1.0
    if steel is None:
        return None
    shear_area = steel.shear_area / spacing if steel.shear_area else None
    fyd = steel.fyk / STAGED_RULES[case.code].steel
    return SteelSection(steel.section_modulus / spacing, shear_area, fyd)


def _problems(case: Case, table: EmbeddedTable) -> Iterator[Message]:
    """Yield an error for each key that cannot be honoured."""
    assert case.backfill is not None
    is_given = {
        "wall.extension": table.extension != USUAL_EXTENSION,
        "backfill.crack_water": case.backfill.crack_water,
        "seismic.kv": case.seismic.kv,
        "seismic.increment_height": case.seismic.increment_height,
        "assumptions.critical_kv_ratio": case.assumptions.critical_kv_ratio,
    }
    for number, anchor in enumerate(table.anchors, 1):
        is_given[f"wall.anchors[{number}].force"] = anchor.force
        if anchor.permanent is not None and not anchor.bond_length:
            yield _needs(f"wall.anchors[{number}].permanent", "bond_length")
    for key, value in is_given.items():
        if value:
            yield Message(
                "staged_wall_option_not_covered",
                "{key} is not for a wall with stages. Remove it",
                key=key,
            )
    for number, stage in enumerate(table.stages, 1):
        for key in ("water_behind", "water_front"):
            if getattr(stage, key) is not None and case.water is None:
                yield _needs(f"wall.stages[{number}].{key}", "[water]")
    if table.pile_spacing and table.pile_spacing < table.thickness / 2:
        yield Message(
            "piles_too_close",
            "wall.pile_spacing is less than half of wall.thickness, which is the piles' diameter. "
            "Give the distance between their axes",
        )
    yield from _problems_of_section(case, table)


def _problems_of_section(case: Case, table: EmbeddedTable) -> Iterator[Message]:
    concrete, bars = case.concrete, table.pile_bars
    if concrete and table.steel:
        yield both_given("wall.steel", "[concrete]")
    if bars and not table.pile_spacing:
        yield _needs("wall.pile_bars", "wall.pile_spacing")
    if bars and not concrete:
        yield _needs("wall.pile_bars", "[concrete]")
    if not (concrete and table.pile_spacing):
        return
    for key in sorted(concrete.model_fields_set - {"fck", "fyk", "axis_distance"}):
        full_key = f"concrete.{key}"
        yield Message(
            "concrete_key_not_for_piles",
            "{key} is for a diaphragm, and not for circular piles. Remove it, and give "
            "wall.pile_bars",
            key=full_key,
        )
    if bars is None:
        yield _needs("[concrete]", "wall.pile_bars")
        return
    ring = pi * (table.thickness - 2 * concrete.axis_distance)
    has_cover = concrete.axis_distance > bars.diameter / 2 + bars.hoop_diameter
    if ring < 2 * bars.count * bars.diameter or not has_cover:
        yield Message(
            "pile_bars_do_not_fit",
            "wall.pile_bars do not fit: the bars need a gap of one diameter between them, and "
            "room for the hoops within concrete.axis_distance. Give fewer or thinner bars",
        )


def _needs(key: str, other: str) -> Message:
    return Message(
        "staged_key_needs_other",
        "{key} needs {other} on this wall. Give both, or neither",
        key=key,
        other=other,
    )


def _bending_stiffness(table: EmbeddedTable) -> float:
    """Return EI in kNm2/m."""
    if table.EI:
        return table.EI
    if table.steel:
        return STEEL_MODULUS * table.steel.inertia / (table.pile_spacing or 1.0)
    assert table.modulus is not None
    if table.pile_spacing:
        return table.modulus * pi * table.thickness**4 / 64 / table.pile_spacing
    return table.modulus * table.thickness**3 / 12


def _subgrade(place: str, soil: BackfillTable | BackfillLayerTable, fill: BackfillTable) -> float:
    subgrade = soil.subgrade or fill.subgrade
    if subgrade is None:
        raise InputError(
            Message(
                "subgrade_missing",
                "{place}.subgrade is missing. A wall with stages needs the constant of each "
                "soil's springs, in kN/m3",
                place=place,
            )
        )
    return subgrade


def _at_rest(
    place: str,
    soil: BackfillTable | BackfillLayerTable,
    fill: BackfillTable,
    defaults: parts.UsedDefaults,
) -> float:
    """Return K0: the soil's own, that of `[backfill]`, or 1 - sin(phi), which is 1 with cu."""
    K0 = soil.K0 or fill.K0
    if K0 is None:
        K0 = 1 - sin(radians(soil.phi or 0.0))
        defaults[f"{place}.K0"] = round(K0, 4)
    return K0


def _stages(table: EmbeddedTable) -> Iterator[Stage]:
    for number, stage in enumerate(table.stages, 1):
        yield Stage(
            stage.name or phrase("stage {number}", number=number),
            stage.depth,
            tuple(row - 1 for row in stage.install or ()),
            tuple(row - 1 for row in stage.remove or ()),
            stage.surcharge,
            stage.water_behind,
            stage.water_front,
        )


def _supports(table: EmbeddedTable, defaults: parts.UsedDefaults) -> Iterator[Support]:
    """Yield the supports. Each yields at its capacity or its least bond, whichever is less."""
    for number, (row, anchor) in enumerate(
        zip(table.anchors, parts.anchors(table), strict=True), 1
    ):
        bond = bond_of(row)
        if row.preload is None:
            defaults[f"wall.anchors[{number}].preload"] = 0.0
        if bond and row.permanent is None:
            defaults[f"wall.anchors[{number}].permanent"] = True
        stiffness = row.stiffness
        if stiffness is None:
            assert row.EA is not None
            assert row.free_length is not None
            stiffness = row.EA / row.free_length
        if row.prop:  # its length gave its stiffness, and has no wedge to clear
            anchor = replace(anchor, free_length=None)
        capacity = min(row.capacity or inf, bond.least if bond else inf)
        yield Support(anchor, stiffness, row.preload or 0.0, capacity)
