"""The critical coefficients of a reinforced block: those of its base, and those within it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from math import inf

from seismo.checks import compound
from seismo.checks.critical import SAME_KC, Critical
from seismo.checks.displacement import displacement_situation
from seismo.checks.reinforced_rows import LAYER_SLIDING, RowStrength, row_mechanisms
from seismo.messages import Message, listed_with_and
from walls.forces import Earthquake
from walls.reinforced.model import ReinforcedBlock
from walls.reinforced.rows import Mechanism
from walls.reinforced.sliding import parts_above_layers
from walls.shallow.critical import at_coefficient, critical_coefficient, first_yield

_BRITTLE = ("reinforcement_rupture", "reinforcement_head")


@dataclass(frozen=True, kw_only=True)
class BlockCritical(Critical):
    """The kc of a reinforced block, with those of the mechanisms within it."""

    internal: Mapping[str, float | None] = field(default_factory=dict)
    """The kc of each, by the name of its check. It is at most the limit of the fill."""

    @property
    def stands(self) -> bool:
        """Whether the block holds with no earthquake, on its base and within."""
        return super().stands and all(self.internal.values())

    @property
    def moving(self) -> float | None:
        """The least kc of sliding on the base and of the mechanisms within the block."""
        return min((self.sliding, *self.internal.values()), key=lambda kc: kc or 0.0)


@dataclass(frozen=True)
class RowsDoNotYield(RowStrength):
    """The rows must hold at the situation's kh, with no factor on their pull-out."""

    @property
    def required(self) -> float:
        return 1.0


def with_internal(
    external: Critical, structure: compound.HasWedges, rules: Earthquake, has_wedges: bool
) -> BlockCritical:
    """Return the critical coefficients of the base, with those of the rows and of the wedges."""
    block, limit = structure.block, external.backfill or 0.0
    internal: dict[str, float | None] = {}
    labels: dict[str, str] = {"layer_sliding": LAYER_SLIDING, compound.NAME: compound.LABEL}
    on_layers = [critical_coefficient(part, "sliding", rules) for part in parts_above_layers(block)]
    if on_layers:
        internal["layer_sliding"] = min(point.kc or 0.0 for point in on_layers) or None
    for mechanism in row_mechanisms(block):
        rows = _rows_at(block, mechanism, rules, 0.0)
        labels[rows.name] = rows.label
        internal[rows.name] = first_yield(partial(_row_factor, block, mechanism, rules), limit).kc
    if has_wedges:
        kc = compound.compound_kc(structure, block.wall.assumptions.critical_kv_ratio)
        internal[compound.NAME] = None if kc is None else min(kc, limit)
    critical = BlockCritical(**vars(external), internal=internal)
    if not external.stands:
        return critical
    return replace(critical, warnings=(*external.warnings, *_warnings(critical, labels)))


def _rows_at(
    block: ReinforcedBlock, mechanism: Mechanism, rules: Earthquake, kh: float
) -> RowsDoNotYield:
    earthquake = at_coefficient(rules, kh, block.wall.assumptions.critical_kv_ratio)
    return RowsDoNotYield(displacement_situation("", earthquake), mechanism, block)


def _row_factor(
    block: ReinforcedBlock, mechanism: Mechanism, rules: Earthquake, kh: float
) -> float:
    return _rows_at(block, mechanism, rules, kh).ratio()


def breaks_first(critical: BlockCritical) -> float | None:
    """Return the kc at which a row or its head breaks, if nothing in the block slides before."""
    kc = min(critical.internal.get(name) or inf for name in _BRITTLE)
    is_first = critical.stands and kc == critical.moving
    return kc if is_first and kc < (critical.sliding or 0.0) - SAME_KC else None


def _warnings(critical: BlockCritical, labels: Mapping[str, str]) -> Iterator[str]:
    failing = [labels[name] for name, kc in critical.internal.items() if kc is None]
    if failing:
        yield Message(
            "wall_fails_statically",
            "the wall fails statically, in {mechanisms}, even with no partial factors: it has no "
            "displacement",
            mechanisms=listed_with_and(failing),
        )
        return
    name = min(critical.internal, key=lambda name: critical.internal[name] or 0.0)
    kc = critical.internal[name] or 0.0
    if kc < (critical.sliding or 0.0) - SAME_KC:
        yield Message(
            "block_yields_within_first",
            "the block yields within ({mechanism}) at kh = {kc:.3f}, before its base slides at "
            "{sliding_kc:.3f}: the displacement is found at the lower kc",
            mechanism=labels[name],
            kc=kc,
            sliding_kc=critical.sliding,
        )
