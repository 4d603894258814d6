"""What follows from an embedded wall's equilibrium: its kc and its anchor."""

from dataclasses import replace
from math import cos, inf, radians

from walls.anchors import against_resistance, check_length
from walls.embedded import ground
from walls.embedded.equilibrium import Equilibrium, analyse
from walls.embedded.model import EmbeddedWall, require_covered
from walls.embedded.profile import surcharge
from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake
from walls.geometry.sections import WallSection
from walls.messages import Message
from walls.model import Anchor
from walls.resistance import ResistanceAndDemand
from walls.shallow.critical import Yield, first_yield

INSIDE = 1 - 1e-9  # keeps kh on the standing side of the ground's own limit


def critical_coefficient(
    wall: EmbeddedWall, rules: Earthquake | None = None, kv_ratio: float = 0.0
) -> Yield:
    """Return the critical coefficient kc of an embedded wall.

    It is the kh, on both sides of the wall, at which the factor F of `analyse` is 1, with no
    partial factors. The anchor is assumed to hold.

    Parameters
    ----------
    wall : EmbeddedWall
        The wall, with characteristic strengths.
    rules : walls.forces.Earthquake, optional
        Where the seismic increment acts, and whether the passive side is smooth. Its accelerations
        are not used.
    kv_ratio : float, default 0
        The ratio kv / kh, from 0 to 1.

    Returns
    -------
    walls.shallow.critical.Yield
        `kc` in g, or None if the wall fails without an earthquake. `limited` is true if the ground
        slides by itself first.

    Raises
    ------
    WallError
        If a value is out of range, or the method does not cover the wall.

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> wall = EmbeddedWall(4, 6, Backfill((BackfillLayer(18, 30),)))
    >>> 0.1 < critical_coefficient(wall).kc < 0.2
    True
    """
    rules = rules or Earthquake(0.0)
    if not 0 <= kv_ratio <= 1:
        raise WallError(
            Message(
                "embedded_kv_ratio_out_of_range",
                "kv over kh is {ratio:g}. Give from 0 to 1",
                ratio=kv_ratio,
            )
        )

    def factor(kh: float) -> float:
        coefficients = kh, kv_ratio * kh, rules.increment_height
        return analyse(wall, Earthquake(*coefficients, smooth_passive=rules.smooth_passive)).factor

    if factor(0.0) <= 1:
        return Yield(None)
    q, limit = surcharge(wall, True, CHARACTERISTIC), inf
    for state in ground.water_states(wall):
        behind, front = ground.sides(state, ground.seepage_gradient(state)[0])
        limit = min(limit, behind.limit(q, kv_ratio), front.limit(0.0, kv_ratio))
    return first_yield(factor, INSIDE * min(limit, 1 / kv_ratio if kv_ratio else inf))


def anchor_force(wall: EmbeddedWall, found: Equilibrium) -> ResistanceAndDemand:
    """Check the resistance of one anchor or prop against the design force along it.

    Parameters
    ----------
    wall : EmbeddedWall
        A wall whose anchor has a `resistance`.
    found : Equilibrium
        The result of `analyse` for that wall.

    Returns
    -------
    walls.resistance.ResistanceAndDemand
        The two forces, in kN. The demand is infinite if the wall has no equilibrium.

    Raises
    ------
    WallError
        If the wall has no anchor, or the anchor has no resistance.

    Notes
    -----
    The demand is the horizontal force per metre, times the spacing, over cos(inclination).

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> anchor = Anchor(depth=1, spacing=2, resistance=200)
    >>> wall = EmbeddedWall(4, 3, Backfill((BackfillLayer(18, 30),)), anchor=anchor)
    >>> anchor_force(wall, analyse(wall)).factor > 1
    True
    """
    anchor = _anchor(wall)
    if found.prop_force is None:
        warning = Message(
            "anchor_force_without_equilibrium",
            "{name} has no force to check, since the wall has no equilibrium",
            name=anchor.name,
        )
        return replace(against_resistance(anchor, inf), warnings=(warning,))
    axial_force = found.prop_force * anchor.spacing / cos(radians(anchor.inclination))
    return against_resistance(anchor, axial_force)


def anchor_length(
    wall: EmbeddedWall, quake: Earthquake | None = None, amax: float | None = None
) -> ResistanceAndDemand:
    """Check that the free length of the anchor clears the active wedges from the wall's foot.

    Parameters
    ----------
    wall : EmbeddedWall
        A wall whose anchor has a `free_length`.
    quake : walls.forces.Earthquake, optional
        The seismic coefficients, in g. If it is given, the seismic wedge must be cleared too.
    amax : float, optional
        The peak acceleration, in g, 0 or more. If it is given, Ls (1 + 1.5 amax) is required too,
        where Ls is the length that clears the static wedge.

    Returns
    -------
    walls.resistance.ResistanceAndDemand
        The free length against the longest required length, in m.

    Raises
    ------
    WallError
        If the wall has no anchor with a free length, or a value is out of range.

    Examples
    --------
    >>> from walls.model import Backfill, BackfillLayer
    >>> anchor = Anchor(depth=1, free_length=6)
    >>> wall = EmbeddedWall(4, 3, Backfill((BackfillLayer(18, 30),)), anchor=anchor)
    >>> round(anchor_length(wall).demand, 2)
    3.46
    """
    require_covered(wall, quake)
    return free_length_check(wall, _anchor(wall), quake, amax)


def free_length_check(
    wall: EmbeddedWall, anchor: Anchor, quake: Earthquake | None, amax: float | None
) -> ResistanceAndDemand:
    """Return the check of `anchor_length` for any row of anchors on the wall."""
    thin_wall = wall.sheet
    front = thin_wall.section.front
    thick = WallSection(front, tuple((x + wall.thickness, y) for x, y in front))
    return check_length(replace(thin_wall, section=thick), anchor, quake, amax)


def _anchor(wall: EmbeddedWall) -> Anchor:
    if wall.anchor is None:
        raise WallError(
            Message(
                "embedded_wall_without_anchor",
                "the wall is a cantilever. Give it an anchor or a prop to check",
            )
        )
    return wall.anchor
