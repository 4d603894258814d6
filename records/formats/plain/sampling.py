"""What the text of a file says of its time step and of its number of samples."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from records import text
from records.errors import RecordError
from records.formats.plain.cells import Line, are_numbers, is_number

USUAL_STEPS = (0.001, 0.002, 0.0025, 0.004, 0.005, 0.008, 0.01, 0.02, 0.025, 1 / 128, 1 / 256)  # s
_LONGEST_LIKELY_STEP = 0.1  # s
_SAME_STEP = 0.01  # relative: a header rounds its step

_VALUE = re.compile(r"(?P<value>(?:1 ?/ ?)?\d*[.,]?\d+(?:[ed][-+]?\d+)?)", re.I).pattern
_UNIT = re.compile(
    r"(?:[muµμ]s(?:ec)?|(?:milli|micro)sec\w*|k?hz|sps|(?:sa?|smp)/s(?:ec)?"
    r"|(?:samples|campioni|p\w*ts)(?: ?/ ?| per | al )s\w*"
    r"|s|sec\w*)(?![a-z/])"
).pattern
_STEP_NAME = re.compile(
    r"d ?t|[δ∆] ?t|delta ?t|t ?step|time[ -]?(?:step(?: size)?|incr\w*|delta|spacing)"
    r"|sampl\w* (?:interval|period|time|step|spacing)"
    r"|(?:passo|intervallo|periodo|tempo|incremento) (?:temporale )?(?:di )?campionamento"
    r"|(?:passo|incremento) (?:temporale|di tempo)"
).pattern
_RATE_NAME = re.compile(
    r"sampl\w* ?(?:rate|freq\w*)|freq\w*\.? (?:di )?(?:camp|acquis)\w*\.?|f ?s|sps"
    r"|(?:samples|campioni)(?: ?/ ?| per | al )s\w*"
).pattern
# These words have other meanings too, and so count only before a likely value.
_LOOSE_NAME = re.compile(
    r"step|interval\w*(?: temporale| di tempo)?|increment\w*|passo(?: di \w+)?|delta|every|ogni"
    r"|spac\w+|rate|\w*sampl(?:ed|ing)|\w*campiona\w+|decimat\w+|digiti[sz]ed"
).pattern
_STEP = re.compile(
    rf"(?<![a-z])(?:(?P<step>{_STEP_NAME})|(?P<rate>{_RATE_NAME})|{_LOOSE_NAME})"
    rf"[\s:=,]*(?:[\[(]?(?:in )?(?P<unit_before>{_UNIT})[\])]?)?"
    rf"[\s:=;,|\"]*(?:(?:is|of|at|to|di|a|pari a) )?{_VALUE}"
    rf"[\s;,|\"]*[\[(]?(?P<unit>{_UNIT})?",
    re.I,
)
_ANY_VALUE = re.compile(rf"(?<![\w.]){_VALUE}(?![.\d])\s*[\[(]?(?P<unit>{_UNIT}|[a-z%°]+)?", re.I)
_OTHER_SUBJECT = re.compile(
    r"filt|pass\b|pass[ab]|band|cut|tagli|corner|nyq|range|natural|propri|domin|period|durat|damp"
    r"|smorz|scal|fa[ct]tor|pg[avd]|peak|picco|max|min\b|mean|medi[ao]|rms|arias|vers|toler|start"
    r"|iniz|offset|sensi|depth|prof|dist|lat|lon|strain|\b(?:ag|k[chvy]|t[0-9pm]|f[0-2hl])\b",
    re.I,
)
# The step of a calculation or of a spectrum need not be that of the samples.
_CALCULATION = re.compile(
    r"integra|analy|analisi|calcol|calcul|comput|solver|spectr|spettr"
    r"|(?<!sample )(?<!ing )\bperiods? (?:st|in)",
    re.I,
)
_LOWEST_LIKELY_RATE = 100.0  # Hz: below it, "Fc" is more often a filter's corner
_TIME = re.compile(r"time|temp|tiempo|zeit", re.I)
_FORMER = re.compile(
    r"\b(original(ly( recorded)?( at| with)?)?|originale|native|from|da)[ _:=]+$", re.I
)
_THINNED = re.compile(
    r"(decimat|[nbe]-?sampled|[oi]campionat)\w* (by|(with|con|di) (a |un )?fa[ct]tor)", re.I
)
_COUNT_NAME = re.compile(
    r"n ?pts|n ?data|n ?points|n ?samples|n ?punti|n ?campioni|samples|points|campioni|punti"
    r"|(?:number|num\.?|no\.?|numero|n[.°]?) (?:of |di |dei )?"
    r"(?:data points|samples|points|data|values|punti|campioni|dati|valori)"
).pattern
_COUNT = re.compile(
    rf"(?:^|[^a-z ]|  |(?= n)) ?(?:{_COUNT_NAME})[\s:=;,|\"]+"
    r"(\d{1,3}(?:[.,]\d{3})+(?![.,]?\d)|\d{1,18})(?![.\d]| ?(?:per|/))",
    re.I,
)
_DURATION = re.compile(
    rf"(?:^\W*|total |record |[,;] )(?:duration|durata)(?: totale)? ?(?:[\[(]s\w*[\])])?[\s:=;,]*"
    rf"{_VALUE}(?!\d| ?m)",
    re.I,
)
_LABEL = re.compile(rf"{_STEP_NAME}|{_RATE_NAME}|{_COUNT_NAME}|n|np|step|passo", re.I)
_BRACKETS = re.compile(r"\s*[\[(][^\])]*[\])]")
_WHOLE_NUMBER = re.compile(r"(?<![\w.])\d{2,9}(?![.\d])")


@dataclass(frozen=True)
class Step:
    """A time step, in seconds, and the line that gives it."""

    seconds: float
    line: int
    certain: bool = True
    """False for a number that no word explains, or a step from before a resampling."""
    former: bool = False
    of_other: bool = False
    """True where its label most likely names something else, so that a given step overrules it."""


def is_count(value: float | None) -> bool:
    """Whether a bare number may be a number of samples."""
    return value is not None and value >= 2 and value.is_integer()


def same_step(one: float, other: float) -> bool:
    """Whether two steps differ only by rounding."""
    return abs(one - other) <= _SAME_STEP * other


def explains(line: Line) -> bool:
    """Whether a line names its number as the step or the count, as `dt 0.01` does."""
    values = sorted(value for value, _ in _bare_numbers([line]))
    if len(values) == 2 and values[0] in USUAL_STEPS and is_count(values[1]):
        return True
    (line,) = labelled([line])
    return bool(_COUNT.search(_spaced(line))) or any(
        step.certain or step.of_other for step in _steps_in(line)
    )


def labelled(lines: Sequence[Line]) -> list[Line]:
    """Put each bare number after its label, be that on the line above or behind the numbers.

    >>> labelled([Line(1, "200 0.01 NPTS, DT", [])])[0].text
    'NPTS: 200; DT: 0.01'
    """
    found: list[Line] = []
    for line in lines:
        words = _words(line.text)
        values = [word for word in words if is_number(word)]
        labels = words[len(values) :]
        if values and not labels and found:
            above = found[-1].text.strip("#%: ")
            labels = [above] if len(values) == 1 else _words(above)
        known = any(_LABEL.fullmatch(_BRACKETS.sub("", label)) for label in labels)
        if known and words[: len(values)] == values and len(labels) == len(values):
            pairs = [f"{label}: {value}" for label, value in zip(labels, values, strict=True)]
            if len(words) == len(values):
                found.pop()
            line = Line(line.number, "; ".join(pairs), [])
        found.append(line)
    return found


def _words(line: str) -> list[str]:
    line = re.sub(r" +(?=[\[(])", "", line.strip(", "))
    separators = r'[\s;|"=!#%,]+' if "." in line else r'(?:[\s;|"=!#%]|,(?!\d))+'
    return [word for word in re.split(separators, line) if word]


def _spaced(line: Line) -> str:
    return line.text.replace("_", " ")


def _bare_numbers(lines: Sequence[Line]) -> Iterator[tuple[float, int]]:
    """The values of the lines that hold numbers alone, each with its line."""
    for line in lines:
        words = _words(line.text)
        if are_numbers(words):
            for word in words:
                yield text.number(word, line.number), line.number


def stated_counts(lines: Sequence[Line]) -> set[int]:
    """The numbers of samples that the text states. Refuse a bare number that has no meaning."""
    counts = {
        int(re.sub(r"\D", "", match[1]))
        for line in lines
        for match in _COUNT.finditer(_spaced(line))
    }
    bare_count = None
    for value, line in _bare_numbers(lines):
        if is_count(value) and bare_count is None:
            bare_count = int(value)
            counts.add(bare_count)
        elif not 0 < value < 1:
            raise RecordError(
                f"line {line}: {value:g} is not the count or the time step, and stands apart from "
                'the samples. Complete its row or, if the line is a title, start it with "# "'
            )
    return counts


def whole_numbers(lines: Sequence[Line]) -> set[int]:
    """Every whole number in the text: one that equals the number of samples is their count."""
    return {int(word) for line in lines for word in _WHOLE_NUMBER.findall(line.text)}


def stated_steps(lines: Sequence[Line]) -> list[Step]:
    """Every number of the text that is, or may be, the time step."""
    bare = list(_bare_numbers(lines))
    counted = any(is_count(value) for value, _ in bare)
    steps = [Step(value, line, certain=counted) for value, line in bare if 0 < value < 1]
    for line in lines:
        if not are_numbers(_words(line.text)):
            steps += _steps_in(line)
        if _THINNED.search(line.text):
            steps = [replace(step, certain=False, former=True) for step in steps]
    return steps


def _steps_in(line: Line) -> Iterator[Step]:
    words = _spaced(line)
    explained: set[int] = set()
    for match in _STEP.finditer(words):
        unit = match["unit"] or match["unit_before"] or ""
        seconds = _seconds(match["value"], unit, is_rate=bool(match["rate"]))
        if match["step"] or match["rate"] or 0 < seconds <= _LONGEST_LIKELY_STEP:
            explained.add(match.start("value"))
            before = words[: match.start()][-40:]
            former = bool(_FORMER.search(before))
            label = re.split(r"[^\w ]", before)[-1].split()[-1:] + match[0].split()
            of_other = bool(_CALCULATION.search(" ".join(label)))
            yield Step(seconds, line.number, not (former or of_other), former, of_other)
    for match in _ANY_VALUE.finditer(words):
        unit = match["unit"] or ""
        timed = bool(re.fullmatch(_UNIT, unit, re.I))
        clause = re.split(r"[,;] |(?<=[\w)]) +(?=\w\w? ?=)", words[: match.start()][-60:])[-1]
        if match.start() in explained or (unit and not timed) or _OTHER_SUBJECT.search(clause):
            continue
        seconds = _seconds(match["value"], unit, is_rate=False)
        if re.match(r"sps|sam|cam|p|\w+/s", unit, re.I):
            yield Step(seconds, line.number)
        elif seconds in USUAL_STEPS or (0 < seconds <= 0.02 and (timed or _TIME.search(clause))):
            former = bool(_FORMER.search(clause))
            is_corner = re.search(r"\bf ?c\b", clause, re.I) and seconds > 1 / _LOWEST_LIKELY_RATE
            of_other = bool(is_corner or _CALCULATION.search(" ".join(clause.split()[-4:])))
            # Beside a step that is named, another such number is a second reading.
            certain = bool(explained) and not (former or of_other)
            yield Step(seconds, line.number, certain, former, of_other)


def _seconds(word: str, unit: str, is_rate: bool) -> float:
    """The step that a value gives, be it a time, a rate or a fraction such as 1/200."""
    value = text.as_number(word.rpartition("/")[2]) or 0.0
    if value and "/" in word:
        value = 1 / value
    unit = unit.lower()
    if unit.startswith(("u", "µ", "μ", "micro")):
        return value / 1e6
    if unit.startswith("m"):
        return value / 1000
    if unit == "khz":
        value *= 1000
    if re.fullmatch(r"s|sec\w*", unit) or value == 0:
        return value
    if unit or (is_rate and value >= 1):
        return 1 / value
    return value


def time_step(steps: list[Step], from_time: float | None, given: float | None) -> float:
    """The step (s), from the time column, the text or the caller, who settles any doubt."""
    readings = [step for step in steps if step.certain]
    if from_time is not None:
        # An unnamed time in milliseconds shows itself against a step in seconds.
        for seconds in [step.seconds for step in readings] + [given or 0.0]:
            if same_step(from_time / 1000, seconds):
                return seconds
        if not readings or any(same_step(step.seconds, from_time) for step in readings):
            return from_time
        if given is not None and same_step(given, from_time):
            return from_time
        if given is not None and same_step(given, readings[0].seconds):
            return given
        raise RecordError(
            f"line {readings[0].line} gives a time step of {readings[0].seconds:g} s, and the "
            f"time column one of {from_time:g} s. State the right one as dt"
        )
    if readings:
        return _one_of(readings, given)
    doubtful = [step for step in steps if not step.former and not (step.of_other and given)]
    doubtful = [step for step in doubtful if not same_step(step.seconds, given or 0.0)]
    if doubtful:
        raise RecordError(
            f"line {doubtful[0].line} may give a time step of {doubtful[0].seconds:g} s. If it "
            "does, state that as dt. If not, write the true step above the samples, as dt = 0.01"
        )
    if given is None:
        raise RecordError("the file gives no time step. State dt, in seconds")
    return given


def overruled_steps(steps: list[Step], used: float) -> list[str]:
    """A warning where the step in use was given, and a line of the text may give another."""
    if any(step.certain or same_step(step.seconds, used) for step in steps):
        return []
    return [
        f"the {used:g} s given is used, and the {step.seconds:g} s of line {step.line} is not "
        "taken for the time step of the samples: check that this is right"
        for step in steps
        if step.of_other
    ][:1]


def _one_of(readings: list[Step], given: float | None) -> float:
    first = readings[0]
    other = next((step for step in readings if not same_step(step.seconds, first.seconds)), None)
    if other is None:
        return max((step.seconds for step in readings), key=lambda seconds: len(f"{seconds:g}"))
    if given is not None and any(same_step(step.seconds, given) for step in readings):
        return given
    raise RecordError(
        f"the text gives two time steps, {first.seconds:g} s on line {first.line} and "
        f"{other.seconds:g} s on line {other.line}. State the right one as dt"
    )


def duration_doubts(lines: Sequence[Line], duration: float) -> list[str]:
    """A warning where the text gives the record another length (s) than its samples do."""
    doubts = []
    for line in lines:
        match = _DURATION.search(_spaced(line))
        stated = _seconds(match["value"], "", is_rate=False) if match else duration
        if abs(stated - duration) > max(0.1 * duration, 0.5):
            doubts.append(
                f"line {line.number} gives a duration of {stated:g} s, and the samples last "
                f"{duration:g} s: check the time step"
            )
    return doubts
