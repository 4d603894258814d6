"""What the text of a file says of the quantity and the state of its samples."""

import math
import re
from collections.abc import Sequence
from typing import Any

from records import facts, text
from records.components import Orientation, heading_orientation, words_of
from records.errors import RecordError
from records.formats.plain import title_subject, unit_words
from records.formats.plain.cells import Line
from records.messages import Message

SPECTRA = ("response spectrum", "Fourier spectrum")

_LONGEST_COMPONENT = 30  # characters
_AXES = {
    "time": re.compile(
        r"(dynamic |elapsed |rel\w* )?(t|times?|temp[oi]|istante|tiempo|temps|zeit|sec\w*)"
        r"( (in )?([muμ]?s|m?sec\w*|(milli|micro)sec\w*|min|minut\w+))?( \d+)?"
    ),
    "period": re.compile(r"(\w+ )?period[oi]?s?( .*)?"),
    "depth": re.compile(r"depth|profondit[aà]|elevation|quota"),
    "frequency": re.compile(r"(freq\w*|f hz|hz)( .*)?"),
}
# Each pattern is tried on whole words, so that Accumoli and Velino name no quantity.
_QUANTITIES = {
    "Fourier spectrum": re.compile(r"fourier|fft|fas"),
    "response spectrum": re.compile(r"spectr(um|a|al)|spettr(o|i|ale|ali)|ps[avd]"),
    "acceleration": re.compile(
        r"acc(el(?!ero(met|gra[fp]))\w*|l?n|e|[xyzvhu]|ns|ew|ud|up)?|aceleraci\w+"
    ),
    "velocity": re.compile(r"vel(oc\w*|[xyz]|ns|ew|ud)?"),
    "displacement": re.compile(
        r"dis(p|pl|plac\w*|p[xyz])?|spost(am\w*)?|cediment[oi]|settlements?"
    ),
    "strain history": re.compile(
        r"(micro)?strains?|distorsion[ei]|deformaz\w*|deformations?|scorriment[oi]"
    ),
    "stress history": re.compile(
        r"stress(es)?|csr|tension[ei]|sforz[oi]|\w*pression[ei]|pressures?"
    ),
    "force history": re.compile(r"forces?|forz[ae]|spinta"),
    "measure of energy": re.compile(r"arias?|husid|energ\w+|cav"),
}
# Phrases in which such a word does not describe the samples.
_OTHER_MEANING = re.compile(
    r"(spectr|spettr|strain)\w*[ -]?(compat|match|depend)\w*"
    r"|(compat|match|target|scal|fit|adatt)\w* (\w+ ){0,4}(spectr|spettr)\w*"
    r"|(stress|displacement|strain)[ -](analys|based|method|drop)\w*"
    r"|(analisi|metodo|calcolo) (\w+ ){1,2}(tension|spostament)\w*( \w+)?"
    r"|\b\w+ (massim[ao]|di picco|medi[ao]|residu[ao]|finale)\b|velocit[^,;]{0,25}\d ?[ck]?m/s"
    r"|wave velocit\w+|velocit\w+ (\w+ )?onde"
    r"|(peak|max\w*|picco di|mean|average|init\w*|final|residual)\.? (ground )?\w+"
    r"|\b\w+ ?([\[(][^\])]*[\])])?\s*[=:;\t][\s\",]*[-+]?(\d*[.,]\d|\d+ ?([cm]?m\b|%|$))",
    re.I,
)
_ENERGY_TITLE = re.compile(r"\W*(intensit\w+ di )?(aria|husid|energ|cav)\D*", re.I)
_CLAUSE_END = re.compile(r"[,;:=|\t()\[\]]| - ")
# As in Raw Hide Road: capitals, and no word for the data after it.
_RAW_IN_A_NAME = re.compile(r"\bRaw(?= [A-Z][a-z])(?!.*(?i:acc|data|record|motion|signal|time))")
_RAW = re.compile(
    r"(?<!from )(?<!from the )(?<!da )(?<![\w.])"
    r"(un-?(corrected|processed)|raw|grezz[aeio]"
    r"|no[nt][ -]((baseline|been|yet|stat[ao])[ -])?(corre[ct]t|process|elaborat)\w+"
    r"|(no|without|senza|nessuna) (baseline )?(corre[cz]\w+|processing)|baseline not \w+"
    r"|(corre[cz]\w+|corrett[ao]|process\w+)( \w+){0,4}\s*[:=;,\t]\s*(no|none|false|off|nessuna)"
    r"|(corre[cz]|process)\w+( \w+){0,4}[\s:=;,]+no[nt] (appli|done|perform|esegu|effettu)\w*)\b"
    r"(?!\s*[:=]\s*(no|false)\b)",
    re.I,
)
_FACTOR = re.compile(
    r"(scal\w* factor|fattore (di )?scala|multipl\w+( by)?|moltiplic\w+( per)?|divide by|gain|\bSF)"
    r"[\s:=;,]*(?P<factor>\d*[.,]?\d+(e[-+]?\d+)?)",
    re.I,
)
_KEY = re.compile(
    r'"?# ?(event|station|component|azimuth|magnitude|distance_km|ground|citation|simulated|raw)'
    r":(.*)"
)


