"""The forces along one member, in every arrangement of the loads, and their envelope."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from walls.concrete.resistance import Array
from walls.errors import WallError
from walls.messages import Message, prefixed


class Envelope(NamedTuple):
    """The lowest and the highest force at each station of a member, over its load cases.

    Parameters
    ----------
    axial, shear : tuple of numpy.ndarray
        The minimum and the maximum at each station, in kN/m.
    moment : tuple of numpy.ndarray
        The minimum and the maximum at each station, in kNm/m.

    See Also
    --------
    stem_forces : Has an example.
    """

    axial: tuple[Array, Array]
    shear: tuple[Array, Array]
    moment: tuple[Array, Array]


@dataclass(frozen=True, eq=False)
class Member:
    """The design forces along one member, per metre run.

    Each array of forces has a row for each load case and a column for each station.

    Parameters
    ----------
    name : str
        "stem", "toe", "heel" or "key".
    faces : tuple of str
        The face that a positive moment puts in tension, and the opposite face.
    position : numpy.ndarray
        The distance of each station from the free end, in m. The last station is at the joint.
    thickness : numpy.ndarray
        The thickness at each station, in m.
    axial : numpy.ndarray
        The axial force in kN/m, positive in compression.
    shear : numpy.ndarray
        The shear in kN/m, positive where it makes the moment grow towards the joint.
    moment : numpy.ndarray
        The moment about the middle of the section, in kNm/m.
    cases : tuple of str
        The description of each load case.
    warnings : tuple of str
        The warnings from the calculation of the forces.
    taper : float
        The thickness that a slab on a tilted base gains for each metre towards the joint.

    See Also
    --------
    stem_forces : Has an example.
    """

    name: str
    faces: tuple[str, str]
    position: Array
    thickness: Array
    axial: Array
    shear: Array
    moment: Array
    cases: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    taper: float = 0.0

    @property
    def envelope(self) -> Envelope:
        """The envelope of the forces over all the load cases."""
        forces = self.axial, self.shear, self.moment
        return Envelope(*((force.min(axis=0), force.max(axis=0)) for force in forces))


def combined(members: Mapping[str, Member]) -> Member:
    """Join the load cases of one member from several combinations.

    Parameters
    ----------
    members : mapping of str to Member
        The same member of the same wall, by the name of each combination.

    Returns
    -------
    Member
        All the load cases. The name of the combination goes before that of each case.

    Raises
    ------
    WallError
        If there is no member, or if the members differ in their name or their stations.

    Examples
    --------
    >>> stations, zeros = np.array([0.0, 4.0]), np.zeros((1, 2))
    >>> stem = Member("stem", ("back", "front"), stations, np.ones(2), zeros, zeros, zeros, ("a",))
    >>> combined({"static": stem, "seismic": stem}).cases
    ('static: a', 'seismic: a')
    """
    parts = list(members.values())
    if not parts or any(
        part.name != parts[0].name or not np.array_equal(part.position, parts[0].position)
        for part in parts
    ):
        raise WallError(
            Message(
                "members_do_not_match", "give one member of one wall, in at least one combination"
            )
        )
    return replace(
        parts[0],
        axial=np.vstack([part.axial for part in parts]),
        shear=np.vstack([part.shear for part in parts]),
        moment=np.vstack([part.moment for part in parts]),
        cases=tuple(prefixed(name, case) for name, part in members.items() for case in part.cases),
        warnings=tuple(dict.fromkeys(warning for part in parts for warning in part.warnings)),
    )
