"""Time the dynamic solver beside OpenSeesPy: one mesh, one record and one core, in CPU time.

    pip install --group bench
    python -m tests.benchmarks.dynamic [SECONDS [ELEMENT_SIZE]]

The wall is 4 m by 2 m, on 6 m of soil over rock, under the strongest part of L'Aquila AQG east.
Only the shaking is timed. The fill has c = 10 kPa in both programs, since OpenSees does not
converge with less. OpenSees has SSPquad elements, implicit ASDimplex contacts and KrylovNewton.
It steps at the record's interval. It is stopped after 20 s, or at a step that does not converge,
which is not counted. Our solver is timed on the same samples. The soil of OpenSees is
DruckerPrager beside our Mohr-Coulomb, and PressureDependMultiYield with twelve surfaces beside
our twelve springs. Its wheel needs BLAS and LAPACK on the library path.
"""

import os
import platform
import sys
import time
from importlib.metadata import version

import numpy as np
import openseespy.opensees as ops

import records
from tests.reference import REFERENCE
from tests.walls.dynamic.problems import on_soil, plain_wall
from walls.dynamic.response import shake
from walls.dynamic.storage import GRAVITY
from walls.dynamic.wall_model import wall_model
from walls.model import Backfill, BackfillLayer

RECORD = "data/records/esm/laquila2009/IT.AQG..HNE.D.IT-2009-0009.ACC.MP.ASC"
MOST_SECONDS = 20  # of CPU time, after which OpenSees is stopped


def strongest(seconds):
    (record,) = records.read(REFERENCE / RECORD)
    kh, count = record.acceleration / GRAVITY, round(seconds / record.dt)
    start = np.convolve(kh**2, np.ones(count), "valid").argmax()
    return kh[start : start + count] * np.minimum(np.arange(count) * record.dt / 0.1, 1), record.dt


def add_material(tag, built, element):
    soils = built.model.soils
    shear, phi = soils.shear_modulus[element], np.radians(soils.phi[element])
    bulk = soils.bulk_modulus[element] - shear / 3
    c_cos_phi = soils.cohesion[element] * np.cos(phi)
    if built.ground.soil == "hysteretic":
        backbone = (0.0, shear, bulk, soils.phi[element], 0.1, 80.0, 0.0)
        no_dilation = (soils.phi[element], *[0.0] * 6)
        critical_state = (0.6, 0.9, 0.02, 0.7, 101.0)  # its defaults, which come before c
        options = (*backbone, *no_dilation, 12, *critical_state, soils.cohesion[element])
        ops.nDMaterial("PressureDependMultiYield", tag, 2, *options)
    else:  # the cone that matches Mohr-Coulomb in plane strain, with no dilation
        cone = (2**0.5 * c_cos_phi, 2**0.5 * np.sin(phi) / 3)
        ops.nDMaterial("DruckerPrager", tag, bulk, shear, *cone, *[0.0] * 6, 1.0, 0.0)


