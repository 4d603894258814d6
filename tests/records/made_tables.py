"""Made-up shaking, and ways to write it as a table."""

import numpy as np

from records import G

COUNT, DT = 240, 0.005
TIME = DT * np.arange(COUNT)


def shaking(seed, peak):
    """Return a burst of a few sines from 2 to 12 Hz, in g."""
    random = np.random.default_rng(seed)
    waves = sum(
        np.sin(2 * np.pi * (frequency * TIME + random.uniform()))
        for frequency in random.uniform(2, 12, 5)
    )
    burst = waves * np.sin(np.pi * (np.arange(COUNT) + 1) / (COUNT + 1)) ** 2
    return peak * burst / np.abs(burst).max()


A, B, C = shaking(1, 0.25), shaking(2, 0.18), shaking(3, 0.11)
VELOCITY = np.cumsum(A) * G * DT
PERIODS = np.linspace(0, 4, 81)
SPECTRUM = np.interp(PERIODS, [0, 0.15, 0.5, 1, 4], [0.3, 0.75, 0.75, 0.37, 0.05])


def table(header, *columns, mark=" ", form=".6f"):
    """Return text above columns, of which some may be shorter. Whole numbers have no decimals."""
    rows = [
        mark.join(
            format(column[row], "d" if column.dtype.kind == "i" else form)
            if row < len(column)
            else ""
            for column in columns
        )
        for row in range(max(map(len, columns)))
    ]
    return "\n".join([*([header] if header else []), *rows, ""])


def wrapped(header, values, across, form="12.6f", mark=""):
    """Return one series that runs along the rows."""
    words = [format(value, form) for value in values]
    rows = [mark.join(words[start : start + across]) for start in range(0, len(words), across)]
    return "\n".join([*([header] if header else []), *rows, ""])


def with_line(text, number, line, *, replacing=False):
    """Return the text with a new line of that number."""
    lines = text.split("\n")
    if replacing:
        lines[number - 1] = line
    else:
        lines.insert(number - 1, line)
    return "\n".join(lines)


def cells(*pieces):
    """Return a sheet's rows from (row, column, values) pieces, each running down from its cell."""
    rows = [[None] * 12 for _ in range(max(row + len(values) for row, _, values in pieces))]
    for row, column, values in pieces:
        for offset, value in enumerate(values):
            rows[row + offset][column] = value if isinstance(value, str | None) else float(value)
    return rows
