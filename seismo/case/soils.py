"""The tables of the backfill, the foundation and the water, under one name."""

from seismo.case.backfill import SOIL_KEYS as SOIL_KEYS
from seismo.case.backfill import BackfillLayerTable as BackfillLayerTable
from seismo.case.backfill import BackfillTable as BackfillTable
from seismo.case.backfill import GroundLoadTable as GroundLoadTable
from seismo.case.foundation import FoundationTable as FoundationTable
from seismo.case.water import WaterTable as WaterTable
