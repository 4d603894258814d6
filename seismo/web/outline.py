"""Which sections and fields the form shows for a draft."""

from collections.abc import Iterator
from dataclasses import replace

from seismo.case.model import TITLE, Case
from seismo.case.site import HAZARD_KEYS
from seismo.messages import phrase
from seismo.web.draft import Draft
from seismo.web.fields import Field, FormSection, sections_for, shown_keys, table_sections
from seismo.web.structure import wall_sections

HAZARD_INPUT = Field(
    "way",
    phrase("Hazard given by"),
    kind="choice",
    choices={
        "values": phrase("Design values"),
        "rows": phrase("Return periods"),
        "grid": phrase("Coordinates"),
    },
)
"""This field is no key of the case: it chooses which of `HAZARD_KEYS` are shown."""


def hazard_inputs_used(draft: Draft) -> list[str]:
    """Return the ways in which the site's hazard is given. A valid case has at most one."""
    return [
        hazard_input
        for hazard_input, names in HAZARD_KEYS.items()
        if any(draft.get(("site", name)) is not None for name in names)
    ]


def sections(draft: Draft, hazard_input: str) -> Iterator[FormSection]:
    """Yield the sections of the form. `hazard_input` is the chosen way to give the hazard."""
    is_slope = draft.get(("wall",)) is None and draft.get(("slope",)) is not None
    yield from sections_for(TITLE, (), [key for key in shown_keys(Case) if key.table is None])
    yield from _site_sections([hazard_input, *hazard_inputs_used(draft)])
    if is_slope:
        yield from table_sections("slope")
    else:
        yield from wall_sections(draft)
    for table in ("seismic", "records", "displacement"):
        yield from table_sections(table)
    if not is_slope:
        yield from table_sections("sizing")


def _site_sections(hazard_inputs: list[str]) -> list[FormSection]:
    """Return the site's sections. The keys of these ways to give the hazard come first."""
    site, *other_sections = table_sections("site")
    parts = {part.name: part for part in site.parts}
    hazard_parts = {}
    for hazard_input, names in HAZARD_KEYS.items():
        hazard_parts[hazard_input] = [parts.pop(name) for name in names]
    shown = [part for chosen in dict.fromkeys(hazard_inputs) for part in hazard_parts[chosen]]
    return [replace(site, parts=(HAZARD_INPUT, *shown, *parts.values())), *other_sections]
