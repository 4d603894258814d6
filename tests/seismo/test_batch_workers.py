"""A batch in several processes or on Dask; interrupted, and resumed."""

import csv
import multiprocessing
import os
import signal
import subprocess
import sys
import time

import pytest

import seismo
from seismo.language import in_language, translated
from seismo.messages import code_of, is_message
from seismo.studies.batch import checker, cluster, pool, study
from tests.made import case_file, esm, shaking

SWEEP = {"wall.height": "1:4:0.25", "backfill.phi": [3, 28, 30, 32, 34]}  # 65, with some errors


@pytest.fixture
def case(tmp_path):
    for number, motion in enumerate(shaking(3)):
        (tmp_path / f"{number}.ASC").write_text(esm(100 * motion.acceleration))
    return seismo.load(case_file(tmp_path, records={"files": ["*.ASC"]}))


def texts_of(row):
    single = filter(None, (row.proviso, row.governing, row.error))
    return [*single, *row.margins, *row.replaced, *row.provisos, *row.not_checked, *row.warnings]


def as_messages(rows):
    """Each text of the rows, as its code and its Italian. A plain string would have neither."""
    with in_language("it"):
        return [[(code_of(text), translated(text)) for text in texts_of(row)] for row in rows]


def interrupt(case, journal, sweep=SWEEP):
    def progress(share):
        if share > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        seismo.batch(case, sweep=sweep, jobs=1, journal=journal, progress=progress)


def test_a_run_resumes_from_the_whole_lines_of_its_journal(case, tmp_path, monkeypatch):
    whole, journal = seismo.batch(case, sweep=SWEEP, jobs=1), tmp_path / "journal"
    interrupt(case, journal)
    journal.write_bytes(journal.read_bytes()[:-9])  # the last of 20 lines is torn
    seen, real = [], checker.Checker.run
    monkeypatch.setattr(
        checker.Checker, "run", lambda self, jobs: seen.append(jobs[0].row) or real(self, jobs)
    )
    again = seismo.batch(case, sweep=SWEEP, jobs=1, journal=journal)
    assert (again.resumed, seen) == (19, list(range(20, 66)))
    assert (again.rows, again.units) == (whole.rows, whole.units)
    assert as_messages(again.rows) == as_messages(whole.rows)
    assert not journal.exists()


def test_rows_hold_messages_and_share_the_equal_ones(case):
    rows = seismo.batch(case, sweep=SWEEP, jobs=1).rows
    failed, checked = rows[0], rows[-1]
    assert all(map(code_of, (failed.error, *checked.warnings, *checked.provisos)))
    assert all(map(is_message, (checked.governing, *checked.margins)))
    texts = [text for row in rows for text in texts_of(row)]
    assert len(set(map(id, texts))) == len(set(texts))


def test_a_journal_without_the_codes_of_its_messages_still_resumes(case, tmp_path):
    journal = tmp_path / "journal"
    interrupt(case, journal)
    lines = journal.read_bytes().split(b"\n")
    journal.write_bytes(b"\n".join(line for line in lines if b' ["message", ' not in line))
    again = seismo.batch(case, sweep=SWEEP, jobs=1, journal=journal)
    assert (again.resumed, again.rows) == (20, seismo.batch(case, sweep=SWEEP, jobs=1).rows)


def test_a_wall_with_an_internal_error_is_tried_again(case, tmp_path, monkeypatch):
    journal = tmp_path / "journal"
    with monkeypatch.context() as patch:
        patch.setattr(checker, "wall_structure", lambda case: 1 / 0)
        interrupt(case, journal, {"wall.height": [2, 3]})
    again = seismo.batch(case, sweep={"wall.height": [2, 3]}, journal=journal)
    assert (again.resumed, again.warnings, again.counts["ERROR"]) == (0, (), 0)


@pytest.mark.parametrize("change", ["case", "sweep", "records", "option", "version"])
def test_a_journal_of_other_input_is_not_used(case, tmp_path, monkeypatch, change):
    sweep, journal = (
        {"wall.height": [2, 3], "assumptions.global_stability": [False]},
        tmp_path / "j",
    )
    interrupt(case, journal, sweep)
    if change == "case":
        case = seismo.changed(case, {"backfill.phi": 31})
    elif change == "sweep":
        sweep["wall.height"] = [2.5, 3]
    elif change == "records":
        (tmp_path / "0.ASC").write_text(esm(100 * shaking(4)[3].acceleration))
    elif change == "version":
        monkeypatch.setattr(study, "version", lambda name: "99")
    result = seismo.batch(case, sweep=sweep, journal=journal, global_stability=change == "option")
    assert result.resumed == 0
    assert result.warnings[0].code == "batch_journal_outdated"


def test_a_file_that_is_no_journal_is_left_alone(case, tmp_path):
    (journal := tmp_path / "journal").write_text("my notes")
    with pytest.raises(seismo.InputError, match="Move it"):
        seismo.batch(case, sweep=SWEEP, journal=journal)
    assert journal.read_text() == "my notes"


