"""What the text of a file says of its time step and of its number of samples."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from records import text
from records.errors import RecordError
from records.formats.plain.cells import Line, are_numbers, is_number
from records.messages import Message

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
_AMBIGUOUS_NAME = re.compile(
    r"step|interval\w*(?: temporale| di tempo)?|increment\w*|passo(?: di \w+)?|delta|every|ogni"
    r"|spac\w+|rate|\w*sampl(?:ed|ing)|\w*campiona\w+|decimat\w+|digiti[sz]ed"
).pattern
_STEP = re.compile(
    rf"(?<![a-z])(?:(?P<step>{_STEP_NAME})|(?P<rate>{_RATE_NAME})|{_AMBIGUOUS_NAME})"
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
_DECIMATED = re.compile(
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
    is_certain: bool = True
    """False for a number that no word explains, or a step from before a resampling."""
    is_former: bool = False
    """True for the step that the record had before it was resampled."""
    is_of_other_subject: bool = False
    """True where its label most likely names something else, so that a given step overrules it."""


def is_count(value: float | None) -> bool:
    """Return whether a bare number may be a number of samples."""
    return value is not None and value >= 2 and value.is_integer()


def same_step(step: float, reference: float) -> bool:
    """Return whether two steps differ only by rounding."""
    return abs(step - reference) <= _SAME_STEP * reference


def names_step_or_count(line: Line) -> bool:
    """Return whether a line names its number as the step or the count, as `dt 0.01` does."""
    values = sorted(value for value, _ in _bare_numbers([line]))
    if len(values) == 2 and values[0] in USUAL_STEPS and is_count(values[1]):
        return True
    (line,) = labelled([line])
    return bool(_COUNT.search(_spaced(line))) or any(
        step.is_certain or step.is_of_other_subject for step in _steps_in(line)
    )


def labelled(lines: Sequence[Line]) -> list[Line]:
    """Return the lines with each bare number put after its label.

    The labels may be on the line above, or after the numbers on the same line.

    >>> labelled([Line(1, "200 0.01 NPTS, DT", [])])[0].text
    'NPTS: 200; DT: 0.01'
    """
    rewritten: list[Line] = []
    for line in lines:
        words = _words(line.text)
        values = [word for word in words if is_number(word)]
        labels = words[len(values) :]
        if values and not labels and rewritten:
            above = rewritten[-1].text.strip("#%: ")
            labels = [above] if len(values) == 1 else _words(above)
        has_known_label = any(_LABEL.fullmatch(_BRACKETS.sub("", label)) for label in labels)
        if has_known_label and words[: len(values)] == values and len(labels) == len(values):
            pairs = [f"{label}: {value}" for label, value in zip(labels, values, strict=True)]
            if len(words) == len(values):
                rewritten.pop()  # the line above held only the labels
            line = Line(line.number, "; ".join(pairs), [])
        rewritten.append(line)
    return rewritten


def _words(line: str) -> list[str]:
    """Return the words and numbers of a line. A decimal comma stays in its number."""
    line = re.sub(r" +(?=[\[(])", "", line.strip(", "))
    separators = r'[\s;|"=!#%,]+' if "." in line else r'(?:[\s;|"=!#%]|,(?!\d))+'
    return [word for word in re.split(separators, line) if word]


def _spaced(line: Line) -> str:
    """Return a line's text with blanks for its underscores."""
    return line.text.replace("_", " ")


def _bare_numbers(lines: Sequence[Line]) -> Iterator[tuple[float, int]]:
    """Yield each value in the lines that hold only numbers, with its line number."""
    for line in lines:
        words = _words(line.text)
        if are_numbers(words):
            for word in words:
                yield text.number(word, line.number), line.number


def stated_counts(lines: Sequence[Line]) -> set[int]:
    """Return the numbers of samples that the text states.

    Refuse a bare number that can be neither a count nor a time step.
    """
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
                Message(
                    "unexplained_number_in_header",
                    "line {line}: {value:g} is not the count or the time step, and stands apart "
                    "from the samples. Complete its row or, if the line is a title, start it with "
                    '"# "',
                    line=line,
                    value=value,
                )
            )
    return counts


def whole_numbers(lines: Sequence[Line]) -> set[int]:
    """Return every whole number in the text. Any of them may be the number of samples."""
    return {int(word) for line in lines for word in _WHOLE_NUMBER.findall(line.text)}


def stated_steps(lines: Sequence[Line]) -> list[Step]:
    """Return every number of the text that is, or may be, the time step."""
    bare = list(_bare_numbers(lines))
    has_count = any(is_count(value) for value, _ in bare)
    steps = [Step(value, line, is_certain=has_count) for value, line in bare if 0 < value < 1]
    for line in lines:
        if not are_numbers(_words(line.text)):
            steps += _steps_in(line)
        if _DECIMATED.search(line.text):
            steps = [replace(step, is_certain=False, is_former=True) for step in steps]
    return steps


