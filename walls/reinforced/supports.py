"""The rows of a reinforced block, as the supports and the soil of a slope's section."""

from dataclasses import replace

from walls import slopes
from walls.messages import phrase
from walls.reinforced.model import ReinforcedBlock, block_outline
from walls.reinforced.rows import SEISMIC_FRICTION

REINFORCED_FILL = phrase("reinforced fill")


def supports_of(block: ReinforcedBlock) -> tuple[slopes.Support, ...]:
    """Return each row as a passive support, with its pull-out divided by `pullout_factor`.

    One section serves every situation, so a layer has the lower friction of an earthquake in all.
    """
    supports = []
    for row in block.rows:
        head, end = block.head(row), block.along(row, row.length)
        support = slopes.Support(
            head, end, "passive", block.spacing, row.tensile, row.plate, name=row.name
        )
        if block.kind == "nails":
            supports.append(replace(support, bond=row.bond / block.pullout_factor))
        else:
            interaction = SEISMIC_FRICTION * block.coverage * row.interaction
            supports.append(replace(support, interaction=interaction / block.pullout_factor))
    return tuple(supports)


def with_rows(section: slopes.Slope, block: ReinforcedBlock) -> slopes.Slope:
    """Return a section with the rows in it, after any supports of its own."""
    return replace(section, supports=(*section.supports, *supports_of(block)))


def with_block_as_soil(section: slopes.Slope, block: ReinforcedBlock) -> slopes.Slope:
    """Return a section in which a surface may cut the block. Nails lie in the section's soil."""
    if block.kind == "nails":
        return replace(section, body=None)
    fill = slopes.SlopeLayer(block.wall.unit_weight, phi=block.phi, name=REINFORCED_FILL)
    zone = slopes.Zone(block_outline(block.wall.section), fill)
    return replace(section, body=None, zones=(zone, *section.zones))
