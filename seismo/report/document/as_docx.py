"""DOCX, with named styles and real tables, so that it can be edited in Word."""

import io
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt, RGBColor

from seismo.report.document import model

TEXT_WIDTH = 17.0  # cm, between the margins
FIGURE_WIDTH = 16.4  # cm: a word processor pads a picture, so one as wide as the page overruns it
MOST_ROWS_ON_ONE_PAGE = 16  # a longer table may break across pages
_LOCALES = {"en": "en-GB", "it": "it-IT"}
_TONES = {"plain": "Normal", "note": "Note", "pass": "Verdict Pass", "fail": "Verdict Fail"}
# Each style's size, the space after it, and its colour if it is bold.
_STYLES = {
    "Note": (9, 6, None),
    "Formula": (9.5, 3, None),
    "Picture": (10, 0, None),
    "Table Text": (8.5, 0, None),
    "Table Small": (7.5, 0, None),
    "Verdict Pass": (12, 8, "14602B"),
    "Verdict Fail": (12, 8, "9C1020"),
}


def written(document: model.Document) -> bytes:
    """Return the content of the DOCX file: A4, with the program and the page number at the foot."""
    file = docx.Document()
    _set_styles(file, document)
    file.add_paragraph(document.title, "Title")
    file.add_paragraph(document.subtitle, "Subtitle")
    for block in document.blocks:
        match block:
            case model.Heading():
                heading = file.add_heading(block.text, block.level)
                if block.new_page:
                    heading.paragraph_format.page_break_before = True
            case model.Paragraph():
                file.add_paragraph(block.text, _TONES[block.tone])
            case model.Bullets():
                for item in block.items:
                    file.add_paragraph(item, "List Bullet")
            case model.Table():
                _add_table(file, block)
            case model.Picture():
                run = file.add_paragraph(style="Picture").add_run()
                run.add_picture(io.BytesIO(block.png), width=Cm(FIGURE_WIDTH * block.width))
                file.add_paragraph(block.caption, "Caption").alignment = WD_ALIGN_PARAGRAPH.CENTER
            case model.Formulas():
                for *parts, result in block.lines:
                    left_side = "".join(f"{part} = " for part in parts if part)
                    line = file.add_paragraph(left_side, "Formula")
                    line.add_run(result.replace(" ", "\N{NO-BREAK SPACE}"), "Strong")
            case model.Blank():
                _add_blank(file, block)
    content = io.BytesIO()
    file.save(content)
    return content.getvalue()


def _element(tag: str, **values: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{key}"): value for key, value in values.items()})


def _set_styles(file: Any, document: model.Document) -> None:
    page, styles = file.sections[0], file.styles
    page.page_width, page.page_height = Cm(21), Cm(29.7)
    page.left_margin = page.right_margin = page.bottom_margin = Cm(2)
    page.top_margin, page.footer_distance = Cm(1.8), Cm(0.8)
    properties = file.core_properties
    properties.title, properties.author, properties.comments = document.title[:255], "", ""
    normal = styles["Normal"]
    normal.font.name, normal.font.size = "Calibri", Pt(10.5)
    normal.paragraph_format.space_after, normal.paragraph_format.line_spacing = Pt(6), 1.0
    normal.element.get_or_add_rPr().append(_element("lang", val=_LOCALES[document.lang]))
    styles["Title"].font.size, styles["Title"].paragraph_format.space_after = Pt(18), Pt(4)
    styles["Caption"].font.color.rgb = RGBColor.from_string("222222")
    styles["Caption"].paragraph_format.space_before = Pt(6)
    for name, (size, after, colour) in _STYLES.items():
        style = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style, style.font.size = normal, Pt(size)
        style.paragraph_format.space_after = Pt(after)
        if colour:
            style.font.bold, style.font.color.rgb = True, RGBColor.from_string(colour)
    formula, picture = (styles[name].paragraph_format for name in ("Formula", "Picture"))
    formula.left_indent, formula.first_line_indent = Cm(1.2), Cm(-0.8)
    picture.alignment, picture.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
    footer = page.footer.paragraphs[0]
    footer.style = styles["Note"]
    footer.paragraph_format.tab_stops.add_tab_stop(Cm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    footer.add_run(document.footer + "\t")
    footer._p.append(_element("fldSimple", instr="PAGE"))


def _add_table(file: Any, block: model.Table) -> None:
    for line in takewhile(lambda line: line.style.name == "Normal", file.paragraphs[:-3:-1]):
        line.paragraph_format.keep_with_next = True  # the text that leads to it
    file.add_paragraph(block.caption, "Caption").paragraph_format.keep_with_next = True
    table = file.add_table(0, len(block.header), "Table Grid")
    table.autofit = False
    margins = _element("tblCellMar")
    margins.extend(_element(side, w="50", type="dxa") for side in ("left", "right"))
    table._tbl.tblPr.find(qn("w:tblLook")).addprevious(margins)
    for column, width in zip(table.columns, block.widths, strict=True):
        column.width = Cm(TEXT_WIDTH * width)
    style = file.styles["Table Small" if len(block.header) > 8 else "Table Text"].style_id
    header = _add_row(table, block.header, block.align, style, bold=True, keep_with_next=True)
    header._tr.trPr.append(_element("tblHeader"))
    for cell in header.cells:
        cell._tc.get_or_add_tcPr().append(_element("shd", val="clear", fill="E8ECF2"))
    stays_on_one_page = len(block.rows) <= MOST_ROWS_ON_ONE_PAGE
    for index, texts in enumerate(block.rows):
        keep_with_next = stays_on_one_page and index < len(block.rows) - 1
        bold = index in block.strong
        _add_row(table, texts, block.align, style, bold=bold, keep_with_next=keep_with_next)
    file.add_paragraph(style="Table Small")


def _add_row(
    table: Any, texts: Sequence[str], align: str, style: str, *, bold: bool, keep_with_next: bool
) -> Any:
    row = table.add_row()
    row._tr.get_or_add_trPr().append(_element("cantSplit"))
    for cell, text, side in zip(row.cells, texts, align, strict=True):
        line = cell.paragraphs[0]
        line._p.style = style
        if side == "r":
            line.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        if keep_with_next:
            line.paragraph_format.keep_with_next = True
        run = line.add_run(text)
        if bold:
            run.bold = True
    return row


def _add_blank(file: Any, block: model.Blank) -> None:
    file.paragraphs[-1].paragraph_format.keep_with_next = True
    room = file.add_table(1, 1, "Table Grid").rows[0]
    room.height = Cm(6)
    room.cells[0].paragraphs[0].paragraph_format.keep_with_next = True
    line = file.add_paragraph("\t".join(f"{label} {'_' * 26}" for label in block.labels), "Note")
    line.paragraph_format.space_before = Cm(1.2)
    line.paragraph_format.tab_stops.add_tab_stop(Cm(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
