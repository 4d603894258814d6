"""Seeded Monte Carlo, from uncertain keys of a case to its critical coefficient."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import log, sqrt

import numpy as np

from records.measures import Array
from seismo.case.keys import path_of, with_values
from seismo.case.model import Case
from seismo.case.paths import Path, spelled, value_at
from seismo.checks.critical import SAME_KC
from seismo.errors import InputError
from seismo.messages import Message, counted, message_of, prefixed

TABLES = ("wall", "backfill", "foundation", "water", "slope")
FRICTIONS = ("delta", "base_friction", "passive_delta")
MOST_INVALID = 0.05  # the largest fraction of the samples that may make an invalid case


@dataclass(frozen=True, kw_only=True)
class Variable:
    """One uncertain key."""

    key: str
    mean: float
    variation: float
    distribution: str
    influence: float | None
    """Spearman's rank correlation with kc. None if kc never changes."""
    values: Array = field(repr=False, metadata={"json": False})


@dataclass(frozen=True, kw_only=True, eq=False)
class Samples:
    """The kc of each sample. The variables come in the order of their influence on it."""

    count: int
    seed: int
    failing: int
    """How many samples fail with no earthquake."""
    percentiles: dict[str, float]
    """The percentiles of kc. It is 0 for a sample that fails."""
    variables: tuple[Variable, ...]
    kc: Array = field(repr=False, metadata={"json": False})
    warnings: tuple[str, ...] = field(metadata={"json": False})


def sampled(
    case: Case, count: int, kc_of: Callable[[Case], float | None], progress: Callable[[float], None]
) -> Samples:
    """Draw `count` samples of the case's `risk.variables`, and find the kc of each.

    The variables are joined by a Gaussian copula: the correlations are those of the normal
    deviates behind the values.
    """
    from scipy.stats import spearmanr

    table, paths = case.risk, _variable_paths(case)
    means = [
        variable.mean or value_at(case, path)
        for variable, path in zip(table.variables, paths, strict=True)
    ]
    independent = np.random.default_rng(table.seed).standard_normal((count, len(paths)))
    deviates = _cholesky_factor(case, paths) @ independent.T
    values = np.array(
        [
            mean * _unit_mean_values(variable.distribution, variable.variation, z)
            for variable, mean, z in zip(table.variables, means, deviates, strict=True)
        ]
    )
    kc, warnings = _kc_of_samples(case, paths, values, kc_of, progress)
    variables = [
        Variable(
            key=spelled(path),
            mean=mean,
            variation=variable.variation,
            distribution=variable.distribution,
            influence=float(spearmanr(row, kc).statistic) if np.ptp(kc) > SAME_KC else None,
            values=row,
        )
        for variable, path, mean, row in zip(table.variables, paths, means, values, strict=True)
    ]
    variables.sort(key=lambda variable: -abs(variable.influence or 0.0))
    return Samples(
        count=count,
        seed=table.seed,
        failing=int((kc == 0).sum()),
        percentiles={f"p{rank}": float(np.percentile(kc, rank)) for rank in (5, 50, 95)},
        variables=tuple(variables),
        kc=kc,
        warnings=tuple(warnings),
    )


def _kc_of_samples(
    case: Case,
    paths: list[Path],
    values: Array,
    kc_of: Callable[[Case], float | None],
    progress: Callable[[float], None],
) -> tuple[Array, list[str]]:
    """Return the kc of each column of `values`, and any warnings. An invalid sample has kc = 0."""
    count = values.shape[1]
    kc = np.zeros(count)
    errors: list[str] = []
    capped_count = 0
    for index, column in enumerate(values.T.tolist()):
        sample = dict(zip(paths, column, strict=True))
        capped_angles = _frictions_capped_at_phi(case, sample)
        if capped_angles:
            capped_count += 1
        try:
            kc[index] = kc_of(with_values(case, sample | capped_angles)) or 0.0
        except InputError as error:
            errors.append(message_of(error))
            if len(errors) > MOST_INVALID * count:
                raise InputError(
                    Message(
                        "risk_too_many_invalid_samples",
                        "risk.variables: over {percent:g} % of the samples make no case that is "
                        "valid. Reduce their variation. The first error: {error}",
                        percent=100 * MOST_INVALID,
                        error=errors[0],
                    )
                ) from None
        progress((index + 1) / count)

    warnings: list[str] = []
    if capped_count:
        warnings.append(
            counted(
                "risk_friction_capped",
                "in {count} sample an angle of wall or base friction is lowered to phi",
                "in {count} samples an angle of wall or base friction is lowered to phi",
                capped_count,
            )
        )
    if errors:
        warnings.append(
            counted(
                "risk_invalid_samples",
                "{count} sample makes no case that is valid, and counts as failing: {error}",
                "{count} samples make no case that is valid, and count as failing: {error}",
                len(errors),
                error=errors[0],
            )
        )
    return kc, warnings


