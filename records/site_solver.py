"""The equivalent-linear iteration. This is the only module that calls pystrata."""

from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from records.column import MOST_DAMPING, Column, ColumnLayer, Curves, Darendeli, Linear
from records.errors import RecordError
from records.measures import Array
from records.messages import Message
from records.units import G

DARENDELI_STRAINS: Array = np.geomspace(1e-6, 0.1, 101)
TOLERANCE = 0.01  # a column has converged when G and the damping are this close to their curves
TARGET_MISMATCH = 0.001  # the iteration first aims for this closer agreement
USUAL_ITERATIONS = 40  # after these, it stops at TOLERANCE
MOST_ITERATIONS = 200


def _pystrata() -> Any:
    try:
        return import_module("pystrata")
    except ImportError:
        raise RecordError(
            Message(
                "pystrata_not_installed",
                'site response needs pystrata: pip install "seismo-walls[site]"',
            )
        ) from None


class Waves:
    """A column's waves under one motion, with strain-compatible stiffness and damping."""

    def __init__(self, calculator: Any, layers: list[Any], soils: list[Any], edges: Array) -> None:
        self._calculator, self._layers, self._soils, self.edges = calculator, layers, soils, edges

    @property
    def modulus(self) -> Array:
        """Return G / G0 of each sub-layer."""
        return np.array([float(layer.shear_mod_reduc) for layer in self._layers])

    @property
    def damping(self) -> Array:
        """Return the damping ratio of each sub-layer."""
        return np.array([float(layer.damping) for layer in self._layers])

    def mismatch(self, strains: Array) -> float:
        """Return the largest relative difference of G or damping from its curve at the strains."""
        largest = 0.0
        for layer, soil, strain in zip(self._layers, self._soils, strains, strict=True):
            if soil.is_nonlinear:
                pairs = (layer.shear_mod_reduc, soil.mod_reduc), (layer.damping, soil.damping)
                for used, curve in pairs:
                    on_curve = float(curve(strain))
                    if on_curve != used:
                        largest = max(largest, float(abs(on_curve - used) / max(on_curve, used)))
        return largest

    def acceleration(self, depth: float) -> Array:
        """Return the acceleration history, m/s2, at a depth (m)."""
        return G * self._time_history(self._calculator.calc_accel_tf(*self._locations(depth)))

    def strain(self, depth: float) -> Array:
        """Return the shear strain history, as a fraction, at a depth (m)."""
        return self._time_history(self._calculator.calc_strain_tf(*self._locations(depth)))

    def mean_acceleration(self, depth: float, weight: float) -> Array:
        """Return the mean acceleration history, m/s2, of the soil above a depth (m).

        a = g tau / sigma_v, where tau is the shear stress at that depth, and sigma_v is the
        `weight` of the soil above it, kPa.
        """
        transfer = self._calculator.calc_stress_tf(*self._locations(depth), True) / weight
        transfer[0] = 1  # at zero frequency the column moves as a rigid body
        return G * self._time_history(transfer)

    def _locations(self, depth: float) -> tuple[Any, Any]:
        """Return pystrata's locations of the input motion and of a depth (m)."""
        # Profile.location is not used, because it mistakes a layer for the first that equals it.
        index = max(int(np.searchsorted(self.edges[:-1], depth)) - 1, 0)
        layer, depth_in_layer = self._calculator.profile[index], depth - self.edges[index]
        location = _pystrata().site.Location(index, layer, "within", depth_in_layer)
        return self._calculator.loc_input, location

    def _time_history(self, transfer: NDArray[np.complex128]) -> Array:
        series = np.asarray(self._calculator.motion.calc_time_series(transfer))
        if not np.isfinite(series).all():
            raise RecordError(
                Message(
                    "site_response_overflow",
                    "the calculation overflows, because the column is too deep and soft. "
                    "Check thickness and vs, or resample the record to a longer time step",
                )
            )
        return series


def solve(
    column: Column,
    sublayers: list[ColumnLayer],
    a: Array,
    dt: float,
    applied_as: str,
    strain_ratio: float,
) -> Waves:
    """Iterate the column under `a` (m/s2), which is already padded to an even length."""
    pystrata = _pystrata()
    site, propagation, rock = pystrata.site, pystrata.propagation, column.bedrock
    motion = pystrata.motion.TimeSeriesMotion("", "", dt, a / G, fa_length=a.size)
    edges = np.append(0.0, np.cumsum([layer.thickness for layer in sublayers]))
    middles = (edges[1:] + edges[:-1]) / 2
    soils = [_soil(site, column, layer, z) for layer, z in zip(sublayers, middles, strict=True)]

    layers = [
        site.Layer(soil, sublayer.thickness, sublayer.vs)
        for soil, sublayer in zip(soils, sublayers, strict=True)
    ]
    base = site.Layer(site.SoilType("", rock.unit_weight, None, rock.damping), 0, rock.vs)
    source = site.Location(len(layers), base, applied_as)
    calculator = propagation.LinearElasticCalculator()
    waves = Waves(calculator, layers, soils, edges)

    # pystrata's own iteration tests a signed change, so it stops while the soil still stiffens.
    strains = motion.pgv / np.array([sublayer.vs for sublayer in sublayers])
    for iteration in range(1, MOST_ITERATIONS + 1):
        for layer, soil, strain in zip(layers, soils, strains, strict=True):
            if soil.is_nonlinear:
                layer.strain = strain  # which sets its G and its damping
        linear_layers = [_linear(site, layer) for layer in layers]
        calculator(motion, site.Profile([*linear_layers, base]), source)
        strains = strain_ratio * np.array([np.abs(waves.strain(z)).max() for z in middles])
        accepted_mismatch = TARGET_MISMATCH if iteration < USUAL_ITERATIONS else TOLERANCE
        if waves.mismatch(strains) <= accepted_mismatch:
            break
    return waves


def _linear(site: Any, layer: Any) -> Any:
    """Return a linear layer with the G and the damping that this one has now."""
    soil = site.SoilType("", layer.unit_wt, None, float(layer.damping))
    return site.Layer(soil, layer.thickness, layer.shear_vel)


def _soil(site: Any, column: Column, layer: ColumnLayer, depth: float) -> Any:
    """Return pystrata's soil type for a sub-layer whose middle is at `depth` (m)."""
    match layer.soil:
        case Linear(damping=damping):
            return site.SoilType("", layer.unit_weight, None, float(damping))
        case Curves() as table:
            modulus_curve = site.NonlinearProperty("", table.strain, table.modulus, "mod_reduc")
            damping_curve = site.NonlinearProperty(
                "", table.damping_strains, table.damping, "damping"
            )
            return site.SoilType("", layer.unit_weight, modulus_curve, damping_curve)
        case Darendeli(plasticity_index=index, ocr=ocr, k0=k0):
            mean_stress = column.effective_stress(depth) * (1 + 2 * k0) / 3
            if mean_stress > 0:
                soil = site.DarendeliSoilType(
                    layer.unit_weight, index, ocr, mean_stress, strains=DARENDELI_STRAINS
                )
                if soil.damping.values.max() < MOST_DAMPING:
                    return soil
            raise RecordError(
                Message(
                    "soil_column_stress_too_low",
                    "the mean effective stress at {depth:.3g} m is {stress:.3g} kPa, too low for "
                    "Darendeli's curves. Give the total unit weight, not the buoyant one",
                    depth=depth,
                    stress=mean_stress,
                )
            )
