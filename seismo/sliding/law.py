"""The parts of an empirical law: its inputs, range and scatter, and its prediction."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from records import Record
from records.spectra import response_spectrum
from seismo.errors import InputError
from seismo.messages import Message, listed_with_and, phrase
from seismo.sliding.block import invalid_value, require_positive

Kind = Literal["median", "mean", "upper bound", "median if it slides", "fitted"]
KIND_LABELS: dict[str, Message] = {
    "median": phrase("median"),
    "mean": phrase("mean"),
    "upper bound": phrase("upper bound"),
    "median if it slides": phrase("median if it slides"),
    "fitted": phrase("fitted"),
}
RIGID_PERIOD = 0.05  # s: a stiffer mass moves with the ground


@dataclass(frozen=True, kw_only=True)
class Measures:
    """The intensity measures of the motion, and the period of the mass. None means unknown."""

    pga: float
    """The peak ground acceleration, g."""
    pgv: float | None = None
    """The peak ground velocity, m/s."""
    arias: float | None = None
    """The Arias intensity, m/s."""
    destructiveness: float | None = None
    """The destructiveness potential, 1e-4 g s^3."""
    magnitude: float | None = None
    period: float | None = None
    """Ts of the sliding mass at small strain, s: 0 if it is rigid."""
    spectrum: Callable[[float], float] | None = field(default=None, repr=False)
    """Sa (g) at a period (s), for 5 % damping."""

    def __post_init__(self) -> None:
        units = {"pga": "g", "pgv": "m/s", "arias": "m/s", "destructiveness": "1e-4 g s^3"}
        for name, unit in units.items():
            value = getattr(self, name)
            if value is not None:
                require_positive(name, value, unit)
        if self.magnitude is not None and not 0 < self.magnitude <= 10:
            raise invalid_value("magnitude", self.magnitude, phrase("Give Mw, up to 10"))
        if self.period is not None and not 0 <= self.period <= 20:
            raise invalid_value("period", self.period, phrase("Give it in s, from 0 to 20"))

    @classmethod
    def of(
        cls, motion: Record, *, magnitude: float | None = None, period: float | None = None
    ) -> "Measures":
        """Return the measures of a record. `magnitude` replaces the record's own."""
        destructiveness = motion.destructiveness
        return cls(
            pga=motion.pga,
            pgv=motion.pgv,
            arias=motion.arias,
            destructiveness=destructiveness if destructiveness < math.inf else None,
            magnitude=motion.magnitude if magnitude is None else magnitude,
            period=period,
            spectrum=lambda T: float(response_spectrum(motion, T)["pseudo"].item()),
        )


class Terms(NamedTuple):
    """A law's variables, in the units of the papers. NaN marks one that the law does not need."""

    kc: float
    r: float
    pga: float
    pgv: float
    """The peak ground velocity, cm/s."""
    arias: float
    destructiveness: float
    magnitude: float
    period: float
    sa: float


class Range(NamedTuple):
    """The values of one of the `Terms` for which a law was drawn."""

    term: str
    low: float
    high: float
    unconfirmed: bool = False
    """True where no source was at hand to confirm the limits."""

    @property
    def label(self) -> Message:
        """Return the range in words, such as "kc from 0.05 to 0.3"."""
        names = {"r": "kc / PGA", "period": "Ts", "sa": "Sa", "magnitude": phrase("magnitude")}
        term, low, high = names.get(self.term, self.term), self.low, self.high
        if self.unconfirmed:
            return phrase(
                "{term} from {low:g} to {high:g} (unconfirmed)", term=term, low=low, high=high
            )
        return phrase("{term} from {low:g} to {high:g}", term=term, low=low, high=high)

    def __str__(self) -> str:
        return self.label