def _variable_paths(case: Case) -> list[Path]:
    paths: list[Path] = []
    for number, variable in enumerate(case.risk.variables, 1):
        place = f"risk.variables[{number}]"
        try:
            path = path_of(variable.key)
        except InputError as error:
            raise InputError(prefixed(f"{place}.key", error)) from None
        value = value_at(case, path)
        if path[0] not in TABLES or not isinstance(value, float) or path in paths:
            raise InputError(
                Message(
                    "risk_variable_unusable",
                    '{place}.key = "{key}": name a number that the case gives for its soil, water '
                    "or wall, and name it only once",
                    place=place,
                    key=variable.key,
                )
            )
        if variable.mean is None and value <= 0:
            raise InputError(
                Message(
                    "risk_variable_mean_missing",
                    "{place}.mean is missing, and the case's value is not above 0. Give the mean",
                    place=place,
                )
            )
        paths.append(path)
    return paths


def _cholesky_factor(case: Case, paths: list[Path]) -> Array:
    """Return L, such that L L^T is the correlation matrix of the variables."""
    matrix = np.eye(len(paths))
    for first, second, rho in case.risk.correlations:
        pair = path_of(first), path_of(second)
        if pair[0] == pair[1] or not set(pair) <= set(paths):
            raise InputError(
                Message(
                    "risk_correlation_not_of_variables",
                    "risk.correlations: {first} and {second} must be two of the variables",
                    first=first,
                    second=second,
                )
            )
        i, j = map(paths.index, pair)
        matrix[i, j] = matrix[j, i] = rho
    try:
        return np.asarray(np.linalg.cholesky(matrix), dtype=np.float64)
    except np.linalg.LinAlgError:
        raise InputError(
            Message(
                "risk_correlations_inconsistent",
                "risk.correlations contradict each other. Weaken them",
            )
        ) from None


def _unit_mean_values(distribution: str, variation: float, z: Array) -> Array:
    """Return values of mean 1 and coefficient of variation V, from standard normal deviates z.

    - lognormal: exp(sigma z - sigma^2 / 2), with sigma^2 = ln(1 + V^2)
    - normal: 1 + V z
    - uniform: 1 + V sqrt(12) (Phi(z) - 1/2)
    """
    from scipy.special import ndtr

    if distribution == "lognormal":
        sigma = sqrt(log(1 + variation**2))
        return np.exp(sigma * z - sigma**2 / 2)
    if distribution == "normal":
        return 1 + variation * z
    return np.asarray(1 + variation * (sqrt(12) * (ndtr(z) - 0.5)))


def _frictions_capped_at_phi(case: Case, sample: dict[Path, float]) -> dict[Path, float]:
    """Return phi for each angle of wall or base friction that a sample has above its soil's phi.

    No contact is stronger than its soil.
    """
    capped = {}
    for soil in {path[:-1] for path in sample if path[-1] in ("phi", *FRICTIONS)}:
        phi = sample.get((*soil, "phi"), value_at(case, (*soil, "phi")))
        for name in FRICTIONS:
            path = (*soil, name)
            angle = sample.get(path, value_at(case, path))
            if angle is None and path[:2] == ("backfill", "layers") and name == "delta":
                angle = sample.get(("backfill", "delta"), value_at(case, ("backfill", "delta")))
            if phi and angle and angle > phi:
                capped[path] = phi
    return capped
