"""The joints of a gabion wall, from the empirical formulas in the unit weight of its baskets."""

G = 9.80665  # kN in the weight of one tonne


def joint_friction(unit_weight: float) -> float:
    """Return the friction angle between two gabions, in degrees: phi = 25 gamma - 10.

    `unit_weight` is in kN/m3. The formula takes it as gamma in t/m3.

    >>> round(joint_friction(1.6 * G), 1)
    30.0
    """
    return 25 * unit_weight / G - 10


def joint_strength(unit_weight: float) -> float:
    """Return the allowable pressure on a gabion, in kPa: 50 gamma - 30 t/m2.

    `unit_weight` is in kN/m3. The formula takes it as gamma in t/m3.

    >>> round(joint_strength(16))
    506
    """
    return (50 * unit_weight / G - 30) * G
