"""The values over which a key is swept."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice, pairwise

import numpy as np

from seismo.case.keys import Path, spelled, takes_decimals
from seismo.errors import InputError
from seismo.studies.batch import limits
from seismo.studies.batch.cells import leading_number, takes_text, tidy, value_of

_END = re.compile(r"([-+]?(?:\d{1,15}[.,]?\d{0,15}|[.,]\d{1,15})(?:[eE][-+]?\d\d?)?) ?([^\d.,].*)?")
_MAY_BE_DECIMAL = re.compile(r"(?<![\d.])\d+,\d+(?![\d.])")


def values_of(path: Path, given: str | Iterable[object]) -> list[object]:
    """From `START:STOP:STEP`, from a list as text, or from the values themselves.

    >>> values_of(("wall", "heel"), "1,8:2:0,1"), values_of(("wall", "top"), "30:40:10 cm")
    ([1.8, 1.9, 2.0], ['30 cm', '40 cm'])
    """
    if not isinstance(given, Iterable):
        raise InputError("give a range, as START:STOP:STEP, or a list of values")
    if not isinstance(given, str):
        taken = islice(given, limits.MOST_WALLS + 1)
        found = [one.item() if isinstance(one, np.generic) else one for one in taken]
    elif ":" in given and not takes_text(path):
        found = _range(given)
    else:
        words = [tidy(word) for word in given.removesuffix(";").split(";" if ";" in given else ",")]
        if not all(words):
            raise InputError("a value is missing. List them as 30,32,34 or as 1,5;2,5")
        found = [value_of(word, path, ".,") for word in words]
    if not found:
        raise InputError("there are no values. Give at least one")
    return found


def comma_warning(path: Path, given: str | Iterable[object]) -> Iterator[str]:
    """That a list's commas may be decimal ones, as in `1,5`. They always part the values.

    Three or more whole numbers that rise or fall steadily, as `30,32,34`, are surely a list.
    """
    if not isinstance(given, str) or ";" in given or ":" in given or not takes_decimals(path):
        return
    pair = _MAY_BE_DECIMAL.search(given)
    if pair is None:
        return
    words = [tidy(word) for word in given.split(",")]
    if len(words) > 2 and _is_steady(words):
        return
    key = spelled(path)
    yield (
        f"sweep {key}={given} is read as {len(words)} values, parted at each comma. If {pair[0]} "
        f"has a decimal comma, write {pair[0].replace(',', '.')}. For a list with no warning, "
        f'part it by semicolons: "{key}={";".join(words)}"'
    )


def _is_steady(words: list[str]) -> bool:
    found = [leading_number(word) for word in words]
    numbers = [number[0] for number in found if number is not None]
    if any(re.match(r"0\d", word) for word in words):  # the decimals of a number such as 0,05
        return False
    steps = [second - first for first, second in pairwise(numbers)]
    return all(step > 0 for step in steps) or all(step < 0 for step in steps)


def _range(text: str) -> list[object]:
    parts = [_END.fullmatch(tidy(part)) for part in text.split(":")]
    ends = [part for part in parts if part]
    if len(parts) != 3 or len(ends) != 3:
        raise InputError("write a range as START:STOP:STEP, such as 1.5:3:0.25")
    units = [end[2] for end in ends]
    if len(set(units)) > 1 and any(units[:2]):
        raise InputError("give the three numbers one unit, as 30:50:5 cm")
    start, stop, step = (Decimal(end[1].replace(",", ".")) for end in ends)
    if step == 0 or (stop - start) * step < 0:
        raise InputError(f"steps of {step} never lead from {start} to {stop}. Correct the step")
    count = int((stop - start) / step) + 1
    limits.require_walls(count, "it gives")
    numbers = (start + index * step for index in range(count))
    return [f"{number:f} {units[2]}" if units[2] else float(number) for number in numbers]
