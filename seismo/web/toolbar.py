"""The top of the page, and every file that is uploaded or downloaded."""

from __future__ import annotations

import asyncio
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Protocol

from nicegui import Client, ui
from nicegui.events import MultiUploadEventArguments

from records.limits import MB
from seismo.errors import InputError
from seismo.language import LANGUAGES
from seismo.messages import Message, joined, phrase
from seismo.report.document import rendered
from seismo.web.bench import Bench, case_in_zip
from seismo.web.findings import Findings, in_thread
from seismo.web.guard import LARGEST_UPLOAD
from seismo.web.new_cases import new_cases
from seismo.web.pictures import MATPLOTLIB
from seismo.web.results import Results
from seismo.web.widgets import box, button, in_tab_language, label, picker

REPORT_FORMATS = {".docx": "Word (.docx)", ".pdf": "PDF", ".html": "HTML"}
MOST_FILES_IN_UPLOAD = 500


class ToolbarOwner(Protocol):
    """What the toolbar needs of the page that it is on."""

    bench: Bench
    client: Client
    findings: Findings
    folder_lock: asyncio.Lock
    language: str
    results: Results

    def set_language(self, language: str) -> None: ...
    def open(self, bench: Bench) -> None: ...
    def notify(self, text: str, *, is_error: bool = False) -> None: ...
    def show_error(self, error: Exception) -> None: ...
    def edited(self) -> None: ...
    def edited_outside_form(self) -> None: ...
    def is_current(self, findings: Findings) -> bool: ...


class Toolbar:
    """The menus and the uploads. The uploads outlive each `build`, so that none is cut short."""

    def __init__(self, page: ToolbarOwner) -> None:
        self.page = page
        for kind in ("case", "records", "grid"):
            upload = ui.upload(
                multiple=kind == "records",
                max_total_size=LARGEST_UPLOAD,
                max_files=MOST_FILES_IN_UPLOAD,
                auto_upload=True,
                on_multi_upload=partial(self._receive_upload, kind),
                on_rejected=self._refuse_upload,
            )
            upload.classes(f"away upload-{kind}").on("failed", self._refuse_upload, args=[])
            upload.on("finish", upload.reset, args=[])
        with ui.dialog() as self.dialog:
            self.question = ui.card()

    def build(self) -> None:
        """Draw the toolbar in the page's language."""
        page = self.page
        with box("toolbar"):
            label("seismo-walls", "brand")
            self.case_name = label(page.bench.name, "case-name")
            with button(phrase("New"), None, "note_add"), ui.menu():
                for title, file in new_cases():
                    open_it = partial(self._open, file.name, file.read_bytes())
                    ui.menu_item(in_tab_language(title), open_it)
            picker(phrase("Open"), "case", "folder_open")
            with button(phrase("Save"), None, "save"), ui.menu():
                with_files = in_tab_language(phrase("The case with its files (.zip)"))
                ui.menu_item(with_files, self._save_zip)
                ui.menu_item(in_tab_language(phrase("The case alone (.toml)")), self._save_text)
            self.report_button = button(phrase("Report"), None, "description")
            with self.report_button, ui.menu():
                for suffix, name in REPORT_FORMATS.items():
                    ui.menu_item(name, partial(self._download_report, suffix))
            languages = ui.toggle({code: code.upper() for code in LANGUAGES}, value=page.language)
            languages.props("dense unelevated")
            languages.on_value_change(lambda event: page.set_language(event.value))

    def update(self) -> None:
        """Show whether there are edits to save, and whether there are results to report."""
        has_edits = self.page.bench.has_unsaved_edits
        self.case_name.classes(replace="case-name unsaved" if has_edits else "case-name")
        self.report_button.set_enabled(bool(self.page.findings.reported))

    def _refuse_upload(self) -> None:
        refusal = Message(
            "upload_over_the_limits",
            "some files were not uploaded. Upload at most {files} files and {size} MB at a time",
            files=MOST_FILES_IN_UPLOAD,
            size=LARGEST_UPLOAD // MB,
        )
        self.page.notify(refusal, is_error=True)

    async def _receive_upload(self, kind: str, event: MultiUploadEventArguments) -> None:
        files = sorted([(file.name, await file.read()) for file in event.files])
        name, data = files[0]
        is_case = len(files) == 1 and (name.lower().endswith(".toml") or bool(case_in_zip(data)))
        if kind == "case" or is_case:
            await self._open(name, data)
        else:
            async with self.page.folder_lock:
                await self._add_files(kind, files)

    async def _add_files(self, kind: str, files: Sequence[tuple[str, bytes]]) -> None:
        """Keep uploaded records or a grid in the working folder, and name them in the case."""
        page, bench = self.page, self.page.bench
        earlier_uploads = set(bench.folder.uploaded)

        def add_to_folder() -> list[str]:
            return [bench.folder.add(name, data, under=kind) for name, data in files]

        try:
            names = await in_thread(add_to_folder)
        except InputError as error:
            page.show_error(error)
            page.edited()  # some of them may have replaced older files
            return
        if bench is not page.bench:
            return
        if kind == "records":
            replaced = bench.use_records(names)
        else:
            replaced = []
            bench.draft.set(("site", "grid"), names[0])
        replaced += sorted(earlier_uploads.intersection(names))
        if replaced:
            page.notify(phrase("The upload takes the place of: {names}", names=joined(replaced)))
        page.edited_outside_form()
        if kind == "records":
            page.results.tabs.value = "records"

    async def _open(self, name: str, data: bytes) -> None:
        page = self.page
        if page.bench.has_unsaved_edits and not await self._may_discard_edits():
            return
        try:
            page.open(await in_thread(partial(page.bench.opened, name, data)))
        except Exception as error:
            page.show_error(error)

    async def _may_discard_edits(self) -> bool:
        with self.question.clear():
            label(phrase("This case has edits that are not saved."))
            with box("actions"):
                button(phrase("Keep working on it"), partial(self.dialog.submit, False))
                button(phrase("Discard them"), partial(self.dialog.submit, True))
        return bool(await self.dialog)

    def _save_text(self) -> None:
        page, bench = self.page, self.page.bench
        page.client.download(bench.draft.text.encode(), bench.name, "application/toml")
        if bench.folder.uploaded:
            page.notify(phrase("The .toml file lacks the uploaded files. The zip holds them."))
        bench.saved_text = bench.draft.text
        self.update()

    async def _save_zip(self) -> None:
        page = self.page
        async with page.folder_lock:  # after the files that the case names have been copied in
            bench, text = page.bench, page.bench.draft.text
            data = await in_thread(partial(bench.folder.packed, bench.name, text))
        page.client.download(data, Path(bench.name).stem + ".zip", "application/zip")
        bench.saved_text = text
        self.update()

    async def _download_report(self, suffix: str) -> None:
        page, findings, language = self.page, self.page.findings, self.page.language

        def report_content() -> bytes:
            with MATPLOTLIB:
                return rendered(findings.reported, suffix, language)

        self.report_button.props("loading")
        try:
            data = await in_thread(report_content, language)
        except Exception as error:
            page.show_error(error)
            return
        finally:
            self.report_button.props(remove="loading")
        if page.is_current(findings):
            page.client.download(data, Path(findings.bench.name).stem + suffix)
        else:
            refusal = Message(
                "case_changed_during_report",
                "the case changed while the report was being written. Ask for the report again",
            )
            page.notify(refusal, is_error=True)
