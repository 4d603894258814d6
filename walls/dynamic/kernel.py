"""The time steps, compiled: central differences with a lumped mass.

Motion is measured from a frame that moves with the record. So the earthquake is a body force
kh W, and a base on dashpots is driven by the outcrop motion.
"""

from math import sqrt
from typing import Any, cast

from numba import njit

from walls.compiling import Function, compiled
from walls.dynamic.storage import BLOCK_SIZE

# The loops allocate nothing. They may fuse products, which keeps the meaning of NaN.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "_nrt": False,
    "fastmath": {"contract"},
    "no_cfunc_wrapper": True,
}
_TINY = 1e-60  # keeps 0 / 0 out of the scaling of a stress


def _part(function: Function) -> Function:
    """Compile a part of the step. Python cannot call it, which shortens compiling."""
    options: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}
    return cast(Function, njit(**options)(function))


@_part
def _gather_moves(block: Any, scratch: Any, nodes: Any, dt: float) -> None:
    for corner in range(4):
        for e in range(BLOCK_SIZE):
            node = nodes[block.node[corner, e]]
            scratch.move_x[corner, e] = node.velocity_x * dt
            scratch.move_y[corner, e] = node.velocity_y * dt


@_part
def _update_mean_stress(block: Any, scratch: Any, viscosity: float) -> None:
    """Update each element's one mean stress s', and its strength R = c cos phi + s' sin phi."""
    for e in range(BLOCK_SIZE):
        swelling = 0.0
        for corner in range(4):
            swelling += block.mean_gradient_x[corner, e] * scratch.move_x[corner, e]
            swelling += block.mean_gradient_y[corner, e] * scratch.move_y[corner, e]
        change = -block.bulk_modulus[e] * swelling
        water_change = -block.water_modulus[e] * swelling
        mean_stress = block.mean_stress[e] + change
        pore_pressure = block.pore_pressure[e] + water_change
        least = block.least_mean_stress[e]
        pressure = max(mean_stress + viscosity * change, least)
        pressure += max(pore_pressure + viscosity * water_change, block.least_pore_pressure[e])
        block.work[e] -= 0.5 * (pressure + block.pressure[e]) * swelling * block.volume[e]
        block.mean_stress[e] = mean_stress
        block.pore_pressure[e] = pore_pressure
        block.pressure[e] = pressure
        scratch.strength[e] = block.c_cos_phi[e] + max(mean_stress, least) * block.sin_phi[e]


@_part
def _start_deviator(block: Any, scratch: Any, viscosity: float) -> None:
    """Find the step's deviatoric strain at each Gauss point, and its viscous stress."""
    for e in range(BLOCK_SIZE):
        mean_axial = mean_shear = hourglass_x = hourglass_y = 0.0
        for corner in range(4):
            move_x, move_y = scratch.move_x[corner, e], scratch.move_y[corner, e]
            along_x, along_y = block.mean_gradient_x[corner, e], block.mean_gradient_y[corner, e]
            mean_axial += along_x * move_x - along_y * move_y
            mean_shear += along_y * move_x + along_x * move_y
            hourglass_x += block.hourglass[corner, e] * move_x
            hourglass_y += block.hourglass[corner, e] * move_y
        for point in range(4):
            along_x = block.hourglass_gradient_x[point, e]
            along_y = block.hourglass_gradient_y[point, e]
            axial = mean_axial + along_x * hourglass_x - along_y * hourglass_y
            shear = mean_shear + along_y * hourglass_x + along_x * hourglass_y
            scratch.axial_strain[point, e] = axial
            scratch.shear_strain[point, e] = shear
            scratch.axial[point, e] = viscosity * block.shear_modulus[e] * axial
            scratch.shear[point, e] = viscosity * block.shear_modulus[e] * shear


@_part
def _add_spring(block: Any, scratch: Any, spring: int, stiffness: float, strength: float) -> None:
    """Strain one spring of modulus w G, and scale its stress back to the radius y R."""
    axials, shears = block.spring_axial[spring], block.spring_shear[spring]
    for point in range(4):
        for e in range(BLOCK_SIZE):
            modulus = stiffness * block.shear_modulus[e]
            axial = axials[point, e] + modulus * scratch.axial_strain[point, e]
            shear = shears[point, e] + modulus * scratch.shear_strain[point, e]
            radius = strength * scratch.strength[e]
            scale = min(1.0, radius / sqrt(axial * axial + shear * shear + _TINY))
            axials[point, e] = axial * scale
            shears[point, e] = shear * scale
            scratch.axial[point, e] += axial * scale
            scratch.shear[point, e] += shear * scale


