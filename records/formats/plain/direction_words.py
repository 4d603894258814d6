"""What the text of a file says of the direction of its samples, and how sure that is.

A labelled statement, such as `Component: UP`, overrules a title. In a title, the meaning of a word
depends on its neighbours: `vertical` describes the samples in "vertical acceleration", but not in
"vertical wall".
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import groupby

from records.components import PROVINCE, Orientation, heading_orientation, named_vertical
from records.formats.plain import header
from records.formats.plain.cells import Line

_MOTION = re.compile(
    r"acc\w*|comp(onent[eis]?)?|mot[oi]|motions?|sism[ai]|terremoto|earthquake|shaking|input"
    r"|record\w*|registraz\w+|segnal[ei]|signals?|dat[ai]|stori[ae]|histor\w+|time|ground|seismic"
    r"|azione|sismica|channel|canale|dire[cz]\w+|axis|asse|sensore?"
).pattern
_STRUCTURE_WORDS = re.compile(
    r"mur[oi]|paret[ei]|parament[oi]|fronte|scav[oi]|parati[ae]|pian[oi]|sezione|dreni|pal[oi]"
    r"|tiranti|caric[oh]i?|giunt[oi]|ramp[ae]|pil[ae]|tratto|lotto|tipo|zona|classe"
    r"|walls?|face|stem|cut|plane|section|drains?|piles?|loads?|array|datum|stress|effective"
    r"|pier|type|zone|class|intensity|mcs"
).pattern
_OF_A_STRUCTURE = re.compile(
    rf"\b(?:(?:{_STRUCTURE_WORDS}) vertical[ei]\b|vertical (?:{_STRUCTURE_WORDS})\b(?! acc)"
    rf"|(?:{_STRUCTURE_WORDS}) (?-i:V)\b|zon[ae] z\b"
    r"|verticale (?:sismica|stratigrafica|di (?:indag|calc|anal)))",
    re.I,
)
_KEY = re.compile(
    r"(?<![a-z])(?P<key>comp(?:onent[eis]?)?|cmp|orient\w*|dire[cz]\w*|dir|chan(?:nel)?|canale|axis"
    r"|asse|stream|azimuth?)(?![a-z])(?P<mark>[\s.:=;,|\"]*)(?P<value>(?:[^\s,;:=]+[ ,]*){1,3})",
    re.I,
)
_FILE = re.compile(r"(?<![\w.-])[\w.-]+\.[a-z]\w{1,3}(?![\w.\\/])", re.I)
_DIP = re.compile(r"\bdip\W+90\b|\bcmpinc\W+(0|180)(\.0*)?(?![.\d])", re.I)
_ADJECTIVE = re.compile(r"\bvert(?:ical[ei]?|ikal)?\b", re.I)
_VERTICAL_MOTION = re.compile(
    rf"\b(?:{_MOTION})\.? (?:{_ADJECTIVE.pattern}|\(ud\)|[zv]\W*$)"
    rf"|{_ADJECTIVE.pattern}\.? (?:{_MOTION})\b(?<!verticale sismica)",
    re.I,
)
_VERTICAL_CODE = re.compile(
    r"(?i:\bsussultori|\bup\W?down\b|\balto\W?basso\b|\bu[-/]?d[12]?\b|\b[HBE][NLGH]Z\b"
    r"|\bz[- ](comp|dir|ax|acc)|\bacc\w*\.? [zv]\b(?! ?=)|[\[(](z|up)[\])])"
    r"|\b(UP|DWN|VRT)\b(?! TO\b)|\bV[- ](?i:comp|dir)|[\[(]V[\])]\W*$"
    r"|[ ,-](Z|Up)\W*$|(?i:(?<!set)(?<!back))[ ,-](a? ?z|up)\W*$"
    r"|(^\W*|[,-] ?|[A-Z\d] )V\W*$"
)
_OTHER_WORD = re.compile(r" (?!(at|of|from|del\w*|di|in)\b)([a-z]|\d\b)")
_LAST_V = re.compile(r"(\S+) V\W*$")  # which may be a Roman five
_HORIZONTAL = re.compile(r"(?i:\bhorizontal|\borizzontal)|\b(N-?S|E-?[WO]|W-?E|[HBE][NLGH][NE])\b")
_OTHER_HORIZONTAL = re.compile(rf"horizontal (?!(?:{_MOTION}|and|or)\b)[a-z]+", re.I)
_ALL_HORIZONTAL = re.compile(r"\bhorizontal \w+s\b|\borizzontali\b", re.I)
_AXIS_OR_DIRECTION = re.compile(
    r"\ba?(?P<axis>[xyz])\b(?! ?[=:]? ?[-+]?\d)"
    rf"|(?P<vertical>{_ADJECTIVE.pattern}|\bup(?:wards?)?\b|\bu-?d\b|verso l.alto)"
    r"|(?P<horizontal>\b(?:horizontal|orizzontal[ei]|n-?s|e-?[wo])\b)",
    re.I,
)
_JOINING = re.compile(  # what may stand between an axis and its direction
    rf"(?:[\s=:(),;>-]|\b(?:{_MOTION}|is|are|è|e'|the|il|la|l'|positiv[eoa]|point\w+|along|lungo"
    r"|in|assi|axes)(?!\w))*",
    re.I,
)
_LONGEST_JOINING = 40  # characters


class Weight(IntEnum):
    """How much a clue counts. Only the strongest clues of a text are used."""

    WEAK = 1
    """The words most likely mean something else, so they only give a warning."""
    DOUBTFUL = 2
    TITLE = 3
    LABELLED = 4


@dataclass(frozen=True)
class Clue:
    """A direction, and the line that gives it."""

    orientation: Orientation
    weight: Weight
    line: Line


def clue_in(lines: Sequence[Line]) -> Clue | None:
    """Return the strongest clue of a text. If two of that weight disagree, it is `unknown`."""
    axes = stated_axes(lines)
    clues = [clue for line in lines for clue in _clues(line, axes)]
    if not clues:
        return None
    weight = max(clue.weight for clue in clues)
    strongest = [clue for clue in clues if clue.weight == weight]
    first = next((clue for clue in strongest if clue.orientation != "horizontal"), strongest[0])
    if len({clue.orientation for clue in strongest}) > 1:
        return Clue("unknown", weight, first.line)
    return first


def clue_in_titles(titles: list[Line]) -> Clue | None:
    """Return the clue in a header or, if it has none, in the heading of its single column."""
    clue = clue_in(titles)
    if clue is not None and clue.weight >= Weight.TITLE:
        return clue
    if titles and _plain_words(titles[-1]) == _without_other_meanings(_plain_words(titles[-1])):
        for direction in ("vertical", "horizontal"):
            if header.component_heading(titles, direction):
                return Clue(direction, Weight.TITLE, titles[-1])
    return clue


def says_all_horizontal(lines: Sequence[Line]) -> bool:
    """Return whether the text says that several records are horizontal.

    A bare NS is not enough, because it may describe only one of them.
    """
    clue = clue_in(lines)
    plural = any(_ALL_HORIZONTAL.search(line.text) for line in lines)
    return plural and clue is not None and clue.orientation == "horizontal"


def stated_axes(lines: Sequence[Line]) -> dict[str, Orientation]:
    """Return the directions of x, y and z that the text gives. Only one is the vertical.

    >>> stated_axes([Line(1, "Asse Y verticale", [])])
    {'y': 'vertical', 'x': 'horizontal', 'z': 'horizontal'}
    """
    axes: dict[str, Orientation] = {}
    for line in lines:
        for axis, direction in _axes_in(_without_other_meanings(_plain_words(line))):
            axes[axis] = direction if axes.get(axis, direction) == direction else "unknown"
    verticals = [axis for axis, direction in axes.items() if direction == "vertical"]
    if len(verticals) > 1:
        return axes | dict.fromkeys(verticals, "unknown")
    if not verticals:  # z points up until another axis is said to
        axes.pop("z", None)
        return axes
    return axes | {axis: "horizontal" for axis in "xyz" if axis not in axes}


def _axes_in(words: str) -> Iterator[tuple[str, Orientation]]:
    """Yield each axis that the words name, with its direction.

    Each run of axes goes with the run of directions that follows it, or that leads it.
    """
    matches = _AXIS_OR_DIRECTION.finditer(words)
    runs = [list(run) for _, run in groupby(matches, key=lambda match: match.lastgroup == "axis")]
    clauses = re.split(r"[,;.] ", words)
    if len(runs) % 2 and len(clauses) > 1:  # the order changes, as in "vertical Y, X horizontal"
        for clause in clauses:
            yield from _axes_in(clause)
        return
    for first, second in zip(runs[::2], runs[1::2], strict=False):
        between = words[first[-1].end() : second[0].start()]
        if len(between) > _LONGEST_JOINING or not _JOINING.fullmatch(between):
            continue
        axes, directions = (first, second) if first[0]["axis"] else (second, first)
        if len(directions) != len(axes):
            is_shared = _agree(directions) and (len(axes) == 1 or directions[0]["horizontal"])
            directions = [directions[0]] * len(axes) if is_shared else []
        for axis, direction in zip(axes, directions, strict=False):
            yield axis["axis"].lower(), "vertical" if direction["vertical"] else "horizontal"


def _agree(directions: list[re.Match[str]]) -> bool:
    """Return whether the matches all name the same direction."""
    return len({direction.lastgroup for direction in directions}) == 1


def _plain_words(line: Line) -> str:
    """Return a line's text with blanks for underscores, and without separators at its end."""
    return line.text.replace("_", " ").rstrip(';,\t" ')


