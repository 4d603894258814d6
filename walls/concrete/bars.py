"""The main bars on one face of a member."""

from dataclasses import dataclass
from math import pi

from walls.concrete.materials import Concrete
from walls.concrete.members import Member
from walls.geometry.polygons import TOUCHING
from walls.messages import Message

MM = 1e-3  # m
LEAST_GAP = 20.0  # mm between two bars, and at least a diameter (EN 1992-1-1, 8.2)


@dataclass(frozen=True)
class Bars:
    """The main bars on one face of a member, for a metre of its width.

    Parameters
    ----------
    area : float
        The area of the steel, in m2/m. It is 0 for a face with no bars.
    per_metre : float or None
        The number of bars in a metre. None if only the area is known.
    diameter : float or None
        The diameter of a bar, in mm. None if only the area is known.

    Examples
    --------
    >>> bars = Bars.of(5, 20)
    >>> bars.label, round(1e4 * bars.area, 2), bars.spacing
    ('5Ø20', 15.71, 0.2)
    """

    area: float
    per_metre: float | None = None
    diameter: float | None = None

    JSON_PROPERTIES = ("label",)

    @classmethod
    def of(cls, per_metre: float, diameter: float) -> "Bars":
        """Return so many bars in a metre, of a diameter in mm."""
        return cls(per_metre * pi * (diameter * MM) ** 2 / 4, per_metre, diameter)

    @property
    def spacing(self) -> float | None:
        """The distance between the axes of two bars, in m. None if only the area is known."""
        return 1 / self.per_metre if self.per_metre else None

    @property
    def label(self) -> str | None:
        """The bars as on a drawing, such as "5Ø20". None if only the area is known."""
        return f"{self.per_metre:g}Ø{self.diameter:g}" if self.diameter else None


BarPair = tuple[Bars, Bars]
"""The bars on the two faces of a member, in the order of its `faces`."""


def misfit(member: Member, concrete: Concrete, pair: BarPair) -> Message | None:
    """Return why bars with a diameter do not fit a member's thinnest section, or None."""
    thickness, a = float(member.thickness.min()), concrete.axis_distance
    for bars in pair:
        if not (bars.diameter and bars.spacing):
            continue
        values = {"member": member.name, "bars": bars.label}
        gap, least_gap = bars.spacing / MM - bars.diameter, max(bars.diameter, LEAST_GAP)
        if bars.diameter * MM / 2 >= a:
            return Message(
                "bars_have_no_cover",
                "the {member}'s bars {bars} have no cover, with their axis {distance:g} m from "
                "the face. Increase axis_distance",
                distance=a,
                **values,
            )
        if gap < least_gap - TOUCHING:
            return Message(
                "bars_too_close",
                "the {member}'s bars {bars} do not fit in a metre, with {gap:g} mm clear between "
                "them. Use fewer bars",
                gap=least_gap,
                **values,
            )
        if bars.area > concrete.rules.most_steel * thickness:
            return Message(
                "bars_above_most_steel",
                "the {member}'s bars {bars} are more than {percent:g} % of its section, which is "
                "{thickness:g} m thick. Use less steel, or make it thicker",
                percent=100 * concrete.rules.most_steel,
                thickness=thickness,
                **values,
            )
    diameters = [bars.diameter for bars in pair if bars.diameter]
    if diameters:
        gap = (thickness - 2 * a) / MM - sum(diameters) / 2
        if gap < max(*diameters, LEAST_GAP) - TOUCHING:
            return Message(
                "bar_layers_too_close",
                "the {member} is {thickness:g} m thick, which leaves no room between the bars of "
                "its two faces. Make it thicker, or reduce axis_distance",
                member=member.name,
                thickness=thickness,
            )
    return None
