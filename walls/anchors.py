"""Anchors and ties: their pull on a wall, their resistance, and the free length that they need."""

from itertools import pairwise
from math import atan, cos, degrees, inf, isfinite, radians, sin, sqrt

from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Force
from walls.geometry.polygons import TOUCHING, Point
from walls.model import Anchor, Wall, column
from walls.pressure.active import active_thrust
from walls.pressure.coefficients import active_pressure
from walls.resistance import ResistanceAndDemand

STEEPEST = 60.0  # degrees: a steeper anchor mostly pulls the wall down


def require_sound(anchor: Anchor) -> None:
    """Raises WallError for a value that no anchor can have."""
    sizes = {"spacing": anchor.spacing, "free_length": anchor.free_length}
    for key, size in (sizes | {"resistance": anchor.resistance}).items():
        if size is not None and not 0 < size < inf:
            raise WallError(f"{anchor.name}: {key} is {size:g}. Give a value above 0")
    for key, size in {"depth": anchor.depth, "force": anchor.force}.items():
        if not 0 <= size < inf:
            raise WallError(f"{anchor.name}: {key} is {size:g}. Give 0 or more")
    if not 0 <= anchor.inclination <= STEEPEST:
        raise WallError(
            f"{anchor.name}: inclination is {anchor.inclination:g}. Give it in degrees below the "
            f"horizontal, from 0 to {STEEPEST:g}"
        )


def head(wall: Wall, anchor: Anchor) -> Point:
    """Where the anchor meets the wall's front."""
    require_sound(anchor)
    y = wall.section.top[1] - anchor.depth
    for (x0, y0), (x1, y1) in pairwise(wall.section.front):
        if y0 < y <= y1:
            return x0 + (x1 - x0) * (y - y0) / (y1 - y0), y
    raise WallError(f"{anchor.name}: a depth of {anchor.depth:g} m is below the wall. Give less")


def anchor_pull(wall: Wall, anchor: Anchor) -> tuple[Force, ...]:
    """The pull per metre run. There is none on a part of the wall that lies above the head."""
    if wall.origin[1] > 0 and anchor.depth > wall.section.top[1] - TOUCHING:
        return ()
    at, angle = head(wall, anchor), radians(anchor.inclination)
    if anchor.force == 0:
        raise WallError(f"{anchor.name} has no force. Give the lasting pull of one, in kN")
    T = anchor.force / anchor.spacing
    return (Force(anchor.name, "applied", -T * cos(angle), T * sin(angle), *at),)


def check_force(anchor: Anchor, factors: Factors = CHARACTERISTIC) -> ResistanceAndDemand:
    """One anchor's resistance against its given force, as an unfavourable permanent action."""
    return against_resistance(anchor, factors.G1 * anchor.force)


def against_resistance(anchor: Anchor, force: float) -> ResistanceAndDemand:
    """One anchor's resistance against a design force along it, kN."""
    require_sound(anchor)
    if anchor.resistance is None:
        raise WallError(f"{anchor.name} has no resistance. Give the design value for one, in kN")
    return ResistanceAndDemand(anchor.resistance, force, "kN", terms={"spacing": anchor.spacing})


def check_length(
    wall: Wall, anchor: Anchor, quake: Earthquake | None = None, amax: float | None = None
) -> ResistanceAndDemand:
    """The free length against the longest of three, which are among the `terms`.

    `Ls` clears the static wedge, `L_seismic` clears that of `quake`, and `Le` is Ls (1 + 1.5 amax).
    The wedges rise from the heel, with characteristic strengths. A failure says why in `warnings`.
    """
    at = head(wall, anchor)
    if anchor.free_length is None:
        raise WallError(f"{anchor.name} has no free_length. Give it in m, from the head")
    if amax is not None and not 0 <= amax < inf:
        raise WallError(f"amax is {amax:g}. Give it in g, as 0 or more")
    static = wedge_angle(wall, None)
    Ls = _to_plane(at, anchor.inclination, wall.section.heel, static)
    terms: dict[str, float | None] = {"static_wedge_angle": static, "Ls": Ls}
    needs = {"ends inside the static wedge": Ls}
    if quake:
        terms["seismic_wedge_angle"] = seismic = wedge_angle(wall, quake)
        L = _to_plane(at, anchor.inclination, wall.section.heel, seismic)
        terms["L_seismic"] = needs["ends inside the seismic wedge"] = L
    if amax is not None:
        terms["Le"] = needs["is below Ls (1 + 1.5 amax)"] = Ls * (1 + 1.5 * amax)
    needed = max(needs.values())
    why = [
        f"the free length of {anchor.name} ({anchor.free_length:g} m) {fault}: give {needed:.2f} m"
        for fault, length in needs.items()
        if length > anchor.free_length + TOUCHING
    ]
    if not isfinite(needed):
        why = [f"the ground behind the wall slides by itself, so {anchor.name} cannot clear it"]
    return ResistanceAndDemand(
        anchor.free_length, needed, "m", terms=terms, warnings=tuple(why[:1])
    )


def wedge_angle(wall: Wall, quake: Earthquake | None) -> float | None:
    """The flattest active plane that any layer gives, in degrees, for either sign of kv.

    It is None where the ground slides by itself, and the wedge has no end.
    """
    kh, kv = (quake.kh, abs(quake.kv)) if quake else (0.0, 0.0)
    fill, top = wall.backfill, wall.plane_top[1]
    shares = tuple(load.psi2 if quake else 1.0 for load in fill.loads)
    angles: list[float | None] = []
    for layer, bottom in wall.strata:
        if bottom >= top:
            continue
        if layer.phi == 0:  # undrained: tan(alpha) = sqrt(1 - kh sigma_v / cu)
            stress = sum(
                b.total * max(min(b.top, top) - max(b.bottom, bottom), 0) for b in wall.bands
            )
            stress += sum(s * load.intensity for s, load in zip(shares, fill.loads, strict=True))
            spare = 1 - kh * stress / layer.cohesion
            angles.append(degrees(atan(sqrt(spare))) if spare > 0 else None)
            continue
        weight, mass = column(wall.bands, wall.section.heel[1], top, power=1)
        given = {"slope": fill.slope, "batter": wall.batter, "kh": kh * mass / weight, "kv": kv}
        angles.append(active_pressure(layer.phi, layer.delta, **given).wedge_angle)
    if None in angles:
        return None
    if fill.surface or any(load.start > 0 or load.end < inf for load in fill.loads):
        # A bank or a load further back can draw the worst plane towards itself.
        found = (active_thrust(wall, kh, sign * kv, shares) for sign in (1, -1))
        angles += [thrust.terms["wedge_angle"] for thrust in found]
    flattest = min(angle for angle in angles if angle is not None)
    return flattest if flattest > TOUCHING else None


def _to_plane(start: Point, inclination: float, foot: Point, angle: float | None) -> float:
    """Along the anchor to the plane that rises from `foot`, and at least to above that foot."""
    if angle is None:
        return inf
    alpha, dip = radians(angle), radians(inclination)
    across, above = foot[0] - start[0], start[1] - foot[1]
    return max((above * cos(alpha) + across * sin(alpha)) / sin(alpha + dip), across / cos(dip))
