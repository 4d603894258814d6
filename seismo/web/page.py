"""One browser tab: its case, and the stages by which each edit reaches the screen."""

import asyncio
import time
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from nicegui import background_tasks, ui

from seismo.errors import InputError
from seismo.web import pictures
from seismo.web.bench import Bench
from seismo.web.draft import Key
from seismo.web.findings import Findings, in_thread
from seismo.web.form import Form
from seismo.web.results import Results
from seismo.web.toolbar import Toolbar
from seismo.web.view import image_source
from seismo.web.widgets import box, in_tab_language, set_tab_language

PAUSE_BEFORE_MARGINS = 0.05  # s with no edit
PAUSE_BEFORE_DRAWING = 0.01  # s for the margins to be sent, before drawing takes the interpreter
PAUSE_BEFORE_RESULT = 0.4  # s with no edit
HERE = Path(__file__).parent


class Page:
    """The page of one browser tab. `findings` holds all that is known of its present case."""

    def __init__(self, bench: Bench, language: str) -> None:
        self.bench, self.language, self.client = bench, language, ui.context.client
        self.form = Form(bench.draft, self.edited)
        self.findings = Findings(bench, bench.draft.text)
        self.folder_lock = asyncio.Lock()
        """Held while the working folder is read or changed."""
        self._result_lock, self._study_lock = asyncio.Lock(), asyncio.Lock()
        ui.colors(primary="#24527a")
        ui.add_css((HERE / "page.css").read_text("utf-8"))
        ui.add_body_html(f"<script>{(HERE / 'page.js').read_text('utf-8')}</script>")
        self.client.on_delete(lambda: self.bench.folder.discard())
        self.root = box("workbench")
        self.toolbar = Toolbar(self)
        self._build("checks")
        self.edited()

    def _build(self, tab: str) -> None:
        self.root.props["lang"] = self.language
        with self.root.clear():
            set_tab_language(self.language)
            self.toolbar.build()
            self.form.build(box("form"), self.language)
            with box("results"):
                self.results = Results(self, self.language, self._place_of, tab)

    def _place_of(self, fault: str) -> str:
        return self.form.label_of(fault)

    def set_language(self, language: str) -> None:
        """Change the language, and keep the work."""
        self.language = language
        self._build(self.results.tab)
        self._show(self.findings)
        background_tasks.create(self._draw(self.findings))

    def open(self, bench: Bench) -> None:
        """Replace the case with another."""
        previous, self.bench = self.bench, bench
        self.form = Form(bench.draft, self.edited)
        self._build("checks")
        self.edited()
        previous.folder.discard()

    def notify(self, text: str, *, is_error: bool = False) -> None:
        """Show a note at the foot of the page."""
        if self.client.is_deleted:
            return
        with self.root:
            ui.notify(
                in_tab_language(text),
                color="negative" if is_error else "blue-grey-8",
                multi_line=True,
                timeout=9000,
                actions=[{"label": "OK", "color": "white"}],
            )

    def show_error(self, error: Exception) -> None:
        """Say why something was not done."""
        for fault in self.findings.faults_of(error):
            self.notify(fault, is_error=True)

    def edited(self) -> None:
        """Discard the findings, as the case has changed, and start on new ones."""
        self.findings = Findings(self.bench, self.bench.draft.text)
        self.results.mark_stale(self.findings)
        self.toolbar.update()
        background_tasks.create(self._refresh(self.findings))

    def edited_outside_form(self) -> None:
        """Draw the form again, and then act as after any edit."""
        self.form.build(self.form.place, self.language)
        self.edited()

    def adopt(self, keys: Mapping[Key, object]) -> None:
        """Write a study's answer into the case."""
        for key, value in keys.items():
            self.bench.draft.set(key, value)
        self.edited_outside_form()
        self.results.tabs.value = "checks"

    def drop_record(self, name: str) -> None:
        """Remove one of `records.files`."""
        self.bench.drop_record(name)
        self.edited_outside_form()

    def replace_text(self, text: str) -> bool:
        """Replace the whole case. Return False if the text is refused."""
        try:
            self.bench.draft = self.bench.draft_of(text)
        except InputError as error:
            self.show_error(error)
            return False
        place = self.form.place
        self.form = Form(self.bench.draft, self.edited)
        self.form.build(place, self.language)
        self.edited()
        return True

    def start_study(self, study: str) -> None:
        """Start one of the longer studies, unless it has been started."""
        findings = self.findings
        if findings.loaded and study not in findings.start_times:
            findings.start_times[study] = time.monotonic()
            self._show(findings)
            work = partial(findings.run_study, study)
            background_tasks.create(self._run_stage(findings, self._study_lock, work, study))

    def is_current(self, findings: Findings) -> bool:
        """Return whether the findings are still those of the case on the screen."""
        return findings is self.findings and not self.client.is_deleted

    async def _refresh(self, findings: Findings) -> None:
        await asyncio.sleep(PAUSE_BEFORE_MARGINS)
        await self._run_stage(findings, self.folder_lock, findings.find_margins)
        if findings.faults or not self.is_current(findings):
            return
        await asyncio.sleep(PAUSE_BEFORE_DRAWING)
        await self._draw(findings)
        await asyncio.sleep(PAUSE_BEFORE_RESULT)
        await self._run_stage(findings, self._result_lock, findings.find_result)
        if findings.is_slope:
            await self._draw(findings)

    async def _run_stage(
        self,
        findings: Findings,
        lock: asyncio.Lock,
        work: Callable[[], None],
        only_for_tab: str | None = None,
    ) -> None:
        """Run work when its turn comes, and show it. It is dropped if the case has changed."""
        async with lock:
            if self.is_current(findings):
                await in_thread(work)
        if self.is_current(findings) and only_for_tab in (None, self.results.tab):
            self._show(findings)

    def _show(self, findings: Findings) -> None:
        with self.root:  # a background task belongs to no tab, and so has no language of its own
            self.results.show(findings)
            self.form.show_faults(findings.faults)
            self.form.show_defaults(findings.verdict.defaults if findings.verdict else {})
            self.toolbar.update()

    async def _draw(self, findings: Findings) -> None:
        if not findings.checks or findings.faults or not self.is_current(findings):
            return
        language = self.language
        try:
            source = await image_source(partial(pictures.drawing, findings), language)
        except Exception as error:
            self.show_error(error)
            return
        if self.is_current(findings) and language == self.language:
            self.results.show_drawing(source)
