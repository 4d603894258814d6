"""A wall whose outline is drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seismo.action.provisos import Proviso
from seismo.action.situations import DesignBasis
from seismo.checks.base import Check
from seismo.messages import Message
from seismo.structures.shallow.base import ShallowStructure

NOT_FLEXURAL = Proviso(
    "wall.flexural",
    Message(
        "not_flexural_lowers_kh",
        "wall.flexural = false lowers kh: the wall must hold by its weight alone",
    ),
)


class PolygonStructure(ShallowStructure):
    """Any outline. The case says whether it is a flexural wall."""

    def provisos_of_type(self, basis: DesignBasis, checks: Sequence[Check]) -> Iterator[Proviso]:
        yield from super().provisos_of_type(basis, checks)
        if basis.traits.flexural or basis.action.source != "code":
            return
        as_given = basis.code.wall(basis.site, basis.action, basis.traits)
        as_flexural = basis.code.wall(
            basis.site, basis.action, replace(basis.traits, flexural=True)
        )
        if as_given.beta != as_flexural.beta:
            yield NOT_FLEXURAL
