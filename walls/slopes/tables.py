"""The rows that the compiled loops read and write.

All are in a frame in which the mass moves towards -x: the toe is on the left, and "forwards" is
-x. A straight line is its value at the column's left side, and its `rise` per unit x.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]
Table = NDArray[Any]

FAR = 1e9  # m: the depth given to a floor or a water table that the slope does not have
NEAR = 1e-6  # m: closer breaks are merged. Far above rounding, far below any survey


def _row(floats: str, integers: str) -> np.dtype[Any]:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()]
    return np.dtype((np.record, fields))


# A vertical strip of the section within which every line is straight and none crosses another.
#   load, mass    downward pressures on the top: without inertia, and with it
#   horizontal    the forward traction on the top
#   mass_moment   mass times its height above the top
#   load_moment   horizontal times its height above the top
#   crack_water   the height to which water stands in a crack
#   first, last   its bands, from the top down
COLUMN = _row(
    "left right top top_rise water water_rise load load_rise mass mass_rise mass_moment "
    "horizontal load_moment water_weight crack_water",
    "first last",
)

# One material within a column, down to the line `bottom`.
#   cohesion, friction   design c and tan(phi)
#   gradient             the growth of c with depth under the line `datum`
#   water                the piezometric line
#   flow_loss            the share of its pressure that seepage takes away: sin^2 of its slope
#   ru                   0 where the water table alone sets the pore pressure
#   pore_factor          1 + the rise of pore pressure; 0 in an undrained layer
#   layer                the index of its soil, or -1 for the body and the space under its overhang
#   forbidden            no surface may pass here
#   cracked              this lies within the depth of the crack
BAND = _row(
    "bottom rise unit_weight cohesion friction gradient datum datum_rise water water_rise "
    "flow_loss ru pore_factor",
    "layer forbidden cracked",
)

# A stretch of a surface that lies within one band. `measure` is what the slices share out.
PIECE = _row("left right y_left y_right measure", "column band curved")

# One slice.
#   x, y          the middle of the base
#   intercept     c l - u l tan(phi), so that the strength is intercept + N tan(phi)
#   mass          the weight on which kh and kv act
#   mass_moment   mass times its height above the base
#   load          the other downward forces
#   horizontal    the forward forces other than inertia
#   load_moment   the moment of horizontal about the base
#   pond          the pressure of free water on the top
#   normal        N, which the methods fill in
#   passive_...   the load, horizontal and load_moment of passive supports, which F divides.
#                 The slicer leaves them alone
SLICE = _row(
    "x y width length sin cos cohesion friction intercept pore weight mass mass_moment load "
    "horizontal load_moment pond normal passive_load passive_horizontal passive_moment",
    "column band",
)

# One surface: its slices are rows `first` up to `stop`, and none if `state` is not CUT.
#   xc, yc, radius   of a circle; the radius is 0 for a polyline
#   value            F, or kc. NaN if unsolved; infinite if there is no mass, or nothing drives it
#   scale            lambda, or Janbu's f0
#   estimate         the value by Bishop or Janbu, from which the other methods start
#   summit           the level of the mass's highest point
#   shaking          the multiple of kh and kv under which it is solved
#   cover            the least depth of free water over the mass
TRIAL = _row("xc yc radius depth value scale estimate cover summit shaking", "first stop state")

# A support or a row of piles. Its forces are per metre run.
#   x, y, cos, sin   its head, and the direction from there to its end
#   strength         the tensile strength, or a pile's given shear
#   free             the length from the head that has no bond
SUPPORT = _row("x y cos sin length strength plate free", "passive pile")

# The part of a support's force that one slice takes. Each support has two on each surface.
#   x, y            where the surface crosses the support
#   force           this slice's part of T
#   load, horizontal, moment   that force as on a slice
#   row             the slice
#   limit           an index into `SUPPORT_LIMITS`
#   engaged         the force is on the slice
PULL = _row("x y force load horizontal moment", "row limit engaged")

# The strength of a soil, where it depends on the stress.
#   a, b, shift          the design envelope a (s' + shift)^b; a is 0 if it is straight
#   cohesion, friction   characteristic c' and tan(phi')
#   d, tan_psi           the characteristic undrained envelope, if the soil is `staged`
SOIL = _row("a b shift cohesion friction d tan_psi", "staged")

CUT, IN_AIR, IN_BODY, IN_CRACK, IN_ROCK, SLIVER = range(6)
