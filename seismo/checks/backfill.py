"""The ground behind a wall must stand by itself, or no earth thrust can be found for it.

Where the fill is steeper than phi - theta, the thrust is only the codes' fall-back, which can be
too low. So this check fails such a fill, unless the steep part ends and its slip surfaces hold.
It takes the strengths and the earthquake of the thrust, and needs a factor of 1.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from math import atan, cos, degrees, inf, radians, sin, tan

from seismo.checks.base import Check, Verification
from seismo.checks.slip_surfaces import Surface, weakest_surfaces
from seismo.checks.terrain import fill_terrain, fill_with_crest_at_origin
from seismo.checks.working.steps import Step, quoted
from seismo.codes.action import DesignSituation
from seismo.messages import phrase
from walls.forces import Earthquake, Factors
from walls.model import Backfill, BackfillLayer, Wall, Water, column
from walls.resistance import factor_of

NAME = "backfill"
INFINITE_SLOPE = phrase("infinite slope")
LABEL = phrase("backfill")
SYMBOLS = phrase(
    "The fill must stand by itself. For endless ground at the slope i, R and E are the shear "
    "strength and the shear stress on a plane parallel to it, over the weight above that "
    "plane. For a bank that ends, they are summed along its weakest slip surface."
)
CLAUSE = "EN 1998-5 E.4"
ENDLESS_DISTANCE = 1000.0  # m: cohesion must hold the soil that an endless slope has this far away
THINNEST_LAYER = 0.5  # m: a thinner layer is averaged with those beside it


def backfill_verifications(wall: Wall, situation: DesignSituation) -> Iterator[Verification]:
    """Yield the check of the fill's own stability, except for level ground with no earthquake.

    Whether there is a check never depends on the size of kh, so lists of checks stay in step.
    """
    fill = wall.backfill
    is_level = not fill.slope and not any(y for _, y in fill.surface)
    if situation.quake or not is_level:
        yield BackfillStability(situation, wall)


@dataclass(frozen=True)
class EndlessSlope:
    """The stresses on a plane under endless ground, over the weight of the soil above it."""

    resistance: float
    demand: float
    kv: float
    theta: float
    """The seismic angle, in degrees. Under water it is larger than atan(kh / (1 - kv))."""
    phi: float
    """The design friction angle, in degrees."""

    @property
    def factor(self) -> float:
        """The factor of safety. Without cohesion, it is tan(phi) / tan(slope + theta)."""
        return factor_of(self.resistance, self.demand)


@dataclass(frozen=True)
class BackfillStability(Verification):
    """The worse of the endless ground far behind the wall, and the bank before it."""

    wall: Wall

    name = NAME
    label = LABEL
    symbol_notes = (SYMBOLS,)
    required = 1.0  # it is a condition for the thrust, and has no resistance factor

    def working(self, check: Check) -> Iterator[Step]:
        if check.method == INFINITE_SLOPE:
            for symbol, term in (("i", "slope"), ("φ", "phi"), ("θ", "theta")):
                yield quoted(symbol, check.known_terms[term], "°")

    def run(self) -> Check:
        """Return the check. Its `terms` hold the angles in degrees, and both parts' factors."""
        wall, situation = self.wall, self.situation
        factors, earthquake = situation.combination.factors, situation.quake
        kh, kv = (earthquake.kh, earthquake.kv) if earthquake else (0.0, 0.0)
        endless = min(
            [*_endless_slopes(wall, factors, kh, kv), *_endless_slopes(wall, factors, kh, -kv)],
            key=lambda slope: slope.factor,
            default=EndlessSlope(1.0, 0.0, kv, degrees(atan(kh / (1 - kv))), 0.0),
        )
        bank = _governing_bank_surface(wall, factors, earthquake)
        check = Check(
            name=NAME,
            verification=self,
            situation=situation.situation,
            combination=situation.name,
            limit_state=situation.limit_state,
            resistance=endless.resistance,
            demand=endless.demand,
            unit="",
            required=self.required,
            clause=CLAUSE,
            kh=kh,
            kv=endless.kv,
            method=INFINITE_SLOPE,
            factors=factors,
            terms={
                "slope": abs(wall.backfill.slope),
                "phi": endless.phi,
                "theta": endless.theta,
                "endless_factor": endless.factor if endless.factor < inf else None,
                "bank_factor": bank.result.factor if bank else None,
            },
        )
        if bank is None or bank.result.factor >= endless.factor:
            return check
        shear = sum(soil_slice.shear for soil_slice in bank.result.slices)
        return replace(
            check,
            resistance=bank.result.factor * shear,
            demand=shear,
            unit="kN/m",
            kv=bank.result.kv,
            method=bank.result.method,
        )


