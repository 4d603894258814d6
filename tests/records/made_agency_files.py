"""Made-up files of the agencies' formats, from samples in cm/s2 at 0.005 s."""

import numpy as np

from records import G
from tests.records.made_files import DT, GAL, joined, numbered, rows

TENTH_OF_G = 10 * G  # cm/s2


def peak(values):
    return values[np.argmax(np.abs(values))]


def paired(values, time=None, form="10.7f"):
    """Return rows of five pairs of time and acceleration in g/10."""
    time = DT * np.arange(len(values)) if time is None else time
    return rows(np.c_[time, values / TENTH_OF_G].ravel(), form, 10)


def volume_1_numbers():
    return [*rows([0] * 100, "5d", 16), *rows([0] * 50, "10.3f", 8)]


def csmip_pairs(values=GAL, label="135 DEG", time=None, form="10.7f", station="42   34.5N, 117.0W"):
    length = DT * len(values) if time is None else time[-1] - time[0]
    return joined(
        *("UNCORRECTED ACCELEROGRAM DATA", "MADE UP", "", ""),
        *(f"STATION NO. {station}", "HERE S/N 7", f"CHAN  1: {label}", ""),
        *("HYPOCENTER: 34.0N,117.0W, H=7KM.     MW=6.2", "INSTR PERIOD =  .0400 SEC"),
        f"NO. OF POINTS = {len(values):6d}  RECORD LENGTH = {length:.3f} SEC",
        f"UNITS OF UNCOR ACCEL ARE SEC AND G/10.     MAX  = {peak(values) / 100 / G:.3f} G",
        "",
        *volume_1_numbers(),
        *paired(values, time, form),
        "/&  ----------  END OF DATA FOR CHANNEL  1  ----------",
    )


def renadic(values=GAL):
    return "".join(
        csmip_pairs(values / share, f"{label}        (STA CHN:  1)", station="   0.000N    0.000E")
        for label, share in (("L", 1), ("V", 2), ("T", 4))
    )


def usc(values=GAL, label="S45E", volume=1):
    count = len(values)
    lines = [
        "FILE     0 OF UNCORRECTED ACCELEROGRAM DATA OF VOLUME I:",
        *(f"{line:72}{len(line)}" for line in ("MADE UP", "JAN 2, 2020", "IAA001")),
        *("STATION USC# 0042   34 30 00N, 117 00 00W", "HERE", f"{'COMP ' + label:72}9"),
        *("MADE UP", "EPICENTER -   34 00 00N, 117 00 00W", "INSTR PERIOD =  .037 SEC"),
        *(
            f"NO. OF POINTS = {count:6d}      DURATION = {count * DT:.3f} SEC",
            "UNITS ARE SEC AND G/10",
        ),
        "RMS ACCLN. OF COMPLETE RECORD =     .211 G/10",
    ]
    if volume == 1:
        return joined(*lines, *volume_1_numbers(), *(" " + row for row in paired(values)))
    return joined(
        f"CORRECTED ACCELEROGRAM  IIAA001 COMP {label}   FILE   0  CORRESPONDING T",
        *lines,
        f"PEAK ACCELERATION = {peak(values):10.5f}  CMS/SEC/SEC AT    0.020   SEC.",
        "MAGNITUDE =  6.2    EPICENTRAL DISTANCE =  55.60 KM",
        *rows([0] * 100, "5d", 16),
        *rows([0] * 100, "10.3f", 8),
        f"{count:6d} POINTS OF ACC DATA EQUALLY SPACED AT   .005 SEC.  IN UNITS CM/SEC/SEC",
        *rows(values, "10.3f", 8),
        f"{count:6d} POINTS OF VEL DATA EQUALLY SPACED AT   .005 SEC.  IN UNITS CM/SEC",
        *rows(values / 9, "10.3f", 8),
    )


def bhrc(values=GAL):
    def component(label, samples):
        return joined(
            *("* VOL1DS FILE:  1/01", "Inst Type = SSA-2", "Origin Time : 2020/01/02   03:04:00"),
            *("", label[0], "", f"COMP {label}"),
            "Up Here      Station   38.500 N 47.000 E   Altitude 10m   Azimuth L 135   T 225",
            "Epicenter 38.000 N 47.000 E   FD 12 Km mb5.8   Ms      Mw6.2   M    ML   (BHRC   )",
            "INSTR PERIOD =  .019 SEC   DAMPING =  .640",
            f"NO. OF POINTS = {len(samples):6d}      DURATION = {len(samples) * DT:7.3f}",
            *("UNITS ARE SECONDS AND G/10", ""),
            *rows([0] * 88, "5d", 14),
            *(row[:70] for row in rows(numbered(38, 0, {7: 200}), "13.6E", 6)),
            *rows(samples / TENTH_OF_G, "14.6E", 10),
            "/&",
        )

    return component("L1", values) + component("V2", values / 2) + component("T3", values / 4)


def geonet(values=GAL, corrected=True):
    def component(label, mm):
        count, others = len(mm), len(mm) if corrected else 0
        start = {9: 2020, 10: 1, 19: 2, 20: 3, 39: 4, 40: 5000}
        return joined(
            f"{'Corrected' if corrected else 'Uncorrected'} accelerogram 20200102_TST GNS Science",
            *("Site TST      42 00 00S  173 00 00E", *"*****", "2020 January 2    03:04:00 UT"),
            "Epicentre  42 30 00S 173 00 00E  Bearing S00W  Dist   56km  Depth 15km Mw 6.20",
            f"Number of points {count:5d}    Duration {count * DT:.2f} sec",
            "*" if corrected else "Raw readings in units of 1.00 mm/s/s  at intervals of 0.005 s",
            *("*", f"Component {label}", f"Acceleration:  peak {peak(mm):8.1f} mm/s/s at 1 sec"),
            *"**",
            *rows(
                numbered(40, 0, {**start, 31: count, 34: count, 35: others, 36: others}), "8d", 10
            ),
            *rows(numbered(60, 0, {25: 0.001, 26: DT}), "8.4f", 10),
            *rows(mm, "8.2f", 10),
            *rows(mm[:others] / 9, "8.2f", 10),
            *rows(mm[:others] / 99, "8.3f", 10),
        )

    shares = (("S45E", 1), ("S45W  Transverse Accelerometer Axis", 2), ("Up", 4))
    return "".join(component(label, 10 * values / share) for label, share in shares)


