"""The bars of a wall's members: those that the case gives, or the lightest that pass."""

from collections.abc import Callable, Iterable, Iterator
from itertools import product

from seismo.action.rounding import ROUNDING
from seismo.case.concrete import ConcreteTable
from seismo.checks.base import Check, Verification
from seismo.checks.concrete import MEMBERS, MemberVerification, Reinforcement
from seismo.errors import InputError
from seismo.messages import Message
from walls.concrete import Bars, Concrete, Member
from walls.concrete.bars import BarPair, misfit

PASSING_FACTOR = 1 - ROUNDING / 2  # a little stricter than `Check.passed`


class MemberBars:
    """The bars of each member. They are chosen when they are first asked for.

    `verifications` gives all of the structure's checks at its site, for some reinforcement. So the
    bars stay the same when the search for the largest ag tries another earthquake.
    """

    def __init__(
        self, table: ConcreteTable, verifications: Callable[[Reinforcement], Iterable[Verification]]
    ) -> None:
        self._table, self._verifications = table, verifications
        self._choices: dict[str, BarPair] = {}

    def has_bars(self, member: str) -> bool:
        """Return whether the member's bars are given or are to be chosen, without choosing them."""
        return bool(self._table.diameters or self._table.bars.of(member))

    def of(self, member: str) -> BarPair | None:
        """Return the bars on the member's two faces, or None if only its steel is to be found."""
        given = self._table.bars.of(member)
        if given or not self._table.diameters:
            return given
        if member not in self._choices:
            self._choices[member] = _lightest(self._pairs(), list(self._checks_of(member)))
        return self._choices[member]

    def heaviest(self, member: Member, concrete: Concrete) -> BarPair | None:
        """Return the heaviest bars that may be chosen and that fit, or None if there are none."""
        if self._table.bars.of(member.name):
            return None
        fitting = (pair for pair in self._pairs()[::-1] if not misfit(member, concrete, pair))
        pair = next(fitting, None)
        # Where only one face has room for the largest bars, either face may need them.
        return pair if pair and pair[0] == pair[1] else None

    def _pairs(self) -> list[BarPair]:
        """Return every pair of faces, lightest first. In a tie, the first face has the more."""
        faces = [Bars.of(self._table.per_metre, size) for size in self._table.diameters or ()]
        return sorted(
            product(faces, faces),
            key=lambda pair: (round(pair[0].area + pair[1].area, 12), -pair[0].area),
        )

    def _checks_of(self, member: str) -> Iterator[tuple[MemberVerification, Member]]:
        """Yield each check that decides a member's bars, with its forces.

        Thicker bars only lessen the cover, and no bars mend a wall that has no equilibrium.
        """
        for verification in self._verifications(self):
            if not isinstance(verification, MemberVerification):
                continue
            if verification.member == member and verification.name != "cover":
                forces = verification.forces().member
                if forces is not None:
                    yield verification, forces


def _lightest(pairs: list[BarPair], checks: list[tuple[MemberVerification, Member]]) -> BarPair:
    """Return the first pair that passes every check or, if none does, the last that fits.

    The check that failed last is tried first.
    """
    heaviest = pairs[0]
    for pair in pairs:
        if checks and misfit(checks[0][1], checks[0][0].concrete, pair):
            continue
        heaviest = pair
        for index, (verification, forces) in enumerate(checks):
            if verification.worst(forces, pair).balance.factor < PASSING_FACTOR:
                checks.insert(0, checks.pop(index))
                break
        else:
            return pair
    return heaviest


def failed_choices(checks: Iterable[Check]) -> Iterator[Message]:
    """Yield a message for each member for which no diameter passes."""
    members = set()
    for check in sorted(checks, key=lambda check: check.margin):
        verification = check.verification
        if check.passed or not isinstance(verification, MemberVerification):
            continue
        if check.name == "cover" or check.face is None or verification.member in members:
            continue
        table = verification.structure.case.concrete
        bars = verification.bars
        if table is None or bars is None or table.bars.of(verification.member):
            continue
        members.add(verification.member)
        yield Message(
            "no_diameter_passes",
            "concrete.diameters: no diameter passes in the {member}. With {bars}, {check} has a "
            "factor of {factor:.2f}. Add a larger diameter, raise concrete.per_metre, or make it "
            "thicker",
            member=MEMBERS[verification.member],
            bars=bars[0].label,
            check=check.label,
            factor=check.factor,
        )


def require_bars_chosen(checks: Iterable[Check]) -> None:
    """Raise InputError if a member's bars were to be chosen, and no diameter passes."""
    message = next(failed_choices(checks), None)
    if message:
        raise InputError(message)
