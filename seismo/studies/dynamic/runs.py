"""The runs of a dynamic analysis, side by side in threads.

The compiled steps do not hold Python's lock, so threads use every core. Each looks at one flag
after every sample, and so none outlives an error or Ctrl-C.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, CancelledError, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from math import ceil
from threading import Event
from time import perf_counter
from typing import Any

from records import G, Record
from seismo.messages import prefixed
from walls.dynamic.errors import DynamicError
from walls.dynamic.model import State
from walls.dynamic.motion import strong_part
from walls.dynamic.response import Response, shake, start_shaking
from walls.dynamic.statics import steps_per_round
from walls.dynamic.storage import Floats
from walls.dynamic.wall_model import WallModel

POLARITIES = {"normal": 1, "inverse": -1}
TRIAL_STEPS = 50
STATIC_ROUNDS = 30  # gravity and kc take about as long as so many rounds of shaking steps
REPORT_EVERY = 0.2  # s


@dataclass(frozen=True)
class Motion:
    """The part of a record that is run, in one polarity. Positive samples drive the wall out."""

    name: str
    polarity: str
    acceleration: Floats
    """In g."""
    interval: float
    start: float
    """The time of its first sample in the record, s."""


def motions_to_run(records: Sequence[Record], arias_range: tuple[float, float]) -> list[Motion]:
    """Return two motions for each record: the normal polarity, and then the inverse."""
    motions = []
    for record in records:
        samples, start = strong_part(record.acceleration / G, record.dt, arias_range)
        for polarity, sign in POLARITIES.items():
            motions.append(Motion(record.name, polarity, sign * samples, record.dt, start))
    return motions


def expected_seconds(built: WallModel, motions: Sequence[Motion], workers: int) -> float:
    """Return how long the analysis should take, from the time that a few steps take now."""
    dt, unloaded = built.model.time_step, State(built.model)
    trial = start_shaking(built, unloaded, TRIAL_STEPS * dt)
    trial.advance(0.0)  # the first call may compile
    started = perf_counter()
    trial.advance(0.0)
    step_seconds = (perf_counter() - started) / trial.steps
    steps = [len(motion.acceleration) * ceil(motion.interval / dt) for motion in motions]
    steps.append(STATIC_ROUNDS * steps_per_round(unloaded))
    return step_seconds * max(sum(steps) / workers, max(steps))


def run_all(
    built: WallModel,
    at_rest: State,
    motions: Sequence[Motion],
    workers: int,
    progress: Callable[[float], None] | None,
) -> tuple[float | None, list[Response]]:
    """Return kc, and the response to each motion. `progress` is called in the caller's thread."""
    stop = Event()
    samples_done = [0] * len(motions)

    def go_on() -> None:
        if stop.is_set():
            raise CancelledError

    def respond(number: int, motion: Motion) -> Response:
        def count_sample() -> None:
            samples_done[number] += 1
            go_on()

        try:
            return shake(built, at_rest, motion.acceleration, motion.interval, count_sample)
        except DynamicError as error:
            raise DynamicError(prefixed(motion.name, error)) from None

    samples = sum(len(motion.acceleration) for motion in motions)
    pool = ThreadPoolExecutor(workers, thread_name_prefix="seismo-dynamic")
    try:
        kc = pool.submit(built.critical_coefficient, at_rest, go_on)
        responses = [pool.submit(respond, *numbered) for numbered in enumerate(motions)]
        pending: set[Future[Any]] = {kc, *responses}
        while pending:
            finished, pending = wait(pending, REPORT_EVERY, FIRST_EXCEPTION)
            for future in finished:
                future.result()  # raises what the run raised
            if progress is not None:
                progress(sum(samples_done) / samples)
        return kc.result(), [response.result() for response in responses]
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
