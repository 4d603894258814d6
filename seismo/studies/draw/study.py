"""`draw`: from a case to its verdict, its bars and its quantities."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from records import Record
from seismo.case.model import Case
from seismo.messages import Message
from seismo.structures import design_basis_of, wall_structure
from seismo.structures.detailing import detailing_of
from seismo.structures.detailing.base import Detailing, Quantities
from seismo.studies.case_errors import errors_naming_file
from seismo.studies.check.study import CheckResult, check_structure
from walls.detailing.marks import STOCK_LENGTH, BarMark, numbered

LEAST_GAP = 20.0  # mm, and a diameter, between two pairs of lapped bars (EN 1992-1-1 8.7.2)
_NOT_IN_JSON = {"json": False}


@dataclass(frozen=True, kw_only=True)
class DrawResult:
    """The result of `draw`. `seismo.write_drawing` writes its drawing and its bar schedule.

    Attributes
    ----------
    title : str or None
        The case's title.
    code : str
        The design code, such as "ntc2018".
    passed : bool
        Whether the wall passes its checks, and every bar has room for its anchorage.
    complete : bool
        Whether every bar that the wall needs is drawn.
    bars : tuple of BarMark
        The bar schedule for a metre of the wall. Diameters are in mm, lengths in m, masses in kg.
    quantities : Quantities
        The `concrete`, `steel`, `formwork` and `excavation` for a metre, in m3, kg, m2 and m3.
    missing : tuple of str
        Each part whose bars are not drawn, with the remedy. These are among the `warnings` too.
    warnings : tuple of str
        The warnings of the drawing, and then those of the checks.
    check : CheckResult
        The checks of the wall that is drawn.
    detailing : Detailing
        The outline, the dimensions and the notes.
    """

    title: str | None
    code: str
    passed: bool
    complete: bool
    bars: tuple[BarMark, ...] = field(repr=False)
    quantities: Quantities
    missing: tuple[str, ...]
    warnings: tuple[str, ...]
    check: CheckResult = field(repr=False, metadata=_NOT_IN_JSON)
    detailing: Detailing = field(repr=False, metadata=_NOT_IN_JSON)

    JSON_PROPERTIES = ("provisos", "not_checked", "notes")

    @property
    def provisos(self) -> tuple[str, ...]:
        """The assumptions on which a pass rests."""
        return self.check.provisos

    @property
    def not_checked(self) -> tuple[str, ...]:
        """What a full design also needs. The verdict says nothing of these."""
        return self.check.not_checked

    @property
    def notes(self) -> tuple[str, ...]:
        """The notes on this wall, and on what its quantities leave out."""
        return self.detailing.notes

    @property
    def case(self) -> Case:
        """The input."""
        return self.check.case

    @property
    def defaults(self) -> Mapping[str, object]:
        """Each key that the case left out, with the value that it took."""
        return self.check.defaults


def draw(case: Case, *, motions: Iterable[Record] | None = None) -> DrawResult:
    """Check a wall, and give its bars, its bar schedule and its quantities for a metre.

    Parameters
    ----------
    case : Case
        A case with a `[wall]` that has all its sizes. Bars are drawn where they are given as
        "5Ø20", or chosen from `concrete.diameters`.
    motions : iterable of records.Record, optional
        Records that take the place of the case's own, as in `check`.

    Returns
    -------
    DrawResult
        The verdict, the bars and the quantities. A wall that fails, or that lacks bars, raises no
        error: read `passed` and `complete`.

    Raises
    ------
    InputError
        If an input is missing, out of range or in conflict with another.

    Notes
    -----
    An anchorage is lb = (diameter / 4) fyd / fbd, and a lap is 1.5 lb. Both are at least 20
    diameters. The main bars are those that were checked, over the whole length of their member.

    References
    ----------
    NTC 2018, 4.1.2.3.10, 4.1.6.1.4 and 7.2.5. EN 1992-1-1:2004, 8.4, 8.7 and 9.6.3.

    Examples
    --------
    >>> import seismo
    >>> from seismo.examples import EXAMPLES
    >>> bars = {"back": "5Ø16", "front": "5Ø12"}
    >>> case = seismo.load(EXAMPLES["concrete"]).changed({"concrete.bars.stem": bars})
    >>> result = seismo.draw(case.changed({"assumptions.global_stability": False}))
    >>> result.bars[0].label, result.bars[0].lap, round(result.quantities.concrete, 2)
    ('5Ø16', 0.9, 3.25)
    >>> result.complete, result.missing[0].code
    (False, 'drawing_member_has_no_bars')
    """
    with errors_naming_file(case, "draw"):
        structure = wall_structure(case)
        checked = check_structure(structure, design_basis_of(case, motions))
        detailing = detailing_of(structure, checked.sections)
    bars = numbered(detailing.bars)
    is_complete = not detailing.missing
    steel = sum(bar.mass for bar in bars) if bars and is_complete else None
    detailing = replace(
        detailing,
        bars=bars,
        quantities=replace(detailing.quantities, steel=steel),
        warnings=(*_bar_warnings(bars), *detailing.warnings),
    )
    return DrawResult(
        title=case.title,
        code=case.code,
        passed=checked.passed and all(bar.is_anchored for bar in bars),
        complete=is_complete,
        bars=bars,
        quantities=detailing.quantities,
        missing=detailing.missing,
        warnings=(*detailing.missing, *detailing.warnings, *checked.warnings),
        check=checked,
        detailing=detailing,
    )


def _bar_warnings(bars: Sequence[BarMark]) -> Iterator[Message]:
    """Yield a warning for each bar that cannot be anchored, lapped or brought to the site."""
    for bar in bars:
        if not bar.is_anchored:
            yield Message(
                "bar_anchorage_does_not_fit",
                "bar {mark} ({bars}) needs an anchorage of {needed:.2f} m, and has room for "
                "{room:.2f} m. Use thinner bars, or a larger member",
                mark=bar.mark,
                bars=bar.label,
                needed=bar.anchorage_needed,
                room=bar.anchorage,
            )
        gap = 1000 / bar.per_metre - 2 * bar.diameter
        if bar.lap_ends and gap < max(LEAST_GAP, bar.diameter):
            yield Message(
                "bar_lap_is_crowded",
                "bar {mark} ({bars}) leaves only {gap:.0f} mm for the concrete to pass at its "
                "lap. Use fewer bars, or couplers",
                mark=bar.mark,
                bars=bar.label,
                gap=max(gap, 0.0),
            )
        if bar.length > STOCK_LENGTH:
            yield Message(
                "bar_longer_than_stock",
                "bar {mark} is {length:.2f} m long, and has no room for a lap. Order it to length, "
                "or use couplers",
                mark=bar.mark,
                length=bar.length,
            )
