"""Anchors and ties: their pull on a wall, their resistance, and the free length that they need."""

from itertools import pairwise
from math import atan, cos, degrees, inf, isfinite, radians, sin, sqrt

from walls.errors import WallError
from walls.forces import CHARACTERISTIC, Earthquake, Factors, Force
from walls.geometry.polygons import TOUCHING, Point
from walls.messages import Message
from walls.model import Anchor, Wall, column
from walls.pressure.active import active_thrust
from walls.pressure.coefficients import active_pressure
from walls.resistance import ResistanceAndDemand

STEEPEST = 60.0  # degrees: a steeper anchor mostly pulls the wall down


def require_sound(anchor: Anchor) -> None:
    """Raise WallError for a value that no anchor can have."""
    sizes = {"spacing": anchor.spacing, "free_length": anchor.free_length}
    for key, size in (sizes | {"resistance": anchor.resistance}).items():
        if size is not None and not 0 < size < inf:
            raise WallError(
                Message(
                    "anchor_value_not_positive",
                    "{name}: {key} is {value:g}. Give a value above 0",
                    name=anchor.name,
                    key=key,
                    value=size,
                )
            )
    for key, size in {"depth": anchor.depth, "force": anchor.force}.items():
        if not 0 <= size < inf:
            raise WallError(
                Message(
                    "anchor_value_negative",
                    "{name}: {key} is {value:g}. Give 0 or more",
                    name=anchor.name,
                    key=key,
                    value=size,
                )
            )
    if not 0 <= anchor.inclination <= STEEPEST:
        raise WallError(
            Message(
                "anchor_inclination_out_of_range",
                "{name}: inclination is {value:g}. Give it in degrees below the horizontal, "
                "from 0 to {steepest:g}",
                name=anchor.name,
                value=anchor.inclination,
                steepest=STEEPEST,
            )
        )


def head(wall: Wall, anchor: Anchor) -> Point:
    """Return the point at which the anchor meets the front of the wall."""
    require_sound(anchor)
    y = wall.section.top[1] - anchor.depth
    for (x0, y0), (x1, y1) in pairwise(wall.section.front):
        if y0 < y <= y1:
            return x0 + (x1 - x0) * (y - y0) / (y1 - y0), y
    raise WallError(
        Message(
            "anchor_below_wall",
            "{name}: a depth of {depth:g} m is below the wall. Give less depth",
            name=anchor.name,
            depth=anchor.depth,
        )
    )


def anchor_pull(wall: Wall, anchor: Anchor) -> tuple[Force, ...]:
    """Return the anchor's force in kN/m. There is none on a part of the wall above its head."""
    if wall.origin[1] > 0 and anchor.depth > wall.section.top[1] - TOUCHING:
        return ()
    at, angle = head(wall, anchor), radians(anchor.inclination)
    if anchor.force == 0:
        raise WallError(
            Message(
                "anchor_without_force",
                "{name} has no force. Give the long-term force in one anchor, in kN",
                name=anchor.name,
            )
        )
    T = anchor.force / anchor.spacing
    return (Force(anchor.name, "applied", -T * cos(angle), T * sin(angle), *at),)


def check_force(anchor: Anchor, factors: Factors = CHARACTERISTIC) -> ResistanceAndDemand:
    """Return one anchor's resistance against its force, as an unfavourable permanent action."""
    return against_resistance(anchor, factors.G1 * anchor.force)


def against_resistance(anchor: Anchor, force: float) -> ResistanceAndDemand:
    """Return one anchor's resistance against a design force along it, in kN."""
    require_sound(anchor)
    if anchor.resistance is None:
        raise WallError(
            Message(
                "anchor_without_resistance",
                "{name} has no resistance. Give the design value for one anchor, in kN",
                name=anchor.name,
            )
        )
    return ResistanceAndDemand(anchor.resistance, force, "kN", terms={"spacing": anchor.spacing})


