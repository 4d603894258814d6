"""What the text of a plain file says: its step, unit, direction, quantity and state."""

import numpy as np
import pytest

from records import G, RecordError
from records.components import named_vertical
from records.units import size_of
from tests.records import made_files as made
from tests.records.made_tables import (
    DT,
    PERIODS,
    SPECTRUM,
    TIME,
    VELOCITY,
    A,
    B,
    C,
    table,
    wrapped,
)


@pytest.fixture
def read(tmp_path):
    return made.reader(tmp_path)


def is_the_record(record, values=A):
    return record.dt == DT and np.allclose(record.acceleration, values * G, rtol=0, atol=2e-5)


STEPS = [
    "dt = 0.005",
    "DT=.0050 SEC",
    "dt 0.005",
    "dt;0,005",
    "dt,0.005,s",
    "dt\t5\tms",
    "dt [ms]: 5",
    "dt = 5ms",
    "dt = 1/200 s",
    "dt=5.0E-03",
    "dt\n0.005",
    "% dt = 0.005;",
    "Δt = 0,005 s",
    "delta_t: 0.005",
    "delta: 0.005",
    "Passo temporale: 0,005 s",
    "Passo di campionamento (s) 0,005",
    "passo = 0.005",
    "Intervallo di campionamento: 0.005 sec",
    "Frequenza di campionamento: 200 Hz",
    "Campionamento a 200 Hz",
    "200 campioni al secondo",
    "Time increment (s) : 0.005",
    "Time Step: 0.005",
    "timestep=0.005",
    "Time interval [s] = 0.005",
    "SAMPLING_INTERVAL_S: 0.005",
    "sampling frequency: 200.0 Hz",
    "Sampling Freq(Hz) 200Hz",
    "Sample rate: 200",
    "sampling_rate = 200.0",
    "Sampling rate: 0.005 s",
    "fs = 200",
    "samples per second: 200",
    "200 sps",
    "Sampled at 200 Hz",
    "240 points equally spaced at .005 sec",
    "one value every 5 ms",
    "NPTS= 240, DT= .005 SEC",
    "N = 240 DT = 0.005 AMAX= 0.25",
    "npts dt\n240 0.005",
    "npts;dt\n240;0,005",
    "240 0.005 ! npts, dt",
    "240 0.005",
    "Filtered at 25 c/sec\n240 0.005",
    "240,0.005",
    "0.005 240",
    "240\n0.005",
    "0.005\n240",
    "240\n0.005\nFriuli",
    "Original dt = 0.01\ndt = 0.005",
    "Resampled from 100 Hz to dt = 0.005",
    "dt = 0.005 (resampled from 0.01 s)",
    "Original time step: 0.01 s, resampled to 0.005 s",
    "Low-pass filter: 50 Hz\nDamping = 0.02\nDuration: 1.2 s\ndt = 0.005",
    "Time interval: 0 - 1.2 s\nStep 3 of the analysis\ndt = 0.005",
]


@pytest.mark.parametrize("header", STEPS)
@pytest.mark.parametrize("across", [1, 8])
def test_the_files_own_step_wins(read, header, across):
    (record,) = read(wrapped(header, A, across), units="g", dt=0.02)
    assert is_the_record(record)
    assert any("0.02 s given" in warning for warning in record.warnings)


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("Recorded at dt = 0.01, resampled to dt = 0.005", "two time steps, 0.01 s .* 0.005 s"),
        ("dt = 0.005\nSampling rate: 100 Hz", "0.005 s on line 1 and 0.01 s on line 2"),
        ("Abtastintervall: 0.005", "line 1 may give a time step of 0.005 s"),
        ("Friuli, 200 Hz", "line 1 may give a time step of 0.005 s"),
        ("dt = 0.01 -> 0.005", "two time steps"),
        ("Ts = 0.005", "line 1 may give a time step of 0.005 s"),
        ("PGA=0.25g h=0.005", "line 1 may give a time step of 0.005 s"),
        ("h = 5 ms", "line 1 may give a time step of 0.005 s"),
        ("# 240 0.005 9.81 x", "line 1 may give a time step of 0.005 s"),
        ("0.005", "line 1 may give a time step of 0.005 s"),
    ],
)
def test_dt_decides_an_ambiguous_step(read, header, message):
    for dt in (None, 0.02):
        with pytest.raises(RecordError, match=message):
            read(table(header, A), units="g", dt=dt)
    assert is_the_record(read(table(header, A), units="g", dt=DT)[0])


