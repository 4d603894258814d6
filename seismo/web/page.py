"""One browser tab: its case, and the stages by which each edit reaches the screen."""

import asyncio
import time
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from nicegui import background_tasks, ui

from seismo.errors import InputError
from seismo.report.language import Language
from seismo.web import pictures
from seismo.web.bench import Bench
from seismo.web.draft import Key
from seismo.web.findings import Findings, aside
from seismo.web.form import Form
from seismo.web.results import Results
from seismo.web.toolbar import Toolbar
from seismo.web.widgets import box, set_tab_language

TYPING, PAUSE = 0.05, 0.4  # s with no edit: before the margins, and then before the rest
SENDING = 0.01  # s for the margins to leave, before the drawing takes the interpreter
HERE = Path(__file__).parent


class Page:
    """`now` holds all that is known of the case as it stands."""

    def __init__(self, bench: Bench, language: Language) -> None:
        self.bench, self.language, self.client = bench, language, ui.context.client
        self.form = Form(bench.draft, self.edited)
        self.now = Findings(bench, bench.draft.text)
        self.reading = asyncio.Lock()
        """Held while the working folder is read or changed."""
        self._finishing, self._studying = asyncio.Lock(), asyncio.Lock()
        ui.colors(primary="#24527a")
        ui.add_css((HERE / "page.css").read_text("utf-8"))
        ui.add_body_html(f"<script>{(HERE / 'page.js').read_text('utf-8')}</script>")
        self.client.on_delete(lambda: self.bench.folder.discard())
        self.root = box("workbench")
        self.toolbar = Toolbar(self)
        self._build("checks")
        self.edited()

    def _build(self, tab: str) -> None:
        with self.root:
            set_tab_language(self.language.code)
        self.root.props["lang"] = self.language.code
        with self.root.clear():
            self.toolbar.build()
            self.form.build(box("form"), self.language)
            with box("results"):
                self.results = Results(self, self.language, lambda f: self.form.label_of(f), tab)

    def speak(self, code: str) -> None:
        """Change the language, and keep the work."""
        self.language = Language(code)
        self._build(self.results.tab)
        self._show(self.now)
        background_tasks.create(self._draw(self.now))

    def open(self, bench: Bench) -> None:
        """Another case takes this one's place."""
        old, self.bench = self.bench, bench
        self.form = Form(bench.draft, self.edited)
        self._build("checks")
        self.edited()
        old.folder.discard()

    def tell(self, text: str, *, bad: bool = False) -> None:
        """A note at the foot of the page."""
        if not self.client.is_deleted:
            with self.root:
                colour = "negative" if bad else "blue-grey-8"
                close = [{"label": "OK", "color": "white"}]
                ui.notify(text, color=colour, multi_line=True, timeout=9000, actions=close)

    def refuse(self, error: Exception) -> None:
        """Say why something was not done."""
        for message in self.now.explained(error):
            self.tell(self.language.say(message), bad=True)

    def edited(self) -> None:
        """Whatever was found so far is out of date."""
        self.now = Findings(self.bench, self.bench.draft.text)
        self.results.outdate(self.now)
        self.toolbar.mark()
        background_tasks.create(self._refresh(self.now))

    def reshaped(self) -> None:
        """The draft was edited from outside the form."""
        self.form.build(self.form.place, self.language)
        self.edited()

    def adopt(self, keys: Mapping[Key, object]) -> None:
        """Take a study's answer into the case."""
        for key, value in keys.items():
            self.bench.draft.set(key, value)
        self.reshaped()
        self.results.tabs.value = "checks"

    def drop_record(self, name: str) -> None:
        """Take one of `records.files` out."""
        self.bench.drop_record(name)
        self.reshaped()

    def retype(self, text: str) -> bool:
        """The whole case anew. False if the text is refused."""
        try:
            self.bench.draft = self.bench.drafted(text)
        except InputError as error:
            self.refuse(error)
            return False
        place, self.form = self.form.place, Form(self.bench.draft, self.edited)
        self.form.build(place, self.language)
        self.edited()
        return True

    def run(self, study: str) -> None:
        """Start one of the longer studies."""
        if (found := self.now).loaded and study not in found.started:
            found.started[study] = time.monotonic()
            self._show(found)
            work = partial(found.study, study)
            background_tasks.create(self._stage(found, self._studying, work, study))

    def is_current(self, found: Findings) -> bool:
        """Whether they are still of the case on the screen."""
        return found is self.now and not self.client.is_deleted

    async def _refresh(self, found: Findings) -> None:
        await asyncio.sleep(TYPING)
        await self._stage(found, self.reading, found.first)
        if found.faults or not self.is_current(found):
            return
        await asyncio.sleep(SENDING)
        await self._draw(found)
        await asyncio.sleep(PAUSE)
        await self._stage(found, self._finishing, found.whole)
        if found.is_slope:
            await self._draw(found)

    async def _stage(
        self, found: Findings, lane: asyncio.Lock, work: Callable[[], None], tab: str = ""
    ) -> None:
        """Work that has waited its turn is dropped if the case has moved on."""
        async with lane:
            if self.is_current(found):
                await aside(work)
        if self.is_current(found) and tab in ("", self.results.tab):
            self._show(found)

    def _show(self, found: Findings) -> None:
        self.results.show(found)
        self.form.show_faults(found.faults)
        self.form.show_defaults(found.verdict.defaults if found.verdict else {})
        self.toolbar.mark()

    async def _draw(self, found: Findings) -> None:
        language = self.language
        if found.checks and not found.faults and self.is_current(found):
            try:
                source = await aside(
                    partial(pictures.encoded, partial(pictures.drawing, found), language)
                )
            except Exception as error:
                self.refuse(error)
                return
            if self.is_current(found) and language is self.language:
                self.results.draw(source)
