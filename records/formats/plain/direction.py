"""Whether a series is horizontal or vertical, from its heading and the text around it."""

import re
from dataclasses import dataclass

from records.components import Orientation, heading_orientation, words_of
from records.facts import IF_HORIZONTAL
from records.formats.plain import direction_words
from records.formats.plain.contents import Found
from records.formats.plain.direction_words import Sign, Weight
from records.formats.plain.headings import Heading

_THIRD_AXIS = re.compile(r"([aü]|ch|channel|canale|comp\w*)[ _]?3", re.I)


@dataclass(frozen=True)
class Direction:
    """An orientation, with the warnings that say where any doubt of it comes from."""

    orientation: Orientation
    warnings: tuple[str, ...] = ()
    is_labelled: bool = False
    """Whether a line such as `Component: NS` gives it, which counts before the file's name."""
    azimuth: float | None = None


def direction_of(one: Found, kept: list[Found], sheet: str) -> Direction:
    """A lone series is horizontal unless the file says otherwise. One of several must say so."""
    heading = one.series.column.heading
    beside = [other.series.column.heading for other in kept if other.table is one.table]
    text = one.text + one.table.earlier + one.table.other_sheets
    axis = _axis_letter(heading)
    axes = direction_words.stated_axes(text)
    is_named = any(_is_named_vertical(other) for other in beside)
    if axis in axes and not is_named:
        return Direction(axes[axis], is_labelled=True)
    if _is_azimuth(heading, beside):
        return Direction("horizontal", azimuth=float(heading.label) % 360)
    sign = _sign_of(one, kept, sheet)
    titled = sign.orientation if sign and sign.weight > Weight.FAINT else None
    titled = titled or heading_orientation(sheet)
    verticals = sum(other.orientation == "vertical" for other in beside)
    if axis == "y" and not verticals:
        names_a_vertical = len(beside) > 1 and titled in ("vertical", "unknown")
        if names_a_vertical or _is_plane_model(one):
            return Direction("unknown")
    if heading.orientation == "horizontal" and titled == "vertical" and len(beside) == 1:
        return Direction("vertical" if axis else "unknown")
    if heading.orientation:
        return Direction(heading.orientation)
    if len(beside) == 1 and sign and (titled or len(kept) == 1):
        return _by_sign(sign)
    if len(kept) == 1:
        if not titled and _THIRD_AXIS.fullmatch(heading.label):
            return Direction("unknown", (_doubt(heading.line, heading.name),))
        return Direction(titled or "horizontal")
    if len(beside) == 3 and verticals == 1:
        return Direction("horizontal")
    if len(beside) == 1:
        return Direction(titled or "unknown")
    if titled == "vertical" and not any(other.orientation for other in beside):
        return Direction("vertical")
    all_horizontal = direction_words.says_all_horizontal(one.text + one.table.other_sheets)
    return Direction("horizontal" if all_horizontal else "unknown")


def _sign_of(one: Found, kept: list[Found], sheet: str) -> Sign | None:
    """The sign in the nearest text that has one, unless it is only a doubt and another is sure."""
    signs = [direction_words.titled_sign(one.titles), direction_words.sign_in(one.table.remarks)]
    if heading_orientation(sheet):
        return next((sign for sign in signs if sign and sign.weight >= Weight.TITLE), None)
    if len(kept) == 1:
        signs.append(direction_words.sign_in(one.table.earlier))
    signs.append(direction_words.sign_in(one.table.other_sheets))
    found = [sign for sign in signs if sign]
    return max(found, key=lambda sign: min(sign.weight, Weight.TITLE), default=None)


def _by_sign(sign: Sign) -> Direction:
    number, words = sign.line.number, sign.line.text.strip('#%;," \t')[:60]
    if sign.weight == Weight.FAINT:
        warning = (
            f"it is taken as horizontal, though line {number}, {words!r}, could mean the vertical. "
            'Settle it with a line such as "Component: NS" or "Component: UP"'
        )
        return Direction("horizontal", (warning,))
    if sign.weight == Weight.LABELLED or sign.orientation == "horizontal":
        has_mark = re.search(r"[:=;\t]", sign.line.text) is not None
        return Direction(sign.orientation, is_labelled=sign.weight == Weight.LABELLED and has_mark)
    if sign.orientation == "unknown":
        return Direction("unknown", (_doubt(number, words),))
    return Direction(
        "vertical", (f"it is a vertical component, by line {number}, {words!r}. {IF_HORIZONTAL}",)
    )


def _doubt(line: int, words: str) -> str:
    return f"it may be the vertical, by line {line}, {words!r}. {IF_HORIZONTAL}"


def _axis_letter(heading: Heading) -> str:
    """The x, y or z of a name such as `ay`, `acc_y` or `Y acceleration`."""
    for word in words_of(heading.label):
        letter = re.fullmatch(r"(?:ag?|acc(?:el)?|g|ü)?([xyz])", word.lower())
        if letter:
            return letter[1]
    return ""


def _is_named_vertical(heading: Heading) -> bool:
    """Whether a column is called vertical by more than a z, so that no axis can overrule it."""
    return heading_orientation(re.sub(r"[zZ](?![a-zA-Z])", "", heading.label)) == "vertical"


def _is_azimuth(heading: Heading, beside: list[Heading]) -> bool:
    """Whether this column and another are named by angles at right angles, as 000 and 090."""
    angles = [int(one.label) for one in beside if re.fullmatch(r"[0-3]\d\d", one.label)]
    if not re.fullmatch(r"[0-3]\d\d", heading.label) or len(angles) != 2:
        return False
    return max(angles) <= 360 and (angles[0] - angles[1]) % 180 == 90


def _is_plane_model(one: Found) -> bool:
    """In the output of a plane finite-element model, y points up."""
    axis = one.series.axis.heading.name if one.series.axis else ""
    words = " ".join([axis, *(line.text for line in one.text)]).lower()
    return any(word in words for word in ("plaxis", "dynamic", "flac", "quad4", "2d"))
