"""Checking the walls on a Dask cluster."""

import pickle
import time
import warnings
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from importlib.metadata import version
from itertools import islice
from typing import Any

from seismo.errors import InputError
from seismo.messages import Message, phrase
from seismo.studies.batch.checker import Checker, Job, Outcome
from seismo.studies.batch.pool import after_worker_died

CONNECTING = 10.0  # s for which the scheduler is waited for
WITHOUT_WORKERS = 60.0  # s for which a cluster with no worker is waited for
AHEAD = 3  # chunks in flight for each thread
LARGEST_CHUNK = 25


def on_cluster(
    checker: Checker, jobs: Iterator[Job], count: int, address: str
) -> Generator[list[Outcome], None, None]:
    """Yield the outcomes of `count` jobs, chunk by chunk, from the scheduler at `address`.

    The records are sent once. Dask gives the walls of a dead worker to the others.
    """
    try:
        import distributed
    except ImportError:
        raise InputError(
            Message(
                "batch_needs_dask", 'a scheduler needs Dask: pip install "seismo-walls[cluster]"'
            )
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=CONNECTING, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            Message(
                "batch_scheduler_not_found",
                "no Dask scheduler answers at {address} ({reason}). Check the address, as "
                "tcp://HOST:8786",
                address=address,
                reason=error,
            )
        ) from None
    try:
        yield from _outcomes(dask, client, checker, jobs, count)
    except (OSError, CancelledError) as error:
        raise InputError(
            Message(
                "batch_scheduler_lost",
                "the scheduler at {address} was lost ({reason}). Run again",
                address=address,
                reason=error,
            )
        ) from None
    except ImportError as error:
        raise InputError(
            Message(
                "batch_cluster_lacks_package",
                "the cluster at {address} lacks a package ({reason}). Install this version of "
                "seismo-walls on its scheduler and its workers",
                address=address,
                reason=error,
            )
        ) from None
    finally:
        client.close()


def _outcomes(
    dask: Any, client: Any, checker: Checker, jobs: Iterator[Job], count: int
) -> Iterator[list[Outcome]]:
    client_version = version("seismo-walls")
    with warnings.catch_warnings():
        # Scattered data dies with its workers. As a task, the scheduler can make it again.
        warnings.filterwarnings("ignore", "Sending large graph")
        remote_checker = client.submit(pickle.loads, pickle.dumps(checker, protocol=5), pure=False)
    walls_are_slow = checker.base.assumptions.global_stability or checker.base.column
    in_flight: dict[Any, list[Job]] = {}
    retries: list[list[Job]] = []
    last_time_with_workers = time.monotonic()
    while True:
        if client.status != "running":
            raise OSError(phrase("the connection closed"))
        threads = sum(client.nthreads().values())
        if threads:
            last_time_with_workers = time.monotonic()
        elif time.monotonic() - last_time_with_workers > WITHOUT_WORKERS:
            raise InputError(
                Message(
                    "batch_cluster_has_no_worker",
                    "the cluster has had no worker for {seconds:g} s. Start one, and run again",
                    seconds=WITHOUT_WORKERS,
                )
            )
        most_in_flight = AHEAD * max(threads, 1)
        size = 2 if walls_are_slow else max(2, min(LARGEST_CHUNK, count // most_in_flight))
        while len(in_flight) < most_in_flight:
            chunk = retries.pop() if retries else list(islice(jobs, size))
            if not chunk:
                break
            packed = pickle.dumps(chunk)  # or Dask searches its tuples for tasks
            future = client.submit(_run, remote_checker, packed, client_version, pure=False)
            in_flight[future] = chunk
        if not in_flight:
            return
        for _ in range(100):  # after a second, look at the cluster again
            if any(future.done() for future in in_flight):
                break
            time.sleep(0.01)
        for future in [future for future in in_flight if future.done()]:
            chunk = in_flight.pop(future)
            try:
                yield future.result()
            except dask.KilledWorker:
                yield after_worker_died(chunk, retries)


def _run(checker: Checker, jobs: bytes, client_version: str) -> list[Outcome]:
    """Check a pickled chunk of walls. This runs on a worker."""
    worker_version = version("seismo-walls")
    if worker_version != client_version:
        raise InputError(
            Message(
                "batch_worker_version_differs",
                "a worker has seismo-walls {installed}. Install {wanted} on all of them",
                installed=worker_version,
                wanted=client_version,
            )
        )
    return checker.run_to_send(pickle.loads(jobs))
