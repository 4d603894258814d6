"""The units that a title or a column's heading names."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from records import text
from records.errors import RecordError
from records.formats.plain.cells import Line
from records.messages import Message
from records.units import ACCELERATION, RARE_ACCELERATION, plain, quantity_of

_SIZES = ACCELERATION | RARE_ACCELERATION
_ACCELERATION = re.compile(
    r"(?:(?<![a-z])|(?<=acc)|(?<=accel)|(?-i:(?=Gal)))(?:"
    r"(?:[cdmnuµμ]?m|ft|in)(?:"
    r"(?: ?/ ?|_|p)?\(?s(?:ec)?(?: ?(?:\^\{?|\*\*|[_.Â])? ?[2²ý](?![.,]?\d)| ?[/*·] ?s(?:ec)?|s|q)"
    r"|/s(?:ec)? (?:al )?quadr\w+"
    r"|[ ·*.]?s\^?[({]?[-⁻\N{MINUS SIGN}][2²])"
    r"|(?:centi|milli)?met\w+ (?:al|per|su) second[oi]? (?:al )?(?:quadr|squar)\w+"
    r"|n/kg|m?gals?|(?:milli|micro)-?g|(?:[mµμ]|(?:%|per ?cento?) ?(?:di |of )?)?g(?:'s)?"
    r")(?![a-z\d\\])",
    re.I,
)
# A lone g is a unit only after a bracket or one of these words.
_BEFORE_G = re.compile(
    r"(^\W*|[\[(_/] ?|\b(in|of|di|acc\w*\.?|a[a-z]?)[\s,:]+|(unit|u\.m\.|udm).*[\s:=,;\"]"
    r"|\bs(ec)?[\s,;]+|acc(el)?)$",
    re.I,
)
_AFTER_G = re.compile(r"\s*[=:]|[-./]+[a-z]|\. [A-Z]")
_NUMBER = re.compile(r"[-+]?\d*[.,]?\d+(?:e[-+]?\d+)?", re.I).pattern
_PEAK = re.compile(r"pga|peak|picco|a? ?max\w*|mass(?:im[ao])", re.I).pattern
_MEASURE = re.compile(
    rf"(?<![a-z])(?:(?P<peak>{_PEAK})|pg[vd]|min\w*|mean|medi[ao]|rms|ag|p?sa|scal\w+|target"
    r"|range|trigger|thresh\w+|soglia|sensi\w+|resol\w+|offset|k[cy]|[ae]pa)(?![a-z])"
    rf"[^\d]{{0,30}}?(?P<value>{_NUMBER})?[\s;,|\"\[(]*$",
    re.I,
)
_VALUE_AFTER = re.compile(rf"[\])]?[\s:=;,|\"]+(?P<value>{_NUMBER})(?![\d.,]* +[a-z])", re.I)
_GRAVITY = re.compile(r"(?<![\d.,])(9[.,]8\d*|98[01]([.,]\d+)?|32[.,][12]\d*|386[.,]?\d*) ?$")
_SCALE_BEFORE = re.compile(
    r"(?:[\[(:=]|\b(?:in|of|di)\b)\s*[x*]?\s*"
    r"(?:(?:10\s*(?:\^|\*\*)?\(?|1e)(?P<power>-\d)\)?|(?P<fraction>0[.,]0*1)|1/(?P<part>10+))"
    r"\s*[x*]?\s*$",
    re.I,
)
_DIVIDED = re.compile(r" ?/ ?(10+)(?![.,]?\d)")
_MULTIPLIED = re.compile(r"[\])]?\s*[x\N{MULTIPLICATION SIGN}*/]\s*\d[\d.,^e+-]*", re.I)
_MULTIPLIER_BEFORE = re.compile(r"[x\N{MULTIPLICATION SIGN}*] ?1(0+|e\d|0\^\d)[\s\[(]*$", re.I)
_FORMER = re.compile(
    r"\b(originally( in)?|original units?|unit\S+ original\w|from|da)[ :=]+$", re.I
)
# A sensor's output for each unit, as in 2.5 V/g.
_PER = re.compile(
    r"((?<![a-z])(m?v|volts?|counts?|cts|lsb|bits?)|\d ?[a-z]+) ?(/|per )[ (]*$", re.I
)
# An instruction names the unit that the samples would have after it.
_PURPOSE = re.compile(
    r"(\b(to (get|obtain|have|give|convert)|per (avere|ottenere|convertire|passare))\b[a-z ]*"
    r"|\b(multiply|divide) by \S+ for )[\[(]?$",
    re.I,
)
_ALREADY_DONE = re.compile(r"multiplied|divided|scaled|moltiplicat|divis[aeio]\b|scalat", re.I)
_UNITS_LINE = re.compile(
    r"(?<![a-z])(?:units?|unit[aà]'?(?: di misura)?|u\.m\.|udm)\s*(?:of\b|[:=;,\t])[\s:=;,\"]*"
    r"([^\s,;\"]+)",
    re.I,
)
_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]|(?:^|_|\s)([cm]?m/s(?:ec)?)(?=$|\s)|_([cm]?m)$")
_UNCONVERTED = re.compile(r"counts?|cts|conteggi|m?volts?|mV|bits?|lsb|[cm]?m/s.{0,8}", re.I)
_OTHER_UNITS = {
    "stress history": re.compile(r"[km]?pa|k?n/m[2q]|[kp]s[fi]", re.I),
    "force history": re.compile(r"kn(/?m)?", re.I),
    "rotation": re.compile(r"m?rad(/s2?)?"),
    "percentage": re.compile(r"%"),
    "velocity": re.compile(r"(ft|in)/s|kine"),
}


@dataclass(frozen=True)
class Unit:
    """A unit of acceleration as the file spells it, and its size in m/s2."""

    spelling: str
    size: float
    line: int
    value: float | None = None
    """The peak that is given in this unit, if it is not the unit of the samples."""


def acceleration_units(line: Line) -> list[Unit]:
    """Return the units in which a line says that the samples are."""
    return [unit for unit in _units_in(line) if unit.value is None]


def stated_peaks(lines: Sequence[Line]) -> list[Unit]:
    """Return each peak acceleration that the text gives with its unit."""
    return [unit for line in lines for unit in _units_in(line) if unit.value is not None]


def without_units(words: str) -> str:
    """Return a column's name without its unit.

    >>> without_units("Acc (UD) [cm/s2]"), without_units("acc_z_g"), without_units("Time (s)")
    ('Acc (UD)', 'acc_z', 'Time')
    """
    words = re.sub(r"[\[(]\s*(m?s|sec\w*|[cm]?m(/s(ec)?)?|-|%)\s*[\])]", " ", words, flags=re.I)
    words = re.sub(r"( in)?[\[(]?\s*\0\s*[\])]?", " ", _ACCELERATION.sub("\0", words))
    return " ".join(words.split()).strip("_ ,")


def _units_in(line: Line) -> Iterator[Unit]:
    """Yield each unit of acceleration in a line that is the unit of the samples or of a peak."""
    for match in _ACCELERATION.finditer(line.text):
        before, after = line.text[: match.start()][-80:], line.text[match.end() :][:40]
        size = _SIZES.get(plain(match[0]))
        if size is None or _GRAVITY.search(before) or _FORMER.search(before):
            continue
        if _PER.search(before) or (_PURPOSE.search(before) and not _ALREADY_DONE.search(before)):
            continue
        if _is_in_a_name(match[0], before, after):
            continue
        measure = _MEASURE.search(before)
        if measure:
            value_after = _VALUE_AFTER.match(after)
            value = measure["value"] or (value_after["value"] if value_after else None)
            if value and measure["peak"]:
                yield Unit(match[0], size, line.number, abs(text.as_number(value) or 0.0))
            if value:
                continue
        scale = _SCALE_BEFORE.search(before)
        if plain(match[0]) in ("g", "mg"):
            announced = scale or _BEFORE_G.search(before) or not before.strip()
            if not announced or _AFTER_G.match(after):
                continue
        elif not scale and re.search(rf"=\s*{_NUMBER}\s*$", before):
            continue  # the unit of some other value
        yield _scaled(Unit(match[0], size, line.number), scale, before, after)
    stated = _UNITS_LINE.search(line.text)
    if stated and stated[1].rstrip(".") in ("SI", "S.I"):
        yield Unit("m/s2", 1.0, line.number)


def _is_in_a_name(spelling: str, before: str, after: str) -> bool:
    """Return whether Gal starts a name, such as Gal Power Station, and is not a unit.

    It is a unit if the word before it announces one.
    """
    announced = re.search(r"\w|[\[(]", before) and _BEFORE_G.search(before)
    return (
        spelling in ("Gal", "GAL")
        and not announced
        and bool(re.match(r" (?!Gal)[A-Z][a-z]{2}", after))
    )


def _scaled(unit: Unit, scale: re.Match[str] | None, before: str, after: str) -> Unit:
    """Return the unit with any factor that is written beside it, as in g/10 or 0.001 g.

    Refuse `g x 100`, in which either the unit or the samples may be scaled.
    """
    if scale:
        if scale["power"]:
            factor = 10.0 ** int(scale["power"])
        elif scale["part"]:
            factor = 1 / float(scale["part"])
        else:
            factor = text.number(scale["fraction"], unit.line)
        return Unit(f"{factor:g} {unit.spelling}", unit.size * factor, unit.line)
    divided = _DIVIDED.match(after)
    if divided:
        return Unit(unit.spelling + divided[0], unit.size / float(divided[1]), unit.line)
    if _MULTIPLIED.match(after) or _MULTIPLIER_BEFORE.search(before):
        raise RecordError(
            Message(
                "unit_factor_ambiguous",
                "line {line}: a factor stands beside the unit {unit!r}, and may either multiply "
                "or divide the samples. Save them in a plain unit, such as g or m/s2",
                line=unit.line,
                unit=unit.spelling,
            )
        )
    return unit


def other_units(words: str) -> list[str]:
    """Return the texts in brackets or after `units:` that are not units of acceleration."""
    units = [
        match[1]
        for match in _UNITS_LINE.finditer(words)
        if not _ACCELERATION.search(words, match.start(1))
    ]
    units += ["".join(groups) for groups in _BRACKETED.findall(words)]
    return [unit.strip(" .") for unit in units if not _ACCELERATION.search(unit)]


def quantity_measured_in(unit: str) -> str | None:
    """Return the quantity that a unit measures, or None. The unit is not an acceleration's."""
    others = (name for name, pattern in _OTHER_UNITS.items() if pattern.fullmatch(plain(unit)))
    return quantity_of(unit) or next(others, None)


def require_convertible(line: Line) -> None:
    """Refuse an acceleration that is given in counts, in volts or in a velocity's unit."""
    for unit in other_units(line.text):
        if _UNCONVERTED.fullmatch(unit):
            raise RecordError(
                Message(
                    "column_unit_not_acceleration",
                    "line {line}: {unit!r} is not a unit of acceleration. Convert the samples to "
                    "a unit such as g or m/s2, and name that unit",
                    line=line.number,
                    unit=unit,
                )
            )


def agreed_size(units: Sequence[Unit], given_units: str | None) -> float | None:
    """Return the size (m/s2) of the unit that the file names, or None if it names none.

    Where it names two, the caller's `given_units` must be one of them.
    """
    if not units:
        return None
    first = units[0]
    other = next((unit for unit in units if unit.size != first.size), None)
    if other is None:
        return first.size
    chosen = _SIZES.get(plain(given_units or ""))
    if any(unit.size == chosen for unit in units):
        return chosen
    raise RecordError(
        Message(
            "two_units_stated",
            "the text gives two units, {first!r} on line {first_line} and {second!r} on line "
            "{second_line}. State the right one as units",
            first=first.spelling,
            first_line=first.line,
            second=other.spelling,
            second_line=other.line,
        )
    )
