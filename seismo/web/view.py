"""What every tab draws with: the findings, the language, and figures that come when ready."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from matplotlib.figure import Figure
from nicegui import background_tasks, ui

from seismo.messages import is_message
from seismo.report import words
from seismo.report.language import Language
from seismo.web import pictures, widgets
from seismo.web.findings import Findings, aside


@dataclass(frozen=True)
class View:
    """Of one version of the case."""

    found: Findings
    language: Language

    def t(self, template: str, *values: object) -> str:
        """One of the page's own texts."""
        if is_message(template):
            return widgets.in_tab_language(template)
        return self.language.fill(template, *values)

    def say(self, text: str) -> str:
        """A study's text."""
        if is_message(text):
            return self.found.bench.folder.hidden(widgets.in_tab_language(text))
        return self.language.say(self.found.bench.folder.hidden(text))

    def number(self, value: float | None, digits: int = 2) -> str:
        """A dash where there is none."""
        return self.language.decimals(words.fixed(value, digits))

    def cm(self, metres: float | None) -> str:
        """A displacement."""
        return self.language.decimals(words.cm(metres))

    def percent(self, margin: float) -> str:
        """A margin."""
        return self.language.decimals(words.percent(margin))

    def warnings(self, texts: Iterable[str]) -> None:
        """All of them."""
        said = [self.say(text).replace("`", "") for text in texts]
        widgets.notes(self.t("Warnings"), said, "warned")

    def provisos(self, texts: Iterable[str]) -> None:
        """What a pass rests on."""
        widgets.notes(self.t("Provisos"), [self.say(text) for text in texts], "warned")

    def not_checked(self, names: Iterable[str]) -> None:
        """What the verdict says nothing of."""
        if said := ", ".join(map(self.say, names)):
            ui.label(self.t("Left unchecked: {}.", said)).classes("remark")

    def picture(self, name: str, make: Callable[[], Figure], form: str = "svg") -> None:
        """Drawn off the event loop, once for each language."""
        place, key, cache = widgets.box("picture"), (name, self.language.code), self.found.pictures

        def show() -> None:
            with place.clear():
                ui.element("img").props.update(src=cache[key], alt=self.t("Figure of the results"))

        async def draw() -> None:
            try:
                cache[key] = await aside(lambda: pictures.encoded(make, self.language, form))
            except Exception as error:
                faults = self.found.explained(error)
                if not place.is_deleted:
                    with place.clear():
                        ui.label(self.say(faults[0])).classes("fault")
            else:
                if not place.is_deleted:
                    show()

        if key in cache:
            show()
            return
        with place:
            ui.spinner(size="2em").classes("waiting")
        background_tasks.create(draw())
