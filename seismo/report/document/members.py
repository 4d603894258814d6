"""What the report says of the concrete members: their forces, and the steel that they need."""

from collections.abc import Iterator, Sequence

from seismo.checks.base import Check
from seismo.checks.envelopes import MemberSection
from seismo.messages import joined, phrase
from seismo.report.document import names, pictures
from seismo.report.document.draft import Draft
from seismo.report.members import bars_text, draw_members, extremes

_NEGLIGIBLE_MOMENT = 0.01  # of the member's largest


def members_section(draft: Draft, members: Sequence[MemberSection]) -> None:
    """Write each member's extreme forces and steel, and draw its envelopes, if there are any."""
    if not members:
        return
    draft.section(phrase("Forces in the members, and steel"))
    rows = [
        [
            names.member_name(member.name),
            *(draft.number(force, 1) for force in extremes(member.envelope)),
            joined((_steel_on_face(draft, member, face) for face in member.steel), "; "),
        ]
        for member in members
    ]
    header = [phrase("Member"), "N min (kN/m)", "N max (kN/m)", "V max (kN/m)", "M max (kNm/m)"]
    header.append(phrase("Steel needed (cm²/m)"))
    caption = phrase(
        "The extreme design forces, which need not act together, and the steel needed with the "
        "minimum. N is positive in compression"
    )
    draft.table(caption, header, rows)
    _bars_table(draft, members)
    figure = pictures.page(5.5)
    draw_members(figure, members)
    caption = phrase("Envelopes along each member. The thin lines are the combinations")
    draft.picture(figure, caption)


def _bars_table(draft: Draft, members: Sequence[MemberSection]) -> None:
    rows = [
        [
            names.member_name(member.name),
            names.face_name(face),
            bars_text(bars) if bars.diameter else "-",
            draft.number(1e4 * bars.area),
        ]
        for member in members
        for face, bars in (member.bars or {}).items()
    ]
    if rows:
        header = [phrase("Member"), phrase("Face"), phrase("Bars in a metre"), "As (cm²/m)"]
        draft.table(phrase("The main bars with which the members are checked"), header, rows)


def _steel_on_face(draft: Draft, member: MemberSection, face: str) -> str:
    """Return a face's name and the steel that it needs, in cm²/m."""
    return joined([names.face_name(face), draft.number(1e4 * member.steel[face], 1)], " ")


def _member_of(members: Sequence[MemberSection], check: Check) -> MemberSection | None:
    return next((member for member in members if member.name == check.part), None)


def steel_to_provide(draft: Draft, members: Sequence[MemberSection], check: Check) -> None:
    """Give the steel that each face needs, for a check of a member that has no bars given."""
    member = _member_of(members, check)
    if member is not None:
        areas = joined((_steel_on_face(draft, member, face) for face in member.steel), "; ")
        draft.text(phrase("Steel to provide, As in cm²/m: {areas}.", areas=areas))


def place_in_member(draft: Draft, members: Sequence[MemberSection], check: Check) -> Iterator[str]:
    """Yield the face and the cross-section that govern a check, if it is of a member."""
    position = check.terms.get("position")
    if not check.face or position is None:
        return
    if check.name == "cover":  # it is the same along the member
        yield names.face_name(check.face)
        return
    face, distance = names.face_name(check.face), draft.number(position)
    member = _member_of(members, check)
    if member is not None and _is_fixed_end(member, position):
        yield phrase(
            "{face}, at the fixed end, {distance} m from the free end", face=face, distance=distance
        )
    else:
        yield phrase("{face}, {distance} m from the free end", face=face, distance=distance)


def _is_fixed_end(member: MemberSection, position: float) -> bool:
    """Return whether a position is the member's far end, and that end carries a moment.

    The far end of an embedded wall is its foot, which carries none.
    """
    if position != member.position[-1]:
        return False
    at_end = max(abs(bound[-1]) for bound in member.envelope.moment)
    largest = max(abs(bound).max() for bound in member.envelope.moment)
    return bool(at_end > _NEGLIGIBLE_MOMENT * largest)
