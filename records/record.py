"""One component of ground acceleration, and a list of such records."""

import math
from collections.abc import Iterable
from dataclasses import KW_ONLY, dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import Self, get_args

import numpy as np

from records import measures, spectral_measures
from records.components import Orientation, stated_orientation
from records.errors import RecordError
from records.measures import Array
from records.messages import Message, joined, phrase
from records.units import G


@dataclass(frozen=True, eq=False)
class Record:
    """An accelerogram: one component of ground acceleration, linear between its samples.

    A record never changes. Its samples are a read-only copy, and `scaled` returns a new record.

    Parameters
    ----------
    acceleration : array_like
        The samples, m/s2: one row of 2 or more finite numbers.
    dt : float
        The time step, s, above zero.
    name : str, optional
        The name in results and messages. `read` uses the name of the file.
    event : str, optional
        The name or the date of the earthquake.
    network, station : str, optional
        The codes or the names of the network and of the station.
    component : str, optional
        The label of the channel, such as "HNE". A label such as "HNZ" or "UP" makes the record
        vertical, whatever `orientation` is given.
    orientation : {"horizontal", "vertical", "unknown"}, default "horizontal"
        "unknown" marks a component that may be the vertical, such as one of three without names.
    azimuth : float, optional
        The direction of a positive sample, in degrees clockwise from north.
    magnitude : float, optional
        The magnitude of the earthquake.
    distance_km : float, optional
        The epicentral distance, km.
    ground : str, optional
        The ground type at the station, "A" to "E".
    start : datetime, optional
        The time of the first sample.
    citation : str, optional
        The source of the data.
    simulated : bool, default False
        True for a simulated motion.
    raw : bool, default False
        True if the file says that the record was not corrected.
    history : tuple of str, optional
        The processing steps, from the first to the last.
    warnings : tuple of str, optional
        The warnings from reading and processing the record.

    Raises
    ------
    RecordError
        If the samples have gaps or are not one row of finite numbers, if `dt` is not above zero,
        or if `orientation` is none of the three words.

    Examples
    --------
    >>> pulse = Record([0.0, 4.903325, 0.0], dt=0.1)
    >>> pulse.pga, round(pulse.pgv, 4)
    (0.5, 0.4903)
    """

    acceleration: Array = field(repr=False)
    dt: float
    _: KW_ONLY
    name: str = ""
    event: str = ""
    network: str = ""
    station: str = ""
    component: str = ""
    orientation: Orientation = "horizontal"
    azimuth: float | None = None
    magnitude: float | None = None
    distance_km: float | None = None
    ground: str = ""
    start: datetime | None = None
    citation: str = field(default="", repr=False)
    simulated: bool = False
    raw: bool = False
    history: tuple[str, ...] = field(default=(), repr=False)
    warnings: tuple[str, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        samples, dt = _validated(self.acceleration, self.dt)
        if self.orientation not in get_args(Orientation):
            raise RecordError(
                Message(
                    "record_orientation_unknown",
                    "orientation must be one of {choices}",
                    choices=", ".join(get_args(Orientation)),
                )
            )
        if stated_orientation(self.component) == "vertical":
            object.__setattr__(self, "orientation", "vertical")
        samples.flags.writeable = False
        object.__setattr__(self, "acceleration", samples)
        object.__setattr__(self, "dt", dt)

    @property
    def npts(self) -> int:
        """Return the number of samples.

        Returns
        -------
        int
            The number of samples, 2 or more.

        Examples
        --------
        >>> Record([0.0, 2.0, 0.0], dt=0.5).npts
        3
        """
        return self.acceleration.size

    @property
    def time(self) -> Array:
        """Return the time of each sample.

        Returns
        -------
        ndarray
            The times from the first sample, s.

        Examples
        --------
        >>> Record([0.0, 2.0, 0.0], dt=0.5).time.tolist()
        [0.0, 0.5, 1.0]
        """
        return np.arange(self.npts, dtype=np.float64) * self.dt

    @property
    def velocity(self) -> Array:
        """Return the ground velocity, starting from rest and with no baseline correction.

        Returns
        -------
        ndarray
            The velocity at each sample, m/s.

        Notes
        -----
        v(t) is the integral of a from 0 to t, by the trapezoid rule.

        Examples
        --------
        >>> Record([0.0, 2.0, 0.0], dt=0.5).velocity.tolist()
        [0.0, 0.5, 1.0]
        """
        return measures.integral(self.acceleration, self.dt)

    @property
    def displacement(self) -> Array:
        """Return the ground displacement, starting from rest and with no baseline correction.

        Returns
        -------
        ndarray
            The displacement at each sample, m.

        Notes
        -----
        d(t) is the integral of v from 0 to t. It is exact for an acceleration that is linear
        between samples.

        Examples
        --------
        >>> Record([2.0, 2.0, 2.0], dt=0.5).displacement.tolist()
        [0.0, 0.25, 1.0]
        """
        return measures.displacement(self.acceleration, self.dt)

    @property
    def husid(self) -> Array:
        """Return the Husid curve, which shows how the Arias intensity builds up.

        Returns
        -------
        ndarray
            The fraction of the Arias intensity that is reached at each sample, from 0 to 1.

        Raises
        ------
        RecordError
            If every sample is zero.

        Notes
        -----
        H(t) = (integral of a^2 from 0 to t) / (integral of a^2 over the whole record)

        Examples
        --------
        >>> Record([0.0, 2.0, 0.0], dt=0.5).husid.tolist()
        [0.0, 0.5, 1.0]
        """
        return measures.husid(self.acceleration, self.dt)

    @cached_property
    def pga(self) -> float:
        """Return the peak ground acceleration.

        Returns
        -------
        float
            PGA = max |a|, in g.

        Examples
        --------
        >>> Record([0.0, 0.1 * G, -0.25 * G], dt=0.01).pga
        0.25
        """
        return float(np.abs(self.acceleration).max()) / G

    @cached_property
    def pgv(self) -> float:
        """Return the peak ground velocity, with no baseline correction.

        Returns
        -------
        float
            PGV = max |v|, m/s.

        Examples
        --------
        >>> Record([0.0, 2.0, 0.0], dt=0.5).pgv
        1.0
        """
        return float(np.abs(self.velocity).max())

    @property
    def pgd(self) -> float:
        """Return the peak ground displacement, with no baseline correction.

        Returns
        -------
        float
            PGD = max |d|, m.

        Examples
        --------
        >>> Record([0.0, 2.0, 0.0], dt=0.5).pgd
        0.5
        """
        return float(np.abs(self.displacement).max())

    @property
    def cav(self) -> float:
        """Return the cumulative absolute velocity.

        Returns
        -------
        float
            CAV, m/s.

        Notes
        -----
        CAV is the integral of |a| over the whole record, by the trapezoid rule.

        Examples
        --------
        >>> Record([0.0, 2.0, 0.0, -2.0, 0.0], dt=0.5).cav
        2.0
        """
        return float(measures.integral(np.abs(self.acceleration), self.dt)[-1])

    @property
    def mean_period(self) -> float:
        """Return the mean period.

        Returns
        -------
        float
            Tm, s.

        Raises
        ------
        RecordError
            If the record has no Fourier amplitude from 0.25 to 20 Hz.

        Notes
        -----
        Tm = sum(C^2 / f) / sum(C^2), where C is the Fourier amplitude at each frequency f from
        0.25 to 20 Hz.

        References
        ----------
        Rathje, Abrahamson & Bray (1998).

        Examples
        --------
        >>> time = np.arange(2000) * 0.01
        >>> round(Record(np.sin(2 * np.pi * time / 0.5), dt=0.01).mean_period, 3)
        0.5
        """
        return spectral_measures.mean_period(self.acceleration, self.dt)

    @property
    def housner(self) -> float:
        """Return Housner's spectrum intensity.

        Returns
        -------
        float
            SI, m.

        Notes
        -----
        SI is the integral of the pseudo-velocity PSV(T), at 5 % damping, from T = 0.1 to 2.5 s.

        Examples
        --------
        >>> round(Record([0.0, 100.0, 0.0], dt=0.001).housner, 2)
        0.22
        """
        return spectral_measures.housner(self.acceleration, self.dt)

    @property
    def arias(self) -> float:
        """Return the Arias intensity.

        Returns
        -------
        float
            Ia, m/s.

        Notes
        -----
        Ia = pi / (2 g) * (integral of a^2 over the whole record)

        References
        ----------
        Arias (1970).

        Examples
        --------
        >>> round(Record([2.0] * 11, dt=0.1).arias, 3)
        0.641
        """
        return measures.arias(self.acceleration, self.dt)

    @property
    def d5_95(self) -> float:
        """Return the significant duration.

        Returns
        -------
        float
            D5-95, the time between 5 % and 95 % of the Arias intensity, s.

        Raises
        ------
        RecordError
            If every sample is zero.

        Examples
        --------
        >>> round(Record([2.0] * 101, dt=0.1).d5_95, 3)
        9.0
        """
        start, end = measures.strong_phase(self.acceleration, self.dt)
        return end - start

    @cached_property
    def destructiveness(self) -> float:
        """Return the destructiveness potential.

        Returns
        -------
        float
            PD, in 1e-4 g s^3. It is infinite if the acceleration never crosses zero.

        Raises
        ------
        RecordError
            If every sample is zero.

        Notes
        -----
        PD = Ia / nu0^2. Ia is the Arias intensity in g s. nu0 is the number of zero crossings per
        second, counted between 5 % and 95 % of Ia.

        References
        ----------
        Araya & Saragoni (1984).

        Examples
        --------
        >>> time = np.arange(2001) * 0.01
        >>> round(Record(np.cos(2 * np.pi * time / 0.5), dt=0.01).destructiveness)
        102
        """
        return measures.destructiveness(self.acceleration, self.dt)

    def pseudo_acceleration(self, periods: Array, damping: float) -> Array:
        """Return the pseudo-acceleration spectrum, without checking the arguments.

        The last spectrum is cached, and the scaled copies of the record share the cache.
        `response_spectrum` checks its arguments and labels its results.

        Parameters
        ----------
        periods : ndarray
            The periods, s: each 0, or from 0.001 to 30.
        damping : float
            The damping ratio, as a fraction from 0 to below 1.

        Returns
        -------
        ndarray
            PSA = (2 pi / T)^2 * SD at each period, m/s2.

        References
        ----------
        Nigam & Jennings (1969).

        Examples
        --------
        >>> step = Record([1.0] * 101, dt=0.01)
        >>> step.pseudo_acceleration(np.array([0.0, 0.5]), damping=0.0).round(2).tolist()
        [1.0, 2.0]
        """
        cache, key = self._spectrum_over_pga, (periods.tobytes(), damping)
        shape = cache.get(key)
        if shape is None:
            pseudo, _ = spectral_measures.spectral_accelerations(
                self.acceleration, self.dt, periods, damping
            )
            shape = pseudo / (self.pga or 1.0)
            cache.clear()
            cache[key] = shape
        return shape * self.pga

    @cached_property
    def _spectrum_over_pga(self) -> dict[tuple[bytes, float], Array]:
        return {}

    def scaled(self, factor: float) -> Self:
        """Return a new record in which every sample is multiplied by a factor.

        Parameters
        ----------
        factor : float
            The scale factor, finite and not zero. A negative factor reverses the polarity.

        Returns
        -------
        Record
            The scaled record, with the step added to its `history`.

        Raises
        ------
        RecordError
            If the factor is zero or not finite.

        Examples
        --------
        >>> doubled = Record([0.0, 1.5, -1.0], dt=0.01).scaled(2)
        >>> doubled.acceleration.tolist(), doubled.history
        ([0.0, 3.0, -2.0], ('scaled by 2',))
        """
        if factor == 0 or not math.isfinite(factor):
            raise RecordError(
                Message(
                    "record_scale_factor_invalid",
                    "the scale factor is {factor:g}. Give a finite one, not zero",
                    factor=factor,
                )
            )
        history = (*self.history, phrase("scaled by {factor:.6g}", factor=factor))
        scaled = replace(self, acceleration=self.acceleration * factor, history=history)
        vars(scaled)["_spectrum_over_pga"] = self._spectrum_over_pga
        for measure, multiplier in (("pgv", abs(factor)), ("destructiveness", factor * factor)):
            if measure in vars(self):  # a cached measure is scaled, and not computed again
                vars(scaled)[measure] = multiplier * vars(self)[measure]
        return scaled


def _validated(acceleration: Array, dt: float) -> tuple[Array, float]:
    """Return a copy of the samples and the time step, as floats. Refuse what is not a record."""
    if np.ma.is_masked(acceleration):
        raise RecordError(
            Message(
                "record_samples_have_gaps",
                "the samples have gaps. Fill them, or keep one continuous segment",
            )
        )
    try:
        samples = np.array(acceleration, dtype=np.float64)
        dt = float(dt)
    except (TypeError, ValueError) as error:
        raise RecordError(
            Message(
                "record_samples_not_numbers",
                "the samples and dt must be numbers: {cause}",
                cause=str(error),
            )
        ) from None
    if samples.ndim != 1 or samples.size < 2:
        raise RecordError(
            Message(
                "record_samples_wrong_shape",
                "the samples have the shape {shape}. Give one row of 2 or more samples",
                shape=str(samples.shape),
            )
        )
    if not np.isfinite(samples).all():
        index = int(np.argmin(np.isfinite(samples)))
        raise RecordError(
            Message(
                "record_sample_not_finite",
                "sample {number} is {value}. Give a number in its place",
                number=index + 1,
                value=str(samples[index]),
            )
        )
    if not 0 < dt < math.inf:
        raise RecordError(
            Message(
                "record_dt_not_positive",
                "dt is {dt:g}. Give the time step in seconds, above zero",
                dt=dt,
            )
        )
    return samples, dt


class RecordList(list[Record]):
    """A list of records that also says what was left out of it.

    Parameters
    ----------
    records : iterable of Record, optional
        The records.
    warnings : iterable of str, optional
        The warnings about the list as a whole.

    Attributes
    ----------
    warnings : tuple of str
        The files and the channels that were left out, with the reasons. A warning about a record
        that was kept is in that record's `warnings`.
    unreadable : tuple of str
        Those of the `warnings` that are about files that could not be read.

    Examples
    --------
    >>> motions = RecordList([Record([0.0, 1.0], dt=0.01, name="a")])
    >>> [motion.name for motion in motions], motions.warnings
    (['a'], ())
    """

    unreadable: tuple[str, ...] = ()

    def __init__(self, records: Iterable[Record] = (), warnings: Iterable[str] = ()) -> None:
        super().__init__(records)
        self.warnings = tuple(warnings)


def as_record_list(motions: Record | Iterable[Record]) -> list[Record]:
    """Return one record, or several, as a list. Refuse an empty list and any other object."""
    records = list(motions) if isinstance(motions, Iterable) else [motions]
    if not records or not all(isinstance(motion, Record) for motion in records):
        raise RecordError(
            Message(
                "records_expected",
                "give one or more records, from records.read or records.Record",
            )
        )
    return records


def left_out_notes(reasons: Iterable[tuple[str, str]]) -> list[str]:
    """Return one warning for each reason, from pairs of a name and the reason to leave it out.

    >>> left_out_notes([("a", "it is empty"), ("b", "it is empty")])
    ['left out, because it is empty: a, b']
    """
    names_by_reason: dict[str, list[str]] = {}
    for name, reason in reasons:
        names_by_reason.setdefault(reason, []).append(name)
    return [
        Message(
            "records_left_out",
            "left out, because {reason}: {names}",
            reason=reason,
            names=joined(names),
        )
        for reason, names in names_by_reason.items()
    ]