def build_peer(built):
    """Give OpenSees our nodes, elements, masses and contacts. Return the wall's node."""
    model, points = built.model, built.mesh.points
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 2, "-ndf", 2)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, point in enumerate(points.tolist()):
        ops.node(node + 1, *point, "-mass", model.mass[node], model.mass[node])
        ops.load(node + 1, *model.static_loads[node])
    for node in built.mesh.base.tolist():
        ops.fix(node + 1, 0, 1)
    new_tags = iter(range(len(points) + 1, 10**7))

    twins, elements = {}, model.elements
    for number, (nodes, corners) in enumerate(zip(elements.nodes, elements.corners, strict=True)):
        tags = (nodes + 1).tolist()
        for corner in np.flatnonzero(np.abs(points[nodes] - corners).max(axis=1) > 1e-9):
            if tags[corner] not in twins:  # the outer side of a free-field column
                twins[tags[corner]] = twin = next(new_tags)
                ops.node(twin, *corners[corner])
                if nodes[corner] in built.mesh.base:
                    ops.fix(twin, 0, 1)
                    ops.equalDOF(tags[corner], twin, 1)
                else:
                    ops.equalDOF(tags[corner], twin, 1, 2)
            tags[corner] = twins[tags[corner]]
        add_material(number + 1, built, number)
        thickness = elements.thickness[number]
        ops.element("SSPquad", number + 1, *tags, number + 1, "PlaneStrain", thickness)

    # The wall is a fan of very stiff beams, from its centroid to each of its contacts.
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    wall, body = next(new_tags), built.body
    ops.node(wall, *body.centroid, "-mass", body.mass, body.mass, body.inertia)
    ops.load(wall, 0.0, -body.weight, 0.0)
    for contact in model.contacts:
        node, other = int(contact["node"]), int(contact["other"]) + 1
        if contact["pivot"] == model.pivot:
            other = next(new_tags)
            ops.node(other, *points[node])
            ops.element("elasticBeamColumn", next(new_tags), wall, other, 1.0, 1e9, 1.0, 1)
        law = (contact["stiffness"], contact["stiffness"], contact["friction"])
        normal = ("-orient", contact["normal_x"], contact["normal_y"], 0.0)
        ops.element("zeroLengthContactASDimplex", next(new_tags), other, node + 1, *law, *normal)

    ops.model("basic", "-ndm", 2, "-ndf", 2)
    for node in built.mesh.base.tolist():
        rock = next(new_tags)
        ops.node(rock, *points[node])
        ops.fix(rock, 1, 1)
        ops.uniaxialMaterial("Viscous", rock, model.dashpots[node], 1.0)
        ops.element("zeroLength", rock, rock, node + 1, "-mat", rock, "-dir", 1)
    return wall


def choose_solver():
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-6, 50)
    ops.algorithm("KrylovNewton")


def run_peer(built, kh, dt):
    wall = build_peer(built)
    base = (built.mesh.base + 1).tolist()
    for node in base:
        ops.fix(node, 1, 0)
    choose_solver()
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    assert ops.analyze(10) == 0
    ops.loadConst("-time", 0.0)
    for node in base:
        ops.remove("sp", node, 1)
    ops.wipeAnalysis()
    if built.ground.soil == "hysteretic":
        for tag in range(1, len(built.model.elements) + 1):
            ops.updateMaterialStage("-material", tag, "-stage", 1)
    ops.timeSeries("Path", 2, "-dt", dt, "-values", 0.0, *kh, 0.0, "-factor", GRAVITY)
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    choose_solver()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")

    def top():
        arm = built.wall.section.top[1] - built.body.centroid[1]
        below = ops.nodeDisp(base[len(base) // 2], 1)
        return below - ops.nodeDisp(wall, 1) + arm * ops.nodeDisp(wall, 3)

    before, start, spent, tops = top(), time.process_time(), 0.0, []
    while len(tops) < len(kh) and spent < MOST_SECONDS and ops.analyze(1, dt) == 0:
        spent = time.process_time() - start
        tops.append(top() - before)
    return spent, tops


def main(seconds=0.6, size=0.25, soils=("mohr-coulomb", "hysteretic")):
    kh, dt = strongest(seconds)
    wall = plain_wall(backfill=Backfill((BackfillLayer(18, 33, 22, cohesion=10),)))
    print(f"{platform.platform()}, OpenSeesPy {version('openseespy')}, {seconds:g} s of record")
    for soil in soils:
        built = wall_model(wall, on_soil(size, extent=40.0, soil=soil))
        at_rest = built.under_gravity()
        theirs, tops = run_peer(built, kh, dt)
        start = time.process_time()
        top = shake(built, at_rest, kh[: len(tops)], dt).histories["top"][-1]
        ours = time.process_time() - start
        print(f"{soil}, {len(built.model.elements)} elements, {len(tops)} of {len(kh)} samples")
        print(f"  ours      {ours:7.2f} s, top {1000 * top:.1f} mm")
        print(f"  OpenSees  {theirs:7.2f} s, top {1000 * tops[-1]:.1f} mm")
        print(f"  ratio     {theirs / ours:7.0f}", flush=True)


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
