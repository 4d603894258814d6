"""Full dynamic analysis of a wall and its ground, by explicit plane-strain finite elements.

Units are m, s, kN, t and kPa, per metre run. x runs from the toe towards the fill, and y up.

`mesh` and `wall_model` turn a wall into a `model.Model`. `statics` brings it to rest under
gravity and finds kc. `shaking` runs an accelerogram. Only `kernel` imports Numba.
"""
