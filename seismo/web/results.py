"""The right of the page: the verdict above the tabs. It shows only the latest `Findings`."""

import time
from collections.abc import Callable
from functools import partial
from typing import NamedTuple, Protocol

from nicegui import ui

from records.limits import MB
from seismo.action.provisos import subjects_of
from seismo.messages import joined, phrase, prefixed
from seismo.web import checks, studies
from seismo.web.findings import STUDIES, Findings
from seismo.web.guard import LARGEST_UPLOAD
from seismo.web.view import View
from seismo.web.widgets import box, button, in_tab_language, label, picker

MOST_FAULTS_IN_BANNER = 3
TABS = {
    "checks": phrase("Checks"),
    "details": phrase("In detail"),
    "records": phrase("Accelerograms"),
    "displacement": phrase("Displacement"),
    "calibrate": phrase("Calibration"),
    "compare": phrase("Comparison"),
    "size": phrase("Sizing"),
    "text": phrase("Case file"),
}
PURPOSES = {
    "calibrate": phrase(
        "The site's own kh and r, from the records and the allowable displacement."
    ),
    "compare": phrase("This wall under each design code, and the minimum wall that each allows."),
    "size": phrase("The minimum wall that passes, by the code's checks and by displacement."),
}


class Actions(Protocol):
    """What the tabs ask of the page."""

    @property
    def adopt(self) -> studies.Adopt: ...
    def start_study(self, study: str) -> None: ...
    def drop_record(self, name: str) -> None: ...
    def replace_text(self, text: str) -> bool: ...


class _Banner(NamedTuple):
    css_class: str
    word: str
    lines: list[str]


class _UnappliedEdit(NamedTuple):
    """What was typed in the tab "Case file", and the case's text at that time."""

    original: str
    typed: str


