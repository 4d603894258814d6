"""Which sections and fields the form shows for a draft."""

from collections.abc import Iterator
from dataclasses import replace

from seismo.codes import CODES
from seismo.web import fields as f
from seismo.web import structure
from seismo.web.draft import Draft
from seismo.web.fields import Field, FormSection, Rows, choice, flag

PROJECT = FormSection(
    "Project",
    (),
    (
        Field("title", "Title", kind="text"),
        choice("code", "Design code", {k: v.name for k, v in CODES.items()} | {"none": "No code"}),
        choice("approach", "Design approach", {1: "1", 2: "2", 3: "3"}),
    ),
)
_HAZARD = (
    Field("ag", "Acceleration on rock ag", "g"),
    Field("F0", "Spectral amplification F0"),
    Field("Tc_star", "Corner period Tc*", "s"),
    Field("TR", "Return period TR", "years"),
)
WAYS: dict[str, tuple[Field | Rows, ...]] = {
    "values": _HAZARD,
    "rows": (Rows("hazard", "Return period no. {}", "Add a return period", _HAZARD),),
    "grid": (
        Field("latitude", "Latitude", "°"),
        Field("longitude", "Longitude", "°"),
        Field("grid", "File of the national grid", kind="text"),
    ),
}
WAY = choice(
    "way",
    "Hazard given by",
    {"values": "Design values", "rows": "Return periods", "grid": "Coordinates"},
)
"""No key of the case: it chooses which keys are shown."""
_CLASSES: dict[object, str] = {number: str(number) for number in range(1, 5)}
SITE = FormSection(
    "Site and hazard",
    ("site",),
    (
        choice("ground", "Ground class", "A B C D E"),
        choice("topography", "Topographic class", "T1 T2 T3 T4"),
        Field("nominal_life", "Nominal life VN", "years"),
        choice("use_class", "Class of use", "I II III IV"),
    ),
    (
        Field("SS", "Soil factor SS"),
        Field("ST", "Topographic factor ST"),
        Field("VR", "Reference life VR", "years"),
        choice("zone", "Zone (OPCM 3274)", _CLASSES),
        choice("category", "Category (DM 1988)", _CLASSES),
        choice("spectrum_type", "Spectrum type (EC8)", {1: "1", 2: "2"}),
    ),
)
SEISMIC = FormSection(
    "Seismic coefficients",
    ("seismic",),
    (
        choice("limit_state", "Limit state", "SLO SLD SLV SLC"),
        Field("r", "Own r = amax / kh"),
        Field("beta", "Or own β = 1 / r"),
        Field("kh", "Or own kh"),
        Field("kv", "Own kv"),
    ),
)
SOURCE = choice(
    "source",
    "Built-in records",
    {
        "example": "The example's seven, simulated",
        "simulated": "Seven simulated",
        "library": "Library of 100",
    },
)
RECORDS = FormSection(
    "Accelerograms",
    ("records",),
    (
        SOURCE,
        choice(
            "scale",
            "Scaling",
            {"pga": "Each to amax", "spectrum": "To the spectrum", "none": "As recorded"},
        ),
    ),
    (
        choice("units", "Units, if a file states none", "g m/s2 cm/s2 mm/s2"),
        Field("dt", "Time step, if a file states none", "s"),
        choice(
            "layout",
            "Layout of bare numbers",
            {"columns": "A record in each column", "rows": "One record along the rows"},
        ),
        choice(
            "process", "Correct", {"none": "No record", "raw": "Raw records", "all": "Every record"}
        ),
        Field("azimuth", "Turn to the bearing", "°"),
        Field("names", "Keep only these", kind="lines"),
    ),
)
DISPLACEMENT = FormSection(
    "Allowable displacement",
    ("displacement",),
    (
        Field("allowable", "Allowable, as 5 cm", "m", "numbers"),
        Field("allowable_SLD", "Allowable at SLD", "m"),
        choice(
            "statistic",
            "Design value",
            {
                "mean": "The mean",
                "median": "The median",
                84: "84th percentile",
                "max": "The largest",
            },
        ),
        flag("replaces_sliding", "Replaces the sliding check"),
        flag("accept_unfit", "Accept records that do not fit"),
    ),
)
SIZING = FormSection(
    "Sizing limits",
    ("sizing",),
    (
        choice(
            "method",
            "Size by",
            {"checks": "The code's checks", "displacement": "The displacement", "pisanu": "Pisanu"},
        ),
        Field("step", "Step of the sizes", "m"),
        Field("min_top", "Least top width", "m"),
        Field("max_base", "Largest base width", "m"),
    ),
)


def wall_type(draft: Draft) -> str:
    """As the case reads it."""
    return str(draft.get(("wall", "type"))).strip().lower()


def ways_used(draft: Draft) -> list[str]:
    """The ways in which the site's hazard is given. A valid case has at most one."""
    return [
        way
        for way, parts in WAYS.items()
        if any(draft.get(("site", part.name)) is not None for part in parts)
    ]


def sections(draft: Draft, way: str) -> Iterator[FormSection]:
    """`way` is that chosen for the hazard."""
    slope = draft.get(("wall",)) is None and draft.get(("slope",)) is not None
    yield PROJECT
    hazard = (part for one in dict.fromkeys([way, *ways_used(draft)]) for part in WAYS[one])
    yield replace(SITE, parts=(WAY, *hazard, *SITE.parts))
    yield from structure.SLOPE if slope else _wall(draft)
    yield from (SEISMIC, RECORDS, DISPLACEMENT)
    yield from () if slope else (SIZING,)


def _wall(draft: Draft) -> Iterator[FormSection]:
    sizes, more = structure.SHAPES.get(kind := wall_type(draft), ((), ()))
    embedded = kind == "embedded"
    yield FormSection("Wall geometry", ("wall",), (structure.TYPE, *sizes, f.WEIGHT), more)
    fill = structure.BACKFILL
    if draft.get(("backfill", "layers")):
        idle = [one for one in structure.ONE_SOIL if draft.get(("backfill", one.name)) is None]
        parts = tuple(part for part in fill.parts if part not in idle)
        fill = replace(fill, parts=parts, more=tuple(one for one in fill.more if one not in idle))
    yield fill
    if not embedded or draft.get(("foundation",)) is not None:
        yield structure.FOUNDATION
    yield structure.WATER
    fittings = (structure.ANCHORS,) if embedded else (structure.ANCHORS, structure.TOP_LOADS)
    yield FormSection("Anchors and top loads", ("wall",), fittings)
    if embedded or kind == "cantilever" or draft.get(("concrete",)) is not None:
        yield structure.CONCRETE
