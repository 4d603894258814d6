"""The arguments that several commands take, so that each means the same everywhere."""

from pathlib import Path
from typing import Annotated

import typer

from seismo.cli.numbers import number_option

CaseFile = Annotated[Path | None, typer.Argument(metavar="CASE", help="A TOML case file.")]
Example = Annotated[bool, typer.Option("--example", help="Run the bundled case.")]
Details = Annotated[bool, typer.Option("--details", help="Add the steps, clauses and defaults.")]
Csv = Annotated[Path | None, typer.Option(metavar="FILE", help="Write the numbers to a .csv.")]
Plot = Annotated[Path | None, typer.Option(metavar="FILE", help="Draw to a .png, .pdf or .svg.")]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON document.")]

Files = Annotated[list[str], typer.Argument(metavar="FILE", help="Record files or patterns.")]
Units = Annotated[
    str | None,
    typer.Option(metavar="UNIT", help="For files that state none: g, m/s2, cm/s2, gal or mm/s2."),
]
Dt = Annotated[float | None, number_option("S", "Time step in s, for files that state none.")]
Layout = Annotated[
    str | None,
    typer.Option(
        metavar="HOW", help="For bare numbers: columns, a record in each; or rows, one record."
    ),
]
Scale = Annotated[float | None, number_option("F", "Multiply each record by this.")]
Pga = Annotated[float | None, number_option("A", "Scale each record to this peak, in g.")]
Inventory = Annotated[Path | None, typer.Option(metavar="FILE", help="StationXML, for counts.")]
Process = Annotated[str, typer.Option(metavar="WHICH", help="Correct none, the raw ones, or all.")]
Band = Annotated[
    tuple[float, float] | None, number_option("LOW HIGH", "That filter's corners, Hz.")
]
Azimuth = Annotated[float | None, number_option("DEG", "Turn each station's pair to this bearing.")]
RecordOutput = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="FILE", help="A .at2, .csv, .mseed or .nc; {} is its name."
    ),
]
Lang = Annotated[
    str | None, typer.Option("--lang", metavar="CODE", help="en or it; by default, SEISMO_LANG.")
]
