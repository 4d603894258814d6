"""The main bars on one face of a member."""

from dataclasses import dataclass
from math import pi

MM = 1e-3  # m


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
