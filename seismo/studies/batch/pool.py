"""Checking the walls on this computer's cores.

The standard pools leave their workers behind when the parent is killed, and stop altogether when a
worker is. Here each worker ends with its pipe, and one that dies is replaced.
"""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from typing import Any

from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.studies.batch.checker import Checker, Job, Outcome, internal_error

WORTH_A_POOL = 6.0  # s of work left: a worker takes a few to start
CHUNK = 0.2  # s of work that a worker is given at once
TIMED = 5  # walls that are timed to estimate the rest, unless fewer already take a second
MOST_WORKERS = 60  # Windows waits on 63 pipes at most


def cores() -> int:
    """Return the number of cores that this process may use."""
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def locally(
    checker: Checker, jobs: Iterator[Job], count: int, most_workers: int
) -> Generator[list[Outcome], None, None]:
    """Yield the outcomes of `count` jobs, chunk by chunk.

    The walls are checked in this process, until it is clear that workers would be quicker. The
    first walls also fill Numba's cache, so that the workers compile nothing.
    """
    seconds, timed_count, is_compiled = 0.0, 0, False
    for done_count, job in enumerate(jobs, 1):
        start = time.perf_counter()
        outcomes = checker.run([job])
        if is_compiled:
            seconds += time.perf_counter() - start
            timed_count += 1
        ((_, fields),) = outcomes
        is_compiled = is_compiled or "error" not in fields
        yield outcomes

        remaining = count - done_count
        seconds_per_wall = max(seconds, 1e-6) / max(timed_count, 1)
        seconds_left = remaining * seconds_per_wall
        has_estimate = timed_count >= TIMED or seconds > 1
        if min(most_workers, remaining) > 1 and has_estimate and seconds_left > WORTH_A_POOL:
            workers = min(most_workers, remaining, max(2, int(seconds_left)), MOST_WORKERS)
            size = max(1, min(int(CHUNK / seconds_per_wall), remaining // workers))
            yield from _pooled(checker, jobs, workers, size)


def after_worker_died(chunk: list[Job], retries: list[list[Job]]) -> list[Outcome]:
    """Add a chunk's walls to `retries`, one by one. A wall that was alone gets an error instead."""
    if len(chunk) > 1:
        retries += ([job] for job in chunk)
        return []
    return [(job.row, internal_error(phrase("the process that checked it died"))) for job in chunk]


def _pooled(
    checker: Checker, jobs: Iterator[Job], workers: int, size: int
) -> Iterator[list[Outcome]]:
    """Yield the outcomes from a pool of processes, in chunks of `size` walls."""
    processes: dict[Any, BaseProcess] = {}
    busy: dict[Any, list[Job]] = {}  # by pipe; a worker that is starting has no walls
    free_pipes: list[Any] = []
    waiting: list[list[Job]] = []
    pipe: Any

    def start() -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy other threads' locks
        parent_end, worker_end = context.Pipe()
        process = context.Process(target=_serve, args=(worker_end,), daemon=True)
        with _ignoring_ctrl_c(), worker_end:
            process.start()
            processes[parent_end], busy[parent_end] = process, []

    try:
        for _ in range(workers):
            start()
        while True:
            while free_pipes:
                chunk = waiting.pop() if waiting else list(islice(jobs, size))
                if not chunk:
                    break
                pipe = free_pipes.pop()
                busy[pipe] = chunk
                with suppress(OSError):  # its death shows when it is next read
                    pipe.send(chunk)
            if not waiting:  # read one chunk ahead, to know whether any work is left
                chunk = list(islice(jobs, size))
                if chunk:
                    waiting.append(chunk)
            if not waiting and not any(busy.values()):
                return
            for pipe in wait(list(busy)):
                chunk = busy.pop(pipe)
                try:
                    outcomes = pipe.recv()
                    if not chunk:
                        pipe.send(checker)
                    free_pipes.append(pipe)
                except (EOFError, OSError):
                    if not chunk:
                        raise InputError(
                            Message(
                                "batch_worker_cannot_start",
                                "a worker could not start. In a script, call batch under "
                                '`if __name__ == "__main__":`; or ask for 1 job',
                            )
                        ) from None
                    start()
                    outcomes = after_worker_died(chunk, waiting)
                yield outcomes
    finally:
        for process in processes.values():
            process.kill()
        for pipe, process in processes.items():
            process.join()
            pipe.close()


@contextmanager
def _ignoring_ctrl_c() -> Iterator[None]:
    """Make a process that starts in the `with` block ignore Ctrl-C from its first instruction."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _serve(pipe: Connection) -> None:
    """Run a worker: say that it is ready, receive the checker, then check each chunk."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):  # the parent is gone
        pipe.send([])
        checker = pipe.recv()
        while True:
            pipe.send(checker.run_to_send(pipe.recv()))
