"""The empirical laws in one table."""

from collections.abc import Iterator

from rich.console import RenderableType
from rich.text import Text

from seismo.action.displacement import Displacement, summarise
from seismo.report import tables
from seismo.report.words import chance, cm, fixed


def laws_view(found: Displacement) -> Iterator[RenderableType]:
    """Under the time histories' own row, if there are records."""
    if not found.laws:
        return
    limit = f"P(>{100 * found.allowable:g} cm)" if found.allowable else "P"
    rows = [
        [
            one.name,
            one.kind,
            cm(one.displacement),
            fixed(one.sigma),
            chance(one.exceedance),
            f"needs {', '.join(one.lacks)}"
            if one.lacks
            else "outside its range" * bool(one.outside),
        ]
        for one in found.laws
    ]
    if found.runs:
        each = [run.newmark for run in found.runs]
        share = found.allowable and sum(d > found.allowable for d in each) / len(each)
        rows.insert(
            0, ["time histories", "", cm(summarise(each, found.statistic)), "-", chance(share), ""]
        )
    yield Text()
    yield tables.table(
        [f"Law, at kc = {found.kc:.3f}", "", "cm", "sigma ln", limit, ""], rows, gap=1
    )
    ranges = ([one.name, one.range] for one in found.laws if one.range)
    yield tables.table(["Law", "range"], ranges, names=2)
