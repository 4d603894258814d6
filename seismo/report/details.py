"""What `--details` adds for each check: its forces, its terms or its slip surface."""

from collections.abc import Iterator, Mapping, Sequence

from rich.console import RenderableType
from rich.table import Table

from seismo.checks.base import Check
from seismo.messages import Message, joined, phrase
from seismo.report import tables, words
from seismo.report.tables import line
from seismo.report.words import fixed

_METHODS: dict[str, str] = {
    "net": Message("overturning_method_net", "net"),
    "split": Message("overturning_method_split", "split"),
}
_FACES = {
    "back": phrase("back face"),
    "front": phrase("front face"),
    "top": phrase("top face"),
    "bottom": phrase("bottom face"),
}


def check_details(checks: Sequence[Check]) -> Iterator[RenderableType]:
    """Yield the checks that have forces, then those with terms alone, then slip surfaces."""
    for check in checks:
        if check.forces:
            yield from _forces(check)
    for check in checks:
        has_own_block = check.forces or check.surface or check.verification.is_displacement
        if check.part or not has_own_block:
            yield from _terms(check)
    for check in checks:
        if check.surface:
            yield from _slip_surface(check)


def _slip_surface(check: Check) -> Iterator[RenderableType]:
    assert check.surface is not None
    yield tables.heading(_with_clause(joined([check.label, check.combination]), check))
    method = words.METHODS[check.surface.result.method]
    coefficients = _symbols({"kh": check.kh, "kv": check.kv})
    yield line(joined([joined([method, coefficients]), words.described(check.surface)], ": "))


def _terms(check: Check) -> Iterator[RenderableType]:
    heading = [check.label, check.combination]
    if check.face:
        heading.append(_FACES.get(check.face, check.face))
    yield tables.heading(joined(heading))
    yield line(joined([_amounts(check), _symbols({"kh": check.kh, **check.terms})], "; "))


def _forces(check: Check) -> Iterator[RenderableType]:
    label = check.label
    if check.joint:
        label = phrase("{check} at y = {level:g} m", check=label, level=check.joint)
    yield tables.heading(_with_clause(joined([label, check.combination]), check))
    yield line(joined(_notes(check), "; "))
    yield line(_symbols({"kh": check.kh, "kv": check.kv, **check.terms}))
    yield _forces_table(check)
    if check.base and check.name in ("bearing", "joint_crushing"):  # sliding has a base too
        yield line(
            phrase(
                "e = {eccentricity:.3f} m, B' = {width:.3f} m; "
                "{toe:.1f} kPa at the toe, {heel:.1f} kPa at the heel",
                eccentricity=check.base.eccentricity,
                width=check.base.effective_width,
                toe=check.base.toe_pressure,
                heel=check.base.heel_pressure,
            )
        )


def _notes(check: Check) -> Iterator[str]:
    """Yield the two sides of a check, its methods, its factors on strength and its pivot."""
    yield _amounts(check)
    if check.method:
        yield _METHODS.get(check.method, check.method)
    if check.thrust_method:
        yield phrase("thrust: {method}", method=check.thrust_method)
    factors = check.factors
    if factors and factors.tan_phi * factors.cohesion * factors.cu > 1:
        yield phrase(
            "tan phi / {tan_phi:g}, c / {cohesion:g}, cu / {cu:g}",
            tan_phi=factors.tan_phi,
            cohesion=factors.cohesion,
            cu=factors.cu,
        )
    if check.pivot and any(check.pivot):
        yield phrase("moments about x = {x:g}, y = {y:.3g}", x=check.pivot[0], y=check.pivot[1])


def _forces_table(check: Check) -> Table:
    pivot = check.pivot or (0.0, 0.0)
    rows = []
    for force in check.forces:
        components = force.horizontal, force.vertical, force.x, force.y, force.moment(pivot)
        rows.append([force.name, fixed(force.partial_factor), *map(fixed, components)])
    header = [
        phrase("Force, kN/m"),
        Message("column_partial_factor", "factor"),
        Message("column_outward_force", "outward"),
        Message("column_downward_force", "down"),
        "x, m",
        "y, m",
        "M, kNm/m",
    ]
    return tables.table(header, rows)


def _with_clause(heading: str, check: Check) -> str:
    if not check.clause:
        return heading
    return phrase("{heading} ({clause})", heading=heading, clause=check.clause)


def _amounts(check: Check) -> Message:
    digits = 3 if check.unit in ("", "m", "mm") else 1
    return phrase(
        "{resistance} {unit} against {demand}",
        resistance=fixed(check.resistance, digits),
        unit=check.unit,
        demand=fixed(check.demand, digits),
    )


def _symbols(values: Mapping[str, float | None]) -> str:
    """Return "kh=0.1, kv=0.05", without the symbols that have no value."""
    return tables.number_list(
        joined([symbol, words.number(value, "z.4g")], "=")
        for symbol, value in values.items()
        if value is not None
    )
