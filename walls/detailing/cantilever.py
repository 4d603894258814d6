"""The bars of a cantilever wall: stem, starters, slab and shear key.

A bar follows its face, and turns along the next face where the concrete ends. It stops once it
has its anchorage on each side of the section where its member is fixed.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import dist, hypot

from walls.concrete.bars import MM
from walls.concrete.materials import Concrete
from walls.detailing import routes
from walls.detailing.bond import LEAST_DIAMETERS, anchorage_length, lap_length
from walls.detailing.marks import BarMark, Layer, along_the_wall, in_stock_lengths
from walls.detailing.meshes import LEAST_IN_BASE, LEAST_IN_WALL, Mesh, mesh_of
from walls.geometry.polygons import TOUCHING, Point
from walls.geometry.sections import WallSection

GOOD_BOND_HEIGHT = 0.25  # m: a level bar that is higher in the pour has poor bond
SHORTEST_ABOVE_LAP = 0.5  # m: a lower stem has one bar from the slab to its top
OPPOSITE = {"back": "front", "front": "back", "top": "bottom", "bottom": "top"}
OUTWARD = {"back": (1.0, 0.0), "front": (-1.0, 0.0), "top": (0.0, 1.0), "bottom": (0.0, -1.0)}


def cantilever_bars(
    section: WallSection, layers: Iterable[Layer], concrete: Concrete, has_counterforts: bool
) -> Iterator[BarMark]:
    """Yield the bars of the faces that have main `layers`, with their distribution bars.

    With counterforts, the main bars of the stem and of the heel run along the wall.
    """
    shape = _Shape(section)
    least_areas = {
        "stem": LEAST_IN_WALL * shape.stem_thickness,
        "toe": LEAST_IN_BASE * shape.mean_slab_thickness,
        "heel": LEAST_IN_BASE * shape.mean_slab_thickness,
        "key": LEAST_IN_WALL * (section.key[1][0] - section.key[0][0] if section.key else 0.0),
    }
    meshes = {}
    for main in layers:
        spans = has_counterforts and main.member in ("stem", "heel")
        meshes[main.member, main.face] = mesh_of(main, least_areas[main.member], spans)
    cage = _Cage(shape, concrete, meshes)
    for face in ("back", "front"):
        yield from cage.stem(face)
    for face in ("top", "bottom"):
        yield from cage.slab_in_section(face)
        yield from cage.slab_along_wall(face)
    for face in ("back", "front"):
        yield from cage.key(face)


@dataclass(frozen=True)
class _Shape:
    """The faces of a cantilever wall, and the lines that lie at some depth inside them."""

    section: WallSection

    @property
    def width(self) -> float:
        return self.section.heel[0]

    @property
    def slab_top(self) -> float:
        return self.section.front[2][1]

    @property
    def top(self) -> float:
        return self.section.front[3][1]

    @property
    def stem_thickness(self) -> float:
        return self.joint_x("heel") - self.joint_x("toe")

    @property
    def greatest_slab_thickness(self) -> float:
        return self.slab_top - self.section.heel[1]

    @property
    def mean_slab_thickness(self) -> float:
        return self.slab_top - self.section.heel[1] / 2

    def joint_x(self, member: str) -> float:
        """Return where the toe or the heel meets the stem."""
        return (self.section.front if member == "toe" else self.section.back)[2][0]

    def has(self, member: str) -> bool:
        """Return whether the wall has a toe, or a heel."""
        free_end = 0.0 if member == "toe" else self.width
        return abs(self.joint_x(member) - free_end) > TOUCHING

    def in_stem(self, face: str, depth: float, y: float) -> Point:
        """Return the point at a level that lies `depth` inside a face of the stem."""
        (x0, y0), (x1, y1) = (self.section.back if face == "back" else self.section.front)[2:]
        batter = (x1 - x0) / (y1 - y0)
        return x0 + batter * (y - y0) - OUTWARD[face][0] * depth * hypot(1, batter), y

    def in_slab(self, face: str, depth: float, x: float) -> Point:
        """Return the point at x that lies `depth` inside a face of the slab."""
        if face == "top":
            return x, self.slab_top - depth
        rise = self.section.heel[1] / self.width
        return x, rise * x + depth * hypot(1, rise)


@dataclass(frozen=True)
class _Cage:
    """Lays out the bars of each face."""

    shape: _Shape
    concrete: Concrete
    meshes: dict[tuple[str, str], Mesh]

    @property
    def a(self) -> float:
        return self.concrete.axis_distance

    def stem(self, face: str) -> Iterator[BarMark]:
        """Yield a face's starters, the bars that lap with them, and those along the wall."""
        mesh = self.meshes.get(("stem", face))
        if mesh is None:
            return
        shape, layer, outward = self.shape, mesh.in_section, OUTWARD[face]
        depth, along_depth = mesh.depths(self.a)
        joint = shape.in_stem(face, depth, shape.slab_top)
        top = shape.in_stem(face, depth, shape.top - self.a)
        far_top = shape.in_stem(OPPOSITE[face], depth, shape.top - self.a)
        lap = lap_length(self.concrete, layer.diameter, is_good=True)
        anchorage = anchorage_length(self.concrete, layer.diameter, is_good=True)
        in_slab = self._route_into_slab(face, depth, joint, layer)
        # The foot passes under the whole stem, if the slab has room for that.
        foot = min(
            max(shape.stem_thickness, LEAST_DIAMETERS * layer.diameter * MM),
            dist(*in_slab[:2]) - routes.CM,
        )
        to_foot_end = dist(joint, in_slab[0]) + foot

        if dist(joint, top) < lap + SHORTEST_ABOVE_LAP:
            far_joint = shape.in_stem(OPPOSITE[face], depth, shape.slab_top)
            body = _straightened([top, joint, *in_slab])
            height = dist(top, joint)
            hooks = [top, far_top, far_joint]
            yield _anchored_bar(
                layer, hooks, body, (height, height), anchorage, height + to_foot_end
            )
        else:
            lap_top = routes.towards(joint, top, lap)
            route = routes.in_whole_centimetres(_straightened([lap_top, joint, *in_slab]))
            end, provided = routes.anchored_end(
                route, lap, anchorage, layer.diameter, lap + to_foot_end
            )
            yield replace(
                BarMark.of(layer, routes.portion(route, 0.0, end), outward),
                is_starter=True,
                anchorage=provided,
                anchorage_needed=anchorage,
                lap=lap,
            )
            upper = BarMark.of(layer, routes.in_whole_centimetres([joint, top, far_top]), outward)
            yield from in_stock_lengths(replace(upper, lap=lap, lap_ends=(joint, lap_top)), lap)

        inset = self._inset(mesh)
        lowest = shape.in_stem(face, along_depth, shape.slab_top + self.a)
        highest = shape.in_stem(face, along_depth, shape.top - inset)
        yield self._along_wall(mesh.along_wall, lowest, highest, is_good=False)

    def _route_into_slab(self, face: str, depth: float, joint: Point, layer: Layer) -> list[Point]:
        """Return a stem bar's way down to the bottom mesh, under the stem, and round the slab."""
        shape, a = self.shape, self.a
        bottom_meshes = [mesh for (_, side), mesh in self.meshes.items() if side == "bottom"]
        foot_depth = max(map(self._inset, bottom_meshes), default=a) + layer.diameter * MM / 2
        foot_depth = min(foot_depth, shape.slab_top / 2)
        x = joint[0]
        for _ in range(20):  # where the line of the face meets that of a tilted base
            x, _y = shape.in_stem(face, depth, shape.in_slab("bottom", foot_depth, x)[1])
        if not a <= x <= shape.width - a:
            x = joint[0]  # a battered bar would leave a slab that has no toe or no heel
        end_x, other_end_x = (a, shape.width - a) if face == "back" else (shape.width - a, a)
        top_depth = a + routes.CM  # cutting the first leg to whole centimetres lifts the others
        return [
            shape.in_slab("bottom", foot_depth, x),
            shape.in_slab("bottom", foot_depth, end_x),
            shape.in_slab("top", top_depth, end_x),
            shape.in_slab("top", top_depth, other_end_x),
        ]

    def slab_in_section(self, face: str) -> Iterator[BarMark]:
        """Yield a face's bars across the base: one bar if toe and heel have the same, or two."""
        meshes = self._slab_meshes(face)
        layers = [mesh.in_section for mesh in meshes.values()]
        if not layers:
            return
        is_good = self._has_good_bond(face)
        lap = lap_length(self.concrete, min(layer.diameter for layer in layers), is_good)
        if len(layers) == 2 and _are_alike(*layers):
            bars = [self._slab_bar(meshes["toe"], ("toe", "heel"), lap)]
        else:
            bars = [self._slab_bar(mesh, (member,), lap) for member, mesh in meshes.items()]
        if len(bars) == 2:
            bars = _with_overlap(bars[0], bars[1], lap)
        for bar in bars:
            yield from in_stock_lengths(bar, lap_length(self.concrete, bar.diameter, is_good))

    def _slab_bar(self, mesh: Mesh, members: tuple[str, ...], lap: float) -> BarMark:
        """Return the bar that starts at the free end of the first of the `members`."""
        shape, a, layer = self.shape, self.a, mesh.in_section
        face, depth = layer.face, mesh.depths(a)[0]
        near_x, far_x = (a, shape.width - a) if members[0] == "toe" else (shape.width - a, a)
        near, far = (shape.in_slab(face, depth, x) for x in (near_x, far_x))
        near_hook, far_hook = (shape.in_slab(OPPOSITE[face], a, x) for x in (near_x, far_x))
        across = dist(near, far)
        first, last = (
            max(0.0, across * (shape.joint_x(member) - near_x) / (far_x - near_x))
            for member in (members[0], members[-1])
        )
        if len(members) == 2 or not (shape.has("toe") and shape.has("heel")):
            least_end = sum(routes.leg_lengths(routes.in_whole_centimetres([near, far, far_hook])))
        else:
            reach = max(shape.stem_thickness, (shape.stem_thickness + lap) / 2 + routes.CM)
            least_end = min(last + reach * across / abs(far_x - near_x), across - routes.CM)
        anchorage = anchorage_length(self.concrete, layer.diameter, self._has_good_bond(face))
        hooks, body = [near, near_hook, far_hook], [near, far, far_hook, near_hook]
        bar = _anchored_bar(layer, hooks, body, (first, last), anchorage, least_end)
        return replace(bar, members=members)

    def slab_along_wall(self, face: str) -> Iterator[BarMark]:
        """Yield a face's bars along the base. Those of the toe run on under the stem."""
        shape, meshes = self.shape, self._slab_meshes(face)
        layers = [mesh.along_wall for mesh in meshes.values()]
        is_one_layer = len(layers) == 2 and _are_alike(*layers)
        for member, mesh in meshes.items():
            inset = max(map(self._inset, meshes.values()))
            start, end = inset, shape.width - inset
            if member == "heel" and is_one_layer:
                return
            if not is_one_layer and shape.has("toe") and shape.has("heel"):
                boundary = min(shape.joint_x("heel"), end)
                if member == "heel":
                    start = boundary
                else:
                    end = max(start, boundary - 1 / mesh.along_wall.per_metre)
            depth = max(other.depths(self.a)[1] for other in meshes.values())
            if not is_one_layer:
                depth = mesh.depths(self.a)[1]
            first, last = shape.in_slab(face, depth, start), shape.in_slab(face, depth, end)
            bars = self._along_wall(mesh.along_wall, first, last, self._has_good_bond(face))
            yield replace(bars, members=tuple(meshes)) if is_one_layer else bars

    def key(self, face: str) -> Iterator[BarMark]:
        """Yield a face's bars, from the tip of the key up into the slab, and those along it."""
        mesh = self.meshes.get(("key", face))
        if mesh is None:
            return
        shape, a, layer = self.shape, self.a, mesh.in_section
        (front_x, tip), (back_x, _) = shape.section.key[:2]
        x, far_x = (front_x + a, back_x - a) if face == "front" else (back_x - a, front_x + a)
        corner, joint = (x, tip + a), shape.in_slab("bottom", 0.0, x)
        top_meshes = [mesh for (_, side), mesh in self.meshes.items() if side == "top"]
        top_depth = max(map(self._inset, top_meshes), default=a) + layer.diameter * MM / 2
        top_depth = min(top_depth, shape.slab_top / 2)
        end_x = a if x > shape.width / 2 else shape.width - a
        body = [corner, shape.in_slab("top", top_depth, x), shape.in_slab("top", top_depth, end_x)]
        hooks = [corner, (far_x, tip + a), shape.in_slab("top", top_depth, far_x)]
        place = max(0.0, joint[1] - corner[1])
        anchorage = anchorage_length(self.concrete, layer.diameter, self._has_good_bond("top"))
        yield _anchored_bar(layer, hooks, body, (place, place), anchorage, place)

        inner_x = x - OUTWARD[face][0] * (mesh.depths(a)[1] - a)
        lowest = tip + self._inset(mesh)
        ends = (inner_x, lowest), (inner_x, max(lowest, joint[1] - a))
        yield self._along_wall(mesh.along_wall, *ends, is_good=False)

    def _slab_meshes(self, face: str) -> dict[str, Mesh]:
        members = [member for member in ("toe", "heel") if (member, face) in self.meshes]
        return {member: self.meshes[member, face] for member in members}

    def _has_good_bond(self, slab_face: str) -> bool:
        return slab_face == "bottom" or self.shape.greatest_slab_thickness <= GOOD_BOND_HEIGHT

    def _inset(self, mesh: Mesh) -> float:
        """Return the depth from a face to the inner side of its mesh."""
        inner = mesh.along_wall if mesh.in_section.role == "main" else mesh.in_section
        return max(mesh.depths(self.a)) + inner.diameter * MM / 2

    def _along_wall(self, layer: Layer, first: Point, last: Point, is_good: bool) -> BarMark:
        lap = lap_length(self.concrete, layer.diameter, is_good)
        return along_the_wall(layer, (first, last), OUTWARD[layer.face], lap)


