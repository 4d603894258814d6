"""Make names and titles that come from outside safe to write and to show."""

import re

# Python holds each byte of a file's name that is not UTF-8 as a surrogate, from U+DC80 on.
_SURROGATE = re.compile("[\ud800-\udfff]")
_ESCAPED_BYTES = range(0xDC80, 0xDD00)
# Terminal controls, marks that change the direction of the text, and characters invalid in XML.
_CONTROL = re.compile("[\0-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff]")
UNKNOWN = "\N{REPLACEMENT CHARACTER}"


def encodable(text: str) -> str:
    r"""Return the text in a form that can be encoded as UTF-8.

    A byte of a file's name that is not UTF-8 is read as Windows-1252, as a file's content is.

    >>> encodable("Forl\udcec.csv")
    'Forlì.csv'
    """
    return _SURROGATE.sub(_decoded_byte, text)


def printable(text: str) -> str:
    r"""Return encodable text, with a mark in place of each control character but line breaks.

    >>> printable("red\x1b[31m\twall") == f"red{UNKNOWN}[31m wall"
    True
    """
    return _CONTROL.sub(UNKNOWN, encodable(text).replace("\t", " "))


def _decoded_byte(surrogate: re.Match[str]) -> str:
    code = ord(surrogate[0])
    if code not in _ESCAPED_BYTES:
        return UNKNOWN
    return bytes([code & 0xFF]).decode("cp1252", errors="replace")
