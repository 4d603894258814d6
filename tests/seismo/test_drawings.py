"""The walls' drawings as data, and the figures that are made from them."""

import subprocess
import sys
import tomllib
from dataclasses import replace
from functools import cache
from typing import get_args

import pytest
from matplotlib.figure import Figure

import seismo
from seismo.examples import EXAMPLES
from seismo.language import in_language
from seismo.messages import phrase
from seismo.report import styles
from seismo.report.renderer import draw
from seismo.report.wrapping import translated_to_fit
from seismo.structures import STRUCTURES, wall_structure
from seismo.structures import drawing as shapes
from seismo.structures.shallow.gravity import GravityStructure
from walls.forces import Kind


def example(name, **wall_keys):
    """Return an example's case, without the slow search for global stability."""
    tables = tomllib.loads(EXAMPLES[name].read_text(encoding="utf-8"))
    tables["wall"] |= wall_keys
    tables.setdefault("assumptions", {})["global_stability"] = False
    return seismo.Case.model_validate(tables)


@cache
def checked(name):
    return seismo.check(example(name))


def with_role(drawing, role):
    return [shape for shape in drawing.shapes if shape.role == role]


def test_every_role_has_a_style():
    kinds = set(get_args(Kind))
    other_labels, _ = get_args(shapes.LabelRole)
    assert set(styles.POLYGON_STYLES) == set(get_args(shapes.PolygonRole))
    assert set(styles.LINE_STYLES) == set(get_args(shapes.LineRole))
    assert set(styles.LABEL_STYLES) == kinds | set(get_args(other_labels))
    assert set(styles.MARKER_STYLES) == kinds | {"water level"}
    assert set(styles.FORCE_COLOURS) == kinds


def test_a_drawing_needs_no_matplotlib():
    script = (
        "import sys, seismo; from seismo.examples import EXAMPLES;"
        "from seismo.structures import wall_structure;"
        "wall_structure(seismo.load(EXAMPLES['cantilever'])).drawing();"
        "sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_the_dimension_lines_give_the_sizes_in_the_case():
    drawing = wall_structure(example("cantilever")).drawing()
    lines = with_role(drawing, "size")
    widths = [line.length for line in lines if not line.is_vertical]
    heights = [line.length for line in lines if line.is_vertical]
    assert widths == pytest.approx([0.8, 0.5, 2.0, 3.3, 0.3])
    assert heights == pytest.approx([0.5, 4.0, 4.5])


@pytest.mark.parametrize("name", ["cantilever", "gravity", "stepped", "anchored", "embedded"])
def test_the_wall_and_its_dimensions_lie_within_the_frame(name):
    drawing = wall_structure(example(name)).drawing()
    assert with_role(drawing, "concrete")
    for role in ("concrete", "tendon", "bond length", "size", "height"):
        for shape in with_role(drawing, role):
            assert all(drawing.left < x < drawing.right for x, _ in shape.points)
            assert all(drawing.bottom < y < drawing.top for _, y in shape.points)


def test_a_prop_is_in_front_of_the_wall_and_an_anchor_behind_it():
    propped = wall_structure(example("embedded", anchors=[{"depth": 1, "prop": True}])).drawing()
    (prop,) = with_role(propped, "prop")
    assert max(x for x, _ in prop.points) == 0
    assert not with_role(propped, "tendon")

    anchor = {"depth": 1, "free_length": 8}
    anchored = wall_structure(example("embedded", anchors=[anchor])).drawing()
    (tendon,) = with_role(anchored, "tendon")
    assert [x for x, _ in tendon.points] == [0, 8]


def test_the_arrows_are_the_forces_to_one_scale():
    result = checked("gravity")
    check = result.structure.check_to_draw(result.checks)
    drawing = result.structure.check_drawing(check)
    arrows = [shape for shape in drawing.section.shapes if isinstance(shape, shapes.Arrow)]
    scale = (arrows[0].tail[1] - arrows[0].tip[1]) / check.forces[0].vertical
    assert scale > 0
    for arrow, force, entry in zip(arrows, check.forces, drawing.legend, strict=True):
        assert arrow.tail[0] - arrow.tip[0] == pytest.approx(scale * force.horizontal)
        assert arrow.tail[1] - arrow.tip[1] == pytest.approx(scale * force.vertical)
        assert force.name in entry.text


def test_an_embedded_wall_with_no_equilibrium_has_its_section_alone():
    result = checked("embedded")
    check = result.structure.check_to_draw(result.checks)
    assert len(result.structure.check_drawing(check).diagrams) == 3
    assert result.structure.check_drawing(replace(check, diagram=None)).diagrams == ()


def test_a_shape_that_a_subclass_adds_reaches_the_figure(monkeypatch):
    nail = shapes.Line(((1.0, 2.0), (30.0, 1.0)), "hidden outline")

    class NailedStructure(GravityStructure):
        def drawing(self):
            return super().drawing().with_shapes(nail)

    monkeypatch.setitem(STRUCTURES, "gravity", NailedStructure)
    section = seismo.plot(seismo.check(example("gravity"))).axes[0]
    assert any(list(line.get_xdata()) == [1.0, 30.0] for line in section.lines)
    assert section.get_xlim()[1] == 30.0


def test_dimensions_take_the_decimal_mark_of_the_language():
    axes = Figure().subplots()
    with in_language("it"):
        draw(axes, wall_structure(example("cantilever")).drawing())
    assert "3,30" in [text.get_text() for text in axes.texts]


def test_plot_takes_a_language_or_uses_the_one_in_use():
    result = checked("gravity")
    assert seismo.plot(result).axes[0].get_title().startswith("Forces")
    assert seismo.plot(result, lang="it").axes[0].get_title().startswith("Forze")
    with in_language("it"):
        assert seismo.plot(result).axes[0].get_title().startswith("Forze")
        assert seismo.plot(result, lang="en").axes[0].get_title().startswith("Forces")
    with pytest.raises(seismo.InputError) as refusal:
        seismo.plot(result, lang="fr")
    assert refusal.value.args[0].code == "unknown_language"


@pytest.mark.parametrize("name", ["cantilever", "stepped", "embedded"])
def test_the_italian_texts_stay_within_the_figure(name):
    figure = seismo.plot(checked(name), lang="it")
    figure.draw_without_rendering()
    page = figure.bbox.padded(1)
    for axes in figure.axes:
        texts = [axes.title, axes.xaxis.label, axes.yaxis.label] if axes.axison else []
        if axes.get_legend():
            texts.append(axes.get_legend())
        for text in texts:
            box = text.get_window_extent()
            assert page.contains(box.x0, box.y0), text
            assert page.contains(box.x1, box.y1), text


def test_only_a_longer_translation_is_broken_into_lines():
    label = phrase("sliding velocity (cm/s)")
    assert translated_to_fit(label, inches=1) == label
    with in_language("it"):
        assert "\n" in translated_to_fit(label, inches=1)
        assert "\n" not in translated_to_fit(label, inches=5)