def axis_named(name: str) -> str | None:
    """Return "time", "period", "frequency" or "depth", if a column's name means one of them."""
    name = name[:80].lstrip("#%/ ")
    if re.fullmatch(r"[\[(]?m?s[\])]?", name):
        return "time"
    if re.fullmatch(r"f? ?[\[(]hz[\])]", name, re.I):
        return "frequency"
    bare = " ".join(words_of(re.sub(r"[\[(].*", "", name))).lower()
    return next((axis for axis, pattern in _AXES.items() if pattern.fullmatch(bare)), None)


def quantities_in(words: str) -> list[str]:
    """Return the quantities that some words name, in their order."""
    quantities = []
    for word in words_of(_OTHER_MEANING.sub(" ", words.replace("_", " "))):
        quantities += [
            name for name, pattern in _QUANTITIES.items() if pattern.fullmatch(word.lower())
        ]
    return quantities


def subjects_in(words: str) -> list[str]:
    """Return the quantities that a title is about. "Verifica a scorrimento" has none."""
    if any(map(unit_words.quantity_measured_in, unit_words.other_units(words))):
        return quantities_in(words)
    subjects = []
    for clause in _CLAUSE_END.split(_OTHER_MEANING.sub(" ", words.replace("_", " "))):
        parts = words_of(clause)
        for index, word in enumerate(parts):
            for name, pattern in _QUANTITIES.items():
                if not pattern.fullmatch(word.lower()):
                    continue
                if name == "acceleration" or title_subject.is_subject(parts, index):
                    subjects.append(name)
    return subjects


def quantity_warnings(lines: Sequence[Line]) -> list[str]:
    """Return a warning for the first title that only mentions another quantity."""
    for line in lines:
        mentioned = set(quantities_in(line.text)) - {*SPECTRA, "measure of energy"}
        if mentioned and not subjects_in(line.text):
            words = line.text.strip('#%;," \t')[:60]
            warning = Message(
                "title_mentions_other_quantity",
                "it is read as an acceleration, though line {line}, {text!r}, mentions another "
                "quantity. If that is right, head the column with its unit, as Acc (g)",
                line=line.number,
                text=words,
            )
            return [warning]
    return []


def titled_quantity(lines: Sequence[Line]) -> str | None:
    """Return the quantity that the titles give to samples whose own heading names none.

    A line is about the first quantity that it names, as "velocity from the acceleration" is.
    Where lines disagree, a short heading just above the numbers decides. Failing that, the
    samples are not taken for an acceleration.
    """
    named = []
    for line in lines:
        quantities = [name for name in subjects_in(line.text) if name not in SPECTRA]
        if quantities == ["measure of energy"] and not _ENERGY_TITLE.fullmatch(line.text):
            continue  # a title that gives the Arias intensity is still an acceleration's
        if not quantities and not re.search(r"\d", line.text):
            units = map(unit_words.quantity_measured_in, unit_words.other_units(line.text))
            quantities = [name for name in units if name]
        if quantities:
            named.append((line, quantities[0]))
    if not named:
        return None
    last_line, last_quantity = named[-1]
    if last_line is lines[-1] and len(last_line.text.strip("#% ").split()) <= 2:
        return last_quantity
    return next((name for _, name in named if name != "acceleration"), "acceleration")


