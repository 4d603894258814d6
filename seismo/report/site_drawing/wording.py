"""What a drawing says in words: its verdict, its materials and its notes."""

from collections.abc import Iterator

from seismo.messages import Message, joined, phrase
from seismo.report import words
from seismo.studies.draw import DrawResult
from walls.concrete.materials import MPA
from walls.detailing.bond import LARGEST_THIN_BAR, MANDRELS
from walls.detailing.marks import STOCK_LENGTH

CUBE_STRENGTHS: dict[float, int] = {
    **{12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37},
    **{32: 40, 35: 45, 40: 50, 45: 55, 50: 60},
}
"""The second number of each strength class, by its fck in MPa (NTC Tab. 4.1.I)."""


def headline(result: DrawResult) -> Message:
    """Return the verdict in a few words. Only a wall that passes with all its bars says PASS."""
    if not result.passed:
        return phrase("FAIL: NOT FOR CONSTRUCTION")
    if not result.complete:
        return phrase("INCOMPLETE: BARS ARE MISSING")
    return phrase("PASS with provisos") if result.provisos else words.PASS


def verdict_sentence(result: DrawResult) -> Message:
    """Return the check that governs, or the reason why a wall that passes its checks fails."""
    if result.check.passed and not result.passed:
        return phrase("The checks pass, but a bar has no room for its anchorage.")
    return phrase("Checks: {verdict}.", verdict=words.verdict(result.check))


def verdict_notes(result: DrawResult) -> Iterator[Message]:
    """Yield the checks that fail, the provisos of a pass, and what is not checked."""
    checked = result.check
    failing = [check.label for check in checked.checks if not (check.passed or check.replaced_by)]
    if failing:
        yield phrase("Checks that fail: {checks}.", checks=joined(dict.fromkeys(failing)))
    if checked.passed:
        for proviso in result.provisos:
            yield phrase("Proviso: {text}.", text=proviso)
    if result.not_checked:
        yield phrase("Not checked: {subjects}.", subjects=joined(result.not_checked))


def materials(result: DrawResult) -> Iterator[Message]:
    """Yield the strengths, the cover and the unit weight on which the checks rest."""
    case = result.case
    assert case.wall is not None
    yield phrase("Unit weight of the wall: {weight:g} kN/m³.", weight=case.wall.unit_weight)
    table = case.concrete
    if table is None:
        return
    fck = table.fck / MPA
    if fck in CUBE_STRENGTHS:
        yield phrase("Concrete: class C{fck:g}/{cube}.", fck=fck, cube=CUBE_STRENGTHS[fck])
    else:
        yield phrase("Concrete: fck = {fck:g} MPa.", fck=fck)
    yield phrase("Ribbed steel: fyk = {fyk:g} MPa.", fyk=table.fyk / MPA)
    if table.exposure:
        yield phrase("Exposure class: {exposure}.", exposure=table.exposure)
    axis = round(1000 * table.axis_distance, 1)
    yield phrase("The axis of the main bars lies {axis:g} mm from each face.", axis=axis)
    covers = {bar.diameter: axis - bar.diameter / 2 for bar in result.bars if bar.role == "main"}
    if covers:
        each = (
            phrase("{cover:g} mm over Ø{diameter:g}", cover=cover, diameter=diameter)
            for diameter, cover in sorted(covers.items())
        )
        yield phrase("Cover: {covers}.", covers=joined(each, "; "))


def notes(result: DrawResult) -> Iterator[str]:
    """Yield how to read the drawing, and then the wall's own notes."""
    yield phrase("Dimensions are in cm, and diameters in mm.")
    if result.bars:
        yield phrase(
            "Legs are measured along the axis of the bar, from corner to corner. Bend on a mandrel "
            "of {thin}Ø up to Ø{largest}, and of {thick}Ø above it.",
            thin=MANDRELS[0],
            largest=LARGEST_THIN_BAR,
            thick=MANDRELS[1],
        )
        yield phrase(
            "Bars along the wall come in lengths of {stock:g} m: stagger their laps. Their L is a "
            "metre with its share of the laps. Spacers, ties and waste are not counted.",
            stock=STOCK_LENGTH,
        )
        yield phrase("Distribution bars follow detailing rules, and are not checked for any force.")
    yield from result.notes
    yield phrase("Drains, movement joints and the blinding layer are not drawn.")