@pytest.mark.parametrize("header", ["Original dt = 0.0025", "dt = 0.0025, then decimated by 2"])
def test_a_step_from_before_a_resampling_is_not_used(read, header):
    with pytest.raises(RecordError, match="no time step"):
        read(table(header, A), units="g")
    assert is_the_record(read(table(header, A), units="g", dt=DT)[0])


def test_a_duration_that_the_step_does_not_give_warns(read):
    text = table("Durata: 1,2 s", A)
    (agreeing,) = read(text, units="g", dt=DT)
    assert not made.values_of(agreeing, "title_duration_differs")
    warning = read(text, units="g", dt=0.02)[0].warnings[0]
    assert (warning.code, warning.values["duration"]) == ("title_duration_differs", 4.8)


def test_a_stated_step_must_agree_with_the_time_column(read):
    text = table("dt = 0.01\nt (s) a (g)", TIME, A)
    with pytest.raises(RecordError, match=r"0\.01 s, and the time column one of 0\.005 s"):
        read(text)
    assert is_the_record(read(text, dt=DT)[0])


IN_SI, IN_GAL = G, 100 * G


@pytest.mark.parametrize(
    ("header", "factor"),
    [
        ("Unità di misura: m/s2\nt a", IN_SI),
        ("Unita' di misura = cm/sec^2", IN_GAL),
        ("U.M.: m/s²", IN_SI),
        ("t [s]\ta [m/sq]", IN_SI),
        ("t [s]\ta [cm/secq]", IN_GAL),
        ("Accelerazioni in metri al secondo quadrato", IN_SI),
        ("Valori espressi in cm/s/s", IN_GAL),
        ("Accelaration time series in m/s/s\nt a", IN_SI),
        ("UNIT: CM/SEC/SEC", IN_GAL),
        ("Time units: s\nAcceleration units: gal", IN_GAL),
        ("Units: s, m/s2", IN_SI),
        ("Units: SI", IN_SI),
        ("Acceleration (m s-2)\nStation AQV\nFiltered", IN_SI),
        ("time_s acc_mps2", IN_SI),
        ("Acc\N{FULLWIDTH LEFT PARENTHESIS}gal\N{FULLWIDTH RIGHT PARENTHESIS}", IN_GAL),
        ("Acc [m/s^{2}]", IN_SI),
        ("t [s] acc [N/kg]", IN_SI),
        ("Unit: meters per second squared", IN_SI),
        ("Scaled acceleration (m/s2), 240 points", IN_SI),
        ("time acc_cm_s2", IN_GAL),
        ("t acc_ms2", IN_SI),
        ("Time[s] Accel[m/s**2]", IN_SI),
        ("Time(s) Acc(m/sÂ²)", IN_SI),
        ("Time (s)  Acc m/s2", IN_SI),
        ("Tempo Accelerazione\nsec cm/sec2", IN_GAL),
        ("Time (s) Acc (g/10)", 10),
        ("Data in units of g/10", 10),
        ("Time (s) Acc (mg)", 1000),
        ("Time (s) Acc (%g)", 100),
        ("Time (s) Acc (10^-3 g)", 1000),
        ("Units: 0.001 g", 1000),
        ("Time (s) Acc (ft/s2)", G / 0.3048),
        ("Time (s) Acc (in/sec^2)", G / 0.0254),
        ("Acceleration in cm/s2, PGA = 0.25 g", IN_GAL),
        ("PGA = 0.25 g, acceleration in cm/s2", IN_GAL),
        ("Converted from g to m/s2 with g = 9.81 m/s2", IN_SI),
        ("Original units: g\nUnits: m/s2", IN_SI),
        ("PGA (cm/s2): 245.2", IN_GAL),
        ("Column 1: time (s)\nColumn 2: acceleration (cm/s2)", IN_GAL),
        ("Prepared by G. Rossi, e.g. for site G\nt (s) a (m/s2)", IN_SI),
    ],
)
def test_the_files_own_unit_wins(read, header, factor):
    (record,) = read(table(header, TIME, A * factor), units="g")
    assert is_the_record(record)


