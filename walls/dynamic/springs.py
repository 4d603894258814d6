"""The hysteretic soil: parallel elastic-plastic springs (Iwan 1967)."""

import numpy as np

from walls.dynamic.storage import MOST_SPRINGS, Floats

ONE_SPRING = np.ones((1, 2))
"""The Mohr-Coulomb soil: one spring has all the stiffness and all the strength."""


def hyperbolic_springs() -> Floats:
    """Return each spring's share w of the shear modulus G, and y of the strength R.

    The backbone tau = G gamma / (1 + G gamma / R) is sampled at strains from 0.03 to 30 R / G.
    A spring yields at each sample: w is the drop in the slope there, and y = w G gamma / R.
    Each column sums to 1.
    """
    strain = np.geomspace(0.03, 30, MOST_SPRINGS)
    stress = strain / (1 + strain)
    slope = np.diff(stress, prepend=0) / np.diff(strain, prepend=0)
    stiffness = -np.diff(slope, append=0)
    assert (stiffness >= 0).all()
    strength = stiffness * strain
    return np.column_stack([stiffness / stiffness.sum(), strength / strength.sum()])


def shares_of_stress(springs: Floats, mobilised: Floats) -> Floats:
    """Return each spring's share of a deviator, as monotonic loading would leave it.

    `mobilised` is the deviator over the strength R. The springs are the result's first axis.
    """
    stiffness, strength = springs.T
    yield_strain = np.concatenate([[0], strength / stiffness])
    backbone = np.minimum(np.outer(yield_strain, stiffness), strength).sum(axis=1)
    strain = np.interp(np.maximum(mobilised, 1e-12), backbone, yield_strain)
    stress = np.array([np.minimum(w * strain, y) for w, y in springs])
    return np.asarray(stress / stress.sum(axis=0))
