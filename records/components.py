"""Which way a component points, from the label that a file gives it."""

import re
from typing import Literal

Orientation = Literal["horizontal", "vertical", "unknown"]

PROVINCE = re.compile(r"(?<=[a-zà-ù] )\((?:UD|Ud)\)|(?i:\bprov(?:incia|\.)? (?:di )?ud\b)")
"""UD as the province of Udine, which follows the name of a town in Friuli."""

_VERTICAL = re.compile(r"([A-Z]{2})?Z|U|U-?D[12]?|UP|DO?WN|V|VRT|VER(T(ICALE?)?)?")
_HORIZONTAL = re.compile(
    r"([A-Z]{2})?[NE]|[SWXYH]|N-?S[12]?|E-?[WO][12]?|W-?E|S-?N|H[12]|"
    r"NORTH|SOUTH|EAST|WEST|NORD|EST|HORIZONTAL|ORIZZONTALE"
)
_COMPASS_POINTS = {
    0.0: re.compile(r"([BCEHS][GHLN])?N|NS2?|NORTH|NORD"),
    90.0: re.compile(r"([BCEHS][GHLN])?E|E[WO]2?|EAST|EST"),
    180.0: re.compile(r"S|SOUTH"),
    270.0: re.compile(r"W|WEST"),
}
_CHANNEL = re.compile(r"[BCEHS][GHLNX][ZNE]")
# Column headings that people write vary more than the channel labels of archives.
_PREFIX = re.compile(
    r"^(ACC(EL)?|A(?=NS|EW|UD|UP)|(AG?|K|ÜG?|UG)(?=[XYZVH]$)|(G|EQ|U)(?=[XYZ]$))|ACC(EL)?$"
)
_VERTICAL_HEADING = re.compile(
    r"Z|V|U|UD|UP([CX]|WARDS?|DOWN)?|DO?WN|VRT|VER|VERTI?[CK]?(AL[EI]?)?|SUSSULTORI[AO]|ALTO"
    r"|ZENITH?(ALE?)?"
)
_HORIZONTAL_HEADING = re.compile(
    r"[NSEWXYHLTR]|NS|SN|E[WO]|[WO]E|F[NP]|NORTH|SOUTH|EAST|WEST|NORD|SUD|EST|OVEST|HOR(IZ\w*)?"
    r"|ORIZZ\w*|LONG(ITUDINALE?)?|TRAN(S|SVERSE|SVERSAL)?|TRASV(ERSALE)?|RADIALE?|ONDULATORI[AO]"
)
_DEPTH = re.compile(r"(?<![a-z])z ?(=|[-+]?[\d.,]+ ?m\b)", re.I)
# File names hold many words, so fewer spellings count there.
_VERTICAL_FILE = re.compile(
    r"vertical|sussultori"
    r"|(?<![a-z])([HBE][NLGH]Z|(?<!set.)(?<!back.)UP[CX]?|DWN|U-?D[12]?|VE?RT|up-?down|a[zv]"
    r"|(acc|comp)(Z|V|UD|UP|VERT)|Z(?![ _=-]?[\d.,]+ ?m))(?![a-z\d])"
    r"|(?<![a-z\d])([UV]|VER)(\.|$)|(?<![a-z\d])(?-i:V)[_ -]|(?-i:(?<=[a-z\d])(Z|UP|UD))\."
    # A station's code with UD, the first of several verticals, and the old European database.
    r"|(?-i:[A-Z]{2}[A-RT-Z]UD)(?![a-z\d])|(?<![a-z])(acc|comp)[_-]?z\d(?![\dm])|^\d{6}za\b",
    re.I,
)


def stated_orientation(label: str) -> Orientation | None:
    """Return the orientation that a channel code or a column's heading states, or None.

    >>> [stated_orientation(x) for x in ("HNZ", "Acc U-D", "acc_NS", "Accel")]
    ['vertical', 'vertical', 'horizontal', None]
    """
    words = _words(label)
    if len(words) > 1:  # among other words, AVZ is the code of a station, not of a channel
        words = [word for word in words if not _is_station(word)]
    if any(_VERTICAL.fullmatch(word) for word in words):
        return "vertical"
    if any(_HORIZONTAL.fullmatch(word) for word in words):
        return "horizontal"
    if any(re.fullmatch(r"[A-Z]{2}3", word) for word in words):
        return "unknown"  # SEED's third axis is the vertical at some stations
    return None


