"""Seeded Monte Carlo, from uncertain keys of a case to its critical coefficient."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import log, sqrt

import numpy as np

from records.measures import Array
from seismo.case.keys import Path, path_of, spelled, value_at, with_values
from seismo.case.model import Case
from seismo.errors import InputError

TABLES = ("wall", "backfill", "foundation", "water", "slope")
FRICTIONS = ("delta", "base_friction", "passive_delta")
MOST_REFUSED = 0.05  # of the samples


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
    """The variables come in the order of their influence."""

    count: int
    seed: int
    failing: int
    """How many fail with no earthquake."""
    percentiles: dict[str, float]
    """Of kc, which is 0 for those."""
    variables: tuple[Variable, ...]
    kc: Array = field(repr=False, metadata={"json": False})
    warnings: tuple[str, ...] = field(metadata={"json": False})


def sampled(
    case: Case, count: int, kc_of: Callable[[Case], float | None], step: Callable[[float], None]
) -> Samples:
    """A Gaussian copula: the correlations are those of the normal deviates behind the values."""
    from scipy.stats import spearmanr

    table, paths = case.risk, _paths(case)
    means = [one.mean or value_at(case, p) for one, p in zip(table.variables, paths, strict=True)]
    normal = np.random.default_rng(table.seed).standard_normal((count, len(paths)))
    deviates = _mixing(case, paths) @ normal.T
    values = np.array(
        [
            mean * _spread(one.distribution, one.variation, z)
            for one, mean, z in zip(table.variables, means, deviates, strict=True)
        ]
    )
    kc, refused, capped = np.zeros(count), list[str](), 0
    for n, row in enumerate(values.T.tolist()):
        own = dict(zip(paths, row, strict=True))
        lowered = _within_phi(case, own)
        capped += bool(lowered)
        try:
            kc[n] = kc_of(with_values(case, own | lowered)) or 0.0
        except InputError as error:
            refused.append(str(error))
            if len(refused) > MOST_REFUSED * count:
                raise InputError(
                    f"risk.variables: over {100 * MOST_REFUSED:g} % of the samples make no case. "
                    f"Lessen their variation. The first: {refused[0]}"
                ) from None
        step((n + 1) / count)
    variables = [
        Variable(
            **{**dict(one), "key": spelled(path), "mean": mean},
            influence=float(spearmanr(own, kc).statistic) if np.ptp(kc) else None,
            values=own,
        )
        for one, path, mean, own in zip(table.variables, paths, means, values, strict=True)
    ]
    notes = [f"in {capped} samples an angle of wall or base friction is lowered to phi"] * capped
    if refused:
        notes.append(f"{len(refused)} samples make no case, and count as failing: {refused[0]}")
    return Samples(
        count=count,
        seed=table.seed,
        failing=int((kc == 0).sum()),
        percentiles={f"p{p}": float(np.percentile(kc, p)) for p in (5, 50, 95)},
        variables=tuple(sorted(variables, key=lambda one: -abs(one.influence or 0.0))),
        kc=kc,
        warnings=tuple(dict.fromkeys(notes)),
    )


def _paths(case: Case) -> list[Path]:
    found: list[Path] = []
    for number, one in enumerate(case.risk.variables, 1):
        place = f"risk.variables[{number}]"
        try:
            path = path_of(one.key)
        except InputError as error:
            raise InputError(f"{place}.key: {error}") from None
        value = value_at(case, path)
        if path[0] not in TABLES or not isinstance(value, float) or path in found:
            raise InputError(
                f'{place}.key = "{one.key}": name, once, a number that the case gives for its '
                "soil, water or wall"
            )
        if one.mean is None and value <= 0:
            raise InputError(f"{place}.mean is missing, and the case's value is not above 0")
        found.append(path)
    return found


def _mixing(case: Case, paths: list[Path]) -> Array:
    matrix = np.eye(len(paths))
    for first, second, rho in case.risk.correlations:
        pair = path_of(first), path_of(second)
        if pair[0] == pair[1] or not set(pair) <= set(paths):
            raise InputError(
                f"risk.correlations: {first} and {second} must be two of the variables"
            )
        i, j = map(paths.index, pair)
        matrix[i, j] = matrix[j, i] = rho
    try:
        return np.asarray(np.linalg.cholesky(matrix), dtype=np.float64)
    except np.linalg.LinAlgError:
        raise InputError("risk.correlations contradict each other. Weaken them") from None


def _spread(distribution: str, variation: float, z: Array) -> Array:
    """Values of mean 1."""
    from scipy.special import ndtr

    if distribution == "lognormal":
        sigma = sqrt(log(1 + variation**2))
        return np.exp(sigma * z - sigma**2 / 2)
    return np.asarray(
        1 + variation * (z if distribution == "normal" else sqrt(12) * (ndtr(z) - 0.5))
    )


def _within_phi(case: Case, values: dict[Path, float]) -> dict[Path, float]:
    """No contact is stronger than its soil: each friction angle above its phi, at that phi."""
    found = {}
    for soil in {path[:-1] for path in values if path[-1] in ("phi", *FRICTIONS)}:
        phi = values.get((*soil, "phi"), value_at(case, (*soil, "phi")))
        for path in ((*soil, name) for name in FRICTIONS):
            angle = values.get(path, value_at(case, path))
            if angle is None and path[:2] == ("backfill", "layers") and path[-1] == "delta":
                angle = values.get(("backfill", "delta"), value_at(case, ("backfill", "delta")))
            if phi and angle and angle > phi:
                found[path] = phi
    return found
