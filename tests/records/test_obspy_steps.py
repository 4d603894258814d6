"""`from_obspy` follows the quantity and the unit through what ObsPy has done to a trace."""

import numpy as np
import obspy
import pytest
from obspy.core.inventory import Response

import records
from records import Record, RecordError
from tests.records import made_files as made

DT, SENSITIVITY = made.DT, made.SENSITIVITY
TIME = DT * np.arange(2000) - 5
# A wave of 1 Hz under a bell, in m/s, and its derivative in m/s2.
BELL, PHASE = np.exp(-(TIME**2)), 2 * np.pi * TIME
VELOCITY = 0.2 * BELL * np.sin(PHASE)
ACCELERATION = 0.2 * BELL * (2 * np.pi * np.cos(PHASE) - 2 * TIME * np.sin(PHASE))
SI = pytest.approx(ACCELERATION, abs=2e-3)


def station(code="HN1", unit="M/S**2", gain=SENSITIVITY, dip=0):
    channel = made.channel(code, dip=dip)
    channel.response = Response.from_paz([], [], gain, 1.0, "M/S**2", "COUNTS")
    channel.response.instrument_sensitivity.input_units = unit
    channel.response.response_stages[0].input_units = unit
    return made.inventory(channel)


def counts(motion=ACCELERATION, code="HN1"):
    return made.trace(np.rint(motion * SENSITIVITY).astype(np.int32), code)


def converted(trace, **options):
    (record,) = records.from_obspy(trace, **options)
    return record


def exported_trace():
    return records.to_obspy(Record(ACCELERATION, DT))


@pytest.mark.parametrize(
    ("trace", "quantity"),
    [
        (lambda: exported_trace().integrate(), "velocity"),
        (lambda: exported_trace().integrate().taper(0.05).integrate(), "displacement"),
        (lambda: exported_trace().integrate().normalize(), "velocity"),
        (lambda: exported_trace().differentiate(), "time derivative of acceleration"),
        (lambda: made.trace(ACCELERATION).integrate(), "velocity"),
        (lambda: counts().remove_sensitivity(station()).integrate(), "velocity"),
        (lambda: counts().remove_response(station(), output="ACC").integrate(), "velocity"),
        (lambda: counts().integrate().remove_response(station(), output="ACC"), "velocity"),
        (lambda: counts().remove_response(station()).normalize(), "velocity"),
        (lambda: counts().remove_response(station(), "DISP").differentiate(), "velocity"),
        (lambda: counts(code="HH1").remove_sensitivity(station("HH1", "M/S")), "velocity"),
        (lambda: counts(code="HH1").remove_response(station("HH1", "M/S"), "DEF"), "velocity"),
        (lambda: counts(code="HH1").normalize(SENSITIVITY), "velocity"),
    ],
)
def test_what_is_not_an_acceleration_now_is_refused_whatever_the_units(trace, quantity):
    with pytest.raises(RecordError, match=f"holds a {quantity}, not"):
        converted(trace(), units="m/s2")


def test_the_response_tells_the_sensor_and_else_the_channels_code():
    inventory = station("HL1", "M/S")
    trace = counts(VELOCITY, "HL1").remove_sensitivity(inventory)
    assert converted(trace, units="m/s2").warnings[0].code == "sensor_kind_unknown"
    with pytest.raises(RecordError, match="holds a velocity"):
        converted(trace, units="m/s2", inventory=inventory)
    trace.stats.response = inventory[0][0][0].response
    with pytest.raises(RecordError, match="holds a velocity"):
        converted(trace, units="m/s2")
    assert converted(trace.differentiate()).acceleration == SI

    accelerometer = station("HH1")
    trace = counts(code="HH1").remove_sensitivity(accelerometer)
    assert converted(trace, inventory=accelerometer).acceleration == SI


@pytest.mark.parametrize(
    "trace",
    [
        lambda: counts().remove_response(station(), output="ACC"),
        lambda: counts().remove_response(station(), output="acc").detrend("demean"),
        lambda: counts().remove_response(station(unit="CM/S**2", gain=SENSITIVITY / 100), "ACC"),
        lambda: counts(VELOCITY, "HH1").remove_response(station("HH1", "M/S")).differentiate(),
        lambda: exported_trace().integrate().differentiate(),
    ],
)
def test_a_known_unit_is_not_asked_for(trace):
    record = converted(trace())
    assert (record.acceleration, record.warnings) == (SI, ())


def test_a_sensitivity_leaves_the_unit_of_the_response():
    inventory = station(unit="CM/S**2", gain=SENSITIVITY / 100, dip=-90)
    trace = counts().remove_sensitivity(inventory)
    record = converted(trace, inventory=inventory)
    assert (record.acceleration, record.orientation) == (SI, "vertical")
    with pytest.raises(RecordError, match="units are not stated"):
        converted(trace)
    assert converted(trace, units="cm/s2").acceleration == SI


def test_units_that_differ_from_obspys_are_obeyed_with_a_warning():
    trace = counts().remove_response(station(), output="ACC")
    trace.data *= 100
    record = converted(trace, units="cm/s2")
    assert record.acceleration == SI
    assert record.warnings[0].code == "units_differ_from_obspy"


def test_counts_stay_counts_when_differentiated(tmp_path):
    counts(VELOCITY, "HH1").write(str(tmp_path / "a"), "MSEED")
    stream = obspy.read(str(tmp_path / "a")).differentiate()
    with pytest.raises(RecordError, match="counts"):
        converted(stream, units="m/s2")
    assert converted(stream, inventory=station("HH1", "M/S")).acceleration == SI


def test_a_velocity_of_unknown_origin_may_be_differentiated():
    assert converted(made.trace(VELOCITY).differentiate(), units="m/s2").acceleration == SI


def test_a_taper_over_strong_shaking_warns():
    trace = counts(ACCELERATION[980:]).remove_response(station(), output="ACC")
    assert converted(trace).warnings[0].code == "remove_response_tapered_peak"