@pytest.mark.parametrize(
    "header",
    ["t a/g", "t acc_g", "Time Acc[G]", "Acceleration in g", "units;g", "t (s)\tag (g)", "s g"],
)
def test_g_in_its_spellings(read, header):
    assert is_the_record(read(table(header, TIME, A), units="m/s2")[0])


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("Units: g\nt (s) a (m/s2)", "two units, 'm/s2' on line 2 and 'g' on line 1"),
        ("t (s) Acc (counts)", "'counts' is not a unit of acceleration"),
        ("Units: volt", "'volt' is not a unit of acceleration"),
        ("t (s) Acc (cm/s)", "'cm/s' is not a unit of acceleration"),
        ("t (s) Acc (m/s?)", "'m/s.' is not a unit of acceleration"),
        ("Acceleration (cm/s2 x 100)", "may either multiply or divide"),
        ("t (s)\tAcc (g*10)", "may either multiply or divide"),
    ],
)
def test_an_ambiguous_unit_is_refused(read, header, message):
    with pytest.raises(RecordError, match=message):
        read(table(header, TIME, A), units="gal")


@pytest.mark.parametrize("unit", ["m/sq", "m/secq", "m/s²", "m/sec quadro", "m·s⁻²", "M/S^2"])
def test_units_may_be_given_in_italian(unit):
    assert size_of(unit) == 1
    assert size_of("c" + unit) == 0.01


def test_units_chooses_between_two_units_or_warns_that_it_is_not_used(read):
    text = table("Units: g\nt (s) a (m/s2)", TIME, A)
    assert is_the_record(read(text, units="g")[0])
    (record,) = read(table("t (s) a (g)", TIME, A), units="gal")
    assert record.warnings[0] == "its own unit, g, is used and not the gal given"


def test_a_factor_or_a_peak_that_the_samples_may_not_hold_warns(read):
    (record,) = read(table("Scale factor: 1.6\nPGA = 0.40 g\nt (s) a (g)", TIME, A))
    assert is_the_record(record)
    assert made.values_of(record, "title_gives_scale_factor") == [{"line": 1, "factor": "1.6"}]
    assert "header's peak is 392.3" in record.warnings[1]


