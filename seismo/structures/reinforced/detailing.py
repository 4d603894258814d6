"""The drawing for the site, which a reinforced block does not have."""

from collections.abc import Sequence
from typing import NoReturn

from seismo.checks.envelopes import MemberSection
from seismo.errors import InputError
from seismo.messages import Message
from seismo.structures.base import WallStructure


def refuse_detailing(structure: WallStructure, sections: Sequence[MemberSection]) -> NoReturn:
    """Raise `InputError`: the block is soil, and its facing is not described."""
    assert structure.case.wall is not None
    raise InputError(
        Message(
            "reinforced_wall_has_no_site_drawing",
            'wall.type is "{type}", whose facing is not described, so it has no drawing for the '
            "site. `seismo check --plot` draws its section",
            type=structure.case.wall.type,
        )
    )
