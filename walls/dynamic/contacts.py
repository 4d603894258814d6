"""The contacts between the soil's nodes and the rigid wall."""

from collections.abc import Sequence
from itertools import pairwise
from math import radians, tan
from typing import NamedTuple

import numpy as np

from walls.dynamic.storage import CONTACT, Floats, Indices, Records
from walls.geometry.polygons import Point

CONTACT_STIFFNESS = 5.0  # times G / h, for each m2


class Interface(NamedTuple):
    """An edge of the soil that lies on the wall."""

    element: int
    """The element behind the edge, or -1 on a rigid base."""
    stiffness: float
    """kPa/m."""
    friction_angle: float
    adhesion: float = 0.0
    thickness: float = 1.0
    """Of the element, out of the plane."""


def wall_contacts(
    points: Floats, nodes: Indices, interfaces: Sequence[Interface], centroid: Point, pivot: int
) -> Records:
    """Return the contacts along `nodes`, which run anticlockwise round the wall.

    Each edge gives half of its length to a contact at each of its ends. The node at the outer
    corner of a heel is not held up, because the wall slides from under it. Held, it would widen
    the heel by half an element, and the displacement would converge from the unsafe side.
    """
    contacts = np.zeros((len(interfaces), 2), CONTACT)
    for pair, ends, interface in zip(contacts, pairwise(nodes), interfaces, strict=True):
        run, rise = points[ends[1]] - points[ends[0]]
        length = np.hypot(run, rise)
        area = length * interface.thickness / 2
        pair["node"], pair["other"], pair["pivot"] = ends, pivot - 1, pivot
        pair["arm_x"], pair["arm_y"] = (points[list(ends)] - centroid).T
        pair["normal_x"], pair["normal_y"] = rise / length, -run / length
        pair["element"], pair["area"] = interface.element, area
        pair["stiffness"] = interface.stiffness * area
        pair["friction"] = tan(radians(interface.friction_angle))
        pair["adhesion"] = interface.adhesion * area
    faces_up = contacts["normal_y"][:, 0] > 0.99
    starts_ledge = np.flatnonzero(faces_up[1:] & (contacts["normal_x"][:-1, 0] > 0.5)) + 1
    contacts["stiffness"][starts_ledge, 0] = 0
    return contacts.ravel()


def corner_contact(corner: int, below: int, stiffness: float) -> Records:
    """Return the frictionless contact of the soil's corner at the wall's foot on the foundation.

    A shared or a rough corner would hold the wedge back, and cut the displacement.
    """
    contact = np.zeros(1, CONTACT)
    contact["node"], contact["other"], contact["pivot"] = corner, below, below
    contact["element"], contact["normal_y"], contact["stiffness"] = -1, 1.0, stiffness
    return contact
