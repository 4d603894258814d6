"""`size` with `method = "pisanu"`: a gravity wall designed, or verified, in closed form."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import TYPE_CHECKING, Literal

from seismo.action.rounding import ROUNDING
from seismo.case.model import Case
from seismo.case.wall import LARGEST
from seismo.errors import InputError
from seismo.messages import Message, joined, phrase
from seismo.studies.size import pisanu_tables
from seismo.studies.size.pisanu_scope import ignored_input_warnings, wall_and_backfill
from walls.shallow.pisanu import Family, Parameters, Range, coefficients, common, direct, indirect

if TYPE_CHECKING:
    import xarray as xr

RUN_TOLERANCE = 0.01  # m, on the front face's run: sizes rounded to the cm keep their slope
SMALLEST_BASE = 0.01  # m: the least base that [wall] takes
THIN_TOP = 0.55  # m: the paper's least top for ordinary masonry
NOT_CHECKED = (
    phrase("code checks"),
    Message("earthquake_not_checked", "earthquake"),  # the action, and not a recorded event
    phrase("bearing capacity"),
    phrase("global stability"),
    phrase("settlement"),
)
# The conditions of safety, whose absence is reported. The other four only shape the wall.
_SAFETY_LABELS = {
    "overturning": phrase("overturning"),
    "stress": phrase("stress"),
    "sliding": phrase("sliding"),
}
# Each condition's name, its key in [sizing], its relation to the limit, and its range of g.
_CONDITIONS = (
    ("overturning", "min_overturning", ">=", Family.g_for_overturning),
    ("stress", "max_stress", "<=", Family.g_for_stress),
    ("sliding", "friction", "<=", Family.g_for_sliding),
    ("base", "max_base", "<=", Family.g_for_base),
    ("top", "min_top", ">=", Family.g_for_top),
    ("front_slope", "front_slope", "=", Family.g_for_front_slope),
    ("area", "max_area", "<=", Family.g_for_area),
)


@dataclass(frozen=True, kw_only=True)
class Condition:
    """One of the seven conditions, whether or not the case gives it."""

    name: str
    key: str
    """The key of `[sizing]` that gives its limit."""
    relation: str
    limit: float | None
    unit: str
    g_range: Range | None
    """The g that meet it. None if none does, if it is not given, or if m is outside 0 to 1/2."""
    value: float | None
    passed: bool | None
    """None if it is not given, or if there is no wall."""


@dataclass(frozen=True, kw_only=True)
class Clash:
    """A condition that no g meets, either by itself or together with the condition `against`."""

    name: str
    against: str | None
    gap: float | None
    """The distance between the two ranges of g."""
    best: float
    """The nearest that its parameter comes to the limit."""
    limit: float


@dataclass(frozen=True, kw_only=True)
class PisanuResult:
    """The result of `size` with `method = "pisanu"`. The method is static, and follows no code.

    Attributes
    ----------
    title : str or None
        The case's title.
    method : str
        Always "pisanu".
    mode : str
        "design" if the case gives `sizing.m`, or "verify" if it gives the wall's sizes.
    passed : bool
        Whether there is a wall, it stands, and it meets each condition that was given.
    wall : dict or None
        The keys of `[wall]`, with the sizes in m and unrounded.
    area : float or None
        The area of the section, m2.
    M, N, A, B, C : float
        The paper's coefficients. See the notes.
    m : float
        The resultant's distance from the toe, over the width of the base.
    g : float or None
        The shape, 1 + top / base: from 1 for a triangle to 2 for a rectangle.
    g_from : str or None
        What set g: "g", "front_slope", "least_area" or "wall".
    interval : tuple of float or None
        The range of g that meets every given condition, at this m.
    conditions : tuple of Condition
        The seven conditions, whether or not the case gives them.
    clashes : tuple of Clash
        If there is no wall, the conditions that cannot be met.
    direct, indirect : Parameters or None
        The wall's parameters, by each of the paper's two ways.
    not_checked : tuple of str
        What a full design also needs.
    warnings : tuple of str
        The warnings. Each is a `Message`, with a `code` and `values`.
    defaults : mapping
        Each key that the case left out, with the value that it took.
    case : Case
        The input.
    family : Family
        All the walls that have this m.

    Notes
    -----
    With h the height, gamma_t and gamma_m the unit weights of fill and wall, and
    t = surcharge / (gamma_t h)::

        Ka = tan^2(45 - phi / 2)
        M = sqrt(Ka (1 + 3 t) gamma_t / gamma_m),  N = M gamma_m / (gamma_t Ka (1 + 2 t))
        A = 3 m,  B = 4 - A,  base = h M / sqrt(g B - g^2 - 1)

    The largest stress under the base is g h C.

    References
    ----------
    M. Pisanu, Studi Sassaresi III, 28 (1980-81).
    """

    title: str | None
    method: Literal["pisanu"] = "pisanu"
    mode: Literal["design", "verify"]
    passed: bool
    wall: dict[str, str | float] | None
    area: float | None
    M: float
    N: float
    A: float
    B: float
    C: float
    m: float
    g: float | None
    g_from: Literal["g", "front_slope", "least_area", "wall"] | None
    interval: Range | None
    conditions: tuple[Condition, ...]
    clashes: tuple[Clash, ...]
    direct: Parameters | None
    indirect: Parameters | None
    not_checked: tuple[str, ...]
    warnings: tuple[str, ...]
    defaults: Mapping[str, object]
    case: Case = field(repr=False)
    family: Family = field(repr=False, metadata={"json": False})

    @property
    def curves(self) -> xr.Dataset:
        """Each condition's parameter along `g`, at this m."""
        return pisanu_tables.curves(self.family, [] if self.g is None else [self.g])

    @property
    def tables(self) -> dict[int, xr.Dataset]:
        """The paper's tables 1 to 5, by number. They do not depend on the case."""
        return pisanu_tables.tables()


