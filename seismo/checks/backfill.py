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
LABEL = phrase("backfill")
SYMBOLS = phrase(
    "The fill must stand by itself. For endless ground at the slope i, R and E are the shear "
    "strength and the shear stress on a plane parallel to it, over the weight above that "
    "plane. For a bank that ends, they are summed along its weakest slip surface."
)
CLAUSE = "EN 1998-5 E.4"
ENDLESS = 1000.0  # m: cohesion holds up the soil that an endless slope has at this distance
THINNEST_LAYER = 0.5  # m: a thinner layer is averaged with those beside it


def backfill_verifications(wall: Wall, design: DesignSituation) -> Iterator[Verification]:
    """The check of the fill's own stability, except for level ground with no earthquake.

    Whether there is a task never depends on the size of kh, so lists of tasks stay in step.
    """
    fill = wall.backfill
    is_level = not fill.slope and not any(y for _, y in fill.surface)
    if design.quake or not is_level:
        yield BackfillStability(design, wall)


@dataclass(frozen=True)
class EndlessSlope:
    """The stresses on a plane under endless ground, over the weight of the soil above it."""

    resistance: float
    demand: float
    kv: float
    theta: float
    """Degrees. Under water it is larger than atan(kh / (1 - kv))."""
    phi: float
    """The design value, in degrees."""

    @property
    def factor(self) -> float:
        """Without cohesion, tan(phi) / tan(slope + theta)."""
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
        if check.method == "infinite slope":
            for symbol, term in (("i", "slope"), ("φ", "phi"), ("θ", "theta")):
                yield quoted(symbol, check.known_terms[term], "°")

    def run(self) -> Check:
        """`terms` holds the angles in degrees, and the factor of each of the two parts."""
        wall, design, factors = self.wall, self.situation, self.situation.combination.factors
        kh, kv = (design.quake.kh, design.quake.kv) if design.quake else (0.0, 0.0)
        endless = min(
            (one for signed in (kv, -kv) for one in _endless_slopes(wall, factors, kh, signed)),
            key=lambda one: one.factor,
            default=EndlessSlope(1.0, 0.0, kv, degrees(atan(kh / (1 - kv))), 0.0),
        )
        bank = _bank(wall, factors, design.quake)
        check = Check(
            name=NAME,
            verification=self,
            situation=design.situation,
            combination=design.name,
            limit_state=design.limit_state,
            resistance=endless.resistance,
            demand=endless.demand,
            unit="",
            required=self.required,
            clause=CLAUSE,
            kh=kh,
            kv=endless.kv,
            method="infinite slope",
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
        shear = sum(one.shear for one in bank.result.slices)
        return replace(
            check,
            resistance=bank.result.factor * shear,
            demand=shear,
            unit="kN/m",
            kv=bank.result.kv,
            method=bank.result.method,
        )


def _endless_slopes(wall: Wall, factors: Factors, kh: float, kv: float) -> Iterator[EndlessSlope]:
    """Each drained soil under the slope i, and under level ground with the water in it.

    With w the weight above the plane, and tan(theta) = kh / (1 - kv):

        resistance = c / w + ((1 - kv) cos(i) - kh sin(i)) tan(phi)
        demand     = (1 - kv) sin(i) + kh cos(i)

    Water leaves less weight to hold the same mass, which multiplies kh.
    """
    foot = wall.section.heel[1]
    top = max(wall.section.crest[1], min(wall.plane_top[1], wall.ground[-2][1]))
    weight, mass = column(wall.bands, foot, top, power=1)
    height, slope = top - foot, radians(abs(wall.backfill.slope))
    unit_weight = weight / (height**2 / 2)
    for cohesion, friction in _strengths(wall):
        cohesion, friction = cohesion / factors.cohesion, friction / factors.tan_phi
        for i, shaking in ((slope, kh), (0.0, kh * mass / weight)):
            above = unit_weight * (height + ENDLESS * tan(i)) / 2 * cos(i)
            normal = max((1 - kv) * cos(i) - shaking * sin(i), 0.0)
            yield EndlessSlope(
                resistance=cohesion / above + normal * friction,
                demand=(1 - kv) * sin(i) + shaking * cos(i),
                kv=kv,
                theta=degrees(atan(shaking / (1 - kv))),
                phi=degrees(atan(friction)),
            )


def _strengths(wall: Wall) -> Iterator[tuple[float, float]]:
    """c and tan(phi) of each drained layer, as means over half a metre at each of its sides.

    The mean keeps the result from jumping when a weak layer comes a millimetre above the heel.
    """
    foot = wall.section.heel[1]
    for _, bottom in wall.strata:
        for low in (bottom, max(bottom - THINNEST_LAYER, foot)):
            high = low + THINNEST_LAYER
            parts: list[tuple[BackfillLayer, float]] = [
                (layer, min(layer.top, high) - max(under, low)) for layer, under in wall.strata
            ]
            parts = [(layer, depth) for layer, depth in parts if depth > 0]
            if all(layer.phi for layer, _ in parts):
                total = sum(depth for _, depth in parts)
                yield (
                    sum(layer.cohesion * depth for layer, depth in parts) / total,
                    sum(tan(radians(layer.phi)) * depth for layer, depth in parts) / total,
                )
    if wall.backfill.slope > 0:  # rising ground is all of the first layer, however thin that starts
        first = wall.backfill.layers[0]
        yield first.cohesion, tan(radians(first.phi))


def _bank(wall: Wall, factors: Factors, quake: Earthquake | None) -> Surface | None:
    """The slip surface that decides for a fill with corners. A plane fill needs no search.

    A bank passes in either of two ways, so the better counts. It is no steeper than phi - theta,
    which shows with no cohesion and no load. Or it stands as it is, with both.
    """
    if not any(y for _, y in wall.backfill.surface):
        return None
    fill, water = fill_with_crest_at_origin(wall)
    situation = water, wall.assumptions.surcharge_inertia, factors, quake
    found = [_weakest_in_fill(fill, *situation)]
    if fill.loads:
        layers = tuple(replace(one, cohesion=0.0) if one.phi else one for one in fill.layers)
        found.append(_weakest_in_fill(replace(fill, layers=layers, loads=()), *situation))
    surfaces = [one for one in found if one is not None]
    return max(surfaces, key=lambda one: one.result.factor, default=None)


@lru_cache(maxsize=256)  # sizing asks the same of every wall that it tries
def _weakest_in_fill(
    fill: Backfill, water: Water, inertia: bool, factors: Factors, quake: Earthquake | None
) -> Surface | None:
    found = weakest_surfaces(fill_terrain(fill, water, inertia), factors, quake)
    return min(found, key=lambda one: one.result.factor, default=None)