VERTICAL_TITLES = [
    *("Orientation : UP", "Component: Z", "comp = V", "Componente: verticale", "Direzione: Z"),
    *("Direction: U-D", "Channel: HNZ", "Canale;HGZ", "Asse z", "Axis: Z", "# component: Z"),
    *("Accelerogramma verticale", "Vertical acceleration", "Moto sussultorio", "Friuli 1976 UP"),
    *("IT.AQV..HNZ", "Tolmezzo (vert.)", "AQV - Z", "Z component", "Up-Down", "Dip: -90"),
    *("Recording station: TOLMEZZO(UP)", "# station: AQV, component: UP", "Component\tDWN"),
    *(
        "Kobe, Japan 1995 - TAK-UP",
        "Orientamento: alto-basso",
        "COMPONENT_NAME: UD",
        "AQV_V",
        "COMPONENT: UPX",
        r"Accelerogram: C:\dati\AQV_Z.txt",
    ),
]
VERTICAL_NAMES = [
    *("az", "a_z", "Az (g)", "av", "a_v [g]", "accZ", "ACCZ", "Acc_V", "AccUD", "acc_up", "Z", "V"),
    *("U/D", "Vert.", "Verticale", "Acc (UD)", "Acc. vert. (g)", "Vertical ground acceleration"),
    *("HNZ", "Zacc", "Acc Z (g)", "Sussultoria"),
]
OTHER_TITLES = [
    *(
        "Time history of ground acceleration",
        "Station AVZ",
        "Recording station: TMZ(000)",
        "Component: NS",
        "Z = 10 m",
    ),
    *("Vertical array, component: EW", "Filtered up to 25 Hz", "Seismic zone V", "Intensity V"),
    *("Accumoli", "Monte Velino", "Vs30 = 450 m/s", "Shear wave velocity: 300 m/s", "Set up"),
    *("Accelerogramma spettrocompatibile SLV", "Matched to the target spectrum", "PGV (cm/s): 22"),
    *("Total stress analysis", "Input for the displacement analysis", "Corrected from raw data"),
    *("Frequency range: 0.1-30.0 Hz", "Magnitude 6.4, distance 15.8 km", "2009-04-06 01:32:39"),
    *("Soil unit: clay", "Depth (m): 12", "Baseline correction: yes", "Record 12 of 30, Friuli"),
    *(
        "Verticale di indagine S1",
        "Componente orizzontale",
        "Calcolo degli spostamenti",
        "v2.1",
        "Fault mechanism: thrust",
        "Department of Energy",
        "Arias intensity 0.78 m/s",
        "Velocità massima: 22 cm/s",
        "Spostamento massimo 4 cm",
        "Average velocity Vs30 = 400 m/s",
        "Periodo 475",
        r"Accelerogram: Z:\up\AQV.txt",
    ),
]


@pytest.mark.parametrize("title", VERTICAL_TITLES)
def test_a_title_names_the_vertical(read, title):
    for text in (table(title, A), table(f"{title}\nt (s),Acc (g)", TIME, A, mark=",")):
        (record,) = read(text, units="g", dt=DT)
        assert record.orientation == "vertical"


@pytest.mark.parametrize("name", VERTICAL_NAMES)
def test_a_heading_names_the_vertical(read, name):
    for text in (table(name, A), table(f"Time;{name}", TIME, A, mark=";")):
        (record,) = read(text, units="g", dt=DT)
        assert record.orientation == "vertical"


@pytest.mark.parametrize("title", OTHER_TITLES)
def test_other_titles_change_nothing(read, title):
    for text in (table(title, A), table(title, TIME, A), wrapped(title, A, 5)):
        (record,) = read(text, units="g", dt=DT)
        assert is_the_record(record)
        assert (record.orientation, record.raw) == ("horizontal", False)


def test_a_files_name_marks_the_vertical():
    verticals = ["AQV_Z.txt", "aqv-z.csv", "Z.txt", "UP.dat", "acc_V.txt", "HNZ.txt", "accZ.txt"]
    verticals += ["AQV UD.txt", "rec_vert_1.txt", "AQV_Z_2009.txt", "sussultorio.txt", "az.csv"]
    others = ["AVZ.txt", "TMZ-000", "rec_v2.txt", "setup.txt", "back-up.txt", "acc_z_10m.txt"]
    others += ["sud.txt", "Irpinia_NS.txt", "SLV_1.txt", "rec_ver_2.txt", "upper.txt"]
    assert [name for name in verticals + others if named_vertical(name)] == verticals


H, V, U = "horizontal", "vertical", "unknown"