def pisanu(case: Case) -> PisanuResult:
    """Design the wall of `sizing.m`, or verify that of `wall.top` and `wall.base`.

    `PisanuResult` gives the symbols, the equations and their source.
    """
    table, fill = wall_and_backfill(case)
    assert fill.phi is not None
    assert fill.unit_weight is not None
    h, gamma_m, sizing = table.height, table.unit_weight, case.sizing
    t = fill.surcharge / fill.unit_weight / h
    M, N = coefficients(fill.phi, fill.unit_weight, gamma_m, t)
    wall = None
    if table.base is not None and table.top is not None:
        wall = direct(h, gamma_m, M, N, table.base, table.top)
    m = wall.m if wall else sizing.m
    assert m is not None
    family = Family(h, gamma_m, M, N, m)
    g_ranges: dict[str, Range | None] = {}
    for name, key, _, g_range_for in _CONDITIONS:
        limit = getattr(sizing, key)
        if limit is not None:
            g_ranges[name] = g_range_for(family, limit) if family.regular else None
    interval = common(g_ranges.values()) if family.regular else None

    defaults = {key: value for key, value in case.defaults() if key == "backfill.surcharge"}
    g: float | None = None
    g_from: Literal["g", "front_slope", "least_area", "wall"] | None = None
    if wall:
        g, g_from = 1 + wall.top / wall.base, "wall"
    elif interval:
        if sizing.g is not None:
            g, g_from = sizing.g, "g"
        else:  # the area grows with g, and front_slope leaves a single g
            g = defaults["sizing.g"] = interval[0]
            g_from = "front_slope" if "front_slope" in g_ranges else "least_area"
        wall = direct(h, gamma_m, M, N, *_base_and_top(family, g))

    conditions = tuple(_conditions(case, g_ranges, wall, h))
    any_fails = any(condition.passed is False for condition in conditions)
    missing = [
        condition
        for condition in conditions
        if condition.name in _SAFETY_LABELS and condition.limit is None
    ]
    wall_keys: dict[str, str | float] | None = None
    if wall:
        wall_keys = {"type": table.type, "height": h, "top": wall.top, "base": wall.base}
        wall_keys |= table.model_dump(include={"unit_weight", "length"}, exclude_none=True)
    return PisanuResult(
        title=case.title,
        mode="verify" if sizing.m is None else "design",
        passed=wall is not None and m > 0 and not any_fails,
        wall=wall_keys,
        area=wall.area if wall else None,
        M=family.M,
        N=family.N,
        A=family.A,
        B=family.B,
        C=family.C,
        m=family.m,
        g=g,
        g_from=g_from,
        interval=interval,
        conditions=conditions,
        clashes=() if wall else tuple(_clashes(family, conditions)),
        direct=wall,
        indirect=indirect(h, gamma_m, M, N, wall.base, wall.top) if wall else None,
        not_checked=(*NOT_CHECKED, *(_SAFETY_LABELS[condition.name] for condition in missing)),
        warnings=(*ignored_input_warnings(case, fill), *_result_warnings(case, m, missing, wall)),
        defaults=defaults,
        case=case,
        family=family,
    )


