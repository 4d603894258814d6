"""The supports and piles on a slip surface, in words that the terminal and the report share."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from seismo.messages import Message, phrase

if TYPE_CHECKING:
    from seismo.checks.slip_surfaces import Surface

LIMITS = {
    "missed": phrase("not crossed"),
    "compression": phrase("in compression"),
    "tensile": phrase("tensile strength"),
    "bond": phrase("bond towards the end"),
    "plate": phrase("head and its bond"),
    "shear": phrase("given shear"),
    "soil": phrase("soil pressure"),
}
MODES = {
    "active": Message("support_mode_active", "active"),
    "passive": Message("support_mode_passive", "passive"),
}
HEADER = (
    Message("column_support", "Support"),
    Message("column_support_mode", "mode"),
    Message("column_support_limit", "limited by"),
    "x (m)",
    "y (m)",
    Message("column_support_available", "available"),
    Message("column_support_mobilised", "mobilised"),
)
TEXT_COLUMNS = 3


def support_rows(surface: Surface, number: Callable[[float, int], str]) -> list[list[str]]:
    """Return a row of `HEADER` for each support and row of piles. `number` formats a value."""
    section = surface.section
    names = [phrase("support {number}", number=n + 1) for n in range(len(section.supports))]
    names += [phrase("piles {number}", number=n + 1) for n in range(len(section.piles))]
    modes = [member.mode for member in section.supports] + [row.mode for row in section.piles]
    rows = []
    for name, mode, force in zip(names, modes, (*surface.supports, *surface.piles), strict=True):
        crossing = [number(value, 2) for value in force.crossing] if force.crossing else ["-", "-"]
        forces = number(force.force, 1), number(force.mobilised, 1)
        rows.append([force.name or name, MODES[mode], LIMITS[force.limit], *crossing, *forces])
    return rows
