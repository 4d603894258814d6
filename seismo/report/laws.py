"""The empirical laws of displacement, as a table."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from seismo.action.displacement import Displacement, summarise
from seismo.action.empirical_laws import LawRow
from seismo.messages import Message, joined, phrase
from seismo.report import tables
from seismo.report.words import chance, cm, fixed
from seismo.sliding.law import KIND_LABELS


def laws_view(displacement: Displacement) -> Iterator[RenderableType]:
    """Yield each law's displacement, and its range. The time histories, if any, come first."""
    if not displacement.laws:
        return
    rows = [_law_row(law) for law in displacement.laws]
    if displacement.runs:
        rows.insert(0, _time_histories_row(displacement))
    exceedance = "P"
    if displacement.allowable:
        exceedance = phrase("P(>{allowable:g} cm)", allowable=100 * displacement.allowable)
    first_heading = phrase("Law, at kc = {kc:.3f}", kc=displacement.kc)
    yield Text()
    yield tables.table([first_heading, "", "cm", "sigma ln", exceedance, ""], rows, gap=1)
    ranges = ([law.name, law.range] for law in displacement.laws if law.range)
    yield tables.table([phrase("Law"), Message("column_range_of_law", "range")], ranges, names=2)


def _law_row(law: LawRow) -> list[str]:
    remark = ""
    if law.lacks:
        remark = Message("cell_law_needs", "needs {inputs}", inputs=joined(law.lacks))
    elif law.outside:
        remark = Message("cell_law_outside_range", "outside its range")
    numbers = cm(law.displacement), fixed(law.sigma), chance(law.exceedance)
    return [law.name, KIND_LABELS[law.kind], *numbers, remark]


def _time_histories_row(displacement: Displacement) -> list[str]:
    by_record = [run.newmark for run in displacement.runs]
    allowable, share_exceeding = displacement.allowable, None
    if allowable:
        share_exceeding = sum(metres > allowable for metres in by_record) / len(by_record)
    design = summarise(by_record, displacement.statistic)
    return [phrase("time histories"), "", cm(design), "-", chance(share_exceeding), ""]
