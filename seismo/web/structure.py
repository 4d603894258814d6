"""The form's sections for a wall with its soils, and for a slope."""

from seismo.report.words import METHODS
from seismo.web import fields as f
from seismo.web.fields import Field, FormSection, Rows, choice, flag
from walls import slopes

TYPE = choice(
    "type",
    "Wall type",
    {
        "cantilever": "Cantilever wall",
        "gravity": "Gravity wall",
        "stepped": "Stepped wall",
        "polygon": "Polygonal wall",
        "embedded": "Embedded wall",
    },
)
_BATTER = Field("back_batter", "Batter of the back", "°")
_HELD = flag("restrained", "Cannot move"), Field("length", "Length of the wall", "m")
_BASE = (
    Field("base_tilt", "Tilt of the base", "°"),
    Field("key_depth", "Depth of the key", "m"),
    Field("key_width", "Width of the key", "m"),
    Field("key_from_toe", "Key's distance from the toe", "m"),
    *_HELD,
)
_HEIGHT = Field("height", "Height", "m")
_STEP = _HEIGHT, Field("width", "Width", "m"), Field("setback", "Setback", "m")
SHAPES: dict[str, tuple[tuple[Field | Rows, ...], tuple[Field, ...]]] = {
    "cantilever": (
        (
            Field("stem_height", "Stem height", "m"),
            Field("stem_top", "Stem thickness, top", "m"),
            Field("stem_base", "Stem thickness, base", "m"),
            Field("toe", "Toe length", "m"),
            Field("heel", "Heel length", "m"),
            Field("base_thickness", "Slab thickness", "m"),
        ),
        (_BATTER, *_BASE),
    ),
    "gravity": (
        (_HEIGHT, Field("top", "Width at the top", "m"), Field("base", "Width at the base", "m")),
        (_BATTER, *_BASE),
    ),
    "stepped": (
        (
            Rows("steps", "Step no. {}", "Add a step above", _STEP),
            Field("joint_friction", "Friction in the joints", "°"),
            Field("joint_strength", "Strength of the joints", "kPa"),
        ),
        _BASE,
    ),
    "polygon": (
        (Field("points", "Corners: x; y", "m", "points"),),
        (flag("flexural", "Flexural wall"), *_HELD),
    ),
    "embedded": (
        (
            Field("height", "Retained height", "m"),
            Field("embedment", "Embedded depth", "m"),
            Field("thickness", "Thickness", "m"),
            f.FRONT_DELTA,
            Field("us", "Accepted displacement us", "m"),
        ),
        (
            Field("alpha", "Deformability coefficient"),
            choice("passive", "Seismic passive pressure", "Lancellotta Cascone"),
            flag("seepage", "Seepage under the wall"),
            Field("extension", "Length below the pivot / d0"),
            flag("overdig", "Over-dig"),
            Field("pit_width", "Width of the pit", "m"),
            Field("pit_length", "Length of the pit", "m"),
        ),
    ),
}
_ANCHOR = (
    Field("depth", "Depth below the top", "m"),
    Field("inclination", "Inclination", "°"),
    Field("spacing", "Spacing", "m"),
    Field("force", "Lasting pull", "kN"),
    Field("resistance", "Design resistance", "kN"),
    Field("free_length", "Free length", "m"),
    flag("prop", "It is a prop"),
)
_TOP_LOAD = (
    Field("vertical", "Downward force", "kN/m"),
    Field("horizontal", "Outward force", "kN/m"),
    Field("offset", "Offset behind the middle", "m"),
    Field("height", "Height above the top", "m"),
    *(f.CATEGORY, f.PSI2, f.INERTIA),
)
ANCHORS = Rows("anchors", "Anchor row no. {}", "Add a row of anchors", _ANCHOR)
TOP_LOADS = Rows("loads", "Top load no. {}", "Add a load on the top", _TOP_LOAD)

