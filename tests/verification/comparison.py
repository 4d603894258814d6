"""A comparison with an outside reference: whether it holds, and how the page shows it."""

import re
from dataclasses import dataclass
from functools import cached_property
from math import inf
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

CASES = Path(__file__).parent / "cases"
LINK = "../tests/verification/cases"
NOISE = 1e-9  # a gap below this is shown as none
DRIFT = 0.25  # the share of its tolerance by which a value may differ between machines


def figure(value, digits=6):
    return np.format_float_positional(value, digits, fractional=False, trim="-")


def figures(values, digits=6):
    return ", ".join(figure(value, digits) for value in np.ravel(values))


def numbers(cell):
    return np.array(re.findall(r"-?\d[\d.]*", cell), float)


@dataclass(frozen=True)
class Comparison:
    """One row of the page. `reference` and `ours` are numbers, or arrays of one shape.

    `given` is the input: the path of a case, or text that shows a call or names the files.
    The tolerance is the larger of `rel` and `abs`; or the same value at `decimals`; or a range,
    `between`; and by default equality.
    A `family` is shown as a count of its members, which lie along the first axis. Exactly
    `misses` of them must be outside the tolerance.
    `published` holds second-hand figures, which are shown and not asserted.
    `reason` says why ours is over 2 % from a published figure.
    """

    source: str
    quantity: str
    reference: ArrayLike
    ours: ArrayLike
    given: Path | str
    rel: float = 0
    abs: ArrayLike = 0
    decimals: int | None = None
    between: tuple[float, float] | None = None
    family: str = ""
    misses: int = 0
    published: str = ""
    reason: str = ""

    @cached_property
    def values(self):
        reference, ours = (np.atleast_1d(np.array(v, float)) for v in (self.reference, self.ours))
        assert reference.size, f"{self.quantity}: nothing is compared"
        assert reference.shape == ours.shape, f"{self.quantity}: {reference} against {ours}"
        return reference, ours

    @cached_property
    def allowed(self):
        """The largest gap that each value may have."""
        reference, _ = self.values
        if self.between:
            low, high = self.between
            return np.full(reference.shape, (high - low) / 2 if high < inf else 0)
        if self.decimals is not None:
            return np.full(reference.shape, 0.5 * 10.0**-self.decimals)
        return np.maximum(self.rel * abs(reference), self.abs)

    @cached_property
    def within(self):
        """Whether each member is within the tolerance. NaN and None never are."""
        reference, ours = self.values
        if self.between:
            holds = (self.between[0] <= ours) & (ours <= self.between[1])
        elif self.decimals is not None:
            holds = ours.round(self.decimals) == reference
        else:
            holds = abs(ours - reference) <= self.allowed
        return holds.reshape(len(holds), -1).all(axis=1)

    def verify(self):
        reference, ours = self.values
        outside = np.flatnonzero(~self.within)
        listed = "".join(f"\n  [{i}] {reference[i]}, ours {ours[i]}" for i in outside[:10])
        assert len(outside) == self.misses, (
            f"{self.source}, {self.quantity}: {len(outside)} outside the tolerance "
            f"({self.tolerance}), and not {self.misses}{listed}"
        )

    @property
    def tolerance(self):
        if self.between:
            low, high = map(figure, self.between)
            return f"at least {low}" if high == "inf" else f"{low} to {high}"
        if self.decimals is not None:
            return f"{self.decimals} decimals"
        parts = [f"{figure(100 * self.rel)} %"] if self.rel else []
        return " or ".join([*parts, *(figure(a) for a in np.unique(self.abs) if a)]) or "equal"

    @cached_property
    def worst(self):
        """The gap that is largest beside its tolerance, that tolerance, and the unit of both."""
        reference, ours = self.values
        gaps = abs(ours - reference)
        at = np.argmax(gaps / np.maximum(self.allowed, NOISE))
        gap, allowed, size = gaps.flat[at], self.allowed.flat[at], abs(reference.flat[at])
        if self.rel and size and self.rel * size >= allowed:
            return 100 * gap / size, 100 * self.rel, " %"
        return gap, allowed, ""

    @cached_property
    def cells(self):
        reference, ours = self.values
        gap, _, unit = self.worst
        given = self.given
        return {
            "source": self.source,
            "quantity": self.quantity,
            "published, second-hand": self.published,
            "reference": f"{len(ours):,} {self.family}" if self.family else figures(reference),
            "ours": f"{self.within.sum():,} within" if self.family else figures(ours, 5),
            "worst gap": figure(gap, 2) + unit if gap > NOISE else "0",
            "tolerance": self.tolerance,
            "input": f"[{given.stem}]({LINK}/{given.name})" if isinstance(given, Path) else given,
            "why over 2 % from the published": self.reason,
        }

    def is_shown_by(self, row):
        """Whether a row of the page is this one, but for rounding and the machine."""
        measured = {"worst gap"} if self.family else {"worst gap", "ours"}
        if any(row.get(key, "") != self.cells[key] for key in self.cells.keys() - measured):
            return False
        gap, allowed, _ = self.worst
        if not np.allclose(numbers(row["worst gap"]), gap, 0.05, DRIFT * allowed + NOISE):
            return False
        if self.family:
            return True
        shown, ours = numbers(row["ours"]), self.values[1].ravel()
        slack = DRIFT * self.allowed.ravel()
        return shown.shape == ours.shape and np.allclose(shown, ours, 5e-5, slack)
