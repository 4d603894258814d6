"""A wall with counterforts: its stem and heel span between the ribs, which carry the bending."""

from dataclasses import dataclass, replace
from math import atan2, cos, sin

import numpy as np

from walls.concrete import resistance
from walls.concrete.materials import Concrete
from walls.concrete.members import Member
from walls.errors import WallError
from walls.geometry.polygons import Point, clipped, turn
from walls.messages import Message, phrase
from walls.model import Counterforts, Wall


def with_counterforts(wall: Wall, stem_top: Point, spacing: float, thickness: float) -> Wall:
    """Return a cantilever wall with ribs from `stem_top` to the end of its heel.

    `stem_top` is the top of the stem's back, which may be above the fill. Lengths are in m.
    """
    heel_end, stem_foot, crest = wall.section.back[1:]
    corners_above_heel = [point for point in wall.ground[1:] if point[0] < heel_end[0]]
    ground = (wall.surface(heel_end[0]), *reversed(corners_above_heel), crest)
    buried = clipped((stem_foot, heel_end, *ground), lambda x, y: turn(heel_end, stem_top, (x, y)))
    ribs = Counterforts(spacing, thickness, (stem_foot, heel_end, stem_top), tuple(buried))
    return replace(wall, counterforts=ribs)


def spanning_between_ribs(member: Member, ribs: Counterforts) -> Member:
    """Return the stem or the heel as strips that span the clear gap l between two ribs.

    `member` has the forces that it would take with no ribs. The slope of its shear is the net load
    p across it, in kPa. Each strip has no axial force, and::

        at a rib       M = p l^2 / 12        V = p l / 2
        at mid-span    M = -p l^2 / 16       V = 0

    The stem has a strip at each station. The heel takes the load at its free end throughout.
    """
    p = np.gradient(member.shear, member.position, axis=1, edge_order=2)
    thickness = member.thickness
    if member.name == "heel":
        p = np.broadcast_to(p[:, :1], p.shape)
        thickness = np.full_like(thickness, thickness[0])
    span = ribs.spacing - ribs.thickness
    at_rib = (phrase("{case}, at a counterfort", case=case) for case in member.cases)
    at_mid_span = (phrase("{case}, at mid-span", case=case) for case in member.cases)
    moment = np.vstack((p * span**2 / 12, -p * span**2 / 16))
    return replace(
        member,
        thickness=thickness,
        axial=np.zeros_like(moment),
        shear=np.vstack((p * span / 2, np.zeros_like(p))),
        moment=moment,
        cases=(*at_rib, *at_mid_span),
        taper=0.0,
    )


@dataclass(frozen=True)
class RibSection:
    """One counterfort at the foot of the stem, with its bars along its sloping edge."""

    thickness: float
    depth: float
    """d, from the middle of the stem to the end of the heel, in m."""
    edge_slope: float
    """theta, the angle of the sloping edge above the horizontal, in radians."""
    flange_area: float
    """The area of the stem between two ribs, which takes the compression, in m2."""
    concrete: Concrete

    @property
    def lever_arm(self) -> float:
        """z = d sin(theta) - a, for the distance a from the edge to the bars, in m."""
        return self.depth * sin(self.edge_slope) - self.concrete.axis_distance

    @property
    def most_steel(self) -> float:
        """The most that the rib may hold, and that the stem can balance, in m2."""
        concrete = self.concrete
        by_rules = concrete.rules.most_steel * self.thickness * self.depth
        return min(by_rules, self.flange_area * concrete.fcd / concrete.fyd)

    def moment_resistance(self, steel: float) -> float:
        """Return M_Rd = As fyd z in kNm, for the steel As in m2."""
        return min(steel, self.most_steel) * self.concrete.fyd * self.lever_arm

    def steel_for(self, moment: float) -> float:
        """Return As = M / (fyd z) in m2, for the moment M in kNm."""
        return max(moment, 0.0) / (self.concrete.fyd * self.lever_arm)

    def web_shear(self, shear: float, moment: float) -> float:
        """Return |V - M cos(theta) / z| in kN: the sloping bars take a part of the shear."""
        return abs(shear - moment * cos(self.edge_slope) / self.lever_arm)

    def shear_resistance(self, steel: float) -> float:
        """Return V_Rd in kN, with no stirrups and no axial force, for the steel As in m2."""
        height = np.array(self.depth + self.concrete.axis_distance)
        per_metre = np.array(steel / self.thickness)
        V_Rd = resistance.shear_resistance(np.array(0.0), height, per_metre, self.concrete)
        return float(V_Rd) * self.thickness


def rib_section(wall: Wall, concrete: Concrete) -> RibSection:
    """Return the section of the wall's counterforts, or raise WallError if no bars fit in it."""
    ribs = wall.counterforts
    assert ribs is not None
    stem_foot, heel_end, stem_top = ribs.outline
    stem_thickness = stem_foot[0] - wall.section.front[2][0]
    section = RibSection(
        thickness=ribs.thickness,
        depth=heel_end[0] - stem_foot[0] + stem_thickness / 2,
        edge_slope=atan2(stem_top[1] - heel_end[1], heel_end[0] - stem_top[0]),
        flange_area=stem_thickness * ribs.spacing,
        concrete=concrete,
    )
    if min(section.lever_arm, ribs.thickness - 2 * concrete.axis_distance) <= 0:
        raise WallError(
            Message(
                "counterfort_no_room_for_bars",
                "the counterforts have no room for bars {distance:g} m from each face. Make them "
                "thicker, or lengthen the heel",
                distance=concrete.axis_distance,
            )
        )
    return section