def test_a_few_walls_start_no_pool(case, monkeypatch):
    monkeypatch.delattr(pool, "_pooled")
    assert len(seismo.batch(case, sweep={"wall.height": "2:3:0.1"}, jobs=8).rows) == 11


class Fatal:
    """A value that ends the worker that receives it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_pool_gives_the_same_rows_though_one_wall_kills_its_workers(case, monkeypatch):
    heights = [2 + n / 10 for n in range(20)]
    alone = seismo.batch(case, sweep={"wall.height": [*heights, 4]}, jobs=1)
    monkeypatch.setattr(pool, "WORTH_A_POOL", 0)
    monkeypatch.setattr(pool, "CHUNK", 1e9)  # so that the walls go in large chunks
    others = set(multiprocessing.active_children())
    lost, *rows = seismo.batch(
        case, sweep={"wall.height": [*heights[:-1], Fatal(), 4]}, jobs=2
    ).rows
    assert (lost.row, "the process that checked it died" in lost.error) == (20, True)
    assert rows == [row for row in alone.rows if row.row != 20]
    assert as_messages(rows) == as_messages(row for row in alone.rows if row.row != 20)
    assert set(multiprocessing.active_children()) == others


@pytest.mark.skipif(os.name != "posix", reason="it signals a process group")
@pytest.mark.parametrize("how", ["ctrl-c", "kill"])
def test_a_stopped_command_leaves_no_process_and_resumes(tmp_path, run, how):
    import psutil

    out, journal = tmp_path / "out.csv", tmp_path / "out.csv.journal"
    command = ["batch", case_file(tmp_path), "--sweep", "wall.height=2:2.099:0.001", "-o", out]
    eager = "from seismo.studies.batch import pool; pool.WORTH_A_POOL = 0; import seismo.cli as c"
    process = psutil.Popen(
        [sys.executable, "-c", f"{eager}; c.main()", *command, "--jobs", "2"],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    try:
        while len(workers := process.children()) < 3:  # with multiprocessing's own tracker
            assert process.poll() is None
            time.sleep(0.02)
        time.sleep(0.2)
        if how == "kill":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGINT)
        err = process.communicate(timeout=60)[1]  # which ends when every worker has closed it
    finally:
        if process.poll() is None:
            process.kill()
    assert "Traceback" not in err
    assert how == "kill" or (process.returncode, "goes on from here" in err) == (130, True)
    deadline = time.monotonic() + 20
    while any(map(alive, workers)):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    assert (out.exists(), journal.exists()) == (False, True)

    assert "Walls taken from an interrupted run" in run(*command, "--jobs", "1")[1]
    with out.open(newline="") as file:
        assert sorted(int(row["row"]) for row in csv.DictReader(file)) == list(range(1, 101))
    assert not journal.exists()


def alive(process):
    import psutil

    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_dask_gives_the_local_rows_also_when_a_worker_dies(case, tmp_path, monkeypatch):
    from distributed import LocalCluster

    local = seismo.batch(case, sweep=SWEEP, jobs=1)
    sent, reduce = [], checker.Checker.__reduce__
    monkeypatch.setattr(checker.Checker, "__reduce__", lambda self: sent.append(1) or reduce(self))
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=tmp_path / "dask",
    ) as local_cluster:
        address = local_cluster.scheduler_address
        remote = seismo.batch(case, sweep=SWEEP, scheduler=address)
        assert (remote.rows, as_messages(remote.rows)) == (local.rows, as_messages(local.rows))
        assert sent == [1]
        killed = []

        def progress(share):
            for file in tmp_path.glob("*.ASC"):
                file.unlink()
            workers = list(local_cluster.scheduler.workers.values())
            busy = [worker.name for worker in workers if worker.processing]
            if busy and not killed:
                killed.append(share)
                os.kill(
                    local_cluster.workers[busy[0]].pid, getattr(signal, "SIGKILL", signal.SIGTERM)
                )

        assert (
            seismo.batch(case, sweep=SWEEP, scheduler=address, progress=progress).rows == local.rows
        )
        assert killed[0] < 1


def test_a_scheduler_that_does_not_answer_and_a_missing_extra(case, monkeypatch):
    import socket

    monkeypatch.setattr(cluster, "CONNECTING", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and never listened on
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(seismo.InputError, match="no Dask scheduler answers"):
            seismo.batch(case, sweep=SWEEP, scheduler=address)
        monkeypatch.setitem(sys.modules, "distributed", None)
        with pytest.raises(seismo.InputError, match=r"seismo-walls\[cluster\]"):
            seismo.batch(case, sweep=SWEEP, scheduler=address)


def test_a_worker_of_another_version_is_refused():
    with pytest.raises(seismo.InputError, match="Install 99 on all of them"):
        cluster._run(None, b"", "99")
