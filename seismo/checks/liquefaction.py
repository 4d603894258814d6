"""Liquefaction: the code's waivers, and then a screening at each penetration test."""

# ruff: noqa: RUF001

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import inf

from seismo.checks.base import Check
from seismo.checks.conditional import ConditionalVerification
from seismo.checks.working.liquefaction import liquefaction_steps
from seismo.checks.working.steps import Step
from seismo.codes.action import DesignSituation
from seismo.codes.base import LIMIT_STATE, Combination
from seismo.codes.liquefaction import CLAUSE, site_waiver, soil_waiver
from seismo.messages import Message, phrase
from walls.forces import CHARACTERISTIC
from walls.ground.liquefaction import PenetrationTest, liquefaction
from walls.ground.soils import SoilProfile

NAME = "liquefaction"
LABEL = phrase("liquefaction")
_COMBINATION = Combination(LIMIT_STATE, (NAME,), CHARACTERISTIC, CLAUSE)
_SYMBOLS = phrase(
    "For liquefaction, R is the cyclic resistance ratio and E the cyclic stress ratio. z is the "
    "test's depth, and σv and σ′v are the stresses there without the wall. Mw is the magnitude, FC "
    "the fines content in per cent, and Ncs or qcs the test's value for clean sand."
)
_SCREENING_ONLY = Message(
    "liquefaction_is_a_screening",
    "liquefaction is screened as for level ground with no wall, and only at the depths of the "
    "tests. The excess pore pressure does not enter the other checks",
)


@dataclass(frozen=True)
class Screening:
    """The tests of a site, with all that their checks need but the earthquake's amax."""

    profile: SoilProfile
    tests: tuple[PenetrationTest, ...]
    magnitude: float
    required: float
    is_level_and_shallow: bool
    """True for level ground in front of a wall with no piles."""

    def site_waiver(self, amax: float) -> str | None:
        """Return why no test is checked under this amax (g), or None."""
        water_depth = self.profile.surface - self.profile.water
        return site_waiver(amax, water_depth, self.is_level_and_shallow)

    def is_saturated(self, test: PenetrationTest) -> bool:
        """Return whether a test lies at or below the water table."""
        return self.profile.surface - test.depth <= self.profile.water + 1e-9

    def test_waiver(self, test: PenetrationTest) -> str | None:
        """Return why one test is not checked, whatever the earthquake, or None."""
        return soil_waiver(test) if self.is_saturated(test) else phrase("it is above the water")

    def covers_the_site(self, amax: float) -> bool:
        """Return whether the site is waived, or some test tells of the soil under the water."""
        return bool(self.site_waiver(amax)) or any(map(self.is_saturated, self.tests))

    def verifications(self, situation: DesignSituation) -> Iterator["Liquefaction"]:
        """Yield the check of each test, under the amax of a seismic situation."""
        situation = replace(situation, combination=_COMBINATION)
        for index in range(len(self.tests)):
            yield Liquefaction(situation, self, index)

    def warnings(self, amax: float) -> Iterator[str]:
        """Yield why the site or a test is not checked, and the limits of the method."""
        reason = self.site_waiver(amax)
        if reason:
            yield Message(
                "liquefaction_waived",
                "liquefaction needs no check, because {reason} (NTC 7.11.3.4.2)",
                reason=reason,
            )
            return
        reasons = [self.test_waiver(test) for test in self.tests]
        for number, reason in enumerate(reasons, 1):
            if reason:
                yield Message(
                    "liquefaction_test_waived",
                    "liquefaction.tests[{number}] needs no check, because {reason}",
                    number=number,
                    reason=reason,
                )
        if any(map(self.is_saturated, self.tests)):
            yield _SCREENING_ONLY


@dataclass(frozen=True)
class Liquefaction(ConditionalVerification):
    """The soil at one test. It applies under the water, unless a waiver holds."""

    screening: Screening
    index: int

    name = NAME
    is_always_seismic = True
    symbol_notes = (_SYMBOLS,)

    @property
    def part(self) -> str:
        """The test's name."""
        return phrase("test {number}", number=self.index + 1)

    @property
    def label(self) -> str:
        return phrase("{check}, {part}", check=LABEL, part=self.part)

    @property
    def required(self) -> float:
        return self.screening.required

    @property
    def _test(self) -> PenetrationTest:
        return self.screening.tests[self.index]

    @property
    def _amax(self) -> float:
        earthquake = self.situation.quake
        assert earthquake is not None
        assert earthquake.amax is not None
        return earthquake.amax

    def applies(self) -> bool:
        screening = self.screening
        return not (screening.site_waiver(self._amax) or screening.test_waiver(self._test))

    def ratio(self) -> float:
        return super().ratio() if self.applies() else inf

    def run(self) -> Check:
        screening = self.screening
        sides = liquefaction(screening.profile, self._test, self._amax, screening.magnitude)
        return self.check_from(sides, part=self.part, kh=None, kv=None)

    def working(self, check: Check) -> Iterator[Step]:
        return liquefaction_steps(check, self._test)