def _base_and_top(family: Family, g: float) -> tuple[float, float]:
    wall = family.at(g)
    if not SMALLEST_BASE <= wall.base <= LARGEST:
        raise InputError(
            Message(
                "pisanu_base_out_of_range",
                "sizing.m ({m:g}) with g = {g:.3f} needs a base of {base:.3g} m, and a wall takes "
                "{smallest:g} to {largest:g} m. Change sizing.m, or check wall.height",
                m=family.m,
                g=g,
                base=wall.base,
                smallest=SMALLEST_BASE,
                largest=LARGEST,
            )
        )
    return wall.base, wall.top


def _conditions(
    case: Case, g_ranges: Mapping[str, Range | None], wall: Parameters | None, h: float
) -> Iterator[Condition]:
    for name, key, relation, _ in _CONDITIONS:
        limit = getattr(case.sizing, key)
        value = getattr(wall, name) if wall else None
        passed = None
        if limit is not None and value is not None:
            if relation == ">=":
                shortfall = limit - value
            elif relation == "<=":
                shortfall = value - limit
            else:
                shortfall = abs(value - limit) - RUN_TOLERANCE / h
            passed = shortfall <= ROUNDING * max(limit, 1)
        yield Condition(
            name=name,
            key=key,
            relation=relation,
            limit=limit,
            unit=pisanu_tables.UNITS[name],
            g_range=g_ranges.get(name),
            value=value,
            passed=passed,
        )


def _clashes(family: Family, conditions: Sequence[Condition]) -> Iterator[Clash]:
    """Yield each condition that no g meets, and each pair of conditions that no g meets together.

    These are all the clashes: ranges on a line share no point only if one is empty, or if two of
    them are apart.
    """
    feasible = []
    for condition in conditions:
        name, limit = condition.name, condition.limit
        if limit is None:
            continue
        if condition.g_range:
            feasible.append((name, limit, condition.g_range))
        else:
            values = [getattr(family.at(g), name) for g in (1, family.B / 2, 2)]
            best = min(values) if condition.relation == "<=" else max(values)
            yield Clash(name=name, against=None, gap=None, best=best, limit=limit)
    # The front's slope goes last, so that its single g is the one that is held.
    feasible.sort(key=lambda entry: entry[0] == "front_slope")
    for (name, limit, g_range), (against, _, held_range) in combinations(feasible, 2):
        if common([g_range, held_range]) is None:
            nearest_g = held_range[0] if g_range[1] < held_range[0] else held_range[1]
            gap = max(held_range[0] - g_range[1], g_range[0] - held_range[1])
            best = getattr(family.at(nearest_g), name)
            yield Clash(name=name, against=against, gap=gap, best=best, limit=limit)


def _result_warnings(
    case: Case, m: float, missing: Sequence[Condition], wall: Parameters | None
) -> Iterator[str]:
    """Yield the warnings on the result. `missing` are the conditions of safety with no limit."""
    if missing:
        yield Message(
            "pisanu_limit_missing",
            "no limit is given for {conditions}: add {keys}",
            conditions=joined(_SAFETY_LABELS[condition.name] for condition in missing),
            keys=joined(f"sizing.{condition.key}" for condition in missing),
        )
    if m <= 0:
        yield Message(
            "pisanu_wall_overturns", "the resultant falls outside the base, so the wall overturns"
        )
    elif m >= 0.5:
        yield Message(
            "pisanu_stress_peaks_at_heel",
            "m is 1/2 or more: the stress peaks at the heel, and no range of g is given",
        )
    elif wall and round(m, 3) < round(1 / 3, 3):
        yield Message(
            "pisanu_base_partly_compressed",
            "m = {m:.3f} is below 1/3: only {percent:.0f} % of the base is compressed",
            m=m,
            percent=300 * m,
        )
    if wall and case.sizing.m and case.sizing.min_top is None and wall.top < THIN_TOP:
        yield Message(
            "pisanu_thin_top",
            "the top is {top:.2f} m wide: give sizing.min_top if that is too thin to build",
            top=wall.top,
        )
