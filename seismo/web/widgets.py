"""The page's small parts.

Each takes messages, and shows them in its browser tab's language. No text is read as markup.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from nicegui import ui
from nicegui.elements.mixins.text_element import TextElement

from seismo.language import current_language, in_language, translated


class Cell(NamedTuple):
    """A table's cell with CSS classes of its own."""

    text: str
    classes: str


Row = Sequence[str | Cell]


def set_tab_language(language: str) -> None:
    """Set the language of the browser tab that is being drawn."""
    ui.context.client.storage["language"] = language


def tab_language() -> str:
    """Return the language of the browser tab that is being drawn, or whose event is handled.

    NiceGUI runs each event in a new task, which `in_language` does not reach. So the language is
    kept with the tab. A thread has no tab: give it the language, and use `in_language` there.
    """
    return str(ui.context.client.storage.get("language") or current_language())


def in_tab_language(text: str) -> str:
    """Return a message in the tab's language. A plain string stays as it is."""
    with in_language(tab_language()):
        return translated(text)


def box(classes: str) -> ui.element:
    """Add a plain container."""
    return ui.element().classes(classes)


def label(text: str, classes: str = "") -> ui.label:
    """Add a line of text."""
    return ui.label(in_tab_language(text)).classes(classes)


def button(
    label: str, action: Callable[[], object] | None, icon: str | None = None, *, bare: bool = False
) -> ui.button:
    """Add a button. A `bare` one shows only its icon, and keeps its label for screen readers."""
    text = in_tab_language(label)
    control = ui.button("" if bare else text, on_click=action, icon=icon)
    control.props("flat no-caps dense")
    control.props["aria-label"] = text
    if bare:
        control.props("round size=sm color=grey-7")
    return control


def picker(label: str, upload: str, icon: str) -> ui.button:
    """Add a button that opens the browser's file chooser, for one of the page's uploads."""
    click = f"() => document.querySelector('.upload-{upload} input').click()"
    return button(label, None, icon).on("click", js_handler=click)


def table(header: Sequence[str], rows: Iterable[Row]) -> None:
    """Add a table whose first column is aligned to the left, and the others to the right."""
    with box("scroll"), ui.element("table").classes("figures"):
        _table_row("th", header)
        for row in rows:
            _table_row("td", row)


def _table_row(tag: str, cells: Row) -> None:
    with ui.element("tr"):
        for cell in cells:
            text, classes = cell if isinstance(cell, Cell) else (cell, "")
            TextElement(tag=tag, text=in_tab_language(text)).classes(classes)


def notes(title: str, texts: Sequence[str], classes: str = "") -> None:
    """Add a list under a heading, unless the list is empty."""
    if not texts:
        return
    with box(f"notes {classes}"):
        label(title, "heading")
        with ui.element("ul"):
            for text in texts:
                TextElement(tag="li", text=in_tab_language(text))
