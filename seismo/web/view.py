"""What every tab draws with: the findings, the language, and figures that appear when ready."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from matplotlib.figure import Figure
from nicegui import background_tasks, ui

from seismo.language import in_language, translated, with_decimal_mark
from seismo.messages import joined, phrase
from seismo.report import words
from seismo.web import pictures, widgets
from seismo.web.findings import Findings, in_thread


async def image_source(make_figure: Callable[[], Figure], language: str, form: str = "svg") -> str:
    """Draw a figure in a language, off the event loop, and return it as the source of an `img`."""
    return await in_thread(partial(pictures.encoded, make_figure, language, form), language)


@dataclass(frozen=True)
class View:
    """One version of the case, as it is shown in one language."""

    findings: Findings
    language: str

    def say(self, text: str) -> str:
        """Return a study's message translated, and without the working folder's path."""
        with in_language(self.language):
            return translated(self.findings.bench.folder.without_path(text))

    def number(self, value: float | None, digits: int = 2) -> str:
        """Return a number with fixed decimals, or a dash for None."""
        return self._with_decimal_mark(words.fixed(value, digits))

    def cm(self, metres: float | None) -> str:
        """Return a displacement in centimetres."""
        return self._with_decimal_mark(words.cm(metres))

    def percent(self, margin: float) -> str:
        """Return a margin in percent."""
        return self._with_decimal_mark(words.percent(margin))

    def _with_decimal_mark(self, number: str) -> str:
        with in_language(self.language):
            return with_decimal_mark(str(number))

    def warnings(self, warnings: Iterable[str]) -> None:
        """List warnings, if there are any."""
        texts = [self.say(warning).replace("`", "") for warning in warnings]
        widgets.notes(phrase("Warnings"), texts, "warned")

    def provisos(self, provisos: Iterable[str]) -> None:
        """List what a pass rests on, if anything."""
        widgets.notes(phrase("Provisos"), [self.say(proviso) for proviso in provisos], "warned")

    def not_checked(self, names: Iterable[str]) -> None:
        """Name what the verdict says nothing of, if anything."""
        listed = joined(names)
        if listed:
            widgets.label(phrase("Not checked: {names}.", names=listed), "remark")

    def picture(self, name: str, make_figure: Callable[[], Figure], form: str = "svg") -> None:
        """Add a figure. It is drawn off the event loop, and only once for each language."""
        place = widgets.box("picture")
        cache, key = self.findings.pictures, (name, self.language)

        def show() -> None:
            with place.clear():
                description = self.say(phrase("Figure of the results"))
                ui.element("img").props.update(src=cache[key], alt=description)

        async def draw() -> None:
            try:
                cache[key] = await image_source(make_figure, self.language, form)
            except Exception as error:
                faults = self.findings.faults_of(error)
                if not place.is_deleted:
                    with place.clear():
                        widgets.label(faults[0], "fault")
            else:
                if not place.is_deleted:
                    show()

        if key in cache:
            show()
            return
        with place:
            ui.spinner(size="2em").classes("waiting")
        background_tasks.create(draw())
