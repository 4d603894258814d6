"""Keep the Italian catalogue in step with the source: `python -m tests.translations`.

It adds each new text to `seismo.po`, removes those that are gone, compiles `seismo.mo`, and prints
the texts that still need their Italian.
"""

import sys
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

ROOT = Path(__file__).parents[1]
PO = ROOT / "seismo/locale/it/LC_MESSAGES/seismo.po"
MO = PO.with_suffix(".mo")
# For each function, which of its arguments are the code ("c") and the English templates.
KEYWORDS = {"Message": ((1, "c"), 2), "phrase": (1,), "counted": ((1, "c"), 2, 3)}


def source_files():
    packages = ("records", "walls", "seismo")
    return sorted(file for package in packages for file in (ROOT / package).rglob("*.py"))


def texts_in(files):
    """Yield the file, the code and the English of each text that has words to translate."""
    for file in files:
        for _, english, _, code in extract_from_file("python", file, keywords=KEYWORDS):
            if english != "{about}: {original}":
                yield file.relative_to(ROOT).as_posix(), code or None, english


def read_catalogue():
    with PO.open("rb") as file:
        return read_po(file, locale="it")


def updated(old):
    """Return a catalogue of today's texts, with the translations that `old` has for them."""
    new = Catalog(
        locale="it",
        project="seismo-walls",
        version="",
        header_comment="# The Italian of seismo-walls. A model wrote it. No engineer has read it.",
        creation_date=old.creation_date,
        revision_date=old.revision_date,
        last_translator="seismo-walls",
        language_team="it",
        msgid_bugs_address="none",
        fuzzy=False,
    )
    new.mime_headers = [("Plural-Forms", "nplurals=2; plural=(n != 1);")]  # Babel would take three
    for file, code, english in texts_in(source_files()):
        known = old.get(english, context=code)
        italian = known.string if known and known.id == english else None
        new.add(english, italian, locations=[(file, None)], context=code)
    for entry in new:
        entry.flags.discard("python-format")  # Babel takes "5 % of" for a place of a value
    return new


def missing(catalogue):
    """Return the entries that have no Italian."""
    return [
        entry
        for entry in catalogue
        if entry.id and not (all(entry.string) if entry.pluralizable else entry.string)
    ]


def write(catalogue):
    with PO.open("wb") as file:
        write_po(file, catalogue, width=100, include_lineno=False)
    with MO.open("wb") as file:
        write_mo(file, catalogue)


if __name__ == "__main__":
    catalogue = updated(read_catalogue())
    write(catalogue)
    lacking = missing(catalogue)
    for entry in lacking:
        sys.stdout.write(f"{entry.locations[0][0]}: {entry.id}\n")
    sys.stdout.write(f"{len(lacking)} texts in {PO.relative_to(ROOT)} need their Italian.\n")
    sys.exit(bool(lacking))
