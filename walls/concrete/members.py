"""The forces along one member, in every arrangement of the loads, and their envelope."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from walls.concrete.resistance import Array
from walls.errors import WallError


class Envelope(NamedTuple):
    """The least and the largest value at each station."""

    axial: tuple[Array, Array]
    shear: tuple[Array, Array]
    moment: tuple[Array, Array]


@dataclass(frozen=True, eq=False)
class Member:
    """Design forces per metre run: a row for each case of loading, a column for each station."""

    name: str
    faces: tuple[str, str]
    """The face that a positive moment stretches, and the other."""
    position: Array
    """From the free end, m. The last station is at the joint."""
    thickness: Array
    axial: Array
    """Positive in compression."""
    shear: Array
    """Positive where it makes the moment grow towards the joint."""
    moment: Array
    """About the middle of the section."""
    cases: tuple[str, ...]
    """What each row is."""
    warnings: tuple[str, ...] = ()
    taper: float = 0.0
    """What a slab on a tilted base gains in thickness for each metre towards the joint."""

    @property
    def envelope(self) -> Envelope:
        """Over the rows."""
        rows = self.axial, self.shear, self.moment
        return Envelope(*((one.min(axis=0), one.max(axis=0)) for one in rows))


def combined(members: Mapping[str, Member]) -> Member:
    """One member's rows from several combinations, whose names go before those of the cases."""
    found = list(members.values())
    if not found or any(
        one.name != found[0].name or not np.array_equal(one.position, found[0].position)
        for one in found
    ):
        raise WallError("give one member of one wall, in at least one combination")
    return replace(
        found[0],
        axial=np.vstack([one.axial for one in found]),
        shear=np.vstack([one.shear for one in found]),
        moment=np.vstack([one.moment for one in found]),
        cases=tuple(f"{name}: {case}" for name, one in members.items() for case in one.cases),
        warnings=tuple(dict.fromkeys(warning for one in found for warning in one.warnings)),
    )