@pytest.mark.parametrize(
    ("header", "expected"),
    [
        ("t ax ay az", [H, H, V]),
        ("t L V T", [H, V, H]),
        ("t 000 090 UP", [H, H, V]),
        ("Tempo Long. Trasv. Vert.", [H, H, V]),
        ("Time (s) Acc NS (g) Acc UD (g) Acc EW (g)", [H, V, H]),
        ("Z N E", [V, H, H]),
        ("Components: N, Z, E\n-----\nunits: g", [H, V, H]),
        ("Columns: time, HN1, HN2, HNZ\nFriuli", [H, H, V]),
        ("Horizontal components", [H, H, H]),
        ("Horizontal and vertical components", [U, U, U]),
        ("NS/EW/Z data", [U, U, U]),
        ("t 0 5 10", [U, U, U]),
        ("t ch1 ch2 ch3", [U, U, U]),
    ],
)
def test_the_directions_of_three_columns(read, header, expected):
    motions = read(table(header, TIME, A, B, C), units="g")
    assert [record.orientation for record in motions] == expected
    assert all(map(is_the_record, motions, (A, B, C)))


@pytest.mark.parametrize(
    "header", ["Horizontal or vertical\nt a", "Component: UP\nt NS", "Dynamic time [s]\ta_y [g]"]
)
def test_an_ambiguous_direction_is_unknown(read, header):
    assert read(table(header, TIME, A, mark="\t"), units="g")[0].orientation == U


@pytest.mark.parametrize(
    ("header", "quantity"),
    [
        ("# Shear strain history\n# Time (s),Layer1", "strain"),
        ("Time (s),Strain (%)", "strain"),
        ("Tempo,Deformazione a taglio", "strain"),
        ("t,gamma", "strain"),
        ("Accelerogram: Friuli.dat\nShear strain, layer 3\nt,L3", "strain"),
        ("Time (s),Shear Stress (kPa)", "stress"),
        ("t (s),Layer 1 (kPa)", "stress"),
        ("t (s),Layer 1 (%)", "percentage"),
        ("Velocity history", "velocity"),
        ("Velocity from the acceleration at AQV", "velocity"),
        ("Units: cm/s", "velocity"),
        ("t,vx", "velocity"),
        ("t,v [m/s]", "velocity"),
        ("time,vel_cm_s", "velocity"),
        ("Storia degli spostamenti", "displacement"),
        ("Dynamic time [s],u_x [m]", "displacement"),
        ("Time (s),Arias Intensity (m/s)", "energy"),
    ],
)
def test_another_quantity_is_refused(read, header, quantity):
    with pytest.raises(RecordError, match=f"it holds a .*{quantity}"):
        read(table(header, TIME, VELOCITY, mark=","), units="g")


@pytest.mark.parametrize(
    "header",
    [
        "Spettro di risposta elastico SLV\nT (s);Acc (g)",
        "Response spectrum, 5 % damping",
        "Periodo [s];Accelerazione [g]",
        "T;Sa",
        "T [s];ag [g]",
        "Freq (Hz);Amplitude (g)",
        "f [Hz];A",
        "Fourier amplitude\nx;y",
        "",
    ],
)
def test_a_spectrum_is_refused(read, header):
    with pytest.raises(RecordError, match="spectrum"):
        read(table(header, PERIODS, SPECTRUM, mark=";"), units="g")


def test_a_pulse_that_never_turns_negative_is_no_spectrum(read):
    for pulse in (0.3 * np.sin(np.pi * TIME / TIME[-1]), np.where(TIME < 0.5, 0.3, 0)):
        assert is_the_record(read(table("", TIME, pulse), units="g")[0], pulse)


@pytest.mark.parametrize(
    "header",
    [
        *("UNCORRECTED ACCELERATION", "Raw data", "Accelerogramma non corretto", "Dati grezzi"),
        *("Baseline correction: none", "BASELINE NOT REMOVED", "Not baseline corrected"),
        *("Processing: unprocessed", "corrected = false", "t acc_raw", "Senza correzione"),
    ],
)
def test_an_uncorrected_file_is_raw(read, header):
    assert read(table(header, TIME, A), units="g")[0].raw


def test_each_column_says_whether_it_is_raw(read):
    motions = read(table("t,Uncorrected acc (g),Corrected acc (g)", TIME, A, B, mark=","))
    assert [record.raw for record in motions] == [True, False]