def _steps_in(line: Line) -> Iterator[Step]:
    """Yield each number of a line that is, or may be, the time step.

    The numbers that a label names come first, and then any others that have a likely value.
    """
    words = _spaced(line)
    explained: set[int] = set()
    for match in _STEP.finditer(words):
        unit = match["unit"] or match["unit_before"] or ""
        seconds = _seconds(match["value"], unit, is_rate=bool(match["rate"]))
        if match["step"] or match["rate"] or 0 < seconds <= _LONGEST_LIKELY_STEP:
            explained.add(match.start("value"))
            before = words[: match.start()][-40:]
            is_former = bool(_FORMER.search(before))
            label = re.split(r"[^\w ]", before)[-1].split()[-1:] + match[0].split()
            is_of_other_subject = bool(_CALCULATION.search(" ".join(label)))
            yield Step(
                seconds,
                line.number,
                not (is_former or is_of_other_subject),
                is_former,
                is_of_other_subject,
            )
    for match in _ANY_VALUE.finditer(words):
        unit = match["unit"] or ""
        has_time_unit = bool(re.fullmatch(_UNIT, unit, re.I))
        clause = re.split(r"[,;] |(?<=[\w)]) +(?=\w\w? ?=)", words[: match.start()][-60:])[-1]
        if (
            match.start() in explained
            or (unit and not has_time_unit)
            or _OTHER_SUBJECT.search(clause)
        ):
            continue
        seconds = _seconds(match["value"], unit, is_rate=False)
        if re.match(r"sps|sam|cam|p|\w+/s", unit, re.I):
            yield Step(seconds, line.number)
        elif seconds in USUAL_STEPS or (
            0 < seconds <= 0.02 and (has_time_unit or _TIME.search(clause))
        ):
            is_former = bool(_FORMER.search(clause))
            is_corner = re.search(r"\bf ?c\b", clause, re.I) and seconds > 1 / _LOWEST_LIKELY_RATE
            is_of_other_subject = bool(
                is_corner or _CALCULATION.search(" ".join(clause.split()[-4:]))
            )
            # Beside a step that is named, another such number is a second reading.
            is_certain = bool(explained) and not (is_former or is_of_other_subject)
            yield Step(seconds, line.number, is_certain, is_former, is_of_other_subject)


def _seconds(word: str, unit: str, is_rate: bool) -> float:
    """Return the step (s) that a value gives: a time, a rate, or a fraction such as 1/200."""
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


def time_step(steps: list[Step], column_dt: float | None, given_dt: float | None) -> float:
    """Return the time step (s), from the time column, the text or the caller.

    `steps` come from the text, and `column_dt` (s) from the time column, if there is one. Where
    they are ambiguous, the caller's `given_dt` (s) decides.
    """
    certain_steps = [step for step in steps if step.is_certain]
    if column_dt is not None:
        # A time column with no unit is in milliseconds if its step is 1000 times a known one.
        for seconds in [step.seconds for step in certain_steps] + [given_dt or 0.0]:
            if same_step(column_dt / 1000, seconds):
                return seconds
        if not certain_steps or any(same_step(step.seconds, column_dt) for step in certain_steps):
            return column_dt
        if given_dt is not None and same_step(given_dt, column_dt):
            return column_dt
        if given_dt is not None and same_step(given_dt, certain_steps[0].seconds):
            return given_dt
        raise RecordError(
            Message(
                "stated_step_differs_from_time_column",
                "line {line} gives a time step of {stated:g} s, and the time column one of "
                "{column_dt:g} s. State the right one as dt",
                line=certain_steps[0].line,
                stated=certain_steps[0].seconds,
                column_dt=column_dt,
            )
        )
    if certain_steps:
        return _agreed_step(certain_steps, given_dt)
    doubtful = [
        step for step in steps if not step.is_former and not (step.is_of_other_subject and given_dt)
    ]
    doubtful = [step for step in doubtful if not same_step(step.seconds, given_dt or 0.0)]
    if doubtful:
        raise RecordError(
            Message(
                "time_step_uncertain",
                "line {line} may give a time step of {step:g} s. If it does, state that as dt. If "
                "not, write the true step above the samples, as dt = 0.01",
                line=doubtful[0].line,
                step=doubtful[0].seconds,
            )
        )
    if given_dt is None:
        raise RecordError(
            Message(
                "file_gives_no_time_step",
                "the file gives no time step. State dt, in seconds",
            )
        )
    return given_dt


def overruled_step_warnings(steps: list[Step], dt: float) -> list[str]:
    """Return a warning if the caller's `dt` (s) is used while the text may give another step."""
    if any(step.is_certain or same_step(step.seconds, dt) for step in steps):
        return []
    for step in steps:
        if step.is_of_other_subject:
            warning = Message(
                "given_time_step_overrides_title",
                "the {dt:g} s given is used, and the {stated:g} s of line {line} is not taken for "
                "the time step of the samples: check that this is right",
                dt=dt,
                stated=step.seconds,
                line=step.line,
            )
            return [warning]
    return []


def _agreed_step(steps: list[Step], given_dt: float | None) -> float:
    """Return the step (s) on which the text agrees, with the most digits that it is given.

    If the text gives two different steps, `given_dt` must be one of them.
    """
    first = steps[0]
    other = next((step for step in steps if not same_step(step.seconds, first.seconds)), None)
    if other is None:
        return max((step.seconds for step in steps), key=lambda seconds: len(f"{seconds:g}"))
    if given_dt is not None and any(same_step(step.seconds, given_dt) for step in steps):
        return given_dt
    raise RecordError(
        Message(
            "two_time_steps_stated",
            "the text gives two time steps, {first:g} s on line {first_line} and {second:g} s on "
            "line {second_line}. State the right one as dt",
            first=first.seconds,
            first_line=first.line,
            second=other.seconds,
            second_line=other.line,
        )
    )


def duration_warnings(lines: Sequence[Line], duration: float) -> list[str]:
    """Return a warning for each duration in the text that differs from `duration` (s)."""
    warnings: list[str] = []
    for line in lines:
        match = _DURATION.search(_spaced(line))
        stated = _seconds(match["value"], "", is_rate=False) if match else duration
        if abs(stated - duration) > max(0.1 * duration, 0.5):
            warnings.append(
                Message(
                    "title_duration_differs",
                    "line {line} gives a duration of {stated:g} s, and the samples last "
                    "{duration:g} s: check the time step",
                    line=line.number,
                    stated=stated,
                    duration=duration,
                )
            )
    return warnings
