"""The values over which a key is swept."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice, pairwise

import numpy as np

from seismo.case.keys import takes_decimals
from seismo.case.paths import Path, spelled
from seismo.errors import InputError
from seismo.messages import Message
from seismo.studies.batch import limits
from seismo.studies.batch.cells import leading_number, takes_text, tidy, value_of

_RANGE_PART = re.compile(
    r"([-+]?(?:\d{1,15}[.,]?\d{0,15}|[.,]\d{1,15})(?:[eE][-+]?\d\d?)?) ?([^\d.,].*)?"
)
_MAY_BE_DECIMAL = re.compile(r"(?<![\d.])\d+,\d+(?![\d.])")


def values_of(path: Path, sweep: str | Iterable[object]) -> list[object]:
    """Return the values of a sweep: from `START:STOP:STEP`, a list as text, or any iterable.

    >>> values_of(("wall", "heel"), "1,8:2:0,1"), values_of(("wall", "top"), "30:40:10 cm")
    ([1.8, 1.9, 2.0], ['30 cm', '40 cm'])
    """
    if not isinstance(sweep, Iterable):
        raise InputError(
            Message("sweep_is_no_list", "give a range, as START:STOP:STEP, or a list of values")
        )
    if not isinstance(sweep, str):
        taken = islice(sweep, limits.MOST_WALLS + 1)
        values = [value.item() if isinstance(value, np.generic) else value for value in taken]
    elif ":" in sweep and not takes_text(path):
        values = _range(sweep)
    else:
        separator = ";" if ";" in sweep else ","
        words = [tidy(word) for word in sweep.removesuffix(";").split(separator)]
        if not all(words):
            raise InputError(
                Message(
                    "sweep_value_missing", "a value is missing. List them as 30,32,34 or as 1,5;2,5"
                )
            )
        values = [value_of(word, path, ".,") for word in words]
    if not values:
        raise InputError(Message("sweep_is_empty", "there are no values. Give at least one"))
    return values


def comma_warning(path: Path, sweep: str | Iterable[object]) -> Iterator[str]:
    """Yield a warning if a list's commas, which separate its values, may be decimal, as in `1,5`.

    Three or more whole numbers that rise or fall steadily, as `30,32,34`, are surely a list.
    """
    if not isinstance(sweep, str) or ";" in sweep or ":" in sweep or not takes_decimals(path):
        return
    pair = _MAY_BE_DECIMAL.search(sweep)
    if pair is None:
        return
    words = [tidy(word) for word in sweep.split(",")]
    if len(words) > 2 and _is_steady(words):
        return
    yield Message(
        "sweep_comma_may_be_decimal",
        "sweep {key}={sweep} is read as {number} values, split at each comma. If {pair} has a "
        "decimal comma, write {decimal}. For a list with no warning, separate it by semicolons: "
        '"{key}={with_semicolons}"',
        key=spelled(path),
        sweep=sweep,
        number=len(words),
        pair=pair[0],
        decimal=pair[0].replace(",", "."),
        with_semicolons=";".join(words),
    )


def _is_steady(words: list[str]) -> bool:
    """Return whether the numbers in a list only rise, or only fall."""
    numbers = [number[0] for number in map(leading_number, words) if number is not None]
    if any(re.match(r"0\d", word) for word in words):  # the decimals of a number such as 0,05
        return False
    steps = [second - first for first, second in pairwise(numbers)]
    return all(step > 0 for step in steps) or all(step < 0 for step in steps)


def _range(text: str) -> list[object]:
    parts = [_RANGE_PART.fullmatch(tidy(part)) for part in text.split(":")]
    matches = [part for part in parts if part]
    if len(parts) != 3 or len(matches) != 3:
        raise InputError(
            Message("sweep_range_malformed", "write a range as START:STOP:STEP, such as 1.5:3:0.25")
        )
    units = [match[2] for match in matches]
    if len(set(units)) > 1 and any(units[:2]):
        raise InputError(
            Message("sweep_units_differ", "give the three numbers one unit, as 30:50:5 cm")
        )
    start, stop, step = (Decimal(match[1].replace(",", ".")) for match in matches)
    if step == 0 or (stop - start) * step < 0:
        raise InputError(
            Message(
                "sweep_step_wrong",
                "steps of {step} never lead from {start} to {stop}. Correct the step",
                step=str(step),
                start=str(start),
                stop=str(stop),
            )
        )
    count = int((stop - start) / step) + 1
    if count > limits.MOST_WALLS:
        raise InputError(
            Message(
                "sweep_too_long",
                "it gives over {limit:,} walls, the limit. Split them among runs",
                limit=limits.MOST_WALLS,
            )
        )
    numbers = (start + index * step for index in range(count))
    return [f"{number:f} {units[2]}" if units[2] else float(number) for number in numbers]
