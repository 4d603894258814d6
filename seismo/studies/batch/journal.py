"""The walls that are done, kept in a file so that an interrupted run goes on from them.

The first line holds a fingerprint of the input and of the version. Each further line is a
signature and a JSON pair:

- `[number, fields]` is a wall, with its texts in English;
- `["message", parts]` gives the code, template and values of a text, before its first use.

A line that is torn, or that comes from another run, has a wrong signature and is never used.
"""

import hashlib
import json
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from numbers import Integral, Real
from pathlib import Path
from typing import Any

from seismo.errors import InputError
from seismo.messages import Message, is_message
from seismo.studies.batch.checker import Outcome, has_internal_error
from seismo.studies.batch.row_texts import RowFields, share_texts, texts_in

MARK = b"seismo batch journal "
_MESSAGE_LINE = "message"


class Journal:
    """The journal of one run. `contents` is everything that the results depend on."""

    def __init__(self, file: Path, contents: Iterable[bytes]) -> None:
        digest = hashlib.sha256()
        for part in contents:
            digest.update(hashlib.sha256(part).digest())
        self.file, self._head = file, MARK + digest.hexdigest().encode()
        self._described_texts: set[str] = set()

    def resume(self, texts: dict[str, str]) -> tuple[dict[int, RowFields], list[str]]:
        """Return the walls that this same run has done, by number, and any warning.

        The walls of another run are dropped. The messages that are read are added to `texts`.
        """
        with self._file_errors():
            data = self.file.read_bytes() if self.file.exists() else b""
            if data[: len(MARK)] != MARK[: len(data)]:
                raise InputError(
                    Message(
                        "batch_file_is_no_journal",
                        "{file} has the journal's name, but it is not a journal. Move it",
                        file=self.file,
                    )
                )
            head, *lines = data.split(b"\n")
            if head != self._head:
                self.file.write_bytes(self._head)
                if not lines:
                    return {}, []
                warning = Message(
                    "batch_journal_outdated",
                    "{file} was for other input or another version: the run started anew",
                    file=self.file,
                )
                return {}, [warning]
        done = {}
        for line in lines:
            signature, _, text = line.partition(b" ")
            if signature != self._signature(text):
                continue
            key, content = json.loads(text)
            if key == _MESSAGE_LINE:
                # A message that cannot be built again stays a plain English text in its rows.
                with suppress(AttributeError, LookupError, TypeError, ValueError):
                    message = _from_json(content)
                    texts.setdefault(message, message)
                    self._described_texts.add(message)
            else:
                share_texts(content, texts)
                done[key] = content
        return done, []

    def add(self, outcomes: Iterable[Outcome]) -> None:
        """Append some walls. One with an internal error is left out, so that it is tried again."""
        pairs: list[tuple[int | str, object]] = []
        for number, fields in outcomes:
            if has_internal_error(fields):
                continue
            for text in texts_in(fields):
                if text not in self._described_texts and is_message(text):
                    self._described_texts.add(str(text))
                    pairs.append((_MESSAGE_LINE, _to_json(text)))
            pairs.append((number, fields))
        lines = (json.dumps(pair).encode() for pair in pairs)
        with self._file_errors(), self.file.open("ab") as file:
            file.write(b"".join(b"\n%s %s" % (self._signature(line), line) for line in lines))

    def _signature(self, line: bytes) -> bytes:
        return hashlib.sha256(self._head + line).hexdigest()[:16].encode()

    @contextmanager
    def _file_errors(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(
                Message(
                    "batch_journal_unwritable",
                    "cannot write {file}: {reason}. Choose another place",
                    file=self.file,
                    reason=error.strerror,
                )
            ) from None


def _to_json(value: object) -> object:
    """Return a message, or one of its values, as plain data. Only a message becomes a list."""
    if is_message(value):
        values = {name: _to_json(item) for name, item in value.values.items()}
        return [value.code, value.template, values, value.plural_forms]
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real):
        return float(value)
    return str(value)


def _from_json(data: Any) -> Any:
    """Return the message, or the value, that `_to_json` wrote."""
    if not isinstance(data, list):
        return data
    code, template, values, plural_forms = data
    message = Message(code, template, **{name: _from_json(item) for name, item in values.items()})
    if plural_forms:
        singular, plural = plural_forms
        message.plural_forms = singular, plural
    return message
