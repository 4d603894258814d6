"""The statics of retaining walls. kh, kv and partial factors come in as plain numbers."""

import seismo_walls_aliases
from walls import slopes
from walls.errors import WallError
from walls.forces import Force
from walls.pressure.coefficients import (
    EarthPressure,
    active_pressure,
    curved_passive_pressure,
    passive_pressure,
)
from walls.shallow.contact import Contact
from walls.slopes.planes import culmann, infinite_slope
from walls.slopes.results import Plane

__all__ = [
    "Contact",
    "EarthPressure",
    "Force",
    "Plane",
    "WallError",
    "active_pressure",
    "culmann",
    "curved_passive_pressure",
    "infinite_slope",
    "passive_pressure",
]

seismo_walls_aliases.add_old_names(slopes)
