"""The right of the page: the verdict over the tabs. It shows one `Findings`, and no older one."""

import time
from collections.abc import Callable
from functools import partial
from typing import Protocol

from nicegui import ui

from records.limits import MB
from seismo.action.provisos import subjects_of
from seismo.report.language import Language
from seismo.web import checks, studies
from seismo.web.findings import STUDIES, Findings
from seismo.web.guard import LARGEST_UPLOAD
from seismo.web.view import View
from seismo.web.widgets import box, button, picker

TABS = {
    "checks": "Checks",
    "details": "In detail",
    "records": "Accelerograms",
    "displacement": "Displacement",
    "calibrate": "Calibration",
    "compare": "Comparison",
    "size": "Sizing",
    "text": "Case file",
}
PURPOSES = {
    "calibrate": "The site's own kh and r, from the records and the allowable displacement.",
    "compare": "This wall under five codes, and the least wall that each of them allows.",
    "size": "The least wall that passes, by the code's checks and by displacement.",
}


class Actions(Protocol):
    """What the tabs ask of the page."""

    @property
    def adopt(self) -> studies.Adopt: ...
    def run(self, study: str) -> None: ...
    def drop_record(self, name: str) -> None: ...
    def retype(self, text: str) -> bool: ...


class Results:
    """`where` names the place of a fault in the form."""

    def __init__(
        self, actions: Actions, language: Language, where: Callable[[str], str], tab: str
    ) -> None:
        self.actions, self.language, self.where = actions, language, where
        self._drawn: object = None
        self._unapplied: tuple[str, str] | None = None  # the case's text, and what was made of it
        self.banner = box("verdict").props("role=status")
        with ui.tabs().props("dense no-caps align=left outside-arrows") as self.tabs:
            for name, label in TABS.items():
                ui.tab(name, language.fill(label))
        self.tabs.value = self.tab = tab
        self.tabs.on_value_change(lambda: self.show(self.view.found))
        with box("sheet"):
            with box("live") as self.live:
                self.drawing = ui.element("img").classes("drawing stale")
                self.margins = box("margins")
            self.body = box("body")

    def outdate(self, found: Findings) -> None:
        """At once after an edit: what is on show fades, until the new findings replace it."""
        self.view = View(found, self.language)
        for part in (self.drawing, self.margins, self.body):
            part.classes(add="stale")
        self._verdict()

    def draw(self, source: str) -> None:
        """The live drawing of the findings on show."""
        self.drawing.props.update(src=source, alt=self.language.fill("The section, to scale"))
        self.drawing.classes(remove="stale")

    def show(self, found: Findings) -> None:
        """As far as they go."""
        view = self.view = View(found, self.language)
        tab = self.tab = str(self.tabs.value)
        self._verdict()
        self.live.classes(replace="live" + " away" * (tab != "checks"))
        if found.faults:
            self.drawing.classes(add="stale")
        with self.margins.clear().classes(remove="stale"):
            if found.checks and not found.faults and tab == "checks":
                checks.margins(view)
        # A later stage must not wipe what is being typed, nor draw the same figures again.
        own = {"text": None, "records": found.loaded is None}.get(tab, object())
        if self._drawn != (drawn := (found, tab, own, tuple(found.faults))):
            self._drawn = drawn
            with self.body.clear():
                self._body(view, tab)
        self.body.classes(remove="stale")

    def _verdict(self) -> None:
        view, t = self.view, self.language.fill
        if faults := view.found.faults:
            state, word = "faulty", t("No result")
            lines = [
                ": ".join(filter(None, (self.where(one), view.say(one)))) for one in faults[:3]
            ]
        elif result := view.found.verdict:
            one = result.governing
            state, word = ("passed", t("Passes")) if result.passed else ("failed", t("Fails"))
            lines = [
                t("Governing check: {}, margin {}", view.say(one.label), view.percent(one.margin))
            ]
            if result.passed and result.provisos:
                state, word = "qualified", t("Passes with provisos")
                subjects = ", ".join(map(view.say, subjects_of(result.conditions)))
                lines.append(t("It rests on: {}", subjects))
        else:
            state, word, lines = "pending", t("Computing…"), []
            if view.found.checks:
                lines = [t("The verdict waits for kc and the displacement")]
        with self.banner.clear().classes(replace=f"verdict {state}"):
            ui.label(word).classes("word")
            with box("lines"):
                for line in lines:
                    ui.label(line)
            if state == "pending":
                ui.spinner()
            elif not faults and view.found.result and (count := len(view.found.result.warnings)):
                ui.label(t("Warnings: {}", count)).classes("count")

    def _body(self, view: View, tab: str) -> None:
        found = view.found
        if tab == "text":
            self._text(view)
        elif tab == "records":
            self._files(view)
            checks.motions(view)
        elif tab in STUDIES:
            self._study(view, tab)
        elif found.faults:
            ui.label(view.t("Correct the case to see its results.")).classes("remark")
        elif tab == "checks":
            checks.summary(view)
        elif found.result is None:
            ui.spinner(size="2em").classes("waiting")
        else:
            (checks.details if tab == "details" else checks.displacement)(view, found.result)

    def _files(self, view: View) -> None:
        with box("drop"):
            ui.label(
                view.t("Drop accelerograms or their zips here, up to {} MB", LARGEST_UPLOAD // MB)
            )
            picker(view.t("Choose files"), "records", "upload")
        with box("actions"):
            for name in view.found.bench.files:
                with box("file"):
                    ui.label(name)
                    remove = partial(self.actions.drop_record, name)
                    button(view.t("Remove"), remove, "close", bare=True)

    def _study(self, view: View, name: str) -> None:
        found, t = view.found, view.t
        result = found.studies.get(name)
        if result is not None and not isinstance(result, list):
            studies.show(view, result, self.actions.adopt)
            return
        ui.label(t(PURPOSES[name])).classes("remark")
        if result is not None:
            for fault in result:
                place = self.where(fault)
                ui.label(f"{place}: " * bool(place) + view.say(fault)).classes("fault")
        elif found.is_slope and name != "calibrate":
            ui.label(t("This study is for walls.")).classes("heading")
        elif name in found.started:
            ui.linear_progress(show_value=False).props("indeterminate rounded")
            clock = ui.label().classes("remark")

            def tick() -> None:
                clock.text = t("Running for {} s", round(time.monotonic() - found.started[name]))

            ui.timer(1, tick)
        else:
            start = ui.button(t("Run the study"), on_click=partial(self.actions.run, name))
            start.props("unelevated no-caps").set_enabled(found.loaded is not None)

    def _text(self, view: View) -> None:
        note = view.t("The whole case, with every key. Edits here count once they are applied.")
        ui.label(note).classes("remark")
        source = view.found.text
        typed_on, typed = self._unapplied or (source, source)
        stale = ui.label(
            view.t("The case has changed since you typed this: Apply would undo that.")
        )
        stale.classes("fault").set_visibility(typed_on != source != typed)
        text = ui.textarea(value=typed).classes("source")
        text.props("outlined spellcheck=false rows=24")
        text.props["aria-label"] = view.t("Case file")

        def keep() -> None:
            self._unapplied = None if text.value == source else (typed_on, text.value or "")

        def apply() -> None:
            if self.actions.retype(text.value or ""):
                self._unapplied = None

        def discard() -> None:
            nonlocal typed_on
            typed_on = text.value = source
            stale.set_visibility(False)

        text.on_value_change(keep)
        with ui.row():
            ui.button(view.t("Apply"), on_click=apply).props("unelevated no-caps")
            ui.button(view.t("Discard the edits"), on_click=discard).props("flat no-caps")
