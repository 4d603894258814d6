"""Bearing on the layers under the base, and on a soil whose resistance the case gives."""

# ruff: noqa: RUF001

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from seismo.checks.base import Check, Verification, resistance_factor
from seismo.checks.conditional import ConditionalVerification
from seismo.checks.external import LABELS, SYMBOLS, ExternalStability
from seismo.checks.under_base import UnderBase
from seismo.checks.working.bearing import bearing_steps
from seismo.checks.working.steps import Step, step
from seismo.codes.action import DesignSituation
from seismo.messages import phrase
from walls import Contact
from walls.geometry.sections import WallSection
from walls.ground.layer_bearing import LayerBearing, is_within_reach
from walls.ground.soils import SoilLayer, layers_under, profile_of
from walls.model import Wall, Water

_LAYER_SYMBOLS = phrase(
    "For a layer z under the base, σ′v0 and σ′v are the effective stresses without the wall, at "
    "the base and at the layer's top. The wall adds Δσ. The layer carries a strip of width B″, "
    "under the load N″."
)


def layer_name(index: int) -> str:
    """Return the name of one of the layers under the foundation's own soil, counted from 0."""
    return phrase("layer {number}", number=index + 1)


@dataclass(frozen=True)
class GivenBearing(ExternalStability):
    """Bearing under the base, against a design pressure that the case gives."""

    larger_can_fail = True  # a longer heel carries more fill

    @property
    def required(self) -> float:
        return 1.0

    def working(self, check: Check) -> Iterator[Step]:
        yield from super().working(check)
        if check.base and check.base.effective_width and check.unit == "kN/m":
            values = {"qd": check.known_terms["q_given"], "B′": check.base.effective_width}
            yield step("R", "{qd} * {B′}", values, check.resistance, "kN/m")


@dataclass(frozen=True, kw_only=True)
class LayerVerification(UnderBase, ConditionalVerification):
    """Bearing on the top of one layer. It applies if that lies within two widths of the base."""

    index: int

    @property
    def layer(self) -> SoilLayer:
        """The layer, with its characteristic strengths."""
        return layers_under(self.wall.foundation)[self.index]

    @property
    def label(self) -> str:
        return phrase("{check}, {part}", check=LABELS["bearing"], part=layer_name(self.index))

    @property
    def required(self) -> float:
        if self.layer.bearing_resistance is not None:
            return 1.0  # it is given as a design value
        return resistance_factor(self.situation, "bearing")

    @property
    def symbol_notes(self) -> tuple[str, ...]:
        return SYMBOLS, _LAYER_SYMBOLS

    @property
    def formula(self) -> LayerBearing:
        return LayerBearing(self.index)

    def applies(self) -> bool:
        return is_within_reach(self.wall, self.layer)

    def ratio(self) -> float:
        return super().ratio() if self.applies() else inf

    def run(self) -> Check:
        return replace(super().run(), part=layer_name(self.index), base=None)

    def steps_under_base(self, check: Check) -> Iterator[Step]:
        base, terms = self.outcome.base, check.known_terms
        if base.normal <= 0:
            return
        yield from self.effective_width_steps(check)
        width = base.effective_width + terms["z"]
        values = {"N": base.normal, "B′": base.effective_width, "z": terms["z"], "B″": width}
        values |= {"σ′v0": terms["sigma_v0"], "σ′v": terms["sigma_v"], "Δσ": terms["delta_sigma"]}
        values |= {"qlim": terms["q_lim"], "N″": check.demand}
        yield step("B″", "{B′} + {z}", values, width, "m")
        yield step("Δσ", "({N} - {σ′v0} * {B′}) / {B″}", values, values["Δσ"], "kPa")
        yield step("N″", "({σ′v} + {Δσ}) * {B″}", values, check.demand, "kN/m")
        if self.layer.bearing_resistance is None:
            yield from self._capacity_steps(check, width)
        yield step("R", "{qlim} * {B″}", values, check.resistance, "kN/m")
        yield step("E", "{N″}", values, check.demand, "kN/m")

    def _capacity_steps(self, check: Check, width: float) -> Iterator[Step]:
        """Yield the base's own formulas of qlim, for a level strip on the layer's top."""
        body = self.outcome.body
        layer = layers_under(body.foundation)[self.index]
        water_level = profile_of(body).water - layer.top
        strip = replace(
            body,
            section=WallSection(((0.0, 0.0), (0.0, 1.0)), ((width, 0.0), (width, 1.0))),
            foundation=replace(
                body.foundation, phi=layer.phi, cohesion=layer.cohesion, cu=layer.cu
            ),
            water=Water(water_level, water_level),
            length=inf,
        )
        pressure = check.demand / width
        load = Contact(self.outcome.base.shear, check.demand, 0, width, width, pressure, pressure)
        for line in bearing_steps(replace(check, base=load), strip):
            if line.symbol not in ("N", "T", "M", "e", "B′", "R"):
                formula = re.sub(r"\bN\b", "N″", line.formula).replace("B′", "B″")
                yield line._replace(formula=formula)


def layer_verifications(wall: Wall, situation: DesignSituation) -> Iterator[Verification]:
    """Yield the check of bearing on each layer under the foundation's own soil."""
    for index in range(len(layers_under(wall.foundation))):
        yield LayerVerification(situation, "bearing", wall, index=index)