def _endless_slopes(wall: Wall, factors: Factors, kh: float, kv: float) -> Iterator[EndlessSlope]:
    """Yield each drained soil under the slope i, and under level ground with the water in it.

    kh and kv are in g. With c the cohesion and w the weight above the plane, both in kPa, and
    tan(theta) = kh / (1 - kv):

        resistance = c / w + ((1 - kv) cos(i) - kh sin(i)) tan(phi)
        demand     = (1 - kv) sin(i) + kh cos(i)

    Water leaves less weight to hold the same mass, which multiplies kh.
    """
    foot = wall.section.heel[1]
    top = max(wall.section.crest[1], min(wall.plane_top[1], wall.ground[-2][1]))
    weight, mass = column(wall.bands, foot, top, power=1)
    height, slope = top - foot, radians(abs(wall.backfill.slope))
    unit_weight = weight / (height**2 / 2)
    for cohesion, tan_phi in _drained_strengths(wall):
        cohesion, tan_phi = cohesion / factors.cohesion, tan_phi / factors.tan_phi
        for i, effective_kh in ((slope, kh), (0.0, kh * mass / weight)):
            weight_above = unit_weight * (height + ENDLESS_DISTANCE * tan(i)) / 2 * cos(i)
            normal = max((1 - kv) * cos(i) - effective_kh * sin(i), 0.0)
            yield EndlessSlope(
                resistance=cohesion / weight_above + normal * tan_phi,
                demand=(1 - kv) * sin(i) + effective_kh * cos(i),
                kv=kv,
                theta=degrees(atan(effective_kh / (1 - kv))),
                phi=degrees(atan(tan_phi)),
            )


def _drained_strengths(wall: Wall) -> Iterator[tuple[float, float]]:
    """Yield c (kPa) and tan(phi) as means over half a metre on each side of a layer's bottom.

    The mean keeps the result from jumping when a weak layer comes a millimetre above the heel.
    A band that holds undrained soil is left out.
    """
    foot = wall.section.heel[1]
    for _, bottom in wall.strata:
        for band_bottom in (bottom, max(bottom - THINNEST_LAYER, foot)):
            band = _layers_between(wall, band_bottom, band_bottom + THINNEST_LAYER)
            if all(layer.phi for layer, _ in band):
                total = sum(thickness for _, thickness in band)
                cohesion = sum(layer.cohesion * thickness for layer, thickness in band)
                tan_phi = sum(tan(radians(layer.phi)) * thickness for layer, thickness in band)
                yield cohesion / total, tan_phi / total
    if wall.backfill.slope > 0:  # rising ground is all of the first layer, however thin that starts
        top_layer = wall.backfill.layers[0]
        yield top_layer.cohesion, tan(radians(top_layer.phi))


def _layers_between(wall: Wall, low: float, high: float) -> list[tuple[BackfillLayer, float]]:
    """Return each layer that lies between two levels, with its thickness there in m."""
    layers = []
    for layer, bottom in wall.strata:
        thickness = min(layer.top, high) - max(bottom, low)
        if thickness > 0:
            layers.append((layer, thickness))
    return layers


def _governing_bank_surface(
    wall: Wall, factors: Factors, earthquake: Earthquake | None
) -> Surface | None:
    """Return the slip surface that decides for a fill with corners. A plane fill has none.

    A bank passes in either of two ways, so the better counts. It is no steeper than phi - theta,
    which shows with no cohesion and no load. Or it stands as it is, with both.
    """
    if not any(y for _, y in wall.backfill.surface):
        return None
    fill, water = fill_with_crest_at_origin(wall)
    fills = [fill]
    if fill.loads:
        cohesionless = tuple(
            replace(layer, cohesion=0.0) if layer.phi else layer for layer in fill.layers
        )
        fills.append(replace(fill, layers=cohesionless, loads=()))
    inertia = wall.assumptions.surcharge_inertia
    surfaces = [_weakest_in_fill(fill, water, inertia, factors, earthquake) for fill in fills]
    return max(filter(None, surfaces), key=lambda surface: surface.result.factor, default=None)


@lru_cache(maxsize=256)  # sizing asks the same of every wall that it tries
def _weakest_in_fill(
    fill: Backfill,
    water: Water,
    surcharge_inertia: bool,
    factors: Factors,
    earthquake: Earthquake | None,
) -> Surface | None:
    surfaces = weakest_surfaces(fill_terrain(fill, water, surcharge_inertia), factors, earthquake)
    return min(surfaces, key=lambda surface: surface.result.factor, default=None)