def _without_other_meanings(words: str) -> str:
    """Return the words without those that describe the works or the province of Udine."""
    if _VERTICAL_MOTION.search(words):
        return words
    return PROVINCE.sub(" * ", _OF_A_STRUCTURE.sub(" * ", words))


def _clues(line: Line, axes: dict[str, Orientation]) -> Iterator[Clue]:
    """Yield every clue to the direction in one line."""
    all_words = _plain_words(line)
    words = _without_other_meanings(all_words)
    if _DIP.search(words):
        yield Clue("vertical", Weight.LABELLED, line)
    axis_directions = dict(_axes_in(words))
    if len(axis_directions) > 1 or "vertical" in axis_directions.values():
        # The line states a convention for the axes, or the axis of this record.
        for direction in axis_directions.values():
            yield Clue(direction, Weight.TITLE, line)
        if len(axis_directions) == 1:
            for key in _KEY.finditer(words):
                if key["key"].lower() not in ("axis", "asse"):
                    yield from _labelled_clues(key, line, axes)
        return
    for key in _KEY.finditer(words):
        yield from _labelled_clues(key, line, axes)
    yield from _title_clues(words, line)
    if words != all_words and (
        PROVINCE.search(all_words) or re.search(r"\bV$|(?i:\bacc)", all_words)
    ):
        yield Clue("horizontal", Weight.WEAK, line)