def check_length(
    wall: Wall, anchor: Anchor, earthquake: Earthquake | None = None, amax: float | None = None
) -> ResistanceAndDemand:
    """Return the free length against the longest of three lengths (m), which are in `terms`.

    `Ls` clears the static wedge, `L_seismic` clears the seismic wedge, and `Le` is Ls (1 + 1.5
    amax), with amax in g. The wedges rise from the heel, with characteristic strengths. A failed
    check gives the cause in `warnings`.
    """
    at = head(wall, anchor)
    if anchor.free_length is None:
        raise WallError(
            Message(
                "anchor_without_free_length",
                "{name} has no free_length. Give it in m, from the head",
                name=anchor.name,
            )
        )
    if amax is not None and not 0 <= amax < inf:
        raise WallError(
            Message(
                "anchor_amax_negative", "amax is {amax:g}. Give it in g, as 0 or more", amax=amax
            )
        )
    static = wedge_angle(wall, None)
    Ls = _to_plane(at, anchor.inclination, wall.section.heel, static)
    terms: dict[str, float | None] = {"static_wedge_angle": static, "Ls": Ls}
    lengths = {"Ls": Ls}
    if earthquake:
        terms["seismic_wedge_angle"] = seismic = wedge_angle(wall, earthquake)
        lengths["L_seismic"] = _to_plane(at, anchor.inclination, wall.section.heel, seismic)
    if amax is not None:
        lengths["Le"] = Ls * (1 + 1.5 * amax)
    terms.update(lengths)
    needed = max(lengths.values())
    warnings = _length_warnings(anchor.name, anchor.free_length, lengths)
    return ResistanceAndDemand(anchor.free_length, needed, "m", terms=terms, warnings=warnings)


def _length_warnings(name: str, free_length: float, lengths: dict[str, float]) -> tuple[str, ...]:
    """Return a warning for the first of the required lengths that the anchor does not reach."""
    needed = max(lengths.values())
    values = {"name": name, "length": free_length, "needed": needed}
    if not isfinite(needed):
        warning = Message(
            "anchor_wedge_unlimited",
            "the ground behind the wall slides by itself, so {name} cannot clear it",
            name=name,
        )
    elif lengths["Ls"] > free_length + TOUCHING:
        warning = Message(
            "anchor_inside_static_wedge",
            "the free length of {name} ({length:g} m) ends inside the static wedge: "
            "give {needed:.2f} m",
            **values,
        )
    elif lengths.get("L_seismic", 0.0) > free_length + TOUCHING:
        warning = Message(
            "anchor_inside_seismic_wedge",
            "the free length of {name} ({length:g} m) ends inside the seismic wedge: "
            "give {needed:.2f} m",
            **values,
        )
    elif lengths.get("Le", 0.0) > free_length + TOUCHING:
        warning = Message(
            "anchor_below_seismic_length",
            "the free length of {name} ({length:g} m) is below Ls (1 + 1.5 amax): "
            "give {needed:.2f} m",
            **values,
        )
    else:
        return ()
    return (warning,)


def wedge_angle(wall: Wall, earthquake: Earthquake | None) -> float | None:
    """Return the flattest active plane that any layer gives, in degrees, for either sign of kv.

    It is None where the ground slides by itself, and the wedge has no end.
    """
    kh, kv = (earthquake.kh, abs(earthquake.kv)) if earthquake else (0.0, 0.0)
    fill, top = wall.backfill, wall.plane_top[1]
    shares = tuple(load.psi2 if earthquake else 1.0 for load in fill.loads)
    angles: list[float | None] = []
    for layer, bottom in wall.strata:
        if bottom >= top:
            continue
        if layer.phi == 0:  # undrained: tan(alpha) = sqrt(1 - kh sigma_v / cu)
            stress = sum(
                band.total * max(min(band.top, top) - max(band.bottom, bottom), 0)
                for band in wall.bands
            )
            stress += sum(
                share * load.intensity for share, load in zip(shares, fill.loads, strict=True)
            )
            tan_squared = 1 - kh * stress / layer.cohesion
            angles.append(degrees(atan(sqrt(tan_squared))) if tan_squared > 0 else None)
            continue
        weight, mass = column(wall.bands, wall.section.heel[1], top, power=1)
        arguments = {"slope": fill.slope, "batter": wall.batter, "kh": kh * mass / weight, "kv": kv}
        angles.append(active_pressure(layer.phi, layer.delta, **arguments).wedge_angle)
    if None in angles:
        return None
    if fill.surface or any(load.start > 0 or load.end < inf for load in fill.loads):
        # A bank or a load further back can draw the worst plane towards itself.
        thrusts = (active_thrust(wall, kh, sign * kv, shares) for sign in (1, -1))
        angles += [thrust.terms["wedge_angle"] for thrust in thrusts]
    flattest = min(angle for angle in angles if angle is not None)
    return flattest if flattest > TOUCHING else None


def _to_plane(start: Point, inclination: float, foot: Point, angle: float | None) -> float:
    """Return the length along the anchor to the plane from `foot`, at least to above that foot."""
    if angle is None:
        return inf
    alpha, dip = radians(angle), radians(inclination)
    across, above = foot[0] - start[0], start[1] - foot[1]
    return max((above * cos(alpha) + across * sin(alpha)) / sin(alpha + dip), across / cos(dip))
