"""The words that the report and the web page share: column titles, and names for identifiers."""

from seismo.case.model import Case
from seismo.codes import CODES
from seismo.messages import phrase
from seismo.report import words
from seismo.report.document.labels import label_of

CHECK = phrase("Check")
CLAUSE = phrase("Clause")
COMBINATION = phrase("Combination")
DISPLACEMENT_CM = phrase("Displacement (cm)")
GOVERNED_BY = phrase("Governed by")
MARGIN = phrase("Margin")
OUTCOME = phrase("Outcome")
QUANTITY = phrase("Quantity")
RECORD = phrase("Record")
REQUIRED = phrase("Required")
SCALE_FACTOR = phrase("Scale factor")
SECTION_AREA = phrase("Section (m²)")

SATISFIED = phrase("satisfied")
NOT_SATISFIED = phrase("NOT SATISFIED")

SIZING_METHODS = {"checks": phrase("By the checks"), "displacement": phrase("By displacement")}

_FACES = {
    "back": phrase("back face"),
    "front": phrase("front face"),
    "top": phrase("top face"),
    "bottom": phrase("bottom face"),
}
_MEMBERS = {
    "stem": phrase("stem"),
    "toe": phrase("toe"),
    "heel": phrase("heel"),
    "key": phrase("key"),
    "wall": phrase("wall"),
}
_MECHANISMS = {
    "sliding": phrase("sliding"),
    "overturning": phrase("overturning"),
    "bearing": phrase("bearing"),
    "rotation": phrase("rotation"),
    "piles": phrase("piles"),
    "global": phrase("global stability"),
    "global_stability": phrase("global stability"),
    "joint": phrase("joints"),
    "joints": phrase("joints"),
}
_OVERTURNING_METHODS = {
    "net": phrase("net overturning moment"),
    "split": phrase("horizontal and vertical forces taken apart"),
}


def code_name(code: str) -> str:
    """Return the name of a design code, such as "NTC 2018" for "ntc2018"."""
    return CODES[code].name


def face_name(face: str) -> str:
    """Return the name of a concrete member's face."""
    return _FACES.get(face, face)


def member_name(member: str) -> str:
    """Return the name of a concrete member."""
    return _MEMBERS.get(member, member)


def mechanism_name(mechanism: str | None) -> str:
    """Return the name of a mechanism that has a critical coefficient."""
    if mechanism is None:
        return "-"
    return _MECHANISMS.get(mechanism) or words.check_name(mechanism)


def method_name(method: str) -> str:
    """Return the name of a method. One that is in words already, or is a law's, stays as it is."""
    if method in _OVERTURNING_METHODS:
        return _OVERTURNING_METHODS[method]
    return words.METHODS.get(method, method)


def size_label(case: Case, key: str) -> str:
    """Return the name of one of the sizes of the case's wall, with its unit."""
    label, unit = label_of(f"wall.{key}", case)
    return phrase("{label} ({unit})", label=label, unit=unit)
