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
from seismo.studies.size import pisanu_tables
from seismo.studies.size.pisanu_scope import in_scope, left_out
from walls.shallow.pisanu import Family, Parameters, Range, coefficients, common, direct, indirect

if TYPE_CHECKING:
    import xarray as xr

FACE = 0.01  # m, on the front face's run: sizes that are rounded to the cm keep their slope
SMALLEST = 0.01  # m: the least base that [wall] takes
THIN_TOP = 0.55  # m: the paper's least top for ordinary masonry
NOT_CHECKED = ("code checks", "earthquake", "bearing capacity", "global stability", "settlement")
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
    """In `[sizing]`."""
    relation: str
    limit: float | None
    unit: str
    g_range: Range | None
    """None if it is not given, if no g meets it, or if m is not between 0 and 1/2."""
    value: float | None
    passed: bool | None
    """None if it is not given, or if there is no wall."""


@dataclass(frozen=True, kw_only=True)
class Clash:
    """A condition that no g meets: at all, or while another one holds."""

    name: str
    against: str | None
    gap: float | None
    """Between the two ranges of g."""
    best: float
    """The nearest that its parameter comes to the limit."""
    limit: float


@dataclass(frozen=True, kw_only=True)
class PisanuResult:
    """All that `pisanu` found. It is static, and follows no code."""

    title: str | None
    method: Literal["pisanu"] = "pisanu"
    mode: Literal["design", "verify"]
    passed: bool
    """Whether there is a wall, it stands, and it meets each condition that was given."""
    wall: dict[str, str | float] | None
    """The keys of `[wall]`, unrounded."""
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
    """The g that meet every given condition, at this m."""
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
    """Design the wall of `sizing.m`, or verify that of `wall.top` and `wall.base`."""
    table, fill = in_scope(case)
    assert fill.phi is not None
    assert fill.unit_weight is not None
    h, gamma_m, sizing = table.height, table.unit_weight, case.sizing
    M, N = coefficients(fill.phi, fill.unit_weight, gamma_m, fill.surcharge / fill.unit_weight / h)
    found = None
    if table.base is not None and table.top is not None:
        found = direct(h, gamma_m, M, N, table.base, table.top)
    m = found.m if found else sizing.m
    assert m is not None
    family = Family(h, gamma_m, M, N, m)
    ranges = {
        name: solve(family, limit) if family.regular else None
        for name, key, _, solve in _CONDITIONS
        if (limit := getattr(sizing, key)) is not None
    }
    interval = common(ranges.values()) if family.regular else None

    defaults = {key: value for key, value in case.defaults() if key == "backfill.surcharge"}
    g: float | None = None
    g_from: Literal["g", "front_slope", "least_area", "wall"] | None = None
    if found:
        g, g_from = 1 + found.top / found.base, "wall"
    elif interval:
        if sizing.g is not None:
            g, g_from = sizing.g, "g"
        else:  # the area grows with g, and front_slope leaves a single g
            g = defaults["sizing.g"] = interval[0]
            g_from = "front_slope" if "front_slope" in ranges else "least_area"
        found = direct(h, gamma_m, M, N, *_sizes(family, g))

    conditions = tuple(_conditions(case, ranges, found, h))
    failed = any(one.passed is False for one in conditions)
    kept = table.model_dump(include={"type", "height", "unit_weight", "length"}, exclude_none=True)
    return PisanuResult(
        title=case.title,
        mode="verify" if sizing.m is None else "design",
        passed=found is not None and m > 0 and not failed,
        wall={"type": table.type, "height": h, "top": found.top, "base": found.base, **kept}
        if found
        else None,
        area=found.area if found else None,
        **{name: getattr(family, name) for name in ("M", "N", "A", "B", "C", "m")},
        g=g,
        g_from=g_from,
        interval=interval,
        conditions=conditions,
        clashes=() if found else tuple(_clashes(family, conditions)),
        direct=found,
        indirect=indirect(h, gamma_m, M, N, found.base, found.top) if found else None,
        not_checked=(*NOT_CHECKED, *(one.name for one in conditions[:3] if one.limit is None)),
        warnings=(*left_out(case, fill), *_cautions(case, m, conditions, found)),
        defaults=defaults,
        case=case,
        family=family,
    )


def _sizes(family: Family, g: float) -> tuple[float, float]:
    wall = family.at(g)
    if not SMALLEST <= wall.base <= LARGEST:
        raise InputError(
            f"sizing.m ({family.m:g}) with g = {g:.3f} needs a base of {wall.base:.3g} m, and a "
            f"wall takes {SMALLEST:g} to {LARGEST:g} m. Change sizing.m, or check wall.height"
        )
    return wall.base, wall.top


def _conditions(
    case: Case, ranges: Mapping[str, Range | None], wall: Parameters | None, h: float
) -> Iterator[Condition]:
    for name, key, relation, _ in _CONDITIONS:
        limit, value = getattr(case.sizing, key), getattr(wall, name) if wall else None
        passed = None
        if limit is not None and value is not None:
            short = {">=": limit - value, "<=": value - limit, "=": abs(value - limit) - FACE / h}
            passed = short[relation] <= ROUNDING * max(limit, 1)
        yield Condition(
            name=name,
            key=key,
            relation=relation,
            limit=limit,
            unit=pisanu_tables.UNITS[name],
            g_range=ranges.get(name),
            value=value,
            passed=passed,
        )


def _clashes(family: Family, conditions: Sequence[Condition]) -> Iterator[Clash]:
    """Ranges on a line share no point only if one is empty, or if two of them are apart."""
    met = []
    for one in conditions:
        if one.limit is not None and one.g_range:
            met.append((one.name, one.limit, one.g_range))
        elif one.limit is not None:
            values = (getattr(family.at(g), one.name) for g in (1, family.B / 2, 2))
            best = min(values) if one.relation == "<=" else max(values)
            yield Clash(name=one.name, against=None, gap=None, best=best, limit=one.limit)
    met.sort(key=lambda one: one[0] == "front_slope")  # its single g is the one to hold
    for (name, limit, own), (against, _, other) in combinations(met, 2):
        if common([own, other]) is None:
            nearest = other[0] if own[1] < other[0] else other[1]
            gap = max(other[0] - own[1], own[0] - other[1])
            best = getattr(family.at(nearest), name)
            yield Clash(name=name, against=against, gap=gap, best=best, limit=limit)


def _cautions(
    case: Case, m: float, conditions: Sequence[Condition], wall: Parameters | None
) -> Iterator[str]:
    if absent := [one for one in conditions[:3] if one.limit is None]:
        names, keys = (one.name for one in absent), (f"sizing.{one.key}" for one in absent)
        yield f"no limit is given for {', '.join(names)}: add {', '.join(keys)}"
    if m <= 0:
        yield "the resultant falls outside the base, so the wall overturns"
    elif m >= 0.5:
        yield "m is 1/2 or more: the stress peaks at the heel, and no range of g is given"
    elif wall and round(m, 3) < round(1 / 3, 3):
        yield f"m = {m:.3f} is below 1/3: only {300 * m:.0f} % of the base is compressed"
    if wall and case.sizing.m and case.sizing.min_top is None and wall.top < THIN_TOP:
        yield f"the top is {wall.top:.2f} m wide: give sizing.min_top if that is too thin to build"
