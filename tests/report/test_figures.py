import random
import re

import numpy as np
import pytest
from report_reading import lettering_faults
from report_specimen import blank, specimen

from liningcalc.report.figures.figure import svg_of
from liningcalc.report.outline import Outline
from liningcalc.report.wording import Wording
from liningcalc.trace.figure import Area, Axis, DimensionLine, Label, Line, Markers, Panel
from liningcalc.trace.text import Text

AXIS = Axis(Text("変位", "Displacement"), "mm")


def drawn(*panels, language="both", **options):
    calculation, sheet = blank()
    figure = sheet.figure("figure", *panels, title=Text("図", "Figure"), **options)
    return svg_of(figure, Wording(Outline(calculation.record()), language))


def words(svg):
    return re.findall(r">([^<]+)</text>", svg)


def bold_line(svg):
    path = re.search(r'<path d="([^"]+)"[^>]*stroke-width: 1.6', svg)[1]
    return np.array(re.findall(r"-?[\d.]+", path), float).reshape(-1, 2)


def test_a_drawing_has_one_scale_in_both_directions():
    points = bold_line(drawn(Panel((Line(((0, 0), (3, 0), (3, 4)), "bold"),))))
    assert (points[1, 0] - points[0, 0]) / (points[1, 1] - points[2, 1]) == pytest.approx(3 / 4, rel=1e-3)


@pytest.mark.parametrize(
    ("axis", "values", "ticks"),
    [
        (AXIS, (0, 37), ("0", "30")),
        (Axis(AXIS.title, log=True), (0.1, 1000), ("0.1", "1000")),
        (Axis(AXIS.title, reversed=True), (-0.02, 0.04), ("−0.02", "0.04")),
    ],
)
def test_points_lie_at_their_ticks(axis, values, ticks):
    ends = [float(tick.replace("−", "-")) for tick in ticks]
    marks = (Markers(tuple((500.0, value) for value in values)), Line(((500, ends[0]), (900, ends[1])), "bold"))
    svg = drawn(Panel(marks, x=AXIS, y=axis))
    levels = [float(re.search(rf'translate\([\d.]+ ([\d.]+)\)">{tick}<', svg)[1]) for tick in ticks]
    # A label's baseline lies a third of its height below its tick.
    assert np.subtract(levels, bold_line(svg)[:, 1]) == pytest.approx([2.5, 2.5], abs=0.2)
    assert (levels[0] < levels[1]) == axis.reversed


@pytest.mark.parametrize("seed", range(6))
def test_crowded_labels_neither_overlap_nor_leave_the_figure(seed):
    rng = random.Random(seed)

    def label(index):
        side = rng.choice(["auto", "centre", "left", "right", "above", "below"])
        at = (rng.choice([0, 1, rng.random()]), rng.gauss(0.5, 0.1))
        return Label(at, Text(f"第{index}層 ⟦γ'_{index}⟧", f"Layer {index} ⟦γ'_{index}⟧"), side)

    marks = (Area(((0, 0), (1, 0), (1, 1), (0, 1))), *map(label, range(10)))
    svg = drawn(Panel(marks), Panel(marks, x=AXIS, y=AXIS), columns=2)
    assert list(lettering_faults(svg)) == []
    assert words(svg).count("γ") == 20


def test_a_long_label_or_legend_wraps():
    long = Text.literal("とても長い土質名" * 12, "A very long name " * 12)
    svg = drawn(Panel((Line(((0, 0), (1, 1)), legend=long), Label((1, 1), long, "right")), long))
    assert list(lettering_faults(svg)) == []


@pytest.mark.parametrize(
    "panel",
    [
        Panel(()),
        Panel((Line(()), Markers(((1, 1),)), DimensionLine((1, 1), (1, 1), Text.literal("0 m")))),
        Panel((Line(((0, 0), (0, 0))),), x=AXIS, y=AXIS),
        Panel((Line(((0, 5), (-1, 5))),), x=Axis(AXIS.title, log=True), y=AXIS),
    ],
)
def test_flat_or_empty_data_still_draw(panel):
    svg = drawn(panel)
    assert "nan" not in svg
    assert list(lettering_faults(svg)) == []


def test_a_cited_value_is_written_once_for_both_languages():
    record = specimen()
    found = words(svg_of(record.entries["drawing"], Wording(Outline(record), "both")))
    assert found[found.index("厚さ") :][:6] == ["厚さ", "Depth", "h", "=", "400", "mm"]


def test_dollars_and_tags_are_text():
    assert words(drawn(Panel((Label((0, 0), Text.literal(r"$\x$ <b>")),)))) == [r"$\x$ &lt;b&gt;"]
