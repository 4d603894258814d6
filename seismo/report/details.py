"""What `--details` adds for each check: its forces, its terms or its slip surface."""

from collections.abc import Iterator, Sequence

from rich.console import RenderableType
from rich.text import Text

from seismo.checks.base import Check
from seismo.report import tables, words
from seismo.report.words import fixed


def check_details(checks: Sequence[Check]) -> Iterator[RenderableType]:
    """Those with forces first."""
    yield from (part for check in checks if check.forces for part in _forces(check))
    yield from (_terms(check) for check in checks if check.part)
    yield from (_slip(check) for check in checks if check.surface)


def _slip(check: Check) -> Text:
    assert check.surface is not None
    found = Text(
        f"\n{check.label}, {check.combination}" + f" ({check.clause})" * bool(check.clause), "bold"
    )
    how = f"{words.METHODS[check.surface.result.method]}, kh={check.kh:.4g}, kv={check.kv:z.4g}"
    return Text.assemble(found, f"\n{how}: {words.described(check.surface)}")


def _terms(check: Check) -> Text:
    face = f", {check.face} face" if check.face else ""
    values = ", ".join(
        f"{k}={v:z.4g}" for k, v in {"kh": check.kh, **check.terms}.items() if v is not None
    )
    amounts = f"{fixed(check.resistance, 1)} {check.unit} against {fixed(check.demand, 1)}"
    return Text.assemble(
        (f"\n{check.label}, {check.combination}{face}", "bold"), f"\n{amounts}; {values}"
    )


def _forces(check: Check) -> Iterator[RenderableType]:
    clause = f" ({check.clause})" if check.clause else ""
    place = f" at y = {check.joint:g} m" if check.joint else ""
    yield Text(f"\n{check.label}{place}, {check.combination}{clause}", "bold")
    amounts = f"{fixed(check.resistance, 1)} {check.unit} against {fixed(check.demand, 1)}"
    notes = [amounts, check.method, check.thrust_method and f"thrust: {check.thrust_method}"]
    if check.factors and check.factors.tan_phi * check.factors.cohesion * check.factors.cu > 1:
        on = check.factors
        notes.append(f"tan phi / {on.tan_phi:g}, c / {on.cohesion:g}, cu / {on.cu:g}")
    pivot = check.pivot or (0.0, 0.0)
    if any(pivot):
        notes.append(f"moments about x = {pivot[0]:g}, y = {pivot[1]:.3g}")
    yield Text("; ".join(filter(None, notes)))
    values = {"kh": check.kh, "kv": check.kv, **check.terms}
    yield Text(
        ", ".join(f"{key}={value:z.4g}" for key, value in values.items() if value is not None)
    )
    rows = (
        [
            f.name,
            *map(fixed, (f.partial_factor, f.horizontal, f.vertical, f.x, f.y, f.moment(pivot))),
        ]
        for f in check.forces
    )
    yield tables.table(
        ["Force, kN/m", "factor", "outward", "down", "x, m", "y, m", "M, kNm/m"], rows
    )
    if check.name in ("bearing", "joint_crushing") and (base := check.base):
        yield Text(
            f"e = {base.eccentricity:.3f} m, B' = {base.effective_width:.3f} m; "
            f"{base.toe_pressure:.1f} kPa at the toe, {base.heel_pressure:.1f} kPa at the heel"
        )
