"""A sheet as DXF: the model in metres, and a layout that prints it to scale."""

import io
from typing import Any

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts.layout import Modelspace

from seismo.language import with_decimal_mark
from seismo.report.site_drawing.sheet import (
    LAYERS,
    TEXT_HEIGHT,
    TICK,
    Circle,
    Dimension,
    Entity,
    Polyline,
    Sheet,
    Text,
)

APPLICATION = "SEISMO"  # the name of the dimension style, and of the data that gives a bar's mark
INTEGER = 1070  # the group code of that mark
METRES = 6  # $INSUNITS
_ALIGNMENTS = {
    "left": TextEntityAlignment.MIDDLE_LEFT,
    "center": TextEntityAlignment.MIDDLE_CENTER,
    "right": TextEntityAlignment.MIDDLE_RIGHT,
}


def written(sheet: Sheet) -> bytes:
    """Return the content of the file, in the format of AutoCAD 2010."""
    document = ezdxf.new("R2010", units=METRES)  # type: ignore[attr-defined]
    _define_styles(document, sheet.mm)
    model = document.modelspace()
    for entity in sheet.entities:
        _add(model, entity, sheet.mm)

    left, bottom, right, top = sheet.edges
    middle = (left + right) / 2, (bottom + top) / 2
    model.reset_extents((left, bottom, 0), (right, top, 0))
    document.set_modelspace_vport(top - bottom, middle)
    width, height = sheet.size
    name = f"{sheet.paper} 1-{sheet.scale}"
    document.layouts.rename("Layout1", name)
    paper = document.paperspace(name)
    paper.page_setup(size=(width, height), margins=(0, 0, 0, 0), units="mm")
    paper.add_viewport((width / 2, height / 2), (width, height), middle, top - bottom)

    text = io.StringIO()
    document.write(text)
    return document.encode(text.getvalue())


def _define_styles(document: Drawing, mm: float) -> None:
    document.appids.add(APPLICATION)
    document.header["$LWDISPLAY"] = 1
    document.header["$PSLTSCALE"] = 0  # the dashes are already enlarged by the scale
    document.linetypes.add("DASHED", [4.5 * mm, 3 * mm, -1.5 * mm])
    for name, pen in LAYERS.items():
        linetype = "DASHED" if pen.is_dashed else "Continuous"
        weight = round(100 * pen.weight)
        document.layers.add(name, color=pen.cad_colour, linetype=linetype, lineweight=weight)
    document.styles.add("PLAIN", font="arial.ttf")
    document.styles.add("BOLD", font="arialbd.ttf")
    dimension_style = {
        "dimtxsty": "PLAIN",
        "dimtxt": TEXT_HEIGHT * mm,
        "dimtsz": 0.7 * TICK * mm,
        "dimasz": TICK * mm,
        "dimexo": mm,
        "dimexe": mm,
        "dimgap": mm / 2,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtmove": 2,  # a number that is moved leaves its line where it is
        "dimlfac": 100,  # metres are shown as centimetres
        "dimdec": 1,
        "dimzin": 8,  # with no trailing zero
        "dimdsep": ord(with_decimal_mark("0.0")[1]),
    }
    document.dimstyles.add(APPLICATION, dxfattribs=dimension_style)


def _add(model: Modelspace, entity: Entity, mm: float) -> None:
    on_layer: dict[str, Any] = {"layer": entity.layer}
    match entity:
        case Polyline():
            line = model.add_lwpolyline(entity.points, close=entity.is_closed, dxfattribs=on_layer)
            if entity.mark:
                line.set_xdata(APPLICATION, [(INTEGER, entity.mark)])
        case Circle():
            circle = model.add_circle(entity.centre, entity.radius, dxfattribs=on_layer)
            if entity.mark:
                circle.set_xdata(APPLICATION, [(INTEGER, entity.mark)])
                fill = model.add_hatch(color=256, dxfattribs=on_layer)  # the layer's colour
                fill.paths.add_edge_path().add_arc(entity.centre, entity.radius)
        case Text():
            on_layer["style"] = "BOLD" if entity.is_bold else "PLAIN"
            text = model.add_text(
                entity.text, height=entity.height, rotation=entity.angle, dxfattribs=on_layer
            )
            text.set_placement(entity.at, align=_ALIGNMENTS[entity.align])
        case Dimension():
            number = entity.number(mm)
            dimension = model.add_aligned_dim(
                entity.start,
                entity.end,
                entity.offset,
                text=f"{entity.prefix}<>",
                dimstyle=APPLICATION,
                dxfattribs=on_layer,
            )
            dimension.dimension.dxf.text_rotation = number.angle
            dimension.set_location(number.at, leader=False, relative=False)
            dimension.render()