@_part
def _finish_deviator(block: Any, scratch: Any) -> None:
    """Cap the total deviator at R, so that viscosity adds no strength."""
    for point in range(4):
        for e in range(BLOCK_SIZE):
            axial, shear = scratch.axial[point, e], scratch.shear[point, e]
            scale = min(1.0, scratch.strength[e] / sqrt(axial * axial + shear * shear + _TINY))
            axial, shear = axial * scale, shear * scale
            work = (axial + block.axial[point, e]) * scratch.axial_strain[point, e]
            work += (shear + block.shear[point, e]) * scratch.shear_strain[point, e]
            block.work[e] += 0.5 * work * block.point_volume[point, e]
            block.axial[point, e] = axial
            block.shear[point, e] = shear


@_part
def _corner_forces(block: Any, scratch: Any) -> None:
    """Integrate the stresses over each element, into the forces on its corners."""
    for e in range(BLOCK_SIZE):
        sum_axial = sum_shear = hourglass_x = hourglass_y = 0.0
        for point in range(4):
            axial = block.axial[point, e] * block.point_volume[point, e]
            shear = block.shear[point, e] * block.point_volume[point, e]
            along_x = block.hourglass_gradient_x[point, e]
            along_y = block.hourglass_gradient_y[point, e]
            sum_axial += axial
            sum_shear += shear
            hourglass_x += along_x * axial + along_y * shear
            hourglass_y += along_x * shear - along_y * axial
        pressure = block.pressure[e] * block.volume[e]
        for corner in range(4):
            along_x, along_y = block.mean_gradient_x[corner, e], block.mean_gradient_y[corner, e]
            force_x = along_x * (pressure - sum_axial) - along_y * sum_shear
            force_y = along_y * (pressure + sum_axial) - along_x * sum_shear
            scratch.force_x[corner, e] = force_x - block.hourglass[corner, e] * hourglass_x
            scratch.force_y[corner, e] = force_y - block.hourglass[corner, e] * hourglass_y


@_part
def _add_soil_forces(
    blocks: Any, scratch: Any, nodes: Any, springs: Any, dt: float, viscosity: float
) -> None:
    for number in range(len(blocks)):
        block = blocks[number]
        _gather_moves(block, scratch, nodes, dt)
        _update_mean_stress(block, scratch, viscosity)
        _start_deviator(block, scratch, viscosity)
        for spring in range(len(springs)):
            _add_spring(block, scratch, spring, springs[spring, 0], springs[spring, 1])
        _finish_deviator(block, scratch)
        _corner_forces(block, scratch)
        for corner in range(4):
            for e in range(BLOCK_SIZE):
                node = nodes[block.node[corner, e]]
                node.force_x += scratch.force_x[corner, e]
                node.force_y += scratch.force_y[corner, e]