def titled_spectrum(lines: Sequence[Line]) -> str | None:
    """Return the kind of spectrum that the titles speak of, if any."""
    named = {name for line in lines for name in quantities_in(line.text)}
    return next((name for name in reversed(SPECTRA) if name in named), None)


def component_heading(titles: list[Line], orientation: Orientation) -> str:
    """Return the heading of a single column, if it names the component: `Acc NS (g)`."""
    label = unit_words.without_units(titles[-1].text.strip('#%/;," \t')) if titles else ""
    words = re.split(r"[\s;,]+", label)
    if len(label) > _LONGEST_COMPONENT or re.search(r"[:=]|^v\d", label, re.I):
        return ""
    if len(words) == 2:
        is_heading = words[0].lower() == "a" or "acceleration" in quantities_in(label)
    else:
        is_heading = len(words) == 1
    if is_heading and heading_orientation(label) == orientation:
        return label
    return ""


def says_raw(words: str) -> bool:
    """Return whether some words say that the samples were not corrected."""
    return _RAW.search(_RAW_IN_A_NAME.sub("", words).replace("_", " ")) is not None


def scale_factor_warnings(lines: Sequence[Line]) -> list[str]:
    """Return a warning for each scale factor that the text gives.

    No file says whether the factor is already applied to its samples.
    """
    warnings: list[str] = []
    for line in lines:
        match = _FACTOR.search(line.text.replace("_", " "))
        if match and text.as_number(match["factor"]) != 1:
            warnings.append(
                Message(
                    "title_gives_scale_factor",
                    "line {line} gives a factor of {factor}. The samples are read without it: "
                    "check whether it is already applied",
                    line=line.number,
                    factor=match["factor"],
                )
            )
    return warnings


def keyed_fields(lines: Sequence[Line]) -> tuple[dict[str, Any], list[Line]]:
    """Return a Record's fields from the `# key: value` lines, and the lines that may say more."""
    fields: dict[str, Any] = {}
    other_lines = []
    for line in lines:
        match = _KEY.match(line.text.strip())
        if match:
            fields[match[1]] = match[2].strip(' \t,;"')
        if not match or _may_say_more(match[1], match[2]):
            other_lines.append(line)
    warnings = []
    for key in sorted(fields.keys() & {"azimuth", "magnitude", "distance_km"}):
        word, fields[key] = fields[key], text.as_number(fields[key])
        if fields[key] is None or not math.isfinite(fields[key]):
            warnings.append(
                Message(
                    "header_value_not_a_number",
                    "its {key}, {text!r}, is not a plain number and is left out",
                    key=key,
                    text=word,
                )
            )
            del fields[key]
    for key in sorted(fields.keys() & {"simulated", "raw"}):
        if fields[key].lower() not in ("true", "false"):
            raise RecordError(
                Message(
                    "header_value_not_true_or_false",
                    'its "# {key}:" line says {text!r}. Write true or false',
                    key=key,
                    text=fields[key],
                )
            )
        fields[key] = fields[key].lower() == "true"
    fields |= {"ground": facts.ground(fields.get("ground", "")), "warnings": tuple(warnings)}
    return fields, other_lines


def _may_say_more(key: str, value: str) -> bool:
    """Return whether a `# key: value` line may also describe the samples.

    A name or a citation says nothing of the samples, but `AQV, component: UP` does.
    """
    if key in ("component", "azimuth"):
        return True
    return key != "citation" and re.search(r"[a-z] ?[:=]", value, re.I) is not None