class Results:
    """The verdict and the tabs. `place_of` gives the place of a fault in the form, in words."""

    def __init__(
        self, actions: Actions, language: str, place_of: Callable[[str], str], tab: str
    ) -> None:
        self.actions, self.language, self.place_of = actions, language, place_of
        self._body_state: object = None
        self._unapplied: _UnappliedEdit | None = None
        self.banner = box("verdict").props("role=status")
        with ui.tabs().props("dense no-caps align=left outside-arrows") as self.tabs:
            for name, title in TABS.items():
                ui.tab(name, in_tab_language(title))
        self.tabs.value = self.tab = tab
        self.tabs.on_value_change(lambda: self.show(self.view.findings))
        with box("sheet"):
            with box("live") as self.live:
                self.drawing = ui.element("img").classes("drawing stale")
                self.margins = box("margins")
            self.body = box("body")

    def mark_stale(self, findings: Findings) -> None:
        """Fade what is shown, straight after an edit, until the new findings replace it."""
        self.view = View(findings, self.language)
        for part in (self.drawing, self.margins, self.body):
            part.classes(add="stale")
        self._show_banner()

    def show_drawing(self, source: str) -> None:
        """Show the live drawing of the present findings."""
        self.drawing.props.update(src=source, alt=self.view.say(phrase("The section, to scale")))
        self.drawing.classes(remove="stale")

    def show(self, findings: Findings) -> None:
        """Show as much of the findings as is known so far."""
        view = self.view = View(findings, self.language)
        tab = self.tab = str(self.tabs.value)
        self._show_banner()
        self.live.classes(replace="live" if tab == "checks" else "live away")
        if findings.faults:
            self.drawing.classes(add="stale")
        with self.margins.clear().classes(remove="stale"):
            if findings.checks and not findings.faults and tab == "checks":
                checks.margins(view)
        # A later stage must not wipe what is being typed, nor draw the same records again.
        state = (findings, tab, tuple(findings.faults), tab == "records" and not findings.loaded)
        if tab not in ("text", "records") or state != self._body_state:
            self._body_state = state
            with self.body.clear():
                self._show_tab(view, tab)
        self.body.classes(remove="stale")

    def _with_place(self, fault: str) -> str:
        place = self.place_of(fault)
        return prefixed(place, fault) if place else fault

    def _banner(self) -> _Banner:
        findings = self.view.findings
        result = findings.verdict
        if findings.faults:
            lines = [self._with_place(fault) for fault in findings.faults[:MOST_FAULTS_IN_BANNER]]
            return _Banner("faulty", phrase("No result"), lines)
        if result is None:
            waiting = phrase("The verdict waits for kc and the displacement")
            return _Banner("pending", phrase("Computing…"), [waiting] if findings.checks else [])
        governing = phrase(
            "Governing check: {check}, margin {margin}",
            check=result.governing.label,
            margin=self.view.percent(result.governing.margin),
        )
        if not result.passed:
            return _Banner("failed", phrase("Fails"), [governing])
        if not result.provisos:
            return _Banner("passed", phrase("Passes"), [governing])
        rests_on = phrase(
            "It rests on: {subjects}", subjects=joined(subjects_of(result.conditions))
        )
        return _Banner("qualified", phrase("Passes with provisos"), [governing, rests_on])

    def _show_banner(self) -> None:
        banner, findings = self._banner(), self.view.findings
        with self.banner.clear().classes(replace=f"verdict {banner.css_class}"):
            label(banner.word, "word")
            with box("lines"):
                for line in banner.lines:
                    label(line)
            if banner.css_class == "pending":
                ui.spinner()
            elif not findings.faults and findings.result and findings.result.warnings:
                label(phrase("Warnings: {number}", number=len(findings.result.warnings)), "count")

    def _show_tab(self, view: View, tab: str) -> None:
        findings = view.findings
        if tab == "text":
            self._show_case_text(findings.text)
        elif tab == "records":
            self._show_record_files(findings)
            checks.motions(view)
        elif tab in STUDIES:
            self._show_study(view, tab)
        elif findings.faults:
            label(phrase("Correct the case to see its results."), "remark")
        elif tab == "checks":
            checks.summary(view)
        elif findings.result is None:
            ui.spinner(size="2em").classes("waiting")
        elif tab == "details":
            checks.details(view, findings.result)
        else:
            checks.displacements(view, findings.result)

    def _show_record_files(self, findings: Findings) -> None:
        with box("drop"):
            size = LARGEST_UPLOAD // MB
            label(phrase("Drop accelerograms or their zips here, up to {size} MB", size=size))
            picker(phrase("Choose files"), "records", "upload")
        with box("actions"):
            for name in findings.bench.files:
                with box("file"):
                    label(name)
                    remove = partial(self.actions.drop_record, name)
                    button(phrase("Remove"), remove, "close", bare=True)

    def _show_study(self, view: View, name: str) -> None:
        findings = view.findings
        if name in findings.studies:
            studies.show(view, findings.studies[name], self.actions.adopt)
            return
        label(PURPOSES[name], "remark")
        if name in findings.study_faults:
            for fault in findings.study_faults[name]:
                label(self._with_place(fault), "fault")
        elif findings.is_slope and name != "calibrate":
            label(phrase("This study is for walls."), "heading")
        elif name in findings.start_times:
            ui.linear_progress(show_value=False).props("indeterminate rounded")
            clock = label("", "remark")

            def tick() -> None:
                seconds = round(time.monotonic() - findings.start_times[name])
                clock.text = view.say(phrase("Running for {seconds} s", seconds=seconds))

            ui.timer(1, tick)
        else:
            start = ui.button(
                in_tab_language(phrase("Run the study")),
                on_click=partial(self.actions.start_study, name),
            )
            start.props("unelevated no-caps").set_enabled(findings.loaded is not None)

    def _show_case_text(self, current: str) -> None:
        note = phrase("The whole case, with every key. Edits here count once they are applied.")
        label(note, "remark")
        original, typed = self._unapplied or _UnappliedEdit(current, current)
        conflict = label(
            phrase("The case has changed since you typed this: Apply would undo that."), "fault"
        )
        conflict.set_visibility(current not in (original, typed))
        editor = ui.textarea(value=typed).classes("source")
        editor.props("outlined spellcheck=false rows=24")
        editor.props["aria-label"] = in_tab_language(TABS["text"])

        def remember() -> None:
            if editor.value == current:
                self._unapplied = None
            else:
                self._unapplied = _UnappliedEdit(original, editor.value or "")

        def apply() -> None:
            if self.actions.replace_text(editor.value or ""):
                self._unapplied = None

        def discard() -> None:
            nonlocal original
            original = editor.value = current
            conflict.set_visibility(False)

        editor.on_value_change(remember)
        with ui.row():
            ui.button(in_tab_language(phrase("Apply")), on_click=apply).props("unelevated no-caps")
            discard_text = in_tab_language(phrase("Discard the edits"))
            ui.button(discard_text, on_click=discard).props("flat no-caps")
