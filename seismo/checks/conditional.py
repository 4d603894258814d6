"""Checks that only some walls or some earthquakes call for.

A structure yields them all the same, because the searches for the least wall and for the largest
ag need a list that does not change. A result lists only those that apply.
"""

from abc import abstractmethod
from collections.abc import Iterable

from seismo.checks.base import Verification


class ConditionalVerification(Verification):
    """A check that may not apply. Its `ratio` is then infinite."""

    @abstractmethod
    def applies(self) -> bool:
        """Return whether the result lists it."""


def applicable(verifications: Iterable[Verification]) -> list[Verification]:
    """Return the verifications without those that do not apply."""
    return [
        verification
        for verification in verifications
        if not isinstance(verification, ConditionalVerification) or verification.applies()
    ]