def _is_station(word: str) -> bool:
    """Return whether a word of three letters ends in Z but is not a SEED channel code."""
    return len(word) == 3 and word.endswith("Z") and word[1] not in "GHLNX"


def heading_orientation(label: str) -> Orientation | None:
    """Return the orientation in the name of a column or a sheet, in English or Italian, or None.

    >>> [heading_orientation(x) for x in ("az", "AccUD", "Trasv.", "acc z=10 m", "TMZ 000")]
    ['vertical', 'vertical', 'horizontal', None, None]
    """
    label = _DEPTH.sub(" ", label)
    if re.search(r"(?<![a-z])[HBE][NLGH]3\b", label, re.I):
        return "unknown"
    if re.search(r"(?<![a-z])([HBE][NLGH][12]|[NS] ?\d\d? ?[EW])\b", label, re.I):
        return "horizontal"
    joined = re.sub(r"\b([A-Za-z])[-/]([A-Za-z])\b", r"\1\2", label.replace("_", " "))
    words = [word.upper() for word in words_of(joined) if not word.isdigit()]
    if len(words) > 3:  # in a sentence, a lone letter is seldom a direction
        words = [word for word in words if len(word) > 1 or word in ("Z", words[-1])]
    words = [word[-1] if _CHANNEL.fullmatch(word) else _PREFIX.sub("", word) for word in words]
    if any(_VERTICAL_HEADING.fullmatch(word) for word in words):
        return "vertical"
    if any(_HORIZONTAL_HEADING.fullmatch(word) for word in words):
        return "horizontal"
    return None


def words_of(label: str) -> list[str]:
    """Return the words and numbers of a label, also where only a capital letter separates them.

    >>> words_of("accZ_1 Velocità")
    ['acc', 'Z', '1', 'Velocità']
    """
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label))


def stated_azimuth(label: str) -> float | None:
    """Return the azimuth of a channel code, a compass point or a bearing, in degrees from north.

    The azimuth is clockwise. WE and SN give None, because archives differ on which end is positive.

    >>> [stated_azimuth(x) for x in ("HNE", "acc N-S", "S14E", "N75W", "HN1", "WE")]
    [90.0, 0.0, 166.0, 285.0, None, None]
    """
    bearing = re.fullmatch(r"([NS]) ?(\d\d?) ?([EW])", label.strip().upper())
    if bearing:
        origin = 180 if bearing[1] == "S" else 0
        is_clockwise = bearing[1] + bearing[3] in ("NE", "SW")
        angle = int(bearing[2]) if is_clockwise else -int(bearing[2])
        return float((origin + angle) % 360)
    words = _words(label)
    azimuths = set()
    for azimuth, names in _COMPASS_POINTS.items():
        if any(names.fullmatch(word) for word in words):
            azimuths.add(azimuth)
    return azimuths.pop() if len(azimuths) == 1 else None


def degrees(label: str) -> float | None:
    """Return the azimuth of a label that may be in degrees, such as `067` or `360 Deg`."""
    match = re.fullmatch(r"(\d{1,3}(?:\.\d*)?) *(deg\w*)?", label.strip(), re.I)
    if match is None:
        return stated_azimuth(label)
    return float(match[1]) % 360 if float(match[1]) <= 360 else None


def _words(label: str) -> list[str]:
    return re.findall(r"[A-Z0-9]+", re.sub(r"\b([A-Z])-([A-Z])\b", r"\1\2", label.upper()))


def named_vertical(file_name: str) -> bool:
    """Return whether a file's name marks a vertical, as `AQV.HNZ.txt` and `STU-UP.AT2` do."""
    if not re.search(r"(acc\w*|comp\w*) \(UD\)", file_name, re.I):
        file_name = PROVINCE.sub("", file_name)
    return _VERTICAL_FILE.search(file_name) is not None
