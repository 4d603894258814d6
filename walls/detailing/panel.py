"""The bars of an embedded wall: a cage with the same bars from top to foot."""

from collections.abc import Iterable, Iterator

from walls.concrete.bars import MM
from walls.concrete.materials import Concrete
from walls.detailing import routes
from walls.detailing.bond import lap_length
from walls.detailing.marks import BarMark, Layer, along_the_wall, in_stock_lengths
from walls.detailing.meshes import LEAST_IN_WALL, mesh_of


def panel_bars(
    thickness: float, foot: float, top: float, layers: Iterable[Layer], concrete: Concrete
) -> Iterator[BarMark]:
    """Yield the bars of a wall whose front is at x = 0, between two levels (m).

    The bond is taken as poor throughout, since the concrete may be cast under slurry.
    """
    a = concrete.axis_distance
    for main in layers:
        mesh = mesh_of(main, LEAST_IN_WALL * thickness)
        face_x, side = (thickness, 1.0) if main.face == "back" else (0.0, -1.0)
        x, inner_x = (face_x - side * depth for depth in mesh.depths(a))
        far_x = thickness - x
        hook = routes.in_whole_centimetres([(x, top - a), (far_x, top - a)])[1:]
        body = routes.in_whole_centimetres([(x, top - a), (x, foot + a), (far_x, foot + a)])
        vertical = BarMark.of(main, (*hook, *body), (side, 0.0))
        yield from in_stock_lengths(vertical, lap_length(concrete, main.diameter, is_good=False))

        inset = a + (main.diameter + mesh.along_wall.diameter) * MM
        ends = (inner_x, foot + inset), (inner_x, top - inset)
        lap = lap_length(concrete, mesh.along_wall.diameter, is_good=False)
        yield along_the_wall(mesh.along_wall, ends, (side, 0.0), lap)
