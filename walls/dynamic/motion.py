"""The part of an accelerogram that is run."""

import numpy as np

from walls.dynamic.storage import Floats

TAPER = 0.2  # s
REST = 0.5  # s


def strong_part(
    acceleration: Floats, interval: float, arias_range: tuple[float, float]
) -> tuple[Floats, float]:
    """Return the samples between two shares of the Arias intensity, and the time of the first.

    Up to 0.2 s more is kept at each end, under a cosine taper. Then come 0.5 s of rest.
    """
    intensity = np.cumsum(acceleration**2)
    first, last = np.searchsorted(intensity, np.multiply(arias_range, intensity[-1]))
    taper = max(1, round(TAPER / interval))
    samples = np.arange(max(first - taper, 0), min(last + taper + 1, len(acceleration)))
    outside = np.maximum(np.maximum(first - samples, samples - last), 0)
    tapered = acceleration[samples] * (1 + np.cos(np.pi * outside / taper)) / 2
    return np.append(tapered, np.zeros(round(REST / interval))), float(samples[0] * interval)


def share_above(acceleration: Floats, interval: float, frequency: float) -> float:
    """Return the share of the Arias intensity that lies above a frequency in Hz."""
    power = np.abs(np.fft.rfft(acceleration)) ** 2
    if not power.any():
        return 0.0
    return float(
        power[np.fft.rfftfreq(len(acceleration), interval) > frequency].sum() / power.sum()
    )
