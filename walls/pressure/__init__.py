"""Earth and water pressures on a wall."""

from walls.pressure.coefficients import (
    EarthPressure,
    active_pressure,
    curved_passive_pressure,
    passive_pressure,
)

__all__ = ["EarthPressure", "active_pressure", "curved_passive_pressure", "passive_pressure"]
