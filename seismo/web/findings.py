"""What is known of one version of a case. An edit starts a new one, so nothing outlives it."""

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
from seismo.report.views import Result
from seismo.structures import design_basis_of, slope_design_basis_of, wall_or_slope, wall_structure
from seismo.studies.check.study import CheckResult, check_structure
from seismo.studies.slope.study import SlopeResult
from seismo.web.bench import Bench, Loaded

T = TypeVar("T")
STUDIES = ("calibrate", "compare", "size")
OUR_FAULT = (
    "This is a fault in seismo-walls. Please report it, with your case and the terminal's text"
)


@dataclass(eq=False)
class Findings:
    """Filled in stages: `first`, then `whole`, and each study when it is asked for."""

    bench: Bench
    text: str
    loaded: Loaded | None = None
    faults: list[str] = field(default_factory=list)
    checks: tuple[Check, ...] = ()
    quick: CheckResult | None = None
    """A wall's margins and verdict, without the largest ag or the spectral fit."""
    result: CheckResult | SlopeResult | None = None
    studies: dict[str, Result | list[str]] = field(default_factory=dict)
    """Each one's result, or its faults."""
    started: dict[str, float] = field(default_factory=dict)
    pictures: dict[tuple[str, str], str] = field(default_factory=dict)

    @property
    def verdict(self) -> CheckResult | SlopeResult | None:
        """A result whose checks are all there. A slope's waits for its displacement."""
        return None if self.faults else self.result or self.quick

    def first(self) -> None:
        """Read the case, and find its margins."""
        try:
            self.loaded = self.bench.load(self.text)
            case, motions = self.loaded.case, self.loaded.motions
            if self.is_slope:
                slope, plan = wall_or_slope(case), slope_design_basis_of(case, motions)
                self.checks = tuple(slope.global_verification(one).run() for one in plan.situations)
            else:
                structure = wall_structure(case)
                self.quick = check_structure(
                    structure, design_basis_of(case, motions), assess=False
                )
                self.checks = self.quick.checks
        except Exception as error:
            self.faults = self.explained(error)

    def whole(self) -> None:
        """All that the command finds."""
        found = self._run("slope" if self.is_slope else "check")
        if isinstance(found, list):
            self.faults = found
        else:
            self.result, self.checks = found, found.checks

    def study(self, name: str) -> None:
        """One of `STUDIES`."""
        self.studies[name] = self._run(name)

    @property
    def is_slope(self) -> bool:
        """Whether the case is a slope with no wall."""
        return bool(self.loaded and not self.loaded.case.wall and self.loaded.case.slope.ground)

    @property
    def reported(self) -> list[Result]:
        """The results for the report: the check, and each study that has been run."""
        found = (self.result, *map(self.studies.get, STUDIES))
        return [one for one in found if one is not None and not isinstance(one, list)]

    def _run(self, name: str) -> Any:
        assert self.loaded is not None
        try:
            return getattr(seismo, name)(self.loaded.case, motions=self.loaded.motions)
        except Exception as error:
            return self.explained(error)

    def explained(self, error: Exception) -> list[str]:
        """The messages for the page. A fault of ours is written to the terminal too."""
        if isinstance(error, InputError):
            return self.bench.messages(error)
        logging.getLogger("seismo").error("a study failed", exc_info=error)
        return [OUR_FAULT]


async def aside(work: Callable[[], T]) -> T:
    """Run off the event loop, in a thread that Ctrl-C does not wait for."""
    future: Future[T] = Future()

    def run() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(work())
            except Exception as error:
                future.set_exception(error)

    Thread(target=run, daemon=True).start()
    return await asyncio.wrap_future(future)
