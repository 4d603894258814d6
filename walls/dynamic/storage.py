"""How the state of a model lies in memory.

Elements are kept in blocks, with the element's index last. The sizes are then known to the
compiler, which can work on several elements with one instruction.
"""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
Records = NDArray[np.void]

GRAVITY = 9.80665  # m/s2
BLOCK_SIZE = 32
MOST_SPRINGS = 12

_EACH = (BLOCK_SIZE,)
_FOUR_EACH = (4, BLOCK_SIZE)  # for each corner, or for each Gauss point

BLOCK = np.dtype(
    [
        ("node", "u4", _FOUR_EACH),
        # A shape function's gradient at a Gauss point is its mean, plus the corner's share of
        # the hourglass mode times that mode's gradient at the point.
        ("mean_gradient_x", "f8", _FOUR_EACH),
        ("mean_gradient_y", "f8", _FOUR_EACH),
        ("hourglass", "f8", _FOUR_EACH),
        ("hourglass_gradient_x", "f8", _FOUR_EACH),
        ("hourglass_gradient_y", "f8", _FOUR_EACH),
        ("point_volume", "f8", _FOUR_EACH),
        ("volume", "f8", _EACH),
        ("shear_modulus", "f8", _EACH),
        ("bulk_modulus", "f8", _EACH),
        ("c_cos_phi", "f8", _EACH),
        ("sin_phi", "f8", _EACH),
        ("least_mean_stress", "f8", _EACH),
        ("water_modulus", "f8", _EACH),  # Kw / n, or 0 if the soil is dry or drained
        ("least_pore_pressure", "f8", _EACH),
        # The effective mean compression before its clamp, so that it remembers an opening.
        ("mean_stress", "f8", _EACH),
        ("pore_pressure", "f8", _EACH),  # in excess of the hydrostatic one
        # The total stresses of the last step, with viscosity. "Axial" is (sigma_x - sigma_y) / 2.
        ("pressure", "f8", _EACH),
        ("axial", "f8", _FOUR_EACH),
        ("shear", "f8", _FOUR_EACH),
        ("work", "f8", _EACH),
        ("spring_axial", "f8", (MOST_SPRINGS, *_FOUR_EACH)),
        ("spring_shear", "f8", (MOST_SPRINGS, *_FOUR_EACH)),
    ],
    align=True,
)

# What one block needs during one step.
SCRATCH = np.dtype(
    [
        *((name, "f8", _FOUR_EACH) for name in ("move_x", "move_y", "force_x", "force_y")),
        *((name, "f8", _FOUR_EACH) for name in ("axial_strain", "shear_strain", "axial", "shear")),
        ("strength", "f8", _EACH),
    ],
    align=True,
)

# A rigid wall is two nodes: its centroid, and one whose x is the anticlockwise rotation.
# In one step, velocity = retention * velocity + gain * force. A support has no gain.
NODE = np.dtype(
    [
        (name, "f8")
        for name in (
            *("velocity_x", "velocity_y", "force_x", "force_y", "x", "y", "load_x", "load_y"),
            *("gain_x", "gain_y", "retention", "seismic_weight", "dashpot", "is_inside", "mass"),
            *("unbalanced_x", "unbalanced_y"),
        )
    ],
    align=True,
)

# A soil node that bears on `other`: a node of the soil, or the wall, whose rotation is `pivot`.
# The normal points into the soil. The tangent is the normal turned anticlockwise.
CONTACT = np.dtype(
    [
        *((name, "i8") for name in ("node", "other", "pivot", "element")),
        *((name, "f8") for name in ("arm_x", "arm_y", "normal_x", "normal_y", "area")),
        *((name, "f8") for name in ("stiffness", "friction", "adhesion", "gap", "spring_shear")),
        *((name, "f8") for name in ("normal", "shear", "impulse_x", "impulse_y")),
    ],
    align=True,
)

# An edge across which water flows from element `first` to `second`, or to a drain if that is -1.
FLOW_PATH = np.dtype(
    [("first", "i8"), ("second", "i8"), ("conductance", "f8"), ("flow", "f8")], align=True
)

# A node of a free-field column, and the last force of the ground inside on it.
SIDE_NODE = np.dtype([("node", "i8"), ("force_x", "f8"), ("force_y", "f8")], align=True)

# The sums of work that the loops keep, and the kinetic energy at the last step, kJ.
WORK = np.dtype(
    [(name, "f8") for name in ("earthquake", "sides", "contacts", "base", "kinetic")], align=True
)