def dpc(values=GAL, label="NS", processing="Acausal Butterworth bandpass filtering", unit="m/s/s"):
    return joined(
        "Event Date & Time             : 2020-01-02 03:04:00",
        "Station Code / Name           : 42 / Here, Italy",
        "Network                       : DPC (Italian Civil Protection Authority)",
        f"Orientation                   : {label}",
        f"Processing Info               : {processing}",
        "Time Increment (s)            : 0.005",
        f"Number of Data                : {len(values)}",
        f"PGA (m/s/s)                   : {abs(peak(values)) / 100:.7E}",
        f"Accelaration time series in {unit}",
        *rows(values / 100, "14.7E", 5),
    )


def asa(values=GAL, labels=("S45E", "V", "N90E"), count=None, rate=200, step=0.005, quality="BIEN"):
    table = np.outer(values, 0.5 ** np.arange(len(labels)))

    def keyed(key, words):
        words = [str(word) for word in words]
        return [
            f"{key.format(channels):39}: " + "".join(f"/{word}" for word in part)
            for channels, part in (("C1-C6", words[:6]), ("C7-C12", words[6:]))
        ]

    def same(key, value):
        return keyed(key, [value] * len(labels))

    ruler = "---------+" * 8
    return joined(
        *("*" * 80, "ARCHIVO ESTANDAR DE ACELERACION:", "VERSION DEL FORMATO   : 2.0"),
        "CLAVE DE LA ESTACION                   : TST",
        *("COORDENADAS DE LA ESTACION             : 17.5 LAT. N", "   : 100.0 LONG. W"),
        *keyed("ORIENTACION {} (rumbo;orientacion)", labels),
        *same("VEL. DE MUESTREO, {} (muestras/s)", rate),
        *same("INTERVALO DE MUESTREO, {} (s)", step),
        "MAGNITUD(ES)                           : /Mb=5.8/Mw=6.2",
        *("COORDENADAS DEL EPICENTRO              : 17.0 LAT. N", "   : 100.0 LONG. W"),
        *same("DURACION DEL REGISTRO (s), {}", f"{len(values) / rate:.2f}"),
        *same("NUM. TOTAL DE MUESTRAS, {}", count or len(values)),
        *keyed("ACEL. MAX.(Gal), {}", (f"{peak(column):.2f}" for column in table.T)),
        *same("ACEL. MAX., {}, EN LA MUESTRA", 5),
        "UNIDADES DE LOS DATOS                  : Gal (cm/s/s)",
        *("CALIDAD DEL ACELEROGRAMA:", quality, "=" * 80, "DATOS DE ACELERACION:", ruler),
        *rows((f"CANAL-{number + 1}" for number in range(len(labels))), ">10", 12),
        *rows(labels, ">10", 12),
        ruler,
        *rows(table.ravel(), "10.4f", len(labels)),
    )


def shake(values=GAL, step="0.005"):
    def history(layer, kind, samples, form):
        return joined(
            f" ACCE. TH AT TOP OF LAYER {layer:3d} {kind} - PROFILE:   Here",
            f" N = {len(samples):5d} DT =  {step} AMAX= {abs(peak(samples)):8.4f}  INPUT EQK: a",
            *rows(samples, form, 8),
        )

    in_g = values / 100 / G
    return history(1, "OUTCROPPING", in_g, "11.8f") + history(9, "WITHIN", in_g / 2, "15.6E")


def old_cosmos(values=GAL, label="135 deg"):
    """Return a file of version 1.00: the rate is in words, and 54 and 62 hold other values."""
    return joined(
        "Uncorrected Acceleration  (Format v01.00 with 13 text lines)",
        *("Made up", *"**", "Station: TST CWB", *"***"),
        *(f"Sta Cha: 1   {label} (Rcrdr Chan  1) Location:Free-field", *"**"),
        *(f"Max: {peak(values):10.3f} cm/s/s , at 0.020  sec", "*"),
        "100 Integer-header values follow on 10 lines, Format  (10I8)",
        *rows(numbered(100, -999, {1: 1, 54: 0}), "8d", 10),
        "100 Real-header values follow on 17 lines, Format (6F13.6)",
        *rows(numbered(100, -999, {13: 6.2, 62: 77}), "13.6f", 6),
        "  0  comment line(s) follow, each starting with a '|':",
        f"{len(values)}  acceleration pts a  200 pts/sec, Units=cm/s/s     , Format=(1F14.9  )",
        *rows(values, "14.9f", 1),
    )


AGENCIES = {
    "CSMIP pairs": csmip_pairs,
    "RENADIC": renadic,
    "USC V1": usc,
    "USC V2": lambda values=GAL: usc(values, volume=2),
    "BHRC": bhrc,
    "GeoNet V1A": lambda values=GAL: geonet(values, corrected=False),
    "GeoNet V2A": geonet,
    "DPC": dpc,
    "ASA": asa,
    "SHAKE2000": shake,
    "COSMOS 1.00": old_cosmos,
}
