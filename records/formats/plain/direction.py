"""Whether a series is horizontal or vertical, from its heading and the text around it."""

from records.components import Orientation, heading_orientation
from records.formats.plain import header
from records.formats.plain.contents import Found


def orientation_of(one: Found, kept: list[Found], sheet: str) -> Orientation:
    """A lone series is horizontal unless the file says otherwise. One of several must say so."""
    heading = one.series.column.heading
    titled = header.titled_direction(one.titles) or header.stated_direction(one.table.remarks)
    titled = titled or heading_orientation(sheet)
    if len(kept) == 1:
        titled = titled or header.stated_direction(one.table.earlier)
    beside = [other.series.column.heading for other in kept if other.table is one.table]
    verticals = sum(other.orientation == "vertical" for other in beside)
    last_word = heading.label.lower().replace("_", " ").split()[-1:]
    if last_word in (["y"], ["ay"]) and not verticals and _is_plane_model(one):
        return "unknown"
    if heading.orientation == "horizontal" and titled == "vertical" and len(beside) == 1:
        return "vertical" if last_word in (["x"], ["y"]) else "unknown"
    if heading.orientation:
        return heading.orientation
    if len(kept) == 1:
        return titled or "horizontal"
    if len(beside) == 3 and verticals == 1:
        return "horizontal"
    if len(beside) == 1:
        return titled or "unknown"
    if titled == "vertical" and not any(other.orientation for other in beside):
        return "vertical"
    return "horizontal" if header.says_all_horizontal(one.text) else "unknown"


def _is_plane_model(one: Found) -> bool:
    """In the output of a plane finite-element model, y points up."""
    axis = one.series.axis.heading.name if one.series.axis else ""
    words = " ".join([axis, *(line.text for line in one.text)]).lower()
    return any(word in words for word in ("plaxis", "dynamic", "flac", "quad4", "2d"))
