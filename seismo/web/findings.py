"""What is known of one version of a case. Each edit starts new findings, so none grow stale."""

import asyncio
import logging
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field
from threading import Thread
from typing import Any, TypeVar

import seismo
from seismo.checks.base import Check
from seismo.errors import InputError
from seismo.language import in_language
from seismo.messages import Message
from seismo.report.views import Result
from seismo.structures import design_basis_of, slope_design_basis_of, wall_or_slope, wall_structure
from seismo.studies.check.study import CheckResult, check_structure
from seismo.studies.slope.study import SlopeResult
from seismo.web.bench import Bench, Loaded

T = TypeVar("T")
STUDIES = ("calibrate", "compare", "size")
INTERNAL_ERROR = Message(
    "workbench_internal_error",
    "this is a fault in seismo-walls. Please report it, with your case and the terminal's text",
)


@dataclass(eq=False)
class Findings:
    """The results for the case `text`.

    They are filled in stages: `find_margins`, then `find_result`, and `run_study` on request.
    """

    bench: Bench
    text: str
    loaded: Loaded | None = None
    faults: list[str] = field(default_factory=list)
    checks: tuple[Check, ...] = ()
    quick: CheckResult | None = None
    """A wall's margins and verdict, without the largest ag or the spectral fit."""
    result: CheckResult | SlopeResult | None = None
    studies: dict[str, Result] = field(default_factory=dict)
    study_faults: dict[str, list[str]] = field(default_factory=dict)
    start_times: dict[str, float] = field(default_factory=dict)
    """When each study was started, by `time.monotonic`."""
    pictures: dict[tuple[str, str], str] = field(default_factory=dict)
    """The source of each image, by its name and its language."""

    @property
    def verdict(self) -> CheckResult | SlopeResult | None:
        """The latest result that has all its checks. A slope has none before its displacement."""
        if self.faults:
            return None
        return self.result or self.quick

    @property
    def is_slope(self) -> bool:
        """Whether the case is a slope with no wall."""
        if self.loaded is None:
            return False
        return not self.loaded.case.wall and bool(self.loaded.case.slope.ground)

    @property
    def reported(self) -> list[Result]:
        """The results for the report: the check, and each study that has been run."""
        results = [self.result, *map(self.studies.get, STUDIES)]
        return [result for result in results if result is not None]

    def find_margins(self) -> None:
        """Read the case, and run only what its margins need."""
        try:
            self.loaded = self.bench.load(self.text)
            case, motions = self.loaded.case, self.loaded.motions
            if self.is_slope:
                slope = wall_or_slope(case)
                situations = slope_design_basis_of(case, motions).situations
                self.checks = tuple(
                    slope.global_verification(situation).run() for situation in situations
                )
            else:
                structure = wall_structure(case)
                basis = design_basis_of(case, motions)
                self.quick = check_structure(structure, basis, assess=False)
                self.checks = self.quick.checks
        except Exception as error:
            self.faults = self.faults_of(error)

    def find_result(self) -> None:
        """Find all that `seismo check` or `seismo slope` finds."""
        try:
            result = self._run("slope" if self.is_slope else "check")
        except Exception as error:
            self.faults = self.faults_of(error)
        else:
            self.result, self.checks = result, result.checks

    def run_study(self, name: str) -> None:
        """Run one of `STUDIES`, and keep its result or its faults."""
        try:
            self.studies[name] = self._run(name)
        except Exception as error:
            self.study_faults[name] = self.faults_of(error)

    def _run(self, name: str) -> Any:
        assert self.loaded is not None
        return getattr(seismo, name)(self.loaded.case, motions=self.loaded.motions)

    def faults_of(self, error: Exception) -> list[str]:
        """Return an error's messages for the page. An internal error also goes to the terminal."""
        if isinstance(error, InputError):
            return self.bench.messages(error)
        logging.getLogger("seismo").error("a study failed", exc_info=error)
        return [INTERNAL_ERROR]


async def in_thread(work: Callable[[], T], language: str = "en") -> T:
    """Run work off the event loop, in a thread that Ctrl-C does not wait for.

    A new thread knows no language, so work that draws or writes text must be given one.
    """
    future: Future[T] = Future()

    def run() -> None:
        if not future.set_running_or_notify_cancel():
            return
        try:
            with in_language(language):
                future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(future)