def _labelled_clues(key: re.Match[str], line: Line, axes: dict[str, Orientation]) -> Iterator[Clue]:
    """Yield the clue in a labelled value, such as `Component: UP`.

    A remark in brackets counts only where the value before it names no direction.
    """
    directions = _directions_in(key["value"].partition("(")[0], axes)
    if not directions:
        directions = _directions_in(key["value"], axes)
    if len(directions) > 1:
        yield Clue("unknown", Weight.TITLE, line)
    elif directions:
        yield Clue(directions.pop(), Weight.LABELLED, line)
    elif key["key"].lower().startswith("comp") and re.search("[:=;\t]", key["mark"]):
        value = key["value"].strip(' ,"')
        if value == "3":
            yield Clue("unknown", Weight.DOUBTFUL, line)
        elif value.isalpha():
            yield Clue("horizontal", Weight.WEAK, line)


def _directions_in(value: str, axes: dict[str, Orientation]) -> set[Orientation]:
    """Return the directions that the value of a label names."""
    first, *others = re.split(r"[ ,]+", value.strip(" ,"))
    names = [first, *(word for word in others if word.isupper() or len(word) > 3)]
    directions = [axes.get(name.lower()) or heading_orientation(name) for name in names]
    return {direction for direction in directions if direction}


def _title_clues(words: str, line: Line) -> Iterator[Clue]:
    """Yield the clues in the free text of a title."""
    if _VERTICAL_MOTION.search(words):
        yield Clue("vertical", Weight.TITLE, line)
        words = _OTHER_HORIZONTAL.sub(" ", words)
    if _HORIZONTAL.search(words):
        yield Clue("horizontal", Weight.TITLE, line)
    if _VERTICAL_CODE.search(f" {words}") or any(map(named_vertical, _FILE.findall(line.text))):
        yield Clue("vertical", Weight.TITLE, line)
    for adjective in _ADJECTIVE.finditer(words):
        # Before some other word, it may describe that word.
        before_a_word = _OTHER_WORD.match(words, adjective.end())
        if before_a_word and not _HORIZONTAL.search(words):
            yield Clue("unknown", Weight.DOUBTFUL, line)
        else:
            yield Clue("vertical", Weight.TITLE, line)
    last_v = _LAST_V.search(words)
    if last_v and "_V" in line.text:
        yield Clue("vertical", Weight.TITLE, line)
    elif last_v and last_v[1].islower() and not words[: last_v.end(1)].islower():
        yield Clue("horizontal", Weight.WEAK, line)  # after a common noun, as in "span V"
    elif last_v:
        yield Clue("unknown", Weight.DOUBTFUL, line)
