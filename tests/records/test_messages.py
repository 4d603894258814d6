"""Warnings, errors and history lines keep their codes and values on their way to the user."""

import ast
import copy
import pickle
from dataclasses import replace
from graphlib import TopologicalSorter

import numpy as np
import pytest

import records
from records import Record, RecordError
from records.errors import NotAccelerationError
from records.messages import Message
from tests.made import esm, shaking
from tests.records import made_files as made
from tests.reference import ROOT

RAW_WITH_WRONG_PEAK = esm(**{"PGA_CM/S^2": -230, "BASELINE_CORRECTION": "BASELINE NOT REMOVED"})


def codes(messages):
    return [message.code for message in messages]


def test_warnings_and_history_stay_messages_through_obspy_and_pickle(tmp_path):
    (record,) = made.reader(tmp_path)(RAW_WITH_WRONG_PEAK)
    record = record.scaled(2)
    (through_obspy,) = records.from_obspy(records.to_obspy(record).copy())
    for restored in (record, through_obspy, pickle.loads(pickle.dumps(record))):
        assert codes(restored.warnings) == ["header_peak_differs", "record_is_raw"]
        assert restored.warnings[0].values["header_peak"] == 230
        assert restored.history[-1].values == {"factor": 2}


def test_an_error_keeps_its_code_under_the_name_of_its_file(tmp_path):
    with pytest.raises(RecordError) as raised:
        made.reader(tmp_path)(esm(NDATA=9))
    (message,) = raised.value.args
    assert message.code == "fewer_samples_than_header"
    assert (message.values["stated"], message.values["found"]) == (9, 8)
    assert message.values["about"] == str(tmp_path / "motion.txt")


def test_files_that_are_left_out_keep_the_codes_of_their_reasons(tmp_path):
    files = {
        "a.ASC": esm(),
        "torn.zip": b"PK\3\4",
        "v.ASC": esm(DATA_TYPE="VELOCITY", UNITS="cm/s"),
    }
    unreadable, left_out = made.reader(tmp_path)(made.zipped(files), "set.zip").warnings
    assert codes([unreadable, left_out]) == ["record_file_unreadable", "records_left_out"]
    assert unreadable.values["problem"].code == "zip_damaged"
    assert left_out.values["reason"].code == "not_an_acceleration"


def test_an_error_for_another_quantity_can_be_translated_and_copied():
    error = NotAccelerationError("velocity", 3)
    for restored in (error, copy.copy(error), pickle.loads(pickle.dumps(error))):
        assert str(restored) == "it holds a velocity, not an acceleration"
        assert (restored.quantity, restored.line) == ("velocity", 3)
        assert isinstance(restored.args[0].values["quantity"], Message)


def test_processing_drops_the_warnings_that_it_resolves_even_from_a_stored_file(tmp_path):
    (clean,) = shaking(1)
    drifting = Record(clean.acceleration + 0.5, clean.dt)
    for motion, code in (
        (drifting, "record_velocity_drifts"),
        (replace(drifting, raw=True), "record_is_raw"),
    ):
        records.write(motion, tmp_path / "a.nc")
        (first_read,) = records.read(tmp_path / "a.nc")
        records.write(first_read, tmp_path / "b.nc")
        (second_read,) = records.read(tmp_path / "b.nc")
        assert codes(first_read.warnings) == codes(second_read.warnings) == [code]
        stored = replace(first_read, warnings=(str(first_read.warnings[0]), "a note"))
        assert records.process(first_read).warnings == ()
        assert records.process(stored).warnings == ("a note",)


def test_history_is_stored_in_english(tmp_path):
    processed = records.process(Record(np.sin(np.arange(900) / 5), 0.01).scaled(1.5))
    assert all(isinstance(step, Message) for step in processed.history)
    records.write(processed, tmp_path / "a.nc")
    assert records.read(tmp_path / "a.nc")[0].history == processed.history


def test_the_modules_import_each_other_in_no_circle():
    """Imports inside functions and those for type checking count too."""
    imports = {}
    for file in (ROOT / "records").glob("[!_]*.py"):
        modules = imports[f"records.{file.stem}"] = set()
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                modules.add(node.module)
                modules.update(f"{node.module}.{alias.name}" for alias in node.names)
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("records.record") < order.index("records.spectra")