@_part
def _pore_pressure(blocks: Any, element: int) -> Any:
    """Return an element's excess pore pressure. A drain, -1, has none."""
    if element < 0:
        return 0.0
    block, e = blocks[element // BLOCK_SIZE], element % BLOCK_SIZE
    return max(block.pore_pressure[e], block.least_pore_pressure[e])


@_part
def _add_water(blocks: Any, element: int, volume: float) -> None:
    if element >= 0:
        block, e = blocks[element // BLOCK_SIZE], element % BLOCK_SIZE
        block.pore_pressure[e] += block.water_modulus[e] * volume / block.volume[e]


@_part
def _let_water_flow(blocks: Any, paths: Any, dt: float) -> None:
    """Move water across the edges, by Darcy's law."""
    for path in paths:
        drop = _pore_pressure(blocks, path.first) - _pore_pressure(blocks, path.second)
        path.flow = path.conductance * drop
    for path in paths:
        _add_water(blocks, path.first, -path.flow * dt)
        _add_water(blocks, path.second, path.flow * dt)


@_part
def _add_contact_forces(contacts: Any, blocks: Any, nodes: Any, dt: float, viscosity: float) -> Any:
    """Add the forces of the contacts, which open and slip. Return the work done on them."""
    work = 0.0
    for contact in contacts:
        node, other, pivot = nodes[contact.node], nodes[contact.other], nodes[contact.pivot]
        move_x = (node.velocity_x - other.velocity_x + pivot.velocity_x * contact.arm_y) * dt
        move_y = (node.velocity_y - other.velocity_y - pivot.velocity_x * contact.arm_x) * dt
        opening = move_x * contact.normal_x + move_y * contact.normal_y
        slip = move_y * contact.normal_x - move_x * contact.normal_y
        contact.gap += opening
        normal = limit = 0.0
        if contact.gap <= 0:
            normal = max(-contact.stiffness * (contact.gap + viscosity * opening), 0.0)
            limit = contact.friction * normal + contact.adhesion
        change = -contact.stiffness * slip
        contact.spring_shear = min(max(contact.spring_shear + change, -limit), limit)
        shear = min(max(contact.spring_shear + viscosity * change, -limit), limit)
        # The pore water fills the gap, and presses on both of its sides without friction.
        _add_water(blocks, contact.element, -opening * contact.area)
        normal += _pore_pressure(blocks, contact.element) * contact.area

        work -= 0.5 * ((normal + contact.normal) * opening + (shear + contact.shear) * slip)
        contact.normal, contact.shear = normal, shear
        force_x = normal * contact.normal_x - shear * contact.normal_y
        force_y = normal * contact.normal_y + shear * contact.normal_x
        node.force_x += force_x
        node.force_y += force_y
        other.force_x -= force_x
        other.force_y -= force_y
        pivot.force_x -= contact.arm_x * force_y - contact.arm_y * force_x
        contact.impulse_x -= force_x * dt
        contact.impulse_y -= force_y * dt
    return work


@_part
def _work_of_sides(sides: Any, nodes: Any, dt: float) -> Any:
    """Return the work of the free-field columns on the ground between them."""
    work = 0.0
    for side in sides:
        node = nodes[side.node]
        work -= 0.5 * (node.force_x + side.force_x) * node.velocity_x * dt
        work -= 0.5 * (node.force_y + side.force_y) * node.velocity_y * dt
        side.force_x, side.force_y = node.force_x, node.force_y
    return work


@_part
def _move_nodes(nodes: Any, work: Any, dt: float, kh: float, mean_kh: float) -> None:
    earthquake = base = kinetic = 0.0
    for node in nodes:
        before, before_y = node.velocity_x, node.velocity_y
        node.x += before * dt
        node.y += before_y * dt
        force_x = node.force_x + node.load_x - kh * node.seismic_weight
        node.velocity_x = node.retention * before + node.gain_x * force_x
        node.velocity_y += node.gain_y * (node.force_y + node.load_y)
        node.force_x = node.force_y = 0.0
        earthquake -= node.is_inside * node.seismic_weight * before
        now_x, now_y = (before + node.velocity_x) / 2, (before_y + node.velocity_y) / 2
        base += node.is_inside * node.dashpot * now_x**2
        kinetic += node.is_inside * node.mass * (now_x**2 + now_y**2)
    work.earthquake += earthquake * mean_kh * dt
    work.base += base * dt
    work.kinetic = kinetic / 2


@_part
def _relax_nodes(nodes: Any, dt: float, kh: float, load_factor: float, damping: float) -> None:
    """Move the nodes with local damping: a share of the unbalanced force opposes the motion."""
    for node in nodes:
        node.x += node.velocity_x * dt
        node.y += node.velocity_y * dt
        force_x = node.force_x + load_factor * node.load_x - kh * node.seismic_weight
        force_y = node.force_y + load_factor * node.load_y
        node.unbalanced_x += force_x
        node.unbalanced_y += force_y
        share_x = 1 - damping if force_x * node.velocity_x > 0 else 1 + damping
        share_y = 1 - damping if force_y * node.velocity_y > 0 else 1 + damping
        node.velocity_x += node.gain_x * force_x * share_x
        node.velocity_y += node.gain_y * force_y * share_y
        node.force_x = node.force_y = 0.0


@compiled(**_OPTIONS)
def advance(
    arrays: tuple[Any, ...],
    inner_blocks: int,
    steps: int,
    dt: float,
    viscosity: float,
    local_damping: float,
    kh: tuple[float, float],
    load_factor: tuple[float, float],
) -> None:
    """Take `steps` steps, over which `kh` and `load_factor` go from their first to their second.

    `viscosity` is the damping's factor on the stiffness, over `dt`. The blocks after
    `inner_blocks` hold the free-field columns. `load_factor` acts only with local damping.
    """
    blocks, scratches, nodes, contacts, paths, sides, springs, works = arrays
    scratch, work = scratches[0], works[0]
    kh_step = (kh[1] - kh[0]) / steps
    for step in range(1, steps + 1):
        _let_water_flow(blocks, paths, dt)
        _add_soil_forces(blocks[:inner_blocks], scratch, nodes, springs, dt, viscosity)
        work.sides += _work_of_sides(sides, nodes, dt)
        _add_soil_forces(blocks[inner_blocks:], scratch, nodes, springs, dt, viscosity)
        work.contacts += _add_contact_forces(contacts, blocks, nodes, dt, viscosity)
        kh_now = kh[0] + step * kh_step
        if local_damping > 0:
            factor = load_factor[0] + (load_factor[1] - load_factor[0]) * step / steps
            _relax_nodes(nodes, dt, kh_now, factor, local_damping)
        else:
            _move_nodes(nodes, work, dt, kh_now, kh_now - kh_step / 2)
