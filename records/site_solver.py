"""All that touches pystrata, which solves the column."""

from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from records.column import MOST_DAMPING, Column, ColumnLayer, Curves, Darendeli, Linear
from records.errors import RecordError
from records.measures import Array
from records.units import G

DARENDELI_STRAINS: Array = np.geomspace(1e-6, 0.1, 101)
TOLERANCE = 0.01  # of G and of the damping, off their curves: within it, a column has converged
AIMED_MISMATCH = 0.001
USUAL_ITERATIONS = 40  # after these, the tolerance is enough
MOST_ITERATIONS = 200


def _pystrata() -> Any:
    try:
        return import_module("pystrata")
    except ImportError:
        raise RecordError(
            'site response needs pystrata: pip install "seismo-walls[site]"'
        ) from None


class Waves:
    """A column's waves under one motion, with the stiffness and damping that suit its strains."""

    def __init__(self, calculator: Any, layers: list[Any], soils: list[Any], edges: Array) -> None:
        self._calculator, self._layers, self._soils, self.edges = calculator, layers, soils, edges

    @property
    def modulus(self) -> Array:
        """G / G0 of each sub-layer."""
        return np.array([float(layer.shear_mod_reduc) for layer in self._layers])

    @property
    def damping(self) -> Array:
        """That of each sub-layer."""
        return np.array([float(layer.damping) for layer in self._layers])

    def mismatch(self, strains: Array) -> float:
        """The largest share by which G or the damping is off its curve at these strains."""
        worst = 0.0
        for layer, soil, strain in zip(self._layers, self._soils, strains, strict=True):
            if soil.is_nonlinear:
                pairs = (layer.shear_mod_reduc, soil.mod_reduc), (layer.damping, soil.damping)
                for used, curve in pairs:
                    if (due := float(curve(strain))) != used:
                        worst = max(worst, float(abs(due - used) / max(due, used)))
        return worst

    def acceleration(self, depth: float) -> Array:
        """At a depth, m/s2."""
        return G * self._series(self._calculator.calc_accel_tf(*self._between(depth)))

    def strain(self, depth: float) -> Array:
        """At a depth, as a fraction."""
        return self._series(self._calculator.calc_strain_tf(*self._between(depth)))

    def mean_acceleration(self, depth: float, weight: float) -> Array:
        """Of the mass above a depth, m/s2: the shear stress there over its `weight` (kPa)."""
        transfer = self._calculator.calc_stress_tf(*self._between(depth), True) / weight
        transfer[0] = 1  # at zero frequency the column moves as one
        return G * self._series(transfer)

    def _between(self, depth: float) -> tuple[Any, Any]:
        # Not Profile.location: it mistakes a layer for the first that equals it.
        index = max(int(np.searchsorted(self.edges[:-1], depth)) - 1, 0)
        layer, inside = self._calculator.profile[index], depth - self.edges[index]
        return self._calculator.loc_input, _pystrata().site.Location(index, layer, "within", inside)

    def _series(self, transfer: NDArray[np.complex128]) -> Array:
        series = np.asarray(self._calculator.motion.calc_time_series(transfer))
        if not np.isfinite(series).all():
            raise RecordError(
                "the waves overflow in so deep and soft a column. Check thickness and vs, or "
                "resample the record to a longer time step"
            )
        return series


def solve(
    column: Column,
    sublayers: list[ColumnLayer],
    a: Array,
    dt: float,
    field: str,
    strain_ratio: float,
) -> Waves:
    """Shake the column by `a` (m/s2), which is already padded to an even length."""
    pystrata = _pystrata()
    site, propagation, rock = pystrata.site, pystrata.propagation, column.bedrock
    motion = pystrata.motion.TimeSeriesMotion("", "", dt, a / G, fa_length=a.size)
    edges = np.append(0.0, np.cumsum([layer.thickness for layer in sublayers]))
    middles = (edges[1:] + edges[:-1]) / 2
    soils = [_soil(site, column, one, z) for one, z in zip(sublayers, middles, strict=True)]

    layers = [
        site.Layer(soil, one.thickness, one.vs) for soil, one in zip(soils, sublayers, strict=True)
    ]
    base = site.Layer(site.SoilType("", rock.unit_weight, None, rock.damping), 0, rock.vs)
    source = site.Location(len(layers), base, field)
    calculator = propagation.LinearElasticCalculator()
    waves = Waves(calculator, layers, soils, edges)

    # pystrata's own iteration stops on a signed change, and so while the soil still stiffens.
    strains = motion.pgv / np.array([one.vs for one in sublayers])
    for iteration in range(1, MOST_ITERATIONS + 1):
        for layer, soil, strain in zip(layers, soils, strains, strict=True):
            if soil.is_nonlinear:
                layer.strain = strain  # which sets its G and its damping
        calculator(motion, site.Profile([*(_linear(site, one) for one in layers), base]), source)
        strains = strain_ratio * np.array([np.abs(waves.strain(z)).max() for z in middles])
        enough = AIMED_MISMATCH if iteration < USUAL_ITERATIONS else TOLERANCE
        if waves.mismatch(strains) <= enough:
            break
    return waves


def _linear(site: Any, layer: Any) -> Any:
    """A linear layer with the G and the damping that this one has now."""
    soil = site.SoilType("", layer.unit_wt, None, float(layer.damping))
    return site.Layer(soil, layer.thickness, layer.shear_vel)


def _soil(site: Any, column: Column, layer: ColumnLayer, depth: float) -> Any:
    match layer.soil:
        case Linear(damping=damping):
            return site.SoilType("", layer.unit_weight, None, float(damping))
        case Curves() as table:
            modulus = site.NonlinearProperty("", table.strain, table.modulus, "mod_reduc")
            losses = site.NonlinearProperty("", table.damping_strains, table.damping, "damping")
            return site.SoilType("", layer.unit_weight, modulus, losses)
        case Darendeli(plasticity_index=index, ocr=ocr, k0=k0):
            mean = column.effective_stress(depth) * (1 + 2 * k0) / 3
            if mean > 0:
                soil = site.DarendeliSoilType(
                    layer.unit_weight, index, ocr, mean, strains=DARENDELI_STRAINS
                )
                if soil.damping.values.max() < MOST_DAMPING:
                    return soil
            raise RecordError(
                f"the mean effective stress at {depth:.3g} m is {mean:.3g} kPa, too low for "
                "Darendeli's curves. Give the total unit weight, not the buoyant one"
            )