def _anchored_bar(
    layer: Layer,
    hooks: Sequence[Point],
    body: Sequence[Point],
    sections: tuple[float, float],
    anchorage: float,
    least_end: float,
) -> BarMark:
    """Return a bar that is anchored before the first of two sections and after the second.

    `hooks` and `body` are the two ways from its corner at the member's free end. It takes at least
    the first leg of `hooks`. The `sections` and `least_end` are places along `body`.
    """
    before, after = routes.in_whole_centimetres(hooks), routes.in_whole_centimetres(body)
    route = (*reversed(before), *after[1:])
    corner, total = routes.corner_places(before)[-1], routes.corner_places(route)[-1]
    first_hook = sum(routes.leg_lengths(before)[:1])
    start, anchorage_before = routes.anchored_end(
        route[::-1],
        total - corner - sections[0],
        anchorage,
        layer.diameter,
        total - corner + first_hook,
    )
    end, anchorage_after = routes.anchored_end(
        route, corner + sections[1], anchorage, layer.diameter, corner + least_end
    )
    bar = BarMark.of(layer, routes.portion(route, total - start, end), OUTWARD[layer.face])
    return replace(
        bar, anchorage=min(anchorage_before, anchorage_after), anchorage_needed=anchorage
    )


def _with_overlap(toe_bar: BarMark, heel_bar: BarMark, lap: float) -> list[BarMark]:
    """Return the two bars of a face with their lap, if they overlap by as much as a lap needs."""
    start = min(heel_bar.points, key=lambda point: point[0])
    end = max(toe_bar.points, key=lambda point: point[0])
    overlap = dist(start, end)
    if end[0] < start[0] or overlap < lap:
        return [toe_bar, heel_bar]
    return [replace(toe_bar, lap=overlap), replace(heel_bar, lap=overlap, lap_ends=(start, end))]


def _are_alike(first: Layer, second: Layer) -> bool:
    return first._replace(member=second.member) == second


def _straightened(route: Sequence[Point]) -> list[Point]:
    """Return a route without its second point, if that lies on a straight line."""
    first, second, third = route[:3]
    if dist(first, second) + dist(second, third) - dist(first, third) < TOUCHING:
        return [first, *route[2:]]
    return list(route)
