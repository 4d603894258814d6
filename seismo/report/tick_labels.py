"""The numbers on a figure's axes, with the decimal mark of the language in use."""

import re
from collections.abc import Sequence
from typing import Any

from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter

from seismo.language import current_language

_NUMBER = re.compile(r"\$.*\$|[-+\N{MINUS SIGN}\d.e]*")


class _WithDecimalComma(Formatter):
    """Another formatter's labels, with a comma in each that is a number."""

    def __init__(self, formatter: Formatter) -> None:
        self.formatter = formatter

    def __call__(self, x: float, pos: int | None = None) -> str:
        return _with_comma(self.formatter(x, pos))

    def format_ticks(self, values: list[float]) -> list[str]:
        return [_with_comma(label) for label in self.formatter.format_ticks(values)]

    def set_locs(self, locs: Any) -> None:
        self.formatter.set_locs(locs)

    def get_offset(self) -> str:
        return _with_comma(self.formatter.get_offset())


def _with_comma(label: str) -> str:
    if not _NUMBER.fullmatch(label):
        return label
    is_mathematics = "$" in label  # where a bare comma would get a space after it
    return label.replace(".", "{,}" if is_mathematics else ",")


def with_local_ticks(figure: Figure) -> Figure:
    """Return the same figure. Call it once the figure is drawn, as its scales set the ticks."""
    if current_language() == "en":
        return figure
    axes: Sequence[Axis] = figure.findobj(Axis)
    for axis in axes:
        for ticker in (axis.major, axis.minor):
            # Axes that share a scale share their formatter too.
            if ticker.formatter and not isinstance(ticker.formatter, _WithDecimalComma):
                ticker.formatter = _WithDecimalComma(ticker.formatter)
    return figure
