"""PDF, through Typst. The document reaches it as data, so no text is ever read as markup."""

import json
import shutil
from dataclasses import asdict
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib
import typst

from seismo.report.document.model import Document


def written(document: Document) -> bytes:
    """Return the content of the PDF file.

    It uses only the fonts of Typst and of Matplotlib, so that it looks the same on any computer.
    """
    data = asdict(document)
    with TemporaryDirectory() as name:
        folder = Path(name)
        for number, block in enumerate(data["blocks"]):
            if block["kind"] == "picture":
                (folder / f"{number}.png").write_bytes(block["png"])
                block["png"] = f"{number}.png"
        (folder / "report.json").write_text(json.dumps(data), "utf-8")
        source = str(shutil.copy(Path(__file__).with_name("report.typ"), folder))
        fonts = str(Path(matplotlib.get_data_path(), "fonts", "ttf"))
        return bytes(typst.compile(source, font_paths=[fonts], ignore_system_fonts=True))