@dataclass(frozen=True, kw_only=True)
class Prediction:
    """The displacement that one law predicts."""

    name: str
    reference: str
    kind: Kind
    displacement: float
    """The displacement in m. `kind` says whether it is a median, a mean or a bound."""
    sigma: float | None
    """The standard deviation of ln D. None where the law states none."""
    p_zero: float | None
    """The probability of a negligible displacement. None where the law states none."""
    warnings: tuple[str, ...] = ()

    def exceedance(self, displacement: float) -> float | None:
        """Return the probability of exceeding a displacement d in m, or None if sigma is unknown.

        P(D > d) = (1 - p_zero) (1 - Phi(ln(d / median) / sigma))
        """
        require_positive(phrase("the displacement"), displacement, "m")
        if self.displacement == 0:
            return 0.0
        if self.sigma is None:
            return None
        z = (math.log(displacement) - math.log(self.displacement)) / self.sigma
        return (1 - (self.p_zero or 0.0)) * normal(-z)


@dataclass(frozen=True, kw_only=True)
class Law:
    """An empirical law for the displacement."""

    name: str
    reference: str
    kind: Kind
    needs: tuple[str, ...] = ()
    """The `Measures` needed besides the PGA. The spectrum is needed too if `sa_period` is not 0."""
    ranges: tuple[Range, ...] = ()
    centimetres: Callable[[Terms], float] = field(repr=False)
    sigma: Callable[[Terms], float] | None = field(default=None, repr=False)
    p_zero: Callable[[Terms], float] | None = field(default=None, repr=False)
    sa_period: Callable[[float], float] | None = field(default=None, repr=False)
    """The period of the law's Sa, as a function of Ts. Only the laws for a flexible mass have it.
    """

    def lacks(self, measures: Measures) -> tuple[str, ...]:
        """Return the names of the measures that the law needs and that are unknown."""
        needs = (*self.needs, "spectrum") if self._sa_period_for(measures) else self.needs
        return tuple(name for name in needs if getattr(measures, name) is None)

    def predict(self, kc: float, measures: Measures) -> Prediction:
        """Return the displacement at kc (g). It is zero for a rigid mass with kc >= PGA."""
        require_positive("kc", kc, "g")
        missing = self.lacks(measures)
        if missing:
            raise InputError(
                Message(
                    "law_measures_missing",
                    "{law} cannot be used. Give {measures}",
                    law=self.reference,
                    measures=listed_with_and(missing),
                )
            )
        terms = self._terms(kc, measures)
        is_flexible = self.sa_period is not None and terms.period >= RIGID_PERIOD
        displacement, sigma = 0.0, None
        p_zero: float | None = 1.0
        warnings: tuple[str, ...] = ()
        if is_flexible or terms.r < 1:
            displacement = self.centimetres(terms) / 100
            sigma = self.sigma(terms) if self.sigma else None
            p_zero = self.p_zero(terms) if self.p_zero else None
            warnings = tuple(self._range_warnings(terms))
        return Prediction(
            name=self.name,
            reference=self.reference,
            kind=self.kind,
            displacement=displacement,
            sigma=sigma,
            p_zero=p_zero,
            warnings=warnings,
        )

    def _range_warnings(self, terms: Terms) -> Iterator[Message]:
        for limits in self.ranges:
            if not limits.low <= getattr(terms, limits.term) <= limits.high:
                yield Message(
                    "empirical_law_out_of_range",
                    "{law} is outside its range, {limits}",
                    law=self.reference,
                    limits=limits.label,
                )

    def _sa_period_for(self, measures: Measures) -> float:
        return self.sa_period(measures.period) if self.sa_period and measures.period else 0.0

    def _terms(self, kc: float, measures: Measures) -> Terms:
        sa = measures.pga
        period = self._sa_period_for(measures)
        if period and measures.spectrum:
            sa = measures.spectrum(period)
            require_positive(phrase("Sa at {period:g} s", period=period), sa, "g")
        known = {
            name: getattr(measures, name) if name in self.needs else math.nan
            for name in ("pgv", "arias", "destructiveness", "magnitude", "period")
        }
        known["pgv"] *= 100
        return Terms(kc=kc, r=kc / measures.pga, pga=measures.pga, sa=sa, **known)


def normal(z: float) -> float:
    """Return Phi(z), the cumulative standard normal distribution."""
    return math.erfc(-z / math.sqrt(2)) / 2
