"""The commands that take records. Each imports as it runs, so that `--help` stays quick."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from seismo.cli import output
from seismo.cli.destinations import Destination, named
from seismo.cli.numbers import number_option
from seismo.cli.options import (
    Azimuth,
    Band,
    Csv,
    Dt,
    Files,
    Inventory,
    Json,
    Layout,
    Pga,
    Plot,
    Process,
    RecordOutput,
    Scale,
    Units,
)
from seismo.cli.record_files import (
    as_bad_input,
    protect_records,
    read_records,
    record_contents,
    scales_for,
    single_file,
)
from seismo.messages import Message, prefixed

if TYPE_CHECKING:
    from records import RecordList


def record(
    files: Files,
    units: Units = None,
    dt: Dt = None,
    layout: Layout = None,
    inventory: Inventory = None,
    process: Process = "none",
    band: Band = None,
    azimuth: Azimuth = None,
    trim: Annotated[bool, typer.Option("--trim", help="Keep 0.1-99.9 % of the energy.")] = False,
    resample: Annotated[float | None, number_option("DT", "A new time step, s.")] = None,
    scale: Scale = None,
    pga: Pga = None,
    damping: Annotated[float, number_option("SHARE", "Of the spectra, as a fraction.")] = 0.05,
    file: RecordOutput = None,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Describe, process and convert records, with their measures and spectra."""
    output.require_suffix(plot, "--plot", output.PICTURES)
    output.require_suffix(csv, "--csv", (".csv",))
    import records

    with as_bad_input():
        protect_records(files, inventory, named(output=single_file(file), csv=csv, plot=plot))
        read = read_records(files, units, dt, inventory, process, band, azimuth, layout)
        motions = list(read)
        if trim:
            motions = [records.trim(motion) for motion in motions]
        if resample is not None:
            motions = [records.resample(motion, resample) for motion in motions]
        pairs = zip(motions, scales_for(motions, scale, pga), strict=True)
        motions = [motion if factor == 1 else motion.scaled(factor) for motion, factor in pairs]
        result = records.RecordList(motions, read.warnings)
        _present(result, files, inventory, damping, file, plot, csv, as_json)


def simulate(
    magnitude: Annotated[float, number_option("MW", "Moment magnitude.")],
    distance: Annotated[float, number_option("KM", "From the hypocentre, in km.")],
    stress_drop: Annotated[float, number_option("MPA", "In MPa.")] = 10.0,
    kappa: Annotated[float, number_option("S", "The site's attenuation, in s.")] = 0.04,
    seed: Annotated[int, typer.Option(help="Of the first motion.")] = 1,
    count: Annotated[int, typer.Option(min=1, max=100, help="Motions, of successive seeds.")] = 1,
    file: RecordOutput = None,
    plot: Plot = None,
    csv: Csv = None,
    as_json: Json = False,
) -> None:
    """Simulate motions on rock from a stochastic point source."""
    output.require_suffix(plot, "--plot", output.PICTURES)
    output.require_suffix(csv, "--csv", (".csv",))
    import records

    with as_bad_input():
        protect_records([], None, named(output=single_file(file), csv=csv, plot=plot))
        motions = [
            records.simulate(magnitude, distance, stress_drop, kappa, seed + index)
            for index in range(count)
        ]
        warning = Message(
            "simulate_gives_no_real_records",
            "these motions are simulated: NTC asks for real ones in a geotechnical design",
        )
        _present(records.RecordList(motions, [warning]), [], None, 0.05, file, plot, csv, as_json)


def _present(
    motions: "RecordList",
    files: list[str],
    inventory: Path | None,
    damping: float,
    file: Path | None,
    plot: Path | None,
    csv: Path | None,
    as_json: bool,
) -> None:
    """Write the files that were asked for, and then print. `files` are those that were read."""
    from records import response_spectrum
    from seismo.report.data import records_json
    from seismo.report.motions import records_view, response_csv

    warnings = list(motions.warnings)
    for motion in motions:
        warnings += [prefixed(motion.name, warning) for warning in motion.warnings]
    contents = record_contents(file, motions)
    written = [Destination("--output", path) for path in contents]
    protect_records(files, inventory, [*written, *named(csv=csv, plot=plot)])
    spectra = response_spectrum(motions, damping=damping) if plot or csv else None
    view = records_json(motions, warnings) if as_json else records_view(motions)
    for path, content in contents.items():
        output.write(path, content)
    if csv is not None and spectra is not None:
        output.write(csv, response_csv(spectra).encode())
    if plot is not None and spectra is not None:
        from seismo.report.figures import record_figure

        output.write_figure(plot, record_figure(motions, spectra))
    output.show(view, warnings)