_LAYER = Field("top", "Level of its top", "m"), f.WEIGHT, f.SATURATED, f.DRY, f.PHI, f.COHESION
LAYERS = Rows("layers", "Layer no. {}", "Add a layer below", (*_LAYER, f.CU, f.DELTA))
ONE_SOIL = f.WEIGHT, f.PHI, f.COHESION, f.SATURATED, f.DRY
BACKFILL = FormSection(
    "Retained soil",
    ("backfill",),
    (
        *ONE_SOIL[:3],
        f.DELTA,
        Field("slope", "Slope of the ground", "°"),
        Field("surcharge", "Variable surcharge", "kPa"),
        Field("surcharge_psi2", f.PSI2.label),
        LAYERS,
        Rows("loads", "Load no. {}", "Add a load", f.GROUND_LOAD),
    ),
    (
        *ONE_SOIL[3:],
        Field("surface", "Broken ground: distance; rise", "m", "points"),
        Field("freeboard", "Wall's height above the fill", "m"),
        Field("K0", "At-rest coefficient K0"),
        f.CRACK_WATER,
    ),
)
FOUNDATION = FormSection(
    "Foundation soil",
    ("foundation",),
    (
        *(f.WEIGHT, f.PHI, f.COHESION, f.CU),
        Field("base_friction", "Friction under the base", "°"),
        Field("embedment", "Depth of the base", "m"),
    ),
    (
        f.SATURATED,
        Field("adhesion", "Adhesion of the base", "kPa"),
        Field("adhesion_factor", "Undrained adhesion / cu"),
        Field("slope", "Fall of the ground in front", "°"),
        f.FRONT_DELTA,
        Field("gamma_Rd", "Model factor, Annex F"),
    ),
)
_WATER_WEIGHT = "Unit weight of water"
WATER = FormSection(
    "Groundwater",
    ("water",),
    (Field("behind", "Level behind", "m"), Field("front", "Level in front", "m")),
    (
        choice(
            "fill", "Fill in an earthquake", {"impervious": "Impervious", "pervious": "Pervious"}
        ),
        Field("hydrodynamic_share", "Share of Westergaard's thrust"),
        Field("artesian", "Artesian head, under the pit", "m"),
        Field("unit_weight", _WATER_WEIGHT, "kN/m³"),
    ),
)
CONCRETE = FormSection(
    "Reinforced concrete",
    ("concrete",),
    (
        Field("fck", "Concrete, as C25/30", kind="text"),
        Field("fyk", "Steel, as B450C", kind="text"),
        Field("axis_distance", "Face to centre of bars", "m"),
    ),
)

_RU = Field("ru", "Pore pressure ratio ru")
_STRATUM = (
    Field("name", "Name", kind="text"),
    Field("top", "Its top: x; y", "m", "points"),
    *(f.WEIGHT, f.SATURATED, f.PHI, f.COHESION, f.CU, _RU),
)
SLOPE = (
    FormSection(
        "Slope profile",
        ("slope",),
        (
            choice("type", "Kind of slope", {"natural": "Natural slope", "cut": "Cut or fill"}),
            Field("ground", "Ground line: x; y", "m", "points"),
            Field("floor", "Level of the hard stratum", "m"),
            choice("method", "Method", {name: METHODS[name] for name in slopes.METHODS}),
            choice("search", "Search among", {"circle": "Circles", "polyline": "Polylines"}),
        ),
        (
            Field("circle", "Given circle: x; y; radius", "m", "numbers"),
            Field("polyline", "Given surface: x; y", "m", "points"),
            choice("towards", "Slips towards", {"left": "The left", "right": "The right"}),
            Field("least_depth", "Least depth", "m"),
            Field("slices", "Number of slices"),
            Field("crack_depth", "Depth of the tension crack", "m"),
            f.CRACK_WATER,
        ),
    ),
    FormSection("Soil layers", ("slope",), (Rows("layers", LAYERS.label, LAYERS.add, _STRATUM),)),
    FormSection(
        WATER.title,
        ("slope",),
        (Field("water", "Water table: x; y", "m", "points"), _RU),
        (
            Field("pore_rise", "Seismic rise in pore pressure", "%"),
            Field("water_unit_weight", _WATER_WEIGHT, "kN/m³"),
        ),
    ),
    FormSection(
        "Loads on the ground",
        ("slope",),
        (Rows("loads", "Load no. {}", "Add a load", (*f.GROUND_LOAD, f.INERTIA)),),
    ),
)
