"""The colours of the figures, and Matplotlib's style for each role in a `Drawing`."""

from typing import Any

Style = dict[str, Any]

BLUE = "#2166ac"
RED = "#b2182b"
CONCRETE = "#c9c9c9"
FOUNDATION_SOIL = "#ded8cb"
GROUND_LINE = "#7a6a45"
LOAD = "#762a83"
OPEN_WATER = "#dcf0f4"
WATER_LINE = "#0f8b9e"
SOIL_LAYERS = ("#efe6d2", "#e3d6b8")
"""The layers take these in turn."""

FORCE_COLOURS = {
    "weight": "black",
    "inertia": RED,
    "thrust": BLUE,
    "water": WATER_LINE,
    "applied": LOAD,
    "passive": "#1b7837",
}

# A shape covers those of a lower "zorder". By default an area has 1, a line 2 and a text 3.
POLYGON_STYLES: dict[str, Style] = {
    "concrete": {"facecolor": CONCRETE, "edgecolor": "black", "zorder": 1.8},
    "soil layer": {"linewidth": 0.3},
    "foundation soil": {"color": FOUNDATION_SOIL, "linewidth": 0.3},
    "open water": {"color": OPEN_WATER, "linewidth": 0.3},
    "surcharge": {"facecolor": "none", "edgecolor": LOAD, "hatch": "||||", "linewidth": 0.6},
    "base pressure": {"facecolor": "white", "edgecolor": "grey", "hatch": "|||", "zorder": 1.5},
}
LINE_STYLES: dict[str, Style] = {
    "ground surface": {"color": GROUND_LINE, "linewidth": 0.8},
    "layer boundary": {"color": GROUND_LINE, "linewidth": 0.4, "zorder": 1},
    "water level": {"color": WATER_LINE, "linewidth": 1, "zorder": 1.2},
    "joint": {"color": "black", "linewidth": 0.5},
    "hidden outline": {"color": "black", "linewidth": 0.8, "linestyle": "--"},
    "load": {"color": LOAD, "linewidth": 0.8},
    "prop": {"color": "black", "linewidth": 3, "zorder": 3},
    "tendon": {"color": "0.2", "linewidth": 1, "zorder": 3},
    "bond length": {"color": "0.2", "linewidth": 4, "zorder": 3},
    "thrust plane": {"color": GROUND_LINE, "linewidth": 1, "linestyle": ":"},
    "checked plane": {"color": RED, "linewidth": 1.5},
    "wedge": {"color": GROUND_LINE, "linewidth": 1, "linestyle": "--"},
    "over-dig": {"color": "black", "linewidth": 0.8, "linestyle": "--"},
}
MARKER_STYLES: dict[str, Style] = {
    "water level": {"marker": 7, "color": WATER_LINE, "markersize": 7},  # 7 is a triangle
    **{
        kind: {"marker": ".", "color": colour, "markersize": 4, "zorder": 4}
        for kind, colour in FORCE_COLOURS.items()
    },
}
# "xytext" moves a label from its point, in typographic points.
LABEL_STYLES: dict[str, Style] = {
    "soil": {"size": 7, "xytext": (-2.2, 0)},
    "load": {"size": 7, "xytext": (-2.2, 0), "color": LOAD},
    "surcharge": {"size": 7, "xytext": (-2.2, 0)},
    "base pressure": {"size": 8},
    "wedge": {"size": 8, "xytext": (14, 0), "color": GROUND_LINE},
    "over-dig": {"size": 7, "xytext": (-3, -9)},
    **{kind: {"size": 8, "color": colour} for kind, colour in FORCE_COLOURS.items()},
}
ARROW_STYLE: Style = {
    "arrowstyle": "-|>",
    "mutation_scale": 9,
    "shrinkA": 0,
    "shrinkB": 0,
    "zorder": 4,
}
