"""Whether a series is horizontal or vertical, from its heading and the text around it."""

import re
from dataclasses import dataclass

from records.components import Orientation, heading_orientation, words_of
from records.facts import IF_HORIZONTAL
from records.formats.plain import direction_words
from records.formats.plain.contents import DescribedSeries
from records.formats.plain.direction_words import Clue, Weight
from records.formats.plain.headings import Heading
from records.messages import Message

_THIRD_AXIS = re.compile(r"([aü]|ch|channel|canale|comp\w*)[ _]?3", re.I)


@dataclass(frozen=True)
class Direction:
    """An orientation, with warnings that name the line from which any uncertainty comes."""

    orientation: Orientation
    warnings: tuple[str, ...] = ()
    is_labelled: bool = False
    """True if a line such as `Component: NS` gives it. Such a line overrules the file's name."""
    azimuth: float | None = None


def direction_of(
    described: DescribedSeries, accelerations: list[DescribedSeries], sheet_name: str
) -> Direction:
    """Return the direction of one of the file's `accelerations`.

    A single series is horizontal unless the file says otherwise. One of several series is
    horizontal only if the file shows that it is.
    """
    table = described.table
    heading = described.series.column.heading
    headings = [other.series.column.heading for other in accelerations if other.table is table]
    is_alone_in_table = len(headings) == 1
    is_alone_in_file = len(accelerations) == 1

    axis = _axis_letter(heading)
    axes = direction_words.stated_axes(
        described.text + table.first_table_header + table.other_sheets
    )
    if axis in axes and not any(map(_is_named_vertical, headings)):
        return Direction(axes[axis], is_labelled=True)
    if _is_azimuth(heading, headings):
        return Direction("horizontal", azimuth=float(heading.label) % 360)

    clue = _clue_for(described, accelerations, sheet_name)
    if clue and clue.weight > Weight.WEAK:
        from_text: Orientation | None = clue.orientation
    else:
        from_text = heading_orientation(sheet_name)
    vertical_columns = sum(other.orientation == "vertical" for other in headings)
    if axis == "y" and vertical_columns == 0:
        text_names_a_vertical = len(headings) > 1 and from_text in ("vertical", "unknown")
        if text_names_a_vertical or _is_plane_model(described):
            return Direction("unknown")
    if heading.orientation == "horizontal" and from_text == "vertical" and is_alone_in_table:
        return Direction("vertical" if axis else "unknown")
    if heading.orientation:
        return Direction(heading.orientation)

    # The heading gives no direction.
    if is_alone_in_table and clue and (from_text or is_alone_in_file):
        return _from_clue(clue)
    if is_alone_in_file:
        if not from_text and _THIRD_AXIS.fullmatch(heading.label):
            return Direction("unknown", (_may_be_vertical(heading.line, heading.name),))
        return Direction(from_text or "horizontal")
    if len(headings) == 3 and vertical_columns == 1:
        return Direction("horizontal")
    if is_alone_in_table:
        return Direction(from_text or "unknown")
    if from_text == "vertical" and not any(other.orientation for other in headings):
        return Direction("vertical")
    all_horizontal = direction_words.says_all_horizontal(described.text + table.other_sheets)
    return Direction("horizontal" if all_horizontal else "unknown")


def _clue_for(
    described: DescribedSeries, accelerations: list[DescribedSeries], sheet_name: str
) -> Clue | None:
    """Return the clue in the nearest text that has one.

    A weak or doubtful clue gives way to a stronger one that is further away.
    """
    clues = [
        direction_words.clue_in_titles(described.titles),
        direction_words.clue_in(described.table.remarks),
    ]
    if heading_orientation(sheet_name):
        return next((clue for clue in clues if clue and clue.weight >= Weight.TITLE), None)
    if len(accelerations) == 1:
        clues.append(direction_words.clue_in(described.table.first_table_header))
    clues.append(direction_words.clue_in(described.table.other_sheets))
    present = [clue for clue in clues if clue]
    return max(present, key=lambda clue: min(clue.weight, Weight.TITLE), default=None)


def _from_clue(clue: Clue) -> Direction:
    """Return the direction that a clue gives, with a warning if the user should confirm it."""
    number, words = clue.line.number, clue.line.text.strip('#%;," \t')[:60]
    if clue.weight == Weight.WEAK:
        warning = Message(
            "horizontal_despite_title",
            "it is taken as horizontal, though line {line}, {text!r}, could mean the vertical. "
            'State the direction with a line such as "Component: NS" or "Component: UP"',
            line=number,
            text=words,
        )
        return Direction("horizontal", (warning,))
    if clue.weight == Weight.LABELLED or clue.orientation == "horizontal":
        has_mark = re.search(r"[:=;\t]", clue.line.text) is not None
        return Direction(clue.orientation, is_labelled=clue.weight == Weight.LABELLED and has_mark)
    if clue.orientation == "unknown":
        return Direction("unknown", (_may_be_vertical(number, words),))
    warning = Message(
        "vertical_by_title",
        "it is a vertical component, by line {line}, {text!r}. {remedy}",
        line=number,
        text=words,
        remedy=IF_HORIZONTAL,
    )
    return Direction("vertical", (warning,))


def _may_be_vertical(line: int, words: str) -> Message:
    """Return the warning for a series that some words of the file may mark as the vertical."""
    return Message(
        "possibly_vertical_by_title",
        "it may be the vertical, by line {line}, {text!r}. {remedy}",
        line=line,
        text=words,
        remedy=IF_HORIZONTAL,
    )


def _axis_letter(heading: Heading) -> str:
    """Return the x, y or z of a name such as `ay`, `acc_y` or `Y acceleration`."""
    for word in words_of(heading.label):
        letter = re.fullmatch(r"(?:ag?|acc(?:el)?|g|ü)?([xyz])", word.lower())
        if letter:
            return letter[1]
    return ""


def _is_named_vertical(heading: Heading) -> bool:
    """Return whether a column is called vertical by more than a z.

    A statement about the axes cannot overrule such a name.
    """
    return heading_orientation(re.sub(r"[zZ](?![a-zA-Z])", "", heading.label)) == "vertical"


def _is_azimuth(heading: Heading, headings: list[Heading]) -> bool:
    """Return whether this column and another have perpendicular azimuths as names: 000, 090."""
    angles = [int(other.label) for other in headings if re.fullmatch(r"[0-3]\d\d", other.label)]
    if not re.fullmatch(r"[0-3]\d\d", heading.label) or len(angles) != 2:
        return False
    return max(angles) <= 360 and (angles[0] - angles[1]) % 180 == 90


def _is_plane_model(described: DescribedSeries) -> bool:
    """Return whether the text suggests a plane finite-element model, in which y points up."""
    axis = described.series.axis.heading.name if described.series.axis else ""
    words = " ".join([axis, *(line.text for line in described.text)]).lower()
    return any(word in words for word in ("plaxis", "dynamic", "flac", "quad4", "2d"))
