"""The one-dimensional settlement of the layers under a wall's base."""

from dataclasses import dataclass, replace
from math import ceil, inf, log10

from walls.forces import Earthquake, Factors, Resultant
from walls.geometry.polygons import TOUCHING
from walls.ground.soils import Compressibility, SoilProfile, added_stress, profile_of
from walls.messages import Message, phrase
from walls.model import Wall
from walls.resistance import ResistanceAndDemand
from walls.shallow.contact import contact

THICKEST_SLICE = 0.1  # m
EVERY_LOAD_ACTS = Factors(Q_favourable=1.0)

_METHOD = phrase("oedometric, with the load spread at 2:1")
_NO_CONTACT = Message(
    "settlement_without_contact",
    "the wall lifts off or overturns under its quasi-permanent loads, so it has no settlement",
)
_NO_NET_LOAD = Message(
    "settlement_without_net_load",
    "the wall weighs less than the soil that was dug out for it. The heave is not computed",
)


def vertical_strain(soil: Compressibility, stress: float, increase: float) -> float:
    """Return the strain of a soil whose effective `stress` grows by `increase`, both in kPa.

    It is increase / modulus. Or, with the final stress p and the preconsolidation pc = ocr stress::

        (Cr log10(min(p, pc) / stress) + Cc log10(max(p, pc) / pc)) / (1 + e0)

    >>> round(vertical_strain(Compressibility(Cc=0.4, e0=1.0), 50.0, 450.0), 9)
    0.2
    """
    if soil.modulus is not None:
        return increase / soil.modulus
    final, preconsolidation = stress + increase, soil.ocr * stress
    recompression = soil.Cr * log10(min(final, preconsolidation) / stress)
    compression = soil.Cc * log10(max(final, preconsolidation) / preconsolidation)
    return (recompression + compression) / (1 + soil.e0)


def layer_settlements(profile: SoilProfile, N: float, width: float, depth: float) -> list[float]:
    """Return the settlement (m) of each layer down to `depth` under a strip at level 0.

    The strip carries N (kN/m) on its effective `width` (m). Each layer within the depth must have
    its compressibility. A strip that unloads the soil does not settle.
    """
    overburden = profile.effective_stress(0.0)
    settlements = []
    for index, top, bottom in profile.parts_between(0.0, -depth):
        soil = profile.layers[index].compressibility
        assert soil is not None
        slices = max(ceil((top - bottom - TOUCHING) / THICKEST_SLICE), 1)
        thickness = (top - bottom) / slices
        settlement = 0.0
        for number in range(slices):
            level = top - (number + 0.5) * thickness
            increase = max(added_stress(N, width, overburden, -level), 0.0)
            settlement += thickness * vertical_strain(
                soil, profile.effective_stress(level), increase
            )
        settlements.append(settlement)
    return settlements


def with_quasi_permanent_loads(wall: Wall) -> Wall:
    """Return the wall with each load on its fill and on its top times its psi2."""
    on_fill = tuple(
        replace(load, intensity=load.psi2 * load.intensity) for load in wall.backfill.loads
    )
    on_top = tuple(
        replace(load, vertical=load.psi2 * load.vertical, horizontal=load.psi2 * load.horizontal)
        for load in wall.loads
    )
    return replace(wall, backfill=replace(wall.backfill, loads=on_fill), loads=on_top)


@dataclass(frozen=True)
class Settlement:
    """The allowable settlement against that of the soil down to `depth` under the base, in m."""

    allowable: float
    depth: float

    def __call__(
        self, wall: Wall, total: Resultant, earthquake: Earthquake | None, factors: Factors
    ) -> ResistanceAndDemand:
        base = contact(total, wall.section)
        if not base.effective_width:
            return ResistanceAndDemand(self.allowable, inf, "m", _METHOD, warnings=(_NO_CONTACT,))
        profile = profile_of(wall)
        overburden = profile.effective_stress(0.0)
        net_pressure = added_stress(base.normal, base.effective_width, overburden, 0.0)
        settlements = layer_settlements(profile, base.normal, base.effective_width, self.depth)
        terms = {"sigma_v0": overburden, "net_pressure": net_pressure}
        terms |= {f"s{index}": settlement for index, settlement in enumerate(settlements)}
        warnings = (_NO_NET_LOAD,) if net_pressure < 0 else ()
        return ResistanceAndDemand(self.allowable, sum(settlements), "m", _METHOD, terms, warnings)
