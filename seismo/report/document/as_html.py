"""One HTML file that needs no other."""

from base64 import b64encode
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from seismo.report.document.model import Document


def written(document: Document) -> bytes:
    """Return the content of the HTML file. Every text is escaped."""
    jinja = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    jinja.filters["base64"] = lambda data: b64encode(data).decode()
    template = jinja.from_string(Path(__file__).with_name("report.html").read_text("utf-8"))
    return template.render(document=document).encode()
